"""Keeps a result of very many rows in a temporary file or in its engine, to be read a page at a time."""

from __future__ import annotations

import marshal
import tempfile
import threading
import weakref
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any, overload

from rejoinder.reply import RejoinderError

MOST_ROWS_IN_MEMORY = 50_000
PAGE = 1000

Row = list[Any]


def kept(rows: Iterable[Row]) -> Sequence[Row]:
    """A list, unless there are too many."""
    rows = iter(rows)
    first = list(islice(rows, MOST_ROWS_IN_MEMORY + 1))
    if len(first) <= MOST_ROWS_IN_MEMORY:
        return first
    try:
        return _PagedRows(chain(first, rows))
    except OSError as error:
        raise RejoinderError(
            f"So many rows need a temporary file, which failed: {error.strerror}."
        ) from error


class _PagedRows(Sequence[Row]):
    def __init__(self, rows: Iterator[Row]) -> None:
        self._file = tempfile.TemporaryFile()  # noqa: SIM115
        weakref.finalize(self, self._file.close)
        self._lock = threading.Lock()
        self._offsets, self._length = [0], 0
        while page := list(islice(rows, PAGE)):
            self._offsets.append(self._offsets[-1] + self._file.write(marshal.dumps(page)))
            self._length += len(page)
        self._file.flush()
        self._latest: tuple[int, list[Row]] = (-1, [])

    def __len__(self) -> int:
        return self._length

    def __iter__(self) -> Iterator[Row]:
        return chain.from_iterable(map(self._page, range(len(self._offsets) - 1)))

    @overload
    def __getitem__(self, place: int) -> Row: ...

    @overload
    def __getitem__(self, place: slice) -> list[Row]: ...

    def __getitem__(self, place: int | slice) -> Row | list[Row]:
        if isinstance(place, slice):
            return [self[index] for index in range(self._length)[place]]
        number, index = divmod(range(self._length)[place], PAGE)
        return self._page(number)[index]

    def _page(self, number: int) -> list[Row]:
        with self._lock:
            if self._latest[0] != number:
                start, end = self._offsets[number : number + 2]
                self._file.seek(start)
                self._latest = number, marshal.loads(self._file.read(end - start))
            return self._latest[1]


class DeferredRows(Sequence[Row]):
    """The first rows of a long result. The rest stay in the engine until one of them is wanted."""

    def __init__(self, first: list[Row], length: int, again: Callable[[], Iterable[Row]]) -> None:
        self._first, self._length, self._again = first, length, again
        self._all: Sequence[Row] | None = None

    def __len__(self) -> int:
        return self._length

    def __iter__(self) -> Iterator[Row]:
        yield from self._first
        yield from islice(self._whole(), len(self._first), None)

    @overload
    def __getitem__(self, place: int) -> Row: ...

    @overload
    def __getitem__(self, place: slice) -> list[Row]: ...

    def __getitem__(self, place: int | slice) -> Row | list[Row]:
        if isinstance(place, slice):
            return [self[index] for index in range(self._length)[place]]
        index = range(self._length)[place]
        return self._first[index] if index < len(self._first) else self._whole()[index]

    def _whole(self) -> Sequence[Row]:
        if self._all is None:
            self._all = kept(chain(self._first, self._others()))
            self._length = len(self._all)
        return self._all

    def _others(self) -> Iterator[Row]:
        """A query with no order of its own may give its rows in another the second time."""
        seen, rows = Counter(map(tuple, self._first)), iter(self._again())
        for row in rows:
            if (key := tuple(row)) not in seen:
                yield row
            elif seen[key] > 1:
                seen[key] -= 1
            else:
                del seen[key]
                if not seen:
                    break
        yield from rows
