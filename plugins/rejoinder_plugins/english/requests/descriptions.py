"""The phrases that may stand for things: names, parts of names, pronouns and descriptions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import islice

from rejoinder import chart
from rejoinder.meanings import Case, Quantity, Thing
from rejoinder.words import fold
from rejoinder_plugins.english.grammar import RULES
from rejoinder_plugins.english.requests.frames import (
    AFTER,
    AT_LEAST,
    BEFORE,
    DESCRIBED,
    HAVING,
    Part,
    Sort,
    holding,
)
from rejoinder_plugins.english.requests.line import Line
from rejoinder_plugins.english.requests.markers import DETERMINERS, PREPOSITIONS, Marking
from rejoinder_plugins.english.requests.values import Value
from rejoinder_plugins.english.times import bare_clock

LONGEST_DESCRIPTION, LONGEST_PART_OF_A_NAME = 14, 8
QUALIFIER, DESCRIPTION, EACH_DESCRIBING_WORD = 0.9, 0.6, 0.3
PRONOUNS = frozenset({"it", "them", "this", "that", "these", "those", "him", "her"})
_PERSONAL = frozenset({"him", "her", "them"})
_HEADLESS = frozenset({"next", "one", "ones", "others", "other", "all", "both", "everything", "last", "rest"})
_PICKING = frozenset(
    {*DETERMINERS, *PRONOUNS, *_HEADLESS, "of", "each", "every", "any", "either", "remaining", "number", "#"}
    | {"which", "is", "are", "not", "called", "named", "st", "nd", "rd", "th", "whole", "i", "have"}
)
_BEFORE_A_CONDITION = frozenset({"with", "without", "that", "which", "having", "for", "under", "over", "in"})
_QUALIFYING = frozenset({"on", "at", "in", "for", "from", "with", "by", BEFORE, AFTER})


@cache
def _grammar() -> chart.Grammar:
    return chart.Grammar(RULES, "NP")


def references(marking: Marking, part: Part) -> Iterator[Value]:
    line, sort = marking.line, marking.line.sorts[part.kind]
    names = [name for name in line.names if name.kind == sort.kind]
    yield from names
    yield from (value for value in line.values if value.kind == "quoted" and not marking.form.has_text)
    yield from (n for n in _quoted_names(line, sort) if marking.form.has_text)
    yield from _parts_of_names(marking, part, sort)
    is_needed = part.required or not marking.form.nouns
    for phrase in _described(line, sort, names) if is_needed or sort.is_asked_about else ():
        assert isinstance(phrase.meaning, Thing)
        is_bare = not phrase.meaning.modifiers and phrase.meaning.form != DESCRIBED
        if line.key(phrase.start) in PRONOUNS and phrase.end == phrase.start + 1:
            is_marked = marking.marker_before(part, phrase.start)[0] in part.markers
            is_the_object = phrase.start == marking.object_start and (
                not part.markers or ("recipient" in part.markers and line.key(phrase.start) in _PERSONAL)
            )
            is_the_object = is_the_object or (
                marking.is_object(part)
                and any((name.start, name.end) == (marking.object_start, phrase.start) for name in line.names)
            )
            is_an_answer = marking.head is None and line.size == 1
            if is_needed and (is_marked or is_the_object or is_an_answer):
                yield phrase._replace(cost=-0.3)
        elif not is_bare or (is_needed and phrase.meaning.determiner != "a"):
            yield phrase._replace(cost=phrase.cost - 0.2)
    if is_needed and not names:
        yield from _numbers(marking, part)


def _quoted_names(line: Line, sort: Sort) -> Iterator[Value]:
    """Beside free text, a quotation is a thing only if one is so called, or if none can be text."""
    for value in line.values:
        if value.kind == "quoted":
            yield value._replace(cost=0.0 if fold(getattr(value.meaning, "word", "")) in sort.names else 0.6)


def _numbers(marking: Marking, part: Part) -> Iterator[Value]:
    """A number alone is a place in the last listing: "finish 2", "number 2", or the 3 of "tasks 1 and 3"."""
    line = marking.line
    numbers = [value for value in line.values if value.kind == "number" and line.key(value.start) != "one"]
    for value in numbers:
        start = value.start - (line.key(value.start - 1) in ("#", "number"))
        is_the_object = start == marking.object_start and marking.is_object(part)
        is_an_answer = marking.is_wanted(part) and (start, value.end) == (0, line.size)
        is_listed = (
            marking.is_object(part)
            and line.key(start - 1) in ("and", ",")
            and any(0 < start - other.end <= 2 for other in numbers)
        )
        if is_the_object or is_listed or (is_an_answer and not marking.is_correction):
            yield value._replace(start=start, cost=0.9)


def _parts_of_names(marking: Marking, part: Part, sort: Sort) -> Iterator[Value]:
    """Some of a name's words. The object may be any words, so that the reply can name them."""
    line = marking.line
    plain = [index for index in range(line.size) if line.is_plain_word(index) or line.key(index).isdigit()]
    said, markers = set(line.keys), {marker for other in marking.form.parts for marker in other.markers}
    worded = [words for key in sort.names if not said.isdisjoint(words := set(key.split()))]
    for start in range(line.size):
        is_the_object = start - (line.key(start - 1) in DETERMINERS) == marking.object_start
        is_the_object = is_the_object and part.required and marking.is_object(part)
        is_expected = is_the_object or part.role == getattr(marking.earlier, "asked", "")
        for end in range(start + 1, min(start + LONGEST_PART_OF_A_NAME, line.clause_at(start).end) + 1):
            if line.is_mark(end - 1) or end - 1 in line.quoted or line.key(start) in DETERMINERS:
                break
            text = line.text(start, end)
            is_telling = any(start <= index < end and not line.keys[index].isdigit() for index in plain)
            fits = sum(set(fold(text).split()) <= words for words in worded)
            is_a_word = line.keys[start] not in PREPOSITIONS | _PICKING and start not in line.nouns
            if fits and (is_telling or (is_expected and is_a_word)) and (fits == 1 or part.required):
                yield Value(start, end, Thing(text, text, "name"), cost=0.6)
            elif any(start <= name.start < end for name in line.names) or line.key(end - 1) in markers:
                break
            elif (
                is_the_object
                and start in plain
                and end - 1 in plain
                and is_telling
                and not (sort.attributes and (end in line.nouns or line.key(end) == "one"))
            ):
                yield Value(start, end, Thing(text, text, "name"), cost=0.4 + (end - start))


