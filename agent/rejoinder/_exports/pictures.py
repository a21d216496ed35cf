"""A reply's chart as SVG or PNG, drawn by Vega from the reply's own spec."""

from __future__ import annotations

import json
from collections.abc import Iterator
from copy import deepcopy
from textwrap import wrap
from typing import Any

from rejoinder._drawings import MOST_POINTS, column_of, drawing_of, spec_of
from rejoinder._results.kinds import is_drawable
from rejoinder._results.styles import one_line
from rejoinder._results.tables import BLANK
from rejoinder.reply import RejoinderError, Reply

MOST_BARS, MOST_PANELS = 100, 24
PNG_SCALE = 2
_WIDTH, _HEIGHT = 600, 300
_CAPTION_WIDTH = 95
_INK, _MUTED, _RULE = "#1f2328", "#57606a", "#e6e9ed"
_FONT = "Helvetica, Arial, Liberation Sans, sans-serif"
_LABELS = {"labelFontSize": 11, "titleFontSize": 12, "labelColor": _MUTED, "titleColor": _MUTED}
_LOOK = {
    "aria": False,
    "font": _FONT,
    "padding": 12,
    "view": {"stroke": None},
    "mark": {"color": "#4c78a8"},
    "title": {
        "anchor": "start",
        "fontSize": 14,
        "color": _INK,
        "offset": 12,
        "subtitleColor": _MUTED,
        "limit": 720,
    },
    "axis": _LABELS
    | {
        "gridColor": _RULE,
        "domainColor": "#c3c9d1",
        "tickColor": "#c3c9d1",
        "titleLimit": 300,
        "titlePadding": 10,
    },
    "axisQuantitative": {"tickCount": 6},
    "legend": _LABELS | {"titleLimit": 180, "symbolOpacity": 1},
    "header": _LABELS | {"labelFontSize": 12, "labelColor": _INK, "labelLimit": 220},
}


def svg(reply: Reply, row_count: int = 0, caption: str = "") -> str:
    return str(_rendered("vegalite_to_svg", reply, row_count, caption))


def png(reply: Reply, row_count: int = 0, caption: str = "") -> bytes:
    return bytes(_rendered("vegalite_to_png", reply, row_count, caption, scale=PNG_SCALE))


def _rendered(converter: str, reply: Reply, row_count: int, caption: str, **options: Any) -> Any:
    import vl_convert

    try:
        spec = json.dumps(_with_data(reply, row_count, caption))
        # With no URL allowed, not even a plugin's spec can reach the network.
        return getattr(vl_convert, converter)(spec, allowed_base_urls=[], **options)
    except ValueError as fault:
        raise RejoinderError(f"That chart cannot be drawn: {one_line(str(fault))[:200]}") from None


def _with_data(reply: Reply, row_count: int, caption: str) -> dict[str, Any]:
    """Vega puts the names of fields into expressions, so the user's are swapped for safe ones."""
    spec, rows = deepcopy(spec_of(reply)) or {}, (reply.rows or [])[:MOST_POINTS]
    names, drawing = reply.columns or [], drawing_of(reply, row_count)
    if drawing is None:
        values = [{name: _datum(cell, "") for name, cell in zip(names, row, strict=True)} for row in rows]
        return {"config": _LOOK} | spec | {"data": {"values": values}}
    types: dict[int, str] = {}
    has_bars = drawing.mark == "bar" and not drawing.bin_width
    width, height = _WIDTH, _HEIGHT
    for name, channel in _channels(spec):
        if "datum" in channel:
            channel["datum"] = one_line(channel["datum"])
            continue
        place = column_of(channel, reply)
        types[place] = channel["type"] if types.get(place, "nominal") == "nominal" else types[place]
        title = channel.get("title", names[place])
        channel |= {"field": f"column{place}", "title": title and one_line(title)}
        if name in ("column", "row", "facet"):
            rows = _with_first(rows, place, MOST_PANELS)
            width, height = max(190, _WIDTH // min(len(drawing.panels), channel.get("columns", 4))), 200
        elif name in ("x", "y") and has_bars and channel["type"] == "nominal":
            rows = _with_first(rows, place, MOST_BARS)
        elif name == "color" and len(drawing.legend) > 10 and channel["type"] == "nominal":
            channel["scale"] = {"scheme": "tableau20"}
    upright = next(channel for name, channel in _channels(spec) if name == "y")["type"] == "quantitative"
    bars = min(len(drawing.xs), MOST_BARS) * (1 if drawing.stacked else len(drawing.legend) + 1)
    if has_bars and not upright:
        height = min(2400, max(90, bars * (22 if drawing.stacked else 11)))
    elif has_bars:
        width = max(min(width, 110 * bars), min(1400, 9 * bars) // len(drawing.panels))
    is_crowded = (max(len(one_line(x)) for x in drawing.xs) + 1) * 6 * len(drawing.xs) > width
    look = _LOOK | {"axisXDiscrete": {"labelAngle": -45 * is_crowded, "labelOverlap": not has_bars}}
    total = max(row_count, len(reply.rows or ()))
    remarks = wrap(one_line(caption), _CAPTION_WIDTH, max_lines=4)
    remarks += [f"{len(rows):,} of {total:,} rows"] * (len(rows) < total)
    title = {"text": drawing.title} | ({"subtitle": remarks} if remarks else {})
    values = [{f"column{place}": _datum(row[place], kind) for place, kind in types.items()} for row in rows]
    return spec | {
        "data": {"values": values},
        "title": title,
        "width": width,
        "height": height,
        "config": look,
    }


def _channels(spec: dict[str, Any]) -> Iterator[tuple[str, dict[str, Any]]]:
    for layer in spec.get("layer", [spec]):
        yield from ((name, c) for name, c in layer["encoding"].items() if "field" in c or "datum" in c)


def _with_first(rows: Any, place: int, most: int) -> list[list[Any]]:
    kept = set(list(dict.fromkeys(row[place] for row in rows))[:most])
    return [row for row in rows if row[place] in kept]


def _datum(cell: Any, kind: str) -> Any:
    if is_drawable(cell):
        return cell
    if kind == "temporal":
        return cell and str(cell).replace(" ", "T")
    return None if kind == "quantitative" or (cell is None and not kind) else one_line(cell) or BLANK
