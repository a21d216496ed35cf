"""Spells out the values that a reading names in a word, as the arithmetic that the planner knows."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from rejoinder.selections import Derived, Selection, Value
from rejoinder_plugins.tables.query.parts import swapped

BETWEEN_TWO = ("change", "growth", "gap")


def lowered(selection: Selection) -> Selection:
    result: Selection = swapped(selection, _spelt_out)
    return result


def _spelt_out(part: Any) -> Value | None:
    if not isinstance(part, Derived) or part.function not in (*BETWEEN_TWO, "percent"):
        return None
    first, second = swapped(part.arguments, _spelt_out)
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
