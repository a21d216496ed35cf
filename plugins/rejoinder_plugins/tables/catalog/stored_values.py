"""The value index of large files, which lives in the cache and not in memory."""

from __future__ import annotations

import json
import sqlite3
import sys
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from string import ascii_lowercase

from rejoinder.selections import Field
from rejoinder_plugins.tables.catalog.held_values import Entry
from rejoinder_plugins.tables.sources.cache import cached
from rejoinder_plugins.tables.sources.progress import Progress

ALPHABETICAL_NEIGHBOURS = 1000
LONGEST_MISSPELLING = 30
_BATCH = 20_000
_TABLES = """
    create table cells (key, field, value);
    create virtual table phrases using fts5(key, content='', columnsize=0, tokenize="ascii tokenchars '+#'");
    create virtual table temp.terms using fts5vocab(main, phrases, row);
    create table words (word primary key) without rowid;
    create table summary (longest_phrase, letters);
    create table columns (field, last_rowid);
"""
_FINISHING = (
    "insert into columns select field, max(rowid) from cells group by field",
    "create index by_key on cells (key)",
    "insert into phrases (rowid, key) select rowid, key from cells",
    "insert into words select term from terms where term not glob '*[0-9+#]*'",
)
_WORDS_LIKE = """
    select word from words where word in (select value from json_each(:edits))
    union select * from (select word from words where word > :word order by word limit :count)
    union select * from (select word from words where word < :word order by word desc limit :count)
"""
_CONTAINING = """
    select field, value from phrases(?) cross join cells on cells.rowid = phrases.rowid
    where phrases.rowid > ? and cells.key != ? limit ?
"""


class StoredValues:
    def __init__(self, files: Sequence[Path], fields: Sequence[Field], entries: Iterable[Entry]) -> None:
        """`entries` is read only if the files have changed since they were last indexed."""
        self._fields = fields
        self._task = f"Indexing {', '.join(file.name for file in files)}"
        path = cached(f"values of {fields}", files, lambda index: self._build(index, iter(entries)))
        self._index = sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True, check_same_thread=False)
        self.longest_phrase: int
        self.longest_phrase, self._letters = self._index.execute("select * from summary").fetchone()
        self._last_rowids = dict(self._index.execute("select * from columns"))

    def _build(self, index: sqlite3.Connection, entries: Iterator[Entry]) -> None:
        index.executescript(_TABLES)
        numbers = {field: number for number, field in enumerate(self._fields)}
        done, spaces, letters = 0, 0, set(ascii_lowercase)
        with Progress(self._task) as progress:
            while batch := [(key, numbers[field], value) for key, field, value in islice(entries, _BATCH)]:
                index.executemany("insert into cells values (?, ?, ?)", batch)
                spaces = max(spaces, *(row[0].count(" ") for row in batch))
                letters.update(*(row[0] for row in batch if not row[0].isascii()))
                done += len(batch)
                progress.report(f"{done:,} values read")
            for step, statement in enumerate(_FINISHING, 1):
                progress.report(f"sorting {done:,} values, step {step} of {len(_FINISHING)}")
                index.execute(statement)
        # Scripts with thousands of characters sort last, and have too many to try each in every place.
        alphabet = "".join(sorted(filter(str.isalpha, letters))[:120])
        index.execute("insert into summary values (?, ?)", [spaces + 1, alphabet])

    def has_all(self, field: Field, key: str) -> bool:
        return True

    def equal_to(self, key: str) -> list[tuple[Field, str]]:
        rows = self._index.execute("select field, value from cells where key = ?", [key])
        return [(self._fields[number], value) for number, value in rows]

    def containing(self, key: str, most_per_column: int) -> list[tuple[Field, str]]:
        """The cells are in the order of their columns, so a full column is passed over by its last rowid."""
        phrase = '"' + key.replace('"', '""') + '"'
        found: list[tuple[Field, str]] = []
        after = 0
        while rows := self._index.execute(_CONTAINING, [phrase, after, key, most_per_column]).fetchall():
            number = rows[0][0]
            found += [(self._fields[number], value) for other, value in rows if other == number]
            after = self._last_rowids[number]
        return found

    def starting_with(self, prefix: str, most: int) -> tuple[list[str], list[str]]:
        bounds = [prefix, prefix + chr(sys.maxunicode), most]
        cells = "select value, min(rowid) from cells where key between ? and ? group by key limit ?"
        words = "select word from words where word between ? and ? limit ?"
        run = self._index.execute
        return [row[0] for row in run(cells, bounds)], [row[0] for row in run(words, bounds)]

    def words(self) -> Collection[str]:
        return ()

    def words_like(self, word: str) -> Collection[str]:
        """Every word that is one edit away, and those that sort near it, which may be two away."""
        if len(word) > LONGEST_MISSPELLING:
            return ()
        found = self._index.execute(
            _WORDS_LIKE,
            {"word": word, "edits": json.dumps(self._edits(word)), "count": ALPHABETICAL_NEIGHBOURS},
        )
        return [other for (other,) in found]

    def _edits(self, word: str) -> list[str]:
        edits = []
        for place in range(len(word) + 1):
            before, after = word[:place], word[place:]
            edits += [before + after[1:], before + after[1::-1] + after[2:]]
            edits += [before + letter + rest for letter in self._letters for rest in (after, after[1:])]
        return edits
