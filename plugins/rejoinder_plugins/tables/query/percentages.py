"""A column of percentages holds 12.5 for 12.5%, but is 0.125 when something is multiplied by it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from rejoinder.selections import Derived, Field, Summary

IsPercent = Callable[[Field], bool]


def with_fractions(value: Derived, is_percent: IsPercent) -> Any:
    """The same arithmetic, on fractions where that is what it must mean. It is not applied to the parts."""
    first, *rest = value.arguments
    if value.function == "/" and rest == [100] and isinstance(first, Derived) and first.function == "*":
        # The question has already divided.
        return first if with_fractions(first, is_percent) != first else value
    are_percent = [_is_a_percentage(part, is_percent) for part in value.arguments]
    others = [part for part, is_one in zip(value.arguments, are_percent, strict=True) if not is_one]
    if value.function == "*":
        is_meant = any(not isinstance(part, int | float) for part in others) and 0.01 not in others
    elif value.function == "/":
        is_meant = not are_percent[0] and not isinstance(first, int | float)
    else:
        is_meant = value.function in ("+", "-") and others == [1]
    if not is_meant:
        return value
    parts = zip(value.arguments, are_percent, strict=True)
    return replace(value, arguments=tuple(Derived("/", (p, 100.0)) if is_one else p for p, is_one in parts))


def _is_a_percentage(part: Any, is_percent: IsPercent) -> bool:
    if isinstance(part, Summary) and part.function in ("average", "median", "minimum", "maximum"):
        part = part.of
    return isinstance(part, Field) and bool(part.column) and is_percent(part)
