"""Whether a sentence is a loose request, or an ordinary question."""

from __future__ import annotations

from rejoinder.selections import Derived, Field, Selection, Share, Summary
from rejoinder_plugins.tables.charts.depictions import Chart
from rejoinder_plugins.tables.charts.reading import Found
from rejoinder_plugins.tables.charts.shapes import is_a_change
from rejoinder_plugins.tables.query.parts import fields_in, has_window, walk
from rejoinder_plugins.tables.understanding import PLAIN, Meant
from rejoinder_plugins.tables.words.worded import WordedCatalog

FEWEST_ROWS = 20
"""Nobody sums up a shorter table."""


def is_plainly_loose(found: Found, last: Chart) -> bool:
    """Whether no ordinary question has these words, so that the ordinary readers need not be asked."""
    request, chart = found.request, found.chart
    if request.unread or found.is_doubtful:
        return False
    if is_a_change(request):
        splits = last.selection is not None and bool(last.selection.groups or last.depiction)
        return request.is_drawn or (splits and bool(request.cues & {"parting", "bins"}))
    if chart.depiction is None:
        return False
    return "correlation" not in request.cues or request.is_drawn


def reads_plain_words(catalog: WordedCatalog) -> bool:
    """Only in one table of many like rows do the types of bare columns say what is wanted of them."""
    tables = list(catalog.schema.tables.values())
    return len(tables) == 1 and tables[0].rows_seen >= FEWEST_ROWS * (5 if catalog.is_anonymous else 1)


def is_credible(found: Found, catalog: WordedCatalog) -> bool:
    """With no word for a chart, it must surely name a figure and what that goes by, or two to compare."""
    request, selection = found.request, found.chart.selection
    if request.is_drawn or (found.chart.depiction is not None and not is_a_change(request)):
        return True
    if selection is None or request.unread or found.doubt > PLAIN or is_a_change(request):
        return False
    is_marked = any(term.joint or term.function for term in request.terms) or "trend" in request.cues
    return is_marked and not found.drops_a_name and reads_plain_words(catalog)


def outdoes(found: Found, meant: Meant) -> bool:
    """Whether the ordinary reading has missed a group, or has made a test or a quotient of one."""
    loose, ordinary = found.chart.selection, meant.selection
    if loose is None or found.request.unread or found.is_doubtful or meant.built_on:
        return False
    if not _is_simple(ordinary) or ordinary.order and ordinary.groups:
        return False
    if "correlation" in found.request.cues and _has(ordinary, "correlation"):
        return False
    return _outline(loose) != _outline(ordinary)


def _is_simple(selection: Selection) -> bool:
    is_ranked = selection.best is not None or selection.limit is not None
    is_nested = selection.source is not None or selection.across is not None or bool(selection.overall)
    has_shares = any(isinstance(part, Share) for part in walk(selection))
    return not (is_ranked or is_nested or has_shares or any(map(has_window, selection.outputs)))


def _has(selection: Selection, function: str) -> bool:
    return any(isinstance(part, Summary | Derived) and part.function == function for part in walk(selection))


def _outline(selection: Selection) -> tuple[set[Field], set[Field]]:
    """The columns that it groups by, and those that it tests."""
    grouped, tested = (
        {f for part in own for f in fields_in(part)} for own in (selection.groups, selection.conditions)
    )
    return grouped, tested
