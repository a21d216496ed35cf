"""Dates in figures, with the names of months, and as counts of days or seconds."""

from __future__ import annotations

import datetime
import re
from functools import lru_cache
from typing import NamedTuple

from rejoinder_plugins.english.numerals import MONTHS

_TIME = (
    r"(?:(?:T|,? +(?:at )?)(\d\d?):(\d\d)(?::(\d\d)(\.\d+)?)? ?([AaPp][Mm])?"
    r"(Z|[-+]\d\d(?::?\d\d)?)?(?: ?UTC| ?GMT)?)?"
)
_DATE = re.compile(rf"(\d{{4}}|\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{{4}}|\d\d?){_TIME}", re.ASCII)
_MONTH_NUMBERS = {name[:3]: number for name, number in MONTHS.items()}
_MONTH = rf"(?P<name>{'|'.join(f'{name[:3]}(?:{name[3:]})?' for name in MONTHS)}|sept)(?![a-z])\.?"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?"
_NAMED = [
    re.compile(f"{_WEEKDAY}{pattern}{_TIME}", re.IGNORECASE | re.ASCII)
    for pattern in (
        rf"{_DAY}\.?(?: of)?[-/ ]?{_MONTH},?[-/ ]?(?P<year>\d{{4}}|\d\d)",
        rf"{_MONTH}[-/ ]{_DAY},?[-/ ](?P<year>\d{{4}}|(?<=, )\d\d)",
        rf"(?P<year>\d{{4}})[-/ ]{_MONTH}[-/ ]{_DAY}",
    )
]
_WITHIN_TEXT = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        r"^(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)(?!\d)",
        r"^(?P<month>\d\d?)[-/.](?P<day>\d\d?)[-/.](?P<year>\d{4})",
        rf"\b{_DAY}[ -]{_MONTH}(?:,?[ -](?P<year>\d{{4}}))?",
        rf"\b{_MONTH} {_DAY}\b(?:[-–]\d\d?)?(?:,? (?P<year>\d{{4}}))?",
        rf"\b{_MONTH},?[ -](?P<year>\d{{4}})",
        r"^(?P<year>\d{4})$",
    )
]
_ISO = re.compile(r"\d{4}-\d\d-\d\d(?: (?!00:00:00)\d\d:\d\d:\d\d)?", re.ASCII)
_SERIAL_ZERO = datetime.datetime(1899, 12, 30)
LAST_YEAR_OF_TWO_DIGITS = 2049
SERIAL_DAYS = range(20_000, 60_000)
"""A spreadsheet's numbers for the days from 1954 to 2064."""
EPOCH_SECONDS = range(315_532_800, 2_524_608_000)
"""Unix times from 1980 to 2049."""
JULIAN_DAYS = range(2_440_588, 2_469_808)
"""SQLite's numbers for the days from 1970 to 2049."""
_JULIAN_SERIAL_ZERO = 2_415_018.5
_EPOCH = datetime.datetime(1970, 1, 1)
_COMPACT_DAYS = range(1900_01_01, 2100_01_01)


class Date(NamedTuple):
    """A cell as ISO text if its day comes first, and if its month does."""

    day_first: str | None
    month_first: str | None
    short_year: bool = False
    spelling: int = 0
    """0 in figures, or else which of the ways to name the month it has."""


def are_all_iso(texts: list[str]) -> bool:
    """A quick test for the commonest kind of column: dates that need no rewriting."""
    try:
        return all(map(_ISO.fullmatch, texts)) and all(map(datetime.datetime.fromisoformat, texts))
    except ValueError:
        return False


@lru_cache(maxsize=20_000)
def read_date(text: str) -> Date | None:
    """A cell that is one whole date, perhaps with a time, and no more."""
    if (parts := _DATE.fullmatch(text)) is None:
        return _named(text) if 6 < len(text) < 60 else None
    if (time := _time(*parts.groups()[4:])) is None:
        return None
    first, separator, second, third = parts.groups()[:4]
    if len(first) == 4:
        iso = _iso(int(first), second, third, time)
        return Date(iso, iso) if iso else None
    year, short_year = int(third), len(third) < 4
    if short_year:
        # Scores and version numbers look like this too.
        if len(third) == 1 or (separator != "/" and len(first + second) < 4):
            return None
        year = full_year(year)
    day_first, month_first = _iso(year, second, first, time), _iso(year, first, second, time)
    if separator == "." and day_first:
        month_first = None
    return Date(day_first, month_first, short_year) if day_first or month_first else None


def _named(text: str) -> Date | None:
    for spelling, pattern in enumerate(_NAMED, 1):
        if (parts := pattern.fullmatch(text)) and (time := _time(*parts.groups()[3:])) is not None:
            month = str(_MONTH_NUMBERS[parts["name"][:3].lower()])
            iso = _iso(full_year(int(parts["year"])), month, parts["day"], time)
            return Date(iso, iso, spelling=spelling) if iso else None
    return None


def full_year(year: int) -> int:
    return year if year > 99 else year + (2000 if year + 2000 <= LAST_YEAR_OF_TWO_DIGITS else 1900)


def date_within(text: str, day_first: bool) -> str | None:
    """A date among other words, or a part of one, with zeros for the parts that are not given."""
    for pattern in _WITHIN_TEXT:
        if match := pattern.search(text):
            parts = {name: part for name, part in match.groupdict().items() if part}
            year, day = int(parts.get("year", 0)), int(parts.get("day", 0))
            month = (
                _MONTH_NUMBERS[parts["name"][:3].lower()] if "name" in parts else int(parts.get("month", 0))
            )
            if day_first and pattern is _WITHIN_TEXT[1]:
                day, month = month, day
            return f"{year:04}-{month:02}-{day:02}" if month <= 12 and day <= 31 else None
    return None


def counting_of(number: float) -> str:
    """How a number could stand for a date: as a serial, Julian, compact or epoch one, or not at all."""
    if not abs(number) < 1e19:
        return ""
    whole = int(number)
    if whole in SERIAL_DAYS:
        return "serial"
    if whole in JULIAN_DAYS:
        return "julian"
    if whole in _COMPACT_DAYS:
        return "compact" if whole == number and _compact(whole) else ""
    return "epoch" if any(whole // 1000**power in EPOCH_SECONDS for power in range(4)) else ""


def from_count(number: float) -> str | None:
    """45322, 20240131 or 1706659200 as a date. A Unix time may be in any unit down to nanoseconds."""
    counting = counting_of(number)
    if counting in ("", "compact"):
        return _compact(int(number)) if counting else None
    if counting in ("serial", "julian"):
        days = number - _JULIAN_SERIAL_ZERO * (counting == "julian")
        moment = _SERIAL_ZERO + datetime.timedelta(seconds=round(days * 86400))
    else:
        while number >= EPOCH_SECONDS.stop:
            number //= 1000
        moment = _EPOCH + datetime.timedelta(seconds=int(number))
    return moment.isoformat(" ").removesuffix(" 00:00:00")


def _compact(number: int) -> str | None:
    return _iso(number // 10_000, str(number // 100 % 100), str(number % 100), "")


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
    zone = f"{zone}:00" if zone and len(zone) == len("+09") else zone
    time = f" {hours:02}:{minute}:{second or '00'}{fraction or ''}{zone or ''}"
    return "" if time == " 00:00:00" else time
