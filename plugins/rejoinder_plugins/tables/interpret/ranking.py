"""Finds and ranks the selections that a sentence's readings may mean."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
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
from rejoinder_plugins.tables.query.parts import is_aggregate
from rejoinder_plugins.tables.words.worded import WordedCatalog

SHOWING = ("shows", "each: by", "columns: added", "columns: 1 ", "columns: 2 ")
CHANCE_LAST_WAS_RIGHT = 0.93
NO_ROWS = "rows: none"
COST_OF_A_TYPO = 1.3
"""It helps to choose a reading, but says little of whether the sentence was understood."""
NO_CAUSE_FOR_DOUBT = ("rule: ", "check", "mood: check", "result: nested, True, False, True")
"""The practice cases have no yes/no questions, and often forget the last superlative, so they would teach
that such readings are wrong."""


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


def gist(names: Iterable[str]) -> frozenset[str]:
    """A candidate's features, without those that only choose the columns to show.

    The user is not asked about that choice: the reply shows it, and the rows are the same either way.
    """
    return frozenset(name for name in names if not name.startswith(SHOWING) and " & " not in name)


def shape(candidate: Candidate, rows: Sequence[Sequence[Any]]) -> str:
    """How the number of rows suits the question. "Which one?" seldom has many answers."""
    selection = candidate.selection
    if selection.whether:
        return "rows: whether"
    if not rows or (len(rows) == 1 and list(rows[0]) in ([0], [None])):
        return NO_ROWS
    asked = next((thing for thing in candidate.scope.clues.things if thing.form != "question"), None)
    number = "unsaid" if asked is None else "plural" if asked.plural else "singular"
    kind = "summary" if any(map(is_aggregate, selection.outputs)) else "best" if selection.best else ""
    kind = kind or ("some" if selection.conditions else "all")
    return f"rows: {'one' if len(rows) == 1 else 'several'}, {number}, {kind}"


def doubt_features(
    score: float, prior: float, rivals: Sequence[float], names: Iterable[str]
) -> dict[str, float]:
    """What bears on whether the best candidate is right: its score, features, rows and rivals."""
    close = [rival for rival in rivals if rival > score - MARGIN]
    return {name: 1.0 for name in sorted(gist(names)) if not name.startswith(NO_CAUSE_FOR_DOUBT)} | {
        "base": 1.0,
        "score": max(score, -15.0) / 2,
        "score before learning": max(prior, -10.0) / 2,
        "lead": 2 * (score - close[0] if close else MARGIN),
        "rivals": min(len(close), 4) / 2,
    }


def rivals_of(candidates: Sequence[Candidate]) -> list[Candidate]:
    """The close candidates that read the sentence in another way than the best, or tie with it."""
    best, *others = candidates
    own = gist(name for name, _ in best.evidence)
    return [
        c
        for c in others
        if c.score > best.score - MARGIN and (gist(name for name, _ in c.evidence) != own or _ties(c, best))
    ]


def _ties(one: Candidate, other: Candidate) -> bool:
    return sorted(one.evidence) == sorted(other.evidence)


def is_sure(best: Candidate, rivals: Sequence[Candidate], rows: Sequence[Sequence[Any]]) -> bool:
    if any(_ties(best, rival) for rival in rivals):
        return False
    names, priors = zip(*best.evidence, strict=True)
    typos = COST_OF_A_TYPO * len(best.reading.corrections)
    features = doubt_features(
        best.score + typos,
        sum(priors) + typos,
        [r.score + typos for r in rivals],
        (*names, shape(best, rows)),
    )
    weights = learned("confidence")
    odds = sum(weights.get(name, 0.0) * value for name, value in features.items())
    # The weights were learned with the last turn read rightly, and in use it may not have been.
    chance = (CHANCE_LAST_WAS_RIGHT if best.scope.built_on else 1.0) / (1 + math.exp(-max(odds, -30.0)))
    return chance >= learned("declining").get(kind_of_source(best.scope.catalog), 0.0)


def kind_of_source(catalog: WordedCatalog) -> str:
    """Joins bring more ways to be wrong, unless a vocabulary has said what the words mean."""
    is_plain = len(catalog.schema.tables) == 1 or bool(catalog.definition.words())
    return "one table, or a vocabulary" if is_plain else "several tables"
