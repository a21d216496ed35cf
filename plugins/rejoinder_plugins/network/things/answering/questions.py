"""Questions that are not for one number: what, where, which, whether, and how to tell."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from rejoinder.meanings import Act, Event, Quality, members
from rejoinder.memory import SUBJECT
from rejoinder.reply import Reply
from rejoinder_plugins.network.things.answering import changes, descriptions, outcomes, unknowns
from rejoinder_plugins.network.things.answering.checks import Judge
from rejoinder_plugins.network.things.model.world import Given
from rejoinder_plugins.network.things.reading import values
from rejoinder_plugins.network.things.reading.atoms import is_inverted
from rejoinder_plugins.network.things.reading.clauses import Clause
from rejoinder_plugins.network.things.reading.phrases import PEOPLE, Measure, Noun, Request, Trait, is_blank
from rejoinder_plugins.network.things.reading.reader import Reader
from rejoinder_plugins.network.things.wording import MARKS, Objection

BEYOND = {"+": 0.5, "-": -0.5}
MAKING = ("produce", "prepare", "precipitate", "happen", "remain", "take")
MEETING = ("react", "dissolve", "burn", "decompose", "neutralise")


def is_question(reader: Reader, act: Act) -> bool:
    """Whether a sentence asks something other than the value of an attribute."""
    explicit = any(isinstance(p, Request) for p in reader.row) or any(
        n.determiner == "which" for n in reader.nouns
    )
    commanded = any(
        clause.action in ("balance", "distinguish")
        and not (clause.verb and clause.verb.event.passive and reader.has_values)
        for clause in reader.clauses
    )
    return is_inverted(act) or ((explicit or commanded) and not reader.asks)


class Question:
    """The clause that asks has no effects, and its nouns for kinds name nothing. Others are read first."""

    def __init__(self, reader: Reader, act: Act) -> None:
        self.reader, self.scene, self.words, self.yes_or_no = (
            reader,
            reader.scene,
            reader.words,
            is_inverted(act),
        )
        self.last_goal = self.scene.world.goal
        self.scene.note(goal=None)
        self.judge = Judge(self.scene, self.words)
        self.request = next((phrase for phrase in reader.row if isinstance(phrase, Request)), None)
        self.which = next((noun for noun in reader.nouns if noun.determiner == "which"), None)
        self.clause = self._asking_clause(act)
        self.nouns = [
            phrase
            for phrase in dict.fromkeys((*self.clause.subjects, *self.clause.phrases))
            if isinstance(phrase, Noun) and phrase.pronoun not in PEOPLE
        ]
        self.traits = [phrase.quality for phrase in self.clause.phrases if isinstance(phrase, Trait)]
        self._make_bound_a_condition()
        self.degree = next(
            (q for q in (*self.traits, *(q for n in self.nouns for q in n.traits)) if q.degree), None
        )

    def _make_bound_a_condition(self) -> None:
        """ "Is it a gas above 100 °C" asks about a state just beyond the bound."""
        if len(self.reader.measures) != 1 or len(self.nouns) + len(self.traits) < 3:
            return
        for bound, measure in pairwise(self.reader.row):
            if not (isinstance(bound, Trait) and isinstance(measure, Measure) and measure.quantity):
                continue
            condition = self.scene.network.attribute(values.attribute_of(self.scene, measure)).condition
            if condition and bound.quality in self.traits and bound.quality.concept in BEYOND:
                number = measure.quantity.number + BEYOND[bound.quality.concept]
                measure.link, measure.quantity = "at", replace(measure.quantity, number=number)
                self.traits.remove(bound.quality)

    def _asking_clause(self, act: Act) -> Clause:
        clauses = self.reader.clauses
        telling = (clause for clause in clauses if clause.action in ("distinguish", "balance"))
        holding = (c for c in clauses if any(p is self.request or p is self.which for p in c.phrases))
        conditional = (c for c in clauses if not any(p.link in ("if", "after") for p in c.before[:1]))
        main = members(act.content)[0] if act.content else None
        first = replace(main, cases=()) if isinstance(main, Event) else None
        marked = (clause for clause in clauses if clause.verb and clause.verb.event == first)
        return (
            next(telling, None) or next(holding, None) or next(marked, None) or next(conditional, clauses[0])
        )

    def answer(self) -> Reply:
        reader = self.reader
        reader.inert = self.clause
        reader.catch_up()
        things = [noun for noun in self.nouns if noun is not self.which]
        if self.yes_or_no and not self.degree and self.clause.action in ("be", "turn"):
            reader.predicates = [
                noun for noun in things[1:] if not noun.definite and noun.link not in ("in", "of")
            ]
        elif self.clause.action in MAKING and self.yes_or_no:
            reader.predicates = things[:1]
        reader.predicates += [self.which] if self.which else []
        reader.predicates += [
            noun for noun in things if noun.concepts == ["limiting"] or is_blank(noun) and not noun.measures
        ]
        self._set_standards_aside()
        reader.read()
        reply = self._reply([noun for noun in things if noun not in reader.predicates and not noun.recipe])
        if reply is None:
            raise Objection(self.words.say("no_answer"), certain=False)
        reader.turn.mention(
            *(reader.references.mention(number, "answer", SUBJECT) for number in self.scene.named)
        )
        return reply

    def _set_standards_aside(self) -> None:
        """In "is its mass 5 g", the 5 g is not being stated."""
        self.standards = [
            phrase
            for phrase in self.clause.phrases
            if isinstance(phrase, Measure) and phrase.quantity and self.yes_or_no
            if phrase.link in ("than", "complement", "object")
            or (phrase.attribute and self.clause.action != "be")
            or (
                (phrase.link != "at" or len(self.reader.measures) == len(self.nouns) == 1)
                and self.clause.action == "be"
                and not self.reader.predicates
                and not self.traits
            )
        ]
        self.reader.floating.set_aside(self.standards)

    def _item(self, noun: Noun) -> int:
        if noun in self.reader.unresolved or (noun.item is None and noun.pronoun):
            words = " ".join([*noun.words, *map(self.words.name, noun.concepts)]) or self.words.say("it")
            raise Objection(self.words.say("which_thing", words=words), "clarify", certain=False)
        if noun.item is None or noun.unnamed:
            raise Objection(self.words.say("unknown_word", words=" ".join(noun.words)), certain=False)
        return self.scene.find(noun.item)

    def _reply(self, things: list[Noun]) -> Reply | None:
        action, wanted = self.clause.action, self.request.wanted if self.request else "thing"
        if action == "balance":
            return outcomes.equation(self.scene, self.words)
        by_test = wanted == "manner" and (
            action == "test" or sum(isinstance(p, Request) for p in self.reader.row) > 1
        )
        if action == "distinguish" or by_test or (self.which and self.which.words == ["test"]):
            named = [
                stuff for noun in things if noun.item is not None and (stuff := self.scene.stuff(noun.item))
            ]
            return unknowns.tests(self.judge, named, self.reader.references.salient())
        if self.degree and self.degree.degree != "nth":
            return self._comparison(things, self.degree)
        if self.yes_or_no:
            return self._check(things)
        if things and (wanted == "place" or (self.request and self.request.link == "in" and action == "be")):
            return descriptions.place(self.scene, self.words, self._item(things[0]))

        if wanted != "thing":
            return None
        return self._what(things)

    def _what(self, things: list[Noun]) -> Reply | None:
        scene, words, action = self.scene, self.words, self.clause.action
        kinds = [concept for noun in self.reader.predicates for concept in noun.concepts]
        if "limiting" in kinds or "excess" in [quality.concept for quality in self.traits]:
            return outcomes.limiting(scene, words, "limiting" in kinds)
        inside = [noun for noun in things if noun.link == "in" or action in ("contain", "have")]
        if action in ("be", "contain", "have", "exist", "remain") and inside and (inside == things):
            return descriptions.contents(scene, words, self._item(inside[0]))
        made = [
            n for n in things if scene.network.is_a(n.concepts, "produced") and n in self.reader.unresolved
        ]
        made += [n for n in things if n.concepts == ["produced"] and n.plural]
        if action in MAKING or made:
            kinds += [concept for noun in made for concept in noun.concepts if concept != "produced"]
            return outcomes.outputs(
                self.judge, [*kinds, *["left_behind"] * (action == "remain")], action == "happen"
            )
        if action in ("be", "") and things:
            return unknowns.identity(self.judge, self._item(things[0]), things[0].identity is None)
        if action and action != "be":
            marker = self.request.link if self.request else ""
            stranded = marker not in ("", "subject", "complement", "object")
            known = [n.item for n in things if n.item is not None and not (n.pronoun and stranded)]
            if reply := outcomes.recollection(scene, words, action, known, marker):
                return reply
            if action != "observe":
                raise Objection(words.say("nothing_done"), "clarify", certain=False)
            return outcomes.outputs(self.judge, (), all_changes=True)
        return None

    def _check(self, things: list[Noun]) -> Reply | None:
        scene, judge, action = self.scene, self.judge, self.clause.action
        predicates = self.reader.predicates
        negated = bool(self.clause.verb and self.clause.verb.event.negated)
        if action in MAKING and predicates:
            return outcomes.was_made(judge, predicates[0].identity, predicates[0].concepts)
        if action in changes.DIRECTIONS and (named := self._named_attributes()):
            owner = self._item(things[0]) if things else self.reader.floating.owners.of_lone_attribute()
            return None if owner is None else changes.has_changed(judge, owner, named[0], action)
        if not things and any(clause.action in ("happen", "exist") for clause in self.reader.clauses):
            return outcomes.was_there_a_process(judge)
        if not things:
            owner = self.reader.floating.owners.of_lone_attribute()
            return self._check_value(owner) if owner is not None and self.standards else None
        subject = self._item(things[0])
        if any(quality.concept == "empty" for quality in self.traits):
            held = descriptions.contents(scene, self.words, subject)
            return judge.verdict(bool(held.rows) == negated, held.text)
        if (
            len(things) == 2
            and things[1].link == "and"
            and not self.standards
            and (named := self._named_attributes())
        ):
            sign, reason, steps = judge.compare(
                scene.network.meanings(named[0])[0], subject, self._item(things[1])
            )
            return judge.verdict(None if sign is None else sign == 0, reason, steps)
        if action in ("be", "turn", "have", "measure") and self.standards:
            return self._check_value(subject)
        if action in ("be", "turn") and (predicates or self.traits or things[0].traits):
            if any(noun.identity and noun.link == "in" for noun in things[1:]) and self.traits:
                return None
            subject = (
                descriptions.as_seen(scene, subject) if things[0].definite and not predicates else subject
            )
            return self._check_kind(
                subject, predicates, self.traits or ([] if predicates else things[0].traits[-1:]), negated
            )
        if action in ("be", "contain", "have", "exist") and len(things) == 2:
            other = self._item(things[1])
            return descriptions.is_inside(
                judge, *((subject, other) if things[1].link == "in" else (other, subject))
            )
        if action in MEETING:
            return outcomes.would_react(judge, action, [self._item(noun) for noun in things])
        for frame in scene.network.verbs.get(action, ())[:1]:
            becomes = [effect.arguments[2] for effect in frame.effects if effect.arguments[1:2] == ("is",)]
            if becomes and becomes[0] not in MARKS and becomes[0] in scene.network.concepts:
                return judge.membership(subject, becomes)
        return None

    def _check_kind(
        self, subject: int, predicates: Sequence[Noun], traits: Sequence[Quality], negated: bool
    ) -> Reply | None:
        scene, judge = self.scene, self.judge
        said = [quality.concept for quality in (*traits, *(q for noun in predicates for q in noun.traits))]
        if any(noun.words for noun in predicates) or any(not quality.known for quality in traits):
            unknown = [*(word for noun in predicates for word in noun.words), *(q.word for q in traits)]
            raise Objection(self.words.say("unknown_word", words=unknown[0]), certain=False)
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
            c
            for c in (*said, *(c for noun in predicates for c in noun.concepts))
            if c in scene.network.concepts
        ]
        return judge.membership(subject, concepts, negated) if concepts else None

    def _named_attributes(self) -> list[str]:
        measures = (m for m in self.reader.measures if m.quantity is None or m in self.standards)
        return [name for m in measures if (name := m.attribute or values.attribute_of(self.scene, m))]

    def _implied_attributes(self, quality: Quality) -> list[str]:
        """After a question about an attribute, "is it higher" is about that attribute."""
        return [self.last_goal.attribute] if self.last_goal and len(quality.concept) == 1 else []

    def _check_value(self, subject: int) -> Reply | None:
        standard = self.standards[0]
        attribute = values.attribute_of(
            self.scene,
            replace(standard, attribute=self._named_attributes()[0] if self._named_attributes() else ""),
        )
        return (
            self.judge.has_value(subject, values.given_of(self.scene, self.words, standard, attribute))
            if attribute
            else None
        )

    def _comparison(self, things: list[Noun], quality: Quality) -> Reply | None:
        judge = self.judge
        if not quality.known:
            raise Objection(self.words.say("unknown_word", words=quality.word), certain=False)
        # In "that of water", the pronoun stands for the attribute.
        things = [noun for noun in things if not (noun.pronoun and noun.link == "than" and len(things) > 2)]
        items = [self._item(noun) for noun in things if noun.item is not None or noun.words]
        owner = self.reader.floating.owners.of_lone_attribute()
        items = items or ([] if owner is None else [owner])
        if not items and not self.yes_or_no:
            leaves = (
                leaf for number in self.reader.references.salient() for leaf in self.scene.leaves(number)
            )
            items = [leaf for leaf in dict.fromkeys(leaves) if self.scene[leaf].identity][:2]
            if (replaced := self.scene.world.replaced) and len(items) == 1:
                items.append(self.scene.new(identity=replaced))
        if not items or len(items) + len(self.standards) < 2:
            return None
        if any(measure.quantity for noun in things for measure in noun.measures) and self.standards:
            return None
        attribute, upward = judge.scale_of(
            quality, self._named_attributes() or self._implied_attributes(quality), items
        )
        if self.standards and not self.scene.network.fits(attribute, self.standards[0].unit):
            return None
        network = self.scene.network
        theirs = next(
            (name for name in self._named_attributes()[1:] if attribute not in network.meanings(name)), ""
        )
        if (
            theirs
            and not self.standards
            and not (
                self.yes_or_no and network.attribute(theirs).measure == network.attribute(attribute).measure
            )
        ):
            return None
        if self.yes_or_no:
            sign, reason, steps = judge.compare(
                attribute,
                items[0],
                values.given_of(self.scene, self.words, self.standards[0], attribute)
                if self.standards
                else items[-1],
                theirs,
            )
            return judge.verdict(
                None if sign is None else sign == (1 if upward else -1), reason, steps or [reason]
            )
        for item in items:
            results = [judge.compare(attribute, item, other) for other in items if other != item]
            if all(sign == (1 if upward else -1) for sign, _, _ in results):
                name = self.words.noun(self.scene, item)
                text = " ".join(
                    [self.words.sentence("did", things=name), *(reason for _, reason, _ in results)]
                )
                return Reply(
                    "answer",
                    text,
                    results[0][1].rstrip("."),
                    rows=[[name]],
                    steps=tuple(s for r in results for s in r[2]),
                )
        return judge.verdict(None)
