"""Tables that stand side by side, with an empty column between them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, groupby

from rejoinder_plugins.tables.sources.grid import Row
from rejoinder_plugins.tables.sources.layout.rows import (
    cell_at,
    extent,
    figure_columns,
    filled,
    heads_figures,
)


def side_by_side(sample: list[Row], rest: Iterator[Row]) -> list[Iterator[Row]]:
    """The rows of each, if there are several. An empty column within one table is only a spacer."""
    wide = [row for row in sample if filled(row) > 1]
    width = max(map(extent, wide[:20]), default=0)
    runs = groupby(range(width), lambda place: any(cell_at(row, place) for row in wide))
    starts = [next(places) for is_used, places in runs if is_used]
    if len(starts) < 2:
        return []
    parts = [slice(start, end) for start, end in zip([0, *starts[1:]], [*starts[1:], None], strict=True)]
    tables = [[row[part] for row in sample if filled(row[part]) > 1] for part in parts]
    if not all(map(_stands_alone, tables)):
        return []
    first_names = [next(filter(None, table[0])) for table in tables]
    if (
        len(set(map(len, tables))) == 1
        and len(set(first_names)) == len(tables)
        and not _have_own_labels(tables)
    ):
        return []
    rows = list(chain(sample, rest))
    return [iter([row[part] for row in rows]) for part in parts]


def _stands_alone(table: list[Row]) -> bool:
    return (
        len(table) > 1
        and heads_figures(table[0], table[1:])
        and len(figure_columns(table[1:])) < filled(table[0])
    )


def _have_own_labels(tables: list[list[Row]]) -> bool:
    """Whether each starts with a column of names that are all different."""
    return all(
        0 not in figure_columns(rows) and len({row[0] for row in rows}) == len(rows)
        for _, *rows in tables[1:]
    )
