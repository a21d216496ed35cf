"""Finds the chart words of a sentence, and lets the rest of it be parsed as if they were not there."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product

from rejoinder.plugin import Phrase, Speller
from rejoinder_plugins.english.content_words import Entry
from rejoinder_plugins.english.grammar.charts import (
    CHART_WORDS,
    EVERYDAY_MANNERS,
    EVERYDAY_MARKS,
    SURE_CHANNELS,
)
from rejoinder_plugins.english.grammar.notation import Traits
from rejoinder_plugins.english.lattice import Lattice

_LONGEST = max(phrase.count(" ") + 1 for phrase in CHART_WORDS)
_SPELLINGS = tuple(sorted({word for phrase in CHART_WORDS for word in phrase.split() if len(word) > 4}))
_BEFORE_A_NAME = frozenset({"a", "an", "simple", "basic", "quick", "as", "in", "on", "with", "using", "into"})
_MAKING = frozenset({"make", "create", "generate", "build", "produce", "draw", "plot", "and", ",", "it"})
_AFTER_A_NAME = ("of", "showing", "to show", "that shows", "for", "with", ":")
_OPENINGS = ("Opener", "Aside", "And")


def chart_words(lattice: Lattice, speller: Speller | None) -> tuple[Phrase, ...]:
    """Their part is Chart, or Doubt for a word such as "points" where nothing shows that it means a chart."""
    found = list(_matches(lattice, speller))
    found = [word if _is_sure(word, lattice) else word._replace(part="Doubt") for word in found]
    sure = [word for word in found if word.part == "Chart"]
    if any(word.meaning.kind == "mark" for word in sure):
        _set_aside(sure, lattice)
    for word in sure:
        _join_with_by(word, lattice)
    return tuple(found)


def _matches(lattice: Lattice, speller: Speller | None) -> Iterator[Phrase]:
    tokens = lattice.tokens
    spellings = [[(token.key, 0.0)] for token in tokens]
    for options, token in zip(spellings, tokens, strict=True):
        if speller is not None and token.text in lattice.unknown and token.key not in CHART_WORDS:
            options += speller.corrections(token.key, (_SPELLINGS,))[:1]
    for start in range(len(tokens)):
        for end in range(start + 1, min(start + _LONGEST, len(tokens)) + 1):
            for choice in product(*spellings[start:end]):
                for word in CHART_WORDS.get(" ".join(key for key, _ in choice), ()):
                    pairs = zip(tokens[start:end], choice, strict=True)
                    respelt = tuple((token.text, key) for token, (key, _) in pairs if key != token.key)
                    text = lattice.sentence[tokens[start].start : tokens[end - 1].end]
                    yield Phrase(start, end, "Chart", word, text, sum(cost for _, cost in choice), respelt)


def _is_sure(word: Phrase, lattice: Lattice) -> bool:
    keys = [token.key for token in lattice.tokens]
    covering = [e for e in lattice.plain_edges if e.start <= word.start and word.end <= e.end]
    is_in_the_data = any(
        edge.category in ("N", "Name")
        and edge.meaning.known
        and edge.score > -1
        and not edge.note.corrections
        for edge in covering
    )
    said, before, after = " ".join(keys[word.start : word.end]), keys[: word.start], keys[word.end :]
    if word.meaning.kind == "channel":
        # "Colour" may be a column that this data lacks, but "coloured by" is not.
        is_a_colour = said.startswith("colo") and (
            "by" in after[1:4]
            and word.start in _openings(lattice)
            or after[:1] == ["by"]
            or before[-1:] == ["as"]
            or "ed" in said
        )
        return not is_in_the_data and (is_a_colour or any(sure in said for sure in SURE_CHANNELS))
    if word.meaning.kind != "mark":
        return not (is_in_the_data or (word.meaning.kind == "manner" and said.startswith(EVERYDAY_MANNERS)))
    if said not in EVERYDAY_MARKS:
        return not is_in_the_data or "as" in before[-2:]
    if before[-1:] == ["as"] or before[-2:] == ["as", "a"] or before[-3:] == ["make", "it", "a"]:
        return True
    shown = _openings(lattice, "Show")
    shown |= {place + 1 for place in shown if keys[place : place + 1] in (["me"], ["use"])}
    # "Line" is a word for a row in any table, but nobody asks to be shown just one.
    if (
        before[-1:] == ["a"]
        and word.start - 1 in shown
        and not after
        and (said == "line" or not is_in_the_data)
    ):
        return True
    is_a_command = word.start in _openings(lattice) and not word.meaning.value
    is_a_command |= word.start in shown and said in ("bars", "scatter")
    if is_in_the_data:
        return (
            is_a_command
            and not word.meaning.plural
            and after[:1] not in ([], ["of"], ["by"], ["with"], ["is"])
        )
    is_named = before[-1:] in (["a"], ["an"]) or (word.meaning.plural and after[:1] == ["of"])
    return is_a_command or (
        not word.meaning.value
        and said != "draw"
        and (is_named or (not after and "the" not in before[-1:] and "this" not in before[-1:]))
    )


def _openings(lattice: Lattice, *also: str) -> set[int]:
    places = {0, *(n + 1 for n, token in enumerate(lattice.tokens) if token.key in (",", ":", "to"))}
    for edge in sorted(lattice.plain_edges, key=lambda edge: edge.start):
        if edge.category == "And" or (edge.start in places and edge.category in (*_OPENINGS, *also)):
            places.add(edge.end)
    return places


def _set_aside(words: Sequence[Phrase], lattice: Lattice) -> None:
    """ "As a stacked bar chart" and "a histogram of" can be left out of the question."""
    keys = [token.key for token in lattice.tokens]
    names = [word for word in words if word.meaning.kind in ("mark", "manner")]
    for name in names:
        starts = [name.start]
        while starts[-1] and (
            keys[starts[-1] - 1] in _BEFORE_A_NAME | _MAKING or any(n.start == starts[-1] - 1 for n in names)
        ):
            starts.append(starts[-1] - 1)
        tails = (tail.split() for tail in _AFTER_A_NAME)
        ends = [name.end + len(tail) for tail in tails if keys[name.end : name.end + len(tail)] == tail]
        for start, end in product(starts, [name.end, *ends]):
            lattice.offer(start, end, Entry("Aside", "", Traits(), 0.2 * (end - start - 1) + name.score))
        if not name.meaning.value:
            lattice.offer(name.start, name.end, Entry("Show", "", Traits(), name.score))


def _join_with_by(word: Phrase, lattice: Lattice) -> None:
    """To the question, "coloured by region" is "for each region"."""
    kind, value = word.meaning.kind, word.meaning.value
    is_a_channel = kind == "parting" or (kind, value) in (("channel", "colour"), ("channel", "panels"))
    is_before_by = [token.key for token in lattice.tokens[word.end : word.end + 1]] == ["by"]
    is_arithmetic = word.text.lower() in ("divide", "divided")
    if (is_a_channel or value == "stacked") and is_before_by and not is_arithmetic:
        lattice.offer(word.start, word.end + 1, Entry("P", "per", Traits(marker="per"), word.score))
