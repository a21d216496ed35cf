"""Wording that replies share."""

from collections.abc import Iterable, Sequence


def listed(items: Iterable[str], connective: str = "and", *, comma: str = ", ", pattern: str = "") -> str:
    """ "A, B and C". Another language gives its own `comma`, and a `pattern` with {others} and {last}."""
    *others, last = list(items) or [""]
    pattern = pattern or f"{{others}} {connective} {{last}}"
    return pattern.format(others=comma.join(others), last=last) if others else last


def first_few(items: Sequence[str], most: int) -> list[str]:
    """The start of a long list, and "3 more"."""
    return [*items[:most], f"{len(items) - most:,} more"] if len(items) > most else list(items)
