"""Values as inert text. Textual reads a bare string as markup, so none is ever handed one."""

from __future__ import annotations

from typing import Any

from rich.cells import cell_len, set_cell_size
from textual.content import Content

from rejoinder._terminal import printable


def plain(text: str, style: str = "") -> Content:
    return Content.styled(printable(text).expandtabs(4), style)


def is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def one_line(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, bytes):
        return f"(binary, {len(value):,} B)"
    if isinstance(value, float):
        return _figure(value)
    return " ".join(printable(str(value)).split())


def _figure(value: float) -> str:
    """A number that a person could have typed is shown whole. One with endless digits is rounded."""
    if float(exact := f"{value:.10g}") == value and "e+" not in exact:
        return exact
    return f"{value:.2f}".rstrip("0").rstrip(".") if 1e4 <= abs(value) < 1e15 else f"{value:.6g}"


def shortened(text: str, width: int) -> str:
    """At most `width` cells of the terminal, of which a wide character takes two."""
    return text if cell_len(text) <= width else set_cell_size(text, max(0, width - 1)).rstrip() + "…"
