"""What a sentence was taken to mean, with all that speaks against it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from rejoinder.plugin import Reading
from rejoinder.selections import Selection
from rejoinder_plugins.calendar.periods import Period
from rejoinder_plugins.tables.check.leftovers import Leftovers
from rejoinder_plugins.tables.interpret.ranking import Candidate


class Meant(NamedTuple):
    selection: Selection
    reading: Reading
    score: float
    leftovers: Leftovers
    built_on: Sequence[Selection] = ()
    notes: Sequence[str] = ()
    rivals: Sequence[Selection] = ()
    """Other selections that it may fairly be. If their answers differ, the user is asked."""
    is_doubtful: bool = False
    candidates: Sequence[Candidate] = ()
    """The interpreter's, if the selection is the first of them."""
    is_agreed: bool = False
    lacks_a_tree: bool = False
    """It can only be offered, and a parse that skips a word may yet do better."""
    is_fragment: bool = False
    is_plain: bool = True
    """If not, an empty answer is more likely a misreading than the truth."""
    period: Period | None = None
    """The stretch of time that it counts from today."""


def noted_words(notes: Sequence[str]) -> list[str]:
    """The words of which a note says how they were taken."""
    return [note.split('"')[1] for note in notes if note.count('"') > 1 and "is called" not in note]
