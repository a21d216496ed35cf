"""Fragments that change the figure: "and the median", "what about profit"."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from rejoinder.selections import (
    Selection,
    Summary,
    Test,
    Value,
)
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures import measures, windows
from rejoinder_plugins.tables.figures.figure import (
    is_amount,
)
from rejoinder_plugins.tables.figures.items import Item, Scene
from rejoinder_plugins.tables.figures.request import Request
from rejoinder_plugins.tables.figures.scales import rises
from rejoinder_plugins.tables.followups.figure_edits.surveying import STEPS, figures_of
from rejoinder_plugins.tables.query import edits
from rejoinder_plugins.tables.query.edits import Edit
from rejoinder_plugins.tables.query.parts import has_window, is_aggregate, walk


def _is_of_the_result(request: Request, last: Selection) -> bool:
    is_a_list = bool(last.groups) or not any(map(is_aggregate, last.outputs))
    is_a_list &= not request.says("group")
    swaps = not request.cues.isdisjoint(("instead", "about", "correction")) and not request.says("them")
    names_its_own = any(
        isinstance(v, Summary) and v.function == i.value
        for i in request.find("function")
        for v in last.outputs
    )
    is_a_total = any(item.value in ("sum", "count") for item in request.find("function"))
    return is_a_list and (request.says("them") or not swaps and is_a_total or (names_its_own and is_a_total))


def measure_edits(scene: Scene, request: Request, last: Selection) -> Iterator[Edit]:
    """Another function of the same column, or the same function of another."""
    own = [v for v in figures_of(scene, last) if not has_window(v)]
    is_a_rank = request.has("most") and (bool(last.groups) or last.best is not None)
    if not own or request.has("sort", "way", *STEPS) or is_a_rank or _is_of_the_result(request, last):
        return
    said = request.take("measure", "function", "most") + request.take(
        "column", where=lambda i: is_amount(scene, i)
    )
    summaries = [part for part in walk(own[0]) if isinstance(part, Summary)]
    for item in said:
        old = summaries[0] if summaries else own[0]
        if getattr(old, "function", "") == "count" and (test := _test_of_a_sibling(scene, item, last)):
            yield edits.Refilter(test, replace(test, value=item.value))
            continue
        new = _measure_for(scene, item, old)
        if "also" in request.cues or item is not said[0]:
            yield edits.Show((new,))
        elif "without" in request.cues:
            yield edits.Hide((new,))
        elif len({replace(summary, where=()) for summary in summaries}) > 1:
            yield edits.Remeasure(own[0], new)
        else:
            yield from (
                edits.Remeasure(s, windows.only_where(new, s.where) if s.where else new) for s in summaries
            )
            yield from [edits.Remeasure(old, new)] * (not summaries)


def _test_of_a_sibling(scene: Scene, item: Item, last: Selection) -> Test | None:
    """After "how many got over 90 in test 1", "and test 2?" tests that column instead."""
    new = scene.column(item.value) if item.kind == "column" else None
    tests = ((c, scene.column(c.value)) for c in last.conditions if isinstance(c, Test))
    alike = (
        test
        for test, old in tests
        if new and old and old.is_measure and old is not new and set(old.words) & set(new.words)
    )
    return next(alike, None)


def _measure_for(scene: Scene, item: Item, old: Value) -> Value:
    if item.kind == "measure":
        value: Value = item.value
        return value
    if item.kind == "column":
        if not isinstance(old, Summary):
            return measures.summarised(scene, item.value) if is_aggregate(old) else item.value
        function = "" if old.function == "count" else old.function
        return replace(old, of=item.value, where=()) if function else measures.summarised(scene, item.value)
    if item.kind == "most":
        if not isinstance(old, Summary) or old.function == "count" or item.amount:
            raise Misfit
        descending = item.value.concept != "early" and rises(scene, item.value, old.of)
        return Summary("maximum" if descending else "minimum", old.of)
    if item.value == "count":
        is_counted = isinstance(old, Summary) and old.function == "count"
        return old if is_counted else measures.count_of_rows(scene)
    if not isinstance(old, Summary) or old.function == "count":
        raise Misfit
    return Summary(item.value, old.of, argument=item.amount or None)
