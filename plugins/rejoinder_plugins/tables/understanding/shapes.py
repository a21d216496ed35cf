"""The shapes of data in which one reader is to be trusted over the other."""

from __future__ import annotations

from rejoinder_plugins.tables.catalog.measures import ROWS_OF_A_LOG
from rejoinder_plugins.tables.words.worded import WordedCatalog


def is_a_sheet(catalog: WordedCatalog) -> bool:
    """In one table of like rows, the types leave little choice."""
    tables = list(catalog.schema.tables.values())
    return len(tables) == 1 and (not catalog.is_anonymous or len(tables[0].sample) >= ROWS_OF_A_LOG)


def is_a_log(catalog: WordedCatalog) -> bool:
    return is_a_sheet(catalog) and next(iter(catalog.schema.tables.values())).rows_seen >= ROWS_OF_A_LOG // 2
