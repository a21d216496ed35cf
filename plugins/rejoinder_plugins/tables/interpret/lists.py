"""Conjoined noun phrases, which share what they say only once."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Case, Comparison, Group, Meaning, Quality, Thing, members
from rejoinder.selections import Field
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.general_words import FUNCTIONS
from rejoinder_plugins.tables.interpret import connectives, summaries
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.forms import content_case, is_function, is_name, without
from rejoinder_plugins.tables.interpret.scope import NO_HINTS, Hints, Scope


def wanted_parts(scope: Scope, meaning: Meaning) -> list[Draft]:
    """The drafts of a phrase that is asked for, which may be a list."""
    if isinstance(meaning, Thing):
        meaning = _unwrapped(scope, meaning)
    if isinstance(meaning, Thing):
        also = [m for m in meaning.modifiers if isinstance(m, Case) and m.role == "and"]
        first = (
            replace(meaning, modifiers=tuple(m for m in meaning.modifiers if m not in also))
            if also
            else meaning
        )
        things = [*_split_functions(first), *(case.filler for case in also)]
        meaning = Group("and", tuple(things)) if len(things) > 1 else meaning
    if isinstance(meaning, Group) and not all(map(is_name, meaning.members)):
        if meaning.connective == "or":
            draft = scope.describe(meaning)
            scope.weigh(f"or: between what is wanted, {draft.is_thing}", 0.0 if draft.is_thing else -1.5)
            return [draft]
        return describe_each(scope, meaning, None, "", NO_HINTS)
    return [scope.describe(meaning)]


def as_one(scope: Scope, group: Group, near: Field | None, role: str, hints: Hints) -> Draft:
    """Conjoined phrases as one set, or where they are columns, as the first with the others beside it."""
    parts = describe_each(scope, group, near, role, hints)
    draft = parts[0].blank()
    alternatives = group.connective == "or" and all(part.conditions for part in parts)
    if (
        all(not part.is_thing for part in parts)
        and len({part.value for part in parts}) > 1
        and not alternatives
    ):
        for part in parts:
            summaries.settle(scope, part)
            draft.merge(part)
        draft.extras = [part.value for part in parts[1:]] + draft.extras
    else:
        connectives.combine(scope, draft, "or" if group.connective == "and" else group.connective, parts)
        if group.connective == "and":
            scope.either.add(draft.conditions[-1])
    return draft


def describe_each(scope: Scope, group: Group, near: Field | None, role: str, hints: Hints) -> list[Draft]:
    things = _shared(scope, group)
    drafts: list[Draft] = []
    for index, thing in enumerate(things):
        owners = next(filter(None, map(scope.clues.owners, things[index:])), set())
        drafts.append(scope.describe(thing, drafts[-1].subject if drafts else near, role, hints, owners))
    return drafts


def _shared(scope: Scope, group: Group) -> list[Thing]:
    parts = [part for member in group.members for part in members(member)]
    things = [split for part in parts if isinstance(part, Thing) for split in _split_functions(part)]
    if not all(isinstance(part, Thing) for part in parts):
        raise Misfit
    for index in reversed(range(len(things) - 1)):
        things[index] = _borrowing(scope, things[index], things[index + 1])
    for index, thing in enumerate(things[1:], 1):
        function = [m for m in things[index - 1].modifiers if is_function(m)]
        measurable = any(f.column and scope.schema.column(f).is_measure for f in scope.clues.fields_of(thing))
        if (
            function
            and measurable
            and thing.concept not in FUNCTIONS
            and not any(isinstance(m, Quality) for m in thing.modifiers)
        ):
            shared = replace(thing, modifiers=(*function, *thing.modifiers))
            things[index] = scope.choose(
                [
                    (shared, [(f"function: shared, {bool(thing.determiner)}", 0.0)]),
                    (thing, [("function: not shared", -0.6)]),
                ]
            )
    return things


def _split_functions(thing: Thing) -> list[Thing]:
    """Take "the maximum and minimum age" as two phrases."""
    if thing.concept == "range" and thing.modifiers:
        return [replace(thing, concept=end) for end in ("minimum", "maximum")]
    first = thing.modifiers[0] if thing.modifiers else None
    if not (isinstance(first, Group) and all(map(is_function, first.members))):
        return [thing]
    return [replace(thing, modifiers=(member, *thing.modifiers[1:])) for member in first.members]


def _borrowing(scope: Scope, thing: Thing, following: Thing) -> Thing:
    """In "the lowest and the highest price", the first takes its noun from the second."""
    own = thing.modifiers
    is_bare_function = thing.form == "noun" and thing.concept in FUNCTIONS and not own
    if is_bare_function and following.concept in FUNCTIONS and not any(map(is_function, following.modifiers)):
        return replace(following, concept=thing.concept, word=thing.word)
    owner = next((m for m in following.modifiers if isinstance(m, Case) and m.role == "of"), None)
    if (
        is_bare_function
        and thing.concept == "number"
        and owner
        and any(map(is_function, following.modifiers))
    ):
        # "The number and average age of pupils" counts the pupils.
        return thing.modified(owner)
    if not any(map(is_function, following.modifiers)) or FUNCTIONS.get(thing.concept) == "count":
        return thing
    if is_bare_function:
        own = (Quality(thing.concept, thing.word),)
    elif not (thing.form == "omitted" and own and all(map(is_function, own))):
        return thing
    kept = tuple(m for m in following.modifiers if not is_function(m) and not isinstance(m, Comparison))
    return replace(following, modifiers=(*own, *kept))


def _unwrapped(scope: Scope, thing: Thing) -> Meaning:
    """For "a list of A and B", A and B."""
    content = content_case(thing)
    is_wrapper = thing.concept in ("list", "table", "value") or (
        thing.form == "omitted" and thing.determiner == "all"
    )
    if not is_wrapper or content is None or scope.clues.terms(thing):
        return thing
    *first, last = members(content.filler)
    rest = [m for m in without(thing, content) if not isinstance(m, Quality)]
    if not isinstance(last, Thing) or not first:
        return thing
    return Group("and", (*first, last.modified(*rest)))
