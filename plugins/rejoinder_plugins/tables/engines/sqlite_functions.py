"""The functions that the other engines have and SQLite lacks."""

from __future__ import annotations

import datetime
import math
import re
import sqlite3
import unicodedata
from collections import deque
from collections.abc import Callable
from functools import partial
from typing import Any

_ACCENTS = re.compile("[\u0300-\u036f]")


def folded(cell: Any) -> str | None:
    """Text with no case or accents."""
    if cell is None:
        return None
    text = str(cell).lower()
    return text if text.isascii() else _ACCENTS.sub("", unicodedata.normalize("NFD", text))


def _sortable(cell: Any) -> Any:
    """Numbers among texts keep their own order, and an empty text is missing."""
    return (folded(cell) or None) if isinstance(cell, str) else cell


def instant(cell: Any) -> str | None:
    """A time as it is in UTC. One with no offset is taken as it stands."""
    try:
        time = datetime.datetime.fromisoformat(cell)
        return (time.replace(tzinfo=None) - (time.utcoffset() or datetime.timedelta())).isoformat(" ")
    except (TypeError, ValueError, OverflowError):
        return None


def iso_week(cell: Any) -> str | None:
    try:
        year, week, _ = datetime.date.fromisoformat(str(cell)[:10]).isocalendar()
    except ValueError:
        return None
    return f"{year:04}-W{week:02}"


def _regexp_extract(cell: Any, pattern: str, group: int) -> str | None:
    match = None if cell is None else re.search(pattern, str(cell))
    return match[group] if match else None


def _floor(number: Any) -> int | None:
    return math.floor(number) if isinstance(number, int | float) and abs(number) < 2**63 else None


def _percentile(rows: list[tuple[float, ...]]) -> float:
    numbers = sorted(row[0] for row in rows)
    below, part = divmod(rows[0][1] * (len(numbers) - 1), 1)
    low = numbers[int(below)]
    return low * (1 - part) + numbers[int(below) + 1] * part if part else low


def _products(rows: list[tuple[float, ...]], first: int, second: int) -> float:
    """The sum of the products of two columns' distances from their means."""
    one, other = (math.fsum(row[place] for row in rows) / len(rows) for place in (first, second))
    return math.fsum((row[first] - one) * (row[second] - other) for row in rows)


def _variance(rows: list[tuple[float, ...]]) -> float | None:
    return _products(rows, 0, 0) / (len(rows) - 1) if len(rows) > 1 else None


def _deviation(rows: list[tuple[float, ...]]) -> float | None:
    return None if (variance := _variance(rows)) is None else math.sqrt(variance)


def _correlation(rows: list[tuple[float, ...]]) -> float | None:
    spread = math.sqrt(_products(rows, 0, 0) * _products(rows, 1, 1))
    return _products(rows, 0, 1) / spread if spread else None


class _OfNumbers:
    """An aggregate, and a window function, over the rows whose arguments are all numbers."""

    def __init__(self, work_out: Callable[[list[tuple[float, ...]]], float | None]) -> None:
        self._work_out = work_out
        self._rows: deque[tuple[float, ...]] = deque()

    def step(self, *row: Any) -> None:
        if all(isinstance(cell, int | float) for cell in row):
            self._rows.append(row)

    def inverse(self, *row: Any) -> None:
        if all(isinstance(cell, int | float) for cell in row):
            self._rows.popleft()

    def value(self) -> float | None:
        return self._work_out(list(self._rows)) if self._rows else None

    finalize = value


_SCALARS: dict[str, Callable[..., Any]] = {
    "folded": folded,
    "sortable": _sortable,
    "instant": instant,
    "iso_week": iso_week,
    "regexp_extract": _regexp_extract,
    "floor": _floor,
}
_AGGREGATES = {
    "percentile_cont": (2, _percentile),
    "var_samp": (1, _variance),
    "stddev_samp": (1, _deviation),
    "corr": (2, _correlation),
}


def register(connection: sqlite3.Connection) -> None:
    for name, function in _SCALARS.items():
        connection.create_function(name, function.__code__.co_argcount, function, deterministic=True)
    for name, (arguments, work_out) in _AGGREGATES.items():
        aggregate: Any = partial(_OfNumbers, work_out)
        connection.create_window_function(name, arguments, aggregate)
