"""Turns measures into values, checks them, and gives them to the right state of their owner."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rejoinder_plugins.network.things.model import structure
from rejoinder_plugins.network.things.model.classify import is_a, refutation
from rejoinder_plugins.network.things.model.scene import Scene, differ
from rejoinder_plugins.network.things.model.units import shortest, significant_figures
from rejoinder_plugins.network.things.model.world import Given
from rejoinder_plugins.network.things.phrases import Measure
from rejoinder_plugins.network.things.wording import Objection, Wording


def attribute_of(scene: Scene, measure: Measure, number: int | None = None) -> str:
    """The attribute that a measure gives or asks for, or nothing if its unit fits none."""
    network = scene.network
    unit = measure.unit if measure.unit or measure.quantity else None
    options = network.meanings(measure.attribute, unit)
    if not measure.attribute and unit in network.by_unit:
        return network.by_unit[unit]
    if not options or "rate" in measure.cues:
        return ""
    usual = network.attribute(options[0])
    if marked := next(filter(None, (network.marked(usual.name, cue) for cue in sorted(measure.cues))), ""):
        return marked
    for attribute in network.attributes():
        if measure.by and attribute.by == measure.by and usual.share:
            return attribute.name
    if number is not None and measure.attribute == "quantity" and not unit:
        poured = scene.told(number, scene.roles.blend) or is_a(scene, number, "aqueous")
        return "volume" if poured else options[0]
    return options[0]


def given_of(scene: Scene, words: Wording, measure: Measure, attribute: str) -> Given:
    """A measure's value in base units. Raises an objection to one that nothing could have."""
    quantity, network = measure.quantity, scene.network
    if quantity is None:
        return Given(attribute, None, measure.unit, measure.attribute, line=scene.line)
    value = float(network.units.to_base(quantity.number, measure.unit) if measure.unit else quantity.number)
    figures = 0 if "exact" in measure.cues else significant_figures(quantity.word)
    given = Given(
        attribute,
        value,
        measure.unit,
        quantity.word,
        figures,
        scene.line,
        not (measure.attribute or measure.by),
    )
    limits = network.attribute(attribute)
    if not limits.idle and not limits.least < value <= limits.most:
        low = value <= limits.least
        limit = limits.least if low else limits.most
        shown = words.amount(
            shortest(network.units.from_base(limit, given.unit) if given.unit else limit), given.unit
        )
        key = limits.too_low if low else "too_high"
        key = "negative" if key == "too_low" and value < limit == 0 else key
        raise Objection(
            words.say(key, attribute=words.name(attribute), value=words.value(given), limit=shown)
        )
    return given


def clashes(scene: Scene, number: int, givens: Sequence[Given], asking: bool) -> list[tuple[int, Given]]:
    """The values that an item has and that these would contradict. `asking` counts what is asked for."""
    trial, found = scene.copy(), []
    for given in givens:
        owner = structure.owner_of(trial, number, given.attribute)
        old = trial.given(owner, given.attribute)
        if old and differ(given, old) and (given.value is not None or (asking and old.line == scene.line)):
            found.append((owner, old))
    return found


def assign(scene: Scene, words: Wording, number: int, givens: Sequence[Given], manner: str = "") -> bool:
    """Give values that hold together to one state of an item, starting a new state if they must.

    `manner` is "earlier", "later", "changed" (a verb has said that it changes), "corrected" or empty.
    Returns False if the values fit no state.
    """
    material = structure.content_of(scene, number) if any(g.attribute != "volume" for g in givens) else number
    if scene.told(material, "holder") or (manner == "changed" and scene.content(material) is not None):
        material = structure.content_of(scene, number)
    before = scene.linked(material, "before")
    if manner == "earlier" and before is None and not clashes(scene, number, givens, True):
        before = number
    states = [number] if before is None else [before, number] if manner == "earlier" else [number, before]
    if manner in ("later", "changed") or scene[states[-1]].line != scene.line and manner != "earlier":
        states = states[:1]
    for state in states:
        if manner == "corrected" or not clashes(scene, state, givens, True):
            _give_all(scene, state, givens)
            return True
    clashing = clashes(scene, number, givens, True)
    attributes = [scene.network.attribute(old.attribute) for _, old in clashing]
    only_asked = all(g.value is None for g in givens)
    if (
        only_asked
        and not (manner == "later" or any(a.conserved for a in attributes))
        or any(a.intrinsic for a in attributes)
        and only_asked
    ):
        _give_all(scene, number, givens)
        return True
    owner, old = clashing[0] if clashing else (number, givens[0])
    settled = old.value is not None and old.line != scene.line and not any(a.condition for a in attributes)
    if any(a.intrinsic or not a.numeric for a in attributes) or (settled and not manner):
        goal = words.say(
            "of", attribute=words.name(old.attribute), thing=words.owner(scene, owner, old.attribute)
        )
        raise Objection(words.say("conflict", goal=goal, value=words.value(old)))
    lost = any(a.conserved for a in attributes) and not scene.told(material, scene.roles.blend)
    if lost and structure.is_condensed(scene, material) and not manner:
        return False
    structure.change(scene, material, "nothing" if lost else "main")
    _give_all(scene, number, givens)
    return True


def _give_all(scene: Scene, number: int, givens: Sequence[Given]) -> None:
    for given in givens:
        if given.value is None and not scene.network.attribute(given.attribute).numeric:
            continue
        if given.value is None:
            _ask(scene, number, given)
            continue
        owner = structure.state(scene, number, given)
        if scene.network.attribute(given.attribute).condition and scene.linked(owner, "before") is not None:
            # Ice that is warmed is ice no longer.
            for concept in scene[owner].concepts:
                if any(
                    refutation(scene, owner, broader) for broader in scene.network.concepts.lineage(concept)
                ):
                    scene.untell(owner, concept)


def _ask(scene: Scene, number: int, given: Given) -> None:
    """Mark a value as asked for. A share stays with a bare stuff, whose whole may yet be named."""
    bare = scene.network.attribute(given.attribute).share and not scene.told(number, "mixture")
    owner = (
        number
        if bare and scene.told(number, "material")
        else structure.owner_of(scene, number, given.attribute)
    )
    known = scene.value(owner, given.attribute) is not None
    scene.give(owner, replace(given, attribute=f"{given.attribute}?") if known else given)
