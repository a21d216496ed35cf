"""Applies modifiers to a draft, sending each to the module that knows its kind."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

from rejoinder.meanings import (
    GAP,
    Case,
    Comparison,
    Date,
    Event,
    Group,
    Meaning,
    Ordering,
    Quality,
    Quantity,
    Thing,
    members,
)
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.interpret import (
    arithmetic,
    combining,
    comparisons,
    connectives,
    events,
    frames,
    nearness,
    orderings,
    phrases,
    qualities,
    sameness,
    states,
    texts,
)
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scope import NO_HINTS, Hints, Scope
from rejoinder_plugins.tables.search import Misfit

POINTING_ROLES = ("in", "by", "as", "for", "on")
ROLE_OPERATORS = {"over": ">", "above": ">", "under": "<", "below": "<", "like": "contains"}
PARTICLES = frozenset(
    {"up", "down", "out", "off", "back", "away", "together", "apart", "there", "here", "again"}
)


def apply_all(scope: Scope, draft: Draft, modifiers: Sequence[Meaning], hints: Hints = NO_HINTS) -> None:
    rest = list(modifiers)
    if len(rest) > 1:
        rest = nearness.apply(scope, draft, _with_their_models(rest), hints)
        if _apply_to_each_pointer(scope, draft, rest, hints):
            return
        if (pointer := _pointer(scope, rest)) is not None:
            rest.remove(pointer)
            hints = frozenset(scope.clues.fields_of(pointer.filler))
            scope.pointed |= hints
            scope.use(pointer)
        rest = _with_graded_words(scope, draft, rest)
        # What precedes a noun applies from the noun outwards: "highest average age".
        leading = next((i for i, m in enumerate(rest) if not precedes(m)), len(rest))
        rest = frames.with_framed_adjectives(scope, [*reversed(rest[:leading]), *rest[leading:]])
        if draft.is_thing:
            rest.sort(key=lambda m: isinstance(m, Quality) and general.FUNCTIONS.get(m.concept) == "sum")
    for modifier in rest:
        restrict(scope, draft, modifier, hints)


def _with_their_models(modifiers: list[Meaning]) -> list[Meaning]:
    """In "has the same age as Kim", "as Kim" belongs to the age, wherever the parse put it."""
    for index, (first, second) in enumerate(pairwise(modifiers)):
        if (
            isinstance(first, Case)
            and isinstance(first.filler, Thing)
            and getattr(second, "role", "") == "as"
        ):
            joined = replace(first, filler=first.filler.modified(second))
            if first.filler.determiner == "this" and first.filler.form == "noun":
                return [*modifiers[:index], joined, *modifiers[index + 2 :]]
    return modifiers


def _is_a_measure_before(scope: Scope, draft: Draft, modifier: Meaning) -> bool:
    if not (draft.is_thing and isinstance(modifier, Case) and modifier.role == "compound"):
        return False
    columns = [scope.column(field) for field in scope.clues.fields_of(modifier.filler)]
    is_noun = bool(columns) and not phrases.is_name(modifier.filler)
    return is_noun and all(column is not None and column.is_measure for column in columns)


def _with_graded_words(scope: Scope, draft: Draft, modifiers: list[Meaning]) -> list[Meaning]:
    """Take "the lowest paid staff" as those paid lowest, and "the lowest fat meal" as that with least fat."""
    for index, (grade, verb) in enumerate(pairwise(modifiers)):
        if isinstance(grade, Quality) and grade.degree and isinstance(verb, Event) and len(verb.cases) == 1:
            return [*modifiers[:index], *modifiers[index + 2 :], verb.with_cases(Case("manner", grade))]
        if isinstance(grade, Quality) and grade.degree == "most" and _is_a_measure_before(scope, draft, verb):
            ranked = Case("with", getattr(verb, "filler", GAP).modified(grade))
            return [*modifiers[:index], *modifiers[index + 2 :], ranked]
    return modifiers


def precedes(modifier: Meaning) -> bool:
    return isinstance(modifier, Quality) or getattr(modifier, "role", "") in ("compound", "owner")


def _apply_to_each_pointer(scope: Scope, draft: Draft, modifiers: list[Meaning], hints: Hints) -> bool:
    """Take "over 80 in maths and science" as a condition on each, and say whether it was such a phrase."""
    for case in modifiers:
        if not (isinstance(case, Case) and isinstance(group := case.filler, Group)):
            continue
        bounds = [m for m in modifiers if is_literal(m.filler if isinstance(m, Case) else m)]
        cases = {member: replace(case, filler=member) for member in group.members}
        if bounds and all(_pointer(scope, [each, *bounds]) for each in cases.values()):
            connectives.conjoin(scope, draft, group, _pointing(scope, cases, bounds))
            apply_all(scope, draft, [m for m in modifiers if m is not case and m not in bounds], hints)
            return True
    return False


def _pointing(
    scope: Scope, cases: dict[Meaning, Case], bounds: list[Meaning]
) -> Callable[[Draft, Meaning], None]:
    def apply(part: Draft, member: Meaning) -> None:
        scope.beside = NO_HINTS
        apply_all(scope, part, [cases[member], *bounds])

    return apply


def _pointer(scope: Scope, modifiers: Sequence[Meaning]) -> Case | None:
    """A bare column that says what a neighbour is about, as "area" does in "the largest by area"."""
    for case in modifiers:
        if isinstance(case, Case) and case.role in POINTING_ROLES and isinstance(thing := case.filler, Thing):
            own = [m for m in thing.modifiers if not (isinstance(m, Case) and m.role == "owner")]
            if (
                own
                or thing.count
                or thing.form != "noun"
                or phrases.is_name(thing)
                or thing.determiner in ("each", "this")
            ):
                continue
            columns = [scope.column(field) for field in scope.clues.fields_of(thing)]
            ordered = any(column is not None and column.is_ordered for column in columns)
            if columns and all(columns) and any(_needs_a_column(m, ordered) for m in modifiers):
                return case
    return None


def _needs_a_column(modifier: Meaning, ordered: bool) -> bool:
    meaning = modifier.filler if isinstance(modifier, Case) else modifier
    if isinstance(meaning, Thing) and meaning.form == "omitted":
        return any(_needs_a_column(m, ordered) for m in meaning.modifiers) or meaning.count is not None
    if isinstance(meaning, Quality):
        return bool(meaning.degree) and ordered
    return isinstance(meaning, Comparison | Quantity) or (phrases.is_name(meaning) and not ordered)


def restrict(scope: Scope, draft: Draft, modifier: Meaning, hints: Hints = NO_HINTS) -> None:
    if isinstance(modifier, Event) and (split := _denying_only_the_first(modifier)) is not None:
        restrict(scope, draft, split, hints)
    elif isinstance(modifier, Event) and modifier.negated and states.apply_denied(scope, draft, modifier):
        apply_all(scope, draft, modifier.cases, hints)
    elif isinstance(modifier, Quality | Comparison | Case | Event) and modifier.negated:
        positive = replace(modifier, negated=False)
        connectives.negate(scope, draft, lambda part: restrict(scope, part, positive, hints))
    elif isinstance(modifier, Case):
        attach(scope, draft, modifier.filler, modifier.role, hints)
    elif isinstance(modifier, Quality):
        qualities.apply(scope, draft, modifier, hints)
    elif isinstance(modifier, Comparison):
        comparisons.compare(scope, draft, modifier, "", hints)
    elif isinstance(modifier, Event):
        events.apply(scope, draft, modifier, hints)
    elif isinstance(modifier, Group) and not isinstance(modifier.members[0], Thing):
        connectives.conjoin(scope, draft, modifier, lambda part, member: restrict(scope, part, member, hints))
    elif isinstance(modifier, Ordering):
        orderings.apply(scope, draft, modifier)
    else:
        scope.weigh("stray phrase", -0.3)
        attach(scope, draft, modifier, "with", hints)


def _denying_only_the_first(event: Event) -> Group | None:
    """For "are not discontinued and cost over 5", where both were taken for nouns, the two clauses."""
    both = event.filler("complement") if event.negated and event.concept == "be" else None
    if not isinstance(both, Group) or both.connective != "and" or all(map(phrases.is_name, both.members)):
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


def attach(scope: Scope, draft: Draft, filler: Meaning, role: str, hints: Hints) -> None:
    """Relate a draft to the filler of one of its cases."""
    if isinstance(filler, Thing) and filler.form == "gap":
        return
    if role in scope.catalog.definition.verbs:
        events.apply(scope, draft, Event(role, cases=(Case("subject", GAP), Case("object", filler))), hints)
    elif role in arithmetic.OPERATORS:
        arithmetic.apply(scope, draft, role, filler)
    elif role == "without":
        connectives.negate(scope, draft, lambda part: attach(scope, part, filler, "have", hints))
    elif role == "outside":
        inside = replace(filler, connective="or") if isinstance(filler, Group) else filler
        connectives.negate(scope, draft, lambda part: attach(scope, part, inside, "in", hints))
    elif role == "than":
        comparisons.than(scope, draft, filler)
    elif role in ROLE_OPERATORS and (
        isinstance(getattr(filler, "count", None) or filler, Quantity | Date) or role == "like"
    ):
        comparisons.compare(scope, draft, Comparison(ROLE_OPERATORS[role], filler), "", hints)
    elif isinstance(filler, Group):
        connectives.conjoin(
            scope, draft, _with_shared_noun(filler), lambda part, m: attach(scope, part, m, role, hints)
        )
    elif isinstance(filler, Quantity | Date):
        comparisons.compare(scope, draft, Comparison("=", filler), role, hints)
    elif isinstance(filler, Comparison) and not filler.negated:
        comparisons.compare(scope, draft, filler, role, hints)
    elif isinstance(filler, Thing):
        _attach_thing(
            scope,
            draft,
            filler,
            role,
            hints | scope.catalog.lexicon.hinted(role) if role in general.RELATED else hints,
        )
    elif not isinstance(filler, Quality):
        restrict(scope, draft, filler, hints)
    elif filler.concept == "there" and scope.context.antecedents:
        _attach_thing(scope, draft, Thing("thing", filler.word, "pronoun"), "at", hints)
    elif role == "manner" and filler.degree:
        _apply_headless(scope, draft, [filler], hints)
    elif filler.concept not in PARTICLES:
        restrict(scope, draft, filler, hints)


def _attach_thing(scope: Scope, draft: Draft, thing: Thing, role: str, hints: Hints) -> None:
    grade = getattr(thing.modifiers[0], "word", "").lower() if thing.modifiers else ""
    if role == "at" and grade in ("least", "most") and thing.count and not thing.determiner:
        raise Misfit
    if thing.form == "omitted" and not thing.concept and _describes_its_head(thing, role):
        if thing.count is not None and not any(isinstance(m, Quality) for m in thing.modifiers):
            apply_all(scope, draft, [Case(role, thing.count), *thing.modifiers], hints)
        else:
            draft.count = thing.count or draft.count
            apply = apply_all if role == "complement" and not draft.is_thing else _apply_headless
            apply(scope, draft, thing.modifiers, hints)
    elif (number := _numbered(thing)) and scope.choose([(True, [("number: a label", 0.0)]), (False, [])]):
        attach(scope, draft, number, role if hints else "named", hints)
    elif thing.form == "omitted" and thing.concept and not thing.modifiers:
        events.relate_to_anything(scope, draft, hints, negated=thing.determiner == "no")
    elif not (texts.match(scope, draft, thing, role, hints) or sameness.match(scope, draft, thing)):
        combining.absorb(
            scope, draft, phrases.describe(scope, thing, draft.subject, role, hints), role, hints
        )


def _numbered(thing: Thing) -> Quantity | None:
    """The 8 of "ranked number 8"."""
    only = thing.modifiers[0] if thing.concept == "number" and len(thing.modifiers) == 1 else None
    is_label = isinstance(only, Case) and only.role == "named" and not (thing.determiner or thing.plural)
    return only.filler if is_label and isinstance(only, Case) and isinstance(only.filler, Quantity) else None


def _apply_headless(scope: Scope, draft: Draft, modifiers: Sequence[Meaning], hints: Hints) -> None:
    """In "has the most", the superlative is not about the draft's own noun."""
    form, draft.form = draft.form, "pronoun"
    apply_all(scope, draft, modifiers, hints)
    draft.form = form


def _describes_its_head(thing: Thing, role: str) -> bool:
    """Whether a phrase with no noun is a number or a superlative, and does not refer to other things."""
    if thing.determiner in ("each", "this", "all") or thing.word.lower() in ("ones", "others"):
        return False
    graded = any(isinstance(m, Quality) and m.degree for m in thing.modifiers)
    bare_number = thing.count is not None and not thing.determiner and not graded
    return bare_number or role == "complement" or (graded and not thing.word and role not in ("of", "owner"))


def _with_shared_noun(group: Group) -> Group:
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


def is_literal(meaning: Meaning) -> bool:
    return all(isinstance(member, Quantity | Date | Comparison) for member in members(meaning))
