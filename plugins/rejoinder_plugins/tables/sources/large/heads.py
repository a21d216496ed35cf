"""Reads the first rows of a file by the ordinary rules, to learn how DuckDB is to read the rest."""

from __future__ import annotations

from contextlib import closing
from dataclasses import dataclass, replace
from io import BytesIO
from itertools import islice
from pathlib import Path

from rejoinder_plugins.tables.sources.decoding import encoding_of
from rejoinder_plugins.tables.sources.drafts import Batch, Draft
from rejoinder_plugins.tables.sources.formats import grids_in, is_workbook
from rejoinder_plugins.tables.sources.grid import Grid, Row, tidy
from rejoinder_plugins.tables.sources.layout import tables_in
from rejoinder_plugins.tables.sources.progress import Progress


class NotPlain(Exception):
    """Only the ordinary reader can be trusted with this file."""


@dataclass
class Head:
    draft: Draft
    cells: Batch
    written: list[Row]
    """Its rows as they are written, with the header and what is above it."""
    above: int | None
    """How many of those come before the data, if the table is then one row for each."""
    encoding: str
    notices: list[str]

    @property
    def path(self) -> Path:
        return self.draft.path

    @property
    def is_json(self) -> bool:
        return self.draft.grid.is_records


def heads_of(path: Path, encoding: str, rows: int) -> list[Head]:
    """One for each sheet, or each array of JSON."""
    notices: list[str] = []
    encoding = encoding or ("utf-8" if is_workbook(path) else encoding_of(path, notices))
    heads = []
    with closing(grids_in(path, notices, encoding)) as grids:
        for grid in grids:
            written = list(islice(grid.rows, rows))
            drafts = drafts_of(grid, written, path)
            for draft in drafts:
                cells = draft.head(rows)
                above = _rows_above(draft, cells, written) if len(drafts) == 1 else None
                heads.append(Head(draft, cells, written, above, encoding, notices))
            if not is_workbook(path):
                break
    return heads


def drafts_of(grid: Grid, rows: list[Row], path: Path) -> list[Draft]:
    header = grid.header if grid.is_records else None
    some = replace(grid, rows=iter(rows), header=header, notes=[], units={})
    return [Draft(table, path, BytesIO(), Progress("")) for table in tables_in(some)]


def _rows_above(draft: Draft, cells: Batch, written: list[Row]) -> int | None:
    grid = draft.grid
    if grid.is_records:
        return None if grid.has_lists or grid.name or not draft.length else 0
    filled = [place for place, row in enumerate(written) if any(map(tidy, row))]
    if not grid.separator or not 0 < draft.length <= len(filled):
        return None
    places = filled[-draft.length :]
    rows = ([*map(tidy, written[place])] for place in places)
    is_as_written = all(row == list(read) for row, read in zip(rows, zip(*cells, strict=True), strict=True))
    return places[0] if is_as_written else None
