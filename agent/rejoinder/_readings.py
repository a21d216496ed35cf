"""What a parser makes of a sentence. Plugins import these from `rejoinder.plugin`."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from rejoinder.meanings import Act


class Skipped(NamedTuple):
    """A word that a reading leaves out. It is `weighty` if it is a name, number, negation or domain word."""

    text: str
    weighty: bool


class Phrase(NamedTuple):
    """One way to take a run of a sentence's words, before any are attached. `part` is its category."""

    start: int
    end: int
    part: str
    meaning: Any
    text: str
    score: float = 0.0
    corrections: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True)
class Reading:
    act: Act
    score: float = 0.0
    corrections: tuple[tuple[str, str], ...] = ()
    skipped: tuple[Skipped, ...] = ()
    rules: tuple[str, ...] = ()
    """The names of the rules that built it."""
    tree: Callable[[], str] = str
    """Draws the parse."""
    phrases: tuple[Phrase, ...] = ()
    """In a reading of mood "phrases", every way to take each word of the sentence."""
    chart_words: tuple[Phrase, ...] = ()
    """Beside those, the words that may be about a chart, whose meanings are `rejoinder.plots.ChartWord`s."""
