"""What the kinds of edit all need to know of the fragment and of the last selection."""

from __future__ import annotations

from rejoinder.selections import (
    Condition,
    Junction,
    Selection,
    Summary,
    Value,
)
from rejoinder_plugins.tables.figures import times
from rejoinder_plugins.tables.figures.items import Scene
from rejoinder_plugins.tables.figures.request import Request
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate

STEPS = ("running", "moving", "rolling", "change", "step", "share")


def figures_of(scene: Scene, selection: Selection) -> list[Value]:
    """The numbers that a selection shows or ranks by, the main one first."""
    shown = [v for v in selection.outputs if is_aggregate(v) or isinstance(v, Summary)]
    amounts = [v for v in selection.outputs if v not in selection.groups and scene.is_number(v)]
    ranked = [selection.best.value] if selection.best else []
    return list(dict.fromkeys((*ranked, *(shown or amounts[: len(amounts) == 1]))))


def compares_times(scene: Scene, request: Request) -> bool:
    sides = (side for pair in request.find("pair") if pair.how == "vs" for side in pair.value)
    return any(times.is_timely(scene, field) for side in sides for field in fields_in(side))


def subjects_of(condition: Condition) -> set[Value]:
    if isinstance(condition, Junction):
        return set().union(*map(subjects_of, condition.conditions))
    return {condition.value}
