"""Bounds the work that one line can cause, over all its sentences and all the domains that read it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

from rejoinder.meanings import Act
from rejoinder.plugin import Analysis, Parser, Remark, Speller
from rejoinder.reply import RejoinderError, Reply
from rejoinder.words import Vocabulary

MAX_LINE_LENGTH = 10_000
MAX_SENTENCES = 100
MAX_LINE_WORDS = 600
MAX_LINE_EDGES = 60_000
RIVAL_EDGES = 6_000
"""What a domain may spend on a line of several sentences that another domain reads better."""


def check_length(line: str) -> None:
    if len(line) > MAX_LINE_LENGTH:
        raise RejoinderError(f"That line is too long: the limit is {MAX_LINE_LENGTH:,} characters.")


class LimitedParser(Parser):
    """A parser for one line."""

    def __init__(self, parser: Parser) -> None:
        self._parser, self.language = parser, parser.language
        self._edges_built: Counter[int] = Counter()

    def is_costly(self, vocabulary: Vocabulary) -> bool:
        return self._edges_built[id(vocabulary)] > RIVAL_EDGES

    def sentences(self, line: str, vocabularies: Sequence[Vocabulary]) -> Sequence[str]:
        sentences = self._parser.sentences(line, vocabularies)
        if len(sentences) > MAX_SENTENCES:
            raise RejoinderError(
                f"That line has {len(sentences):,} sentences, and the limit is {MAX_SENTENCES}. "
                "Please split it up."
            )
        if len(sentences) > 1 and (words := len(line.split())) > MAX_LINE_WORDS:
            raise RejoinderError(
                f"That line has {words:,} words, and the limit is {MAX_LINE_WORDS}. /load takes more."
            )
        return sentences

    def read(self, sentence: str, vocabulary: Vocabulary, speller: Speller | None, recover: bool) -> Analysis:
        if self._edges_built.total() > MAX_LINE_EDGES:
            raise RejoinderError(
                f"That line has too many readings (the limit is {MAX_LINE_EDGES:,} chart edges). "
                "Please split it up."
            )
        analysis = self._parser.read(sentence, vocabulary, speller, recover)
        self._edges_built[id(vocabulary)] += analysis.edges_built
        return analysis

    def remark(self, sentence: str, speller: Speller | None, recover: bool) -> Remark | None:
        return self._parser.remark(sentence, speller, recover)

    def clauses(self, sentence: str) -> Sequence[str]:
        return self._parser.clauses(sentence)

    def messages(self) -> Mapping[str, str]:
        return self._parser.messages()

    def suggestion(self, examples: Sequence[str], vocabulary: Vocabulary) -> str:
        return self._parser.suggestion(examples, vocabulary)

    def render(self, reply: Reply, act: Act | None, vocabulary: Vocabulary) -> Reply:
        return self._parser.render(reply, act, vocabulary)
