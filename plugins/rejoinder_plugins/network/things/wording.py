"""Words every reply from a table of messages, which another language can replace."""

from __future__ import annotations

import re
from collections.abc import Iterable
from pathlib import Path

from rejoinder.phrasing import listed
from rejoinder.reply import Kind
from rejoinder_plugins.network.definition import read_toml
from rejoinder_plugins.network.things.model.knowledge import Network
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.model.units import shortest
from rejoinder_plugins.network.things.model.world import Given

MARKS = frozenset(
    {
        "material",
        "awaited",
        "past",
        "closed",
        "consumed",
        "produced",
        "limiting",
        "excess",
        "remaining",
        "certain",
    }
    | {
        "trace",
        "left_behind",
        "aqueous",
        "wet_gas",
        "affected",
        "presumed",
        "gone",
        "scarcest",
        "rebound",
        "unnamed",
        "goal",
        "changed",
        "spent",
        "surplus",
    }
)
"""Concepts that say what part an item plays, and are no use in naming it."""


_SUFFIXES = {"*": "factor", "+": "increase", ">": "above", "<": "below"}


class Objection(Exception):  # noqa: N818
    """Why a sentence that was understood cannot be accepted."""

    def __init__(self, text: str, kind: Kind = "unknown", certain: bool = True) -> None:
        self.text, self.kind, self.certain = text, kind, certain


class Wording:
    def __init__(self, network: Network, language: str) -> None:
        self._network = network
        definition = network.definition
        self._messages = read_toml(Path(__file__).with_name("messages.toml"))["messages"]
        self._messages |= definition.section("messages")
        self._labels = definition.section("labels")
        self._names: dict[str, str] = {}
        translation = definition.path.with_name(f"messages.{language}.toml")
        if translation.is_file():
            translated = read_toml(translation)
            self._messages |= translated.get("messages", {})
            self._names = translated.get("names", {})

    def say(self, key: str, **arguments: object) -> str:
        return str(self._messages[key]).format(**arguments)

    def sentence(self, key: str, **arguments: object) -> str:
        """Like `say`, with a capital letter unless that would change a formula or a symbol."""
        text = self.say(key, **arguments)
        return text[:1].upper() + text[1:] if re.split(r"[ (]", text, maxsplit=1)[0].islower() else text

    def name(self, name: str) -> str:
        """A concept, an attribute, a verb, a value or a stuff's label."""
        label = str(self._labels.get(name, name.replace("_", " ")))
        return self._names.get(label, label)

    def marker(self, verb: str, marker: str) -> str:
        """A translation may give a case its own word for one verb, under "VERB MARKER"."""
        case = marker or "object"
        return self._names.get(f"{verb} {case}", self._names.get(case, marker))

    def attribute(self, name: str) -> str:
        if key := _SUFFIXES.get(name[-1]):
            return self.say(key, attribute=self.name(name[:-1]))
        return self.name(name)

    def kind(self, concept: str) -> str:
        """A concept as a predicate: "an acid", "soluble"."""
        name = self.name(concept)
        definition = self._network.definition
        if concept not in (*definition.section("nouns"), *definition.section("as_kinds").values()):
            return name
        return self.indefinite(name)

    def indefinite(self, noun: str) -> str:
        return self.say("an" if noun[0] in "aeiou" else "a", noun=noun)

    def listed(self, texts: Iterable[str], connective: str = "and") -> str:
        pattern = self.say(connective, others="{others}", last="{last}")
        return listed(dict.fromkeys(texts), comma=self.say("comma"), pattern=pattern)

    def amount(self, number: str, unit: str) -> str:
        return f"{number}{'' if unit in ('%', '') else ' '}{self._names.get(unit, unit)}"

    def in_base_units(self, value: float, attribute: str) -> str:
        unit = self._network.units.base(self._network.attribute(attribute).measure)
        return self.amount(shortest(value), unit)

    def value(self, given: Given) -> str:
        if isinstance(given.value, float):
            number = self._network.units.from_base(given.value, given.unit) if given.unit else given.value
            return self.amount(shortest(number, max(given.figures, 5)), given.unit)
        return self.name(str(given.value))

    def thing(self, scene: Scene, number: int) -> str:
        item = scene[number]
        compound = scene.linked(number, "compound")
        if item.identity:
            text = self.noun(scene, number)
            if compound is not None:
                return self.say("constituent", part=text, whole=self.thing(scene, compound))
            return self.say("leftover", thing=text) if scene.linked(number, "rest_of") is not None else text
        if item.label:
            return self.say("labelled", noun=self.noun(scene, number), label=item.label)
        return self.say("the", noun=self.noun(scene, number))

    def noun(self, scene: Scene, number: int) -> str:
        item, roles = scene[number], scene.roles
        if item.identity:
            form = scene.network.concepts.inherited(item.concepts, "substance")
            return self.name(form[0] if form else item.identity.label)
        mains = [
            part
            for part in scene.parts(number)
            if scene.told(part, roles.main) and not scene.told(part, "trace")
        ]
        stuffs = [self.name(identity.label) for part in mains if (identity := scene[part].identity)]
        if stuffs and scene.told(number, roles.blend):
            return self.say("blend", stuff=self.listed(stuffs), blend=self.name(roles.blend))
        named = [
            concept for concept in item.concepts if concept not in MARKS and not concept.startswith("not ")
        ]
        narrowest = max(named, key=lambda c: len(scene.network.concepts.lineage(c)), default="material")
        return self.name(item.alias or narrowest)

    def owner(self, scene: Scene, number: int, attribute: str) -> str:
        """How to name the owner of a value, telling an earlier state from the present one."""
        whole = scene.linked(number, "whole")
        if scene.network.attribute(attribute).share and whole is not None and not scene[number].identity:
            number = whole
        text = self.thing(scene, number)
        earlier = any(scene.inverse(number, relation) for relation in ("sources", "before"))
        return self.say("earlier", thing=text) if earlier else text
