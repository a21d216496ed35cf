"""Lays things out as a table, a row each, with a vocabulary for it."""

from __future__ import annotations

import json
import shutil
import sqlite3
import tempfile
import weakref
from collections.abc import Sequence
from contextlib import closing
from datetime import timedelta
from pathlib import Path
from typing import Any, NamedTuple

from rejoinder.plugin import Domain, Reasoner
from rejoinder.selections import Field
from rejoinder.words import fold
from rejoinder_plugins.actions.attributes import columns_of
from rejoinder_plugins.actions.declarations import State, Things
from rejoinder_plugins.actions.showing import cell_of

_MEASURES = [
    (("size", "capacity", "seats", "area", "sleeps", "beds", "volume"), "big, large", "small"),
    (("length", "pages", "words", "distance"), "long", "short"),
    (("year",), "new, recent", "old"),
]
"""The attributes that an adjective may measure, with the adjectives for more of one and for less."""


class Contents(NamedTuple):
    names: tuple[str, ...]
    columns: dict[str, list[Any]]
    synonyms: dict[str, str]


def contents_of(things: Things, state: State) -> Contents:
    names = things.names(state)
    columns = {
        word: [bool(holds(state, name)) for name in names] for word, holds in things.adjectives.items()
    }
    return Contents(names, columns | columns_of(things, state), things.synonyms(state))


def tabulated(things: Things, contents: Contents) -> tuple[Reasoner, Field]:
    """A reasoner over the table, whose files last as long as it does, and the column of names."""
    from rejoinder_plugins.tables.reasoner import TableReasoner

    taken = set(map(fold, contents.columns))
    column = next((word for word in ("name", "title") if word not in taken), "full name")
    naming = Field(fold(things.noun).replace(" ", "_"), column)
    folder = Path(tempfile.mkdtemp(prefix="rejoinder-"))
    try:
        _write_table(data := folder / "things.sqlite", naming, contents)
        (words := folder / "words.toml").write_text(_vocabulary(things, naming, contents), encoding="utf-8")
        reasoner = TableReasoner(Domain(things.noun, definition=words, data=(data,)))
    except BaseException:
        shutil.rmtree(folder)
        raise
    weakref.finalize(reasoner, shutil.rmtree, folder, ignore_errors=True)
    return reasoner, naming


def _holds_lengths(cells: Sequence[Any]) -> bool:
    return any(isinstance(cell, timedelta) for cell in cells)


def _write_table(path: Path, naming: Field, contents: Contents) -> None:
    from sqlite_utils import Database

    columns: dict[str, Sequence[Any]] = {naming.column: contents.names}
    for word, cells in contents.columns.items():
        columns[word + " (minutes)" * _holds_lengths(cells)] = [cell_of(cell) for cell in cells]
    rows = [dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)]
    with closing(sqlite3.connect(path)) as connection:
        table = Database(connection, execute_plugins=False).table(naming.table)
        table.insert_all(rows, pk=naming.column, replace=True)


def _vocabulary(things: Things, naming: Field, contents: Contents) -> str:
    def quoted(text: str) -> str:
        return json.dumps(text, ensure_ascii=False)  # A JSON string is also TOML.

    numeric = [
        word
        for word, cells in contents.columns.items()
        if not _holds_lengths(cells) and not any(isinstance(cell_of(cell), str) for cell in cells)
    ]
    sections = {
        "nouns": dict.fromkeys(map(fold, (*things.nouns[1:], *things.together)), naming.table),
        "names": {fold(other): name for other, name in contents.synonyms.items()},
        "adjectives": {
            adjectives: f"{sign}{naming.table}.{column}"
            for measured, more, less in _MEASURES
            for column in [word for word in numeric if fold(word) in measured][:1]
            for adjectives, sign in ((more, ""), (less, "-"))
        },
    }
    lines = ["[tables]", f"{quoted(naming.table)} = {{ name = [{quoted(naming.column)}] }}"]
    for heading, entries in sections.items():
        lines += [f"[{heading}]", *(f"{quoted(key)} = {quoted(value)}" for key, value in entries.items())]
    return "\n".join(lines)
