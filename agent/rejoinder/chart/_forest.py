"""The packed forest, and the ways to read it: best first, or by counting."""

from __future__ import annotations

import heapq
import math
from collections.abc import Hashable, Iterator
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

if TYPE_CHECKING:
    from rejoinder.chart._grammar import Rule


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

    __slots__ = ("_meaning", "children", "origin", "score")

    def __init__(self, score: float, origin: Rule | Edge | None, children: tuple[Derivation, ...]) -> None:
        self.score = score
        self.origin = origin
        self.children = children
        self._meaning: list[Any] = []

    def meaning(self) -> Any:
        if isinstance(self.origin, Edge):
            return self.origin.meaning
        if not self._meaning:
            parts = [child.meaning() for child in self.children]
            build = self.origin.build if self.origin else None
            self._meaning.append(build(*parts) if build else parts[0] if len(parts) == 1 else tuple(parts))
        return self._meaning[0]

    def origins(self) -> list[Rule | Edge]:
        """Its rules and edges, from the top down and from left to right."""
        found, stack = [], [self]
        while stack:
            derivation = stack.pop()
            if derivation.origin is not None:
                found.append(derivation.origin)
            stack += reversed(derivation.children)
        return found

    def __str__(self) -> str:
        if isinstance(self.origin, Edge):
            bare = self.origin.category.startswith("'")
            return self.origin.text if bare else f"({self.origin.category} {self.origin.text})"
        return f"({' '.join([self.origin.category if self.origin else '', *map(str, self.children)])})"


class Forest:
    def __init__(self, roots: list[Item], edges_built: int) -> None:
        self.edges_built = edges_built
        self._root = Item(None, 0.0, [(0.0, None, None, root) for root in roots])
        self._ranked: dict[Item, list[Derivation]] = {}
        self._frontier: dict[Item, list[tuple[float, int, int, int]]] = {}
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
        ranked = self._ranked.setdefault(item, [])
        if rank < len(ranked):
            return ranked[rank]
        if item in self._open:
            return None
        self._open.add(item)
        if item not in self._frontier:
            self._frontier[item] = [
                (-own - (left.best if left else 0.0) - (last.best if last else 0.0), index, 0, 0)
                for index, (own, _, left, last) in enumerate(item.ways)
            ]
            heapq.heapify(self._frontier[item])
        frontier = self._frontier[item]
        while rank >= len(ranked) and frontier:
            bound, index, left_rank, last_rank = heapq.heappop(frontier)
            derivation = self._derive(item.ways[index], left_rank, last_rank)
            if derivation is None:
                continue
            # A successor is queued under its parent's score, and is only worked out when that comes up.
            if -derivation.score > bound + 1e-9:
                heapq.heappush(frontier, (-derivation.score, index, left_rank, last_rank))
                continue
            ranked.append(derivation)
            _, _, left, last = item.ways[index]
            if last:
                heapq.heappush(frontier, (bound, index, left_rank, last_rank + 1))
            if left and last_rank == 0:
                heapq.heappush(frontier, (bound, index, left_rank + 1, 0))
        self._open.discard(item)
        return ranked[rank] if rank < len(ranked) else None

    def _derive(self, way: Way, left_rank: int, last_rank: int) -> Derivation | None:
        score, origin, left, last = way
        children: tuple[Derivation, ...] = ()
        if left:
            if (prefix := self._nth(left, left_rank)) is None:
                return None
            score, children = score + prefix.score, prefix.children
        if last:
            if (child := self._nth(last, last_rank)) is None:
                return None
            score, children = score + child.score, (*children, child)
        return Derivation(score, origin, children)
