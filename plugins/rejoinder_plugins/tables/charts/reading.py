"""Tries the likeliest cuts of a sentence, and keeps the charts that they make."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from rejoinder.plugin import Phrase
from rejoinder.selections import Condition, Field, Selection
from rejoinder_plugins.tables.charts.changes import is_a_change
from rejoinder_plugins.tables.charts.depictions import Chart, Ordinary, Undrawable
from rejoinder_plugins.tables.charts.pieces import Cut, cuts
from rejoinder_plugins.tables.charts.request import Request
from rejoinder_plugins.tables.charts.shapes import chart_of
from rejoinder_plugins.tables.charts.terms import request_of
from rejoinder_plugins.tables.check.leftovers import check
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures import reader
from rejoinder_plugins.tables.figures.content_words import ContentWords
from rejoinder_plugins.tables.figures.figure import Figure, place_bounds, take_conditions
from rejoinder_plugins.tables.figures.items import Scene
from rejoinder_plugins.tables.figures.request import Request as Question
from rejoinder_plugins.tables.query.parts import fields_in, walk
from rejoinder_plugins.tables.words.senses import Senses
from rejoinder_plugins.tables.words.worded import WordedCatalog

LONGEST_SENTENCE = 45
MARGIN = 0.15
"""Charts of other figures that score this close to the best are its rivals."""
LATE_GAIN = 1.0
DOUBTFUL = 2.5
"""A chart with more doubt than this is only offered."""


class Found(NamedTuple):
    score: float
    chart: Chart
    request: Request
    corrections: tuple[tuple[str, str], ...]
    doubt: float
    drops_a_name: bool
    """It takes a column of names, such as "titles", only to say whose figures they are."""

    @property
    def is_doubtful(self) -> bool:
        return self.doubt > DOUBTFUL


class Findings(NamedTuple):
    found: list[Found]
    """The best, and any rivals."""
    reason: str = ""
    """Why the likeliest cut came to nothing."""
    is_final: bool = False
    """Its words were all understood, and make no chart."""


def read(
    phrases: Sequence[Phrase],
    chart_words: Sequence[Phrase],
    words: ContentWords,
    catalog: WordedCatalog,
    last: Chart,
) -> Findings:
    if not phrases or max(phrase.end for phrase in phrases) > LONGEST_SENTENCE:
        return Findings([])
    found: list[Found] = []
    reasons = []
    likeliest = cuts(phrases, chart_words, words)
    for cut in likeliest:
        if found and cut.score + LATE_GAIN < max(known.score for known in found):
            break
        try:
            # That likelier cuts came to nothing is a doubt too.
            one = _attempt(cut, phrases, words, catalog, last)
            one.request.unread += _left_over(one, cut, phrases, catalog, last)
            found.append(one._replace(doubt=max(one.doubt, 1.5 * (likeliest[0].score - cut.score))))
        except Ordinary:
            break
        except Misfit as misfit:
            reasons.append(misfit)
    found.sort(key=lambda one: -one.score)
    kept: list[Found] = []
    for one in found:
        # "For each model" may or may not put the models' names beside the points, which is no cause to ask.
        is_known = any(_parts(one) <= _parts(other) or _parts(other) <= _parts(one) for other in kept)
        if one.score >= found[0].score - MARGIN and not is_known:
            kept.append(one)
    return Findings(
        kept, reasons[0].reason if reasons else "", bool(reasons) and isinstance(reasons[0], Undrawable)
    )


def _left_over(
    found: Found,
    cut: Cut,
    phrases: Sequence[Phrase],
    catalog: WordedCatalog,
    last: Chart,
) -> list[str]:
    """The words of a filter, and any other number or date, that the check finds no part of the query for."""
    selection, own = found.chart.selection, found.request.filter
    weighty = [*own, *(piece.phrase for piece in cut.pieces if piece.kind in ("test", "date", "not", "no"))]
    if selection is None or not weighty:
        return []
    places = {place for phrase in weighty for place in range(phrase.start, phrase.end)}
    rest = [p.text for p in phrases if p.part in ("AnyWord", "Mark") and p.start not in places]
    carried = [last.selection] if last.selection else []
    left = check(phrases, selection, Senses(catalog), carried, rest).words
    return [words for words in left if words.split()[0] not in rest]


def _parts(found: Found) -> set[object]:
    selection = found.chart.selection
    return {*selection.outputs, *selection.conditions} if selection else set()


def _attempt(
    cut: Cut, phrases: Sequence[Phrase], words: ContentWords, catalog: WordedCatalog, last: Chart
) -> Found:
    items = [piece.item for piece in cut.pieces]
    request = request_of(cut.pieces, Scene(catalog, items, None))
    scene = Scene(catalog, items, None)
    if is_a_change(request) and last.selection is not None:
        scene = Scene(catalog, [item for item in items if item.kind != "things"], last.selection)
    conditions = _conditions(request.filter, phrases, words, scene) if request.filter else ()
    chart = chart_of(request, conditions, scene, last)
    chart = chart._replace(notes=tuple(scene.notes))
    shown = (
        {field for part in walk(chart.selection) for field in fields_in(part)} if chart.selection else set()
    )
    bare = (term.noun for term in request.terms if term.noun and not term.function)
    drops_a_name = any(noun.kind == "column" and shown.isdisjoint(fields_in(noun.value)) for noun in bare)
    score = cut.score + request.score + scene.score
    return Found(score, chart, request, cut.corrections, cut.doubt, drops_a_name)


def _conditions(
    said: Sequence[Phrase], phrases: Sequence[Phrase], words: ContentWords, scene: Scene
) -> tuple[Condition, ...]:
    """What the words that restrict the rows come to, read as they would be in any question."""

    def build(inner: Scene, question: Question) -> reader.Built:
        figure = Figure()
        take_conditions(inner, question, figure)
        place_bounds(inner, question, figure, [])
        question.take("things")
        question.finish()
        return reader.Built(replace(about, conditions=tuple(figure.conditions)))

    start, end, about = said[0].start, said[-1].end, Selection(Field(scene.home.name))
    own = [
        p._replace(start=p.start - start, end=p.end - start)
        for p in phrases
        if start <= p.start and p.end <= end
    ]
    found = reader.read(own, words, scene.catalog, about, build).found
    if not found or (len(found) > 1 and found[1].score > found[0].score - reader.MARGIN):
        raise Misfit
    scene.notes += found[0].notes
    return found[0].built.selection.conditions
