"""Reads a header as people do: which of its words say what it holds, and which can go unsaid."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from rejoinder.selections import Field
from rejoinder_plugins.english.grammar import CLOSED_WORDS
from rejoinder_plugins.spelling import is_real_word
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.identifiers import is_question
from rejoinder_plugins.tables.catalog.schema import Schema, Table
from rejoinder_plugins.tables.general_words import FUNCTIONS, HEDGES, LINKING_WORDS, singular

_THE_WHOLE = frozenset({"all", "total", "overall"})
_CIRCUMSTANCES = frozenset({"with", "since", "before", "after"})
"""What follows one of these is not what the column holds: "years with manager" holds no manager."""
_PREPOSITIONS = _CIRCUMSTANCES | {"in", "at", "from", "on", "per", "to"}
_ASKING = frozenset({"ever", "currently", "usually", "please", "would", "following", "been", "you", "your"})


class Header(NamedTuple):
    field: Field
    words: tuple[str, ...]
    optional: frozenset[str]
    table_words: tuple[str, ...]
    heads: frozenset[str]
    """Any one of these says what it holds."""
    is_question: bool = False
    has_topic: bool = False
    """It starts with what it is about, as "Trams: Total Journeys" does."""

    @property
    def telling(self) -> list[str]:
        """The words that it can be found by."""
        return [word for word in self.words if not (self.is_question and word in self.optional)]

    @property
    def initials(self) -> set[str]:
        own = [word for word in self.words if word not in self.optional]
        spellings = (own, [word for word in own if word not in LINKING_WORDS])
        return {"".join(word[0] for word in words) for words in spellings if len(words) > 2}


def headers(schema: Schema) -> Iterator[Header]:
    for table in schema.tables.values():
        unbracketed = Counter(_unglossed(column) for column in table.columns.values())
        for column in table.columns.values():
            if is_question(column.label):
                yield _question(column, table)
            else:
                yield _name(column, table, schema, has_twin=unbracketed[_unglossed(column)] > 1)
        # In a file of the weather, "the weather" is its column of that name.
        is_a_column = table.noun == "row" and any(c.words == table.words for c in table.columns.values())
        if not (table.anonymous or is_a_column):
            yield _table(table, schema)


def _unglossed(column: Column) -> tuple[str, ...]:
    return tuple(word for word in column.words if word not in column.optional_words)


def _table(table: Table, schema: Schema) -> Header:
    """What a file's name has beyond the noun for its rows, such as a date, can go unsaid."""
    noun = schema.splitter.words(table.noun)
    if noun and noun != table.words and set(noun) <= set(table.words):
        return Header(
            Field(table.name), table.words, frozenset(table.words) - set(noun), (), frozenset(noun[-1:])
        )
    return Header(Field(table.name), table.words, frozenset(), (), frozenset(table.words[-1:]))


def _question(column: Column, table: Table) -> Header:
    """ "Do you ever smoke cigarettes?" goes by its verb, and a question with many answers by any word."""
    closed = {singular(word) for word in column.label.split() if word in CLOSED_WORDS}
    idle = frozenset(word for word in column.words if word in CLOSED_WORDS or word in _ASKING | closed)
    content = [word for word in column.words if word not in idle]
    heads = content[:1] if column.truth else content
    return Header(column.field, column.words, idle, table.words, frozenset(heads), is_question=True)


def _name(column: Column, table: Table, schema: Schema, has_twin: bool) -> Header:
    words = column.words
    # Between "Price (New)" and "Price (All)", only the second is plain "price".
    optional = set(column.optional_words & _THE_WHOLE if has_twin else column.optional_words)
    if words[-1] == "percent" and words[-2:-1] and words[-2].isdigit():
        optional.update(words[-2:])
    if len(words) > 2:
        optional.update(HEDGES.intersection(words[:-1]))
    own = [word for word in words if word not in optional and word not in column.optional_words] or words
    own = own[:-1] if len(own) > 1 and own[-1] in LINKING_WORDS else own
    heads = set() if _CIRCUMSTANCES.intersection(own[1:-1]) else {own[-1]}
    if len(own) > 1 and FUNCTIONS.get(own[-1]) in ("maximum", "minimum", "average", "median"):
        heads.add(own[-2])
    before = list(takewhile(lambda word: word not in _PREPOSITIONS, own))
    if 0 < len(before) < len(own):
        heads.add(
            next((word for word in reversed(before) if len(word) > 3 or is_real_word(word)), before[-1])
        )
    topic, colon, _ = column.label.partition(": ")
    has_topic = bool(colon) and "percent" not in words
    if words[-1] in column.optional_words and not has_twin and not column.unit:
        heads.add(words[-1])
    if has_topic:
        heads.update(schema.splitter.words(topic))
    return Header(
        column.field, words, frozenset(optional), table.words, frozenset(heads), has_topic=has_topic
    )
