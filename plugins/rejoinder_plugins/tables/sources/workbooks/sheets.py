"""A sheet's cells as text, the way that they are shown."""

from __future__ import annotations

import datetime
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple

from python_calamine import CalamineSheet, CalamineWorkbook, CellError

from rejoinder_plugins.tables.sources.figures import Figures
from rejoinder_plugins.tables.sources.grid import Row

Merge = tuple[tuple[int, int], tuple[int, int]]
_ROWS_AT_ONCE = 2000
_YEARS = range(1900, 2100)


class Format(NamedTuple):
    sign: str = ""
    digits: int = 0
    """How far it is padded with zeros."""


@dataclass
class Looks:
    formats: dict[int, dict[int, Format]] = field(default_factory=dict)
    """By column from 0, and then by row from 1."""
    merges: list[Merge] | None = None
    """Given only for ods, where calamine refuses to be asked for them."""


class Sheet:
    """Its rows one by one, or through the shortcut, many at once."""

    def __init__(self, workbook: CalamineWorkbook, name: str, looks: Looks) -> None:
        sheet = workbook.get_sheet_by_name(name, load_merged_cells=looks.merges is None)
        self._batches = _batches(sheet, looks)
        self._waiting: deque[Row] = deque()

    def rows(self) -> Iterator[Row]:
        while self._waiting or self._wait(next(self._batches, [])):
            yield self._waiting.popleft()

    def rows_waiting(self) -> int:
        return len(self._waiting)

    def batch(self, is_plain: Callable[[list[Sequence[str]]], bool] = bool) -> list[Sequence[str]] | None:
        if self._waiting:
            return None
        if (columns := next(self._batches, [])) and is_plain(columns):
            return columns
        self._wait(columns)
        return None

    def _wait(self, columns: list[Sequence[str]]) -> bool:
        self._waiting.extend(map(list, zip(*columns, strict=True)))
        return bool(self._waiting)


def _batches(sheet: CalamineSheet, looks: Looks) -> Iterator[list[Sequence[str]]]:
    if sheet.start is None:
        return
    # Rows are counted from the top of the sheet, but start at the first column that has a cell.
    rows: Iterator[list[Any]] = sheet.iter_rows(preserve_errors=True)
    left, top = sheet.start[1], 0
    merges = sorted(sheet.merged_cell_ranges if looks.merges is None else looks.merges, reverse=True)
    written: dict[int, dict[int, Any]] = {}
    known = _Known()
    while batch := list(islice(rows, _ROWS_AT_ONCE)):
        while merges and merges[-1][0][0] < top + len(batch):
            _spread(merges.pop(), batch, top, left, written)
        for number in written.keys() & range(top, top + len(batch)) if written else ():
            for column, value in written.pop(number).items():
                if 0 <= column - left < len(batch[0]):
                    batch[number - top][column - left] = value
        columns = enumerate(zip(*batch, strict=True), left)
        yield [_texts(cells, looks.formats.get(c, {}), top, known) for c, cells in columns]
        top += len(batch)


def _spread(
    merge: Merge,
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


class _Known(dict[Any, str]):
    """The text of each date that has been met."""

    def __missing__(self, value: Any) -> str:
        self[value] = text = _text(value)
        return text


def _texts(cells: Sequence[Any], formats: dict[int, Format], top: int, known: _Known) -> Sequence[str]:
    kinds, rows = set(map(type, cells)), range(top + 1, top + 1 + len(cells))
    if kinds == {str}:
        return cells
    if kinds <= {str, datetime.date}:
        return list(map(known.__getitem__, cells))
    shown = set(map(formats.get, rows)) if formats else {None}
    sign, digits = next(iter(shown)) or Format()
    is_uniform = kinds == {float} and len(shown) == 1 and sign != "%" and not digits
    if is_uniform and (figures := Figures(cells, sign)).are_as_shown():
        return figures
    return [
        _formatted(cell, formats[row]) if row in formats and type(cell) in (int, float) else _text(cell)
        for row, cell in zip(rows, cells, strict=True)
    ]


def _formatted(number: float, shown: Format) -> str:
    return f"{number * 100:.15g}%" if shown.sign == "%" else _text(number).zfill(shown.digits) + shown.sign


def _text(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, CellError):
        return value.value
    if isinstance(value, datetime.datetime):
        rounded = value + datetime.timedelta(milliseconds=500) if value.year < 9999 else value
        return rounded.isoformat(" ", "seconds").removesuffix(" 00:00:00")
    return str(value)
