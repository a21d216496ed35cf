"""Summarises each measure from its own table, and sets the results side by side."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from sqlglot import exp

from rejoinder.selections import Condition, Field, Link, Output, Selection, Share, Summary, Test
from rejoinder_plugins.tables.query.parts import clauses, inside, is_aggregate
from rejoinder_plugins.tables.sql import nodes
from rejoinder_plugins.tables.sql.grain import decided_by, grain, steps_from, tables_in, without_leaves
from rejoinder_plugins.tables.sql.measures import Once, Summarised, of_groups, share_parts
from rejoinder_plugins.tables.sql.nodes import Node, call, infix
from rejoinder_plugins.tables.sql.relation import Relation
from rejoinder_plugins.tables.sql.rows import Joined
from rejoinder_plugins.tables.sql.terms import Key, Plan

_Grain = tuple[tuple[str, ...], frozenset[str]]
"""The tables whose rows a measure takes, and those across to-many links that its own conditions test."""


def measures_and_fields(parts: Sequence[Any]) -> Iterator[Summary | Field]:
    """The measures, and the fields that stand outside any."""
    for part in parts:
        if type(part) is Summary or type(part) is Field:
            yield part
        elif type(part) is Share:
            yield from share_parts(part)
        elif type(part) is not Output:
            yield from measures_and_fields(inside(part))


def upward_from(table: str, links: Sequence[Link]) -> set[str]:
    """The tables that a table refers to, directly or through others."""
    found = {table}
    for step in steps_from(table, links):
        if step.start in found and step.is_upward:
            found.add(step.end)
    return found - {table}


def optional_tables(selection: Selection, used: set[str]) -> set[str]:
    """Those that a row may lack a match in. A table that is joined and never used asks for a match."""
    links = selection.links
    return {
        table
        for table in upward_from(selection.subject.table, links)
        if table in used or not used.isdisjoint(upward_from(table, links))
    }


class Grouping:
    """`conditions` are those on rows. The selection's own are those on groups."""

    def __init__(
        self, plan: Plan, selection: Selection, conditions: Sequence[Condition], groups: list[Any]
    ) -> None:
        self._plan, self._selection, self._conditions, self._groups = plan, selection, conditions, groups
        self._joins = plan.catalog.joins
        found = list(dict.fromkeys(measures_and_fields(clauses(selection))))
        self._measures = [part for part in found if isinstance(part, Summary)]
        self._dimensions = {part.table for part in found if isinstance(part, Field)}

    def grain(self, summary: Summary) -> _Grain:
        tables = grain(summary, self._selection, self._joins)
        decided = decided_by(tables, self._selection.links, self._joins)
        return tables, frozenset(tables_in(summary.where) - decided - self._dimensions)

    def relation(self) -> Relation:
        by_grain: dict[_Grain, list[Summary]] = {}
        for summary in self._measures:
            by_grain.setdefault(self.grain(summary), []).append(summary)
        by_grain = by_grain or {((self._selection.subject.table,), frozenset()): []}
        parts = {key: self._summarised(key[0], measures) for key, measures in by_grain.items()}
        every_group = self._every_group()
        if len(parts) == 1 and every_group is None:
            return next(iter(parts.values()))
        return _SideBySide(self, parts, every_group, self._groups)

    def _summarised(self, tables: tuple[str, ...], measures: Sequence[Summary]) -> Relation:
        selection, tested = self._selection, tables_in(self._conditions)
        read = {*tables, *tables_in(measures), *self._dimensions}
        links = without_leaves(selection.links, tables_in(self._measures), read | tested)
        optional = upward_from(tables[0], links) & optional_tables(selection, read | tested)
        if selection.best is not None or selection.conditions:
            # No group of the rows that have no match is the one with the most.
            optional -= self._dimensions
        optional |= (
            upward_from(tables[0], links) & tables_in(c for m in measures for c in m.where) - self._dimensions
        )
        joined = Joined(self._plan, tables[0], links, self._conditions, read, optional - set(tables))
        own = decided_by(tables, [step.link for step in joined.steps], self._joins)
        repeats = any(step.end not in own for step in joined.steps) and any(map(_minds_repeats, measures))
        rows = Once(joined, tables, self._groups) if repeats else joined
        return Summarised(rows, self._groups, any(m.function == "streak" for m in measures))

    def _every_group(self) -> Relation | None:
        """The groups, with those that have nothing to count, if things are counted by what they belong to."""
        selection = self._selection
        counts = [m for m in self._measures if m.function == "count"]
        if not (selection.links and selection.groups and counts) or self._seeks_many(counts):
            return None
        counted = {table for m in self._measures for table in self.grain(m)[0]}
        children = {table for table in counted if table not in self._dimensions}
        if not children or not any(map(self._is_a_thing, selection.groups)):
            return None
        links = without_leaves(selection.links, children | self._only_between(children), self._dimensions)
        root = min(self._dimensions)
        kept = {root, *(step.end for step in steps_from(root, links))}
        leaving = [s for s in steps_from(root, selection.links) if s.start in kept and s.end not in kept]
        if not leaving or any(step.is_upward for step in leaving) or not children.isdisjoint(kept):
            return None
        own = [c for c in self._conditions if tables_in([c]) <= kept]
        others = [c for c in self._conditions if c not in own]
        if not kept.isdisjoint(tables_in(others)) or (others and not self._seeks_few(counts)):
            return None
        return Summarised(Joined(self._plan, root, links, own, self._dimensions), self._groups)

    def _only_between(self, children: set[str]) -> set[str]:
        """The tables that are reached from the groups by way of a counted one."""
        found = set(children)
        for step in steps_from(min(self._dimensions), self._selection.links):
            if step.start in found:
                found.add(step.end)
        return found

    def _is_a_thing(self, group: Any) -> bool:
        if type(group) is not Field:
            return False
        table = self._plan.catalog.schema.tables[group.table]
        if not group.column or group.column in table.key:
            return True
        return group.column in table.naming and (len(table.naming) > 1 or table.columns[group.column].unique)

    def _seeks_many(self, counts: Sequence[Summary]) -> bool:
        """Whether a group with nothing in it would be left out in any case."""
        best = self._selection.best
        if best is not None and best.descending and best.value in counts and not self._selection.offset:
            return self._selection.limit in (None, 1)
        return any(
            _allows_zero(c) is False for c in self._selection.conditions if getattr(c, "value", 0) in counts
        )

    def _seeks_few(self, counts: Sequence[Summary]) -> bool:
        best = self._selection.best
        if best is not None and best.value in counts and not best.descending:
            return True
        return any(_allows_zero(c) for c in self._selection.conditions if getattr(c, "value", 0) in counts)


