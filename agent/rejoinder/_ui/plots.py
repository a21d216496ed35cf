"""Bar and line charts of a reply's rows, drawn in characters to fit the width."""

from __future__ import annotations

import re
from collections.abc import Sequence
from datetime import date
from itertools import pairwise
from typing import Any, NamedTuple

from rich.cells import cell_len, set_cell_size
from textual.content import Content
from textual.geometry import Size
from textual.widget import Widget

from rejoinder._ui.cells import is_number, one_line, shortened

MOST_BARS = 30
_LINE_HEIGHT = 10
_LARGEST = 1e300
"""Beyond this a range could overflow. NaN fails the comparison too."""
_LABEL_HEADING = re.compile(
    r"(?i:^(year|quarter|month|week|day|hour)$|(^|[ _])(id|year)$)|[a-z](Id|ID|Year)$"
)
"""A column of numbers with such a heading says which row it is, and measures nothing."""
_WIDEST = 100
_EIGHTHS = " ▏▎▍▌▋▊▉"
_BRAILLE = 0x2800
_DOTS = ((0x01, 0x08), (0x02, 0x10), (0x04, 0x20), (0x40, 0x80))
_INK, _FAINT = "$text-primary", "$text-muted"


class Series(NamedTuple):
    title: str
    labels: list[Any]
    values: list[float]
    left_out: int
    is_sequence: bool
    """Each label has one value, so that a line through them does not zigzag between series."""


def series_of(columns: Sequence[str], rows: Sequence[Sequence[Any]], total: int) -> Series | None:
    """The last column of measures, labelled by what tells the rows apart. None if there are no numbers."""
    table = list(zip(*rows, strict=True))
    numeric = [place for place, cells in enumerate(table) if _are_numbers(cells)]
    measures = [place for place in numeric if not _names_rows(columns[place])] or numeric[-1:]
    if not measures:
        return None
    place = measures[-1]
    keys = [other for other in range(len(columns)) if other not in measures] or measures[:-1][:1]
    keys = [key for key in keys if any(cell != table[key][0] for cell in table[key])] or keys[:1]
    drawn = [row for row in rows if row[place] is not None and abs(row[place]) <= _LARGEST]
    labels = [
        row[keys[0]] if len(keys) == 1 else " ".join(one_line(row[key]) for key in keys) or number
        for number, row in enumerate(drawn, 1)
    ]
    title = " by ".join(filter(None, [columns[place], ", ".join(columns[key] for key in keys)]))
    is_sequence = len(keys) < 2 and len(set(map(str, labels))) == len(labels) > 1
    return Series(one_line(title), labels, [row[place] for row in drawn], total - len(drawn), is_sequence)


def _are_numbers(cells: Sequence[Any]) -> bool:
    drawable = (cell is not None and abs(cell) <= _LARGEST for cell in cells)
    return all(cell is None or is_number(cell) for cell in cells) and any(drawable)


def _names_rows(heading: str) -> bool:
    return _LABEL_HEADING.search(heading) is not None


class Plot(Widget):
    def __init__(self, kind: str, series: Series) -> None:
        super().__init__()
        self._draw = line_chart if kind == "line" and series.is_sequence else bar_chart
        self._series = series
        self._drawn: dict[int, list[Content]] = {}

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._lines(width))

    def render(self) -> Content:
        return Content("\n").join(self._lines(self.content_size.width))

    def _lines(self, width: int) -> list[Content]:
        width = max(24, min(width, _WIDEST))
        if width not in self._drawn:
            title = Content.styled(shortened(self._series.title, width), "bold")
            self._drawn = {width: [title, *self._draw(self._series, width)]}
        return self._drawn[width]


def bar_chart(series: Series, width: int) -> list[Content]:
    """A bar for each row, from a common zero."""
    values = series.values[:MOST_BARS]
    labels = [shortened(one_line(label) or "(none)", width // 3) for label in series.labels[:MOST_BARS]]
    figures = [one_line(value) for value in values]
    label_width, figure_width = max(map(cell_len, labels)), max(map(len, figures))
    low, high = min(0, *values), max(0, *values)
    scale = max(1, width - label_width - figure_width - 4) / (high - low or 1)
    zero = round(-low * scale)
    lines = []
    for label, value, figure in zip(labels, values, figures, strict=True):
        whole, part = divmod(round(abs(value) * scale * 8), 8)
        left = "█" * round(-value * scale) if value < 0 else ""
        right = ("█" * whole + _EIGHTHS[part]).rstrip() if value > 0 else ""
        name = set_cell_size(label, label_width)
        lines.append(
            Content.assemble(name, " ", (left.rjust(zero), _INK), ("│", _FAINT), (right, _INK), " ", figure)
        )
    return lines + _omissions(series.left_out + len(series.values) - len(values))


def line_chart(series: Series, width: int) -> list[Content]:
    """The values joined up, in braille dots. Numbers and dates are spaced by their size."""
    points = sorted(
        zip(_positions(series.labels), series.values, series.labels, strict=True), key=lambda p: p[0]
    )
    low, high = min(series.values), max(series.values)
    ticks = (
        {0: one_line(high), _LINE_HEIGHT - 1: one_line(low)}
        if high > low
        else {_LINE_HEIGHT - 1: one_line(low)}
    )
    margin = max(map(len, ticks.values()))
    across = max(2, width - margin - 2)
    first, span = points[0][0], points[-1][0] - points[0][0] or 1
    dots = [
        (
            round((x - first) / span * (2 * across - 1)),
            round((1 - (y - low) / (high - low or 1)) * (4 * _LINE_HEIGHT - 1)),
        )
        for x, y, _ in points
    ]
    grid = [[0] * across for _ in range(_LINE_HEIGHT)]
    for (x0, y0), (x1, y1) in set(pairwise(dots)):
        steps = max(abs(x1 - x0), abs(y1 - y0), 1)
        for step in range(steps + 1):
            x, y = x0 + round((x1 - x0) * step / steps), y0 + round((y1 - y0) * step / steps)
            grid[y // 4][x // 2] |= _DOTS[y % 4][x % 2]
    lines = [
        Content.assemble(
            (f"{ticks.get(number, ''):>{margin}} {'┤' if number in ticks else '│'}", _FAINT),
            ("".join(chr(_BRAILLE + cell) if cell else " " for cell in row), _INK),
        )
        for number, row in enumerate(grid)
    ]
    start, end = (shortened(one_line(point[2]), across // 2 - 1) for point in (points[0], points[-1]))
    axis = [
        f"{'':{margin}} └{'─' * across}",
        f"{'':{margin}}  {set_cell_size(start, across - cell_len(end))}{end}",
    ]
    return [*lines, *(Content.styled(line, _FAINT) for line in axis), *_omissions(series.left_out)]


def _positions(labels: Sequence[Any]) -> list[float]:
    if all(is_number(label) and abs(label) <= _LARGEST for label in labels):
        return list(labels)
    try:
        return [date.fromisoformat(label).toordinal() for label in labels]
    except (TypeError, ValueError):
        return list(range(len(labels)))


def _omissions(count: int) -> list[Content]:
    return [Content.styled(f"{count:,} more row{'s' * (count > 1)} not drawn", _FAINT)] if count else []
