"""Runs the grammar over a sentence's best segmentations, and ranks the readings."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from rejoinder.meanings import Act
from rejoinder.plugin import Analysis, Parser, Reading, Speller
from rejoinder.reply import RejoinderError, Reply
from rejoinder.words import Vocabulary
from rejoinder_plugins.japanese.glossary import glossary_in
from rejoinder_plugins.japanese.grammar import GRAMMAR, Context
from rejoinder_plugins.japanese.lattice import Lattice, Path
from rejoinder_plugins.japanese.morphology import normalised, sudachi
from rejoinder_plugins.japanese.platon import Failure
from rejoinder_plugins.japanese.replies import in_japanese, messages, suggestion

MAX_SENTENCE_LENGTH = 200
MAX_READINGS, MAX_STEPS = 8, 4000
PATHS_TRIED, PATHS_COMPARED = 8, 4
SCORE_SPREAD, PATH_MARGIN, COST_AS_SCORE = 3.0, 0.3, -0.8

_SENTENCE = re.compile(r"[^。?!]+[。?!]*")
_FULL_STOP = re.compile(r"(?<=[ぁ-ゖ])\.")


class JapaneseParser(Parser):
    language = "ja"

    def sentences(self, line: str, vocabularies: Sequence[Vocabulary]) -> Sequence[str]:
        sudachi()
        sentences = [found.strip() for found in _SENTENCE.findall(_FULL_STOP.sub("。", normalised(line)))]
        if any(len(sentence) > MAX_SENTENCE_LENGTH for sentence in sentences):
            raise RejoinderError(f"文が長すぎます。一つの文は{MAX_SENTENCE_LENGTH}字までにしてください。")
        return sentences

    def read(self, sentence: str, vocabulary: Vocabulary, speller: Speller | None, recover: bool) -> Analysis:
        paths = Lattice(normalised(sentence), glossary_in(vocabulary.folder), vocabulary).paths()
        unknown = _unknown_words(paths[0]) if paths else []
        # No word is ever skipped, so recovery has no reading to add.
        if unknown or recover:
            return Analysis((), unknown)
        context = Context(vocabulary)
        readings: list[Reading] = []
        for tried, path in enumerate(paths[:PATHS_TRIED]):
            doubt = COST_AS_SCORE * (path.cost - paths[0].cost)
            outdone = any(r.score > doubt + PATH_MARGIN or tried >= PATHS_COMPARED for r in readings)
            if not outdone and not _unknown_words(path):
                readings += _readings(path, context, doubt)
        readings.sort(key=lambda reading: -reading.score)
        best = {reading.act: reading for reading in reversed(readings)}
        kept = [r for r in readings if best[r.act] is r and r.score >= readings[0].score - SCORE_SPREAD]
        return Analysis(kept[:MAX_READINGS])

    def messages(self) -> Mapping[str, str]:
        return messages()

    def suggestion(self, examples: Sequence[str], vocabulary: Vocabulary) -> str:
        return suggestion(glossary_in(vocabulary.folder)) if examples else ""

    def render(self, reply: Reply, act: Act | None, vocabulary: Vocabulary) -> Reply:
        return in_japanese(reply, act, glossary_in(vocabulary.folder))


def _readings(path: Path, context: Context, doubt: float) -> Iterator[Reading]:
    try:
        results = GRAMMAR.run("words", path.nodes, context, MAX_STEPS)
    except Failure:
        return
    cues = {node.meaning for node in path.nodes if node.root in ("Aside", "Ending")} - {""}
    for (act, tree), score in results:
        yield Reading(replace(act, cues=frozenset(cues)), score + doubt, tree=tree.__str__)


def _unknown_words(path: Path) -> list[str]:
    marked = "".join(node.text if node.root == "Unknown" else "\n" for node in path.nodes)
    return list(dict.fromkeys(marked.split()))
