"""Counts things. Counts multiply along the `counted` links, and events add and take away."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from rejoinder_plugins.network.links.logic.axioms import STEP, closure
from rejoinder_plugins.network.links.logic.claims import (
    CREATURE,
    HAVE,
    HELD_BY,
    Claim,
    Term,
    is_real,
    is_typical,
    is_variable,
    link,
)
from rejoinder_plugins.network.links.logic.prover import Proof, Prover, cited

MAX_DEPTH = 100
Fits = Callable[[Term], "Proof | None"]


class Tally(NamedTuple):
    number: float | None
    """None if there are some, but nobody has said how many."""
    proof: Proof
    stated: bool = False
    """A number was given. Otherwise the things were counted one by one, and there may be more."""


def tally(
    body: Claim | None, variable: Term, direct: Iterable[tuple[Term, Proof]], counter: Counter
) -> Tally | None:
    """Count a variable's values, which are `direct` unless the claim puts them inside one whole."""
    if body is not None and len(body.roles) == 2 and not body.negated:
        whole, part = (body.subject, body.object) if body.relation == HAVE else (body.object, body.subject)
        if part == variable and whole and not is_variable(whole):
            if counter.notebook.schema.link(body.relation).counted:
                return counter.inside(whole, ())
            if body.relation == HELD_BY:
                return counter.total(dict(direct), whole)
    found: dict[Term, Proof] = {}
    for term, proof in direct:
        if not is_typical(term) and (is_real(term) or (body is not None and len(body.roles) > 1)):
            found.setdefault(term, proof)
    return counter.total(found)


class Counter:
    """`fits` proves that a thing is of the kind. With `lumps`, "the scissors" are one thing."""

    def __init__(self, fits: Fits, prover: Prover, lumps: bool) -> None:
        self._lumps = lumps
        self._fits, self._prover, self.notebook = fits, prover, prover.notebook
        self._known: dict[Term, Tally | None] = {}

    def inside(self, whole: Term, above: tuple[Term, ...]) -> Tally | None:
        if whole in above or len(above) > MAX_DEPTH:
            return None
        if whole not in self._known:
            self._known[whole] = self._count_inside(whole, (*above, whole))
        return self._known[whole]

    def _count_inside(self, whole: Term, above: tuple[Term, ...]) -> Tally | None:
        wanted: dict[Term, Proof] = {}
        others: dict[Term, Proof] = {}
        for part, proof in self._contents(whole).items():
            if (fit := self._fits(part)) is not None:
                wanted[part] = (proof, fit)
            elif self._prover.prove(link(CREATURE, part)) is None:
                others[part] = proof
        own = self.total(wanted, whole)
        if own is not None and own.stated and not all(map(is_real, wanted)):
            # "A person has ten fingers" is the total, and the hands' fingers are among them.
            return own
        tallies = [own] if own else []
        for part, (number, proof, _) in self._merged(others).items():
            if (within := self.inside(part, above)) is not None:
                product = None if number is None or within.number is None else number * within.number
                tallies.append(Tally(product, (proof, within.proof), within.stated))
        return _sum(tallies)

    def _contents(self, whole: Term) -> dict[Term, Proof]:
        found: dict[Term, Proof] = {}
        schema = self.notebook.schema
        for relation, properties in schema.links.items():
            if not properties.counted:
                continue
            ends = (whole, "?part") if relation == HAVE else ("?part", whole)
            step = STEP * bool(closure(link(relation, *ends), schema)) + relation
            for binding, proof in self._prover.solve(link(step, *ends)):
                if not is_typical(binding["?part"]):
                    found.setdefault(binding["?part"], proof)
        return found

    def total(self, things: dict[Term, Proof], holder: Term = "") -> Tally | None:
        total = _sum(list(self._merged(things).values()))
        if total is None or total.number is None or not total.stated or not holder:
            return total
        since = min((number for proof in things.values() for number in cited(proof)[:1]), default=0)
        number, proof = total.number, total.proof
        for fact, statement in self.notebook.facts(link(HAVE, holder, "?", negated=True)):
            lost = fact.claim.object
            later = fact.effect and fact.claim.subject == holder and statement.number > since
            if later and self._fits(lost) is not None and not self._ever_had(holder, lost):
                number, proof = number - (self._number(lost) or 0), (proof, statement.number)
        return Tally(number if number >= 0 else None, proof, True)

    def _ever_had(self, holder: Term, thing: Term) -> bool:
        patterns = (link(HAVE, holder, thing), link(HELD_BY, thing, holder))
        return any(fact.claim == pattern for pattern in patterns for fact, _ in self.notebook.facts(pattern))

    def _merged(self, things: dict[Term, Proof]) -> dict[Term, Tally]:
        """Leave out a second description of the same things: "some fingers" beside "five fingers"."""
        tallies: dict[Term, Tally] = {}
        by_noun: dict[str, list[Term]] = {}
        for thing, proof in things.items():
            individual = self.notebook.individual(thing)
            if tallies.keys().isdisjoint(self.notebook.aliases(thing)):
                stated = individual is not None and individual.count is not None
                tallies[thing] = Tally(self._number(thing), proof, stated)
                by_noun.setdefault(individual.noun if individual else "", []).append(thing)
        for group in by_noun.values():
            witnesses = [thing for thing in group if not is_real(thing)]
            counted = [thing for thing in group if tallies[thing].stated]
            labels = {self._label(thing): thing for thing in witnesses if thing in counted}
            keep = set(labels.values()) if counted else set(witnesses[:1])
            for thing in witnesses:
                if thing not in keep:
                    del tallies[thing]
        if any(each.stated for each in tallies.values()):
            # Fido is one of John's two dogs, and not a third, unless an event brought him.
            return {t: each for t, each in tallies.items() if self._adds(t, each)}
        return tallies

    def _adds(self, thing: Term, each: Tally) -> bool:
        individual = self.notebook.individual(thing)
        if individual is None or individual.noun:
            return True
        return any(
            fact.effect for number in cited(each.proof) for fact in self.notebook.statement(number).facts
        )

    def _label(self, thing: Term) -> str:
        individual = self.notebook.individual(thing)
        return individual.label if individual else thing

    def _number(self, thing: Term) -> float | None:
        individual = self.notebook.individual(thing)
        if individual is None or (
            self._lumps and individual.count is None and individual.determiner == "the"
        ):
            return 1
        return individual.count if individual.count is not None or individual.plural else 1


def _sum(tallies: list[Tally]) -> Tally | None:
    if not tallies:
        return None
    numbers = [each.number for each in tallies if each.number is not None]
    number = sum(numbers) if len(numbers) == len(tallies) else None
    return Tally(number, tuple(each.proof for each in tallies), any(each.stated for each in tallies))
