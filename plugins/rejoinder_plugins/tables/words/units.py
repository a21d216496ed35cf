"""Converts a quantity to the unit of a column."""

from __future__ import annotations

import re
from functools import cache

from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.unit_registry import registry


@cache
def _factor(unit: str, target: str) -> float | None:
    import pint

    try:
        return float(registry().Quantity(1, unit).to(target).magnitude)
    except pint.PintError:
        return None


_MAGNITUDES = {"thousand": 10**3, "million": 10**6, "billion": 10**9}


def converted(number: float, unit: str, target: str) -> float:
    if (factor := _factor(unit, target)) is None:
        raise Misfit(reason=f"I cannot compare {unit}s with a column in {target}s.")
    result = float(f"{number * factor:.12g}")
    return int(result) if result.is_integer() and abs(result) < 2**53 else result


def counted_in(column: Column) -> int:
    """A column of "viewers (millions)" holds 3 for three million."""
    words = re.findall("[a-z]+", column.label.lower())
    return next((size for word, size in _MAGNITUDES.items() if word in words or f"{word}s" in words), 0)
