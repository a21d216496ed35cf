"""Undoes English inflection.

Libraries commit to one dictionary form and take a fifth of a second or more to load. The lattice wants
every candidate, at once, and lets the vocabulary pick.
"""

from __future__ import annotations

import re
import tomllib
from functools import lru_cache
from pathlib import Path

_LEXICON = tomllib.loads(Path(__file__).with_name("lexicon.toml").read_text(encoding="utf-8"))


def _irregular_verb_forms() -> dict[str, dict[str, str]]:
    forms: dict[str, dict[str, str]] = {"has": {"have": "s"}}
    for entry in _LEXICON["irregular_verbs"].split():
        base, past, *participle = entry.split("/")
        forms.setdefault(past, {}).setdefault(base, "past" if participle else "ed")
        for form in participle:
            forms.setdefault(form, {})[base] = "participle"
    return forms


_VERB_FORMS = _irregular_verb_forms()
VERBS = frozenset(_LEXICON["regular_verbs"].split()).union(*_VERB_FORMS.values())
ADJECTIVES = frozenset(_LEXICON["adjectives"].split())
IRREGULAR_FORMS = frozenset({*_VERB_FORMS, *_LEXICON["irregular_plurals"], *_LEXICON["irregular_degrees"]})
_TAKES_ES = re.compile(r"(ss|x|z|ch|sh|[^aeiou]us|ias|gas)es$|[^aeiou]oes$")
_DROPPED_E = re.compile(r"([cvuz]|[^aeiou][aiou][^aeiouwxy]|[^aeioulr]l|[aeiourn]s|[dr]g)$")


@lru_cache(maxsize=20_000)
def singulars(word: str) -> tuple[str, ...]:
    """What a word may be the plural of, likeliest first."""
    if word in _LEXICON["irregular_plurals"]:
        return (_LEXICON["irregular_plurals"][word],)
    if word.endswith("men"):
        return (word[:-3] + "man",)
    if len(word) < 3 or not word.endswith("s") or word.endswith("ss"):
        return ()
    if word.endswith("ies") and len(word) > 4:
        return (word[:-3] + "y", word[:-1])
    if word.endswith("ves"):
        stems = (word[:-3] + "f", word[:-1], word[:-3] + "fe")
        return stems if word.endswith(("lves", "eaves")) else (stems[1], stems[0], stems[2])
    if _TAKES_ES.search(word):
        return (word[:-2], word[:-1])
    return (word[:-1], word[:-2]) if word.endswith(("ses", "oes")) else (word[:-1],)


_MASS_NOUNS = ("staff", "personnel", "aircraft", "equipment", "furniture", "information", "weather")


def plural(noun: str) -> str:
    """The plural of a noun phrase, for replies. One that is already plural is left alone."""
    head, space, word = noun.rpartition(" ")
    irregular = {single: many for many, single in _LEXICON["irregular_plurals"].items()}
    if word in irregular:
        word = irregular[word]
    elif re.search(r"(ss|us|x|z|ch|sh)$", word):
        word += "es"
    elif re.search(r"[^aeiou]y$", word):
        word = word[:-1] + "ies"
    elif not singulars(word) and word not in _MASS_NOUNS:
        word += "s"
    return head + space + word


def _stems(word: str, suffix: str) -> tuple[str, ...]:
    """What a word may be with a suffix that starts with a vowel taken off, likeliest first."""
    stem = word.removesuffix(suffix)
    if stem == word or len(stem) < 2:
        return ()
    if stem.endswith("i"):
        return (stem[:-1] + "y", stem + "e")
    if suffix == "ing" and len(stem) == 2 and stem.endswith("y"):
        return (stem[0] + "ie",)
    if stem[-1] == stem[-2]:
        return (stem, stem[:-1], stem + "e") if stem[-1] in "lsfze" else (stem[:-1], stem)
    return (stem + "e", stem) if _DROPPED_E.search(stem) else (stem, stem + "e")


@lru_cache(maxsize=20_000)
def verb_forms(word: str) -> tuple[tuple[str, str], ...]:
    """The verbs that a word may be an inflection of, each with its form: s, ed, past, participle or ing."""
    found = list(_VERB_FORMS.get(word, {}).items())
    if word.endswith("s") and not found:
        found += [(stem, "s") for stem in singulars(word)]
    found += [(stem, suffix) for suffix in ("ed", "ing") for stem in _stems(word, suffix)]
    return tuple(sorted(found, key=lambda pair: pair[0] not in VERBS))


@lru_cache(maxsize=20_000)
def degrees(word: str) -> tuple[tuple[str, str], ...]:
    """The adjectives that a word may be a degree of, each with its degree: more or most."""
    if word in _LEXICON["irregular_degrees"]:
        return (tuple(_LEXICON["irregular_degrees"][word]),)
    found = [
        (stem, degree) for end, degree in (("er", "more"), ("est", "most")) for stem in _stems(word, end)
    ]
    return tuple(sorted(found, key=lambda pair: pair[0] not in ADJECTIVES))
