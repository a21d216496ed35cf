"""What "current" and "former" come to, in a table with a date on which some have left."""

from __future__ import annotations

from rejoinder.selections import Condition, Test
from rejoinder.words import fold
from rejoinder_plugins.tables.catalog.schema import Schema

_LEAVING = frozenset({"termination", "term", "exit", "leaving", "resignation", "separation", "churn"})
_STAYED = ("current", "active", "still employed", "currently employed")
_LEFT = ("former", "inactive", "no longer employed")


def implied_filters(schema: Schema) -> dict[str, list[Condition]]:
    dates = [
        column
        for column in schema.columns()
        if column.kind == "date" and column.has_gaps and column.words[0] in _LEAVING and len(column.words) < 3
    ]
    if len(dates) != 1:
        return {}
    # A status or a flag that has the word knows better.
    columns = schema.tables[dates[0].field.table].columns.values()
    own = {word for column in columns for word in column.words}
    own |= {fold(cell) for c in columns if not c.unique for cell in c.sample if isinstance(cell, str)}
    return {
        word: [Test(dates[0].field, "missing", negated=word in _LEFT)]
        for word in (*_STAYED, *_LEFT)
        if word not in own
    }
