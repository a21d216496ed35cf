"""Opens the user's files, read-only, as one SQLite database. docs/files.md has the rules."""

from rejoinder_plugins.tables.sources.opening import open_files
from rejoinder_plugins.tables.sources.source import Source, SourceTable, explain, quoted

__all__ = ["Source", "SourceTable", "explain", "open_files", "quoted"]
