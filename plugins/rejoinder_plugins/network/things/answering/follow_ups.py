"""Fragments that vary the last calculation: another unit, another value, or another stuff."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rejoinder.reply import Reply
from rejoinder_plugins.network.expert import Identity
from rejoinder_plugins.network.things.model import containment, processes
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.model.units import shortest, significant_figures, written
from rejoinder_plugins.network.things.model.world import Given, Goal
from rejoinder_plugins.network.things.phrases import Measure, Noun, Phrase, measures_in
from rejoinder_plugins.network.things.reading import values
from rejoinder_plugins.network.things.reading.atoms import DENIED
from rejoinder_plugins.network.things.wording import Objection, Wording


def revise(scene: Scene, words: Wording, goal: Goal, row: Sequence[Phrase]) -> bool:
    """Put the fragment into the last problem, and ask its question again. False if it has no place there."""
    if goal.item not in scene or not all(isinstance(phrase, Noun | Measure) for phrase in row):
        return False
    nouns = [phrase for phrase in row if isinstance(phrase, Noun)]
    measures = [
        m
        for phrase in row
        for m in (phrase.measures if isinstance(phrase, Noun) else [phrase])
        if isinstance(m, Measure)
    ]
    attribute, unit = goal.attribute, goal.unit
    if (
        len(measures) == 2
        and measures[0].attribute
        and not measures[0].quantity
        and measures[1].quantity
        and not nouns
    ):
        measures = [replace(measures[1], attribute=measures[0].attribute)]
    for measure in measures:
        if measure.quantity is not None:
            stuff = next((noun.identity for noun in nouns if measure in noun.measures), None)
            if not _revise_value(scene, words, goal, measure, stuff):
                return False
        elif measure.attribute or nouns:
            return False
        else:
            unit = measure.unit
            attribute = (
                attribute if scene.network.fits(attribute, unit) else _attribute_for(scene, goal, unit)
            )
    if len(nouns) == 1 and not measures and _ask_for_constituent(scene, goal, nouns[0]):
        return True
    if not all(_revise_stuff(scene, goal, noun) for noun in nouns):
        return False
    known = scene.value(goal.item, attribute) is not None
    scene.give(
        goal.item, Given(f"{attribute}?" if known else attribute, None, unit, attribute, line=scene.line)
    )
    return True


def correct(scene: Scene, words: Wording, row: Sequence[Phrase]) -> str:
    """Replace a value or the stuff of the scene's line, and say what holds now. Empty if nothing fits."""
    if not all(isinstance(phrase, Noun | Measure) for phrase in row):
        return ""
    before = dict(scene.items)
    stated = tuple((i.number, g.attribute) for i in before.values() for g in i.givens if g.line == scene.line)
    meant = [phrase for phrase in row if phrase.link != DENIED]
    if not stated or not all(measure.quantity for measure in measures_in(meant)):
        return ""
    if not revise(scene, words, Goal(stated[0][0], "", used=stated), meant):
        return ""
    scene.forget(stated[0][0], "")
    facts = []
    for item in scene.items.values():
        old = before[item.number]
        changed = [
            g for g in item.givens if g.line and (g not in old.givens or item.identity != old.identity)
        ]
        said = [
            words.say("fact_value", attribute=words.attribute(g.attribute), value=words.value(g))
            for g in changed
        ]
        facts += (
            [words.say("fact", thing=words.thing(scene, item.number), values=words.listed(said))]
            if said
            else []
        )
    return "; ".join(facts)


def _ask_for_constituent(scene: Scene, goal: Goal, noun: Noun) -> bool:
    """After "how many molecules are in 5 g of water", "and hydrogen atoms?" asks for those in the water."""
    network, whole = scene.network, scene.linked(goal.item, "compound") or goal.item
    outer, name = scene[whole].identity, network.measure(noun.counted)
    if not (noun.counted and noun.identity and outer and network.attribute(name).smallest):
        return False
    if noun.identity.key == outer.key or not network.expert.within(noun.identity, outer):
        return False
    containment.contain(scene, part := scene.new(identity=noun.identity), whole)
    scene.give(part, Given(name, None, noun.counted, name, line=scene.line))
    return True


def _attribute_for(scene: Scene, goal: Goal, unit: str) -> str:
    """The attribute that a unit asks for. After a share, it is another share if it can be."""
    network = scene.network
    shares = [a.name for a in network.attributes() if a.share and a.measure == network.measure(unit)]
    return (shares if shares and network.attribute(goal.attribute).share else network.meanings("", unit))[0]


