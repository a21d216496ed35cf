"""What a reply's columns hold, where the domain has not said."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from datetime import datetime
from typing import Any, TypeGuard

from rejoinder.reply import ColumnKind, Reply

ROWS_JUDGED = 5000
_LARGEST = 1e300
_TIME_HEADING = re.compile(r"(?i:^(year|quarter|month|week|day|hour)$|[ _]year$)|[a-z]Year$")
_ID_HEADING = re.compile(r"(?i:(^|[ _])id$)|[a-z](Id|ID)$")
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d([ T]\d\d:\d\d(:\d\d(\.\d+)?)?)?")


def is_number(value: Any) -> TypeGuard[float]:
    return isinstance(value, int | float) and not isinstance(value, bool)


def is_drawable(value: Any) -> TypeGuard[float]:
    """A number with which a range cannot overflow. NaN fails the comparison too."""
    return is_number(value) and abs(value) <= _LARGEST and not math.isnan(value)


def lower_end(number: float, width: float) -> float:
    """Of the bin that a number is in. The allowance keeps 0.3 out of the bin below, as Vega's does."""
    return round(math.floor(number / width + 1e-9) * width, 12)


def as_moment(value: Any) -> datetime | None:
    """The day or time that a text gives in ISO form, with no time zone."""
    try:
        return (
            datetime.fromisoformat(value) if isinstance(value, str) and _ISO_DATE.fullmatch(value) else None
        )
    except ValueError:
        return None


def has_table(reply: Reply) -> bool:
    if not (reply.rows and reply.columns):
        return False
    return set(map(len, reply.rows[:ROWS_JUDGED])) == {len(reply.columns)}


def kinds_of(reply: Reply) -> tuple[ColumnKind, ...]:
    columns = reply.columns or []
    if len(reply.column_kinds) == len(columns):
        return reply.column_kinds
    table = zip(*(reply.rows or [])[:ROWS_JUDGED], strict=True)
    return tuple(_judged(heading, cells) for heading, cells in zip(columns, table, strict=True))


def _judged(heading: str, cells: Sequence[Any]) -> ColumnKind:
    given = [cell for cell in cells if cell is not None]
    if _TIME_HEADING.search(heading) or (given and all(map(as_moment, given))):
        return ColumnKind("time")
    is_measure = given and all(map(is_number, given)) and not _ID_HEADING.search(heading)
    return ColumnKind("measure" if is_measure else "label")
