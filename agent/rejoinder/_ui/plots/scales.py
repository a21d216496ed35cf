"""Round ticks for an axis, and the two lines that show them under a chart."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import NamedTuple

from rich.cells import cell_len
from textual.content import Content

from rejoinder._results.styles import Style
from rejoinder._ui.cells import shortened
from rejoinder._ui.plots.inks import FAINT

_MAGNITUDES = ((1e12, "T"), (1e9, "B"), (1e6, "M"), (1e3, "k"))


class Scale(NamedTuple):
    low: float
    high: float
    ticks: dict[float, str]

    def share(self, value: float) -> float:
        return (value - self.low) / (self.high - self.low) if self.high > self.low else 0.5


def number_scale(low: float, high: float, most: int, style: Style, widen: bool = False) -> Scale:
    """With at most `most` steps of 1, 2 or 5 times a power of ten. `widen` takes its ends out to a tick."""
    if high - low <= max(abs(low), abs(high)) * 1e-9 or high - low < 1e-290:
        return Scale(low, high, {low: _label(low, abs(low), style)})
    power = 10.0 ** math.floor(math.log10((high - low) / most))
    step = next(times * power for times in (1, 2, 5, 10, 20) if times * power * most >= high - low)
    step = step if style.decimals or high - low < 1 else max(step, 1)
    if widen:
        low, high = math.floor(low / step + 1e-9) * step, math.ceil(high / step - 1e-9) * step
    values = [n * step for n in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]
    return Scale(low, high, {value: _label(value, max(-low, high), style) for value in values})


def _label(value: float, largest: float, style: Style) -> str:
    abridges = style.is_figure and 1e4 <= largest < 1e15 and value
    size, letter = next(pair for pair in _MAGNITUDES if largest >= pair[0]) if abridges else (1, "")
    digits = f"{abs(value) / size:{',' * style.is_figure}.{8 if largest < 1e15 else 3}g}"
    return f"{'-' * (value < 0)}{style.before}{digits}{letter}{style.after}"


def ruler(ticks: Iterable[tuple[int, str]], margin: int, width: int, corner: str = "└") -> list[Content]:
    """An axis `width` long after its corner. A tick at -1 is on the corner, and a crowded one is dropped."""
    rule, labels = [corner, *"─" * width], ""
    for place, text in ticks:
        text = shortened(text, max(4, width // 2))
        start = max(0, min(margin + 1 + place - cell_len(text) // 2, margin + 1 + width - cell_len(text)))
        if not labels or start > cell_len(labels) + 1:
            labels += " " * (start - cell_len(labels)) + text
            rule[place + 1] = "┬" if place >= 0 else rule[0]
    return [Content.styled(" " * margin + "".join(rule), FAINT), Content.styled(labels, FAINT)]
