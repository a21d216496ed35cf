"""Refuses to work with a column that could not be read as numbers or dates, such as one of two currencies."""

from __future__ import annotations

from rejoinder.selections import Selection, Summary, Test
from rejoinder.words import fold
from rejoinder_plugins.tables.catalog.catalog import Catalog
from rejoinder_plugins.tables.general_words import singular
from rejoinder_plugins.tables.query.parts import all_fields, fields_in, walk

_AS_TEXT = ("=", "!=", "in", "missing", "contains", "mentions", "starts", "ends")


def unreadable(selection: Selection, said: str, catalog: Catalog) -> str:
    """The cause, if the question names such a column and would do more than show or match its cells."""
    words = {singular(word) for word in fold(said).split()}
    for field in catalog.source.readers:
        if not catalog.schema.has(field) or (column := catalog.schema.column(field)).kind != "text":
            continue
        parts = [part for part in walk(selection) if part != field and field in fields_in(part)]
        is_counted = "many" in words and all(isinstance(part, Summary | Test) for part in parts)
        is_worked_on = any(not isinstance(part, Test) or part.operator not in _AS_TEXT for part in parts)
        is_dropped = field not in all_fields(selection) and words.issuperset(column.words)
        if column.doubt and (is_dropped or (is_worked_on and not is_counted)):
            return column.doubt
    return ""
