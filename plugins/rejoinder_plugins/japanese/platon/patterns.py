"""Patterns over lists and trees. A list is a tuple; a tree is any object with a `root`, whose other
attributes are its branches; anything else is an atom.

    Noun|Verb          a tree with one of these roots, or an atom that is written so
    _                  any one element
    Noun[head=Name]    a tree whose branch `head` matches; branches come in any order
    (Noun _)           a list inside the list
    Noun*  Noun+       a run of elements, the shortest first
    Noun?              one element if it is there; its name is bound to None if not
    Noun:first         binds the element or run; a name that is used twice must match the same again
"""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Iterator, Set
from dataclasses import dataclass
from typing import Any

Bindings = dict[str, Any]

_TOKEN = re.compile(r"[][()=*+?]|:\w+|[^][()=*+?:\s]+")


@dataclass(frozen=True)
class _Element:
    roots: frozenset[str]
    branches: tuple[tuple[str, _Element], ...]
    members: tuple[_Element, ...] | None
    repeat: str
    name: str

    def admits(self, item: Any) -> bool:
        return not self.roots or root_of(item) in self.roots


class Pattern:
    def __init__(self, source: str) -> None:
        tokens = deque([*_TOKEN.findall(source), ")"])
        try:
            self._elements = _read_list(tokens)
        except IndexError:
            raise ValueError(f"A bracket is not closed in the pattern: {source}") from None
        if tokens:
            raise ValueError(f"A bracket is not opened in the pattern: {source}")
        self._needed = [
            element.roots for element in self._elements if element.repeat in ("", "+") and element.roots
        ]

    def could_match(self, roots: Set[str]) -> bool:
        """A quick test on the roots that a list has, which spares most rules a search."""
        return not any(map(roots.isdisjoint, self._needed))

    def matches(self, structure: tuple[Any, ...]) -> Iterator[Bindings]:
        """Every way to match the whole list, leftmost first."""
        return _match_list(self._elements, structure, {})


def root_of(item: Any) -> str:
    root: str = getattr(item, "root", "")
    return root or ("" if isinstance(item, tuple) else str(item))


def _read_list(tokens: deque[str]) -> tuple[_Element, ...]:
    elements = []
    while tokens[0] != ")":
        elements.append(_read_element(tokens))
    tokens.popleft()
    return tuple(elements)


def _read_element(tokens: deque[str]) -> _Element:
    first = tokens.popleft()
    members = _read_list(tokens) if first == "(" else None
    branches = []
    if tokens[0] == "[":
        tokens.popleft()
        while (relation := tokens.popleft()) != "]":
            tokens.popleft()
            branches.append((relation, _read_element(tokens)))
    repeat = tokens.popleft() if tokens[0] in ("*", "+", "?") else ""
    name = tokens.popleft()[1:] if tokens[0].startswith(":") else ""
    roots = frozenset() if first in ("_", "(") else frozenset(first.split("|"))
    return _Element(roots, tuple(branches), members, repeat, name)


def _match_list(
    elements: tuple[_Element, ...], items: tuple[Any, ...], bound: Bindings
) -> Iterator[Bindings]:
    if not elements:
        if not items:
            yield bound
        return
    element, rest = elements[0], elements[1:]
    if element.repeat in ("*", "+"):
        for taken in _run_lengths(element, rest, items, bound):
            if (named := _bind(element.name, items[:taken], bound)) is not None:
                yield from _match_list(rest, items[taken:], named)
        return
    for inner in _match_item(element, items[0], bound) if items and element.admits(items[0]) else ():
        if (named := _bind(element.name, items[0], inner)) is not None:
            yield from _match_list(rest, items[1:], named)
    if element.repeat and (named := _bind(element.name, None, bound)) is not None:
        yield from _match_list(rest, items, named)


def _run_lengths(
    element: _Element, rest: tuple[_Element, ...], items: tuple[Any, ...], bound: Bindings
) -> list[int]:
    """The numbers of items that a run can take and still leave something for the next element."""
    longest = len(items)
    if element.roots or element.branches or element.members is not None:
        misfits = (n for n, item in enumerate(items) if next(_match_item(element, item, bound), None) is None)
        longest = next(misfits, longest)
    lengths = range(element.repeat == "+", longest + 1)
    if not rest:
        return [len(items)] * (len(items) in lengths)
    if rest[0].repeat in ("?", "*"):
        return list(lengths)
    return [length for length in lengths if length < len(items) and rest[0].admits(items[length])]


def _match_item(element: _Element, item: Any, bound: Bindings) -> Iterator[Bindings]:
    if element.members is not None:
        if isinstance(item, tuple):
            yield from _match_list(element.members, item, bound)
    elif element.admits(item):
        yield from _match_branches(element.branches, item, bound)


def _match_branches(
    branches: tuple[tuple[str, _Element], ...], tree: Any, bound: Bindings
) -> Iterator[Bindings]:
    if not branches:
        yield bound
    elif hasattr(tree, branches[0][0]):
        relation, element = branches[0]
        for inner in _match_list((element,), (getattr(tree, relation),), bound):
            yield from _match_branches(branches[1:], tree, inner)


def _bind(name: str, value: Any, bound: Bindings) -> Bindings | None:
    if not name:
        return bound
    return None if name in bound and bound[name] != value else {**bound, name: value}
