"""Reads numbers and dates out of cells that hold them as text. SQL calls these as functions."""

from __future__ import annotations

import datetime
import re
import sqlite3
import statistics
from typing import Any

from rejoinder.words import fold
from rejoinder_plugins.english.numerals import MONTHS

_NUMBER = re.compile(
    r"[^\w-]{0,3}(?:[A-Z]{0,2}\$|T(?=\d))?([-−]?)[$€£]?(\d{1,3}(?:,\d{3})+(?!\d)|\d+|(?=\.\d))((?::\d\d)*)(\.\d+)?"
    r"(?:\s*(thousand|million|billion))?"
)
_SCALES = {None: 1, "thousand": 10**3, "million": 10**6, "billion": 10**9}
_MONTH_NUMBERS = {name[:3]: number for name, number in MONTHS.items()}
_MONTH = rf"\b(?P<name>{'|'.join(f'{name[:3]}(?:{name[3:]})?' for name in MONTHS)}|sept)\b\.?"
_DATES = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        r"^(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)(?!\d)",
        r"^(?P<month>\d\d?)[-/.](?P<day>\d\d?)[-/.](?P<year>\d{4})",
        rf"\b(?P<day>\d\d?)-{_MONTH}-(?P<short_year>\d\d)$",
        rf"\b(?P<day>\d\d?)(?:st|nd|rd|th)?[ -]{_MONTH}(?:,?[ -](?P<year>\d{{4}}))?",
        rf"{_MONTH} (?P<day>\d\d?)(?:st|nd|rd|th)?\b(?:[-–]\d\d?)?(?:,? (?P<year>\d{{4}}))?",
        rf"{_MONTH},? (?P<year>\d{{4}})",
        r"^(?P<year>\d{4})$",
    )
]
FIRST_SHORT_YEAR_OF_1900S = 50
WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


def as_number(cell: Any) -> float | None:
    """The number that a cell starts with: "1,200 kg", "$5", "3rd", or "1:02.5" in seconds."""
    if not isinstance(cell, str):
        return cell if isinstance(cell, int | float) else None
    if not (match := _NUMBER.match(cell)):
        return None
    sign, whole, sixtieths, fraction, scale = match.groups()
    number = float(whole.replace(",", "") or 0)
    for part in sixtieths.split(":")[1:]:
        number = number * 60 + int(part)
    number = float(f"{number:.0f}{fraction or ''}") * _SCALES[scale] * (-1 if sign else 1)
    return int(number) if number.is_integer() and abs(number) < 2**53 else number


def as_date(cell: Any, day_first: bool = False) -> str | None:
    """A date as YYYY-MM-DD, with zeros for the parts that the cell does not give."""
    for pattern in _DATES if cell is not None else ():
        if match := pattern.search(str(cell)):
            parts = {name: text for name, text in match.groupdict().items() if text}
            year, day = int(parts.get("year", 0)), int(parts.get("day", 0))
            month = (
                _MONTH_NUMBERS[parts["name"][:3].lower()] if "name" in parts else int(parts.get("month", 0))
            )
            if "short_year" in parts:
                year = int(parts["short_year"])
                year += 1900 if year >= FIRST_SHORT_YEAR_OF_1900S else 2000
            if day_first and pattern is _DATES[1]:
                day, month = month, day
            return f"{year:04}-{month:02}-{day:02}" if month <= 12 and day <= 31 else None
    return None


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
    connection.create_function("as_number", 1, as_number, deterministic=True)
    connection.create_function("as_date", -1, as_date, deterministic=True)
    connection.create_function("weekday", 1, weekday, deterministic=True)
    connection.create_function("has_words", 2, has_words, deterministic=True)
    connection.create_aggregate("median", 1, _Median)
