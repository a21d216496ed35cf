"""Tells what kind each file is, and hands it to its reader."""

from __future__ import annotations

import sqlite3
from collections.abc import Sequence
from pathlib import Path

from sqlite_utils import Database

from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables.sources import databases, large
from rejoinder_plugins.tables.sources.source import Source, explain

LOCK_WAIT_SECONDS = 0.5
_DATABASE_SUFFIXES = (".sqlite", ".sqlite3", ".db", ".db3")


def open_files(paths: Sequence[Path]) -> Source:
    """Raises RejoinderError, naming the file and the cause, if one cannot be read."""
    connection = sqlite3.connect(":memory:", timeout=LOCK_WAIT_SECONDS, uri=True, check_same_thread=False)
    connection.text_factory = lambda raw: raw.decode(errors="replace")
    distinct = {path.resolve(): path for path in paths}
    source = Source(Database(connection, execute_plugins=False), tuple(distinct))
    try:
        if large.is_for_duckdb(list(distinct.values())):
            from rejoinder_plugins.tables.sources.large.opening import open_large

            open_large(source, list(distinct.values()), _open)
        else:
            for path in distinct.values():
                _open(source, path)
    except BaseException:
        connection.close()
        raise
    connection.execute("pragma query_only = on")
    connection.setlimit(sqlite3.SQLITE_LIMIT_ATTACHED, 0)
    return source


def _open(source: Source, path: Path) -> None:
    try:
        if not path.is_file():
            found = "is a folder" if path.is_dir() else "is not a regular file"
            raise RejoinderError(f"{path} {found}." if path.exists() else f"There is no file {path}.")
        with path.open("rb") as file:
            head = file.read(100)
        if not head:
            raise RejoinderError(f"{path.name} is empty.")
        if head.startswith(b"SQLite format 3\0"):
            databases.add_database(source, path, head)
        elif path.suffix.lower() in _DATABASE_SUFFIXES:
            raise RejoinderError(f"{path.name} is not a SQLite database, or is damaged or encrypted.")
        elif path.suffix.lower() == ".sql":
            databases.add_script(source, path)
        else:
            from rejoinder_plugins.tables.sources.importing import add_file

            add_file(source, path, head)
    except OSError as error:
        raise RejoinderError(f"{path} cannot be read: {error.strerror or error}.") from error
    except sqlite3.Error as error:
        raise RejoinderError(explain(error, path.name)) from error
