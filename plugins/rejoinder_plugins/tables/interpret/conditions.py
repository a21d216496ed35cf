"""What conditions say of the rows: that they name one, or that no row can meet them all."""

from __future__ import annotations

import operator
from collections.abc import Sequence

from rejoinder.selections import Condition, Field, Selection, Test
from rejoinder_plugins.tables.interpret.scope import Scope
from rejoinder_plugins.tables.query.parts import fields_in

_HOLDS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def pins_a_row(scope: Scope, condition: Condition) -> bool:
    if not isinstance(condition, Test) or condition.operator != "=" or condition.negated:
        return False
    column = scope.column(condition.value)
    is_a_period = (
        column is not None and column.kind == "date" and len(str(condition.operand)) < len("YYYY-MM-DD")
    )
    return column is not None and column.unique and not is_a_period


def naming_tests(scope: Scope, selection: Selection, table: str) -> list[Condition]:
    names = scope.schema.naming(table)
    return [
        c
        for c in selection.conditions
        if isinstance(c, Test) and c.value in names and c == Test(c.value, "=", c.operand)
    ]


def clash(groups: Sequence[Sequence[Condition]]) -> Field | None:
    """A column that two groups of conditions cannot both hold of in one row."""
    tests = [(n, test) for n, group in enumerate(groups) for c in group for test in _required_tests(c)]
    for first_group, first in tests:
        for second_group, second in tests:
            if first_group != second_group and first.value == second.value and _exclusive(first, second):
                return next(iter(fields_in(first.value)), None)
    return None


def _required_tests(condition: Condition) -> list[Test]:
    if condition.negated:
        return []
    if isinstance(condition, Test):
        return [condition]
    return [
        test for c in condition.conditions for test in _required_tests(c) if condition.connective == "and"
    ]


def _exclusive(first: Test, second: Test) -> bool:
    if {first.operator, second.operator} <= {"=", "in", "mentions", "between"}:
        return bool(first.operand != second.operand) and not hasattr(first.operand, "subject")
    operands = (first.operand, second.operand)
    if not (all(isinstance(o, int | float) for o in operands) or all(isinstance(o, str) for o in operands)):
        return False
    if first.operator == "=" and isinstance(first.operand, int | float) and second.operator in _HOLDS:
        return not _HOLDS[second.operator](*operands)
    return first.operator[0] == ">" and second.operator[0] == "<" and bool(first.operand >= second.operand)
