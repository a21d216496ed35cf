"""Compares a column with another, with an average, or with the last answer."""

from __future__ import annotations

from typing import Any

from rejoinder.meanings import Quality
from rejoinder.selections import Condition, Selection, Summary, Test, Value, Window
from rejoinder_plugins.tables.figures.bounds import bounded, tested
from rejoinder_plugins.tables.figures.cascade import Built, Cascade
from rejoinder_plugins.tables.figures.items import Item, Scene
from rejoinder_plugins.tables.figures.scales import rises, scale_of
from rejoinder_plugins.tables.query.parts import TIME_OPERATORS, fields_in

join_comparisons = Cascade()
rule = join_comparisons.rule

STANDARDS = ("average", "median")


@rule("more column .than their|function")
def _more_of_than(scene: Scene, more: Item, column: Item, following: Item) -> Built:
    return [column, Item("op", more.value, more.said), following] if scene.is_number(column.value) else None


@rule("more .than")
def _graded(_: Scene, more: Item) -> Built:
    return Item("op", more.value, more.said)


def operator_of(scene: Scene, operator: Item, value: Value) -> str:
    if isinstance(operator.value, Quality):
        return ">" if rises(scene, operator.value, value) else "<"
    return str(TIME_OPERATORS.get(operator.value, operator.value))


@rule("op .their|them? column .of? function column?", "op function column? .of|for|in .their|them column")
def _above_their_own(scene: Scene, operator: Item, *said: Item | None) -> Built:
    """ "Above their department's average" compares each row with the rows like it."""
    function = next(item for item in said if item and item.kind == "function")
    columns = [item.value for item in said if item and item.kind == "column"]
    within = [value for value in columns if not scene.is_number(value)]
    if function.value not in STANDARDS or len(within) != 1:
        return None
    measure = next((value for value in columns if value not in within), None)
    return Item("standard", (operator, function.value, measure, tuple(within)))


@rule("op them end")
def _above_that(scene: Scene, operator: Item, that: Item, end: Item) -> Built:
    """After an average, "how many are above that?"."""
    last = scene.last
    figure = last.outputs[0] if last and len(last.outputs) == 1 and not that.plural else None
    if last is None or not isinstance(figure, Summary) or last.groups or figure.function in ("count", "sum"):
        return None
    test = Test(figure.of, operator_of(scene, operator, figure.of), last)
    return [Item("test", test, how="bound"), that, end]


@rule("op .unread? function .of? column?")
def _above_average(scene: Scene, operator: Item, function: Item, column: Item | None) -> Built:
    if function.value not in STANDARDS or (column is not None and not scene.is_number(column.value)):
        return None
    return Item("standard", (operator, function.value, column and column.value, ()))


def against_standard(scene: Scene, value: Value, standard: Item) -> Condition:
    operator, function, measure, within = standard.value
    of = measure or (value.of if isinstance(value, Summary) and value.function == function else value)
    if within or isinstance(of, Summary):
        operand: Any = Window(function, of, within)
    else:
        operand = Selection(fields_in(of)[0], (Summary(function, of),))
    return Test(value, operator_of(scene, operator, value), operand)


@rule("function .of? column .is? standard")
def _summary_above(_: Scene, function: Item, column: Item, standard: Item) -> Built:
    return None if function.value == "count" else [function, column, Item("held", standard)]


@rule("column .is? standard")
def _column_above(scene: Scene, column: Item, standard: Item) -> Built:
    return (
        tested(against_standard(scene, column.value, standard), "bound")
        if scene.is_number(column.value)
        else None
    )


@rule("column .is? op .them? column")
def _two_columns(scene: Scene, left: Item, operator: Item, right: Item) -> Built:
    columns = [scene.column(item.value) for item in (left, right)]
    are_dates = all(column is not None and column.kind == "date" for column in columns)
    if left.value == right.value or not (are_dates or all(scene.is_number(i.value) for i in (left, right))):
        return None
    scene.score += 0.9 * are_dates
    return tested(Test(left.value, operator_of(scene, operator, left.value), right.value), "bound")


@rule("more .in|on? column .than .in|on? column")
def _more_than_another(scene: Scene, more: Item, left: Item, right: Item) -> Built:
    return _two_columns(scene, left, Item("op", more.value), right)


@rule("bound scale")
def _that_old(scene: Scene, bound: Item, scale: Item) -> Built:
    value = scale_of(scene, scale.value)
    return None if value is None else tested(bounded(scene, value, bound.value), "bound")
