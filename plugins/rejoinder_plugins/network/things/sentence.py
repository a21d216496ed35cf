"""Works out one sentence: reads it into the scene, and then answers, asks back or acknowledges."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rejoinder.meanings import Act, Event, members
from rejoinder.reply import Reply
from rejoinder.turn import Turn
from rejoinder_plugins.network.things import descriptions, follow_ups, problems, quantities, values
from rejoinder_plugins.network.things.acknowledgement import acknowledgement
from rejoinder_plugins.network.things.atoms import is_inverted
from rejoinder_plugins.network.things.checks import Judge
from rejoinder_plugins.network.things.phrases import Measure, Noun, Phrase, Request, Trait, Verb
from rejoinder_plugins.network.things.questions import Question
from rejoinder_plugins.network.things.reader import Reader
from rejoinder_plugins.network.things.scene import Scene
from rejoinder_plugins.network.things.solver import Solver
from rejoinder_plugins.network.things.wording import Objection, Wording
from rejoinder_plugins.network.things.world import Goal


class Sentence:
    """Changes `scene` and `turn`, which are copies until the sentence is chosen. Raises Objection."""

    def __init__(self, scene: Scene, turn: Turn, words: Wording, act: Act, row: list[Phrase]) -> None:
        self.scene, self.turn, self.words, self.act, self.row = scene, turn, words, act, row
        self.verbless = not any(isinstance(phrase, Verb | Request) for phrase in row)
        self.doubt = 0.0
        """How far the sentence falls short of being plainly this domain's, as a score."""

    def reply(self) -> Reply:
        scene, turn = self.scene, self.turn
        question = turn.memory.question()
        waiting = question.payload if question and isinstance(question.payload, Goal) else None
        asks = self._mark_what_is_asked(waiting is not None)
        if (revised := self._revision(waiting)) is not None:
            return revised
        earlier = self._close_earlier_question(asks, waiting is not None)
        reader = Reader(scene, turn, self.words, self.row, self.act.cues)
        if waiting and not asks:
            reader.floating.hints = {name: number for number, name in waiting.used if number in scene}
        reply = self._respond(reader)
        turn.memory = reader.turn.memory
        return quantities.joined([earlier, reply]) if earlier and reply.kind == "answer" else earlier or reply

    def is_background(self) -> bool:
        return "question" not in self.act.cues and not any(m.quantity or m.asked for m in self._measures())

    def _measures(self) -> list[Measure]:
        owned = (
            m for phrase in self.row for m in (phrase.measures if isinstance(phrase, Noun) else [phrase])
        )
        return [measure for measure in owned if isinstance(measure, Measure)]

    def _mark_what_is_asked(self, waiting: bool) -> bool:
        """Find the question in "molar mass of water", "convert 5 g to kg" and "how hot is it"."""
        measures, requests = self._measures(), [phrase for phrase in self.row if isinstance(phrase, Request)]
        for request in (request for request in requests if request.wanted == "degree"):
            for trait in [
                phrase
                for phrase in self.row
                if isinstance(phrase, Trait) and phrase.quality.concept[0] in "+-"
            ][:1]:
                if name := trait.quality.concept[1:]:
                    self.row[self.row.index(request)] = Measure("subject", name, asked=True)
                    self.row.remove(trait)
                    return True
        self._ask_for_point()
        qualities = [
            q
            for p in self.row
            for q in (p.traits if isinstance(p, Noun) else [p.quality] if isinstance(p, Trait) else [])
        ]
        if is_inverted(self.act) or (
            any(q.degree not in ("", "nth") for q in qualities)
            and not any(m.asked for m in measures)
            and "question" in self.act.cues
            and not self.verbless
        ):
            for measure in measures:
                measure.asked = False
            return True
        if not any(measure.asked for measure in measures):
            bare = [
                measure for measure in measures if measure.quantity is None and "constant" not in measure.cues
            ]
            units = [m for m in bare if not m.attribute and m.link in ("in", "to", "into", "as")]
            converts = any(
                isinstance(phrase, Verb) and phrase.event.concept == "convert" for phrase in self.row
            )
            fragment = self.verbless and not self.turn.sentences_after or "question" in self.act.cues
            chosen = (
                units[-1:] if units and (requests or converts or fragment) else bare[:1] if fragment else []
            )
            if chosen and (not waiting or not any(m.quantity for m in measures)):
                chosen[0].asked = True
                if units and len(bare) > 1:
                    bare[0].unit, bare[0].asked, chosen[0].asked = chosen[0].unit, True, False
                self.row[:] = [
                    p
                    for p in self.row
                    if not (
                        isinstance(p, Request)
                        or isinstance(p, Verb)
                        and p.event.concept == "convert"
                        and units
                    )
                ]
        return any(measure.asked for measure in measures) or bool(requests)

    def _ask_for_point(self) -> None:
        """ "At what temperature does it boil" asks for the boiling point."""
        points = self.scene.network.definition.section("point_of_verb")
        verbs = [phrase for phrase in self.row if isinstance(phrase, Verb)]
        measures = self._measures()
        if (
            len(verbs) == len(measures) == 1
            and measures[0].asked
            and (point := points.get(verbs[0].event.concept))
        ):
            if self.scene.network.attribute(point).measure == measures[0].attribute:
                measures[0].attribute = point
                self.row.remove(verbs[0])

    def _revision(self, waiting: Goal | None) -> Reply | None:
        scene, turn = self.scene, self.turn
        last, goal = turn.memory.last, scene.world.goal
        if (
            not (goal and last and last.domain == turn.domain)
            or waiting
            or turn.sentences_before
            or turn.sentences_after
        ):
            return None
        hypothetical = "about" in self.act.cues or "correction" in self.act.cues or "instead" in self.act.cues
        row = [
            p
            for p in self.row
            if not (
                isinstance(p, Request)
                or isinstance(p, Verb)
                and p.event.concept in ("be", "convert", "take", "have", "exist")
                or isinstance(p, Noun)
                and (p.pronoun or p.words == ["answer"])
                and not p.measures
            )
        ]
        only_unit = (
            len(row) == 1 and isinstance(row[0], Measure) and not row[0].quantity and not row[0].attribute
        )
        pronoun = any(isinstance(p, Noun) and (p.pronoun or p.words == ["answer"]) for p in self.row)
        if not (self.verbless or hypothetical or (only_unit and pronoun)):
            return None
        trial = scene.copy()
        trial.continue_line()
        if not follow_ups.revise(trial, self.words, goal, row):
            return None
        scene.adopt(trial)
        scene.continue_line()
        return quantities.answer(scene, self.words, turn)

    def _close_earlier_question(self, asks: bool, waiting: bool) -> Reply | None:
        """A question stays open through the rest of its line, and while the user supplies what it needs."""
        scene = self.scene
        if not scene.asked():
            return None
        if not asks and self.turn.sentences_before:
            return None
        if not asks and waiting and self._supplies():
            scene.continue_line()
            return None
        reply = None
        if self.turn.sentences_before:
            try:
                trial = scene.copy()
                if (attempt := quantities.answer(trial, self.words, replace(self.turn))).kind == "answer":
                    reply = attempt
                    scene.adopt(trial)
            except Objection:
                reply = None
        quantities.clear_questions(scene)
        return reply

    def _supplies(self) -> bool:
        """Whether the sentence could be an answer to the question that the user was asked."""
        commands = self.act.mood == "command" or (
            isinstance(self.row[0], Verb) and self.row[0].event.concept != "exist"
        )
        if any(isinstance(phrase, Verb) and not phrase.event.known for phrase in self.row):
            return False
        if commands:
            return not any(isinstance(phrase, Noun) and not phrase.pronoun for phrase in self.row) and bool(
                self._measures()
            )
        return any(measure.quantity for measure in self._measures()) or any(
            getattr(p, "identity", None) or getattr(p, "recipe", None) for p in self.row
        )

    def _respond(self, reader: Reader) -> Reply:
        scene, words, turn = self.scene, self.words, self.turn
        for noun in reader.nouns:
            if noun.recipe and not noun.recipe.sound:
                raise Objection(words.say("unsound", recipe=noun.recipe.text))
        if (conversion := follow_ups.converted(scene, words, reader.measures)) is not None:
            return conversion
        yes_or_no = is_inverted(self.act)
        explicit = any(
            isinstance(p, Request) or (isinstance(p, Noun) and p.determiner == "which") for p in self.row
        )
        commanded = any(clause.action in ("balance", "distinguish") for clause in reader.clauses)
        if yes_or_no or ((explicit or commanded) and not reader.asks):
            main = members(self.act.content)[0] if self.act.content else None
            reader.main_verb = replace(main, cases=()) if isinstance(main, Event) else None
            return Question(reader, yes_or_no).answer()
        reader.read()
        if asked := [entry for entry in reader.floating.described if entry[1].asked]:
            scene.note(goal=None)
            return self._described(reader, *asked[0])
        if scene.asked():
            return self._calculated(reader)
        if reader.asks:
            raise Objection(words.say("no_answer"), certain=False)
        if turn.sentences_before and not turn.sentences_after:
            reader.catch_up()
        self._check_consistency(reader)
        if not turn.sentences_before:
            scene.note(goal=None)
        reply, informative = acknowledgement(reader, self.act)
        self.doubt -= 0.0 if informative or turn.sentences_before or turn.sentences_after else 3.0
        self.doubt -= 0.0 if turn.sole_domain or self._is_particular(reader) else 4.5
        return reply

    def _is_particular(self, reader: Reader) -> bool:
        """Whether a statement is about an experiment, and is not a general truth that another domain may want."""
        pointed = any(
            noun.definite or noun.pronoun or noun.recipe or noun.determiner == "some" for noun in reader.nouns
        )
        staged = any(
            clause.action == "exist" or (clause.verb and not clause.subjects) for clause in reader.clauses
        )
        return reader.has_values or pointed or staged or isinstance(self.row[0], Verb)

    def _described(self, reader: Reader, owner: int, measure: Measure) -> Reply:
        others = self.scene.distinct(noun.item for noun in reader.nouns)
        named = [
            values.attribute_of(self.scene, m) for m in reader.measures if m is not measure and not m.quantity
        ]
        quantities.clear_questions(self.scene)
        if reader.unresolved and measure.attribute != "equation":
            raise Objection(
                self.words.sentence("need_owner", attribute=self.words.name(measure.attribute)),
                "clarify",
                False,
            )
        reply = descriptions.attribute(
            Judge(self.scene, self.words), owner, measure, others, [n for n in named if n]
        )
        if reply is None:
            raise Objection(self.words.say("no_answer"), certain=False)
        return reply

    def _calculated(self, reader: Reader) -> Reply:
        """Later sentences of the line may bring more values, so a question waits for the last of them."""
        scene, turn = self.scene, self.turn
        if reader.floating.figures:
            scene.note(figures=reader.floating.figures)
        if turn.sentences_after and (turn.sole_domain or reader.has_values or not self._is_looked_up()):
            return Reply("ack", "")
        reply = quantities.answer(scene, self.words, reader.turn, scene.world.figures)
        vague = [
            noun
            for noun in reader.nouns
            if noun.identity and noun.identity.label != noun.identity.code and not noun.glossed
        ]
        passed = [" ".join(noun.words) for noun in vague if noun.words and not turn.sentences_before]
        reply = replace(
            reply, notes=(*reply.notes, *(self.words.say("passed_over", words=text) for text in passed))
        )
        self.doubt -= 1.0 * (reply.kind == "clarify")
        return reply

    def _is_looked_up(self) -> bool:
        attribute = self.scene.network.attribute
        return all(
            attribute(marker.attribute).intrinsic and self.scene[n].identity
            for n, marker in self.scene.asked()
        )

    def _check_consistency(self, reader: Reader) -> None:
        """A word problem is checked when it is answered, and a lone statement at once."""
        scene = self.scene
        if reader.has_values and not self.turn.sentences_after:
            numbers: Sequence[int] = [item.number for item in scene.items.values() if item.line == scene.line]
            scene = scene.copy()
            problems.complete(scene, numbers)
            solver = Solver(scene, numbers)
            quantities.check_values(scene, self.words, solver, solver.consequences())
