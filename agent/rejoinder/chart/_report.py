"""What `rejoinder parse --grammar` prints."""

from __future__ import annotations

import codecs
import math
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

from rejoinder.chart._forest import Edge, Forest
from rejoinder.chart._grammar import Grammar
from rejoinder.chart._notation import read_grammar, terminal
from rejoinder.chart._parser import parse
from rejoinder.reply import RejoinderError

MAX_GRAMMAR_BYTES = 10_000_000
MAX_WORDS = 1000
MAX_EDGES = 500_000
TREES_SHOWN = 5


def report(path: Path, sentences: Iterable[str], count: bool) -> Iterator[str]:
    """For each sentence, its number of parses; and unless `count` is set, its first trees."""
    grammar = load_grammar(path)
    for sentence in sentences:
        words = sentence.split()
        forest = parse_words(grammar, words)
        total = forest.count()
        if count:
            yield str(total)
        elif unknown := [word for word in words if terminal(word) not in grammar]:
            yield f'0 parses: the grammar has no word "{unknown[0]}"'
        else:
            yield "1 parse" if total == 1 else f"{'infinitely many' if total == math.inf else total} parses"
            try:
                yield from [f"  {tree}" for tree in islice(forest, TREES_SHOWN)]
            except RecursionError:
                yield "  (too deep to draw)"


def load_grammar(path: Path) -> Grammar:
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_GRAMMAR_BYTES + 1)
    except OSError as error:
        raise RejoinderError(f"The grammar {path} cannot be read: {error.strerror}.") from error
    if len(raw) > MAX_GRAMMAR_BYTES:
        raise RejoinderError(f"{path.name} is past the limit of {MAX_GRAMMAR_BYTES:,} bytes for a grammar.")
    try:
        text = raw.decode("utf-16" if raw[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig")
    except UnicodeDecodeError:
        text = raw.decode("latin-1")
    return read_grammar(text, path.name)


def parse_words(grammar: Grammar, words: list[str], goal_filter: bool = True) -> Forest:
    if len(words) > MAX_WORDS:
        raise RejoinderError(f"That sentence has {len(words):,} words, and the limit is {MAX_WORDS:,}.")
    if any(terminal(word) not in grammar for word in words):
        return Forest([], 0)
    edges = [Edge(place, place + 1, terminal(word), word, text=word) for place, word in enumerate(words)]
    return parse(grammar, edges, len(words), max_edges=MAX_EDGES, goal_filter=goal_filter)
