"""The tables reasoner."""
