"""Runs queries, and keeps their results."""
