"""Works out which of the things that exist a phrase stands for."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date, time
from typing import Any

from rejoinder import today
from rejoinder.meanings import GAP, Case, Event, Meaning, Quality, Quantity, Thing
from rejoinder.turn import Turn
from rejoinder.words import fold
from rejoinder_plugins.actions.attributes import columns_of, day_of, has, looks_back, qualities_of
from rejoinder_plugins.actions.declarations import Things
from rejoinder_plugins.actions.vocabulary import LAST
from rejoinder_plugins.english.requests.frames import AFTER, BEFORE, HAVING, VALUE, WHOLE_SET

CONTAINING = ("to", "on", "in", "into", "from", "of")
HOLE = Thing(form="omitted", word="?")
LISTED = "listed"


class Unfit(Exception):
    """This reading cannot be what was meant. With a message, it is meant but cannot be done."""


class Unsettled(Exception):
    """The phrase leaves it open which is meant."""

    def __init__(self, candidates: Sequence[Any] = ()) -> None:
        self.candidates = candidates


def is_container(case: Meaning) -> bool:
    """Whether it only says where the things are kept, as "to my list" does."""
    if not isinstance(case, Case) or case.negated or case.role not in CONTAINING:
        return False
    return isinstance(case.filler, Thing) and case.filler.value == WHOLE_SET and not restrictions(case.filler)


def restrictions(thing: Thing) -> list[Meaning]:
    def is_mine(part: Meaning) -> bool:
        return isinstance(part, Case) and part.role == "owner" and is_pronoun(part.filler, "speaker")

    return [part for part in thing.modifiers if not is_mine(part) and not is_container(part)]


def is_pronoun(meaning: Meaning, *concepts: str) -> bool:
    return isinstance(meaning, Thing) and meaning.form == "pronoun" and meaning.concept in concepts


def chosen(phrase: Meaning, things: Things, turn: Turn) -> tuple[str, ...]:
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
    parts = restrictions(thing)
    if thing.determiner == "no" or (thing.kinds and things.kind not in thing.kinds):
        raise Unfit
    found = things.names(turn.knowledge)
    if thing.form in ("name", "quoted"):
        found = _called(thing, found, things, turn)
    elif is_pronoun(thing, "thing", "male", "female") or (thing.determiner == "this" and not parts):
        found = mentioned(things, thing.plural, turn)
    elif thing.form not in ("noun", "omitted", "question"):
        raise Unfit
    elif thing.determiner == "the" and not (parts or thing.plural or thing.value) and len(found) > 1:
        found = mentioned(things, False, turn)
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
            last = mentioned(things, False, turn)
            return tuple(name for name in names if name not in last)
        case Quality(concept, degree="", cases=()) if holds := qualities_of(things, turn.knowledge).get(
            concept
        ):
            return tuple(name for name in names if bool(holds(turn.knowledge, name)) != part.negated)
        case Quality("next"):
            return _coming_first(names, things, turn)
        case Case(relation, Thing(form=form) as said) if form == VALUE and relation in (
            HAVING,
            BEFORE,
            AFTER,
        ):
            return having(names, relation, said.value, things, turn)
        case Case("named" | "compound", Thing(form="name" | "quoted", modifiers=()) as name, False):
            return _called(name, names, things, turn)
        case Case("complement", Quality() as quality, False):
            return narrowed(names, quality, things, turn)
        case Case("subject" | "object", filler) if filler == GAP or is_pronoun(filler, "speaker"):
            return names
        case Case() if is_container(part):
            return names
        case Event("be" | "exist" | "have", tense="present", modal=""):
            fitting = names
            for case in part.cases:
                fitting = narrowed(fitting, case, things, turn)
            return tuple(name for name in names if (name in fitting) != part.negated)
    raise Unfit


def _coming_first(names: Sequence[str], things: Things, turn: Turn) -> tuple[str, ...]:
    """The earliest from today on."""
    columns = columns_of(things, turn.knowledge).values()
    dated, timed = (
        next((c for c in columns if any(isinstance(v, t) for v in c)), None) for t in (date, time)
    )
    if dated is None:
        raise Unfit
    rows = zip(things.names(turn.knowledge), dated, timed or [None] * len(dated), strict=True)
    coming = {
        n: (day, at or time.min) for n, day, at in rows if n in names and day and day_of(day) >= today()
    }
    return tuple(name for name, when in coming.items() if when == min(coming.values()))


def having(
    names: Sequence[str], relation: str, said: Any, things: Things, turn: Turn, attribute: str = ""
) -> tuple[str, ...]:
    """Those with such a value, in that attribute or else in any."""
    fitting = set()
    for word, cells in columns_of(things, turn.knowledge).items():
        backwards, pairs = looks_back(cells), zip(things.names(turn.knowledge), cells, strict=True)
        if attribute in ("", word):
            fitting |= {name for name, cell in pairs if has(cell, relation, said, backwards)}
    return tuple(name for name in names if name in fitting)


def _called(name: Thing, names: Sequence[str], things: Things, turn: Turn) -> tuple[str, ...]:
    is_known = name.form == "name" and name.kinds and fold(name.word) != fold(name.concept)
    said = name.concept if is_known else name.word
    return _named(said if said in names else things.synonyms(turn.knowledge).get(said, said), names, things)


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


def mentioned(things: Things, plural: bool, turn: Turn) -> tuple[str, ...]:
    """The latest mention only: to reach past one that is gone would act on the wrong thing."""
    names = things.names(turn.knowledge)
    latest = next((m for m, *_ in turn.candidates() if things.kind in m.kinds), None)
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
    for mention, *_ in turn.candidates():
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
