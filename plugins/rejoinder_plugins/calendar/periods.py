"""Stretches of the calendar, named by their number or by how far they are from today."""

from __future__ import annotations

from calendar import monthrange
from datetime import date, timedelta

from rejoinder.records import record
from rejoinder.reply import RejoinderError

MONTHS_IN = {"month": 1, "quarter": 3, "half": 6, "year": 12, "decade": 120}
DAYS_IN = {"day": 1, "week": 7}


@record
class Period:
    """`unit` is day, week, month, quarter, half, year or decade. `kind` is one of:

    whole     the whole one that is `count` from today's: -1 for last month
    past      the `count` of them that end today
    coming    the `count` of them that start today
    to date   from the start of today's, up to today
    numbered  number `count` of `year`: Q3, or ISO week 5. With no year, a quarter or a half is of every year.
    latest    the last month or decade with the number `count` that has begun: last March, the 80s
    """

    kind: str
    unit: str
    count: int = 0
    year: int = 0

    @property
    def recurs(self) -> bool:
        return self.kind == "numbered" and not self.year and self.unit != "week"

    @property
    def depends_on_today(self) -> bool:
        return self.kind not in ("numbered", "latest")


def resolve(period: Period, today: date) -> tuple[date, date]:
    """Its first and last days. For one that recurs, they are this year's."""
    try:
        return _ends(period, today)
    except (ValueError, OverflowError):
        raise RejoinderError(f"That {period.unit} is not in the calendar.") from None


def _ends(period: Period, today: date) -> tuple[date, date]:
    unit, count, day = period.unit, period.count, timedelta(days=1)
    match period.kind:
        case "past":
            return shifted(today, unit, -count) + day, today
        case "coming":
            return today, shifted(today, unit, count) - day
        case "to date":
            return start_of(today, unit), today
        case "numbered" if unit == "week":
            first = date.fromisocalendar(period.year or today.isocalendar().year, count, 1)
        case "numbered":
            first = date(period.year or today.year, (count - 1) * MONTHS_IN[unit] + 1, 1)
        case "latest" if unit == "decade":
            first = date(today.year - (today.year - count) % 100, 1, 1)
        case "latest":
            first = date(today.year - (count >= today.month), count, 1)
        case _:
            first = shifted(start_of(today, unit), unit, count)
    return first, shifted(first, unit, 1) - day


def start_of(day: date, unit: str) -> date:
    if unit in DAYS_IN:
        return day - timedelta(days=day.weekday() % DAYS_IN[unit])
    months = day.year * 12 + day.month - 1
    year, month = divmod(months - months % MONTHS_IN[unit], 12)
    return date(year, month + 1, 1)


def shifted(day: date, unit: str, count: int) -> date:
    """A month on from 31 January is the last day of February."""
    if unit in DAYS_IN:
        return day + timedelta(days=count * DAYS_IN[unit])
    year, month = divmod(day.year * 12 + day.month - 1 + count * MONTHS_IN[unit], 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))
