"""A definition, compiled: its concepts, attributes, equations and conditions."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import Any, NamedTuple

from rejoinder_plugins.network.definition import Definition
from rejoinder_plugins.network.expert import Expert
from rejoinder_plugins.network.things.model.conditions import Condition, read_condition
from rejoinder_plugins.network.things.model.equations import Equation
from rejoinder_plugins.network.things.model.units import Units
from rejoinder_plugins.network.things.vocabulary import NetworkVocabulary


class Roles(NamedTuple):
    """The domain's own names for the concepts that the engine treats specially."""

    blend: str = "blend"
    main: str = "main_part"
    medium: str = "medium"
    usual_medium: str = ""
    fluid: str = "fluid"
    filling: str = "filling"
    settled: str = "sediment"


class Attribute(NamedTuple):
    """docs/network.md explains the fields."""

    name: str
    measure: str = ""
    numeric: bool = True
    extensive: bool = False
    conserved: bool = False
    condition: bool = False
    intrinsic: bool = False
    approximate: bool = False
    share: bool = False
    of_main: bool = False
    of_process: bool = False
    of_output: bool = False
    usual_in: str = ""
    varies_with: str = ""
    smallest: bool = False
    idle: bool = False
    askable: bool = True
    basis: float = 0.0
    by: str = ""
    marked_by: str = ""
    implies: str = ""
    stands_for: tuple[str, ...] = ()
    any_will_do: bool = False
    in_compound: str = ""
    loosely: tuple[str, ...] = ()
    shown: tuple[str, ...] = ()
    within: float = 0.0
    also_in: str = ""
    decimals: int = 0
    least: float = 0.0
    most: float = float("inf")
    too_low: str = "too_low"


class Network:
    def __init__(self, definition: Definition, vocabulary: NetworkVocabulary, expert: Expert) -> None:
        self.definition, self.expert = definition, expert
        self.concepts, self.verbs = definition.concepts, definition.verbs
        self.measure = vocabulary.measure
        self.units = Units(definition.section("units"), definition.section("unit_names"), vocabulary.measure)
        self._measures = definition.section("measures")
        self.by_unit: dict[str, str] = definition.section("attribute_of_unit")
        self.usual_units: list[str] = definition.section("replies").get("usual_units", [])
        self.listed_kinds: list[str] = definition.section("replies").get("listed_kinds", [])
        self._equations: dict[str, Equation] = {}
        self._kinds_of: dict[str, frozenset[str]] = {}
        try:
            self.roles = Roles(**definition.section("roles"))
            self._attributes = {
                name: Attribute(name, **_frozen(fields))
                for name, fields in definition.section("attributes").items()
            }
        except TypeError as cause:
            raise definition.fault(f"a role or attribute has an unknown field: {cause}") from None

    def attribute(self, name: str) -> Attribute:
        return self._attributes.get(name) or Attribute(name, askable=False)

    def attributes(self) -> Iterable[Attribute]:
        return self._attributes.values()

    def has_attribute(self, name: str) -> bool:
        return name in self._attributes

    def equation(self, text: str) -> Equation:
        if text not in self._equations:
            try:
                self._equations[text] = Equation(text, self.definition.section("constants"))
            except (SyntaxError, ValueError) as cause:
                raise self.definition.fault(f'the equation "{text}" cannot be read: {cause}') from None
        return self._equations[text]

    def condition(self, text: str) -> Condition:
        try:
            return read_condition(text)
        except ValueError:
            raise self.definition.fault(f'the condition "{text}" cannot be read') from None

    @cached_property
    def definitions(self) -> tuple[tuple[str, frozenset[str], tuple[Condition, ...]], ...]:
        """The concepts that conditions can identify a thing with, each with its parents and those."""
        defined = (concept for concept in self.concepts.all() if concept.when)
        return tuple((c.name, frozenset(c.parents), tuple(map(self.condition, c.when))) for c in defined)

    @cached_property
    def guessable(self) -> tuple[str, ...]:
        return tuple(concept.name for concept in self.concepts.all() if concept.likely_when)

    def is_a(self, concepts: Iterable[str], kind: str) -> bool:
        return not self._narrower(kind).isdisjoint(concepts)

    def _narrower(self, kind: str) -> frozenset[str]:
        if kind not in self._kinds_of:
            names = (concept.name for concept in self.concepts.all())
            self._kinds_of[kind] = frozenset({kind, *(n for n in names if kind in self.concepts.lineage(n))})
        return self._kinds_of[kind]

    def is_apparatus(self, concepts: list[str]) -> bool:
        return self.is_a(concepts, "apparatus")

    def counts(self, unit: str) -> bool:
        """Whether a unit counts things one by one."""
        return self.units.is_pure_number(unit) and self.attribute(self.measure(unit)).extensive

    def meanings(self, word: str, unit: str | None = None) -> list[str]:
        """The attributes that an attribute word, or a unit alone, may stand for, likeliest first."""
        measure = None if unit is None else self.measure(unit)
        if not word:
            return [self._measures.get(measure or "", {}).get("attribute", measure)] if unit else []
        attribute = self.attribute(word)
        options = attribute.stands_for or (word,)
        if measure is None:
            return list(options)
        fitting = (self.attribute(name) for name in (*options, *attribute.loosely))
        return [a.name for a in fitting if a.numeric and (a.measure == measure or not (a.measure or unit))]

    def marked(self, name: str, cue: str) -> str:
        """The attribute that a cue such as "theoretical" turns another into, if there is one."""
        measure = self.attribute(name).measure
        return next((a.name for a in self.attributes() if (a.measure, a.marked_by) == (measure, cue)), "")

    def before_noun(self, unit: str) -> str:
        """The attribute that a unit gives when it describes a noun, as in "a 5 g/L solution"."""
        return str(self._measures.get(self.measure(unit), {}).get("before_noun", ""))

    def fits(self, word: str, unit: str) -> bool:
        return bool(self.meanings(word, unit)) and self.has_attribute(word)

    def is_extensive(self, word: str, unit: str) -> bool:
        return any(
            self.attribute(name).extensive
            for name in self.meanings(word, unit or None)[:1] or self.meanings("", unit)
        )


def _frozen(fields: dict[str, Any]) -> dict[str, Any]:
    return {name: tuple(value) if isinstance(value, list) else value for name, value in fields.items()}
