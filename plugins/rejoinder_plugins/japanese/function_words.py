"""The words of lexicon.toml, and the verbs that belong to every domain."""

from __future__ import annotations

import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple

from rejoinder_plugins.japanese.glossary import Entry, WordIndex, read_entry

_SHARED_VERBS = {
    "exist": ("ある", "いる", "存在する", "含まれる", "入る(はいる)"),
    "have": ("持つ",),
    "be": ("なる に=complement",),
}
_SPELT_AS_LISTED = ("particles", "Conjunction", "Copula", "Ending", "Counter")


class FunctionWords(NamedTuple):
    """In an entry, `category` is the table of lexicon.toml and `phrase` is the key."""

    exact: dict[str, list[Entry]]
    respelt: WordIndex


@cache
def function_words() -> FunctionWords:
    words = FunctionWords({}, WordIndex())
    tables = tomllib.loads(Path(__file__).with_name("lexicon.toml").read_text(encoding="utf-8"))
    for table, rows in tables.items():
        for key, listed in rows.items():
            for word in listed.split(" | "):
                if table in _SPELT_AS_LISTED:
                    words.exact.setdefault(word, []).append(Entry(word, key, table, {}))
                else:
                    words.respelt.add(*read_entry(word, key, table))
    for concept, verbs in _SHARED_VERBS.items():
        for verb in verbs:
            words.respelt.add(*read_entry(verb, concept, "verb"))
    return words
