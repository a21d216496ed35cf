"""Backward chaining with tables (Earley deduction).

Each goal is expanded once, and whatever needs it waits on its table, so a cycle in the facts or the rules
ends by itself. The agenda is first in, first out, which finds short proofs first and needs no recursion.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from rejoinder.reply import RejoinderError
from rejoinder_plugins.network.links.logic.axioms import STEP, axioms, closure
from rejoinder_plugins.network.links.logic.claims import (
    ANYTHING,
    IS,
    OBJECT,
    SAME,
    WAS_IN,
    Binding,
    Claim,
    Horn,
    Term,
    is_typical,
    is_variable,
    link,
)
from rejoinder_plugins.network.links.logic.notebook import Notebook
from rejoinder_plugins.network.links.logic.sources import known

MAX_STEPS = 100_000
FEW_RULES = 12
"""With more rules than this for a goal, they are found from the kinds of its subject."""

Proof: TypeAlias = "tuple[Any, ...]"
"""Statement numbers, in nested tuples so that joining two proofs copies neither."""
Answer: TypeAlias = tuple[Term, ...]


class TooHard(RejoinderError):
    pass


def cited(proof: Proof) -> list[int]:
    """The statements that a proof uses, in the order of their first use."""
    numbers: dict[int, None] = {}
    stack: list[Any] = [proof]
    seen: set[int] = set()
    while stack:
        part = stack.pop()
        if isinstance(part, int):
            numbers[part] = None
        elif id(part) not in seen:
            seen.add(id(part))
            stack += reversed(part)
    return list(numbers)


@dataclass(eq=False)
class _Table:
    goal: Claim
    answers: list[tuple[Answer, Proof]] = field(default_factory=list)
    found: set[Answer] = field(default_factory=set)
    waiting: list[tuple[_Attempt, Claim]] = field(default_factory=list)
    triggering: list[_Table] = field(default_factory=list)
    """The goals whose rules are fetched for each kind that this table finds."""


class _Attempt(NamedTuple):
    """A rule that is partly proved. `result` is its head's term for each role of the goal."""

    table: _Table
    result: Answer
    rest: tuple[Claim, ...]
    binding: Binding
    proof: Proof
    source: Proof


