"""Answers what, where, which, whether, and how to tell."""

from __future__ import annotations

from rejoinder.memory import SUBJECT
from rejoinder.reply import Reply
from rejoinder_plugins.network.things.answering import descriptions, outcomes, unknowns
from rejoinder_plugins.network.things.answering.comparisons import comparison
from rejoinder_plugins.network.things.answering.questions import Question
from rejoinder_plugins.network.things.answering.yes_or_no import MAKING, check
from rejoinder_plugins.network.things.phrases import Noun, Request, is_blank
from rejoinder_plugins.network.things.wording import Objection


def answer(question: Question) -> Reply:
    reader = question.reader
    reader.inert = question.clause
    reader.catch_up()
    things = [noun for noun in question.nouns if noun is not question.which]
    if question.yes_or_no and not question.degree and question.clause.action in ("be", "turn"):
        reader.predicates = [
            noun for noun in things[1:] if not noun.definite and noun.link not in ("in", "of")
        ]
    elif question.clause.action in MAKING and question.yes_or_no:
        reader.predicates = things[:1]
    reader.predicates += [question.which] if question.which else []
    reader.predicates += [
        noun for noun in things if noun.concepts == ["limiting"] or is_blank(noun) and not noun.measures
    ]
    question.set_standards_aside()
    reader.read()
    reply = _reply(question, [noun for noun in things if noun not in reader.predicates and not noun.recipe])
    if reply is None:
        raise Objection(question.words.say("no_answer"), certain=False)
    reader.turn.mention(
        *(reader.references.mention(number, "answer", SUBJECT) for number in question.scene.named)
    )
    return reply


def _reply(question: Question, things: list[Noun]) -> Reply | None:
    action, wanted = question.clause.action, question.request.wanted if question.request else "thing"
    if action == "balance":
        return outcomes.equation(question.scene, question.words)
    by_test = wanted == "manner" and (
        action == "test" or sum(isinstance(p, Request) for p in question.reader.row) > 1
    )
    if action == "distinguish" or by_test or (question.which and question.which.words == ["test"]):
        named = [
            stuff for noun in things if noun.item is not None and (stuff := question.scene.stuff(noun.item))
        ]
        return unknowns.tests(question.judge, named, question.reader.references.salient())
    if question.degree and question.degree.degree != "nth":
        return comparison(question, things, question.degree)
    if question.yes_or_no:
        return check(question, things)
    if things and (
        wanted == "place" or (question.request and question.request.link == "in" and action == "be")
    ):
        return descriptions.place(question.scene, question.words, question.item(things[0]))

    if wanted != "thing":
        return None
    return _what(question, things)


def _what(question: Question, things: list[Noun]) -> Reply | None:
    scene, words, action = question.scene, question.words, question.clause.action
    kinds = [concept for noun in question.reader.predicates for concept in noun.concepts]
    if "limiting" in kinds or "excess" in [quality.concept for quality in question.traits]:
        return outcomes.limiting(scene, words, "limiting" in kinds)
    inside = [noun for noun in things if noun.link == "in" or action in ("contain", "have")]
    if action in ("be", "contain", "have", "exist", "remain") and inside and (inside == things):
        return descriptions.contents(scene, words, question.item(inside[0]))
    made = [
        n for n in things if scene.network.is_a(n.concepts, "produced") and n in question.reader.unresolved
    ]
    made += [n for n in things if n.concepts == ["produced"] and n.plural]
    if action in MAKING or made:
        kinds += [concept for noun in made for concept in noun.concepts if concept != "produced"]
        return outcomes.outputs(
            question.judge, [*kinds, *["left_behind"] * (action == "remain")], action == "happen"
        )
    if action in ("be", "") and things:
        return unknowns.identity(question.judge, question.item(things[0]), things[0].identity is None)
    if action and action != "be":
        marker = question.request.link if question.request else ""
        stranded = marker not in ("", "subject", "complement", "object")
        known = [n.item for n in things if n.item is not None and not (n.pronoun and stranded)]
        if reply := outcomes.recollection(scene, words, action, known, marker):
            return reply
        if action != "observe":
            raise Objection(words.say("nothing_done"), "clarify", certain=False)
        return outcomes.outputs(question.judge, (), all_changes=True)
    return None
