"""What a domain tells a parser: its words, its verbs' case frames, and which phrases can go together."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from rejoinder.meanings import ANY, Case, Kinds, Meaning
from rejoinder.records import record

_APOSTROPHES = re.compile("['’‘`ʼ]")
_SEPARATORS = re.compile(r"(?:[^\w+#]|_)+")
_ASCII_FOLDED = bytes(code if chr(code).isalnum() or chr(code) in "+#" else 32 for code in range(256)).lower()
_ACCENTS = re.compile("[\u0300-\u036f]")
_STRUCK_LETTERS = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "æ": "ae", "œ": "oe", "ı": "i"})


def fold(text: str) -> str:
    """The key under which a phrase is looked up: no case, accents, apostrophes or punctuation."""
    if text.isascii():
        return " ".join(text.encode().translate(_ASCII_FOLDED, b"'`").decode().split())
    bare = _ACCENTS.sub("", unicodedata.normalize("NFKD", text.casefold()))
    text = unicodedata.normalize("NFC", bare).translate(_STRUCK_LETTERS)
    return _SEPARATORS.sub(" ", _APOSTROPHES.sub("", text)).strip()


def similarities(phrase: str, others: Sequence[str]) -> list[float] | None:
    """How like each other phrase it is, from -1 to 1, or None unless `rejoinder install-words` has been run.

    It is for ordering the choices of a question back, and is too often wrong to answer by.
    """
    from rejoinder import _word_model

    return _word_model.similarities(phrase, others)


@record
class Slot:
    """One case of a frame. `markers` are the relations that can express it: subject, object, in, ..."""

    role: str
    markers: tuple[str, ...]
    kinds: Kinds = ANY
    required: bool = False

    def admits(self, kinds: Kinds) -> bool:
        return not kinds or not self.kinds or not kinds.isdisjoint(self.kinds)


@record
class Frame:
    concept: str
    slots: tuple[Slot, ...]


@dataclass(frozen=True, eq=False)
class Sense:
    """One meaning of a phrase. `part` is noun, name, verb, adjective, adverb, preposition, unit, or aside
    for a phrase that can be left out anywhere.

    `score` is zero for a sure sense and negative for a doubtful one. `concept`, `kinds` and `value` are
    copied into the meaning, so `value` must be plain data.
    """

    part: str
    concept: str
    kinds: Kinds = ANY
    score: float = 0.0
    frames: tuple[Frame, ...] = ()
    value: Any = None


@dataclass(frozen=True)
class Rule:
    """A domain's own addition to the grammar, after Pratt's LINGOL. docs/grammars.md gives the notation.

    `critic` and `meaning` are called with a value for each `{part}` of the pattern. If the critic agrees, the
    matched words get the sense that `meaning` returns, beside any that they had.
    """

    pattern: str
    meaning: Callable[..., Sense | None]
    critic: Callable[..., object] = lambda *_: True


class Guess(NamedTuple):
    """A way to take a word for which the vocabulary has no sense of this part of speech."""

    text: str
    part: str
    lemmas: tuple[str, ...]
    """Its possible dictionary forms, likeliest first."""
    familiar: bool
    """The parser knows the word as this part of speech, or its ending or capital letter shows it."""
    claimed: bool
    """The vocabulary has a sense of another part of speech for it."""


class Vocabulary:
    """A table of senses. Override its methods to compute senses or to judge attachments."""

    folder: Path | None = None
    """Where the domain's definition is. A parser for another language looks here for its own word file."""
    learns_words = False
    """Whether any word is welcome, so that a new one is never the reason given for a failure."""
    recovers = True
    """Whether words may be skipped, and fragments joined, when no whole reading is good."""
    skips_weighty_words = False
    """Whether recovery may skip a name, a number or a negation. The reply always says that it did."""
    reads_in_pieces = False
    """Whether a long or broken sentence should come as unattached phrases, in an act of mood "pieces"."""
    reads_phrases = False
    """Whether the readings should end with one of mood "phrases", which attaches nothing."""
    rules: Sequence[Rule] = ()
    """The domain's own additions to the grammar."""
    takes_definitions = False
    """Whether a sentence that may say what a word means should have readings of mood "define" too."""
    shares_heads = True
    """Whether "first" in "first and last name" may stand for "first name"."""

    def __init__(self) -> None:
        self.longest_phrase = 1
        self._senses: dict[str, list[Sense]] = {}
        self._words: dict[str, None] = {}

    def add(self, phrase: str, sense: Sense) -> None:
        """Give a sense to a word or a set phrase, in its dictionary form."""
        key = fold(phrase) or phrase
        self._senses.setdefault(key, []).append(sense)
        self._words.update(dict.fromkeys(key.split()))
        self.longest_phrase = max(self.longest_phrase, key.count(" ") + 1)

    def senses(self, key: str, text: str) -> Sequence[Sense]:
        """The senses of the folded, uninflected phrase `key`, which was typed as `text`."""
        return self._senses.get(key, ())

    def notations(self, sentence: str) -> Iterable[tuple[int, int, Sense]]:
        """Senses for spans of characters that are a notation and not words, such as a formula."""
        return ()

    def guess(self, guess: Guess) -> Sense | None:
        """The sense to give a word that is not in the vocabulary, or None to rule that out."""
        if guess.claimed and not guess.familiar:
            return None
        return Sense(guess.part, guess.lemmas[0], score=-3.0 if guess.familiar else -4.0)

    def words(self) -> Collection[str]:
        """The folded words that a misspelling may be corrected to."""
        return self._words

    def words_like(self, word: str) -> Collection[str]:
        """For a vocabulary too large to list in `words`: those of the rest that `word` may stand for."""
        return ()

    def completions(self, prefix: str) -> Iterable[str]:
        """Phrases whose folded form starts with `prefix`, to offer while the user types."""
        return (phrase for phrase in (*self._senses, *self.words()) if phrase.startswith(prefix))

    def attach(self, head: Kinds, relation: str, dependent: Kinds) -> tuple[float, Kinds] | None:
        """Judge a modifier: a score of at most zero and the head's narrowed kinds, or None to veto it.

        `relation` is a case role, or quality, comparison, clause or and.
        """
        if relation != "quality" or not head or not dependent:
            return 0.0, head
        return (0.0, narrowed) if (narrowed := head & dependent) else (-3.0, head)

    def likeness(self, new: Meaning, old: Meaning) -> float | None:
        """How well a fragment can take the place of an earlier phrase, or None if it cannot."""
        new_kinds, old_kinds = getattr(new, "kinds", ANY), getattr(old, "kinds", ANY)
        return 0.0 if new_kinds & old_kinds else -1.0


