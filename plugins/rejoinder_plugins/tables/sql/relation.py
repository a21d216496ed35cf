"""One SELECT in the making. Each is asked for terms, and adds a column to the one below it if it must."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Any

from sqlglot import exp

from rejoinder_plugins.tables.sql import nodes
from rejoinder_plugins.tables.sql.nodes import Node
from rejoinder_plugins.tables.sql.terms import Key, Plan

_WEEK = "MonTueWedThuFriSatSun"


class Relation(ABC):
    def __init__(self, plan: Plan, natural: Sequence[Key] = ()) -> None:
        self.plan = plan
        self.natural = list(natural)
        """The order of its rows, where nothing else is asked for."""
        self.filters: list[Node] = []
        self.limit: int | None = None
        self.offset = 0
        self._alias = plan.alias()
        self._exported: dict[Any, tuple[str, Node]] = {}

    @abstractmethod
    def sql(self, term: Any) -> Node:
        """A value, a condition or a sort key, as an expression inside this SELECT."""

    @abstractmethod
    def body(self) -> dict[str, Any]:
        """Its clauses, from FROM to HAVING."""

    def export(self, term: Any, make: Callable[[], Node] | None = None) -> Node:
        """The same, as a column for the SELECT that reads this one."""
        if (found := self._exported.get(term)) is None:
            node = make() if make else self.sql(term)
            found = self._exported[term] = f"c{len(self._exported) + 1}", node
        return nodes.column(self._alias, found[0])

    def ordering(self, keys: Sequence[Key]) -> list[Node]:
        return [nodes.ordered(self.sql(key), key.descending, key.nulls_first) for key in dict.fromkeys(keys)]

    def select(
        self, columns: Sequence[Node], order: Sequence[Key] = (), distinct: bool = False
    ) -> exp.Select:
        """Nothing more can be asked of it, or of those below it, after this."""
        ordering = self.ordering(order)
        return exp.Select(
            expressions=list(columns) or [nodes.constant(1)],
            distinct=exp.Distinct() if distinct else None,
            **self.body(),
            order=exp.Order(expressions=ordering) if ordering else None,
            limit=None if self.limit is None else exp.Limit(expression=nodes.constant(int(self.limit))),
            offset=exp.Offset(expression=nodes.constant(int(self.offset))) if self.offset else None,
        )

    def as_table(self) -> exp.From:
        columns = [exp.Alias(this=node, alias=nodes.name(name)) for name, node in self._exported.values()]
        query = self.select(columns, () if self.limit is None else self.natural)
        return exp.From(this=nodes.aliased(query, self._alias))


def collated(node: Node, key: Key) -> Node:
    if key.collation == "week":
        days = [_WEEK[place : place + 3] for place in range(0, len(_WEEK), 3)]
        cases = [exp.If(this=nodes.constant(day), true=nodes.constant(n)) for n, day in enumerate(days)]
        return exp.Case(this=nodes.call("substr", node, 1, 3), ifs=cases)
    if key.collation == "folded":
        node = nodes.call("sortable", node)
    return nodes.call("in_code_order", node) if key.collation else node


def where(filters: Sequence[Node]) -> exp.Where | None:
    return exp.Where(this=nodes.infix("and", *filters)) if filters else None
