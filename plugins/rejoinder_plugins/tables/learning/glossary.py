"""Says what a taught word means, and carries it to other data with the same columns."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from rejoinder.phrasing import listed
from rejoinder.plugin import Glossary
from rejoinder.selections import Field, Link, Rank, Selection, Test
from rejoinder.words import fold
from rejoinder_plugins.english.inflection import plural
from rejoinder_plugins.tables.catalog.schema import Schema
from rejoinder_plugins.tables.learning.vocabulary_file import vocabulary_file
from rejoinder_plugins.tables.query.parts import all_fields, fields_in, swapped, walk
from rejoinder_plugins.tables.replies.paraphrase import heading, paraphrase
from rejoinder_plugins.tables.words.taught import in_the_singular

TAG = "tables"
SHARED_COLUMNS = 0.7
"""Next month's file may gain or lose a column, but an "amount" in any other file is not the same amount."""


def described(meaning: Any, schema: Schema) -> str:
    if isinstance(meaning, Field):
        return paraphrase(Selection(meaning, (meaning,)), schema)
    if isinstance(meaning, tuple | Test):
        tests = meaning if isinstance(meaning, tuple) else (meaning,)
        sets = [Selection(things := Field(fields_in(test)[0].table), (things,), (test,)) for test in tests]
        return listed([paraphrase(selection, schema) for selection in sets], "or")
    around = Selection(Field(fields_in(meaning)[0].table))
    if isinstance(meaning, Rank):
        label = schema.column(fields_in(meaning)[0]).label
        return f"having a {'high' if meaning.descending else 'low'} {label}"
    return heading(meaning, around, schema).rstrip(",")


class TableGlossary(Glossary):
    def __init__(self, schema: Schema) -> None:
        self._schema = schema

    def keys(self, word: str) -> Sequence[str]:
        return list(dict.fromkeys((fold(word), one := in_the_singular(word), plural(one))))

    def describe(self, meaning: Any) -> str:
        fits = all(map(self._schema.has, _fields(meaning)))
        return described(meaning, self._schema) if fits else "something that the data no longer has"

    def detach(self, meaning: Any) -> Any:
        fields = _fields(meaning)
        if not all(map(self._schema.has, fields)):
            return None
        tables = sorted({field.table for field in fields})
        return TAG, meaning, tuple((name, tuple(self._schema.tables[name].columns)) for name in tables)

    def attach(self, detached: Any) -> Any:
        if not (type(detached) is tuple and detached[:1] == (TAG,)):
            return None
        _, meaning, tables = detached
        places = {name: self._table_with(name, columns) for name, columns in tables}
        moved: dict[Any, Field] = {}
        for field in _fields(meaning):
            if (table := places[field.table]) is None:
                return None
            columns = {fold(column): column for column in self._schema.tables[table].columns}
            if field.column and fold(field.column) not in columns:
                return None
            moved[field] = Field(table, field.column and columns[fold(field.column)])
        return _moved(meaning, moved)

    def definition(self, words: Mapping[str, Any]) -> tuple[str, Sequence[str]]:
        fitting = {word: m for word, m in words.items() if all(map(self._schema.has, _fields(m)))}
        text, left_out = vocabulary_file(fitting, self._schema)
        return text, [*left_out, *(word for word in words if word not in fitting)]

    def _table_with(self, name: str, columns: Collection[str]) -> str | None:
        wanted = set(map(fold, columns))

        def likeness(table: str) -> tuple[float, bool]:
            own = set(map(fold, self._schema.tables[table].columns))
            return len(own & wanted) / max(len(own), len(wanted)), table == name

        best = max(self._schema.tables, key=likeness)
        return best if likeness(best)[0] >= SHARED_COLUMNS else None


def _fields(meaning: Any) -> list[Field]:
    parts = [part for whole in (meaning if type(meaning) is tuple else (meaning,)) for part in walk(whole)]
    nested = (field for part in parts if isinstance(part, Selection) for field in all_fields(part))
    return [*(part for part in parts if isinstance(part, Field)), *nested]


def _moved(meaning: Any, places: Mapping[Any, Field]) -> Any:
    def change(part: Any) -> Any:
        if isinstance(part, Selection) and part not in done:
            links = tuple(Link(places[link.source], places[link.target]) for link in part.links)
            done.append(outer := replace(part, subject=places[part.subject], links=links))
            return swapped(outer, change)
        return places[part] if isinstance(part, Field) else None

    done: list[Selection] = []
    return swapped(meaning, change)
