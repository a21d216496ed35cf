"""The japanese plugin."""
