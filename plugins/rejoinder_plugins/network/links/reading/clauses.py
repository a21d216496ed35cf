"""Translates clauses and whole sentences into formulas."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

from rejoinder.meanings import GAP, Act, Case, Event, Group, Meaning, Quality, Thing, members
from rejoinder_plugins.network.links.logic.claims import HAVE, IN, Term
from rejoinder_plugins.network.links.logic.formulas import (
    TRUE,
    Either,
    Formula,
    Phrase,
    Some,
    Unsupported,
    Whenever,
    both,
    negate,
)
from rejoinder_plugins.network.links.reading import references
from rejoinder_plugins.network.links.reading.copulas import Copulas
from rejoinder_plugins.network.links.reading.descriptions import Descriptions
from rejoinder_plugins.network.links.reading.nouns import Nouns, Position
from rejoinder_plugins.network.links.reading.scene import Scene
from rejoinder_plugins.network.links.reading.shapes import events_of, is_bare, is_place, normalised
from rejoinder_plugins.network.links.reading.verbs import Verbs

DISAGREEMENT, UNMARKED_PLURAL, UNLIKELY_FORM = -2.5, -0.5, -0.3
EARLIER = ("after", "when", "because", "since", "while", "although")


class Translator:
    def __init__(self, scene: Scene) -> None:
        self.scene, self._schema = scene, scene.notebook.schema
        self.describe = Descriptions(scene, self._related, self.relative)
        self.nouns = Nouns(scene, self.describe)
        self._verbs = Verbs(scene, self.nouns, self.describe)
        self._copulas = Copulas(scene, self.nouns, self.describe)
        self._particular = False
        """Inside a condition or a relative clause, where "a dog" is some dog and not every dog."""
        self._general_subject = False

    def sentence(self, act: Act) -> Formula:
        """The formula of a statement or a yes/no question, with its events in order of time."""
        if act.content is None:
            raise Unsupported()
        main, conditions, before, after = act.content, [], [], []
        self.scene.no_longer = bool(act.cues & {"no longer", "now"})
        for part in act.setting:
            if isinstance(part, Quality):
                part = Case("manner", part)
            if not isinstance(part, Case):
                raise Unsupported()
            clauses = events_of(part.filler)
            habitual = part.role == "when" and all(event.tense == "present" for event in clauses)
            if not clauses:
                main = _with_case(main, part)
            elif part.role in ("if", "unless", "assuming", "given that") or habitual:
                conditions.append(part)
            elif part.role in EARLIER:
                before.append(part.filler)
            elif part.role == "before":
                after.append(part.filler)
            else:
                raise Unsupported()
        if conditions:
            if before or after:
                raise Unsupported()
            self.scene.letters = {}
            rule = self._conditional(conditions, main)
            for letter, variable in self.scene.letters.items() if isinstance(rule, Whenever) else ():
                assert isinstance(rule, Whenever)
                rule = replace(rule, condition=Some(variable, Phrase(letter), TRUE, rule.condition))
            return rule
        if before or after:
            self.scene.ahead = _leading_names(main if before else after[0])
        return both(*(self.clause(clause) for clause in (*before, main, *after)))

    def clause(self, meaning: Meaning) -> Formula:
        events = events_of(meaning)
        if not events or any(not isinstance(member, Event | Group) for member in members(meaning)):
            raise Unsupported()
        if not all(event.cases for event in events):
            raise Unsupported()
        leader = events[0].cases[0].filler
        if isinstance(meaning, Group) and any(event.cases[0].filler is not leader for event in events):
            return _joined(meaning, [self.clause(member) for member in meaning.members])
        if id(leader) in self.nouns.bound:
            return self._predicates(meaning, self.nouns.bound[id(leader)])
        if not self.nouns.gaps or leader != GAP:
            self.scene.clauses.append([])
        first = normalised(events[0], self.scene)
        if (special := self._copulas.whole_clause(first, self._particular)) is not None and len(events) == 1:
            return self._quantified(special)
        if self._is_weather(first):
            return self._predicates(meaning, references.named(self.scene, "it", "it"))
        position = self._leading(first)
        return self.nouns.read(
            self._agreeing(first), position, lambda term: self._under(meaning, term, position)
        )

    def relative(self, clause: Meaning, term: Term) -> Formula:
        outer, self._particular = self._particular, True
        self.nouns.gaps.append(term)
        try:
            return self.clause(clause)
        finally:
            self.nouns.gaps.pop()
            self._particular = outer

    def asked(self, clause: Meaning, term: Term) -> Formula:
        """The clause of a wh-question, in which a bare plural is still general: "What do cats eat?"."""
        self.nouns.gaps.append(term)
        try:
            return self.clause(clause)
        finally:
            self.nouns.gaps.pop()

    def _quantified(self, special: Callable[[], Formula] | Meaning) -> Formula:
        return special() if callable(special) else self.clause(special)

    def _conditional(self, conditions: Sequence[Case], main: Meaning) -> Formula:
        self.scene.ahead = _leading_names(main)
        if any(_leads_with_pronoun(case.filler) for case in conditions) and not _leads_with_pronoun(main):
            # "A dog is happy if it is fed": the pronoun needs its noun first.
            leader = events_of(main)[0].cases[0].filler
            position = self._leading(events_of(main)[0])._replace(general=True, a_is_general=True)
            original = leader
            if isinstance(leader, Thing) and leader.form == "omitted" and leader.determiner == "some":
                leader = replace(leader, determiner="all")

            def rest(term: Term) -> Formula:
                self.nouns.bound[id(original)] = term
                return Whenever(self._conditions(conditions), self.clause(main))

            self.scene.ahead = []
            return self.nouns.read(leader, position, rest)
        condition = self._conditions(conditions)
        self.scene.ahead = []
        return Whenever(condition, self.clause(main))

    def _conditions(self, conditions: Sequence[Case]) -> Formula:
        outer, self._particular = self._particular, True
        self.scene.conditional = True
        parts = [(case.role, self.clause(case.filler)) for case in conditions]
        self._particular, self.scene.conditional = outer, False
        return both(*(negate(part) if role == "unless" else part for role, part in parts))

    def _under(self, meaning: Meaning, term: Term, position: Position) -> Formula:
        outer = self._general_subject
        self._general_subject = term.startswith("?") and position.general
        try:
            return self._predicates(meaning, term)
        finally:
            self._general_subject = outer

    def _predicates(self, meaning: Meaning, term: Term) -> Formula:
        if isinstance(meaning, Group):
            self.scene.doubt += sum(_as_second_adjective(*pair) for pair in pairwise(events_of(meaning)))
            return _joined(meaning, [self._conjunct(member, term) for member in meaning.members])
        assert isinstance(meaning, Event)
        event = normalised(meaning, self.scene)
        if event.concept in ("be", "exist"):
            formula = self._copulas.predicate(event, term)
        else:
            formula = self._verbs.predicate(event, term, self._particular, self._general_subject)
        return negate(formula) if event.negated else formula

    def _conjunct(self, meaning: Meaning, term: Term) -> Formula:
        """Each verb makes a clause of its own, so that "it" means the latest thing that fits."""
        clauses = self.scene.clauses
        if clauses and not self.nouns.gaps and any(mention.referent != term for mention in clauses[-1]):
            clauses.append([mention for mention in clauses[-1] if mention.referent == term][:1])
        return self._predicates(meaning, term)

    def _related(self, meaning: Meaning, relation: str, rest: Callable[[Term], Formula]) -> Formula:
        general = self._schema.link(relation).general and not self._particular
        placed = self._schema.link(relation).position
        position = Position(
            general=general,
            a_is_general=general and self._general_subject,
            concrete=placed or relation == HAVE,
            kinds=frozenset({"place"}) if relation == IN else frozenset(),
            others=tuple(m.referent for m in self.scene.clauses[-1][:1] if relation != "of")
            if self.scene.clauses
            else (),
            nested=True,
        )
        return self.nouns.read(meaning, position, rest)

    def _leading(self, event: Event) -> Position:
        others = [case for case in event.cases[1:] if case.role != "manner"]
        located = event.concept == "be" and any(is_place(case.role, self._schema) for case in others)
        timeless = event.tense == "present" and not (event.progressive or event.perfect)
        general = (timeless or event.concept == "be") and not (
            self._particular or located or event.concept == "exist"
        )
        forms = {case.filler.form for case in others if isinstance(case.filler, Thing)}
        eventful = self._verbs.has_effects(event) and any(
            getattr(case.filler, "determiner", "") == "the" for case in others
        )
        particular = event.concept != "be" and (forms & {"name", "pronoun"} or eventful)
        return Position(
            leads=True,
            general=general,
            a_is_general=general and timeless and not particular,
            concrete=not self._particular,
            kinds=self._verbs.slot_kinds(event, event.cases[0].role),
        )

    def _agreeing(self, event: Event) -> Meaning:
        """The subject. The verb tells "Paris is" from "dogs are", and shows that "cacti" is plural."""
        leader = event.cases[0].filler
        if not isinstance(leader, Thing):
            return leader
        if not event.number:
            # "Jules went" is a story about somebody, but "Pandas can" is about a kind.
            likelier = (
                "name" if self._verbs.has_effects(event) and not event.modal else "noun" * bool(event.modal)
            )
            unsure = not leader.known and leader.word.endswith("s") and not leader.determiner
            self.scene.doubt += UNLIKELY_FORM * bool(unsure and likelier and leader.form != likelier)
            return leader
        if leader.form not in ("noun", "name"):
            singular = leader.form == "pronoun" and leader.concept in ("male", "female")
            self.scene.doubt += DISAGREEMENT * (singular and event.number == "plural")
            return leader
        if leader.count is not None or leader.plural == (event.number == "plural"):
            return leader
        if leader.form == "name" or leader.plural or leader.determiner in ("a", "each"):
            self.scene.doubt += DISAGREEMENT
            return leader
        if "unchanging_plural" not in self._schema.noun_kinds(leader.concept):
            is_name = self.scene.notebook.individual(leader.concept) or self._schema.name_kinds(
                leader.concept
            )
            self.scene.doubt += 2 * DISAGREEMENT if is_name and is_bare(leader) else UNMARKED_PLURAL
            self.scene.doubt += DISAGREEMENT * (2 * (not event.known) + (leader.determiner == "the"))
        return replace(leader, plural=True)

    def _is_weather(self, event: Event) -> bool:
        leader, state = event.cases[0].filler, event.filler("complement") or event
        dummy = isinstance(leader, Thing) and (leader.form, leader.concept) == ("pronoun", "thing")
        return dummy and getattr(state, "concept", "") in self._schema.weather


def _joined(group: Group, parts: Sequence[Formula]) -> Formula:
    return Either(tuple(parts)) if group.connective == "or" else both(*parts)


def _as_second_adjective(first: Event, second: Event) -> float:
    """The doubt about reading "is bold and striped" or "is wild and sour" as having two verbs."""
    if first.concept != "be" or len(second.cases) > 1 or second.passive or second.progressive:
        return 0.0
    agrees = second.tense == first.tense and second.number in ("", first.number)
    return UNLIKELY_FORM * (not second.known) if agrees or second.modal else DISAGREEMENT


def _with_case(clause: Meaning, case: Case) -> Meaning:
    if isinstance(clause, Group):
        return replace(clause, members=tuple(_with_case(member, case) for member in clause.members))
    if not isinstance(clause, Event):
        raise Unsupported()
    return clause.with_cases(case)


def _leaders(clause: Meaning) -> list[Thing]:
    fillers = (one for event in events_of(clause) if event.cases for one in members(event.cases[0].filler))
    return [filler for filler in fillers if isinstance(filler, Thing)]


def _leading_names(clause: Meaning) -> list[Thing]:
    return [thing for thing in _leaders(clause) if thing.form == "name"]


def _leads_with_pronoun(clause: Meaning) -> bool:
    return any(thing.form == "pronoun" for thing in _leaders(clause)[:1])
