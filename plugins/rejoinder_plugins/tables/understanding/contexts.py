"""Whether the tree of a sentence is read afresh, or against the last selection."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder.plugin import Phrase
from rejoinder.selections import Selection, Test
from rejoinder_plugins.tables.figures import reader
from rejoinder_plugins.tables.followups import gate
from rejoinder_plugins.tables.interpret.clues import Context
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate
from rejoinder_plugins.tables.understanding.shapes import is_a_log, is_a_sheet
from rejoinder_plugins.tables.words.senses import Senses
from rejoinder_plugins.tables.words.worded import WordedCatalog


def contexts_for(
    context: Context, phrases: Sequence[Phrase], catalog: WordedCatalog, built: reader.Built | None
) -> list[Context]:
    """What the tree is read against, in turn. Only a list is often narrowed by a line with no cue."""
    fresh = Context()
    if context.last is None or context.same_line or gate.opens_with_sorting(phrases):
        return [context]
    if built and built.is_whole:
        return [fresh]
    was_a_figure = bool(context.last.groups) or any(map(is_aggregate, context.last.outputs))
    was_a_figure |= context.last.best is not None and is_a_log(catalog) and _is_ranked(phrases)
    is_a_figure = built is not None and any(map(is_aggregate, built.selection.outputs))
    picks_its_own = built is not None and built.has_parts and is_a_sheet(catalog)
    # Nobody asks for the total of one row.
    picks_its_own |= is_a_figure and _is_one_row(context.last, catalog)
    pinned = {c.value for c in context.last.conditions if isinstance(c, Test) and c.operator == "="}
    picks_its_own |= built is not None and set(built.selection.outputs) <= pinned
    names_something = any(p.part == "N" and Senses(catalog).terms(p.meaning) for p in phrases)
    was_a_figure &= built is not None or names_something
    # After "how many are late", "list the dates" asks for theirs.
    was_a_count = [getattr(v, "function", "") for v in context.last.outputs] == ["count"]
    is_theirs = built is not None and not (built.has_parts or is_a_figure) and is_a_log(catalog)
    was_a_figure &= not (
        was_a_count
        and context.last.conditions
        and is_theirs
        and any(p.text.lower() == "the" for p in phrases)
    )
    if (built and built.built_on) or gate.leans_back(phrases) or not (was_a_figure or picks_its_own):
        return [context]
    return [fresh, context]


def _is_ranked(phrases: Sequence[Phrase]) -> bool:
    return any(getattr(phrase.meaning, "degree", "") in ("most", "least") for phrase in phrases)


def _is_one_row(selection: Selection, catalog: WordedCatalog) -> bool:
    tests = (c for c in selection.conditions if isinstance(c, Test) and c.operator == "=" and not c.negated)
    fields = (f for test in tests for f in fields_in(test.value) if f.table == selection.subject.table)
    return any(field.column and catalog.schema.column(field).unique for field in fields)
