"""A table's figures, row by row. In a long table, each run of ordinary rows becomes one line."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, compress, count
from math import fsum
from statistics import fmean

from rejoinder_plugins.tables.cells.numbers import are_all_plain, read_number
from rejoinder_plugins.tables.cells.quantities import sixtieths
from rejoinder_plugins.tables.sources.drafts import Batch, Draft
from rejoinder_plugins.tables.sources.figures import Figures
from rejoinder_plugins.tables.sources.layout.rows import ONLY_TOTAL, TOTAL_WORD

LONG = 3000
MOST_SUSPECTS = 100_000
STATISTIC = re.compile(
    r"(?i)\W*(?:overall |grand )?(?:(?P<mean>(?:average|avg)\b.{0,25}|mean|durchschnitt|moyenne|promedio)"
    r"|(?P<median>median)|(?P<min>min|minimum|lowest)|(?P<max>max|maximum|highest)|(?P<count>count))\W*"
)
_CELLS_JUDGED = 40
_LARGER = 1.5
_LABELS_SEARCHED = 4
CLUES = (
    "tot", "sum", "all", "gesamt", "combined", "average", "mean",
    "altogether", "every", "whole", "entire", "carried", "brought", "/f", "ytd", "ttl",
)  # fmt: skip


@dataclass(eq=False)
class Line:
    row: int
    figures: Sequence[float | None]
    texts: Sequence[str] = ()
    """Its cells in the columns that are not numbers."""
    label: str = ""
    rows: int = 1
    naming: str = ""
    """total, if a cell says only that; phrase, if it has such a word; or the name of a statistic."""
    gaps: frozenset[int] = frozenset()
    """Which of its texts are empty, among those that most rows have."""


class LineReader:
    def __init__(self, head: Batch) -> None:
        self.marks = {place: mark for place, cells in enumerate(head) if (mark := _mark(cells)) is not None}
        self.texts = [place for place, cells in enumerate(head) if place not in self.marks and any(cells)]
        self.usual = [place for place in self.texts if 2 * head[place].count("") <= len(head[place])]
        self.labels = sorted({0, *self.texts[:_LABELS_SEARCHED]})

    def figures(self, batch: Batch) -> list[list[float | None]]:
        return [_figures(batch[place], mark) for place, mark in self.marks.items()]

    def line(self, row: int, cells: Sequence[str], figures: Sequence[float | None]) -> Line:
        texts = [cells[place] for place in self.texts]
        gaps = frozenset(n for n, place in enumerate(self.texts) if not cells[place] and place in self.usual)
        if 0 in self.marks and not cells[0] and len(self.marks) > 1:
            gaps |= {-1}
        stray = cells[0] if 0 in self.marks and figures[0] is None else ""
        line = Line(row, figures, texts, next(filter(None, texts), stray), gaps=gaps)
        for cell in (cells[place] for place in self.labels):
            if TOTAL_WORD.search(cell):
                line.label, line.naming = cell, "total" if ONLY_TOTAL.fullmatch(cell) else "phrase"
            if statistic := STATISTIC.fullmatch(cell):
                line.label, line.naming = cell, statistic.lastgroup or ""
            if line.naming:
                break
        return line

    def suspects(self, batch: Batch, gapless: Sequence[int]) -> set[int]:
        found: set[int] = set()
        for cells in (batch[place] for place in gapless if "" in batch[place]):
            found.update(compress(count(), (not cell for cell in cells)))
        for cells in (batch[place] for place in self.labels if not isinstance(batch[place], Figures)):
            text = "\n".join(distinct := set(cells)).lower()
            if not text.isascii() or any(clue in text for clue in CLUES):
                named = set(filter(TOTAL_WORD.search, distinct)) | set(filter(STATISTIC.fullmatch, distinct))
                found.update(compress(count(), map(named.__contains__, cells)) if named else ())
        return found


def lines_of(draft: Draft) -> list[Line]:
    """None if no row can be a total."""
    if draft.length < 3:
        return []
    head = draft.head(LONG)
    reader = LineReader(head)
    if not reader.marks:
        return []
    if draft.length <= LONG:
        rows = zip(count(), zip(*head, strict=True), zip(*reader.figures(head), strict=True))
        return [reader.line(*row) for row in rows]
    gapless = [p for p in reader.usual if gaps_may_be_totals(reader, head, p)]
    suspects: list[set[int]] = []
    for batch in draft.batches():
        suspects.append(reader.suspects(batch, gapless))
    if outweighs(reader.figures(head), 0):
        suspects[0].add(0)
    if outweighs(reader.figures(batch), -1):
        suspects[-1].add(len(batch[0]) - 1)
    if not 0 < sum(map(len, suspects)) <= MOST_SUSPECTS:
        return []
    return list(_condensed(draft, reader, suspects))


def gaps_may_be_totals(reader: LineReader, head: Batch, place: int) -> bool:
    """A column that often lacks a value is no clue, unless those rows have the larger figures."""
    if (cells := head[place]).count("") < 3:
        return True
    sides = [cell == "" for cell in cells], list(map(bool, cells))
    sizes = (
        [fmean(abs(n or 0) for n in compress(column, side)) for side in sides]
        for column in reader.figures(head)
    )
    return any(with_gap > _LARGER * without for with_gap, without in sizes)


def outweighs(columns: list[list[float | None]], place: int) -> bool:
    return any(
        (own := column[place]) and len(column) > 1 and 2 * abs(own) >= 0.99 * abs(fsum(filter(None, column)))
        for column in columns
    )


def _condensed(draft: Draft, reader: LineReader, suspects: list[set[int]]) -> Iterator[Line]:
    first = 0
    for batch, places in zip(draft.batches(), suspects, strict=True):
        columns, start, length = reader.figures(batch), 0, len(batch[0])
        for place in chain(sorted(places), [length]):
            if place > start:
                sums = [fsum(filter(None, column[start:place])) for column in columns]
                texts = [
                    batch[p][start] if batch[p][start] == batch[p][place - 1] else "" for p in reader.texts
                ]
                yield Line(first + start, sums, texts, rows=place - start)
            if place < length:
                yield reader.line(
                    first + place, [cells[place] for cells in batch], [c[place] for c in columns]
                )
            start = place + 1
        first += length


def _mark(cells: list[str]) -> int | None:
    """The decimal mark of a column that is mostly numbers."""
    given = [cell for cell in cells[:_CELLS_JUDGED] if cell] or list(filter(None, cells))[:_CELLS_JUDGED]
    if 2 * sum(figure(cell, 0) is not None for cell in given) <= len(given):
        return None
    only = Counter(number.with_point is None for cell in given if (number := read_number(cell)))
    return int(only[True] > 0)


def figure(cell: str, mark: int) -> float | None:
    if number := read_number(cell):
        return number.scaled(mark)
    return clock.hours if (clock := sixtieths(cell)) else None


def _figures(cells: list[str], mark: int) -> list[float | None]:
    if isinstance(cells, Figures):
        return list(cells.values)
    if not mark and are_all_plain(cells):
        return list(map(float, cells))
    known = {cell: figure(cell, mark) for cell in set(cells)}
    return list(map(known.__getitem__, cells))
