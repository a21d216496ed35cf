"""The generalisation hierarchy: concepts with several parents, inherited values, and disjoint sets."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple


class Concept(NamedTuple):
    name: str
    parents: tuple[str, ...] = ()
    values: Mapping[str, Any] = {}
    when: tuple[str, ...] = ()
    """Defining conditions (SELF). Any one identifies a thing with the concept, and then all hold of it."""
    likely_when: tuple[str, ...] = ()
    """Conditions that identify a thing with the concept, unless something else rules that out."""
    holds: tuple[str, ...] = ()
    """Conditions that are true of every member, but do not define the concept."""
    equations: tuple[str, ...] = ()
    presumed: tuple[str, ...] = ()
    """Equations to fall back on. A reply that needs one says so."""
    replaces: tuple[str, ...] = ()
    """Inherited equations that do not hold of this concept."""
    disjoint: tuple[tuple[str, ...], ...] = ()
    """Sets of narrower concepts. A member of this concept belongs to exactly one of each set."""
    exclusive: tuple[tuple[str, ...], ...] = ()
    """Sets of narrower concepts. A member of this concept belongs to at most one of each set."""


class Concepts:
    def __init__(self, declared: Mapping[str, Mapping[str, Any]]) -> None:
        self._concepts = {name: _concept(name, fields) for name, fields in declared.items()}
        self._lineages: dict[str, tuple[str, ...]] = {}
        self._rivals: dict[str, set[str]] = {}
        self._all_rivals: dict[str, frozenset[str]] = {}
        self._valued = {attribute for concept in self._concepts.values() for attribute in concept.values}
        for concept in self._concepts.values():
            sets = (*concept.disjoint, *concept.exclusive)
            for other in (*concept.parents, *(member for members in sets for member in members)):
                if other not in self._concepts:
                    raise ValueError(f'"{concept.name}" refers to the undeclared concept "{other}"')
            for members in sets:
                for member in members:
                    self._rivals.setdefault(member, set()).update(set(members) - {member})

    def __contains__(self, name: str) -> bool:
        return name in self._concepts

    def __getitem__(self, name: str) -> Concept:
        return self._concepts.get(name) or Concept(name)

    def all(self) -> Iterable[Concept]:
        return self._concepts.values()

    def lineage(self, name: str) -> tuple[str, ...]:
        """The concept and all broader ones, each before its own parents, so that an override comes first."""
        if name not in self._lineages:
            self._lineages[name] = ()
            above = [other for parent in self[name].parents for other in self.lineage(parent)]
            self._lineages[name] = (name, *reversed(dict.fromkeys(reversed(above))))
        return self._lineages[name]

    def inherited(self, names: Iterable[str], attribute: str) -> tuple[str, Any] | None:
        """The narrowest of the concepts or their ancestors that has a value, and that value."""
        if attribute not in self._valued:
            return None
        having = [c for name in names for c in self.lineage(name) if attribute in self[c].values]
        for concept in having:
            if not any(other != concept and concept in self.lineage(other) for other in having):
                return concept, self[concept].values[attribute]
        return None

    def rivals(self, name: str) -> frozenset[str]:
        """The concepts that a disjoint set keeps apart from this one or from a broader one."""
        if name not in self._all_rivals:
            self._all_rivals[name] = frozenset().union(*(self._rivals.get(c, ()) for c in self.lineage(name)))
        return self._all_rivals[name]

    def clash(self, first: str, second: str) -> tuple[str, str] | None:
        """The members of a disjoint set that keep the two concepts apart, if there are any."""
        theirs = self.lineage(second)
        pairs = ((a, b) for a in self.lineage(first) for b in theirs if b in self._rivals.get(a, ()))
        return next(pairs, None)

    def eliminate(self, kinds: Iterable[str], ruled_out: Iterable[str]) -> list[str]:
        """What a member of `kinds` must also be, because the rest of a disjoint set is ruled out."""
        excluded = set(ruled_out)
        above = dict.fromkeys(concept for kind in kinds for concept in self.lineage(kind))
        left = ([m for m in members if m not in excluded] for c in above for members in self[c].disjoint)
        return [members[0] for members in left if len(members) == 1 and members[0] not in above]


def _concept(name: str, fields: Mapping[str, Any]) -> Concept:
    if strange := sorted(set(fields) - set(Concept._fields[1:])):
        raise ValueError(f'the concept "{name}" has the unknown field "{strange[0]}"')
    return Concept(name, **{field: _frozen(value) for field, value in fields.items()})


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value
