"""Solves a problem as it was told, supplying the links between its things that the words left unsaid."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice, permutations
from typing import NamedTuple

from rejoinder_plugins.network.expert import Identity, Recipe
from rejoinder_plugins.network.things import processes, structure
from rejoinder_plugins.network.things.classify import is_a
from rejoinder_plugins.network.things.equations import Variable
from rejoinder_plugins.network.things.scene import Scene
from rejoinder_plugins.network.things.solver import Known, Solver, Step, derivation
from rejoinder_plugins.network.things.world import Given

MOST_ATTEMPTS, MOST_BRIDGES, MOST_RECIPES = 24, 3, 6
GOAL = "goal"
"""Marks the item that is asked about, so that it can be found again after items have been merged."""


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
    if recipe := _stated_recipe(start, item):
        _rebind(start, recipe, item)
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
                for bridged in islice(_bridges(current, item, bool(recipe)), MOST_ATTEMPTS)
            ]
    solved = [attempt for attempt in attempts if attempt.known]
    best = min(solved, key=lambda a: len(a.unused)) if solved else max(attempts, key=_reach)
    for marked in [each.number for each in best.scene.items.values() if GOAL in each.concepts]:
        best.scene.untell(marked, GOAL)
    return best


def with_process(scene: Scene, item: int) -> Scene:
    """A copy in which the problem's things take part in its process, whether that was written or implied."""
    trial = scene.copy()
    bound = any(trial.told(number, "process") for number in trial.connected([item]))
    if recipe := _stated_recipe(trial, item) or (None if bound else next(_inferred(trial, item), None)):
        _rebind(trial, recipe, item)
    return trial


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
    goal, compared = _prepared(scene, item, attribute)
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


# Getting ready


def complete(scene: Scene, numbers: Sequence[int]) -> None:
    """Give each blend its medium."""
    roles = scene.roles
    for number in scene.connected(numbers):
        parts = scene.parts(number)
        watery = len(parts) > 1 and any(structure.is_usual_medium(scene, part) for part in parts)
        if watery and not scene.told(number, "closed") and not scene.is_measured_itself(number):
            if not is_a(scene, number, roles.filling):
                scene.tell(number, roles.blend)
        if scene.told(number, roles.blend):
            if len(parts) > 1 and scene.medium(number) is None and not watery:
                liquids = [
                    part for part in parts if is_a(scene, part, roles.fluid) and scene.is_measured(part)
                ]
                for part in [p for p in liquids if not scene.told(p, GOAL) or len(liquids) == 1][-1:]:
                    scene.untell(part, roles.main)
                    scene.tell(part, roles.medium)
            structure.main_of(scene, number)
            processes.ensure_medium(scene, number)


def _prepared(scene: Scene, item: int, name: str) -> tuple[Variable, set[Variable]]:
    attribute = scene.network.attribute(name)
    if name == "molar_mass" and scene.linked(item, "compound") is not None:
        name = "mass_per_formula"
    owner = structure.owner_of(scene, item, name)
    holder = scene.linked(owner, "whole") if attribute.share else owner
    if attribute.implies and holder is not None and not structure.is_usual_medium(scene, holder):
        if not attribute.share and scene[holder].identity:
            structure.main_of(scene, holder)
        scene.tell(holder, attribute.implies)
    used_by = scene.linked(owner, "used_by")
    if scene.told(item, "remaining") and scene.linked(owner, "rest_of") is None:
        sources = [
            n
            for n in scene.items
            if scene.linked(n, "used_by") and scene[n].identity == scene[owner].identity
        ]
        if used_by is not None or sources:
            rest = scene.new(identity=scene[owner].identity)
            scene.link(rest, "rest_of", owner if used_by is not None else sources[-1])
            owner = rest
    complete(scene, [owner])
    found = [number for number in scene.connected([owner]) if scene.told(number, "process")]
    if attribute.of_process and not found:
        found = [n for n in scope(scene) if scene.told(n, "process") and scene.inverse(n, "made_by")]
    compared: set[Variable] = set()
    for process in found:
        _lend_to(scene, process)
        compared |= choose_limiting(scene, process)
    if attribute.of_output and found and scene.linked(owner, "made_by") is None:
        outputs = [n for n in scene.inverse(found[-1], "made_by") if _is_spoken_of_itself(scene, n)]
        outputs = outputs or [
            n for n in scene.inverse(found[-1], "made_by") if not structure.is_usual_medium(scene, n)
        ]
        owner = outputs[0] if len(outputs) == 1 else owner
    if attribute.of_process and found and not scene.given(owner, "theoretical_mass"):
        owner = found[-1]
    return Variable(owner, name), compared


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
        scene.untell(number, "limiting")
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
    return compared if len(supplies) > 1 else set()


def _is_in_excess(scene: Scene, number: int) -> bool:
    return scene.told(number, "excess") or scene.told(scene.top(number), "excess")


