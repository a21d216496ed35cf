"""Wholes and parts, earlier states and portions: where a value belongs, and how items come to be related."""

from __future__ import annotations

from dataclasses import replace

from rejoinder_plugins.network.things.model.classify import is_a, kinds
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.model.world import Given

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
    keeps = (
        "all"
        if keeps == "main" and scene.told(number, "mixture") and is_a(scene, number, scene.roles.filling)
        else keeps
    )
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


def taken_together(scene: Scene, number: int, attribute: str) -> int:
    """A mixture of the separate stuffs that got this attribute in one line with an item, or the item."""
    line = getattr(scene.given(number, attribute), "line", None)
    alike = [
        item.number
        for item in scene.items.values()
        if item.identity and not scene.told(item.number, "past") and scene.top(item.number) == item.number
        if any(given.attribute == attribute and given.line == line for given in item.givens)
    ]
    if len(alike) < 2:
        return number
    mixture = scene.new("mixture", "closed")
    for part in alike:
        scene.link(part, "whole", mixture)
    return mixture


def counted_singly(scene: Scene, number: int) -> None:
    if identity := scene[number].identity:
        scene.update(number, identity=replace(scene.network.expert.smallest(identity), label=identity.label))
