"""Reads a mentioned sentence so that every word is in the meaning: none is skipped, respelt or merged."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import islice

from rejoinder import chart
from rejoinder.meanings import Act, Date, Group, Meaning, Thing
from rejoinder.reply import RejoinderError
from rejoinder.words import Vocabulary, fold
from rejoinder_plugins.english.content_words import guessed, looked_up
from rejoinder_plugins.english.grammar import RULES
from rejoinder_plugins.english.grammar.notation import Traits
from rejoinder_plugins.english.numerals import numerals
from rejoinder_plugins.english.tokens import Token, tokenize
from rejoinder_plugins.english.verbatim.doubts import doubt
from rejoinder_plugins.english.verbatim.function_words import LONGEST_FUNCTION_PHRASE, function_words
from rejoinder_plugins.english.verbatim.rules import VERBATIM_RULES

MAX_WORDS = 40
BEAM, MAX_EDGES, MAX_DERIVATIONS, SCORE_SPREAD = 8, 300_000, 80, 3.0
# These rules would lose the order of a sentence's phrases, which a Lead keeps.
_UNORDERED = ("Front", "Back")
# These merge "something to eat" with "something that eats", "the door red" with "the red door", and
# "a walking stick" with "a stick that walks".
_MERGING = (("Post", ("'to'", "VP")), ("Post", ("Adj",)), ("Pre", ("V",)))


@cache
def _grammar() -> chart.Grammar:
    shared = [rule for rule in RULES if rule.category not in _UNORDERED and rule[:2] not in _MERGING]
    return chart.Grammar(shared + VERBATIM_RULES, "Utterance")


def read_verbatim(sentence: str, vocabulary: Vocabulary) -> Meaning:
    """A sentence's readings, best first, joined by "or"; or else what could not be read, as unknown things.

    An unknown thing is a noun for a word, and quoted for the stretch from where the grammar gave up.
    """
    tokens = tokenize(sentence)
    marks = ""
    while tokens and tokens[-1].text in ".?!;,…":
        marks += tokens.pop().text
    if len(tokens) > MAX_WORDS:
        raise RejoinderError(f"That sentence is too long: the limit for a quoted one is {MAX_WORDS} words.")
    edges = list(_edges(sentence, tokens, vocabulary))
    covered = {index for edge in edges for index in range(edge.start, edge.end)}
    if strange := [token.text for index, token in enumerate(tokens) if index not in covered]:
        return Group("and", tuple(Thing(word=word, known=False) for word in dict.fromkeys(strange)))
    acts = _acts(edges, len(tokens), vocabulary)
    acts = acts or _acts([*edges, *_guesses(tokens, edges, vocabulary)], len(tokens), vocabulary)
    if not acts:
        read = next((n for n in range(len(tokens) - 1, 0, -1) if _acts(edges, n, vocabulary, 1)), 0)
        rest = sentence[tokens[read].start : tokens[-1].end] if tokens else sentence
        return Group("and", (Thing(word=rest, form="quoted", known=False),))
    cues = {cue for mark, cue in (("?", "question"), ("!", "exclamation")) if mark in marks}
    return Group("or", tuple(replace(act, cues=act.cues | cues) for act in acts))


def _edges(sentence: str, tokens: Sequence[Token], vocabulary: Vocabulary) -> Iterator[chart.Edge]:
    longest = max(vocabulary.longest_phrase + 1, LONGEST_FUNCTION_PHRASE)
    for start, first in enumerate(tokens):
        previous = tokens[start - 1].key if start else ""
        for end, last in enumerate(tokens[start : start + longest], start + 1):
            text = sentence[first.start : last.end]
            entries = list(function_words(" ".join(token.key for token in tokens[start:end]), previous))
            if all(token.kind == "word" for token in tokens[start:end]):
                entries += looked_up(fold(text), text, vocabulary)
            yield from (chart.Edge(start, end, *entry, text) for entry in entries)
    starts = {token.start: index for index, token in enumerate(tokens)}
    ends = {token.end: index + 1 for index, token in enumerate(tokens)}
    for left, right, category, meaning in numerals(sentence, tokens):
        bare_month = isinstance(meaning, Date) and not (meaning.day or meaning.year)
        if left in starts and right in ends and not bare_month:
            text = sentence[left:right]
            yield chart.Edge(starts[left], ends[right], category, meaning, Traits("number"), 0.0, text)


def _guesses(
    tokens: Sequence[Token], edges: Sequence[chart.Edge], vocabulary: Vocabulary
) -> Iterator[chart.Edge]:
    """Other parts of speech for the content words, so that the reply can say which one is lacking."""
    parts = {"N": "noun", "V": "verb", "Adj": "adjective"}
    for index, token in enumerate(tokens):
        claimed = {parts.get(e.category, "") for e in edges if (e.start, e.end) == (index, index + 1)}
        if claimed and "" not in claimed:
            for found in guessed(token.key, token.text, False, claimed, vocabulary):
                yield chart.Edge(index, index + 1, *found, token.text)


def _acts(
    edges: Sequence[chart.Edge], length: int, vocabulary: Vocabulary, limit: int = MAX_DERIVATIONS
) -> list[Act]:
    within = [edge for edge in edges if edge.end <= length]
    forest = chart.parse(_grammar(), within, length, context=vocabulary, beam=BEAM, max_edges=MAX_EDGES)
    scored: list[tuple[float, Act]] = []
    for derivation in islice(forest, limit):
        if scored and derivation.score < max(best for best, _ in scored) - SCORE_SPREAD:
            break
        if math.isfinite(score := derivation.score + doubt(derivation)):
            scored.append((score, derivation.meaning()))
    scored.sort(key=lambda pair: -pair[0])
    return list(dict.fromkeys(act for score, act in scored if score >= scored[0][0] - SCORE_SPREAD))
