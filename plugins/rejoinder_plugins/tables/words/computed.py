"""Measures that every business has a word for, where no column is called that."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from rejoinder.selections import Derived, Field, Summary, Value
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.joins import Joins
from rejoinder_plugins.tables.catalog.measures import default_summary
from rejoinder_plugins.tables.catalog.schema import Schema, Table
from rejoinder_plugins.tables.general_words import BUSINESS
from rejoinder_plugins.tables.query.parts import TODAY, fields_in, is_aggregate, swapped

Found = Iterator[tuple[Table, Value]]


def of_totals(value: Value) -> Value:
    """A ratio for many rows is the ratio of their totals, and not the total of their ratios."""
    if not isinstance(value, Derived) or is_aggregate(value):
        return value
    first, last = value.arguments[0], value.arguments[-1]
    if value.function == "/" and fields_in(first) and fields_in(last):
        return Derived("/", (Summary("sum", first), Summary("sum", last)))
    if value.function in ("+", "-", "*", "/") and not (fields_in(first) and fields_in(last)):
        return Derived(value.function, tuple(map(of_totals, value.arguments)))
    return value


def summary_of(value: Value, schema: Schema) -> Value:
    """What a formula comes to for many rows, where the question does not say."""
    totalled = of_totals(value)
    if is_aggregate(totalled):
        return totalled
    return Summary("sum" if _adds_up(value, schema) else "average", value)


def _adds_up(value: Value, schema: Schema) -> bool:
    """A price times a quantity does. Twice a price, or a gap between temperatures, does not."""
    if isinstance(value, Field):
        column = schema.column(value) if value.column else None
        return (
            column is not None
            and column.is_measure
            and default_summary(column, schema.tables[value.table]) == "sum"
        )
    if not isinstance(value, Derived) or value.function not in ("+", "-", "*", "/"):
        return False
    sides = [side for side in value.arguments if fields_in(side)]
    return (value.function == "*" and len(sides) > 1) or any(_adds_up(side, schema) for side in sides[:1])


def row_by_row(value: Value) -> Value:
    """What a total, or a ratio of totals, is for one row."""

    def unsummed(part: Any) -> Any:
        return part.of if isinstance(part, Summary) and part.function == "sum" else None

    each: Value = swapped(value, unsummed)
    return each


class Computed:
    def __init__(self, schema: Schema, joins: Joins) -> None:
        self._schema, self._joins = schema, joins
        self._tables = [table for table in schema.tables.values() if not table.is_view]
        formulas: dict[str, Callable[[], Found]] = {
            "revenue": self._revenue,
            "profit": self._profit,
            "margin": self._margin,
            "stock_value": self._stock_value,
        }
        self._formulas = {
            phrase: formula
            for name, formula in formulas.items()
            for phrase in BUSINESS[name]
            if not phrase.startswith(("total ", "net ", "gross "))
        }
        self._formulas |= dict.fromkeys(BUSINESS["cost_of_sales"], self._cost_of_sales)

    def names(self) -> Iterable[str]:
        return self._formulas

    def find(self, phrase: str) -> list[tuple[Table, Value]]:
        """Each way to work it out, with the table that is its grain."""
        if phrase == "age":
            return [(table, age) for table in self._tables if (age := age_in(table))]
        return list(self._formulas[phrase]()) if phrase in self._formulas else []

    def _revenue(self) -> Found:
        for table in self._tables:
            own = _called(table, "revenue")
            if own is None and _is_of_sales(table):
                own = _called(table, "paid")
            if own is not None:
                yield table, own.field
            elif _is_of_sales(table) or _called(table, "sold"):
                quantity = _called(table, "sold") or _called(table, "quantity")
                if quantity is not None and (price := self._price_for(table)) is not None:
                    yield table, Derived("*", (price.field, quantity.field))
                elif table.words[-1] in ("sale", "order") and (price := _called(table, "price")):
                    yield table, price.field

    def _price_for(self, table: Table) -> Column | None:
        """The price that was charged, or else the one listed for what was sold."""
        parents = [link.target.table for link in self._joins.links if link.source.table == table.name]
        listed = [price for name in parents if (price := _called(self._schema.tables[name], "price"))]
        return _called(table, "price") or (listed[0] if len(listed) == 1 else None)

    def _cost_of_sales(self) -> Found:
        for table, _ in self._revenue():
            each, quantity = _called(table, "unit_cost"), _called(table, "sold") or _called(table, "quantity")
            if each and quantity and not _called(table, "cost"):
                yield table, Derived("*", (each.field, quantity.field))

    def _profit(self) -> Found:
        costs = dict(self._cost_of_sales())
        for table, revenue in self._revenue():
            if (own := _called(table, "profit")) is not None:
                yield table, own.field
            elif isinstance(revenue, Field) and (cost := _called(table, "cost")) is not None:
                yield table, Derived("-", (revenue, cost.field))
            elif table in costs:
                yield table, Derived("-", (revenue, costs[table]))

    def _margin(self) -> Found:
        revenues = dict(self._revenue())
        for table, profit in self._profit():
            yield table, of_totals(Derived("/", (profit, revenues[table])))

    def _stock_value(self) -> Found:
        for table in self._tables:
            if (price := _called(table, "price")) and (stock := _called(table, "stock")):
                yield table, Derived("*", (price.field, stock.field))


def age_in(table: Table) -> Derived | None:
    """The years since a date of birth."""
    births = [c for c in table.columns.values() if c.kind == "date" and {"birth", "born"} & set(c.words)]
    return Derived("years", (births[0].field, TODAY)) if len(births) == 1 else None


def stock_in(table: Table) -> Column | None:
    return None if table.is_view else _called(table, "stock")


def _called(table: Table, kind: str) -> Column | None:
    """The table's measure with the first of the names for such a thing."""
    named = {
        " ".join(word for word in column.words if word not in column.optional_words): column
        for column in table.columns.values()
        if column.is_measure
    }
    return next((named[name] for name in BUSINESS[kind] if name in named), None)


def _is_of_sales(table: Table) -> bool:
    """An amount is revenue in a list of orders, but not in a list of expenses."""
    words = _words_of(table)
    return not words.isdisjoint(BUSINESS["of_sales"]) and words.isdisjoint(BUSINESS["of_spending"])


def has_an_amount(table: Table) -> bool:
    tallies = (_called(table, "quantity"), _called(table, "sold"))
    return any(c.is_measure and not any(c is tally for tally in tallies) for c in table.columns.values())


def is_of_earners(table: Table) -> bool:
    return table.is_a("person") or not _words_of(table).isdisjoint(BUSINESS["of_earners"])


def _words_of(table: Table) -> set[str]:
    return {*table.words, *(word for column in table.columns.values() for word in column.words)}
