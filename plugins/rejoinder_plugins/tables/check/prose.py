"""An everyday word that happens to be in somebody's comment is no request for those comments."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from rejoinder.plugin import Phrase
from rejoinder.selections import Field, Selection, Test
from rejoinder_plugins.spelling import is_real_word
from rejoinder_plugins.tables.catalog.measures import is_prose
from rejoinder_plugins.tables.query.parts import walk
from rejoinder_plugins.tables.words.senses import Senses

SEARCHING = (
    "about",
    "with",
    "without",
    "like",
    "called",
    "named",
    "titled",
    "regarding",
    "say",
    "says",
    "said",
)


def chance_finds(
    phrases: Sequence[Phrase], selection: Selection, senses: Senses, carried: Sequence[Selection]
) -> Iterator[Test]:
    earlier = [part for before in carried for part in walk(before) if isinstance(part, Test)]
    for test in walk(selection):
        if not (isinstance(test, Test) and isinstance(test.value, Field) and test.value.column):
            continue
        if test.operator not in ("=", "in", "mentions") or senses.catalog.is_anonymous:
            continue
        if is_prose(senses.schema.column(test.value)) and all(test.value != other.value for other in earlier):
            said = [p.text for p in phrases if _is_a_part_of(p, test, senses)]
            if said and all(map(_is_everyday, said)) and not _is_a_search(phrases, test.value, senses):
                yield test


def _is_a_part_of(phrase: Phrase, test: Test, senses: Senses) -> bool:
    namings = senses.namings(phrase.meaning) if phrase.part in ("N", "Name") else ()
    is_its_own = any(naming.test == test and naming.score < -0.5 for naming in namings)
    return is_its_own or (phrase.part == "AnyWord" and phrase.text == test.operand)


def _is_everyday(text: str) -> bool:
    return text.islower() and all(map(is_real_word, text.split()))


def _is_a_search(phrases: Sequence[Phrase], field: Field, senses: Senses) -> bool:
    return any(
        phrase.text.lower() in SEARCHING
        or (phrase.part == "V" and senses.text_operator(phrase.meaning.concept))
        or (
            phrase.part == "N"
            and any(t.field == field and t.score > -1 for t in senses.terms(phrase.meaning))
        )
        for phrase in phrases
    )
