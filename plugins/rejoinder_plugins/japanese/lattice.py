"""Every word that can start at each character of a sentence, and the cheapest ways to spell it with them."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from rejoinder.meanings import Event, Quantity
from rejoinder.words import Sense, Vocabulary, fold
from rejoinder_plugins.japanese.content_words import as_nodes, nodes_for, senses_of, word
from rejoinder_plugins.japanese.function_words import function_words
from rejoinder_plugins.japanese.glossary import Entry, Glossary
from rejoinder_plugins.japanese.inflection import Ending
from rejoinder_plugins.japanese.morphology import morphemes
from rejoinder_plugins.japanese.nodes import Node

PATHS_KEPT = 16
LONGEST_NAME, LONGEST_ENDING = 40, 7
WORD, RESPELT, SHORT_AND_RESPELT, UNKNOWN, AWKWARD = 1.0, 1.2, 2.5, 20.0, 2.0

_NUMBER = re.compile(
    r"(?P<minus>-|マイナス|零下|氷点下)?(?P<digits>\d{1,3}(?:,\d{3})+(?!\d)(?:\.\d+)?|\d+(?:\.\d+)?)"
    r"(?:(?: ?[×x*] ?10\^|[eE])(?P<power>-?\d{1,3}))?"
)
_NOT_LATIN = re.compile("[\u2e80-\U0010ffff]")
_UNIT_SYMBOL = re.compile(r"(?<![!-~])[A-Za-z][A-Za-z0-9/^]*")
_HIRAGANA_RUN = re.compile("^[ぁ-ゖ]*")
_SCRIPTS = re.compile("[一-鿿々]{2}|[ァ-ヺー]{2}")
_INSIDE_A_TOKEN = re.compile(r"[A-Za-z]{2}|\d\d|\d\.\d")
_LABEL = re.compile(r"(?<=[一-鿿ァ-ヺー])[A-EX-Z](?![!-'(*-+\-/-9A-~])")
_IGNORED = " 「」『』\"'“”"
_PARTICLES_AFTER_NOUNS = frozenset("がをにへでとはもの") | {"から", "まで", "より", "Copula", "Conjunction"}


class Edge(NamedTuple):
    end: int
    node: Node
    cost: float = WORD


class Path(NamedTuple):
    cost: float
    nodes: tuple[Node, ...]


class Lattice:
    def __init__(self, text: str, glossary: Glossary, vocabulary: Vocabulary) -> None:
        self._text, self._glossary, self._vocabulary = text, glossary, vocabulary
        self._morphemes = {morpheme.start: morpheme for morpheme in morphemes(text)}
        self._notations: defaultdict[tuple[int, int], list[Sense]] = defaultdict(list)
        if glossary.entries:
            for start, end, sense in vocabulary.notations(_NOT_LATIN.sub(" ", text)):
                self._notations[start, end].append(sense)
            # A vocabulary may take "g" for a unit only after a number, and 何g has none.
            for symbol in _UNIT_SYMBOL.finditer(text):
                for start, end, sense in vocabulary.notations(f"1 {symbol[0]}"):
                    if sense.part == "unit" and end - start == len(symbol[0]):
                        self._notations[symbol.span()].append(sense)

    def paths(self) -> list[Path]:
        """The segmentations, cheapest first. A stretch that no word covers is a node with root Unknown."""
        reaching: defaultdict[int, list[Path]] = defaultdict(list, {0: [Path(0.0, ())]})
        for start, character in enumerate(self._text):
            if not (paths := _cheapest(reaching.pop(start, []))):
                continue
            if character in _IGNORED:
                reaching[start + 1] += paths
                continue
            for end, node, cost in self._edges(start):
                reaching[end] += (
                    Path(path.cost + cost + _joining_cost(path.nodes, node), (*path.nodes, node))
                    for path in paths
                )
        return _cheapest(reaching[len(self._text)])

    def _edges(self, start: int) -> Iterator[Edge]:
        known = (*self._function_words(start), *self._numbers(start), *self._content_words(start))
        for edge in known:
            if self._can_end_at(edge.end):
                yield edge
            elif edge.node.category == "constituent":
                # What a thing is made of makes compounds freely: 鉄粉, 銅板.
                yield edge._replace(cost=edge.cost + WORD)
        if _LABEL.match(self._text, start):
            yield Edge(start + 1, Node("Label", self._text[start]), WORD - 0.1)
        end = next((boundary for boundary in self._morphemes if boundary > start), len(self._text))
        whole = self._morphemes.get(start)
        yield Edge(end, Node("Unknown", self._text[start:end]), UNKNOWN if whole else 2 * UNKNOWN)

    def _can_end_at(self, end: int) -> bool:
        """A compound is split only where SudachiPy splits it, so an unknown 水晶 is never 水 and 晶."""
        if end in self._morphemes or not _SCRIPTS.fullmatch(self._text[end - 1 : end + 1]):
            return True
        if self._text[end - 1] == "何":
            return True
        # SudachiPy lumps a run of katakana that it does not know into one word.
        return self._text[end] < "一" and end - max(s for s in self._morphemes if s < end) >= 2

    def _function_words(self, start: int) -> Iterator[Edge]:
        exact, respelt = function_words()
        for end in range(start + 1, min(start + 12, len(self._text)) + 1):
            for entry in exact.get(self._text[start:end], ()):
                root = entry.phrase if entry.category == "particles" else entry.category
                yield Edge(end, _copula(entry) if root == "Copula" else Node(root, entry.word, entry.phrase))
        for end, entry in respelt.starting(self._text, start):
            if entry.inflecting is None:
                node = Node(entry.category, self._text[start:end], entry.phrase)
                yield Edge(end, node, _spelling_cost(node.text, entry.word) + 0.1)
            else:
                yield from self._predicates(start, end, [entry], 0.1)

    def _numbers(self, start: int) -> Iterator[Edge]:
        if found := _NUMBER.match(self._text, start):
            number = float(
                f"{'-' * bool(found['minus'])}{found['digits'].replace(',', '')}e{found['power'] or 0}"
            )
            if math.isfinite(number):
                yield Edge(found.end(), Node("Number", found[0], Quantity(number, word=found[0])))
        elif (numeral := self._morphemes.get(start)) and _NUMBER.fullmatch(numeral.lemma):
            yield Edge(
                numeral.end, Node("Number", numeral.text, Quantity(float(numeral.lemma), word=numeral.text))
            )

    def _content_words(self, start: int) -> Iterator[Edge]:
        spelt: defaultdict[tuple[int, str], list[Entry]] = defaultdict(list)
        for end, entry in self._entries(start):
            predicate = entry.inflecting is not None or entry.category == "verb"
            spelt[end, entry.word if predicate else ""].append(entry)
        for (end, predicate_word), entries in spelt.items():
            if predicate_word:
                yield from self._predicates(start, end, entries)
                continue
            text = self._text[start:end]
            cost = min(_spelling_cost(text, entry.word) for entry in entries)
            meant = [entry for entry in entries if _spelling_cost(text, entry.word) == cost]
            senses = [node for entry in meant for node in nodes_for(entry, text, self._vocabulary)]
            yield from _nominals(end, text, senses, cost)
        yield from self._vocabulary_words(start)

    def _entries(self, start: int) -> Iterator[tuple[int, Entry]]:
        """The glossary's words, with those that a prefix makes: 塩化 and 銀 make "silver chloride"."""
        for end, entry in self._glossary.index.starting(self._text, start):
            if entry.category != "prefix":
                yield end, entry
                continue
            for last, base in self._entries(end):
                if base.inflecting is None:
                    valence = re.match(r" ?\([IVX]+\)", self._text[last:])
                    suffix = valence[0] if valence else ""
                    phrase = entry.phrase.replace("{}", base.phrase + suffix.strip())
                    if senses_of(phrase, self._vocabulary):
                        yield last + len(suffix), Entry(entry.word + base.word + suffix, phrase, "entity", {})
        if (found := self._morphemes.get(start)) and found.lemma != found.text and found.part == "名詞":
            variants = self._glossary.index.spelt(found.lemma)
            yield from ((found.end, e) for e in variants if e.inflecting is None and e.category != "prefix")

    def _vocabulary_words(self, start: int) -> Iterator[Edge]:
        """What the vocabulary knows as it is written: formulas, symbols, and names in the user's data."""
        for end in range(start + 1, min(start + LONGEST_NAME, len(self._text)) + 1):
            text = self._text[start:end]
            senses = list(self._notations.get((start, end), ()))
            if _NOT_LATIN.search(text):
                plausible = start in self._morphemes and end in (*self._morphemes, len(self._text))
            else:
                plausible = not _INSIDE_A_TOKEN.match(self._text, end - 1) and not _NUMBER.fullmatch(text)
            if plausible and text[-1] not in " ,.?!:(、。" and text[0] not in ",.?!:()、。":
                senses += self._vocabulary.senses(fold(text), text)
            yield from _nominals(end, text, as_nodes(senses, text), WORD + 0.05)

    def _predicates(self, start: int, end: int, entries: list[Entry], extra: float = 0.0) -> Iterator[Edge]:
        """The inflected forms of one verb or adjective, whose stem is spelt from `start` to `end`."""
        entry, stem = entries[0], self._text[start:end]
        senses = [node for e in entries for node in nodes_for(e, entry.word, self._vocabulary)]
        if entry.category == "Show":
            senses = [Node("Show", stem, Event("show"))]
        if not senses:
            return
        if entry.word.endswith("する") and stem:
            yield Edge(end, word(stem, [replace(node, root="Doing") for node in senses]), RESPELT + extra)
        cost = extra + _spelling_cost(stem, entry.inflecting.stem if entry.inflecting else entry.word, 1)
        # Of two short words in kana, the noun is likelier: みず is 水 and not 見ず.
        cost += WORD * (cost >= SHORT_AND_RESPELT)
        for length, ending in self._endings(entry, end):
            text = self._text[start : end + length]
            if text:
                inflected = [_inflected(node, text, ending) for node in senses]
                yield Edge(end + length, word(text, inflected, ending.form), cost + 0.2 * ending.passive)

    def _endings(self, entry: Entry, end: int) -> list[tuple[int, Ending]]:
        following = self._text[end : end + 24]
        if entry.inflecting is None:
            copulas = (e for n in range(13) for e in function_words().exact.get(following[:n], ()))
            found = [(len(e.word), _copula_ending(e)) for e in copulas if e.category == "Copula"]
            return [*found, (int(following.startswith("な")), Ending("plain"))]
        # The kana of the next word can mislead SudachiPy about where this one ends.
        kana = len(following) - len(_HIRAGANA_RUN.sub("", following))
        cuts = (None, *range(1, min(kana, LONGEST_ENDING) + 1))
        endings = (ending for cut in cuts for ending in entry.inflecting.endings(following[:cut]))
        return list(dict.fromkeys(endings))


