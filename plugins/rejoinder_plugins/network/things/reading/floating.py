"""Places the measures that are not simply a noun's own: "at 300 K", "the volume is 2 L", "how many moles"."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from rejoinder.meanings import Quantity
from rejoinder_plugins.network.things.model import structure
from rejoinder_plugins.network.things.model.events import Effects
from rejoinder_plugins.network.things.model.knowledge import Attribute
from rejoinder_plugins.network.things.model.world import Given
from rejoinder_plugins.network.things.phrases import Measure, Noun, Phrase, measures_in, traits_in
from rejoinder_plugins.network.things.reading import values
from rejoinder_plugins.network.things.reading.clauses import Clause
from rejoinder_plugins.network.things.reading.findings import Findings
from rejoinder_plugins.network.things.reading.owners import HAVING, Owners
from rejoinder_plugins.network.things.wording import Objection

_TARGETS = ("to", "into", "until")


class Placed(NamedTuple):
    """Values that hold together, of one state of their owner. `manner` is as `values.assign` takes it."""

    owner: int
    manner: str
    givens: list[Given]


class FloatingMeasures:
    def __init__(self, reader: Findings, manner: str) -> None:
        self._reader, self._scene, self._manner = reader, reader.scene, manner
        self.owners = Owners(reader)
        self.open: list[tuple[Measure, Noun | None]] = []
        """Attributes that have been named, and whose values are still to come."""
        self._placed: set[Measure] = set()
        self._changed: set[int] = set()
        self.described: list[tuple[int, Measure]] = []
        """What is asked for and is not one number, such as a colour or a ratio."""

    def set_aside(self, measures: Sequence[Measure]) -> None:
        self._placed.update(measures)

    def place_early(self, clause: Clause) -> None:
        """Place what is said of things as they are before the clause's event."""
        if clause.action in HAVING:
            # Values before the subject are of another state: "the volume at 2 atm if it has 3 L at 1 atm".
            lead = list(takewhile(lambda phrase: phrase not in clause.subjects, clause.before))
            if lead != clause.before and any(isinstance(p, Measure) and p.quantity for p in lead):
                self._place(lead, clause, None)
            return
        early = [p for p in clause.before if not (isinstance(p, Measure) and p.asked and p.link in _TARGETS)]
        for previous, phrase in zip([None, *clause.after], clause.after, strict=False):
            continues = previous in early and phrase.link in ("and", "pause", "at", "of")
            describes = (isinstance(previous, Noun) or continues) and phrase.link not in (*_TARGETS, "by")
            final = isinstance(phrase, Measure) and "later" in phrase.cues
            if isinstance(phrase, Noun) or ((describes or phrase.link == "from") and not final):
                early.append(phrase)
        self._place(early, clause, None)

    def place_late(self, clause: Clause, effects: Effects | None) -> None:
        if effects and effects.changed is not None:
            self._changed.add(effects.changed)
        self._place(clause.phrases, clause, effects)
        if effects and effects.adjusts and effects.direction[:1].isdigit() and self.open:
            measure, noun = self.open.pop()
            attribute = values.attribute_of(self._scene, measure)
            self._adjust(
                self.owners.find(measure, noun, clause, effects), f"{attribute}*", float(effects.direction)
            )

    def _place(self, phrases: Sequence[Phrase], clause: Clause, effects: Effects | None) -> None:
        bundles: list[Placed] = []
        for phrase in phrases:
            noun = phrase if isinstance(phrase, Noun) else None
            for measure in measures_in([phrase]):
                if measure not in self._placed and not (noun and measure.quantity):
                    self._placed.add(measure)
                    if placed := self._take(measure, noun, clause, effects):
                        _bundle(bundles, placed, starts=measure.link in _TARGETS)
        scene = self._scene
        for owner, manner, givens in bundles:
            adjusted = effects is not None and effects.adjusts and scene.find(owner) not in self._changed
            if adjusted and scene.is_measured(owner) and not values.clashes(scene, owner, givens, True):
                self._start_state(owner)
            if not values.assign(scene, self._reader.words, owner, givens, manner):
                self._reader.loose += [given.word for given in givens]
            if manner == "changed":
                self._changed.add(scene.find(owner))
                if scene.told(owner, "awaited"):
                    scene.tell(owner, "changed")

    def _start_state(self, owner: int) -> int:
        material = structure.content_of(self._scene, owner)
        if material not in self._changed:
            self._changed.add(material)
            structure.change(self._scene, material, "main")
        return material

    def _adjust(self, owner: int, attribute: str, by: float, word: str = "") -> None:
        self._scene.give(self._start_state(owner), Given(attribute, by, "", word, line=self._scene.line))

    def _take(
        self, measure: Measure, noun: Noun | None, clause: Clause, effects: Effects | None
    ) -> Placed | None:
        scene, network = self._scene, self._scene.network
        if measure.quantity and self._restates_condition(measure):
            return None
        if measure.quantity is None and not measure.asked:
            if network.has_attribute(measure.attribute) and "constant" not in measure.cues:
                self.open.append((measure, noun))
            return None
        named, noun = self._opened_for(measure, clause) or (measure, noun)
        cues = measure.cues | named.cues | ({"theoretical"} if self._is_in_theory(clause) else set())
        measure = replace(measure, attribute=named.attribute, by=measure.by or named.by, cues=cues)
        name = values.attribute_of(scene, measure)
        attribute = network.attribute(name)
        if measure.asked and not self._is_one_number(measure, attribute):
            self.described.append((self.owners.find(named, noun, clause, effects), measure))
        elif name == "portion" and measure.quantity and measure.link == "to" and effects and effects.adjusts:
            effects.direction = str(measure.quantity.number)
        elif name in ("", "portion"):
            self._reader.give_up(measure)
        elif name == "factor" and measure.quantity:
            self._multiply(measure.quantity, clause, effects)
        elif name in ("figures", "decimals") and measure.quantity:
            scene.note(**{name: int(measure.quantity.number)})
        elif not attribute.idle:
            owner = self.owners.find(named, noun, clause, effects, name)
            if measure.asked and "total" in cues and noun is None:
                owner = structure.taken_together(scene, owner, name)
            if measure.quantity is None or measure.link not in ("by", "than"):
                given = values.given_of(
                    scene, self._reader.words, measure, values.attribute_of(scene, measure, owner)
                )
                return Placed(owner, self._manner_of(measure, noun, effects), [given])
            self._step(measure, name, owner, effects)
        return None

    def _restates_condition(self, measure: Measure) -> bool:
        """In "the density at 20 °C is 1 g/mL", the 20 °C adds nothing if the problem is at 20 °C already."""
        scene, reader = self._scene, self._reader
        if not (self.open and measure.link == "at" and reader.turn.sentences_before) or reader.asks:
            return False
        name = values.attribute_of(scene, measure)
        if (
            not scene.network.attribute(name).condition
            or scene.network.attribute(self.open[-1][0].attribute).condition
        ):
            return False
        given = values.given_of(scene, reader.words, measure, name)
        stated = (scene.given(number, name) for number in scene.items)
        return any(old and old.line == scene.line and old.value == given.value for old in stated)

    def _multiply(self, times: Quantity, clause: Clause, effects: Effects | None) -> None:
        """ "Dilute it ten times" is of its volume, and "raise the pressure three times" of what it names."""
        if effects and effects.changed is not None and clause.action == "dilute" and times.number > 0:
            self._adjust(effects.changed, "volume*", float(times.number), times.word)
        elif effects and effects.adjusts and effects.direction in ("up", "down") and times.number > 0:
            effects.direction = str(times.number if effects.direction == "up" else 1 / times.number)
        else:
            self._reader.loose.append(times.word)

    def _manner_of(self, measure: Measure, noun: Noun | None, effects: Effects | None) -> str:
        cues = measure.cues | {quality.concept for quality in (noun.traits if noun else ())}
        changing = effects is not None and (effects.changed is not None or effects.adjusts)
        if "earlier" in cues:
            return "earlier"
        if measure.link in _TARGETS or (changing and measure.link != "from"):
            return "changed"
        return "later" if "later" in cues else self._manner

    def _is_in_theory(self, clause: Clause) -> bool:
        if clause.verb is None or clause.action != "produce":
            return False
        index = self._reader.row.index(clause.verb)
        near = (*self._reader.row[max(index - 1, 0) : index], *clause.after)
        return (
            clause.verb.event.modal == "should"
            and not self._reader.asks
            or any(q.concept == "theoretical" for q in traits_in(near))
        )

    def _is_one_number(self, measure: Measure, attribute: Attribute) -> bool:
        """Raises an objection to a question that no number in that unit could answer."""
        network, words = self._scene.network, self._reader.words

        if network.has_attribute(attribute.name) and attribute.numeric:
            return True
        if measure.unit and network.has_attribute(measure.attribute):
            goal, wrong = words.say("the", noun=words.name(measure.attribute)), network.measure(measure.unit)
            raise Objection(
                words.sentence("cannot_convert", given=goal, unit=measure.unit, measure=words.name(wrong))
            )
        return False

    def _step(self, measure: Measure, attribute: str, owner: int, effects: Effects | None) -> None:
        """A change by so much."""
        assert measure.quantity is not None
        if measure.link == "than" or effects is None or effects.direction not in ("up", "down"):
            self._reader.loose.append(measure.quantity.word)
            return
        units, sign = self._scene.network.units, 1 if effects.direction == "up" else -1
        step = units.to_base(measure.quantity.number, measure.unit) - units.to_base(0, measure.unit)
        self._adjust(owner, f"{attribute}+", sign * step, measure.quantity.word)

    def _opened_for(self, measure: Measure, clause: Clause) -> tuple[Measure, Noun | None] | None:
        """The attribute that a bare value is the value of. Raises an objection if its unit is wrong."""
        network, words, row = self._scene.network, self._reader.words, self._reader.row
        if measure.quantity is None or measure.attribute or not self.open:
            return None
        for entry in reversed(self.open):
            if network.fits(entry[0].attribute, measure.unit):
                self.open.remove(entry)
                return entry
        named, noun = self.open[-1]
        stated = measure.link in ("complement", "=") and (noun or named) in (*clause.subjects, *clause.before)
        adjacent = measure.link in ("of", "=", "to") and row[row.index(measure) - 1] is named
        if (
            not (stated or adjacent)
            or not network.attribute(named.attribute).numeric
            or clause is self._reader.inert
        ):
            return None
        names = {"value": measure.quantity.word, "attribute": words.name(named.attribute)}
        if not measure.unit:
            raise Objection(words.say("no_unit", **names), "clarify")
        raise Objection(
            words.say(
                "wrong_unit", measure=words.indefinite(words.name(network.measure(measure.unit))), **names
            )
        )


def _bundle(bundles: list[Placed], placed: Placed, starts: bool) -> None:
    """Values that follow one another hold together, until an attribute comes round again."""
    for last in bundles[-1:]:
        repeated = any(given.attribute == placed.givens[0].attribute for given in last.givens)
        if last.owner == placed.owner and placed.manner in ("", last.manner) and not (repeated or starts):
            last.givens.extend(placed.givens)
            return
    bundles.append(placed)
