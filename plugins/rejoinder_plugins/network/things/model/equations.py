"""Equations over paths, such as `density = mass / volume`, each solved for any term that it has once."""

from __future__ import annotations

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

Path: TypeAlias = tuple[str, ...]

_OPERATORS: dict[type, str] = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^"}
_APPLY: dict[str, Callable[..., float]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "^": math.pow,
    "neg": operator.neg, "log10": math.log10, "sqrt": math.sqrt, "ln": math.log, "exp": math.exp,
}  # fmt: skip
_RANK = {"+": 1, "-": 1, "*": 2, "/": 2, "neg": 2, "^": 3}


class Node(NamedTuple):
    """An operation on `parts`, or a leaf: a number, constant, path, sum over a path, or variable."""

    kind: str
    parts: tuple[Node, ...] = ()
    value: float = 0.0
    path: Path = ()
    item: int = -1

    @property
    def variable(self) -> Variable:
        return Variable(self.item, self.path[-1])


class Variable(NamedTuple):
    item: int
    attribute: str


def leaf(variable: Variable) -> Node:
    return Node("variable", path=(variable.attribute,), item=variable.item)


class Equation:
    def __init__(self, text: str, constants: Mapping[str, float]) -> None:
        statement, _, self.guard = text.partition(" if ")
        left, right = statement.split("=")
        self._constants = constants
        # "yield" is a keyword to Python, so every name is read with an underscore before it.
        self.sides = tuple(self._read(ast.parse(_escaped(side), mode="eval").body) for side in (left, right))

    def _read(self, tree: ast.expr) -> Node:
        if isinstance(tree, ast.BinOp) and type(tree.op) in _OPERATORS:
            return Node(_OPERATORS[type(tree.op)], (self._read(tree.left), self._read(tree.right)))
        if isinstance(tree, ast.UnaryOp) and isinstance(tree.op, ast.USub):
            return Node("neg", (self._read(tree.operand),))
        if isinstance(tree, ast.Constant) and isinstance(tree.value, int | float):
            return Node("number", value=tree.value)
        if isinstance(tree, ast.Call) and len(tree.args) == 1:
            function, argument = ast.unparse(tree.func)[1:], self._read(tree.args[0])
            if function == "sum" and argument.kind == "path":
                return argument._replace(kind="sum")
            if function in _APPLY:
                return Node(function, (argument,))
        if isinstance(tree, ast.Name | ast.Attribute):
            path = tuple(step[1:] for step in ast.unparse(tree).split("."))
            if path[0] in self._constants:
                return Node("constant", value=self._constants[path[0]], path=path)
            return Node("path", path=path)
        raise ValueError("it may have only numbers, paths, + - * / **, sum, log10, ln, exp and sqrt")

    def bound(self, follow: Callable[[Path], Sequence[int]]) -> tuple[Node, Node] | None:
        """The two sides, with each path turned to the variables it leads to. None if one leads nowhere."""

        def bind(node: Node) -> Node:
            if node.kind not in ("path", "sum"):
                return Node(node.kind, tuple(map(bind, node.parts))) if node.parts else node
            first, *others = (leaf(Variable(item, node.path[-1])) for item in follow(node.path[:-1]))
            for other in others if node.kind == "sum" else ():
                first = Node("+", (first, other))
            return first

        try:
            return bind(self.sides[0]), bind(self.sides[1])
        except ValueError:
            return None


def _escaped(text: str) -> str:
    return re.sub(r"(?<![\w])(?=[A-Za-z])", "_", text.strip())


def variables(node: Node) -> list[Variable]:
    if node.kind == "variable":
        return [node.variable]
    return [variable for part in node.parts for variable in variables(part)]


def isolated(sides: tuple[Node, Node], wanted: Variable) -> Node:
    """Rearrange an equation that has `wanted` once into an expression for it."""
    side, other = sides if wanted in variables(sides[0]) else sides[::-1]
    while side.kind != "variable":
        if len(side.parts) == 1:
            side, other = side.parts[0], _undone(side.kind, other)
            continue
        first, second = side.parts
        if wanted in variables(first):
            undo = {"+": "-", "-": "+", "*": "/", "/": "*", "^": "^"}[side.kind]
            operand = Node("/", (Node("number", value=1), second)) if side.kind == "^" else second
            side, other = first, Node(undo, (other, operand))
        elif side.kind == "^":
            side, other = second, Node("/", (Node("ln", (other,)), Node("ln", (first,))))
        elif side.kind in "+*":
            side, other = second, Node("-" if side.kind == "+" else "/", (other, first))
        else:
            side, other = second, Node(side.kind, (first, other))
    return other


def _undone(function: str, result: Node) -> Node:
    if function == "log10":
        return Node("^", (Node("number", value=10), result))
    if function == "sqrt":
        return Node("^", (result, Node("number", value=2)))
    return Node({"neg": "neg", "ln": "exp", "exp": "ln"}[function], (result,))


def evaluate(node: Node, value: Callable[[Variable], float]) -> float:
    """Raises ArithmeticError or ValueError where the arithmetic has no answer."""
    if node.kind == "variable":
        return value(Variable(node.item, node.path[-1]))
    if not node.parts:
        return node.value
    return _APPLY[node.kind](*(evaluate(part, value) for part in node.parts))


def spelled(node: Node, name: Callable[[Node], str], rank: int = 0) -> str:
    """Write an expression, with `name` for its leaves and only the brackets that it needs."""
    if not node.parts:
        return name(node)
    own = _RANK.get(node.kind)
    if own is None:
        return f"{node.kind}({spelled(node.parts[0], name)})"
    if node.kind == "neg":
        text = f"-{spelled(node.parts[0], name, own + 1)}"
    else:
        left = spelled(node.parts[0], name, own + (node.kind == "^"))
        right = spelled(node.parts[1], name, own + (node.kind in "-/^"))
        text = f"{left}^{right}" if node.kind == "^" else f"{left} {node.kind.replace('*', '×')} {right}"
    return f"({text})" if own < rank else text
