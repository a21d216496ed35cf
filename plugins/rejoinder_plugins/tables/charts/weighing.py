"""Whether a sentence is a loose request, or an ordinary question."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder.plugin import Phrase
from rejoinder.selections import Condition, Derived, Field, Selection, Share, Summary, Test, Value
from rejoinder_plugins.tables.catalog.measures import is_category, nature
from rejoinder_plugins.tables.catalog.schema import Schema
from rejoinder_plugins.tables.charts.changes import is_a_change
from rejoinder_plugins.tables.charts.depictions import Chart
from rejoinder_plugins.tables.charts.reading import Found
from rejoinder_plugins.tables.charts.request import Term
from rejoinder_plugins.tables.check.inventory import Inventory
from rejoinder_plugins.tables.check.operations import operation_holds
from rejoinder_plugins.tables.query.parts import fields_in, has_window, walk
from rejoinder_plugins.tables.understanding.meant import Meant
from rejoinder_plugins.tables.understanding.of_figures import DOUBTFUL, PLAIN
from rejoinder_plugins.tables.words.senses import Senses
from rejoinder_plugins.tables.words.worded import WordedCatalog

ANALYSES = ("share", "step", "running", "moving")
MANY_NAMES = 100
FEWEST_ROWS = 20
"""Nobody sums up a shorter table."""


def is_plainly_loose(found: Found, last: Chart) -> bool:
    """Whether no ordinary question has these words, so that the ordinary readers need not be asked."""
    request, chart = found.request, found.chart
    if request.unread or found.is_doubtful:
        return False
    if "instead" in request.cues and last.depiction is not None and chart.depiction is not None:
        return last.depiction.mark == "point" or bool(getattr(chart.depiction.x, "width", 0))
    if is_a_change(request):
        splits = last.selection is not None and bool(last.selection.groups or last.depiction)
        # To regroup a histogram or a scatter plot would be to lose it.
        look = last.depiction
        keeps_its_axes = look is not None and (
            look.mark == "point" or bool(look.bin_width or getattr(look.x, "width", 0))
        )
        return (
            request.is_drawn
            or (keeps_its_axes and bool(request.terms))
            or (splits and bool(request.cues & {"parting", "bins"}))
        )
    if chart.depiction is None:
        return False
    return "correlation" not in request.cues or request.is_drawn


def drops_an_analysis(found: Found, phrases: Sequence[Phrase], catalog: WordedCatalog) -> bool:
    """Whether a share or a step was asked for, by words that name no column, and is not in the selection."""
    if (selection := found.chart.selection) is None:
        return False
    senses, query = Senses(catalog), Inventory([selection], catalog)
    names = [
        p
        for p in phrases
        if p.part == "N" and not query.fields.isdisjoint(t.field for t in senses.terms(p.meaning))
    ]
    return any(
        p.part == "Operation"
        and p.meaning.startswith(ANALYSES)
        and not any(name.start <= p.start and p.end <= name.end for name in names)
        and not operation_holds(p.meaning, query)
        for p in phrases
    )


def reads_plain_words(catalog: WordedCatalog) -> bool:
    """Only in one table of many like rows do the types of bare columns say what is wanted of them."""
    tables = list(catalog.schema.tables.values())
    return len(tables) == 1 and tables[0].rows_seen >= FEWEST_ROWS * (5 if catalog.is_anonymous else 1)


def is_credible(found: Sequence[Found], catalog: WordedCatalog) -> bool:
    """With no word for a chart, it must surely name a figure, and mark each thing that this goes by."""
    best, request = found[0], found[0].request
    if request.is_drawn or (best.chart.depiction is not None and not is_a_change(request)):
        return True
    selection = best.chart.selection
    if selection is None or found[1:] or best.doubt > DOUBTFUL or best.drops_a_name or is_a_change(request):
        return False
    grouped, terms = _fields(selection.groups), request.terms
    labels = (
        place
        for place, term in enumerate(terms)
        if term.noun and (term.noun.kind == "period" or not grouped.isdisjoint(fields_in(term.noun.value)))
    )
    are_marked = bool(request.cues & {"relation", "trend"}) or all(
        _is_marked(terms, place) for place in labels
    )
    # "In Oslo or Rome" asks for one figure, unless they are to be compared.
    are_marked &= "relation" in request.cues or grouped.isdisjoint(_fields(request.tests))
    return are_marked and not request.unread and reads_plain_words(catalog)


def _is_marked(terms: Sequence[Term], place: int) -> bool:
    """As the town is in "sales by town", "town vs average price" and "town average price"."""
    term, others = terms[place], terms[place + 1 :]
    if term.joint or any(other.joint == "against" for other in others[:1]):
        return True
    if (
        term.function
        and term.function.how in ("count", "")
        and term.function.value == "count"
        and len(terms) == 1
    ):
        # "The count of segment" is a spreadsheet's way to ask for one for each.
        return term.noun is not None and term.noun.kind == "column" and not term.noun.plural
    is_bare = term.noun is not None and term.noun.kind == "column" and not term.function
    return is_bare and any(
        o.function and (o.joint or o.noun and o.function.how != "how many") for o in others
    )


def outdoes(found: Found, meant: Meant, catalog: WordedCatalog) -> bool:
    """Whether the ordinary reading has missed a group, or has made a test or a quotient of one."""
    loose, ordinary = found.chart.selection, meant.selection
    if loose is None or found.request.unread or found.is_doubtful or meant.built_on:
        return False
    if meant.leftovers.parts and not found.request.is_drawn:
        return False
    if meant.leftovers.words or meant.is_doubtful:
        return True
    if not found.request.is_drawn and _is_a_rate(loose, ordinary, catalog.schema):
        return False

    grouped = (catalog.schema.column(g) for g in loose.groups if isinstance(g, Field) and g.column)
    if not found.request.is_drawn and (found.doubt > PLAIN or not all(map(is_category, grouped))):
        return False
    if not _is_simple(ordinary) or ("correlation" in found.request.cues and _has(ordinary, "correlation")):
        return False
    values = [c for c in ordinary.conditions if not (isinstance(c, Test) and _is_worked_out(c.operand))]
    if guessed := _fields(values) - _fields(loose.conditions):
        # Among thousands of titles, some title has any word in it.
        columns = [catalog.schema.column(field) for field in guessed if field.column]
        return all(column.kind == "text" and len(column.sample) > MANY_NAMES for column in columns)
    missed, added = (
        _fields(loose.groups) - _fields(ordinary.groups),
        _fields(ordinary.groups) - _fields(loose.groups),
    )
    return len(values) < len(ordinary.conditions) or bool(missed or (added and not meant.is_agreed))


def _is_a_rate(loose: Selection, ordinary: Selection, schema: Schema) -> bool:
    """Whether the loose group divides a total in the ordinary reading, as in "sales per visit"."""
    totals = [part for part in walk(ordinary) if isinstance(part, Summary) and part.function == "sum"]
    measured = (schema.column(f) for f in _fields(totals) - _fields(loose.groups) if f.column)
    add_up = all(nature(column, schema.tables[column.field.table]) != "level" for column in measured)
    return _has(ordinary, "/") and add_up and bool(loose.groups) and _fields(loose.groups) <= _fields(totals)


def _is_simple(selection: Selection) -> bool:
    is_ranked = selection.best is not None or selection.limit is not None
    is_nested = selection.source is not None or selection.across is not None or bool(selection.overall)
    has_shares = any(isinstance(part, Share) for part in walk(selection))
    has_steps = _has(selection, "change") or _has(selection, "growth")
    return not (is_ranked or is_nested or has_shares or has_steps or any(map(has_window, selection.outputs)))


def _is_worked_out(operand: object) -> bool:
    return isinstance(operand, Selection) or bool(fields_in(operand))


def _has(selection: Selection, function: str) -> bool:
    return any(isinstance(part, Summary | Derived) and part.function == function for part in walk(selection))


def _fields(parts: Sequence[Value | Condition]) -> set[Field]:
    return {field for part in parts for field in fields_in(part)}
