"""Gives the lattice to a reasoner that attaches phrases by their types, or checks a reading by them."""

from __future__ import annotations

from rejoinder.plugin import Phrase
from rejoinder_plugins.english.lattice import Lattice
from rejoinder_plugins.english.periods import periods


def phrases(lattice: Lattice) -> tuple[Phrase, ...]:
    """Each token is at least a Mark or an AnyWord. A word that only a rule spells out is a Literal."""
    found = [
        Phrase(index, index + 1, "Mark", token.key, token.text)
        for index, token in enumerate(lattice.tokens)
        if token.kind == "mark"
    ]
    starts = {token.start: index for index, token in enumerate(lattice.tokens)}
    ends = {token.end: index + 1 for index, token in enumerate(lattice.tokens)}
    found += [
        Phrase(starts[left], ends[right], "Time", period, lattice.sentence[left:right])
        for left, right, period in periods(lattice.sentence)
        if left in starts and right in ends
    ]
    for edge in lattice.plain_edges:
        part = "Literal" if edge.category.startswith("'") else edge.category
        found.append(
            Phrase(edge.start, edge.end, part, edge.meaning, edge.text, edge.score, edge.note.corrections)
        )
    return tuple(found)
