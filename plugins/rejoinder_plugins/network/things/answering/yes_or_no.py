"""Finds which check a yes-or-no question calls for."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rejoinder.meanings import Quality
from rejoinder.reply import Reply
from rejoinder_plugins.network.things.answering import changes, descriptions, outcomes, unknowns
from rejoinder_plugins.network.things.answering.questions import Question
from rejoinder_plugins.network.things.model.world import Given
from rejoinder_plugins.network.things.phrases import Noun
from rejoinder_plugins.network.things.reading import values
from rejoinder_plugins.network.things.wording import MARKS, Objection

MAKING = ("produce", "prepare", "precipitate", "happen", "remain", "take")
MEETING = ("react", "dissolve", "burn", "decompose", "neutralise")


def check(question: Question, things: list[Noun]) -> Reply | None:
    scene, judge, action = question.scene, question.judge, question.clause.action
    predicates = question.reader.predicates
    negated = bool(question.clause.verb and question.clause.verb.event.negated)
    if action in MAKING and predicates:
        return outcomes.was_made(judge, predicates[0].identity, predicates[0].concepts)
    if action in changes.DIRECTIONS and (named := question.named_attributes()):
        owner = question.item(things[0]) if things else question.reader.floating.owners.of_lone_attribute()
        return None if owner is None else changes.has_changed(judge, owner, named[0], action)
    if not things and any(clause.action in ("happen", "exist") for clause in question.reader.clauses):
        return outcomes.was_there_a_process(judge)
    if not things:
        owner = question.reader.floating.owners.of_lone_attribute()
        return _check_value(question, owner) if owner is not None and question.standards else None
    subject = question.item(things[0])
    if any(quality.concept == "empty" for quality in question.traits):
        held = descriptions.contents(scene, question.words, subject)
        return judge.verdict(bool(held.rows) == negated, held.text)
    if (
        len(things) == 2
        and things[1].link == "and"
        and not question.standards
        and (named := question.named_attributes())
    ):
        sign, reason, steps = judge.compare(
            scene.network.meanings(named[0])[0], subject, question.item(things[1])
        )
        return judge.verdict(None if sign is None else sign == 0, reason, steps)
    if action in ("be", "turn", "have", "measure") and question.standards:
        return _check_value(question, subject)
    if action in ("be", "turn") and (predicates or question.traits or things[0].traits):
        if any(noun.identity and noun.link == "in" for noun in things[1:]) and question.traits:
            return None
        subject = (
            descriptions.as_seen(scene, subject)
            if (things[0].definite or action == "turn") and not predicates
            else subject
        )
        return _check_kind(
            question,
            subject,
            predicates,
            question.traits or ([] if predicates else things[0].traits[-1:]),
            negated,
        )
    if action in ("be", "contain", "have", "exist") and len(things) == 2:
        other = question.item(things[1])
        return descriptions.is_inside(
            judge, *((subject, other) if things[1].link == "in" else (other, subject))
        )
    if action in MEETING:
        return outcomes.would_react(judge, action, [question.item(noun) for noun in things])
    for frame in scene.network.verbs.get(action, ())[:1]:
        becomes = [effect.arguments[2] for effect in frame.effects if effect.arguments[1:2] == ("is",)]
        if becomes and becomes[0] not in MARKS and becomes[0] in scene.network.concepts:
            return judge.membership(subject, becomes)
    done = (n for h in scene.world.happenings if h.verb == action for _, n in h.cases)
    is_told = len(things) == 1 and not question.standards and not negated
    is_told = is_told and any(subject in (n, scene.linked(n, "became")) for n in scene.distinct(done))
    return judge.verdict(True) if is_told else None


def _check_kind(
    question: Question, subject: int, predicates: Sequence[Noun], traits: Sequence[Quality], negated: bool
) -> Reply | None:
    scene, judge = question.scene, question.judge
    said = [quality.concept for quality in (*traits, *(q for noun in predicates for q in noun.traits))]
    if any(noun.words for noun in predicates) or any(not quality.known for quality in traits):
        unknown = [*(word for noun in predicates for word in noun.words), *(q.word for q in traits)]
        raise Objection(question.words.say("unknown_word", words=unknown[0]), certain=False)
    if any(noun.link == "and" for noun in predicates) or len(traits) > 1:
        options = [concept for noun in predicates for concept in noun.concepts] + said
        chosen = [concept for concept in options if judge.is_a(subject, concept)[0]]
        return (
            replace(reply := judge.membership(subject, chosen), text=f"{reply.reading}.", truth=None)
            if len(chosen) == 1
            else None
        )
    for noun in (noun for noun in predicates if noun.identity):
        assert noun.identity is not None
        return unknowns.is_stuff(judge, subject, noun.identity, noun.determiner == "a")
    for attribute, _, value in (trait.partition("=") for trait in said if "=" in trait):
        return judge.has_value(subject, Given(attribute, value))
    concepts = [
        c for c in (*said, *(c for noun in predicates for c in noun.concepts)) if c in scene.network.concepts
    ]
    return judge.membership(subject, concepts, negated) if concepts else None


def _check_value(question: Question, subject: int) -> Reply | None:
    standard = question.standards[0]
    attribute = values.attribute_of(
        question.scene,
        replace(standard, attribute=question.named_attributes()[0] if question.named_attributes() else ""),
    )
    return (
        question.judge.has_value(
            subject, values.given_of(question.scene, question.words, standard, attribute)
        )
        if attribute
        else None
    )
