"""Shares, differences and ratios."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from rejoinder.meanings import Case, Group, Meaning, Quality, Thing, rewrite, walk
from rejoinder.selections import Derived, Field, Share, Summary
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.interpret import dependents, lists, summaries
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.forms import is_literal, is_name
from rejoinder_plugins.tables.interpret.scope import NO_HINTS, Scope
from rejoinder_plugins.tables.interpret.selection_builder import enclose, finish
from rejoinder_plugins.tables.query.parts import is_aggregate


def share(scope: Scope, draft: Draft, restrictions: list[Meaning]) -> Draft:
    """In "the share of orders that are late", the noun is the whole and the last thing said is the part."""
    part = draft.blank()
    scope.apply_all(part, restrictions)
    if not part.conditions:
        part.conditions, draft.conditions = draft.conditions[-1:], draft.conditions[:-1]
    if part.is_closed or draft.is_closed or not part.conditions:
        raise Misfit
    if any(
        column.unit == "percent" or "percent" in column.words
        for column in scope.columns_near(draft.subject, 0)
    ):
        scope.weigh("share: worked out, though a column holds percentages", -0.7)
    is_a_total = isinstance(draft.value, Summary) and draft.value.function == "sum"
    column = scope.column(getattr(draft.value, "of", None) if is_a_total else draft.value)
    whole = column.field if column is not None and column.is_measure else Field(draft.table)
    draft.value, part.conditions = Share(whole, tuple(part.conditions)), []
    draft.merge(part)
    return draft


def contrast(scope: Scope, function: str, content: Case, rest: list[Meaning]) -> Draft:
    """The difference, or ratio, of two columns, or of one column for two things."""
    cases = [content, *(m for m in rest if isinstance(m, Case))]
    pair = next((case for case in cases if isinstance(case.filler, Group)), None)
    if pair is None and (split := next(filter(None, map(_with_two_grades, cases)), None)) is not None:
        return contrast(scope, function, *_replacing(content, rest, split))
    if pair is None and (sides_said := _for_each_of_a_pair(content, rest)) is not None:
        return contrast(scope, function, sides_said, [])
    if pair is None or not isinstance(pair.filler, Group) or len(pair.filler.members) != 2:
        raise Misfit
    sides = lists.describe_each(scope, pair.filler, None, "", NO_HINTS)
    others = [m for m in (content, *rest) if m is not pair]
    names_a_measure = any(isinstance(m, Case) and m.role == "in" for m in others)
    if all(side.is_thing or (names_a_measure and not side.is_bare) for side in sides):
        for side in sides:
            if side.extreme is not None:
                summaries.rank(scope, side)
        measure = next((m for m in others if isinstance(m, Case)), None)
        if measure is None:
            raise Misfit
        others.remove(measure)
        things, sides = sides, [scope.describe(measure.filler, side.subject) for side in sides]
        for side, thing in zip(sides, things, strict=True):
            dependents.absorb(scope, side, thing, "of")
    for side in sides:
        summaries.settle(scope, side, alone=True)
    if function == "difference" and all((c := scope.column(s.value)) and c.kind == "date" for s in sides):
        return _days_between(scope, sides, others)
    for side in sides:
        if side.is_thing or ((column := scope.column(side.value)) and column.kind != "number"):
            raise Misfit
    operator, draft = "-" if function == "difference" else "/", sides[0].blank()
    if sides[0].is_closed != sides[1].is_closed and not (sides[0].conditions or sides[1].conditions):
        raise Misfit
    if sides[0].conditions or sides[0].is_closed:
        for side in (side for side in sides if side.is_closed):
            enclose(scope, side)
        totals = [side.value if is_aggregate(side.value) else Summary("sum", side.value) for side in sides]
        parts: Any = tuple(finish(scope, side, [total]) for side, total in zip(sides, totals, strict=True))
        draft.value, draft.distinct = Derived(operator, parts), True
    elif sides[0].value == sides[1].value:
        raise Misfit
    else:
        draft.merge(sides[1])
        draft.value = Derived(operator, (sides[0].value, sides[1].value))
    if operator == "-":
        draft.value = Derived("absolute", (draft.value,))
    scope.apply_all(draft, others)
    return draft


def _with_two_grades(case: Case) -> tuple[Case, Case] | None:
    """For "between the first and last place", that case, and "between the first place and the last place"."""
    thing = case.filler
    grades = thing.modifiers[0] if isinstance(thing, Thing) and thing.modifiers else None
    if not (
        isinstance(thing, Thing) and isinstance(grades, Group) and isinstance(grades.members[0], Quality)
    ):
        return None
    each = tuple(replace(thing, modifiers=(grade, *thing.modifiers[1:])) for grade in grades.members)
    return case, replace(case, filler=Group("and", each))


def _for_each_of_a_pair(content: Case, rest: list[Meaning]) -> Case | None:
    """For "in the goals scored by A and B", the goals scored by A and the goals scored by B."""
    if not isinstance(content.filler, Thing):
        return None
    whole = content.filler.modified(*rest)
    pairs = [part for part in walk(whole) if isinstance(part, Group) and len(part.members) == 2]
    if len(pairs) != 1 or not (is_literal(pairs[0]) or all(map(is_name, pairs[0].members))):
        return None
    sides = (rewrite(whole, {pairs[0]: member}.get) for member in pairs[0].members)
    return replace(content, filler=Group("and", tuple(sides)))


def _replacing(content: Case, rest: list[Meaning], change: tuple[Case, Case]) -> tuple[Case, list[Meaning]]:
    old, new = change
    return new if content is old else content, [new if m is old else m for m in rest]


def _days_between(scope: Scope, ends: list[Draft], others: list[Meaning]) -> Draft:
    start, end = ends
    if start.value == end.value:
        raise Misfit
    start.merge(end)
    start.value = Derived("days", (start.value, end.value))
    scope.apply_all(start, others)
    return start
