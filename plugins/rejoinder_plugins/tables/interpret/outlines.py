"""How a finished selection suits its sentence, whichever choices led to it. The weights are all learned."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from rejoinder.selections import Selection, Summary
from rejoinder_plugins.tables.evidence import Evidence
from rejoinder_plugins.tables.interpret.scope import Scope
from rejoinder_plugins.tables.query.parts import all_fields, is_aggregate, walk

ASKING = ("how many", "who", "when", "where", "which")


def evidence_for(selection: Selection, scope: Scope) -> Evidence:
    worded = [pair for part in _parts(selection) for pair in scope.worded(f"outline: {part}")]
    return worded + [(name, 0.0) for name in dict.fromkeys(_columns(selection, scope))]


def _parts(selection: Selection) -> Iterator[str]:
    if any(map(is_aggregate, selection.outputs)):
        yield "summaries for groups" if selection.groups else "a summary"
    if any(isinstance(value, Summary) and value.distinct for value in walk(selection)):
        yield "a count of values"
    if any(map(is_aggregate, selection.conditions)):
        yield "a test of a summary"
    if selection.best is not None:
        yield "the best group" if is_aggregate(selection.best) else "the best row"
    if any(isinstance(part, Selection) for part in walk(selection.conditions)):
        yield "a nested set"


def _columns(selection: Selection, scope: Scope) -> Iterator[str]:
    clues, anonymous = scope.clues, scope.catalog.is_anonymous
    asking = next((word for word in ASKING if word in clues.wording), "what")
    shown = scope.column(selection.outputs[-1])
    yield f"asked for: {asking}, {shown.kind if shown else 'a figure'}"
    said = {field for thing in clues.things for field in clues.fields_of(thing)}
    said |= {name for field in said if not field.column for name in scope.schema.naming(field.table)}
    said |= clues.hints | clues.previous_fields
    worked_on = replace(selection, outputs=tuple(v for v in selection.outputs if not scope.column(v)))
    links = {end for link in selection.links for end in (link.source, link.target)}
    for field in all_fields(worked_on):
        if (column := scope.column(field)) is None or field in links:
            continue
        if column.reader not in ("", "cast"):
            yield f"uses: a {column.kind} picked out of text"
        if field not in said and field != selection.subject:
            yield f"uses: a {'time' if column.is_time else column.kind} that no word names, {anonymous}"
    if shown is not None and len(selection.outputs) == 1 and shown.field not in said:
        yield f"asked for: a column that no word names, {anonymous}"
    if shown is not None and len(selection.outputs) == 1:
        is_tested = any(
            getattr(condition, "value", None) == shown.field for condition in selection.conditions
        )
        is_a_name = shown.field in scope.schema.naming(shown.field.table)
        yield f"asked for: {asking}, tested {is_tested}, a name {is_a_name}"
