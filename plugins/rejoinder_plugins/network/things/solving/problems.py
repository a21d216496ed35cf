"""Solves a problem as it was told, supplying the links between its things that the words left unsaid."""

from __future__ import annotations

from itertools import islice
from typing import NamedTuple

from rejoinder_plugins.network.things.model.equations import Variable
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.model.world import Given
from rejoinder_plugins.network.things.solving.bridges import bridged_scenes
from rejoinder_plugins.network.things.solving.preparation import GOAL, prepared
from rejoinder_plugins.network.things.solving.recipes import rebind, stated_recipe
from rejoinder_plugins.network.things.solving.solver import Solver
from rejoinder_plugins.network.things.solving.steps import Known, Step, derivation

MOST_ATTEMPTS, MOST_BRIDGES = 24, 3


class Attempt(NamedTuple):
    scene: Scene
    goal: Variable
    solver: Solver
    known: Known | None
    steps: list[Step]
    unused: list[tuple[int, Given]]
    """The values of this line that played no part."""


def solve(scene: Scene, item: int, attribute: str) -> Attempt:
    """The attempt that leaves the fewest values unused, or failing any, the most telling failure."""
    start = scene.copy()
    start.tell(item, GOAL)
    if recipe := stated_recipe(start, item):
        rebind(start, recipe, item)
    queue = [(start, 0)]
    attempts: list[Attempt] = []
    while queue and len(attempts) < MOST_ATTEMPTS:
        current, depth = queue.pop(0)
        attempts.append(attempt := _attempt(current.copy(), item, attribute))
        if attempt.known and not attempt.unused:
            break
        if depth < MOST_BRIDGES:
            queue += [
                (bridged, depth + 1)
                for bridged in islice(bridged_scenes(current, item, bool(recipe)), MOST_ATTEMPTS)
            ]
    solved = [attempt for attempt in attempts if attempt.known]
    best = min(solved, key=lambda a: len(a.unused)) if solved else max(attempts, key=_reach)
    if best.unused and best.steps and best.steps[-1].basis == "listed":
        best = _as_measured(best, attribute) or best
    for marked in [each.number for each in best.scene.items.values() if GOAL in each.concepts]:
        best.scene.untell(marked, GOAL)
    return best


def _as_measured(listed: Attempt, attribute: str) -> Attempt | None:
    """Where a problem's values determine what a table also lists, it is the measurement that is wanted."""
    scene, item = listed.scene.copy(), listed.goal.item
    if (stuff := scene[item].identity) is None or len(listed.unused) < 2:
        return None
    scene.update(item, identity=None, alias=stuff.label)
    attempt = _attempt(scene, item, attribute)
    return attempt if attempt.known and not attempt.unused else None


def _reach(attempt: Attempt) -> int:
    return sum(
        step.basis == "given" and bool(_given(attempt.scene, step).line)
        for step in attempt.solver.facts.values()
    )


def _given(scene: Scene, step: Step) -> Given:
    given = scene.given(*step.variable)
    assert given is not None
    return given


def _attempt(scene: Scene, item: int, attribute: str) -> Attempt:
    goal, compared = prepared(scene, item, attribute)
    solver = Solver(scene, [goal.item])
    known = solver.solve(goal)
    steps = derivation(goal, known) if known else []
    used = {step.variable for step in steps} | compared
    unused = [
        (each.number, given)
        for each in scene.items.values()
        for given in each.givens
        if given.line == scene.line and isinstance(given.value, float)
        if Variable(each.number, given.attribute) not in used and not _is_echoed(scene, given, used)
    ]
    return Attempt(scene, goal, solver, known, steps, unused)


def _is_echoed(scene: Scene, given: Given, used: set[Variable]) -> bool:
    return any(v.attribute == given.attribute and scene.value(*v) == given.value for v in used)
