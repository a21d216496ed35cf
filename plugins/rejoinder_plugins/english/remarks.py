"""Reads a sentence as a remark about the conversation, if that is all that it is."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations

from rejoinder import chart
from rejoinder.plugin import Remark, Speller
from rejoinder_plugins.english.chat_spellings import CHAT_SPELLINGS
from rejoinder_plugins.english.grammar import CLOSED_WORDS, FUNCTION_WORDS
from rejoinder_plugins.english.grammar.notation import PLAIN
from rejoinder_plugins.english.grammar.remarks import LIGHT_WORDS, REMARK_RULES
from rejoinder_plugins.english.inflection import singulars
from rejoinder_plugins.english.tokens import Token, quotations, tokenize

LONGEST_REMARK, LONGEST_PHRASE = 14, 6
MOST_LEFT_OUT = 2
SHORTEST_RESPELT = 3
ONE_SLIP = -2.0
_FILE_NAME = re.compile(r"(?i)(?<=\s)\S+\.(?:csv|tsv|xlsx?|ods|jsonl?|sqlite|db|parquet)$")
_FILLERS = ("even", "like", "bro", "earlier", "heck", "hell", "quickly", "real", "quick")
_SHARED_CATEGORIES = ("Opener", "Aside", "Show")


@cache
def _grammar() -> chart.Grammar:
    return chart.Grammar(REMARK_RULES, "Remark")


@cache
def _categories() -> dict[str, list[str]]:
    """For each phrase that a remark may hold, what it can be."""
    found = {
        phrase: [category for category, cue, *_ in entries if _is_shared(category, cue)]
        for phrase, entries in FUNCTION_WORDS.items()
    }
    for symbol in sorted({symbol for rule in REMARK_RULES for symbol in rule.pattern if symbol[0] == "'"}):
        found.setdefault(symbol[1:-1], []).append(symbol)
    return {phrase: categories for phrase, categories in found.items() if categories}


def _is_shared(category: str, cue: object) -> bool:
    """ "Remove the columns" is no way to ask for them."""
    return category in _SHARED_CATEGORIES and not (category == "Show" and cue)


@cache
def _words() -> dict[str, None]:
    return dict.fromkeys(word for phrase in _categories() for word in phrase.split())


def read_remark(sentence: str, speller: Speller | None) -> Remark | None:
    tokens = _tokens(sentence)
    keys = [CHAT_SPELLINGS.get(token.key, token.key) for token in tokens]
    strange = [index for index, key in enumerate(keys) if key not in _words()]
    if not keys or len(keys) > LONGEST_REMARK or len(strange) > 1 or quotations(sentence):
        return None
    if not strange:
        return _parsed(keys)
    (index,) = strange
    if speller is None or len(keys[index]) < SHORTEST_RESPELT or not _has_room_for_a_word(keys, index):
        return None
    for meant, score in speller.corrections(keys[index], (_words(),)):
        if score > ONE_SLIP and (remark := _parsed([*keys[:index], meant, *keys[index + 1 :]])):
            return remark._replace(corrections=((tokens[index].text, meant),))
    return None


def read_loosely(sentence: str) -> Remark | None:
    """Leave out one small word, or of a longer sentence two. Nothing that ends the chat is read so."""
    keys = [CHAT_SPELLINGS.get(token.key, token.key) for token in _tokens(sentence)]
    if len(keys) > LONGEST_REMARK or quotations(sentence):
        return None
    small = [i for i, key in enumerate(keys) if _is_small(key)]
    for count in range(1, min(MOST_LEFT_OUT, len(keys) // 3) + 1):
        for left_out in combinations(small, count):
            rest = [key for index, key in enumerate(keys) if index not in left_out]
            if (
                all(key in _words() for key in rest)
                and (remark := _parsed(rest))
                and remark.request != "leave"
            ):
                return remark
    return None


def _is_small(key: str) -> bool:
    is_telling = key.startswith(("wh", "how")) or key in ("not", "no", "never", "than")
    return not is_telling and (key in CLOSED_WORDS or key in FUNCTION_WORDS or key in _FILLERS)


def _tokens(sentence: str) -> list[Token]:
    return [token for token in tokenize(_FILE_NAME.sub("file", sentence)) if token.text not in ",.!?;:()…-–—"]


def _has_room_for_a_word(keys: Sequence[str], index: int) -> bool:
    """Whether some word in that place would make a remark. The speller is slow to load, and this is not."""
    trials = ([*keys[:index], word, *keys[index + 1 :]] for word in _words() if word[0] in keys[index][:2])
    edges = {(e.start, e.end, e.category): e for trial in trials for e in _edges(trial, index)}
    return any(chart.parse(_grammar(), [*_edges(keys), *edges.values()], len(keys)))


def _edges(keys: Sequence[str], over: int | None = None) -> Iterator[chart.Edge]:
    for start in range(len(keys) if over is None else over + 1):
        for end in range(max(start, over or 0) + 1, min(start + LONGEST_PHRASE, len(keys)) + 1):
            phrase = " ".join(keys[start:end])
            for category in _categories().get(phrase, ()):
                yield chart.Edge(start, end, category, phrase, PLAIN, 0.0, phrase, None)


def _parsed(keys: Sequence[str]) -> Remark | None:
    best = next(iter(chart.parse(_grammar(), list(_edges(keys)), len(keys))), None)
    if best is None:
        return None
    literal = (e.text for e in best.origins() if isinstance(e, chart.Edge) and e.category[0] == "'")
    own = [key for text in literal for key in text.split() if key not in CLOSED_WORDS | LIGHT_WORDS]
    return Remark(best.meaning(), tuple(form for key in own for form in (key, *singulars(key))))
