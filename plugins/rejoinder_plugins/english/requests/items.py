"""A phrase of a line in a role."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rejoinder.meanings import Group, Meaning, members
from rejoinder_plugins.english.requests.line import Line
from rejoinder_plugins.english.requests.markers import DETERMINERS
from rejoinder_plugins.english.requests.values import Value
from rejoinder_plugins.english.requests.wording import Corrections

NOUN, FRAME, DENIED = "(noun)", "(frame)", "(denied)"
"""Stand for a role: the verb's noun, words that only frame a value, and a value that is taken back."""
LONGEST_LIST = 12


class Item(NamedTuple):
    start: int
    end: int
    role: str
    meaning: Meaning | None = None
    cost: float = 0.0
    corrections: Corrections = ()


def lists(line: Line, values: Sequence[Value]) -> Iterator[Value]:
    """Two or more, with "and" before the last."""
    runs = list(values)
    for _ in range(LONGEST_LIST):
        longer = []
        for run in runs:
            at = run.end + (line.key(run.end) == ",")
            is_last = line.key(at) in ("and", "&")
            at += is_last
            starts = (at, at + (line.key(at) in DETERMINERS)) if at > run.end else ()
            for value in (value for value in values if value.start in starts):
                group = Group("and", (*members(run.meaning), value.meaning))
                cost, corrections = run.cost + value.cost + 0.3, run.corrections + value.corrections
                joined = Value(run.start, value.end, group, "", cost, corrections)
                longer.append(joined)
                if is_last and "between" not in line.keys[: run.start]:
                    yield joined
        runs = sorted(longer, key=lambda run: run.cost)[:LONGEST_LIST]