class Prover:
    """Answers goals from a notebook that does not change meanwhile, and from any assumed claims."""

    def __init__(self, notebook: Notebook, assumed: tuple[Claim, ...] = ()) -> None:
        self.notebook, self.assumed = notebook, assumed
        # Shared with the provers that `assuming` makes.
        self._work = [MAX_STEPS]
        self._tables: dict[Claim, _Table] = {}
        self._agenda: deque[_Table | _Attempt] = deque()

    def assuming(self, claims: Iterable[Claim]) -> Prover:
        other = Prover(self.notebook, (*self.assumed, *claims))
        other._work = self._work
        return other

    def solve(self, goal: Claim, binding: Binding | None = None) -> Iterator[tuple[Binding, Proof]]:
        """Each way to bind the goal's variables. Only the work for those that are taken is done."""
        binding = binding or {}
        goal = goal.bound(binding)
        table, taken, ground = self._table(goal), 0, goal.is_ground
        while taken < len(table.answers) or (self._agenda and not (ground and taken)):
            if taken == len(table.answers):
                self._step()
                continue
            answer, proof = table.answers[taken]
            taken += 1
            if (extended := _matched(goal.terms, answer, binding)) is not None:
                yield extended, proof

    def prove(self, goal: Claim) -> Proof | None:
        return next((proof for _, proof in self.solve(goal)), None)

    def _table(self, goal: Claim) -> _Table:
        roles = tuple([(role, ANYTHING if term[0] == "?" else term) for role, term in goal.roles])
        key = Claim(goal.relation, roles, goal.negated)
        if (table := self._tables.get(key)) is None:
            table = self._tables[key] = _Table(key)
            self._agenda.append(table)
        return table

    def _step(self) -> None:
        self._work[0] -= 1
        if self._work[0] < 0:
            raise TooHard(
                f"That takes too much reasoning: the limit is {MAX_STEPS:,} steps. Ask something narrower."
            )
        task = self._agenda.popleft()
        if isinstance(task, _Table):
            self._expand(task)
        else:
            self._advance(task)

    def _expand(self, table: _Table) -> None:
        goal, schema = table.goal, self.notebook.schema
        if goal.relation.startswith(STEP):
            goal = Claim(goal.relation.removeprefix(STEP), goal.roles)
        elif paths := closure(goal, schema):
            for horn in paths:
                self._try(table, horn, ())
            return
        assumed = (c for c in self.assumed if (c.relation, c.negated) == (goal.relation, goal.negated))
        for fact, proof in (*((claim, ()) for claim in assumed), *known(goal, self.notebook)):
            if (unified := _unified(goal, fact)) is not None:
                self._answer(table, unified[0], proof)
        if goal.is_test or (table.answers and goal.is_ground):
            return
        for horn in (*axioms(goal, schema), *self._substitutions(goal)):
            self._try(table, horn, ())
        by_kinds = not is_variable(goal.subject or ANYTHING) and self.notebook.count_horns(goal) > FEW_RULES
        for horn, number in self.notebook.horns(goal, "" if by_kinds else None):
            self._try(table, horn, (number,))
        if by_kinds:
            kinds = self._table(link(IS, goal.subject, ANYTHING))
            kinds.triggering.append(table)
            for (_, kind), _ in list(kinds.answers):
                self._trigger(table, kind)

    def _trigger(self, table: _Table, kind: str) -> None:
        goal = Claim(table.goal.relation.removeprefix(STEP), table.goal.roles, table.goal.negated)
        for horn, number in self.notebook.horns(goal, kind):
            self._try(table, horn, (number,))

    def _substitutions(self, goal: Claim) -> Iterator[Horn]:
        """What is true of a thing is true of it under its other names."""
        if goal.relation == SAME:
            return
        head = Claim(
            goal.relation, tuple((r, f"?{r}" if t == ANYTHING else t) for r, t in goal.roles), goal.negated
        )
        for role, term in goal.roles:
            if term != ANYTHING and (goal.relation, role) != (IS, OBJECT):
                for alias in list(self.notebook.aliases(term))[1:]:
                    roles = tuple((r, alias if r == role else t) for r, t in head.roles)
                    yield Horn(head, (Claim(goal.relation, roles, goal.negated), link(SAME, term, alias)))

    def _try(self, table: _Table, horn: Horn, source: Proof) -> None:
        unified = _unified(table.goal, horn.head)
        if unified is not None and (not horn.given or horn.given in unified[1]):
            self._agenda.append(_Attempt(table, unified[0], horn.body, unified[1], (), source))

    def _advance(self, attempt: _Attempt) -> None:
        table, result, rest, binding, proof, source = attempt
        if not rest:
            answer = tuple([binding.get(term, term) for term in result])
            # That a typical dog barks does not show that something barks.
            sound = not source or all(term in answer for term in binding.values() if is_typical(term))
            if sound and not any(map(is_variable, answer)):
                self._answer(table, answer, (proof, source))
            return
        first = min(range(len(rest)), key=lambda n: openness(rest[n], binding)) if len(rest) > 1 else 0
        needed = rest[first].bound(binding)
        attempt = attempt._replace(rest=rest[:first] + rest[first + 1 :])
        other = self._table(needed)
        other.waiting.append((attempt, needed))
        for answer, support in other.answers:
            self._resume(attempt, needed, answer, support)

    def _resume(self, attempt: _Attempt, needed: Claim, answer: Answer, support: Proof) -> None:
        if (binding := _matched(needed.terms, answer, attempt.binding)) is not None:
            self._agenda.append(attempt._replace(binding=binding, proof=(attempt.proof, support)))

    def _answer(self, table: _Table, answer: Answer, proof: Proof) -> None:
        if answer in table.found:
            return
        table.found.add(answer)
        table.answers.append((answer, proof))
        for attempt, needed in table.waiting:
            self._resume(attempt, needed, answer, proof)
        for other in table.triggering:
            self._trigger(other, answer[1])


def openness(goal: Claim, binding: Binding) -> int:
    """How much searching a goal is likely to take: the goal for which this is least is tried first."""
    free = [is_variable(binding.get(term, term)) for _, term in goal.roles]
    if not any(free):
        return 0
    if goal.is_test and goal.relation != WAS_IN:
        return 6
    anchored = not free[0] if goal.relation == IS else not all(free)
    if anchored:
        return 3 if goal.negated else 1
    return 5 if goal.negated else 2 if goal.relation == IS else 4


def _unified(goal: Claim, head: Claim) -> tuple[Answer, dict[Term, Term]] | None:
    """The head's term for each role of a goal, and the binding that makes them agree."""
    offered = dict(head.roles)
    if goal.negated and not offered.keys() <= {role for role, _ in goal.roles}:
        return None
    binding: dict[Term, Term] = {}
    result = []
    for role, wanted in goal.roles:
        term = offered.get(role)
        if term is None:
            if not goal.negated or wanted == ANYTHING:
                return None
            term = wanted
        elif wanted != ANYTHING and (binding.setdefault(term, wanted) if term[0] == "?" else term) != wanted:
            return None
        result.append(term)
    return tuple(result), binding


def _matched(terms: list[Term], answer: Answer, binding: Binding) -> Binding | None:
    extended = dict(binding)
    for term, value in zip(terms, answer, strict=True):
        if term[0] == "?" and term != ANYTHING and extended.setdefault(term, value) != value:
            return None
    return extended
