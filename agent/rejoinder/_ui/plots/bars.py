"""Bars that lie flat, so that each has room for its label and its figure."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import Any

from rich.cells import cell_len, set_cell_size
from textual.content import Content

from rejoinder._drawings import Drawing, Series
from rejoinder._results.tables import BLANK
from rejoinder._ui.cells import shortened
from rejoinder._ui.plots.inks import FAINT, Inks
from rejoinder._ui.plots.scales import number_scale, ruler

MOST_LINES = 60
_BLOCK = "▇"
"""It is short of a full cell, which leaves a line between bars."""

Stack = list[tuple[str, float]]
"""The parts of one bar: each series, with its value."""


def stacks_of(panel: dict[str, Series], drawing: Drawing) -> dict[Any, Stack]:
    stacks: dict[Any, Stack] = {x: [] for x in drawing.xs}
    for name in drawing.legend:
        for x, y in panel.get(name, ()):
            if x in stacks:
                stacks[x].append((name, y))
    return {x: stack for x, stack in stacks.items() if stack}


def bar_panels(drawing: Drawing, width: int, inks: Inks) -> list[list[Content]]:
    panels = [list(_bars(panel, drawing, width)) for panel in drawing.panels.values()]
    bars = [bar for panel in panels for bar in panel]
    label_width = max(cell_len(label) for label, _ in bars)
    figure_width = max(cell_len(_figure(stack, drawing)) for _, stack in bars)
    low = min(sum(y for _, y in stack if y < 0) for _, stack in bars)
    high = max(sum(y for _, y in stack if y > 0) for _, stack in bars)
    room = max(2, width - label_width - figure_width - 4)
    size = room / (high - low) if high - low > 1e-290 else 0
    zero = round(-low * size)

    def line(label: str, stack: Stack) -> Content:
        left = _run([(name, -y * size) for name, y in stack if y < 0], inks)[::-1]
        right = _run([(name, y * size) for name, y in stack if y > 0], inks)
        gap = " " * (zero - sum(len(text) for text, _ in left))
        start = set_cell_size(label, label_width)
        parts = Content.assemble(start, " ", gap, *left, ("│", FAINT), *right, " ", _figure(stack, drawing))
        return parts.truncate(width, ellipsis=True)

    scale = number_scale(low, high, max(1, room // 10), drawing.y_style)
    ticks = [(min(room, zero + round(y * size)) - 1, text) for y, text in scale.ticks.items()]
    lines = [[line(*bar) for bar in panel] for panel in panels]
    lines[-1] += ruler(ticks, label_width + 1, room, "─" if zero else "└")
    return lines


def _bars(panel: dict[str, Series], drawing: Drawing, width: int) -> Iterator[tuple[str, Stack]]:
    """Each line's label and parts. In a group, only the first bar is labelled."""
    for number, (x, stack) in enumerate(stacks_of(panel, drawing).items()):
        label = shortened(drawing.x_style.text(x) or BLANK, width // 3)
        repeats = max(Counter(name for name, _ in stack).values()) > 1
        if drawing.stacked and not repeats:
            yield label, stack
            continue
        if number and not drawing.stacked:
            yield "", []
        for place, part in enumerate(stack[:MOST_LINES]):
            yield label if drawing.stacked or not place else "", [part]


def _figure(stack: Stack, drawing: Drawing) -> str:
    return drawing.y_style.text(sum(y for _, y in stack)) if stack else ""


def _run(lengths: Stack, inks: Inks) -> list[tuple[str, str]]:
    """Parts end to end. Their ends are rounded, not their lengths, so that the whole is true."""
    parts, reached = [], 0.0
    for name, length in lengths:
        parts.append(
            ((inks.sign(name) or _BLOCK) * (round(reached + length) - round(reached)), inks.colour(name))
        )
        reached += length
    return parts
