"""Finds text among a SQLite column's numbers, however far down. SQLite would rank it above them all."""

from __future__ import annotations

from rejoinder_plugins.tables.catalog.columns import BLANKS, Column
from rejoinder_plugins.tables.cells import as_number
from rejoinder_plugins.tables.engines.engine import Engine, Query
from rejoinder_plugins.tables.sources import quoted
from rejoinder_plugins.tables.sources.columns.strays import remark_on

MOST_LISTED = 200


def look_for_text(column: Column, engine: Engine) -> None:
    name = quoted(column.field.column)
    listing = (
        f"select {name}, count(*) from {quoted(column.field.table)} where typeof({name}) = 'text' "
        f"group by 1 limit {MOST_LISTED}"
    )
    if column.reader == "cast":
        listing = listing.replace("group by", f"and {name} glob '*[^0-9.-]*' group by")
    if texts := {row[0]: row[1] for row in engine.fetch(Query(listing))}:
        strays = {text: count for text, count in texts.items() if text.strip() and not _is_a_number(text)}
        column.reader, column.has_gaps = "as_number", True
        column.blanks = tuple(
            sorted({*column.blanks, *(t for t in texts if t and t.strip().lower() in BLANKS)})
        )
        column.remark = remark_on(strays, f'"{column.field.column}"', "number", as_number)


def _is_a_number(text: str) -> bool:
    return text.replace(",", "").replace(".", "").strip("-$€£ ").isdigit()
