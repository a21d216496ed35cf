"""Whether a sentence is about the data at all, and whether its "who" can be."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder.meanings import Event, Quality, Thing
from rejoinder.plugin import Phrase
from rejoinder.selections import Field, Selection
from rejoinder_plugins.tables.catalog.schema import Schema
from rejoinder_plugins.tables.query.parts import fields_in
from rejoinder_plugins.tables.words import thesaurus
from rejoinder_plugins.tables.words.general_nouns import GENERAL_TERMS
from rejoinder_plugins.tables.words.senses import Senses

SURE = -1.3
SHORTEST_RESPELT = 4
_AUXILIARIES = ("am", "are", "was", "do", "did", "have", "should")
_US = ("i", "you", "u")
_REQUESTING = ("get", "see", "find", "have", "list", "know", "got", "mind", "able", "happen", "think", "mean")


def named_fields(phrases: Sequence[Phrase], senses: Senses) -> set[Field]:
    """The tables and columns that the sentence's words surely name, or name a value of."""
    found: set[Field] = set()
    for phrase in phrases:
        thing = phrase.meaning
        if any(len(typed) < SHORTEST_RESPELT for typed, _ in phrase.corrections):
            continue
        if isinstance(thing, Thing) and phrase.part in ("N", "Name"):
            terms = [term for term in senses.terms(thing) if thing.concept not in GENERAL_TERMS]
            found |= {term.field for term in terms if term.score > SURE}
            found |= {f for n in senses.namings(thing) if n.score > SURE for f in fields_in(n.test)}
        elif isinstance(thing, Event | Quality):
            found |= {f for _, state in senses.states(thing.concept, phrase.text) for f in fields_in(state)}
    return found


def has_footing(phrases: Sequence[Phrase], senses: Senses) -> bool:
    definition = senses.catalog.definition
    own = (*definition.verbs, *definition.filters, *definition.adjectives)
    words = (phrase.meaning.concept for phrase in phrases if isinstance(phrase.meaning, Event | Quality))
    return bool(named_fields(phrases, senses)) or any(word in own for word in words)


def speaks_of_us(phrases: Sequence[Phrase]) -> bool:
    """As "what is my name" and "how old are you" do."""
    words = _words(phrases)
    triples = zip(words, words[1:], [*words[2:], ""], strict=False)
    of_me = any(aux in _AUXILIARIES and who in _US and verb not in _REQUESTING for aux, who, verb in triples)
    return of_me or not {"my", "your", "ur"}.isdisjoint(words)


def speaks_of_someone(phrases: Sequence[Phrase]) -> bool:
    return any(getattr(phrase.meaning, "concept", "") in ("male", "female") for phrase in phrases)


def has_a_strange_noun(phrases: Sequence[Phrase]) -> bool:
    return _has_a_strange(phrases, "N")


def has_a_strange_verb(phrases: Sequence[Phrase]) -> bool:
    return _has_a_strange(phrases, "V")


def _has_a_strange(phrases: Sequence[Phrase], part: str) -> bool:
    """Whether a word that has no known sense was guessed to be of that part of speech."""
    sure = (
        p for p in phrases if p.part != "AnyWord" and not p.corrections and getattr(p.meaning, "known", True)
    )
    covered = {place for phrase in sure for place in range(phrase.start, phrase.end)}
    return any(phrase.part == part and phrase.start not in covered for phrase in phrases)


def asks_a_service(phrases: Sequence[Phrase]) -> bool:
    """As "book me a flight" does, and "show me a flight" does not."""
    shows = any(phrase.start == 0 and phrase.part in ("Show", "Operation") for phrase in phrases)
    return not shows and _words(phrases)[1:3] in (["me", "a"], ["me", "an"], ["me", "some"], ["me", "to"])


def age_at_an_event(phrases: Sequence[Phrase], senses: Senses) -> str:
    """Words such as "died youngest", which do not mean the youngest who died."""
    ages = [p for p in phrases if isinstance(p.meaning, Quality) and p.meaning.concept in ("young", "old")]
    for verb in (p for p in phrases if ages and isinstance(p.meaning, Event)):
        frames = senses.catalog.frames(verb.meaning.concept)
        befalls = bool(frames) and all("time" in roles and "object" not in roles for roles in frames)
        if befalls and (age := next((age for age in ages if age.start == verb.end), None)):
            return f"{verb.text} {age.text}"
    return ""


def _words(phrases: Sequence[Phrase]) -> list[str]:
    words = {phrase.start: phrase.text.lower() for phrase in phrases if phrase.part == "AnyWord"}
    return [words[place] for place in sorted(words)]


def is_lifeless(selection: Selection, schema: Schema) -> bool:
    """Whether what it picks out is surely no one that "who" or "he" could stand for."""
    table = schema.tables[selection.subject.table]
    shown = [f for value in (selection.subject, *selection.outputs) for f in fields_in(value) if f.column]
    if table.is_a("person") or any(schema.column(field).is_a("person") for field in shown):
        return False
    if any(field.table != table.name for field in shown) or table.anonymous:
        return False
    return thesaurus.is_lifeless(table.noun)


def who_is_a_thing(phrases: Sequence[Phrase], selection: Selection, senses: Senses) -> bool:
    """Whether a "who" would be answered with things that nothing else in the sentence points to."""
    asks_who = any(p.start == 0 and p.part == "WhPronoun" and p.meaning.concept == "person" for p in phrases)
    if not asks_who or any(f.table == selection.subject.table for f in named_fields(phrases, senses)):
        return False
    naming = senses.schema.naming(selection.subject.table)
    names_them = all(not f.column or f in naming for value in selection.outputs for f in fields_in(value))
    return names_them and is_lifeless(selection, senses.schema)
