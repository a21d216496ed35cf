"""The typed items that a sentence is cut into, and what the rules that join them can see."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice
from typing import Any, NamedTuple

from rejoinder.meanings import Quality, Quantity
from rejoinder.selections import Condition, Derived, Field, Selection
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.measures import is_an_amount, names_each_row
from rejoinder_plugins.tables.catalog.schema import Table
from rejoinder_plugins.tables.query.parts import fields_in
from rejoinder_plugins.tables.words.worded import WordedCatalog

MONEY_NOUNS = ("sale", "payment", "expense", "donation", "earning", "cost", "receipt")
"""They name rows, but are more often asked about for their worth than for their number."""
DEALS = ("order", "invoice", "transaction", "purchase", "booking", "visit", "receipt", "basket", "sale")
IN_SEQUENCE = ("series", "season", "episode", "round", "stage", "period", "wave", "week", "quarter", "day")
AS_VALUES = "values"
"""Marks a column of numbers whose values are counted, and not measured."""
OF_THE_CLOCK = "o'clock"
"""The unit of a time of day, which is held as hours since midnight."""
NO_HINTS: frozenset[Field] = frozenset()


class Item(NamedTuple):
    """A function word's kind is its meaning: of, by, not. The others, with what `value` holds, are:

    column, measure  a value of a row; a summary      things         a table's Field
    test, pair       a condition; two to compare      number, date   a Quantity; a Span
    bound            a Bound with nothing to bound    function       its name
    period           a unit of the calendar           most, more     a Quality
    group, key       what follows "by"                verb           its lemma
    and the operations of words/operations.toml, with their arguments.
    """

    kind: str
    value: Any = None
    said: str = ""
    plural: bool = False
    hints: frozenset[Field] = NO_HINTS
    """The columns that it points to."""
    how: str = ""
    """For a test, flag, time or value; for a group, its marker; for a date like "last month", its unit."""
    amount: float = 0
    """The number that goes with it: how many of the top, which percentile, or how wide."""
    ends: tuple[Condition, ...] = ()
    """For a test of a range of times, a test for each end, since a change is between those."""


class Span(NamedTuple):
    """A stretch of time. Its ends are ISO years, months or days; "--03" is every March."""

    first: str
    last: str


class Bound(NamedTuple):
    operator: str
    operands: tuple[Quantity | Span, ...]
    quality: Quality | None = None
    negated: bool = False

    @property
    def is_time(self) -> bool:
        return isinstance(self.operands[0], Span)


class Scene:
    """One attempt to make sense of a row of items."""

    def __init__(self, catalog: WordedCatalog, items: Sequence[Item], last: Selection | None) -> None:
        self.catalog, self.schema, self.atoms, self.last = catalog, catalog.schema, items, last
        self._kinds = {item.kind for item in items}
        self.score = 0.0
        self.notes: list[str] = []
        self.is_loose = False
        """A noun was given a part that no word marks, as in a listing."""
        self.is_told = False
        """It opens with "list" or "show"."""
        self.takes_the_other = self.had_a_choice = False
        self.hints = NO_HINTS.union(*(item.hints for item in items if item.kind == "verb"))
        self.clocks = NO_HINTS.union(*(item.hints for item in items if item.kind == "things"))
        self.home = self._home()

    def column(self, value: object) -> Column | None:
        return self.schema.column(value) if isinstance(value, Field) and value.column else None

    def is_number(self, value: object) -> bool:
        """Whether it is an amount, and not a year or a code."""
        if (column := self.column(value)) is not None:
            return is_an_amount(column)
        return isinstance(value, Derived) or not isinstance(value, Field)

    def names_each_row(self, value: object) -> bool:
        column = self.column(value)
        return column is not None and names_each_row(column, self.schema.tables[column.field.table])

    def in_doubt(self) -> bool:
        """Where both ways are fair, the row is read each way. The user is asked if the answers differ."""
        self.had_a_choice = True
        return self.takes_the_other

    def has(self, *kinds: str) -> bool:
        return not self._kinds.isdisjoint(kinds)

    def _home(self) -> Table:
        """The table whose rows are measured."""
        ranked = [i for i in self.atoms if i.kind in ("column", "measure") and self.is_number(i.value)]
        named = [item for item in self.atoms if item.kind in ("things", "column", "test")]
        fields = (field for item in (*ranked, *named) for field in fields_in(item.value))
        tables = [field.table for field in islice(fields, 1)]
        if self.last is not None and not ranked and not self.has("things"):
            tables.insert(0, self.last.subject.table)
        return self.schema.tables[tables[0] if tables else next(iter(self.schema.tables))]
