"""SQLite, for small files and SQLite databases."""

from __future__ import annotations

import sqlite3
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing
from typing import Any

from rejoinder.reply import RejoinderError
from rejoinder.selections import Field
from rejoinder_plugins.tables.engines import sqlite_functions
from rejoinder_plugins.tables.engines.dialects import SQLITE, quoted
from rejoinder_plugins.tables.engines.engine import Columns, Engine, Query, Sample
from rejoinder_plugins.tables.engines.long_results import Row


class SQLite(Engine):
    dialect = SQLITE

    def __init__(self, connection: sqlite3.Connection) -> None:
        self.connection = connection
        sqlite_functions.register(connection)

    def rows(self, query: Query) -> Generator[Row]:
        try:
            with closing(self.connection.execute(query.sql, query.parameters)) as cursor:
                for row in cursor:
                    yield [f"<{len(cell)} bytes>" if type(cell) is bytes else cell for cell in row]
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

    def interrupt(self) -> None:
        self.connection.interrupt()

    def row_number(self, table: str) -> str:
        return "_rowid_"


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