def qualifiers(line: Line, sort: Sort) -> Iterator[Value]:
    """Values that one of the sort's attributes may have, with their prepositions: "on Monday", "Cedar"."""
    found = [value for value in line.values if value.kind in sort.attribute_types]
    found += [v for v in line.values if v.kind == "period" and "date" in sort.attribute_types]
    for span in line.find(sort.attribute_texts, False):
        text = " ".join(
            dict(span.corrections).get(t.text, t.text) for t in line.tokens[span.start : span.end]
        )
        found.append(Value(span.start, span.end, holding(text, text), "text", span.cost, span.corrections))
    for value in line.values if "time" in sort.attribute_types else ():
        if (
            value.kind == "number"
            and line.key(value.start - 1) in ("at", "from", BEFORE, AFTER)
            and (clock := bare_clock(text := line.text(value.start, value.end)))
        ):
            found.append(value._replace(meaning=holding(clock, text), kind="time"))
    for value in found:
        start = value.start - (
            line.key(value.start - 1) == "the" and line.key(value.start - 2) in _QUALIFYING
        )
        before = line.key(start - 1)
        case = Case(before if before in (BEFORE, AFTER) else HAVING, value.meaning)
        end = value.end + (line.key(value.end) == "'s")
        if case.role == HAVING or value.kind != "text":
            yield value._replace(start=start - (before in _QUALIFYING), end=end, meaning=case)


def _described(line: Line, sort: Sort, names: Sequence[Value]) -> Iterator[Value]:
    nouns = line.covered((*sort.nouns, *sort.collectives))
    ranking = {e.start for e in line.lattice.plain_edges if e.category in ("Ordinal", "AdjMost")}
    ordinals = {e.start for e in line.lattice.plain_edges if e.category == "Ordinal"}
    numbers = {v.start for v in line.values if v.kind == "number"}
    named = {index for name in names for index in range(name.start, name.end)}
    simple = nouns | ordinals | numbers | named | line.covered(sort.adjectives) | line.quoted
    simple |= {index for index, key in enumerate(line.keys) if key in _PICKING}
    heads = nouns | ordinals | {i for i, key in enumerate(line.keys) if key in PRONOUNS | _HEADLESS}
    qualifying = sorted(qualifiers(line, sort), key=lambda value: (value.start, -value.end))
    for start in range(line.size):
        if line.key(start - 1) in DETERMINERS - {"that", "this"} or line.key(start) in PREPOSITIONS:
            continue
        kept: list[int] = []
        cases: list[Value] = []
        at, limit = start, min(start + LONGEST_DESCRIPTION, line.clause_at(start).end)
        while at < limit:
            if qualifier := next((q for q in qualifying if q.start == at and at not in nouns), None):
                cases.append(qualifier)
                at = qualifier.end
            elif at in simple:
                kept.append(at)
                at += 1
            else:
                break
            if heads.intersection(kept) or (cases and kept):
                yield from _parsed(line, sort, kept, cases, start, at)
        if sort.attributes:
            yield from _by_attributes(line, sort, start, limit, nouns, ranking - ordinals)


