"""The chemistry domain."""
