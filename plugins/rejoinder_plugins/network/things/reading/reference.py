"""Finds the item that a noun phrase stands for, on the stacks of the dialogue's memory, or makes one."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from rejoinder.memory import Mention, Trap
from rejoinder.turn import Candidate, Turn
from rejoinder_plugins.network.things.model import containment, processes, structure
from rejoinder_plugins.network.things.model.classify import is_a, kinds
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.phrases import Noun
from rejoinder_plugins.network.things.wording import Wording

OWNER_TRAP = "owner"
_ALSO_CALLED = {"sample": "material", "residue": "left_behind"}
"""A noun, and the concept whose members it may stand for too."""
_TOLD_BY_EVENTS = ("produced", "part", "limiting", "consumed", "residue", "filtrate")


class References:
    def __init__(self, scene: Scene, turn: Turn, words: Wording) -> None:
        self.scene, self.turn, self.words = scene, turn, words
        self.in_sentence: list[int] = []
        """The items of this sentence, oldest first, before they reach the noun stack."""

    def mention(self, number: int, role: str, prominence: int) -> Mention:
        scene = self.scene
        found = kinds(scene, number)
        concept = scene[number].concepts[-1]
        return Mention(
            self.words.noun(scene, number),
            scene.find(number),
            concept,
            frozenset(found),
            role,
            prominence,
            gender="neuter",
        )

    def salient(self, this_line: bool = False) -> list[int]:
        return self._live(self.turn.candidates(), this_line)

    def gap_fillers(self, role: str, this_line: bool = False) -> list[int]:
        return self._live(self.turn.candidates(gap=role), this_line)

    def _live(self, candidates: Iterable[Candidate], this_line: bool) -> list[int]:
        scene = self.scene
        numbers = scene.distinct(candidate.mention.referent for candidate in candidates)
        return [
            n for n in numbers if not scene.told(n, "gone") and (not this_line or scene[n].line == scene.line)
        ]

    def as_they_are(self, numbers: Iterable[int]) -> list[int]:
        """What each item has become, or is now part of."""
        return [self.scene.top(processes.present_form(self.scene, number)) for number in numbers]

    def first(self, candidates: Iterable[int], *tests: Callable[[int], bool]) -> int | None:
        """The first candidate that passes the first test, or failing that the next."""
        present = self.as_they_are(candidates)
        return next((number for test in tests for number in present if test(number)), None)

    def awaited(self) -> int:
        """A stand-in for a thing that has not been named yet. A trap waits for it."""
        scene, traps = self.scene, self.turn.memory.traps
        waiting = scene.distinct(
            t.payload for t in traps if t.purpose == OWNER_TRAP and t.domain == self.turn.domain
        )
        for number in (number for number in waiting if scene.told(number, "awaited")):
            return number
        number = scene.new("material", "awaited")
        self.turn.set_trap(Trap(self.words.say("open_owner"), OWNER_TRAP, frozenset({"material"}), number))
        return number

    def settle(self, trap: Trap, mention: Mention) -> bool:
        scene = self.scene
        if trap.payload not in scene or not scene.told(trap.payload, "awaited"):
            return True
        waiting, named = scene.find(trap.payload), scene.top(mention.referent)
        asked = [given for given in scene[waiting].givens if given.value is None]
        if named in scene.connected([waiting]) or scene.told(named, "awaited"):
            return False
        scene.forget(waiting, *(given.attribute for given in asked))
        if scene.told(waiting, "changed") and not scene.compatible(waiting, named):
            structure.change(trial := scene.copy(), named)
            if trial.compatible(waiting, named):
                scene.adopt(trial)
        settled = scene.compatible(waiting, named)
        if settled:
            scene.unify(waiting, named)
            containment.settle_waiting(scene)
        for given in asked:
            scene.give(waiting, given)
        return settled

    def resolve(self, noun: Noun, fresh: int, wanted: Iterable[str], reaches_back: bool) -> int:
        """The known item that the description `fresh` is of, or else `fresh` itself."""
        scene = self.scene
        measured = scene.is_measured(fresh)
        this_line = not (noun.definite or reaches_back)
        own = scene.connected([fresh])
        candidates = [
            number
            for number in self._associates([*reversed(self.in_sentence), *self.salient(this_line)])
            if number not in own and not scene.told(number, "awaited")
        ]
        matches = [m for number in candidates if (m := self._match(noun, fresh, number)) is not None]
        if not matches and noun.definite:
            matches = [number for number in candidates if self._could_be(noun, fresh, number)]
        names = list(wanted)

        def has_answer(number: int) -> bool:
            if scene[number].line != scene.line:
                return False
            owners = (number, *scene.parts(number), *scene.inverse(number, "place"))
            return any(scene.value(owner, name) is not None for owner in owners for name in names)

        def lacks_share(number: int) -> bool:
            return self._shares(fresh) and not self._shares(number)

        def is_original(number: int) -> bool:
            """In a word problem, "the sample" is the one that was weighed, whatever has become of it."""
            named = bool(noun.concepts) and set(noun.concepts) <= set(scene[number].concepts)
            weighed = scene.is_measured_itself(number) and not scene.told(number, scene.roles.blend)
            return named and weighed and scene[number].line == scene.line and noun.link == "in"

        ranked = sorted(
            matches, key=lambda n: (has_answer(n), lacks_share(n) and noun.definite, not is_original(n))
        )
        for match in ranked:
            if not noun.definite and (
                has_answer(match) or (measured and scene.is_measured(match, or_asked=True))
            ):
                continue
            in_background = scene.linked(match, "whole") is not None and not any(
                scene[n].givens for n in scene.connected([match])
            )
            if in_background and measured and not noun.definite and match not in self.in_sentence:
                continue
            if (found := self._identify(noun, fresh, match, measured)) is not None:
                return found
        return fresh

    def _shares(self, number: int) -> bool:
        scene = self.scene
        givens = (given for each in (number, *scene.parts(number)) for given in scene[each].givens)
        return any(
            given.value is not None and scene.network.attribute(given.attribute).share for given in givens
        )

    def _identify(self, noun: Noun, fresh: int, match: int, measured: bool) -> int | None:
        scene = self.scene
        if noun.has("earlier") and (before := scene.linked(match, "before")) is not None:
            match = before
        trial = scene.copy()
        if trial[fresh].identity and not trial[match].identity and trial.told(match, "mixture"):
            structure.main_of(trial, fresh)
        elif trial.told(fresh, "mixture") and trial[match].identity:
            structure.main_of(trial, match, impure=not trial.told(fresh, trial.roles.blend))
        for concept in noun.concepts:
            if concept in kinds(scene, match) and concept != "mixture" and not trial.parts(fresh):
                trial.untell(fresh, concept)
        if trial[fresh].concepts == ("material",) and not trial.told(match, "material"):
            trial.update(fresh, concepts=trial[match].concepts)
        made = bool(trial.parts(match)) and trial.is_measured(match)
        if measured and noun.definite and (made or not trial.compatible(fresh, match)):
            if not (trial.parts(match) or trial.is_measured(match)):
                return None
            if not (trial.compatible(fresh, match) and trial.given(match, "volume")):
                match = structure.portion(trial, match)
        if not trial.compatible(fresh, match):
            return None
        scene.adopt(trial)
        scene.touch(number := scene.unify(match, fresh))
        return number

    def _associates(self, numbers: Iterable[int]) -> Iterator[int]:
        """The items as they now are, then their parts and contents, and last what they were before."""
        scene = self.scene
        mentioned = scene.distinct(numbers)
        found = list(scene.distinct(processes.present_form(scene, number) for number in mentioned))
        for number in found:
            near = (*scene.parts(number), *scene.inverse(number, "place"), *scene.inverse(number, "under"))
            above = (scene.linked(number, "whole"), scene.linked(number, "place"))
            found += [
                n for n in scene.distinct((*near, *above)) if n not in found and not scene.told(n, "trace")
            ]
        this_line = [
            n for n in mentioned if scene[n].line == scene.line and scene.is_measured(n, or_asked=True)
        ]
        spent = [leaf for number in mentioned for leaf in (number, *scene.parts(number))]
        spent.sort(key=lambda number: scene.told(number, "trace"))
        yield from (
            n for n in dict.fromkeys((*found, *this_line, *spent)) if scene.linked(n, "compound") is None
        )

    def _match(self, noun: Noun, fresh: int, number: int) -> int | None:
        """The item, or the mixture that goes by its name, if the noun's own words describe it."""
        scene = self.scene
        item, stuff = scene[number], scene.stuff(fresh)
        if noun.identity is None and noun.words and stuff is None:
            if not set(noun.words[-1:]) & set(item.alias.split()) and not (noun.concepts and noun.definite):
                return None
        elif not (noun.concepts or stuff):
            return None
        if noun.link == "than" and number in self.in_sentence:
            return None
        if stuff and (theirs := scene.stuff(number)) and theirs.key != stuff.key:
            return None
        if (
            stuff
            and not scene.stuff(number)
            and not (noun.definite and scene.told(number, "mixture") and scene.parts(fresh))
        ):
            return None
        found = kinds(scene, number)
        narrowing = self._is_supposed(number)
        for concept in noun.concepts:
            lineage = scene.network.concepts.lineage(concept)
            narrower = narrowing and any(told in lineage[1:] and told != "material" for told in item.concepts)
            named = stuff is not None and not scene.network.concepts.rivals(concept).intersection(
                item.concepts
            )
            loosely = _ALSO_CALLED.get(concept) in found
            if not (concept in found or narrower or named or loosely):
                return None
        if not (noun.definite or stuff or noun.determiner == ""):
            return number if narrowing or self._shares(fresh) else None
        if stuff is None or scene.parts(fresh):
            restated = noun.link in ("and", "with", "named", "pause") and not (
                noun.concepts or scene.is_measured(fresh)
            )
            return (
                number
                if item.identity is None or not scene.told(fresh, "mixture") or noun.definite or restated
                else None
            )
        return self._by_name(noun, fresh, number)

    def _by_name(self, noun: Noun, fresh: int, number: int) -> int | None:
        """A mixture that was called by the name of its main part goes by it, except to be weighed."""
        scene, network = self.scene, self.scene.network
        named = [name for m in noun.measures for name in network.meanings(m.attribute, m.unit or None)[:1]]
        weighed = any(
            network.attribute(name).conserved or network.attribute(name).intrinsic for name in named
        )
        main = scene.main_part(number)
        # A liquid that is measured out by volume has a density of its own.
        weighed |= any(network.attribute(g.attribute).by == "volume" for g in scene[main or number].givens)
        if main is None:
            whole = scene.linked(number, "whole")
            goes_by_it = whole is not None and scene[whole].alias == (noun.identity and noun.identity.label)
            return whole if goes_by_it and not weighed else number
        identity = scene[main].identity
        return number if not weighed and identity and scene[number].alias == identity.label else main

    def _is_supposed(self, number: int) -> bool:
        supposed = self.scene.distinct(mention.referent for mention in self.turn.memory.hypothetical)
        return number in supposed

    def _could_be(self, noun: Noun, fresh: int, number: int) -> bool:
        """A definite phrase may give a new name to something in the same problem: "the stone", "the gas"."""
        scene = self.scene
        if scene.stuff(fresh) or not scene.told(fresh, "material") or not scene.told(number, "material"):
            return False
        if scene.linked(number, "whole") is not None or (noun.words and scene[number].line != scene.line):
            return False
        if noun.words and self._shares(fresh):
            return False
        if noun.words and not (noun.measures or noun.link in ("of", "in", "subject")):
            return False
        if any(scene.told(fresh, concept) for concept in _TOLD_BY_EVENTS):
            return False
        rivals = {rival for concept in noun.concepts for rival in scene.network.concepts.rivals(concept)}
        if scene[number].line == scene.line:
            # A compound that was given by its parts has been taken for a mixture of them.
            rivals.discard("mixture")
        plain = scene[number].identity is None or not noun.concepts or is_a(scene, number, "aqueous")
        return (
            plain
            and rivals.isdisjoint(kinds(scene, number))
            and bool(scene[number].givens or scene.parts(number))
        )
