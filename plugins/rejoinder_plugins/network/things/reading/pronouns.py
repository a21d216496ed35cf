"""Spells out a pronoun that stands for several things."""

from __future__ import annotations

from rejoinder.turn import Turn
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.phrases import Measure, Noun, Phrase, Verb, nouns_in
from rejoinder_plugins.network.things.reading.atoms import TIGHT


def spell_out_plurals(row: list[Phrase], scene: Scene, turn: Turn) -> None:
    """After "there is copper and sulfur", "mix them" and "their masses" name both."""
    nouns = nouns_in(row)
    pointer = next((noun for noun in nouns if noun.pronoun == "thing" and noun.plural), None)
    if pointer is None or any(noun.identity for noun in nouns) or any(m.quantity for m in pointer.measures):
        return
    if any(isinstance(phrase, Verb) and phrase.event.concept == "distinguish" for phrase in row):
        return
    recent = scene.distinct(candidate.mention.referent for candidate in turn.candidates())
    materials = [number for number in recent if scene.told(number, "material")]
    apart = sorted(
        n for n in materials[:2] if scene.top(n) == n and scene.stuff(n) and not scene.told(n, "past")
    )
    if len(apart) < 2:
        return
    start = row.index(pointer)
    owned = [p for p in row[start + 1 : start + 2] if isinstance(p, Measure) and p.link == TIGHT]
    first, second = (Noun("and", identity=scene.stuff(n), determiner="the", item=n) for n in apart)
    first.link, first.measures = pointer.link, [*pointer.measures, *owned]
    row[start : start + 1 + len(owned)] = [first, second]
