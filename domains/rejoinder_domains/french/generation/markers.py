"""What generation carries with it: markers that last for one clause, and what lasts for the whole passage."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rejoinder.meanings import ANY, Case, Kinds, Meaning, Thing


class Lack(Exception):
    """A word or construction that cannot be put into sound French. The message names it."""


def lacking(construction: str) -> Lack:
    return Lack(f"I can't translate {construction}.")


class Agreement(NamedTuple):
    person: int = 3
    feminine: bool = False
    plural: bool = False

    @property
    def place(self) -> int:
        """Its index in the six persons of a conjugation."""
        return self.person - 1 + 3 * self.plural


class Phrase(NamedTuple):
    """A noun phrase. A personal pronoun's `words` are its stressed form."""

    words: tuple[str, ...]
    agreement: Agreement = Agreement()
    kinds: Kinds = ANY


class Nested(NamedTuple):
    """The generators of larger phrases, for the smaller ones that can hold them, as a noun holds a clause."""

    noun_phrase: Callable[[Meaning, Markers, str, str], Phrase]
    following: Callable[[Sequence[Meaning], Phrase, Markers, bool], list[str]]
    adjunct: Callable[[Case, Markers, Phrase], list[str]]
    infinitive: Callable[[Meaning, Markers], list[str]]
    cited: Callable[[Meaning, Markers], list[str]]
    relative_clause: Callable[[Meaning, Phrase, Markers, bool], list[str]]
    subordinate: Callable[[str, Meaning, Markers], list[str]]
    content: Callable[[str, Meaning, Markers, str], list[str]]
    wished: Callable[[Meaning, Meaning, Markers], list[str]]
    indirect: Callable[[Thing, Markers, str], list[str]]


@dataclass
class Passage:
    nested: Nested
    nouns: list[Phrase] = field(default_factory=list)
    """What "it" and "they" may stand for, oldest first."""
    glosses: dict[str, None] = field(default_factory=dict)
    assumptions: dict[str, None] = field(default_factory=dict)

    def gloss(self, english: str, french: str) -> None:
        self.glosses[f"{english}: {french}"] = None

    def copy(self) -> Passage:
        return Passage(self.nested, list(self.nouns), dict(self.glosses), dict(self.assumptions))


@dataclass
class Markers:
    """Each finite clause has its own, so its negation and agreement reach its infinitives and no further."""

    passage: Passage
    gap: Phrase | None = None
    """In a relative clause or a question, the thing that was taken out."""
    gap_marker: str | None = None
    """What the gap turned out to be: subject, object, place, time, or the French preposition before it."""
    subject: Phrase = Phrase(())
    expected: str = ""
    """A test of the kinds that the verb's object tends to have: the "it" that is eaten is food."""
    negated: bool = False
    negator: str = "pas"
    tense: str = "present"
    conditional: bool = False
    ongoing: bool = False
    """It began earlier and still holds, so "for" is "depuis" and the perfect is a simple tense."""

    @property
    def nested(self) -> Nested:
        return self.passage.nested

    def deny(self) -> None:
        """Record a word such as "rien", which needs "ne" and rules out "pas"."""
        self.negated = True
        if self.negator == "pas":
            self.negator = ""
