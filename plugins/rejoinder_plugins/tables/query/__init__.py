"""Walks, normalises and edits selections."""
