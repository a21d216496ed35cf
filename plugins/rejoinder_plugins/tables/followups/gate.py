"""Decides whether a line stands on its own, or edits the last selection.

A whole question is read with no context, so it has the same answer whatever came before.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from rejoinder.plugin import Phrase
from rejoinder.selections import Field, Selection, Summary, Test
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures.figure import connected, is_amount
from rejoinder_plugins.tables.figures.groups import value_of
from rejoinder_plugins.tables.figures.items import Scene
from rejoinder_plugins.tables.figures.questions import selection_for
from rejoinder_plugins.tables.figures.reader import Built
from rejoinder_plugins.tables.figures.request import NOUNS, Request
from rejoinder_plugins.tables.figures.scales import fits_any_figure, verb_measure
from rejoinder_plugins.tables.followups.figure_edits.editing import edited, is_in
from rejoinder_plugins.tables.general_words import WEATHER_VERBS
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate

CUES = frozenset({"about", "instead", "correction", "only", "also", "without"})
LINKING = (["and"], ["but"], ["or"], ["now"], ["then"])
POINTING = frozenset({
    "they", "them", "their", "those", "these", "its", "he", "she", "him", "his", "her", "one", "ones",
    "other", "others", "else", "rest", "same", "instead", "too", "also", "again", "remaining",
})  # fmt: skip
PREPOSITIONS = ("for", "in", "among", "with", "on", "from")
OWNERS = ("things", "group", "measure", "column", "test")
PARTS = ("group", "test", "pair", "most", "bound", "standard", "key", "inner")
REPORTS = ("correlation", "duplicates", "missing", "summary", "streak", "outliers", "range")


def leans_back(phrases: Sequence[Phrase]) -> bool:
    """Whether a pronoun or a cue ties a line to what came before."""
    words = [text for _, text in sorted({(p.start, p.text.lower()) for p in phrases if _is_a_word(p)})]
    has_a_cue = any(p.part == "Opener" and p.meaning in CUES and p.start < 2 for p in phrases)
    pairs = list(pairwise(["", *words, ""]))
    is_about_it = any(word == "it" and before not in ("did", "does", "has") for before, word in pairs)
    is_about_it &= not any(word.startswith(WEATHER_VERBS) for word in words)
    is_pointed = any(word == "that" and after in ("", "by", "for", "to", "in", "on") for word, after in pairs)
    is_pointed |= words[-1:] == ["then"]
    is_pointed |= words[-1:] == ["there"] and words[-2:-1] not in (["is"], ["are"], ["was"], ["were"])
    return has_a_cue or is_about_it or is_pointed or words[:1] in LINKING or not POINTING.isdisjoint(words)


def opens_with_sorting(phrases: Sequence[Phrase]) -> bool:
    """ "Order by" sorts the last answer, though a table or a column be called "order"."""
    ends = {p.end for p in phrases if p.start == 0 and p.part == "Sort"}
    return any(p.start in ends and (p.part, p.meaning) == ("P", "by") for p in phrases)


def is_linked(phrases: Sequence[Phrase]) -> bool:
    """Whether it opens with "and" or the like."""
    return any([phrase.text.lower()] in LINKING for phrase in phrases if phrase.start == 0)


def _is_a_word(phrase: Phrase) -> bool:
    return phrase.end == phrase.start + 1 and phrase.part != "Mark"


class _Signs(NamedTuple):
    """What in a line shows whether it stands on its own."""

    opening: str
    cues: set[str]
    points_back: bool
    is_theirs: bool
    asks_a_count: bool

    @property
    def leans(self) -> bool:
        return self.points_back or bool(self.cues)


def _signs(scene: Scene, request: Request) -> _Signs:
    first = next((item.kind for item in request.said if item.kind in ("their", *OWNERS)), "")
    cues = request.cues & CUES
    # In "how many smokers also drink", "also" joins two conditions.
    if request.said[1].kind != "cue" and request.said[-2].kind != "cue":
        cues -= {"also"}
    return _Signs(
        next(item.kind for item in request.said[1:] if item.kind not in ("cue", "and")),
        cues,
        scene.last is not None and (request.says("them") or first == "their"),
        first == "their",
        any(item.how in ("how many", "how much") for item in request.find("function")),
    )


def _has_a_figure(scene: Scene, request: Request, signs: _Signs) -> bool:
    """Whether the line says by itself what is to be worked out."""
    functions = request.find("function")
    is_named = (
        request.has("measure", "key", *REPORTS)
        or any(is_amount(scene, item) for item in request.find("column", "group"))
        or (signs.asks_a_count and request.has("test", "pair", *NOUNS))
        or (request.says("when") and request.has("test"))
        or (bool(functions) and request.has("things"))
        or any(item.said.lower().endswith(("rows", "count")) for item in functions)
        or (request.has("distribution") and request.has(*NOUNS) and not signs.points_back)
        or ("average" in request.cues and verb_measure(scene) is not None)
    )
    is_implied = (
        (bool(functions) and (request.says("verb") or (signs.opening == "which" and request.has("test"))))
        or (request.has("share", "ratio") and request.has("test", "pair", "group"))
        or any(item.kind == "pair" and item.plural for item in request.said)
    )
    return is_named or (is_implied and not signs.cues)


def build(scene: Scene, request: Request) -> Built:
    last, signs, has_parts = scene.last, _signs(scene, request), request.has(*PARTS)
    has_a_figure = _has_a_figure(scene, request, signs)
    is_a_listing = request.has(*NOUNS) and not signs.cues and signs.opening not in PREPOSITIONS
    is_whole = not signs.points_back and (has_a_figure or is_a_listing) and has_parts
    is_whole &= not (signs.cues and last is not None and _is_a_fragment(request))
    if last is not None and _takes_its_figure(scene, request, last, signs, has_a_figure):
        return Built(edited(scene, request, last), last)
    is_whole |= last is not None and not signs.leans and _ranks_within_a_group(request, last)
    if last is None or is_whole:
        if "without" in signs.cues or (request.says("them") and not request.has(*NOUNS)):
            raise Misfit
        scene.last = None
        is_whole &= has_a_figure or request.has("group", "most")
        is_fragment = not (has_a_figure or request.has(*NOUNS, "function"))
        return Built(selection_for(scene, request), None, is_whole, has_parts, is_fragment)
    if signs.leans:
        return _leaning(scene, request, last, signs, has_a_figure)
    if request.said[-2].kind == "that":
        raise Misfit
    if _asks_for_rows(scene, request, last):
        scene.last = None
        return Built(selection_for(scene, request), None, True, has_parts)
    is_linked = _opens_with_and(request) or _asks_another_cell(scene, request, last, signs)
    if has_a_figure and last.conditions and not (last.groups or last.best) and is_linked:
        return Built(_of_the_last_set(scene, request, last), last)
    if has_a_figure or is_a_listing:
        return Built(selection_for(scene, request))
    is_a_question = signs.opening in ("which", "who") and request.says("verb") and request.has("test")
    if is_a_question or any(item.how == "Do" for item in request.said):
        raise Misfit
    scene.score -= 0.8 * request.says("verb")
    return Built(edited(scene, request, last), last)


def _ranks_within_a_group(request: Request, last: Selection) -> bool:
    """After prices by type, "the cheapest flat" cannot rank the types, since it names one."""
    tested = (getattr(item.value, "value", None) for item in request.find("test"))
    return request.has("most") and len(last.groups) == 1 and last.groups[0] in tested


def _asks_for_rows(scene: Scene, request: Request, last: Selection) -> bool:
    """After a figure, "list anyone under 18" is no narrowing of it, though "show 2020" is."""
    is_of_times = any(item.how == "time" for item in request.find("test", "pair"))
    was_one = not last.groups and (last.best is not None or any(map(is_aggregate, last.outputs)))
    return (
        scene.is_told
        and was_one
        and request.has("test", "bound")
        and not (is_of_times or request.has("group"))
    )


def _asks_another_cell(scene: Scene, request: Request, last: Selection, signs: _Signs) -> bool:
    """After the calories in one dish, "how much protein" is about that dish."""
    picked = (c.value for c in last.conditions if isinstance(c, Test) and c.operator == "=" and not c.negated)
    amounts = [item for item in request.find("measure") if getattr(item.value, "function", "") == "sum"]
    is_bare = signs.asks_a_count or any(item.how.startswith("how") for item in scene.atoms)
    return is_bare and len(amounts) == len(request.left) == 1 and any(map(scene.names_each_row, picked))


def _opens_with_and(request: Request) -> bool:
    """After the price of one book, "and how many pages" is about that book."""
    return request.said[1].kind == "and" and "overall" not in request.cues


def _leaning(scene: Scene, request: Request, last: Selection, signs: _Signs, has_a_figure: bool) -> Built:
    if signs.is_theirs and last.best is not None and has_a_figure and not last.limit:
        # That is about the winner's own rows, which the tree can say.
        raise Misfit
    if (
        signs.is_theirs
        and last.limit
        and not last.groups
        and request.has("measure")
        and len(request.left) == 1
    ):
        rows = Field(last.subject.table)
        asked = selection_for(scene, request)
        among = Test(rows, "in", replace(last, outputs=(rows,), order=()))
        return Built(connected(scene, replace(asked, conditions=(among,)), []), last)
    is_of_a_set = not (last.groups or last.best or signs.cues) and (has_a_figure or signs.asks_a_count)
    return Built((_of_the_last_set if is_of_a_set else edited)(scene, request, last), last)


def _takes_its_figure(
    scene: Scene, request: Request, last: Selection, signs: _Signs, has_a_figure: bool
) -> bool:
    """Whether a line with no cue leaves out a figure that only the last question can supply."""
    if signs.asks_a_count and not request.has(*NOUNS, "measure") and _counts_values(last):
        return True
    return not has_a_figure and _ranks_the_last_figure(scene, request, last)


def _ranks_the_last_figure(scene: Scene, request: Request, last: Selection) -> bool:
    """After sales by region, "which region is highest?" names no figure, so it means the sales."""
    nouns, words = request.find(*NOUNS), request.find("most", "bound")
    is_open = all(item.kind == "bound" or fits_any_figure(scene, item.value) for item in words)
    if len(nouns) != 1 or not (words and is_open and last.groups) or verb_measure(scene) is not None:
        return False
    if nouns[0].kind == "period" and not is_in(nouns[0], last):
        return False
    return bool(fields_in(value_of(scene, nouns[0])) in map(fields_in, last.groups))


def _counts_values(last: Selection) -> bool:
    """After "how many countries", "how many are in Africa" is of countries too, and not of rows."""
    only = last.outputs[0]
    return isinstance(only, Summary) and only.distinct and len(last.outputs) == 1 and not last.conditions


def _is_a_fragment(request: Request) -> bool:
    """ "Only sales over 100" has a figure and a filter, and still leans on what came before."""
    return (
        not request.has("group", "key")
        and not any(item.kind == "measure" for item in request.left)
        or not request.has("group", "key", "test")
    )


def _of_the_last_set(scene: Scene, request: Request, last: Selection) -> Selection:
    """ "How many of them are late?" is a question of its own, with the last one's conditions."""
    if last.limit or last.source is not None or any(map(is_aggregate, last.conditions)):
        return edited(scene, request, last)
    asked = selection_for(scene, request)
    counted = next((v for v in last.outputs if isinstance(v, Summary) and v.distinct), None)
    if asked.source is not None or (
        counted is not None and Summary("count", Field(last.subject.table)) in asked.outputs
    ):
        raise Misfit
    carried = replace(asked, conditions=tuple(dict.fromkeys((*last.conditions, *asked.conditions))))
    return connected(scene, carried, [end.table for link in last.links for end in (link.source, link.target)])
