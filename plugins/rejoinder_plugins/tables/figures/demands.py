"""What a sentence's small words demand of its selection. They join nothing, but can rule a reading out."""

from __future__ import annotations

from itertools import pairwise

from rejoinder.selections import Selection
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures import times
from rejoinder_plugins.tables.figures.items import Item, Scene
from rejoinder_plugins.tables.figures.request import NOUNS, Request
from rejoinder_plugins.tables.query.parts import fields_in, has_window, is_aggregate

PREPOSITIONS = ("on", "for", "in", "to", "from", "with", "of", "by")
OBJECTS = ("test", "pair", "most", "bound", "column", "measure", "things", "more")
YES_OR_NO = ("duplicates", "missing", "outliers", "correlation", "change", "trend", "than", "op", "more")
JOINING = ("and", "comma", "vs", "or", "range", "quartiles", "summary", "than", "compare", "/", "with")
BEFORE_NOUNS = ("most", "function", "in", "of", "per", "by", "each", "ordinal")
TWO_SIDED = ("difference", "change", "compare", "correlation", "ratio", "vs", "distribution")


def meet_demands(scene: Scene, request: Request, selection: Selection) -> None:
    said = [item for item in request.said if item.kind != "cue"]
    opening, second = said[1], said[min(2, len(said) - 1)]
    names = [value for value in selection.outputs if not is_aggregate(value)]
    if opening.kind == "is" and not (scene.has(*YES_OR_NO) or _is_a_choice(request)):
        raise Misfit
    if opening.kind == "verb" and (
        (second.kind == "them" and opening.value != "make") or opening.said.lower().endswith("s")
    ):
        raise Misfit
    if opening.kind == "when" and not any(
        times.is_timely(scene, field) for value in selection.outputs for field in fields_in(value)
    ):
        raise Misfit
    if opening.kind == "which" and second.kind == "test" and said[3].kind == "verb":
        raise Misfit
    asks_for_one = opening.kind == "who" or (opening.kind == "which" and second.kind in NOUNS)
    is_settled = selection.best is not None or any(map(has_window, selection.conditions))
    is_unnamed = not names and not (opening.kind == "which" and scene.is_number(second.value))
    if asks_for_one and not scene.has("range") and (is_unnamed or (opening.kind == "who" and not is_settled)):
        raise Misfit
    if opening.kind == "that" or (opening.kind == "where" and second.kind == "is" and not scene.has("rank")):
        raise Misfit
    if opening.kind == "which" and second.how == "Do" and said[-2].kind in PREPOSITIONS and selection.best:
        raise Misfit
    figures = [value for value in selection.outputs if is_aggregate(value) and not has_window(value)]
    if len(figures) > 1 and not _lists_figures(scene, request, selection):
        raise Misfit
    for item, following in pairwise(scene.atoms):
        is_a_noun = following.kind == "verb" and following.said.lower() == following.value
        if following.said.lower() == "order" and following.kind == "sort" and item.kind in BEFORE_NOUNS:
            raise Misfit
        # "For hourly staff" says which staff, and asks for no hours.
        if item.kind in ("for", "among") and following.kind == "every":
            raise Misfit
        if is_a_noun and item.kind == "function" and not item.how.startswith("how"):
            raise Misfit
    if any(map(is_aggregate, selection.conditions)) and not (selection.groups or selection.source):
        raise Misfit
    is_several = len(selection.outputs) - len(names) > 1
    if opening.how == "how many" and is_several and not (request.says("and") or selection.versus):
        raise Misfit
    for item, following in pairwise(said):
        if not _fits(scene, item, following):
            raise Misfit


def _lists_figures(scene: Scene, request: Request, selection: Selection) -> bool:
    """Two figures are only given if something joins them."""
    is_one_of_them = bool(selection.best or selection.order or selection.versus or scene.last)
    has_a_bound = any(map(is_aggregate, selection.conditions))
    return is_one_of_them or has_a_bound or scene.has(*JOINING)


def _is_a_choice(request: Request) -> bool:
    return any(item.kind == "pair" and item.how == "or" for item in request.said)


def _fits(scene: Scene, item: Item, following: Item) -> bool:
    is_bare = following.kind == "verb" and following.said.lower() == following.value
    if (is_bare and item.kind in ("of", "by", "per")) or (item.kind, following.kind) == ("which", "about"):
        return False
    match item.kind:
        case "column" | "measure" if following.kind in ("column", "measure"):
            return scene.has("most") and scene.is_number(item.value) != scene.is_number(following.value)
        case "function" if following.kind == "column" and item.value != "count":
            return False
        case "how":
            return following.kind in ("is", "correlation", "distribution")
        case "between":
            return scene.has(*TWO_SIDED)
        case "over":
            return following.kind in ("things", "group") or following.how == "time"
        case "their":
            return item.plural
        case "verb" if item.value == "include":
            return following.kind == "test"
        case "things" if item.how == "label":
            return not scene.has("by", "per") or scene.has("most", "function")
        case "verb" if item.how == "unknown":
            # It can only tie two things that the data does hold.
            scene.notes.append(f'Nothing in the data is called "{item.said}", so I went by the other words.')
            return following.kind in OBJECTS and following.how != "time"
    return True
