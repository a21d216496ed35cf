"""Scripted conversations: reading, playing, updating and writing `*.dialogue` files."""
