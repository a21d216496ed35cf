"""Finds what is to be said in running text: a loaded file, or several pasted lines."""

from __future__ import annotations

import re
from collections.abc import Iterator

_BULLET = re.compile(r"(?:[-*•]|\d+[.)])\s+")
_SENTENCE_END = re.compile(r"""[.?!。？！]["'”’)]*$""")
_WRAPPED_LENGTH = 60
_WRAPPED_LENGTH_BEFORE_LOWER_CASE = 30


def ends_a_sentence(line: str) -> bool:
    return bool(_SENTENCE_END.search(line[-8:]))


def passages(text: str) -> Iterator[list[tuple[int, str]]]:
    """Numbered lines, with those that a sentence was wrapped across put together.

    Headings and bullets are left out. Lines that never reach a full stop are a list, and stay apart.
    """
    passage: list[tuple[int, str]] = []
    for number, line in enumerate((line.strip() for line in text.splitlines()), 1):
        bullet = _BULLET.match(line)
        line = "" if line.startswith("#") else line[bullet.end() if bullet else 0 :]
        if passage and (bullet or not _continues(passage[0][1], passage[-1][1], line)):
            yield from ([numbered] for numbered in passage)
            passage = []
        if line:
            passage.append((number, line))
        if ends_a_sentence(line):
            yield passage
            passage = []
    yield from ([numbered] for numbered in passage)


def _continues(first: str, last: str, line: str) -> bool:
    if not line or last.startswith("/") or line.startswith("/"):
        return False
    if first[0].isupper() and line[0].islower():
        return True
    return len(last) >= (_WRAPPED_LENGTH_BEFORE_LOWER_CASE if line[0].islower() else _WRAPPED_LENGTH)
