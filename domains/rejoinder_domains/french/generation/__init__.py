"""Walks a reading of an English sentence and builds the French for it."""
