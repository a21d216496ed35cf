"""The built-in parsers, ellipsis, spelling and reasoners. Private: reach them through the hooks."""
