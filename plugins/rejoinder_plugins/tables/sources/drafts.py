"""A table's cells as text, between reading them and storing them.

A column's type depends on its last cell as much as its first, so the cells wait in a temporary file.
"""

from __future__ import annotations

import marshal
from collections.abc import Iterator, Sequence
from itertools import accumulate, islice, zip_longest
from pathlib import Path
from typing import IO, cast

from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables.sources.figures import Figures
from rejoinder_plugins.tables.sources.grid import Grid, Row, tidy
from rejoinder_plugins.tables.sources.limits import MAX_COLUMNS
from rejoinder_plugins.tables.sources.progress import Progress

Batch = list[list[str]]
"""Some rows, as a list of cells for each column."""

_CELLS_PER_BATCH = 20_000
_MARSHAL_WITHOUT_SHARING = 2


class Draft:
    def __init__(self, grid: Grid, path: Path, spool: IO[bytes], progress: Progress) -> None:
        self.grid, self.path, self.label, self.notes = grid, path, grid.label, grid.notes
        self._spool = spool
        self._places: list[tuple[int, int] | Batch] = []
        self.length = width = 0
        for batch in _batches(grid):
            if grid.shortcut:
                # A workbook is in memory whole in any case.
                self._places.append(batch)
            else:
                packed = marshal.dumps(batch, _MARSHAL_WITHOUT_SHARING)
                self._places.append((spool.seek(0, 2), spool.write(packed)))
            self.length, width = self.length + len(batch[0]), max(width, len(batch))
            progress.report(f"{self.length:,} rows read")
        names = [" ".join(tidy(cell).split()) for cell in grid.header or ()]
        self.header: Row = names + [""] * (width - len(names))
        self._width = len(self.header)
        self._added: list[dict[int, str]] = []
        self.rows_before_parent = 0
        """In a table of several files, how far the records that hold its rows have moved down."""
        self.left_out: set[int] = set()
        """The numbers of the rows that are not data."""

    def add_column(self, name: str, starts: dict[int, str]) -> None:
        """Each text stands from its row down to the next one's."""
        self.header.append(name)
        self._added.append(starts)

    def batches(self) -> Iterator[Batch]:
        first, above = 0, [""] * len(self._added)
        for kept_at in self._places:
            batch = self._read(*kept_at) if isinstance(kept_at, tuple) else list(kept_at)
            rows = range(first, first := first + len(batch[0]))
            batch += [[""] * len(rows)] * (self._width - len(batch))
            if self.rows_before_parent:
                batch[0] = [str(int(number) + self.rows_before_parent) for number in batch[0]]
            for place, starts in enumerate(self._added):
                batch.append(list(accumulate(map(starts.get, rows), _latest, initial=above[place]))[1:])
                above[place] = batch[-1][-1]
            if self.left_out and not self.left_out.isdisjoint(rows):
                kept = [place for place, row in enumerate(rows) if row not in self.left_out]
                batch = [[cells[place] for place in kept] for cells in batch]
            if batch[0]:
                yield batch

    def _read(self, start: int, size: int) -> Batch:
        self._spool.seek(start)
        batch: Batch = marshal.loads(self._spool.read(size))
        return batch

    def head(self, rows: int) -> Batch:
        head: Batch = [[] for _ in self.header]
        for batch in self.batches():
            for cells, more in zip(head, batch, strict=True):
                cells += more[: rows - len(cells)]
            if len(head[0]) >= rows:
                break
        return head


def _latest(above: str, own: str | None) -> str:
    return above if own is None else own


def _batches(grid: Grid) -> Iterator[Batch]:
    shortcut, batch = grid.shortcut, list[list[str]]()
    while True:
        if shortcut and (columns := shortcut.batch()):
            yield [
                cast(list[str], cells) if isinstance(cells, Figures) else _tidied(cells) for cells in columns
            ]
            continue
        size = (shortcut and shortcut.rows_waiting()) or _CELLS_PER_BATCH // max(len(grid.header or ()), 10)
        if not (rows := list(islice(grid.rows, size))):
            break
        batch = [_tidied(cells) for cells in zip_longest(*rows, fillvalue="")] or [[""] * len(rows)]
        if not grid.is_records and "" in batch[0]:
            kept = [row for row in zip(*batch, strict=True) if any(row)]
            batch = batch if len(kept) == len(rows) else list(map(list, zip(*kept, strict=True)))
        if len(batch) > MAX_COLUMNS:
            break
        if batch:
            yield batch
    if len(grid.header or ()) > MAX_COLUMNS or len(batch) > MAX_COLUMNS:
        raise RejoinderError(f"{grid.label} has more than the limit of {MAX_COLUMNS:,} columns.")


def _tidied(cells: Sequence[str]) -> list[str]:
    joined = "".join(cells)
    return list(map(str.strip if joined.isascii() and "\0" not in joined else tidy, cells))
