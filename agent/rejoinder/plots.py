"""Makes the Vega-Lite spec for `Reply.vega_lite`, choosing from the columns' kinds what was not asked for."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from rejoinder._results.kinds import ROWS_JUDGED, as_moment, has_table, is_drawable, kinds_of, lower_end
from rejoinder._results.styles import currency_sign
from rejoinder._results.tables import distinct
from rejoinder.phrasing import listed
from rejoinder.records import record
from rejoinder.reply import RejoinderError, Reply

__all__ = ["ChartWord", "Plot", "plotted"]

_SCHEMA = "https://vega.github.io/schema/vega-lite/v6.json"
_MOST_SIDE_BY_SIDE = 4
_MOST_COLOURS = 20
_FEW_STEPS = 8
_ROOM_FOR_LABELS = 70
"""How many characters fit side by side under upright bars."""
_MONTH = re.compile(r"\d{4}-\d\d")


@record
class ChartWord:
    """What a word about a chart means, in any language. The kinds, with their values, are:

    mark      bar, line, timeline, trendline, point, histogram, pie, area, other, or empty for any chart
    manner    stacked, grouped, horizontal, vertical, swapped, no colour, no panels, no chart
    channel   x, y, colour, panels: where the column beside it is to be shown
    relation  of one column to another: against, change, correlation, comparison, or empty
    joint     before what a figure goes by, or with the value "after", behind it
    parting, spread, bins, count, idle
    """

    kind: str
    value: str = ""
    plural: bool = False


@record
class Plot:
    """How rows are to be drawn. A number is the place of a column, and None leaves the choice open.

    `mark` is bar, line, point or empty. For bars, `x` holds the labels, whichever way they lie.
    """

    mark: str = ""
    x: int | None = None
    y: int | None = None
    colour: int | None = None
    panels: int | None = None
    stacked: bool | None = None
    horizontal: bool | None = None
    bin_width: float = 0
    """For a histogram whose rows are the counts of single values, which the chart is to gather."""


def plotted(reply: Reply, plot: Plot | None = None) -> Reply:
    """The reply with a chart of its rows, and a note of any column that the chart leaves out.

    Raises RejoinderError if there is nothing to draw.
    """
    if not has_table(reply):
        raise RejoinderError("There are no rows to plot.")
    chart = _Chart(reply, plot or Plot())
    notes = [f"The chart leaves out {listed(names)}."] if (names := chart.left_out()) else []
    return replace(reply, vega_lite=chart.spec(), chart=chart.mark, notes=(*reply.notes, *notes))


class _Chart:
    def __init__(self, reply: Reply, plot: Plot) -> None:
        self.plot, self.names, self.kinds = plot, reply.columns or [], kinds_of(reply)
        self.cells = list(zip(*(reply.rows or [])[:ROWS_JUDGED], strict=True))
        self.colour, self.panels = plot.colour, plot.panels
        free = [p for p in range(len(self.names)) if p not in (plot.x, plot.y, plot.colour, plot.panels)]
        self.measures = [p for p in free if self.kinds[p].role == "measure" and self._are_numbers(p)]
        keys = [place for place in free if place not in self.measures]
        self.keys = [key for key in keys if self._variety(key) > 1] or keys[: plot.x is None]
        self.ys = [plot.y] if plot.y is not None else [self.measures.pop()] if self.measures else []
        if not (self.ys and self._are_numbers(self.ys[0])):
            raise RejoinderError("There are no numbers here to plot.")
        self.mark = plot.mark or self._fitting_mark()
        self.x = plot.x if plot.x is not None else self._fitting_x()
        self.bin_width = (self.kinds[self.x].bin_width or plot.bin_width) if self.mark == "bar" else 0
        if self.mark != "point":
            self._place_keys()
        elif self.colour is None and self.panels is None:
            self.colour = next(
                (k for k in self.keys if self._repeats(k) and self.kinds[k].role == "label"), None
            )

    def left_out(self) -> list[str]:
        # A point stands for its own row, so the row's name is not missed.
        return [self.names[place] for place in self.measures + self.keys * (self.mark != "point")]

    def spec(self) -> dict[str, Any]:
        mark: dict[str, Any] = {"type": self.mark}
        if self.mark == "point":
            mark |= {"filled": True, "opacity": 0.7}
        elif self.mark == "line" and self._variety(self.x) <= 40:
            mark["point"] = True
        head = {"$schema": _SCHEMA, "title": self._title()}
        if len(self.ys) == 1:
            return head | {"mark": mark, "encoding": self._encoding(self.ys[0])}
        return head | {"layer": [{"mark": mark, "encoding": self._encoding(y)} for y in self.ys]}

    def _fitting_mark(self) -> str:
        x = self.plot.x
        keys = self.keys if x is None else [x]
        if (
            any(self.kinds[key].bin_width for key in keys)
            or self.plot.stacked is not None
            or self.plot.horizontal is not None
        ):
            return "bar"
        if any(self.kinds[key].role == "time" and self._variety(key) > 2 for key in keys):
            return "line"
        if x is not None:
            return "point" if self.kinds[x].role == "measure" else "bar"
        is_grouped = any(kind.is_group for kind in self.kinds)
        many_rows = not self.keys or (len(self.cells[0]) > 30 and not is_grouped)
        return "point" if self.measures and many_rows else "bar"

    def _fitting_x(self) -> int:
        if self.measures and (self.mark == "point" or not self.keys):
            return self.measures.pop()
        if not self.keys:
            raise RejoinderError('A chart needs something to plot the numbers against. Say "by" what.')
        times = [index for index, key in enumerate(self.keys) if self.kinds[key].role == "time"]
        if bands := [index for index, key in enumerate(self.keys) if self.kinds[key].bin_width]:
            return self.keys.pop(bands[0])
        if times and self.mark != "bar":
            return self.keys.pop(times[0])
        too_many = [index for index, key in enumerate(self.keys) if self._variety(key) > _MOST_COLOURS]
        return self.keys.pop((too_many or times or [0])[0])

    def _place_keys(self) -> None:
        """Give what else tells the rows apart a colour, then a panel. Failing that, draw each measure."""
        for channel in ("colour", "panels"):
            used = [self.cells[place] for place in (self.x, self.colour, self.panels) if place is not None]
            if len(set(zip(*used, strict=True))) == len(self.cells[0]):
                self.keys = []
            elif self.keys and getattr(self, channel) is None:
                setattr(self, channel, self.keys.pop(0))
        if self.colour is None and self.panels is None and not self.bin_width:
            alike = [
                place for place in self.measures if self.kinds[place].unit == self.kinds[self.ys[0]].unit
            ]
            self.ys = sorted([*alike, *self.ys])
            self.measures = [place for place in self.measures if place not in alike]

    def _title(self) -> str:
        shown = " and ".join(self.names[y] for y in self.ys)
        keys = [self.names[p] for p in dict.fromkeys((self.x, self.colour, self.panels)) if p is not None]
        if self.mark == "point":
            shown = f"{shown} against {keys.pop(0)}"
        if shown.partition(" ")[0].islower():
            shown = shown[0].upper() + shown[1:]
        return f"{shown} by {listed(keys)}" if keys else shown

    def _encoding(self, y: int) -> dict[str, Any]:
        along, up = ("y", "x") if self._lies_flat() else ("x", "y")
        encoding = {along: self._axis(), up: self._figure(y)}
        if self.bin_width:
            encoding[up]["aggregate"] = "sum"
        wraps = self.panels is not None and self._variety(self.panels) > _MOST_SIDE_BY_SIDE
        if self.panels is not None:
            encoding["facet" if wraps else "column"] = self._label(self.panels) | (
                {"columns": 3} if wraps else {}
            )
        series: dict[str, Any] = {}
        if len(self.ys) > 1:
            series, encoding[up]["title"] = {"datum": self.names[y]}, None
        elif self.colour is not None and self.mark == "point" and self.kinds[self.colour].role == "measure":
            series = self._field(self.colour, "quantitative")
        elif self.colour is not None:
            series = self._label(self.colour)
        elif self.panels is not None and wraps:
            encoding["color"] = self._label(self.panels) | {"legend": None}
        if series:
            encoding["color"] = series
        if series and self.mark == "bar" and self.colour not in (self.x, self.panels or -1):
            stacked = self.kinds[y].adds_up if self.plot.stacked is None else self.plot.stacked
            if (stacked and len(self.ys) == 1) or self.bin_width:
                encoding[up]["stack"] = "zero"
            else:
                encoding[f"{along}Offset"] = dict(series)
        return encoding

    def _lies_flat(self) -> bool:
        if self.mark != "bar" or self.bin_width or self.plot.horizontal is not None:
            return self.mark == "bar" and bool(self.plot.horizontal)
        labels = {str(cell) for cell in self.cells[self.x]}
        room = _ROOM_FOR_LABELS // (1 if self.panels is None else 3)
        return self.kinds[self.x].role != "time" and (max(map(len, labels)) + 1) * len(labels) > room

    def _axis(self) -> dict[str, Any]:
        given = [cell for cell in self.cells[self.x] if cell is not None]
        if (width := self.bin_width) and self._are_numbers(self.x):
            # Without the extent, Vega would put the last lower end into the bin before it.
            low, high = (lower_end(number, width) for number in (min(given), max(given)))
            bins = {"step": width, "extent": [low, high + width], "nice": False}
            return self._field(self.x, "quantitative") | {"bin": bins, "title": self.names[self.x]}
        if self.mark != "bar" and self._are_numbers(self.x):
            if self.kinds[self.x].role == "measure":
                return self._figure(self.x)
            axis: dict[str, Any] = {"format": "d", "tickMinStep": 1} if all(n % 1 == 0 for n in given) else {}
            if axis and max(given) - min(given) <= _FEW_STEPS:
                # Vega would put ticks between so few years, and label each year twice.
                axis["values"] = list(range(int(min(given)), int(max(given)) + 1))
            return self._field(self.x, "quantitative") | {
                "scale": {"zero": False, "nice": False},
                "axis": axis,
            }
        if self.mark != "bar" and all(as_moment(cell) or _MONTH.fullmatch(str(cell)) for cell in given):
            # JavaScript reads a date as UTC, and a time as local.
            scale = "utc" if all(len(cell) <= len("2000-01-01") for cell in given) else "time"
            months = {"format": "%b %Y", "tickCount": min(8, len(set(given)))} if len(given[0]) == 7 else {}
            return self._field(self.x, "temporal") | {"scale": {"type": scale}, "axis": months}
        figures = [cell for cell in self.cells[self.ys[-1]] if is_drawable(cell)]
        in_own_order = self.colour is None and self.panels is None and self.mark == "bar"
        is_ranked = len(figures) > 2 and figures in (sorted(figures), sorted(figures, reverse=True))
        return self._label(self.x) | ({"sort": None} if in_own_order or is_ranked else {})

    def _figure(self, place: int) -> dict[str, Any]:
        channel, kind = self._field(place, "quantitative"), self.kinds[place]
        is_large = max(abs(cell) for cell in self.cells[place] if is_drawable(cell)) >= 100_000
        number = "replace(format(datum.value, '~s'), 'G', 'B')" if is_large else "datum.label"
        sign = "".join(c for c in currency_sign(kind) if c.isalpha() or c == "$" or not c.isascii())
        if is_large or sign or kind.unit == "%":
            channel["axis"] = {"labelExpr": f"'{sign}' + {number} + '{'%' * (kind.unit == '%')}'"}
        return (
            channel
            | {"title": self.names[place]}
            | ({"scale": {"zero": False}} if self.mark == "point" else {})
        )

    def _label(self, place: int) -> dict[str, Any]:
        channel = self._field(place, "nominal")
        if self.kinds[place].role == "time" and not all(
            str(cell)[:1].isdigit() for cell in self.cells[place]
        ):
            channel["sort"] = [str(cell) for cell in distinct(self.cells[place], self.kinds[place])]
        return channel

    def _field(self, place: int, kind: str) -> dict[str, Any]:
        """To Vega-Lite, a dot or a bracket in a field's name is a step into an object."""
        name = self.names[place]
        escaped = re.sub(r"""([.\[\]\\'"])""", r"\\\1", name)
        return {"field": escaped, "type": kind} | ({"title": name} if escaped != name else {})

    def _are_numbers(self, place: int) -> bool:
        cells: Sequence[Any] = self.cells[place]
        return any(map(is_drawable, cells)) and not any(isinstance(cell, str | bytes) for cell in cells)

    def _variety(self, place: int) -> int:
        return len(set(self.cells[place]))

    def _repeats(self, place: int) -> bool:
        return self._variety(place) <= min(_MOST_COLOURS, len(self.cells[place]) // 2)
