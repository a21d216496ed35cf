"""Puts values into words, for readings and replies."""

from __future__ import annotations

from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any

from rejoinder_plugins.english.inflection import plural

_UNITS = (("day", 86_400), ("hour", 3600), ("minute", 60), ("second", 1))


def shown(value: Any) -> str:
    match value:
        case None:
            return "not set"
        case bool():
            return "yes" if value else "no"
        case datetime():
            return f"{shown(value.date())} at {shown(value.time())}"
        case date():
            return f"{value:%A} {value.day} {value:%B %Y}"
        case time():
            return f"{value:%H:%M}"
        case timedelta():
            return _length(value)
        case list() | tuple() | set() | frozenset():
            return ", ".join(map(shown, value if isinstance(value, list | tuple) else sorted(value)))
    return str(value)


def counted(number: int, unit: str) -> str:
    return f"{number} {unit if number == 1 else plural(unit)}"


def _length(length: timedelta) -> str:
    left, parts = round(length.total_seconds()), []
    for unit, size in _UNITS:
        count, left = divmod(left, size)
        parts += [counted(count, unit)] if count else []
    return " ".join(parts) or "0 minutes"


def cell_of(value: Any) -> str | float | None:
    """As a table holds it. A length of time is in minutes."""
    if isinstance(value, timedelta):
        minutes = value / timedelta(minutes=1)
        return int(minutes) if minutes.is_integer() else minutes
    if isinstance(value, date):
        return value.isoformat(" ", "seconds") if isinstance(value, datetime) else value.isoformat()
    if isinstance(value, Decimal):
        return float(value)
    return value if value is None or type(value) in (int, float, str) else shown(value)
