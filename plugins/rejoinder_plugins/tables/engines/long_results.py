"""Keeps a result of very many rows in a temporary file, to be read a page at a time."""

from __future__ import annotations

import marshal
import tempfile
import threading
import weakref
from collections.abc import Iterable, Iterator, Sequence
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
