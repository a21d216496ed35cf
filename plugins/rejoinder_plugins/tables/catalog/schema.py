"""The tables of a source: their words, their keys, and the columns that name their rows."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from rejoinder.reply import RejoinderError
from rejoinder.selections import Field
from rejoinder_plugins.english.inflection import plural
from rejoinder_plugins.tables.catalog.columns import Column, profile
from rejoinder_plugins.tables.catalog.identifiers import (
    Splitter,
    is_question,
    spoken,
    unit_in,
    with_minimum_spelt_out,
)
from rejoinder_plugins.tables.catalog.late_text import look_for_text
from rejoinder_plugins.tables.catalog.questions import short_name
from rejoinder_plugins.tables.catalog.readers import fit_reader
from rejoinder_plugins.tables.catalog.row_nouns import noun_in
from rejoinder_plugins.tables.catalog.written_cells import judged
from rejoinder_plugins.tables.engines.sqlite import SQLite
from rejoinder_plugins.tables.general_words import ANONYMOUS, CLASSES, singular
from rejoinder_plugins.tables.sources import Source, SourceTable

ROWS_SAMPLED = 2000
_PERCENT_SIGN = re.compile(r"(?<!\d)(?<!\d )%")

_EVENTS = ("transaction", "order", "sale", "invoice", "receipt", "payment", "booking", "visit", "ticket")
_NO_NOUN_FOR_A_ROW = ("survey", "poll", "questionnaire", "weather", "equipment", "furniture", "information")


@dataclass(eq=False)
class Table:
    name: str
    words: tuple[str, ...]
    columns: dict[str, Column]
    key: tuple[str, ...]
    """The columns that tell its things apart. With none, each row is a thing."""
    is_view: bool
    noun: str
    rows_seen: int = 0
    sample: Sequence[Sequence[Any]] = ()
    """Its first few rows."""
    naming: tuple[str, ...] = ()
    """The columns that name a thing to a person."""
    shown: tuple[str, ...] = ()
    """The columns that a vocabulary says to list for a thing."""
    named_by: tuple[Field, ...] = ()
    """Where its things are another table's too, and only that one has names for them."""
    is_bridge: bool = False
    """It only relates other tables."""
    repeats: bool = False
    """One thing takes several rows."""

    @property
    def anonymous(self) -> bool:
        return all(word in ANONYMOUS or not word.isalpha() or len(word) < 2 for word in self.words)

    @property
    def row_noun(self) -> str:
        """What its first column numbers, as "employee id" does."""
        first = next(iter(self.columns.values()))
        words = [word for word in first.words if word not in ("id", "number")]
        return words[0] if first.unique and first.is_code and len(words) == 1 else ""

    @property
    def nouns(self) -> str:
        return plural(self.noun)

    def is_a(self, word_class: str) -> bool:
        if self.is_bridge:
            return False
        if word_class == "person" and any(c.words[-2:] == ("last", "name") for c in self.columns.values()):
            return True
        return any(
            word == word_class or word in CLASSES[word_class] for word in (*self.words[-1:], self.row_noun)
        )


