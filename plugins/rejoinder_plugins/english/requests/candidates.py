"""For one verb, each phrase of a line with each role that it could fill."""

from __future__ import annotations

from collections.abc import Iterator

from rejoinder_plugins.english.requests import quantities
from rejoinder_plugins.english.requests.frames import Part, holding
from rejoinder_plugins.english.requests.items import DENIED, FRAME, NOUN, Item, lists
from rejoinder_plugins.english.requests.line import Line
from rejoinder_plugins.english.requests.markers import DETERMINERS, Marking
from rejoinder_plugins.english.requests.names import open_names
from rejoinder_plugins.english.requests.qualifiers import qualifiers
from rejoinder_plugins.english.requests.references import references
from rejoinder_plugins.english.requests.texts import texts
from rejoinder_plugins.english.requests.values import Value

DESCRIBES_A_THING = 1.5
_CONTAINING = frozenset({"to", "on", "in", "into", "onto", "from", "of", "off"})
_AFTER_A_DENIAL = frozenset({"a", "an", "any", "be", "to", "need", "want", "for", "have"})


def candidates(marking: Marking) -> list[Item]:
    items = list(_frames(marking))
    for part in sorted(marking.form.parts, key=lambda part: part.type == "text"):
        items += list(texts(marking, part, items)) if part.type == "text" else _fillers(marking, part)
    if marking.is_correction:
        denied = [item for item in items if marking.line.key(item.start - 1) == "not" and item.meaning]
        items += [Item(item.start - 1, item.end, DENIED, cost=0.5) for item in denied]
    return [item for item in items if marking.claimed.isdisjoint(range(item.start, item.end))]


def _frames(marking: Marking) -> Iterator[Item]:
    line = marking.line
    for start, end, cost, corrections in line.find(marking.form.nouns):
        yield Item(start, end, NOUN, None, cost - 0.3 * (end - start), corrections)
    for start, end, cost, corrections in line.find(n for s in line.sorts.values() for n in s.collectives):
        start -= line.key(start - 1) in DETERMINERS
        if line.key(start - 1) in _CONTAINING:
            yield Item(start - 1, end, FRAME, None, cost - 0.3, corrections)
    for start, end, cost, corrections in line.of_class("idle", "light", "plan", "courtesy", "adverb"):
        # "20 km" is no slip for "20 am".
        if cost and not marking.form.has_text and start - 1 not in line.numbers:
            yield Item(start, end, FRAME, None, cost + 0.4, corrections)


def _fillers(marking: Marking, part: Part) -> Iterator[Item]:
    if part.type == "name":
        yield from open_names(marking, part)
    if part.type == "flag":
        yield from _flags(marking.line, part)
    for value in _values(marking, part):
        is_counted = value.kind == quantities.COUNTED
        if fit := (0.0, value.start) if is_counted else marking.fit(part, value.start, value.end):
            cost = value.cost + fit[0] + DESCRIBES_A_THING * _describes_a_thing(marking, part, value)
            yield Item(fit[1], value.end, part.role, value.meaning, cost, value.corrections)


def _describes_a_thing(marking: Marking, part: Part, value: Value) -> bool:
    """In "move the Monday meeting", the day says which meeting, and not where it goes."""
    line = marking.line
    after = value.end + (line.key(value.end) == "'s")
    sorts = (line.sorts[p.kind] for p in marking.form.parts if p.type == "things" and p.kind != part.kind)
    return not part.required and any(
        after in line.covered(sort.nouns) and any(q.end == after for q in qualifiers(line, sort))
        for sort in sorts
    )


def _values(marking: Marking, part: Part) -> list[Value]:
    line = marking.line
    values = [value for value in line.values if value.kind == part.kind]
    if marking.form.has_text:
        # "Monday's meeting" is part of the text.
        values = [value for value in values if line.key(value.end) != "'s"]
    match part.type:
        case "things":
            values = list(references(marking, part))
        case "count":
            values += quantities.counts(marking, part)
        case "number":
            values = list(quantities.levels(line))
        case "date":
            values += quantities.bare_days(marking, part)
        case "money":
            values += quantities.bare_sums(line)
        case "time":
            values += quantities.bare_hours(marking, part)
            values = [quantities.in_its_half(marking, value) for value in values]
    return [*values, *lists(line, values)] if part.type in ("things", "date", "own") else values


def _flags(line: Line, part: Part) -> Iterator[Item]:
    for words, holds in ((part.words, True), (part.opposites, False)):
        for start, end, cost, corrections in line.find([*words, *(f"{word}ly" for word in words)]):
            if line.key(start - 2) in ("keep", "mark") and line.key(start - 1) in ("it", "this", "that"):
                start -= 2
            at = start
            while line.key(at - 1) in _AFTER_A_DENIAL:
                at -= 1
            if line.key(at - 1) in ("not", "no", "non", "without"):
                yield Item(at - 1, end, part.role, holding(not holds), cost, corrections)
            after = end + (line.key(end) == "is")
            if line.key(after) == "not" and line.key(after + 1) in ("needed", "required", "necessary"):
                yield Item(start, after + 2, part.role, holding(not holds), cost, corrections)
            yield Item(start, end, part.role, holding(holds), cost - 0.01 * (end - start), corrections)
