"""The packed forest, and the ways to read it: best first, or by counting."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator
from heapq import heapify, heappop, heappush
from typing import Any, NamedTuple, TypeAlias

from rejoinder.chart._rule import Rule

_NOT_BUILT = object()


class Edge(NamedTuple):
    """A word or phrase of the lattice. `note` is carried to the derivation for the caller's own use."""

    start: int
    end: int
    category: str
    meaning: Any = None
    traits: Hashable = None
    score: float = 0.0
    text: str = ""
    note: Any = None


Way: TypeAlias = "tuple[float, Rule | Edge | None, Item | None, Item | None]"
"""One way to make an item: its own score, its rule or edge, all its parts but the last, and the last."""


class Item:
    """A phrase, or the first few parts of a rule, with every way to make it over one span."""

    __slots__ = ("best", "traits", "ways")

    def __init__(self, traits: Any, best: float, ways: list[Way]) -> None:
        self.traits = traits
        self.best = best
        self.ways = ways


class Derivation:
    """One tree. Its builders run when its meaning is first asked for."""

    __slots__ = ("_meaning", "_origins", "children", "origin", "score")

    def __init__(self, score: float, origin: Rule | Edge | None, children: tuple[Derivation, ...]) -> None:
        self.score = score
        self.origin = origin
        self.children = children
        self._meaning: Any = _NOT_BUILT
        self._origins: tuple[Rule | Edge, ...] | None = None

    def meaning(self) -> Any:
        if isinstance(self.origin, Edge):
            return self.origin.meaning
        if self._meaning is _NOT_BUILT:
            parts = [child.meaning() for child in self.children]
            build = self.origin.build if self.origin else None
            self._meaning = build(*parts) if build else parts[0] if len(parts) == 1 else tuple(parts)
        return self._meaning

    def origins(self) -> tuple[Rule | Edge, ...]:
        """Its rules and edges, from the top down and from left to right."""
        if self._origins is None:
            origins: tuple[Rule | Edge, ...] = (self.origin,) if self.origin else ()
            for child in self.children:
                origins += child._origins or child.origins()
            self._origins = origins
        return self._origins

    def __str__(self) -> str:
        if isinstance(self.origin, Edge):
            bare = self.origin.category.startswith("'")
            return self.origin.text if bare else f"({self.origin.category} {self.origin.text})"
        return f"({' '.join([self.origin.category if self.origin else '', *map(str, self.children)])})"


_Candidate = tuple[float, int, int, int, Derivation | None]
"""The least that it can cost, the index of its way, the ranks of its parts, and itself once worked out."""


class Forest:
    def __init__(self, roots: list[Item], edges_built: int) -> None:
        self.edges_built = edges_built
        self._root = Item(None, 0.0, [(0.0, None, None, root) for root in roots])
        self._searches: dict[Item, tuple[list[Derivation], list[_Candidate]]] = {}
        self._open: set[Item] = set()

    def __iter__(self) -> Iterator[Derivation]:
        """Yield the derivations, best first, doing only the work for those that are taken."""
        rank = 0
        while (derivation := self._nth(self._root, rank)) is not None:
            yield derivation.children[0]
            rank += 1

    def count(self) -> float:
        """The number of derivations, which is infinite if a phrase can be made of itself."""
        counts: dict[Item | None, float] = {None: 1}
        entered, stack = set(), [self._root]
        while stack:
            item = stack[-1]
            if item in counts:
                stack.pop()
            elif item in entered:
                counts[stack.pop()] = sum(counts[way[2]] * counts[way[3]] for way in item.ways)
            else:
                entered.add(item)
                parts = [part for way in item.ways for part in way[2:] if part and part not in counts]
                if not entered.isdisjoint(parts):
                    return math.inf
                stack += parts
        return counts[self._root]

    def _nth(self, item: Item, rank: int) -> Derivation | None:
        """Huang and Chiang's lazy k-best search. A way that leads back to an open item is dropped."""
        ways = item.ways
        if (search := self._searches.get(item)) is None:
            frontier: list[_Candidate] = [
                (-own - (left.best if left else 0.0) - (last.best if last else 0.0), index, 0, 0, None)
                for index, (own, _, left, last) in enumerate(ways)
            ]
            heapify(frontier)
            search = self._searches[item] = ([], frontier)
        ranked, frontier = search
        if rank < len(ranked):
            return ranked[rank]
        if not frontier or item in self._open:
            return None
        self._open.add(item)
        while frontier and rank >= len(ranked):
            bound, index, left_rank, last_rank, derivation = heappop(frontier)
            score, origin, left, last = ways[index]
            if derivation is None:
                children: tuple[Derivation, ...] = ()
                if left:
                    if (prefix := self._nth(left, left_rank)) is None:
                        continue
                    score, children = score + prefix.score, prefix.children
                if last:
                    if (child := self._nth(last, last_rank)) is None:
                        continue
                    score, children = score + child.score, children + (child,)
                derivation = Derivation(score, origin, children)
                # A successor is queued under its parent's score, and is only worked out when that comes up.
                if -score > bound + 1e-9:
                    heappush(frontier, (-score, index, left_rank, last_rank, derivation))
                    continue
            ranked.append(derivation)
            if last:
                heappush(frontier, (bound, index, left_rank, last_rank + 1, None))
            if left and last_rank == 0:
                heappush(frontier, (bound, index, left_rank + 1, 0, None))
        self._open.discard(item)
        return ranked[rank] if rank < len(ranked) else None
