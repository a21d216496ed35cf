"""The parts of a question that is not for one number."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

from rejoinder.meanings import Act, Event, members
from rejoinder_plugins.network.things.answering.checks import Judge
from rejoinder_plugins.network.things.phrases import PEOPLE, Measure, Noun, Request, Trait
from rejoinder_plugins.network.things.reading import values
from rejoinder_plugins.network.things.reading.atoms import is_inverted
from rejoinder_plugins.network.things.reading.clauses import Clause
from rejoinder_plugins.network.things.reading.reader import Reader
from rejoinder_plugins.network.things.wording import Objection

BEYOND = {"+": 0.5, "-": -0.5}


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

    def set_standards_aside(self) -> None:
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

    def item(self, noun: Noun) -> int:
        if noun in self.reader.unresolved or (noun.item is None and noun.pronoun):
            words = " ".join([*noun.words, *map(self.words.name, noun.concepts)]) or self.words.say("it")
            raise Objection(self.words.say("which_thing", words=words), "clarify", certain=False)
        if noun.item is None or noun.unnamed:
            raise Objection(self.words.say("unknown_word", words=" ".join(noun.words)), certain=False)
        return self.scene.find(noun.item)

    def named_attributes(self) -> list[str]:
        measures = (m for m in self.reader.measures if m.quantity is None or m in self.standards)
        return [name for m in measures if (name := m.attribute or values.attribute_of(self.scene, m))]
