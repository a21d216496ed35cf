"""Sends a whole sentence to the module that reads its mood."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Case, Event, Meaning, Thing
from rejoinder.selections import Selection
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.interpret import intervals, margins, requests, yes_no
from rejoinder_plugins.tables.interpret.scope import Scope

GROUPING_VERBS = ("group", "break", "split")
AMENDING_VERBS = ("limit", "restrict", "narrow", "filter", "update", "change", "compare")


def interpret(scope: Scope, content: Meaning) -> Selection:
    act = scope.act
    if act.mood in ("check", "tell"):
        return yes_no.with_sides(scope, yes_no.check(scope, content))
    if act.mood == "command":
        return _command(scope, content)
    if margins.is_asked(content):
        return margins.ask(scope, content)
    if "without" in act.cues:
        raise Misfit
    return intervals.ask(scope, content) or requests.ask(scope, content)


def commanded(content: Meaning) -> tuple[str, Thing, list[Case]]:
    """The verb of "group them by city", its object, and what is to be done to that."""
    if not isinstance(content, Event) or not isinstance(things := content.filler("object"), Thing):
        raise Misfit
    verb = content.concept
    if verb not in (*general.FUNCTIONS, *GROUPING_VERBS, *AMENDING_VERBS):
        raise Misfit
    rest = [c for c in content.cases if c.role != "object"]
    return (
        verb,
        things,
        [replace(c, role="per") if c.role == "by" and verb in GROUPING_VERBS else c for c in rest],
    )


def _command(scope: Scope, content: Meaning) -> Selection:
    """Such as "sum the totals" and "group the orders by city"."""
    verb, things, rest = commanded(content)
    if verb in general.FUNCTIONS:
        word = getattr(content, "word", verb)
        return requests.ask(scope, Thing(verb, word, modifiers=(Case("of", things), *rest)))
    if is_vague(things):
        raise Misfit
    return requests.ask(scope, things.modified(*rest))


def is_vague(things: Thing) -> bool:
    return things.form == "pronoun" or things.concept in general.HOLLOW
