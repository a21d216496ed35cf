"""Fragments that change the groups: "by city instead", "with years as columns"."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from rejoinder.selections import (
    Selection,
    Value,
    Window,
)
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures import times
from rejoinder_plugins.tables.figures.figure import (
    Figure,
    labels,
    take_groups,
)
from rejoinder_plugins.tables.figures.items import Scene
from rejoinder_plugins.tables.figures.request import Request
from rejoinder_plugins.tables.followups.figure_edits.surveying import STEPS
from rejoinder_plugins.tables.query import edits
from rejoinder_plugins.tables.query.edits import Edit
from rejoinder_plugins.tables.query.parts import has_window, is_aggregate


def group_edits(scene: Scene, request: Request, last: Selection) -> Iterator[Edit]:
    if "overall" in request.cues and last.groups and not request.left and last.best is None:
        yield edits.Hide(tuple(value for value in last.outputs if has_window(value)))
        yield edits.Regroup((), ())
    if request.has("sort", "way", "most") or not request.has("group", "pivoted"):
        return
    if not any(map(is_aggregate, last.outputs)) or last.source is not None:
        raise Misfit
    said = Figure()
    adds = bool(request.take("distribution")) or "also" in request.cues or request.has("pivoted")
    take_groups(scene, request, said)
    adds &= "instead" not in request.cues
    new = [group for group in said.groups if group not in last.groups]
    timed = [[g for g in groups if times.is_timely(scene, g)] for groups in (last.groups, said.groups)]
    if any(map(has_window, last.outputs)) and len(said.groups) == 1:
        yield from _regrouped_window(scene, last, said.groups[0], timed)
    elif last.overall:
        yield edits.Remeasure(last.groups[0], said.groups[0])
    elif adds or last.versus or (request.has(*STEPS[:-1]) and not timed[0]):
        if timed[0] and timed[1] and new:
            yield edits.Remeasure(timed[0][0], timed[1][0])
        yield from (
            edits.AddGroup(g, tuple(labels(scene, g))) for g in new if not (timed[0] and g in timed[1])
        )
    else:
        shown = tuple(label for group in said.groups for label in labels(scene, group))
        yield edits.Regroup(tuple(said.groups), shown)
    if said.across is not None:
        yield edits.Pivot(said.across)


def _regrouped_window(
    scene: Scene, last: Selection, group: Value, timed: list[list[Value]]
) -> Iterator[Edit]:
    window = next(value for value in last.outputs if isinstance(value, Window))
    if window.along and not timed[1]:
        yield from (edits.Remeasure(window, replace(window, within=(group,))),)
        figures = (*(g for g in last.groups if g in window.along), group)
        yield edits.Regroup(figures[::-1], tuple(label for g in figures[::-1] for label in labels(scene, g)))
    elif window.along:
        yield edits.Remeasure(window.along[0], times.as_axis(scene, group))
    elif len(last.groups) == 1:
        yield edits.Regroup((group,), tuple(labels(scene, group)))
    else:
        raise Misfit
