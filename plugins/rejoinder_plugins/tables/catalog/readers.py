"""Sees to it that an engine other than SQLite gets the right number or date out of a column of text."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.cells import READERS

if TYPE_CHECKING:
    from rejoinder_plugins.tables.engines.typed import TypedEngine

CELLS_TRIED = 200
_ISO_TIME = re.compile(r"\d{4}-\d\d-\d\d([ T]\d\d:[\d:.]+(Z|[-+][\d:]+)?)?")


def fit_reader(column: Column, cells: Sequence[Any], engine: TypedEngine) -> None:
    """A column that a server would misread is left as text, which is better than a wrong total."""
    texts = [cell for cell in dict.fromkeys(cells) if isinstance(cell, str)]
    if engine.can_read(column.reader, READERS[column.reader], texts[:CELLS_TRIED], column.kind):
        return
    if column.kind == "date" and all(map(_ISO_TIME.fullmatch, texts)):
        column.reader = ""
    else:
        sort = "dates" if column.kind == "date" else "numbers"
        column.doubt = f"{column.label} holds {sort} as text, in a form that the server cannot work with."
        column.kind, column.reader, column.sample, column.is_year = "text", "", frozenset(texts), False