def _allows_zero(test: Condition) -> bool | None:
    if not isinstance(test, Test) or not isinstance(test.operand, int | float):
        return None
    bound = test.operand
    holds = {
        "=": bound == 0,
        "!=": bound != 0,
        "<": bound > 0,
        "<=": bound >= 0,
        ">": bound < 0,
        ">=": bound <= 0,
    }
    return holds[test.operator] != test.negated if test.operator in holds else None


def _minds_repeats(summary: Summary) -> bool:
    return summary.function not in ("minimum", "maximum") and not (
        summary.function == "count" and summary.distinct and getattr(summary.of, "column", True)
    )


class _SideBySide(Relation):
    """The parts' rows are stacked and grouped again. Unlike a join, that matches missing groups too."""

    def __init__(
        self,
        grouping: Grouping,
        parts: dict[_Grain, Relation],
        every_group: Relation | None,
        groups: list[Any],
    ) -> None:
        super().__init__(next(iter(parts.values())).plan)
        self._grouping, self._by_grain, self._groups = grouping, parts, groups
        self._parts = [*parts.values(), *filter(None, [every_group])]
        self._stack = self.plan.alias()
        self._columns: dict[Any, str] = {}
        for group in groups:
            self._column(group)

    def _column(self, term: Any) -> Node:
        return nodes.column(self._stack, self._columns.setdefault(term, f"c{len(self._columns) + 1}"))

    def sql(self, term: Any) -> Node:
        if term in self._groups:
            return self._column(term)
        if type(term) is Summary:
            figure = call("MAX", self._column(term))
            return call("COALESCE", figure, 0) if term.function in ("count", "streak") else figure
        if (node := of_groups(self, term, self._groups)) is not None:
            return node
        return call("MAX" if type(term) is Key and term.descending else "MIN", self._column(term))

    def _gives(self, part: Relation, term: Any) -> bool:
        return not is_aggregate(term) or self._by_grain.get(self._grouping.grain(term)) is part

    def body(self) -> dict[str, Any]:
        stacked: Node | None = None
        given: set[Any] = set()
        for part in self._parts:
            terms = [term for term in self._columns if term in given or self._gives(part, term)]
            own = part.select(
                [self._named(part.sql(t) if self._gives(part, t) else exp.Null(), t) for t in terms]
            )
            if stacked is not None:
                # PostgreSQL takes a column for text if it is null on both sides of a union.
                if not isinstance(stacked, exp.Select) or len(terms) > len(given):
                    cells = [self._named(self._column(t) if t in given else exp.Null(), t) for t in terms]
                    stacked = exp.Select(
                        expressions=cells, from_=exp.From(this=nodes.aliased(stacked, self._stack))
                    )
                stacked = exp.Union(this=stacked, expression=own, distinct=False)
            stacked, given = stacked or own, set(terms)
        assert stacked is not None
        keys = [self._column(group) for group in self._groups]
        return {
            "from_": exp.From(this=nodes.aliased(stacked, self._stack)),
            "group": exp.Group(expressions=keys) if keys else None,
            "having": exp.Having(this=infix("and", *self.filters)) if self.filters else None,
        }

    def _named(self, node: Node, term: Any) -> Node:
        return exp.Alias(this=node, alias=nodes.name(self._columns[term]))
