"""What a loose request asks to have shown, and where."""

from __future__ import annotations

from dataclasses import dataclass, field

from rejoinder.plugin import Phrase
from rejoinder.selections import Condition, Test
from rejoinder_plugins.tables.figures.items import Item

NOUNS = ("column", "measure", "things", "period")


@dataclass
class Term:
    noun: Item | None
    """None for a function alone, as "count" is."""
    function: Item | None = None
    joint: str = ""
    """What led to it: by, each, over, against, parting, or nothing."""
    channel: str = ""
    stacks: bool = False


@dataclass
class Request:
    terms: list[Term] = field(default_factory=list)
    marks: list[Item] = field(default_factory=list)
    manners: set[str] = field(default_factory=set)
    cues: set[str] = field(default_factory=set)
    """Of relation and its kinds, spread, bins, trend, parting, them, date, instead, and a lone channel."""
    bin_width: float = 0
    bin_count: int = 0
    tests: list[Test] = field(default_factory=list)
    filter: tuple[Phrase, ...] = ()
    """Words that restrict the rows, for the ordinary reader."""
    conditions: list[Condition] = field(default_factory=list)
    """What the tests and the filter come to."""
    order: str = ""
    unread: list[str] = field(default_factory=list)
    score: float = 0.0
    is_named: bool = False
    """One of its words can only be about a chart."""

    @property
    def mark(self) -> str:
        """A histogram's bars, and a scatter plot's line of points, are not another mark."""
        named = sorted(
            (mark for mark in self.marks if mark.value), key=lambda m: (m.how, m.value != "histogram")
        )
        return str(named[0].value).removeprefix("time").removeprefix("trend") if named else ""

    @property
    def channels(self) -> set[str]:
        return {term.channel for term in self.terms if term.channel} | self.cues & {"colour", "panels"}

    @property
    def is_drawn(self) -> bool:
        """Whether it says in so many words that it is about a chart."""
        return bool(self.marks or self.manners or self.channels)
