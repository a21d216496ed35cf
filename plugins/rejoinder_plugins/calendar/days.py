"""Single days, named by their number, by their weekday, or by how far they are from today."""

from __future__ import annotations

from calendar import monthrange
from datetime import date, timedelta

from rejoinder.records import record
from rejoinder.reply import RejoinderError
from rejoinder_plugins.calendar.periods import shifted, start_of

LAST_OF_MONTH = -1
_MONTHS_SEARCHED = 12 * 8 + 1
"""Enough to reach the next 29 February."""


@record
class Day:
    """Zero marks a part that was not given, and Monday is weekday 1.

    `count` of `unit` (day, week, month or year) is a step from today. With a weekday or a day's number, it
    picks the week, month or year that the day is in. `leaning` is "last", or "this" if it may be today.
    """

    year: int = 0
    month: int = 0
    day: int = 0
    weekday: int = 0
    unit: str = ""
    count: int = 0
    leaning: str = ""
    days_later: int = 0
    swappable: bool = False
    """The text does not say which number is the day and which the month."""

    @property
    def floats(self) -> bool:
        """Whether it is the nearest of many, as "Friday" and "the 7th" are."""
        return not (self.year or self.unit or self.leaning == "last")


def resolve(day: Day, today: date, backwards: bool = False) -> date:
    """One that floats is the first from today on, or with `backwards`, the last up to today."""
    try:
        found = _found(day, today, -1 if backwards else 1)
        if day.weekday and found.isoweekday() != day.weekday:
            raise RejoinderError(f"{found.day} {found:%B %Y} is a {found:%A}. Which day do you mean?")
        return found + timedelta(days=day.days_later)
    except (ValueError, OverflowError):
        raise RejoinderError("That day is not in the calendar.") from None


def _found(day: Day, today: date, direction: int) -> date:
    stepped = shifted(today, day.unit, day.count) if day.unit else today
    if day.day and not day.floats:
        return _in_month(day.year or stepped.year, day.month or stepped.month, day.day)
    if day.day:
        months = (shifted(today, "month", direction * step) for step in range(_MONTHS_SEARCHED))
        for month in (month for month in months if day.month in (0, month.month)):
            if day.day <= monthrange(month.year, month.month)[1]:
                found = _in_month(month.year, month.month, day.day)
                if (found - today).days * direction >= 0:
                    return found
        raise ValueError
    if not day.weekday:
        return stepped
    if day.unit:
        return start_of(stepped, "week") + timedelta(days=day.weekday - 1)
    direction = -1 if day.leaning == "last" else direction
    distance = direction * (day.weekday - today.isoweekday()) % 7 or 7 * (day.leaning != "this")
    return today + timedelta(days=direction * distance)


def _in_month(year: int, month: int, day: int) -> date:
    return date(year, month, monthrange(year, month)[1] if day == LAST_OF_MONTH else day)
