"""Applies the rules that a domain adds to the grammar. What they make is a word like any other."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from rejoinder import today
from rejoinder.chart import Edge
from rejoinder.reply import RejoinderError
from rejoinder.words import Rule, Sense
from rejoinder_plugins.calendar import clocks, days
from rejoinder_plugins.english.times import times
from rejoinder_plugins.english.tokens import Token, tokenize

DEEPEST_NESTING = 3


class _Part(NamedTuple):
    """A phrase that can stand for `{name}` in a pattern."""

    name: str
    start: int
    end: int
    value: Any


def applied(
    rules: Sequence[Rule], tokens: Sequence[Token], edges: Sequence[Edge]
) -> Iterator[tuple[int, int, Sense]]:
    """The caller adds each phrase to `edges` as it comes, so that one rule can build on another."""
    keys = [token.key for token in tokens]
    fixed = [*_words(tokens), *_times(keys)]
    tried: set[tuple[int, int, int, str]] = set()
    for _ in range(DEEPEST_NESTING):
        parts, before = [*fixed, *_phrases(edges)], len(tried)
        for number, rule in enumerate(rules):
            for start in range(len(keys)):
                for end, values in _matches(rule.pattern.split(), start, keys, parts):
                    if end > start and (attempt := (number, start, end, repr(values))) not in tried:
                        tried.add(attempt)
                        if rule.critic(*values) and (sense := rule.meaning(*values)) is not None:
                            yield start, end, sense
        if len(tried) == before:
            return


def _words(tokens: Sequence[Token]) -> Iterator[_Part]:
    for index, token in enumerate(tokens):
        if token.kind == "word" or token.text.isdecimal():
            yield _Part("word" if token.kind == "word" else "digits", index, index + 1, token.text)


def _times(keys: Sequence[str]) -> Iterator[_Part]:
    for start, end, found in times(keys):
        if isinstance(found, days.Day):
            with suppress(RejoinderError):
                yield _Part("date", start, end, days.resolve(found, today()))
        elif isinstance(found, clocks.Clock):
            yield _Part("time", start, end, clocks.resolve(found))
        else:
            yield _Part("duration", start, end, found)


def _phrases(edges: Sequence[Edge]) -> Iterator[_Part]:
    for edge in edges:
        if edge.category == "Number":
            yield _Part("number", edge.start, edge.end, edge.meaning.number)
        elif edge.category == "Name" and edge.meaning.known:
            value = edge.meaning.concept if edge.meaning.value is None else edge.meaning.value
            for kind in sorted(edge.meaning.kinds):
                yield _Part(kind.rpartition(":")[2].replace(" ", "_"), edge.start, edge.end, value)


def _matches(
    pattern: Sequence[str], at: int, keys: Sequence[str], parts: Sequence[_Part]
) -> Iterator[tuple[int, tuple[Any, ...]]]:
    if not pattern:
        yield at, ()
        return
    symbol, *rest = pattern
    steps: list[tuple[int, tuple[Any, ...]]] = []
    if symbol.startswith("{"):
        steps += [
            (part.end, (part.value,)) for part in parts if (part.start, part.name) == (at, symbol[1:-1])
        ]
    else:
        for choice in symbol.removesuffix("?").split("|"):
            words = [token.key for token in tokenize(choice)]
            steps += [(at + len(words), ())] if list(keys[at : at + len(words)]) == words else []
        steps += [(at, ())] if symbol.endswith("?") else []
    for middle, first in steps:
        for end, others in _matches(rest, middle, keys, parts):
            yield end, first + others
