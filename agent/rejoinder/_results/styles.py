"""How a column's cells are written: separators, signs, and one count of decimals for all its numbers."""

from __future__ import annotations

import math
import unicodedata
from collections.abc import Iterable
from typing import Any, NamedTuple

from rejoinder._results.kinds import is_drawable, is_number
from rejoinder._terminal import printable
from rejoinder.reply import ColumnKind

MOST_DECIMALS = 6
LONGEST_CELL = 2000
_TOO_LARGE = 1e15


class Style(NamedTuple):
    is_figure: bool = False
    """Its numbers are amounts. A year or an id gets no separator."""
    decimals: int = 0
    before: str = ""
    after: str = ""
    bin_width: float = 0

    def text(self, cell: Any) -> str:
        if self.bin_width and is_drawable(cell):
            return f"{cell:,.10g} to {cell + self.bin_width:,.10g}"
        if not (self.is_figure and is_drawable(cell)):
            return one_line(cell)
        decimals = self.decimals_for(cell)
        if decimals is None:
            digits = f"{abs(cell):.4g}"
        else:
            digits = (
                f"{abs(cell):,}" if isinstance(cell, int) and not decimals else f"{abs(cell):,.{decimals}f}"
            )
        return f"{'-' * (cell < 0)}{self.before}{digits}{self.after}"

    def decimals_for(self, number: float) -> int | None:
        """The column's, unless they would hide the number. None if it needs an exponent."""
        if isinstance(number, float) and (abs(number) >= _TOO_LARGE or 0 < abs(number) < 10**-MOST_DECIMALS):
            return None
        hidden = number and not round(number, self.decimals)
        return _decimals([number], 2) if hidden or (not self.decimals and number % 1) else self.decimals


def style_of(kind: ColumnKind, cells: Iterable[Any]) -> Style:
    numbers = [cell for cell in cells if is_drawable(cell)]
    if kind.role != "measure" or not numbers:
        return Style(bin_width=kind.bin_width)
    decimals = _decimals(numbers, 1 if kind.unit == "%" else 2)
    if kind.is_money and decimals:
        decimals = 2 if max(map(abs, numbers)) >= 10 else max(2, decimals)
    return Style(True, decimals, currency_sign(kind), "%" * (kind.unit == "%"))


def currency_sign(kind: ColumnKind) -> str:
    return kind.unit if any(unicodedata.category(character) == "Sc" for character in kind.unit) else ""


def _decimals(numbers: list[float], usual: int) -> int:
    """What a person could have typed is shown whole. Other numbers get three digits, or `usual` decimals."""
    largest = max(map(abs, numbers))
    for decimals in range((usual if largest >= 1000 else MOST_DECIMALS) + 1):
        if all(math.isclose(round(number, decimals), number, rel_tol=1e-12) for number in numbers):
            return decimals
    return min(MOST_DECIMALS, max(usual, 2 - math.floor(math.log10(largest))))


def one_line(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, bytes):
        return f"(binary, {len(value):,} B)"
    if isinstance(value, float):
        return f"{value:.10g}"
    return " ".join(printable(str(value) if is_number(value) else clipped(str(value))).split())


def clipped(text: str, most: int = LONGEST_CELL) -> str:
    return text if len(text) <= most else f"{text[:most]}… ({len(text) - most:,} more characters)"
