"""What "name", "id" or "email" stands for, where no column is called that."""

from __future__ import annotations

from collections.abc import Iterator

from rejoinder.selections import Field
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.schema import Schema
from rejoinder_plugins.tables.words.contents import CELL_NOUNS, holds
from rejoinder_plugins.tables.words.terms import Term

DATE_PARTS = ("year", "month", "day", "weekday")
GENERAL_TERMS = frozenset({"name", "full name", "id", "person", "order", "date", *DATE_PARTS})


def implied(phrase: str, named: set[Field], schema: Schema) -> Iterator[Term]:
    """What a general word stands for in tables that have no column of that name."""
    for table in schema.tables.values() if phrase in GENERAL_TERMS else ():
        own = [field for field in named if field.table == table.name]
        is_titled = table.columns[table.naming[0]].words[-1] == "title"
        if phrase in ("name", "full name") and (len(table.naming) > 1 or not own or is_titled):
            naming = schema.naming(table.name)
            is_text = schema.column(naming[0]).kind == "text" and not schema.column(naming[0]).is_code
            prior = 0.1 if len(table.naming) > 1 else -0.4 if is_titled else -0.9 if is_text else -2.5
            yield Term(Field(table.name), [(f"implied: name {len(table.naming)} {is_text}", prior)], "label")
        elif phrase == "id" and not own and len(table.key) == 1:
            yield Term(Field(table.name, table.key[0]), [("implied: id", -0.7)])
        elif phrase == "order" and not named and table.words[-1] == "sale":
            ids = [c for c in table.columns.values() if c.words == ("id",) and not c.unique]
            yield from (Term(column.field, [("implied: id", -0.7)]) for column in ids)
        elif phrase == "person" and table.is_a("person") and not own:
            yield Term(Field(table.name), [("implied: person", -1.0)])
        elif phrase in DATE_PARTS and not own:
            dates = [column for column in table.columns.values() if column.kind == "date"]
            yield from (Term(c.field, [("implied: part of date", -0.7)], phrase) for c in dates)
        if phrase in ("year", "date") and not own:
            years = [c for c in table.columns.values() if (c.is_year if phrase == "year" else c.is_time)]
            yield from (Term(column.field, [("implied: time", -1.0)]) for column in years)


def holding(noun: str, schema: Schema) -> list[Column]:
    """The columns whose cells or unit show that they hold such a thing, whatever they are called."""
    if noun not in CELL_NOUNS:
        return []
    return [column for column in schema.columns() if holds(column, noun)]
