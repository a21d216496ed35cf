"""Proves whole formulas: quantifiers by supposing an arbitrary thing, and "either ... or" by cases."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from typing import NamedTuple

from rejoinder.reply import Truth
from rejoinder_plugins.network.links.logic.claims import Binding, Claim, is_variable
from rejoinder_plugins.network.links.logic.counting import Counter, Tally, tally
from rejoinder_plugins.network.links.logic.formulas import (
    Both,
    Either,
    Formula,
    Some,
    Whenever,
    claims_in,
    conjuncts,
    disjuncts,
    instance,
    negate,
    parts_of,
)
from rejoinder_plugins.network.links.logic.prover import Proof, Prover, openness

Solutions = Iterator[tuple[Binding, Proof]]
ARBITRARY = "!"
"""Starts the key of a thing that is only supposed, for the sake of an argument."""
_TESTS = {
    "=": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le,
    ">": operator.gt, ">=": operator.ge,
}  # fmt: skip


class Verdict(NamedTuple):
    truth: Truth
    proof: Proof = ()


def solutions(formula: Formula, prover: Prover, binding: Binding) -> Solutions:
    match formula:
        case Claim():
            yield from prover.solve(formula, binding)
        case Both(parts):
            yield from _all(parts, prover, binding, ())
        case Either(parts):
            for part in parts:
                yield from solutions(part, prover, binding)
        case Some(_, phrase) if phrase.count is not None:
            yield from _counted(formula, prover, binding)
        case Some(_, _, restriction, body):
            yield from _all((*conjuncts(body), *conjuncts(restriction)), prover, binding, ())
        case Whenever():
            yield from _supposing(formula, prover, binding)


def proof_of(formula: Formula, prover: Prover) -> Proof | None:
    found = _first(formula, prover)
    return _by_cases(formula, prover) if found is None else found


def judge(formula: Formula, prover: Prover) -> Verdict:
    if (proof := proof_of(formula, prover)) is not None:
        return Verdict("yes", proof)
    if not (isinstance(formula, Whenever) and formula.loose):
        proof = proof_of(negate(formula), prover)
        if proof is None and isinstance(formula, Whenever) and isinstance(formula.condition, Some):
            proof = proof_of(Whenever(formula.condition, negate(formula.conclusion)), prover)
        return Verdict("unknown") if proof is None else Verdict("no", proof)
    condition, denial = formula.condition, negate(formula.conclusion)
    if (proof := proof_of(Whenever(condition, denial), prover)) is not None:
        return Verdict("no", proof)
    if (proof := _first(instance(condition, formula.conclusion), prover)) is not None:
        return Verdict("sometimes", proof)
    return Verdict("unknown", _first(instance(condition, denial), prover) or ())


def count(some: Some, prover: Prover, binding: Binding) -> Tally | None:
    """How many things satisfy a phrase, or None if none is known to."""
    body = some.body
    if isinstance(body, Whenever) and len(cases := disjuncts(body.condition)) == 1:
        binding = {**binding, **_arbitrary(body.condition)}
        prover, body = prover.assuming(claim.bound(binding) for claim in cases[0]), body.conclusion
    outer = binding

    def fits(term: str) -> Proof | None:
        return next((p for _, p in solutions(some.restriction, prover, {**outer, some.variable: term})), None)

    found = _all((*conjuncts(body), *conjuncts(some.restriction)), prover, binding, ())
    direct = ((bound[some.variable], proof) for bound, proof in found if some.variable in bound)
    counter = Counter(fits, prover, lumps=not some.phrase.noun)
    return tally(body.bound(binding) if isinstance(body, Claim) else None, some.variable, direct, counter)


def _first(formula: Formula, prover: Prover) -> Proof | None:
    return next((proof for _, proof in solutions(formula, prover, {})), None)


def _all(parts: tuple[Formula, ...], prover: Prover, binding: Binding, proof: Proof) -> Solutions:
    if not parts:
        yield binding, proof
        return
    first = min(range(len(parts)), key=lambda n: _cost(parts[n], binding))
    for extended, support in solutions(parts[first], prover, binding):
        yield from _all(parts[:first] + parts[first + 1 :], prover, extended, (proof, support))


def _cost(formula: Formula, binding: Binding) -> float:
    if isinstance(formula, Claim):
        return openness(formula, binding)
    if isinstance(formula, Some) and formula.phrase.count is not None:
        return 7
    return min((openness(claim, binding) for claim in claims_in(formula)), default=0) + 0.5


def _arbitrary(condition: Formula) -> Binding:
    return {
        part.variable: ARBITRARY + part.variable for part in parts_of(condition) if isinstance(part, Some)
    }


def _supposing(formula: Whenever, prover: Prover, binding: Binding) -> Solutions:
    supposed = {**binding, **_arbitrary(formula.condition)}
    first, *others = (
        prover.assuming(claim.bound(supposed) for claim in claims) for claims in disjuncts(formula.condition)
    )
    for bound, proof in solutions(formula.conclusion, first, supposed):
        more = [next(solutions(formula.conclusion, other, bound), None) for other in others]
        if all(more):
            yield bound, (proof, *(found[1] for found in more if found))


def _counted(some: Some, prover: Prover, binding: Binding) -> Solutions:
    wanted, test = some.phrase.count, some.phrase.test
    own = {part.variable for part in parts_of(some) if isinstance(part, Some)}
    terms = (term for claim in claims_in(some.body) for term in claim.bound(binding).terms)
    free = [term for term in terms if is_variable(term) and term not in own]
    bindings = [binding]
    if free:
        # In "who has two dogs", each candidate's dogs are counted apart.
        found = _all((*conjuncts(some.body), *conjuncts(some.restriction)), prover, binding, ())
        owners = dict.fromkeys(tuple(bound[variable] for variable in free) for bound, _ in found)
        bindings = [{**binding, **dict(zip(free, owner, strict=True))} for owner in owners]
    for each in bindings:
        total = count(some, prover, each)
        if total is None or total.number is None or wanted is None:
            continue
        # Things that were only listed may not be all that there are.
        settled = total.stated or test in ("=", ">", ">=") or total.number > wanted
        if settled and _TESTS[test](total.number, wanted):
            yield each, total.proof


def _by_cases(formula: Formula, prover: Prover) -> Proof | None:
    """Prove a formula under each side of one "either ... or" that concerns the things that it names."""
    notebook = prover.notebook
    if isinstance(formula, Whenever) and len(cases := disjuncts(formula.condition)) == 1:
        supposed = _arbitrary(formula.condition)
        prover = prover.assuming(claim.bound(supposed) for claim in cases[0])
        formula = formula.conclusion
    else:
        supposed = {}
    terms = (term for claim in claims_in(formula) for _, term in claim.bound(supposed).roles[:1])
    for term in dict.fromkeys(term for term in terms if not is_variable(term)):
        for statement in (*notebook.choices(term), *notebook.choices("?")):
            for law in statement.laws:
                subject = law.conclusions[0].roles[0][1]
                given = {subject: term} if is_variable(subject) else {}
                for binding, reason in _all(law.conditions, prover, given, ()):
                    sides = [conclusion.bound(binding) for conclusion in law.conclusions]
                    proofs = [next(solutions(formula, prover.assuming([s]), supposed), None) for s in sides]
                    if all(proofs):
                        return (reason, statement.number, *(found[1] for found in proofs if found))
    return None
