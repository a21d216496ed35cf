"""Fragments that narrow, widen or replace a condition: "only 2020", "and the month before"."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from rejoinder.selections import (
    Condition,
    Selection,
    Share,
    Summary,
    Test,
)
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures import times
from rejoinder_plugins.tables.figures.connectives import any_of
from rejoinder_plugins.tables.figures.figure import (
    Figure,
    place_bounds,
    take_conditions,
)
from rejoinder_plugins.tables.figures.items import Item, Scene
from rejoinder_plugins.tables.figures.request import Request
from rejoinder_plugins.tables.followups.figure_edits.surveying import compares_times, figures_of, subjects_of
from rejoinder_plugins.tables.query import edits
from rejoinder_plugins.tables.query.edits import Edit
from rejoinder_plugins.tables.query.parts import negation, walk


def filter_edits(scene: Scene, request: Request, last: Selection) -> Iterator[Edit]:
    said = Figure()
    is_bare = [item.kind for item in request.left] in (["without"], ["not"], ["no"])
    if last.conditions and (is_bare or (not request.left and "without" in request.cues)):
        request.take("without", "not", "no")
        yield edits.Complement()
    is_a_step = [item.kind for item in request.left] == ["step"]
    if is_a_step and (moved := _a_step_back(scene, last, request.left[0])):
        request.take("step")
        yield moved
    asks_of_result = request.has("function") or (last.groups and request.says("which"))
    if (
        request.has("vs", "change")
        or compares_times(scene, request)
        or (asks_of_result and request.has("bound", "standard"))
    ):
        return
    pairs = [item for item in request.find("pair") if item.how == "vs"]
    take_conditions(scene, request, said)
    tested = [c.value for c in last.conditions if isinstance(c, Test) and c.operator[0] in "<>b"]
    bounded = [v for v in tested if not times.is_timely(scene, v)] + figures_of(scene, last)[:1] * bool(
        last.groups
    )
    place_bounds(scene, request, said, bounded[::-1])
    for new in said.conditions:
        new = _on_the_figure(negation([new]) if "without" in request.cues else new, last)
        yield from _meeting(scene, request, last, new, bool(pairs))
    for pair in pairs:
        if not isinstance(either := any_of(pair.value), Test):
            raise Misfit
        yield from [edits.AddGroup(either.value, (either.value,))] * (either.value not in last.groups)


def _a_step_back(scene: Scene, last: Selection, step: Item) -> Edit | None:
    """After a figure for one month, "and the month before?" asks for that month's."""
    is_earlier = any(word in step.said.lower() for word in ("before", "pre", "prior", "earlier"))
    timed = [c for c in last.conditions if isinstance(c, Test) and times.is_timely(scene, c.value)]
    for test in timed if is_earlier and not scene.has("vs", "op", "from", "over", "than") else ():
        if (operand := times.stepped_back(test.operand, step.value)) is not None:
            return edits.Refilter(test, replace(test, operand=operand))
    return None


def _on_the_figure(condition: Condition, last: Selection) -> Condition:
    """After totals by city, "only sales over 100" is about the totals."""
    if not (isinstance(condition, Test) and last.groups and condition.operator[0] in "<>b"):
        return condition
    own = next((v for v in last.outputs if isinstance(v, Summary) and v.of == condition.value), None)
    return condition if own is None else replace(condition, value=own)


def _meeting(
    scene: Scene, request: Request, last: Selection, new: Condition, replaces: bool
) -> Iterator[Edit]:
    """A condition takes the place of one about the same column, and otherwise narrows."""
    inner = [c for part in walk(last) if isinstance(part, Share) for c in part.conditions]
    if last.source is not None:
        inner += last.source.conditions
    alike = [c for c in (*last.conditions, *inner) if subjects_of(c) == subjects_of(new)]
    scene.score += 0.3 * bool(alike and request.cues & {"about", "instead"})
    if not alike and last.source is not None:
        yield edits.Remeasure(last.source, edits.apply(edits.Narrow(new), last.source))  # type: ignore[arg-type]
    elif not alike or (new.negated and not replaces and not (alike[-1].negated and "about" in request.cues)):
        yield edits.Narrow(new)
    elif "also" in request.cues:
        yield edits.Widen(alike[-1], new)
    elif "only" in request.cues and getattr(new, "operator", "=")[0] in "<>" and alike[-1] in last.conditions:
        yield edits.Narrow(new)
    elif alike[-1] in last.conditions:
        is_a_whole_year = any(item.kind == "date" and "year" in item.said for item in scene.atoms)
        new = new if is_a_whole_year else _in_the_same_year(alike[-1], new)
        kept = [c for c in alike[:-1] if _is_a_month(c) == _is_a_month(new)]
        yield from (edits.Refilter(c) for c in kept if c in last.conditions)
        yield (
            edits.Refilter(alike[-1], new)
            if _is_a_month(alike[-1]) == _is_a_month(new) or _is_a_month(alike[-1])
            else edits.Narrow(new)
        )
    else:
        yield edits.Remeasure(alike[-1], new)  # type: ignore[arg-type]


def _is_a_month(condition: Condition) -> bool:
    return str(getattr(condition, "operand", "")).startswith("--")


def _in_the_same_year(old: Condition, new: Condition) -> Condition:
    """After March 2020, "and April?" is April 2020, and "and 2021?" is March 2021."""
    if not (isinstance(old, Test) and isinstance(new, Test) and old.operator == new.operator == "="):
        return new
    before, now = str(old.operand), str(new.operand)
    if _is_a_month(new) and before[:4].isdigit():
        return replace(new, operand=before[:4] + now[1:])
    is_a_year = isinstance(new.operand, str) and len(now) == len("YYYY") and now.isdigit()
    return (
        replace(new, operand=now + before[-3:])
        if is_a_year and len(before) in (4, 7) and before[-3] == "-"
        else new
    )
