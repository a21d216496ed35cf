"""Turns the logical properties of a link into the rules that can conclude it."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from rejoinder_plugins.network.links.logic.claims import (
    COMPONENT,
    CREATURE,
    DIFFERS,
    EXCEEDS,
    HAVE,
    HELD_BY,
    IN,
    IS,
    OBJECT,
    OWN,
    PART_OF,
    RETAINS,
    SAME,
    SUBJECT,
    Claim,
    Horn,
    is_variable,
    link,
)
from rejoinder_plugins.network.links.schema import Schema

STEP = "step "
"""Before a relation, it asks for one step of a path and not for the whole of it."""
X, Y, Z = "?x", "?y", "?z"


def closure(goal: Claim, schema: Schema) -> tuple[Horn, ...]:
    """The rules that build a path out of steps, or none if the goal's link does not chain."""
    if goal.negated or [role for role, _ in goal.roles] != [SUBJECT, OBJECT]:
        return ()
    return _closure(goal.relation, not is_variable(goal.subject), schema)


@lru_cache(maxsize=1024)
def _closure(relation: str, forwards: bool, schema: Schema) -> tuple[Horn, ...]:
    """A path grows from the end that is known, so that it needs one table and not one for each node."""
    step, whole = STEP + relation, link(relation, X, Z)
    if relation == HAVE:
        # The parts of what you have are yours, but your dog's tail is not.
        inanimate = link(CREATURE, Y, negated=True)
        return (
            Horn(whole, (link(step, X, Z),)),
            Horn(whole, (link(HAVE, X, Y), inanimate, link(step, Y, Z))),
        )
    if not schema.link(relation).transitive:
        return ()
    body = (link(relation, X, Y), link(step, Y, Z)) if forwards else (link(relation, Y, Z), link(step, X, Y))
    return (Horn(whole, (link(step, X, Z),)), Horn(whole, body))


def axioms(goal: Claim, schema: Schema) -> tuple[Horn, ...]:
    rules = _axioms(goal.relation, goal.negated, schema)
    if not goal.negated and goal.relation != IN and not is_variable(goal.get(IN) or "?"):
        # What happens in Paris happens in France.
        inner = Claim(goal.relation, tuple((role, Y if role == IN else term) for role, term in goal.roles))
        named = {role: f"?{role}" for role, term in goal.roles if is_variable(term)}
        head, inner = (
            Claim(c.relation, tuple((r, named.get(r, t)) for r, t in c.roles)) for c in (goal, inner)
        )
        return (*rules, Horn(head, (inner, link(IN, Y, goal.get(IN)))))
    return rules


@lru_cache(maxsize=1024)
def _axioms(relation: str, negated: bool, schema: Schema) -> tuple[Horn, ...]:
    return tuple(_denials(relation, schema) if negated else _assertions(relation, schema))


def _assertions(relation: str, schema: Schema) -> Iterator[Horn]:
    properties, head = schema.link(relation), link(relation, X, Y)
    if properties.symmetric:
        yield Horn(head, (link(relation, Y, X),))
    for name, other in schema.links.items():
        if relation in other.implies:
            yield Horn(head, (link(name, X, Y),))
        if relation in other.implies_converse:
            yield Horn(head, (link(STEP * (other.transitive and relation == HAVE) + name, Y, X),))
    for other_name in properties.through:
        yield Horn(link(relation, X, Z), (link(other_name, X, Y), link(relation, Y, Z)))
    if properties.chain:
        ends = [X, *(f"?{n}" for n in range(1, len(properties.chain))), Y]
        yield Horn(head, tuple(map(link, properties.chain, ends, ends[1:])))
    family, _, rest = relation.partition(" ")
    if relation == SAME:
        yield Horn(link(SAME, X, X), ())
    elif relation == HAVE:
        yield Horn(head, (link(OWN, X, Y), link(RETAINS, X, Y)))
    elif relation == PART_OF:
        yield Horn(head, (link(STEP + HAVE, Y, X), link(COMPONENT, X, Y)))
    elif family == "more":
        yield Horn(link(relation, X, Z), (link(f"as {rest}", X, Y), link(relation, Y, Z)))
        yield Horn(link(relation, X, Z), (link(f"as {rest}", Y, Z), link(STEP + relation, X, Y)))
        measures = (link(f"measure {rest}", X, "?a"), link(f"measure {rest}", Y, "?b"))
        yield Horn(head, (*measures, link(EXCEEDS, "?a", "?b")))
    elif relation.endswith(" of") and relation not in schema.links:
        # A dog that John has is John's dog, but a father that he has must be said to be his.
        noun = relation.removesuffix(" of")
        for having in () if "relation" in schema.noun_kinds(noun) else (HAVE, OWN):
            yield Horn(head, (link(having, Y, X), link(IS, X, noun)))


def _denials(relation: str, schema: Schema) -> Iterator[Horn]:
    properties, head = schema.link(relation), link(relation, X, Y, negated=True)
    if properties.symmetric:
        yield Horn(head, (link(relation, Y, X, negated=True),))
    if properties.asymmetric:
        yield Horn(link(relation, X, X, negated=True), ())
        yield Horn(head, (link(relation, Y, X),))
    if properties.unique:
        yield Horn(head, (link(relation, Z, Y), link(DIFFERS, X, Z)))
    for name in properties.implies:
        yield Horn(head, (link(name, X, Y, negated=True),))
    for name in properties.implies_converse:
        yield Horn(head, (link(name, Y, X, negated=True),))
    family, _, rest = relation.partition(" ")
    if relation == SAME:
        yield Horn(head, (link(IS, X, Z), link(IS, Y, Z, negated=True)))
    elif relation == HAVE:
        yield Horn(head, (link(HELD_BY, Y, Z), link(DIFFERS, X, Z)))
    elif family == "more":
        yield Horn(head, (link(f"as {rest}", X, Y),))
    elif family == "measure":
        yield Horn(head, (link(relation, X, Z), link(DIFFERS, Y, Z)))
    elif family == "as":
        yield Horn(head, (link(f"more {rest}", Y, X),))
