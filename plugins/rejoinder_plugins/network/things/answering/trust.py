"""Decides whether values can all be right, and whether an answer rests on a sound reading of them."""

from __future__ import annotations

import math

from rejoinder_plugins.network.things.answering.working import Working
from rejoinder_plugins.network.things.model import structure
from rejoinder_plugins.network.things.model.classify import is_a
from rejoinder_plugins.network.things.model.equations import evaluate
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.model.units import shortest
from rejoinder_plugins.network.things.solving.preparation import complete
from rejoinder_plugins.network.things.solving.problems import Attempt
from rejoinder_plugins.network.things.solving.solver import Solver
from rejoinder_plugins.network.things.solving.steps import Known
from rejoinder_plugins.network.things.wording import Objection, Wording


def check_attempt(attempt: Attempt, words: Wording) -> None:
    """Raise an objection if the values cannot all be right, or one seems to have been misread."""
    scene = attempt.scene
    assert attempt.known is not None
    check_values(
        scene, words, attempt.solver, {step.variable: step for step in attempt.steps} | attempt.solver.facts
    )
    if scene.world.loose_ends and any(step.basis == "given" for step in attempt.steps):
        raise Objection(words.say("not_sure", values=words.listed(scene.world.loose_ends)), certain=False)
    if any(scene.told(step.variable.item, "presumed") and step.basis == "listed" for step in attempt.steps):
        for item in scene.items.values():
            apart = item.line == scene.line and item.number not in attempt.solver.items
            if (
                apart
                and item.identity
                and is_a(scene, item.number, scene.roles.fluid)
                and not structure.is_usual_medium(scene, item.number)
            ):
                raise Objection(words.say("not_sure", values=words.thing(scene, item.number)), certain=False)
    measure = scene.network.attribute
    guessed = {
        measure(term.attribute).measure
        for step in attempt.steps
        for term in (step.law.terms if step.law and step.law.presumed else ())
    } | {
        measure(s.variable.attribute).measure for s in attempt.steps if s.variable in attempt.solver.estimates
    }
    intrinsic = measure(attempt.goal.attribute).intrinsic and attempt.steps[-1].basis == "listed"
    varying = measure(attempt.goal.attribute).varies_with
    for _, given in attempt.unused:
        # A table gives its values only under the usual conditions.
        usual = given.value and math.isclose(float(given.value), measure(given.attribute).basis, rel_tol=0.02)
        if given.attribute == varying and attempt.steps[-1].basis == "listed" and not usual:
            raise Objection(words.say("not_listed_at", value=words.value(given)))
    tabled = intrinsic or (
        attempt.steps[-1].basis == "listed" and all(g.attribute == varying for _, g in attempt.unused)
    )
    for number, given in attempt.unused if not tabled else ():
        stranded = number not in attempt.solver.items and (
            measure(given.attribute).extensive or measure(given.attribute).share
        )
        replaced = measure(given.attribute).extensive and any(
            step.basis == "given"
            and step.variable.attribute == given.attribute
            and scene.linked(step.variable.item, "before") == number
            for step in attempt.steps
        )
        incidental = bool(scene[number].alias) and structure.is_anonymous(scene, number)
        stranded = (
            replaced or (stranded and not incidental) or (bool(guessed) and measure(given.attribute).share)
        )
        echoed = len(attempt.steps) == 1 or not any(step.basis == "given" for step in attempt.steps)
        last = attempt.steps[-1].law
        # A value that is only presumed to have stayed the same is no answer if a condition has changed.
        echoed = echoed or bool(last and last.presumed and measure(given.attribute).condition)
        if measure(given.attribute).measure in guessed or stranded or echoed or given.attribute[-1] in "*+":
            raise Objection(words.say("not_sure", values=given.word or words.value(given)), certain=False)


def check_values(scene: Scene, words: Wording, solver: Solver, known: Known) -> None:
    working = Working(scene, words, known)
    for variable, step in known.items():
        limits = scene.network.attribute(variable.attribute)
        slack = 1e-9 * max((abs(known[need].value) for need in step.needs), default=0.0)
        spare = scene.linked(variable.item, "rest_of") is not None and step.value > -slack
        bounded = scene.network.has_attribute(limits.name) and step.basis == "derived" and not spare
        if bounded and not limits.least - slack <= step.value <= limits.most * 1.001:
            value = words.in_base_units(step.value, variable.attribute)
            raise Objection(words.say("impossible", goal=working.goal(variable), value=value), certain=False)
    if law := solver.contradiction(known):
        left, right = (shortest(evaluate(side, lambda v: known[v].value), 4) for side in law.sides)
        raise Objection(
            words.say("contradiction", equation=working.equation(law), left=left, right=right), certain=False
        )


def check_statement(scene: Scene, words: Wording) -> None:
    trial = scene.copy()
    numbers = [item.number for item in scene.items.values() if item.line == scene.line]
    for number in numbers:
        bulk = scene.linked(number, "bulk")
        for given in scene[number].givens if bulk is not None else ():
            whole = scene.given(bulk or number, given.attribute)
            sized = scene.network.attribute(given.attribute).extensive and given.attribute != "portion"
            if (
                sized
                and whole
                and isinstance(whole.value, float)
                and isinstance(given.value, float)
                and given.value > whole.value
            ):
                names = {"value": words.value(given), "limit": words.value(whole)}
                raise Objection(words.say("too_high", attribute=words.name(given.attribute), **names))
    complete(trial, numbers)
    solver = Solver(trial, numbers)
    check_values(trial, words, solver, solver.consequences())
