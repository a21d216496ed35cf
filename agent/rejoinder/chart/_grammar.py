"""Rules, compiled to a trie of their prefixes and to bit sets for the goal filter."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from typing import Any, NamedTuple

from rejoinder.chart._forest import Item


class Rule(NamedTuple):
    """A context-free pattern, a critic and a builder.

    `critic(context, *traits of the parts)` returns a score and the phrase's traits, or None to veto it.
    Phrases of one category, span and traits are packed together. Without a critic, a phrase has the traits
    of its part at index `head`, if there is one. `build(*meanings of the parts)` returns its meaning.
    """

    category: str
    pattern: tuple[str, ...]
    build: Callable[..., Any] | None = None
    critic: Callable[..., tuple[float, Hashable] | None] | None = None
    score: float = 0.0
    head: int | None = None
    name: str = ""


class State:
    """A prefix that some rules share."""

    __slots__ = ("completed", "following", "following_set", "needs_traits", "reach", "skips")

    def __init__(self) -> None:
        self.following: dict[int, State] = {}
        self.following_set = 0
        self.completed: list[tuple[Rule, int, int]] = []
        self.reach = 0
        self.needs_traits = False
        self.skips: list[tuple[State, Item]] = []


class Grammar:
    def __init__(self, rules: Iterable[Rule], start: str) -> None:
        self.rules = tuple(rules)
        self.start = start
        nullable = _nullable(self.rules)
        # A category is numbered after any that can make it up alone, so a span can be finished in order.
        self._numbers = {name: number for number, name in enumerate(self._ordered_categories(nullable))}
        self._empty = {self._numbers[name]: Item(None, 0.0, []) for name in sorted(nullable)}
        root = State()
        corners: list[set[int]] = [set() for _ in self._numbers]
        for rule in self.rules:
            self._insert(root, rule)
            for symbol in rule.pattern:
                corners[self._numbers[rule.category]].add(self._numbers[symbol])
                if symbol not in nullable:
                    break
        parents: list[set[int]] = [set() for _ in corners]
        for category, firsts in enumerate(corners):
            for first in firsts:
                parents[first].add(category)
        self._can_begin_with = _closure(corners)
        self._can_begin = _closure(parents)
        self._openings: list[list[tuple[State, Item | None]]] = [[] for _ in corners]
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
        ordered: dict[str, None] = {}
        seen: set[str] = set()
        stack = [(name, False) for name in made_of]
        while stack:
            name, finished = stack.pop()
            if finished:
                ordered[name] = None
            elif name not in seen:
                seen.add(name)
                stack += [(name, True), *((part, False) for part in made_of[name])]
        return list(ordered)

    def _insert(self, state: State, rule: Rule) -> None:
        category = self._numbers[rule.category]
        bit = 1 << category
        needs_traits = rule.critic is not None or rule.head is not None
        for symbol in rule.pattern:
            number = self._numbers[symbol]
            if number not in state.following:
                state.following[number] = State()
                state.following_set |= 1 << number
                if number in self._empty:
                    state.skips.append((state.following[number], self._empty[number]))
            state = state.following[number]
            state.reach |= bit
            state.needs_traits |= needs_traits
        state.completed.append((rule, category, bit))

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


def _closure(steps: list[set[int]]) -> list[int]:
    """For each category, the bit set of itself and all that `steps` leads to."""
    sets = [1 << number for number in range(len(steps))]
    changed = True
    while changed:
        changed = False
        for number, targets in enumerate(steps):
            merged = sets[number]
            for target in targets:
                merged |= sets[target]
            if merged != sets[number]:
                sets[number], changed = merged, True
    return sets
