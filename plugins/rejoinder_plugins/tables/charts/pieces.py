"""Cuts a sentence into chart words and the typed items that any question is cut into."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from heapq import nlargest
from operator import attrgetter
from typing import NamedTuple

from rejoinder.plugin import Phrase
from rejoinder_plugins.tables.figures.content_words import ContentWords
from rejoinder_plugins.tables.figures.function_words import Option, function_word, opening_places
from rejoinder_plugins.tables.figures.items import Item

BEAM = 30
EACH_PHRASE = -0.2
IDLE, IDLE_THOUGH_A_NOUN = -0.3, -1.7
SUREST_GUESS = -1.2
"""A word that is only part of some value is no filter, in a row whose order checks nothing."""
UNREAD = -3.0
MISSPELT_AS_IDLE = -1.2
OUT_OF_PLACE = -1.5
"""For an item that no chart has a use for, though a filter may."""

_ANALYSES = ("running", "moving", "rolling", "share", "rate", "rank")
"""Only the ordinary readers can work these out, so their words are not to be taken for milder ones."""
_SET_ASIDE = ("mark", "manner", "channel", "parting", "relation")
"""The lattice lets the ordinary reader pass over these, which here must not be lost."""
FILTERING = frozenset({
    "op", "ormore", "date", "bound", "more", "not", "no", "text", "missing", "matches", "scale", "most",
})  # fmt: skip
JOINING = {
    "by": "by", "per": "each", "each": "each", "across": "each", "joint": "by", "parting": "parting",
    "over": "over", "vs": "against", "about": "by", "among": "each", "through": "over",
}  # fmt: skip
LOOSE = frozenset({
    "of", "in", "for", "with", "and", "comma", "open", "close", "is", "which", "how", "that", "their", "to",
    "on", "as", "between", "from", "dash", "some", "ones", "distinct", "along", "them", "or", "cue",
})  # fmt: skip
_USED = {
    *JOINING, *LOOSE, "column", "things", "measure", "function", "period", "every", "trend", "bins", "number",
    "unit", "test", "verb", "sort", "way", "mark", "manner", "channel", "relation", "spread", "unread",
    "more", "change", "scale",
}  # fmt: skip


class Piece(NamedTuple):
    item: Item
    phrase: Phrase
    doubt: float = 0.0

    @property
    def kind(self) -> str:
        return self.item.kind


class Cut(NamedTuple):
    score: float
    pieces: tuple[Piece, ...]
    corrections: tuple[tuple[str, str], ...] = ()

    @property
    def doubt(self) -> float:
        """That of its least certain column or value. One that two words both name is surer than either."""
        doubts: dict[object, float] = {}
        for item, _, doubt in self.pieces:
            if item.kind in ("column", "measure", "test", "verb"):
                doubts[item.value] = min(doubt, doubts[item.value]) / 2 if item.value in doubts else doubt
        return max(doubts.values(), default=0.0)


def cuts(phrases: Sequence[Phrase], chart_words: Sequence[Phrase], words: ContentWords) -> list[Cut]:
    """The likeliest ways to cover the whole sentence."""
    length = max((phrase.end for phrase in phrases), default=0)
    arriving: dict[int, list[tuple[Phrase, Option]]] = defaultdict(list)
    for phrase, option in _options(phrases, chart_words, words, length):
        arriving[phrase.end].append((phrase, option))
    reached = [[Cut(0.0, ())]]
    for end in range(1, length + 1):
        found: dict[tuple[Item, ...], Cut] = {}
        for phrase, (score, items) in arriving[end]:
            doubt = max(0.0, min(phrase.score, 0.0) * bool(phrase.corrections) / 2 - score)
            for cut in reached[phrase.start]:
                pieces = (*cut.pieces, *(Piece(item, phrase, doubt) for item in items))
                key = tuple(
                    piece.item._replace(said="") for piece in pieces if piece.kind not in ("is", "of")
                )
                total = cut.score + score + EACH_PHRASE
                if key not in found or total > found[key].score:
                    found[key] = Cut(total, pieces, cut.corrections + phrase.corrections)
        reached.append(nlargest(BEAM, found.values(), key=attrgetter("score")))
    return reached[-1]


def _options(
    phrases: Sequence[Phrase], chart_words: Sequence[Phrase], words: ContentWords, length: int
) -> Iterator[tuple[Phrase, Option]]:
    openings = opening_places(phrases) | {word.end for word in chart_words if word.meaning.kind == "mark"}
    openings |= {phrase.end for phrase in phrases if phrase.part == "And" or phrase.meaning == "to"}
    sure = (word for word in chart_words if word.part == "Chart" and word.meaning.kind in _SET_ASIDE)
    named = {place for word in sure for place in range(word.start, word.end)}
    determined = {phrase.end for phrase in phrases if phrase.part == "Det" and phrase.meaning != "this"}
    analyses = {(p.start, p.end) for p in phrases if p.part == "Operation" and p.meaning in _ANALYSES}
    priced = {phrase.end for phrase in phrases if phrase.part == "Mark" and phrase.meaning in "$£€"}
    nouns: dict[tuple[int, int], float] = {}
    for phrase in phrases:
        is_in_a_name = not named.isdisjoint(range(phrase.start, phrase.end))
        if is_in_a_name and phrase.part in ("Aside", "Show", "P") and phrase.meaning != "against":
            continue
        options = [
            *function_word(phrase, phrase.start in openings, phrase.end == length),
            *words.options(phrase),
        ]
        if phrase.part == "AnyWord" and words.is_unknown(phrase) and not is_in_a_name:
            options.append((UNREAD, (Item("unread", said=phrase.text),)))
        for score, items in options:
            kinds = {item.kind for item in items}
            if "text" in kinds and phrase.meaning.form != "quoted":
                continue
            if phrase.corrections and kinds.isdisjoint(("column", "measure", "things", "test", "function")):
                score += MISSPELT_AS_IDLE
            if any(item.value == "deviation" and item.said.lower() == "spread" for item in items):
                continue
            if phrase.part == "V" and ("column" in kinds or phrase.start in determined):
                continue
            if (phrase.start, phrase.end) in analyses and kinds & {"verb", "function"}:
                continue
            if kinds == {"number"} and phrase.start in priced:
                items = tuple(item._replace(how="money") for item in items)
            if "that" in kinds and phrase.end == length:
                items = (Item("them"),)
            if kinds <= _USED | FILTERING and not ("test" in kinds and score < SUREST_GUESS):
                yield phrase, (score + OUT_OF_PLACE * (not kinds <= _USED) - 0.3 * ("verb" in kinds), items)
            if "column" in kinds and not phrase.corrections:
                span = phrase.start, phrase.end
                nouns[span] = max(score, nouns.get(span, score))
    for phrase in chart_words:
        word, noun = phrase.meaning, nouns.get((phrase.start, phrase.end))
        if word.kind == "idle":
            # "Each type of payment" and "payment types" are not the customer type.
            is_a_kind_of = any(p.start == phrase.end and p.meaning == "of" for p in phrases)
            is_a_kind_of |= any(end == phrase.start and score > -0.3 for (_, end), score in nouns.items())
            is_free = noun is None or (is_a_kind_of and noun < -0.1)
            yield phrase, (phrase.score + (IDLE if is_free else IDLE_THOUGH_A_NOUN), ())
        elif word.kind == "parting" and noun is not None and noun > -0.3:
            # Where a column is called "segment", to take that for a verb would be to lose the column.
            continue
        elif word.kind == "count":
            yield phrase, (phrase.score - 0.5 * (noun is not None), (Item("function", "count", phrase.text),))
        else:
            item = Item(
                word.kind, word.value, phrase.text, word.plural, how="doubtful" * (phrase.part == "Doubt")
            )
            yield (
                phrase,
                (
                    phrase.score
                    + 0.1
                    + 0.2 * (word.kind == "parting")
                    - 0.4 * (noun is not None and noun > -0.3),
                    (item,),
                ),
            )
