"""What stands beside a phrase, for the few claims that depend on it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

from rejoinder.plugin import Phrase
from rejoinder_plugins.tables.general_words import FUNCTIONS

NOMINAL = ("N", "Name", "Pronoun", "Number", "Date")
ASKING = ("WhPronoun", "WhDet", "Relative")
BEFORE_A_NOUN = ("Det", "Quantifier", "Owner", "AdjMost", "AdjMore", "Operator", "Ordinal", "Amount", "Adj")
BEFORE_A_VERB = ("Be", "Do", "Have", "Modal", "Not", "Aside", "Adv", "And", "Or", "But", "AdjMost", "Ordinal")


class Neighbours:
    def __init__(self, phrases: Sequence[Phrase]) -> None:
        self._phrases = phrases
        self.starting: defaultdict[int, list[Phrase]] = defaultdict(list)
        self._ending: defaultdict[int, list[Phrase]] = defaultdict(list)
        for phrase in phrases:
            self.starting[phrase.start].append(phrase)
            self._ending[phrase.end].append(phrase)

    def over(self, phrase: Phrase) -> Iterator[Phrase]:
        """The other senses of the same words."""
        return (p for p in self.starting[phrase.start] if p.end == phrase.end and p is not phrase)

    def of_part(self, part: str) -> Iterator[Phrase]:
        return (phrase for phrase in self._phrases if phrase.part == part)

    def names(self, phrase: Phrase, operation: str) -> bool:
        return any(other.part == "Operation" and other.meaning == operation for other in self.over(phrase))

    def follows(self, phrase: Phrase, *parts: str) -> bool:
        return any(other.part in parts for other in self._ending[phrase.start])

    def follows_word(self, phrase: Phrase, *words: str) -> bool:
        return any(other.text.lower() in words for other in self._ending[phrase.start])

    def precedes(self, phrase: Phrase, *parts: str) -> bool:
        return any(p.part in parts and getattr(p.meaning, "known", True) for p in self.starting[phrase.end])

    def is_a_label(self, number: Phrase) -> bool:
        before = self._ending[number.start]
        before = self._ending[number.start - 1] if any(phrase.text == "." for phrase in before) else before
        return any(p.text.lower() in ("no", "number") and self.follows(p, "N", "Name") for p in before)

    def is_summarised(self, phrase: Phrase) -> bool:
        """Whether it follows "total" or the like, and can be a noun."""
        return self.follows_word(phrase, "what", *FUNCTIONS) and any(p.part == "N" for p in self.over(phrase))

    def is_across(self, noun: Phrase) -> bool:
        """As in "across all stores"."""
        return any(p.text.lower() == "across" and 0 <= noun.start - p.end <= 1 for p in self._phrases)

    def is_after_of(self, phrase: Phrase) -> bool:
        """With at most "all the" between."""
        return any(
            other.meaning == "of" if other.part == "P" else self.is_after_of(other)
            for other in self._ending[phrase.start]
            if other.part in ("P", "Det", "Quantifier")
        )

    def opens(self, phrase: Phrase) -> bool:
        """Whether it stands where "show" or "well" can."""
        return phrase.start in self._openings

    @cached_property
    def _openings(self) -> set[int]:
        opening = ("Opener", "Show", "Aside", "Mark", "And", "Modal")
        ends = (p.end for p in self._phrases if p.part in opening or p.meaning in ("to", "i", "would"))
        return {0, *ends}

    def has_object(self, verb: Phrase) -> bool:
        is_passive = self.follows(verb, "Be") and not verb.text.endswith("ing")
        return self.precedes(verb, *NOMINAL, *BEFORE_A_NOUN) and not (
            is_passive and self.precedes(verb, "Operator", "Quantifier", "P")
        )

    def has_subject(self, verb: Phrase) -> bool:
        if self.follows(verb, "Relative"):
            return True
        return self.follows(verb, *BEFORE_A_VERB, *NOMINAL, *ASKING) and not self.follows(verb, "P", "Det")

    def is_inverted(self, verb: Phrase) -> bool:
        """As in "what did Kim buy"."""
        return any(p.part == "Do" and p.end < verb.start for p in self._phrases) and not self.follows(
            verb, "Be"
        )

    def leads_on(self, verb: Phrase) -> bool:
        """Whether it ends a clause about two things, or a preposition ties it to another."""
        return not self.follows(verb, "Be") or self.precedes(verb, "P")
