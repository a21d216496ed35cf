"""What an unknown phrase might mean. These are only offered: the best is too often wrong to answer by."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from rejoinder.selections import Field, Test
from rejoinder.words import fold, similarities
from rejoinder_plugins.english.inflection import verb_forms
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.measures import is_yes_or_no
from rejoinder_plugins.tables.general_words import LINKING_WORDS, SLIGHT, root, singular
from rejoinder_plugins.tables.learning.glossary import described
from rejoinder_plugins.tables.words import everyday, thesaurus
from rejoinder_plugins.tables.words.taught import in_the_singular
from rejoinder_plugins.tables.words.worded import WordedCatalog

NEAR = 0.3
"""Likeness runs from 0 to 1. Below this, nothing is offered."""
CLOSE = 0.8
REMOTE = 2.8
MODEL_SHARE = 0.6
MOST_CATEGORIES, MOST_VALUES, MOST_SEEN_BY_THE_MODEL = 300, 2000, 300
FEW_CATEGORIES = 15
KEY_DOUBT = 0.3
_KEYS = ("id", "number", "code", "identifier", "reference")
MEASURES = ("revenue", "profit", "margin")


class Guess(NamedTuple):
    likeness: float
    meaning: Any
    label: str


class _Target(NamedTuple):
    meaning: Any
    label: str
    words: tuple[str, ...]
    around: tuple[str, ...] = ()
    """The words of its table, or for a value, of its column."""
    is_a_name: bool = False
    """It is one of many values, so only its spelling can show that it is meant."""


class Guesser:
    def __init__(self, catalog: WordedCatalog) -> None:
        self._catalog, self._schema = catalog, catalog.schema

    def guesses(self, said: str, unknown: str, is_a_name: bool) -> list[Guess]:
        """For a phrase with some `unknown` words in it, likeliest first.

        A name is never like another name: France is no way to say Germany.
        """
        words = [singular(word) for word in fold(said).split() if word not in LINKING_WORDS]
        if not words:
            return []
        scored, strange = [], in_the_singular(unknown).split()
        for target in self._targets:
            is_a_value = isinstance(target.meaning, Test)
            likeness = (
                _as_a_short_form(said, target)
                if strange == words and (is_a_value or len(words) == 1)
                else 0.0
            )
            by_sense = not (target.is_a_name or is_a_name and is_a_value)
            by_sense = by_sense and (strange == words or _has_a_place_for(strange, words, target))
            if by_sense:
                likeness = max(likeness, _in_sense(words, target) * (0.8 if is_a_value or is_a_name else 1))
                likeness *= 1 - KEY_DOUBT * (target.words[-1] == "id" and words[-1] not in _KEYS)
            if likeness >= NEAR or by_sense:
                scored.append((likeness, target))
        scored.sort(key=lambda pair: -pair[0])
        if not scored or scored[0][0] < NEAR:
            return []
        scored = scored[:MOST_SEEN_BY_THE_MODEL]
        if (model := similarities(said.lower(), [" ".join(t.words) for _, t in scored])) is not None:
            scored = [
                (max(own * (1 - MODEL_SHARE) + MODEL_SHARE * 1.3 * like, min(own, NEAR)), target)
                for (own, target), like in zip(scored, model, strict=True)
            ]
            scored.sort(key=lambda pair: -pair[0])
        return [Guess(likeness, t.meaning, t.label) for likeness, t in scored if likeness >= NEAR]

    @cached_property
    def _targets(self) -> list[_Target]:
        found = []
        for table in self._schema.tables.values():
            if not table.anonymous:
                found.append(_Target(Field(table.name), table.nouns, table.words))
            for column in table.columns.values():
                words = tuple(w for w in column.words if w not in LINKING_WORDS) or column.words
                found.append(_Target(column.field, self._label(column), words, table.words))
                if is_yes_or_no(column):
                    yes = Test(column.field, "in", column.truth or (1,))
                    label = f"{self._label(column)} is {(column.truth or (1,))[0]}"
                    found.append(_Target((yes,), label, words, table.words))
        for name in MEASURES:
            for term in self._catalog.lexicon.terms(name)[:1]:
                if term.value is not None:
                    found.append(_Target(term.value, described(term.value, self._schema), (name,)))
        columns = sorted(self._schema.columns(), key=lambda column: len(column.sample))
        return found + [target for column in columns for target in self._values(column)][:MOST_VALUES]

    def _label(self, column: Column) -> str:
        table = self._schema.tables[column.field.table]
        is_plain = len(self._schema.tables) == 1 or column.label.startswith(table.noun)
        return column.label if is_plain else f"{table.noun}'s {column.label}"

    def _values(self, column: Column) -> Iterator[_Target]:
        if column.kind != "text" or len(column.sample) > MOST_CATEGORIES:
            return
        spellings = [others for key, others in general.SAME_VALUES.items() if key.intersection(column.words)]
        is_a_name = len(column.sample) > FEW_CATEGORIES or column.is_a("person") or column.is_a("place")
        is_a_name |= column.unique and column.field.column in self._schema.tables[column.field.table].naming
        is_a_name |= (
            column.unique and len(column.sample) > FEW_CATEGORIES // 3 or column.is_code and column.unique
        )
        for value in sorted(cell for cell in column.sample if isinstance(cell, str) and len(cell) < 60):
            key = fold(value)
            full = next((others[key][0] for others in spellings if key in others and len(key) < 3), key)
            if words := tuple(singular(word) for word in full.split() if word not in LINKING_WORDS):
                test, label = Test(column.field, "=", value), f"{self._label(column)} is {value}"
                yield _Target(test, label, words, column.words, is_a_name)


def _has_a_place_for(strange: Sequence[str], said: Sequence[str], target: _Target) -> bool:
    """To call blue books "books" would only hide that nothing is known of "blue"."""
    known = [word for word in said if word not in strange]
    free = [other for other in target.words if all(_likeness(word, other) < CLOSE for word in known)]
    is_whole = _likeness(" ".join(said), " ".join(target.words)) >= NEAR and thesaurus.has(" ".join(said))
    return bool(free) and (
        is_whole or any(_likeness(word, other) >= NEAR for word in strange for other in free)
    )


def _in_sense(said: Sequence[str], target: _Target) -> float:
    """How much of what was said the target's words account for, and how much of them it does."""
    whole = _likeness(" ".join(said), " ".join(target.words)) if len(said) + len(target.words) > 2 else 0.0
    own = [max(_likeness(word, other) for other in target.words) for word in said]
    placed = [max(like, 0.8 * (word in target.around)) for word, like in zip(said, own, strict=True)]
    covered = [
        max(0.7 * (other in SLIGHT or other in target.around), *(_likeness(word, other) for word in said))
        for other in target.words
    ]
    strength = (sum(placed) + own[-1]) / (len(said) + 1)
    coverage = (sum(covered) + covered[-1]) / (len(covered) + 1)
    return max(whole, strength * min(1.0, 0.55 + 0.45 * coverage / max(*own, 0.01)))


