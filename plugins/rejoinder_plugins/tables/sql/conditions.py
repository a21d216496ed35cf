"""Tests, with what people mean by them where a value is missing or a date is given only in part."""

from __future__ import annotations

import datetime
import re
from dataclasses import replace
from typing import Any

from sqlglot import exp

from rejoinder.selections import Condition, Junction, Selection, Summary, Test
from rejoinder_plugins.tables.cells import READERS
from rejoinder_plugins.tables.engines.sqlite_functions import folded, instant
from rejoinder_plugins.tables.sql import nodes, times
from rejoinder_plugins.tables.sql.nodes import Node, call, infix, parameter
from rejoinder_plugins.tables.sql.relation import Relation
from rejoinder_plugins.tables.sql.terms import NATIVE_TIMES, Stored

ORDERED = frozenset({"<", "<=", ">", ">=", "between"})
_PATTERNS = {"contains": "%{}%", "starts": "{}%", "ends": "%{}"}
_PART_OF_A_DATE = re.compile(r"\d{4}(-\d\d(-\d\d([ T]\d\d(:\d\d(:\d\d)?)?)?)?)?")
_LARGEST_WHOLE = 2**63 - 1


def condition(rows: Relation, part: Condition) -> Node:
    if isinstance(part, Junction):
        connective, parts = part.connective, part.conditions
        if part.negated:
            connective = "or" if connective == "and" else "and"
            parts = tuple(replace(inner, negated=not inner.negated) for inner in parts)
        return infix(connective, *(condition(rows, inner) for inner in parts))
    if part.operator == "!=":
        part = replace(part, operator="=", negated=not part.negated)
    test = _test(rows, part)
    if not part.negated:
        return test
    if part.operator in ORDERED or part.operator == "missing":
        return exp.Not(this=exp.Paren(this=test))
    return exp.Not(this=call("COALESCE", test, exp.false()))


def needs_a_value(part: Condition) -> bool:
    """Whether it fails wherever what it tests is missing."""
    if isinstance(part, Junction):
        return False
    return part.operator in ORDERED or part.negated == (part.operator in ("!=", "missing"))


def _test(rows: Relation, test: Test) -> Node:
    value, operator, operand = test.value, test.operator, test.operand
    if operator == "missing":
        return _missing(rows, value)
    if operator == "mentions":
        return call("has_words", _as_text(rows, value), parameter(operand))
    if operator in _PATTERNS:
        return _like(_as_text(rows, value), _PATTERNS[operator], folded(operand) or "")
    if operator == "between":
        return infix(
            "and", _compared(rows, value, ">=", operand[0]), _compared(rows, value, "<=", operand[1])
        )
    if operator != "in":
        return _compared(rows, value, operator, operand)
    if isinstance(operand, Selection):
        return _membership(rows, value, operand)
    if not operand:
        return exp.false()
    if rows.plan.kind(value) == "date":
        return infix("or", *(_compared(rows, value, "=", one) for one in operand))
    side = rows.plan.stored(value) if isinstance(operand[0], str) else value
    return exp.In(this=rows.sql(side), expressions=[_constant(rows, side, one) for one in operand])


def _membership(rows: Relation, value: Any, members: Selection) -> Node:
    plan, terms = rows.plan, rows.plan.shown(value)
    left, query = [rows.sql(term) for term in terms], plan.members(members)
    if len(terms) == 1 and _holds_text(rows, terms[0]) != _holds_text(
        rows, plan.shown(members.outputs[0])[0]
    ):
        left = [call("text", left[0])]
        query.set("expressions", [call("text", query.expressions[0])])
    return nodes.among(left, query)


def _missing(rows: Relation, value: Any) -> Node:
    column, term = rows.plan.column(value), rows.plan.shown(value)[0]
    cell = rows.sql(term)
    if column is None or not (rows.plan.dialect.is_loose or _holds_text(rows, term)):
        return nodes.is_null(cell)
    blanks = exp.In(this=cell, expressions=[parameter(blank) for blank in ("", *column.blanks)])
    return infix("or", nodes.is_null(cell), blanks)


def _as_text(rows: Relation, value: Any) -> Node:
    cell = rows.sql(rows.plan.stored(value))
    return cell if _holds_text(rows, rows.plan.stored(value)) else call("text", cell)


