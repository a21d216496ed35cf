"""Reads the names of tables and columns as words."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from rejoinder.words import fold
from rejoinder_plugins.spelling import is_real_word
from rejoinder_plugins.tables.general_words import ABBREVIATIONS, COMMON_WORDS, UNITS, singular

_BOUNDARY = re.compile(
    r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|(?<=[A-Za-z])(?=\d)|(?<=\d)(?=[A-Z])"
)
_BRACKETED = re.compile(r"\s*[(\[][^)\]]*[)\]]")
_QUESTION = re.compile(r"\byour?\b.*\?$|^(do|does|did|are|is|have|has|how|what|which|would) \S+ \S.*\?$")
_TAG = re.compile(r"</?(br|p|b|i|em|strong|span|div)\b[^<>]*>")
LONGEST_RUN = 24
LONGEST_QUESTION = 15


def spoken(name: str) -> str:
    """A name as a person would say it: "UnitPrice" is "unit price"."""
    words = _BOUNDARY.sub(" ", _TAG.sub(" ", name)).replace("_", " ").lower().split()
    if len(words) > LONGEST_QUESTION and words[-1].endswith("?"):
        # A survey's header may set the scene before it asks.
        ends = [place for place, word in enumerate(words[:-3], 1) if word[-1] in ".,:"]
        words = words[max(ends, default=0) :]
    return " ".join(words) or name


def is_question(label: str) -> bool:
    return _QUESTION.search(label) is not None


def with_minimum_spelt_out(name: str, others: Collection[str]) -> str:
    """A final "min" is minutes, unless there is a "max" to go with it."""
    *first, last = spoken(name).split() or [name]
    has_twin = last == "min" and any(spoken(other).split() == [*first, "max"] for other in others)
    return " ".join([*first, "minimum"]) if has_twin else name


def unit_in(name: str) -> str:
    """The unit that a header ends in, as in "Mass [kg]" or "length_mm"."""
    words = fold(spoken(name)).split()
    unit = UNITS.get(singular(words[-1]), "") if words else ""
    return "" if unit in ("times", "year", "month", "day") else unit


class Splitter:
    """Finds the words in names. `known` are words that need not be looked up in the dictionary."""

    def __init__(self, known: Collection[str]) -> None:
        self._known = known
        self.cuts: dict[str, tuple[str, ...]] = {}
        """How each run of letters was cut, so that it is cut the same way when it is typed."""
        self.short_forms: set[str] = set()
        """The pieces that are not words, and so may abbreviate one."""

    def words(self, name: str, table_words: Sequence[str] = ()) -> tuple[str, ...]:
        if full := ABBREVIATIONS.get(name.lower().replace("_", "")):
            return full
        text = spoken(name).replace("#", " number ").replace("%", " percent ").replace("(s)", "")
        pieces = [piece for run in fold(text).split() for piece in self._pieces(run, table_words)]
        if len(pieces) > 1 and len(pieces[0]) == 1:
            pieces[0] = next((word for word in table_words if word[0] == pieces[0]), pieces[0])
        if len(pieces) > 1 and pieces[-1] == "min":
            pieces[-1] = "minute"
        return tuple(singular(word) for piece in pieces for word in ABBREVIATIONS.get(piece, (piece,)))

    def optional_words(self, name: str) -> frozenset[str]:
        """The words that only gloss a name: those in brackets, and a unit."""
        words = self.words(name)
        gloss = set(words) - set(self.words(_BRACKETED.sub("", name)) or words)
        return frozenset(gloss.union(words[-1:] if len(words) > 1 and unit_in(name) else ()))

    def _is_word(self, text: str) -> bool:
        if text in ABBREVIATIONS or singular(text) in COMMON_WORDS or singular(text) in self._known:
            return True
        return len(text) > 2 and (is_real_word(text) or is_real_word(singular(text)))

    def _pieces(self, run: str, table_words: Sequence[str]) -> list[str]:
        """Cut a run of letters such as "clubname" or "aid" into words."""
        for ending in ("id", "name", "type", "no"):
            start = run.removesuffix(ending)
            named = [word for word in table_words if start and start != run and word.startswith(start)]
            if named and (ending == "id" or not self._is_word(run)):
                return [named[0], ending]
        if 2 < len(run) <= 4 and run not in UNITS and singular(run) not in COMMON_WORDS:
            self.short_forms.add(run)
        if not run.isalpha() or len(run) > LONGEST_RUN or run in UNITS or self._is_word(run):
            return [run]
        pieces = self._cut(run, table_words, 3) or [run]
        if len(pieces) == 1 and (ending := next((e for e in ("id", "name", "code") if run.endswith(e)), "")):
            pieces = [run.removesuffix(ending), ending]
        if len(pieces) > 1:
            self.cuts[singular(run)] = tuple(
                singular(word) for piece in pieces for word in ABBREVIATIONS.get(piece, (piece,))
            )
        self.short_forms.update(piece for piece in pieces if not self._is_word(piece))
        return pieces

    def _cut(self, run: str, table_words: Sequence[str], most: int) -> list[str]:
        if self._is_word(run) or (len(run) > 2 and any(word.startswith(run) for word in table_words)):
            return [run]
        cuts = [
            [*first, *rest]
            for at in (range(2, len(run) - 1) if most > 1 else ())
            if (first := self._cut(run[:at], table_words, 1))
            and (rest := self._cut(run[at:], table_words, most - 1))
        ]

        def oddness(pieces: list[str]) -> tuple[int, int]:
            familiar = (singular(p) in COMMON_WORDS or p in table_words for p in pieces)
            return len(pieces), -sum(familiar)

        return min(cuts, key=oddness, default=[])
