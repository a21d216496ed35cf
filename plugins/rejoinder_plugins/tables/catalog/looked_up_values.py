"""The values of tables that are too large, or too far away, to index. One is fetched when it is said."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

from rejoinder.selections import Field
from rejoinder.words import fold
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.held_values import LONGEST_VALUE, HeldValues
from rejoinder_plugins.tables.catalog.schema import Schema
from rejoinder_plugins.tables.engines.searching import distinct_texts, texts_matching
from rejoinder_plugins.tables.engines.typed import TypedEngine, Unanswerable
from rejoinder_plugins.tables.general_words import singular

MOST_LISTED = 30_000
MOST_LISTED_FROM_A_SERVER = 2000
MOST_FOUND = 300
LONGEST_NAME = 6
SHORTEST_MISSPELLING = 4
LONGEST_MISSPELLING = 30


class Name(NamedTuple):
    """Some words in a row that may be a value, or part of one."""

    words: tuple[str, ...]
    is_ordinary: bool
    """They are common English, and so not worth a search of a local file's long columns."""
    unreal: tuple[str, ...] = ()
    """Those that may be misspelt."""


class LookedUpValues(HeldValues):
    def __init__(self, schema: Schema, engine: TypedEngine, columns: Sequence[Column]) -> None:
        super().__init__(())
        self._schema, self._engine = schema, engine
        self._seen: set[tuple[Field, str]] = set()
        self._open: dict[str, list[Column]] = defaultdict(list)
        """For each table, the columns whose values are not all held."""
        self._searched: dict[tuple[str, str], bool] = {}
        """For a table and a word, whether every value with that word was fetched."""
        self._asked: set[object] = set()
        for column in columns:
            table = schema.tables[column.field.table]
            if engine.dialect.is_text(self._declared(column)):
                place = list(table.columns).index(column.field.column)
                self._hold(column.field, dict.fromkeys(row[place] for row in table.sample))
                if table.name in engine.partly_seen:
                    self._open[table.name].append(column)
                    if column.field in engine.texts:
                        self._hold(column.field, engine.texts.pop(column.field))
                        self._open[table.name].remove(column)
                    elif not engine.is_server and engine.has_few_values(column.field, len(column.sample)):
                        self._list(column, MOST_LISTED)

    @property
    def open_tables(self) -> list[str]:
        return [name for name, columns in self._open.items() if columns]

    def has_all(self, field: Field, key: str) -> bool:
        is_open = any(column.field == field for column in self._open.get(field.table, ()))
        return not is_open or any(self._searched.get((field.table, part)) for part in (key, *key.split()))

    def look_up(self, names: Sequence[Name], tables: Collection[str]) -> bool:
        """Fetch the values that the names may stand for. It tells whether any is new."""
        before = len(self._seen)
        names = [name for name in names if not self._is_a_category(name, tables)]
        if not self._engine.is_server:
            names = [name for name in names if not name.is_ordinary]
        for table in tables:
            with suppress(Unanswerable):
                self._search(table, names)
        unfound = [word for name in names for word in name.unreal if word not in self._keys_with_word]
        for table in tables:
            with suppress(Unanswerable):
                self._search_near(table, unfound)
        return len(self._seen) > before

    def _is_a_category(self, name: Name, tables: Collection[str]) -> bool:
        """Whether it is a value of a column whose values are all held, or now are."""
        key = " ".join(name.words)
        fields = {field for field, _ in self.equal_to(key) or self.equal_to(singular(key))}
        for column in [c for table in tables for c in self._open[table] if c.field in fields]:
            if 2 * len(column.sample) < self._schema.tables[column.field.table].rows_seen:
                self._list(column, MOST_LISTED_FROM_A_SERVER)
        return bool(fields) and all(
            column.field not in fields for table in tables for column in self._open[table]
        )

    def _list(self, column: Column, most: int) -> None:
        if (field := column.field) in self._asked:
            return
        with suppress(Unanswerable):
            texts = distinct_texts(self._engine, field.table, field.column, self._declared(column), most + 1)
            if len(texts) <= most:
                self._hold(field, texts)
                self._open[field.table].remove(column)
        self._asked.add(field)

    def _search(self, table: str, names: Sequence[Name]) -> None:
        names = [name for name in names if not self._finds_whole(table, name.words)]
        words = [word for name in names for word in name.words if (table, word) not in self._searched]
        if words:
            is_all = self._fetch(table, f"(^| )({_any_of(words)})( |$)", words)
            self._searched.update({(table, word): is_all for word in words})
        for name in names:
            if (table, name.words) in self._asked or all(self._searched[table, word] for word in name.words):
                continue
            phrases = _phrases(name.words)
            self._fetch(table, f"^({_any_of(phrases)})$", name.words)
            for phrase in phrases if not self.equal_to(" ".join(name.words)) else ():
                if not any(self._searched[table, word] for word in phrase.split()):
                    is_all = self._fetch(table, f"(^| )({_any_of([phrase])})( |$)", phrase.split()[-1:])
                    self._searched[table, phrase] = is_all
            self._asked.add((table, name.words))

    def _finds_whole(self, table: str, words: Sequence[str]) -> bool:
        """A full name is rare, though each of its words may be in a great many cells."""
        phrase = " ".join(words)
        if 1 < len(words) <= LONGEST_NAME and (table, phrase) not in self._searched:
            pattern = f"(^| )({_any_of([phrase])})( |$)"
            self._searched[table, phrase] = self._fetch(table, pattern, [max(reversed(words), key=len)])
        is_here = any(field.table == table for field, _ in self.equal_to(phrase))
        return len(words) > 1 and is_here and self._searched.get((table, phrase), False)

    def _search_near(self, table: str, words: Iterable[str]) -> None:
        """One slip changes at most two letters in a row, and so leaves one end of a word as it was."""
        for word in words:
            if (table, word) in self._asked or not SHORTEST_MISSPELLING <= len(word) <= LONGEST_MISSPELLING:
                continue
            slips = [f"{word[:at]}[^ ]?{word[at + 1 :]}" for at in range(len(word))]
            slips += [f"{word[:at]}[^ ]{word[at:]}" for at in range(len(word) + 1)]
            slips += [word[:at] + word[at + 1] + word[at] + word[at + 2 :] for at in range(len(word) - 1)]
            half = len(word) // 2
            self._fetch(table, f"(^| )({'|'.join(slips)})( |$)", [word[:half], word[half + 1 :]])
            self._asked.add((table, word))

    def _fetch(self, table: str, pattern: str, words: Sequence[str]) -> bool:
        """Whether that was all of them."""
        columns = [c for c in self._open[table] if not all(map(str.isdigit, words)) or _has_codes(c)]
        if not columns:
            return True
        declared = {column.field.column: self._declared(column) for column in columns}
        clues = sorted({_stem(word) for word in words})
        rows = texts_matching(self._engine, table, declared, pattern, clues, MOST_FOUND)
        for place, column in enumerate(columns):
            self._hold(column.field, sorted({row[place] for row in rows} - {None}))
        return len(rows) < MOST_FOUND

    def _hold(self, field: Field, cells: Iterable[object]) -> None:
        texts = [cell for cell in cells if isinstance(cell, str) and len(cell) <= LONGEST_VALUE]
        texts = [text for text in texts if (field, text) not in self._seen]
        self._seen.update((field, text) for text in texts)
        self.add((fold(text) or text, field, text) for text in texts)

    def _declared(self, column: Column) -> str:
        return self._schema.source.tables[column.field.table].columns[column.field.column]


def _has_codes(column: Column) -> bool:
    return not column.sample or any(not any(map(str.isalpha, str(cell))) for cell in column.sample)


def _phrases(words: Sequence[str]) -> list[str]:
    """The shortest first."""
    lengths = range(1, min(len(words), LONGEST_NAME) + 1)
    return [" ".join(words[at : at + length]) for length in lengths for at in range(len(words) - length + 1)]


def _any_of(phrases: Iterable[str]) -> str:
    forms = (form for phrase in phrases for form in (phrase, f"{phrase}s", singular(phrase)))
    return "|".join(re.sub(r"([+#])", r"[\1]", form) for form in dict.fromkeys(forms))


def _stem(word: str) -> str:
    """What its singular and its plural both have."""
    one = singular(word)
    return next(word[:end] for end in range(len(word), -1, -1) if one.startswith(word[:end]))
