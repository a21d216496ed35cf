"""The calendar in SQL. A date is ISO text, with zeros for unknown parts, unless its type is a time."""

from __future__ import annotations

import datetime
from typing import Any

from sqlglot import exp

from rejoinder.selections import Bucket, Derived, Field, Output
from rejoinder_plugins.tables.sql.nodes import Node, call, constant, infix, is_given, quotient, when
from rejoinder_plugins.tables.sql.relation import Relation
from rejoinder_plugins.tables.sql.terms import NATIVE_TIMES, Stored, unwrapped

PARTS = frozenset({"year", "half", "quarter", "month", "week", "day", "weekday", "hour"})
SECONDS = {"days": 86400, "hours": 3600, "minutes": 60}
_PLACES = {"year": (1, 4), "month": (6, 2), "day": (9, 2)}
_MONTHS_IN = {"half": 6, "quarter": 3}
_IN_A_YEAR = {"half": 2, "quarter": 4, "month": 12}
_DAYS_FROM_A_MONDAY_TO_1970 = 3


def is_native(rows: Relation, term: Any) -> bool:
    return rows.plan.storage(term) in NATIVE_TIMES


def written(rows: Relation, term: Any) -> Node:
    """Text that starts with the day, as it was where the time was written."""
    if is_native(rows, term):
        return call("day_text", rows.sql(term))
    if rows.plan.has_offsets(term) and type(unwrapped(term)) is Field:
        return rows.sql(Stored(term))
    return rows.sql(term)


def moment(rows: Relation, term: Any) -> Node:
    """As the engine's own type for a time."""
    return rows.sql(term) if is_native(rows, term) else call("time", rows.sql(term))


def _local(rows: Relation, term: Any) -> Node:
    return (
        rows.sql(term) if is_native(rows, term) else call("time", call("substr", written(rows, term), 1, 10))
    )


def _number(text: Node, start: int, length: int) -> Node:
    return call("whole", call("substr", text, start, length))


def _floor(top: Node, bottom: float) -> Node:
    return call("whole", call("floor", quotient(top, bottom)))


def part(rows: Relation, name: str, term: Any) -> Node:
    if name == "year" and rows.plan.kind(term) == "number":
        return rows.sql(term)
    if name in _PLACES:
        if is_native(rows, term):
            return call("whole", exp.Extract(this=exp.Var(this=name.upper()), expression=rows.sql(term)))
        return _number(written(rows, term), *_PLACES[name])
    if name in _MONTHS_IN:
        month = call("NULLIF", part(rows, "month", term), 0)
        return _floor(infix("+", month, _MONTHS_IN[name] - 1), _MONTHS_IN[name])
    if name == "weekday":
        return call("weekday", _local(rows, term))
    if name == "week":
        return _number(call("iso_week", _local(rows, term)), 7, 2)
    if is_native(rows, term):
        return _number(call("time_text", rows.sql(term)), 12, 2)
    hour = _clock_hour(_clock_text(rows, term))
    # A time at midnight is written as its day alone.
    return (
        call("COALESCE", hour, when(is_given(rows.sql(term)), 0)) if rows.plan.kind(term) == "date" else hour
    )


def _clock_text(rows: Relation, term: Any) -> Node:
    is_cell = type(term) in (Field, Output)
    return call("text", rows.sql(rows.plan.stored(term) if is_cell else term))


def _clock_hour(text: Node) -> Node:
    hour = call("whole", call("extract", text, "([0-9]{1,2})(?::[0-9]{2}| ?[AaPp][.]?[Mm])"))
    half = call("lower", call("extract", text, "[0-9] ?([AaPp])[.]?[Mm]"))
    shift = when(infix("=", half, "p"), 12, 0)
    return when(is_given(half), infix("+", call("COALESCE", call("NULLIF", hour, 12), 0), shift), hour)


def _seconds(rows: Relation, term: Any) -> Node:
    if rows.plan.kind(term) == "date":
        return call("seconds", moment(rows, term))
    text = _clock_text(rows, term)
    minute = call("whole", call("extract", text, ":([0-9]{2})"))
    second = call("whole", call("extract", text, ":[0-9]{2}:([0-9]{2})"))
    hour = infix("*", _clock_hour(text), 3600)
    return infix("+", hour, infix("*", call("COALESCE", minute, 0), 60), call("COALESCE", second, 0))


