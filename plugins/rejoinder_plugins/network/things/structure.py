"""Wholes and parts, earlier states and portions: where a value belongs, and how items come to be related."""

from __future__ import annotations

from dataclasses import replace

from rejoinder_plugins.network.things.classify import is_a, kinds
from rejoinder_plugins.network.things.scene import Scene
from rejoinder_plugins.network.things.world import Given

_OF_THE_EARLIER_STATE = ("sources", "poured", "before", "used_by", "made_by", "bulk", "rest_of", "lost")


def is_anonymous(scene: Scene, number: int) -> bool:
    return scene[number].identity is None and not scene.parts(number)


def is_usual_medium(scene: Scene, number: int) -> bool:
    identity = scene[number].identity
    return identity is not None and scene.roles.usual_medium in scene.network.expert.kinds(identity)


def is_condensed(scene: Scene, number: int) -> bool:
    """Whether an item is known not to fill whatever holds it."""
    return not scene.network.concepts.rivals(scene.roles.filling).isdisjoint(kinds(scene, number))


def content_of(scene: Scene, number: int) -> int:
    """What is in a container, which is taken to hold something. Anything else stands for itself."""
    if not scene.told(number, "container"):
        return scene.find(number)
    if (content := scene.content(number)) is None:
        content = scene.new()
        scene.link(content, "place", number)
    return content


def owner_of(scene: Scene, number: int, name: str) -> int:
    """The item that really has the attribute: a concentration is the main part's, and so on."""
    attribute = scene.network.attribute(name)
    if scene.told(number, "container"):
        own = scene.given(number, name) or not (scene.told(number, "holder") or scene.content(number))
        if name == "volume" and own:
            return scene.find(number)
        number = content_of(scene, number)
    whole = scene.linked(number, "whole")
    if attribute.share:
        alone = whole is not None and not scene.parts(number)
        return scene.find(number) if alone else main_of(scene, number, impure=not attribute.implies)
    if attribute.implies and whole is not None:
        return whole
    if attribute.of_main and (scene.told(number, scene.roles.blend) or scene.main_part(number) is not None):
        return main_of(scene, number)
    return scene.find(number)


def main_of(scene: Scene, number: int, impure: bool = False) -> int:
    """The main part of a mixture. A pure stuff is turned into a mixture of which it is the main part.

    If it is `impure`, or a liquid, its mass was that of the whole.
    """
    others = [
        part
        for part in scene.parts(number)
        if not is_usual_medium(scene, part) and part != scene.medium(number)
    ]
    if (main := scene.main_part(number)) is not None or others:
        return others[0] if main is None else main
    item = scene[number]
    weighed_whole = impure or is_a(scene, number, scene.roles.fluid)
    main = scene.new(scene.roles.main, identity=item.identity)
    for given in item.givens if item.identity else ():
        attribute = scene.network.attribute(given.attribute)
        moves = attribute.of_main or attribute.share or given.attribute in ("uses", "gives")
        if moves or (attribute.conserved and not weighed_whole):
            scene.give(main, given)
            scene.forget(number, given.attribute)
    for relation in ("used_by", "made_by"):
        if (process := scene.linked(number, relation)) is not None:
            scene.link(main, relation, process)
            scene.unlink(number, relation)
    for mark in ("consumed", "produced", "excess"):
        if mark in item.concepts:
            scene.tell(main, mark)
    scene.update(number, identity=None, alias=item.identity.label if item.identity else item.alias)
    scene.tell(number, "mixture")
    scene.link(main, "whole", number)
    return main


def medium_of(scene: Scene, blend: int) -> int:
    if (medium := scene.medium(blend)) is None:
        usual = [part for part in scene.parts(blend) if is_usual_medium(scene, part)]
        medium = usual[0] if usual else scene.new()
        scene.untell(medium, scene.roles.main)
        scene.tell(medium, scene.roles.medium)
        scene.link(medium, "whole", blend)
    return medium


