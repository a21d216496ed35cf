"""Finds the noun for a table's rows. A file's name is often more than that, or something else."""

from __future__ import annotations

import re
from itertools import takewhile

from rejoinder_plugins.tables.catalog.identifiers import spoken
from rejoinder_plugins.tables.general_words import ANONYMOUS, LINKING_WORDS, UNCOUNTED, singular

_MARKS = re.compile(r"[\W_]+")


def noun_in(name: str) -> str:
    """ "Order lines" are order lines and "sales-2020-12" are sales, but "Bob's data" names nothing."""
    said = spoken(name).split()
    words = _MARKS.sub(" ", " ".join(word for word in said if not word.endswith(("'s", "’s")))).split()
    if not words:
        return ""
    is_plain = all(re.fullmatch(r"[^\W\d]+(-[^\W\d]+)*", word) for word in said) and "by" not in words[1:-1]
    is_counted = singular(words[-1]) not in UNCOUNTED and len(words[-1]) > 2
    if is_plain and is_counted and (singular(words[-1]) != words[-1] or "-" not in said[-1]):
        return " ".join([*said[:-1], singular(said[-1])])
    subject = list(takewhile(lambda word: word not in ("by", "for", "from", "in", "per"), words))
    plurals = [n for n, word in enumerate(subject) if _is_a_word(word) and singular(word) != word]
    if not plurals:
        return ""
    before = list(takewhile(_is_a_word, reversed(subject[: plurals[-1]])))
    return " ".join([*reversed(before), singular(subject[plurals[-1]])])


def _is_a_word(word: str) -> bool:
    is_noise = singular(word) in ANONYMOUS or singular(word) in UNCOUNTED or word in LINKING_WORDS
    return word.isalpha() and len(word) > 2 and not is_noise
