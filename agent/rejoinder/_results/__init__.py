"""A reply's rows made fit to be looked at, for the terminal UI and for exports alike."""
