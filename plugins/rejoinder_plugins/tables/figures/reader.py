"""Tries the likeliest rows of items, and keeps the selections that they make."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from rejoinder.plugin import Phrase
from rejoinder.selections import Selection
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures.atoms import EACH_PHRASE, Row, rows
from rejoinder_plugins.tables.figures.content_words import ContentWords
from rejoinder_plugins.tables.figures.demands import meet_demands
from rejoinder_plugins.tables.figures.items import Scene
from rejoinder_plugins.tables.figures.request import Request
from rejoinder_plugins.tables.words.worded import WordedCatalog

LONGEST_SENTENCE = 45
MARGIN = 0.12
"""Readings this close to the best are its rivals."""
LATE_GAIN = 1.2
"""What joining a row's items may yet add to its score."""


class Built(NamedTuple):
    selection: Selection
    built_on: Selection | None = None
    is_whole: bool = False
    """It is a question with its own figure, and its own group, filter or limit."""
    has_parts: bool = False
    """It has a group, filter or limit of its own."""
    is_fragment: bool = False
    """It has nothing else, so it may have been meant to go on from a line that failed."""


class Found(NamedTuple):
    score: float
    doubt: float
    """How far from certain its words are, whatever their number and spelling."""
    built: Built
    notes: tuple[str, ...]
    phrases: tuple[Phrase, ...]
    is_loose: bool
    is_an_analysts: bool
    """It is worded as analysts word questions: tersely, or with "by"."""


class Findings(NamedTuple):
    found: list[Found]
    reason: str
    """Why the likeliest row came to nothing, if the user can be told."""


Builder = Callable[[Scene, Request], Built]


def read(
    phrases: Sequence[Phrase],
    words: ContentWords,
    catalog: WordedCatalog,
    last: Selection | None,
    build: Builder,
) -> Findings:
    best: dict[Selection, Found] = {}
    reasons: list[str] = []
    top = float("-inf")
    for row in rows(phrases, words) if phrases and max(p.end for p in phrases) <= LONGEST_SENTENCE else ():
        if row.score + LATE_GAIN < top - MARGIN:
            break
        try:
            for found in _attempts(row, catalog, last, build):
                top, selection = max(top, found.score), found.built.selection
                if selection not in best or found.score > best[selection].score:
                    best[selection] = found
        except Misfit as misfit:
            reasons.append(misfit.reason)
    return Findings(sorted(best.values(), key=lambda found: -found.score), reasons[0] if reasons else "")


def _attempts(row: Row, catalog: WordedCatalog, last: Selection | None, build: Builder) -> Iterator[Found]:
    for takes_the_other in (False, True):
        scene = Scene(catalog, row.items, last)
        scene.takes_the_other = takes_the_other
        scene.is_told = any(phrase.part == "Show" for phrase in row.phrases)
        request = Request(scene)
        built = build(scene, request)
        meet_demands(scene, request, built.selection)
        score = row.score + scene.score - 0.01 * takes_the_other
        spelling = sum(min(phrase.score, 0.0) for phrase in row.phrases if phrase.corrections)
        doubt = EACH_PHRASE * len(row.phrases) + 0.5 * spelling - score
        score -= 0.2 * scene.is_loose
        yield Found(
            score, doubt, built, tuple(scene.notes), row.phrases, scene.is_loose, request.is_an_analysts
        )
        if not scene.had_a_choice:
            return
