"""Compares two values, by their numbers or else by a chain of declared inequalities."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from rejoinder_plugins.network.things.model.classify import follow, kinds
from rejoinder_plugins.network.things.model.conditions import Term
from rejoinder_plugins.network.things.model.equations import Variable
from rejoinder_plugins.network.things.model.scene import Scene

Point: TypeAlias = float | Variable | str
"""A number, an item's attribute whose number is not known, or a name in a declared order."""


class Link(NamedTuple):
    low: Point
    high: Point
    strict: bool
    reason: str


class Scale:
    def __init__(
        self, scene: Scene, attribute: str, look_up: Callable[[int, str], float | str | None]
    ) -> None:
        self._scene, self._attribute, self._look_up = scene, attribute, look_up
        self._links: list[Link] = []
        self._orders: list[str] = scene.network.definition.section("orders").get(attribute, [])
        for chain in self._orders:
            names = [name.strip() for name in chain.split(">")]
            self._links += [Link(low, high, True, f"{high} > {low}") for high, low in pairwise(names)]

    def point(self, number: int) -> Point:
        """Where an item is on the scale. What its concepts say of it joins the known inequalities."""
        if self._orders:
            stuff = self._scene.stuff(number)
            name = self._scene.network.expert.look_up(stuff, "name") if stuff else None
            return str(name.value) if name else Variable(number, self._attribute)
        self._links += self._declared(number)
        point = self._term(number, (self._attribute,))
        if isinstance(low := self._scene.value(number, f"{self._attribute}>"), float):
            self._links.append(Link(low, point, True, f"{self._attribute} > {low:g}"))
        if isinstance(high := self._scene.value(number, f"{self._attribute}<"), float):
            self._links.append(Link(point, high, True, f"{self._attribute} < {high:g}"))
        return point

    def _declared(self, number: int) -> Iterator[Link]:
        network = self._scene.network
        for name in kinds(self._scene, number):
            for text in (*network.concepts[name].when, *network.concepts[name].holds):
                for low, high, strict in network.condition(text).comparisons:
                    if (self._attribute,) in (low, high):
                        yield Link(
                            self._term(number, low), self._term(number, high), strict, f"{name}: {text}"
                        )

    def _term(self, number: int, term: Term) -> Point:
        if isinstance(term, float):
            return term
        owners = follow(self._scene, number, term[:-1])
        if not owners and (stuff := self._scene.network.expert.named(term[0])):
            owners = [self._scene.new(identity=stuff)]
        value = self._look_up(owners[0], term[-1]) if owners else None
        return value if isinstance(value, float) else Variable(owners[0] if owners else number, term[-1])

    def chain(self, low: Point, high: Point) -> list[str] | None:
        """The reasons by which `low` is strictly below `high`, if there are any."""
        paths: dict[tuple[Point, bool], list[str]] = {(low, False): []}
        numbers = {p for link in self._links for p in link[:2] if isinstance(p, float)}
        numbers.update([high] if isinstance(high, float) else [])
        queue = list(paths)
        for point, strict in queue:
            steps = [link for link in self._links if link.low == point]
            steps += [
                Link(point, n, True, "") for n in sorted(numbers) if isinstance(point, float) and n > point
            ]
            for step in steps:
                if (reached := (step.high, strict or step.strict)) not in paths:
                    paths[reached] = [*paths[point, strict], *filter(None, [step.reason])]
                    queue.append(reached)
        return paths.get((high, True))
