"""Works out one sentence: reads it into the scene, and then answers, asks back or acknowledges."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from rejoinder.meanings import Act
from rejoinder.reply import Reply
from rejoinder.turn import Turn
from rejoinder_plugins.network.things.answering import (
    contradictions,
    follow_ups,
    omissions,
    outcomes,
    quantities,
    recalling,
    relevance,
    replying,
    trust,
)
from rejoinder_plugins.network.things.answering.acknowledgement import acknowledgement
from rejoinder_plugins.network.things.answering.attributes import attribute_answer
from rejoinder_plugins.network.things.answering.checks import Judge
from rejoinder_plugins.network.things.answering.questions import Question, is_question
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.model.world import Goal
from rejoinder_plugins.network.things.phrases import (
    Measure,
    Phrase,
    Request,
    Verb,
    measures_in,
    nouns_in,
)
from rejoinder_plugins.network.things.reading import pronouns, values
from rejoinder_plugins.network.things.reading.asking import combination_in, is_verbless, mark_what_is_asked
from rejoinder_plugins.network.things.reading.noun_joining import as_one_unknown
from rejoinder_plugins.network.things.reading.reader import Reader
from rejoinder_plugins.network.things.wording import Objection, Wording

ASKS_BACK, SAYS_NOTHING, GENERAL_TRUTH = -1.0, -3.0, -4.5
_SUPPOSING = frozenset({"about", "correction", "instead"})
_LIGHT_VERBS = ("be", "convert", "take", "have", "exist", "need")


class Sentence:
    """Changes `scene` and `turn`, which are copies until the sentence is chosen. Raises Objection."""

    def __init__(self, scene: Scene, turn: Turn, words: Wording, act: Act, row: list[Phrase]) -> None:
        self.scene, self.turn, self.words, self.act, self.row = scene, turn, words, act, row
        question = turn.memory.question()
        self._waiting = question.payload if question and isinstance(question.payload, Goal) else None
        self.leaves_a_value_out = False
        self.doubt = 0.0
        """How far the sentence falls short of being plainly this domain's, as a score."""

    def is_background(self) -> bool:
        return "question" not in self.act.cues and not any(
            m.quantity or m.asked for m in measures_in(self.row)
        )

    def is_word_problem(self) -> bool:
        """Whether the sentence has our notation, or a thing of ours and a value as a laboratory gives it."""
        nouns, network = nouns_in(self.row), self.scene.network
        codes = (
            noun.identity.code
            for noun in nouns
            if noun.identity and (noun.glossed or noun.identity.label == noun.identity.code)
        )
        if any(noun.recipe for noun in nouns) or any(map(str.isdigit, "".join(codes))):
            return True
        values = [(m.quantity, m.unit) for m in measures_in(self.row) if m.quantity and m.unit]
        technical = (
            not float(quantity.number).is_integer()
            or any(a.condition or a.implies for a in map(network.attribute, network.meanings("", unit)))
            for quantity, unit in values
        )
        return any(noun.identity or noun.concepts for noun in nouns) and any(technical)

    def asks_in_our_terms(self) -> bool:
        """Whether it asks for an attribute that only a stuff or a part of a blend has."""
        asked = (self.scene.network.attribute(m.attribute) for m in measures_in(self.row) if m.asked)
        return any(attribute.intrinsic or attribute.share for attribute in asked)

    def reply(self) -> Reply:
        scene, turn = self.scene, self.turn
        if not self.row:
            raise Objection(self.words.say("no_answer"), certain=False)
        pronouns.spell_out_plurals(self.row, scene, turn)
        answers = self._waiting and any(measure.quantity for measure in measures_in(self.row))
        asks = mark_what_is_asked(self.row, self.act, scene.network, not (answers or turn.sentences_after))
        if self._revises():
            return quantities.answer(scene, self.words, turn)
        if corrected := self._corrects():
            return corrected
        if not asks:
            as_one_unknown(self.row)
        if combination := combination_in(self.row):
            scene.note(combination=combination)
        earlier = self._close_earlier_question(asks)
        reader = Reader(scene, turn, self.words, self.row, self.act.cues)
        if self._waiting and not asks:
            reader.floating.owners.hints = {name: n for n, name in self._waiting.used if n in scene}
        known_before = set(scene.items)
        reply = self._respond(reader)
        if reply.kind == "answer":
            relevance.check(reader, known_before)
        turn.memory = reader.turn.memory
        return quantities.joined([earlier, reply]) if earlier and reply.kind == "answer" else earlier or reply

    def _revises(self) -> bool:
        """Put a follow-up such as "and 10 g?" into the last calculation, if that is what it is."""
        scene, turn = self.scene, self.turn
        last, goal = turn.memory.last, scene.world.goal
        in_company = turn.sentences_before or turn.sentences_after
        if not (goal and last and last.domain == turn.domain) or self._waiting or in_company:
            return False
        pointers = [n for n in nouns_in(self.row) if (n.pronoun or n.words == ["answer"]) and not n.measures]
        light = [
            p
            for p in self.row
            if isinstance(p, Request) or (isinstance(p, Verb) and p.event.concept in _LIGHT_VERBS)
        ]
        row = [phrase for phrase in self.row if phrase not in (*pointers, *light)]
        only_unit = (
            len(row) == 1 and isinstance(row[0], Measure) and not (row[0].quantity or row[0].attribute)
        )
        if not (is_verbless(self.row) or self.act.cues & _SUPPOSING or (only_unit and pointers)):
            return False
        trial = scene.copy()
        trial.continue_line()
        if revised := follow_ups.revise(trial, self.words, goal, row):
            scene.adopt(trial)
            scene.continue_line()
        return revised

    def _corrects(self) -> Reply | None:
        """Put "I meant 30 g" in the place of a value that the last line gave."""
        scene, turn = self.scene, self.turn
        if (
            "correction" not in self.act.cues
            or self._waiting
            or turn.sentences_before
            or turn.sentences_after
        ):
            return None
        trial = scene.copy()
        trial.continue_line()
        if not (facts := follow_ups.correct(trial, self.words, self.row)):
            return None
        scene.adopt(trial)
        return Reply("ack", self.words.say("noted", facts=facts), facts)

    def _close_earlier_question(self, asks: bool) -> Reply | None:
        """A question stays open through the rest of its line, and while the user supplies what it needs."""
        scene, same_line = self.scene, self.turn.sentences_before
        if not scene.asked() or (same_line and not asks):
            return None
        if self._waiting and not asks and self._supplies():
            scene.continue_line()
            return None
        reply = None
        with suppress(Objection):
            trial = scene.copy()
            if (
                same_line
                and (found := quantities.answer(trial, self.words, replace(self.turn))).kind == "answer"
            ):
                reply = found
                scene.adopt(trial)
        quantities.clear_questions(scene)
        return reply

    def _supplies(self) -> bool:
        """Whether the sentence could be an answer to the question that the user was asked."""
        nouns, verbs = nouns_in(self.row), [phrase.event for phrase in self.row if isinstance(phrase, Verb)]
        valued = any(measure.quantity for measure in measures_in(self.row))
        if not all(verb.known for verb in verbs):
            return False
        if isinstance(self.row[0], Verb) and verbs[0].concept not in _LIGHT_VERBS:
            return valued and all(noun.pronoun for noun in nouns)
        return valued or (
            any(n.identity or n.recipe for n in nouns) and not any(n.words and not n.identity for n in nouns)
        )

    def _respond(self, reader: Reader) -> Reply:
        scene, words = self.scene, self.words
        for recipe in (noun.recipe for noun in reader.nouns if noun.recipe and not noun.recipe.sound):
            raise Objection(words.say("unsound", recipe=recipe.text))
        # "How many mL of X are in 2 L of Y" is no conversion.
        asked = {noun.identity for noun in reader.nouns if any(m.asked for m in noun.measures)}
        stated = {noun.identity for noun in reader.nouns if any(m.quantity for m in noun.measures)}
        apart = bool(asked) and asked != stated and (any(asked) or self.turn.sentences_before > 0)
        if not apart and (conversion := follow_ups.converted(scene, words, reader.measures)) is not None:
            return conversion
        if (recalled := recalling.answer(reader, self.act)) is not None:
            return recalled
        if is_question(reader, self.act):
            return self._answered(reader)
        if not reader.asks:
            if omissions.asks_whether(self.act):
                raise Objection(words.say("own_sentence"))
            contradictions.check_kind(reader)
            contradictions.check_identity(reader)
        reader.read()
        for owner, measure in reader.floating.described[:1]:
            reply = self._described(reader, owner, measure)
            return replace(reply, notes=(*reply.notes, *omissions.later_questions(reader, self.act)))
        if scene.asked():
            return self._calculated(reader)
        if reader.asks:
            raise Objection(words.say("no_answer"), certain=False)
        return self._acknowledged(reader)

    def _answered(self, reader: Reader) -> Reply:
        question = Question(reader, self.act)
        reply = replying.answer(question)
        left_out = omissions.of_a_question(reader, question.clause, self.act)
        if left_out and self.act.mood == "check" and not self.act.setting:
            # What was left out is what was asked, as in "is it raining?".
            raise Objection(self.words.say("no_answer"), certain=False)
        return replace(reply, notes=(*reply.notes, *left_out))

    def _described(self, reader: Reader, owner: int, measure: Measure) -> Reply:
        scene, words = self.scene, self.words
        scene.note(goal=None)
        quantities.clear_questions(scene)
        if reader.unresolved and measure.attribute != "equation":
            raise Objection(
                words.sentence("need_owner", attribute=words.name(measure.attribute)), "clarify", False
            )
        if measure.attribute == "equation":
            reader.catch_up()
            return outcomes.equation(scene, words, [n.identity for n in reader.nouns if n.identity])
        things = scene.distinct(noun.item for noun in reader.nouns)
        named = [
            name
            for m in reader.measures
            if not m.quantity and (name := values.attribute_of(scene, m)) not in ("", measure.attribute)
        ]
        if (reply := attribute_answer(Judge(scene, words), owner, measure, things, named)) is None:
            raise Objection(words.say("no_answer"), certain=False)
        return reply

    def _calculated(self, reader: Reader) -> Reply:
        """Later sentences of the line may bring more values, so a question waits for the last of them."""
        scene, turn = self.scene, self.turn
        looked_up = all(
            scene.network.attribute(g.attribute).intrinsic and scene[n].identity for n, g in scene.asked()
        )
        if turn.sentences_after and (turn.sole_domain or reader.has_values or not looked_up):
            return Reply("ack", "")
        reply = quantities.answer(scene, self.words, reader.turn)
        self.doubt += ASKS_BACK * (reply.kind == "clarify")
        named = (
            n for n in reader.nouns if n.identity and n.identity.label != n.identity.code and not n.glossed
        )
        passed = [" ".join(noun.words) for noun in named if noun.words and not turn.sentences_before]
        notes = [self.words.say("passed_over", words=text) for text in passed]
        return replace(reply, notes=(*reply.notes, *notes, *omissions.of_a_calculation(reader, self.act)))

    def _acknowledged(self, reader: Reader) -> Reply:
        scene, turn = self.scene, self.turn
        if turn.sentences_before and not turn.sentences_after:
            reader.catch_up()
        # A word problem is checked when it is answered, and a lone statement at once.
        if reader.has_values and not turn.sentences_after:
            trust.check_statement(scene, self.words)
        if not turn.sentences_before:
            scene.note(goal=None)
        self.leaves_a_value_out = bool(reader.floating.open)
        reply, informative = acknowledgement(reader, self.act)
        turns_here = not turn.sole_domain and getattr(turn.memory.last, "domain", "") != turn.domain
        if turns_here and self.act.mood != "tell" and not (informative or reader.in_company):
            raise Objection(self.words.say("no_answer"), certain=False)
        self.doubt += SAYS_NOTHING * (not (informative or reader.in_company))
        self.doubt += GENERAL_TRUTH * (not (turn.sole_domain or _is_particular(reader)))
        return reply


def _is_particular(reader: Reader) -> bool:
    """Whether a statement is about an experiment, and is not a general truth for another domain to keep."""
    pointed = any(n.definite or n.pronoun or n.recipe or n.determiner == "some" for n in reader.nouns)
    pointed |= any(n.has("certain") or reader.scene.network.is_apparatus(n.concepts) for n in reader.nouns)
    pointed |= any(
        c.verb and c.verb.event.passive and c.verb.event.tense == "past" for c in reader.clauses
    ) and bool(reader.events)
    staged = any(
        clause.action == "exist" or (clause.verb and not clause.subjects) for clause in reader.clauses
    )
    return reader.has_values or pointed or staged or isinstance(reader.row[0], Verb)
