"""What tells one series from another: a colour, or where there is none, a character."""

from __future__ import annotations

from textual.content import Content

from rejoinder._drawings import Drawing
from rejoinder._ui.cells import shortened

FAINT = "$text-muted"
_ON_DARK = "#6cb6ff #f69d50 #8ddb8c #ff7b72 #c297ff #56d4dd #e3d341 #f692ce #b08968 #adbac7 #2f9e6e #5d6cf0"
_ON_LIGHT = "#0b62c4 #d4700a #1a7f37 #cf222e #8250df #0e8a94 #9a8700 #d23f9a #7f5539 #57606a #6aa84f #2c2f8f"
_FILLS, _MARKERS = "▇░▓▒#=%+*x:o", "ox+*#=%@&~^v"
_MOST_NAMED = 24


class Inks:
    def __init__(self, drawing: Drawing, dark: bool = True, colour: bool = True) -> None:
        self._places = {name: place for place, name in enumerate(drawing.legend)}
        self._colours = (_ON_DARK if dark else _ON_LIGHT).split()
        self._signs = _FILLS if drawing.mark == "bar" else _MARKERS
        self._has_colour = colour
        self._swatch = {"bar": "■", "line": "━", "point": "●"}[drawing.mark]

    def colour(self, series: str) -> str:
        return self._colours[self._places[series] % len(self._colours)] if self._has_colour else ""

    def sign(self, series: str) -> str:
        """The character to draw a series with, or nothing if its colour is enough."""
        place, count = self._places[series], len(self._colours)
        if len(self._places) == 1 or (self._has_colour and place < count):
            return ""
        return self._signs[(place // count if self._has_colour else place) % len(self._signs)]

    def legend(self, width: int) -> list[Content]:
        names = [name for name in self._places if name]
        entries = [
            Content.assemble((self.sign(name) or self._swatch, self.colour(name)), " ", shortened(name, 22))
            for name in names[:_MOST_NAMED]
        ]
        if len(names) > _MOST_NAMED:
            entries.append(Content.styled(f"and {len(names) - _MOST_NAMED:,} more", FAINT))
        lines: list[Content] = []
        for entry in entries:
            if lines and lines[-1].cell_length + 2 + entry.cell_length <= width:
                lines[-1] += Content("  ") + entry
            else:
                lines.append(entry)
        return lines
