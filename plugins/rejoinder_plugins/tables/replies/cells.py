"""Cells and pages of rows, as plain text."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from rejoinder.phrasing import message

PAGE = 20
WIDEST_CELL = 48


def cell_text(cell: Any) -> str:
    if isinstance(cell, float):
        return f"{cell:.6g}" if abs(cell) < 1000 else f"{cell:.2f}".rstrip("0").rstrip(".")
    return "" if cell is None else " ".join(str(cell).split())


def page(columns: Sequence[str], rows: Sequence[list[Any]]) -> list[str]:
    texts = [list(columns), *([cell_text(cell) for cell in row] for row in rows[:PAGE])]
    if len(columns) > 1:
        texts = [[t if len(t) <= WIDEST_CELL else t[: WIDEST_CELL - 1] + "…" for t in line] for line in texts]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    lines = [
        "  ".join(t.ljust(width) for t, width in zip(line, widths, strict=True)).rstrip() for line in texts
    ]
    return lines + [message("more_rows", "… and {count:,} more", count=len(rows) - PAGE)] * (len(rows) > PAGE)
