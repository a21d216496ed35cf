"""Reads a reply's spec and rows as panels of series, for what cannot run Vega itself."""

from __future__ import annotations

import re
from collections import defaultdict
from contextlib import suppress
from typing import Any, NamedTuple

from rejoinder._results.kinds import is_drawable, kinds_of, lower_end
from rejoinder._results.styles import Style, one_line, style_of
from rejoinder._results.tables import BLANK, distinct
from rejoinder.plots import Plot, plotted
from rejoinder.reply import RejoinderError, Reply

MOST_POINTS = 20_000
_SHADES = 4

Series = list[tuple[Any, float]]


class Drawing(NamedTuple):
    title: str
    mark: str
    x_title: str
    y_title: str
    xs: list[Any]
    """Each value along the axis, in order."""
    legend: list[str]
    """The names of the series. One series alone has an empty name."""
    panels: dict[str, dict[str, Series]]
    x_style: Style
    y_style: Style
    stacked: bool = False
    bin_width: float = 0
    left_out: int = 0


def spec_of(reply: Reply) -> dict[str, Any] | None:
    """The reply's spec, or one for the kind of chart that it names."""
    if reply.vega_lite is None and reply.chart:
        with suppress(RejoinderError):
            return plotted(reply, Plot(reply.chart)).vega_lite
    return reply.vega_lite


def column_of(channel: dict[str, Any], reply: Reply) -> int:
    return (reply.columns or []).index(re.sub(r"\\(.)", r"\1", channel["field"]))


def drawing_of(reply: Reply, row_count: int = 0) -> Drawing | None:
    """None if it has no chart, or one that is beyond those of `rejoinder.plots`."""
    spec = spec_of(reply)
    try:
        return _read(spec, reply, row_count) if spec else None
    except (KeyError, ValueError, TypeError):
        return None


def _read(spec: dict[str, Any], reply: Reply, row_count: int) -> Drawing | None:
    layers, names, kinds = spec.get("layer", [spec]), reply.columns or [], kinds_of(reply)
    encoding, mark = layers[0]["encoding"], layers[0]["mark"]
    mark = mark["type"] if isinstance(mark, dict) else mark
    along, up = ("x", "y") if encoding["y"]["type"] == "quantitative" else ("y", "x")
    bin_width = encoding[along]["bin"]["step"] if "bin" in encoding[along] else 0
    is_summed = "aggregate" in encoding[up] and not bin_width
    if mark not in ("bar", "line", "point") or "transform" in spec or is_summed:
        return None
    x, ys = column_of(encoding[along], reply), [column_of(layer["encoding"][up], reply) for layer in layers]
    needs_x = encoding[along]["type"] in ("quantitative", "temporal")
    rows = [
        row
        for row in (reply.rows or [])[:MOST_POINTS]
        if any(is_drawable(row[y]) for y in ys) and not (needs_x and _is_missing(row[x]))
    ]
    if not rows:
        return None
    colour = encoding.get("color", {})
    series = _namer(colour if colour.get("legend", True) else {}, rows, reply)
    panel = _namer(encoding.get("column") or encoding.get("row") or encoding.get("facet", {}), rows, reply)
    panels: dict[str, dict[str, Series]] = {name: defaultdict(list) for name in panel.order}
    for row in rows:
        for y in filter(lambda y: is_drawable(row[y]), ys):  # noqa: B023
            name = one_line(names[y]) if len(ys) > 1 else series.of(row)
            panels[panel.of(row)][name].append((row[x], row[y]))
    xs = [row[x] for row in rows]
    if bin_width:
        xs = [lower_end(number, bin_width) for number in xs]
        panels = {
            name: {s: _binned(one, bin_width) for s, one in panel.items()} for name, panel in panels.items()
        }
    return Drawing(
        one_line(spec.get("title") or ""),
        mark,
        one_line(names[x]),
        one_line(names[ys[0]]) if len(ys) == 1 else "",
        list(dict.fromkeys(xs)) if encoding[along].get("sort", "") is None else distinct(xs, kinds[x]),
        [one_line(names[y]) for y in ys] if len(ys) > 1 else series.order,
        panels,
        style_of(kinds[x], xs),
        style_of(kinds[ys[0]], (row[y] for row in rows for y in ys)),
        f"{along}Offset" not in encoding,
        bin_width,
        max(row_count, len(reply.rows or ())) - len(rows),
    )


def _binned(series: Series, width: float) -> Series:
    totals: dict[float, float] = defaultdict(float)
    for x, y in series:
        totals[lower_end(x, width)] += y
    return list(totals.items())


def _is_missing(cell: Any) -> bool:
    return not (isinstance(cell, str) or is_drawable(cell))


class _Namer(NamedTuple):
    """Says which series, or which panel, a row is in."""

    place: int
    names: dict[Any, str]

    @property
    def order(self) -> list[str]:
        return list(dict.fromkeys(self.names.values())) or [""]

    def of(self, row: list[Any]) -> str:
        return self.names.get(row[self.place], "")


def _namer(channel: dict[str, Any], rows: list[list[Any]], reply: Reply) -> _Namer:
    if "field" not in channel:
        return _Namer(0, {})
    place = column_of(channel, reply)
    kind = kinds_of(reply)[place]
    values = distinct((row[place] for row in rows), kind)
    names = {value: one_line(value) or BLANK for value in values}
    if channel.get("type") == "quantitative" and len(numbers := list(filter(is_drawable, values))) > _SHADES:
        style, size = style_of(kind, numbers), -(-len(numbers) // _SHADES)
        for band in (numbers[start : start + size] for start in range(0, len(numbers), size)):
            names |= dict.fromkeys(band, f"{style.text(band[0])} to {style.text(band[-1])}")
    return _Namer(place, names)
