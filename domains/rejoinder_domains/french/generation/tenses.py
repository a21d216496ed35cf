"""Chooses the French tense for an English one, and the verb for a modal."""

from __future__ import annotations

from rejoinder.meanings import Event
from rejoinder_domains.french.dictionary import dictionary
from rejoinder_domains.french.generation.kinds import kinds_of
from rejoinder_domains.french.generation.markers import Markers
from rejoinder_domains.french.generation.morphology import CONDITIONAL, FUTURE, IMPERFECT, PRESENT
from rejoinder_domains.french.generation.verb_forms import Predicate, Tense

MODAL_VERBS = {
    "can": "pouvoir", "could": "pouvoir", "may": "pouvoir", "might": "pouvoir", "must": "devoir",
    "should": "devoir",
}  # fmt: skip
JUST = "just"
"""The modal that "has just left" is recast with, for "vient de partir"."""
_BEFALLS = ("accident", "idea", "baby", "surprise", "conversation", "adventure")
PASSE_COMPOSE = Tense(PRESENT, compound=True)


def is_ongoing(event: Event, markers: Markers) -> bool:
    """Whether a perfect tells of something that still goes on: "has lived here for a year"."""
    lasts = (
        event.progressive or event.negated or event.concept in dictionary().verb_classes["english_lasting"]
    )
    return (
        event.perfect and not event.modal and (_has_duration(event, markers) and lasts or _has_start(event))
    )


def _has_duration(event: Event, markers: Markers) -> bool:
    return any(c.role == "for" and "duration" in kinds_of(c.filler, markers) for c in event.cases)


def _has_start(event: Event) -> bool:
    return event.filler("since") is not None


def tense_of(event: Event, predicate: Predicate, markers: Markers, link: str, outer: Markers | None) -> Tense:
    if event.modal:
        return _modal_tense(event, link, outer)
    compound = event.perfect and not (markers.ongoing and not event.negated)
    if event.tense == "future":
        return Tense(FUTURE, compound)
    if event.tense == "present":
        # English "when he comes" is French "quand il viendra".
        foreseen = link == "time" and outer is not None and outer.tense == "future"
        return Tense(FUTURE if foreseen else PRESENT, compound)
    if event.perfect:
        return Tense(IMPERFECT, compound)
    supposed = link == "condition" and outer is not None and outer.conditional
    if event.progressive or supposed or link == "background":
        return Tense(IMPERFECT)
    thing = event.filler("object")
    befell = (
        event.concept == "have" and thing is not None and not kinds_of(thing, markers).isdisjoint(_BEFALLS)
    )
    if event.passive or befell or _has_duration(event, markers):
        return PASSE_COMPOSE
    is_state = predicate.verb in dictionary().verb_classes["states"] and not predicate.reflexive
    is_state = is_state or (
        event.concept in dictionary().verb_classes["english_states"] and predicate.verb != "naître"
    )
    is_habit = predicate.habitual and not markers.negated
    return Tense(IMPERFECT) if is_state or is_habit else PASSE_COMPOSE


def _modal_tense(event: Event, link: str, outer: Markers | None) -> Tense:
    if event.modal == JUST:
        return Tense(IMPERFECT if event.perfect and event.tense == "past" else PRESENT)
    if event.modal == "used to":
        return Tense(IMPERFECT)
    if event.modal in ("can", "may", "must"):
        return Tense(PRESENT, event.perfect)
    was_able = event.negated or link == "condition" or (outer is not None and outer.tense == "past")
    was_able = was_able or any(
        getattr(case.filler, "tense", "") == "past" and case.role == "when" for case in event.cases
    )
    if event.modal == "could" and was_able and not event.perfect:
        return Tense(IMPERFECT)
    return Tense(CONDITIONAL, event.perfect)
