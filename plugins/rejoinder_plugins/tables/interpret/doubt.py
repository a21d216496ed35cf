"""What bears on whether the best candidate is right. The reasoner and the learner both judge by this."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from rejoinder.selections import Selection
from rejoinder_plugins.tables.evidence import Evidence
from rejoinder_plugins.tables.interpret.ranking import Candidate
from rejoinder_plugins.tables.interpret.scope import Scope
from rejoinder_plugins.tables.interpret.search import MARGIN, learned
from rejoinder_plugins.tables.query.parts import is_aggregate

Rows = Sequence[Sequence[Any]]

SHOWING = ("shows", "each: by", "columns: added", "columns: 1 ", "columns: 2 ", "asked for")
NO_ROWS = "rows: none"
STRAINED = -2.0
"""An empty answer says little against a clean reading, and much against one that scores less than this."""
NO_CAUSE_FOR_DOUBT = ("rule: ", "check", "mood: check", "result: nested, True, False, True")
"""The practice cases have few yes/no questions, and often forget the last superlative, so they would teach
that such readings are wrong."""
COST_OF_A_TYPO = 1.3
"""It helps to choose a reading, but says little of whether the sentence was understood."""
CHANCE_LAST_WAS_RIGHT = 0.93
"""The weights were learned with the last turn read rightly, and in use it may not have been."""


def rivals_of(candidates: Sequence[Candidate]) -> list[Candidate]:
    """The close candidates that read the sentence in another way than the best, or tie with it."""
    best, *others = candidates
    own = features_of(best.evidence)
    return [c for c in others if c.score > best.score - MARGIN and is_rival(features_of(c.evidence), own)]


def is_sure(best: Candidate, rivals: Sequence[Candidate], rows: Rows) -> bool:
    own = features_of(best.evidence)
    if any(features_of(rival.evidence) == own for rival in rivals):
        return False
    typos = COST_OF_A_TYPO * len(best.reading.corrections)
    inputs = causes(
        best.score + typos,
        sum(prior for _, prior in best.evidence) + typos,
        [rival.score + typos for rival in rivals],
        (*own, *traits(best, rows)),
    )
    trust = CHANCE_LAST_WAS_RIGHT if best.scope.built_on else 1.0
    return trust * chance(inputs, learned("confidence")) >= learned("declining").get("below", 0.0)


def features_of(evidence: Evidence) -> Counter[str]:
    return Counter(name for name, _ in evidence)


def is_rival(other: Counter[str], best: Counter[str]) -> bool:
    """Whether another candidate reads the sentence in another way, or nothing at all tells the two apart."""
    return other == best or _gist(other) != _gist(best)


def _gist(names: Iterable[str]) -> frozenset[str]:
    """A candidate's features, without those that only choose the columns to show.

    The user is not asked about that choice: the reply shows it, and the rows are the same either way.
    """
    return frozenset(name for name in names if not name.startswith(SHOWING) and " & " not in name)


def causes(score: float, prior: float, rivals: Sequence[float], names: Iterable[str]) -> dict[str, float]:
    """The inputs of the model of doubt: the best candidate's score, features and traits, and its rivals."""
    close = [rival for rival in rivals if rival > score - MARGIN]
    gist = sorted(_gist(names))
    gist += ["rows: none, for a strained reading"] * (NO_ROWS in gist and score < STRAINED)
    return {name: 1.0 for name in gist if not name.startswith(NO_CAUSE_FOR_DOUBT)} | {
        "base": 1.0,
        "score": max(score, -15.0) / 2,
        "score before learning": max(prior, -10.0) / 2,
        "score, if strained": max(min(score - STRAINED, 0.0), -6.0) / 2,
        "lead": 2 * (score - close[0] if close else MARGIN),
        "rivals": min(len(close), 4) / 2,
    }


def chance(inputs: Mapping[str, float], weights: Mapping[str, float]) -> float:
    odds = sum(weights.get(name, 0.0) * value for name, value in inputs.items())
    return 1 / (1 + math.exp(-max(odds, -30.0)))


def traits(candidate: Candidate, rows: Rows) -> list[str]:
    """What is known of a candidate apart from its choices: its source, its sentence and its rows."""
    scope = candidate.scope
    kind = "several tables" if len(scope.schema.tables) > 1 else "one table"
    kind = "a vocabulary" if scope.catalog.definition.words() else kind
    kind = "a table with no name" if scope.catalog.is_anonymous else kind
    opinions = (name for name, _ in candidate.evidence if name.startswith("second opinion"))
    return [
        f"source: {kind}",
        f"source: {kind}, followed up {bool(scope.built_on)}",
        f"source: {kind}, {next(opinions, 'no second opinion')}",
        *(f"said: {trait}" for trait in scope.clues.wording),
        *_row_traits(candidate.selection, scope, rows),
    ]


def _row_traits(selection: Selection, scope: Scope, rows: Rows) -> Iterator[str]:
    """How the rows suit the question. "Which one?" seldom has many answers."""
    if selection.whether:
        yield "rows: whether"
        return
    if not rows or (len(rows) == 1 and list(rows[0]) in ([0], [None])):
        yield NO_ROWS
        return
    asked = next((thing for thing in scope.clues.things if thing.form != "question"), None)
    number = "unsaid" if asked is None else "plural" if asked.plural else "singular"
    kind = "summary" if any(map(is_aggregate, selection.outputs)) else "best" if selection.best else ""
    kind = kind or ("some" if selection.conditions else "all")
    yield f"rows: {'one' if len(rows) == 1 else 'several'}, {number}, {kind}"
    if len(rows) == 1 and list(rows[0]) == [1] and kind == "summary":
        yield "rows: a count of one"
    if len(rows) > 1 and not selection.groups and "how many" in scope.clues.wording:
        yield "rows: several, for how many"
    if None in rows[0]:
        yield "rows: the first has a blank"
