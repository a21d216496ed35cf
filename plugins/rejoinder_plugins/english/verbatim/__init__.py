"""Reads a mentioned sentence with the one grammar, keeping every word. It loads on first use."""
