"""Turns a sentence's phrases into typed items, and finds the likeliest rows of them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from operator import itemgetter
from typing import NamedTuple

from rejoinder.plugin import Phrase
from rejoinder_plugins.tables.figures.content_words import ContentWords
from rejoinder_plugins.tables.figures.function_words import Option, function_word, opening_places
from rejoinder_plugins.tables.figures.items import Item

BEAM = 40
EACH_PHRASE = -0.2
"""So that one long phrase beats its words taken apart."""
NAMED_IN_THE_DATA = -1.2
"""Where the data has a "rank" or a "fall", the word is seldom the operation."""
UNREAD = -3.0
"""A word may be left unread, so that the check can name it and offer the rest."""


class Row(NamedTuple):
    score: float
    items: tuple[Item, ...]
    phrases: tuple[Phrase, ...]


def rows(phrases: Sequence[Phrase], words: ContentWords) -> list[Row]:
    """Rows that cover the sentence, best first."""
    length = max((phrase.end for phrase in phrases), default=0)
    openings = opening_places(phrases)
    arriving: list[dict[tuple[int, tuple[Item, ...]], tuple[float, Phrase]]] = [{} for _ in range(length + 1)]
    for phrase in _plausible(phrases, length, words.has_times):
        for score, items in _options(phrase, words, openings, length):
            known = arriving[phrase.end].get((phrase.start, items))
            if known is None or score > known[0]:
                arriving[phrase.end][phrase.start, items] = score, phrase
    # Items are slow to hash, so rows are told apart by a number for each.
    numbers: dict[Item, int] = {}
    reached: list[list[tuple[tuple[int, ...], Row]]] = [[((), Row(0.0, (), ()))]]
    for steps in arriving[1:]:
        found: dict[tuple[int, ...], tuple[float, tuple[int, ...], Row, tuple[Item, ...], Phrase]] = {}
        for (start, items), (score, phrase) in steps.items():
            own = tuple([numbers.setdefault(item, len(numbers)) for item in items])
            for earlier, row in reached[start]:
                key, total = earlier + own, row.score + score + EACH_PHRASE
                if key not in found or total > found[key][0]:
                    found[key] = total, key, row, items, phrase
        best = sorted(found.values(), key=itemgetter(0), reverse=True)[:BEAM]
        reached.append([(key, Row(n, row.items + new, (*row.phrases, p))) for n, key, row, new, p in best])
    return [row for _, row in reached[-1]]


def _plausible(phrases: Sequence[Phrase], length: int, has_times: bool) -> Iterator[Phrase]:
    """Leave out the senses that the words beside them rule out."""
    bounds = {(phrase.start, phrase.end) for phrase in phrases if phrase.part == "Operator"}
    nouns = {phrase.start for phrase in phrases if phrase.part == "N" and phrase.meaning.known}
    noun_ends = {phrase.end for phrase in phrases if phrase.part == "N" and phrase.meaning.known}
    verbs = {phrase.start for phrase in phrases if phrase.part in ("Be", "Do", "Have")}
    names = {p.start for p in phrases if p.part == "Name" and p.meaning.known and p.score > -0.5}
    compounds = {p.end for p in phrases if p.part == "N" and p.end > p.start + 1 and p.score > 0}
    prepositions = {phrase.end for phrase in phrases if phrase.part == "P"}
    links = {phrase.start for phrase in phrases if phrase.part == "And"}
    numbers = {phrase.end for phrase in phrases if phrase.part == "Number"}
    periods = [p for p in phrases if has_times and p.part == "Time" and p.meaning.depends_on_today]
    for phrase in phrases:
        said, part, start, end = phrase.text.lower(), phrase.part, phrase.start, phrase.end
        is_ruled_out = (
            # "Before" is idle only where nothing follows it.
            (part == "Aside" and (start, end) in bounds and end < length)
            or (part == "P" and any(first == start and last > end for first, last in bounds))
            or (said in ("in total", "in all") and end in nouns)
            or (said == "%" and part != "Unit" and start in numbers)
            or (said == "there" and end == length and part != "Literal")
            or (said == "that" and part != "Relative" and start in noun_ends and end in verbs)
            or (said == "first" and part == "Opener" and end in links)
            or (phrase.meaning == "bins" and (end in names or end in compounds))
            or (said == "may" and part == "Modal" and start in prepositions)
            or (said == "plus" and part == "And")
            or (part in ("Ordinal", "Det") and any(p.start <= start and end <= p.end for p in periods))
        )
        if not is_ruled_out:
            yield phrase


def _options(phrase: Phrase, words: ContentWords, openings: set[int], length: int) -> Iterator[Option]:
    doubt = NAMED_IN_THE_DATA * (phrase.part == "Operation" and words.is_in_the_data(phrase))
    for score, items in function_word(phrase, phrase.start in openings, phrase.end == length):
        yield score + doubt, items
    yield from words.options(phrase)
    if phrase.part == "AnyWord" and words.is_unknown(phrase):
        yield UNREAD, (Item("unread", said=phrase.text),)
