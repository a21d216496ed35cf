"""Looks inside the values and conditions of a selection."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from rejoinder.selections import Condition, Derived, Field, Junction, Rank, Selection, Share, Summary, Test

TIME_OPERATORS = {"before": "<", "after": ">", "since": ">=", "until": "<="}


def _inside(part: Any) -> tuple[Any, ...]:
    kind = type(part)
    if kind is Test:
        return part.value, part.operand
    if kind is Summary:
        return (part.of,)
    if kind is Rank:
        return (part.value,)
    if kind is Share:
        return part.of, *part.conditions
    inside: tuple[Any, ...] = (
        part.conditions if kind is Junction else part.arguments if kind is Derived else ()
    )
    return inside


def fields_in(part: Any) -> list[Field]:
    """The fields that a value, condition or rank uses, leaving out those of nested selections."""
    if type(part) is Field:
        return [part]
    return [field for child in _inside(part) for field in fields_in(child)]


def is_aggregate(part: Any) -> bool:
    kind = type(part)
    if part is None or kind is Field:
        return False
    return kind is Summary or kind is Share or any(map(is_aggregate, _inside(part)))


def all_fields(selection: Selection) -> list[Field]:
    """The fields that a selection uses, at any depth."""

    def deep(part: Any) -> list[Field]:
        if isinstance(part, Selection):
            return all_fields(part)
        return [part] if isinstance(part, Field) else [f for child in _inside(part) for f in deep(child)]

    parts = (*selection.outputs, *selection.conditions, *selection.groups, selection.best, *selection.order)
    linked = (end for link in selection.links for end in (link.source, link.target))
    return [selection.subject, *linked, *(field for part in parts for field in deep(part))]


def conjunction(conditions: list[Condition]) -> Condition:
    return conditions[0] if len(conditions) == 1 else Junction("and", tuple(conditions))


def negation(conditions: list[Condition]) -> Condition:
    only = conjunction(conditions)
    return replace(only, negated=not only.negated)


def tables_joined(selection: Selection) -> set[str]:
    return {selection.subject.table, *(end.table for k in selection.links for end in (k.source, k.target))}
