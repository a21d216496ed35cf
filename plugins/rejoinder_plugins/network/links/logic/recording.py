"""Writes a formula into the notebook, as facts about individuals and laws about variables."""

from __future__ import annotations

from dataclasses import replace
from itertools import product

from rejoinder_plugins.network.links.logic.claims import (
    ANIMATE,
    CREATURE,
    EXISTS,
    HAVE,
    HELD_BY,
    IS,
    NUMBERS,
    OWN,
    Claim,
    Fact,
    Individual,
    Law,
    Statement,
    Term,
    directions,
    is_real,
    is_variable,
    link,
)
from rejoinder_plugins.network.links.logic.effects import IMMOVABLE, effects
from rejoinder_plugins.network.links.logic.evaluation import solutions
from rejoinder_plugins.network.links.logic.formulas import (
    Both,
    Either,
    Formula,
    Phrase,
    Some,
    Unsupported,
    Whenever,
    both,
    claims_in,
    conjuncts,
    disjuncts,
    limit_alternatives,
)
from rejoinder_plugins.network.links.logic.notebook import POSITION, Notebook
from rejoinder_plugins.network.links.logic.prover import Prover

DAY = 2.0**32
"""A moment is this many times the rank of its time, plus its statement's number."""


class Recorder:
    """Records the formulas of one sentence. `binding` gives the individual that each variable became."""

    def __init__(self, notebook: Notebook, text: str, sentence: int) -> None:
        self._notebook, self._text, self._sentence = notebook, text, sentence
        self._time: int | None = None
        self.binding: dict[Term, Term] = {}
        self.recorded: list[Statement] = []
        self.supposed: list[Individual] = []
        """What the events probably created."""

    def record(self, formula: Formula, time: int | None = None, describing: Term = "") -> None:
        """`describing` is an individual whose plain properties the formula only takes for granted."""
        self._time = time
        match formula:
            case Claim():
                self._add_fact(formula.bound(self.binding), self.binding.get(describing, describing))
            case Both(parts):
                for part in parts:
                    self.record(part, time, describing)
            case Some(variable, phrase, restriction, body):
                self.binding[variable] = self.create(_individual(phrase), witness=phrase.generic)
                self.record(restriction, time, variable)
                self.record(body, time)
                if laws := self._generalised(formula, ()):
                    self._extend_last(laws)
            case Whenever() if happened := self._instances(formula):
                for binding in happened:
                    self.binding.update(binding)
                    self.record(formula.conclusion, time)
            case Either(parts) if options := self._positions(parts):
                self._add(facts=(Fact(options[0], moves=True, alternatives=options[1:]),))
            case _:
                self._add(laws=self._laws(formula, ()))

    def create(self, individual: Individual, witness: bool = False) -> Term:
        key = f"{'~' * witness}{individual.noun or 'thing'}#{self._notebook.next_number()}"
        return self._notebook.introduce(replace(individual, key=key))

    def _add_fact(self, claim: Claim, describing: Term) -> None:
        if claim.is_test:
            return
        if not claim.is_ground:
            raise Unsupported("I cannot tell what a pronoun in that sentence stands for.")
        claim = self._as_held(claim)
        moves = self._notebook.schema.link(claim.relation).position and self._moves(claim)
        caused = effects(claim, self._notebook, self._suppose) if all(map(is_real, claim.terms)) else []
        caused += [Fact(replace(claim, relation=OWN))] * self._is_ownership(claim)
        descriptive = claim.relation == IS and claim.subject == describing
        self._add((Fact(claim, moves=moves), *caused), descriptive=descriptive)

    def _suppose(self, individual: Individual) -> Term:
        key = self.create(individual)
        self.supposed.append(replace(individual, key=key))
        return key

    def _as_held(self, claim: Claim) -> Claim:
        """To have a small thing is to have it with you."""
        if not _is_plain_having(claim):
            return claim
        thing, holder = self._notebook.individual(claim.object), self._notebook.kinds(claim.subject)
        portable = not self._notebook.kinds(claim.object) & {*IMMOVABLE, "animate"}
        if thing is not None and thing.noun and not thing.owner and portable and "inanimate" not in holder:
            return replace(link(HELD_BY, claim.object, claim.subject), past=claim.past)
        return claim

    def _is_ownership(self, claim: Claim) -> bool:
        """Whoever has a dog or a house owns it."""
        if not _is_plain_having(claim):
            return False
        owner, thing = self._notebook.kinds(claim.subject), self._notebook.kinds(claim.object)
        return "inanimate" not in owner and not thing & {"limb", "person"}

    def _moves(self, claim: Claim) -> bool:
        """Paris can be in France and in Europe, but Mary leaves one place for the next."""
        kinds = self._notebook.kinds(claim.subject)
        if claim.negated or "place" in kinds:
            return False
        if "#" in claim.subject or "#" in claim.object or "animate" in kinds or claim.relation == HELD_BY:
            return True
        return any(fact.moves for fact, _ in self._notebook.track(POSITION, claim.subject))

    def _positions(self, parts: tuple[Formula, ...]) -> tuple[Claim, ...]:
        claims = tuple(part.bound(self.binding) for part in parts if isinstance(part, Claim))
        placed = all(self._notebook.schema.link(c.relation).position and not c.negated for c in claims)
        return (
            claims if len(claims) == len(parts) and placed and len({c.subject for c in claims}) == 1 else ()
        )

    def _instances(self, formula: Whenever) -> list[dict[Term, Term]]:
        """The known things that took part, where "everyone" did something that changes the world."""
        events = self._notebook.schema.events
        stated = claims_in(formula.conclusion)
        if not any(
            c.past and not c.negated and c.relation in events and events[c.relation].effects for c in stated
        ):
            return []
        tests = claims_in(formula.condition)
        alive = (link(CREATURE, test.subject) for test in tests if test.relation == ANIMATE)
        found = solutions(both(formula.condition, *alive), Prover(self._notebook), self.binding)
        return [dict(binding) for binding, _ in found if all(map(is_real, binding.values()))]

    def _laws(self, formula: Formula, conditions: tuple[Claim, ...]) -> list[Law]:
        match formula:
            case Claim():
                return [] if formula.is_test else [Law(conditions, (formula.bound(self.binding),))]
            case Both(parts):
                return [law for part in parts for law in self._laws(part, conditions)]
            case Either(parts):
                return self._alternatives([self._laws(part, ()) for part in parts], conditions)
            case Some(variable, phrase, restriction, body):
                witness = self.binding[variable] = self.create(_individual(phrase), witness=True)
                own = [p for p in conjuncts(restriction) if isinstance(p, Claim) and p.relation == IS]
                for part in own:
                    self._add((Fact(part.bound({variable: witness})),), descriptive=True)
                rest = both(*(part for part in conjuncts(restriction) if part not in own), body)
                return self._laws(rest, conditions) + self._generalised(formula, conditions)
            case Whenever(condition, conclusion):
                self._add_typical(condition)
                cases = disjuncts(self._testable(condition))
                bound = (tuple(claim.bound(self.binding) for claim in claims) for claims in cases)
                return [law for claims in bound for law in self._laws(conclusion, conditions + claims)]

    def _alternatives(self, sides: list[list[Law]], conditions: tuple[Claim, ...]) -> list[Law]:
        laws: list[Law] = []
        for choice in product(*([law for law in side if not law.given] for side in sides)):
            limit_alternatives(len(laws) + 1)
            needs = conditions + tuple(claim for law in choice for claim in law.conditions)
            laws.append(
                Law(needs, tuple(dict.fromkeys(claim for law in choice for claim in law.conclusions)))
            )
        return laws

    def _testable(self, condition: Formula) -> Formula:
        """A condition made only of claims. "Has no dog" is tested on an arbitrary dog."""
        match condition:
            case Both(parts) | Either(parts):
                return type(condition)(tuple(map(self._testable, parts)))
            case Some(variable, phrase, restriction, body):
                if phrase.count is not None and phrase.test != "=":
                    raise Unsupported("I can only note exact numbers.")
                size = () if phrase.count is None else (link(NUMBERS, variable, str(phrase.count)),)
                return both(self._testable(restriction), self._testable(body), *size)
            case Whenever(Some(variable, phrase, restriction), conclusion):
                self.binding[variable] = self.create(_individual(phrase), witness=True)
                self.record(restriction, self._time, variable)
                return self._testable(conclusion)
        return condition

    def _generalised(self, some: Some, conditions: tuple[Claim, ...]) -> list[Law]:
        """Whoever likes dogs likes any dog that you name."""
        body = some.body
        if not (some.phrase.generic and isinstance(body, Claim) and not body.negated):
            return []
        if not self._notebook.schema.link(body.relation).general:
            return []
        others = {variable: term for variable, term in self.binding.items() if variable != some.variable}
        return [
            Law(conditions + tuple(c.bound(others) for c in claims), (body.bound(others),), some.variable)
            for claims in disjuncts(some.restriction)
        ]

    def _add_typical(self, condition: Formula) -> None:
        """A kind that is spoken of is taken to have members."""
        if isinstance(condition, Some) and (noun := condition.phrase.noun):
            key, named = f"*{noun}", link(IS, condition.variable, noun) in claims_in(condition)
            if named and self._notebook.individual(key) is None:
                self._notebook.introduce(Individual(key, noun, noun, plural=True))
                self._add((Fact(link(IS, key, noun)),), descriptive=True)

    def _extend_last(self, laws: list[Law]) -> None:
        last = self.recorded.pop()
        self._notebook.remove(last)
        self._add(last.facts, laws)

    def _add(
        self, facts: tuple[Fact, ...] = (), laws: list[Law] | None = None, descriptive: bool = False
    ) -> None:
        number, safe = self._notebook.next_number(), tuple(map(_safe, laws or ()))
        horns = tuple(horn for law in safe for horn in directions(law))
        moment = self._moment(number, facts)
        self.recorded.append(
            Statement(number, self._text, self._sentence, moment, facts, safe, horns, descriptive)
        )
        self._notebook.add(self.recorded[-1])

    def _moment(self, number: int, facts: tuple[Fact, ...]) -> float:
        draft = self._notebook.draft
        clock: int = draft.get("clock") or 0
        if self._time is not None:
            if self._time > clock:
                draft.set("clock", self._time)
            return self._time * DAY + number
        if facts and facts[0].moves and facts[0].claim.past:
            # "Mary is here. She was there." The second came first.
            last = next(self._notebook.track(POSITION, facts[0].claim.subject), None)
            if last is not None and not last.fact.effect and not last.fact.claim.past:
                return last.statement.moment - 0.5
        return clock * DAY + number


def _is_plain_having(claim: Claim) -> bool:
    return bool(claim.object) and claim == link(HAVE, claim.subject, claim.object) and is_real(claim.object)


def _individual(phrase: Phrase) -> Individual:
    if phrase.test != "=":
        raise Unsupported("I can only note exact numbers.")
    determiner = "" if phrase.count is not None else phrase.article
    return Individual("", phrase.label, phrase.noun or "thing", determiner, phrase.count, phrase.plural)


def _safe(law: Law) -> Law:
    """Give each variable of a conclusion a condition that can bind it."""
    bound = {term for claim in law.conditions for term in claim.terms}
    loose = dict.fromkeys(t for c in law.conclusions for t in c.terms if is_variable(t) and t not in bound)
    return replace(law, conditions=law.conditions + tuple(link(EXISTS, variable) for variable in loose))