def between(rows: Relation, unit: str, start: Any, end: Any) -> Node:
    if unit in SECONDS:
        return quotient(infix("-", _seconds(rows, end), _seconds(rows, start)), SECONDS[unit])
    years = infix("-", part(rows, "year", end), part(rows, "year", start))
    if "number" in (rows.plan.kind(start), rows.plan.kind(end)):
        return years
    first, last = (call("substr", written(rows, term), 6, 5) for term in (start, end))
    not_yet = when(infix("and", infix(">", years, 0), infix("<", last, first)), 1, 0)
    return infix("-", years, not_yet)


def bucket(rows: Relation, value: Bucket) -> Node:
    term, unit = value.of, value.unit
    if not unit:
        return _band(rows.sql(term), value.width)
    if unit in ("year", "decade"):
        year = part(rows, "year", term)
        return year if unit == "year" else _band(year, 10)
    if unit == "week":
        return call("iso_week", _local(rows, term))
    if unit in _MONTHS_IN:
        number = exp.Cast(this=part(rows, unit, term), to=exp.DataType(this=exp.DataType.Type.VARCHAR))
        return infix("||", call("substr", written(rows, term), 1, 5), unit[0].upper(), number)
    return call("substr", written(rows, term), 1, 7 if unit == "month" else 10)


def _band(number: Node, width: float) -> Node:
    if width == int(width):
        return infix("*", _floor(number, width), int(width))
    # In binary, 0.3 is a little under three times 0.1.
    bands = call("floor", infix("+", quotient(number, width), 1e-9))
    return quotient(call("round", infix("*", bands, round(width * 1e9))), 1e9)


def step(label: Node, value: Bucket) -> Node:
    """A whole number that goes up by one from each bucket to the next."""
    unit = value.unit
    if unit in ("", "decade"):
        return call("whole", call("round", quotient(label, value.width or 10)))
    if unit == "year":
        return call("whole", label)
    if unit in _IN_A_YEAR:
        within = _number(label, 6, 2) if unit == "month" else _number(label, 7, 1)
        return infix("+", infix("*", _number(label, 1, 4), _IN_A_YEAR[unit]), within)
    if unit == "day":
        return _day_number(label)
    # The first week of a year is the one with 4 January in it.
    first = _day_number(infix("||", call("substr", label, 1, 4), constant("-01-04")))
    return infix("+", _floor(infix("+", first, _DAYS_FROM_A_MONDAY_TO_1970), 7), _number(label, 7, 2))


def _day_number(day: Node) -> Node:
    return _floor(call("seconds", call("time", day)), SECONDS["days"])


def span(text: str) -> tuple[datetime.datetime, datetime.datetime] | None:
    """The start of the year, month, day, minute or second that a text gives, and that of the next."""
    try:
        start = datetime.datetime.fromisoformat(text + "0000-01-01"[len(text) :])
        if len(text) == 4:
            return start, start.replace(year=start.year + 1)
        if len(text) == 7:
            return start, (start + datetime.timedelta(31)).replace(day=1)
        return start, start + datetime.timedelta(seconds={10: 86400, 13: 3600, 16: 60}.get(len(text), 1))
    except (ValueError, OverflowError):
        return None


def starts_a(unit: str, time: datetime.datetime) -> bool:
    if time.time() != datetime.time():
        return False
    if unit in ("day", "week"):
        return unit == "day" or time.weekday() == 0
    months = {"decade": 120, "year": 12, **_MONTHS_IN, "month": 1}[unit]
    return time.day == 1 and (time.year * 12 + time.month - 1) % months == 0


def unit_of(value: Any) -> str:
    """The stretch of the calendar that a bucket, or a part of a date, stays the same for."""
    if type(value) is Derived and value.function in PARTS:
        return "day" if value.function == "weekday" else value.function
    return value.unit if type(value) is Bucket else ""
