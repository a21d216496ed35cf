"""Finds what an adjective measures."""

from __future__ import annotations

from collections.abc import Callable

from rejoinder.selections import Field, Rank
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.catalog.definition import Definition
from rejoinder_plugins.tables.catalog.schema import Schema
from rejoinder_plugins.tables.evidence import Evidence


def scales_of(
    adjective: str, schema: Schema, definition: Definition, hinted: Callable[[str], frozenset[Field]]
) -> list[tuple[Rank, Evidence]]:
    """The columns that an adjective may measure, each descending if it rises with the adjective."""
    if adjective in definition.adjectives:
        return [(rank, [("defined", 0.2)]) for rank in definition.adjectives[adjective]]
    scale = general.SCALES.get(adjective, {})
    order = [word for word in scale if word not in "*#"]
    found: list[tuple[Rank, Evidence]] = []
    for column in schema.columns():
        if not column.is_ordered or (column.is_code and not column.is_time):
            continue
        word = next((w for w in order if w in column.words or (w == "@" and column.is_time)), None)
        if word is not None:
            evidence = [("scale: later choice", -0.15)] * min(order.index(word), 4)
            evidence += [("scale: part of name", -0.2)] * (len(column.words) > 1)
            evidence += [("scale: only a year", -0.25)] * (word == "@" and column.is_year)
            evidence += [("scale: a birth date", -0.5)] * (word == "@" and "birth" in column.words)
            found.append((Rank(column.field, scale[word]), evidence))
        elif column.field in hinted(adjective):
            found.append((Rank(column.field, True), [("scale: same root", -0.4)]))
    return found
