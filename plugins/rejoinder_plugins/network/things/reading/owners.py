"""Finds the owner of a measure that names none: in its own sentence, then in memory, then by a trap."""

from __future__ import annotations

from itertools import takewhile

from rejoinder_plugins.network.things.model import structure
from rejoinder_plugins.network.things.model.events import Effects
from rejoinder_plugins.network.things.model.world import Given
from rejoinder_plugins.network.things.phrases import Measure, Noun, Phrase, Verb, nouns_in
from rejoinder_plugins.network.things.reading import naming, values
from rejoinder_plugins.network.things.reading.atoms import TIGHT
from rejoinder_plugins.network.things.reading.clauses import Clause
from rejoinder_plugins.network.things.reading.findings import Findings

HAVING = ("have", "measure", "be", "contain")
_DESCRIBING = ("with", "of", "named", "pause", TIGHT, "=", "colon")


class Owners:
    def __init__(self, reader: Findings) -> None:
        self._reader, self._scene = reader, reader.scene
        self._supplied: list[int] = []
        self.hints: dict[str, int] = {}
        """For each attribute that the user was asked for, its owner."""

    def take_supplied(self) -> list[int]:
        """The owners that have come from memory since the last call."""
        supplied, self._supplied = self._supplied, []
        return supplied

    def of_lone_attribute(self) -> int | None:
        """The owner in "is the pH below 7"."""
        named = [phrase for phrase in self._reader.row if isinstance(phrase, Measure) and phrase.attribute]
        return self.find(named[0], None, Clause(), None, named[0].attribute) if named else None

    def find(
        self,
        measure: Measure,
        noun: Noun | None,
        clause: Clause,
        effects: Effects | None,
        attribute: str = "",
    ) -> int:
        if noun is not None:
            return naming.item_of(self._reader, noun)
        if attribute in self.hints:
            return self.hints[attribute]
        owner = self._in_clause(measure, clause, effects, attribute)
        owner = self._in_sentence(measure, attribute) if owner is None else owner
        owner = self._in_memory(measure, attribute) if owner is None else owner
        return self._scene.top(owner) if self._is_of_whole(measure, attribute, owner) else owner

    def _around(self, measure: Measure) -> tuple[list[Phrase], list[Phrase]]:
        """The phrases before a measure and those after it, each nearest first."""
        row = self._reader.row
        index = row.index(measure)
        return row[:index][::-1], row[index + 1 :]

    def _in_clause(
        self, measure: Measure, clause: Clause, effects: Effects | None, attribute: str
    ) -> int | None:
        reader, scene = self._reader, self._scene
        earlier, later = self._around(measure)
        previous = next((phrase for phrase in earlier if not isinstance(phrase, Measure)), None)
        if isinstance(previous, Noun) and self._is_described(previous, measure, attribute):
            return naming.item_of(reader, previous)
        holder = next((phrase for phrase in later if not isinstance(phrase, Verb | Measure)), None)
        if measure.quantity is None and isinstance(holder, Noun) and holder.link in ("in", "colon"):
            # The grams in a blend are those of its main part.
            whole = naming.item_of(reader, holder)
            weighed = scene.network.attribute(attribute).conserved and scene.told(whole, scene.roles.blend)
            return structure.main_of(scene, whole) if weighed else whole
        lead = takewhile(lambda phrase: not isinstance(phrase, Verb) or phrase is clause.verb, earlier)
        wanted = [n for n in nouns_in(lead) if n.item is not None and any(m.asked for m in n.measures)]
        if wanted and measure.quantity and clause.action in HAVING and not nouns_in(clause.after):
            return naming.item_of(reader, wanted[0])
        if effects and effects.changed is not None:
            return effects.changed
        changed = [event.changed for event in reader.events if event.changed is not None]
        if effects and effects.adjusts and changed and measure.link == "to":
            return changed[-1]
        if effects and effects.made and measure.link != "at":
            return effects.made[0]
        subjects = [noun for noun in nouns_in(clause.subjects) if self._can_own(noun, attribute)]
        if (
            not subjects
            or measure not in clause.after
            or (subjects[0].item is None and clause.action not in HAVING)
        ):
            return None
        nearer = any(noun.item for noun in nouns_in(clause.after[: clause.after.index(measure)]))
        return None if nearer else naming.item_of(reader, subjects[0])

    def _is_described(self, noun: Noun, measure: Measure, attribute: str) -> bool:
        if measure.link not in _DESCRIBING or not self._can_own(noun, attribute):
            return False
        named = measure.link in ("with", TIGHT) and bool(measure.attribute)
        return noun.item is not None or measure.link == "of" or named

    def _can_own(self, noun: Noun, attribute: str) -> bool:
        if noun.item is None:
            return bool(noun.words) and not noun.pronoun
        numeric = attribute and self._scene.network.attribute(attribute).numeric
        wanted = ("material", "container") if numeric else ("thing",)
        return noun.link != "over" and any(self._scene.told(noun.item, kind) for kind in wanted)

    def _in_sentence(self, measure: Measure, attribute: str) -> int | None:
        reader, scene = self._reader, self._scene
        made = scene.distinct(reader.events[-1].made) if reader.events and measure.attribute else ()
        for number in (number for number in reader.references.salient(True)[:1] if number in made):
            return number
        earlier, later = self._around(measure)
        for noun in nouns_in((*earlier, *later)):
            if noun.item is not None and self._can_own(noun, attribute):
                return scene.find(noun.item)
            coming = noun in later and not noun.pronoun and noun not in reader.predicates
            real = noun.identity or noun.concepts or noun.measures
            if coming and real and not (measure.asked and reader.turn.sentences_before):
                return naming.item_of(reader, noun)
        return None

    def _in_memory(self, measure: Measure, attribute: str) -> int:
        reader, scene, references = self._reader, self._scene, self._reader.references
        alone = reader.asks and sum(bool(m.quantity and m.unit) for m in reader.measures) > 1
        recent = references.gap_fillers("owner", alone) or references.salient(alone or not measure.asked)
        nearest = sorted((scene.content(number) or number for number in recent), key=self._is_scenery)
        if scene.network.attribute(attribute).of_process:
            nearest = [n for n in references.salient(True) if scene.is_measured(n)] or nearest
        wanted = ("material",) if attribute else ("material", "probe")

        def admits(number: int) -> bool:
            mixed = scene.told(number, "mixture") or not scene.network.attribute(attribute).share
            return mixed and any(scene.told(number, kind) for kind in wanted)

        # In a word problem, a value that is asked for or brought in alone is one that is still missing.
        missing = (
            attribute
            and reader.turn.sentences_before
            and (measure.asked or measure.quantity and measure.link == "subject")
        )
        blank = [Given(attribute, None)]
        found = next(
            (n for n in nearest if missing and admits(n) and not values.clashes(scene, n, blank, True)), None
        )
        if found is None:
            found = references.first(
                nearest, admits, lambda n: scene.told(n, "material") or scene.told(n, "container")
            )
        if found is None:
            return references.awaited()
        scene.touch(found)
        self._supplied.append(found)
        return found

    def _is_scenery(self, number: int) -> bool:
        scene = self._scene
        said = (scene[other].givens or scene[other].identity for other in scene.connected([number]))
        return bool(scene[number].alias) and not any(said)

    def _is_of_whole(self, measure: Measure, name: str, owner: int) -> bool:
        """Whether a value that was said near a part is the whole's."""
        scene, attribute = self._scene, self._scene.network.attribute(name)
        if attribute.condition or measure.link not in ("subject", "complement", "object"):
            return attribute.condition
        shares = [a for g in scene[owner].givens if (a := scene.network.attribute(g.attribute)).share]
        diluted = bool(shares) and not any(share.by == "volume" for share in shares)
        return (attribute.share and scene.told(owner, scene.roles.medium)) or (
            attribute.approximate and diluted
        )
