"""Finds the two sides that a question offers: "more or less", "before or after"."""

from __future__ import annotations

import re
from collections.abc import Iterator

from rejoinder.words import Sense

CUE = "sides "
_PAIRS = """more:less more:fewer greater:less higher:lower above:below over:under before:after larger:smaller
bigger:smaller longer:shorter taller:shorter older:younger earlier:later faster:slower heavier:lighter"""
_OPPOSED = {frozenset(pair.split(":")) for pair in _PAIRS.split()}
_TWO_WORDS = re.compile(r"(?i)\b([a-z]+)(?: (?=or )|(?=/))(or |/)([a-z]+)")


def sides_in(sentence: str) -> Iterator[tuple[int, int, Sense]]:
    """Each "or less" as an aside whose cue keeps both words. Where that does not parse, "more or" is one."""
    for match in _TWO_WORDS.finditer(sentence):
        first, second = match[1].lower(), match[3].lower()
        if frozenset((first, second)) in _OPPOSED:
            yield match.start(2), match.end(), Sense("aside", f"{CUE}{first} {second}", score=0.5)
            end = match.start(2) + len(match[2].strip())
            yield match.start(), end, Sense("aside", f"{CUE}{second} {first}", score=-0.8)


def said_in(cues: frozenset[str]) -> tuple[str, ...]:
    return next((tuple(cue.split()[1:]) for cue in sorted(cues) if cue.startswith(CUE)), ())
