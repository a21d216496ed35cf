"""Lays every way to take the words of a sentence side by side, as edges for the chart."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import islice, product
from typing import NamedTuple

from rejoinder import today
from rejoinder.chart import Edge
from rejoinder.meanings import Thing
from rejoinder.plugin import Skipped, Speller
from rejoinder.reply import RejoinderError
from rejoinder.words import Guess, Vocabulary, fold
from rejoinder_plugins.english.chat_spellings import (
    CHAT_SPELLING,
    CHAT_SPELLINGS,
    MISSPELT_WHERE,
    opening_word,
)
from rejoinder_plugins.english.content_words import Entry, entry, guessed, is_common, looked_up
from rejoinder_plugins.english.grammar import CLOSED_WORDS, FUNCTION_WORDS, KNOWN_WORDS, LITERALS
from rejoinder_plugins.english.grammar.notation import Traits
from rejoinder_plugins.english.numerals import numerals
from rejoinder_plugins.english.periods import as_range, periods
from rejoinder_plugins.english.tokens import Token, quotations, tokenize
from rejoinder_plugins.word_counts import count_of, one_edit_from

MAX_WORDS = 120
MAX_WORD_LENGTH = 300
LONGEST_FUNCTION_PHRASE = 6
SPELLINGS_PER_PHRASE = 8
MOST_WORDS_RESPELT = 10
CLASH_WITH_FUNCTION_WORD = -3.0
QUOTED_NON_NAME = DOUBTFUL_NOTATION = -1.5
IDLE_MARKS = frozenset(",.:;()!?-–—/\"'“”‘’`…")
SIGNS = frozenset("*×÷+")
WEIGHTY_CATEGORIES = frozenset(
    {"Not", "Owner", "Operator", "Except", "Name", "N", "Number", "Date", "AdjMost", "Or", "WhAdverb"}
)
SKIP_MARK, SKIP_FUNCTION_WORD, SKIP_UNKNOWN, SKIP_WEIGHTY = -0.3, -2.0, -4.0, -6.0
SLIP_IN_A_TERM = -1.5
SHORTEST_SLIP_IN_A_TERM, LONGEST_SLIP_IN_A_TERM = 3, 15
MOST_COUNT_OF_A_RARE_WORD = 2000
LONGEST_SKIP = 2
LONGEST_BRIDGE = 20


class Note(NamedTuple):
    """What it took to use an edge."""

    corrections: tuple[tuple[str, str], ...] = ()
    skipped: tuple[Skipped, ...] = ()
    cues: tuple[str, ...] = ()

    def then(self, other: Note) -> Note:
        return Note(
            self.corrections + other.corrections, self.skipped + other.skipped, self.cues + other.cues
        )


class Bridge(NamedTuple):
    """A stretch of words that can be left out."""

    score: float
    note: Note
    words_lost: int


NO_NOTE = Note()


class Lattice:
    def __init__(self, sentence: str, vocabulary: Vocabulary, speller: Speller | None) -> None:
        self.sentence, self.vocabulary = sentence, vocabulary
        self.tokens = tokenize(sentence)
        while self.tokens and self.tokens[-1].text in ".?!;,":
            self.tokens.pop()
        if len(self.tokens) > MAX_WORDS:
            raise RejoinderError(f"That sentence is too long: the limit is {MAX_WORDS} words.")
        if any(len(token.text) > MAX_WORD_LENGTH for token in self.tokens):
            raise RejoinderError(f"A word or number is too long: the limit is {MAX_WORD_LENGTH} characters.")
        self._starts = {token.start: index for index, token in enumerate(self.tokens)}
        self._ends = {token.end: index + 1 for index, token in enumerate(self.tokens)}
        self._edges: list[Edge] = []
        self._spellings: list[list[tuple[str, float]]] = [[(token.key, 0.0)] for token in self.tokens]
        self._quoted: set[int] = set()
        self._add_notations()
        # A doubtful notation, such as free text, may yet be a misspelt name.
        doubtful = {id(edge) for edge in self._edges if edge.score < DOUBTFUL_NOTATION}
        self._add_phrases(range(len(self.tokens)), corrected=False)
        if vocabulary.rules:
            self._add_own_phrases()
        covered = {i for edge in self._edges if id(edge) not in doubtful for i in range(edge.start, edge.end)}
        strange = [i for i, token in enumerate(self.tokens) if i not in covered and self._is_strange(token)]
        self._strange = strange
        self.unknown = [self.tokens[index].text for index in strange]
        self._add_guesses()
        if [token.key for token in self.tokens[:2]] in MISSPELT_WHERE:
            strange = [0, *strange]
        if speller is not None and strange:
            self._add_corrections(strange, speller)

    @property
    def plain_edges(self) -> Sequence[Edge]:
        """The edges that leave no word out."""
        return self._edges

    def spellings(self, index: int) -> Sequence[tuple[str, float]]:
        """A token's key, and then the words that it may be a misspelling of, each with its score."""
        return self._spellings[index]

    def offer(self, start: int, end: int, found: Entry) -> None:
        """Add one more way to take some words."""
        self._add(start, end, found)

    def edges(self, recover: bool) -> list[Edge]:
        """The edges, and copies of them that stretch over the words next to them that can be left out."""
        bridges = self._bridges(recover)
        length = len(self.tokens)
        edges = []
        for edge in self._edges:
            if edge.category == "Aside":
                continue
            variants = [edge]
            if (tail := bridges[length].get(edge.end)) is not None:
                note = edge.note.then(tail.note)
                variants.append(edge._replace(end=length, score=edge.score + tail.score, note=note))
            for start, (score, note, _) in bridges[edge.start].items():
                edges += [
                    v._replace(start=start, score=v.score + score, note=note.then(v.note)) for v in variants
                ]
            edges += variants
        return edges

    def _add(self, start: int, end: int, found: Entry, score: float = 0.0, note: Note = NO_NOTE) -> None:
        text = self._text(start, end)
        self._edges.append(
            Edge(start, end, found.category, found.meaning, found.traits, found.score + score, text, note)
        )

    def _text(self, start: int, end: int) -> str:
        return self.sentence[self.tokens[start].start : self.tokens[end - 1].end]

    def _is_strange(self, token: Token) -> bool:
        return token.text not in IDLE_MARKS and not is_common(token.key)

    def _add_notations(self) -> None:
        for left, right, inner in quotations(self.sentence):
            if left in self._starts and right in self._ends:
                self._add_quotation(self._starts[left], self._ends[right], inner)
        for left, right, category, meaning in numerals(self.sentence, self.tokens):
            if left in self._starts and right in self._ends:
                self._add(
                    self._starts[left], self._ends[right], Entry(category, meaning, Traits("number"), 0.0)
                )
        for left, right, period in periods(self.sentence) if self.vocabulary.reads_phrases else ():
            if left in self._starts and right in self._ends and period.depends_on_today:
                dates = as_range(period, today(), self.sentence[left:right])
                self._add(
                    self._starts[left], self._ends[right], Entry("Period", dates, Traits("number"), 0.0)
                )
        for left, right, sense in self.vocabulary.notations(self.sentence):
            if left in self._starts and right in self._ends:
                is_a_number = sense.part == "number"
                number = Entry("Number", sense.value, Traits("number"), sense.score)
                found = number if is_a_number else entry(sense, self.sentence[left:right])
                self._add(self._starts[left], self._ends[right], found)

    def _add_own_phrases(self) -> None:
        from rejoinder_plugins.english.own_rules import applied

        for start, end, sense in applied(self.vocabulary.rules, self.tokens, self._edges):
            if self._quoted.isdisjoint(range(start, end)):
                self._add(start, end, entry(sense, self._text(start, end)))

    def _add_quotation(self, start: int, end: int, inner: str) -> None:
        self._quoted.update(range(start, end))
        entries = looked_up(fold(inner), inner, self.vocabulary)
        names = [found for found in entries if found.category == "Name"]
        literal = Entry("Name", Thing(inner, inner, "quoted"), Traits("name"), -0.5)
        for found in names or [literal]:
            self._add(start, end, found._replace(meaning=replace(found.meaning, form="quoted")))
        for found in entries:
            if found.category == "N":
                self._add(start, end, found, QUOTED_NON_NAME)
        for left, right, category, meaning in numerals(inner, tokenize(inner)):
            if (left, right) == (0, len(inner)):
                self._add(start, end, Entry(category, meaning, Traits("number"), -0.2))

    def _add_phrases(self, around: Sequence[int], corrected: bool) -> None:
        """Look up each run of words: as typed, or with `corrected`, as respelt at the positions `around`."""
        longest = max(self.vocabulary.longest_phrase + 2, LONGEST_FUNCTION_PHRASE)
        for start in range(len(self.tokens)):
            for end in range(start + 1, min(start + longest, len(self.tokens)) + 1):
                if not corrected:
                    self._add_phrase(
                        start, end, self._text(start, end), [t.key for t in self.tokens[start:end]]
                    )
                elif any(start <= index < end for index in around):
                    for choice in islice(product(*self._spellings[start:end]), 1, SPELLINGS_PER_PHRASE):
                        self._add_respelt(start, end, choice)
            if not corrected and self.vocabulary.shares_heads:
                self._add_shared_head(start)

    def _add_respelt(self, start: int, end: int, choice: tuple[tuple[str, float], ...]) -> None:
        text, corrections = self._text(start, end), []
        for token, (key, _) in zip(self.tokens[start:end], choice, strict=True):
            if key != token.key:
                text = text.replace(token.text, key, 1)
                corrections.append((token.text, key))
        note, score = Note(tuple(corrections)), sum(score for _, score in choice)
        claimed = self._add_phrase(start, end, text, [key for key, _ in choice], score, note)
        if end == start + 1 and text not in CLOSED_WORDS:
            for _, _, category, meaning in numerals(text, tokenize(text)):
                self._add(start, end, Entry(category, meaning, Traits("number"), 0.0), score, note)
            for found in guessed(text, text, False, claimed, self.vocabulary):
                self._add(start, end, found, score, note)

    def _is_a_number_sign(self, index: int) -> bool:
        """The "no" of "Symphony No. 9" denies nothing."""
        before = self.tokens[index - 1]
        following = [token for token in self.tokens[index + 1 : index + 3] if token.text != "."]
        is_after_a_noun = index > 0 and before.kind == "word" and before.key not in CLOSED_WORDS
        return is_after_a_noun and bool(following) and following[0].kind == "number"

    def _add_phrase(
        self, start: int, end: int, text: str, keys: list[str], score: float = 0.0, note: Note = NO_NOTE
    ) -> set[str]:
        """Add a phrase's edges, and return the parts of speech that the vocabulary has for it."""
        key = " ".join(keys)
        if key == "no" and self._is_a_number_sign(start):
            return self._add_phrase(start, end, text, ["number"], score, note)
        for found in FUNCTION_WORDS.get(key, ()):
            self._add(start, end, Entry(*found), score, note)
        if key in LITERALS:
            self._add(start, end, Entry(f"'{key}'", key, Traits(), 0.0), score, note)
        first, last = self.tokens[start], self.tokens[end - 1]
        # A look-up ignores marks, so a phrase would swallow one at either end.
        is_sign = first.text in SIGNS or (last.text in SIGNS and self.sentence[last.start - 1] == " ")
        is_its_own = last.text == "." or (last.text == ")" and "(" in text)
        if start + 1 < end and (
            is_sign or first.text in IDLE_MARKS or (last.text in IDLE_MARKS and not is_its_own)
        ):
            return set()
        entries = looked_up(fold(text) or text, text, self.vocabulary)
        if entries and all(word in CLOSED_WORDS for word in keys) and not self._stands_out(start, end):
            nominal = ("N", "Name", "Unit")
            entries = [
                e._replace(score=e.score + CLASH_WITH_FUNCTION_WORD * (e.category in nominal))
                for e in entries
            ]
        for content in entries:
            self._add(start, end, content, score, note)
        return {_PARTS.get(content.category, "") for content in entries}

    def _stands_out(self, start: int, end: int) -> bool:
        """Whether a phrase has a capital letter that the start of the sentence does not explain."""
        text = self._text(start, end)
        return (
            not self.sentence.isupper() and text != "I" and text[start == 0 :] != text[start == 0 :].lower()
        )

    def _add_shared_head(self, start: int) -> None:
        """In "first and last name", let "first" stand for "first name"."""
        keys = [token.key for token in self.tokens[start : start + 8]]
        if len(keys) < 4 or keys[1] not in (",", "and", "or") or keys[0] in CLOSED_WORDS:
            return
        conjunction = next((index for index, key in enumerate(keys[:-2]) if key in ("and", "or")), len(keys))
        second = conjunction + 1 + (keys[conjunction + 1 : conjunction + 2] == ["the"])
        for size in (2, 1):
            if second + size < len(keys):
                phrase = " ".join([keys[0], *keys[second + 1 : second + 1 + size]])
                nouns = [
                    found for found in looked_up(phrase, phrase, self.vocabulary) if found.category == "N"
                ]
                for found in nouns:
                    self._add(start, start + 1, found, 0.2)

    def _add_guesses(self) -> None:
        claimed: dict[int, set[str]] = {index: set() for index in range(len(self.tokens))}
        for edge in self._edges:
            if edge.end == edge.start + 1 and edge.category in _PARTS:
                claimed[edge.start].add(_PARTS[edge.category])
        for index, token in enumerate(self.tokens):
            if token.kind != "mark":
                self._add(
                    index, index + 1, Entry("AnyWord", Thing(token.text, token.text, "quoted"), Traits(), 0.0)
                )
            if token.kind != "word":
                continue
            capitalised = self._stands_out(index, index + 1)
            if token.key not in CLOSED_WORDS:
                for found in guessed(token.key, token.text, capitalised, claimed[index], self.vocabulary):
                    self._add(index, index + 1, found)
            if token.text[0].isupper() and (capitalised or token.key not in FUNCTION_WORDS):
                self._add_long_names(index)

    def _add_long_names(self, start: int) -> None:
        """Offer a run of capitalised words, one of them unknown, as one name."""
        end = start + 1
        while end < len(self.tokens) and self._stands_out(end, end + 1):
            end += 1
        if end > start + 1 and any(start <= index < end for index in self._strange):
            text = self._text(start, end)
            if sense := self.vocabulary.guess(Guess(text, "name", (fold(text),), True, False)):
                self._add(start, end, entry(sense, text, known=False))

    def _add_corrections(self, strange: list[int], speller: Speller) -> None:
        listed = self.vocabulary.words()
        misspelt = [i for i in strange if self.tokens[i].kind == "word" and i not in self._quoted]
        for index in misspelt:
            if sum(len(spellings) > 1 for spellings in self._spellings) == MOST_WORDS_RESPELT:
                break
            key = self.tokens[index].key
            found = dict(speller.corrections(key, (listed, self.vocabulary.words_like(key), KNOWN_WORDS)))
            # A lone capital is a variable or a label.
            if key in CHAT_SPELLINGS and not self.tokens[index].text.isupper():
                found[CHAT_SPELLINGS[key]] = CHAT_SPELLING
            elif key == "were":
                found["where"] = CHAT_SPELLING
            elif index == 0 and self.tokens[0].text.islower() and (opener := opening_word(key)):
                found.setdefault(opener, CHAT_SPELLING)
            if not found and len(key) >= SHORTEST_SLIP_IN_A_TERM:
                self._add_mended_terms(index, listed)
            self._spellings[index] += sorted(found.items(), key=lambda pair: -pair[1])
        self._add_phrases([index for index in misspelt if len(self._spellings[index]) > 1], corrected=True)

    def _add_mended_terms(self, index: int, listed: Collection[str]) -> None:
        """A slip can make a rare word, which no speller touches. In "molar mas", its neighbour tells."""
        key = self.tokens[index].key
        if len(key) > LONGEST_SLIP_IN_A_TERM or count_of(key) > MOST_COUNT_OF_A_RARE_WORD:
            return
        for meant in sorted(word for word in one_edit_from(key).intersection(listed) if word[0] == key[0]):
            for start in range(max(index - 1, 0), min(index + 1, len(self.tokens) - 1)):
                choice = tuple(
                    (meant, SLIP_IN_A_TERM) if i == index else (self.tokens[i].key, 0.0)
                    for i in (start, start + 1)
                )
                if CLOSED_WORDS.isdisjoint(word for word, _ in choice):
                    self._add_respelt(start, start + 2, choice)

    def _bridges(self, recover: bool) -> list[dict[int, Bridge]]:
        """For each position, the best way to reach it from each earlier one by leaving words out."""
        steps: list[list[tuple[int, Bridge]]] = [[] for _ in range(len(self.tokens) + 1)]
        for edge in self._edges:
            if edge.category == "Aside" and edge.start not in self._quoted:
                note = edge.note._replace(cues=(edge.meaning,) if edge.meaning else ())
                steps[edge.end].append((edge.start, Bridge(edge.score, note, 0)))
        for index in range(len(self.tokens)):
            if (skip := self._skip(index, recover)) is not None:
                steps[index + 1].append((index, skip))
        bridges: list[dict[int, Bridge]] = [{} for _ in steps]
        for end, arriving in enumerate(steps):
            for middle, step in arriving:
                options = [(middle, step)] + [
                    (
                        start,
                        Bridge(b.score + step.score, b.note.then(step.note), b.words_lost + step.words_lost),
                    )
                    for start, b in bridges[middle].items()
                ]
                for start, bridge in options:
                    better = start not in bridges[end] or bridge.score > bridges[end][start].score
                    if better and bridge.words_lost <= LONGEST_SKIP and end - start <= LONGEST_BRIDGE:
                        bridges[end][start] = bridge
        return bridges

    def _skip(self, index: int, recover: bool) -> Bridge | None:
        token = self.tokens[index]
        if index in self._quoted:
            return None
        if token.text in IDLE_MARKS:
            return Bridge(SKIP_MARK, NO_NOTE, 0)
        if not recover:
            return None
        weighty = self._stands_out(index, index + 1) or any(
            edge.start == index
            and edge.category in WEIGHTY_CATEGORIES
            and getattr(edge.meaning, "known", True)
            and edge.score > CLASH_WITH_FUNCTION_WORD
            and edge.end == index + 1
            for edge in self._edges
        )
        # Without its preposition, "are from Spain" would say "are Spain".
        places_a_name = token.key in ("from", "in", "at") and index + 1 in self._strange
        places_a_name = places_a_name and self._stands_out(index + 1, index + 2)
        if weighty or places_a_name or token.key in ("no", "without"):
            lost = Note(skipped=(Skipped(token.text, True),))
            return Bridge(SKIP_WEIGHTY, lost, 1) if self.vocabulary.skips_weighty_words else None
        if token.key in FUNCTION_WORDS:
            return Bridge(SKIP_FUNCTION_WORD, NO_NOTE, 1)
        return Bridge(SKIP_UNKNOWN, Note(skipped=(Skipped(token.text, False),)), 1)


_PARTS = {
    "N": "noun", "Name": "name", "V": "verb", "Adj": "adjective", "AdjMore": "adjective",
    "AdjMost": "adjective", "Adv": "adverb", "Unit": "unit", "Number": "number", "Ordinal": "number",
}  # fmt: skip
