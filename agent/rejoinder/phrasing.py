"""Wording that replies share."""

from collections.abc import Iterable


def listed(
    items: Iterable[str], connective: str = "and", *, comma: str = ", ", pattern: str = "{others} {by} {last}"
) -> str:
    """ "A, B and C". Another language may give its own `comma` and `pattern`."""
    *others, last = list(items) or [""]
    return pattern.format(others=comma.join(others), by=connective, last=last) if others else last
