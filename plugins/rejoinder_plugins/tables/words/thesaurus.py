"""Synonyms, and how near two nouns are in meaning, from a pruned copy of WordNet.

In wordnet/synonyms.txt.gz, a line is a word and then those that it may stand for. In senses.txt.gz, a line is
one sense: its words, each with the rank that the sense has for it | the lines of its broader senses | the
nouns of its definition. benchmarks/prune_wordnet.py writes both.
"""

from __future__ import annotations

import gzip
from functools import cache, lru_cache
from math import inf
from pathlib import Path

FOLDER = Path(__file__).with_name("wordnet")
RARER_SENSE, STEP, SIDEWAYS, DEFINED_BY, DEFINES = 0.2, 0.55, 0.5, 1.5, 1.7
MOST_STEPS = 4
COMMON_SENSES = 3
_ALIVE = frozenset({"person", "animal", "organization", "people", "social_group"})


def _read(name: str) -> str:
    return gzip.decompress((FOLDER / f"{name}.txt.gz").read_bytes()).decode()


@cache
def _synonyms() -> dict[str, str]:
    return dict(line.partition(" ")[::2] for line in _read("synonyms").splitlines())


def synonyms(phrase: str) -> list[str]:
    """The words that it may stand for: those with one of its usual senses, or for a kind of it."""
    return [word.replace("_", " ") for word in _synonyms().get(phrase.replace(" ", "_"), "").split()]


@cache
def _senses() -> tuple[list[list[str]], dict[str, list[tuple[int, int]]]]:
    senses = [line.split("|") for line in _read("senses").splitlines()]
    by_word: dict[str, list[tuple[int, int]]] = {}
    for number, (words, _, _) in enumerate(senses):
        for word in words.split():
            by_word.setdefault(word[:-1].replace("_", " "), []).append((number, int(word[-1])))
    return senses, by_word


def has(phrase: str) -> bool:
    return phrase in _senses()[1]


@lru_cache(maxsize=4000)
def _reach(phrase: str) -> tuple[dict[int, tuple[float, int]], dict[str, float]]:
    """Its senses and those above them, each with a cost and its steps; and the nouns that define them."""
    senses, by_word = _senses()
    above: dict[int, tuple[float, int]] = {}
    defining: dict[str, float] = {}
    queue = [(number, RARER_SENSE * rank, 0) for number, rank in by_word.get(phrase, ())]
    for number, cost, steps in queue:
        above[number] = min(above.get(number, (inf, 0)), (cost, steps))
        for word in senses[number][2].split() if not steps else ():
            defining[word] = min(defining.get(word, inf), cost)
        if steps < MOST_STEPS:
            queue += [(int(broader), cost + STEP, steps + 1) for broader in senses[number][1].split()]
    return above, defining


@cache
def is_lifeless(noun: str) -> bool:
    """Whether no common sense of a noun is a person, an animal or a body of people, such as a team."""
    senses, by_word = _senses()
    queue = [number for number, rank in by_word.get(noun, ()) if rank < COMMON_SENSES]
    for number in queue:
        words, broader, _ = senses[number]
        if not _ALIVE.isdisjoint(word[:-1] for word in words.split()):
            return False
        queue += [int(other) for other in broader.split() if int(other) not in queue]
    return bool(queue)


def is_a_kind_of(phrase: str, broader: str) -> bool:
    return any(number in _reach(phrase)[0] for number, _ in _senses()[1].get(broader, ()))


def distance(phrase: str, other: str) -> float:
    """0 for words with the same commonest sense, about 1 for near ones, and past 2 for a remote tie."""
    (own, own_nouns), (others, other_nouns) = _reach(phrase), _reach(other)
    costs = [DEFINED_BY + own_nouns.get(other, inf), DEFINES + other_nouns.get(phrase, inf)]
    for number in own.keys() & others.keys():
        (cost, steps), (other_cost, other_steps) = own[number], others[number]
        costs.append(cost + other_cost + SIDEWAYS * min(steps, other_steps))
    return min(costs)
