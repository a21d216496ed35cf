"""Long lists in a key-value store, and changes to the store that can be thrown away."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping, MutableMapping
from typing import Any

PAGE = 64


class Draft:
    """Reads through to a store, and holds back its own writes until `commit`. None is an absent value."""

    def __init__(self, store: MutableMapping[str, Any]) -> None:
        self._store = store
        self._changes: dict[str, Any] = {}

    def get(self, key: str) -> Any:
        return self._changes[key] if key in self._changes else self._store.get(key)

    def set(self, key: str, value: Any) -> None:
        self._changes[key] = value

    def commit(self) -> None:
        for key, value in self._changes.items():
            self._store[key] = value
        self._changes = {}

    def clear(self) -> None:
        self._changes = dict.fromkeys(self._store)


class Pages:
    """Lists of immutable values. An append copies one page, so its cost does not grow with the list.

    A list's own key holds the number of its full pages and its last page.
    """

    def __init__(self, draft: Draft) -> None:
        self._draft = draft

    def size(self, key: str) -> int:
        """The length of the list, or more if entries have been removed from full pages."""
        full, last = self._draft.get(key) or (0, ())
        return int(full * PAGE + len(last))

    def append(self, key: str, entry: Any) -> None:
        full, last = self._draft.get(key) or (0, ())
        if len(last) == PAGE:
            self._draft.set(f"{key}|{full}", last)
            full, last = full + 1, ()
        self._draft.set(key, (full, (*last, entry)))

    def newest_first(self, key: str) -> Iterator[Any]:
        return newest_first(self._draft, key)

    def sorted_from(self, key: str, is_early: Callable[[Any], bool]) -> Iterator[Any]:
        """The early entries, newest first, of a list that has them all before the others."""
        full, last = self._draft.get(key) or (0, ())

        def page(number: int) -> tuple[Any, ...]:
            return tuple(last if number == full else self._draft.get(f"{key}|{number}") or ())

        def starts_late(number: int) -> bool:
            first = next((entries[0] for entries in map(page, range(number, full + 1)) if entries), None)
            return first is None or not is_early(first)

        for number in reversed(range(bisect_left(range(full + 1), True, key=starts_late))):
            entries = page(number)
            yield from reversed(entries[: bisect_left(entries, True, key=lambda entry: not is_early(entry))])

    def remove(self, key: str, entry: Any) -> None:
        full, last = self._draft.get(key) or (0, ())
        if entry in last:
            last = tuple(other for other in last if other != entry)
            self._draft.set(key, (full, last) if full or last else None)
            return
        for page in reversed(range(full)):
            if entry in (entries := self._draft.get(f"{key}|{page}") or ()):
                self._draft.set(f"{key}|{page}", tuple(other for other in entries if other != entry) or None)
                return


def newest_first(store: Draft | Mapping[str, Any], key: str) -> Iterator[Any]:
    full, last = store.get(key) or (0, ())
    yield from reversed(last)
    for page in reversed(range(full)):
        yield from reversed(store.get(f"{key}|{page}") or ())
