"""The value index of small tables, which is held in memory."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from heapq import nsmallest

from rejoinder.selections import Field

LONGEST_VALUE = 200

Entry = tuple[str, Field, str]
"""A folded value, its column, and the value as it is stored."""


class HeldValues:
    def __init__(self, entries: Iterable[Entry]) -> None:
        self._cells: dict[str, list[tuple[Field, str]]] = {}
        self._keys_with_word: dict[str, list[str]] = {}
        self._words: tuple[str, ...] | None = None
        self.longest_phrase = 1
        self.add(entries)

    def add(self, entries: Iterable[Entry]) -> None:
        self._words = None
        for key, field, value in entries:
            if key in self._cells:
                self._cells[key].append((field, value))
                continue
            self._cells[key], words = [(field, value)], key.split()
            self.longest_phrase = max(self.longest_phrase, len(words))
            for word in dict.fromkeys(words):
                self._keys_with_word.setdefault(word, []).append(key)

    def has_all(self, field: Field, key: str) -> bool:
        """Whether it knows every value of the column that has the phrase in it."""
        return True

    def equal_to(self, key: str) -> list[tuple[Field, str]]:
        return self._cells.get(key, [])

    def containing(self, key: str, most_per_column: int) -> list[tuple[Field, str]]:
        rarest: list[str] = []
        for word in key.split():
            if (keys := self._keys_with_word.get(word)) is None:
                return []
            rarest = keys if not rarest or len(keys) < len(rarest) else rarest
        found: dict[Field, list[tuple[Field, str]]] = {}
        for longer in rarest:
            for cell in self._cells[longer] if longer != key and f" {key} " in f" {longer} " else ():
                found.setdefault(cell[0], []).append(cell)
        return [cell for cells in found.values() for cell in cells[:most_per_column]]

    def starting_with(self, prefix: str, most: int) -> tuple[list[str], list[str]]:
        keys = nsmallest(most, (key for key in self._cells if key.startswith(prefix)))
        words = nsmallest(most, (word for word in self.words() if word.startswith(prefix)))
        return [self._cells[key][0][1] for key in keys], words

    def words(self) -> Collection[str]:
        if self._words is None:
            self._words = tuple(filter(str.isalpha, self._keys_with_word))
        return self._words

    def words_like(self, word: str) -> Collection[str]:
        return ()
