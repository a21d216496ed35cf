"""Weights, lengths, durations and times of day."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any, NamedTuple

from rejoinder_plugins.tables.cells.numbers import read_number, simplest


class Unit(NamedTuple):
    name: str
    measures: str
    size: float


_UNITS = {
    "mass": {
        "milligram mg": 0.001, "gram g gr gm gramme": 1, "kilogram kg kilo": 1000, "tonne t": 1e6,
        "ounce oz": 28.349523125, "pound lb": 453.59237,
    },
    "length": {
        "millimeter mm millimetre": 0.001, "centimeter cm centimetre": 0.01, "meter m metre": 1,
        "kilometer km kilometre": 1000, "inch in inches": 0.0254, "foot ft feet": 0.3048, "yard yd": 0.9144,
        "mile mi": 1609.344,
    },
    "volume": {"milliliter ml millilitre": 0.001, "centiliter cl": 0.01, "liter l ltr litre": 1},
    "data": {"byte b": 1, "kilobyte kb": 1e3, "megabyte mb": 1e6, "gigabyte gb": 1e9, "terabyte tb": 1e12},
    "time": {
        "millisecond ms": 0.001, "second s sec": 1, "minute min m mn": 60, "hour h hr": 3600, "day d": 86400,
        "week w wk": 604800, "month mo": 2629800, "year y yr": 31557600,
    },
}  # fmt: skip
UNITS = {
    measures: {
        spelling: Unit(words.split()[0], measures, size)
        for words, size in units.items()
        for word in words.split()
        for spelling in (word, *[f"{word}s"] * (len(word) > 1))
    }
    for measures, units in _UNITS.items()
}
"""For each thing that is measured, its units by their spellings."""

_TERM = re.compile(r"(\d+(?:[.,]\d+)*) ?([a-z]+)\.?,? ?(?:and )?")
_SIXTIETHS = re.compile(r"(-)?(?:(\d+) days?,? )?(\d{1,6}):([0-5]\d)(?::([0-5]\d))?(\.\d+)?")
_HALF_DAY = re.compile(r"(1[0-2]|0?[1-9])(?:[:.]([0-5]\d)(?::([0-5]\d))?)? ?([ap])\.?m\.?", re.IGNORECASE)
_HOURS_THEN_MINUTES = re.compile(r"\d+ ?h ?[0-5]\d")
_ISO_DURATION = re.compile(r"p(?:(\d+d))?t((?:[\d.]+[hms])+)")


@lru_cache(maxsize=20_000)
def terms(text: str) -> tuple[tuple[float, str], ...]:
    """Each number with its unit's spelling, of "2 kg", "1h 30m" or "5 lb 3 oz". Of other text, none."""
    if len(text) > 60:
        return ()
    if (number := read_number(text)) and number.suffix and not number.sign:
        return ((number.value(), number.suffix.lower()),)
    text = text.lower()
    if iso := _ISO_DURATION.fullmatch(text):
        text = (iso[1] or "") + iso[2]
    text += "m" * bool(_HOURS_THEN_MINUTES.fullmatch(text))
    if _TERM.sub("", text):
        return ()
    found = [(read_number(digits.lstrip("0") or "0"), unit) for digits, unit in _TERM.findall(text)]
    return tuple((number.value(), unit) for number, unit in found if number)


class Sixtieths(NamedTuple):
    hours: float
    """What it comes to if it starts with hours."""
    has_seconds: bool
    has_days: bool


def sixtieths(text: str) -> Sixtieths | None:
    """Reads "1:30", "26:30:00" and "1 day, 2:30:00"."""
    if not (match := _SIXTIETHS.fullmatch(text)):
        return None
    minus, days, hours, minutes, seconds, fraction = match.groups()
    last = float(fraction or 0) * (1 if seconds else 60)
    total = int(hours) + int(minutes) / 60 + (int(seconds or 0) + last) / 3600
    # Python writes a negative duration as whole days back, and then a time forward.
    total = total + 24 * int(days) * (-1 if minus else 1) if days else -total if minus else total
    return Sixtieths(total, seconds is not None, days is not None)


def half_day_hours(text: str) -> float | None:
    """The hours since midnight of "1:30 PM"."""
    if not (match := _HALF_DAY.fullmatch(text)):
        return None
    hours, minutes, seconds, half = match.groups()
    return int(hours) % 12 + 12 * (half in "pP") + int(minutes or 0) / 60 + int(seconds or 0) / 3600


def in_unit(unit: Unit, cell: Any) -> float | None:
    """A cell's quantity. A bare number is taken to be in the unit already."""
    if not isinstance(cell, str):
        return cell if isinstance(cell, int | float) else None
    cell, units = cell.strip(), UNITS[unit.measures]
    if unit.measures == "time" and (hours := half_day_hours(cell)) is not None:
        size = hours * 3600
    elif unit.measures == "time" and (clock := sixtieths(cell)):
        size = clock.hours * (3600 if clock.has_seconds or unit.size >= 3600 else 60)
    elif found := terms(cell):
        if not all(spelling in units for _, spelling in found):
            return None
        size = sum(number * units[spelling].size for number, spelling in found)
    else:
        return simplest(bare.value()) if (bare := read_number(cell)) else None
    amount: float = simplest(float(f"{size / unit.size:.14g}"))
    return amount
