"""Sorts a request's terms by their types: figures, amounts, and the labels that they are shown by."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from rejoinder.selections import Bucket, Condition, Field, Summary, Test, Value
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.measures import nature
from rejoinder_plugins.tables.charts.depictions import Ordinary
from rejoinder_plugins.tables.charts.request import Request, Term
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures import measures, times
from rejoinder_plugins.tables.figures.figure import by_name
from rejoinder_plugins.tables.figures.items import Item, Scene

MOST_STEPS = 12
MOST_COLOURS = 20
_BINS_WANTED = 14


@dataclass
class Axis:
    value: Value
    joint: str = ""
    channel: str = ""


@dataclass
class Axes:
    figures: list[Axis] = field(default_factory=list)
    """Summaries."""
    amounts: list[Axis] = field(default_factory=list)
    """Columns of numbers, with no function."""
    labels: list[Axis] = field(default_factory=list)
    names: list[Axis] = field(default_factory=list)
    """Columns that name the rows, so that "by" one of them may mean only "one mark for each row"."""
    counted: Value | None = None
    """What to count if no figure is named, where that is not the rows."""


def axes_of(request: Request, scene: Scene) -> Axes:
    axes, loose = Axes(), [term.function for term in request.terms if term.noun is None and term.function]
    for term in request.terms:
        if term.noun is not None:
            _place(term, term.noun, axes, request, scene)
    for function in loose:
        channel = next(term.channel for term in request.terms if term.function is function)
        if function.value == "count" and function.how != "how much":
            _add(axes.figures, Axis(measures.count_of_rows(scene), channel=channel))
        elif len(axes.amounts) == 1:
            amount = axes.amounts.pop()
            _add(
                axes.figures,
                Axis(_applied(scene, function, Item("column", amount.value)), "", amount.channel),
            )
        elif not axes.figures or not (function.value in ("count", "sum") or _is_applied(function, axes)):
            raise Misfit
    if (
        not axes.figures
        and not axes.amounts
        and isinstance(axes.counted, Summary)
        and axes.counted.function == "sum"
    ):
        # In a table of sales, "the sales" are money.
        axes.amounts.append(Axis(axes.counted.of))
    if not is_count(axes.counted):
        axes.counted = None
    is_timed = any(is_time(scene, label.value) for label in axes.labels)
    if ("trend" in request.cues or _is_a_lone_line(request, axes, scene)) and not is_timed:
        axes.labels.insert(0, Axis(_period(scene, Item("period", times.trend_unit(scene))), "over"))
    return axes


def _is_a_lone_line(request: Request, axes: Axes, scene: Scene) -> bool:
    """A line of one figure, by nothing, runs over time."""
    if request.mark != "line" or len(request.terms) != 1 or request.terms[0].joint:
        return False
    return not (request.cues or axes.labels or axes.names) and times.clock(scene) is not None


def _is_applied(function: Item, axes: Axes) -> bool:
    return any(getattr(figure.value, "function", "") == function.value for figure in axes.figures)


def _place(term: Term, noun: Item, axes: Axes, request: Request, scene: Scene) -> None:
    axis, column, function = (
        Axis(noun.value, term.joint, term.channel),
        scene.column(noun.value),
        term.function,
    )
    if function and function.value == "count" and column and _is_counted_by(term, column, request, scene):
        # "The number of cylinders" is a column's name, and "the count of each type" is by type.
        if not (is_stepped(scene, column) and function.how == "number"):
            _add(axes.figures, Axis(measures.count_of_rows(scene)))
        function = None
    if function is not None:
        is_of_rows = function.value == "count" and column is not None and _names_rows(scene, column)
        axis.value = measures.count_of_rows(scene) if is_of_rows else _applied(scene, function, noun)
        _add(axes.figures, axis)
    elif noun.kind == "measure":
        _add(axes.figures, axis)
    elif noun.kind == "period":
        axis.value = _period(scene, noun)
        _add(axes.labels, axis)
    elif (other := _other_table(scene, noun)) is not None:
        if not (term.joint or term.channel):
            raise Misfit
        names = scene.schema.naming(other)
        if len(names) > 1 or not scene.schema.column(names[0]).unique:
            raise Ordinary
        axis.value = names[0]
        _add(axes.labels, axis)
    elif noun.kind == "things":
        if term.channel:
            raise Misfit
        axes.counted = measures.worth_or_number(scene, noun)
    elif (
        column is not None
        and column.words[-1] == "id"
        and noun.plural
        and not (term.joint or "id" in noun.said.lower())
    ):
        # Where an order has several rows, "a breakdown of orders" counts each once.
        axes.counted = measures.counted(scene, noun)
    elif column is not None and _names_rows(scene, column):
        _add(axes.names, axis)
    elif column is not None and column.kind == "date":
        unit = times.trend_unit(scene)
        axis.value = _period(scene, Item("period", unit, hints=frozenset({column.field})))
        _add(axes.labels, axis)
    else:
        is_amount = scene.is_number(noun.value) and not (column and is_time(scene, column.field))
        _add(axes.amounts if is_amount else axes.labels, axis)


def _other_table(scene: Scene, noun: Item) -> str | None:
    """The table whose things it stands for, as "supplier" does where that column holds their keys."""
    value = by_name(scene, noun)
    is_things = isinstance(value, Field) and not value.column
    return value.table if isinstance(value, Field) and is_things and value.table != scene.home.name else None


def _add(axes: list[Axis], axis: Axis) -> None:
    """A column that is named twice is shown once."""
    for known in axes:
        if known.value == axis.value:
            known.channel, known.joint = axis.channel or known.channel, known.joint or axis.joint
            return
    axes.append(axis)


def _applied(scene: Scene, function: Item, noun: Item) -> Value:
    if (value := measures.applied(scene, function, noun)) is None:
        raise Misfit
    return value


def _period(scene: Scene, period: Item) -> Value:
    named = (c.field for c in scene.home.columns.values() if c.words[-1] == period.value and not c.is_time)
    if times.clock(scene, period.hints) is None and (own := next(named, None)):
        return own
    return times.period_value(scene, period.value, period.hints)


def _is_counted_by(term: Term, column: Column, request: Request, scene: Scene) -> bool:
    others = [t for t in request.terms if t is not term and t.noun and t.noun.kind != "things"]
    is_alone = not others and "trend" not in request.cues
    return not _names_rows(scene, column) and (is_alone or is_stepped(scene, column))


def _names_rows(scene: Scene, column: Column) -> bool:
    table = scene.schema.tables[column.field.table]
    is_a_name = table.naming == (column.field.column,) and 3 * len(column.sample) > 2 * table.rows_seen
    return column.kind == "text" and table is scene.home and (is_a_name or column.unique)


def is_stepped(scene: Scene, column: Column | None) -> bool:
    """Whether its numbers are a few steps that sort the rows into kinds, as cylinders and stars do."""
    if column is None or not column.is_measure:
        return False
    table = scene.schema.tables[column.field.table]
    is_few = len(column.sample) <= min(MOST_STEPS, table.rows_seen // 4)
    return (
        is_few
        and all(number % 1 == 0 for number in column.sample)
        and not (column.is_quantity or nature(column, table) == "flow")
    )


def is_time(scene: Scene, value: Value) -> bool:
    column = scene.column(value)
    return times.is_timely(scene, value) or (column is not None and column.words[-1] in ("year", "month"))


def is_count(value: Value | None) -> bool:
    return isinstance(value, Summary) and value.function == "count"


def _extent(column: Column, conditions: Sequence[Condition]) -> tuple[float, float]:
    low, high = column.low, column.high
    for test in conditions:
        if isinstance(test, Test) and test.value == column.field and not test.negated:
            ends = test.operand if test.operator == "between" else (test.operand, test.operand)
            if all(isinstance(end, int | float) for end in ends):
                low = max(low, ends[0]) if test.operator in (">", ">=", "between") else low
                high = min(high, ends[1]) if test.operator in ("<", "<=", "between") else high
    return low, high


def binned(scene: Scene, value: Value, request: Request, old_width: float = 0) -> Bucket:
    """With no width given, a round one that makes about a dozen bins, or as many as were asked for."""
    column, width = scene.column(value), request.bin_width or old_width * (not request.bin_count)
    if not width:
        if column is None or column.low is None or not isinstance(value, Field):
            raise Misfit(reason="Say how wide the bins are to be, as in: in bins of 10.")
        low, high = _extent(column, request.conditions)
        width = _width_for(low, high, request.bin_count, all(number % 1 == 0 for number in column.sample))
        if request.bin_count not in (0, made := _bins_in(low, high, width)):
            scene.notes.append(f"A round width gives {made} bins, not {request.bin_count}.")
    return Bucket(value, width=int(width) if width % 1 == 0 else width)


def _width_for(low: float, high: float, count: int, is_whole: bool) -> float:
    rough = (high - low) / (count or _BINS_WANTED) if high > low else 1
    rough = max(rough, is_whole)
    power = math.floor(math.log10(rough))
    if not count:
        return float(next(times * 10**power for times in (1, 2, 5, 10) if times * 10**power >= rough))
    # Bins start at multiples of their width, so the nearest count may need a wider one. Rounder is better.
    tenths = sorted(range(10, 201), key=lambda n: (n % 50 > 0, n % 10 > 0, n % 5 > 0))
    widths = (float(f"{n}e{power - 1}") for n in tenths if not (is_whole and power == 0 and n % 10))
    return min(widths, key=lambda width: abs(_bins_in(low, high, width) - count))


def _bins_in(low: float, high: float, width: float) -> int:
    return math.floor(high / width) - math.floor(low / width) + 1
