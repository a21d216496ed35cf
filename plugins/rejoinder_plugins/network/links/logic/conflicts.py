"""Finds what a new statement contradicts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from rejoinder_plugins.network.links.logic.claims import HAVE, HELD_BY, IN, IS, Claim, Statement, link
from rejoinder_plugins.network.links.logic.evaluation import solutions
from rejoinder_plugins.network.links.logic.formulas import both
from rejoinder_plugins.network.links.logic.notebook import Notebook
from rejoinder_plugins.network.links.logic.prover import Proof, Prover, cited
from rejoinder_plugins.network.links.logic.whereabouts import Whereabouts


def conflict(statements: Sequence[Statement], notebook: Notebook) -> list[int] | None:
    """The statements that cannot all be true together with the new ones, which are already in the notebook.

    Laws work in both directions, so any contradiction shows as a proof against something new.
    """
    prover = Prover(notebook)
    for place, statement in enumerate(statements):
        # "Tom lost his hat" says that he had it, and then that he has it no more.
        changes = {s.number for s in statements[place + 1 :] if any(fact.effect for fact in s.facts)}
        for proof in _refutations(statement, prover):
            if statement.laws or changes.isdisjoint(cited(proof)):
                return cited(proof)
    return None


def _refutations(statement: Statement, prover: Prover) -> Iterator[Proof]:
    schema = prover.notebook.schema
    for fact in statement.facts:
        claim = fact.claim
        if schema.link(claim.relation).position:
            if not claim.negated and not fact.alternatives:
                yield from _against_position(claim, prover)
            elif claim.negated and not fact.effect:
                yield from (proof for _, proof in prover.solve(claim.denied()) if _uses_law(proof, prover))
        elif not fact.effect and not statement.descriptive:
            yield from (proof for _, proof in prover.solve(claim.denied()))
        if claim.relation in (HAVE, HELD_BY) and not fact.effect and not claim.negated:
            yield from _other_counts(claim, (), prover)
    for law in statement.laws:
        denials = (conclusion.denied() for conclusion in law.conclusions)
        yield from (proof for _, proof in solutions(both(*law.conditions, *denials), prover, {}))
        if (
            len(law.conclusions) == 1
            and law.conclusions[0].relation == HAVE
            and not law.conclusions[0].negated
        ):
            yield from _other_counts(law.conclusions[0], law.conditions, prover)


def _against_position(claim: Claim, prover: Prover) -> Iterator[Proof]:
    """A thing may move, but not into itself, nor where a law forbids."""
    if claim.subject == claim.object:
        yield ()
    outwards = Whereabouts(prover.notebook).chain(claim.object)
    last = outwards[-1].claim.object if outwards else claim.object
    back = Whereabouts(prover.notebook).spot(last)
    if claim.subject in (spot.claim.object for spot in (*outwards, *([back] if back else []))):
        yield tuple(spot.sources for spot in outwards)
    if claim.relation == IN and prover.notebook.count_horns(claim.denied()):
        yield from (proof for _, proof in prover.solve(claim.denied()) if _uses_law(proof, prover))


def _uses_law(proof: Proof, prover: Prover) -> bool:
    return any(prover.notebook.statement(number).laws for number in cited(proof))


def _other_counts(claim: Claim, conditions: tuple[Claim, ...], prover: Prover) -> Iterator[Proof]:
    """Proofs that the same owner has another number of the very same things."""
    notebook = prover.notebook
    owner, thing = (claim.subject, claim.object) if claim.relation == HAVE else (claim.object, claim.subject)
    group = notebook.individual(thing)
    if group is None or group.count is None:
        return

    def words(term: str) -> set[str]:
        return {fact.claim.object for fact, _ in notebook.facts(link(IS, term, "?"))}

    for binding, proof in solutions(both(*conditions, link(f"step {HAVE}", owner, "?other")), prover, {}):
        other = notebook.individual(binding["?other"])
        if other is not None and other.count not in (None, group.count) and words(other.key) == words(thing):
            yield proof
