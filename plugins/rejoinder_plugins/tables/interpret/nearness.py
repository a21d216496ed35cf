"""What is closest to a number."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from rejoinder.meanings import Case, Comparison, Meaning, Quality, Quantity, Thing
from rejoinder.selections import Derived, Rank, Test
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.interpret import literals
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.per_group import set_best
from rejoinder_plugins.tables.interpret.scope import Hints, Scope


def apply(scope: Scope, draft: Draft, modifiers: Sequence[Meaning], hints: Hints) -> list[Meaning]:
    """Apply "closest to 500", if the modifiers say that, and return the rest of them."""
    for index, (grade, goal) in enumerate(pairwise(modifiers)):
        says_to = isinstance(goal, Case) and goal.role == "to" and not goal.negated
        if says_to and _is_nearest(grade) and isinstance(number := getattr(goal, "filler", None), Quantity):
            before, after = list(modifiers[:index]), modifiers[index + 2 :]
            owned = before[-1] if before else None
            if isinstance(owned, Case) and owned.role == "have" and isinstance(owned.filler, Thing):
                before[-1] = replace(owned, filler=owned.filler.modified(grade, goal))
            else:
                _rank_by_distance(scope, draft, number, hints)
            return [*before, *after]
    return list(modifiers)


def _is_nearest(meaning: Meaning) -> bool:
    meaning = meaning.filler if isinstance(meaning, Case) and not meaning.negated else meaning
    if isinstance(meaning, Thing) and meaning.form == "omitted" and len(meaning.modifiers) == 1:
        meaning = meaning.modifiers[0]
    return (
        isinstance(meaning, Quality)
        and meaning.concept in ("near", "close")
        and meaning.degree in ("most", "more")
    )


def _rank_by_distance(scope: Scope, draft: Draft, number: Quantity, hints: Hints) -> None:
    # A comparison finds the column that the number is about, and converts its unit.
    probe = draft.blank()
    literals.compare(scope, probe, Comparison(">=", number), "", hints)
    test = probe.conditions[0] if probe.conditions else None
    if not isinstance(test, Test) or not isinstance(test.operand, int | float):
        raise Misfit
    scope.weigh("superlative: nearest to a number", 1.0)
    set_best(scope, draft, Rank(Derived("absolute", (Derived("-", (test.value, test.operand)),))))
