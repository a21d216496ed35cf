"""Draws a bracketed parse, such as (S (NP he) (V ran)), as an indented tree."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

_PIECE = re.compile(r"\((?P<label>[^\s()]+)(?= |\))|(?P<close>\))|(?P<word>(?:[^\s()]|\([^\s()]*\))+|\()")


class _Node(NamedTuple):
    label: str
    parts: list[_Node | str]


def outline(bracketed: str) -> list[str]:
    """A parser may draw its parse in any way, so what is not one bracketed tree is left as it is."""
    open_nodes = [_Node("", [])]
    for piece in _PIECE.finditer(bracketed):
        if piece["label"]:
            open_nodes.append(_Node(piece["label"], []))
            open_nodes[-2].parts.append(open_nodes[-1])
        elif piece["word"]:
            open_nodes[-1].parts.append(piece["word"])
        elif len(open_nodes) > 1:
            open_nodes.pop()
        else:
            return bracketed.splitlines()
    match open_nodes:
        case [_Node(parts=[_Node() as root])]:
            return list(_lines(root, "", ""))
    return bracketed.splitlines()


def _lines(node: _Node | str, lead: str, indent: str) -> Iterator[str]:
    if isinstance(node, str):
        yield lead + node
        return
    top = node.label
    # A chain of single children says little, so only its ends are named.
    while len(node.parts) == 1 and isinstance(node.parts[0], _Node):
        node = node.parts[0]
    name = top if top == node.label else f"{top} › {node.label}"
    words = [part for part in node.parts if isinstance(part, str)]
    if len(words) == len(node.parts):
        yield f"{lead}{name}: {' '.join(words)}".rstrip()
        return
    yield lead + name
    for part in node.parts[:-1]:
        yield from _lines(part, f"{indent}├ ", f"{indent}│ ")
    yield from _lines(node.parts[-1], f"{indent}└ ", f"{indent}  ")