def _revise_value(scene: Scene, words: Wording, goal: Goal, measure: Measure, stuff: Identity | None) -> bool:
    network = scene.network
    used = [
        (number, given)
        for number, name in goal.used
        if number in scene and (given := scene.given(number, name))
    ]
    used = [(number, given) for number, given in used if given.line]
    used = [e for e in used if stuff and (own := scene.stuff(e[0])) and own.key == stuff.key] or used
    if not measure.unit and not measure.attribute and len(used) == 1:
        measure = replace(measure, unit=used[0][1].unit)
    named = network.meanings(measure.attribute, measure.unit)
    fitting = [
        (number, given)
        for number, given in used
        if given.attribute in named or (not measure.attribute and network.fits(given.attribute, measure.unit))
    ]
    if not fitting and network.is_extensive(measure.attribute, measure.unit):
        sizes = [entry for entry in used if network.attribute(entry[1].attribute).conserved]
        if len(sizes) == 1 and network.attribute(named[0]).conserved and named[0] != goal.attribute:
            scene.forget(sizes[0][0], sizes[0][1].attribute)
            fitting = [(sizes[0][0], Given(named[0], None))]
    if len(fitting) > 1:
        fitting = [entry for entry in fitting if scene.top(entry[0]) == scene.top(goal.item)]
        if len(fitting) != 1 or not scene.linked(scene.top(goal.item), "before"):
            raise Objection(
                words.say("which_value", value=measure.quantity.word if measure.quantity else ""), "clarify"
            )
    for number, given in fitting:
        scene.give(number, values.given_of(scene, words, measure, given.attribute))
    return bool(fitting)


def _revise_stuff(scene: Scene, goal: Goal, noun: Noun) -> bool:
    numbers = [
        n for n in scene.connected([goal.item]) if scene[n].identity and not scene.told(n, scene.roles.medium)
    ]
    stuffs = {stuff.key for number in numbers if (stuff := scene[number].identity)}
    if noun.identity is None:
        return not (noun.words or noun.pronoun or noun.traits)
    present = (scene[number].identity for number in scene.connected([goal.item]))
    if noun.measures and any(stuff and stuff.key == noun.identity.key for stuff in present):
        return True
    for process in (number for number in scene.connected([goal.item]) if scene.told(number, "process")):
        return _revise_input(scene, goal, process, noun.identity)
    if len(stuffs) != 1:
        return False
    scene.note(replaced=scene[numbers[0]].identity)
    for number in numbers:
        intrinsic = [
            g.attribute for g in scene[number].givens if scene.network.attribute(g.attribute).intrinsic
        ]
        scene.forget(number, "density", *intrinsic)
        scene.update(number, identity=noun.identity)
        if scene[top := scene.top(number)].alias:
            scene.update(top, alias=noun.identity.label)
    return True


def _revise_input(scene: Scene, goal: Goal, process: int, stuff: Identity) -> bool:
    """Put a stuff in the place of the one input with which the process still has what is asked about."""
    inputs, expert = scene.inverse(process, "used_by"), scene.network.expert
    fitting = []
    for number in inputs:
        others = [other for n in inputs if n != number and (other := scene[n].identity)]
        recipe = expert.predict([stuff, *others], "force" if others else "decompose")
        keys = {term.key for _, term in (*recipe.inputs, *recipe.outputs)} if recipe else set()
        asked = stuff if scene.top(number) == scene.top(goal.item) else scene.stuff(goal.item)
        if recipe and asked and {stuff.key, asked.key} <= keys and len(recipe.inputs) == len(inputs):
            fitting.append((number, recipe))
    if len(fitting) != 1:
        return False
    number, recipe = fitting[0]
    outputs = scene.inverse(process, "made_by")
    processes.unbind(scene, process)
    for each in scene.distinct([number, *(n for r, n in scene[number].links if r == "sources")]):
        scene.update(each, identity=stuff)
    if scene[top := scene.top(number)].alias:
        scene.update(top, alias=stuff.label)
    processes.bind(scene, recipe, inputs, outputs)
    scene.note(recipes=())
    return True


def converted(scene: Scene, words: Wording, measures: Sequence[Measure]) -> Reply | None:
    """Answer a sentence that only asks for one quantity in another unit."""
    network = scene.network
    stated, asked = [m for m in measures if m.quantity], [m for m in measures if m.asked]
    if len(stated) != 1 or len(asked) != 1 or not (stated[0].unit and asked[0].unit):
        return None
    source, unit = stated[0], asked[0].unit
    assert source.quantity is not None
    if network.measure(source.unit) != network.measure(unit) or network.counts(unit) or source.unit == unit:
        return None
    given = values.given_of(scene, words, source, values.attribute_of(scene, source) or network.measure(unit))
    assert isinstance(given.value, float)
    number, figures = network.units.from_base(given.value, unit), significant_figures(source.quantity.word)
    shown = (
        written(number, figures)
        if figures > 5
        else shortest(round(number, 9) if abs(number) > 1e-3 else number)
    )
    text = words.say("converted", given=words.value(given), value=words.amount(shown, unit))
    return Reply("answer", text, f"{words.value(given)} -> {unit}", value=number, unit=unit)
