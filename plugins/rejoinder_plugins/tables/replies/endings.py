"""Notices that the data ends before the period that was asked about, and finds its last one."""

from __future__ import annotations

from dataclasses import replace
from datetime import date
from typing import Any

from rejoinder import today
from rejoinder.selections import Field, Selection, Summary, Test
from rejoinder_plugins.calendar.periods import Period, resolve
from rejoinder_plugins.tables.catalog.catalog import Catalog
from rejoinder_plugins.tables.query.parts import swapped, walk
from rejoinder_plugins.tables.sql import compile_query


def ending_before(period: Period, selection: Selection, catalog: Catalog) -> tuple[str, Selection] | None:
    """What to say, and the same question about the last such period in the data."""
    start = resolve(period, today())[0].isoformat()
    test = next((part for part in walk(selection) if _is_from(part, start, catalog)), None)
    if test is None or period.kind == "coming" or period.count > 0 and period.kind == "whole":
        return None
    column = catalog.schema.column(test.value)
    last = str(_latest(column.field, catalog) or "9999")[:10]
    if last >= start[: len(last)]:
        return None
    day = date(int(last), 12, 31) if column.is_year else date.fromisoformat(last)
    ends = resolve(replace(period, count=0) if period.kind == "whole" else period, day)
    first, final = (end.isoformat()[: len(str(_first(test)))] for end in ends)
    operand: Any = (first, final) if test.operator == "between" else first
    moved = Test(test.value, "=", day.year) if column.is_year else replace(test, operand=operand)
    said = f"in {last}" if column.is_year else f"on {day.day} {day:%B %Y}"
    question = f"The data ends {said}, before that period. Do you mean:"
    return question, swapped(selection, lambda part: moved if part == test else None)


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
