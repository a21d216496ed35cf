"""Reads the arithmetic of a definition: "profit over sales", "3% of (price - cost)".

In a question, "over", "less" and "of" compare and restrict. Here they can only be operators.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from rejoinder.meanings import Quantity
from rejoinder.plugin import Phrase
from rejoinder.selections import Derived, Value
from rejoinder.words import fold
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate
from rejoinder_plugins.tables.words.computed import row_by_row
from rejoinder_plugins.tables.words.senses import Senses

_SIGNS = {
    "+": "+", "-": "-", "−": "-", "–": "-", "*": "*", "/": "/", "(": "(", ")": ")", "less": "-", "x": "*",
    "over": "over", "per": "/", "of": "of",
}  # fmt: skip
_FRACTIONS = {"half": 0.5, "third": 1 / 3, "quarter": 0.25, "fifth": 0.2, "tenth": 0.1}
_MULTIPLES = {"twice": 2, "double": 2, "triple": 3}
_IDLE = ("the", "a", "an", "its", "their")
_LEVELS = (("+", "-"), ("*", "/", "over"), ("of",))
LOOSE = -1.5


class Part(NamedTuple):
    """A percentage or a fraction."""

    size: float


def formula(phrases: Sequence[Phrase], senses: Senses) -> Value | None:
    """The measure that all the phrases make, or None if they are not arithmetic on columns."""
    if not (pieces := _pieces(phrases, senses)):
        return None
    try:
        value = _joined(pieces, 0)
    except Misfit:
        return None
    return value if isinstance(value, Derived) and fields_in(value) and not pieces else None


def _pieces(phrases: Sequence[Phrase], senses: Senses) -> list[Any] | None:
    """The fewest operands and signs that cover the words."""
    best: dict[int, tuple[float, list[Any]]] = {0: (0.0, [])}
    for phrase in sorted(phrases, key=lambda phrase: phrase.end):
        for score, pieces in _senses_of(phrase, senses) if phrase.start in best else ():
            total, before = best[phrase.start]
            if phrase.end not in best or total + score - 1 > best[phrase.end][0]:
                best[phrase.end] = total + score - 1, before + pieces
    return best.get(max((phrase.end for phrase in phrases), default=0), (0.0, None))[1]


def _senses_of(phrase: Phrase, senses: Senses) -> Iterator[tuple[float, list[Any]]]:
    said, meaning = fold(phrase.text) or phrase.text, phrase.meaning
    swallows_a_sign = phrase.part == "N" and phrase.score < 0 and not set("+-*/()").isdisjoint(phrase.text)
    if phrase.corrections or swallows_a_sign:
        return
    if phrase.part == "N":
        terms = [t for t in senses.terms(meaning) if t.score > LOOSE and not t.part]
        numbers = [
            t for t in terms if t.value or (t.field.column and senses.schema.column(t.field).is_measure)
        ]
        if numbers and (len(numbers) == 1 or numbers[0].score > numbers[1].score):
            yield numbers[0].score, [row_by_row(numbers[0].value or numbers[0].field)]
    elif isinstance(meaning, Quantity) and meaning.unit in ("", "percent"):
        yield 0.0, [Part(meaning.number / 100) if meaning.unit else meaning.number]
    elif phrase.part == "Unit" and meaning.concept == "percent":
        yield 0.0, ["%"]
    elif phrase.part == "P" and meaning in ("+", "-", "*", "/"):
        yield 0.0, [meaning]
    elif said in _SIGNS or said in _IDLE:
        yield -0.1, [_SIGNS[said]] if said in _SIGNS else []
    elif said in _FRACTIONS:
        yield -0.1, [Part(_FRACTIONS[said])]
    elif said in _MULTIPLES:
        yield -0.1, [_MULTIPLES[said], "*"]


def _joined(pieces: list[Any], level: int) -> Any:
    """Take from the front of `pieces` all that is joined at this level of precedence, or more tightly."""
    if level == len(_LEVELS):
        return _operand(pieces)
    left = _joined(pieces, level + 1)
    if isinstance(left, Part) and pieces and not isinstance(pieces[0], str):
        pieces.insert(0, "of")
    while pieces and pieces[0] in _LEVELS[level]:
        left = _combined(pieces.pop(0), left, _joined(pieces, level + 1))
    return left


def _operand(pieces: list[Any]) -> Any:
    if not pieces or (isinstance(first := pieces.pop(0), str) and first != "("):
        raise Misfit
    if first == "(":
        first = _joined(pieces, 0)
        if not pieces or pieces.pop(0) != ")":
            raise Misfit
    if isinstance(first, int | float) and pieces[:1] == ["%"]:
        pieces.pop(0)
        return Part(first / 100)
    return first


def _combined(sign: str, left: Any, right: Any) -> Any:
    if (sign == "of" and not isinstance(left, Part)) or (sign == "over" and not fields_in(right)):
        raise Misfit
    if sign in ("+", "-") and isinstance(right, Part) and fields_in(left):
        return Derived("*", (left, round(1 + right.size if sign == "+" else 1 - right.size, 12)))
    left, right = (side.size if isinstance(side, Part) else side for side in (left, right))
    if is_aggregate(left) or is_aggregate(right) or (sign == "/" and right == 0):
        raise Misfit
    return Derived({"of": "*", "over": "/"}.get(sign, sign), (left, right))
