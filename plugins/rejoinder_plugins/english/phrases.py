"""Gives the lattice to a reasoner that attaches phrases by their types, or checks a reading by them."""

from __future__ import annotations

from rejoinder.plugin import Phrase
from rejoinder_plugins.calendar.clocks import Clock
from rejoinder_plugins.english.lattice import Lattice
from rejoinder_plugins.english.periods import periods
from rejoinder_plugins.english.times import times

_CLOCK_SIGNS = ("am", "pm", ".m", ":", "noon", "midnight", "clock")


def phrases(lattice: Lattice) -> tuple[Phrase, ...]:
    """Each token is at least a Mark or an AnyWord. A word that only a rule spells out is a Literal."""
    found = [
        Phrase(index, index + 1, "Mark", token.key, token.text)
        for index, token in enumerate(lattice.tokens)
        if token.kind == "mark"
    ]
    tokens = lattice.tokens
    starts = {token.start: index for index, token in enumerate(lattice.tokens)}
    ends = {token.end: index + 1 for index, token in enumerate(lattice.tokens)}
    found += [
        Phrase(starts[left], ends[right], "Time", period, lattice.sentence[left:right])
        for left, right, period in periods(lattice.sentence)
        if left in starts and right in ends
    ]
    if any(sign in lattice.sentence.lower() for sign in _CLOCK_SIGNS):
        found += [
            Phrase(start, end, "Clock", time, lattice.sentence[tokens[start].start : tokens[end - 1].end])
            for start, end, time in times([token.key for token in tokens])
            if isinstance(time, Clock) and (time.is_sure or time.minute or end > start + 1)
        ]
    for edge in lattice.plain_edges:
        part = "Literal" if edge.category.startswith("'") else edge.category
        found.append(
            Phrase(edge.start, edge.end, part, edge.meaning, edge.text, edge.score, edge.note.corrections)
        )
    return tuple(found)