def _cheapest(paths: Iterable[Path]) -> list[Path]:
    distinct: dict[tuple[tuple[str, str, str, int], ...], Path] = {}
    for path in sorted(paths, key=lambda path: path.cost):
        key = tuple((n.root, n.text, n.category, len(n.senses)) for n in path.nodes)
        distinct.setdefault(key, path)
        if len(distinct) == PATHS_KEPT:
            break
    return list(distinct.values())


def _spelling_cost(text: str, listed: str, unwritten: int = 0) -> float:
    if text == listed:
        return WORD
    return RESPELT if len(text) + unwritten > 2 or not re.fullmatch("[ぁ-ヺ]*", text) else SHORT_AND_RESPELT


def _joining_cost(before: tuple[Node, ...], node: Node) -> float:
    previous = before[-1] if before else Node("、")
    counted = previous.root in ("Number", "Question")
    if node.root in ("Unit", "Counter"):
        return 0.0 if counted else AWKWARD if node.root == "Counter" else 0.3
    if counted and node.root == "Noun":
        return AWKWARD if previous.root == "Number" else 0.5
    if previous.root == "Question" and node.root == "は":
        return AWKWARD
    if node.root in _PARTICLES_AFTER_NOUNS and previous.root in ("、", "を", "が", "は", "Determiner"):
        return 2 * AWKWARD
    return 0.0


