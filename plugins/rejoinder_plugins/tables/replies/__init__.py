"""Turns a selection and its rows into words."""
