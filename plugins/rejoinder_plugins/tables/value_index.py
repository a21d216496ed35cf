"""Finds the cells that a phrase names, whatever its case, accents and punctuation."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from rejoinder.selections import Field
from rejoinder.words import fold
from rejoinder_plugins.tables.schema import Schema
from rejoinder_plugins.tables.sources import quoted

LONGEST_VALUE = 200
LONGEST_PHRASE = 12
MOST_PARTIAL_MATCHES = 50


class Cells(NamedTuple):
    """The values of one column that match a phrase, as they are stored."""

    field: Field
    values: tuple[str, ...]


class ValueIndex:
    def __init__(self, schema: Schema) -> None:
        self._cells: dict[str, dict[Field, list[str]]] = {}
        self._keys_with_word: dict[str, list[str]] = {}
        for column in schema.columns():
            if column.kind == "text" or column.reader:
                name = quoted(column.field.column)
                listing = (
                    f"select distinct {name} from {quoted(column.field.table)} "
                    f"where typeof({name}) = 'text' and length({name}) <= {LONGEST_VALUE}"
                )
                for (value,) in schema.source.database.execute(listing):
                    self._cells.setdefault(fold(value) or value, {}).setdefault(column.field, []).append(
                        value
                    )
        for key in self._cells:
            for word in dict.fromkeys(key.split()):
                self._keys_with_word.setdefault(word, []).append(key)
        self._words = tuple(word for word in self._keys_with_word if word.isalpha())
        self.longest_phrase = min(LONGEST_PHRASE, max((key.count(" ") + 1 for key in self._cells), default=1))

    def exact(self, key: str) -> list[Cells]:
        """The cells that are the folded phrase."""
        return [Cells(field, tuple(values)) for field, values in self._cells.get(key, {}).items()]

    def partial(self, key: str) -> list[Cells]:
        """Some of the longer cells that have the folded phrase among their words."""
        rarest = min((self._keys_with_word.get(word, []) for word in key.split()), key=len, default=[])
        found: dict[Field, list[str]] = {}
        for longer in [k for k in rarest if k != key and f" {key} " in f" {k} "][:MOST_PARTIAL_MATCHES]:
            for field, values in self._cells[longer].items():
                found.setdefault(field, []).extend(values)
        return [Cells(field, tuple(values)) for field, values in found.items()]

    def words(self) -> Collection[str]:
        """The folded words of the cells, which a misspelling may be corrected to."""
        return self._words
