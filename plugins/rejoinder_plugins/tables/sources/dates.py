"""Dates written in figures."""

from __future__ import annotations

import datetime
import re
from functools import lru_cache
from typing import NamedTuple

_DATE = re.compile(
    r"(\d{4}|\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d?)"
    r"(?:(?:T|,? +)(\d\d?):(\d\d)(?::(\d\d)(\.\d+)?)? ?([AaPp][Mm])?(Z|[-+]\d\d:?\d\d)?)?",
    re.ASCII,
)
_ISO = re.compile(r"\d{4}-\d\d-\d\d(?: (?!00:00:00)\d\d:\d\d:\d\d)?", re.ASCII)
_SERIAL_ZERO = datetime.datetime(1899, 12, 30)
LAST_YEAR_OF_TWO_DIGITS = 2049
SERIAL_DAYS = range(20_000, 60_000)
"""A spreadsheet's numbers for the days from 1954 to 2064."""


class Date(NamedTuple):
    """A cell as ISO text if its day comes first, and if its month does."""

    day_first: str | None
    month_first: str | None
    short_year: bool = False


def are_all_iso(texts: list[str]) -> bool:
    """A quick test for the commonest kind of column: dates that need no rewriting."""
    try:
        return all(map(_ISO.fullmatch, texts)) and all(map(datetime.datetime.fromisoformat, texts))
    except ValueError:
        return False


@lru_cache(maxsize=20_000)
def read_date(text: str) -> Date | None:
    if (parts := _DATE.fullmatch(text)) is None or (time := _time(*parts.groups()[4:])) is None:
        return None
    first, separator, second, third = parts.groups()[:4]
    if len(first) == 4:
        iso = _iso(int(first), second, third, time)
        return Date(iso, iso) if iso else None
    year, short_year = int(third), len(third) < 4
    if short_year:
        # Scores and version numbers look like this too.
        if len(third) == 1 or separator == "-" or (separator == "." and len(first + second) < 4):
            return None
        year += 2000 if year + 2000 <= LAST_YEAR_OF_TWO_DIGITS else 1900
    day_first, month_first = _iso(year, second, first, time), _iso(year, first, second, time)
    if separator == "." and day_first:
        month_first = None
    return Date(day_first, month_first, short_year) if day_first or month_first else None


def from_serial(days: float) -> str:
    moment = _SERIAL_ZERO + datetime.timedelta(seconds=round(days * 86400))
    return moment.isoformat(" ").removesuffix(" 00:00:00")


def _iso(year: int, month: str, day: str, time: str) -> str | None:
    try:
        return datetime.date(year, int(month), int(day)).isoformat() + time
    except ValueError:
        return None


def _time(
    hour: str | None,
    minute: str,
    second: str | None,
    fraction: str | None,
    half: str | None,
    zone: str | None,
) -> str | None:
    if hour is None:
        return ""
    hours = int(hour) % 12 + (12 if half.lower() == "pm" else 0) if half else int(hour)
    if hours > 23 or int(minute) > 59:
        return None
    time = f" {hours:02}:{minute}:{second or '00'}{fraction or ''}{zone or ''}"
    return "" if time == " 00:00:00" else time
