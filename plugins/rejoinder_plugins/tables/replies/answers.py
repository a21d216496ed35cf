"""Runs a selection, and words its rows as a reply."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from rejoinder.reply import Reply
from rejoinder.selections import Derived, Field, Rank, Selection, Share, Summary, Value
from rejoinder_plugins.tables.catalog.catalog import Catalog
from rejoinder_plugins.tables.cells import as_date
from rejoinder_plugins.tables.query.parts import all_fields, fields_in, is_aggregate
from rejoinder_plugins.tables.replies.column_kinds import column_kinds, unit_of
from rejoinder_plugins.tables.replies.paraphrase import heading, listed, paraphrase
from rejoinder_plugins.tables.sql import compile_query

PAGE = 20
LONGEST_LIST = 8
WIDEST_CELL = 48

Rows = Sequence[list[Any]]


def runnable(selection: Selection, catalog: Catalog) -> Selection:
    """The selection as it is run: with no repeats that a join made, and an extreme shown as it is written."""
    only = selection.outputs[0] if len(selection.outputs) == 1 else None
    if isinstance(only, Summary) and only.function in ("maximum", "minimum") and isinstance(only.of, Field):
        plain = not (selection.groups or selection.best or selection.overall or selection.limit)
        if plain and only.of.column and catalog.schema.column(only.of).reader not in ("", "cast"):
            return replace(
                selection, outputs=(only.of,), best=Rank(only.of, only.function == "maximum"), limit=1
            )
    if selection.groups or any(map(is_aggregate, selection.outputs)):
        return selection
    table = catalog.schema.tables[selection.subject.table]
    repeated = table.repeats or catalog.joins.multiplies(table.name, selection.links)
    own = all(isinstance(value, Field) and value.table == table.name for value in selection.outputs)
    about_values = (
        selection.outputs == (selection.subject,)
        and catalog.schema.column(selection.subject).kind == "text"
        and not selection.limit
    )
    return replace(selection, distinct=True) if (repeated and own) or about_values else selection


def fetch(selection: Selection, catalog: Catalog, most: int | None = None) -> Rows:
    return catalog.engine.fetch(compile_query(runnable(selection, catalog), catalog), most)


def answer(selection: Selection, catalog: Catalog, expects_none: bool = False) -> Reply:
    rows = fetch(selection, catalog)
    reading, sql = (
        paraphrase(selection, catalog.schema),
        compile_query(runnable(selection, catalog), catalog).shown,
    )
    values = selection.overall or selection.outputs
    columns = [heading(value, selection, catalog.schema) for value in values]
    doubts = dict.fromkeys(catalog.schema.column(f).doubt for f in all_fields(selection) if f.column)
    reply = Reply(
        "answer",
        "",
        reading,
        columns,
        rows,
        sql=sql,
        steps=(f"SQL: {sql}",),
        column_kinds=column_kinds(selection, catalog),
        notes=tuple(filter(None, (*doubts, _pooled_months(selection, catalog)))),
    )
    if selection.whether:
        holds = bool(rows) != expects_none
        return replace(reply, text="Yes." if holds else "No.", truth="yes" if holds else "no")
    if not rows or (len(rows) == 1 and is_aggregate(values[0]) and all(cell is None for cell in rows[0])):
        return replace(reply, text="There are none.", rows=[])
    if len(rows) == len(values) == 1:
        return _single(reply, values[0], rows[0][0], catalog)
    table = catalog.schema.tables[selection.subject.table]
    if len(rows) <= LONGEST_LIST and (len(values) == 1 or list(values) == catalog.schema.naming(table.name)):
        items = [" ".join(map(cell_text, row)).strip() or "(missing)" for row in rows]
        if not any("," in item or " and " in item for item in items) or len(items) == 1:
            return replace(reply, text=listed(items))
    of_things = (
        not selection.groups
        and not selection.subject.column
        and not catalog.joins.multiplies(table.name, selection.links)
    )
    nouns = (table.noun, table.nouns) if of_things else ("row", "rows")
    headline = f"{len(rows):,} {nouns[len(rows) > 1]}:"
    return replace(reply, text="\n".join([headline, *_page(columns, rows)]), headline=headline)


def _pooled_months(selection: Selection, catalog: Catalog) -> str:
    parts = {group.function: group.arguments[0] for group in selection.groups if isinstance(group, Derived)}
    if "month" not in parts or "year" in parts:
        return ""
    if any(parts["month"] in fields_in(condition) for condition in selection.conditions):
        return ""
    dates = (as_date(cell) or as_date(cell, True) for cell in catalog.schema.column(parts["month"]).sample)
    spans_years = len({date[:4] for date in dates if date}) > 1
    return 'Each month is for all years together. Say "by year and month" to part them.' * spans_years


def _single(reply: Reply, value: Value, cell: Any, catalog: Catalog) -> Reply:
    if cell is None:
        return replace(reply, text="That is missing from the data.")
    if not isinstance(cell, int | float):
        return replace(reply, text=cell_text(cell))
    measured = value.of if isinstance(value, Summary) and value.function != "count" else value
    unit = "%" if isinstance(value, Share) else ""
    if isinstance(measured, Field) and measured.column:
        unit = unit_of(measured, catalog)
    return replace(reply, text=f"{cell_text(cell)} {unit}".strip(), value=cell, unit=unit or None)


def cell_text(cell: Any) -> str:
    if isinstance(cell, float):
        return f"{cell:.6g}" if abs(cell) < 1000 else f"{cell:.2f}".rstrip("0").rstrip(".")
    return "" if cell is None else " ".join(str(cell).split())


def _page(columns: Sequence[str], rows: Rows) -> list[str]:
    texts = [list(columns), *([cell_text(cell) for cell in row] for row in rows[:PAGE])]
    if len(columns) > 1:
        texts = [[t if len(t) <= WIDEST_CELL else t[: WIDEST_CELL - 1] + "…" for t in line] for line in texts]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    lines = [
        "  ".join(t.ljust(width) for t, width in zip(line, widths, strict=True)).rstrip() for line in texts
    ]
    return lines + [f"… and {len(rows) - PAGE:,} more"] * (len(rows) > PAGE)
