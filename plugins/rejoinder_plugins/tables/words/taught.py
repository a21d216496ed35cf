"""Lays the words that a conversation was taught over those of the data.

A taught word holds a Field, a measure, a Test for a value's name, a Rank for an adjective, or a tuple of
conditions for a filter, of which any one is meant.
"""

from __future__ import annotations

from collections.abc import Mapping
from copy import copy
from typing import Any

from rejoinder.selections import Derived, Field, Rank, Share, Summary, Test
from rejoinder.words import fold
from rejoinder_plugins.tables.general_words import singular
from rejoinder_plugins.tables.query.parts import fields_in
from rejoinder_plugins.tables.words.lexicon import Lexicon
from rejoinder_plugins.tables.words.names import Names, Naming

Taught = Mapping[str, Any]
Measure = Derived | Summary | Share
DEFINED = ("defined", 0.2)


def in_the_singular(phrase: str) -> str:
    return " ".join(map(singular, fold(phrase).split()))


def lexicon_with(taught: Taught, plain: Lexicon) -> Lexicon:
    nouns = {
        in_the_singular(word): [plain.term_for(meaning, [DEFINED])]
        for word, meaning in taught.items()
        if isinstance(meaning, Field | Measure)
    }
    scales = {word: [(rank, [DEFINED])] for word, rank in taught.items() if isinstance(rank, Rank)}
    filters = {word: meaning for word, meaning in taught.items() if isinstance(meaning, tuple)}
    hints = {word: frozenset([field]) for word, field in taught.items() if isinstance(field, Field)}
    known = copy(plain)
    known.terms = lambda phrase: nouns.get(phrase) or plain.terms(phrase)
    known.scales = lambda adjective: scales.get(adjective) or plain.scales(adjective)
    known.hinted = lambda word: hints.get(word) or plain.hinted(word)
    known.filters = {**plain.filters, **{in_the_singular(w): f for w, f in filters.items()}, **filters}
    return known


def names_with(taught: Taught, plain: Names) -> Names:
    values = {
        key: [Naming(fields_in(test)[0], test, [DEFINED])]
        for word, test in taught.items()
        if isinstance(test, Test)
        for key in (in_the_singular(word), word)
    }
    known = copy(plain)
    known.find = lambda key: values.get(key) or plain.find(key)
    return known
