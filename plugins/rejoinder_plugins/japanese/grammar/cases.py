"""Chooses the case of each phrase from its particle, its noun and the verb's frames (Tsujii III-4)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from rejoinder.meanings import GAP, Case, Event, Group, Thing
from rejoinder.words import Frame
from rejoinder_plugins.japanese.grammar.notation import IT, Nodes, is_describable, postmodified
from rejoinder_plugins.japanese.grammar.relations import measured
from rejoinder_plugins.japanese.nodes import Node

WRONG_KIND, NOT_IN_FRAME, CASE_MISSING, STRAY_AMOUNT = -2.5, -1.0, -0.1, -0.3
CASE_REPEATED, THING_AS_DOER, AMOUNT_BEFORE_HOST = -0.8, -0.9, -0.7
READINGS_OF_A_CLAUSE = 4
MAX_PHRASES = 7

# A particle stands for several cases (Tsujii's table III-2). The first is taken if no frame decides.
_MARKERS = {
    "が": ("subject",),
    "を": ("object",),
    "に": ("in", "into", "to", "on", "with", "at", "recipient", "for"),
    "へ": ("to", "into", "in"),
    "で": ("with", "in", "at", "by", "on", "over", "from"),
    "と": ("with", "to", "and"),
    "から": ("from", "of"),
    "まで": ("to",),
    "より": ("than", "from"),
    "によって": ("by", "with"),
    "について": ("about",),
    "に対して": ("to", "per"),
}
_MARKERS_OF_AMOUNTS = {"に": ("to", "at", "by"), "で": ("at", "in", "with", "by")}
_SAME_AS = {"での": "で", "に対する": "に対して"}
# The particles that は, a dropped particle and the gap of a relative clause can hide, with their costs.
_HIDDEN = {
    "は": {"が": 0.0, "を": -0.2, "に": -1.0},
    "": {"を": 0.0, "が": -0.1, "に": -0.5},
    "gap": {"を": 0.0, "が": -0.1, "に": -0.4, "で": -1.3},
}
_CIRCUMSTANCES = ("place", "time", "reason", "manner")
_MEASURES = ("amount", "valued", "each")


class Clause(NamedTuple):
    event: Event
    score: float


def usual_marker(particle: str, noun: Node) -> str:
    if particle == "での" and noun.category not in _MEASURES:
        return "in"
    return _markers(_SAME_AS.get(particle, particle), noun)[0]


def _markers(particle: str, noun: Node) -> tuple[str, ...]:
    if noun.category in _MEASURES and particle in _MARKERS_OF_AMOUNTS:
        is_ratio = getattr(noun.meaning, "operator", "") == "between"
        return ("in",) if is_ratio else _MARKERS_OF_AMOUNTS[particle]
    if particle in ("で", "に") and noun.category in ("place", "name", "time", "unit", "attribute"):
        return ("in", *_MARKERS[particle])
    return _MARKERS[particle]


def clauses(verb: Node, phrases: Nodes, head: Node | None = None) -> list[Clause]:
    """The best readings of a verb with its phrases. `head` is the noun that a relative clause describes."""
    if len(phrases) > MAX_PHRASES:
        return []
    phrases, score = _with_amounts_placed(with_owners_placed(phrases))
    if head is not None:
        phrases = (Node("Phrase", meaning=GAP, category="gap", parts=(head,)), *phrases)
    found = [
        Clause(clause.event, clause.score + score + sense.score + cost)
        for sense in verb.senses
        for particles, cost in _underlying_particles(phrases)
        for frame in sense.frames or (None,)
        if (clause := _fitted(sense, frame, phrases, particles))
    ]
    found.sort(key=lambda clause: -clause.score)
    best = {clause.event: clause for clause in reversed(found)}
    return [clause for clause in found if best[clause.event] is clause][:READINGS_OF_A_CLAUSE]


def with_owners_placed(phrases: Nodes) -> Nodes:
    """In 水は沸点が高い, the topic is the owner of the attribute."""
    topic = next((p for p in phrases if p.category in ("は", "が", "について")), None)
    if topic is None or topic.parts[0].category in ("attribute", *_MEASURES):
        return phrases
    for phrase in phrases[phrases.index(topic) + 1 :]:
        if phrase.parts[0].category == "attribute" and phrase.category in ("が", "は", "を"):
            if topic.category == "が" and phrase.category == "を":
                break
            owned = replace(phrase, meaning=postmodified(phrase.meaning, Case("of", topic.meaning)))
            return tuple(owned if p is phrase else p for p in phrases if p is not topic)
    return phrases


def _with_amounts_placed(phrases: Nodes) -> tuple[Nodes, float]:
    """Give a floating amount to the object, or else to the subject."""
    floating = next((p for p in phrases if not p.category and p.parts[0].root in ("Amount", "HowMany")), None)
    if floating is None or floating.parts[0].category == "time":
        return phrases, 0.0
    hosts = [p for particle in ("を", "が", "は") for p in phrases if p.category == particle]
    host = next((p for p in hosts if is_describable(p.meaning)), None)
    if host is None:
        return phrases, STRAY_AMOUNT * (floating.parts[0].root == "Amount")
    early = AMOUNT_BEFORE_HOST * (phrases.index(floating) < phrases.index(host))
    in_total = isinstance(host.meaning, Group) and floating.parts[0].category != "each"
    if host.parts[0].category == "attribute" or in_total:
        return tuple(replace(p, category="によって") if p is floating else p for p in phrases), early
    counted = replace(host, meaning=measured(host.meaning, floating.meaning, floats=True))
    return tuple(counted if p is host else p for p in phrases if p is not floating), early


def _underlying_particles(phrases: Nodes) -> Iterator[tuple[Sequence[str], float]]:
    def options(phrase: Node) -> list[tuple[str, float]]:
        if _fixed_case(phrase, phrase.category):
            return [(phrase.category, 0.0)]
        return list(_HIDDEN.get(phrase.category, {phrase.category: 0.0}).items())

    for choice in product(*map(options, phrases)):
        particles = [particle for particle, _ in choice]
        if particles.count("が") < 2 and particles.count("を") < 2:
            yield particles, sum(cost for _, cost in choice)


def _fixed_case(phrase: Node, particle: str) -> Case | None:
    """The case of a phrase that says it itself: 〜の中に, どこで, いつ."""
    meaning = phrase.meaning
    if isinstance(meaning, Case):
        return replace(meaning, role="from") if particle == "から" else meaning
    if isinstance(meaning, Thing) and meaning.form == "question" and meaning.concept in _CIRCUMSTANCES:
        return Case(meaning.concept, meaning)
    return Case("in", meaning) if phrase.parts[0].category == "time" and not particle else None


def _fitted(verb: Node, frame: Frame | None, phrases: Nodes, particles: Sequence[str]) -> Clause | None:
    event: Event = verb.meaning
    free = list(frame.slots) if frame else []
    cases, score = [], 0.0
    for phrase, particle in zip(phrases, particles, strict=True):
        noun, fixed = phrase.parts[0], _fixed_case(phrase, particle)
        if fixed is None and particle not in _MARKERS:
            return None
        markers = (fixed.role,) if fixed else _markers_for(verb, particle, noun)
        slots = [(marker, slot) for marker in markers for slot in free if marker in slot.markers]
        kinds = getattr(fixed.filler, "kinds", frozenset()) if fixed else noun.kinds
        marker, slot = next((pair for pair in slots if pair[1].admits(kinds)), (markers[0], None))
        if slot is not None:
            free.remove(slot)
        elif frame is not None and marker not in _CIRCUMSTANCES:
            score += WRONG_KIND if slots or marker == "object" or phrase.meaning == GAP else NOT_IN_FRAME
        elif marker == "object" and event.concept == "exist":
            score += WRONG_KIND
        elif marker == "subject" and phrase.category in ("gap", "は") and not _takes_things_as_subject(verb):
            score += THING_AS_DOER
        cases.append(fixed or Case(marker, phrase.meaning))
    if any(sum(case.role == role for case in cases) > 1 for role in ("subject", "object")):
        return None
    score += CASE_REPEATED * (len(cases) - len({case.role for case in cases}))
    score += CASE_MISSING * sum(slot.required and "subject" not in slot.markers for slot in free)
    undergone = verb.particles.get("が") == "object"
    omitted = "object" if event.passive else verb.particles.get("が")
    if omitted and all(case.role != omitted for case in cases):
        cases.append(Case(omitted, IT))
    ordered = sorted(cases, key=lambda case: {"subject": 0, "object": 1}.get(case.role, 2))
    return Clause(replace(event, cases=tuple(ordered), passive=event.passive or undergone), score)


def _takes_things_as_subject(verb: Node) -> bool:
    """For a verb with no frames, only the word file can say that its subject need not be a person."""
    return "が" in verb.particles or verb.meaning.concept in ("exist", "have")


def _markers_for(verb: Node, particle: str, noun: Node) -> tuple[str, ...]:
    if particle in verb.particles:
        return tuple(verb.particles[particle].split(","))
    if verb.meaning.passive and particle in ("が", "によって"):
        return ("object",) if particle == "が" else ("subject", "with", "by")
    if verb.meaning.passive and particle == "に":
        return (*_markers(particle, noun), "subject")
    return _markers(particle, noun)
