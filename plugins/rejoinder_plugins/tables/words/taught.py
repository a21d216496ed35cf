"""Looks a phrase up among the words that this conversation was taught, and then in the data.

A taught word holds a Field, a Derived for a measure, a Test for a value's name, or a tuple of conditions
for a filter.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from rejoinder.selections import Condition, Derived, Field, Test
from rejoinder_plugins.tables.query.parts import fields_in
from rejoinder_plugins.tables.words.lexicon import Term
from rejoinder_plugins.tables.words.names import Naming
from rejoinder_plugins.tables.words.worded import WordedCatalog

Taught = Mapping[str, Any]
DEFINED = ("defined", 0.2)


def terms(phrase: str, catalog: WordedCatalog, taught: Taught) -> list[Term]:
    """What a noun phrase, in the singular, may name, likeliest first."""
    meaning = taught.get(phrase)
    if isinstance(meaning, Field):
        return [Term(meaning, [DEFINED])]
    if isinstance(meaning, Derived):
        return [Term(Field(_grain(meaning, catalog)), [DEFINED], value=meaning)]
    return catalog.lexicon.terms(phrase)


def namings(key: str, catalog: WordedCatalog, taught: Taught) -> list[Naming]:
    """The values that a folded name may stand for."""
    if isinstance(meaning := taught.get(key), Test):
        return [Naming(fields_in(meaning)[0], meaning, [DEFINED])]
    return catalog.names.find(key)


def filters(word: str, catalog: WordedCatalog, taught: Taught) -> Sequence[Condition]:
    """The conditions that a word was defined as, in the chat or in a vocabulary file. Any one is meant."""
    meaning = taught.get(word)
    return meaning if isinstance(meaning, tuple) else catalog.definition.filters.get(word, ())


def _grain(measure: Derived, catalog: WordedCatalog) -> str:
    """Of the tables that a measure draws on, the one with a single row of each of the others."""
    tables = list(dict.fromkeys(field.table for field in fields_in(measure)))
    return min(tables, key=lambda own: sum(catalog.joins.is_to_many(own, other) for other in tables))
