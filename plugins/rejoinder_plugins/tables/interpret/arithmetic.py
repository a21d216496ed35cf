"""Values worked out from others: "price times quantity", "pages per day", "the end minus the start"."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Meaning, Quantity, Thing
from rejoinder.selections import Derived, Summary, Value
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.general_words import FUNCTIONS
from rejoinder_plugins.tables.interpret import summaries
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.forms import content_case, precedes
from rejoinder_plugins.tables.interpret.scope import Scope
from rejoinder_plugins.tables.query.parts import is_aggregate

BINDING_TIGHTLY = ("*", "/")


def apply(scope: Scope, draft: Draft, operator: str, filler: Meaning) -> None:
    if not isinstance(filler, Thing | Quantity):
        raise Misfit
    scope.weigh("arithmetic", 0.6)
    rest: list[Meaning] = []
    if isinstance(filler, Thing):
        filler, rest = _without_what_follows(filler)
    if isinstance(filler, Quantity) or filler.form == "omitted":
        number = filler if isinstance(filler, Quantity) else filler.count
        if not isinstance(number, Quantity) or number.unit not in ("", "percent"):
            raise Misfit
        if number.unit and operator not in BINDING_TIGHTLY:
            raise Misfit(reason="To add or take off a percentage, multiply: 20% more is times 1.2.")
        operand: Value | float = number.number / 100 if number.unit else number.number
    else:
        other = scope.describe(filler, draft.subject, "with")
        if other.extreme is not None and draft.extreme is not None:
            summaries.settle(scope, draft, alone=True)
        if other.extreme is not None:
            summaries.settle(scope, other, alone=True)
        if other.conditions or other.count:
            raise Misfit
        operand = other.value
        draft.merge(other)
    takings = [c.field for c in scope.schema.tables[draft.table].columns.values() if c.is_takings]
    if draft.is_thing and not draft.nouns and len(takings) == 1:
        draft.value = takings[0]
    draft.value = combined(scope, operator, draft.value, operand)
    scope.apply_all(draft, rest)


def _without_what_follows(operand: Thing) -> tuple[Thing, list[Meaning]]:
    """What follows the last operand is about the whole: "price times quantity over 100"."""
    content = content_case(operand) if operand.concept in FUNCTIONS else None
    own = tuple(m for m in operand.modifiers if precedes(m) or m is content)
    return replace(operand, modifiers=own), [m for m in operand.modifiers if m not in own]


def combined(scope: Scope, operator: str, left: Value, right: Value | float) -> Value:
    if isinstance(left, Summary) and left.function != "count" and not is_aggregate(right):
        return replace(left, of=combined(scope, operator, left.of, right))
    if isinstance(left, Derived) and left.function in ("+", "-") and operator in BINDING_TIGHTLY:
        first, last = left.arguments
        if not isinstance(last, int | float):
            return Derived(left.function, (first, combined(scope, operator, last, right)))
        raise Misfit
    columns = [scope.column(left), scope.column(right)]
    if operator == "-" and all(column is not None and column.kind == "date" for column in columns):
        return Derived("days", (right, left))
    is_mixed = not isinstance(right, int | float) and is_aggregate(left) != is_aggregate(right)
    if is_mixed or not _is_a_number(scope, left) or not _is_a_number(scope, right):
        raise Misfit
    return Derived(operator, (left, right))


def _is_a_number(scope: Scope, value: Value | float) -> bool:
    column = scope.column(value)
    return column.is_measure if column else not hasattr(value, "table")


def as_rate(scope: Scope, head: Draft, part: Draft) -> bool:
    """Take "goals per game" as a division where games are a column of numbers, and say whether it was."""
    amount, divisor = scope.column(getattr(head.value, "of", head.value)), scope.column(part.value)
    if amount is None or divisor is None or amount is divisor or not part.is_bare:
        return False
    if not all(column.is_measure and not (column.is_year or column.is_rank) for column in (amount, divisor)):
        return False
    counts = divisor.is_quantity or divisor.label.split()[-1] != divisor.words[-1] or bool(divisor.unit)
    if not scope.choose([(True, [(f"arithmetic: a rate, {counts}", 0.5 if counts else -0.5)]), (False, [])]):
        return False
    head.value = combined(scope, "/", head.value, part.value)
    head.merge(part)
    return True
