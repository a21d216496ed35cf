"""SudachiPy's view of a text, and the ways to spell a word in kanji, kana or both."""

from __future__ import annotations

import re
import threading
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import product
from typing import Any, NamedTuple

from rejoinder.reply import RejoinderError

MISSING_EXTRA = (
    "日本語を使うには追加パッケージが必要です。 Japanese needs the extra \"ja\": pip install 'rejoinder[ja]'"
)
MAX_MIXED_PIECES = 6

_TO_HIRAGANA = {code: code - 0x60 for code in range(ord("ァ"), ord("ヶ") + 1)}
_POWER = re.compile("[⁻⁰¹²³⁴-⁹]+")
_MINUS = str.maketrans("−–‐", "---")
_KANJI = re.compile("[一-鿿々]+")
_ONE_KANJI_READING = re.compile("[あ-ろわ][ゃゅょ]?[んういくきつちっ]?")
_IN_USE = threading.Lock()


class Morpheme(NamedTuple):
    start: int
    end: int
    text: str
    lemma: str
    """The dictionary form, in its standard spelling."""
    part: str
    subpart: str
    inflection: str
    reading: str


@cache
def sudachi() -> tuple[Any, Any]:
    """The dictionary and its tokenizer, loaded on first use."""
    try:
        from sudachipy import Dictionary, SplitMode

        dictionary = Dictionary(dict="small")
    except ImportError:
        raise RejoinderError(MISSING_EXTRA) from None
    return dictionary, dictionary.tokenizer(SplitMode.A)


@lru_cache(maxsize=4096)
def morphemes(text: str) -> tuple[Morpheme, ...]:
    with _IN_USE:
        return tuple(map(_morpheme, sudachi()[1].tokenize(text)))


def looked_up(word: str) -> tuple[Morpheme, ...]:
    """Everything that the dictionary says this one word can be, whatever is around it."""
    with _IN_USE:
        return tuple(map(_morpheme, sudachi()[0].lookup(word)))


def _morpheme(found: Any) -> Morpheme:
    part, subpart, *_, inflection = found.part_of_speech()
    return Morpheme(
        found.begin(),
        found.end(),
        found.surface(),
        found.normalized_form(),
        part,
        subpart,
        inflection.partition("-")[0],
        hiragana(found.reading_form()),
    )


def normalised(text: str) -> str:
    """Full-width letters and digits as ASCII, half-width kana as full, and raised digits as a power."""
    printable = "".join(c if c.isprintable() else " " for c in text)
    return unicodedata.normalize("NFKC", _POWER.sub(r"^\g<0>", printable)).translate(_MINUS).strip()


def hiragana(text: str) -> str:
    return text.translate(_TO_HIRAGANA)


def spellings(word: str, reading: str = "") -> set[str]:
    """The word with any of its kanji written in kana, all kana as hiragana."""
    found = [(word, hiragana(reading))] if reading else [(m.text, m.reading) for m in morphemes(word)]
    pieces = [piece for text, sound in found for piece in _aligned(hiragana(text), sound)]
    if sum(text != sound for text, sound in pieces) > MAX_MIXED_PIECES:
        return {"".join(side) for side in zip(*pieces, strict=True)}
    return {"".join(choice) for choice in product(*({text, sound} for text, sound in pieces))}


def _aligned(text: str, sound: str) -> list[tuple[str, str]]:
    """Each kanji with its own part of the reading, where the shape of the syllables shows it."""
    if not _KANJI.search(text):
        return [(text, text)]
    split = next(_syllables(sound, len(text)), None) if _KANJI.fullmatch(text) else None
    return list(zip(text, split, strict=True)) if split else [(text, sound or text)]


def _syllables(sound: str, count: int) -> Iterator[tuple[str, ...]]:
    if not count and not sound:
        yield ()
    for length in range(min(3, len(sound)) if count else 0, 0, -1):
        if _ONE_KANJI_READING.fullmatch(sound[:length]):
            yield from ((sound[:length], *rest) for rest in _syllables(sound[length:], count - 1))
