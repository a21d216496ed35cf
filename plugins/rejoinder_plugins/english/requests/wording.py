"""A request's tokens, with the phrases of the lexicon and of the domain that are found among them."""

from __future__ import annotations

import re
import tomllib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from rejoinder.chart import Edge
from rejoinder_plugins.english.inflection import ADJECTIVES, degrees, singulars, verb_forms
from rejoinder_plugins.english.lattice import Lattice
from rejoinder_plugins.english.tokens import quotations, split_sentences, tokenize

Corrections = tuple[tuple[str, str], ...]
PUNCTUATION = frozenset(",.!?;:-–—…()")
_SHORTHAND = {
    "u": "you", "ur": "your", "wanna": "want to", "gotta": "got to", "gonna": "going to", "cant": "not",
    "wont": "not", "im": "i am", "id": "i would", "ill": "i will", "lets": "let is", "'s": "is",
}  # fmt: skip
_RESPELLING = 0.4


class Span(NamedTuple):
    start: int
    end: int
    cost: float = 0.0
    corrections: Corrections = ()

    @property
    def indexes(self) -> range:
        return range(self.start, self.end)


@lru_cache(maxsize=4096)
def keys_of(phrase: str) -> tuple[str, ...]:
    return tuple("is" if t.key == "'s" else t.key for t in tokenize(phrase.replace("_", " ")))


@cache
def _lexicon() -> dict[str, list[tuple[tuple[str, ...], str, bool]]]:
    """By first word: each phrase, its class, and whether it is inflected."""
    source = tomllib.loads(Path(__file__).with_name("lexicon.toml").read_text(encoding="utf-8"))
    index = defaultdict(list)
    for name, phrases in source["classes"].items():
        for phrase in phrases.split(","):
            words = tuple(phrase.split())
            index[words[0]].append((words, name, name in source["inflected"]))
    return dict(index)


def is_of_class(phrase: str, *classes: str) -> bool:
    words = keys_of(phrase)
    return bool(words) and any(w == words and name in classes for w, name, _ in _lexicon().get(words[0], ()))


def lemmas(key: str) -> tuple[str, ...]:
    return (key, *singulars(key), *(lemma for lemma, _ in verb_forms(key)))


def is_a_superlative(key: str) -> bool:
    return any(degree == "most" and word in ADJECTIVES for word, degree in degrees(key)) and key != "best"


