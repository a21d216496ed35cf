"""Tells from a column's cells, or from its unit, what general noun would describe it."""

from __future__ import annotations

import re

from rejoinder.words import fold
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.general_words import SAME_VALUES, UNIT_COLUMNS

MOST = 0.6
CELLS_JUDGED = 40
MEASURES = frozenset({"distance", "length", "height", "weight", "duration"})
CELL_NOUNS = MEASURES | {"time", "country", "nation"}
_CLOCK = re.compile(r"\+?\d\d?(:\d\d|\s?[ap]m\b)", re.IGNORECASE)


def holds(column: Column, noun: str) -> bool:
    if noun in UNIT_COLUMNS.get(column.unit, ()) and column.is_measure:
        return True
    cells = sorted(cell for cell in column.sample if isinstance(cell, str))[:CELLS_JUDGED]
    if noun == "time":
        return sum(bool(_CLOCK.match(cell)) for cell in cells) > MOST * len(cells)
    if noun in ("country", "nation"):
        # The list has only the better known countries, so fewer cells need to be on it.
        return sum(fold(cell) in SAME_VALUES[frozenset()] for cell in cells) > MOST / 2 * len(cells) > 0
    return False
