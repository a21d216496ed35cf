"""Other ways to say a phrase, from everyday.toml and from WordNet."""

from __future__ import annotations

import tomllib
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from rejoinder_plugins.tables.general_words import SYNONYMS, grouped, headed, phrases, singular

LONGEST_PHRASE = 3


class _Words(NamedTuple):
    same: dict[str, tuple[str, ...]]
    verbs: dict[str, tuple[str, ...]]
    near: dict[str, tuple[str, ...]]
    amounts: frozenset[str]
    attributes: frozenset[str]


@cache
def _words() -> _Words:
    file = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    same = grouped("|".join(file["same"].values()))
    for said, meant in file["stands_for"].items():
        for phrase in phrases(said):
            same[phrase] = (*same.get(phrase, ()), *phrases(meant))
    verbs: dict[str, tuple[str, ...]] = {}
    for text in file["verbs"].values():
        for verb, words in headed(text).items():
            verbs[verb] = (*verbs.get(verb, ()), *words)
    amounts, others = (frozenset(phrases(file["attributes"][kind])) for kind in ("amounts", "others"))
    return _Words(same, verbs, grouped(file["near"]["groups"]), amounts, amounts | others)


def equivalents(phrase: str) -> Iterator[str]:
    return (" ".join(map(singular, other.split())) for other in _words().same.get(phrase, ()))


def is_listed(phrase: str) -> bool:
    """Whether our own lists say what it may stand for. WordNet would let a country be a state."""
    return phrase in _words().same or phrase in SYNONYMS or phrase in _words().attributes


def known_phrases() -> Iterable[str]:
    return _words().same


def pointed_to_by(verb: str) -> Iterator[str]:
    return map(singular, _words().verbs.get(verb, ()))


def is_an_attribute(noun: str) -> bool:
    return _ends_in(noun, _words().attributes)


def is_an_amount(noun: str) -> bool:
    return _ends_in(noun, _words().amounts)


def _ends_in(noun: str, heads: frozenset[str]) -> bool:
    words = [singular(word) for word in noun.lower().split()]
    return any(" ".join(words[-size:]) in heads for size in (1, 2))


def loosely_tied_to(word: str) -> tuple[str, ...]:
    return _words().near.get(word, ())
