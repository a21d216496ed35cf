"""Values as inert text. Textual reads a bare string as markup, so none is ever handed one."""

from __future__ import annotations

from rich.cells import cell_len, set_cell_size
from textual.content import Content

from rejoinder._terminal import printable


def plain(text: str, style: str = "") -> Content:
    return Content.styled(printable(text).expandtabs(4), style)


def shortened(text: str, width: int) -> str:
    """At most `width` cells of the terminal, of which a wide character takes two."""
    return text if cell_len(text) <= width else set_cell_size(text, max(0, width - 1)).rstrip() + "…"
