"""What it means for one item to be in another: a place, a part, a constituent, or the same thing."""

from __future__ import annotations

from dataclasses import replace

from rejoinder_plugins.network.things.model.classify import is_a
from rejoinder_plugins.network.things.model.scene import Scene, differ
from rejoinder_plugins.network.things.model.structure import (
    change,
    content_of,
    is_anonymous,
    is_condensed,
    is_usual_medium,
    main_of,
)
from rejoinder_plugins.network.things.model.world import Given


def place(scene: Scene, number: int, container: int) -> int | None:
    """Put an item in a container. Returns what was there already, if that is something else."""
    present = scene.content(container)
    if (
        present is not None
        and present != scene.find(number)
        and _stands_in(scene, present, number, container)
    ):
        number, present = scene.unify(present, number), None
    if present is not None and scene.top(number) == scene.top(present):
        return None
    scene.link(number, "place", container)
    return present


def _stands_in(scene: Scene, present: int, number: int, container: int) -> bool:
    """Whether a container's content was only made up to hold its values, and can be this item."""
    vague = set(scene[present].concepts) <= {"material", "awaited", "sample", scene.roles.filling}
    if not (vague and is_anonymous(scene, present)):
        return False
    capacity, condensed = scene.given(present, "volume"), is_condensed(scene, number)
    conditioned = any(scene.network.attribute(given.attribute).condition for given in scene[present].givens)
    if capacity and condensed and not conditioned:
        scene.give(container, capacity)
        scene.forget(present, "volume")
    elif capacity and not condensed and differ(capacity, scene.given(number, "volume")):
        change(scene, number)
    return scene.compatible(present, number)


def contain(scene: Scene, part: int, whole: int) -> None:
    """Take in that one item is in another, in whichever sense their kinds allow."""
    part, whole = scene.find(part), scene.find(whole)
    if part == whole or scene.told(part, "container") or not scene.told(part, "material"):
        return
    if scene.told(whole, "awaited"):
        scene.link(part, "within", whole)
    elif scene.told(whole, "container"):
        if _is_only_a_share(scene, part) and scene.told(whole, "holder"):
            content = content_of(scene, whole)
            _contain_material(scene, part, _wrapped(scene, content) if scene[content].identity else content)
        elif (present := place(scene, part := scene.top(part), whole)) is not None:
            scene.unlink(part, "place")
            _add_part(scene, part, present if scene.told(present, "mixture") else _wrapped(scene, present))
    elif scene.told(whole, "material") and scene.top(part) != scene.top(whole):
        _contain_material(scene, part, whole)


def _is_only_a_share(scene: Scene, number: int) -> bool:
    """In "it contains 12% ethanol", the mixture that "12% ethanol" describes is the container itself."""
    return scene.main_part(number) is not None and not scene.is_measured(number)


def _wrapped(scene: Scene, first: int) -> int:
    """A mixture of which an item is the first part. It takes over the item's place and conditions."""
    mixture = scene.new("mixture")
    for given in scene[first].givens:
        if given.attribute == "volume" or scene.network.attribute(given.attribute).condition:
            scene.give(mixture, given)
            scene.forget(first, given.attribute)
    if (container := scene.linked(first, "place")) is not None:
        scene.unlink(first, "place")
        scene.link(mixture, "place", container)
    scene.link(first, "whole", mixture)
    return mixture


def _contain_material(scene: Scene, part: int, whole: int) -> None:
    roles = scene.roles
    if (
        scene.told(part, roles.blend)
        and scene.medium(part) is None
        and (host := scene[whole].identity)
        and host.key != getattr(scene.stuff(part), "key", "")
        and is_a(scene, whole, roles.fluid)
    ):
        scene.tell(whole, roles.medium)
        scene.link(whole, "whole", part)
        return
    if (main := scene.main_part(part)) is not None and _is_only_a_share(scene, part):
        whole = _without_shell(scene, main, part, whole)
        part = main
    inner, outer, held = scene[part].identity, scene[whole].identity, scene.linked(part, "whole")
    only_a_size = scene[whole].concepts == ("material",) and not (outer or scene[whole].alias)
    if held is not None and only_a_size and scene.is_measured(whole) and scene.compatible(held, whole):
        scene.unify(held, whole)
        return
    if inner and outer and inner.code != outer.code and as_constituent(scene, part, whole, whole):
        return
    if outer and (inner is None or inner.key == outer.key) and not scene.parts(part):
        if _has_share(scene, part):
            main_of(scene, whole, impure=True)
            _add_part(scene, part, whole)
        elif scene.compatible(part, whole):
            scene.unify(part, whole)
        else:
            scene.link(part, "sources", whole)
    elif outer or (scene.told(whole, roles.medium) and scene.linked(whole, "whole") is None):
        _dissolve_in(scene, part, whole)
    elif _is_same_body(scene, part, whole):
        scene.unify(part, whole)
    else:
        _add_part(scene, part, whole)


