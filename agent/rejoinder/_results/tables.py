"""A reply's rows laid out to be read: a pivot as a grid, and totals where the measure adds up."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from rejoinder._results.kinds import ROWS_JUDGED, has_table, is_drawable, is_number, kinds_of
from rejoinder._results.styles import Style, currency_sign, style_of
from rejoinder.reply import ColumnKind, Reply

TOTAL, BLANK = "Total", "(blank)"
MOST_ACROSS = 13
_MOST_ROWS_TOTALLED = 50_000


class Table(NamedTuple):
    headings: list[str]
    rows: Sequence[Sequence[Any]]
    styles: list[Style]
    totals: list[Any] | None = None
    caption: str = ""
    """What the cells of a grid are, which its headings do not say."""
    left_out: int = 0

    def texts(self, row: Sequence[Any]) -> list[str]:
        return [style.text(cell) for style, cell in zip(self.styles, row, strict=True)]


def table_of(reply: Reply, row_count: int = 0) -> Table:
    """`row_count` is more than the reply has when it comes from a saved turn."""
    rows, kinds = reply.rows or [], kinds_of(reply)
    headings = [_with_unit(name, kind) for name, kind in zip(reply.columns or [], kinds, strict=True)]
    left_out = max(0, row_count - len(rows))
    is_whole = not left_out and len(rows) <= _MOST_ROWS_TOTALLED
    if is_whole and (grid := _grid(headings, rows, kinds)):
        return grid
    columns = zip(*rows[:ROWS_JUDGED], strict=True)
    styles = [style_of(kind, cells) for kind, cells in zip(kinds, columns, strict=True)]
    return Table(headings, rows, styles, _totals(rows, kinds) if is_whole else None, left_out=left_out)


def words_of(reply: Reply) -> str:
    """The text without its notes. One figure is written as a table would write it."""
    text = reply.text.removesuffix("\n".join(f"({note})" for note in reply.notes)).rstrip()
    if (
        len(reply.column_kinds) != 1
        or reply.column_kinds[0].role != "measure"
        or not is_drawable(reply.value)
    ):
        return text
    earlier, newline, last = text.rpartition("\n")
    try:
        float(last.removesuffix(reply.unit or ""))
    except ValueError:
        return text
    kind = reply.column_kinds[0]
    figure = style_of(kind, [reply.value]).text(reply.value)
    return f"{earlier}{newline}{figure} {_spelled_unit(kind)}".rstrip()


def shows_table(reply: Reply) -> bool:
    """Whether its rows are better seen as a table or a chart than as its text."""
    return bool(reply.headline or reply.chart or reply.vega_lite) and has_table(reply)


def _spelled_unit(kind: ColumnKind) -> str:
    return "" if kind.unit == "%" or currency_sign(kind) else kind.unit


def _with_unit(heading: str, kind: ColumnKind) -> str:
    unit = _spelled_unit(kind) if kind.role == "measure" else ""
    words = "".join(character if character.isalnum() else " " for character in heading.lower()).split()
    return (
        f"{heading} ({unit})" if unit and unit.lower() not in words and unit not in heading[-9:] else heading
    )


def _totals(rows: Sequence[Sequence[Any]], kinds: Sequence[ColumnKind]) -> list[Any] | None:
    if len(rows) < 2 or kinds[0].adds_up and all(kind.adds_up for kind in kinds):
        return None
    columns = zip(*rows, strict=True)
    totals: list[Any] = [
        _sum(cells) if kind.adds_up else None for kind, cells in zip(kinds, columns, strict=True)
    ]
    if all(total is None for total in totals) or None not in totals:
        return None
    totals[
        next((place for place, kind in enumerate(kinds) if kind.role != "measure"), totals.index(None))
    ] = TOTAL
    return totals


def _sum(cells: Iterable[Any]) -> float | None:
    given = [cell for cell in cells if cell is not None]
    if not given or not all(map(is_drawable, given)):
        return None
    return sum(given) if all(isinstance(cell, int) for cell in given) else math.fsum(given)


def _grid(headings: list[str], rows: Sequence[Sequence[Any]], kinds: Sequence[ColumnKind]) -> Table | None:
    keys = [place for place, kind in enumerate(kinds) if kind.is_group]
    if len(kinds) != 3 or len(keys) != 2 or kinds[measure := 3 - sum(keys)].role != "measure":
        return None
    values = {key: distinct([row[key] for row in rows], kinds[key]) for key in keys}
    down, across = keys if len(values[keys[1]]) <= MOST_ACROSS else keys[::-1]
    cells = {(row[down], row[across]): row[measure] for row in rows}
    height, width = len(values[down]), len(values[across])
    is_dense = len(cells) == len(rows) >= max(0.4 * height * width, max(height, width) + 1)
    if not (is_dense and height > 1 and 1 < width <= MOST_ACROSS) or _is_ranking([r[measure] for r in rows]):
        return None
    grid = [[key, *(cells.get((key, other)) for other in values[across])] for key in values[down]]
    names, totals = [style_of(kinds[across], ()).text(key) or BLANK for key in values[across]], None
    if kinds[measure].adds_up:
        grid, names = [[*line, _sum(line[1:])] for line in grid], [*names, TOTAL]
        totals = [TOTAL, *map(_sum, list(zip(*grid, strict=True))[1:])]
    style = style_of(kinds[measure], cells.values())
    caption = f"{headings[measure]} by {headings[down]} and {headings[across]}"
    return Table(
        [headings[down], *names], grid, [style_of(kinds[down], ()), *[style] * len(names)], totals, caption
    )


def distinct(cells: Iterable[Any], kind: ColumnKind) -> list[Any]:
    """Each value once, in its own order. Names of days and months keep the order that they came in."""
    values = list(dict.fromkeys(cells))
    given = [value for value in values if value is not None]
    if all(map(is_number, given)):
        given.sort()
    elif kind.role != "time" or all(str(value)[:1].isdigit() for value in given):
        given.sort(key=lambda value: str(value).casefold())
    return given + [None] * (len(given) < len(values))


def _is_ranking(figures: list[Any]) -> bool:
    """A grid would lose the order of rows that were sorted by their figures."""
    if len(figures) < 5 or not all(map(is_drawable, figures)) or len(set(figures)) < 3:
        return False
    return figures in (sorted(figures), sorted(figures, reverse=True))
