"""What the conversation has established, as plain data that can be undone and saved."""

from __future__ import annotations

from rejoinder.meanings import Act
from rejoinder.records import record
from rejoinder_plugins.network.expert import Identity, Recipe


@record
class Given:
    """A value that was stated, in base units. A value of None marks one that is asked for."""

    attribute: str
    value: float | str | None
    unit: str = ""
    word: str = ""
    """The value as it was typed, or the word that it was asked for by."""
    figures: int = 0
    line: int = 0
    vague: bool = False
    """Only its unit says which attribute it is."""


@record
class Item:
    number: int
    concepts: tuple[str, ...] = ()
    identity: Identity | None = None
    alias: str = ""
    givens: tuple[Given, ...] = ()
    links: tuple[tuple[str, int], ...] = ()
    line: int = 0
    """The last line that spoke of it."""
    problem: int = 0
    recipe: Recipe | None = None
    """For a process, what it does."""
    label: str = ""
    """The letter in "beaker A"."""
    options: tuple[str, ...] = ()
    """For an unknown, the keys of the only stuffs that it may be."""


@record
class Happening:
    """An event that was told of, with the items in its cases."""

    verb: str
    cases: tuple[tuple[str, int], ...] = ()
    made: tuple[int, ...] = ()
    seen: tuple[str, ...] = ()
    """What was observed of it: a concept, a stuff's key, `attribute=value`, or "nothing"."""
    line: int = 0
    frame: int = 0
    deferred: bool = False
    """Some of its effects have not been applied."""
    attribute: str = ""
    owner: int | None = None
    """With `attribute`, what was measured or said to change, though no value was given."""


@record
class Goal:
    item: int
    attribute: str
    unit: str = ""
    used: tuple[tuple[int, str], ...] = ()
    """The givens that the answer came from, or for an open question, the values that would answer it."""


@record
class World:
    items: tuple[Item, ...] = ()
    merged: tuple[tuple[int, int], ...] = ()
    """Items that turned out to be others, which the noun stack may still hold."""
    happenings: tuple[Happening, ...] = ()
    recipes: tuple[Recipe, ...] = ()
    """The conversions that were last written out."""
    recipe_line: int = 0
    goal: Goal | None = None
    problem: int = 0
    """How many questions have been answered. The things told between two of them make one problem."""
    loose_ends: tuple[str, ...] = ()
    """The quantities of the current line that could not be placed."""
    figures: int = 0
    line: int = 0
    earlier_line: int = 0
    count: int = 0
    decimals: int = 0
    problem_line: int = -1
    """The last line that was plainly a word problem, where other domains might have taken it."""
    combination: str = ""
    """Whether the current line wants the sum or the difference of what it asks for."""
    question: Act | None = None
    """The last question that was answered, for "and now?"."""
    replaced: Identity | None = None
    """The stuff that a follow-up last put another in the place of."""
