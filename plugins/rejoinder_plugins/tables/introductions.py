"""Answers "who is X?" and "tell me about him" with X's own row."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rejoinder.plugin import Phrase
from rejoinder.selections import Field, Selection, Test
from rejoinder_plugins.tables.words.senses import Senses

_WORDS = "who is s 's was tell me us more about do you what know please can could i want to"
_ASKING = frozenset(_WORDS.split())


def introduced(phrases: Sequence[Phrase], senses: Senses, last: Selection | None) -> Selection | None:
    words = {phrase.start: phrase.text.lower() for phrase in phrases if phrase.part == "AnyWord"}
    for phrase in phrases:
        if (
            phrase.part not in ("Name", "Pronoun")
            or phrase.corrections
            or phrase.end <= max(words, default=0)
        ):
            continue
        before = [word for place, word in sorted(words.items()) if place < phrase.start]
        is_who = before[:1] == ["who"] and len(before) == 2
        is_about = before[-1:] in (["about"], ["know"]) and len(before) > 2
        if not (is_who or is_about) or not _ASKING.issuperset(before):
            continue
        if found := _named(phrase, senses) if phrase.part == "Name" else _pointed_at(phrase, senses, last):
            return found
    return None


def _named(phrase: Phrase, senses: Senses) -> Selection | None:
    """Only for a name that other tables refer to, as it would otherwise be taken for theirs."""
    namings = senses.namings(phrase.meaning)
    best = max((naming.score for naming in namings), default=0.0)
    tests = {naming.test for naming in namings if naming.score > best - 0.5}
    targets = senses.catalog.joins.targets
    own = {
        (targets.get(t.value, t.value), t.operand)
        for t in tests
        if isinstance(t, Test) and isinstance(t.value, Field)
    }
    if len(own) != 1:
        return None
    ((field, value),) = own
    if field not in targets.values() or field not in senses.schema.naming(field.table):
        return None
    return Selection(Field(field.table), _columns(field.table, senses), (Test(field, "=", value),))


def _columns(table: str, senses: Senses) -> tuple[Field, ...]:
    return tuple(column.field for column in senses.schema.tables[table].columns.values())


def _pointed_at(phrase: Phrase, senses: Senses, last: Selection | None) -> Selection | None:
    if last is None or last.groups or phrase.text.lower() not in ("him", "her"):
        return None
    table = senses.schema.tables[last.subject.table]
    return (
        replace(last, outputs=_columns(table.name, senses), whether=False) if table.is_a("person") else None
    )
