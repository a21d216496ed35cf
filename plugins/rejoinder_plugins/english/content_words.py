"""Turns the vocabulary's senses, and guesses at other words, into lattice edges."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from rejoinder.meanings import Event, Quality, Thing
from rejoinder.words import Guess, Sense, Vocabulary
from rejoinder_plugins.english.grammar.notation import Traits
from rejoinder_plugins.english.inflection import ADJECTIVES, VERBS, degrees, singulars, verb_forms

_ADJECTIVE_CATEGORIES = {"": "Adj", "more": "AdjMore", "most": "AdjMost"}
ADJECTIVE_ENDINGS = ("al", "ous", "ful", "ive", "ic", "able", "ible", "less", "ish", "ary")
_SINGULAR_ENDINGS = ("us", "is")


class Entry(NamedTuple):
    category: str
    meaning: Any
    traits: Traits
    score: float


def entry(sense: Sense, text: str, inflection: str = "", known: bool = True) -> Entry:
    concept, kinds, value, score = sense.concept, sense.kinds, sense.value, sense.score
    if sense.part in ("noun", "name"):
        many = inflection == "plural"
        thing = Thing(concept, text, sense.part, kinds, plural=many, known=known, value=value)
        return Entry("N" if sense.part == "noun" else "Name", thing, Traits(sense.part, kinds), score)
    if sense.part == "verb":
        tense = "past" if inflection in ("ed", "past") else "present"
        number = {"s": "singular", "": "plural"}.get(inflection, "")
        event = Event(concept, text, tense=tense, known=known, value=value, number=number)
        return Entry("V", event, Traits(inflection or "base", verb=sense if sense.frames else None), score)
    if sense.part in ("adjective", "adverb"):
        category = "Adv" if sense.part == "adverb" else _ADJECTIVE_CATEGORIES[inflection]
        quality = Quality(concept, text, inflection, kinds, known=known, value=value)
        return Entry(category, quality, Traits("quality", kinds), score)
    if sense.part == "unit":
        unit = Thing(concept, text, "unit", kinds, plural=inflection == "plural", value=value)
        return Entry("Unit", unit, Traits("unit", kinds), score)
    category = "P" if sense.part == "preposition" else sense.part.capitalize()
    return Entry(category, concept, Traits(marker=concept), score)


def looked_up(key: str, text: str, vocabulary: Vocabulary) -> list[Entry]:
    """The senses of a phrase, with its last word read as a noun or adjective and its first as a verb."""
    found: dict[tuple[str, str, str], Entry] = {}
    for sense in vocabulary.senses(key, text):
        found[sense.part, sense.concept, ""] = entry(sense, text)
    before, space, last = key.rpartition(" ")
    for singular in singulars(last):
        for sense in vocabulary.senses(before + space + singular, text):
            if sense.part in ("noun", "unit"):
                found[sense.part, sense.concept, ""] = entry(sense, text, "plural")
    first, space, after = key.partition(" ")
    analyses = [("verb", lemma + space + after, form) for lemma, form in verb_forms(first)]
    analyses += [
        ("verb", before + space + lemma, form) for lemma, form in (verb_forms(last) if space else ())
    ]
    analyses += [("adjective", lemma, degree) for lemma, degree in (() if space else degrees(key))]
    for part, lemma, inflection in analyses:
        for sense in vocabulary.senses(lemma, text):
            if sense.part == part:
                found[part, sense.concept, inflection] = entry(sense, text, inflection)
    return list(found.values())


def is_common(key: str) -> bool:
    """Whether the parser's own lexicon has the word, in some inflection."""
    verbs, adjectives = verb_forms(key)[:1], degrees(key)[:1]
    return (
        key in VERBS
        or key in ADJECTIVES
        or any(lemma in VERBS for lemma, _ in verbs)
        or any(lemma in ADJECTIVES for lemma, _ in adjectives)
    )


def guessed(
    key: str, text: str, capitalised: bool, claimed: set[str], vocabulary: Vocabulary
) -> Iterator[Entry]:
    """Ways to take a word in the parts of speech that the vocabulary has no sense of it for."""
    for part, inflection, lemmas, familiar in _possibilities(key, capitalised):
        if part in claimed or (part == "name" and "noun" in claimed and not capitalised):
            continue
        if sense := vocabulary.guess(Guess(text, part, lemmas, familiar, bool(claimed))):
            yield entry(sense, text, inflection, known=False)


def _possibilities(key: str, capitalised: bool) -> Iterator[tuple[str, str, tuple[str, ...], bool]]:
    common = is_common(key)
    yield "name", "", (key,), capitalised
    if singulars(key):
        yield "noun", "plural", singulars(key), False
    if not singulars(key) or key.endswith(_SINGULAR_ENDINGS):
        yield "noun", "", (key,), False
    forms = verb_forms(key)
    for form in dict.fromkeys(form for _, form in forms):
        lemmas = tuple(lemma for lemma, other in forms if other == form)
        if lemmas[0] in VERBS or not common:
            yield "verb", form, lemmas, lemmas[0] in VERBS or (form != "s" and not capitalised)
    if key in VERBS or not (forms or common):
        yield "verb", "", (key,), key in VERBS
    graded = degrees(key)
    if graded and (graded[0][0] in ADJECTIVES or (graded[0][1] == "most" and not common)):
        yield "adjective", graded[0][1], tuple(lemma for lemma, _ in graded), graded[0][0] in ADJECTIVES
    elif key in ADJECTIVES or not common:
        yield "adjective", "", (key,), key in ADJECTIVES or key.endswith(ADJECTIVE_ENDINGS)
    if key.endswith("ly") and not common:
        yield "adverb", "", (key,), True
