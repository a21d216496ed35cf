"""The rows under a header, up to the notes at the foot or the next table."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice

from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables.cells.periods import read_period
from rejoinder_plugins.tables.sources.figures import Figures
from rejoinder_plugins.tables.sources.grid import Grid, Row, excerpt, tidy
from rejoinder_plugins.tables.sources.layout.rows import (
    TOTAL_WORD,
    extent,
    figure_columns,
    filled,
    first_block,
    first_cell,
    heads_figures,
    is_figure,
    is_names,
)

_ROWS_AHEAD = 8
_MOST_NOTES = 12
_FOOTNOTE = re.compile(
    r"[*#†©]|(sources?|notes?)\s*:|(generated|exported|printed) |\(?\d+ rows|page \d+|end of report",
    re.IGNORECASE,
)


class Body:
    def __init__(self, grid: Grid, sample: list[Row], rows: Iterator[Row]) -> None:
        assert grid.header is not None
        self._grid, self._rows = grid, rows
        self._written = list(grid.header)
        self._has_figures = bool(figure_columns(first_block(sample) or sample))
        self._is_spaced = 3 * sum(not any(row) for row in sample) > len(sample) > 4
        self._ahead: deque[Row] = deque()
        self._short, self._shortcut, self._is_in_the_data = 0, grid.shortcut, False
        self.rest: Iterator[Row] = iter(())
        """What follows the table, once its own rows have been read."""

    def __iter__(self) -> Iterator[Row]:
        header, ahead, rows = self._written, self._ahead, self._rows
        width, last = len(header), header
        most_empty = max(width - 2, 0)
        while (row := ahead.popleft() if ahead else next(rows, None)) is not None:
            if len(row) == width and row.count("") <= most_empty:
                if row != header or width == 1:
                    last, self._is_in_the_data = row, not ahead
                    yield row
                    self._is_in_the_data = False
                continue
            if filled(row) > 1:
                last = self._fitted(row)
                if last != header:
                    yield last
                continue
            ahead.appendleft(row)
            lone, has_ended = self._take_gap(last)
            yield from map(self._fitted, lone)
            if has_ended:
                break
        self.rest = chain(ahead, rows)
        if self._short:
            self._grid.notes.append(
                f"{self._grid.label} has rows with too few values ({self._short:,}). "
                "I read the last ones as missing."
            )

    def rows_waiting(self) -> int:
        return len(self._ahead) + (self._shortcut.rows_waiting() if self._shortcut else 0)

    def batch(self, is_plain: Callable[[list[Sequence[str]]], bool] = bool) -> list[Sequence[str]] | None:
        """Rows with two cells or more, none of them the header again, need no looking at one by one."""

        def are_all_data(columns: list[Sequence[str]]) -> bool:
            full = (place for place, cells in enumerate(columns) if "" not in cells)
            places = list(islice(full, 2))
            if len(places) < 2 or len(columns) != len(self._written):
                return False
            own = (isinstance(columns[p], Figures) or self._written[p] not in columns[p] for p in places)
            return any(own) and is_plain(columns)

        return self._shortcut.batch(are_all_data) if self._shortcut and self._is_in_the_data else None

    def _take_gap(self, last: Row) -> tuple[list[Row], bool]:
        """Take a run of rows with a cell or none. Give those that are data, and whether the table ends."""
        gap: list[Row] = []
        lone = 0
        while lone <= _MOST_NOTES and self._look_ahead(1) and filled(self._ahead[0]) < 2:
            row = self._ahead.popleft()
            row = [tidy(cell) for cell in row] if any(row) else []
            lone += any(row)
            if any(row) or not gap or any(gap[-1]):
                gap.append(row)
        data = [row for row in gap if any(row)]
        if len(self._written) < 2 or lone > _MOST_NOTES:
            return data, False
        if not self._look_ahead(_ROWS_AHEAD):
            return self._without_notes(gap, last), True
        header, *below = ([tidy(cell) for cell in row] for row in islice(self._ahead, _ROWS_AHEAD))
        title = first_cell(data[-1]) if data else ""
        if header[: extent(header)] == self._written[: extent(self._written)]:
            if not title or title == self._grid.title or is_figure(title) and not self._grid.title:
                return [row for row in data if first_cell(row) != self._grid.title], False
        elif len(data) == len(gap) or last is self._written or not self._starts_a_table(header, below):
            return data, False
        titles = first_block(gap[::-1])[:1] if any(gap[-1]) else data[-1:] * (not any(gap[0]))
        titles = [row for row in titles if not is_figure(first_cell(row)) or read_period(first_cell(row))]
        self._ahead.extendleft(titles)
        return self._without_notes([row for row in gap if row not in titles], last), True

    def _look_ahead(self, count: int) -> bool:
        self._ahead.extend(islice(self._rows, max(count - len(self._ahead), 0)))
        return bool(self._ahead)

    def _starts_a_table(self, header: Row, below: list[Row]) -> bool:
        own = first_block(below)
        if not own or not is_names(header) or self._is_spaced:
            return False
        if len(own) > 1 and heads_figures(own[0], own[1:]):
            return True
        is_wide = extent(header) != extent(self._written) and all(
            extent(row) == extent(header) for row in own
        )
        return (
            heads_figures(header, own)
            or is_wide
            or (self._has_figures and len(own) > 1 and not figure_columns(own))
        )

    def _without_notes(self, gap: list[Row], last: Row) -> list[Row]:
        data, notes = [], []
        is_apart = bool(TOTAL_WORD.search(first_cell(last))) and self._has_figures
        for row in gap:
            cell = first_cell(row)
            if not cell:
                is_apart = is_apart or (self._has_figures and not self._is_spaced)
            elif cell.startswith("```"):
                continue
            elif (row[0] and _FOOTNOTE.match(cell)) or (is_apart and not is_figure(cell)):
                notes.append(cell)
            else:
                data.append(row)
        label = self._grid.label
        self._grid.notes += [
            f"I left out the row {excerpt(n)} at the end of {label}, as a note." for n in notes[::-1]
        ]
        return data

    def _fitted(self, row: Row) -> Row:
        grid, width = self._grid, len(self._written)
        if len(row) > width and "".join(row[width:]).strip():
            if not grid.separator:
                return row
            raise RejoinderError(
                f"The row {excerpt(grid.separator.join(row))} of {grid.label} has {extent(row)} "
                f"values, but the header has {width}. Put quotation marks round any value that "
                f"holds the separator {grid.separator!r}."
            )
        self._short += bool(grid.separator) and 1 < len(row) < extent(self._written)
        return row[:width] + [""] * (width - len(row))
