"""What an unknown phrase might mean. These are only offered: the best is too often wrong to answer by."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from heapq import nsmallest
from typing import Any, NamedTuple

from rejoinder.selections import Field, Test
from rejoinder.words import fold, similarities
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.measures import is_yes_or_no
from rejoinder_plugins.tables.general_words import LINKING_WORDS, singular
from rejoinder_plugins.tables.learning import likeness
from rejoinder_plugins.tables.learning.glossary import described
from rejoinder_plugins.tables.learning.likeness import FAINT, NEAR, TIED
from rejoinder_plugins.tables.words import everyday
from rejoinder_plugins.tables.words.computed import has_an_amount
from rejoinder_plugins.tables.words.taught import in_the_singular
from rejoinder_plugins.tables.words.worded import WordedCatalog

MODEL_SHARE, MODEL_STRETCH = 0.6, 1.3
"""The model's similarities run lower than our own."""
MOST_CATEGORIES, MOST_VALUES, MOST_SEEN_BY_THE_MODEL = 300, 2000, 300
FEW_CATEGORIES, FEW_CODES = 15, 6
FAR_BEHIND = 0.35
LESS_LIKELY = 0.8
"""A word is less often for a value or a key than for a table or any other column."""
_KEYS = ("id", "number", "code", "identifier", "reference")
_SORTS = ("type", "category", "class", "group", "segment", "status")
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
    holds: Column | None = None

    @property
    def is_a_value(self) -> bool:
        return isinstance(self.meaning, Test)


class _Phrase(NamedTuple):
    said: str
    words: list[str]
    unknown: list[str]
    is_a_name: bool


class Guesser:
    def __init__(self, catalog: WordedCatalog) -> None:
        self._catalog, self._schema = catalog, catalog.schema

    def guesses(self, said: str, unknown: str, is_a_name: bool) -> list[Guess]:
        """For a phrase with some `unknown` words in it, likeliest first. None, unless one is near."""
        words = [word for word in in_the_singular(said).split() if word not in LINKING_WORDS]
        is_an_attribute = everyday.is_an_attribute(said)
        phrase = _Phrase(said, words, in_the_singular(unknown).split(), is_a_name)
        targets = (t for t in self._targets if words and not (is_an_attribute and t.is_a_value))
        if everyday.is_an_amount(said):
            targets = (t for t in targets if self._can_be_an_amount(t))
        scored = [(like, target) for target in targets if (like := _likeness(phrase, target)) is not None]
        scored = sorted(scored, key=lambda pair: -pair[0])[:MOST_SEEN_BY_THE_MODEL]
        if not scored or scored[0][0] < (TIED if is_an_attribute else NEAR):
            return []
        if (model := similarities(said.lower(), [" ".join(t.words) for _, t in scored])) is not None:
            scored = [
                (max(own + MODEL_SHARE * (MODEL_STRETCH * like - own), min(own, FAINT)), target)
                for (own, target), like in zip(scored, model, strict=True)
            ]
            scored.sort(key=lambda pair: -pair[0])
        least = max(FAINT, scored[0][0] - FAR_BEHIND)
        return [Guess(like, target.meaning, target.label) for like, target in scored if like >= least]

    def _can_be_an_amount(self, target: _Target) -> bool:
        if target.holds is not None:
            return target.holds.kind != "text"
        meaning = target.meaning
        is_a_table = isinstance(meaning, Field) and not meaning.column
        return not is_a_table or has_an_amount(self._schema.tables[meaning.table])

    @cached_property
    def _targets(self) -> list[_Target]:
        found = []
        for table in self._schema.tables.values():
            if not table.anonymous:
                found.append(_Target(Field(table.name), table.nouns, table.words))
            for column in table.columns.values():
                words = tuple(w for w in column.words if w not in LINKING_WORDS) or column.words
                found.append(_Target(column.field, self._label(column), words, table.words, holds=column))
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
        is_plain = len(self._schema.tables) == 1 or column.called.startswith(table.noun)
        return column.called if is_plain else f"{table.noun}'s {column.called}"

    def _values(self, column: Column) -> Iterator[_Target]:
        if column.kind != "text" or len(column.sample) > MOST_CATEGORIES:
            return
        spellings = [others for key, others in general.SAME_VALUES.items() if key.intersection(column.words)]
        is_a_name = len(column.sample) > FEW_CATEGORIES or column.is_a("person") or column.is_a("place")
        is_a_name |= column.unique and (len(column.sample) > FEW_CODES or "name" in column.words)
        has_codes = len(column.sample) <= FEW_CODES and not column.unique
        for value in sorted(cell for cell in column.sample if isinstance(cell, str) and len(cell) < 60):
            key = fold(value)
            full = next((others[key][0] for others in spellings if key in others and len(key) < 3), key)
            words = tuple(singular(word) for word in full.split() if word not in LINKING_WORDS)
            if words and (len(full) > 1 or has_codes):
                test, label = Test(column.field, "=", value), f"{self._label(column)} is {value}"
                yield _Target(test, label, words, column.words, is_a_name or len(words) > 2)


def _by_what_it_holds(noun: str, column: Column) -> float:
    if column.kind != "text" or column.is_code:
        return 0.0
    cells = [fold(cell).split() for cell in nsmallest(FEW_CODES, map(str, column.sample))]
    by_cells = (
        likeness.as_a_kind(noun, [singular(words[end]) for words in cells if words]) for end in (0, -1)
    )
    # A customer type holds no customers.
    is_of_its_class = column.words[-1] not in _SORTS and any(
        noun in (kind, *general.CLASSES[kind]) and column.is_a(kind) for kind in ("person", "place")
    )
    return max(NEAR * is_of_its_class, *by_cells)


def _likeness(phrase: _Phrase, target: _Target) -> float | None:
    """None where sense counts for nothing, even the model's: Germany is no way to say France."""
    said, words, unknown, is_a_name = phrase
    name, is_all_unknown = " ".join(target.words), unknown == words
    like = 0.0
    if is_all_unknown and (target.is_a_value or len(words) == 1):
        like = likeness.in_letters(said, name, is_a_code=target.is_a_value and not target.is_a_name)
    if target.holds is not None:
        like = max(like, likeness.as_a_code(words, name))
        like = max(
            like, _by_what_it_holds(words[-1], target.holds) if is_all_unknown and not is_a_name else 0.0
        )
    is_out = target.is_a_name or (is_a_name and target.is_a_value)
    if is_out or not (is_all_unknown or likeness.has_a_place_for(unknown, words, target.words)):
        return like if like >= FAINT else None
    is_less_likely = target.is_a_value or is_a_name or (target.words[-1] == "id" and words[-1] not in _KEYS)
    is_a_table = isinstance(target.meaning, Field) and not target.meaning.column
    is_less_likely |= is_a_table and everyday.is_an_attribute(said)
    return max(like, likeness.in_sense(words, target.words, target.around) * (LESS_LIKELY**is_less_likely))
