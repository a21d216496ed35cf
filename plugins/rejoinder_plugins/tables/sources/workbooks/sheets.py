"""A sheet's cells as text, the way that they are shown."""

from __future__ import annotations

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import Any, NamedTuple

from python_calamine import CalamineSheet

from rejoinder_plugins.tables.sources.grid import Row

Place = tuple[int, int]
_ROWS_AT_ONCE = 2000
_YEARS = range(1900, 2100)


class Format(NamedTuple):
    sign: str = ""
    digits: int = 0
    """How far it is padded with zeros."""


@dataclass
class Looks:
    formats: dict[int, dict[int, Format]] = field(default_factory=dict)
    """By column, and then by row."""
    errors: dict[Place, str] = field(default_factory=dict)
    merges: list[tuple[Place, Place]] = field(default_factory=list)


def rows_of(sheet: CalamineSheet, looks: Looks) -> Iterator[Row]:
    return chain.from_iterable(_batches(sheet, looks))


def _batches(sheet: CalamineSheet, looks: Looks) -> Iterator[Iterator[Row]]:
    if sheet.start is None:
        return
    # Rows are counted from the top of the sheet, but start at the first column that has a cell.
    rows, left, top = sheet.iter_rows(), sheet.start[1], 0
    merges = sorted(sheet.merged_cell_ranges or looks.merges, reverse=True)
    written: dict[int, dict[int, Any]] = {}
    for (row, column), error in looks.errors.items():
        written.setdefault(row, {})[column] = error
    while batch := list(islice(rows, _ROWS_AT_ONCE)):
        while merges and merges[-1][0][0] < top + len(batch):
            _spread(merges.pop(), batch, top, left, written)
        for number in written.keys() & range(top, top + len(batch)):
            for column, value in written.pop(number).items():
                if 0 <= column - left < len(batch[0]):
                    batch[number - top][column - left] = value
        columns = enumerate(zip(*batch, strict=True), left)
        yield map(list, zip(*(_texts(cells, looks.formats.get(c), top) for c, cells in columns), strict=True))
        top += len(batch)


def _spread(
    merge: tuple[Place, Place],
    batch: list[list[Any]],
    top: int,
    left: int,
    written: dict[int, dict[int, Any]],
) -> None:
    """A label stands for every row that it is merged over. An amount does not, or it would be added twice."""
    (first, start), (last, end) = merge
    if not 0 <= start - left < len(batch[0]) or (value := batch[first - top][start - left]) == "":
        return
    is_amount = isinstance(value, int | float) and value not in _YEARS and start > left
    below = batch[last + 1 - top] if last + 1 - top < len(batch) else []
    names = below[start - left : end + 1 - left]
    is_a_group = 1 < len(names) < len(below) - below.count("") and all(
        name != "" and (not isinstance(name, int | float) or name in _YEARS) for name in names
    )
    is_a_group = is_a_group and not any(isinstance(c, float) and c not in _YEARS for c in below)
    for row in range(first, min(last + 1, first + 100_000)) if not is_amount else ():
        written.setdefault(row, {}).update(
            dict.fromkeys(range(start, end + 1 if is_a_group else start + 1), value)
        )


def _texts(cells: Sequence[Any], formats: dict[int, Format] | None, top: int) -> Sequence[str]:
    kinds = set(map(type, cells))
    if kinds == {str}:
        return cells
    if formats:
        return [
            _formatted(cell, formats[row]) if row in formats and type(cell) in (int, float) else _text(cell)
            for row, cell in enumerate(cells, top)
        ]
    if kinds == {float}:
        return ("%.15g\n" * len(cells) % tuple(cells)).split()
    if bool in kinds:
        return list(map(_text, cells))
    known = {cell: _text(cell) for cell in set(cells)}
    return list(map(known.__getitem__, cells))


def _formatted(number: float, shown: Format) -> str:
    return f"{number * 100:.15g}%" if shown.sign == "%" else _text(number).zfill(shown.digits) + shown.sign


def _text(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, datetime.datetime):
        rounded = value + datetime.timedelta(milliseconds=500) if value.year < 9999 else value
        return rounded.isoformat(" ", "seconds").removesuffix(" 00:00:00")
    return str(value)
