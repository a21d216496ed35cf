"""Works out a term from its parts, which it asks the relation for."""

from __future__ import annotations

from typing import Any

from sqlglot import exp

from rejoinder.reply import RejoinderError
from rejoinder.selections import Bucket, Derived, Junction, Selection, Test
from rejoinder_plugins.tables.query.percentages import with_fractions
from rejoinder_plugins.tables.sql import conditions, times
from rejoinder_plugins.tables.sql.nodes import Node, call, constant, infix, parameter, quotient
from rejoinder_plugins.tables.sql.relation import Relation, collated
from rejoinder_plugins.tables.sql.terms import Key

CONSTANTS = (int, float, str, Selection)
CONDITIONS = (Test, Junction)


def composed(rows: Relation, term: Any) -> Node:
    kind = type(term)
    if kind is Test or kind is Junction:
        return conditions.condition(rows, term)
    if kind is Key:
        return collated(rows.sql(term.term), term)
    if kind is Derived:
        return _derived(rows, term)
    if kind is Bucket:
        return times.bucket(rows, term)
    if kind is Selection:
        return exp.Subquery(this=rows.plan.one_value(term))
    if kind is str:
        # To some engines, a group with a parameter in it is not the same as the column that shows it.
        return constant(term) if times.span(term) else parameter(term)
    if isinstance(term, int | float):
        return constant(term)
    raise RejoinderError("I cannot work that out in one query. Ask for one part of it first.")


def _derived(rows: Relation, value: Derived) -> Node:
    if value.function in ("*", "/", "+", "-"):
        scaled = with_fractions(value, rows.plan.catalog.schema.is_percent)
        if scaled != value:
            return rows.sql(scaled)
    function, arguments = value.function, value.arguments
    if function in times.PARTS:
        return times.part(rows, function, arguments[0])
    if function in times.SECONDS or function == "years":
        return times.between(rows, function, *arguments)
    parts = [rows.sql(argument) for argument in arguments]
    if function == "length":
        return call("length", call("text", parts[0]))
    if function == "absolute":
        return call("abs", parts[0])
    if function != "/":
        return infix(function, call("operand", parts[0]), *parts[1:])
    result = parts[0]
    for divisor in parts[1:]:
        result = quotient(result, divisor)
    return result
