"""Finds the column for a time that was said with none."""

from __future__ import annotations

from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.figures import times
from rejoinder_plugins.tables.figures.bounds import OUT_OF_REACH
from rejoinder_plugins.tables.figures.items import Bound, Item, Scene
from rejoinder_plugins.tables.figures.numbers import with_year_of


def _is_long_before(year: str, column: Column) -> bool:
    years = [int(start) for cell in column.sample if (start := str(cell)[:4]).isdigit()]
    return bool(years) and int(year) < min(years) - 50


def date_tests(scene: Scene, items: list[Item]) -> None:
    """Make a test of each time that no column was named for. A range keeps its ends, for a change."""
    spans = [item.value for item in items if item.kind == "date"]
    for index, item in enumerate(items):
        if item.kind == "date":
            bound = Bound("=", (with_year_of(item.value, spans[-1]),))
        elif item.kind == "bound" and item.value.is_time:
            bound = item.value
        else:
            continue
        column = times.clock(scene)
        if column is not None and item.said.isdigit() and _is_long_before(item.said, column):
            scene.score -= OUT_OF_REACH
        is_an_amount = bound.operator in (">", "<", ">=", "<=") and bound.quality is None
        if column is not None and not is_an_amount and (test := times.time_test(scene, column, bound)):
            ends = (times.time_test(scene, column, Bound("=", (end,))) for end in bound.operands)
            both = tuple(end for end in ends if end is not None) if bound.operator == "between" else ()
            items[index] = Item("test", test, how="time", ends=both)
