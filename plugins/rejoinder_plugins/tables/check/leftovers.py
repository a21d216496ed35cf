"""What is left over when a sentence and a query are matched."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from typing import Any, NamedTuple

from rejoinder.meanings import Quality, Quantity
from rejoinder.plugin import Phrase
from rejoinder.selections import Field, Selection, Summary, Test, Window
from rejoinder.words import fold
from rejoinder_plugins.tables.check.claims import Claims
from rejoinder_plugins.tables.check.inventory import Inventory
from rejoinder_plugins.tables.check.neighbours import Neighbours
from rejoinder_plugins.tables.check.prose import chance_finds
from rejoinder_plugins.tables.general_words import FUNCTIONS, opposite
from rejoinder_plugins.tables.query.parts import fields_in, walk
from rejoinder_plugins.tables.words.senses import Senses

TAKING_AWAY = ("without", "correction", "instead")
AMOUNTS = ("Number", "Amount", "Date", "Range", "Age", "Time", "Clock", "Ordinal")
OPEN_ENDED = ("Operation", "WhPronoun", "WhAdverb", "V", "Adj", "Literal")
"""Words that can imply a column without naming it."""


class Leftovers(NamedTuple):
    words: tuple[str, ...] = ()
    """What was said, and has no part in the query."""
    parts: tuple[Any, ...] = ()
    """The conditions, groups and limit of the query that no word asked for."""

    def __bool__(self) -> bool:
        return bool(self.words or self.parts)


def check(
    phrases: Sequence[Phrase],
    selection: Selection,
    senses: Senses,
    carried: Sequence[Selection] = (),
    noted: Collection[str] = (),
) -> Leftovers:
    """`carried` is what a follow-up builds on. `noted` are words of which the reply says how it took them."""
    if not phrases:
        return Leftovers()
    takes_away = bool(carried) and any(
        p.part in ("Not", "Except") or p.meaning in TAKING_AWAY for p in phrases
    )
    query = Inventory([selection, *carried] if takes_away else [selection], senses.catalog)
    near = Neighbours(phrases)
    words = _unmatched(phrases, Claims(near, query, senses, takes_away), noted)
    words = words or list(_ungrouped(phrases, near, query, senses))
    parts = (
        *_unasked(phrases, selection, senses, carried),
        *chance_finds(phrases, selection, senses, carried),
    )
    return Leftovers(tuple(words), parts)


def _unmatched(phrases: Sequence[Phrase], claims: Claims, noted: Collection[str]) -> list[str]:
    """The fewest words that are left when the rest are covered by phrases whose claims hold."""
    length = max(phrase.end for phrase in phrases)
    tokens = {phrase.start: phrase.text for phrase in phrases if phrase.part in ("AnyWord", "Mark")}
    excused = {word for phrase in noted for word in re.split(r"\W+", fold(phrase))}
    excused |= {fold(piece) for phrase in noted for piece in re.findall(r"\d+|[^\W\d]+", phrase)}
    ending: list[list[Phrase]] = [[] for _ in range(length + 1)]
    for phrase in phrases:
        ending[phrase.end].append(phrase)
    fewest: list[tuple[int, ...]] = [()]
    for end in range(1, length + 1):
        best = fewest[-1] if fold(tokens.get(end - 1, "")) in excused else (*fewest[-1], end - 1)
        for phrase in ending[end]:
            if len(fewest[phrase.start]) < len(best) and claims.holds(phrase):
                best = fewest[phrase.start]
        fewest.append(best)
    runs: list[list[str]] = []
    for place in fewest[-1]:
        if place - 1 not in fewest[-1]:
            runs.append([])
        runs[-1].append(tokens.get(place, ""))
    return [" ".join(run) for run in runs]


def _ungrouped(
    phrases: Sequence[Phrase], near: Neighbours, query: Inventory, senses: Senses
) -> Iterator[str]:
    """Each "by X" or "each X" for which the query has no group, key or test."""
    for marker in phrases:
        is_each = (marker.part, marker.meaning) in (("P", "per"), ("Quantifier", "each"))
        is_each &= not near.follows_word(marker, "than")
        is_by = (marker.part, marker.meaning) == ("P", "by")
        if not ((is_each or is_by) and query.is_summarised or is_each and query.whole.best is not None):
            continue
        if any(
            p.start < marker.start < p.end and p.part in ("N", "Name", "Operation")
            for p in phrases
            if p.score > -1
        ):
            continue
        if marker.meaning == "each" and _ends_the_line(marker, phrases) and _is_one_count(query):
            yield marker.text
        best = query.whole.best
        if (
            is_each
            and best is not None
            and not best.within
            and len(query.whole.groups) > 1
            and marker.meaning == "each"
        ):
            # One winner is not the winner in each.
            yield marker.text
        place = marker.end
        while nouns := [p for p in near.starting[place] if _is_a_column(p, senses)]:
            named = {f for p in nouns for t in senses.terms(p.meaning) for f in fields_in(t.value or t.field)}
            longest = max(nouns, key=lambda noun: noun.end)
            is_a_time = all(f.column and senses.schema.column(f).is_time for f in named)
            if not (
                _is_a_key(named, query, is_each or is_a_time) or _is_a_period(near.starting[place], query)
            ):
                is_first = place == marker.end
                is_a_modifier = is_first and near.precedes(longest, "N") and query.is_grouped
                are_labels = all(f.column and not senses.schema.column(f).is_measure for f in named)
                if not is_a_modifier and (is_first or (are_labels and named.isdisjoint(query.tested))):
                    yield f"{marker.text} {longest.text}"
                break
            place = max((p.end for p in near.starting[longest.end] if p.part == "And"), default=-1)


def _ends_the_line(marker: Phrase, phrases: Sequence[Phrase]) -> bool:
    return all(p.text.lower() == "one" for p in phrases if p.start >= marker.end and p.text.isalnum())


def _is_one_count(query: Inventory) -> bool:
    return query.uses("count") and not (query.is_grouped or query.uses("average", "/"))


def _is_a_column(phrase: Phrase, senses: Senses) -> bool:
    """In "by sum of sales", the sum is no column, though one may be called total."""
    return (
        phrase.part == "N" and phrase.meaning.concept not in FUNCTIONS and bool(senses.terms(phrase.meaning))
    )


def _is_a_period(phrases: Sequence[Phrase], query: Inventory) -> bool:
    is_said = any(phrase.part == "Operation" and phrase.meaning.startswith("period") for phrase in phrases)
    return is_said and query.is_grouped and (query.has_times or query.uses("hour"))


def _is_a_key(named: set[Field], query: Inventory, is_each: bool) -> bool:
    tables = {Field(key.table) for key in query.keys}
    if not named.isdisjoint(query.keys | tables) or any(Field(field.table) in query.keys for field in named):
        return True
    if is_each:
        return Field(query.whole.subject.table) in named and query.uses("average")
    return not named.isdisjoint(query.tested) or any(not field.column for field in named)


def _unasked(
    phrases: Sequence[Phrase], selection: Selection, senses: Senses, carried: Sequence[Selection]
) -> Iterator[Any]:
    numbers = {phrase.meaning.number for phrase in phrases if isinstance(phrase.meaning, Quantity)}
    limits = {getattr(part, "limit", None) for before in carried for part in walk(before)}
    if selection.limit not in (None, 1, *numbers, *limits):
        yield selection.limit
    yield from _worked_out_again(selection, senses)
    earlier = {field for before in carried for part in walk(before) for field in fields_in(part)}
    tests = [
        p for p in walk(selection) if isinstance(p, Test) and isinstance(p.operand, int | float | str | tuple)
    ]
    doubted = [part for part in (*tests, *selection.groups) if earlier.isdisjoint(fields_in(part))]
    pointed = _pointed_at(phrases, senses) if doubted else set()
    is_open = any(phrase.part in OPEN_ENDED and phrase.score > -1 for phrase in phrases)
    for part in (part for part in doubted if pointed.isdisjoint(fields_in(part))):
        if isinstance(part, Test):
            operand = part.operand[0] if type(part.operand) is tuple else part.operand
            is_a_name = isinstance(operand, str) and not operand[:1].isdigit() and operand[:1] not in "-@"
            if not is_a_name and any(
                p.part in AMOUNTS or (p.part in OPEN_ENDED and operand in (0, 1)) for p in phrases
            ):
                continue
            if (
                not any(fold(phrase.text) == fold(str(operand)) for phrase in phrases)
                and part.operator != "starts"
            ):
                yield part
        elif not is_open and all(
            field.table != other.table for field in fields_in(part) for other in pointed
        ):
            yield part


def _worked_out_again(selection: Selection, senses: Senses) -> Iterator[Window]:
    """A share of percentages or of single rows, or a rank within one rank: the word meant some column."""
    units = senses.catalog.source.units
    tests = (c for c in selection.conditions if isinstance(c, Test) and c.operator == "=")
    pinned = [senses.schema.column(field) for test in tests for field in fields_in(test) if field.column]
    for window in (part for part in walk(selection) if isinstance(part, Window)):
        is_of_percentages = any(units.get(field) == "%" for field in fields_in(window.of))
        is_of_ones = window.of == Summary("count", Field(selection.subject.table)) and any(
            isinstance(group, Field) and group.table == selection.subject.table and _is_unique(group, senses)
            for group in selection.groups
        )
        is_idle = {"share": is_of_percentages or is_of_ones, "rank": any(c.is_rank for c in pinned)}
        if is_idle.get(window.function):
            yield window


def _is_unique(field: Field, senses: Senses) -> bool:
    return bool(field.column) and senses.schema.column(field).unique


def _pointed_at(phrases: Sequence[Phrase], senses: Senses) -> set[Field]:
    """The tables and columns that any word could be about."""
    parts: list[Any] = []
    for phrase in phrases:
        meaning = phrase.meaning
        if phrase.part in ("N", "Name"):
            parts += [term.value or term.field for term in senses.terms(meaning)]
            parts += [naming.test for naming in senses.namings(meaning)]
        if phrase.part in ("N", "V") or isinstance(meaning, Quality):
            for word in filter(None, (meaning.concept, opposite(meaning.concept))):
                parts += [
                    *senses.catalog.lexicon.hinted(word),
                    *(c for _, c in senses.states(word, phrase.text)),
                ]
    found = {field for part in parts for field in fields_in(part)}
    targets = senses.catalog.joins.targets
    return found | {source for source, target in targets.items() if target in found}
