"""Finds and ranks the selections that a sentence's readings may mean."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from rejoinder.plugin import Reading
from rejoinder.selections import Selection
from rejoinder_plugins.tables.catalog import Catalog
from rejoinder_plugins.tables.interpret.clues import Clues, Context
from rejoinder_plugins.tables.interpret.requests import interpret
from rejoinder_plugins.tables.interpret.scope import Scope
from rejoinder_plugins.tables.search import MARGIN, MAX_RUNS, Evidence, Misfit, Trail, learned, search


class Candidate(NamedTuple):
    score: float
    reading: Reading
    selection: Selection
    scope: Scope
    evidence: Evidence


class Ranking(NamedTuple):
    candidates: list[Candidate]
    misfits: list[tuple[float, Reading, Misfit]]
    """The dead ends that have something to tell the user."""


def rank(
    readings: Sequence[Reading],
    catalog: Catalog,
    context: Context,
    runs: int = MAX_RUNS,
    margin: float = MARGIN,
) -> Ranking:
    clues: dict[int, Clues] = {}
    parses = [_parse_evidence(reading) for reading in readings]
    weights = learned("ranking")
    starts = [sum(prior + weights.get(name, 0.0) for name, prior in parse) for parse in parses]

    def attempt(index: int, trail: Trail) -> tuple[Selection, Scope]:
        if index not in clues:
            clues[index] = Clues(readings[index].act, catalog, context)
        trail.score, trail.evidence = starts[index], list(parses[index])
        scope = Scope(readings[index].act, clues[index], trail)
        return interpret(scope), scope

    best: dict[Selection, Candidate] = {}
    misfits = []
    for index, trail, result in search(starts, attempt, runs, margin):
        if isinstance(result, Misfit):
            if result.words or result.reason:
                misfits.append((trail.score, readings[index], result))
        elif result[0] not in best or trail.score > best[result[0]].score:
            best[result[0]] = Candidate(trail.score, readings[index], *result, trail.evidence)
    return Ranking(sorted(best.values(), key=lambda c: -c.score), sorted(misfits, key=lambda m: -m[0]))


def _parse_evidence(reading: Reading) -> Evidence:
    skipped = [("parse: skipped a word", 0.0)] * len(reading.skipped)
    return [("parse", reading.score), *skipped, *((f"rule: {name}", 0.0) for name in reading.rules)]


def doubt_features(candidates: Sequence[Candidate]) -> dict[str, float]:
    """What bears on whether the best candidate is right."""
    best = candidates[0]
    features = {"base": 1.0, "score": max(best.score, -15.0) / 4}
    features["lead"] = min(best.score - candidates[1].score, 1.0) if len(candidates) > 1 else 1.0
    for name, _ in best.evidence:
        if not name.startswith("rule: "):
            features[name] = 1.0
    return features


def confidence(candidates: Sequence[Candidate]) -> float:
    weights = learned("confidence")
    odds = sum(weights.get(name, 0.0) * value for name, value in doubt_features(candidates).items())
    return 1 / (1 + math.exp(-max(odds, -30.0)))
