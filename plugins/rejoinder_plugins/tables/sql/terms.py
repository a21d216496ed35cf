"""What a query can be asked for besides a selection's own values, and what is known of any value's type."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import count, islice
from typing import TYPE_CHECKING, Any

from rejoinder.selections import Bucket, Derived, Field, Output, Selection, Summary, Value, Window
from rejoinder_plugins.tables.catalog.catalog import Catalog
from rejoinder_plugins.tables.catalog.columns import Column

if TYPE_CHECKING:
    from rejoinder_plugins.tables.sql.nodes import Node

_WITH_OFFSET = re.compile(r"\d{4}-\d\d-\d\d[ T][\d:.]+(Z|[-+]\d\d(:?\d\d)?)")
_CELLS_TRIED = 50
_PASSING_ON = frozenset({"minimum", "maximum", "previous", "next"})
NATIVE_TIMES = frozenset({"day", "time", "instant"})


@dataclass(frozen=True)
class Stored:
    """A value as it is written in its cell. The bare value is the number or date that is read from that."""

    value: Value


@dataclass(frozen=True)
class RowNumber:
    table: str


@dataclass(frozen=True)
class Fingerprint:
    """All of a row's cells as one text, where nothing else tells rows apart."""

    table: str


@dataclass(frozen=True)
class Key:
    """Something to sort by. Where rows are merged, it is that of the one that would come first."""

    term: Any
    descending: bool = False
    collation: str = ""
    """folded for text as people sort it, or code for text by its characters' numbers."""
    nulls_first: bool = False


def unwrapped(term: Any) -> Any:
    while type(term) is Output or type(term) is Stored:
        term = term.value
    return term


class Plan:
    """What the parts of one query share."""

    def __init__(self, catalog: Catalog, subquery: Callable[[Plan, Selection, bool], Any]) -> None:
        self.catalog, self.engine, self.dialect = catalog, catalog.engine, catalog.engine.dialect
        self._subquery, self._numbers = subquery, count(1)

    def alias(self) -> str:
        return f"_{next(self._numbers)}"

    def members(self, selection: Selection) -> Any:
        return self._subquery(self, selection, False)

    def one_value(self, selection: Selection) -> Node:
        node: Node = self._subquery(self, selection, True)
        return node

    def column(self, term: Any) -> Column | None:
        """The column whose cells a term gives."""
        term = unwrapped(term)
        if type(term) is Field:
            return self.catalog.schema.column(term) if term.column else None
        if type(term) is Selection:
            return self.column((term.overall or term.outputs)[0])
        if type(term) is Derived and term.function == "lookup":
            return self.column(term.arguments[1])
        if type(term) in (Summary, Window) and term.function in _PASSING_ON:
            return self.column(term.of)
        return None

    def storage(self, term: Any) -> str:
        if self.dialect.is_loose:
            return "any"
        if (column := self.column(term)) is None:
            return "number" if self.kind(term) == "number" else "text"
        field = column.field
        return self.dialect.storage(self.catalog.source.tables[field.table].columns[field.column])

    def kind(self, term: Any) -> str:
        """number, date, flag or text."""
        if (column := self.column(term)) is not None:
            return column.kind
        term = unwrapped(term)
        if type(term) is Selection:
            return self.kind((term.overall or term.outputs)[0])
        if type(term) in (Summary, Window) and term.function in _PASSING_ON:
            return self.kind(term.of)
        if type(term) is Bucket and term.unit not in ("", "year", "decade"):
            return "date" if term.unit in ("month", "day") else "text"
        if type(term) is str:
            return "date"
        is_text = type(term) is Fingerprint or (type(term) is Derived and term.function == "weekday")
        return "text" if is_text else "number"

    def is_mixed(self, term: Any) -> bool:
        """Whether it gives texts of which some are to be shown as the numbers that they were."""
        column = self.column(term)
        if column is None or (column.reader and type(term) is not Stored):
            return False
        return self.engine.is_mixed(column.field)

    def has_offsets(self, term: Any) -> bool:
        """Whether it is text that holds times in several zones."""
        column = self.column(term)
        if column is None or column.kind != "date" or self.storage(term) in NATIVE_TIMES:
            return False
        return any(_WITH_OFFSET.fullmatch(str(cell)) for cell in islice(column.sample, _CELLS_TRIED))

    def stored(self, value: Value) -> Any:
        """The term for a value as it is shown."""
        inner = unwrapped(value)
        if type(inner) is Field or (type(inner) is Window and inner.function in ("previous", "next")):
            column = self.column(inner)
            if column is not None and (column.reader or self.has_offsets(inner)):
                return Stored(value)
        return value

    def position(self, name: str) -> list[Any]:
        """The terms that give a table's rows their order, if anything does."""
        table = self.catalog.source.tables[name]
        if table.primary_key:
            return [self.stored(Field(name, column)) for column in table.primary_key]
        return [RowNumber(name)] if not table.is_view and self.engine.row_number(name) else []

    def shown(self, value: Value) -> list[Any]:
        """The terms for a value as it is shown, or for things, those that tell them apart."""
        inner = unwrapped(value)
        if type(inner) is not Field or inner.column:
            return [self.stored(value)]
        key = [self.stored(Field(inner.table, c)) for c in self.catalog.schema.tables[inner.table].key]
        return key or self.position(inner.table) or [Fingerprint(inner.table)]

    def sort_keys(self, value: Value, descending: bool) -> list[Key]:
        inner = unwrapped(value)
        if type(inner) is Field and not inner.column:
            return [
                self.plain_key(term, descending) for term in self.position(inner.table) or self.shown(value)
            ]
        if type(inner) is Derived and inner.function == "weekday":
            return [Key(value, descending, "week")]
        is_text = self.kind(value) == "text" and self.column(value) is not None
        return [Key(value, descending, "folded" if is_text else "")]

    def plain_key(self, term: Any, descending: bool = False) -> Key:
        """The order that SQLite gives to groups."""
        is_text = self.storage(term) in ("text", "other") and (
            type(term) is Stored or self.kind(term) != "number"
        )
        return Key(term, descending, "code" if is_text else "", nulls_first=not descending)
