"""Fragments that sort or rank: "highest first", "top 3"."""

from __future__ import annotations

from collections.abc import Iterator

from rejoinder.selections import (
    Output,
    Rank,
    Selection,
    Window,
)
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures import ranks
from rejoinder_plugins.tables.figures.figure import (
    Figure,
    take_groups,
)
from rejoinder_plugins.tables.figures.items import Scene
from rejoinder_plugins.tables.figures.questions import take_order
from rejoinder_plugins.tables.figures.request import Request
from rejoinder_plugins.tables.figures.scales import fits_any_figure, rises
from rejoinder_plugins.tables.followups.figure_edits.surveying import figures_of
from rejoinder_plugins.tables.query import edits
from rejoinder_plugins.tables.query.edits import Edit
from rejoinder_plugins.tables.query.parts import fields_in, has_window, is_aggregate


def order_edits(scene: Scene, request: Request, last: Selection) -> Iterator[Edit]:
    if not request.has("sort", "way"):
        return
    order, own = take_order(scene, request), figures_of(scene, last)
    named = [value for value in last.outputs if not is_aggregate(value)]
    if order.value is None:
        keys = named if order.how == "alphabetical" else [*(rank.value for rank in last.order), *own]
    else:
        keys = [v for v in (*last.outputs, *last.groups) if v == order.value or fields_in(v) == [order.value]]
        keys += [order.value] * (
            not (last.groups or last.source or any(map(is_aggregate, (order.value, *last.outputs))))
        )
    if not keys:
        raise Misfit
    yield edits.Sort((Rank(keys[0], order.how == "descending"),))


def rank_edits(scene: Scene, request: Request, last: Selection) -> Iterator[Edit]:
    if not request.has("most"):
        return
    said, own = Figure(), figures_of(scene, last)
    most = ranks.take_most(request, said)
    request.take(
        "column",
        "measure",
        "key",
        "group",
        where=lambda i: any(fields_in(i.value) == fields_in(v) for v in own),
    )
    if most is None or not own or not (last.groups or last.best):
        raise Misfit
    quality = most.value
    key = next((v for v in last.outputs[::-1] if has_window(v)), own[0]) if last.best is None else own[0]
    key = key.of if isinstance(key, Window) and key.function in ("share", "running", "rank") else key
    measured = [rank.value for rank, _ in scene.catalog.lexicon.scales(quality.concept)]
    if not fits_any_figure(scene, quality) and not any(field in measured for field in fields_in(key)[:1]):
        raise Misfit
    take_groups(scene, request, said)
    if any(group not in last.groups for group in said.groups):
        raise Misfit
    best = Rank(key, rises(scene, quality, key), tuple(said.groups) or getattr(last.best, "within", ()))
    if last.limit and request.says("them") and said.limit is None:
        shown = edits.as_outputs(last)
        yield edits.AskOfResult(Selection(last.subject, shown, best=Rank(Output(key), best.descending)))
    else:
        swaps = not request.cues.isdisjoint(("about", "instead")) or quality.concept == "top"
        yield from [edits.Show((key,))] * bool(said.limit and last.groups)
        yield edits.Rerank(best, said.limit or (last.limit if swaps else None), said.offset)
