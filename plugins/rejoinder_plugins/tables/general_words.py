"""General English about tables, read from general_words.toml, and the forms in which words are compared."""

from __future__ import annotations

import re
import tomllib
from functools import lru_cache
from pathlib import Path

from rejoinder_plugins.english.inflection import IRREGULAR_FORMS, singulars, verb_forms

_FILE = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
_NOT_PLURAL = re.compile(
    r"(us|is|ics|^series|^species|^news|^has|^gas|^was|^lens|^yes|^its|men(?<=specimen))$"
)
_ENDS_IN_IE = frozenset({"movies", "calories", "cookies", "rookies", "goalies", "zombies", "selfies"})
_DERIVED_ENDING = re.compile(
    r"((?<=f)(ic)?ac?tions?|ations?|(?<=\w{4})ee|ments?|ance|ence|ings?|ion|er(ed|s)?|ors?|ed|al|ant|ship|ity|(?<=\w{4}e)ly|(?<=\w{5})ic)$"
)


def phrases(text: str) -> list[str]:
    return [phrase.replace("_", " ") for phrase in text.split()]


def headed(text: str) -> dict[str, tuple[str, ...]]:
    entries = (entry.split(":") for entry in text.split("|"))
    return {head.strip(): tuple(phrases(words)) for head, words in entries}


def grouped(text: str) -> dict[str, tuple[str, ...]]:
    others: dict[str, dict[str, None]] = {}
    for group in map(phrases, text.split("|")):
        for word in group:
            others.setdefault(word, {}).update(dict.fromkeys(other for other in group if other != word))
    return {word: tuple(found) for word, found in others.items()}


SYNONYMS = grouped(_FILE["synonyms"])
NARROWER = headed(_FILE["broader"])
RELATED = headed(_FILE["related"])
BOUNDS = headed(_FILE["bounds"])
CLASSES = {"person": NARROWER["person"], "place": NARROWER["place"], "time": tuple(_FILE["time"].split())}
ABBREVIATIONS = {
    short: tuple(full.split("_")) for short, full in (e.split("=") for e in _FILE["abbreviations"].split())
}
CLIPPED = dict(entry.split("=") for entry in _FILE["clipped"].split())
HEDGES, UNCOUNTED = (frozenset(_FILE[name].split()) for name in ("hedges", "uncounted"))
BUSINESS = {kind: phrases(text) for kind, text in _FILE["business"].items()}
STANDS_FOR = {phrase: phrases(text) for said, text in _FILE["stands_for"].items() for phrase in phrases(said)}
SLIGHT, ANONYMOUS, WHOLE, HOLLOW, IDLE_ADJECTIVES, DISTINCT_ADJECTIVES, ASIDES, LIGHT_VERBS = (
    frozenset(phrases(_FILE[name]))
    for name in (
        "slight", "anonymous", "whole", "hollow", "idle_adjectives", "distinct_adjectives", "asides",
        "light_verbs",
    )
)  # fmt: skip
ENDS_OF_A_SERIES = ("first", "last")
WHOLE_WORDS = tuple(sorted(WHOLE | HOLLOW))
FUNCTIONS = {word: function for function, text in _FILE["functions"].items() for word in phrases(text)}
SCALES = {
    adjective: {word.lstrip("-"): not word.startswith("-") for word in text.split()}
    for adjectives, text in _FILE["scales"].items()
    for adjective in adjectives.split()
}
"""For each adjective, the words that it measures, and whether each rises with it."""
UNITS = {word: unit for unit, (spellings, _) in _FILE["units"].items() for word in spellings.split()}
UNIT_COLUMNS = {unit: tuple(columns.split()) for unit, (_, columns) in _FILE["units"].items()}
SAME_VALUES = {frozenset(key.split()): grouped(text) for key, text in _FILE["same_values"].items()}
TAKINGS, QUANTITIES = (frozenset(_FILE[name].split()) for name in ("takings", "quantities"))
SETTINGS = tuple(_FILE["settings"].split())
IDIOMS = [
    (part, *entry.replace("_", " ").split("="))
    for part, text in _FILE["idioms"].items()
    for entry in text.split()
]
OPPOSITES = dict(entry.split("=") for entry in _FILE["opposites"].split())
CLASSIFIERS = frozenset(_FILE["classifiers"].split())
OUTCOME_VERBS = frozenset(_FILE["outcome_verbs"].split())
CROWDS = frozenset({"capacity", "seat", "attendance"})
"""The words of columns that count people."""
LASTING_VERBS = ("stay", "last", "remain", "serve", "take")
WEATHER_VERBS = ("rain", "snow", "hail")
LINKING_WORDS = frozenset({"of", "the", "in", "to", "for", "a", "an", "by", "on", "at", "per", "and", "or"})
RANK_WORDS = frozenset({"rank", "ranking", "position", "place", "placing", "standing", "finish", "seed"})
COMMON_WORDS = frozenset(SYNONYMS).union(SLIGHT, LINKING_WORDS, *CLASSES.values(), *RELATED.values())


@lru_cache(maxsize=20_000)
def singular(word: str) -> str:
    if word in _ENDS_IN_IE:
        return word[:-1]
    return word if _NOT_PLURAL.search(word) else next(iter(singulars(word)), word)


def opposite(word: str) -> str | None:
    """The state that a word denies: "paid" for "unpaid" and for "outstanding"."""
    return OPPOSITES.get(word) or (word[2:] if word.startswith("un") else None)


@lru_cache(maxsize=20_000)
def root(word: str) -> str:
    """What "direct", "directed" and "director" have in common."""
    word = next((lemma for lemma, _ in verb_forms(word) if word in IRREGULAR_FORMS), word)
    stem = _DERIVED_ENDING.sub("", word.replace("ability", "able"))
    stem = stem if len(stem) >= 3 else word
    stem = stem.replace("script", "scrib") if word.endswith(("ion", "ions")) else stem
    stem = re.sub(r"(?<=\w{3})(ate|at|e|y|i)$", "", stem)
    return stem[:-1] if len(stem) > 3 and stem[-1] == stem[-2] else stem
