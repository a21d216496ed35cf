"""The trees that the lattice supplies and the grammar rewrites."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from rejoinder.meanings import Kinds
from rejoinder.words import Frame


@dataclass(frozen=True, eq=False)
class Node:
    """A word or a phrase. A particle is its own `root`.

    `category` is a noun's class (Tsujii III-2-1), a predicate's form (plain, linking, conditional or
    request), or a phrase's particle.
    """

    root: str
    text: str = ""
    meaning: Any = None
    category: str = ""
    score: float = 0.0
    senses: tuple[Node, ...] = ()
    """For a word of the domain, a node for each thing that it can mean."""
    frames: tuple[Frame, ...] = ()
    particles: Mapping[str, str] = field(default_factory=dict)
    """The cases that this verb's particles mark, where they are not the usual ones."""
    parts: tuple[Node, ...] = ()

    @property
    def kinds(self) -> Kinds:
        described = getattr(self.meaning, "members", (self.meaning,))
        return frozenset().union(*(getattr(member, "kinds", ()) for member in described))

    def __str__(self) -> str:
        if self.parts:
            return f"({self.root} {' '.join(map(str, self.parts))})"
        return f"({self.root} {self.text})" if self.root.isalpha() and self.root.isascii() else self.text
