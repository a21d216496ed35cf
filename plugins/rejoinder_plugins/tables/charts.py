"""Requests for a chart: "plot that", "plot the total for each country as a line chart"."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from rejoinder.meanings import Event, Thing, walk
from rejoinder.plugin import Reading
from rejoinder.selections import Derived, Field, Selection
from rejoinder_plugins.tables.followups.candidates import rank
from rejoinder_plugins.tables.interpret.clues import Context
from rejoinder_plugins.tables.words.vocabulary import CHART_KINDS, CHART_VERBS
from rejoinder_plugins.tables.words.worded import WordedCatalog


class Chart(NamedTuple):
    selection: Selection
    kind: str
    score: float


def asked_chart(reading: Reading, catalog: WordedCatalog, context: Context) -> Chart | None:
    event = reading.act.content
    if reading.act.mood != "command" or not isinstance(event, Event) or event.concept not in CHART_VERBS:
        return None
    kinds = [
        CHART_KINDS[part.concept]
        for part in walk(event)
        if isinstance(part, Thing) and part.concept in CHART_KINDS
    ]
    cases = [case for case in event.cases if getattr(case.filler, "concept", "") not in CHART_KINDS]
    things = next((case.filler for case in cases if case.role == "object"), None)
    selection, score = context.last, reading.score
    if isinstance(things, Thing) and things.form != "pronoun" and things.concept not in ("result", "row"):
        wanted = things.modified(*(case for case in cases if case.role != "object"))
        found = rank(
            [replace(reading, act=replace(reading.act, mood="ask", content=wanted))], catalog, context
        ).candidates
        if not found or found[0].scope.unplaced:
            return None
        selection, score = found[0].selection, found[0].score
    elif len(cases) > 1 or (isinstance(things, Thing) and things.modifiers):
        return None
    if selection is None:
        return None
    over_time = any(
        isinstance(value, Derived) or (isinstance(value, Field) and catalog.schema.column(value).is_time)
        for value in selection.outputs
    )
    return Chart(selection, next(filter(None, kinds), "line" if over_time else "bar"), score)
