"""Reads a sentence against the turns before it."""
