"""Years, quarters, months and days as the names of columns and sheets, and in cells."""

from __future__ import annotations

import re
from typing import NamedTuple

from rejoinder_plugins.english.numerals import MONTHS
from rejoinder_plugins.tables.cells.dates import full_year, read_date

_YEAR = r"(?P<year>(?:1[89]|20)\d\d)"
_SHORT_YEAR = r"'?(?P<year>(?:19|20)?\d\d)"
_MONTH = rf"(?P<name>{'|'.join(f'{name[:3]}(?:{name[3:]})?' for name in MONTHS)}|sept)\.?"
_QUARTER = r"q(?:tr|uarter)? ?(?P<quarter>[1-4])"
_PATTERNS = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"(?:fy|cy|yr?|year|x)?[ _]?{_YEAR}(?:\.0| \[yr\d+\])?",
        rf"fy ?{_SHORT_YEAR}",
        rf"{_MONTH}(?:[-/_ ]?{_SHORT_YEAR})?",
        rf"{_YEAR}[-/_ ]{_MONTH}",
        rf"{_YEAR}[-/_m](?P<month>0[1-9]|1[0-2])",
        rf"(?P<month>0?[1-9]|1[0-2])[-/]{_YEAR}",
        rf"{_QUARTER}(?:(?:[-/_ ]|(?='))(?:fy)?{_SHORT_YEAR})?",
        rf"{_YEAR}[-/_ ]?{_QUARTER}",
    )
]
_MONTH_NUMBERS = {name[:3]: number for name, number in MONTHS.items()}


class Period(NamedTuple):
    unit: str
    """year, quarter, month or day."""
    year: int = 0
    month: int = 0
    """The first, of a quarter."""
    day: int = 0


def read_period(text: str, day_first: bool = True) -> Period | None:
    if len(text) > 30:
        return None
    if date := read_date(text):
        iso = (date.day_first if day_first else None) or date.month_first or date.day_first or ""
        return Period("day", *map(int, iso.split("-"))) if len(iso) == 10 else None
    for pattern in _PATTERNS:
        if match := pattern.fullmatch(text):
            parts = {name: part for name, part in match.groupdict().items() if part}
            year = full_year(int(parts["year"])) if "year" in parts else 0
            if "quarter" in parts:
                return Period("quarter", year, int(parts["quarter"]) * 3 - 2)
            month = (
                _MONTH_NUMBERS[parts["name"][:3].lower()] if "name" in parts else int(parts.get("month", 0))
            )
            return Period("month" if month else "year", year, month)
    return None
