"""Tells a newcomer what can be asked of a schema."""

from __future__ import annotations

from pathlib import Path

from rejoinder.selections import Field, Selection, Summary
from rejoinder.words import fold
from rejoinder_plugins.tables.catalog.catalog import Catalog
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.schema import ROWS_SAMPLED, Table
from rejoinder_plugins.tables.general_words import singular
from rejoinder_plugins.tables.replies.results import fetch
from rejoinder_plugins.tables.sources.grid import some

EXAMPLE_VALUES = 3
MOST_CATEGORIES = 30


def examples(catalog: Catalog) -> list[str]:
    if catalog.definition.examples:
        return catalog.definition.examples
    table = max(
        catalog.schema.tables.values(),
        key=lambda t: (bool(_measures(t)) + bool(_categories(t)), not t.is_view),
    )
    noun, nouns = (table.noun, table.nouns) if table.noun != table.nouns else ("row", "rows")
    found = [f"How many {nouns} are there?"]
    measures, categories = _measures(table), _categories(table)
    if measures and categories:
        found.append(f"What is the average {_plain(measures[0])} for each {_plain(categories[0])}?")
    elif categories:
        found.append(f"How many {nouns} are there for each {_plain(categories[0])}?")
    if measures:
        found.append(f"Which {noun} has the highest {_plain(measures[-1])}?")
    return found


def overview(catalog: Catalog) -> str:
    lines = []
    for table in catalog.schema.tables.values():
        read = catalog.source.tables[table.name]
        files = f", from {some([Path(file).name for file in read.files])}" if read.files else ""
        lines.append(f"{table.name}{' (view)' * table.is_view}: {_size(table, catalog)}{files}")
        width = max(map(len, table.columns))
        lines += [
            f"  {name:{width}}  {_described(column, catalog)}" for name, column in table.columns.items()
        ]
        said = [*read.account, *(text for c in table.columns.values() for text in (c.doubt, c.remark))]
        lines += [f"  * {text}" for text in dict.fromkeys(said) if text]
    accounted = {text for table in catalog.source.tables.values() for text in table.account}
    notices = (*catalog.source.notices, *catalog.schema.notices)
    lines += [f"* {notice}" for notice in notices if notice not in accounted]
    if words := sorted(
        {
            *catalog.definition.nouns,
            *catalog.definition.measures,
            *catalog.definition.adjectives,
            *catalog.definition.filters,
            *catalog.definition.verbs,
        }
    ):
        lines.append(f"Other words: {', '.join(words)}")
    return "\n".join(lines)


def _size(table: Table, catalog: Catalog) -> str:
    """To count the rows of a view, or on a server, may take minutes."""
    count = table.rows_seen
    if count >= ROWS_SAMPLED:
        if table.is_view or not catalog.source.tables[table.name].files:
            return f"{count:,} rows or more"
        rows = Field(table.name)
        count = fetch(Selection(rows, (Summary("count", rows),)), catalog)[0][0]
    return f"{count:,} row{'s' * (count != 1)}"


def _described(column: Column, catalog: Catalog) -> str:
    if (target := catalog.joins.targets.get(column.field)) is not None:
        inferred = any(link.source == column.field for link in catalog.joins.inferred)
        return f"refers to {target.table}{' (inferred)' * inferred}"
    if column.kind != "text":
        kind = "time of day" if column.reader == "as_time_of_day" else column.kind
        unit = column.unit or catalog.source.units.get(column.field, "")
        how = ", read from text" * (column.reader not in ("", "as_counted_date") and kind == column.kind)
        how += ", not to be added up" * (column.is_code and column.kind == "number")
        return {"flag": "yes or no"}.get(kind, kind) + f" ({unit})" * bool(unit) + how
    values = sorted(cell[:24] for cell in column.sample if isinstance(cell, str))
    return (
        "text"
        + f": {', '.join(values[:EXAMPLE_VALUES])}" * bool(values)
        + ", …" * (len(values) > EXAMPLE_VALUES)
    )


def _plain(column: Column) -> str:
    said = fold(column.called).split()
    return " ".join(word for word in said if singular(word) not in column.optional_words)


def _measures(table: Table) -> list[Column]:
    return [
        c
        for c in table.columns.values()
        if c.is_measure and not c.is_year and _plain(c).replace(" ", "").isalpha()
    ]


def _categories(table: Table) -> list[Column]:
    texts = [c for c in table.columns.values() if c.kind == "text" and not c.unique and not c.is_code]
    apt = [c for c in texts if 1 < len(c.sample) <= MOST_CATEGORIES and _plain(c).replace(" ", "").isalpha()]
    return sorted(apt, key=lambda column: len(column.sample) // 8)