# Recipes


def _stated_recipe(scene: Scene, item: int) -> Recipe | None:
    recipes = scene.world.recipes
    if not recipes:
        return None
    recipe = (scene.network.expert.chain(recipes) if len(recipes) > 1 else None) or next(
        (each for each in reversed(recipes) if _covers(scene, each, item)), recipes[-1]
    )
    bound = any(scene[n].recipe == recipe for n in scene.connected([item]))
    fresh = scene.world.recipe_line == scene.line
    return (
        recipe if fresh or (not bound and _covers(scene, recipe, item) and _is_process_told(scene)) else None
    )


def _covers(scene: Scene, recipe: Recipe, item: int) -> bool:
    """Whether a recipe has both the stuff that is asked about and one whose amount is known."""
    expert = scene.network.expert
    terms = [stuff for _, stuff in (*recipe.inputs, *recipe.outputs)]

    def has(number: int) -> bool:
        stuffs = (
            scene[leaf].identity
            for leaf in (*scene.leaves(number), scene.linked(number, "compound") or number)
        )
        return any(s and (s.key == term.key or expert.is_form_of(s, term)) for s in stuffs for term in terms)

    known = [n for n in scope(scene) if scene.is_measured(n) and scene.top(n) != scene.top(item)]
    vague = scene.stuff(item) is None and not scene.told(item, "mixture")
    return (has(item) or vague) and any(map(has, known))


def _rebind(scene: Scene, recipe: Recipe, item: int) -> None:
    numbers = scene.connected([*scope(scene), item])
    for process in (number for number in numbers if scene.told(number, "process")):
        processes.unbind(scene, process)
    offered = [n for n in numbers if not scene.told(n, "trace") and not scene.told(n, scene.roles.medium)]
    offered = [n for n in offered if not scene.inverse(n, "sources") or scene.linked(n, "became") is not None]
    outputs = {stuff.key for _, stuff in recipe.outputs} & {stuff.key for _, stuff in recipe.inputs}
    inputs = [
        n
        for n in offered
        if not (scene.told(n, "produced") and (s := scene[n].identity) and s.key in outputs)
    ]
    processes.bind(scene, recipe, inputs, offered)


def _verbs(scene: Scene) -> set[str]:
    """The first words of the effects of this line's events."""
    told = (happening.verb for happening in scene.world.happenings if happening.line == scene.line)
    frames = (frame for verb in told for frame in scene.network.verbs.get(verb, ()))
    return {effect.operation for frame in frames for effect in (*frame.effects, *frame.likely)}


def _conditions(scene: Scene) -> list[str]:
    """The conditions under which this line's events would have started a process."""
    told = (happening for happening in reversed(scene.world.happenings) if happening.line == scene.line)
    frames = (
        scene.network.verbs[happening.verb][happening.frame] for happening in told if happening.deferred
    )
    return list(
        dict.fromkeys(e.arguments[0] for frame in frames for e in frame.likely if e.operation == "react")
    )


def _is_process_told(scene: Scene) -> bool:
    marked = any(scene.told(number, "consumed") for number in scope(scene))
    return marked or not _verbs(scene).isdisjoint({"expect", "react", "keep"})


def _inferred(scene: Scene, item: int) -> Iterator[Recipe]:
    groups: dict[str, list[Identity]] = {"consumed": [], "produced": [], "measured": [], "named": []}
    for number in scope(scene):
        stuff = scene[number].identity
        if stuff is None or scene.told(number, scene.roles.medium) or scene.told(number, "trace"):
            continue
        if scene.linked(number, "compound") is not None or not any(
            scene[n].givens or n == number for n in [number]
        ):
            continue
        spoken = any(g.line for n in (number, scene.top(number)) for g in scene[n].givens)
        if (
            scene.linked(number, "made_by") is not None
            and not spoken
            and "produced" not in scene[number].concepts
        ):
            continue
        mark = next((mark for mark in ("produced", "consumed") if mark in scene[number].concepts), "")
        groups[mark or ("measured" if spoken else "named")].append(stuff)
    marked = {stuff.key for stuff in (*groups["consumed"], *groups["produced"])}
    measured, named = ([s for s in groups[name] if s.key not in marked] for name in ("measured", "named"))
    expert = scene.network.expert
    for others in (measured, measured + named)[: 1 + bool(named)]:
        consumed = [stuff for stuff in groups["consumed"] if stuff not in groups["produced"]] or groups[
            "consumed"
        ]
        expected = (expert.predict([*consumed, *others], condition) for condition in _conditions(scene))
        found = chain(filter(None, expected), expert.infer(groups["consumed"], groups["produced"], others))
        yield from islice((recipe for recipe in found if _covers(scene, recipe, item)), 1)


# Bridges


