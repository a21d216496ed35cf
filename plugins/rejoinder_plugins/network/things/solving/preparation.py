"""Gets a problem ready for the solver: its scope, its media, and which input of a process runs out."""

from __future__ import annotations

import math
from collections.abc import Sequence

from rejoinder_plugins.network.things.model import processes, structure
from rejoinder_plugins.network.things.model.classify import is_a, kinds
from rejoinder_plugins.network.things.model.equations import Variable
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.solving.solver import Solver
from rejoinder_plugins.network.things.solving.steps import Step, derivation

GOAL = "goal"
"""Marks the item that is asked about, so that it can be found again after items have been merged."""


def scope(scene: Scene) -> list[int]:
    """The items of the problem in hand: this line's if it has amounts, else those of the latest that had."""
    items = list(scene.items.values())
    measured = [item for item in items if any(g.line and isinstance(g.value, float) for g in item.givens)]
    sized = [item for item in measured if scene.is_measured(item.number)] or measured
    if any(given.line == scene.line and given.value is not None for item in sized for given in item.givens):
        own = [item.number for item in items if item.line == scene.line]
    else:
        problem = max((item.problem for item in sized), default=0)
        own = [item.number for item in items if item.problem >= problem]
    return own


def complete(scene: Scene, numbers: Sequence[int]) -> None:
    """Give each blend its main part and its medium."""
    roles = scene.roles
    for number in scene.connected(numbers):
        parts = scene.parts(number)
        wet = len(parts) > 1 and any(structure.is_usual_medium(scene, part) for part in parts)
        settled = scene.told(number, "closed") or scene.is_measured_itself(number)
        if wet and not settled and not is_a(scene, number, roles.filling):
            scene.tell(number, roles.blend)
        if not scene.told(number, roles.blend):
            continue
        liquids = [part for part in parts if scene.is_measured(part) and is_a(scene, part, roles.fluid)]
        media = [part for part in liquids if len(liquids) == 1 or not scene.told(part, GOAL)]
        if len(parts) > 1 and media and not wet and scene.medium(number) is None:
            scene.untell(media[-1], roles.main)
            scene.tell(media[-1], roles.medium)
        structure.main_of(scene, number)
        processes.ensure_medium(scene, number)


def prepared(scene: Scene, item: int, name: str) -> tuple[Variable, set[Variable]]:
    """The goal, and the values that it took to find which input of a process runs out."""
    attribute = scene.network.attribute(name)
    if attribute.in_compound and scene.linked(item, "compound") is not None:
        name = attribute.in_compound
    stated = scene.given(item, name)
    if stated and stated.value is not None and stated.line == scene.line:
        name = (scene.network.concepts.inherited(kinds(scene, item), f"{name}?") or ("", name))[1]
    owner = structure.owner_of(scene, item, name)
    holder = scene.linked(owner, "whole") if attribute.share else owner
    if attribute.implies and holder is not None and not structure.is_usual_medium(scene, holder):
        if scene[holder].identity and not attribute.share:
            structure.main_of(scene, holder)
        scene.tell(holder, attribute.implies)
    if scene.told(item, "remaining") and scene.linked(owner, "rest_of") is None:
        owner = _rest_of(scene, owner)
    complete(scene, [owner])
    found = [number for number in scene.connected([owner]) if scene.told(number, "process")]
    if attribute.of_process and not found:
        found = [number for number in scope(scene) if scene.inverse(number, "made_by")]
    compared: set[Variable] = set()
    for process in found:
        _lend_to(scene, process)
        compared |= choose_limiting(scene, process)
    if found and attribute.of_output and scene.linked(owner, "made_by") is None:
        owner = _chief_output(scene, found[-1]) or owner
    if (
        found
        and attribute.of_process
        and not any(scene.network.attribute(g.attribute).of_output for g in scene[owner].givens)
    ):
        owner = found[-1]
    return Variable(owner, name), compared


def _rest_of(scene: Scene, number: int) -> int:
    """What a process leaves of an item, or the item itself if no process uses its stuff."""
    stuff = scene[number].identity
    used = [n for n in (*scene.items, number) if scene.linked(n, "used_by") and scene[n].identity == stuff]
    if not used:
        return number
    scene.link(rest := scene.new(identity=stuff), "rest_of", used[-1])
    return rest


