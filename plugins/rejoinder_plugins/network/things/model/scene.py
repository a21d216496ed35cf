"""A working copy of the world: its items, their links and their values."""

from __future__ import annotations

import copy
import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from rejoinder_plugins.network.expert import Identity
from rejoinder_plugins.network.things.model.knowledge import Network
from rejoinder_plugins.network.things.model.world import Given, Happening, Item, World

ITEMS_KEPT, HAPPENINGS_KEPT = 120, 40
_SINGLE_LINKS = ("whole", "compound", "place", "before", "used_by", "made_by")
_DISTINCT_BY = ("whole", "compound", "before", "sources", "poured", "bulk", "rest_of")


class Scene:
    def __init__(self, network: Network, world: World, line: int) -> None:
        self.network, self.roles, self.line = network, network.roles, line
        self.items = {item.number: item for item in world.items}
        self.world = world
        if world.line != line:
            self.note(
                line=line, earlier_line=world.line, loose_ends=(), figures=0, decimals=0, combination=""
            )
        self.named: list[int] = []
        """The items that the answer names."""
        self.known_kinds: dict[tuple[int, int], Any] = {}
        """A cache for `classify`, emptied by every change."""

    def copy(self) -> Scene:
        twin = copy.copy(self)
        twin.items, twin.known_kinds = dict(self.items), {}
        return twin

    def adopt(self, other: Scene) -> None:
        self.items, self.world, self.known_kinds = other.items, other.world, {}

    def continue_line(self) -> None:
        """Treat this line as more of the one before, whose question it returns to."""
        self.line = self.world.earlier_line
        self.note(line=self.line)

    def frozen(self) -> World:
        kept = sorted(self.items.values(), key=lambda item: (item.line, item.number))[-ITEMS_KEPT:]
        numbers = {item.number for item in kept}
        items = (
            replace(item, links=tuple(link for link in item.links if link[1] in numbers))
            for item in sorted(kept, key=lambda item: item.number)
        )
        happenings = (h for h in self.world.happenings if all(self.find(n) in numbers for _, n in h.cases))
        return replace(
            self.world,
            items=tuple(items),
            merged=tuple(pair for pair in self.world.merged if self.find(pair[1]) in numbers),
            happenings=tuple(happenings)[-HAPPENINGS_KEPT:],
        )

    def note(self, **changes: Any) -> None:
        self.world = replace(self.world, **changes)

    def record(self, happening: Happening) -> None:
        self.note(happenings=(*self.world.happenings, replace(happening, line=self.line)))

    # Items

    def find(self, number: int) -> int:
        while number not in self.items and (later := dict(self.world.merged).get(number)) is not None:
            number = later
        return number

    def __contains__(self, number: int) -> bool:
        return self.find(number) in self.items

    def __getitem__(self, number: int) -> Item:
        return self.items.get(number) or self.items[self.find(number)]

    def new(self, *concepts: str, identity: Identity | None = None, alias: str = "") -> int:
        self.note(count=self.world.count + 1)
        number, kinds = self.world.count, (*concepts, *(identity.kinds if identity else ()))
        self.items[number] = Item(
            number, kinds or ("material",), identity, alias, line=self.line, problem=self.world.problem
        )
        return number

    def update(self, number: int, **changes: Any) -> None:
        item = self[number]
        self.items[item.number] = replace(item, **changes)
        self.known_kinds.clear()

    def touch(self, number: int) -> None:
        """Bring an item, with its parts, into the current line and problem."""
        for each in (number, *self.inverse(number, "whole"), *self.inverse(number, "place")):
            self.update(each, line=self.line, problem=self.world.problem)

    def told(self, number: int, concept: str) -> bool:
        return self.network.is_a(self[number].concepts, concept)

    def tell(self, number: int, concept: str) -> None:
        """Put an item in a concept, and take it out of any that rules that out."""
        kept = (c for c in self[number].concepts if not self.network.concepts.clash(c, concept))
        self.update(number, concepts=tuple(dict.fromkeys((*kept, concept))))

    def untell(self, number: int, *concepts: str) -> None:
        kept = tuple(concept for concept in self[number].concepts if concept not in concepts)
        self.update(number, concepts=kept or ("material",))

    # Links

    def link(self, number: int, relation: str, target: int) -> None:
        if relation in _SINGLE_LINKS:
            self.unlink(number, relation)
        self.update(number, links=tuple(dict.fromkeys((*self[number].links, (relation, self.find(target))))))

    def unlink(self, number: int, *relations: str) -> None:
        self.update(number, links=tuple(link for link in self[number].links if link[0] not in relations))

    def linked(self, number: int, relation: str) -> int | None:
        return next((target for name, target in self[number].links if name == relation), None)

    def inverse(self, number: int, relation: str) -> list[int]:
        link = (relation, self.find(number))
        return [item.number for item in self.items.values() if link in item.links]

    def parts(self, number: int) -> list[int]:
        return [part for part in self.inverse(number, "whole") if self.linked(part, "compound") is None]

    def main_part(self, number: int) -> int | None:
        return next((part for part in self.parts(number) if self.told(part, self.roles.main)), None)

    def medium(self, number: int) -> int | None:
        return next((part for part in self.parts(number) if self.told(part, self.roles.medium)), None)

    def top(self, number: int) -> int:
        """The outermost whole that an item is part of."""
        seen = {number := self.find(number)}
        while (whole := self.linked(number, "whole")) is not None and whole not in seen:
            seen.add(number := whole)
        return number

    def leaves(self, number: int) -> list[int]:
        parts = self.parts(number)
        return [leaf for part in parts for leaf in self.leaves(part)] if parts else [self.find(number)]

    def content(self, container: int) -> int | None:
        return next((n for n in reversed(self.inverse(container, "place")) if self.told(n, "material")), None)

    def stuff(self, number: int) -> Identity | None:
        """What an item is, or what its main part is."""
        main = self.main_part(number)
        return self[number].identity or (None if main is None else self[main].identity)

    def connected(self, numbers: Iterable[int]) -> list[int]:
        """The items, and all that any chain of links joins to them."""
        neighbours: dict[int, list[int]] = {number: [] for number in self.items}
        for item in self.items.values():
            for _, target in item.links:
                neighbours[item.number].append(target)
                neighbours[target].append(item.number)
        found = list(dict.fromkeys(map(self.find, numbers)))
        for number in found:
            found += [other for other in dict.fromkeys(neighbours[number]) if other not in found]
        return found

    # Values

    def given(self, number: int, attribute: str) -> Given | None:
        return next((given for given in self[number].givens if given.attribute == attribute), None)

    def value(self, number: int, attribute: str) -> float | str | None:
        given = self.given(number, attribute)
        return given.value if given else None

    def give(self, number: int, given: Given) -> None:
        self.forget(number, given.attribute)
        self.update(number, givens=(*self[number].givens, given))

    def forget(self, number: int, *attributes: str) -> None:
        self.update(number, givens=tuple(g for g in self[number].givens if g.attribute not in attributes))

    def asked(self) -> list[tuple[int, Given]]:
        return [(item.number, g) for item in self.items.values() for g in item.givens if g.value is None]

    def is_measured(self, number: int, or_asked: bool = False) -> bool:
        """Whether it has been said how much of an item there is."""
        return any(
            self.network.attribute(given.attribute).extensive and (or_asked or given.value is not None)
            for each in (number, *self.parts(number))
            for given in self[each].givens
        )

    def is_measured_itself(self, number: int) -> bool:
        return any(self.network.attribute(g.attribute).conserved and g.value for g in self[number].givens)

    # Finding that two items are one

    def compatible(self, first: int, second: int) -> bool:
        one, other = self[first], self[second]
        if one.number == other.number:
            return True
        if one.identity and other.identity and one.identity.key != other.identity.key:
            return False
        for a, b in ((one, other), (other, one)):
            if (
                "unnamed" in a.concepts
                and not a.identity
                and b.identity
                and a.alias.split()[-1] not in b.alias.split()
            ):
                return False
            if (stuff := self.stuff(a.number)) and self._is_not_of(stuff, b.concepts):
                return False
            if a.label and b.label and a.label != b.label:
                return False
            if any(relation in _DISTINCT_BY and target == b.number for relation, target in a.links):
                return False
            if (
                a.identity
                and self.told(b.number, "mixture")
                or self.told(a.number, "material") != self.told(b.number, "material")
            ):
                return False
        if any(self.network.concepts.clash(a, b) for a in one.concepts for b in other.concepts):
            return False
        if any(differ(given, self.given(second, given.attribute)) for given in one.givens):
            return False
        return all(self.compatible(a, b) for a, b in self._matched_parts(first, second))

    def _is_not_of(self, stuff: Identity, concepts: Iterable[str]) -> bool:
        """Whether the tables rule out that a stuff is of one of these kinds: water is no metal."""
        network = self.network
        listed = [c for c in concepts if c in network.listed_kinds and not network.is_a([c], "mixture")]
        return any(network.concepts.clash(a, b) for a in listed for b in network.expert.kinds(stuff))

    def _matched_parts(self, first: int, second: int) -> list[tuple[int, int]]:
        pairs = ((pick(first), pick(second)) for pick in (self.main_part, self.medium))
        return [(a, b) for a, b in pairs if a is not None and b is not None]

    def unify(self, first: int, second: int) -> int:
        """Merge two compatible items. The older number stands for both."""
        kept, gone = sorted((self[first], self[second]), key=lambda item: item.number)
        if kept.number == gone.number:
            return kept.number
        pairs = self._matched_parts(first, second)
        own = {relation for relation, _ in kept.links if relation in _SINGLE_LINKS}
        concepts = dict.fromkeys((*kept.concepts, *gone.concepts))
        if not all("awaited" in item.concepts for item in (kept, gone)):
            concepts.pop("awaited", None)
        self.update(
            kept.number,
            concepts=tuple(concepts),
            identity=_more_exact(kept.identity, gone.identity),
            alias=kept.alias or gone.alias,
            label=kept.label or gone.label,
            options=gone.options or kept.options,
            givens=tuple({given.attribute: given for given in (*kept.givens, *gone.givens)}.values()),
            links=(*kept.links, *(link for link in gone.links if link[0] not in own)),
            line=max(kept.line, gone.line),
            problem=max(kept.problem, gone.problem),
        )
        del self.items[gone.number]
        self.note(merged=(*self.world.merged, (gone.number, kept.number)))
        for item in list(self.items.values()):
            if item.number == kept.number or any(target == gone.number for _, target in item.links):
                links = dict.fromkeys((relation, self.find(target)) for relation, target in item.links)
                self.update(item.number, links=tuple(link for link in links if link[1] != item.number))
        for a, b in pairs:
            self.unify(a, b)
        return kept.number

    def distinct(self, numbers: Iterable[int | None]) -> Sequence[int]:
        return list(dict.fromkeys(self.find(n) for n in numbers if n is not None and n in self))


def differ(one: Given, other: Given | None) -> bool:
    """Whether two values cannot both be an item's. One that is asked for differs from any that is stated."""
    if other is None:
        return False
    if isinstance(one.value, float) and isinstance(other.value, float):
        return not math.isclose(one.value, other.value, rel_tol=1e-6)
    return one.value != other.value


def _more_exact(one: Identity | None, other: Identity | None) -> Identity | None:
    if one is None or other is None:
        return one or other
    return replace(one, code=other.code) if other.label == other.code else one
