"""The facts domain."""
