"""Rules that put one item in place of a few neighbours.

In a pattern, `a|b` is either kind, `a?` is optional, and `.a` is matched but not passed on. A builder gets
the scene and the other items, and returns what replaces them all, or None to leave them. The row begins with
an item of kind start, and ends with one of kind end.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple, TypeVar

from rejoinder_plugins.tables.figures.items import Item, Scene

CACHED = 4000
Built = Item | list[Item] | None
_Builder = TypeVar("_Builder", bound=Callable[..., Built])


class _Part(NamedTuple):
    kinds: frozenset[str]
    optional: bool
    passed: bool


class _Rule(NamedTuple):
    parts: tuple[_Part, ...]
    needed: tuple[frozenset[str], ...]
    build: Callable[..., Built]


class Cascade:
    """Rules that apply in the order in which they were added, each from left to right."""

    def __init__(self) -> None:
        self._rules: list[_Rule] = []
        self._possible = lru_cache(CACHED)(self._possible_among)

    def rule(self, *patterns: str) -> Callable[[_Builder], _Builder]:
        def register(build: _Builder) -> _Builder:
            for pattern in patterns:
                parts = tuple(
                    _Part(frozenset(text.strip(".?").split("|")), text[-1] == "?", text[0] != ".")
                    for text in pattern.split()
                )
                self._rules.append(_Rule(parts, tuple(p.kinds for p in parts if not p.optional), build))
            return build

        return register

    def __call__(self, scene: Scene, items: list[Item]) -> None:
        done = -1
        while True:
            for place in self._possible(frozenset([item.kind for item in items])):
                if place > done and _apply(self._rules[done := place], scene, items):
                    break
            else:
                return

    def _possible_among(self, kinds: frozenset[str]) -> list[int]:
        return [n for n, rule in enumerate(self._rules) if not any(map(kinds.isdisjoint, rule.needed))]


def _apply(rule: _Rule, scene: Scene, items: list[Item]) -> bool:
    start, changed = 0, False
    first, is_optional, _ = rule.parts[0]
    while start < len(items):
        if not is_optional and items[start].kind not in first:
            start += 1
            continue
        end, arguments = _match(rule, items, start)
        built = rule.build(scene, *arguments) if end else None
        if built is None:
            start += 1
            continue
        replacement = built if isinstance(built, list) else [built]
        items[start:end] = replacement
        # Only a shorter row is tried again at the same place, so that a rule cannot go on for ever.
        start += len(replacement) >= end - start
        changed = True
    return changed


def _match(rule: _Rule, items: list[Item], place: int) -> tuple[int, list[Item | None]]:
    arguments: list[Item | None] = []
    for kinds, optional, passed in rule.parts:
        fits = place < len(items) and items[place].kind in kinds
        if not (fits or optional):
            return 0, []
        if passed:
            arguments.append(items[place] if fits else None)
        place += fits
    return place, arguments
