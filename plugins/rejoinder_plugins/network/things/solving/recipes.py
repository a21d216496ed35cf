"""Finds the recipe that a problem writes out or implies, and puts the problem's things into it."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, islice

from rejoinder_plugins.network.expert import Identity, Recipe
from rejoinder_plugins.network.things.model import processes
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.solving.preparation import scope


def with_process(scene: Scene, item: int) -> Scene:
    """A copy in which the problem's things take part in its process, whether that was written or implied."""
    trial = scene.copy()
    bound = any(trial.told(number, "process") for number in trial.connected([item]))
    if recipe := stated_recipe(trial, item) or (None if bound else next(inferred(trial, item), None)):
        rebind(trial, recipe, item)
    return trial


def stated_recipe(scene: Scene, item: int) -> Recipe | None:
    recipes = scene.world.recipes
    if not recipes:
        return None
    recipe = (scene.network.expert.chain(recipes) if len(recipes) > 1 else None) or next(
        (each for each in reversed(recipes) if _covers(scene, each, item)), recipes[-1]
    )
    bound = any(scene[n].recipe == recipe for n in scene.connected([item]))
    fresh = scene.world.recipe_line == scene.line
    return (
        recipe if fresh or (not bound and _covers(scene, recipe, item) and is_process_told(scene)) else None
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


def rebind(scene: Scene, recipe: Recipe, item: int) -> None:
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


def operations_told(scene: Scene) -> set[str]:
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


def is_process_told(scene: Scene) -> bool:
    marked = any(scene.told(number, "consumed") for number in scope(scene))
    return marked or not operations_told(scene).isdisjoint({"expect", "react", "keep"})


def inferred(scene: Scene, item: int) -> Iterator[Recipe]:
    """Recipes for the stuffs that the problem measures, and then for all that it names."""
    groups = _by_part_played(scene)
    consumed, produced, expert = groups["consumed"], groups["produced"], scene.network.expert
    marked = {stuff.key for stuff in (*consumed, *produced)}
    measured, named = ([s for s in groups[name] if s.key not in marked] for name in ("measured", "named"))
    inputs = [stuff for stuff in consumed if stuff not in produced] or consumed
    recipes: list[Recipe] = []
    for others in [measured, measured + named] if named else [measured]:
        expected = (expert.predict([*inputs, *others], condition) for condition in _conditions(scene))
        found = chain(filter(None, expected), expert.infer(consumed, produced, others))
        recipes += islice((recipe for recipe in found if _covers(scene, recipe, item)), 1)
        yield from recipes[-1:]
    if not recipes:
        yield from islice(_without_bystanders(scene, item, groups), 1)


def _without_bystanders(scene: Scene, item: int, groups: dict[str, list[Identity]]) -> Iterator[Recipe]:
    """Background may tell of some other process. Leave out, in turn, each stuff that has no values."""
    numbers = [
        n
        for n in scope(scene)
        if scene[n].identity and not scene[scene.top(n)].givens and not scene[n].givens
    ]
    for idle in dict.fromkeys(scene[number].identity for number in reversed(numbers)):
        consumed, produced = ([s for s in groups[side] if s != idle] for side in ("consumed", "produced"))
        if len(consumed) + len(produced) < len(groups["consumed"]) + len(groups["produced"]):
            found = scene.network.expert.infer(consumed, produced, groups["measured"])
            yield from islice((recipe for recipe in found if _covers(scene, recipe, item)), 1)


def _by_part_played(scene: Scene) -> dict[str, list[Identity]]:
    groups: dict[str, list[Identity]] = {"consumed": [], "produced": [], "measured": [], "named": []}
    for number in scope(scene):
        item = scene[number]
        measured = any(given.line for each in (number, scene.top(number)) for given in scene[each].givens)
        mark = next((mark for mark in ("produced", "consumed") if mark in item.concepts), "")
        predicted = scene.linked(number, "made_by") is not None and not measured and mark != "produced"
        inner = (
            scene.linked(number, "compound")
            or scene.told(number, scene.roles.medium)
            or scene.told(number, "trace")
        )
        if item.identity and not (predicted or inner):
            groups[mark or ("measured" if measured else "named")].append(item.identity)
    return groups
