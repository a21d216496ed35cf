"""Charts with two axes: lines and points in braille dots, and histograms in blocks."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable
from datetime import datetime
from itertools import groupby, pairwise
from typing import Any

from rich.cells import cell_len
from textual.content import Content

from rejoinder._drawings import Drawing, Series
from rejoinder._results.kinds import as_moment, is_drawable
from rejoinder._results.styles import Style, one_line
from rejoinder._results.tables import BLANK
from rejoinder._ui.cells import shortened
from rejoinder._ui.plots.bars import stacks_of
from rejoinder._ui.plots.inks import FAINT, Inks
from rejoinder._ui.plots.scales import Scale, number_scale, ruler

_TALL, _SHORT = 11, 8
_BRAILLE = 0x2800
_DOTS = ((0x01, 0x08), (0x02, 0x10), (0x04, 0x20), (0x40, 0x80))
_EIGHTHS = " ▁▂▃▄▅▆▇█"
_FEW_POINTS = 150


class _Canvas:
    """A cell has two dots across and four down, and one colour."""

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self.cells: dict[tuple[int, int], tuple[str, str]] = {}
        self._claims: dict[tuple[int, int], Counter[tuple[str, str]]] = defaultdict(Counter)

    def dot_at(self, across: float, up: float) -> tuple[int, int]:
        return round(across * (2 * self.width - 1)), min(4 * self.height - 1, int((1 - up) * 4 * self.height))

    def dot(self, x: int, y: int, sign: str, colour: str) -> None:
        earlier = ord(self.cells.get((x // 2, y // 4), " ")[0])
        dots = earlier if earlier >= _BRAILLE else _BRAILLE
        # The series with most dots in a cell has it, or the last to be drawn would hide the others.
        claims = self._claims[x // 2, y // 4]
        claims[sign, colour] += 1
        sign, colour = max(claims, key=claims.__getitem__)
        self.cells[x // 2, y // 4] = sign or chr(dots | _DOTS[y % 4][x % 2]), colour

    def line(self, row: int) -> Content:
        cells = (self.cells.get((column, row), (" ", "")) for column in range(self.width))
        runs = groupby(cells, key=lambda cell: cell[1])
        return Content.assemble(*(("".join(text for text, _ in run), colour) for colour, run in runs))


def plane_panels(drawing: Drawing, width: int, inks: Inks) -> list[list[Content]]:
    height = _TALL if len(drawing.panels) == 1 else _SHORT
    up = _figure_scale(drawing, height)
    # A whole number of lines from tick to tick, with each tick in the middle of its line.
    steps = max(1, len(up.ticks) - 1)
    height = max(1, round(height / steps)) * steps + 1
    half_a_line = (up.high - up.low) / (height - 1) / 2
    if drawing.bin_width:
        # Columns stand on the axis, so their ticks are at the foot of a line.
        up = up._replace(high=up.high + 2 * half_a_line)
    else:
        up = up._replace(low=up.low - half_a_line, high=up.high + half_a_line)
    margin = max(map(cell_len, up.ticks.values())) + 1
    room = max(4, width - margin - 1)
    if drawing.bin_width:
        bins = round((drawing.xs[-1] - drawing.xs[0]) / drawing.bin_width) + 1
        room = room // bins * bins or room
    along, position = _axis_scale(drawing, room)
    rows = {height - 1 - int(up.share(y) * height + 1e-6): text for y, text in up.ticks.items()}
    ticks = [(min(room - 1, int(along.share(x) * room + 1e-9)), text) for x, text in along.ticks.items()]
    panels = []
    for panel in drawing.panels.values():
        canvas = _Canvas(room, height)
        if drawing.bin_width:
            _fill(canvas, panel, drawing, along, up, inks)
        else:
            for name in drawing.legend:
                dots = [canvas.dot_at(along.share(position(x)), up.share(y)) for x, y in panel.get(name, ())]
                is_sparse = drawing.mark == "point" and sum(map(len, panel.values())) <= _FEW_POINTS
                sign = inks.sign(name) or "•" * (is_sparse or len(dots) == 1)
                for x, y in _joined(dots) if drawing.mark == "line" else dots:
                    canvas.dot(x, y, sign, inks.colour(name))
        lines = [Content.styled(shortened(drawing.y_title, width), FAINT)] * bool(drawing.y_title)
        for row in range(height):
            edge = f"{rows.get(row, ''):>{margin - 1}} {'┤' if row in rows else '│'}"
            lines.append(Content.styled(edge, FAINT) + canvas.line(row))
        title = shortened(drawing.x_title, room)
        footer = Content.styled(" " * (margin + 1 + (room - cell_len(title)) // 2) + title, FAINT)
        panels.append([*lines, *ruler(ticks, margin, room), footer])
    return panels


def _figure_scale(drawing: Drawing, height: int) -> Scale:
    panels = drawing.panels.values()
    if drawing.bin_width:
        ys = [0.0, *(sum(y for _, y in s) for panel in panels for s in stacks_of(panel, drawing).values())]
    else:
        ys = [y for panel in panels for series in panel.values() for _, y in series]
    return number_scale(min(ys), max(ys), height // 2, drawing.y_style, widen=True)


def _axis_scale(drawing: Drawing, room: int) -> tuple[Scale, Callable[[Any], float]]:
    """Numbers and dates are spaced by their size, and anything else evenly."""
    xs = drawing.xs
    if width := drawing.bin_width:
        low, high = xs[0], xs[-1] + width
        bins = round((high - low) / width)
        edges = (low + n * width for n in range(0, bins + 1, max(1, bins * 7 // room + 1)))
        return Scale(low, high, {edge: f"{edge:,.10g}" for edge in edges}), float
    if all(map(is_drawable, xs)):
        style = drawing.x_style if drawing.x_style.is_figure else Style(decimals=any(x % 1 for x in xs))
        return number_scale(min(xs), max(xs), max(2, room // 9), style, widen=style.is_figure), float
    moments = [as_moment(x) or as_moment(f"{x}-01") for x in xs]
    days = [(moment - datetime.min).total_seconds() for moment in moments if moment]
    positions = dict(zip(xs, days if len(days) == len(xs) else range(len(xs)), strict=True))
    labels = {float(positions[x]): one_line(x) or BLANK for x in xs}
    return Scale(min(labels), max(labels), dict(sorted(labels.items()))), positions.__getitem__


def _joined(dots: list[tuple[int, int]]) -> set[tuple[int, int]]:
    line = set(dots)
    for (x0, y0), (x1, y1) in set(pairwise(sorted(dots, key=lambda dot: dot[0]))):
        steps = max(abs(x1 - x0), abs(y1 - y0), 1)
        line.update(
            (x0 + round((x1 - x0) * n / steps), y0 + round((y1 - y0) * n / steps)) for n in range(steps)
        )
    return line


def _fill(
    canvas: _Canvas, panel: dict[str, Series], drawing: Drawing, along: Scale, up: Scale, inks: Inks
) -> None:
    for x, stack in stacks_of(panel, drawing).items():
        left, right = (int(along.share(edge) * canvas.width + 1e-9) for edge in (x, x + drawing.bin_width))
        columns = range(left, max(left + 1, right - (right - left > 2)))
        # From the top down, so that each part is drawn over the one above it.
        for parts in range(len(stack), 0, -1):
            name = stack[parts - 1][0]
            eighths = max(1, round(up.share(sum(y for _, y in stack[:parts])) * canvas.height * 8))
            eighths = eighths if parts == len(stack) else round(eighths / 8) * 8
            for level in range(min(canvas.height, -(-eighths // 8))):
                sign = inks.sign(name) or _EIGHTHS[min(8, eighths - 8 * level)]
                cells = ((column, canvas.height - 1 - level) for column in columns)
                canvas.cells.update(dict.fromkeys(cells, (sign, inks.colour(name))))
