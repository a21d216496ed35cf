"""The records that the notebook keeps: individuals, claims about them, laws, and what stated them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import field
from typing import TypeAlias

from rejoinder.records import record

Term: TypeAlias = str
"""An individual's key, a word (the object of an "is" claim), or a variable, which starts with "?"."""
Binding: TypeAlias = Mapping[Term, Term]

ANYTHING = "?"
SUBJECT, OBJECT = "subject", "object"

# The links that the engine itself gives a meaning to.
IS, SAME, HAVE, OWN, IN, PART_OF, HELD_BY, LEFT_BY = (
    "is", "same", "have", "own", "in", "part of", "held by", "left by",
)  # fmt: skip
# Tests, which are worked out and never stored.
EXISTS, ANIMATE, CREATURE, COMPONENT, DIFFERS, EXCEEDS, NUMBERS, RETAINS, WAS_IN = (
    "#exists", "#animate", "#creature", "#component", "#differs", "#exceeds", "#numbers", "#retains",
    "#was in",
)  # fmt: skip


def is_variable(term: Term) -> bool:
    return term[:1] == "?"


def is_typical(term: Term) -> bool:
    """Whether the term stands for any member of a kind."""
    return term[0] == "*"


def is_real(term: Term) -> bool:
    """False for a typical member, and for a witness: the "a tail" that every dog has."""
    return term[0] not in "*~"


@record
class Individual:
    key: Term
    label: str
    """Its name, or its noun phrase without the determiner."""
    noun: str = ""
    """Empty for a name or a value."""
    determiner: str = ""
    count: float | None = None
    plural: bool = False
    gender: str = ""
    owner: str = ""


@record
class Claim:
    """A link between terms, or an event with its roles. A claim with fewer roles says less."""

    relation: str
    roles: tuple[tuple[str, Term], ...]
    negated: bool = False
    past: bool = field(default=False, compare=False)

    def get(self, role: str) -> Term:
        """The term in a role, or the empty string."""
        for name, term in self.roles:
            if name == role:
                return term
        return ""

    @property
    def subject(self) -> Term:
        return self.get(SUBJECT)

    @property
    def object(self) -> Term:
        return self.get(OBJECT)

    @property
    def terms(self) -> list[Term]:
        return [term for _, term in self.roles]

    @property
    def is_test(self) -> bool:
        return self.relation[0] == "#"

    @property
    def is_ground(self) -> bool:
        return not any(term[0] == "?" for _, term in self.roles)

    def denied(self) -> Claim:
        return Claim(self.relation, self.roles, not self.negated, self.past)

    def bound(self, binding: Binding) -> Claim:
        roles = tuple([(role, binding.get(term, term)) for role, term in self.roles])
        return Claim(self.relation, roles, self.negated, self.past)


def link(relation: str, subject: Term, object_: Term = "", negated: bool = False) -> Claim:
    roles = ((SUBJECT, subject), (OBJECT, object_)) if object_ else ((SUBJECT, subject),)
    return Claim(relation, roles, negated)


def claim(relation: str, roles: Mapping[str, Term], negated: bool = False, past: bool = False) -> Claim:
    ordered = sorted(roles.items(), key=lambda pair: (pair[0] != SUBJECT, pair[0] != OBJECT, pair[0]))
    return Claim(relation, tuple(ordered), negated, past)


@record
class Fact:
    claim: Claim
    effect: bool = False
    """An event brought it about."""
    moves: bool = False
    """As a position, it replaces the earlier ones."""
    alternatives: tuple[Claim, ...] = ()
    """For "either here or there", the other positions."""


@record
class Law:
    """If all the conditions hold, at least one of the conclusions does."""

    conditions: tuple[Claim, ...]
    conclusions: tuple[Claim, ...]
    given: Term = ""
    """A variable that the law tests but does not list: liking dogs does not make each dog an answer."""


@record
class Horn:
    """One direction in which a law or a link's property can be used."""

    head: Claim
    body: tuple[Claim, ...]
    given: Term = ""


@record
class Statement:
    """One assertion and its effects: the unit that a proof cites and that forgetting removes."""

    number: int
    text: str
    sentence: int
    moment: float
    facts: tuple[Fact, ...] = ()
    laws: tuple[Law, ...] = ()
    horns: tuple[Horn, ...] = ()
    descriptive: bool = False
    """It only records what a noun phrase took for granted: that the red ball is red."""

    @property
    def claims(self) -> list[Claim]:
        stated = [claim for fact in self.facts for claim in (fact.claim, *fact.alternatives)]
        return stated + [claim for law in self.laws for claim in (*law.conditions, *law.conclusions)]


def directions(law: Law) -> tuple[Horn, ...]:
    """Each claim of a law follows from the others: a conclusion as it stands, a condition as denied."""
    denials = tuple(conclusion.denied() for conclusion in law.conclusions)
    horns = [
        Horn(conclusion, law.conditions + denials[:n] + denials[n + 1 :], law.given)
        for n, conclusion in enumerate(law.conclusions)
    ]
    for n, condition in enumerate(law.conditions):
        if not condition.is_test:
            rest = law.conditions[:n] + law.conditions[n + 1 :]
            horns.append(Horn(condition.denied(), denials + rest))
    return tuple(horns)
