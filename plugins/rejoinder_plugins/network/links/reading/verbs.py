"""Translates a verb and its cases into a link, or through a frame into an event."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from rejoinder.meanings import ANY, GAP, Case, Comparison, Event, Kinds, Quality, Thing, walk
from rejoinder.words import Frame
from rejoinder_plugins.network.links.logic.claims import HAVE, IN, OBJECT, SUBJECT, Term, claim, is_variable
from rejoinder_plugins.network.links.logic.effects import framed, is_complete
from rejoinder_plugins.network.links.logic.formulas import TRUE, Either, Formula, Unsupported
from rejoinder_plugins.network.links.reading.descriptions import Descriptions
from rejoinder_plugins.network.links.reading.nouns import Nouns, Position
from rejoinder_plugins.network.links.reading.scene import Scene

CIRCUMSTANCES = {"place": ("in", "at", "on", "to", "near", "under"), "time": ("time", "on", "in", "at")}
MODALS = {"could": "can", "may": "might", "would": "might"}
ODD_MANNER, TWO_OBJECTS, OBJECT_AFTER_PURPOSE, NEW_INFINITIVE = -0.5, -1.0, -2.0, -1.5


class Verbs:
    def __init__(self, scene: Scene, nouns: Nouns, descriptions: Descriptions) -> None:
        self._scene, self._schema = scene, scene.notebook.schema
        self._nouns, self._describe = nouns, descriptions

    def predicate(self, event: Event, leader: Term, particular: bool, general_subject: bool) -> Formula:
        """What an event says of the term in its first case. Its negation is left to the caller."""
        if event.concept == "do" or (event.concept == HAVE and event.filler(OBJECT) is None):
            raise Unsupported()
        roles = [case.role for case in event.cases]
        self._scene.doubt += OBJECT_AFTER_PURPOSE * (
            "purpose" in roles and roles[-1] == OBJECT and event.cases[-1].filler != GAP
        )
        verb = event.concept
        if verb != HAVE and verb not in self._schema.frames and verb not in self._schema.ways:
            verb = self._scene.word(event, "verb")
        if (kinship := self._kinship(event, leader)) is not None:
            return kinship
        if len(event.cases) == 2 and isinstance(comparison := event.cases[1].filler, Comparison):
            return self._describe.comparison(comparison, leader, verb)
        relation = self._schema.aliases.get(verb, (verb, False))[0]
        general = self._schema.link(relation).general and not particular
        concrete = relation == HAVE or event.tense == "past" or event.progressive or event.perfect

        def fill(cases: Sequence[Case], roles: dict[str, Term]) -> Formula:
            if not cases:
                return self._claim(event, verb, roles)
            case, role = cases[0], self._role(cases[0], roles)
            if (word := self._literal(case)) is not None:
                return fill(cases[1:], {**roles, role: word})
            kinds = self.slot_kinds(event, case.role) or (
                frozenset({"portable"}) if relation == HAVE else ANY
            )
            position = Position(
                general=general,
                a_is_general=general and general_subject,
                concrete=concrete and not general,
                denied=event.negated,
                kinds=kinds,
                others=tuple(roles.values()),
            )
            return self._nouns.read(
                case.filler, position, lambda term: fill(cases[1:], {**roles, role: term})
            )

        return fill(event.cases[1:], {event.cases[0].role: leader})

    def has_effects(self, event: Event) -> bool:
        return any(self._schema.events[frame.concept].effects for frame in self._frames(event))

    def slot_kinds(self, event: Event, marker: str) -> Kinds:
        slots = (slot for frame in self._frames(event) for slot in frame.slots if marker in slot.markers)
        return ANY.union(*(slot.kinds for slot in slots))

    def _frames(self, event: Event) -> list[Frame]:
        return [*self._schema.frames.get(event.concept, ()), *self._schema.ways.get(event.concept, ())]

    def _kinship(self, event: Event, leader: Term) -> Formula | None:
        """To have a sister is for there to be a sister of yours."""
        relative = event.filler(OBJECT)
        if event.concept != HAVE or len(event.cases) != 2 or not isinstance(relative, Thing):
            return None
        if relative.form != "noun" or "relation" not in self._schema.noun_kinds(relative.concept):
            return None
        owner = Thing(form="pronoun")
        self._nouns.bound[id(owner)] = leader
        try:
            return self._nouns.read(relative.modified(Case("of", owner)), Position(), lambda _: TRUE)
        finally:
            del self._nouns.bound[id(owner)]

    def _role(self, case: Case, roles: Mapping[str, Term]) -> str:
        role = case.role
        if role == "manner" and isinstance(case.filler, Quality):
            role = "time" if case.filler.concept in self._schema.times else role
        if case.negated or role in roles or role in ("complement", "than", "and", "degree", "reason"):
            raise Unsupported()
        return role

    def _literal(self, case: Case) -> Term | None:
        """A manner or a purpose is kept as its words."""
        if isinstance(case.filler, Quality):
            self._scene.doubt += ODD_MANNER * (not case.filler.word.endswith("ly") and not case.filler.known)
            return self._nouns.value(case.filler.word.lower())
        if case.role != "purpose":
            return None
        if any(part == GAP for part in walk(case.filler)):
            raise Unsupported()
        self._scene.doubt += NEW_INFINITIVE * (not getattr(case.filler, "known", True))
        words = ["to"]
        for part in walk(case.filler):
            if isinstance(part, Case) and part.role not in (
                SUBJECT,
                OBJECT,
                "recipient",
                "complement",
                "manner",
            ):
                words.append(part.role)
            elif isinstance(part, Thing | Event | Quality):
                words += [getattr(part, "determiner", ""), "not" * getattr(part, "negated", False), part.word]
        return self._nouns.value(" ".join(filter(None, words)))

    def _claim(self, event: Event, verb: str, roles: dict[str, Term]) -> Formula:
        if event.passive and Case("recipient", GAP) in event.cases and OBJECT in roles:
            # In "What was Mary given?", it is Mary who receives.
            roles = {**roles, OBJECT: roles["recipient"], "recipient": roles[OBJECT]}
        if "at" in roles and IN not in roles and "place" in self._scene.kinds(roles["at"]):
            roles = _renamed(roles, "at", IN)
        for circumstance, markers in CIRCUMSTANCES.items():
            if is_variable(roles.get(circumstance, "")):
                variants = (
                    _renamed(roles, circumstance, m) for m in markers if m == circumstance or m not in roles
                )
                options = dict.fromkeys(self._framed(event, verb, variant) for variant in variants)
                return Either(tuple(options), spoken=False)
        return self._framed(event, verb, roles)

    def _framed(self, event: Event, verb: str, roles: dict[str, Term]) -> Formula:
        scene, past = self._scene, event.tense == "past" or event.perfect
        mood = "will" if event.tense == "future" else MODALS.get(event.modal, event.modal)
        timeless = any(self._schema.aliases.get(f"{verb} {m}", ("",))[0].startswith("more ") for m in roles)
        if mood and not timeless:
            return claim(f"{mood} {verb}", roles)
        match = framed(self._schema.frames.get(verb, ()), roles, scene.notebook, scene.kinds)
        if match is None:
            return self._plain(event, verb, roles, past)
        happening = claim(match[0].concept, match[1], past=past)
        if is_complete(*match) or verb == happening.relation:
            return happening
        # To pass an exam is not to give it, but "Who passed the ball?" need not say to whom.
        plain = self._plain(event, verb, roles, past)
        return Either((plain, happening), spoken=False) if scene.asking else plain

    def _plain(self, event: Event, verb: str, roles: dict[str, Term], past: bool) -> Formula:
        if "recipient" in roles:
            self._scene.doubt += TWO_OBJECTS * (verb not in self._schema.ways)
            roles = _renamed(roles, "recipient", "to")
        if roles.keys() == {SUBJECT, "purpose"} and not self._frames(event):
            roles = _renamed(roles, "purpose", OBJECT)
        for marker in list(roles):
            if f"{verb} {marker}" in self._schema.aliases and OBJECT not in roles:
                verb, roles = f"{verb} {marker}", _renamed(roles, marker, OBJECT)
        if event.passive and roles.keys() == {OBJECT, "to"} and self._schema.link(verb).symmetric:
            roles = {SUBJECT: roles[OBJECT], OBJECT: roles["to"]}
        if roles.keys() != {SUBJECT, OBJECT}:
            return claim(verb, roles, past=past)
        return replace(self._describe.linked(verb, roles[SUBJECT], roles[OBJECT]), past=past)


def _renamed(roles: Mapping[str, Term], old: str, new: str) -> dict[str, Term]:
    return {new if role == old else role: term for role, term in roles.items()}
