"""Processes, which turn inputs into outputs by a recipe, and what comes of putting things together."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rejoinder_plugins.network.expert import Identity, Recipe
from rejoinder_plugins.network.things.model import containment, structure
from rejoinder_plugins.network.things.model.classify import is_a, kinds
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.model.world import Given


def bind(scene: Scene, recipe: Recipe, inputs: Sequence[int], outputs: Sequence[int]) -> int:
    """Start a process. Each stuff of its recipe is one of the items offered, or else a new one."""
    process = scene.new("process")
    scene.update(process, recipe=recipe)
    taken: list[int] = []
    for terms, offered, relation, attribute in (
        (recipe.inputs, inputs, "used_by", "uses"),
        (recipe.outputs, outputs, "made_by", "gives"),
    ):
        for count, stuff in terms:
            item = _standing_for(scene, stuff, [n for n in scene.distinct(offered) if n not in taken], recipe)
            scene.link(item, relation, process)
            scene.give(item, Given(attribute, float(count)))
            taken.append(item)
    return process


def _standing_for(scene: Scene, stuff: Identity, offered: Sequence[int], recipe: Recipe) -> int:
    expert = scene.network.expert
    named = [(number, identity) for number in offered if (identity := scene[number].identity)]
    keys = {term.key for _, term in (*recipe.inputs, *recipe.outputs)}
    matching = [number for number, identity in named if identity.key == stuff.key] or [
        number
        for number, identity in named
        if identity.key not in keys and expert.is_form_of(identity, stuff)
    ]
    if matching:
        matching.sort(key=lambda n: (scene.told(n, "remaining"), -_interest(scene, n), -scene[n].line))
        item = matching[0]
        for other in matching[1:]:
            loose = scene.linked(other, "whole") is None and not scene.told(other, "remaining")
            if loose and scene[other].line == scene[item].line and scene.compatible(item, other):
                item = scene.unify(item, other)
        scene.update(item, identity=replace(stuff, label=dict(named)[matching[0]].label))
        return item
    item = scene.new(identity=stuff)
    for number, identity in named:
        source = (
            identity.key not in keys and _interest(scene, number) and not scene.inverse(number, "compound")
        )
        if source and "ion" in kinds(scene, item) and expert.within(stuff, identity):
            containment.contain(scene, item, number)
            break
    return item


def _interest(scene: Scene, number: int) -> int:
    """How much has been said or asked of an item."""
    whole = scene.linked(number, "whole")
    related = [number, *([] if whole is None else [whole])]
    return sum(1 + (given.value is None) for each in related for given in scene[each].givens if given.line)


def unbind(scene: Scene, process: int) -> None:
    for relation, attribute in (("used_by", "uses"), ("made_by", "gives")):
        for item in scene.inverse(process, relation):
            for rest in scene.inverse(item, "rest_of"):
                scene.unlink(rest, "rest_of")
            scene.unlink(item, relation)
            scene.forget(item, attribute)


def react(scene: Scene, condition: str, numbers: Sequence[int]) -> int | None:
    """Start whatever process the expert expects of these items, unless they are in one already."""
    leaves = [leaf for number in numbers for leaf in scene.leaves(number)]
    fresh = [leaf for leaf in leaves if scene[leaf].identity and _used_by(scene, leaf) is None]
    stuffs = [identity for leaf in fresh if (identity := scene[leaf].identity)]
    supplied = (scene.network.concepts.inherited(scene[leaf].concepts, "supplies") for leaf in leaves)
    stuffs += filter(None, (scene.network.expert.named(name) for _, name in filter(None, supplied)))
    recipe = scene.network.expert.predict(stuffs, condition) if stuffs else None
    if recipe is None:
        return None
    expected = [
        item.number
        for item in scene.items.values()
        if item.line == scene.line
        and "produced" in item.concepts
        and scene.linked(item.number, "made_by") is None
    ]
    return bind(scene, recipe, fresh, [leaf for number in expected for leaf in scene.leaves(number)])


def _used_by(scene: Scene, number: int) -> int | None:
    return scene.linked(number, "used_by")


def combine(scene: Scene, numbers: Sequence[int], kind: str = "", complete: bool = False) -> list[int]:
    """Put items together. Returns what that makes: the mixture first, then any outputs of a process."""
    tops = scene.distinct(map(scene.top, numbers))
    if len(tops) < 2 and (not kind or scene.told(tops[0], kind)):
        return []
    roles = scene.roles
    process = react(scene, "contact", tops)
    wet = [top for top in tops if is_a(scene, top, roles.fluid)]
    if wet and process is None:
        tops = [each for top in tops for each in _loosened(scene, top)]
    undissolved = any(is_a(scene, top, "insoluble") for top in tops) and process is None
    if undissolved or not (wet or kind == roles.blend):
        mixture = scene.new("mixture")
    else:
        mixture = scene.new(roles.blend)
    containers = [place for top in tops if (place := scene.linked(top, "place")) is not None]
    for top in tops:
        scene.unlink(top, "place")
    if containers:
        scene.link(mixture, "place", containers[0])
    if process is not None:
        return [mixture, *_after_process(scene, mixture, tops, process, complete)]
    if scene.told(mixture, roles.blend):
        _pour(scene, mixture, tops)
    else:
        for top in tops:
            scene.link(top, "whole", mixture)
        scene.tell(mixture, "closed")
        if undissolved:
            scene.tell(mixture, f"not {roles.blend}")
    return [mixture]


def _loosened(scene: Scene, number: int) -> list[int]:
    """The parts of a dry mixture, if a fluid would dissolve only some of them. Otherwise the item itself."""
    parts = scene.parts(number)
    if not (scene.told(number, "closed") and any(is_a(scene, part, "insoluble") for part in parts)):
        return [number]
    if (container := scene.linked(number, "place")) is not None:
        scene.unlink(number, "place")
        scene.link(parts[0], "place", container)
    for part in parts:
        scene.unlink(part, "whole")
    _retire(scene, number, parts[0])
    return parts


def _retire(scene: Scene, number: int, successor: int) -> None:
    scene.tell(number, "past")
    scene.link(number, "became", successor)


def _pour(scene: Scene, blend: int, tops: Sequence[int]) -> None:
    """Each stuff of the ingredients becomes one part of the blend."""
    roles = scene.roles
    by_stuff: dict[object, list[int]] = {}
    for top in tops:
        if is_a(scene, top, "aqueous") and scene[top].identity and scene.given(top, "volume"):
            structure.main_of(scene, top)
            scene.tell(top, roles.blend)
        if scene.told(top, roles.blend):
            structure.main_of(scene, top)
            ensure_medium(scene, top)
    mixed = [top for top in tops if scene.parts(top)]
    for top in tops:
        if mixed and is_a(scene, top, roles.fluid):
            scene.link(blend, "poured", top)
        for leaf in scene.leaves(top):
            stuff = scene[leaf].identity
            by_stuff.setdefault(stuff.key if stuff else None, []).append(leaf)
    if None in by_stuff and len(by_stuff) == 3 and all(scene.told(n, roles.main) for n in by_stuff[None]):
        named = next(
            key for key, group in by_stuff.items() if key and not structure.is_usual_medium(scene, group[0])
        )
        by_stuff[named] += by_stuff.pop(None)
    groups = list(by_stuff.values())
    media = [g for g in groups if structure.is_usual_medium(scene, g[0]) or scene.told(g[0], roles.medium)]
    media = media or [group for group in groups if is_a(scene, group[0], roles.fluid)]
    for group in groups:
        part = group[0]
        if len(group) > 1 or part not in tops:
            part = scene.new(identity=scene[group[0]].identity)
            for source in group:
                scene.link(part, "sources", source)
                _retire(scene, source, part)
        scene.tell(part, roles.medium if media[:1] == [group] else roles.main)
        scene.link(part, "whole", blend)
    for top in mixed:
        _retire(scene, top, blend)
    if len(groups) == 1 and media and not mixed:
        # More of the same liquid is no mixture.
        (part,) = scene.parts(blend)
        scene.unlink(part, "whole")
        scene.update(blend, concepts=("material",))
        scene.untell(part, roles.medium)
        scene.unify(blend, part)


def ensure_medium(scene: Scene, blend: int) -> None:
    """A medium that nobody has named is the usual one."""
    medium = structure.medium_of(scene, blend)
    if scene[medium].identity is None and not scene[medium].alias:
        scene.update(medium, identity=scene.network.expert.named(scene.roles.usual_medium))
        scene.tell(medium, "presumed")


def _after_process(
    scene: Scene, mixture: int, tops: Sequence[int], process: int, complete: bool
) -> list[int]:
    roles = scene.roles
    outputs = scene.inverse(process, "made_by")
    wet = scene.told(mixture, roles.blend)
    for output in outputs:
        if is_a(scene, output, roles.filling) or (wet and structure.is_usual_medium(scene, output)):
            continue
        if wet and is_a(scene, output, "insoluble"):
            scene.tell(output, roles.settled)
            scene.link(output, "under", mixture)
            continue
        if wet:
            scene.tell(output, roles.main)
        if scene.linked(output, "whole") is None:
            scene.link(output, "whole", mixture)
    for used in () if complete else scene.inverse(process, "used_by"):
        if wet and is_a(scene, used, "soluble") and not structure.is_usual_medium(scene, used):
            rest = scene.new(roles.main, "trace", identity=scene[used].identity)
            scene.link(rest, "rest_of", used)
            scene.link(rest, "whole", mixture)
    for top in tops:
        if is_a(scene, top, roles.fluid):
            scene.link(mixture, "poured", top)
        _retire(scene, top, mixture)
    return outputs


def transform(scene: Scene, condition: str, numbers: Sequence[int]) -> list[int]:
    """Apply a condition such as heat to items. Returns the outputs, which take the place of the inputs."""
    tops = scene.distinct(map(scene.top, numbers))
    if (process := react(scene, condition, tops)) is None:
        return []
    outputs = sorted(scene.inverse(process, "made_by"), key=lambda n: is_a(scene, n, scene.roles.filling))
    for top in tops:
        if (container := scene.linked(top, "place")) is not None:
            scene.unlink(top, "place")
            scene.link(outputs[0], "place", container)
        _retire(scene, top, outputs[0])
    if not is_a(scene, outputs[0], scene.roles.filling):
        scene.tell(outputs[0], "left_behind")
    return outputs


def present_form(scene: Scene, number: int) -> int:
    """What an item has since become."""
    seen = {number := scene.find(number)}
    while (successor := scene.linked(number, "became")) is not None and successor not in seen:
        seen.add(number := successor)
    return number
