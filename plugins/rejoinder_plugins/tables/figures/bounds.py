"""Makes the condition that a value is within a bound, in the value's own unit."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Quantity
from rejoinder.selections import Condition, Field, Test, Value
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.measures import is_an_amount
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures import bands, times
from rejoinder_plugins.tables.figures.items import Bound, Item, Scene
from rejoinder_plugins.tables.figures.scales import rises
from rejoinder_plugins.tables.query.parts import TIME_OPERATORS, negation
from rejoinder_plugins.tables.words import clock_times
from rejoinder_plugins.tables.words.computed import age_in
from rejoinder_plugins.tables.words.units import converted, counted_in

FLIPPED = {">": "<", "<": ">", ">=": "<=", "<=": ">="}
OUT_OF_REACH = 0.8


def tested(condition: Condition | None, how: str = "value") -> Item | None:
    return None if condition is None else Item("test", condition, how=how)


def bounded(scene: Scene, value: Value, bound: Bound) -> Condition | None:
    """The condition that a value is within a bound, if it is of a kind that can be."""
    column = scene.column(getattr(value, "of", value) if getattr(value, "function", "") != "count" else None)
    if bound.is_time:
        return (
            times.time_test(scene, column, bound)
            if column and column.is_time and column.field == value
            else None
        )
    age = age_in(scene.schema.tables[column.field.table]) if column and column.is_time else None
    if age is not None and age.arguments[0] == value:
        return bounded(scene, age, bound)
    if column is not None and column.kind == "text" and bound.operator not in TIME_OPERATORS:
        said = [operand.number for operand in bound.operands if isinstance(operand, Quantity)]
        test = bands.within(column, bound.operator, said) if column.field == value else None
        return test and replace(test, negated=bound.negated)
    are_clocked = [isinstance(q, Quantity) and clock_times.is_a_clock_time(q) for q in bound.operands]
    if any(are_clocked):
        return _clock_test(column, value, bound) if all(are_clocked) else None
    if column is not None and column.kind == "number" and not scene.is_number(value):
        bound = bound._replace(operator=TIME_OPERATORS.get(bound.operator, bound.operator))
    if bound.operator in TIME_OPERATORS or (column is not None and column.kind != "number"):
        return None
    if isinstance(value, Field) and not value.column or (column and column.is_code and bound.operator != "="):
        return None
    numbers = [_in_its_unit(scene, value, q) for q in bound.operands if isinstance(q, Quantity)]
    operator = bound.operator
    if column is not None and column.field == value and _is_out_of_reach(column, operator, numbers):
        scene.score -= OUT_OF_REACH
    if bound.quality is not None and not rises(scene, bound.quality, value):
        operator = FLIPPED[operator]
    return Test(value, operator, tuple(numbers) if operator == "between" else numbers[0], bound.negated)


def _clock_test(column: Column | None, value: Value, bound: Bound) -> Test | None:
    try:
        said = [clock_times.operand_for(column, q) for q in bound.operands if isinstance(q, Quantity)]
    except Misfit:
        return None
    operator = TIME_OPERATORS.get(bound.operator, bound.operator)
    return Test(value, operator, tuple(said) if operator == "between" else said[0], bound.negated)


def _is_out_of_reach(column: Column, operator: str, numbers: list[float]) -> bool:
    """A number far from any in a column is more likely about another."""
    if column.high is None or operator == "!=":
        return False
    if operator == "=":
        return is_an_amount(column) and 0 < 3 * numbers[0] < column.low
    return bool(numbers[0] > 3 * abs(column.high) + 10 or 0 < 20 * numbers[-1] < column.low)


def _in_its_unit(scene: Scene, value: Value, quantity: Quantity) -> float:
    column = scene.column(getattr(value, "of", value))
    if quantity.unit == "percent":
        is_a_fraction = getattr(value, "function", "") == "/" or (
            column is not None
            and column.unit != "percent"
            and scene.catalog.source.units.get(column.field) != "%"
            and column.high is not None
            and column.high <= 1
        )
        return quantity.number / 100 if is_a_fraction else quantity.number
    if column is not None and (size := counted_in(column)) and quantity.number >= size / 10:
        return quantity.number / size
    if column is not None and column.unit and quantity.unit not in ("", column.unit):
        return converted(quantity.number, quantity.unit, column.unit)
    return quantity.number


def denied(item: Item | None, denial: Item | None) -> Item | None:
    return item._replace(value=negation([item.value])) if item and denial else item
