"""Formulas: what a sentence says or asks. A variable stays in scope after the phrase that brought it in."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TypeAlias

from rejoinder_plugins.network.links.logic.claims import Claim, Term

MAX_ALTERNATIVES = 64
_OPPOSITE_TESTS = {"=": "!=", "!=": "=", "<": ">=", ">=": "<", ">": "<=", "<=": ">"}


@dataclass(frozen=True)
class Phrase:
    """How a variable was spoken of."""

    label: str
    noun: str = ""
    plural: bool = False
    count: float | None = None
    test: str = "="
    article: str = "a"
    generic: bool = False
    """It names a kind and no particular things: "dogs" in "John likes dogs"."""


@dataclass(frozen=True)
class Both:
    parts: tuple[Formula, ...]


@dataclass(frozen=True)
class Either:
    parts: tuple[Formula, ...]
    spoken: bool = True
    """The user said "or". Otherwise the parts are ways in which one thing may have been told."""


@dataclass(frozen=True)
class Some:
    variable: Term
    phrase: Phrase
    restriction: Formula
    body: Formula


@dataclass(frozen=True)
class Whenever:
    """The conclusion holds for every way to satisfy the condition."""

    condition: Formula
    conclusion: Formula
    loose: bool = False
    """No word said "every", so a question may be answered "sometimes"."""


Formula: TypeAlias = Claim | Both | Either | Some | Whenever

TRUE = Both(())


def both(*parts: Formula) -> Formula:
    flat = tuple(part for whole in parts for part in conjuncts(whole))
    return flat[0] if len(flat) == 1 else Both(flat)


def conjuncts(formula: Formula) -> tuple[Formula, ...]:
    return formula.parts if isinstance(formula, Both) else (formula,)


def every(
    variable: Term, phrase: Phrase, restriction: Formula, body: Formula, loose: bool = False
) -> Whenever:
    return Whenever(Some(variable, phrase, restriction, TRUE), body, loose)


def negate(formula: Formula) -> Formula:
    match formula:
        case Claim():
            return formula.denied()
        case Both(parts):
            return Either(tuple(map(negate, parts)))
        case Either(parts, spoken=False):
            return Either(tuple(map(negate, parts)), spoken=False)
        case Either(parts):
            return both(*map(negate, parts))
        case Some(_, phrase) if phrase.count is not None:
            return replace(formula, phrase=replace(phrase, test=_OPPOSITE_TESTS[phrase.test]))
        case Some(variable, phrase, restriction, body):
            if body == TRUE:
                return every(variable, phrase, TRUE, negate(restriction))
            return every(variable, phrase, restriction, negate(body))
        case Whenever(condition, conclusion):
            return instance(condition, negate(conclusion))


def instance(condition: Formula, conclusion: Formula) -> Formula:
    """That something satisfies both."""
    if isinstance(condition, Some) and condition.body == TRUE:
        return replace(condition, body=conclusion)
    return both(condition, conclusion)


def parts_of(formula: Formula) -> Iterator[Formula]:
    """The formula and all that is inside it, outermost first."""
    yield formula
    inner: tuple[Formula, ...] = ()
    match formula:
        case Both(parts) | Either(parts):
            inner = parts
        case Some(_, _, restriction, body):
            inner = (restriction, body)
        case Whenever(condition, conclusion):
            inner = (condition, conclusion)
    for part in inner:
        yield from parts_of(part)


def claims_in(formula: Formula) -> list[Claim]:
    return [part for part in parts_of(formula) if isinstance(part, Claim)]


def disjuncts(condition: Formula) -> list[tuple[Claim, ...]]:
    """The sets of claims of which any one satisfies a condition. Its variables are left free."""
    match condition:
        case Claim():
            return [(condition,)]
        case Either(parts):
            return [claims for part in parts for claims in disjuncts(part)]
        case Some(_, _, restriction, body):
            return disjuncts(Both((restriction, body)))
        case Both(parts):
            found: list[tuple[Claim, ...]] = [()]
            for part in parts:
                found = [earlier + claims for earlier in found for claims in disjuncts(part)]
                limit_alternatives(len(found))
            return found
        case Whenever():
            raise Unsupported('I cannot reason with "every" or "no" inside that condition.')


def limit_alternatives(count: int) -> None:
    if count > MAX_ALTERNATIVES:
        raise Unsupported(
            f'That has too many cases of "or": the limit is {MAX_ALTERNATIVES}. Please split it up.'
        )


class Unsupported(Exception):
    """A reading that the notebook cannot represent. The message, if there is one, is for the user."""
