"""Equations as they apply to items, the steps that they make, and the arithmetic on them."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

from rejoinder_plugins.network.things.model.equations import (
    Node,
    Variable,
    evaluate,
    isolated,
    variables,
)

ROOT_STEPS = 40


class Law:
    """An equation, applied to particular items."""

    def __init__(self, sides: tuple[Node, Node], presumed: bool = False) -> None:
        self.sides, self.presumed = sides, presumed
        self.terms = (*variables(sides[0]), *variables(sides[1]))
        self.term_set = frozenset(self.terms)
        self._rearranged: dict[Variable, Node] = {}

    def solved_for(self, wanted: Variable) -> Node:
        if wanted not in self._rearranged:
            self._rearranged[wanted] = isolated(self.sides, wanted)
        return self._rearranged[wanted]


class Step(NamedTuple):
    """How a value is known. `basis` is given, listed, derived, chosen (any value would do) or fitted."""

    variable: Variable
    value: float
    basis: str
    source: str = ""
    law: Law | None = None
    expression: Node | None = None
    needs: tuple[Variable, ...] = ()


Known = dict[Variable, Step]


def apply(each: Law, wanted: Variable, known: Known) -> bool:
    if each.terms.count(wanted) > 1:
        return False
    expression = each.solved_for(wanted)
    try:
        value = float(evaluate(expression, lambda variable: known[variable].value))
    except (ArithmeticError, ValueError):
        return False
    if math.isfinite(value):
        needs = tuple(term for term in each.terms if term != wanted)
        known[wanted] = Step(wanted, value, "derived", "", each, expression, needs)
    return math.isfinite(value)


def _values(each: Law, known: Known) -> tuple[float, float]:
    try:
        left, right = (evaluate(side, lambda variable: known[variable].value) for side in each.sides)
    except (ArithmeticError, ValueError, KeyError):
        return 1.0, 1.0
    return left, right


def difference(each: Law, known: Known) -> float:
    left, right = _values(each, known)
    return left - right


def gap(each: Law, known: Known) -> float:
    """How far an equation is from holding, as a share of its larger side."""
    left, right = _values(each, known)
    return (left - right) / max(abs(left), abs(right), 1e-300)


def secant(function: Callable[[float], float]) -> float | None:
    (a, at_a), (b, at_b) = ((x, function(x)) for x in (0.731, 0.9))
    for _ in range(ROOT_STEPS):
        if at_a == at_b or math.isclose(a, b, rel_tol=1e-13):
            return b
        a, at_a, b = b, at_b, b - at_b * (b - a) / (at_b - at_a)
        b = b if b > 0 else a / 10
        at_b = function(b)
    return None


def derivation(goal: Variable, known: Known) -> list[Step]:
    """The steps that the goal rests on, each after those that it needs."""
    steps: dict[Variable, Step] = {}

    def visit(variable: Variable) -> None:
        if variable not in steps:
            for need in known[variable].needs:
                visit(need)
            steps[variable] = known[variable]

    visit(goal)
    return list(steps.values())


def leaves(variable: Variable, known: Known) -> list[Variable]:
    return [step.variable for step in derivation(variable, known) if not step.needs]
