"""The conditions of a definition: `a < b <= c`, `state = solid`, `path is concept` and so on."""

from __future__ import annotations

import re
from functools import cache
from typing import NamedTuple

from rejoinder_plugins.network.things.model.equations import Path

Term = Path | float


class Comparison(NamedTuple):
    """`low < high`, or `low <= high` if it is not strict."""

    low: Term
    high: Term
    strict: bool


class Condition(NamedTuple):
    """`test` is order, equals, is, has, given or several."""

    text: str
    test: str
    path: Path = ()
    word: str = ""
    comparisons: tuple[Comparison, ...] = ()

    @property
    def needs(self) -> str:
        """The link, kind of part or value without which it cannot hold, if there is one."""
        return self.path[0] if self.path else ""


@cache
def read_condition(text: str) -> Condition:
    words = text.split()
    if len(words) == 2 and words[0] in ("has", "given", "several"):
        return Condition(text, words[0], tuple(words[1].split(".")))
    if len(words) == 3 and words[1] in ("is", "="):
        return Condition(text, "is" if words[1] == "is" else "equals", tuple(words[0].split(".")), words[2])
    terms, signs = [_term(word) for word in words[::2]], words[1::2]
    if not signs or len(terms) != len(signs) + 1 or not set(signs) <= {"<", "<=", ">", ">="}:
        raise ValueError(text)
    comparisons = (
        Comparison(*((left, right) if sign[0] == "<" else (right, left)), "=" not in sign)
        for left, sign, right in zip(terms, signs, terms[1:], strict=False)
    )
    return Condition(text, "order", comparisons=tuple(comparisons))


def _term(word: str) -> Term:
    return float(word) if re.fullmatch(r"-?[\d.]+", word) else tuple(word.split("."))