@lru_cache(maxsize=50_000)
def _likeness(word: str, other: str) -> float:
    if word == other:
        return 1.0
    if root(word) == root(other):
        return 0.85
    if other in (*general.SYNONYMS.get(word, ()), *everyday.equivalents(word)):
        return 0.85
    forms = dict.fromkeys((word, *(lemma for lemma, _ in verb_forms(word)[:1])))
    is_tied = other in (*everyday.loosely_tied_to(word), *general.NARROWER.get(word, ())) or any(
        other in (*general.RELATED.get(form, ()), *everyday.pointed_to_by(form)) for form in forms
    )
    is_part = min(len(word), len(other)) > 3 and (word in other or other in word)
    distance = min(thesaurus.distance(form, other) for form in forms)
    like = max(0.0, 0.85 * (1 - distance / REMOTE))
    return max(like, 0.55 + 0.3 * like if is_tied else 0.0, 0.5 * is_part, _in_spelling(word, other))


def _in_spelling(word: str, other: str) -> float:
    from rapidfuzz import fuzz

    return max(0.0, fuzz.ratio(word, other) / 100 - 0.6) * 2 if min(len(word), len(other)) > 3 else 0.0


def _as_a_short_form(said: str, target: _Target) -> float:
    """Either may be the other's initials or its start, or they may be spelt nearly alike."""
    key, own = fold(said), " ".join(target.words)
    if key[0] != own[0]:
        return 0.0
    short, long = sorted((key, own), key=len)
    letters, words = short.replace(" ", ""), [word for word in long.split() if word not in LINKING_WORDS]
    initials = "".join(word[0] for word in words)
    if len(words) > 1 and letters == initials:
        return 0.9
    if (
        len(words) > 1
        and len(letters) > 1
        and said[0].isupper()
        and (initials.startswith(letters) or letters.startswith(initials))
    ):
        return 0.5 if len(letters) < 5 else 0.0
    is_a_code = isinstance(target.meaning, Test) and (short == own and not target.is_a_name or said.isupper())
    if long.startswith(short) and (len(short) > 2 or is_a_code) and len(words) < 3:
        return 0.4 if len(short) == 1 else 0.65
    rest = iter(long)
    if 1 < len(letters) < 5 and is_a_code and long[0] == short[0] and all(c in rest for c in letters):
        return 0.45
    return _in_spelling(key, own)
