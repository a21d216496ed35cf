"""The words for an analyst's operations, read from operations.toml."""

from __future__ import annotations

import tomllib
from pathlib import Path

_FILE = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


def _phrases(text: str) -> list[str]:
    return [phrase.replace("_", " ") for phrase in text.split()]


OPERATIONS = [(phrase, name) for name, text in _FILE["operations"].items() for phrase in _phrases(text)]
"""Each phrase with its operation. An operation's name is its kind, and then any argument."""
IDLE_VERBS = frozenset(_phrases(_FILE["idle_verbs"]))
IDLE_NOUNS = frozenset(_phrases(_FILE["idle_nouns"]))
ANY_ROWS = frozenset(_phrases(_FILE["any_rows"]))
ROW_SIGNS: dict[str, set[str]] = {}
for _nouns, _signs in _FILE["rows"].items():
    for _noun in _nouns.split():
        ROW_SIGNS.setdefault(_noun, set()).update(_signs.split())
