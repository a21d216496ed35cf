"""SQLite, for small files and SQLite databases."""

from __future__ import annotations

import sqlite3
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing
from itertools import islice
from typing import Any

from rejoinder.reply import RejoinderError
from rejoinder.selections import Field
from rejoinder_plugins.tables.engines import sqlite_functions
from rejoinder_plugins.tables.engines.dialects import SQLITE, quoted
from rejoinder_plugins.tables.engines.engine import Columns, Engine, Fetched, Query, Sample
from rejoinder_plugins.tables.engines.long_results import Row, kept
from rejoinder_plugins.tables.engines.wide_sums import WideSums

MOST_ROWS_OF_OWN_QUERY = 2_000_000
"""A recursive query may have no end, and all its rows are kept."""
STEPS_BETWEEN_SIGNALS = 1_000_000
# `query_only` refuses every write, but these could undo that setting or open another file.
_REFUSED = frozenset({sqlite3.SQLITE_PRAGMA, sqlite3.SQLITE_ATTACH, sqlite3.SQLITE_DETACH})


class SQLite(Engine):
    dialect = SQLITE

    def __init__(self, connection: sqlite3.Connection) -> None:
        self.connection = connection
        self._wide_sums: WideSums | None = None
        sqlite_functions.register(connection)
        # Python sees Ctrl-C only while it is running, and an exception here stops the query.
        connection.set_progress_handler(lambda: 0, STEPS_BETWEEN_SIGNALS)

    def fetch(self, query: Query, most: int | None = None) -> Sequence[Row]:
        try:
            return super().fetch(query, most)
        except RejoinderError as fault:
            if "integer overflow" not in str(fault) or self._wide_sums:
                raise
        self._wide_sums = WideSums(self.connection)
        return super().fetch(query, most)

    def rows(self, query: Query) -> Generator[Row]:
        try:
            with closing(self.connection.execute(query.sql, query.parameters)) as cursor:
                rows = map(_plain, cursor)
                yield from map(self._wide_sums.restored, rows) if self._wide_sums else rows
        except OverflowError:
            raise RejoinderError("That number is too large.") from None
        except sqlite3.Error as fault:
            raise RejoinderError("Cancelled." if "interrupted" in str(fault) else explain(fault)) from None

    def samples(self, tables: Columns, most: int) -> Iterator[Sample]:
        for name, columns in tables.items():
            cells = ", ".join(quoted(name, column) for column in columns)
            try:
                yield (
                    name,
                    self.connection.execute(f"select {cells} from {quoted(name)} limit ?", [most]).fetchall(),
                )
            except sqlite3.Error as fault:
                yield name, RejoinderError(str(fault))

    def count_among(self, field: Field, declared: str, values: Sequence[Any]) -> int:
        cell, listed = quoted(field.table, field.column), ", ".join("?" * len(values))
        count = f"select count(distinct {cell}) from {quoted(field.table)} where {cell} in ({listed})"
        return int(self.fetch(Query(count, values))[0][0])

    def run_checked(self, sql: str) -> Fetched:
        self.connection.set_authorizer(_only_reading)
        try:
            with closing(self.connection.execute(sql)) as cursor:
                headings = [column[0] for column in cursor.description]
                rows = kept(map(_plain, islice(cursor, MOST_ROWS_OF_OWN_QUERY + 1)))
        except sqlite3.Error as fault:
            cause = "Cancelled." if "interrupted" in str(fault) else f"SQLite says: {fault}."
            raise RejoinderError(cause) from None
        finally:
            self.connection.set_authorizer(None)
        if len(rows) > MOST_ROWS_OF_OWN_QUERY:
            raise RejoinderError(f"That gives more than the limit of {MOST_ROWS_OF_OWN_QUERY:,} rows.")
        return Fetched(headings, [""] * len(headings), rows)

    def interrupt(self) -> None:
        self.connection.interrupt()

    def row_number(self, table: str) -> str:
        return "_rowid_"


def _plain(row: Sequence[Any]) -> Row:
    return [f"<{len(cell)} bytes>" if type(cell) is bytes else cell for cell in row]


def _only_reading(action: int, *_: str | None) -> int:
    return sqlite3.SQLITE_DENY if action in _REFUSED else sqlite3.SQLITE_OK


def explain(error: sqlite3.Error, file: str = "The data file") -> str:
    """Say in plain words why SQLite could not read a file."""
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    if code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
        return f"{file} is locked by another program. Try again when that has finished writing."
    if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
        return f"{file} is damaged ({error}). Restore a copy, or try the sqlite3 shell's .recover command."
    if code == sqlite3.SQLITE_FULL:
        return f"{file} cannot be read because the disk that holds temporary files is full."
    return f"{file} cannot be read: {error}."
