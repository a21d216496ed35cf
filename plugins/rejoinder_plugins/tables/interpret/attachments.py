"""Puts together modifiers that belong together, wherever the parse left them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

from rejoinder.meanings import (
    GAP,
    Case,
    Comparison,
    Event,
    Group,
    Meaning,
    Quality,
    Quantity,
    Thing,
)
from rejoinder_plugins.tables.interpret import connectives
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.forms import is_literal, is_name
from rejoinder_plugins.tables.interpret.literals import is_a_time
from rejoinder_plugins.tables.interpret.scope import NO_HINTS, Hints, Scope

POINTING_ROLES = ("in", "by", "as", "for", "on")


def with_their_models(said: list[Meaning]) -> list[Meaning]:
    """In "has the same age as Kim", "as Kim" belongs to the age, wherever the parse put it."""
    for index, (first, second) in enumerate(pairwise(said)):
        if (
            isinstance(first, Case)
            and isinstance(first.filler, Thing)
            and getattr(second, "role", "") == "as"
        ):
            joined = replace(first, filler=first.filler.modified(second))
            if first.filler.determiner == "this" and first.filler.form == "noun":
                return [*said[:index], joined, *said[index + 2 :]]
    return said


def _is_a_measure_before(scope: Scope, draft: Draft, modifier: Meaning) -> bool:
    if not (draft.is_thing and isinstance(modifier, Case) and modifier.role == "compound"):
        return False
    columns = [scope.column(field) for field in scope.clues.fields_of(modifier.filler)]
    is_noun = bool(columns) and not is_name(modifier.filler)
    return is_noun and all(column is not None and column.is_measure for column in columns)


def with_graded_words(scope: Scope, draft: Draft, said: list[Meaning]) -> list[Meaning]:
    """Take "the lowest paid staff" as those paid lowest, and "the lowest fat meal" as that with least fat."""
    for index, (grade, verb) in enumerate(pairwise(said)):
        if isinstance(grade, Quality) and grade.degree and isinstance(verb, Event) and len(verb.cases) == 1:
            return [*said[:index], *said[index + 2 :], verb.with_cases(Case("manner", grade))]
        if isinstance(grade, Quality) and grade.degree == "most" and _is_a_measure_before(scope, draft, verb):
            ranked = Case("with", getattr(verb, "filler", GAP).modified(grade))
            return [*said[:index], *said[index + 2 :], ranked]
    return said


def apply_to_each_pointer(scope: Scope, draft: Draft, said: list[Meaning], hints: Hints) -> bool:
    """Take "over 80 in maths and science" as a condition on each, and say whether it was such a phrase."""
    for case in said:
        if not (isinstance(case, Case) and isinstance(group := case.filler, Group)):
            continue
        bounds = [m for m in said if is_literal(m.filler if isinstance(m, Case) else m)]
        cases = {member: replace(case, filler=member) for member in group.members}
        if bounds and all(pointer_in(scope, [each, *bounds]) for each in cases.values()):
            connectives.conjoin(scope, draft, group, _pointing(scope, cases, bounds))
            scope.apply_all(draft, [m for m in said if m is not case and m not in bounds], hints)
            return True
    return False


def _pointing(
    scope: Scope, cases: dict[Meaning, Case], bounds: list[Meaning]
) -> Callable[[Draft, Meaning], None]:
    def apply(part: Draft, member: Meaning) -> None:
        scope.beside = NO_HINTS
        scope.apply_all(part, [cases[member], *bounds])

    return apply


def pointer_in(scope: Scope, said: Sequence[Meaning]) -> Case | None:
    """A bare column that says what a neighbour is about, as "area" does in "the largest by area"."""
    for case in said:
        if isinstance(case, Case) and case.role in POINTING_ROLES and isinstance(thing := case.filler, Thing):
            own = [m for m in thing.modifiers if not (isinstance(m, Case) and m.role == "owner")]
            if (
                own
                or thing.count
                or thing.form != "noun"
                or is_name(thing)
                or thing.determiner in ("each", "this")
            ):
                continue
            columns = [scope.column(field) for field in scope.clues.fields_of(thing)]
            ordered = any(column is not None and column.is_ordered for column in columns)
            if columns and all(columns) and any(_needs_a_column(m, ordered) for m in said):
                return case
    return None


def _needs_a_column(modifier: Meaning, ordered: bool) -> bool:
    meaning = modifier.filler if isinstance(modifier, Case) else modifier
    if isinstance(meaning, Thing) and meaning.form == "omitted":
        return any(_needs_a_column(m, ordered) for m in meaning.modifiers) or meaning.count is not None
    if isinstance(meaning, Quality):
        return bool(meaning.degree) and ordered
    if (
        isinstance(meaning, Quantity)
        and is_a_time(meaning)
        and getattr(modifier, "role", "") in ("in", "for")
    ):
        # In "by continent in 2007", the year has a column of its own.
        return False
    return isinstance(meaning, Comparison | Quantity) or (is_name(meaning) and not ordered)


def denying_only_the_first(event: Event) -> Group | None:
    """For "are not discontinued and cost over 5", where both were taken for nouns, the two clauses."""
    both = event.filler("complement") if event.negated and event.concept == "be" else None
    if not isinstance(both, Group) or both.connective != "and" or all(map(is_name, both.members)):
        return None
    clauses = (
        replace(
            event,
            negated=member is both.members[0],
            cases=tuple(replace(c, filler=member) if c.filler is both else c for c in event.cases),
        )
        for member in both.members
    )
    return Group("and", tuple(clauses))


def with_shared_noun(group: Group) -> Group:
    """In "an age over 30 or under 20", and in "price 5 or 6", the later members keep the first one's noun."""
    first, *rest = group.members
    if getattr(first, "determiner", "") == "each":
        each = (replace(m, determiner=m.determiner or "each") if isinstance(m, Thing) else m for m in rest)
        return replace(group, members=(first, *each))
    if not isinstance(first, Thing) or first.form != "noun" or not first.modifiers:
        return group
    last = first.modifiers[-1]
    if not (isinstance(last, Comparison) or isinstance(last, Case) and last.role in ("of", "named")):
        return group
    shared = [
        replace(first, modifiers=(*first.modifiers[:-1], Case("named", m))) if is_literal(m) else m
        for m in rest
    ]
    return replace(group, members=(first, *shared))
