"""Noun phrases for things: "the second one", "Monday's meetings", "the biggest room with a projector"."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import islice

from rejoinder import chart
from rejoinder.meanings import Quantity, Thing
from rejoinder_plugins.english.grammar import RULES
from rejoinder_plugins.english.requests.frames import Sort
from rejoinder_plugins.english.requests.line import Line
from rejoinder_plugins.english.requests.markers import DETERMINERS, PREPOSITIONS
from rejoinder_plugins.english.requests.qualifiers import for_a_table, qualifiers
from rejoinder_plugins.english.requests.values import Value
from rejoinder_plugins.english.requests.wording import is_a_superlative

LONGEST_DESCRIPTION, MOST_WORDS_BEFORE_THE_NOUN = 14, 4
QUALIFIER, DESCRIPTION, EACH_DESCRIBING_WORD = 0.9, 0.6, 0.3
PRONOUNS = frozenset({"it", "them", "this", "that", "these", "those", "him", "her"})
_HEADLESS = frozenset({"next", "one", "ones", "others", "other", "all", "both", "everything", "last"})
PICKING = frozenset(
    {*DETERMINERS, *PRONOUNS, *_HEADLESS, "of", "each", "every", "any", "either", "remaining", "number", "#"}
    | {"which", "is", "are", "not", "called", "named", "st", "nd", "rd", "th", "whole", "i", "have"}
)
_OPENING = DETERMINERS | {"all", "every", "any", "one"}
_BEFORE_A_CONDITION = frozenset({"with", "without", "that", "which", "having", "for", "under", "over", "in"})


@cache
def _grammar() -> chart.Grammar:
    return chart.Grammar(RULES, "NP")


def descriptions(line: Line, sort: Sort) -> Iterator[Value]:
    nouns = line.covered((*sort.nouns, *sort.collectives))
    ordinals = {edge.start for edge in line.lattice.plain_edges if edge.category == "Ordinal"}
    heads = nouns | ordinals | {index for index, key in enumerate(line.keys) if key in PRONOUNS | _HEADLESS}
    named = {index for name in line.names if name.kind == sort.kind for index in name.indexes}
    simple = heads | line.numbers | named | line.covered(sort.adjectives) | line.quoted
    simple |= {index for index, key in enumerate(line.keys) if key in PICKING}
    qualifying = {
        q.start: q for q in sorted(qualifiers(line, sort), key=lambda q: q.end) if q.start not in nouns
    }
    for start in range(line.size):
        if line.key(start - 1) in DETERMINERS - {"that", "this"} or line.key(start) in PREPOSITIONS:
            continue
        kept: list[int] = []
        cases: list[Value] = []
        at, limit = start, min(start + LONGEST_DESCRIPTION, line.clause_at(start).end)
        while at < limit and (at in qualifying or at in simple):
            if at in qualifying:
                cases.append(qualifying[at])
            else:
                kept.append(at)
            at = qualifying[at].end if at in qualifying else at + 1
            if heads.intersection(kept) or (cases and kept):
                yield from _qualified(line, sort, kept, cases, start, at)
        if sort.attributes and line.key(start) in _OPENING:
            yield from _by_attributes(line, sort, start, limit, nouns)


def _parsed(line: Line, kept: Sequence[int]) -> Thing | None:
    """The grammar's noun phrase for these tokens, as if the others were not between them."""
    places = {index: place for place, index in enumerate(kept)}
    edges = [
        edge._replace(start=places[edge.start], end=places[edge.end - 1] + 1)
        for index in kept
        for edge in line.edges[index]
        if all(i in places for i in range(edge.start, edge.end)) and not edge.note.corrections
    ]
    forest = chart.parse(_grammar(), edges, len(kept), context=line.vocabulary, beam=2)
    return next((best for d in islice(forest, 1) if isinstance(best := d.meaning(), Thing)), None)


def _qualified(
    line: Line, sort: Sort, kept: Sequence[int], cases: Sequence[Value], start: int, end: int
) -> Iterator[Value]:
    keys = [line.keys[index] for index in kept]
    thing: Thing | None
    if keys == ["everything"]:
        thing = Thing(form="omitted", determiner="all", plural=True)
    else:
        thing = Thing(form="omitted") if cases and keys in (["the"], ["my"]) else _parsed(line, kept)
    if thing is None or (thing.kinds and sort.kind not in thing.kinds):
        return
    if thing.form in ("name", "quoted"):
        if not cases:
            return
    elif cases and not thing.determiner and not thing.plural:
        thing = replace(thing, determiner="the")
    is_counted = isinstance(thing.count, Quantity) or any(map(str.isdigit, keys))
    cost = sum(QUALIFIER + case.cost for case in cases) + 0.4 * is_counted - 0.02 * len(kept)
    corrections = tuple(pair for case in cases for pair in case.corrections)
    yield Value(start, end, thing.modified(*(case.meaning for case in cases)), "", cost, corrections)


def _by_attributes(line: Line, sort: Sort, start: int, limit: int, nouns: set[int]) -> Iterator[Value]:
    """Words around a noun that only a reader of tables can judge. The noun may be "one", or left out."""
    reach = range(start, min(limit, start + MOST_WORDS_BEFORE_THE_NOUN + 1))
    heads = (i for i in reach if (i in nouns or line.key(i) in ("one", "ones")) and i + 1 not in nouns)
    superlative = start + 1 if is_a_superlative(line.key(start + 1)) else None
    head = next(heads, superlative)
    if head is None or any(line.key(i) in PREPOSITIONS or line.is_mark(i) for i in range(start, head)):
        return
    is_modified = any(i not in nouns and line.key(i) not in PICKING for i in range(start + 1, head + 1))
    goes_on = line.key(head + 1) in _BEFORE_A_CONDITION or line.key(head + 1).endswith("ing")
    modifiers = [t.text for t in line.tokens[start + 1 : head + (head == superlative)] if t.key != "the"]
    noun = line.text(head, head + 1) if head in nouns else sort.nouns[0]
    is_plural = line.key(start) in ("all", "every") or any(
        e.category == "N" and e.meaning.plural for e in line.edges[head]
    )
    for end in range(head + 1, limit + 1 if goes_on else head + 2):
        if line.is_mark(end - 1) or line.key(end - 1) in ("if", "unless"):
            break
        if (is_modified or end > head + 2) and not _wants_more(line, end - 1):
            words = " ".join(
                ["the", *modifiers, noun, line.text(head + 1, end) if end > head + 1 else ""]
            ).strip()
            thing = replace(
                for_a_table(line, start, end, words),
                kinds=frozenset({sort.kind}),
                determiner="the" if head in nouns else "this",
                plural=is_plural,
            )
            size = end - start - 1 + len(line.valued.intersection(range(start, end)))
            yield Value(start, end, thing, cost=DESCRIPTION + EACH_DESCRIBING_WORD * size)


def _wants_more(line: Line, last: int) -> bool:
    is_a_verb = (line.is_in(last, "holding") or line.key(last) in ("take", "takes")) and (
        last + 1 in line.numbers or line.key(last - 1) in ("that", "which", "can")
    )
    return is_a_verb or line.key(last) in PREPOSITIONS | DETERMINERS
