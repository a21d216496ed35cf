"""Finds the phrases of a sentence that the data has no sure sense for."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from rejoinder.plugin import Phrase
from rejoinder.words import fold
from rejoinder_plugins.english.content_words import is_common
from rejoinder_plugins.english.grammar import CLOSED_WORDS
from rejoinder_plugins.tables import general_words as general

SURE = -0.5
LONGEST = 3
_OF_THE_WHOLE = ("names", "ids", "list", "many", "more", "most")
_CONTENT = ("N", "Name", "Adj", "AdjMore", "AdjMost", "Operation", "Number", "Date", "Time", "Amount")


class Stranger(NamedTuple):
    start: int
    end: int
    text: str
    is_a_name: bool


class Sentence:
    def __init__(self, phrases: Sequence[Phrase]) -> None:
        self._phrases = phrases
        self._words = {phrase.start: phrase.text for phrase in phrases if phrase.part == "AnyWord"}

    @cached_property
    def unheard_of(self) -> list[str]:
        """The words that can only be nouns, and have no sense at all. A failure names only the first."""
        known = {
            place
            for phrase in self._phrases
            if phrase.part != "AnyWord" and getattr(phrase.meaning, "known", True)
            for place in range(phrase.start, phrase.end)
        }
        words = (word for place, word in self._words.items() if place not in known and word.islower())
        return [word for word in words if not (is_common(word) or word.endswith(("ed", "ing", "ly")))]

    def strangers(self, blamed: Collection[str]) -> list[Stranger]:
        """The runs of words that were blamed for a failure, and are not simply out of place."""
        keys = {key for phrase in blamed for key in fold(phrase).split()}
        places = [p for p in sorted(self._words) if fold(self._words[p]) in keys and self._is_strange(p)]
        runs = [[place for _, place in run] for _, run in groupby(enumerate(places), lambda p: p[1] - p[0])]
        found = [self._stranger(run[0], run[-1] + 1) for run in runs if len(run) <= LONGEST]
        return list({fold(stranger.text): stranger for stranger in reversed(found)}.values())[::-1]

    def around(self, stranger: Stranger) -> Iterator[Stranger]:
        """It, and the longer phrases that it may be part of, as "hire" is of "hire purchase"."""
        for start in range(stranger.start, stranger.end - LONGEST - 1, -1):
            for end in range(stranger.end, start + LONGEST + 1):
                added = [*range(start, stranger.start), *range(stranger.end, end)]
                inner = (place for place in added if place in (start, end - 1) or self._key(place) != "of")
                if all(map(self._can_be_in_a_name, inner)):
                    yield self._stranger(start, end)

    def _stranger(self, start: int, end: int) -> Stranger:
        words = [self._words[place] for place in range(start, end)]
        shouts = all(word.isupper() for word in self._words.values() if word.isalpha())
        is_a_name = (
            not shouts and all(word[0].isupper() for word in words) and (start > 0 or words[0].isupper())
        )
        return Stranger(start, end, " ".join(words), is_a_name)

    def _key(self, place: int) -> str:
        return fold(self._words.get(place, ""))

    def _is_strange(self, place: int) -> bool:
        word = self._words[place]
        if (
            len(word) < 2
            or not word[0].isalpha()
            or (fold(word) in CLOSED_WORDS and not (word.isupper() and len(word) > 1))
        ):
            return False
        return not any(
            phrase.part in _CONTENT and phrase.score > SURE and getattr(phrase.meaning, "known", True)
            for phrase in self._phrases
            if (phrase.start, phrase.end) == (place, place + 1)
        )

    def _can_be_in_a_name(self, place: int) -> bool:
        key = self._key(place)
        own = [phrase for phrase in self._phrases if (phrase.start, phrase.end) == (place, place + 1)]
        if not key.isalpha() or key in CLOSED_WORDS or key in general.DISTINCT_ADJECTIVES:
            return False
        if (
            key in _OF_THE_WHOLE
            or general.FUNCTIONS.get(key, "count") != "count"
            or any(p.part in ("Show", "AdjMost", "V") and getattr(p.meaning, "known", True) for p in own)
        ):
            return False
        return (key.endswith(("ing", "ed")) or any(p.part in ("N", "Adj") for p in own)) and not any(
            p.part == "Name" and p.score > SURE for p in own
        )