class Schema:
    def __init__(self, source: Source, known_words: Collection[str]) -> None:
        self.source = source
        self.engine = engine = source.engine or SQLite(source.database.conn)
        self.splitter = Splitter(known_words)
        self.tables: dict[str, Table] = {}
        self.notices: list[str] = []
        self._count = sum(bool(table.turned) or not table.part_of for table in source.tables.values())
        columns = {table.name: table.columns for table in source.tables.values()}
        for name, rows in engine.samples(columns, ROWS_SAMPLED):
            if isinstance(rows, RejoinderError):
                self.notices.append(f"I left out {name}, which cannot be read: {rows}.")
            else:
                self.tables[name] = self._read(source.tables[name], rows)
        self._columns = {c.field: c for table in self.tables.values() for c in table.columns.values()}
        self._unsettled = {
            field
            for field, column in self._columns.items()
            if column.kind == "number"
            and column.reader in ("", "cast", "as_number")
            and self.tables[field.table].rows_seen == ROWS_SAMPLED
            and (column.reader == "cast" or not source.tables[field.table].is_imported)
            and not (source.engine or column.is_code)
        }

    def column(self, field: Field) -> Column:
        return self.tables[field.table].columns[field.column]

    def settle(self, fields: Iterable[Field]) -> None:
        """Before a query works with a column that was only sampled, see whether the rest of it is numbers."""
        for field in self._unsettled.intersection(fields):
            look_for_text(self.column(field), self.engine)
            self._unsettled.remove(field)

    def is_percent(self, field: Field) -> bool:
        """Whether its cells had a percent sign, or its name has one for them all, as "Margin (%)" has."""
        if not self.has(field):
            return False
        is_in_name = (
            bool(_PERCENT_SIGN.search(field.column))
            and self.column(field).is_measure
            and (self.column(field).high or 0) > 1
        )
        return self.source.units.get(field) == "%" or is_in_name

    def columns(self) -> Iterator[Column]:
        return iter(self._columns.values())

    def has(self, field: Field) -> bool:
        return field in self._columns or (not field.column and field.table in self.tables)

    def naming(self, table: str) -> list[Field]:
        return list(self.tables[table].named_by) or [Field(table, c) for c in self.tables[table].naming]

    def _read(self, source: SourceTable, rows: list[Any]) -> Table:
        own_name = source.part_of if source.turned else source.name
        words = self.splitter.words(own_name) or (own_name,)
        columns = {}
        for index, (name, declared) in enumerate(source.columns.items()):
            field = Field(source.name, name)
            full = with_minimum_spelt_out(name, source.columns)
            own_words = self.splitter.words(full, words) or (name,)
            column = Column(field, own_words, self.splitter.optional_words(full), spoken(name), unit_in(full))
            self._profile(column, [row[index] for row in rows], declared, source.is_imported)
            column.is_code |= (
                source.primary_key == (name,)
                and not column.is_year
                and not (source.is_key_made and column.kind == "text")
            )
            column.is_code |= (
                index == 0
                and column.unique
                and not source.part_of
                and own_words in (words, (*words, "number"))
            )
            column.is_code |= (
                index == 0 and column.unique and column.kind == "number" and _is_a_person(column)
            )
            columns[name] = column
        _shorten_questions(list(columns.values()))
        table = Table(source.name, words, columns, source.primary_key, source.is_view, noun_in(own_name))
        if self._count > 1 and not (table.noun or source.is_imported):
            # In a database, "drafts" and "reports" are what the rows are.
            *first, last = spoken(own_name).split() or ["row"]
            table.noun = " ".join([*first, singular(last)])
        if self._count == 1 and _is_only_a_subject(table, own_name):
            table.noun = ""
        if table.anonymous:
            table.noun = "row"
        elif not table.noun and self._count == 1:
            table.noun = table.row_noun or (words[0] if words[0] in CLASSES["person"] else "row")
        elif (
            (self._count > 1 or source.part_of)
            and not source.turned
            and (not table.noun or "by" in words[1:-1])
        ):
            table.noun = f"{spoken(source.name)} row"
        table.rows_seen, table.sample = len(rows), rows
        table.naming = _naming_columns(table)
        return table

    def _profile(self, column: Column, cells: list[Any], declared: str, is_imported: bool) -> None:
        field, source = column.field, self.source
        if not is_imported:
            typed = judged(field.column, cells, reads_numbers=not getattr(source.engine, "is_server", False))
            source.record(field, typed._replace(doubt=""))
            column.doubt = typed.doubt
        profile(column, cells, self.engine.dialect.plainly(declared), source.readers.get(field, ""))
        if column.reader and source.engine is not None:
            fit_reader(column, cells, source.engine)
        column.doubt = source.doubts.get(field, column.doubt)
        column.remark = source.remarks.get(field, "")
        if (measure := source.measures.get(field, column.unit)) != column.unit:
            column.unit, column.is_unit_shown = measure, column.reader != "as_number"


def _shorten_questions(columns: Sequence[Column]) -> None:
    names = [short_name(c.label) if is_question(c.label) else c.label for c in columns]
    for column, name in zip(columns, names, strict=True):
        if is_question(column.label):
            column.short_name = name if names.count(name) == 1 else column.label.rstrip("?")


def _is_only_a_subject(table: Table, name: str) -> bool:
    """The rows of bakery.csv are not bakeries, if they are numbered as sales are."""
    is_singular = spoken(name) == table.noun != table.nouns and table.words[-1] not in CLASSES["person"]
    is_unused = all(table.words[-1] not in column.words for column in table.columns.values())
    return table.noun in _NO_NOUN_FOR_A_ROW or (is_singular and is_unused and table.row_noun in _EVENTS)


def _is_a_person(column: Column) -> bool:
    """As "respondent" is. A column "students" would hold how many there are."""
    return column.label in CLASSES["person"]


def _naming_columns(table: Table) -> tuple[str, ...]:
    def ending_in(*words: str) -> list[str]:
        return [name for name, column in table.columns.items() if column.words[-len(words) :] == words]

    def aptness(column: Column) -> float:
        own = [word for word in column.words if word not in table.words]
        if own in (["name"], ["title"], ["full", "name"]) or (not own and column.kind == "text"):
            return 10 + column.unique + (own == ["name"])
        if column.kind != "text" or column.is_code:
            identifies = table.key == (column.field.column,) or (column.is_code and column.unique)
            return 2.5 + 3 * (not own) if identifies else 0.5 * column.unique
        named = column.words[-1] in ("name", "title") and "contact" not in own
        described = own in (["description"], ["detail"])
        return (
            1 + 3 * named + 2 * column.unique + 1.5 * described + (table.anonymous and column.is_a("person"))
        )

    best = max(table.columns.values(), key=aptness)
    first, last = (
        ending_in("first", "name") or ending_in("first"),
        ending_in("last", "name") or ending_in("last"),
    )
    if first and last and (aptness(best) < 10 or "title" in best.words):
        return first[0], last[0]
    return (best.field.column,)
