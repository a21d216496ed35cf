"""Reads chemical formulas and equations, and balances them."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from math import lcm
from typing import NamedTuple

from rejoinder_domains.chemistry.tables import symbols

_PLAIN = str.maketrans("₀₁₂₃₄₅₆₇₈₉⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻−–∙•⋅*.[]", "01234567890123456789+---·····()")
_OPENING = r"[A-Z][a-z]?|[(\[](?=[A-Z(\[])"
_BOND = r"[=≡](?=[A-Z])|(?<=H\d)-(?=[CON])|(?<=CH)-(?=[CON])"
_BODY = rf"(?:{_OPENING})(?:{_OPENING}|[\d₀-₉)\]]|\s?[·∙•⋅]\s?|[.*](?=\d*H[2₂]O)|{_BOND})*"
_CHARGE = r"\^\{?\d?[-+−–]\}?|[⁰-⁹²³]?[⁺⁻]|[-+−](?![\w>(\[])|[-+−](?=\(aq)"
_STATE = r"\s?\((?:s|l|g|aq)\)"
FORMULA = re.compile(rf"(?<![\w°º˚])(?P<body>{_BODY})(?P<charge>{_CHARGE})?(?P<state>{_STATE})?")
_TERM = re.compile(rf"(?P<count>\d+/\d+|\d*\.?\d+)?\s?(?P<body>{_BODY})(?P<charge>{_CHARGE})?(?:{_STATE})?")
ARROW = re.compile(r"\s*(?:<?[-=–—]+>|[→⟶⇌⇒⇄])\s*|\s=\s")
_PLUS = re.compile(r"\s*\+\s*")
_PIECE = re.compile(r"([A-Z][a-z]?|\(|\))(\d{0,5})")
DEEPEST_BRACKETS = 6

Run = tuple[tuple[str, int], ...]


class Formula(NamedTuple):
    text: str
    atoms: Run
    charge: int
    groups: tuple[tuple[Run, int], ...]
    """Each unbroken run of symbols, with how many times the formula has it."""

    @property
    def key(self) -> str:
        """The same for all ways to write one composition."""
        return "".join(f"{symbol}{count}" for symbol, count in self.atoms) + _sign(self.charge)

    @property
    def elements(self) -> frozenset[str]:
        return frozenset(symbol for symbol, _ in self.atoms)


Side = tuple[tuple[float, Formula], ...]


def _sign(charge: int) -> str:
    size = str(abs(charge)) if abs(charge) > 1 else ""
    return f"^{size}{'+' if charge > 0 else '-'}" if charge else ""


@lru_cache(maxsize=2048)
def parse(text: str) -> Formula | None:
    """Read "Ca3(PO4)2", "CuSO4·5H2O" or "SO4^2-". None if it is not a formula."""
    body, _, sign = text.partition("^")
    groups: list[tuple[Run, int]] = []
    for section in body.translate(_PLAIN).replace(" ", "").split("·"):
        rest = section.lstrip("0123456789")
        runs = _runs(rest)
        if not runs or len(section) - len(rest) > 3:
            return None
        groups += [(run, times * int(section.removesuffix(rest) or 1)) for run, times in runs]
    atoms: Counter[str] = Counter()
    for run, times in groups:
        for symbol, count in run:
            atoms[symbol] += count * times
    if not all(atoms.values()) or not re.fullmatch(r"([0-9]{0,2}[-+])?", sign):
        return None
    charge = int(sign[:-1] or 1) * (1 if sign.endswith("+") else -1) if sign else 0
    return Formula(text, tuple(sorted(atoms.items())), charge, tuple(groups))


def formula(text: str) -> Formula:
    """Parse a formula that is known to be sound."""
    parsed = parse(text)
    assert parsed is not None, text
    return parsed


def _runs(text: str) -> list[tuple[Run, int]] | None:
    pieces = _PIECE.findall(text)
    if "".join(symbol + digits for symbol, digits in pieces) != text:
        return None
    levels: list[list[tuple[Run, int]]] = [[]]
    run: list[tuple[str, int]] = []
    for symbol, digits in [*pieces, ("", "")]:
        if symbol.isalpha():
            if symbol not in symbols() or digits.startswith("0"):
                return None
            run.append((symbol, int(digits or 1)))
            continue
        if run:
            levels[-1].append((tuple(run), 1))
            run = []
        if symbol == "(":
            levels.append([])
        elif symbol == ")" and len(levels) > 1:
            inner = levels.pop()
            levels[-1] += [(group, times * int(digits or 1)) for group, times in inner]
        elif symbol == ")":
            return None
        if len(levels) > DEEPEST_BRACKETS:
            return None
    return levels[0] if len(levels) == 1 else None


def written(body: str, charge: str | None) -> Formula | None:
    """The formula for a body and a charge as they were typed. In "Ca2+" the digit is the charge."""
    body = re.sub(r"[\s=≡-]", "", body)
    sign = (charge or "").translate(_PLAIN).strip("^{}")
    if charge in ("+", "-", "−") and re.fullmatch(r"[A-Z][a-z]?\d|.*\D\d\d", body):
        body, sign = body[:-1], body[-1] + sign
    return parse(f"{body}^{sign}" if sign else body)


def equations(sentence: str) -> Iterator[tuple[int, int, Side, Side]]:
    """The span and the two sides of each equation in a sentence."""
    floor = 0
    for arrow in ARROW.finditer(sentence):
        starts = (m.start() for m in re.finditer(r"(?<![\w.)\]^])[\dA-Z(\[]", sentence[: arrow.start()]))
        sides = ((start, _side(sentence, start, arrow.start())) for start in starts if start >= floor)
        left = next(((start, side) for start, (end, side) in sides if end == arrow.start() and side), None)
        end, right = _side(sentence, arrow.end(), len(sentence))
        if left and right:
            floor = end
            yield left[0], end, left[1], right


def _side(sentence: str, start: int, limit: int) -> tuple[int, Side]:
    terms: list[tuple[float, Formula]] = []
    end = position = start
    while term := _TERM.match(sentence, position, limit):
        parsed = written(term["body"], term["charge"])
        count = Fraction(term["count"]) if term["count"] and not term["count"].endswith("/0") else Fraction(1)
        if parsed is None or not count or sentence[term.end() : term.end() + 1].islower():
            break
        terms.append((float(count), parsed))
        end = term.end()
        if not (plus := _PLUS.match(sentence, end, limit)):
            break
        position = plus.end()
    return end, tuple(terms)


def is_balanced(left: Side, right: Side) -> bool:
    totals: dict[str, float] = {}
    for direction, side in ((1, left), (-1, right)):
        for count, term in side:
            for symbol, number in (*term.atoms, ("charge", term.charge)):
                totals[symbol] = totals.get(symbol, 0.0) + direction * count * number
    return all(abs(total) < 1e-9 for total in totals.values())


def balance(left: Sequence[Formula], right: Sequence[Formula]) -> tuple[Side, Side] | None:
    """The smallest whole coefficients, if there is exactly one way to balance the equation."""
    terms = [*left, *right]
    counts = [dict((*term.atoms, ("charge", term.charge))) for term in terms]
    rows = [
        [Fraction(count.get(symbol, 0) * (1 if i < len(left) else -1)) for i, count in enumerate(counts)]
        for symbol in sorted({symbol for count in counts for symbol in count})
    ]
    # Gauss-Jordan elimination must leave exactly the last column free.
    for column in range(len(terms) - 1):
        pivot = next((r for r in range(column, len(rows)) if rows[r][column]), None)
        if pivot is None:
            return None
        rows[column], rows[pivot] = rows[pivot], rows[column]
        top = rows[column] = [value / rows[column][column] for value in rows[column]]
        rows = [
            row if row is top else [a - row[column] * b for a, b in zip(row, top, strict=True)]
            for row in rows
        ]
    solution = [*(-row[-1] for row in rows[: len(terms) - 1]), Fraction(1)]
    if any(row[-1] for row in rows[len(terms) - 1 :]) or min(solution) <= 0:
        return None
    scale = lcm(*(value.denominator for value in solution))
    sides = tuple((float(value * scale), term) for value, term in zip(solution, terms, strict=True))
    return sides[: len(left)], sides[len(left) :]
