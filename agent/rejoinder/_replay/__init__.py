"""Plays scripts: to check them, to update them, or for a report."""
