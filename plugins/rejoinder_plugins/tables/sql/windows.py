"""Values that are worked out from other rows or groups. Each depth of them takes a SELECT of its own."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from sqlglot import exp

from rejoinder.selections import Bucket, Condition, Field, Junction, Output, Rank, Window
from rejoinder_plugins.tables.query.parts import conjunction, fields_in, inside
from rejoinder_plugins.tables.sql import nodes, times, values
from rejoinder_plugins.tables.sql.measures import aggregate
from rejoinder_plugins.tables.sql.nodes import Node, call, frame, infix, over, quotient, when
from rejoinder_plugins.tables.sql.relation import Relation, where
from rejoinder_plugins.tables.sql.terms import Key, Stored, unwrapped

STEPPING = frozenset({"previous", "next", "change", "growth", "moving"})
_NESTED_UNITS = ("day", "month", "quarter", "half", "year", "decade")


@dataclass(frozen=True)
class Place:
    """Where a row ranks, for a selection's `best`. With `dense`, no place is skipped after a tie."""

    rank: Rank
    dense: bool = False


@dataclass(frozen=True)
class _Middle:
    """A window's value in the one or two rows that are in the middle, and null in the others."""

    window: Window


def windows_in(parts: Iterable[Any]) -> Iterator[Any]:
    """The outermost ones."""
    for part in parts:
        if type(part) in (Window, Place, _Middle):
            yield part
        elif type(part) is Key:
            yield from windows_in([part.term])
        elif type(part) is Stored:
            yield from windows_in([part.value])
        elif type(part) is not Output:
            yield from windows_in(inside(part))


def _needed_by(window: Any) -> list[Any]:
    if type(window) is Window and window.function == "median":
        return [_Middle(window)]
    own = window.rank if type(window) is Place else window.window if type(window) is _Middle else window
    return list(windows_in(inside(own)))


def all_windows(parts: Iterable[Any]) -> Iterator[Window]:
    for window in windows_in(parts):
        yield window
        yield from all_windows(inside(window))


class Layer(Relation):
    """Filters the rows of another SELECT, and then works out some windows over those that are left."""

    def __init__(
        self, inner: Relation, windows: Collection[Any] = (), whole: Sequence[Condition] = ()
    ) -> None:
        """A share is of the rows for which `whole` holds."""
        super().__init__(inner.plan, inner.natural)
        self._inner, self.windows, self._whole = inner, windows, whole
        self.known: set[Any] = {*windows, *getattr(inner, "known", ())}

    def sql(self, term: Any) -> Node:
        if type(term) in values.CONDITIONS or isinstance(term, values.CONSTANTS):
            return values.composed(self, term)
        if not any(window in self.windows for window in windows_in([term])):
            return self._inner.export(term)
        if type(term) is Stored:
            return self._stepped(unwrapped(term), self.sql(self.plan.stored(unwrapped(term).of)))
        if type(term) is Place:
            return self._rank(term.rank, "DENSE_RANK" if term.dense else "RANK")
        if type(term) is _Middle:
            return self._middle(term.window)
        return self._window(term) if type(term) is Window else values.composed(self, term)

    def body(self) -> dict[str, Any]:
        return {"from_": self._inner.as_table(), "where": where(self.filters)}

    def _within(self, groups: Sequence[Any]) -> list[Node]:
        return [self.sql(term) for group in groups for term in self.plan.shown(group)]

    def _window(self, window: Window) -> Node:
        function, within = window.function, self._within(window.within)
        if function in ("rank", "rank from lowest"):
            return self._rank(Rank(window.of, function == "rank", window.within), "RANK")
        if function == "median":
            return over(aggregate("average", self.sql(_Middle(window))), within)
        counts_rows = type(window.of) is Field and not window.of.column
        value = nodes.constant(1) if counts_rows else self.sql(window.of)
        if function == "running":
            return over(call("SUM", value), within, self._order(window), frame("ROWS", None, 0))
        if function == "share":
            counted = when(self.sql(conjunction(list(self._whole))), value) if self._whole else value
            return quotient(infix("*", 100.0, call("operand", value)), over(call("SUM", counted), within))
        if function not in STEPPING:
            return over(aggregate(function, value), within)
        other = self._stepped(window, value)
        if function not in ("change", "growth"):
            return other
        change = infix("-", call("operand", value), other)
        return change if function == "change" else quotient(infix("*", 100.0, change), call("abs", other))

    def _order(self, window: Window) -> list[Node]:
        keys = [key for value in window.along for key in self.plan.sort_keys(value, False)]
        return self.ordering([*keys, *self.natural])

    def _stepped(self, window: Window, value: Node) -> Node:
        within, span = self._within(window.within), int(window.span)
        away = span if window.function == "next" else -span
        edges = (1 - span, 0) if window.function == "moving" else (away, away)
        axis = unwrapped(window.along[0]) if len(window.along) == 1 else None
        if type(axis) is Bucket:
            step = times.step(self.sql(window.along[0]), axis)
            function = aggregate("average" if window.function == "moving" else "maximum", value)
            found = over(function, within, [nodes.ordered(step)], frame("RANGE", *edges))
            return when(nodes.is_given(step), found)
        if window.function == "moving":
            return over(aggregate("average", value), within, self._order(window), frame("ROWS", *edges))
        return over(call("LEAD" if away > 0 else "LAG", value, abs(away)), within, self._order(window))

    def _rank(self, rank: Rank, function: str) -> Node:
        keys = self.plan.sort_keys(rank.value, rank.descending)
        place = over(call(function), self._within(rank.within), self.ordering(keys))
        return when(nodes.is_given(self.sql(keys[0])), place)

    def _middle(self, window: Window) -> Node:
        value, within = self.sql(window.of), self._within(window.within)
        twice = infix("*", 2, over(call("ROW_NUMBER"), within, [nodes.ordered(value)]))
        past_half = infix("-", twice, over(call("COUNT", value), within))
        return when(exp.Between(this=past_half, low=nodes.constant(0), high=nodes.constant(2)), value)


