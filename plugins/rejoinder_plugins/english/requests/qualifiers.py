"""What a line says of the values that things have: "on Monday", "in Cedar", "holds 10"."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator

from rejoinder.meanings import Case, Thing
from rejoinder_plugins.english.requests.frames import (
    AFTER,
    AT_LEAST,
    BEFORE,
    DESCRIBED,
    HAVING,
    Sort,
    holding,
)
from rejoinder_plugins.english.requests.line import Line
from rejoinder_plugins.english.requests.values import Value
from rejoinder_plugins.english.requests.wording import is_of_class
from rejoinder_plugins.english.times import bare_clock

_QUALIFYING = frozenset({"on", "at", "in", "for", "from", "with", "by", BEFORE, AFTER})
# Other ways to say "hold", which is the one that a reader of tables knows.
_FOR_SO_MANY = re.compile(
    r"\b(?:(?:is|are) (?:(?:big|large) enough )?for|ha(?:s|ve) (?:enough )?(?:space|room) for) (?=\d)", re.I
)
_FITTING_IN = re.compile(r"^how many (?:people )?(?:can )?(?:fit|sit|sleep) in(?:to)? ([^?]+)", re.I)
_ABLE_TO_HOLD = re.compile(r"^(?:can|will|would) (.+?) (?:hold|fit|seat|sleep|take|accommodate)\b", re.I)


def qualifiers(line: Line, sort: Sort) -> Iterator[Value]:
    """Each value that one of the sort's attributes may have, as a case, with its preposition."""
    for value in _values(line, sort):
        has_article = line.key(value.start - 1) == "the" and line.key(value.start - 2) in _QUALIFYING
        start, end = value.start - has_article, value.end + (line.key(value.end) == "'s")
        before = line.key(start - 1)
        case = Case(before if before in (BEFORE, AFTER) else HAVING, value.meaning)
        if case.role == HAVING or value.kind != "text":
            yield value._replace(start=start - (before in _QUALIFYING), end=end, meaning=case)


def _values(line: Line, sort: Sort) -> Iterator[Value]:
    for value in line.values:
        text = line.text(value.start, value.end)
        is_an_hour = value.kind == "number" and line.key(value.start - 1) in ("at", "from", BEFORE, AFTER)
        if ("date" if value.kind == "period" else value.kind) in sort.attribute_types:
            yield value
        elif is_an_hour and "time" in sort.attribute_types and (clock := bare_clock(text)):
            yield value._replace(meaning=holding(clock, text), kind="time")
    surnames = Counter(word for text in sort.attribute_texts for word in _surname(text))
    for text in sort.attribute_texts:
        for start, end, cost, corrections in line.find(
            [text, *(w for w in _surname(text) if surnames[w] == 1)], False
        ):
            yield Value(start, end, holding(text, text), "text", cost, corrections)


def for_a_table(line: Line, start: int, end: int, words: str) -> Thing:
    """Words for a reader of tables, with the times among them, and whether a number there is a need."""
    inside = (value for value in line.values if start <= value.start and value.end <= end)
    times = tuple(value.meaning for value in inside if value.kind in ("date", "time", "duration"))
    is_exact = not {"exactly", "only", "precisely"}.isdisjoint(line.keys[start:end])
    is_a_need = not is_exact and any(line.is_in(index, "holding", "person") for index in range(start, end))
    if is_a_need:
        words = _FOR_SO_MANY.sub("hold ", _FITTING_IN.sub(r"how many people does \1 hold", words))
        words = _ABLE_TO_HOLD.sub(r"does \1 hold", words)
    return Thing(word=words, form=DESCRIBED, modifiers=times, value=AT_LEAST if is_a_need else None)


def _surname(text: str) -> list[str]:
    """ "Orwell" does for "George Orwell"."""
    words = text.split()
    return (
        words[-1:]
        if len(words) > 1 and text.istitle() and not is_of_class(words[-1], "street", "occasion")
        else []
    )
