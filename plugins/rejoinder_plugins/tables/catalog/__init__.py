"""What the data holds: its tables, keys, measures, times and values."""
