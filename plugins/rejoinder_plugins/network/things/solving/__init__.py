"""From a goal to its derivation."""
