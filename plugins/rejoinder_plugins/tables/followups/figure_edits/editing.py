"""Makes each kind of edit in turn, and sees that nothing of the fragment is left."""

from __future__ import annotations

from rejoinder.selections import (
    Field,
    Selection,
)
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures.figure import (
    links_for,
)
from rejoinder_plugins.tables.figures.items import Item, Scene
from rejoinder_plugins.tables.figures.request import Request
from rejoinder_plugins.tables.followups.figure_edits.of_filters import filter_edits
from rejoinder_plugins.tables.followups.figure_edits.of_groups import group_edits
from rejoinder_plugins.tables.followups.figure_edits.of_measures import measure_edits
from rejoinder_plugins.tables.followups.figure_edits.of_order import order_edits, rank_edits
from rejoinder_plugins.tables.followups.figure_edits.of_results import result_edits
from rejoinder_plugins.tables.followups.figure_edits.of_steps import step_edits
from rejoinder_plugins.tables.query import edits
from rejoinder_plugins.tables.query.parts import walk


def edited(scene: Scene, request: Request, last: Selection) -> Selection:
    selection = last
    # Each kind of edit sees what the ones before it made.
    for read in (filter_edits, group_edits, measure_edits, step_edits, order_edits, rank_edits, result_edits):
        selection = edits.apply_all(tuple(read(scene, request, selection)), selection)
    request.take("things", "column", "period", where=lambda item: is_in(item, selection))
    if not request.cues and any(item.kind == "test" and item.plural for item in request.said):
        # "Show the lathes" may ask to see them, and not to count theirs.
        scene.is_loose = True
    request.finish()
    if selection == last and not request.says("test"):
        raise Misfit
    links = links_for(scene, selection, []) if selection.source is None else ()
    return edits.apply(edits.Join(links), selection)


def is_in(noun: Item, selection: Selection) -> bool:
    """Whether a noun only names again what the selection is about, as "orders" does in "only late orders"."""
    used = [part for part in walk(selection) if isinstance(part, Field)]
    if noun.kind == "things":
        return any(field.table == noun.value.table for field in (*used, selection.subject))
    units = [getattr(part, "unit", getattr(part, "function", "")) for part in walk(selection)]
    return noun.value in units or noun.value == "day" if noun.kind == "period" else noun.value in used
