"""The kinds of a phrase, which patterns test: its noun's, and some that its form shows."""

from __future__ import annotations

from rejoinder.meanings import (
    ANY,
    Case,
    Comparison,
    Date,
    Event,
    Group,
    Kinds,
    Meaning,
    Quality,
    Quantity,
    Thing,
)
from rejoinder_domains.french.dictionary import Noun, dictionary
from rejoinder_domains.french.generation.markers import Lack, Markers
from rejoinder_domains.french.generation.pronouns import person_of, pronoun
from rejoinder_domains.french.patterns import Pattern

_PLACES_IN_A_SERIES = ("place", "last", "next", "same", "other")
_SINGLING_OUT = ("the", "this", "each", "every", "another", "which")
_COUNTING = ("several", "a few", "both", "how many", "which", "no")
YEARS = range(1000, 2200)


def owner_of(thing: Thing) -> Meaning | None:
    return next((m.filler for m in thing.modifiers if isinstance(m, Case) and m.role == "owner"), None)


def is_best(thing: Thing) -> bool:
    return any(isinstance(m, Quality) and m.degree in ("most", "least") for m in thing.modifiers)


def noun_of(thing: Thing, wanted: str = "") -> Noun:
    """The sense that suits the way the noun is used: "time" and "three times", "jour" and "journée"."""
    senses = dictionary().nouns.get(thing.concept) if thing.known else None
    if not senses:
        raise Lack(f'I have no French for "{thing.word}" as a noun.')
    described = any(isinstance(m, Quality) and m.concept not in _PLACES_IN_A_SERIES for m in thing.modifiers)
    is_tally = not described and (thing.count is not None or thing.determiner == "a")
    is_crowd = thing.plural and not (described or thing.count or thing.determiner in _COUNTING)
    shown = {
        "described": described,
        "tallied": is_tally,
        "uncounted": is_crowd,
        "owned": owner_of(thing) is not None,
        wanted: True,
    }
    uses = {use for use, holds in shown.items() if holds}
    if special := [noun for noun in senses if noun.kinds & uses]:
        return special[0]
    if thing.plural or thing.count or thing.determiner == "a":
        return next((noun for noun in senses if "mass" not in noun.kinds), senses[0])
    if thing.determiner not in _SINGLING_OUT and owner_of(thing) is None:
        return next((noun for noun in senses if "mass" in noun.kinds), senses[0])
    return senses[0]


def plain_transitive(verb: str) -> Pattern | None:
    """The pattern for a verb with any object and nothing else."""
    patterns = dictionary().verbs.get(verb, ())
    plain = (p for p in patterns if [slot[1:] for slot in p.slots] == [("object", "")])
    return next((pattern for pattern in plain if not (pattern.fixed or pattern.condition)), None)


def kinds_of(meaning: Meaning, markers: Markers) -> Kinds:
    if isinstance(meaning, Group):
        return frozenset.intersection(*(kinds_of(member, markers) for member in meaning.members))
    if isinstance(meaning, Comparison):
        return kinds_of(meaning.quality, markers) if meaning.quality else ANY
    if isinstance(meaning, Quality):
        degrees = (case.filler.concept for case in meaning.cases if isinstance(case.filler, Quality))
        senses = dictionary().adjectives.get(meaning.concept)
        return senses[0].kinds | {meaning.concept, *degrees} if senses else ANY
    if isinstance(meaning, Event):
        if meaning.filler("object") is not None:
            return frozenset({meaning.concept, "transitive"})
        can_have_one = plain_transitive(meaning.concept) is not None and not meaning.cases
        return frozenset({meaning.concept, "intransitive", *(["needs_object"] if can_have_one else [])})
    if isinstance(meaning, Quantity):
        return frozenset({"numeral", *(["year_number"] if meaning.number in YEARS else [])})
    if isinstance(meaning, Date):
        return frozenset({"calendar_date" if meaning.day else "calendar_month"})
    return _of_thing(meaning, markers) if isinstance(meaning, Thing) else ANY


def _of_thing(thing: Thing, markers: Markers) -> Kinds:
    if thing.form == "gap":
        return (markers.gap.kinds if markers.gap else ANY) - {"bare", "pronoun"} | {"gap", "modified"}
    if thing.form == "pronoun":
        return pronoun(thing, markers, as_subject=not markers.subject.words).kinds
    asks = thing.form == "question" or thing.determiner in ("which", "how many", "how much")
    if asks and any(isinstance(modifier, Event) for modifier in thing.modifiers):
        return frozenset({"asked"})
    if thing.form in ("omitted", "question"):
        people = {"person", "animate"} if thing.concept == "person" else set()
        return frozenset({"indefinite", *people, thing.determiner + thing.concept})
    owner = owner_of(thing)
    is_own = isinstance(owner, Thing) and owner.form == "pronoun"
    is_own = is_own and isinstance(owner, Thing) and person_of(owner).place == markers.subject.agreement.place
    shown = {
        "bare": not (thing.determiner or thing.count or owner),
        "a": thing.determiner == "a",
        "the": thing.determiner == "the",
        "plural": thing.plural,
        "counted": thing.count is not None,
        "own": is_own,
        "household": thing.concept in ("home", "house") and len(thing.modifiers) == 1 and owner is not None,
        "plain": not thing.modifiers and thing.count is None,
        "modified": len(thing.modifiers) > is_own
        or thing.count is not None
        or thing.determiner not in ("", "a", "the"),
    }
    return noun_of(thing).kinds | {kind for kind, holds in shown.items() if holds}
