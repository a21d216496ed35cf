"""Columns of bands, such as "18-29" and "over 60", which a bound can pick among."""

from __future__ import annotations

import math
import re

from rejoinder.selections import Test
from rejoinder_plugins.tables.catalog.columns import Column

MOST_BANDS = 20
_NUMBER = re.compile(r"(\d[\d,]*(?:\.\d+)?)(k?)", re.IGNORECASE)
_UPWARD = re.compile(r"[>≥+]|over|above|more|older|plus", re.IGNORECASE)
_DOWNWARD = re.compile(r"[<≤]|under|below|less|younger|up to", re.IGNORECASE)


def within(column: Column, operator: str, numbers: list[float]) -> Test | None:
    """The bands inside a bound. There is no test if the bound cuts through one of them."""
    bands = {cell: _ends(str(cell)) for cell in column.sample} if len(column.sample) <= MOST_BANDS else {}
    known = {cell: ends for cell, ends in bands.items() if ends is not None}
    if len(known) < max(len(bands) - 1, 2) or operator in ("=", "!="):
        return None
    low = -math.inf if operator[0] == "<" else numbers[0]
    high = math.inf if operator[0] == ">" else numbers[-1]
    inside = [cell for cell, (first, last) in known.items() if low <= first and last <= high]
    is_cut = any(first < end < last for first, last in known.values() for end in (low, high))
    inside.sort(key=known.__getitem__)
    return None if is_cut or not inside else Test(column.field, "in", tuple(inside))


def _ends(band: str) -> tuple[float, float] | None:
    numbers = [float(digits.replace(",", "")) * (1000 if k else 1) for digits, k in _NUMBER.findall(band)]
    if len(numbers) == 2:
        return numbers[0], numbers[1]
    if len(numbers) == 1 and _UPWARD.search(band):
        return numbers[0], math.inf
    return (-math.inf, numbers[0]) if len(numbers) == 1 and _DOWNWARD.search(band) else None