class WordingVocabulary(Vocabulary):
    """For a domain that is asked about wording itself, such as a translator.

    It hears only requests that mention a phrase, and its own senses are the languages, of part `language`.
    The phrase is a quoted thing whose modifiers hold, for each of its sentences, a group of the readings
    (acts, best first) or of what could not be read (things that are not `known`).
    """

    takes_fragments = False
    """Whether a phrase is also read with no request around it, as a follow-up."""

    def mentioned(self) -> Vocabulary:
        """The words that a mentioned phrase is read with. It is asked for only once there is one."""
        raise NotImplementedError

    def guess(self, guess: Guess) -> Sense | None:
        return None


class Match(NamedTuple):
    frame: Frame
    score: float
    fillers: dict[str, Meaning]
    missing: tuple[Slot, ...]
    unplaced: tuple[Case, ...]


def _own_kinds(meaning: Meaning) -> Kinds:
    return getattr(meaning, "kinds", ANY)


def match_frame(
    frame: Frame, cases: Iterable[Case], kinds_of: Callable[[Meaning], Kinds] = _own_kinds
) -> Match:
    """Put cases, in any order, into a frame's slots, each once. The score is zero for a full, exact fit."""
    fillers: dict[str, Meaning] = {}
    unplaced = []
    for case in cases:
        for slot in frame.slots:
            marked = case.role == slot.role or case.role in slot.markers
            if marked and slot.role not in fillers and slot.admits(kinds_of(case.filler)):
                fillers[slot.role] = case.filler
                break
        else:
            unplaced.append(case)
    missing = tuple(slot for slot in frame.slots if slot.required and slot.role not in fillers)
    return Match(frame, -0.5 * len(missing) - len(unplaced), fillers, missing, tuple(unplaced))
