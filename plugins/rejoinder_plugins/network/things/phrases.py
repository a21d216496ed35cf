"""The phrases that a sentence is read as: things, measures of things, traits, verbs and question words."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TypeAlias

from rejoinder.meanings import Event, Quality, Quantity
from rejoinder_plugins.network.expert import Identity, Recipe

PEOPLE = ("speaker", "hearer", "male", "female")
CUES = ("theoretical", "earlier", "later", "constant", "total")


@dataclass(eq=False)
class Measure:
    """An attribute, a value, or both: "the density", "5 g", "a mass of 5 g", "how many moles"."""

    link: str
    attribute: str = ""
    quantity: Quantity | None = None
    unit: str = ""
    asked: bool = False
    determiner: str = ""
    by: str = ""
    cues: set[str] = field(default_factory=set)
    terms: list[float] = field(default_factory=list)
    """The numbers of a ratio."""


@dataclass(eq=False)
class Noun:
    link: str
    concepts: list[str] = field(default_factory=list)
    identity: Identity | None = None
    words: list[str] = field(default_factory=list)
    """The words of it that are not known."""
    determiner: str = ""
    pronoun: str = ""
    plural: bool = False
    traits: list[Quality] = field(default_factory=list)
    measures: list[Measure] = field(default_factory=list)
    recipe: Recipe | None = None
    counted: str = ""
    """The unit in "oxygen atoms"."""
    unnamed: bool = False
    """Its words look like the name of a stuff that is not known."""
    glossed: bool = False
    """It was given both a name and a notation."""
    label: str = ""
    """The letter in "beaker A"."""
    options: tuple[str, ...] = ()
    """The keys of the stuffs in "either salt or sugar"."""
    item: int | None = None

    @property
    def definite(self) -> bool:
        return self.determiner in ("the", "this", "both")

    def has(self, trait: str) -> bool:
        return any(quality.concept == trait for quality in self.traits)


@dataclass(eq=False)
class Trait:
    link: str
    quality: Quality


@dataclass(eq=False)
class Verb:
    link: str
    event: Event
    is_noun: bool = False
    """It was a noun such as "dilution"."""


@dataclass(eq=False)
class Request:
    """A question word that nothing more specific has taken up."""

    link: str
    wanted: str


Phrase: TypeAlias = Measure | Noun | Trait | Verb | Request


def is_blank(noun: Noun) -> bool:
    return not (noun.concepts or noun.identity or noun.words or noun.pronoun or noun.recipe)


def nouns_in(phrases: Iterable[Phrase]) -> list[Noun]:
    return [phrase for phrase in phrases if isinstance(phrase, Noun)]


def measures_in(phrases: Iterable[Phrase]) -> list[Measure]:
    """Those that stand alone and those that nouns have, in order."""
    found = (phrase.measures if isinstance(phrase, Noun) else [phrase] for phrase in phrases)
    return [each for group in found for each in group if isinstance(each, Measure)]


def traits_in(phrases: Iterable[Phrase]) -> list[Quality]:
    return [phrase.quality for phrase in phrases if isinstance(phrase, Trait)]
