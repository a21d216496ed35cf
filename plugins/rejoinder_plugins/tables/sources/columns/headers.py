"""What a column's name suggests about its cells."""

from __future__ import annotations

import re
import tomllib
from pathlib import Path

from rejoinder.words import fold

WORDS = {
    name: frozenset(text.split())
    for name, text in tomllib.loads(Path(__file__).with_name("words.toml").read_text("utf-8")).items()
}
_BOUNDARY = re.compile(r"(?<=[a-z])(?=[A-Z])|_")


class Header:
    def __init__(self, name: str) -> None:
        self.name, self.quoted = name, f'"{name}"'
        self.words = fold(_BOUNDARY.sub(" ", name)).split() or [""]

    def has(self, word_class: str) -> bool:
        return any(_is_among(word, word_class) for word in self.words)

    def ends_in(self, word_class: str) -> bool:
        return _is_among(self.words[-1], word_class)


def _is_among(word: str, word_class: str) -> bool:
    return word in WORDS[word_class] or word.removesuffix("s") in WORDS[word_class]
