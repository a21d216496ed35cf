"""Finds the cells that a phrase names, whatever its case, accents and punctuation."""

from __future__ import annotations

import sqlite3
from collections.abc import Collection, Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from rejoinder.reply import RejoinderError
from rejoinder.selections import Field
from rejoinder.words import fold
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.held_values import LONGEST_VALUE, Entry, HeldValues
from rejoinder_plugins.tables.catalog.schema import Schema
from rejoinder_plugins.tables.sources import Source, explain, quoted

if TYPE_CHECKING:
    from rejoinder_plugins.tables.catalog.stored_values import StoredValues

LONGEST_PHRASE = 12
MOST_PARTIAL_MATCHES = 50
MOST_COMPLETIONS = 20
STORED_FROM_BYTES = 3_000_000
MANY_VALUES = 500


class Cells(NamedTuple):
    """The values of one column that match a phrase, as they are stored."""

    field: Field
    values: tuple[str, ...]


class ValueIndex:
    def __init__(self, schema: Schema) -> None:
        source = schema.source
        columns = [column for column in schema.columns() if column.kind == "text" or column.reader]
        self.store: HeldValues | StoredValues
        try:
            if source.engine is not None:
                from rejoinder_plugins.tables.catalog.looked_up_values import LookedUpValues

                self.store = LookedUpValues(schema, source.engine, columns)
            elif sum(path.stat().st_size for path in source.paths) < STORED_FROM_BYTES:
                self.store = HeldValues(_entries(source, columns, by_sorting=False))
            else:
                from rejoinder_plugins.tables.catalog import stored_values

                fields = [column.field for column in columns]
                entries = _entries(source, columns, by_sorting=True)
                self.store = stored_values.StoredValues(source.paths, fields, entries)
        except sqlite3.Error as error:
            raise RejoinderError(explain(error, " or ".join(path.name for path in source.paths))) from error

    @property
    def longest_phrase(self) -> int:
        return min(LONGEST_PHRASE, self.store.longest_phrase)

    def exact(self, key: str) -> list[Cells]:
        """The cells that are the folded phrase."""
        found = self.store.equal_to(key)
        return _by_column(found) if found else []

    def partial(self, key: str) -> list[Cells]:
        """The longer cells that have the folded phrase among their words, or of many, the first few."""
        found = self.store.containing(key, MOST_PARTIAL_MATCHES)
        return _by_column(found) if found else []

    def completions(self, prefix: str) -> list[str]:
        """Some cells, as stored, that start with the folded prefix; then some words of cells that do."""
        cells, words = self.store.starting_with(prefix, MOST_COMPLETIONS)
        return list(dict.fromkeys([*cells, *words]))

    def words(self) -> Collection[str]:
        """The folded words of the cells, unless there are too many to list."""
        return self.store.words()

    def words_like(self, word: str) -> Collection[str]:
        """Of the words that are not listed, those that `word` may be a misspelling of."""
        return self.store.words_like(word)


def _entries(source: Source, columns: Iterable[Column], by_sorting: bool) -> Iterator[Entry]:
    for column in columns:
        field, name = column.field, quoted(column.field.column)
        cells = f"{name} from {quoted(field.table)} where typeof({name}) = 'text' and length({name}) <= ?"
        # Where most values differ, sorting them is faster than looking each up among those already seen.
        sorts = by_sorting and len(column.sample) > MANY_VALUES
        listing = f"select {cells} group by 1" if sorts else f"select distinct {cells}"
        for (value,) in source.database.execute(listing, [LONGEST_VALUE]):
            yield fold(value) or value, field, value


def _by_column(cells: Iterable[tuple[Field, str]]) -> list[Cells]:
    found: dict[Field, list[str]] = {}
    for field, value in cells:
        found.setdefault(field, []).append(value)
    return [Cells(field, tuple(values)) for field, values in found.items()]
