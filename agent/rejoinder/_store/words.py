"""The store of the words that saved conversations were taught. docs/words.md describes the format."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from rejoinder._store.codec import Encoder, UnknownRecord, decode
from rejoinder._store.database import Store


class Kept(NamedTuple):
    word: str
    meaning: Any
    """As a glossary's `detach` gave it."""


class WordStore(Store):
    file_name = "words.sqlite"
    contents = "learned words"
    format_version = 1

    def all(self) -> list[Kept]:
        """Oldest first, without those of plugins that are not loaded."""
        found = []
        with self.transaction():
            for word, text in self.db.execute("select word, meaning from words order by id").fetchall():
                try:
                    found.append(Kept(word, decode(text)))
                except UnknownRecord:
                    continue
                except (ValueError, TypeError, KeyError) as fault:
                    raise self.fault() from fault
        return found

    def change(self, dropped: Iterable[Kept], added: Iterable[Kept]) -> None:
        text = Encoder().text
        with self.transaction():
            for word, meaning in dropped:
                self.db.execute("delete from words where word = ? and meaning = ?", [word, text(meaning)])
            for word, meaning in added:
                self.db.execute("replace into words (word, meaning) values (?, ?)", [word, text(meaning)])

    def _create_tables(self) -> None:
        words = self.db.table("words").create({"id": int, "word": str, "meaning": str}, pk="id")
        words.create_index(["word", "meaning"], unique=True)
