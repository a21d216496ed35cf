"""What a careful reader would want to be told beside an answer: blanks, ties, overlaps and pooled times."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from rejoinder.selections import Derived, Field, Selection, Summary, Test
from rejoinder_plugins.tables.catalog.catalog import Catalog
from rejoinder_plugins.tables.catalog.measures import main_time, nature
from rejoinder_plugins.tables.query.lowering import with_both_sides
from rejoinder_plugins.tables.query.parts import all_fields, fields_in, has_window, is_aggregate
from rejoinder_plugins.tables.replies.cells import cell_text
from rejoinder_plugins.tables.replies.paraphrase import heading
from rejoinder_plugins.tables.replies.remarks import remarks
from rejoinder_plugins.tables.replies.results import Result, fetch
from rejoinder_plugins.tables.sql import overlapping_sums

FEW_TIES = 20
MOST_TIES_COUNTED = 1000


def caveats(selection: Selection, result: Result, catalog: Catalog) -> tuple[str, ...]:
    doubts = (catalog.schema.column(field).doubt for field in all_fields(selection) if field.column)
    notes = [*doubts, *remarks(selection, catalog)]
    if result.rows and selection.source is None and result.values:
        for caveat in (_both_sides, _blanks, _ties, _overlaps, _stocks, _pooled_months):
            notes += caveat(selection, result, catalog)
    return tuple(dict.fromkeys(filter(None, notes)))


def _both_sides(selection: Selection, result: Result, catalog: Catalog) -> Iterator[str]:
    """A change alone does not say what it is between."""
    fuller = with_both_sides(selection)
    is_a_gap = getattr(result.values[0], "function", "") == "gap"
    if len(fuller.outputs) == len(result.values) + 2 == 3 and not is_a_gap:
        sides = zip(fuller.outputs[:2], fetch(fuller, catalog, 1)[0], strict=False)
        said = (
            f"{heading(value, fuller, catalog.schema)} is {cell_text(cell) or 'missing'}"
            for value, cell in sides
        )
        yield f"The {', and the '.join(said)}."


def _blanks(selection: Selection, _: Result, catalog: Catalog) -> Iterator[str]:
    for test in selection.conditions:
        if not (isinstance(test, Test) and isinstance(test.value, Field) and test.value.column):
            continue
        is_denied = test.operator == "!=" or (
            test.negated and test.operator in ("=", "in", "contains", "mentions")
        )
        if not is_denied or isinstance(test.operand, Selection) or selection.whether:
            continue
        rows = Field(test.value.table)
        others = (c for c in selection.conditions if c != test and not (is_aggregate(c) or has_window(c)))
        blank = (*others, Test(test.value, "missing"))
        count = fetch(Selection(rows, (Summary("count", rows),), blank, selection.links), catalog)[0][0]
        if count:
            table, label = catalog.schema.tables[rows.table], catalog.schema.column(test.value).called
            yield f"That includes {count:,} {table.nouns if count > 1 else table.noun} with no {label}."


def _ties(selection: Selection, result: Result, catalog: Catalog) -> Iterator[str]:
    best, limit = selection.best, selection.limit
    if best is None or best.within or selection.offset or selection.overall or len(result.rows) != limit:
        return
    # A long ranking of a large table is slow, and there are seldom many ties.
    for beyond in (FEW_TIES, MOST_TIES_COUNTED):
        keyed = replace(selection, outputs=(*selection.outputs, best.value), limit=limit + beyond, order=())
        keys = [row[-1] for row in fetch(keyed, catalog)]
        if len(keys) <= limit or not (more := keys[limit:].count(keys[limit - 1])):
            return
        if more < beyond:
            break
    yield f"{more:,} more tie{'s' * (more == 1)} with the last of these, at {cell_text(keys[limit])}."


def _overlaps(selection: Selection, _: Result, catalog: Catalog) -> Iterator[str]:
    for summary in overlapping_sums(selection, catalog)[:1]:
        table = catalog.schema.tables[fields_in(summary)[0].table]
        yield f"One {table.noun} can be in several of these groups, so they add up to more than the whole."


def _stocks(selection: Selection, _: Result, catalog: Catalog) -> Iterator[str]:
    for value in selection.outputs:
        if (
            isinstance(value, Summary)
            and value.function == "sum"
            and isinstance(value.of, Field)
            and not value.where
        ):
            table, column = catalog.schema.tables[value.of.table], catalog.schema.column(value.of)
            time = main_time(table)
            if time is None or time.unique or len(time.sample) < 2 or nature(column, table) != "stock":
                continue
            pinned = [c for c in selection.conditions if getattr(c, "operator", "") == "="]
            is_repeated = len(table.sample) >= 2 * len(time.sample) and len(catalog.schema.tables) == 1
            if is_repeated and all(
                time.field not in fields_in(part) for part in (*selection.groups, *pinned)
            ):
                yield f"That adds up {column.label} over every {time.label}. Name one, to see it alone."


def _pooled_months(selection: Selection, _: Result, catalog: Catalog) -> Iterator[str]:
    parts = {group.function: group.arguments[0] for group in selection.groups if isinstance(group, Derived)}
    if "month" not in parts or "year" in parts:
        return
    if any(parts["month"] in fields_in(condition) for condition in selection.conditions):
        return
    years = Summary("count", Derived("year", (parts["month"],)), distinct=True)
    if fetch(Selection(Field(parts["month"].table), (years,)), catalog)[0][0] > 1:
        yield 'Each month is for all years together. Say "by year and month" to part them.'