def _chief_output(scene: Scene, process: int) -> int | None:
    outputs = scene.inverse(process, "made_by")
    spoken_of = [number for number in outputs if any(given.line for given in scene[number].givens)]
    chief = spoken_of or [number for number in outputs if not structure.is_usual_medium(scene, number)]
    return chief[0] if len(chief) == 1 else None


def _lend_to(scene: Scene, process: int) -> None:
    """A yield is the process's, and so are conditions that were said of something that they do not affect."""
    for number in scope(scene):
        for given in scene[number].givens if number != process else ():
            attribute = scene.network.attribute(given.attribute)
            idle = attribute.condition and not is_a(scene, number, scene.roles.filling)
            loose = (
                attribute.condition
                and structure.is_anonymous(scene, number)
                and not scene.is_measured(number)
            )
            if given.value is not None and (attribute.of_process or idle or loose):
                scene.give(process, given)
                scene.forget(number, given.attribute)


def choose_limiting(scene: Scene, process: int) -> set[Variable]:
    """Mark the inputs that are used up. Returns the values that had to be compared to tell."""
    inputs = scene.inverse(process, "used_by")
    for number in inputs:
        scene.untell(number, "limiting", "scarcest")
    solver = Solver(scene, [process])
    conditions = [Variable(process, a.name) for a in scene.network.attributes() if a.condition]
    anyhow = {v: Step(v, scene.network.attribute(v.attribute).basis, "chosen") for v in conditions}
    stated = {step.variable.attribute for step in solver.facts.values() if step.basis == "given"}
    anyhow = {variable: step for variable, step in anyhow.items() if variable.attribute not in stated}
    supplies: dict[int, float] = {}
    compared: set[Variable] = set()
    for number in (n for n in inputs if scene.is_measured(scene.top(n)) or scene[n].links[:-1]):
        goal = Variable(number, "amount")
        if known := solver.solve(goal, anyhow, hard=False):
            supplies[number] = known[goal].value / solver.facts[Variable(number, "uses")].value
            compared.update(step.variable for step in derivation(goal, known))
    scarce = [number for number in supplies if not _is_in_excess(scene, number)] or list(supplies)
    least = min(scarce, key=supplies.__getitem__, default=None)
    for number in inputs:
        if number == least or (
            number not in supplies
            and (
                not _is_in_excess(scene, number)
                or scene.told(scene.top(number), GOAL)
                or scene.told(number, GOAL)
            )
        ):
            scene.tell(number, "limiting")
    if len(supplies) > 1 and least is not None:
        scene.tell(least, "scarcest")
    _mark_leftovers(scene, inputs, supplies, least)
    return compared if len(supplies) > 1 else set()


def _mark_leftovers(
    scene: Scene, inputs: Sequence[int], supplies: dict[int, float], least: int | None
) -> None:
    """Say of what may be left of each input whether there is none of it or some."""
    decided = all(number in supplies or _is_in_excess(scene, number) for number in inputs)
    for number in inputs:
        for rest in (n for n in scene.inverse(number, "rest_of") if scene.told(n, "trace")):
            scene.untell(rest, "spent", "surplus")
            if decided and least is not None:
                spent = math.isclose(supplies.get(number, math.inf), supplies[least], rel_tol=1e-6)
                scene.tell(rest, "spent" if spent else "surplus")


def weigh_up(scene: Scene, made: Sequence[int]) -> None:
    """Settle what is left after an event's process, since the kind of its mixture depends on that."""
    rests = [part for number in made for part in scene.parts(number) if scene.told(part, "trace")]
    used = [n for rest in rests if (n := scene.linked(rest, "rest_of")) is not None]
    if any(scene.is_measured(scene.top(number)) for number in used):
        for process in scene.distinct(scene.linked(number, "used_by") for number in used):
            choose_limiting(scene, process)


def _is_in_excess(scene: Scene, number: int) -> bool:
    return scene.told(number, "excess") or scene.told(scene.top(number), "excess")
