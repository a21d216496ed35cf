"""Best-first search over the ways to tie a reading to a schema, scored by a log-linear model.

An interpretation is plain code that calls `choose` wherever it is in doubt. The search runs it again with
other choices, most promising first, within a fixed number of runs.
"""

from __future__ import annotations

import heapq
import tomllib
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Generic, NamedTuple, TypeVar

from rejoinder_plugins.tables.evidence import Evidence, Misfit

_T = TypeVar("_T")

WEIGHTS_FILE = Path(__file__).with_name("weights.toml")
MAX_RUNS = 32
MARGIN = 0.7
MAX_OPTIONS = 4
LATE_GAIN = 0.3
"""What the rest of a run may yet add to its score."""
SHARED_COST = 0.5
"""The share of what the best run lost after parsing that another reading is expected to lose too."""
OPTIMISM = 0.6
"""The share of what went wrong after a choice that another choice is expected to put right."""


class Hopeless(Misfit):
    """A run has fallen too far behind the best."""


@cache
def learned(section: str) -> dict[str, float]:
    """The file is long, so only the one table of it is parsed."""
    table = f"\n{WEIGHTS_FILE.read_text(encoding='utf-8')}".partition(f"\n[{section}]\n")[2]
    return tomllib.loads(table.partition("\n[")[0])


class Trail:
    """One run: the choices that it was told to make, those that it made, and its evidence."""

    def __init__(self, forced: tuple[int, ...], weights: Mapping[str, float], floor: float) -> None:
        self._forced, self._weights, self._floor = forced, weights, floor
        self.score = 0.0
        self.evidence: Evidence = []
        self.made: list[int] = []
        self.forks: list[tuple[tuple[int, ...], float, float]] = []
        """For each choice not taken: how to take it, the score after the choice made, and how much worse."""

    def weigh(self, feature: str, prior: float = 0.0) -> None:
        self.score += prior + self._weights.get(feature, 0.0)
        self.evidence.append((feature, prior))

    def likeliest(self, options: Sequence[tuple[_T, Evidence]]) -> list[tuple[_T, Evidence]]:
        """The few options that could ever be taken."""
        weight = self._weights.get
        return sorted(options, key=lambda o: -sum([prior + weight(name, 0.0) for name, prior in o[1]]))[
            :MAX_OPTIONS
        ]

    def choose(self, options: Sequence[tuple[_T, Evidence]]) -> _T:
        if not options:
            raise Misfit
        if self.score < self._floor and len(self.made) >= len(self._forced):
            raise Hopeless
        weight = self._weights.get
        scores = [sum([prior + weight(name, 0.0) for name, prior in evidence]) for _, evidence in options]
        taken = 0
        if len(options) > 1:
            ranked = sorted(range(len(options)), key=lambda index: -scores[index])
            if len(self.made) < len(self._forced):
                taken = self._forced[len(self.made)]
            else:
                taken = ranked[0]
                self.forks += [
                    ((*self.made, other), self.score + scores[taken], scores[taken] - scores[other])
                    for other in ranked[1:MAX_OPTIONS]
                ]
            self.made.append(taken)
        self.score += scores[taken]
        self.evidence += options[taken][1]
        return options[taken][0]


class Run(NamedTuple, Generic[_T]):
    start: int
    trail: Trail
    result: _T | Misfit


def search(
    starts: Sequence[float], attempt: Callable[[int, Trail], _T], runs: int = MAX_RUNS, margin: float = MARGIN
) -> Iterator[Run[_T]]:
    """Try each start, given by its score, and then the other choices that might do better."""
    weights = learned("ranking")
    queue: list[tuple[float, int, tuple[int, ...]]] = [(-score, n, ()) for n, score in enumerate(starts)]
    heapq.heapify(queue)
    best, lost = float("-inf"), 0.0
    for _ in range(runs):
        while queue and -queue[0][0] + (0.0 if queue[0][2] else SHARED_COST * lost) < best - margin:
            heapq.heappop(queue)
        if not queue:
            return
        _, start, forced = heapq.heappop(queue)
        trail = Trail(forced, weights, best - margin - LATE_GAIN)
        result: _T | Misfit
        try:
            result = attempt(start, trail)
            reached = trail.score
            if reached > best:
                best, lost = reached, min(reached - starts[start], 0.0)
        except Hopeless as hopeless:
            result, reached = hopeless.with_traceback(None), trail.score
        except Misfit as misfit:
            # A kept traceback would hold every frame, and leave each turn to the cycle collector.
            result, reached = misfit.with_traceback(None), trail.score - 3.0
        for choices, so_far, loss in trail.forks:
            hope = reached - loss + OPTIMISM * max(0.0, so_far - reached)
            heapq.heappush(queue, (-hope, start, choices))
        yield Run(start, trail, result)
