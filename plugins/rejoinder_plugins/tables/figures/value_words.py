"""The items for a word that names a value in the data, and how likely each is."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from rejoinder.meanings import Thing
from rejoinder.plugin import Phrase
from rejoinder.selections import Field, Junction
from rejoinder.words import fold
from rejoinder_plugins.tables.figures.column_words import MOST_SENSES, OF_A_VIEW, OWN_SHARE, SECONDARY
from rejoinder_plugins.tables.figures.function_words import Option
from rejoinder_plugins.tables.figures.items import Item
from rejoinder_plugins.tables.query.parts import fields_in
from rejoinder_plugins.tables.words.names import Naming
from rejoinder_plugins.tables.words.senses import Senses

Nouns = Sequence[tuple[Phrase, set[Field]]]
"""The sentence's nouns, each with the columns that it may name."""


def value_options(phrase: Phrase, thing: Thing, senses: Senses, nouns: Nouns) -> Iterator[Option]:
    def is_in_a_view(naming: Naming) -> bool:
        return senses.schema.tables[naming.field.table].is_view

    namings = senses.namings(thing)
    best = max((naming.score for naming in namings), default=0.0)
    before = set().union(*(fields for noun, fields in nouns if 0 <= phrase.start - noun.end <= 1))
    if twins := [n for n in namings if isinstance(n.test, Junction) and n.test.connective == "or"]:
        # A team plays whether at home or away, unless a word says which.
        after = set().union(*(fields for noun, fields in nouns if noun.start >= phrase.end))
        halves = set(fields_in(twins[0].test)) - before - after
        namings = [n for n in namings if n in twins or n.field not in halves]
    namings = sorted(namings, key=lambda n: (n.field not in before, is_in_a_view(n), -n.score))
    for naming in namings[:MOST_SENSES]:
        # After its column's name, even "a" or "no" is a value.
        is_introduced = naming.field in before and not phrase.corrections
        score = max(phrase.score, -0.2) if is_introduced else phrase.score
        score += (OWN_SHARE - 1) * best + naming.score + OF_A_VIEW * is_in_a_view(naming)
        score -= 0.4 * (not is_introduced and senses.schema.column(naming.field).words[0] in SECONDARY)
        # A word that starts one name, and is nothing else, can only be that name.
        score -= 0.6 * best * (len(namings) == 1 and _starts_one(naming, phrase.text))
        yield score, (Item("test", naming.test, phrase.text, thing.plural, how="value"),)


def _starts_one(naming: Naming, said: str) -> bool:
    operand = getattr(naming.test, "operand", None)
    return isinstance(operand, str) and fold(operand).startswith(f"{fold(said)} ")
