"""Questions about the rows of the last answer."""

from __future__ import annotations

from collections.abc import Iterator

from rejoinder.selections import (
    Output,
    Selection,
    Summary,
)
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures.figure import (
    Figure,
    place_bounds,
    take_subjects,
)
from rejoinder_plugins.tables.figures.items import Item, Scene
from rejoinder_plugins.tables.figures.request import Request
from rejoinder_plugins.tables.followups.figure_edits.surveying import figures_of
from rejoinder_plugins.tables.query import edits
from rejoinder_plugins.tables.query.edits import Edit
from rejoinder_plugins.tables.query.parts import fields_in, swapped


def result_edits(scene: Scene, request: Request, last: Selection) -> Iterator[Edit]:
    """ "The average of those" and "how many are over 100" are about the rows of the last answer."""
    own = [value for value in figures_of(scene, last) if value in last.outputs]
    if not request.has("function", "measure", "bound", "standard") or not own:
        return
    if not (last.groups or last.limit) or request.says("group"):
        raise Misfit
    said = Figure()
    named = request.take("measure", where=lambda item: item.how == "count" and _counts_rows(item, last))
    named += [
        Item("function", item.how)
        for item in request.take("measure", where=lambda i: i.how and fields_in(i.value) == fields_in(own[0]))
    ]
    functions = [item._replace(value="count") if item.kind == "measure" else item for item in named]
    functions += request.take("function")
    place_bounds(scene, request, said, own[:1])
    take_subjects(scene, request)
    conditions = swapped(tuple(said.conditions), lambda part: Output(part) if part == own[0] else None)
    shown = tuple(
        Summary("count", last.subject)
        if f.value == "count"
        else Summary(f.value, Output(own[0]), argument=f.amount or None)
        for f in functions
    )
    if not shown:
        yield from map(edits.Narrow, said.conditions)
    else:
        yield edits.AskOfResult(Selection(last.subject, shown, conditions))


def _counts_rows(count: Item, last: Selection) -> bool:
    """As "how many regions" does, of figures by region."""
    return getattr(count.value, "of", None) in (*last.groups, *(() if last.groups else (last.subject,)))
