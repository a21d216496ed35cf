"""What a phrase may name in the data."""