def _parsed(
    line: Line, sort: Sort, kept: Sequence[int], cases: Sequence[Value], start: int, end: int
) -> Iterator[Value]:
    """The grammar's noun phrase for the tokens that are kept, with the qualifiers as its cases."""
    keys = [line.keys[index] for index in kept]
    if cases and keys in (["the"], ["my"]) or keys in (["everything"], ["the", "rest"]):
        is_all = not cases or keys == ["everything"]
        found = [Thing(form="omitted", determiner="all" if is_all else "the", plural=is_all)]
        found = found if keys != ["the", "rest"] else []
    else:
        places = {index: place for place, index in enumerate(kept)}
        edges = [
            edge._replace(start=places[edge.start], end=places[edge.end - 1] + 1)
            for index in kept
            for edge in line.edges[index]
            if all(i in places for i in range(edge.start, edge.end)) and not edge.note.corrections
        ]
        forest = chart.parse(_grammar(), edges, len(kept), context=line.vocabulary, beam=2)
        found = [meaning for d in islice(forest, 1) if isinstance(meaning := d.meaning(), Thing)]
    for thing in found:
        is_a_name = thing.form in ("name", "quoted")
        if (not thing.kinds or sort.kind in thing.kinds) and (cases or not is_a_name):
            if cases and not thing.determiner and not thing.plural and not is_a_name:
                thing = replace(thing, determiner="the")
            is_counted = isinstance(thing.count, Quantity) or any(map(str.isdigit, keys))
            cost = sum(QUALIFIER + case.cost for case in cases) + 0.4 * is_counted - 0.02 * len(kept)
            corrections = tuple(pair for case in cases for pair in case.corrections)
            yield Value(start, end, thing.modified(*(case.meaning for case in cases)), "", cost, corrections)


def _by_attributes(
    line: Line, sort: Sort, start: int, limit: int, nouns: set[int], superlatives: set[int]
) -> Iterator[Value]:
    """Words around a noun that only a reader of tables can judge: "the biggest one with a projector"."""
    heads = [i for i in range(start, limit) if i in nouns or line.key(i) in ("one", "ones", "something")]
    head = next((i for i in heads if i + 1 not in nouns), min(superlatives & {start + 1}, default=None))
    if (
        head is None
        or head - start > 4
        or line.key(start) not in {*DETERMINERS, "all", "every", "any", "one"}
    ):
        return
    if any(line.key(i) in PREPOSITIONS or line.is_mark(i) for i in range(start, head)):
        return
    is_modified = any(i not in nouns and line.key(i) not in _PICKING for i in range(start + 1, head + 1))
    goes_on = line.key(head + 1) in _BEFORE_A_CONDITION or line.key(head + 1).endswith("ing")
    for end in range(head + 1, limit + 1 if goes_on else head + 2):
        if line.is_mark(end - 1) or line.key(end - 1) in ("if", "unless"):
            break
        if (
            (is_modified or end > head + 2)
            and line.key(end - 1) not in PREPOSITIONS | DETERMINERS
            and not (
                line.is_in(end - 1, "holding")
                and end < limit
                and line.tokens[end].kind == "number"
                or line.is_in(end - 1, "holding")
                and line.key(end - 2) in ("that", "which", "can")
            )
        ):
            determiner = line.key(start) if line.key(start) in ("all", "every") else ""
            is_plural = bool(determiner) or any(
                e.category == "N" and e.meaning.plural for e in line.edges[head]
            )
            noun = sort.nouns[0] if head not in nouns else line.text(head, head + 1)
            words = [*(t.text for t in line.tokens[start + 1 : head + (head in superlatives)]), noun]
            text = " ".join(["the", *words, *([line.text(head + 1, end)] if end > head + 1 else [])])
            thing = Thing(
                word=text.replace("the the ", "the "),
                form=DESCRIBED,
                kinds=frozenset({sort.kind}),
                determiner="the" if head in nouns else "this",
                plural=is_plural,
                modifiers=times_within(line, start, end),
                value=need_within(line, start, end),
            )
            yield Value(
                start,
                end,
                thing,
                cost=DESCRIPTION
                + EACH_DESCRIBING_WORD * (end - start - 1 + len(line.valued.intersection(range(start, end)))),
            )


def times_within(line: Line, start: int, end: int) -> tuple[Thing, ...]:
    inside = (v for v in line.values if start <= v.start and v.end <= end)
    kinds = ("date", "time", "duration")
    return tuple(v.meaning for v in inside if v.kind in kinds and isinstance(v.meaning, Thing))


def need_within(line: Line, start: int, end: int) -> str | None:
    """A room that holds 12 also holds 10."""
    is_exact = not {"exactly", "only", "precisely"}.isdisjoint(line.keys[start:end])
    is_a_need = any(line.is_in(index, "holding") for index in range(start, end))
    return AT_LEAST if is_a_need and not is_exact else None
