"""Fragments that work something out from the figure: "as percentages", "versus last year"."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from rejoinder.selections import (
    Condition,
    Derived,
    Field,
    Rank,
    Selection,
    Share,
    Summary,
    Test,
    Value,
    Window,
)
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures import times, windows
from rejoinder_plugins.tables.figures.connectives import any_of
from rejoinder_plugins.tables.figures.figure import (
    Figure,
)
from rejoinder_plugins.tables.figures.items import Scene
from rejoinder_plugins.tables.figures.numbers import turned
from rejoinder_plugins.tables.figures.request import Request
from rejoinder_plugins.tables.followups.figure_edits.surveying import STEPS, compares_times, subjects_of
from rejoinder_plugins.tables.query import edits
from rejoinder_plugins.tables.query.edits import Edit
from rejoinder_plugins.tables.query.parts import fields_in, has_window, is_aggregate


def step_edits(scene: Scene, request: Request, last: Selection) -> Iterator[Edit]:
    if not (request.has(*STEPS, "vs") or compares_times(scene, request)):
        return
    if last.limit and last.best and request.has("share") and (request.says("them") or not last.groups):
        yield from _share_of_the_top(request, last, last.best)
        return
    own = [value for value in last.outputs if is_aggregate(value) and not has_window(value)]
    if len(own) != 1 or last.source is not None:
        raise Misfit
    request.take("column", "measure", where=lambda item: fields_in(item.value) == fields_in(own[0]))
    figure = Figure(list(last.conditions), list(last.groups))
    if (request.has("vs", "change") and request.has("test", "pair")) or compares_times(scene, request):
        yield from _against_another(scene, request, last, own[0])
        return
    if request.has("change", "step"):
        words, step = request.take("change", "share", "vs", "rate"), request.take_one("step")
        function = "growth" if any(w.value == "growth" or w.kind == "share" for w in words) else "change"
        window: Value = windows.stepped(scene, figure, function, own[0], step.value if step else "")
        if any(word.value == "down" for word in words):
            request.left = [turned(item) if item.kind == "most" else item for item in request.left]
    elif request.take("share"):
        if not last.groups:
            yield from _as_a_share(last, own[0])
            return
        window = Window("share", own[0])
    elif (word := request.take_one("running", "moving", "rolling")) is not None:
        request.take("function")
        window = windows.along_time(
            scene, word._replace(kind="moving") if word.kind == "rolling" else word, own[0], figure
        )
    else:
        raise Misfit
    yield from (
        edits.Remeasure(old, new) for old, new in zip(last.groups, figure.groups, strict=False) if old != new
    )
    yield from (edits.AddGroup(group, (group,)) for group in figure.groups[len(last.groups) :])
    yield edits.Hide(tuple(value for value in last.outputs if has_window(value)))
    yield edits.Transform(window)


def _share_of_the_top(request: Request, last: Selection, best: Rank) -> Iterator[Edit]:
    """After the top ten, "what share of the total do they make up?"."""
    is_summed = getattr(best.value, "function", "sum") in ("sum", "count") and not getattr(
        best.value, "distinct", False
    )
    amount = getattr(best.value, "of", best.value)
    if not (is_summed and isinstance(amount, Field)) or len(last.groups) > 1 or best.within or last.source:
        raise Misfit
    request.take("share")
    request.take("function", where=lambda item: item.value == "sum" or item.how == "how much")
    request.take("column", "measure", where=lambda item: fields_in(item.value) == [amount])
    key = last.groups[0] if last.groups else Field(amount.table)
    share = Share(amount, (Test(key, "in", replace(last, outputs=(key,), order=())),))
    yield from (edits.Regroup((), ()), edits.Rerank(None), edits.Hide(last.outputs), edits.Show((share,)))


def _as_a_share(last: Selection, measure: Value) -> Iterator[Edit]:
    if not (last.conditions and isinstance(measure, Summary) and measure.function in ("sum", "count")):
        raise Misfit
    if not isinstance(measure.of, Field) or measure.distinct:
        raise Misfit
    yield edits.Refilter(last.conditions[-1])
    yield edits.Remeasure(measure, Share(measure.of, last.conditions[-1:]))


def _against_another(scene: Scene, request: Request, last: Selection, measure: Value) -> Iterator[Edit]:
    """ "Versus 2022" sets the last figure beside that for another value."""
    words = request.take("vs", "change", "share", "compare")
    said = request.take_one("pair", "test")
    assert said is not None
    sides: tuple[Condition, ...] = said.value if said.kind == "pair" else said.ends or (said.value,)
    alike = [c for c in last.conditions if subjects_of(c) == subjects_of(sides[0])]
    sides = (*alike[-1:], *sides) if len(sides) == 1 else sides
    if len(sides) != 2 or sides[0] == sides[1]:
        raise Misfit
    yield from map(edits.Refilter, alike)
    if all(times.is_timely(scene, field) for field in fields_in(sides[0])):
        in_order = sorted(sides, key=lambda side: str(getattr(side, "operand", "")))
        function = "growth" if any(w.value == "growth" or w.kind == "share" for w in words) else "change"
        yield edits.Remeasure(
            measure, Derived(function, tuple(windows.only_where(measure, (s,)) for s in in_order))
        )
    elif isinstance(either := any_of(sides), Test):
        yield from (edits.Narrow(either), edits.AddGroup(either.value, (either.value,)))
    else:
        raise Misfit
