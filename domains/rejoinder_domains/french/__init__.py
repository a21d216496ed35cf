"""The french domain."""
