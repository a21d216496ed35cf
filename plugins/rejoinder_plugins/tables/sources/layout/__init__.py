"""Finds the tables in a grid: their headers, and the rows that are data."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from rejoinder_plugins.tables.sources.grid import Grid
from rejoinder_plugins.tables.sources.layout import groups, headers, neighbours
from rejoinder_plugins.tables.sources.layout.body import Body
from rejoinder_plugins.tables.sources.layout.rows import sample_of


def tables_in(grid: Grid) -> Iterator[Grid]:
    """Each has its header, and rows that must be read to their end before the next is asked for."""
    if grid.header is not None:
        yield grid
        return
    rows = grid.rows
    while sample := sample_of(rows):
        if sides := neighbours.side_by_side(sample, rows):
            for side in sides:
                yield from tables_in(replace(grid, rows=side, notes=[], shortcut=None))
            return
        table = replace(grid, notes=[], units={})
        below = headers.take_header(table, sample)
        body = Body(table, below, chain(below, rows))
        table.rows = groups.with_groups(table, below, own := iter(body))
        table.shortcut = body if grid.shortcut and table.rows is own else None
        yield table
        rows = body.rest
