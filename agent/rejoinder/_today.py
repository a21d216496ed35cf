"""Today's date, which is an input like any other."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date

from rejoinder.reply import RejoinderError

VARIABLE = "REJOINDER_TODAY"
_fixed: ContextVar[date | None] = ContextVar("today", default=None)


def today() -> date:
    """The day of the conversation that is being answered, or else REJOINDER_TODAY, or else the clock's."""
    if (fixed := _fixed.get()) is not None:
        return fixed
    return as_day(text, VARIABLE) if (text := os.environ.get(VARIABLE)) else date.today()


def as_day(given: date | str, source: str) -> date:
    try:
        return date.fromisoformat(given.strip() if isinstance(given, str) else given.isoformat()[:10])
    except ValueError:
        raise RejoinderError(f'{source} is "{given}", and must be a date such as 2024-05-15.') from None


@contextmanager
def on_day(day: date | None) -> Iterator[None]:
    token = _fixed.set(day)
    try:
        yield
    finally:
        _fixed.reset(token)
