"""Adjectives and adverbs: their sense, degree, agreement and place."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from rejoinder.meanings import Case, Comparison, Group, Meaning, Quality, Quantity
from rejoinder_domains.french.dictionary import Adjective, Word, dictionary
from rejoinder_domains.french.generation.markers import Lack, Markers, Phrase, lacking
from rejoinder_domains.french.generation.morphology import adjective_form, ordinal, starts_with_vowel
from rejoinder_domains.french.generation.surface import listed
from rejoinder_domains.french.patterns import admits

CONJUNCTIONS = {"and": "et", "both": "et", "or": "ou", "but": "mais", "so": "alors"}
_DEGREES = {"": "", "more": "plus", "most": "plus", "less": "moins", "least": "moins"}
_SHORT_DEGREES = ("très", "si", "trop", "plus", "moins", "assez")
_BEFORE_VOWEL = {"beau": "bel", "nouveau": "nouvel", "vieux": "vieil"}
_NEAREST_THE_NOUN = {"grand": 1, "gros": 1, "petit": 1, "vieux": 2, "jeune": 2}
_BETTER = {"bon": "meilleur", "bien": "mieux", "beaucoup": "plus"}


class Placed(NamedTuple):
    before: list[str]
    after: list[str]


def definite_article(noun: Phrase) -> str:
    return "les" if noun.agreement.plural else "la" if noun.agreement.feminine else "le"


def intensifiers(cases: Sequence[Case]) -> list[str]:
    for case in cases:
        if case.role != "degree":
            raise lacking(f'"{case.role}" after that adjective')
    return [dictionary().degrees[case.filler.concept] for case in cases if isinstance(case.filler, Quality)]


def _sense(quality: Quality, noun: Phrase, markers: Markers) -> Adjective:
    if quality.degree == "nth":
        return Adjective(ordinal(quality.value), "", frozenset({"before"}))
    senses = dictionary().adjectives.get(quality.concept, ()) if quality.known else ()
    sense = next((sense for sense in senses if admits(sense.test, noun.kinds)), None)
    if sense is None or quality.negated:
        raise Lack(f'I have no French for "{quality.word}" as an adjective here.')
    markers.passage.gloss(quality.concept, sense.french)
    return sense


def _graded(quality: Quality, french: str) -> list[str]:
    degree = _DEGREES.get(quality.degree, "")
    words = [_BETTER[french]] if degree == "plus" and french in _BETTER else [degree, french]
    return [*intensifiers(quality.cases), *filter(None, words)]


def _agreeing(quality: Quality, noun: Phrase, markers: Markers) -> list[str]:
    *degrees, adjective = _graded(quality, _sense(quality, noun, markers).french)
    return [*degrees, adjective_form(adjective, noun.agreement)]


def predicative(meaning: Meaning, noun: Phrase, markers: Markers) -> list[str]:
    """An adjective phrase that follows its noun or a verb."""
    if isinstance(meaning, Group):
        parts = [predicative(member, noun, markers) for member in meaning.members]
        return listed(parts, CONJUNCTIONS[meaning.connective])
    if isinstance(meaning, Comparison) and meaning.quality is not None:
        return _compared(meaning, predicative(meaning.quality, noun, markers), markers)
    if not isinstance(meaning, Quality):
        raise lacking("that kind of description")
    article = [definite_article(noun)] if meaning.degree in ("most", "least") else []
    return [*article, *_agreeing(meaning, noun, markers)]


def _compared(comparison: Comparison, quality: list[str], markers: Markers) -> list[str]:
    if (
        comparison.operator not in (">", "=")
        or comparison.negated
        or (comparison.operator == "=" and isinstance(comparison.standard, Quantity))
    ):
        raise lacking("that kind of comparison")
    standard = markers.nested.noun_phrase(comparison.standard, Markers(markers.passage), "oblique", "generic")
    if "it" in standard.kinds:
        raise lacking('a comparison with "it"')
    return [*(["aussi"] if comparison.operator == "=" else []), *quality, "que", *standard.words]


def placed(descriptions: Sequence[Meaning], noun: Phrase, markers: Markers) -> Placed:
    """Sort a noun's adjectives into those before it and those after, where they are joined by "et"."""
    before: list[str] = []
    classifying: list[str] = []
    after: list[list[str]] = []
    for description in sorted(_unlisted(descriptions), key=lambda each: _rank(each, noun, markers)):
        kinds = _sense(description, noun, markers).kinds if isinstance(description, Quality) else frozenset()
        if "before" in kinds and isinstance(description, Quality):
            *degrees, adjective = _agreeing(description, noun, markers)
            if all(degree in _SHORT_DEGREES for degree in degrees) and not (before and degrees):
                before += [*degrees, adjective]
                continue
        if "classifying" in kinds:
            classifying[:0] = predicative(description, noun, markers)
        else:
            after.append(predicative(description, noun, markers))
    for index, following in enumerate([*before[1:], noun.words[0]] if before else []):
        if not noun.agreement.plural and starts_with_vowel(following):
            before[index] = _BEFORE_VOWEL.get(before[index], before[index])
    return Placed(before, [*classifying, *(listed(after, "et") if after else [])])


def _rank(description: Meaning, noun: Phrase, markers: Markers) -> int:
    """Before a noun, size comes after opinion, and age last: "une jolie jeune femme"."""
    sense = _sense(description, noun, markers) if isinstance(description, Quality) else None
    return _NEAREST_THE_NOUN.get(sense.french, 0) if sense and "before" in sense.kinds else 0


def _unlisted(descriptions: Sequence[Meaning]) -> list[Meaning]:
    """Take "old, happy and ugly" apart, since French may put them on different sides of the noun."""
    return [
        part
        for each in descriptions
        for part in (
            _unlisted(each.members) if isinstance(each, Group) and each.connective == "and" else [each]
        )
    ]


def adverb(meaning: Meaning, markers: Markers) -> Word:
    if isinstance(meaning, Comparison) and meaning.quality is not None:
        words = _compared(meaning, [adverb(meaning.quality, markers).french], markers)
        return Word(" ".join(words), frozenset({"manner"}))
    if not isinstance(meaning, Quality):
        raise lacking("that kind of comparison")
    if meaning.concept == "many":
        meaning = replace(meaning, concept="a lot")
        if meaning.degree == "less":
            return Word("moins", frozenset({"manner"}))
    word = dictionary().adverbs.get(meaning.concept)
    if word is None or not meaning.known or meaning.degree in ("most", "least", "nth"):
        raise Lack(f'I have no French for "{meaning.word}" with that verb.')
    markers.passage.gloss(meaning.concept, word.french)
    return Word(" ".join(_graded(meaning, word.french)), word.kinds)
