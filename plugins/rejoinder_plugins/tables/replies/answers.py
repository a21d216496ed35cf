"""Words the result of a selection as a reply."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from rejoinder.phrasing import listed, message
from rejoinder.reply import Reply
from rejoinder.selections import Derived, Field, Output, Profile, Selection, Share, Summary, Test, Value
from rejoinder_plugins.tables.catalog.catalog import Catalog
from rejoinder_plugins.tables.query.parts import is_aggregate
from rejoinder_plugins.tables.replies.caveats import caveats
from rejoinder_plugins.tables.replies.cells import cell_text, page
from rejoinder_plugins.tables.replies.column_kinds import column_kinds, pivot_kinds, unit_of
from rejoinder_plugins.tables.replies.paraphrase import paraphrase
from rejoinder_plugins.tables.replies.results import Result, fetch, result_of

__all__ = ["answer", "fetch", "worded"]

LONGEST_LIST = 8


def answer(selection: Selection, catalog: Catalog, expects_none: bool = False) -> Reply:
    return worded(selection, result_of(selection, catalog), catalog, expects_none)


def worded(selection: Selection, result: Result, catalog: Catalog, expects_none: bool = False) -> Reply:
    columns, rows, sql, values = result[:4]
    shown = selection if selection.overall else replace(selection, outputs=values)
    reply = Reply(
        "answer",
        "",
        paraphrase(selection, catalog.schema),
        columns,
        rows,
        sql=sql,
        steps=(f"SQL: {sql}",),
        column_kinds=column_kinds(shown, catalog)
        if values
        else pivot_kinds(selection, len(columns), catalog),
        notes=caveats(selection, result, catalog),
    )
    if selection.whether and selection.sides:
        return _with_its_side(reply, selection, catalog)
    if selection.whether:
        holds = bool(rows) != expects_none
        text = message("yes", "Yes.") if holds else message("no", "No.")
        return replace(reply, text=text, truth="yes" if holds else "no")
    if not rows and isinstance(selection.outputs[0], Profile):
        return replace(reply, text="There are no missing values.")
    if not rows or (
        len(rows) == 1 and values and is_aggregate(values[0]) and all(c is None for c in rows[0])
    ):
        return replace(reply, text=message("none", "There are none."), rows=[])
    if len(rows) == len(values) == 1:
        return _single(reply, values[0], rows[0][0], catalog)
    table = catalog.schema.tables[selection.subject.table]
    if len(rows) <= LONGEST_LIST and (len(values) == 1 or list(values) == catalog.schema.naming(table.name)):
        items = [" ".join(map(cell_text, row)).strip() or "(missing)" for row in rows]
        if not any("," in item or " and " in item for item in items) or len(items) == 1:
            return replace(reply, text=listed(items))
    of_things = (
        bool(values)
        and not (selection.groups or selection.subject.column or selection.source or selection.versus)
        and not catalog.joins.multiplies(table.name, selection.links)
    )
    nouns = (table.noun, table.nouns) if of_things else ("row", "rows")
    reply = _compared(reply, selection, result) if selection.versus else reply
    if result.rows_profiled is not None:
        count = result.rows_profiled
        reply = replace(reply, text=f"{count:,} {(table.noun, table.nouns)[count != 1]}, by column:")
    headline = reply.text or f"{len(rows):,} {nouns[len(rows) > 1]}:"
    return replace(reply, text="\n".join([headline, *page(columns, rows)]), headline=headline)


def _with_its_side(reply: Reply, selection: Selection, catalog: Catalog) -> Reply:
    *others, bound = selection.conditions
    assert isinstance(bound, Test)
    flipped = replace(bound, operator="<" if bound.operator == ">" else ">")
    holds = bool(reply.rows), bool(fetch(replace(selection, conditions=(*others, flipped)), catalog, 1))
    true = [side for side, is_so in zip(selection.sides, holds, strict=True) if is_so]
    text = (
        f"Some {true[0]}, and some {true[1]}" if len(true) > 1 else next(iter(true), "neither").capitalize()
    )
    return replace(reply, text=f"{text}.", columns=["side"], rows=[[side] for side in true], column_kinds=())


def _single(reply: Reply, value: Value, cell: Any, catalog: Catalog) -> Reply:
    if cell is None:
        return replace(reply, text=message("missing", "That is missing from the data."))
    if not isinstance(cell, int | float):
        return replace(reply, text=cell_text(cell))
    unit = _unit(value, catalog)
    return replace(reply, text=f"{cell_text(cell)} {unit}".strip(), value=cell, unit=unit or None)


def _unit(value: Value, catalog: Catalog) -> str:
    if isinstance(value, Share) or (isinstance(value, Derived) and value.function in ("growth", "percent")):
        return "%"
    if isinstance(value, Summary):
        has_its_unit = value.function not in ("count", "correlation", "variance", "streak")
        return _unit(value.of, catalog) if has_its_unit else ""
    if isinstance(value, Output):
        return _unit(value.value, catalog)
    return unit_of(value, catalog) if isinstance(value, Field) and value.column else ""


def _compared(reply: Reply, selection: Selection, result: Result) -> Reply:
    """Head two figures with their difference, and with a yes or a no if one was asked for."""
    rows = result.rows
    if len(rows) == 1 and len(rows[0]) == 2 and not selection.groups:
        sides = list(zip(result.columns, rows[0], strict=True))
    elif len(rows) == 2 and len(rows[0]) == 2 and len(selection.groups) == 1:
        tests = (c for c in selection.conditions if isinstance(c, Test) and c.value == selection.groups[0])
        said = next((test.operand for test in tests if type(test.operand) is tuple), ())
        sides = sorted(((row[0], row[1]) for row in rows), key=lambda side: side[0] != next(iter(said), None))
    else:
        return reply
    (first, one), (second, other) = sides
    if not (isinstance(one, int | float) and isinstance(other, int | float)):
        return reply
    gap = (
        f"{cell_text(abs(one - other))} {'more' if one > other else 'less'} than"
        if one != other
        else "the same as"
    )
    text = f"{cell_text(first)} is {gap} {cell_text(second)}:"
    text = text[0].upper() + text[1:] if not selection.groups else text
    if selection.versus == "vs":
        return replace(reply, text=text)
    holds = one > other if selection.versus == ">" else one < other
    return replace(reply, text=f"{'Yes' if holds else 'No'}. {text}", truth="yes" if holds else "no")
