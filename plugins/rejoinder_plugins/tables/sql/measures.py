"""Summarises rows that all have one grain."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from sqlglot import exp

from rejoinder.selections import Derived, Field, Share, Summary
from rejoinder_plugins.tables.query.parts import conjunction, fields_in, is_aggregate
from rejoinder_plugins.tables.sql import nodes, values
from rejoinder_plugins.tables.sql.nodes import Node, call, infix, when
from rejoinder_plugins.tables.sql.relation import Relation, collated, where
from rejoinder_plugins.tables.sql.rows import Joined
from rejoinder_plugins.tables.sql.terms import Fingerprint, Key, Stored, unwrapped

_PLAIN = {"sum": "SUM", "minimum": "MIN", "maximum": "MAX"}
_OF_REALS = {"average": "AVG", "deviation": "STDDEV_SAMP", "variance": "VAR_SAMP"}


@dataclass(frozen=True)
class _Input:
    """What one row gives to a measure. It is null for a row that the measure leaves out."""

    summary: Summary
    is_second: bool = False


@dataclass(frozen=True)
class _Breaks:
    """How many rows so far have ended a streak."""

    summary: Summary


@dataclass(frozen=True)
class _Length:
    """The length of the streak that a row is in."""

    summary: Summary


def aggregate(function: str, argument: Node) -> Node:
    if function in _OF_REALS:
        return call(_OF_REALS[function], call("operand", argument))
    return call(_PLAIN.get(function, "COUNT"), argument)


def share_parts(share: Share) -> tuple[Summary, Summary]:
    is_a_sum = _is_column(share.of) and not share.distinct
    whole = Summary("sum" if is_a_sum else "count", share.of, share.distinct)
    return replace(whole, where=share.conditions), whole


def _is_column(value: Any) -> bool:
    return type(inner := unwrapped(value)) is not Field or bool(inner.column)


def _input(rows: Relation, term: _Input) -> Node:
    summary, plan = term.summary, rows.plan
    if summary.function == "streak":
        return when(rows.sql(conjunction(list(summary.where))), 1, 0) if summary.where else nodes.constant(1)
    if term.is_second:
        node = rows.sql(summary.argument)
    elif summary.function != "count":
        node = rows.sql(summary.of)
    elif _is_column(summary.of):
        node = rows.sql(plan.stored(summary.of))
    elif _counts_keys(rows, summary):
        cells = [rows.sql(part) for part in plan.shown(summary.of)]
        texts = (part for cell in cells for part in (call("text", cell), "\x1f"))
        node = cells[0] if len(cells) == 1 else infix("||", *texts)
    else:
        node = nodes.constant(1)
    return when(rows.sql(conjunction(list(summary.where))), node) if summary.where else node


def _counts_keys(rows: Relation, summary: Summary) -> bool:
    """Whether it counts things that take several rows each."""
    below = getattr(rows, "below", rows)
    of = summary.of
    return (
        isinstance(below, Joined) and type(of) is Field and rows.plan.catalog.schema.tables[of.table].repeats
    )


def _asked(rows: Relation, term: Any) -> Node:
    return (
        _input(rows, term)
        if type(term) is _Input and not isinstance(rows, Once | _Streaks)
        else rows.sql(term)
    )


class Once(Relation):
    """Joined rows, with each row of some tables just once in each group."""

    def __init__(self, below: Joined, tables: Sequence[str], groups: Sequence[Any]) -> None:
        super().__init__(below.plan, below.natural)
        self.below, self._tables, self._groups = below, tables, groups

    def sql(self, term: Any) -> Node:
        return self.below.sql(term) if term in self._groups else call("MAX", _asked(self.below, term))

    def body(self) -> dict[str, Any]:
        keys = [node for table in self._tables for node in self.below.row_identity(table)]
        keys += map(self.below.sql, self._groups)
        return {**self.below.body(), "group": exp.Group(expressions=keys)}


class _Streaks(Relation):
    """One of the two passes that find streaks: the first numbers them, and the second measures them."""

    def __init__(self, inner: Relation, groups: Sequence[Any], works_out: Any) -> None:
        super().__init__(inner.plan, inner.natural)
        self.below: Relation = getattr(inner, "below", inner)
        self._inner, self._groups, self._works_out = inner, groups, works_out

    def sql(self, term: Any) -> Node:
        if type(term) is not self._works_out:
            return _exported(self._inner, term)
        summary, within = term.summary, [self.sql(group) for group in self._groups]
        holds = self.sql(_Input(summary))
        if type(term) is _Length:
            return nodes.over(call("SUM", holds), [*within, self.sql(_Breaks(summary))])
        # In a table with no order of its own, rows of one date would otherwise come in a new order each time.
        columns = self.plan.catalog.schema.tables[fields_in(summary.of)[0].table].columns.values()
        ties = self.natural or [self.plan.plain_key(self.plan.stored(column.field)) for column in columns]
        order = self.ordering([*self.plan.sort_keys(summary.of, False), *ties])
        return nodes.over(call("SUM", infix("-", 1, holds)), within, order, nodes.frame("ROWS", None, 0))

    def body(self) -> dict[str, Any]:
        return {"from_": self._inner.as_table()}


def _exported(rows: Relation, term: Any) -> Node:
    return rows.export(term, lambda: _asked(rows, term))


class Summarised(Relation):
    """GROUP BY. What is neither a group nor a measure is taken to be the same throughout its group."""

    def __init__(self, rows: Relation, groups: Sequence[Any], has_streaks: bool = False) -> None:
        super().__init__(rows.plan)
        if has_streaks:
            rows = _Streaks(_Streaks(rows, groups, _Breaks), groups, _Length)
        self._rows, self._groups = rows, groups
        self._is_wrapped = isinstance(rows, Once | _Streaks)

    def _row(self, term: Any) -> Node:
        return _exported(self._rows, term) if self._is_wrapped else _asked(self._rows, term)

    def sql(self, term: Any) -> Node:
        if term in self._groups:
            return self._row(term)
        if type(term) is Summary:
            return self._measure(term)
        if (node := of_groups(self, term, self._groups)) is not None:
            return node
        return call("MAX" if type(term) is Key and term.descending else "MIN", self._row(term))

    def _measure(self, summary: Summary) -> Node:
        function = summary.function
        if function == "streak":
            return call("MAX", self._row(_Length(summary)))
        counts_rows = function == "count" and not _is_column(summary.of)
        distinct = _counts_keys(self._rows, summary) if counts_rows else summary.distinct
        if counts_rows and not (distinct or summary.where):
            return call("COUNT", exp.Star())
        cell = self._row(_Input(summary))
        if function not in ("count", "minimum", "maximum") and self.plan.kind(summary.of) == "text":
            cell = call("cast", cell)
        if function in ("median", "percentile"):
            return call("percentile", cell, 0.5 if function == "median" else summary.argument / 100)
        if function == "correlation":
            return call("correlation", cell, self._row(_Input(summary, is_second=True)))
        if function == "count":
            return call("COUNT", exp.Distinct(expressions=[cell]) if distinct else cell)
        if function in ("minimum", "maximum") and self.plan.kind(summary) == "text":
            cell = call("in_code_order", cell)
        return aggregate(function, cell)

    def body(self) -> dict[str, Any]:
        keys = [self._row(group) for group in self._groups]
        body = {"from_": self._rows.as_table()} if self._is_wrapped else self._rows.body()
        having = exp.Having(this=infix("and", *self.filters)) if self.filters else None
        return {**body, "group": exp.Group(expressions=keys) if keys else None, "having": having}


def of_groups(rows: Relation, term: Any, groups: Sequence[Any]) -> Node | None:
    """A term that is worked out from the groups and the measures, and not taken from the rows."""
    kind = type(term)
    if kind is Share:
        part, whole = map(rows.sql, share_parts(term))
        return nodes.quotient(infix("*", 100.0, call("operand", call("COALESCE", part, 0))), whole)
    if kind is Key:
        is_own = term.term in groups or is_aggregate(term.term)
        return collated(rows.sql(term.term), term) if is_own else None
    if kind in (Stored, Fingerprint) or (kind is Derived and term.function == "lookup"):
        return None
    is_composed = isinstance(term, values.CONSTANTS + values.CONDITIONS) or is_aggregate(term)
    return values.composed(rows, term) if is_composed else None


class Distinct(Relation):
    """Each combination of some terms once, at the place where it first comes."""

    def __init__(self, inner: Relation, terms: Sequence[Any], natural: Sequence[Key]) -> None:
        super().__init__(inner.plan, natural)
        self._inner, self._terms = inner, terms

    def sql(self, term: Any) -> Node:
        if term in self._terms:
            return self._inner.export(term)
        if type(term) is Key and term.term in self._terms:
            return collated(self.sql(term.term), term)
        return call("MAX" if type(term) is Key and term.descending else "MIN", self._inner.export(term))

    def body(self) -> dict[str, Any]:
        keys = [self._inner.export(term) for term in self._terms]
        return {
            "from_": self._inner.as_table(),
            "where": where(self.filters),
            "group": exp.Group(expressions=keys),
        }
