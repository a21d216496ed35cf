"""The built-in domains. Private: reach them by name, with `--domain`."""
