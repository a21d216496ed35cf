"""Spells out the values that a reading names in a word, as the arithmetic that the planner knows."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from rejoinder import today
from rejoinder.selections import Condition, Derived, Field, Junction, Selection, Summary, Test, Value, Window
from rejoinder_plugins.tables.query.parts import (
    TODAY,
    conjunction,
    fields_in,
    has_window,
    is_aggregate,
    swapped,
    walk,
)

BETWEEN_TWO = ("change", "growth", "gap")


def lowered(selection: Selection) -> Selection:
    result: Selection = swapped(swapped(selection, _dated), _spelt_out)
    return replace(
        result,
        conditions=(*map(_among_all_rows, result.conditions), *_either_end(selection), *_named(selection)),
    )


def _named(selection: Selection) -> list[Condition]:
    """The rows with no city are not the city with the most."""
    best, groups = selection.best, selection.groups
    if best is None or selection.limit or selection.source or not is_aggregate(best) or len(groups) != 1:
        return []
    is_a_column = isinstance(groups[0], Field) and bool(groups[0].column)
    has_windows = any(map(has_window, selection.outputs))
    return [Test(groups[0], "missing", negated=True)] if is_a_column and not has_windows else []


def _either_end(selection: Selection) -> list[Condition]:
    """A group with no rows at either end of a change has no place in the answer."""
    changes = [v for v in selection.outputs if isinstance(v, Derived) and v.function in ("change", "growth")]
    ends = dict.fromkeys(part.where for part in walk(next(iter(changes), None)) if isinstance(part, Summary))
    if not (selection.groups and ends and all(ends)):
        return []
    return [Junction("or", tuple(conjunction(list(end)) for end in ends))]


def _dated(part: Any) -> str | None:
    return today().isoformat() if type(part) is str and part == TODAY else None


def _among_all_rows(condition: Condition) -> Condition:
    """A row is above its group's average or not, whichever other rows the question leaves out."""
    standard = getattr(condition, "operand", None)
    if not isinstance(standard, Window) or not standard.within or is_aggregate(condition):
        return condition
    tables = {field.table for field in fields_in(condition)}
    rows = Field(min(tables))
    return Test(rows, "in", Selection(rows, (rows,), (condition,))) if len(tables) == 1 else condition


def _spelt_out(part: Any) -> Value | None:
    if not isinstance(part, Derived) or part.function not in (*BETWEEN_TWO, "percent", "year and month"):
        return None
    first, second = swapped(part.arguments, _spelt_out)
    if part.function == "year and month":
        return Derived("+", (Derived("*", (first, 100)), second))
    if part.function == "percent":
        return Derived("*", (100, Derived("/", (first, second))))
    if part.function == "gap":
        return Derived("-", (first, second))
    change = Derived("-", (second, first))
    growth = Derived("*", (100, Derived("/", (change, Derived("absolute", (first,))))))
    return change if part.function == "change" else growth


def with_both_sides(selection: Selection) -> Selection:
    """Beside a change or a difference, the two figures that it is between."""
    shown = (
        side
        for value in selection.outputs
        for side in (
            *(value.arguments if isinstance(value, Derived) and value.function in BETWEEN_TWO else ()),
            value,
        )
    )
    return replace(selection, outputs=tuple(dict.fromkeys(shown)))
