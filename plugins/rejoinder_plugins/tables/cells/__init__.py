"""The one reader of numbers and dates in cells, both when a file is opened and when a query runs."""

from __future__ import annotations

import datetime
import sqlite3
import statistics
from collections.abc import Callable
from functools import partial
from typing import Any

from rejoinder.words import fold
from rejoinder_plugins.tables.cells.dates import date_within, from_count, read_date
from rejoinder_plugins.tables.cells.numbers import PLAIN, leading_number, read_number, simplest
from rejoinder_plugins.tables.cells.periods import read_period
from rejoinder_plugins.tables.cells.quantities import UNITS, in_unit

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


def as_number(cell: Any) -> float | None:
    """The number that a cell is, or else starts with: "1,200 kg", "$5", "3rd", or "1:02.5" in seconds."""
    if not isinstance(cell, str):
        return cell if isinstance(cell, int | float) else None
    number, found = read_number(cell), None
    if number and not (number.suffix or number.is_marked):
        found = number.value()
    elif number or (date := read_date(cell)) is None or date.short_year:
        found = leading_number(cell)
    value: float | None = simplest(found)
    return value


def as_amount(cell: Any, mark: int = 0) -> float | None:
    """The same, in a column where "(2)" is negative and "3m" is three million."""
    number = read_number(cell.strip()) if isinstance(cell, str) else None
    return simplest(number.scaled(mark)) if number else as_number(cell)


def as_date(cell: Any, day_first: bool = False) -> str | None:
    """A date as YYYY-MM-DD and any time, with zeros for the parts that the cell does not give."""
    if cell is None:
        return None
    if date := read_date(str(cell)):
        return date.day_first if day_first else date.month_first
    return date_within(str(cell), day_first)


def as_counted_date(cell: Any) -> str | None:
    """A date in a column that has some or all of them as numbers."""
    if isinstance(cell, int | float) or (isinstance(cell, str) and PLAIN.fullmatch(cell)):
        return from_count(float(cell))
    return as_date(cell) or as_date(cell, True)


def as_period(cell: Any) -> str | None:
    """The first day of a month or quarter, such as "Nov-23" or "1998 Q1"."""
    period = read_period(cell.strip()) if isinstance(cell, str) else None
    return f"{period.year:04}-{period.month:02}-01" if period and period.year and period.month else None


READERS: dict[str, Callable[[Any], Any]] = {
    "cast": as_number,
    "as_number": as_number,
    "as_amount": as_amount,
    "as_amount_with_comma": partial(as_amount, mark=1),
    "as_date": as_date,
    "day_first": partial(as_date, day_first=True),
    "as_counted_date": as_counted_date,
    "as_period": as_period,
    "as_time_of_day": partial(in_unit, UNITS["time"]["hour"]),
    **{f"in_{unit.name}": partial(in_unit, unit) for units in UNITS.values() for unit in units.values()},
}
"""How a query gets at the value in a cell that is kept as written, for each `Column.reader`."""
DATE_READERS = frozenset({"as_date", "day_first", "as_counted_date", "as_period"})


def weekday(date: Any) -> str | None:
    try:
        return WEEKDAYS[datetime.date.fromisoformat(str(date)[:10]).weekday()]
    except ValueError:
        return None


def has_words(cell: Any, words: str) -> bool:
    return f" {words} " in f" {fold(str(cell))} "


class _Median:
    def __init__(self) -> None:
        self._numbers: list[float] = []

    def step(self, number: Any) -> None:
        if isinstance(number, int | float):
            self._numbers.append(number)

    def finalize(self) -> Any:
        return statistics.median(self._numbers) if self._numbers else None


def register(connection: sqlite3.Connection) -> None:
    for name, reader in READERS.items():
        connection.create_function(name, 1, reader, deterministic=True)
    connection.create_function("weekday", 1, weekday, deterministic=True)
    connection.create_function("has_words", 2, has_words, deterministic=True)
    connection.create_aggregate("median", 1, _Median)
