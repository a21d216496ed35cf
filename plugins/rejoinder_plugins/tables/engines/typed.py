"""What DuckDB, PostgreSQL and Trino share: their tables may be too large to read, so work stays with them."""

from __future__ import annotations

import datetime
import json
import math
import threading
from abc import abstractmethod
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, suppress
from decimal import Decimal
from itertools import islice
from typing import Any

from rejoinder.reply import RejoinderError
from rejoinder.selections import Field
from rejoinder_plugins.tables.engines.dialects import quoted
from rejoinder_plugins.tables.engines.engine import Columns, Engine, Fetched, Query, Sample
from rejoinder_plugins.tables.engines.long_results import DeferredRows, Row, kept

FIRST_ROWS = 10_000
LONGEST_CELL_SAMPLED = 300
ROWS_SEARCHED_FOR_A_KEY = 2_000_000
CANCELLED = "Cancelled."
_EXACT_WHOLE = 2**53


class Unanswerable(RejoinderError):
    """The engine is there, and was not told to stop, but it refuses this query or fails in it."""


class TypedEngine(Engine):
    is_server = True

    def __init__(self) -> None:
        self.places: dict[str, tuple[str, ...]] = {}
        self.keys: dict[str, tuple[str, ...]] = {}
        self.unreadable: set[str] = set()
        self.partly_seen: set[str] = set()
        """The tables that have, or may have, more rows than their samples."""
        self.texts: dict[Field, list[str]] = {}
        """All the values of some columns, where loading them has already found those."""
        self._lock = threading.RLock()
        self._columns: list[tuple[str, str]] = []
        """The names and types in the latest result."""
        self._views: dict[str, str] = {}

    @abstractmethod
    def _run(self, query: Query) -> Generator[Sequence[Any]]:
        """The driver's rows. It sets `_columns`, and stops the query if it is closed early."""

    def rows(self, query: Query) -> Generator[Row]:
        for name, definition in self._views.items():
            if name in query.sql:
                query = query._replace(sql=f"WITH {definition} {query.sql}")
        with self._lock, closing(self._run(query)) as rows:
            yield from map(plain_row, rows)

    def fetch(self, query: Query, most: int | None = None) -> Sequence[Row]:
        with self._lock:
            with closing(self.rows(query)) as rows:
                if most is not None:
                    return kept(islice(rows, most))
                first = list(islice(rows, FIRST_ROWS + 1))
            if len(first) <= FIRST_ROWS:
                return first
            columns = self._columns
            ((length,),) = self.rows(Query(f"SELECT count(*) FROM (\n{query.sql}\n) AS q", query.parameters))
            self._columns = columns
            return DeferredRows(first, length, lambda: self.rows(query))

    def run_checked(self, sql: str) -> Fetched:
        with self._lock:
            rows = self.fetch(Query(sql))
            return Fetched([name for name, _ in self._columns], [kind for _, kind in self._columns], rows)

    def define(self, name: str, columns: Sequence[str], sql: str) -> None:
        """Let queries use a name for another's result. Nothing is created in the engine."""
        self._views[quoted(name)] = f"{quoted(name)} ({', '.join(map(quoted, columns))}) AS (\n{sql}\n)"

    def place(self, table: str) -> tuple[str, ...]:
        return self.places.get(table, (table,))

    def marks(self, count: int, after: int = 0) -> list[str]:
        """Placeholders for so many parameters."""
        return [self.dialect.parameter.format(number=after + number + 1) for number in range(count)]

    def samples(self, tables: Columns, most: int) -> Iterator[Sample]:
        most = self._rows_to_sample(tables, most)
        queries = {
            name: f"SELECT {self._sampled(columns)} FROM {quoted(*self.place(name))} LIMIT {most}"
            for name, columns in tables.items()
            if name not in self.unreadable
        }
        are_views = all(quoted(name) in self._views for name in queries)
        found = self._sample_each(queries) if are_views else self._sample_all(queries)
        for name in tables:
            if (name not in found or len(found[name]) == most) and name not in self.unreadable:
                self.partly_seen.add(name)
            yield name, found.get(name, [])

    def _rows_to_sample(self, tables: Columns, most: int) -> int:
        return most

    def _sampled(self, columns: Any) -> str:
        cells = {self.dialect.cell(name, declared): declared for name, declared in columns.items()}
        return ", ".join(
            f"substr({cell}, 1, {LONGEST_CELL_SAMPLED})" if self.dialect.is_text(declared) else cell
            for cell, declared in cells.items()
        )

    def _sample_all(self, queries: dict[str, str]) -> dict[str, list[Row]]:
        """A table that is left out is known by its types alone."""
        return self._sample_each(queries)

    def _sample_each(self, queries: dict[str, str]) -> dict[str, list[Row]]:
        return {name: list(self.rows(Query(sql))) for name, sql in queries.items()}

    def count_among(self, field: Field, declared: str, values: Sequence[Any]) -> int:
        is_text = self.dialect.storage(declared) != "number"
        values = [str(value) if is_text else value for value in values if is_text or type(value) is not str]
        if not values or field.table not in self.partly_seen:
            return 0
        cell, rows = quoted(field.column), quoted(*self.place(field.table))
        if self.is_server and self.keys.get(field.table) != (field.column,):
            rows = f"(SELECT {cell} FROM {rows} LIMIT {ROWS_SEARCHED_FOR_A_KEY}) AS t"
        cell = self.dialect.spelled("text", cell) if is_text else cell
        listed = ", ".join(self.marks(len(values)))
        count = f"SELECT count(DISTINCT {cell}) FROM {rows} WHERE {cell} IN ({listed})"
        with suppress(Unanswerable):
            return int(self.fetch(Query(count, values))[0][0])
        return 0

    def has_few_values(self, field: Field, sampled: int) -> bool:
        """Whether it is worth listing all the values of a column that has so many in its sample."""
        return False

    def can_read(self, reader: str, function: Callable[[Any], Any], cells: Sequence[str], kind: str) -> bool:
        """Whether its spelling of a reader gets from these cells what the function does."""
        if reader not in self.dialect.spellings:
            return False
        listed = ", ".join(f"({place}, {mark})" for place, mark in enumerate(self.marks(len(cells))))
        read = self.dialect.spelled(reader, "cell")
        with suppress(Unanswerable):
            rows = self.rows(Query(f"SELECT {read} FROM (VALUES {listed}) AS t (n, cell) ORDER BY n", cells))
            return all(map(_are_alike, [found for (found,) in rows], map(function, cells)))
        return False


def _are_alike(one: Any, other: Any) -> bool:
    are_numbers = isinstance(one, int | float) and isinstance(other, int | float)
    return math.isclose(one, other) if are_numbers else bool(one == other)


def plain_row(row: Sequence[Any]) -> Row:
    return [cell if type(cell) is str or type(cell) is int or cell is None else plain(cell) for cell in row]


def plain(cell: Any) -> Any:
    """A driver's value as SQLite would hold it."""
    if isinstance(cell, Decimal):
        return int(cell) if cell.is_finite() and cell == cell.to_integral_value() else plain(float(cell))
    if isinstance(cell, float):
        if not math.isfinite(cell):
            return None
        return int(cell) if cell.is_integer() and abs(cell) < _EXACT_WHOLE else cell
    if isinstance(cell, bool):
        return int(cell)
    if isinstance(cell, datetime.datetime):
        return cell.isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(cell, bytes | memoryview):
        return f"<{len(cell)} bytes>"
    if isinstance(cell, list | tuple | dict):
        return json.dumps(cell, default=plain, ensure_ascii=False)
    return str(cell)
