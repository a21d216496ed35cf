"""Finds and ranks the selections that a sentence's readings may mean."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NamedTuple

from rejoinder.meanings import Thing
from rejoinder.plugin import Reading
from rejoinder.selections import Selection
from rejoinder.words import fold
from rejoinder_plugins.english.grammar import KNOWN_WORDS
from rejoinder_plugins.english.inflection import ADJECTIVES
from rejoinder_plugins.tables.catalog import Catalog
from rejoinder_plugins.tables.general_words import FUNCTIONS, HOLLOW
from rejoinder_plugins.tables.interpret import plausibility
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
    shared: dict[Hashable, Any] = {}
    parses = [_parse_evidence(reading) for reading in readings]
    weights = learned("ranking")
    starts = [sum(prior + weights.get(name, 0.0) for name, prior in parse) for parse in parses]

    def attempt(index: int, trail: Trail) -> tuple[Selection, Scope]:
        if index not in clues:
            clues[index] = Clues(readings[index].act, catalog, context, shared)
        trail.score, trail.evidence = starts[index], list(parses[index])
        scope = Scope(readings[index].act, clues[index], trail)
        scope.unplaced += [word.text for word in readings[index].skipped if not _is_slight(word.text)]
        selection = interpret(scope)
        if any(_is_telling(thing) and thing.concept not in scope.used for thing in clues[index].things):
            raise Misfit
        plausibility.judge(scope, selection)
        return selection, scope

    best: dict[Selection, Candidate] = {}
    misfits = []
    for index, trail, result in search(starts, attempt, runs, margin):
        if isinstance(result, Misfit):
            if result.words or result.reason:
                misfits.append((trail.score, readings[index], result))
        elif result[0] not in best or trail.score > best[result[0]].score:
            best[result[0]] = Candidate(trail.score, readings[index], *result, trail.evidence)
    return Ranking(sorted(best.values(), key=lambda c: -c.score), sorted(misfits, key=lambda m: -m[0]))


def _is_telling(thing: Thing) -> bool:
    """Whether an interpretation that made no use of a word must be wrong."""
    return (
        thing.form in ("noun", "name", "quoted")
        and thing.concept not in FUNCTIONS
        and thing.concept not in HOLLOW
    )


def _is_slight(word: str) -> bool:
    """Whether a skipped word is unlikely to have been a condition."""
    key = fold(word)
    return key in KNOWN_WORDS and key not in ADJECTIVES or key.endswith("ly")


def _parse_evidence(reading: Reading) -> Evidence:
    skipped = [("parse: skipped a word", 0.0)] * len(reading.skipped)
    return [("parse", reading.score), *skipped, *((f"rule: {name}", 0.0) for name in reading.rules)]


def doubt_features(scores: Sequence[float], names: Iterable[str]) -> dict[str, float]:
    """What bears on whether the best candidate is right: the candidates' scores, and its own features."""
    features = {name: 1.0 for name in names if not name.startswith("rule: ")}
    lead = min(scores[0] - scores[1], MARGIN) if len(scores) > 1 else MARGIN
    return features | {"base": 1.0, "score": max(scores[0], -15.0) / 2, "lead": 2 * lead}


def confidence(candidates: Sequence[Candidate]) -> float:
    features = doubt_features([c.score for c in candidates], (name for name, _ in candidates[0].evidence))
    weights = learned("confidence")
    odds = sum(weights.get(name, 0.0) * value for name, value in features.items())
    return 1 / (1 + math.exp(-max(odds, -30.0)))
