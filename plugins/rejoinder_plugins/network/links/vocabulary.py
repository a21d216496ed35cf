"""An open vocabulary: any word may be new, and those that have been used are remembered."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import islice
from typing import Any

from rejoinder.meanings import Act, Event, Kinds, Meaning
from rejoinder.words import Guess, Sense, Vocabulary, fold
from rejoinder_plugins.english.grammar import CLOSED_WORDS
from rejoinder_plugins.english.inflection import ADJECTIVES, degrees
from rejoinder_plugins.network.links.logic.pages import newest_first
from rejoinder_plugins.network.links.schema import Schema

LEARNED_PARTS = ("noun", "adjective", "verb")
ABOUT_THE_NOTEBOOK = ("forget", "know", "remember")
NEW_WORD, ADJECTIVE_AS_NOUN = -0.6, -1.9
CAPITALISED_VERB, NAME_AS_WORD = -2.0, -3.0
LONGEST_NAME = 4
WORDS_FOR_SPELLING = 2000
# A prepositional phrase goes with the verb if it can: "frobbed the foo with a bar".
ON_A_NOUN, RELATIVE_CLAUSE = -1.1, -0.5
_TITLED = re.compile(r"\b(?:mrs?\.?|(?:ms|dr|prof|st|mt)\.) (?P<name>[a-z]+)\b")
"""In lower case, only its title shows that it is a name."""
_HYPHENATED = re.compile(r"\b[^\W\d]+(?:-[a-z]+)+\b")


class OpenVocabulary(Vocabulary):
    # A statement that has lost a word is a different statement.
    recovers = False

    def __init__(self, schema: Schema) -> None:
        super().__init__()
        self._schema = schema
        self.knowledge: Mapping[str, Any] = {}
        self.longest_phrase = LONGEST_NAME
        for verb in {**schema.frames, **schema.ways}:
            frames = (*schema.frames.get(verb, ()), *schema.ways.get(verb, ()))
            self.add(verb, Sense("verb", verb, frames=frames))
        for verb in ABOUT_THE_NOTEBOOK:
            if not super().senses(verb, verb):
                self.add(verb, Sense("verb", verb))
        for part, words in schema.words.items():
            for word in words:
                self.add(word, Sense(part, fold(word)))
        for preposition in schema.prepositions:
            self.add(preposition, Sense("preposition", preposition, score=0.1))
        for adverb in (*schema.idle, *schema.hedging, *schema.times):
            self.add(adverb, Sense("adverb", adverb, score=-0.1 if adverb in schema.times else -0.5))
        for adjective in (*schema.vague, *schema.synonyms):
            self.add(adjective, Sense("adjective", adjective))

    def senses(self, key: str, text: str) -> Sequence[Sense]:
        senses = [sense for sense in super().senses(key, text) if sense.part != "name" or text.istitle()]
        for part in LEARNED_PARTS:
            if (concept := self.knowledge.get(f"{part}|{key}")) and all(s.part != part for s in senses):
                senses.append(
                    Sense(part, concept, score=CAPITALISED_VERB * (part == "verb" and text.istitle()))
                )
        if (individual := self.knowledge.get(f"individual|{key}")) is not None:
            senses.append(Sense("name", key, score=0.0 if text == individual.label else -0.3))
        return senses

    def notations(self, sentence: str) -> Iterable[tuple[int, int, Sense]]:
        for match in _TITLED.finditer(sentence):
            if match["name"] not in CLOSED_WORDS:
                yield match.start(), match.end(), Sense("name", fold(match.group()))
        for match in _HYPHENATED.finditer(sentence):
            yield match.start(), match.end(), Sense("adjective", fold(match.group()), score=-0.3)

    def guess(self, guess: Guess) -> Sense | None:
        if guess.text.lower() in self._schema.never_new:
            return None
        score = self._name_score(guess) if guess.part == "name" else self._word_score(guess)
        return None if score is None else Sense(guess.part, guess.lemmas[0], score=score, value=guess.lemmas)

    def _name_score(self, guess: Guess) -> float | None:
        key = guess.lemmas[0]
        if key.partition(" ")[0] in (*self._schema.times, *self._schema.hedging):
            return None
        if guess.familiar:
            return -0.4
        if self._schema.name_kinds(key) and not self._schema.noun_kinds(key):
            return -0.3 if guess.text[0].isupper() else -0.55
        if guess.text[0].isupper():
            return -1.0 if key.endswith("s") and not key.endswith(("as", "is", "os", "us")) else -0.8
        # In lower case it is read as a bare noun, unless that would make it a plural.
        return -1.5 if key.endswith("s") else None

    def _word_score(self, guess: Guess) -> float | None:
        capital = -0.3 * guess.text[0].isupper()
        if (
            capital
            and self._schema.name_kinds(fold(guess.text))
            and not self._schema.noun_kinds(guess.lemmas[0])
        ):
            return NAME_AS_WORD if guess.part == "noun" else None
        if guess.part == "noun":
            if guess.text in ADJECTIVES or _is_superlative(guess.text):
                return ADJECTIVE_AS_NOUN
            if any(map(self._schema.noun_kinds, guess.lemmas)):
                return -0.2 + capital
            doubtful_plural = guess.text.endswith(("us", "is")) and guess.lemmas[0] != fold(guess.text)
            return NEW_WORD + capital - 0.2 * doubtful_plural
        if guess.part == "verb":
            return (
                (-0.3 if guess.familiar else -0.9)
                + CAPITALISED_VERB * (bool(capital) and not guess.familiar)
                + capital
            )
        if guess.part == "adjective":
            return -0.1 if guess.familiar else -0.7 + 0.7 * capital
        return NEW_WORD + 2 * capital

    def words(self) -> Collection[str]:
        recent = islice(newest_first(self.knowledge, "words"), WORDS_FOR_SPELLING)
        return [*super().words(), *recent]

    def attach(self, head: Kinds, relation: str, dependent: Kinds) -> tuple[float, Kinds] | None:
        if relation == "clause":
            return RELATIVE_CLAUSE, head
        close = relation in ("of", "quality", "compound", "owner", "named", "and")
        return (0.0 if close else ON_A_NOUN), head

    def likeness(self, new: Meaning, old: Meaning) -> float | None:
        if isinstance(new, Event):
            # That would be a whole new question, which has its own reading.
            return None
        alike = getattr(new, "determiner", "") == getattr(old, "determiner", "")
        return 0.0 if alike else -0.5


def checks_a_name(act: Act) -> bool:
    """Whether it is a question such as "Is Tom a cat?", to which "not enough information" is an answer."""
    subject = act.content.filler("subject") if isinstance(act.content, Event) else None
    return act.mood == "check" and getattr(subject, "form", "") == "name"


def _is_superlative(word: str) -> bool:
    return any(lemma in ADJECTIVES and degree == "most" for lemma, degree in degrees(word))