def with_windows(rows: Relation, wanted: Iterable[Any], whole: Sequence[Condition] = ()) -> Relation:
    """A relation that can give these windows."""
    known = getattr(rows, "known", ())
    if not (missing := [window for window in dict.fromkeys(wanted) if window not in known]):
        return rows
    rows = with_windows(rows, [inner for window in missing for inner in _needed_by(window)])
    return Layer(rows, [window for window in missing if window not in getattr(rows, "known", ())], whole)


def filtered(rows: Relation, conditions: Sequence[Any]) -> Relation:
    """The rows for which conditions hold, after all the windows so far."""
    if conditions and isinstance(rows, Layer) and rows.windows:
        rows = Layer(rows)
    rows.filters += map(rows.sql, conditions)
    return rows


def waits_for(window: Window, condition: Condition, is_grouped: bool) -> bool:
    """Whether a condition is on a window's axis, and so applies after it.

    One that cuts through a group cannot wait, or the group's figure would take in rows that it leaves out.
    """
    axis = {field for value in window.along for field in fields_in(value)}
    if not (tested := set(fields_in(condition))) or not tested <= axis:
        return False
    units = [times.unit_of(value) for value in window.along]
    if not is_grouped or not all(units):
        return True
    return any(_keeps_whole(unit, condition) for unit in units)


def _keeps_whole(unit: str, condition: Condition) -> bool:
    if isinstance(condition, Junction):
        return all(_keeps_whole(unit, inner) for inner in condition.conditions)
    if own := times.unit_of(condition.value):
        nested = own in _NESTED_UNITS and unit in _NESTED_UNITS
        return (
            own == unit
            or (nested and _NESTED_UNITS.index(own) > _NESTED_UNITS.index(unit))
            or unit == "day" != own != "hour"
        )
    operands = condition.operand if isinstance(condition.operand, tuple) else (condition.operand,)
    operators = (">=", "<=") if condition.operator == "between" else [condition.operator] * len(operands)
    return all(_is_an_edge(unit, *pair) for pair in zip(operators, operands, strict=True))


def _is_an_edge(unit: str, operator: str, operand: Any) -> bool:
    if isinstance(operand, str) and operand.startswith("--"):
        return unit == "day" or (unit == "month" and len(operand) == len("--00"))
    if not isinstance(operand, str | int) or unit == "hour" or not (span := times.span(str(operand))):
        return unit in ("day", "year") and not isinstance(operand, str)
    edges = span[:1] if operator in ("<", ">=") else span[1:] if operator in ("<=", ">") else span
    return all(times.starts_a(unit, edge) for edge in edges)
