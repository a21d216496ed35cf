"""What each column of an answer holds: a label, a time or a measure, in what unit, and whether it adds up."""

from __future__ import annotations

import unicodedata
from dataclasses import replace
from itertools import cycle, islice

from rejoinder.reply import ColumnKind
from rejoinder.selections import Bucket, Derived, Field, Output, Selection, Share, Summary, Value, Window
from rejoinder_plugins.tables.catalog.catalog import Catalog
from rejoinder_plugins.tables.query.parts import is_aggregate

SYMBOLS = {
    "gram": "g",
    "kilogram": "kg",
    "millimeter": "mm",
    "centimeter": "cm",
    "meter": "m",
    "kilometer": "km",
    "percent": "%",
    "millisecond": "ms",
    "dollar": "",  # It stands for any currency.
}
_MONEY_WORDS = frozenset({
    "price", "cost", "revenue", "salary", "wage", "income", "profit", "fee", "fare", "budget", "tax",
    "balance", "payment", "expense", "spend", "spending", "freight",
})  # fmt: skip
_LEVEL_WORDS = frozenset({"population", "pop", "balance", "price", "stock", "inventory", "headcount"})
_CALENDAR_PARTS = frozenset({"year", "half", "quarter", "month", "week", "day", "weekday", "hour"})
_MEASURE = ColumnKind("measure")
_PERCENTAGE = ColumnKind("measure", "%")


def column_kinds(selection: Selection, catalog: Catalog) -> tuple[ColumnKind, ...]:
    over_time = any(kind_of(group, catalog).role == "time" for group in selection.groups)
    # A total would pass for the whole when some rows are left out, and count twice where groups overlap.
    is_whole = not (selection.best or selection.limit or selection.distinct)
    kinds = []
    for value in selection.overall or selection.outputs:
        kind = kind_of(value, catalog)
        if value in selection.groups:
            kind = ColumnKind(
                "time" if kind.role == "time" else "label", is_group=True, bin_width=kind.bin_width
            )
        elif kind.adds_up and not (is_whole and _parts_are_apart(value, selection, over_time, catalog)):
            kind = replace(kind, adds_up=False)
        kinds.append(kind)
    return tuple(kinds)


def pivot_kinds(selection: Selection, width: int, catalog: Catalog) -> tuple[ColumnKind, ...]:
    """A pivot has its other labels, and then each figure again for each value that goes across."""
    if selection.across not in selection.outputs:
        return ()
    kinds = list(zip(selection.outputs, column_kinds(selection, catalog), strict=False))
    labels = [kind for value, kind in kinds if value != selection.across and not is_aggregate(value)]
    figures = [kind for value, kind in kinds if is_aggregate(value)]
    return (*labels, *islice(cycle(figures), width - len(labels)))


def unit_of(field: Field, catalog: Catalog) -> str:
    column = catalog.schema.column(field)
    name = column.unit if column.is_unit_shown else ""
    return SYMBOLS.get(name, name) or catalog.source.units.get(field, "")


def kind_of(value: object, catalog: Catalog) -> ColumnKind:
    match value:
        case Field():
            return _of_column(value, catalog) if value.column else ColumnKind()
        case Summary(function="count"):
            return replace(_MEASURE, adds_up=not value.distinct)
        case Summary(function="correlation" | "variance" | "streak") | Window("rank" | "rank from lowest"):
            return _MEASURE
        case Window("share", within=()):
            return replace(_PERCENTAGE, adds_up=True)
        case Share() | Window("share" | "growth"):
            return _PERCENTAGE
        case Summary(function="sum"):
            kind = kind_of(value.of, catalog)
            return replace(kind, role="measure", adds_up=kind.unit != "%")
        case Summary() | Window():
            return replace(kind_of(value.of, catalog), adds_up=False)
        case Output():
            return kind_of(value.value, catalog)
        case Bucket():
            return ColumnKind("time" if value.unit else "label", bin_width=value.width)
        case Derived():
            return _of_derived(value, catalog)
    return ColumnKind()


def _of_column(field: Field, catalog: Catalog) -> ColumnKind:
    column = catalog.schema.column(field)
    if column.is_time or (column.kind == "number" and column.words[-1] in ("year", "quarter", "month")):
        return ColumnKind("time")
    if not column.is_measure:
        return ColumnKind()
    unit = unit_of(field, catalog)
    has_sign = any(unicodedata.category(character) == "Sc" for character in unit)
    is_money = has_sign or column.unit == "dollar" or (not unit and column.words[-1] in _MONEY_WORDS)
    return ColumnKind("measure", unit, is_money, column.is_takings or column.is_quantity)


def _of_derived(value: Derived, catalog: Catalog) -> ColumnKind:
    if value.function in _CALENDAR_PARTS:
        return ColumnKind("time")
    if value.function == "lookup":
        return replace(kind_of(value.arguments[1].outputs[0], catalog), adds_up=False)
    parts = [kind_of(argument, catalog) for argument in value.arguments]
    money = [part for part in parts if part.is_money]
    if value.function in ("+", "-") and len(set(parts)) == 1 and parts[0].role == "measure":
        return parts[0]
    if len(money) == 1 and (value.function == "*" or (value.function == "/" and parts[0].is_money)):
        return replace(money[0], adds_up=False)
    return _MEASURE


def _parts_are_apart(value: Value, selection: Selection, over_time: bool, catalog: Catalog) -> bool:
    """Whether each thing is in just one row. A population is in the row of every year."""
    measured = value.of if isinstance(value, Summary) else value
    if not isinstance(measured, Field):
        return not catalog.joins.multiplies(selection.subject.table, selection.links)
    is_level = bool(measured.column) and catalog.schema.column(measured).words[-1] in _LEVEL_WORDS
    return not (over_time and is_level) and not catalog.joins.multiplies(measured.table, selection.links)
