"""Follow-ups that take a part out of the last chart, or put another in its place."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from rejoinder.selections import Selection, Value
from rejoinder_plugins.tables.charts.axes import (
    Axes,
    binned,
    is_time,
)
from rejoinder_plugins.tables.charts.depictions import Chart, Depiction, Undrawable
from rejoinder_plugins.tables.charts.request import Request
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures import measures
from rejoinder_plugins.tables.figures.items import Scene
from rejoinder_plugins.tables.query.parts import has_window, is_aggregate, swapped

UNDOINGS = frozenset({"no colour", "no panels", "no chart"})


def undone(request: Request, scene: Scene, last: Chart) -> Chart:
    """The last chart without its colours or panels, whose groups are merged, or its rows alone."""
    selection, look = last.selection, last.depiction
    if selection is None or look is None or request.terms or request.tests or request.filter:
        raise Misfit
    if "no chart" in request.manners:
        return Chart(selection, None)
    for channel in ("colour", "panels"):
        if f"no {channel}" not in request.manners:
            continue
        look = _with_channels_filled(look, selection, scene)
        value = getattr(look, channel)
        look = replace(look, **dict[str, Any]({channel: None}))
        if value is None:
            scene.notes.append(f"The chart had no {channel} to take away.")
        elif value != look.x:
            selection = _without_group(selection, value)
    return Chart(selection, look)


def _without_group(selection: Selection, group: Value) -> Selection:
    is_cut = selection.best or selection.limit or any(map(is_aggregate, selection.conditions))
    if is_cut or selection.overall or selection.source or any(map(has_window, selection.outputs)):
        raise Undrawable(reason="Those figures depend on that group. Ask again without it.")
    return replace(
        selection,
        outputs=tuple(value for value in selection.outputs if value != group),
        groups=tuple(value for value in selection.groups if value != group),
        order=tuple(rank for rank in selection.order if rank.value != group),
    )


def with_another_figure(request: Request, axes: Axes, scene: Scene, last: Chart) -> Chart | None:
    """ "Put the average price on the y axis" leaves the rest of the last chart as it is."""
    numbers, selection, old = [*axes.figures, *axes.amounts], last.selection, last.depiction
    if selection is None or old is None or request.marks or len(numbers) != 1 or axes.labels or axes.names:
        return None
    channel = numbers[0].channel if old.mark == "point" else "y" * (numbers[0].channel in ("x", "y"))
    if channel not in ("x", "y") or bool(selection.groups) < bool(axes.figures):
        return None
    before = getattr(old, channel) or selection.outputs[-1]
    after = measures.summarised(scene, numbers[0].value) if selection.groups else numbers[0].value
    other = replace(
        swapped(selection, lambda p: after if p == before else None), conditions=selection.conditions
    )
    return Chart(other, replace(old, **dict[str, Any]({channel: after})))


def with_other_columns(request: Request, axes: Axes, scene: Scene, last: Chart) -> Chart | None:
    """ "Swap town and team", "age instead of height", and after a histogram, "what about age"."""
    selection, look = last.selection, last.depiction
    if selection is None or look is None or request.marks or request.channels or axes.figures or axes.names:
        return None
    named = [axis.value for axis in (*axes.labels, *axes.amounts)]
    shown = [value for value in named if value in selection.outputs]
    if "swapped" in request.manners and len(shown) == len(named) == 2:
        look = _with_channels_filled(look, selection, scene)
        return Chart(selection, _with_values(look, dict(zip(named, named[::-1], strict=True))))
    if "instead" not in request.cues or axes.labels:
        return None
    old: Value | None
    if look.mark == "point" and len(named) == 2 and len(shown) == 1 and not selection.groups:
        old, new = shown[0], next(value for value in named if value not in shown)
    elif len(named) == 1 and not shown and (look.bin_width or getattr(look.x, "width", 0)):
        old, new, look = look.x, binned(scene, named[0], request), replace(look, bin_width=0)
    else:
        return None
    other = replace(swapped(selection, lambda p: new if p == old else None), conditions=selection.conditions)
    return Chart(other, _with_values(look, {old: new}))


def _with_values(look: Depiction, others: dict[Any, Any]) -> Depiction:
    given = {channel: getattr(look, channel) for channel in ("x", "y", "colour", "panels")}
    return replace(look, **{channel: others.get(value, value) for channel, value in given.items()})


def _with_channels_filled(look: Depiction, selection: Selection, scene: Scene) -> Depiction:
    """A group that the words gave no channel has the first that is free."""
    spare = [group for group in selection.groups if group not in (look.x, look.colour, look.panels)]
    spare.sort(key=lambda group: not is_time(scene, group))
    free = [channel for channel in ("x", "colour", "panels") if getattr(look, channel) is None]
    return replace(look, **dict[str, Any](zip(free, spare, strict=False)))
