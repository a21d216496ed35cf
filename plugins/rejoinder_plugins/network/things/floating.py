"""Finds owners for the measures that stand apart from any noun: "at 300 K", "the volume is 2 L"."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile
from typing import TYPE_CHECKING

from rejoinder_plugins.network.things import structure, values
from rejoinder_plugins.network.things.atoms import TIGHT
from rejoinder_plugins.network.things.clauses import Clause
from rejoinder_plugins.network.things.events import Effects
from rejoinder_plugins.network.things.phrases import Measure, Noun, Phrase, Trait, Verb
from rejoinder_plugins.network.things.wording import Objection
from rejoinder_plugins.network.things.world import Given

if TYPE_CHECKING:
    from rejoinder_plugins.network.things.reader import Reader

HAVING = ("have", "measure", "be", "contain")
_DESCRIBING = ("with", "of", "named", "pause", TIGHT, "=", "colon")
_TARGETS = ("to", "into", "until")


class FloatingMeasures:
    def __init__(self, reader: Reader, manner: str) -> None:
        self._reader, self._scene, self._manner = reader, reader.scene, manner
        self._open: list[tuple[Measure, Noun | None]] = []
        """Attributes that have been named, and whose values are still to come."""
        self._placed: set[Measure] = set()
        self._supplied: list[int] = []
        self._changed: set[int] = set()
        self.loose: list[str] = []
        self.described: list[tuple[int, Measure]] = []
        """What is asked for and is not one number, such as a colour or a ratio."""
        self.figures = 0
        self.hints: dict[str, int] = {}
        """For each attribute that the user was asked for, its owner."""

    def set_aside(self, measures: Sequence[Measure]) -> None:
        self._placed.update(measures)

    def named_owner(self) -> int | None:
        """The owner of an attribute that was named alone: "is the pH below 7"."""
        named = [m for m in self._reader.row if isinstance(m, Measure) and m.attribute]
        return self._owner(named[0], None, Clause(), None, named[0].attribute) if named else None

    def take_supplied(self) -> list[int]:
        supplied, self._supplied = self._supplied, []
        return supplied

    def has_target(self, clause: Clause) -> bool:
        """Whether the sentence says how far an event goes: "to 50 mL", "until the volume is 50 mL"."""
        row = self._reader.row
        assert clause.verb is not None
        later = [phrase for phrase in row[row.index(clause.verb) :] if isinstance(phrase, Measure)]
        return any(measure.quantity and measure.unit for measure in later)

    def place_early(self, clause: Clause) -> None:
        """Place what is said of things as they are before the clause's event."""
        if clause.action in HAVING:
            # Values before a pronoun that is the subject are of another state: "its volume at 2 atm if it has 3 L".
            split = (
                clause.before.index(clause.subjects[0])
                if clause.subjects and clause.subjects[0] in clause.before
                else 0
            )
            if any(getattr(phrase, "quantity", None) for phrase in clause.before[:split]):
                self._place(clause.before[:split], clause, None)
            return
        early = list(clause.before)
        for previous, phrase in zip([None, *clause.after], clause.after, strict=False):
            follows_noun = isinstance(previous, Noun) or (
                previous in early and phrase.link in ("and", "pause", "at", "of")
            )
            if (
                isinstance(phrase, Noun)
                or phrase.link == "from"
                or (follows_noun and phrase.link not in (*_TARGETS, "by"))
            ):
                early.append(phrase)
        stated = [
            phrase
            for phrase in early
            if not (isinstance(phrase, Measure) and self._is_about_result(phrase, clause))
        ]
        self._place(stated, clause, None)

    def _is_about_result(self, measure: Measure, clause: Clause) -> bool:
        return ("later" in measure.cues and measure in clause.after) or (
            measure.asked and measure.link in _TARGETS
        )

    def place_late(self, clause: Clause, effects: Effects | None) -> None:
        if effects and effects.changed is not None:
            self._changed.add(effects.changed)
        self._place(clause.phrases, clause, effects)
        factor = effects.direction if effects and effects.adjusts else ""
        if factor[:1].isdigit() and self._open:
            measure, noun = self._open.pop()
            owner = self._owner(measure, noun, clause, effects)
            self._adjust(
                owner,
                Given(f"{values.attribute_of(self._scene, measure)}*", float(factor), line=self._scene.line),
            )

    def finish(self) -> None:
        self._scene.note(loose_ends=(*self._scene.world.loose_ends, *self.loose))

    def give_up(self, measure: Measure, noun: Noun | None = None) -> None:
        """A number that is not a value. It matters unless it only labels or counts something idle."""
        quantity, row = measure.quantity, self._reader.row
        assert quantity is not None
        previous = row[row.index(measure) - 1] if noun is None and row.index(measure) else None
        label = (
            isinstance(previous, Noun) and bool(previous.words) and measure.link in (TIGHT, "named", "pause")
        )
        counts_apparatus = (
            noun is not None and self._scene.network.is_apparatus(noun.concepts) and not self._reader.asks
        )
        if measure.unit or not (label or quantity.number == 1 or counts_apparatus):
            self.loose.append(quantity.word + (f" {' '.join(noun.words)}" if noun and noun.words else ""))

    def _place(self, phrases: Sequence[Phrase], clause: Clause, effects: Effects | None) -> None:
        bundles: list[tuple[int, str, list[Given]]] = []
        for phrase in phrases:
            noun = phrase if isinstance(phrase, Noun) else None
            for measure in phrase.measures if isinstance(phrase, Noun) else [phrase]:
                if not isinstance(measure, Measure) or measure in self._placed or (noun and measure.quantity):
                    continue
                self._placed.add(measure)
                if found := self._value(measure, noun, clause, effects):
                    _bundle(bundles, *found, starts=measure.link in _TARGETS)
        for owner, manner, givens in bundles:
            moved = effects is not None and effects.adjusts and self._scene.find(owner) not in self._changed
            if (
                moved
                and self._scene.is_measured(owner)
                and not values.clashes(self._scene, owner, givens, True)
            ):
                self._start_state(owner)
            if not values.assign(self._scene, self._reader.words, owner, givens, manner):
                self.loose += [given.word for given in givens]
            if manner == "changed":
                self._changed.add(self._scene.find(owner))

    def _start_state(self, owner: int) -> None:
        material = structure.content_of(self._scene, owner)
        if material not in self._changed:
            self._changed.add(material)
            structure.change(self._scene, material, "main")

    def _adjust(self, owner: int, given: Given) -> None:
        self._start_state(owner)
        self._scene.give(structure.content_of(self._scene, owner), given)

    def _value(
        self, measure: Measure, noun: Noun | None, clause: Clause, effects: Effects | None
    ) -> tuple[int, str, Given] | None:
        scene, network = self._scene, self._scene.network
        if measure.quantity is None and not measure.asked:
            if network.has_attribute(measure.attribute) and "constant" not in measure.cues:
                self._open.append((measure, noun))
            elif measure.terms:
                self.described.append((self._owner(measure, noun, clause, effects), measure))
            return None
        named = measure
        if measure.quantity and not measure.attribute and (opened := self._opened_for(measure, clause)):
            named, noun = opened
            measure = replace(
                measure, attribute=named.attribute, by=measure.by or named.by, cues=measure.cues | named.cues
            )
        if clause.action in ("produce", "expect") and self._is_in_theory(clause):
            measure = replace(measure, cues=measure.cues | {"theoretical"})
        attribute = values.attribute_of(scene, measure)
        if (
            measure.asked
            and measure.attribute == "number"
            and not measure.unit
            and noun
            and _is_countable(noun)
        ):
            raise Objection(self._reader.words.say("no_answer"), certain=False)
        if measure.asked and not (
            attribute and network.has_attribute(attribute) and network.attribute(attribute).numeric
        ):
            self._ask_otherwise(measure, self._owner(named, noun, clause, effects))
            return None
        if not attribute:
            self.give_up(named)
            return None
        if network.attribute(attribute).idle:
            self.figures = (
                int(measure.quantity.number) if measure.quantity and attribute == "figures" else self.figures
            )
            return None
        owner = self._owner(named, noun, clause, effects, attribute)
        if noun is None and self._is_of_whole(attribute, owner, named):
            owner = scene.top(owner)
        if measure.quantity and measure.link in ("by", "than"):
            self._step(measure, attribute, owner, effects)
            return None
        given = values.given_of(
            scene, self._reader.words, measure, values.attribute_of(scene, measure, owner)
        )
        changing = (
            effects is not None
            and (effects.changed is not None or effects.adjusts)
            or measure.link in _TARGETS
        )
        cues = measure.cues | {quality.concept for quality in noun.traits} if noun else measure.cues
        manner = "earlier" if "earlier" in cues else "later" if "later" in cues else self._manner
        return (
            owner,
            "changed" if changing and measure.link != "from" and manner != "earlier" else manner,
            given,
        )

    def _is_of_whole(self, name: str, owner: int, measure: Measure) -> bool:
        scene, attribute = self._scene, self._scene.network.attribute(name)
        diluted = any(scene.network.attribute(given.attribute).share for given in scene[owner].givens)
        apart = measure.link in ("subject", "complement", "object") and name not in self.hints
        return (
            attribute.condition
            or (apart and attribute.share and scene.told(owner, scene.roles.medium))
            or (apart and attribute.approximate and diluted and not scene.given(owner, "volume_fraction"))
        )

    def _is_in_theory(self, clause: Clause) -> bool:
        row = self._reader.row
        index = row.index(clause.verb) if clause.verb else 0
        near = (*row[max(index - 1, 0) : index], *clause.after)
        return any(isinstance(phrase, Trait) and phrase.quality.concept == "theoretical" for phrase in near)

    def _ask_otherwise(self, measure: Measure, owner: int) -> None:
        network, words = self._scene.network, self._reader.words
        if measure.unit and measure.attribute and network.has_attribute(measure.attribute):
            goal = words.say("the", noun=words.name(measure.attribute))
            wrong = words.name(network.measure(measure.unit))
            raise Objection(words.sentence("cannot_convert", given=goal, unit=measure.unit, measure=wrong))
        self.described.append((owner, measure))

    def _step(self, measure: Measure, attribute: str, owner: int, effects: Effects | None) -> None:
        """A change by so much."""
        assert measure.quantity is not None
        if measure.link == "than" or effects is None or effects.direction not in ("up", "down"):
            return (
                self.give_up(measure)
                if measure in self._reader.row
                else self.loose.append(measure.quantity.word)
            )
        units, sign = self._scene.network.units, 1 if effects.direction == "up" else -1
        step = units.to_base(measure.quantity.number, measure.unit) - units.to_base(0, measure.unit)
        return self._adjust(
            owner, Given(f"{attribute}+", sign * step, "", measure.quantity.word, line=self._scene.line)
        )

    def _opened_for(self, measure: Measure, clause: Clause) -> tuple[Measure, Noun | None] | None:
        """The attribute that a bare value is the value of. Raises an objection if its unit is wrong."""
        network, words, row = self._scene.network, self._reader.words, self._reader.row
        assert measure.quantity is not None
        for entry in reversed(self._open):
            if network.fits(entry[0].attribute, measure.unit):
                self._open.remove(entry)
                return entry
        for named, noun in self._open[-1:]:
            stated = measure.link in ("complement", "=") and (noun or named) in clause.subjects
            adjacent = measure.link in ("of", "=", "to") and row[row.index(measure) - 1] is named
            if (
                (stated or adjacent)
                and network.attribute(named.attribute).numeric
                and clause is not self._reader.inert
            ):
                arguments = {"value": measure.quantity.word, "attribute": words.name(named.attribute)}
                if not measure.unit:
                    raise Objection(words.say("no_unit", **arguments), "clarify")
                wrong = words.indefinite(words.name(network.measure(measure.unit)))
                raise Objection(words.say("wrong_unit", measure=wrong, **arguments))
        return None

    def _owner(
        self,
        measure: Measure,
        noun: Noun | None,
        clause: Clause,
        effects: Effects | None,
        attribute: str = "",
    ) -> int:
        reader = self._reader
        if noun is not None and (noun.item is not None or not noun.pronoun):
            return reader.item_of(noun)
        if attribute in self.hints:
            return self.hints[attribute]
        index = reader.row.index(measure) if measure in reader.row else 0
        earlier, later = reader.row[:index], reader.row[index + 1 :]
        previous = next((phrase for phrase in reversed(earlier) if not isinstance(phrase, Measure)), None)
        if isinstance(previous, Noun) and measure.link in _DESCRIBING and self._can_own(previous, attribute):
            if (
                previous.item is not None
                or measure.link == "of"
                or (measure.link in ("with", TIGHT) and measure.attribute)
            ):
                return reader.item_of(previous)
        inside = next((phrase for phrase in later if not isinstance(phrase, Verb | Measure)), None)
        if measure.quantity is None and isinstance(inside, Noun) and inside.link in ("in", "colon"):
            return self._inside(reader.item_of(inside), attribute)
        lead = takewhile(
            lambda p: not isinstance(p, Verb), (p for p in reversed(earlier) if p is not clause.verb)
        )
        wanted = [
            p for p in lead if isinstance(p, Noun) and p.item is not None and any(m.asked for m in p.measures)
        ]
        if (
            wanted
            and measure.quantity
            and not any(isinstance(p, Noun) for p in clause.after)
            and clause.action in HAVING
        ):
            return reader.item_of(wanted[0])
        subjects = [
            phrase
            for phrase in clause.subjects
            if isinstance(phrase, Noun) and self._can_own(phrase, attribute)
        ]
        if (
            effects
            and (effects.made or effects.changed is not None)
            and (measure.link != "at" or effects.changed)
        ):
            return effects.made[0] if effects.changed is None else effects.changed
        if (
            subjects
            and measure in clause.after
            and not any(isinstance(p, Noun) and p.item for p in clause.after[: clause.after.index(measure)])
        ) and (subjects[0].item is not None or clause.action in HAVING):
            return reader.item_of(subjects[0])
        return self._in_focus(measure, earlier, later, attribute)

    def _can_own(self, noun: Noun, attribute: str) -> bool:
        if noun.item is None:
            return bool(noun.words) and not noun.pronoun
        kinds = (
            ("material", "container")
            if self._scene.network.attribute(attribute).numeric and attribute
            else ("thing",)
        )
        return any(self._scene.told(noun.item, kind) for kind in kinds) and noun.link != "over"

    def _inside(self, whole: int, attribute: str) -> int:
        """The grams in a solution are those of its main part."""
        scene = self._scene
        conserved = scene.network.attribute(attribute).conserved
        return (
            structure.main_of(scene, whole) if conserved and scene.told(whole, scene.roles.blend) else whole
        )

    def _in_focus(
        self, measure: Measure, earlier: Sequence[Phrase], later: Sequence[Phrase], attribute: str
    ) -> int:
        reader, scene = self._reader, self._scene
        references = reader.references
        supposed = [
            n
            for n in references.salient(True)[:1]
            if reader.events and n in scene.distinct(reader.events[-1][1].made)
        ]
        if supposed and measure.attribute:
            return supposed[0]
        for phrase in (*reversed(earlier), *later):
            if isinstance(phrase, Noun) and self._can_own(phrase, attribute) and phrase.item is not None:
                return scene.find(phrase.item)
            if (
                isinstance(phrase, Noun)
                and phrase in later
                and (phrase.identity or phrase.concepts or phrase.measures)
            ) and (
                not phrase.pronoun
                and phrase not in reader.predicates
                and not (measure.asked and reader.turn.sentences_before)
            ):
                return reader.item_of(phrase)
        self_contained = reader.asks and sum(bool(m.quantity and m.unit) for m in reader.measures) > 1
        nearest = references.gap_fillers("owner", self_contained) or references.salient(
            self_contained or not measure.asked
        )
        nearest = [scene.content(number) or number for number in nearest]
        nearest.sort(
            key=lambda n: (
                bool(scene[n].alias)
                and not any(scene[m].givens or scene[m].identity for m in scene.connected([n]))
            )
        )
        share = scene.network.attribute(attribute).share
        wanted = ("material",) if attribute else ("material", "probe")

        def admits(number: int) -> bool:
            return any(scene.told(number, kind) for kind in wanted) and (
                not share or scene.told(number, "mixture")
            )

        def is_open(number: int) -> bool:
            return admits(number) and not values.clashes(scene, number, [Given(attribute, None)], True)

        picky = (
            attribute
            and reader.turn.sentences_before
            and (measure.asked or measure.quantity and measure.link == "subject")
        )
        found = next(
            (n for n in nearest if picky and is_open(n)),
            None,
        )
        for test in (admits, lambda n: scene.told(n, "material") or scene.told(n, "container")):
            found = references.first(nearest, test) if found is None else found
        if found is None:
            return references.awaited()
        scene.touch(found)
        self._supplied.append(found)
        return found


def _bundle(
    bundles: list[tuple[int, str, list[Given]]], owner: int, manner: str, given: Given, starts: bool
) -> None:
    """Values that follow one another hold together, until an attribute comes round again."""
    for other, old_manner, givens in bundles[-1:]:
        repeated = any(given.attribute == each.attribute for each in givens)
        if other == owner and not repeated and not starts and manner in ("", old_manner):
            givens.append(given)
            return
    bundles.append((owner, manner, [given]))


def _is_countable(noun: Noun) -> bool:
    return noun.plural and noun.identity is None
