"""Runs a selection, and gives its columns and rows in the shape that was asked for."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from rejoinder.reply import RejoinderError
from rejoinder.selections import Field, Profile, Rank, Selection, Summary, Test, Value
from rejoinder_plugins.tables.catalog.catalog import Catalog
from rejoinder_plugins.tables.catalog.measures import ROWS_OF_A_LOG
from rejoinder_plugins.tables.query.lowering import lowered, with_both_sides
from rejoinder_plugins.tables.query.parts import is_aggregate
from rejoinder_plugins.tables.replies.paraphrase import heading
from rejoinder_plugins.tables.sql import compile_query

MOST_PIVOT_COLUMNS = 60
PROFILED = {"minimum": "lowest", "average": "average", "median": "median", "maximum": "highest"}

Rows = Sequence[list[Any]]


class Result(NamedTuple):
    columns: list[str]
    rows: Rows
    sql: str
    values: tuple[Value, ...] = ()
    """What each column holds, unless the rows were reshaped."""
    rows_profiled: int | None = None


def runnable(selection: Selection, catalog: Catalog) -> Selection:
    """The selection as it is run: with no repeats that a join made, and an extreme shown as it is written."""
    selection = replace(lowered(selection), source=selection.source and runnable(selection.source, catalog))
    only = selection.outputs[0] if len(selection.outputs) == 1 else None
    if isinstance(only, Summary) and only.function in ("maximum", "minimum") and isinstance(only.of, Field):
        plain = not (selection.groups or selection.best or selection.overall or selection.limit or only.where)
        if plain and only.of.column and catalog.schema.column(only.of).reader not in ("", "cast"):
            best = Rank(only.of, only.function == "maximum")
            return replace(selection, outputs=(only.of,), best=best, limit=1)
    if selection.groups or selection.source or any(map(is_aggregate, selection.outputs)):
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
    if isinstance(selection.outputs[0], Profile):
        return _profile(selection, selection.outputs[0], catalog).rows
    return catalog.engine.fetch(compile_query(runnable(selection, catalog), catalog), most)


def result_of(selection: Selection, catalog: Catalog) -> Result:
    if isinstance(selection.outputs[0], Profile):
        return _profile(selection, selection.outputs[0], catalog)
    shown = with_both_sides(selection) if selection.groups and not selection.overall else selection
    query = compile_query(runnable(shown, catalog), catalog)
    values = shown.overall or shown.outputs
    columns = [heading(value, shown, catalog.schema) for value in values]
    result = Result(columns, _once(catalog.engine.fetch(query, None), shown, catalog), query.shown, values)
    return _pivoted(result, selection.across) if selection.across in values else result


def _once(rows: Rows, selection: Selection, catalog: Catalog) -> Rows:
    """In a log, a product's price is on each of its sales, and is wanted once."""
    is_a_log = catalog.schema.tables[selection.subject.table].rows_seen >= ROWS_OF_A_LOG
    is_one_column = len(selection.outputs) == 1 and not (selection.groups or selection.limit)
    if not (is_a_log and is_one_column and isinstance(rows, list) and len(rows) > 2):
        return rows
    return rows[:1] if all(row == rows[0] for row in rows) else rows


def _pivoted(result: Result, across: Value | None) -> Result:
    place = result.values.index(across)
    figures = [index for index, value in enumerate(result.values) if is_aggregate(value)]
    kept = [index for index in range(len(result.values)) if index != place and index not in figures]
    heads = sorted(
        {row[place] for row in result.rows}, key=lambda head: (head is None, isinstance(head, str), head)
    )
    if len(heads) * len(figures) > MOST_PIVOT_COLUMNS:
        raise RejoinderError(
            f"That would make {len(heads) * len(figures):,} columns, and the limit is {MOST_PIVOT_COLUMNS}."
        )
    cells: dict[tuple[Any, ...], dict[Any, list[Any]]] = {}
    for row in result.rows:
        cells.setdefault(tuple(row[index] for index in kept), {})[row[place]] = row
    names = [
        ("(missing)" if head is None else str(head)) + f" {result.columns[index]}" * (len(figures) > 1)
        for head in heads
        for index in figures
    ]
    rows = [
        [*key, *(by_head[head][index] if head in by_head else None for head in heads for index in figures)]
        for key, by_head in cells.items()
    ]
    return Result([*(result.columns[index] for index in kept), *names], rows, result.sql)


def _profile(selection: Selection, profile: Profile, catalog: Catalog) -> Result:
    """One query measures every column, and its one row is then turned on its side."""
    columns = list(catalog.schema.tables[profile.of.table].columns.values())
    wanted = {("", "rows"): Summary("count", profile.of)}
    for column in columns:
        name, field = column.field.column, column.field
        wanted[name, "missing"] = Summary("count", profile.of, where=(Test(field, "missing"),))
        if profile.aspect == "summary":
            wanted[name, "different"] = Summary("count", field, distinct=True)
            functions = PROFILED if column.is_measure else ("minimum", "maximum") * column.is_time
            wanted |= {(name, PROFILED[function]): Summary(function, field) for function in functions}
    query = compile_query(replace(selection, outputs=tuple(wanted.values()), best=None, limit=None), catalog)
    found = dict(zip(wanted, catalog.engine.fetch(query, None)[0], strict=True))
    heads = ["missing", *(("different", *PROFILED.values()) if profile.aspect == "summary" else ())]
    rows: list[list[Any]] = [
        [c.field.column, *(found.get((c.field.column, head)) for head in heads)] for c in columns
    ]
    if profile.aspect == "missing":
        rows = [row for row in rows if row[1] or (selection.best and not selection.best.descending)]
    if selection.best is not None and rows:
        rows.sort(key=lambda row: row[1], reverse=selection.best.descending)
        rows = [row for n, row in enumerate(rows) if n < (selection.limit or 1) or row[1] == rows[0][1]]
    return Result(
        ["column", *heads], rows, query.shown, (), found["", "rows"] if profile.aspect == "summary" else None
    )
