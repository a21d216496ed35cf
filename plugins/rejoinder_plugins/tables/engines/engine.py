"""What every engine does: it runs one read-only query at a time, and can be told to stop."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Generator, Iterator, Mapping, Sequence
from contextlib import closing
from itertools import islice
from typing import Any, NamedTuple

from rejoinder.reply import RejoinderError
from rejoinder.selections import Field
from rejoinder_plugins.tables.engines.dialects import Dialect
from rejoinder_plugins.tables.engines.long_results import Row, kept

Columns = Mapping[str, Mapping[str, str]]
"""For each table, the names and declared types of its columns."""
Sample = tuple[str, list[Any] | RejoinderError]
"""A table's name, and its first rows or why they cannot be read."""


class Query(NamedTuple):
    sql: str
    parameters: Sequence[Any] = ()
    shown: str = ""
    """The query with its parameters written in, for people to read. It is never run."""


class Fetched(NamedTuple):
    headings: Sequence[str]
    types: Sequence[str]
    rows: Sequence[Row]


class Engine(ABC):
    dialect: Dialect

    def fetch(self, query: Query, most: int | None = None) -> Sequence[Row]:
        """Raises RejoinderError, with the cause in plain words."""
        with closing(self.rows(query)) as rows:
            return kept(islice(rows, most))

    @abstractmethod
    def rows(self, query: Query) -> Generator[Row]:
        """Each cell is a number, a text or None."""

    @abstractmethod
    def interrupt(self) -> None:
        """Stop the query that another thread is running."""

    @abstractmethod
    def samples(self, tables: Columns, most: int) -> Iterator[Sample]:
        """At most so many rows of each."""

    @abstractmethod
    def count_among(self, field: Field, declared: str, values: Sequence[Any]) -> int:
        """How many of some values a column has."""

    @abstractmethod
    def run_checked(self, sql: str) -> Fetched:
        """A user's own SELECT, under all the guards that the engine has."""

    def with_effects(self, called: Sequence[str], words: Sequence[str]) -> list[str]:
        """The functions among a query's words that its guards let pass, though they do more than read."""
        return []

    def place(self, table: str) -> tuple[str, ...]:
        """The parts of a table's full name."""
        return (table,)

    def readings(self, field: Field, reader: str) -> tuple[str, ...]:
        """The place of a table of each `cell` of a column and its `value`, if it cannot call the reader."""
        return ()

    def is_mixed(self, field: Field) -> bool:
        """Whether a column of texts stands for one that has numbers among them."""
        return False

    def row_number(self, table: str) -> str:
        """The hidden column that numbers a stored table's rows in their order, if there is one."""
        return ""
