"""Takes in a statement that only bounds a value: "it is denser than water", "its pH is below 3"."""

from __future__ import annotations

from dataclasses import replace

from rejoinder_plugins.network.things.model.classify import stated
from rejoinder_plugins.network.things.model.world import Given
from rejoinder_plugins.network.things.phrases import Measure, Noun, measures_in, nouns_in, traits_in
from rejoinder_plugins.network.things.reading import values
from rejoinder_plugins.network.things.reading.clauses import Clause
from rejoinder_plugins.network.things.reading.findings import Findings
from rejoinder_plugins.network.things.reading.floating import FloatingMeasures


def take_bound(reader: Findings, floating: FloatingMeasures, clause: Clause) -> None:
    """A lower bound on the density is kept as a value of "density>", and an upper one of "density<"."""
    scene = reader.scene
    quality = next((q for q in traits_in(clause.after) if q.degree in ("more", "less")), None)
    standard = next((phrase for phrase in clause.after if phrase.link == "than"), None)
    if reader.asks or clause.action != "be" or clause.negated or quality is None or standard is None:
        return
    if quality.concept[:1] not in ("+", "-"):
        return
    named = [m for m in measures_in(clause.before) if m.attribute and not m.quantity]
    owners = [noun.item for noun in nouns_in(clause.subjects) if noun.item is not None]
    owner = owners[0] if owners else floating.owners.of_lone_attribute()
    word = named[0].attribute if named else quality.concept[1:]
    if owner is None or (given := _limit(reader, word, standard)) is None:
        return
    upward = quality.concept.startswith("+") == (quality.degree == "more")
    scene.give(owner, replace(given, attribute=given.attribute + (">" if upward else "<")))
    floating.set_aside([*named, *measures_in([standard])])


def _limit(reader: Findings, word: str, standard: object) -> Given | None:
    scene = reader.scene
    if isinstance(standard, Measure) and standard.quantity:
        names = scene.network.meanings(word, standard.unit)
        return values.given_of(scene, reader.words, standard, names[0]) if names else None
    if isinstance(standard, Noun) and standard.item is not None and word:
        for name in scene.network.meanings(word):
            if isinstance(value := stated(scene, standard.item, name), float):
                unit = scene.network.units.base(scene.network.attribute(name).measure)
                return Given(name, value, unit, line=scene.line)
    return None
