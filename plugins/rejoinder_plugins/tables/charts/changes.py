"""Follow-ups that change the last chart."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from rejoinder.selections import Bucket, Field, Selection, Summary, Value
from rejoinder_plugins.tables.charts.axes import (
    Axes,
    binned,
)
from rejoinder_plugins.tables.charts.depictions import Chart, Depiction, Undrawable
from rejoinder_plugins.tables.charts.request import Request
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures import measures
from rejoinder_plugins.tables.figures.items import Scene
from rejoinder_plugins.tables.query.edits import AddGroup, Show, apply
from rejoinder_plugins.tables.query.parts import is_aggregate, swapped


def is_a_change(request: Request) -> bool:
    """Whether it names nothing new to show, but at most what to show it by."""
    if "against" in request.cues and len(request.terms) > 1:
        return False
    return all(
        term.noun is not None
        and (not term.function or (term.function.how == "number" and term.noun.kind == "column"))
        and (term.joint or term.channel in ("colour", "panels") or term.noun.kind == "things")
        for term in request.terms
    ) and not any(term.noun and term.noun.kind == "things" and not term.joint for term in request.terms)


def look_of(request: Request, old: Depiction) -> Depiction:
    """What the words say of the mark and the bars, over what was so."""
    manners, mark = request.manners, {"histogram": "bar"}.get(request.mark, request.mark)
    stacked = True if "stacked" in manners else False if "grouped" in manners else old.stacked
    flat = True if "horizontal" in manners else False if "vertical" in manners else old.horizontal
    of_bars = "bar" if manners - {"swapped"} else ""
    return replace(old, mark=mark or of_bars or old.mark, stacked=stacked, horizontal=flat)


def changed(request: Request, axes: Axes, scene: Scene, last: Chart) -> Chart:
    selection, old = last.selection, last.depiction or Depiction()
    if selection is not None and request.is_drawn and (cloud := _points_behind(selection)):
        selection, old = cloud
    look, labels = look_of(request, old), [*axes.labels, *axes.amounts, *axes.names]
    if selection is None or selection.whether:
        if labels or request.tests or not request.marks or "them" in request.cues:
            raise Undrawable(reason="There is no answer to draw yet. Say what to plot.")
        return Chart(None, replace(look, mark=request.mark))
    selection = _with_the_runners_up(replace(selection, across=None)) if request.marks else selection
    if "bins" in request.cues or request.mark == "histogram":
        selection, look = _rebinned(selection, look, request, scene)
    if "swapped" in request.manners:
        look = (
            replace(look, x=look.y, y=look.x)
            if look.mark == "point"
            else replace(look, mark="bar", horizontal=not look.horizontal)
        )
    for label in labels:
        replaced = getattr(old, label.channel, None) if label.channel in ("colour", "panels") else None
        selection = _shown_by(selection, label.value, replaced if replaced != old.x else None)
        freed: dict[str, Any] = {c: None for c in ("colour", "panels") if getattr(look, c) == label.value}
        look = replace(look, **freed)
        if label.channel:
            look = replace(look, **dict[str, Any]({label.channel: label.value}))
        elif look.x is not None and look.x != label.value:
            free = "panels" if look.colour is not None or "panels" in request.cues else "colour"
            look = replace(look, **dict[str, Any]({free: label.value}))
    if not labels and "panels" in request.cues:
        series = look.colour or next((g for g in selection.groups[::-1] if g != look.x), None)
        look = replace(look, colour=None, panels=look.panels or series)
    if look.x is not None and look.x == look.panels or (look.x == look.colour and len(selection.groups) > 1):
        look = replace(look, x=None)
    return Chart(selection, look if last.depiction or request.is_drawn or look.mark else None)


def _with_the_runners_up(selection: Selection) -> Selection:
    """A winner alone makes no chart."""
    best = selection.best
    if best is None or best.within or selection.limit is not None or not selection.groups:
        return selection
    return replace(
        selection, outputs=tuple(dict.fromkeys((*selection.outputs, best.value))), best=None, order=(best,)
    )


def _points_behind(selection: Selection) -> tuple[Selection, Depiction] | None:
    """The picture of a correlation is the scatter plot of its two columns."""
    figure = selection.outputs[-1]
    if not isinstance(figure, Summary) or figure.function != "correlation" or selection.best:
        return None
    outputs = (*selection.groups, figure.argument, figure.of)
    points = replace(selection, outputs=outputs, groups=(), order=())
    return points, Depiction("point", figure.argument, figure.of, next(iter(selection.groups), None))


def _shown_by(selection: Selection, value: Value, replaced: Value | None) -> Selection:
    if value in selection.outputs:
        return selection
    if selection.best or selection.limit or selection.overall or selection.source or selection.versus:
        raise Misfit(
            reason="Another group would change which rows those are. Ask again with it in the question."
        )
    if replaced is not None and replaced in selection.outputs:
        other: Selection = swapped(selection, lambda part: value if part == replaced else None)
        return replace(other, conditions=selection.conditions)
    is_summed = any(map(is_aggregate, selection.outputs))
    return apply(AddGroup(value, (value,)) if is_summed else Show((value,)), selection)


def _rebinned(
    selection: Selection, look: Depiction, request: Request, scene: Scene
) -> tuple[Selection, Depiction]:
    old = next((group for group in selection.groups if isinstance(group, Bucket) and group.width), None)
    along = old or (look.x if look.bin_width else None)
    if along is not None:
        new = binned(scene, old.of if old else along, request, old.width if old else look.bin_width)
        rebinned = swapped(selection, lambda part: new if part == along else None)
        return replace(rebinned, conditions=selection.conditions), replace(
            look, mark="bar", x=new, bin_width=0
        )
    amounts = [v for v in selection.outputs if isinstance(v, Field) and v.column and scene.is_number(v)]
    if selection.groups and "bins" not in request.cues:
        return selection, look
    if len(amounts) != 1 or selection.groups or selection.best or selection.limit:
        raise Misfit(reason="Say which column to count, as in: histogram of price.")
    bins, count = binned(scene, amounts[0], request), measures.count_of_rows(scene)
    counted = replace(selection, outputs=(bins, count), groups=(bins,), order=(), distinct=False)
    return replace(counted, subject=Field(selection.subject.table)), Depiction("bar", bins, count)
