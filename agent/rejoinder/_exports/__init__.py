"""Files that can be sent: one answer by its extension, or a report of several."""
