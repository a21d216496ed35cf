"""Finds a table's texts by their words, in one pass over it, without fetching the others."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from rejoinder_plugins.tables.engines.dialects import quoted
from rejoinder_plugins.tables.engines.engine import Query
from rejoinder_plugins.tables.engines.long_results import Row
from rejoinder_plugins.tables.engines.typed import TypedEngine


def distinct_texts(engine: TypedEngine, table: str, column: str, declared: str, most: int) -> list[str]:
    cell = engine.dialect.cell(column, declared)
    sql = f"SELECT DISTINCT {cell} FROM {quoted(*engine.place(table))} WHERE {cell} IS NOT NULL LIMIT {most}"
    return sorted(text for (text,) in engine.rows(Query(sql)))


def texts_matching(
    engine: TypedEngine, table: str, columns: Mapping[str, str], pattern: str, clues: Sequence[str], most: int
) -> list[Row]:
    """Rows with a place for each column, which hold the texts whose folded form matches the pattern.

    Folding is slow, so it is done only to the distinct texts that have one of the clues and nearly match as
    they stand, or whose accents or apostrophes might hide a match.
    """
    dialect = engine.dialect
    parameters: list[Any] = []

    def spelled(function: str, cell: str, value: str) -> str:
        parameters.append(value)
        return dialect.spelled(function, cell, *engine.marks(1, len(parameters) - 1))

    def may_match(cell: str) -> str:
        has_a_clue = " OR ".join(spelled("like", cell, f"%{clue}%") for clue in clues)
        is_near = spelled("matches", f"lower({cell})", _with_punctuation(pattern))
        # Unlike AND, CASE makes an engine try the quicker test first.
        return f"CASE WHEN {has_a_clue} THEN {is_near} END OR {dialect.spelled('is_unusual', cell)}"

    cells = [dialect.cell(name, declared) for name, declared in columns.items()]
    shown = ", ".join(f"CASE WHEN {may_match(cell)} THEN {cell} END AS c{n}" for n, cell in enumerate(cells))
    rows = f"{quoted(*engine.place(table))} WHERE {' OR '.join(map(may_match, cells))}"
    tests = [spelled("matches", dialect.spelled("key", f"c{n}"), pattern) for n in range(len(cells))]
    # The offset keeps PostgreSQL from moving the slow test inside.
    sql = f"SELECT * FROM (SELECT DISTINCT {shown} FROM {rows} OFFSET 0) AS t WHERE {' OR '.join(tests)}"
    return list(engine.rows(Query(f"{sql} LIMIT {most}", parameters)))


def _with_punctuation(pattern: str) -> str:
    """Folding makes one space of the punctuation between words, and drops that at each end."""
    gap = "[^a-z0-9]"
    loose = pattern.replace("[^ ]", ".").replace(" ", f"{gap}+")
    return f"^{gap}*{loose[1:-1]}{gap}*$" if pattern.startswith("^") else loose
