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
from rejoinder_plugins.tables.catalog.schema import Schema
from rejoinder_plugins.tables.general_words import singular
from rejoinder_plugins.tables.query.parts import fields_in
from rejoinder_plugins.tables.words.lexicon import Lexicon
from rejoinder_plugins.tables.words.names import Names, Naming
from rejoinder_plugins.tables.words.terms import Term

Taught = Mapping[str, Any]
Measure = Derived | Summary | Share
DEFINED = ("defined", 0.2)


def in_the_singular(phrase: str) -> str:
    return " ".join(map(singular, fold(phrase).split()))


def lexicon_with(taught: Taught, plain: Lexicon, schema: Schema) -> Lexicon:
    nouns = {in_the_singular(w): m for w, m in taught.items() if isinstance(m, Field | Measure)}
    own_names = {w: " ".join(_words_of(m, schema)) for w, m in nouns.items() if isinstance(m, Field)}

    def terms(phrase: str) -> list[Term]:
        if (meaning := nouns.get(phrase)) is None:
            # Once a punter is a customer, a punter id is a customer id.
            padded = f" {phrase} "
            reworded = (
                padded.replace(f" {w} ", f" {n} ") for w, n in own_names.items() if f" {w} " in padded
            )
            found = [term for other in reworded for term in plain.terms(other.strip())]
            return sorted([*found, *plain.terms(phrase)], key=lambda term: -term.score)
        if isinstance(meaning, Field) and not meaning.column:
            columns = [term for term in plain.terms(own_names[phrase]) if term.field.column]
            return [Term(meaning, [DEFINED, ("name: table", 0.0)]), *columns]
        return [plain.term_for(meaning, [DEFINED, ("name: whole", 0.0)])]

    scales = {word: [(rank, [DEFINED])] for word, rank in taught.items() if isinstance(rank, Rank)}
    filters = {word: meaning for word, meaning in taught.items() if isinstance(meaning, tuple)}
    hints = {word: frozenset([field]) for word, field in taught.items() if isinstance(field, Field)}
    known = copy(plain)
    known.terms = terms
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
    others = {key for word in taught for key in (in_the_singular(word), word)}

    def find(key: str) -> list[Naming]:
        if key in others and key not in values:
            return [naming for naming in plain.find(key) if naming.score == 0]
        return values.get(key) or plain.find(key)

    known = copy(plain)
    known.find = find
    return known


def _words_of(field: Field, schema: Schema) -> tuple[str, ...]:
    return schema.column(field).words if field.column else schema.tables[field.table].words
