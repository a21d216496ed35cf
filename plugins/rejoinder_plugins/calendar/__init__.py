"""The one calendar: what is said of times, in no language, and the real dates that it comes to."""