def _like(text: Node, pattern: str, words: str) -> Node:
    escaped = re.sub(r"([!%_\\])", r"!\1", words).replace("!\\", "\\")
    like = exp.Like(this=call("folded", text), expression=parameter(pattern.format(escaped)))
    return (
        like
        if escaped == words and "\\" not in words
        else exp.Escape(this=like, expression=nodes.constant("!"))
    )


def _compared(rows: Relation, value: Any, operator: str, operand: Any) -> Node:
    plan = rows.plan
    if not isinstance(operand, str | int | float):
        left, right = rows.sql(value), rows.sql(operand)
        if times.is_native(rows, value) != times.is_native(rows, operand) and plan.kind(value) == plan.kind(
            operand
        ):
            left, right = times.moment(rows, value), times.moment(rows, operand)
        elif _holds_text(rows, value) != _holds_text(rows, operand):
            left, right = call("text", left), call("text", right)
        return infix(operator, left, right)
    if plan.kind(value) == "date":
        text = f"{operand:04}" if isinstance(operand, int) and 0 < operand < 10_000 else str(operand)
        if (test := _dated(rows, value, operator, text)) is not None:
            return test
    column = plan.column(value.of if type(value) is Summary and value.function != "count" else value)
    if isinstance(operand, str) and column and column.kind == "number" and column.reader:
        is_sized = operator in ORDERED or column.reader == "as_time_of_day" or column.reader.startswith("in_")
        if is_sized and (size := READERS[column.reader](operand)) is not None:
            operand = size
    side = plan.stored(value) if isinstance(operand, str) else value
    left = call("text", rows.sql(side)) if plan.storage(side) in NATIVE_TIMES else rows.sql(side)
    if operator in ORDERED and _holds_text(rows, side):
        left = call("in_code_order", left)
    return infix(operator, left, _constant(rows, side, operand))


def _holds_text(rows: Relation, term: Any) -> bool:
    """Whether an engine that minds types sees text there."""
    if rows.plan.storage(term) not in ("text", "other"):
        return False
    return type(term) is Stored or rows.plan.kind(term) != "number"


def _constant(rows: Relation, side: Any, operand: Any) -> Node:
    """A parameter, of the type that the other side has."""
    if _holds_text(rows, side) or rows.plan.storage(side) in NATIVE_TIMES:
        return parameter(str(operand))
    is_cell = rows.plan.dialect.is_loose and (rows.plan.column(side) or rows.plan.kind(side) != "number")
    if isinstance(operand, str) and not is_cell:
        try:
            operand = int(operand) if operand.isdecimal() else float(operand)
        except ValueError:
            return exp.Null()
    if isinstance(operand, int):
        operand = int(operand) if abs(operand) <= _LARGEST_WHOLE else float(operand)
    return parameter(operand)


def _dated(rows: Relation, value: Any, operator: str, text: str) -> Node | None:
    """A date is compared by as much of it as was said: a year, a month, a day or a time of day."""
    if text.startswith("--"):
        return infix(
            operator, call("substr", times.written(rows, value), 6, len(text) - 2), parameter(text[2:])
        )
    if not _PART_OF_A_DATE.fullmatch(text):
        if (utc := instant(text)) is None:
            return None
        own = rows.sql(value) if times.is_native(rows, value) else call("instant", rows.sql(value))
        return infix(
            operator, own, call("time", parameter(utc)) if times.is_native(rows, value) else parameter(utc)
        )
    if times.is_native(rows, value) and (span := times.span(text)):
        return _within(rows.sql(value), operator, *span)
    cell = times.written(rows, value)
    if len(text) > len("0000-00-00"):
        cell = call("time_text", call("time", call("substr", cell, 1, 19)))
    return infix(operator, call("substr", cell, 1, len(text)), parameter(text.replace("T", " ")))


def _within(cell: Node, operator: str, start: datetime.datetime, end: datetime.datetime) -> Node:
    """The column stands bare, so that the engine can use an index, or pass over partitions."""
    first, following = (call("given_time", parameter(time.isoformat(" "))) for time in (start, end))
    if operator == "=":
        return infix("and", infix(">=", cell, first), infix("<", cell, following))
    bound = first if operator in ("<", ">=") else following
    return infix("<" if operator in ("<", "<=") else ">=", cell, bound)