def state(scene: Scene, number: int, given: Given) -> int:
    """Give a value to whichever item has such an attribute, and return that item."""
    owner = owner_of(scene, number, given.attribute)
    attribute = scene.network.attribute(given.attribute)
    if attribute.share and attribute.implies and (whole := scene.linked(owner, "whole")) is not None:
        scene.tell(whole, attribute.implies)
    scene.give(owner, given)
    return owner


def change(scene: Scene, number: int, keeps: str = "all") -> None:
    """Start a new state of an item, whose values pass to a copy. `keeps` is all, main or nothing."""
    number = scene.find(number)
    earlier = _copy_as_past(scene, number)
    scene.link(number, "before", earlier)
    if keeps == "all" or (keeps == "main" and not scene.told(number, "mixture")):
        scene.link(number, "sources", earlier)
    if keeps == "all":
        scene.link(number, "poured", earlier)
    for part in scene.parts(number):
        earlier_part = _copy_as_past(scene, part)
        scene.link(earlier_part, "whole", earlier)
        if keeps == "all" or (keeps == "main" and not scene.told(part, scene.roles.medium)):
            scene.link(part, "sources", earlier_part)


def _copy_as_past(scene: Scene, number: int) -> int:
    item, attribute = scene[number], scene.network.attribute
    copy = scene.new(*item.concepts, "past", identity=item.identity, alias=item.alias)
    scene.update(
        copy, givens=item.givens, links=tuple(x for x in item.links if x[0] in _OF_THE_EARLIER_STATE)
    )
    lasting = (
        g for g in item.givens if attribute(g.attribute).intrinsic or not attribute(g.attribute).numeric
    )
    scene.update(number, givens=tuple(given for given in lasting if given.value is not None))
    scene.unlink(number, *_OF_THE_EARLIER_STATE)
    for relation in ("sources", "poured", "bulk", "rest_of"):
        for dependent in scene.inverse(number, relation):
            links = ((r, copy if (r, t) == (relation, number) else t) for r, t in scene[dependent].links)
            scene.update(dependent, links=tuple(links))
    return copy


def portion(scene: Scene, bulk: int) -> int:
    """Some of an item, with the same make-up."""
    item = scene[bulk]
    some = scene.new(*item.concepts, identity=item.identity, alias=item.alias)
    scene.link(some, "bulk", bulk)
    for part in scene.parts(bulk):
        scene.link(portion(scene, part), "whole", some)
    return some


def place(scene: Scene, number: int, container: int) -> int | None:
    """Put an item in a container. Returns what was there already, if that is something else."""
    present = scene.content(container)
    if present is not None and is_anonymous(scene, present) and present != scene.find(number):
        capacity = scene.given(present, "volume")
        vague = set(scene[present].concepts) <= {"material", "awaited", "sample", scene.roles.filling}
        conditioned = any(scene.network.attribute(g.attribute).condition for g in scene[present].givens)
        if vague and capacity and is_condensed(scene, number) and not conditioned:
            scene.give(container, capacity)
            scene.forget(present, "volume")
        if vague and capacity and scene.given(number, "volume") and not is_condensed(scene, number):
            if not scene.compatible(present, number):
                change(scene, number)
        if vague and scene.compatible(present, number):
            number, present = scene.unify(present, number), None
    if present is not None and scene.top(number) == scene.top(present):
        return None
    scene.link(number, "place", container)
    return present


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
        and scene[whole].identity
        and is_a(scene, whole, roles.fluid)
    ):
        scene.tell(whole, roles.medium)
        scene.link(whole, "whole", part)
        return
    if (main := scene.main_part(part)) is not None and _is_only_a_share(scene, part):
        whole = _without_shell(scene, main, part, whole)
        part = main
    inner, outer = scene[part].identity, scene[whole].identity
    if inner and outer and inner.code != outer.code and _as_constituent(scene, part, whole, whole):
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
        if identity and known and identity.code != known.code and other != scene.medium(whole):
            if identity.key != known.key and _as_constituent(scene, part, other, whole):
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


def _as_constituent(scene: Scene, part: int, compound: int, whole: int) -> bool:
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


def counted_singly(scene: Scene, number: int) -> None:
    if identity := scene[number].identity:
        scene.update(number, identity=replace(scene.network.expert.smallest(identity), label=identity.label))
