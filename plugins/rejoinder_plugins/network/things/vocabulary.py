"""The words of a definition, its units, and whatever its expert can name."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any

from rejoinder.meanings import Event, Kinds, Meaning, Quantity, Thing, walk
from rejoinder.words import Guess, Sense, Vocabulary, fold
from rejoinder_plugins.network.expert import Expert, Identity

THING, STUFF, NAME_LIKE, ATTRIBUTE, EVENT, CONDITIONS, RECIPE, UNIT = (
    frozenset({kind})
    for kind in ("thing", "stuff", "name-like", "attribute", "event", "conditions", "recipe", "unit")
)
_SECTIONS = {
    "nouns": ("noun", THING),
    "attribute_words": ("noun", ATTRIBUTE),
    "event_nouns": ("noun", EVENT),
    "conditions": ("noun", CONDITIONS),
    "actions": ("verb", frozenset[str]()),
    "asides": ("aside", frozenset[str]()),
    "adjectives": ("adjective", frozenset[str]()),
}
_SYMBOL = re.compile(r"[°º˚]\s?[A-Za-z]\b|[%℃℉]|[^\W\d_]+(?:\^?[23](?!\d))?")
_INVERSE = re.compile(r"\^?[-−–⁻]([13¹³])")
_BEFORE_SHORT_SYMBOL = re.compile(r"(?:[\d⁰-⁹²³¹][ -]?|\b(?i:in|to|many|into) |/ ?|\()$")
_LABELLED = re.compile(r"\b([A-Za-z]+ )?([A-Za-z]+) ([A-EX-Z])(?![\w(^=-])")
_WORD_AFTER = re.compile(r" ([a-z]+)")
LONGEST_NAME = 5
LABEL_BONUS = 2.0
NOTATION_BONUS, SET_PHRASE_BONUS = 0.2, 0.5


class NetworkVocabulary(Vocabulary):
    reads_in_pieces = True
    shares_heads = False

    def __init__(self, settings: Mapping[str, Any], expert: Expert) -> None:
        super().__init__()
        self._expert = expert
        self.longest_phrase = LONGEST_NAME
        for section, (part, kinds) in _SECTIONS.items():
            for concept, phrases in settings.get(section, {}).items():
                for phrase in phrases.split("|"):
                    adverb = part == "adjective" and phrase.endswith("ly")
                    score = SET_PHRASE_BONUS * phrase.count(" ") + NOTATION_BONUS * (part == "verb")
                    self.add(phrase, Sense("adverb" if adverb else part, concept, kinds, score))
        self._letters = {
            s: name for name, text in settings.get("symbols", {}).items() for s in text.split("|")
        }
        self._ratios: Mapping[str, str] = settings.get("unit_ratios", {})
        self._measures: dict[str, str] = {}
        self._units: dict[str, str] = {}
        for measure, units in settings.get("units", {}).items():
            for unit, spellings in units.items():
                self._add_unit(measure, unit, spellings)

    def _add_unit(self, measure: str, unit: str, spellings: str) -> None:
        self._measures[unit] = measure
        for spelling in filter(None, (unit, *spellings.split("|"))):
            self._units[spelling] = unit
            if len(spelling) > 1 and fold(spelling) == spelling.lower() and spelling not in ("mM", "MPa"):
                self.add(spelling, Sense("unit", unit, UNIT, SET_PHRASE_BONUS * spelling.count(" ")))

    def measure(self, unit: str) -> str:
        """What a unit measures, or nothing if it is not known."""
        if unit in self._measures:
            return self._measures[unit]
        return self._ratios.get("/".join(self._measures.get(part, "?") for part in unit.split("/")), "")

    def senses(self, key: str, text: str) -> Sequence[Sense]:
        if ", " in text or not (text[-1:].isalnum() or "(" in text) or not text[:1].isalnum():
            return ()
        stuff = self._expert.named(key)
        own = super().senses(key, text)
        return [_stuff(stuff, SET_PHRASE_BONUS * stuff.label.count(" ")), *own] if stuff else own

    def notations(self, sentence: str) -> Iterator[tuple[int, int, Sense]]:
        taken: set[int] = set()
        yield from self._labelled(sentence)
        written = list(self._expert.notations(sentence))
        inside = {position for start, end, _ in written if end - start > 1 for position in range(start, end)}
        for start, end, sense in self._symbols(sentence):
            if start not in inside:
                taken.add(start)
                yield start, end, sense
        for start, end, found in written:
            if not isinstance(found, Identity):
                yield (
                    start,
                    end,
                    Sense("noun", found.text, RECIPE, SET_PHRASE_BONUS * found.text.count(" "), value=found),
                )
            elif start not in taken and sentence[start - 1 : start] not in ("°", "º"):
                yield start, end, _stuff(found, NOTATION_BONUS)

    def _labelled(self, sentence: str) -> Iterator[tuple[int, int, Sense]]:
        """A noun with a letter after it: "test tube A"."""
        for match in _LABELLED.finditer(sentence):
            for start in () if match[1] == "the " else (match.start(), match.start(2)):
                for sense in super().senses(fold(text := sentence[start : match.end(2)]), text):
                    if sense.kinds == THING:
                        score = sense.score + LABEL_BONUS
                        yield start, match.end(), Sense("noun", sense.concept, THING, score, value=match[3])

    def _symbols(self, sentence: str) -> Iterator[tuple[int, int, Sense]]:
        """Units, whose case matters and which make ratios, and the letters that stand for attributes."""
        found = []
        for match in _SYMBOL.finditer(sentence):
            text, (start, end) = match.group(), match.span()
            if text in self._letters and sentence[end:].lstrip("12 ").startswith("="):
                yield start, end + sentence[end].isdigit(), Sense("noun", self._letters[text], ATTRIBUTE)
            elif (unit := self._unit(text)) and not self._is_counted(match):
                found.append((start, end, unit))
                if len(text) > 1 or not text.isalpha() or _BEFORE_SHORT_SYMBOL.search(sentence[:start]):
                    yield start, end, Sense("unit", unit, UNIT)
        for (start, middle, top), (resume, end, bottom) in pairwise(found):
            joint, power = sentence[middle:resume].strip(), _INVERSE.match(sentence, end)
            if power and joint in ("", "·", "."):
                bottom, end = bottom + ("^3" if power[1] in "3³" else ""), power.end()
            elif joint not in ("/", "per"):
                continue
            if self.measure(f"{top}/{bottom}"):
                yield start, end, Sense("unit", f"{top}/{bottom}", UNIT, NOTATION_BONUS)

    def _is_counted(self, symbol: re.Match[str]) -> bool:
        """The C of "12 C atoms" is no unit."""
        after = _WORD_AFTER.match(symbol.string, symbol.end())
        return (
            len(symbol[0]) == 1
            and symbol[0].isupper()
            and bool(after and after[1] in self._measures.values() and after[1] in self._measures)
        )

    def _unit(self, text: str) -> str | None:
        if text[0] in "°º˚":
            return self._units.get(f"°{text[-1].upper()}")
        return self._units.get(text) or (self._units.get(text.removesuffix("s")) if len(text) > 3 else None)

    def guess(self, guess: Guess) -> Sense | None:
        if guess.claimed or guess.part == "name" or not (guess.familiar or guess.part == "noun"):
            return None
        if guess.part == "noun" and self._expert.is_name_like(guess.lemmas[0]):
            return Sense("noun", guess.lemmas[0], NAME_LIKE, -3.5)
        return super().guess(guess)

    def words(self) -> Collection[str]:
        return self._all_words

    @cached_property
    def _all_words(self) -> tuple[str, ...]:
        words = dict.fromkeys((*super().words(), *self._expert.words()))
        # One letter's difference makes another unit, so a short one is never a correction.
        return tuple(word for word in words if len(word) > 3 or word not in self._units)

    def attach(self, head: Kinds, relation: str, dependent: Kinds) -> tuple[float, Kinds] | None:
        return 0.0, head

    def likeness(self, new: Meaning, old: Meaning) -> float | None:
        if isinstance(new, Event) and any(isinstance(part, Event) and not part.known for part in walk(new)):
            return None
        if isinstance(new, Quantity) and isinstance(old, Quantity):
            return 0.0 if self.measure(new.unit) == self.measure(old.unit) else None
        if isinstance(new, Thing) and isinstance(old, Thing) and new.kinds != old.kinds:
            return -1.0 if new.kinds | old.kinds <= THING | STUFF and old.known else None
        return 0.0


def _stuff(identity: Identity, score: float = 0.0) -> Sense:
    return Sense("noun", identity.label, STUFF, score, value=identity)
