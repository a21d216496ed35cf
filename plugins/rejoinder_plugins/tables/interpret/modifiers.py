"""Applies modifiers to a draft, sending each to the module that knows its kind."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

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
)
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.interpret import (
    arithmetic,
    attachments,
    comparisons,
    connectives,
    dependents,
    events,
    frames,
    literals,
    nearness,
    neighbours,
    orderings,
    qualities,
    sameness,
    states,
    texts,
)
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.forms import OPERATORS, precedes
from rejoinder_plugins.tables.interpret.scope import NO_HINTS, Hints, Scope

ROLE_OPERATORS = {"over": ">", "above": ">", "under": "<", "below": "<", "like": "contains"}
PARTICLES = frozenset(
    {"up", "down", "out", "off", "back", "away", "together", "apart", "there", "here", "again"}
)


def apply_all(scope: Scope, draft: Draft, modifiers: Sequence[Meaning], hints: Hints = NO_HINTS) -> None:
    rest, pointer = list(modifiers), None
    if len(rest) > 1:
        rest = neighbours.with_steps_joined(rest)
        rest = nearness.apply(scope, draft, attachments.with_their_models(rest), hints)
        if attachments.apply_to_each_pointer(scope, draft, rest, hints):
            return
        if (pointer := attachments.pointer_in(scope, rest)) is not None:
            rest.remove(pointer)
            hints = frozenset(scope.clues.fields_of(pointer.filler))
            scope.pointed |= hints
        rest = attachments.with_graded_words(scope, draft, rest)
        # What precedes a noun applies from the noun outwards: "highest average age".
        leading = next((i for i, m in enumerate(rest) if not precedes(m)), len(rest))
        rest = frames.with_framed_adjectives(scope, [*reversed(rest[:leading]), *rest[leading:]])
        if draft.is_thing:
            rest.sort(key=lambda m: isinstance(m, Quality) and general.FUNCTIONS.get(m.concept) == "sum")
    for modifier in rest:
        restrict(scope, draft, modifier, hints)
    if pointer is not None and not draft.tests_any(hints):
        raise Misfit


def restrict(scope: Scope, draft: Draft, modifier: Meaning, hints: Hints = NO_HINTS) -> None:
    if isinstance(modifier, Event) and (split := attachments.denying_only_the_first(modifier)) is not None:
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
        _compare(scope, draft, modifier, "", hints)
    elif isinstance(modifier, Event):
        events.apply(scope, draft, modifier, hints)
    elif isinstance(modifier, Group) and not isinstance(modifier.members[0], Thing):
        connectives.conjoin(scope, draft, modifier, lambda part, member: restrict(scope, part, member, hints))
    elif isinstance(modifier, Ordering):
        orderings.apply(scope, draft, modifier)
    else:
        scope.weigh("stray phrase", -0.3)
        attach(scope, draft, modifier, "with", hints)


def attach(scope: Scope, draft: Draft, filler: Meaning, role: str, hints: Hints) -> None:
    """Relate a draft to the filler of one of its cases."""
    if isinstance(filler, Thing) and filler.form == "gap":
        return
    if role in scope.catalog.definition.verbs:
        events.apply(scope, draft, Event(role, cases=(Case("subject", GAP), Case("object", filler))), hints)
    elif role in OPERATORS:
        arithmetic.apply(scope, draft, role, filler)
    elif role == "without":
        connectives.negate(scope, draft, lambda part: attach(scope, part, filler, "have", hints))
    elif role == "outside":
        inside = replace(filler, connective="or") if isinstance(filler, Group) else filler
        connectives.negate(scope, draft, lambda part: attach(scope, part, inside, "in", hints))
    elif neighbours.is_relation(role) and neighbours.match(scope, draft, role, filler, hints):
        pass
    elif role.startswith(neighbours.JUST):
        raise Misfit
    elif role == "by" and isinstance(filler, Quantity | Date) and literals.is_a_time(filler):
        comparisons.compare(scope, draft, Comparison("until", filler), "", hints)
    elif role == "than":
        comparisons.than(scope, draft, filler)
    elif role in ROLE_OPERATORS and (
        isinstance(getattr(filler, "count", None) or filler, Quantity | Date) or role == "like"
    ):
        comparisons.compare(scope, draft, Comparison(ROLE_OPERATORS[role], filler), "", hints)
    elif isinstance(filler, Group):
        connectives.conjoin(
            scope,
            draft,
            attachments.with_shared_noun(filler),
            lambda part, m: attach(scope, part, m, role, hints),
        )
    elif isinstance(filler, Quantity | Date):
        comparisons.compare(scope, draft, Comparison("=", filler), role, hints)
    elif isinstance(filler, Comparison) and not filler.negated:
        _compare(scope, draft, filler, role, hints)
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


def _compare(scope: Scope, draft: Draft, comparison: Comparison, role: str, hints: Hints) -> None:
    relation = neighbours.relation_of(scope, comparison)
    if not (
        neighbours.is_relation(relation)
        and neighbours.match(scope, draft, relation, comparison.standard, hints)
    ):
        comparisons.compare(scope, draft, comparison, role, hints)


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
        dependents.absorb(scope, draft, scope.describe(thing, draft.subject, role, hints), role, hints)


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
