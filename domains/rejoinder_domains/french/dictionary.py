"""Reads the word files in words/. docs/french.md describes their format."""

from __future__ import annotations

import tomllib
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from rejoinder.meanings import Kinds
from rejoinder_domains.french.patterns import Pattern, parse

WORDS = Path(__file__).with_name("words")
_IMPLIED = {"person": "animate", "animal": "animate", "city": "place", "country": "place"}
_PLAIN_VERBS = {"transitive": (" X",), "intransitive": ("",), "either": (" X", "")}


class Noun(NamedTuple):
    french: str
    feminine: bool
    always_plural: bool
    plural: str
    """Empty unless the rules cannot make it."""
    kinds: Kinds
    for_a_woman: Noun | None = None


class Adjective(NamedTuple):
    french: str
    test: str
    kinds: Kinds


class Word(NamedTuple):
    french: str
    kinds: Kinds


class Dictionary:
    def __init__(self) -> None:
        self.nouns: dict[str, list[Noun]] = {}
        for kinds, english, french in (*_entries(_read("nouns")), *_entries(_read("names"))):
            implied = {_IMPLIED[kind] for kind in kinds if kind in _IMPLIED}
            self.nouns.setdefault(english, []).append(_noun(french, kinds | implied | {_as_kind(english)}))
        self.adjectives: dict[str, list[Adjective]] = {}
        for kinds, key, french in sorted(_entries(_read("adjectives")), key=lambda e: ":" not in e[1]):
            english, _, test = key.partition(":")
            self.adjectives.setdefault(english, []).append(Adjective(french, test, kinds))
        self.adverbs = _words(_read("adverbs"))
        self.verbs = _by_head(_verb_patterns(_read("verbs"), _read("verb_patterns")))
        self.prepositions = _by_head(parse(key, french) for _, key, french in _entries(_read("prepositions")))
        small = _read("function_words")
        self.determiners = _words(small["determiners"])
        self.degrees: dict[str, str] = small["degrees"]
        self.links = _words(small["links"])
        self.phrases: dict[str, str] = _read("phrases")
        self.verb_classes = {name: frozenset(verbs.split()) for name, verbs in _read("verb_classes").items()}


@cache
def dictionary() -> Dictionary:
    return Dictionary()


def _read(name: str) -> dict[str, Any]:
    return tomllib.loads((WORDS / f"{name}.toml").read_text(encoding="utf-8"))


def _as_kind(english: str) -> str:
    return english.replace(" ", "_")


def _entries(tables: dict[str, dict[str, str]]) -> Iterator[tuple[Kinds, str, str]]:
    for title, table in tables.items():
        kinds = frozenset(title.split())
        yield from ((kinds, english, french) for english, french in table.items())


def _words(tables: dict[str, dict[str, str]]) -> dict[str, Word]:
    return {english: Word(french, kinds) for kinds, english, french in _entries(tables)}


def _noun(entry: str, kinds: Kinds) -> Noun:
    main, _, feminine = entry.partition(", ")
    gender, _, forms = main.partition(" ")
    singular, _, plural = forms.partition("/")
    for_a_woman = _noun(feminine, kinds) if feminine else None
    return Noun(singular, gender[0] == "f", gender.endswith("p"), plural, kinds, for_a_woman)


def _verb_patterns(plain: dict[str, dict[str, str]], tables: dict[str, dict[str, str]]) -> Iterator[Pattern]:
    yield from (parse(english, french) for _, english, french in _entries(tables))
    for use, table in plain.items():
        for english, french in table.items():
            yield from (parse(english + slot, french + slot) for slot in _PLAIN_VERBS[use])


def _by_head(patterns: Iterator[Pattern]) -> dict[str, list[Pattern]]:
    grouped = defaultdict(list)
    for pattern in sorted(patterns, key=lambda pattern: -pattern.specificity):
        grouped[pattern.head].append(pattern)
    return dict(grouped)
