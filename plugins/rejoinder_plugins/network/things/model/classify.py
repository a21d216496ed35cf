"""Identifies items with concepts: by what was told, by defining conditions, by habit and by elimination."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache, partial
from typing import NamedTuple

from rejoinder_plugins.network.things.model.conditions import Condition, Term
from rejoinder_plugins.network.things.model.equations import Path
from rejoinder_plugins.network.things.model.scene import Scene

DEPTH = 2
"""How many links a condition may follow, through other items' conditions."""

_DECISIVE = ("order", "equals")
"""The tests whose failure shows that an item is not in a concept."""

Value = float | str | None
LookUp = Callable[[int, str], Value]


class Ground(NamedTuple):
    """Why an item is in a concept. `basis` is told, condition, usual, likely or elimination."""

    basis: str
    concept: str
    condition: str = ""


def kinds(scene: Scene, number: int, depth: int = DEPTH) -> dict[str, Ground]:
    """Every concept that an item belongs to, the surest first."""
    key = (scene.find(number), depth)
    if key not in scene.known_kinds:
        scene.known_kinds[key] = _classified(scene, key[0], depth, None)
    found: dict[str, Ground] = scene.known_kinds[key]
    return found


def kinds_given(scene: Scene, number: int, look_up: LookUp) -> dict[str, Ground]:
    """The same, where conditions may use values that have to be solved for."""
    return _classified(scene, number, DEPTH, look_up)


def is_a(scene: Scene, number: int, concept: str) -> bool:
    return concept in kinds(scene, number)


def _classified(scene: Scene, number: int, depth: int, look_up: LookUp | None) -> dict[str, Ground]:
    network, item = scene.network, scene[number]
    concepts = network.concepts
    found: dict[str, Ground] = {}
    look_up = cache(look_up or partial(stated, scene))

    def admit(ground: Ground) -> None:
        if ground.concept not in found and concepts.rivals(ground.concept).isdisjoint(found):
            for concept in concepts.lineage(ground.concept):
                found.setdefault(concept, ground)

    for concept in reversed(item.concepts):
        admit(Ground("told", concept))
    if "material" not in found:
        return found
    refuted = {concept[4:] for concept in item.concepts if concept.startswith("not ")}
    untried = list(network.definitions)

    # Most conditions are about a link or a value that the item plainly lacks.
    parts = scene.parts(number)
    present = {
        *(link for link, _ in item.links),
        *(given.attribute for given in item.givens),
        *["parts"] * bool(parts),
    }

    def try_definitions() -> None:
        """A concept's conditions are tested once the item is in one of its parents."""
        waiting, untried[:] = untried[:], []
        for definition in waiting:
            name, parents, conditions = definition
            if name in found or parents.isdisjoint(found):
                untried.append(definition)
                continue
            for condition in conditions:
                if (
                    condition.needs
                    and condition.needs not in present
                    and not (parts and condition.needs in concepts)
                ):
                    continue
                if verdict := holds(scene, number, condition, depth, look_up):
                    admit(Ground("condition", name, condition.text))
                elif verdict is False and condition.test in _DECISIVE:
                    refuted.add(name)

    try_definitions()
    for name in concepts.eliminate(found, refuted) if refuted else ():
        admit(Ground("elimination", name))
    for concept in network.expert.kinds(item.identity) if item.identity else ():
        if refuted.isdisjoint(concepts.lineage(concept)):
            admit(Ground("usual", concept))
    for name in network.guessable:
        possible = name not in found and name not in refuted and concepts.rivals(name).isdisjoint(found)
        for text in concepts[name].likely_when if possible else ():
            if holds(scene, number, network.condition(text), depth, look_up):
                admit(Ground("likely", name, text))
    try_definitions()
    return found


def refutation(scene: Scene, number: int, concept: str, look_up: LookUp | None = None) -> str:
    """A defining condition of the concept that the item's values break, if there is one."""
    conditions = (scene.network.condition(text) for text in scene.network.concepts[concept].when)
    compared = (condition for condition in conditions if condition.test in _DECISIVE)
    return next((c.text for c in compared if holds(scene, number, c, 0, look_up) is False), "")


def holds(
    scene: Scene, number: int, condition: Condition, depth: int = DEPTH, look_up: LookUp | None = None
) -> bool | None:
    """True, false, or None for a condition that cannot be decided."""

    def value(term: Term) -> Value:
        if isinstance(term, float):
            return term
        owners = follow(scene, number, term[:-1], 0)
        return (look_up or (lambda n, a: stated(scene, n, a)))(owners[0], term[-1]) if owners else None

    if condition.test == "order":
        verdict: bool | None = True
        for low, high, strict in condition.comparisons:
            a, b = value(low), value(high)
            if not (isinstance(a, float) and isinstance(b, float)):
                if (bounded := _by_bounds(scene, number, low, high)) is False:
                    return False
                verdict = verdict and bounded
            elif a > b or (strict and a == b):
                return False
        return verdict
    if condition.test == "equals":
        known = scene.value(number, condition.path[-1])
        return None if known is None else known == condition.word
    if condition.test == "given":
        owners = follow(scene, number, condition.path[:-1], 0)
        return any(scene.given(owner, condition.path[-1]) for owner in owners)
    others = follow(scene, number, condition.path, 0)
    if condition.test != "is":
        return len(others) > (condition.test == "several")
    return bool(others and depth) and all(
        condition.word in kinds(scene, other, depth - 1) for other in others
    )


def _by_bounds(scene: Scene, number: int, low: Term, high: Term) -> bool | None:
    """Whether `low < high`, where one is a number and the other has only been bounded."""
    limit, path = (low, high) if isinstance(low, float) else (high, low)
    if not isinstance(limit, float) or isinstance(path, float) or path[1:]:
        return None
    floor, ceiling = (scene.value(number, path[0] + side) for side in "><")
    if isinstance(floor, float) and floor >= limit:
        return path is high
    return path is low if isinstance(ceiling, float) and ceiling <= limit else None


def follow(scene: Scene, number: int, path: Path, depth: int = DEPTH) -> list[int]:
    """Where a path leads. A step is a link, "parts", or a concept that picks some of the parts."""
    reached = [number]
    for step in path:
        reached = [target for each in reached for target in _step(scene, each, step, depth)]
    return reached


def _step(scene: Scene, number: int, step: str, depth: int) -> list[int]:
    if step == "parts":
        return scene.parts(number)
    if step not in scene.network.concepts or step == "compound":
        return [target for relation, target in scene[number].links if relation == step]
    picked = (p for p in scene.parts(number) if scene.told(p, step) or (depth and step in kinds(scene, p)))
    return [part for part in picked if "spent" not in scene[part].concepts]


def stated(scene: Scene, number: int, attribute: str) -> Value:
    """A value that needs no solving: one that was given, inherited or listed in a table."""
    given = scene.value(number, attribute)
    if given is not None:
        return given
    if scene.network.attribute(attribute).condition:
        return None
    entry = listed(scene, number, attribute, scene[number].concepts)
    return entry[0] if entry else None


def listed(
    scene: Scene, number: int, attribute: str, concepts: Iterable[str]
) -> tuple[float | str, str] | None:
    """A value and its source. A concept's overrides the table's, and an empty one blocks it."""
    identity = scene[number].identity
    if inherited := scene.network.concepts.inherited(concepts, attribute):
        concept, value = inherited
        return None if value == "" else (value if isinstance(value, str) else float(value), concept)
    entry = scene.network.expert.look_up(identity, attribute) if identity else None
    return entry and (entry.value if isinstance(entry.value, str) else float(entry.value), entry.source)
