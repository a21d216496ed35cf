"""What a domain may add in Python to its definition: a notation, tables to look in, and conversions."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rejoinder.records import record


@record
class Identity:
    """A particular stuff. Two with one `key` are the same stuff, whatever they are called."""

    label: str
    key: str
    code: str = ""
    """How the domain's notation writes it."""
    kinds: tuple[str, ...] = ()
    """Concepts that the way it was written shows this sample to belong to."""


Terms = tuple[tuple[float, Identity], ...]


@record
class Recipe:
    """A conversion of inputs to outputs, in fixed proportions."""

    inputs: Terms
    outputs: Terms
    text: str
    mended: bool = False
    """The proportions are not the ones that the user wrote."""
    sound: bool = True


class Entry(NamedTuple):
    value: float | str
    source: str


class Expert:
    """Every method has a default that knows nothing."""

    def named(self, key: str) -> Identity | None:
        """The stuff that a folded phrase names."""
        return None

    def words(self) -> Iterable[str]:
        """The words of those names, for the speller."""
        return ()

    def is_name_like(self, word: str) -> bool:
        """Whether an unknown word looks like part of the name of a stuff."""
        return False

    def notations(self, sentence: str) -> Iterable[tuple[int, int, Identity | Recipe]]:
        return ()

    def catalogue(self) -> Sequence[Identity]:
        """Every stuff that an unknown may turn out to be."""
        return ()

    def tests(self) -> Sequence[Identity]:
        """The stuffs to add to an unknown, to see what it does."""
        return ()

    def kinds(self, stuff: Identity) -> Sequence[str]:
        """The concepts that it usually belongs to."""
        return ()

    def look_up(self, stuff: Identity, attribute: str) -> Entry | None:
        return None

    def smallest(self, stuff: Identity) -> Identity:
        """The stuff when it is counted in its smallest units."""
        return stuff

    def is_form_of(self, stuff: Identity, other: Identity) -> bool:
        """Whether people use the name of one stuff for the other."""
        return False

    def constituents(self, whole: Identity) -> Sequence[Identity]:
        return ()

    def compose(self, shares: Sequence[tuple[Identity, float]], size: float | None) -> str | None:
        """The notation for a stuff with these shares by mass: the simplest, or the one of this size."""
        return None

    def within(self, part: Identity, whole: Identity) -> tuple[Identity, float] | None:
        """The form that `part` takes inside `whole`, and how many of it one unit of `whole` has."""
        return None

    def predict(self, present: Sequence[Identity], condition: str) -> Recipe | None:
        """What some of these stuffs turn into under a condition that a verb's frame names."""
        return None

    def infer(
        self, inputs: Sequence[Identity], outputs: Sequence[Identity], others: Sequence[Identity]
    ) -> Iterable[Recipe]:
        """Recipes that a problem may mean, likeliest first. `others` may be on either side."""
        return ()

    def chain(self, steps: Sequence[Recipe]) -> Recipe | None:
        """One recipe for a series of them."""
        return None
