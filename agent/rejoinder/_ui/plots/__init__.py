"""Charts drawn in characters, to fit the width."""

from __future__ import annotations

from textual.content import Content
from textual.geometry import Size
from textual.widget import Widget

from rejoinder._drawings import Drawing
from rejoinder._ui.cells import shortened
from rejoinder._ui.plots.bars import MOST_LINES, bar_panels
from rejoinder._ui.plots.inks import FAINT, Inks
from rejoinder._ui.plots.planes import plane_panels

MOST_PANELS = 12
_NARROWEST, _WIDEST = 24, 110
_NARROWEST_PANEL, _GUTTER = 32, 2


class Plot(Widget):
    def __init__(self, drawing: Drawing) -> None:
        super().__init__()
        self._drawing = drawing
        self._drawn: dict[tuple[int, bool], list[Content]] = {}

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._lines(width))

    def render(self) -> Content:
        return Content("\n").join(self._lines(self.content_size.width))

    def _lines(self, width: int) -> list[Content]:
        key = max(_NARROWEST, min(width, _WIDEST)), self.app.current_theme.dark
        if key not in self._drawn:
            inks = Inks(self._drawing, dark=key[1], colour=not self.app.no_color)
            self._drawn = {key: drawn(self._drawing, key[0], inks)}
        return self._drawn[key]


def drawn(drawing: Drawing, width: int, inks: Inks) -> list[Content]:
    """The title, the legend, the panels on shared scales, and a count of what is left out."""
    names = list(drawing.panels)[:MOST_PANELS]
    hidden = _count(len(drawing.panels) - len(names), "panel") + _count(drawing.left_out, "row")
    drawing = drawing._replace(panels={name: drawing.panels[name] for name in names})
    has_bars = drawing.mark == "bar" and not drawing.bin_width
    abreast = 1 if has_bars else max(1, min(len(names), (width + _GUTTER) // (_NARROWEST_PANEL + _GUTTER)))
    abreast = -(-len(names) // -(-len(names) // abreast))
    each = (width + _GUTTER) // abreast - _GUTTER
    if has_bars:
        shown = drawing.xs[: max(3, MOST_LINES // (1 if drawing.stacked else len(drawing.legend) + 1))]
        hidden += _count(len(drawing.xs) - len(shown), "bar" if drawing.stacked else "group")
        panels = bar_panels(drawing._replace(xs=shown), each, inks)
    else:
        panels = plane_panels(drawing, each, inks)
    if names != [""]:
        heads = [Content.styled(shortened(name, each), "underline") for name in names]
        panels = [[head, *panel] for head, panel in zip(heads, panels, strict=True)]
    lines = [Content.styled(shortened(drawing.title, width), "bold"), *inks.legend(width)]
    for start in range(0, len(panels), abreast):
        for parts in zip(*panels[start : start + abreast], strict=True):
            padded = [part + " " * (each + _GUTTER - part.cell_length) for part in parts[:-1]]
            lines.append(Content("").join([*padded, parts[-1]]))
    return lines + [Content.styled(shortened(f"{what} not drawn", width), FAINT) for what in hidden]


def _count(number: int, noun: str) -> list[str]:
    return [f"{number:,} more {noun}{'s' * (number > 1)}"] if number else []
