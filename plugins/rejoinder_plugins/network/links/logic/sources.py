"""The claims that hold without any rule: told facts that are still current, and the built-in tests."""

from __future__ import annotations

from collections.abc import Iterator

from rejoinder_plugins.network.links.logic.claims import (
    ANIMATE,
    COMPONENT,
    CREATURE,
    DIFFERS,
    EXCEEDS,
    HAVE,
    HELD_BY,
    NUMBERS,
    OWN,
    RETAINS,
    WAS_IN,
    Claim,
    Term,
    is_real,
    is_variable,
    link,
)
from rejoinder_plugins.network.links.logic.notebook import Notebook
from rejoinder_plugins.network.links.logic.whereabouts import Sources, Whereabouts


def known(goal: Claim, notebook: Notebook) -> Iterator[tuple[Claim, Sources]]:
    """Claims that may match the goal, each with the statements that it rests on."""
    places = Whereabouts(notebook)
    if goal.relation == WAS_IN:
        if not goal.negated:
            for thing in places.visitors(goal.object) if is_variable(goal.subject) else [goal.subject]:
                yield from ((link(WAS_IN, thing, s.claim.object), s.sources) for s in places.visits(thing))
    elif goal.is_test:
        for subject in (
            filter(is_real, notebook.individuals()) if is_variable(goal.subject) else [goal.subject]
        ):
            if _passes(goal, subject, notebook) != goal.negated:
                yield goal.bound({goal.subject: subject}), ()
    elif notebook.schema.link(goal.relation).position and goal.subject:
        yield from ((spot.claim, spot.sources) for spot in places.current(goal))
        if goal.negated and goal.is_ground and goal.object and (sources := places.elsewhere(goal)):
            yield goal, sources
    else:
        for entry in notebook.facts(_widened(goal)):
            if goal.relation not in (HAVE, OWN) or not entry.fact.claim.object or places.is_current(entry):
                yield entry.fact.claim, (entry.statement.number,)
        if goal.relation == HAVE and goal.negated and goal.is_ground and goal.object:
            for spot in places.state(goal.object):
                if spot.claim == link(HELD_BY, goal.object, goal.subject, negated=True):
                    yield goal, spot.sources


def _widened(goal: Claim) -> Claim:
    """A denial with fewer roles says more, so it is looked up by its first role alone."""
    return Claim(goal.relation, goal.roles[:1], True) if goal.negated and len(goal.roles) > 1 else goal


def _passes(test: Claim, subject: Term, notebook: Notebook) -> bool:
    if test.relation == ANIMATE:
        return "inanimate" not in notebook.kinds(subject) and not subject.startswith("=")
    if test.relation == CREATURE:
        individual = notebook.individual(subject)
        kinds, named = notebook.kinds(subject), individual is not None and not individual.noun
        return "animate" in kinds or (named and "inanimate" not in kinds and not subject.startswith("="))
    if test.relation == COMPONENT:
        part, whole = notebook.kinds(subject), notebook.kinds(test.object)
        built_in = not is_real(subject) or "inanimate" in whole
        return "limb" in part or (built_in and "animate" not in part and not whole & {"person", "container"})
    if test.relation == DIFFERS:
        return is_real(subject) and is_real(test.object) and test.object not in notebook.aliases(subject)
    if test.relation == EXCEEDS:
        one, other = (_amount(term, notebook) for term in test.terms)
        return one is not None and other is not None and one[1] == other[1] and one[0] > other[0]
    if test.relation == RETAINS:
        return Whereabouts(notebook).retains(subject, test.object)
    if test.relation == NUMBERS:
        individual = notebook.individual(subject)
        return individual is not None and (individual.count or 1) == float(test.object)
    return True


def _amount(value: Term, notebook: Notebook) -> tuple[float, str] | None:
    """The number and the unit of a value such as "30 years"."""
    individual = notebook.individual(value)
    number, _, unit = (individual.label if individual else "").partition(" ")
    try:
        return float(number), unit.removesuffix("s")
    except ValueError:
        return None
