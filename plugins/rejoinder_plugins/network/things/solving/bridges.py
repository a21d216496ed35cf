"""The links that a problem's words leave unsaid, each offered as a changed copy of the scene."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import permutations

from rejoinder_plugins.network.things.model import containment, structure
from rejoinder_plugins.network.things.model.classify import is_a
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.solving.preparation import GOAL, scope
from rejoinder_plugins.network.things.solving.recipes import (
    inferred,
    is_process_told,
    operations_told,
    rebind,
)


def bridged_scenes(scene: Scene, item: int, has_recipe: bool) -> Iterator[Scene]:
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
    if _through_constituent(trial := scene.copy(), item):
        yield trial
    for way in ways:
        for pair in pairs:
            for first, second in permutations(pair):
                if way(trial := scene.copy(), first, second):
                    yield trial
                    break
        if (
            way is _same_thing
            and not has_recipe
            and is_process_told(scene)
            and not scene.told(item, "rebound")
        ):
            for recipe in inferred(scene, item):
                rebind(trial := scene.copy(), recipe, item)
                trial.tell(item, "rebound")
                yield trial


def _through_constituent(scene: Scene, item: int) -> bool:
    """Of two parts of a blend, one may be all in the other: an element in its compound."""
    stuff, whole = scene[item].identity, scene.linked(item, "whole")
    if (
        stuff is None
        or whole is None
        or not is_a(scene, whole, scene.roles.blend)
        and scene.medium(whole) is None
    ):
        return False
    for other in scene.parts(whole):
        inner = scene[other].identity
        if other != item and inner and scene[other].givens and other != scene.medium(whole):
            return any(containment.as_constituent(scene, a, b, whole) for a, b in permutations((other, item)))
    return False


def _is_spoken_of(scene: Scene, number: int) -> bool:
    return any(given.line for each in scene.connected([number]) for given in scene[each].givens)


def _same_thing(scene: Scene, vague: int, other: int) -> bool:
    """An unnamed thing is one that was named elsewhere, and so are two samples that nothing tells apart."""
    one, two = scene.stuff(vague), scene.stuff(other)
    strange = any(scene[number].alias and structure.is_anonymous(scene, number) for number in (vague, other))
    if (one and not two) or (strange and scene[other].line != scene[vague].line):
        return False
    made = (
        scene.told(other, "produced") or scene.told(other, GOAL) or _is_only_such_output(scene, vague, other)
    )
    if not one and scene.told(vague, "produced") and scene[other].identity and not made:
        return False
    if scene.told(vague, "mixture") and scene[other].identity and is_a(scene, other, "aqueous"):
        structure.main_of(scene, other)
    if compatible := scene.compatible(vague, other):
        scene.unify(vague, other)
    return compatible


def _is_only_such_output(scene: Scene, vague: int, output: int) -> bool:
    """ "The gas" or "the precipitate" of a process is its one output of that kind."""
    if (process := scene.linked(output, "made_by")) is None:
        return False
    outputs, gas = scene.inverse(process, "made_by"), scene.roles.filling
    if scene.told(vague, scene.roles.settled):
        return [n for n in outputs if is_a(scene, n, "insoluble") and not is_a(scene, n, gas)] == [output]
    return scene.told(vague, gas) and [n for n in outputs if is_a(scene, n, gas)] == [output]


def _its_part(scene: Scene, loose: int, whole: int) -> bool:
    """A stuff that stands alone is the one in a mixture, in a compound, or in a sample that was weighed."""
    stuff, theirs, main = scene[loose].identity, scene.stuff(whole), scene.main_part(whole)
    if stuff is None or scene.linked(loose, "became") is not None:
        return False
    medium = structure.is_usual_medium(scene, loose)
    if scene.told(whole, "mixture") and (theirs is None or theirs.key == stuff.key):
        fits = not medium and (main is None or scene.compatible(loose, main))
    elif theirs is None:
        fits = structure.is_anonymous(scene, whole) and scene.is_measured(whole)
    else:
        both_measured = scene.is_measured(loose) and scene.is_measured(whole)
        within = scene.network.expert.within(stuff, theirs) is not None and not both_measured
        supplies = (
            main is not None and is_a(scene, main, "ion") and scene.network.expert.within(theirs, stuff)
        )
        fits = within or (bool(medium or supplies) and scene.told(whole, scene.roles.blend))
    if fits:
        containment.contain(scene, loose, whole)
    return fits


def _same_matter(scene: Scene, later: int, earlier: int) -> bool:
    """One blend is made from another, or one sample of a gas is another under other conditions."""
    one, two = scene.stuff(later), scene.stuff(earlier)
    if one and two and one.key != two.key:
        return False
    if all(scene.told(number, "mixture") for number in (later, earlier)) and operations_told(scene):
        if {"react"} & operations_told(scene) and not (one and two):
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
    # An amount that was added is not the amount that there is afterwards.
    return not (
        all(weighed) and any(h.verb == "add" and h.line == scene.line for h in scene.world.happenings)
    )


def _dissolved(scene: Scene, stuff: int, medium: int) -> bool:
    if not (structure.is_usual_medium(scene, medium) and scene.is_measured(medium, or_asked=True)):
        return False
    if scene.told(stuff, scene.roles.blend) or scene[stuff].identity is None:
        return False
    containment.contain(scene, stuff, medium)
    return True
