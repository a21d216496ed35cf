"""Inflects verbs and adjectives for replies."""

from __future__ import annotations

import re
from functools import cache

from rejoinder_plugins.english.inflection import IRREGULAR_FORMS, plural, verb_forms


@cache
def _irregular() -> dict[tuple[str, str], str]:
    table = {("do", "s"): "does", ("good", "more"): "better", ("bad", "more"): "worse"}
    for word in sorted(IRREGULAR_FORMS):
        for lemma, form in verb_forms(word):
            for wanted in ("past", "participle") if form == "ed" else (form,):
                table.setdefault((lemma, wanted), word)
    return table


def inflected(word: str, form: str) -> str:
    """`form` is s, past, participle, more, or empty."""
    first, space, rest = word.partition(" ")
    if space:
        return inflected(first, form) + space + rest
    if not form or (word, form) in _irregular():
        return _irregular().get((word, form), word)
    if form == "s":
        return f"{word}es" if word.endswith(("o", "s")) else plural(word)
    syllables = len(re.findall(r"[aeiouy]+", word.removesuffix("e")))
    if form == "more" and syllables > 1 + word.endswith("y"):
        return f"more {word}"
    stem = re.sub(r"(?<=[^aeiou])y$", "i", word.removesuffix("e"))
    doubled = syllables == 1 and re.search(r"[^aeiou][aeiou][bdgmnpt]$", word)
    return stem + (word[-1] if doubled else "") + ("er" if form == "more" else "ed")
