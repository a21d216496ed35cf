"""Makes the nodes of a sqlglot tree, and writes a tree out for an engine.

sqlglot's own dialects write functions that some engines lack, so a tree holds only standard SQL and calls,
and the engine's table spells the calls.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from typing import Any

from sqlglot import exp
from sqlglot.generator import Generator

from rejoinder_plugins.tables.engines.dialects import Dialect, quoted
from rejoinder_plugins.tables.engines.engine import Query

Node = exp.Expr
_MARK = "\0"
_OPERATORS: dict[str, type[exp.Expr]] = {
    "=": exp.EQ, "!=": exp.NEQ, "<": exp.LT, "<=": exp.LTE, ">": exp.GT, ">=": exp.GTE,
    "+": exp.Add, "-": exp.Sub, "*": exp.Mul, "||": exp.DPipe, "and": exp.And, "or": exp.Or,
}  # fmt: skip
_BRACKETED = frozenset({"+", "-", "*", "||", "or"})


def name(text: str) -> exp.Identifier:
    return exp.Identifier(this=text, quoted=True)


def column(table: str, own: str) -> Node:
    """Always with its table, because SQLite takes an unknown name that stands alone for a string."""
    return exp.Column(this=name(own), table=name(table))


def constant(value: float | str | Node) -> Node:
    """For numbers and the planner's own texts. What the user said is a `parameter`."""
    if isinstance(value, Node):
        return value
    if isinstance(value, str):
        return exp.Literal(this=value, is_string=True)
    literal = exp.Literal(this=repr(value + 0), is_string=False)
    return exp.Paren(this=literal) if value < 0 else literal


def parameter(value: Any) -> Node:
    return exp.Placeholder(this=(value,))


def call(function: str, *arguments: Node | float | str) -> Node:
    """A function that the engine's table spells, or else one that every engine has."""
    return exp.Anonymous(this=function, expressions=[constant(argument) for argument in arguments])


def infix(operator: str, *operands: Node | float | str) -> Node:
    kind = _OPERATORS[operator]
    tree = reduce(lambda left, right: kind(this=left, expression=right), map(constant, operands))
    return exp.Paren(this=tree) if operator in _BRACKETED and len(operands) > 1 else tree


def quotient(top: Node, bottom: Node | float) -> Node:
    """Never a whole-number division, and null for a division by zero."""
    divisor = call("NULLIF", bottom, 0) if isinstance(bottom, Node) or not bottom else constant(bottom)
    return exp.Paren(this=exp.Div(this=call("real", top), expression=divisor))


def when(condition: Node, then: Node | float, otherwise: Node | float | None = None) -> Node:
    default = None if otherwise is None else constant(otherwise)
    return exp.Case(ifs=[exp.If(this=condition, true=constant(then))], default=default)


def is_null(node: Node) -> Node:
    return exp.Is(this=node, expression=exp.Null())


def is_given(node: Node) -> Node:
    return exp.Is(this=node, expression=exp.Not(this=exp.Null()))


def among(nodes: Sequence[Node], query: exp.Select) -> Node:
    left = nodes[0] if len(nodes) == 1 else exp.Tuple(expressions=list(nodes))
    return exp.In(this=left, query=exp.Subquery(this=query))


def ordered(node: Node, descending: bool = False, nulls_first: bool = False) -> Node:
    return exp.Ordered(this=node, desc=descending, nulls_first=nulls_first)


def over(
    function: Node, within: Sequence[Node], order: Sequence[Node] = (), frame: Node | None = None
) -> Node:
    ordering = exp.Order(expressions=list(order)) if order else None
    return exp.Window(this=function, partition_by=list(within), order=ordering, spec=frame, over="OVER")


def frame(kind: str, start: int | None, end: int) -> Node:
    """From and to so many steps after this row, or before it if negative. None is the very start."""

    def edge(steps: int | None) -> tuple[str, str | None]:
        if steps is None:
            return "UNBOUNDED", "PRECEDING"
        return (
            (str(abs(steps)), "PRECEDING" if steps < 0 else "FOLLOWING") if steps else ("CURRENT ROW", None)
        )

    (first, first_side), (last, last_side) = edge(start), edge(end)
    return exp.WindowSpec(kind=kind, start=first, start_side=first_side, end=last, end_side=last_side)


def aliased(query: Node, alias: str) -> Node:
    return exp.Subquery(this=query, alias=exp.TableAlias(this=name(alias)))


class _Writer(Generator):
    TRANSFORMS = {exp.Union: Generator.TRANSFORMS[exp.Union]}

    def __init__(self, engine: Dialect) -> None:
        super().__init__(comments=False)
        self._engine = engine
        self.values: list[Any] = []

    def anonymous_sql(self, expression: exp.Anonymous) -> str:
        arguments = [self.sql(argument) for argument in expression.expressions]
        if spelling := self._engine.spellings.get(expression.this):
            return spelling.format(*arguments)
        return f"{expression.this}({', '.join(arguments)})"

    def placeholder_sql(self, expression: exp.Placeholder) -> str:
        self.values.append(expression.this[0])
        return f"{_MARK}{len(self.values) - 1}{_MARK}"

    def identifier_sql(self, expression: exp.Identifier) -> str:
        return quoted(expression.this)

    def literal_sql(self, expression: exp.Literal) -> str:
        return _literal(expression.this) if expression.args["is_string"] else str(expression.this)

    def div_sql(self, expression: exp.Div) -> str:
        return self.binary(expression, "/")

    def ordered_sql(self, expression: exp.Ordered) -> str:
        descending, nulls_first = expression.args["desc"], expression.args["nulls_first"]
        usual = self._engine.is_loose and nulls_first != descending
        nulls = "" if usual else " NULLS FIRST" if nulls_first else " NULLS LAST"
        return f"{self.sql(expression, 'this')}{' DESC' * descending}{nulls}"

    def offset_limit_modifiers(self, expression: exp.Expr, fetch: bool, limit: Any) -> list[str]:
        parts = [self.sql(limit), self.sql(expression, "offset")]
        return parts[::-1] if self._engine.offset_comes_first else parts


def _literal(value: Any) -> str:
    return "'" + value.replace("'", "''") + "'" if isinstance(value, str) else str(value)


def write(tree: Node, dialect: Dialect) -> Query:
    writer = _Writer(dialect)
    pieces = writer.generate(tree, copy=False).split(_MARK)
    values = [writer.values[int(number)] for number in pieces[1::2]]
    shown = list(pieces)
    pieces[1::2] = [dialect.parameter.format(number=number + 1) for number in range(len(values))]
    shown[1::2] = map(_literal, values)
    return Query("".join(pieces), values, "".join(shown))