def _nominals(end: int, text: str, senses: list[Node], cost: float) -> Iterator[Edge]:
    for root in ("Noun", "Unit"):
        if alike := [node for node in senses if node.root == root]:
            yield Edge(end, word(text, alike), cost)


def _copula_ending(entry: Entry) -> Ending:
    features = entry.phrase.split()
    form = entry.phrase if entry.phrase in ("linking", "conditional") else "plain"
    return Ending(form, past="past" in features, negated="negated" in features)


def _copula(entry: Entry) -> Node:
    ending = _copula_ending(entry)
    return word(
        entry.word, [_inflected(Node("Copula", meaning=Event("be")), entry.word, ending)], ending.form
    )


def _inflected(sense: Node, text: str, ending: Ending) -> Node:
    """A verb's sense with its tense and voice. An adjective becomes the complement of "be"."""
    meaning, root, parts = sense.meaning, sense.root, sense.parts
    if not isinstance(meaning, Event):
        meaning, root, parts = Event("be"), "Adjective", (replace(sense, text=text),)
    event = replace(
        meaning,
        word=text,
        negated=ending.negated,
        passive=ending.passive,
        progressive=ending.lasting and meaning.concept not in ("be", "exist", "have"),
        tense="past" if ending.past else "present",
    )
    particles = {k: case for k, case in sense.particles.items() if k != "が" or not ending.causative}
    return replace(sense, root=root, text=text, meaning=event, particles=particles, parts=parts)
