"""Rules, compiled to a trie of their prefixes and to bit sets for the goal filter."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import reduce
from operator import or_
from typing import TypeVar

from rejoinder.chart._forest import Item
from rejoinder.chart._rule import Rule

_Node = TypeVar("_Node")


class State:
    """A prefix that some rules share.

    `reach` is the bit set of their categories, and `skips` holds the steps over an empty phrase.
    """

    __slots__ = ("completed", "completed_set", "following", "following_set", "needs_traits", "reach", "skips")

    def __init__(self) -> None:
        self.following: dict[int, State] = {}
        self.following_set = 0
        self.completed: list[tuple[Rule, int, int]] = []
        self.completed_set = 0
        self.reach = 0
        self.needs_traits = False
        self.skips: tuple[tuple[State, Item], ...] = ()


class Grammar:
    def __init__(self, rules: Iterable[Rule], start: str) -> None:
        self.rules = tuple(rules)
        self.start = start
        nullable = _nullable(self.rules)
        # A category is numbered after any that can make it up alone, so a span can be finished in order.
        self._numbers = {name: number for number, name in enumerate(self._ordered_categories(nullable))}
        self._empty = {self._numbers[name]: Item(None, 0.0, []) for name in sorted(nullable)}
        root = State()
        firsts: list[set[int]] = [set() for _ in self._numbers]
        lasts: list[set[int]] = [set() for _ in self._numbers]
        neighbours: list[set[int]] = [set() for _ in self._numbers]
        for rule in self.rules:
            category, pattern = self._numbers[rule.category], [self._numbers[name] for name in rule.pattern]
            self._insert(root, rule, category, pattern)
            latest: tuple[int, ...] = ()
            at_start = True
            for symbol in pattern:
                if at_start:
                    firsts[category].add(symbol)
                neighbours[symbol].update(latest)
                at_start = at_start and symbol in self._empty
                latest = (*latest, symbol) if symbol in self._empty else (symbol,)
            lasts[category].update(latest)
        parents: list[set[int]] = [set() for _ in firsts]
        for category, symbols in enumerate(firsts):
            for symbol in symbols:
                parents[symbol].add(category)
        self._can_begin_with = _closure(firsts)
        self._can_end_with = _closure(lasts)
        self._can_begin = _closure(parents)
        self._preceding: dict[int, int] = {}
        self._before = [reduce(or_, (self._can_end_with[other] for other in s), 0) for s in neighbours]
        self._openings: list[list[tuple[State, Item | None]]] = [[] for _ in firsts]
        self._open(root, None)

    def __contains__(self, category: str) -> bool:
        return category in self._numbers

    def _ordered_categories(self, nullable: set[str]) -> list[str]:
        made_of: dict[str, list[str]] = {self.start: []}
        for rule in self.rules:
            for symbol in rule.pattern:
                made_of.setdefault(symbol, [])
            solid = [symbol for symbol in rule.pattern if symbol not in nullable]
            made_of.setdefault(rule.category, []).extend(solid or rule.pattern if len(solid) <= 1 else ())
        return _parts_first(made_of)

    def _can_precede(self, category: int) -> int:
        """The bit set of the categories that can end where this one begins."""
        if category not in self._preceding:
            phrases = members(self._can_begin[category])
            self._preceding[category] = reduce(or_, (self._before[phrase] for phrase in phrases))
        return self._preceding[category]

    def _insert(self, state: State, rule: Rule, category: int, pattern: list[int]) -> None:
        bit = 1 << category
        needs_traits = rule.critic is not None or rule.head is not None
        for symbol in pattern:
            if symbol not in state.following:
                state.following[symbol] = State()
                state.following_set |= 1 << symbol
                if symbol in self._empty:
                    state.skips += ((state.following[symbol], self._empty[symbol]),)
            state = state.following[symbol]
            state.reach |= bit
            state.needs_traits |= needs_traits
        state.completed.append((rule, category, bit))
        state.completed_set |= bit

    def _open(self, state: State, prefix: Item | None) -> None:
        """Record how each category can start a rule, after any empty phrases."""
        for rule, category, _ in state.completed:
            left, last = prefix.ways[0][2:] if prefix else (None, None)
            self._empty[category].ways.append((rule.score, rule, left, last))
        for number, following in state.following.items():
            self._openings[number].append((following, prefix))
        for following, empty in state.skips:
            traits = (*(prefix.traits if prefix else ()), None)
            self._open(following, Item(traits, 0.0, [(0.0, None, prefix, empty)]))


def _nullable(rules: tuple[Rule, ...]) -> set[str]:
    nullable: set[str] = set()
    while fresh := {r.category for r in rules if nullable.issuperset(r.pattern)} - nullable:
        nullable |= fresh
    return nullable


def members(bits: int) -> Iterator[int]:
    while bits:
        number = bits.bit_length() - 1
        bits ^= 1 << number
        yield number


def _parts_first(steps: Mapping[_Node, Iterable[_Node]]) -> list[_Node]:
    """Each node after those that it leads to, as far as cycles allow."""
    ordered: dict[_Node, None] = {}
    seen: set[_Node] = set()
    stack = [(node, False) for node in steps]
    while stack:
        node, finished = stack.pop()
        if finished:
            ordered[node] = None
        elif node not in seen:
            seen.add(node)
            stack.append((node, True))
            stack += [(part, False) for part in steps[node] if part not in seen]
    return list(ordered)


def _closure(steps: list[set[int]]) -> list[int]:
    """For each category, the bit set of itself and all that `steps` leads to."""
    sets = [1 << number for number in range(len(steps))]
    order = [number for number in _parts_first(dict(enumerate(steps))) if steps[number]]
    changed = True
    while changed:
        changed = False
        for number in order:
            merged = sets[number]
            for target in steps[number]:
                merged |= sets[target]
            if merged != sets[number]:
                sets[number], changed = merged, True
    return sets
