"""Finds and ranks the selections that a sentence's readings may mean."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple

from rejoinder.meanings import Act
from rejoinder.plugin import Reading
from rejoinder.selections import Selection
from rejoinder.words import fold
from rejoinder_plugins.english.grammar import KNOWN_WORDS
from rejoinder_plugins.english.inflection import ADJECTIVES, VERBS
from rejoinder_plugins.tables.evidence import Evidence, Misfit
from rejoinder_plugins.tables.general_words import LIGHT_VERBS
from rejoinder_plugins.tables.interpret import plausibility
from rejoinder_plugins.tables.interpret.clues import Clues, Context
from rejoinder_plugins.tables.interpret.scope import Scope
from rejoinder_plugins.tables.interpret.search import MARGIN, MAX_RUNS, Trail, learned, search
from rejoinder_plugins.tables.words.worded import WordedCatalog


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


def rank_in(
    new_scope: Callable[[Act, Clues, Trail], Scope],
    readings: Sequence[Reading],
    catalog: WordedCatalog,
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
        scope = new_scope(readings[index].act, clues[index], trail)
        scope.unplaced += [word.text for word in readings[index].skipped if not _is_slight(word.text)]
        selection = scope.interpret()
        if names := [word for word in scope.unplaced if word[:1].isupper() and word not in scope.topics]:
            raise Misfit(*names)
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


def _is_slight(word: str) -> bool:
    """Whether a skipped word is unlikely to have been a condition."""
    key = fold(word)
    has_content = key in ADJECTIVES or (key in VERBS and key not in LIGHT_VERBS)
    return key in KNOWN_WORDS and not has_content or key.endswith("ly")


def _parse_evidence(reading: Reading) -> Evidence:
    skipped = [("parse: skipped a word", 0.0)] * len(reading.skipped)
    return [("parse", reading.score), *skipped, *((f"rule: {name}", 0.0) for name in reading.rules)]


def reweighed(candidate: Candidate, evidence: Evidence) -> Candidate:
    weights = learned("ranking")
    gain = sum(prior + weights.get(name, 0.0) for name, prior in evidence)
    return candidate._replace(score=candidate.score + gain, evidence=candidate.evidence + evidence)
