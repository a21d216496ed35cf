"""Notices that the data ends before the period that was asked about, and finds its last one."""

from __future__ import annotations

from dataclasses import replace
from datetime import date
from typing import Any

from rejoinder import today
from rejoinder.selections import Field, Selection, Summary, Test
from rejoinder_plugins.calendar.periods import Period, resolve
from rejoinder_plugins.tables.catalog.catalog import Catalog
from rejoinder_plugins.tables.query.parts import fields_in, swapped, walk
from rejoinder_plugins.tables.sql import compile_query


def ending_before(period: Period, selection: Selection, catalog: Catalog) -> tuple[str, Selection] | None:
    """What to say, and the same question about the last such period in the data."""
    if period.kind == "coming" or period.count > 0 and period.kind == "whole":
        return None
    # "This year" and "last year" are moved together, or a year would be compared with itself.
    counts = sorted({period.count, 0, -1}) if period.kind == "whole" else [period.count]
    periods = (replace(period, count=count) for count in counts)
    tests = {test: each for each in periods if (test := _test_of(each, selection, catalog))}
    if not tests:
        return None
    column, newest = catalog.schema.column(fields_in(list(tests)[-1])[0]), list(tests.values())[-1]
    last = str(_latest(column.field, catalog) or "9999")[:10]
    if last >= resolve(newest, today())[0].isoformat()[: len(last)]:
        return None
    day = date(int(last), 12, 31) if column.is_year else date.fromisoformat(last)
    shift = newest.count * (period.kind == "whole")
    moved = {
        test: _moved(test, resolve(replace(each, count=each.count - shift), day), column.is_year)
        for test, each in tests.items()
    }
    said = f"in {last}" if column.is_year else f"on {day.day} {day:%B %Y}"
    question = f"The data ends {said}, before that period. Do you mean:"
    return question, swapped(selection, lambda part: moved.get(part) if isinstance(part, Test) else None)


def _test_of(period: Period, selection: Selection, catalog: Catalog) -> Test | None:
    start = resolve(period, today())[0].isoformat()
    return next((part for part in walk(selection) if _is_from(part, start, catalog)), None)


def _moved(test: Test, ends: tuple[date, date], is_a_year: bool) -> Test:
    if is_a_year:
        return Test(test.value, "=", ends[1].year)
    first, final = (end.isoformat()[: len(str(_first(test)))] for end in ends)
    return replace(test, operand=(first, final) if test.operator == "between" else first)


def _latest(field: Field, catalog: Catalog) -> Any:
    query = compile_query(Selection(Field(field.table), (Summary("maximum", field),)), catalog)
    return catalog.engine.fetch(query, 1)[0][0]


def _first(test: Test) -> Any:
    return test.operand[0] if type(test.operand) is tuple else test.operand


def _is_from(part: Any, start: str, catalog: Catalog) -> bool:
    if not (isinstance(part, Test) and isinstance(part.value, Field) and part.value.column) or part.negated:
        return False
    is_time = catalog.schema.column(part.value).is_time and part.operator in ("=", "between", ">=")
    return is_time and start.startswith(str(_first(part)))
