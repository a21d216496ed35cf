"""Reads a fragment as edits of the last selection: "by city instead", "only 2020", "as percentages"."""
