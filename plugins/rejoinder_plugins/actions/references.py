"""Works out what a phrase stands for: which of the things that exist, what text, or what number."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder.meanings import GAP, Case, Event, Group, Meaning, Quality, Quantity, Thing
from rejoinder.turn import Turn
from rejoinder.words import fold
from rejoinder_plugins.actions.declarations import NUMBER, Role, Things
from rejoinder_plugins.actions.vocabulary import CONTAINING, FREE_TEXT, LAST, NEW, WHOLE_SET

Values = tuple[str | float, ...]
HOLE = Thing(form="omitted", word="?")
LISTED = "listed"


class Unfit(Exception):
    """This reading cannot be what was meant. With a message, it is meant but cannot be done."""


class Unsettled(Exception):
    """The phrase leaves it open which is meant."""

    def __init__(self, candidates: Sequence[str] = ()) -> None:
        self.candidates = candidates


def is_container(case: Meaning) -> bool:
    """Whether it only says where the things are kept, as "to my list" does."""
    if not isinstance(case, Case) or case.negated or case.role not in CONTAINING:
        return False
    return (
        isinstance(case.filler, Thing) and case.filler.value == WHOLE_SET and not _restrictions(case.filler)
    )


def values_of(phrase: Meaning, role: Role, turn: Turn) -> Values:
    if isinstance(phrase, Case) and phrase.role in role.markers and not phrase.negated:
        return values_of(phrase.filler, role, turn)
    if isinstance(phrase, Group) and phrase.connective in ("and", "both"):
        return tuple(dict.fromkeys(v for member in phrase.members for v in values_of(member, role, turn)))
    if phrase == HOLE:
        raise Unsettled(role.things.names(turn.knowledge) if role.things else ())
    if role.things:
        return _chosen(phrase, role.things, turn)
    if role.kind == NUMBER and isinstance(phrase, Quantity) and not phrase.unit:
        return (int(phrase.number) if float(phrase.number).is_integer() else phrase.number,)
    if role.kind != NUMBER and isinstance(phrase, Thing):
        return _text(phrase, turn)
    raise Unfit


def _is_text(thing: Thing) -> bool:
    return thing.form == "quoted" or thing.kinds == FREE_TEXT


def _restrictions(thing: Thing) -> list[Meaning]:
    def is_mine(part: Meaning) -> bool:
        return isinstance(part, Case) and part.role == "owner" and _is_pronoun(part.filler, "speaker")

    return [part for part in thing.modifiers if not is_mine(part) and not is_container(part)]


def _is_pronoun(meaning: Meaning, *concepts: str) -> bool:
    return isinstance(meaning, Thing) and meaning.form == "pronoun" and meaning.concept in concepts


def _text(thing: Thing, turn: Turn) -> Values:
    parts = [part for part in _restrictions(thing) if not (isinstance(part, Quality) and part.concept == NEW)]
    if _is_text(thing) and not (parts or thing.determiner or thing.count) and thing.word.strip():
        return (thing.word,)
    if _is_pronoun(thing, "thing") and not parts:
        recent = list(turn.memory.referents(turn.domain))
        latest = [mention for mention in recent if mention.sentence == recent[0].sentence]
        if not latest:
            raise Unsettled
        return tuple(max(latest, key=lambda mention: mention.kinds == FREE_TEXT).referent)
    if thing.form in ("noun", "omitted") and thing.determiner in ("", "a", "some", "the"):
        match parts:
            case []:
                raise Unsettled
            case [Case("named" | "to", Thing() as name, False)]:
                return _text(name, turn)
    raise Unfit


def _chosen(phrase: Meaning, things: Things, turn: Turn) -> tuple[str, ...]:
    """What a command is to act on: never nothing, and several only if several were asked for."""
    if not things.names(turn.knowledge):
        raise Unfit(f"There is no {things.noun} yet.")
    if isinstance(phrase, Quantity):
        return _at_place(phrase, _as_last_listed(things, turn), things, turn)
    if not isinstance(phrase, Thing):
        raise Unfit
    found = described(phrase, things, turn)
    if not found:
        raise Unfit(f"There is no such {things.noun}.")
    several = phrase.plural or phrase.determiner in ("all", "each", "both") or phrase.value == WHOLE_SET
    if phrase.determiner in ("a", "some", "either") or (len(found) > 1 and not (several or phrase.count)):
        raise Unsettled(found)
    return found


def described(thing: Thing, things: Things, turn: Turn) -> tuple[str, ...]:
    """The names of all the things that fit a description."""
    parts = _restrictions(thing)
    if thing.determiner == "no" or (thing.kinds and thing.kinds.isdisjoint({things.kind, *FREE_TEXT})):
        raise Unfit
    found = things.names(turn.knowledge)
    if thing.form in ("name", "quoted"):
        found = _named(thing.word, found, things)
    elif _is_pronoun(thing, "thing", "male", "female") or (thing.determiner == "this" and not parts):
        found = _mentioned(things, thing.plural, turn)
    elif thing.form not in ("noun", "omitted", "question"):
        raise Unfit
    elif thing.determiner == "the" and not (parts or thing.plural or thing.value) and len(found) > 1:
        found = _mentioned(things, False, turn)
    for part in sorted(parts, key=_is_place):
        if not _is_place(part):
            found = narrowed(found, part, things, turn)
        else:
            listed = found if len(parts) > 1 else _as_last_listed(things, turn)
            found = _at_place(part, listed, things, turn, thing.count)
    if thing.count is not None and getattr(thing.count, "number", None) != len(found):
        raise Unsettled(found)
    return found


def narrowed(names: tuple[str, ...], part: Meaning, things: Things, turn: Turn) -> tuple[str, ...]:
    match part:
        case Quality("all" | "both" | "each"):
            return names
        case Quality("other"):
            mentioned = _mentioned(things, False, turn)
            return tuple(name for name in names if name not in mentioned)
        case Quality(concept, degree="", cases=()) if concept in things.adjectives:
            holds = things.adjectives[concept]
            return tuple(name for name in names if bool(holds(turn.knowledge, name)) != part.negated)
        case Case("named" | "compound", Thing(form="name" | "quoted", modifiers=()) as name, False):
            return _named(name.word, names, things)
        case Case("complement", Quality() as quality, False):
            return narrowed(names, quality, things, turn)
        case Case("subject" | "object", filler) if filler == GAP or _is_pronoun(filler, "speaker"):
            return names
        case Case() if is_container(part):
            return names
        case Event("be" | "exist" | "have", tense="present", modal=""):
            fitting = names
            for case in part.cases:
                fitting = narrowed(fitting, case, things, turn)
            return tuple(name for name in names if (name in fitting) != part.negated)
    raise Unfit


def _named(text: str, names: Sequence[str], things: Things) -> tuple[str, ...]:
    """The things with this name, or else those whose names have all its words."""
    words = set(fold(text).split())
    found = (
        [name for name in names if name == text]
        or [name for name in names if words and fold(name) == fold(text)]
        or [name for name in names if words and words <= set(fold(name).split())]
    )
    if not found:
        raise Unfit(f'There is no {things.noun} called "{text}".')
    return tuple(found)


def _mentioned(things: Things, plural: bool, turn: Turn) -> tuple[str, ...]:
    """The latest mention only: to reach past one that is gone would act on the wrong thing."""
    names = things.names(turn.knowledge)
    latest = next((m for m in turn.memory.referents(turn.domain) if things.kind in m.kinds), None)
    if latest is None or (plural and not latest.plural and len(names) > 1):
        raise Unsettled(names)
    return _still_there(latest.referent, things, turn)


def _still_there(names: Sequence[str], things: Things, turn: Turn) -> tuple[str, ...]:
    existing = set(things.names(turn.knowledge))
    if gone := [name for name in names if name not in existing]:
        raise Unfit(f'There is no {things.noun} called "{gone[0]}" any more.')
    return tuple(names)


def _is_place(part: Meaning) -> bool:
    if isinstance(part, Quality):
        return not part.negated and (part.degree == "nth" or part.concept == LAST)
    return isinstance(part, Case) and part.role == "named" and isinstance(part.filler, Quantity)


def _as_last_listed(things: Things, turn: Turn) -> tuple[str, ...]:
    """A number means what it meant on the screen, until a thing is added that was not listed."""
    since: set[str] = set()
    for mention in turn.memory.referents(turn.domain):
        if things.kind in mention.kinds and mention.role == LISTED and since <= set(mention.referent):
            return tuple(mention.referent)
        since.update(mention.referent if things.kind in mention.kinds else ())
    return things.names(turn.knowledge)


def _at_place(
    part: Meaning, names: Sequence[str], things: Things, turn: Turn, count: Meaning | None = None
) -> tuple[str, ...]:
    """The thing at a place in a list, or with a count, the first or last so many."""
    match part:
        case Case(filler=Quantity(place, "")) | Quantity(place, ""):
            pass
        case Quality():
            place = len(names) if part.concept == LAST or part.value == -1 else part.value
        case _:
            raise Unfit
    if place not in range(1, len(names) + 1):
        raise Unfit(f"There is no {things.noun} number {place:g}.")
    if isinstance(count, Quantity) and count.number >= 2 and place in (1, len(names)):
        size = int(count.number)
        return _still_there(names[:size] if place == 1 else names[-size:], things, turn)
    return _still_there([names[int(place) - 1]], things, turn)