def _bridges(scene: Scene, item: int, has_recipe: bool) -> Iterator[Scene]:
    """Each way to join the goal to something of the problem that it is not yet joined to."""
    joined = scene.connected([item])
    tops = [n for n in scope(scene) if scene.told(n, "material") and scene.linked(n, "whole") is None]
    ours = [n for n in scene.distinct([scene.top(item), *tops]) if n in joined]
    apart = [n for n in reversed(tops) if n not in joined and _is_spoken_of(scene, n)]
    stuffs = [n for n in tops if scene[n].identity and scene[n].line == scene.line]
    if len(stuffs) == 1 and scene.stuff(item) is None and stuffs[0] not in (*joined, *apart):
        apart += stuffs
    pairs = [(one, other) for one in ours for other in apart]
    ways: list[Callable[[Scene, int, int], bool]] = [_same_thing, _its_part, _same_matter, _dissolved]
    for way in ways:
        for pair in pairs:
            for first, second in permutations(pair):
                if way(trial := scene.copy(), first, second):
                    yield trial
                    break
        if (
            way is _same_thing
            and not has_recipe
            and _is_process_told(scene)
            and not scene.told(item, "rebound")
        ):
            for recipe in _inferred(scene, item):
                _rebind(trial := scene.copy(), recipe, item)
                trial.tell(item, "rebound")
                yield trial


def _is_spoken_of_itself(scene: Scene, number: int) -> bool:
    return any(given.line for given in scene[number].givens)


def _is_spoken_of(scene: Scene, number: int) -> bool:
    return any(given.line for each in scene.connected([number]) for given in scene[each].givens)


def _same_thing(scene: Scene, vague: int, other: int) -> bool:
    """An unnamed thing is one that was named elsewhere, and so are two samples that nothing tells apart."""
    one, two = scene.stuff(vague), scene.stuff(other)
    strange = any(scene[number].alias and structure.is_anonymous(scene, number) for number in (vague, other))
    if strange and scene[other].line != scene[vague].line:
        return False
    if (
        one
        and not two
        or (
            not one
            and two
            and scene.told(vague, "produced")
            and not (scene.told(other, "produced") or scene.told(other, GOAL))
            and scene[other].identity
        )
    ):
        return False
    if scene.told(other, "past") and scene.linked(other, "became") is None and scene.told(vague, GOAL):
        earlier = scene.linked(vague, "before")
        if earlier is not None:
            return False
    if scene.told(vague, "mixture") and scene[other].identity and is_a(scene, other, "aqueous"):
        structure.main_of(scene, other)
    if not scene.compatible(vague, other):
        return False
    scene.unify(vague, other)
    return True


def _its_part(scene: Scene, loose: int, whole: int) -> bool:
    """A stuff that stands alone is the one in a mixture, or in a compound."""
    stuff = scene[loose].identity
    if stuff is None or scene.linked(loose, "became") is not None:
        return False
    main, theirs = scene.main_part(whole), scene.stuff(whole)
    if scene.told(whole, "mixture") and (theirs is None or theirs.key == stuff.key):
        if structure.is_usual_medium(scene, loose) or (
            main is not None and not scene.compatible(loose, main)
        ):
            return False
    elif scene.told(whole, scene.roles.blend) and structure.is_usual_medium(scene, loose):
        pass
    elif (
        not (theirs and scene.network.expert.within(stuff, theirs))
        or scene.is_measured(loose)
        and scene.is_measured(whole)
    ) and not (structure.is_anonymous(scene, whole) and scene.is_measured(whole)):
        return False
    structure.contain(scene, loose, whole)
    return True


def _same_matter(scene: Scene, later: int, earlier: int) -> bool:
    """One blend is made from another, or one sample of a gas is another under other conditions."""
    one, two = scene.stuff(later), scene.stuff(earlier)
    if one and two and one.key != two.key:
        return False
    if all(scene.told(number, "mixture") for number in (later, earlier)) and _verbs(scene):
        if {"react"} & _verbs(scene) and not (one and two):
            return False
        mains = [structure.main_of(scene, number) for number in (later, earlier)]
        for main in mains:
            scene.update(main, identity=one or two)
        scene.link(mains[0], "sources", mains[1])
        return True
    if any(structure.is_condensed(scene, n) or scene.parts(n) for n in (later, earlier)):
        return False
    if scene.linked(later, "before") is not None:
        return False
    scene.link(later, "before", earlier)
    scene.update(later, identity=one or two)
    weighed = [
        any(scene.network.attribute(g.attribute).conserved for g in scene[n].givens) for n in (later, earlier)
    ]
    if not all(weighed):
        scene.link(later, "sources", earlier)
    return True


def _dissolved(scene: Scene, stuff: int, medium: int) -> bool:
    if not (structure.is_usual_medium(scene, medium) and scene.is_measured(medium, or_asked=True)):
        return False
    if scene.told(stuff, scene.roles.blend) or scene[stuff].identity is None:
        return False
    structure.contain(scene, stuff, medium)
    return True
