"""A domain's Japanese words, from its japanese.toml. Each one points at a phrase of the vocabulary."""

from __future__ import annotations

import re
import tomllib
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from rejoinder.reply import RejoinderError
from rejoinder_plugins.japanese.inflection import Inflecting
from rejoinder_plugins.japanese.morphology import hiragana, morphemes, normalised, spellings

FILE_NAME, FORMAT = "japanese.toml", 1
CATEGORIES = {
    "nouns": "entity",
    "attributes": "attribute",
    "places": "place",
    "constituents": "constituent",
    "parts": "part",
    "actions": "action",
    "names": "name",
    "adjectives": "value",
    "units": "unit",
    "verbs": "verb",
}
_OTHER_SECTIONS = ("format", "example", "compounds")
_WORD = re.compile(r"(?P<word>\S+?)(?:\((?P<reading>[ぁ-ゖー]+)\))?(?P<particles>(?: +\S+=\S+)*)")


class Entry(NamedTuple):
    word: str
    phrase: str
    category: str
    particles: Mapping[str, str]
    inflecting: Inflecting | None = None


class WordIndex:
    """Entries by every spelling of the word, or of its stem if it inflects."""

    def __init__(self) -> None:
        self._entries: defaultdict[str, list[Entry]] = defaultdict(list)
        self._longest = 0

    def add(self, entry: Entry, reading: str = "") -> None:
        written = spellings(entry.word, reading)
        if entry.inflecting is not None:
            changing = len(entry.word) - len(entry.inflecting.stem)
            written = {spelling[:-changing] for spelling in written}
        elif len(found := morphemes(entry.word)) == 1 and len(found[0].lemma) > 1:
            written.add(hiragana(found[0].lemma))
        for spelling in written:
            self._entries[spelling].append(entry)
            self._longest = max(self._longest, len(spelling))

    def spelt(self, text: str) -> list[Entry]:
        return self._entries.get(hiragana(text), [])

    def starting(self, text: str, start: int) -> Iterator[tuple[int, Entry]]:
        """The entries that are spelt from `start` on, each with the place where its spelling ends."""
        kana = hiragana(text[start : start + self._longest])
        for length in range(len(kana) + 1):
            yield from ((start + length, entry) for entry in self._entries.get(kana[:length], ()))


class Glossary:
    def __init__(self, sections: Mapping[str, Any]) -> None:
        """Raises ValueError, with the cause, for a mistake in the file."""
        self.index = WordIndex()
        self.entries: list[Entry] = []
        self.example = str(sections.get("example", ""))
        if sections.get("format", FORMAT) != FORMAT:
            raise ValueError(f"this version reads format {FORMAT}")
        if strange := [name for name in sections if name not in (*CATEGORIES, *_OTHER_SECTIONS)]:
            raise ValueError(f"there is no section [{strange[0]}]; use one of {', '.join(CATEGORIES)}")
        for section, category in CATEGORIES.items():
            for phrase, word in _listed(sections, section):
                entry, reading = read_entry(word, phrase, category)
                self.entries.append(entry)
                self.index.add(entry, reading)
        self._prefixes: list[tuple[re.Pattern[str], str]] = []
        for phrase, word in _listed(sections, "compounds"):
            if "{}" not in phrase or not word.endswith("{}") or word == "{}":
                raise ValueError(f'the compound "{phrase}" needs {{}} in it and at the end of "{word}"')
            entry, reading = read_entry(word.removesuffix("{}"), phrase, "prefix")
            self.index.add(entry, reading)
            base = r"(.+?)(\([IVX]+\))?"
            self._prefixes.append((re.compile(base.join(map(re.escape, phrase.split("{}", 1)))), entry.word))
        named = (entry for entry in reversed(self.entries) if entry.category not in ("verb", "unit"))
        self._words = {entry.phrase.casefold(): entry.word for entry in named}

    def word_for(self, phrase: str) -> str | None:
        """The first word listed for a phrase of the vocabulary, or a compound that spells it."""
        if listed := self._words.get(phrase.casefold()):
            return listed
        for pattern, prefix in self._prefixes:
            if (parts := pattern.fullmatch(phrase)) and (base := self._words.get(parts[1].casefold())):
                return prefix + base + (parts[2] or "")
        return None


def read_entry(listed: str, phrase: str, category: str) -> tuple[Entry, str]:
    """An entry and its reading, from a form such as 点火する(てんかする) に=object."""
    parts = _WORD.fullmatch(normalised(listed))
    if parts is None:
        raise ValueError(f'"{listed}" is not a word, with perhaps a (reading) and particle=case pairs')
    word = parts["word"]
    particles = dict(pair.split("=", 1) for pair in parts["particles"].split())
    can_inflect = category in ("verb", "Show") or (category == "value" and word.endswith("い"))
    inflecting = Inflecting.of(word) if can_inflect else None
    if category == "verb" and inflecting is None and not word.endswith("だ"):
        raise ValueError(f'"{word}" is not the dictionary form of a verb')
    if category == "verb" and inflecting is None:
        word = word.removesuffix("だ")
    return Entry(word, phrase, category, particles, inflecting), parts["reading"] or ""


def _listed(sections: Mapping[str, Any], name: str) -> Iterator[tuple[str, str]]:
    section = sections.get(name, {})
    if not isinstance(section, dict) or not all(isinstance(words, str) for words in section.values()):
        raise ValueError(f'each line of [{name}] must be phrase = "word | word"')
    for phrase, words in section.items():
        yield from ((phrase, word.strip()) for word in words.split("|"))


@cache
def glossary_in(folder: Path | None) -> Glossary:
    """A domain's glossary, which is empty if it has no word file."""
    if folder is None or not (path := folder / FILE_NAME).is_file():
        return Glossary({})
    try:
        return Glossary(tomllib.loads(path.read_text(encoding="utf-8-sig")))
    except (OSError, ValueError) as cause:
        raise RejoinderError(f"{path}: {cause}.") from None