def _without_shell(scene: Scene, main: int, shell: int, whole: int) -> int:
    scene.unlink(main, "whole")
    scene.update(shell, alias="")
    if scene.compatible(shell, whole):
        whole = scene.unify(shell, whole)
    else:
        scene.tell(shell, "gone")
    for attribute in scene.network.attributes():
        for given in (
            scene[main].givens if attribute.usual_in and is_a(scene, main, attribute.usual_in) else ()
        ):
            if (
                given.vague
                and scene.network.measure(given.unit) == attribute.measure
                and not is_condensed(scene, whole)
            ):
                scene.forget(main, given.attribute)
                scene.give(main, replace(given, attribute=attribute.name))
    return whole


def _has_share(scene: Scene, number: int) -> bool:
    return any(scene.network.attribute(given.attribute).share for given in scene[number].givens)


def _is_same_body(scene: Scene, part: int, whole: int) -> bool:
    """In "2 mol of nitrogen in 10 L" and "how many moles in the sample", there is only one thing."""
    if _has_share(scene, part) or scene.told(whole, "mixture") or not scene.compatible(part, whole):
        return False
    unnamed = scene[part].identity is None and not scene[part].alias
    return unnamed or (
        is_a(scene, part, scene.roles.filling) and not scene[whole].alias and not is_condensed(scene, whole)
    )


def _dissolve_in(scene: Scene, part: int, host: int) -> None:
    roles = scene.roles
    if (whole := scene.linked(host, "whole")) is None:
        if is_a(scene, host, roles.fluid) or scene.told(host, roles.medium):
            whole = scene.new(roles.blend)
            scene.tell(host, roles.medium)
            scene.link(host, "whole", whole)
            if (container := scene.linked(host, "place")) is not None:
                scene.unlink(host, "place")
                scene.link(whole, "place", container)
        else:
            # A named solid that holds something else is an impure sample of it.
            identity, whole = scene[host].identity, host
            scene.update(host, identity=None, alias=identity.label if identity else "")
    _add_part(scene, part, whole)


def _add_part(scene: Scene, part: int, whole: int) -> None:
    identity, roles = scene[part].identity, scene.roles
    for other in scene.parts(whole):
        known = scene[other].identity
        different = identity and known and identity.key != known.key and other != scene.medium(whole)
        if different and as_constituent(scene, part, other, whole):
            return
        if identity and known:
            same = identity.key == known.key
        elif scene.told(other, roles.medium):
            same = scene.told(part, roles.medium) or is_usual_medium(scene, part)
        else:
            same = not (is_usual_medium(scene, part) or scene.told(part, roles.medium))
        if same and scene.compatible(part, other):
            scene.unify(part, other)
            return
    if scene.told(whole, roles.blend) and is_usual_medium(scene, part):
        scene.tell(part, roles.medium)
    elif scene.told(whole, roles.blend) and not scene.told(part, roles.medium):
        scene.tell(part, roles.main)
    scene.tell(whole, "mixture")
    scene.link(part, "whole", whole)


def as_constituent(scene: Scene, part: int, compound: int, whole: int) -> bool:
    inner, outer = scene[part].identity, scene[compound].identity
    found = scene.network.expert.within(inner, outer) if inner and outer else None
    if found is None or (scene.is_measured(part) and scene.is_measured(compound)):
        return False
    scene.update(part, identity=found[0])
    scene.untell(part, scene.roles.main)
    scene.link(part, "compound", compound)
    scene.link(part, "whole", whole)
    scene.give(part, Given("multiplicity", float(found[1])))
    return True


def settle_waiting(scene: Scene) -> None:
    """Finish each "in" whose whole was named only later."""
    for item in list(scene.items.values()):
        whole = scene.linked(item.number, "within") if item.number in scene.items else None
        if whole is not None and not scene.told(whole, "awaited"):
            scene.unlink(item.number, "within")
            contain(scene, item.number, whole)
