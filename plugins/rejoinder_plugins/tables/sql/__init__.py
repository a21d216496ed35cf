"""Turns a selection into a query."""