class Wording:
    def __init__(self, lattice: Lattice) -> None:
        self.lattice, self.tokens = lattice, lattice.tokens
        self.size = len(self.tokens)
        self.keys = [token.key for token in self.tokens]
        self.edges: defaultdict[int, list[Edge]] = defaultdict(list)
        for edge in lattice.plain_edges:
            self.edges[edge.start].append(edge)
        spans = quotations(lattice.sentence)
        self.quoted = {i for i, t in enumerate(self.tokens) if any(a <= t.start < b for a, b, _ in spans)}
        self.sentences = dict(self._sentences())
        """Where each starts, and whether it ends in a question mark."""
        self._forms = [self._forms_of(index) for index in range(self.size)]
        self._first_words = {word for forms in self._forms for word in forms[True]}
        self._found: dict[tuple[str, bool], list[Span]] = {}
        self._classes: defaultdict[str, list[Span]] = defaultdict(list)
        self._classes_at: list[set[str]] = [set() for _ in self.tokens]
        for start in range(self.size):
            self._classify(start)
        self._plain = [self._plain_word(index) for index in range(self.size)]
        self._offsets = list(accumulate(map(len, self._plain), initial=0))

    def text(self, start: int, end: int) -> str:
        return self.lattice.sentence[self.tokens[start].start : self.tokens[end - 1].end]

    def whole_words(self, start: int, end: int) -> str:
        """The text, out to the spaces around it: "don't", and not "n't"."""
        while start and self.is_attached(start):
            start -= 1
        while end < self.size and self.is_attached(end):
            end += 1
        return self.text(start, end).strip(",.;:!?()") or self.text(start, end)

    def key(self, index: int) -> str:
        return self.keys[index] if 0 <= index < self.size else ""

    def match(self, pattern: re.Pattern[str], start: int, end: int) -> int | None:
        """Where a pattern ends. It sees standard spellings with a space after each, and no adverbs."""
        found = pattern.match("".join(self._plain[:end]), self._offsets[start])
        ends = (index for index in range(start, end + 1) if found and self._offsets[index] >= found.end())
        return next(ends, None)

    def is_mark(self, index: int) -> bool:
        return self.key(index) in PUNCTUATION and index not in self.quoted

    def is_capitalised(self, index: int) -> bool:
        """Whether it has a capital letter that is not there for the sentence's sake."""
        text = self.tokens[index].text if 0 <= index < self.size else ""
        if index in self.sentences:
            return False
        return text != text.lower() and text not in ("I", "Im", "Id") and not self.lattice.sentence.isupper()

    def is_attached(self, index: int) -> bool:
        """Whether no space comes before it."""
        gap = self.lattice.sentence[self.tokens[index - 1].end : self.tokens[index].start] if index else " "
        return not any(map(str.isspace, gap))

    def is_mid_word(self, index: int) -> bool:
        """Whether it is letters that follow the token before with no space, as in "7th" and "drive-in"."""
        return 0 < index < self.size and self.tokens[index].kind == "word" and self.is_attached(index)

    def of_class(self, *names: str) -> list[Span]:
        return [span for name in names for span in self._classes[name]]

    def is_in(self, index: int, *names: str) -> bool:
        """Whether it is in a phrase of one of these classes, as it was typed."""
        return 0 <= index < self.size and not self._classes_at[index].isdisjoint(names)

    def is_listed(self, index: int) -> bool:
        return bool(self._classes_at[index] - {"chat", "joint", "relation", "exclamation"})

    def starting(self, index: int, *names: str) -> Span | None:
        """The longest phrase of these classes that starts here, as it was typed."""
        spans = (span for span in self.of_class(*names) if span.start == index and not span.cost)
        return max(spans, default=None)

    def past(self, index: int, *names: str) -> int:
        """Where the marks, and the phrases of these classes, that start here come to an end."""
        while index < self.size:
            if span := self.starting(index, *names):
                index = span.end
            elif self.is_mark(index):
                index += 1
            else:
                break
        return index

    def find(self, phrases: Iterable[str], inflected: bool = True) -> Iterator[Span]:
        for phrase in phrases:
            if (phrase, inflected) not in self._found:
                words = keys_of(phrase)
                starts = range(
                    self.size if words and (len(words[0]) > 2 or words[0] in self._first_words) else 0
                )
                spans = (self._match(words, start, inflected) for start in starts)
                self._found[phrase, inflected] = [span for span in spans if span]
            yield from self._found[phrase, inflected]

    def covered(self, phrases: Iterable[str]) -> set[int]:
        """The tokens that are in one of the phrases, as it was typed."""
        return {index for span in self.find(phrases) if not span.cost for index in span.indexes}

    def _sentences(self) -> Iterator[tuple[int, bool]]:
        line, at = self.lattice.sentence, 0
        for sentence in split_sentences(line, [self.lattice.vocabulary]):
            at = line.index(sentence, at)
            start = next((i for i, token in enumerate(self.tokens) if token.start >= at), 0)
            yield start, "?" in sentence[-2:]
            at += len(sentence)

    def _classify(self, start: int) -> None:
        for first in sorted({*self._forms[start][True], _SHORTHAND.get(self.keys[start], "i").split()[0]}):
            for words, name, inflected in _lexicon().get(first, ()):
                if span := self._match(words, start, inflected):
                    self._classes[name].append(span)
                    for index in () if span.cost else span.indexes:
                        self._classes_at[index].add(name)

    def _plain_word(self, index: int) -> str:
        if self.is_in(index, "adverb") and not self.is_in(index, "pause"):
            return ""
        listed = (word for word in self._forms[index][False] if word in _lexicon())
        return f"{_SHORTHAND.get(self.keys[index]) or next(listed, self.keys[index])} "

    def _forms_of(self, index: int) -> dict[bool, dict[str, tuple[float, str]]]:
        """What a token may be, as it stands and uninflected, with the cost and text of any respelling."""
        forms: dict[bool, dict[str, tuple[float, str]]] = {False: {}, True: {}}
        key = self.keys[index]
        is_as_typed = key in _lexicon() or key in _SHORTHAND or self.is_capitalised(index)
        spellings = [(key, 0.0)] if is_as_typed else self.lattice.spellings(index)
        for spelling, score in () if index in self.quoted else spellings:
            note, word = (-_RESPELLING * score, spelling if score else ""), _SHORTHAND.get(spelling, spelling)
            forms[False].setdefault(word, note)
            for lemma in lemmas(word):
                forms[True].setdefault(lemma, note)
        return forms

    def _match(self, words: tuple[str, ...], start: int, inflected: bool) -> Span | None:
        at, cost, place = start, 0.0, 0
        corrections: list[tuple[str, str]] = []
        while place < len(words):
            if at >= self.size or at in self.quoted or (at > start and at in self.sentences):
                return None
            word, key = words[place], self.keys[at]
            found = self._forms[at][inflected].get(word)
            if found is None or found[0]:
                pair = words[place : place + 2]
                # The spaces in "bed room" and "oneway" may differ from the domain's.
                if len(pair) == 2 and (
                    " ".join(pair) == _SHORTHAND.get(key) or (len(key) > 5 and "".join(pair) in lemmas(key))
                ):
                    at, place = at + 1, place + 2
                    continue
                if min(len(key), len(self.key(at + 1))) > 2 and word in lemmas(key + self.keys[at + 1]):
                    at, place = at + 2, place + 1
                    continue
            if found is None:
                return None
            if found[1]:
                corrections.append((self.tokens[at].text, found[1]))
            at, place, cost = at + 1, place + 1, cost + found[0]
        return Span(start, at, cost, tuple(corrections))
