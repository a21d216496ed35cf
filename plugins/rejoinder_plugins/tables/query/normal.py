"""Brings selections to one form, so that two ways to write a question can be seen to be the same."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from rejoinder.selections import (
    Bucket,
    Derived,
    Field,
    Junction,
    Profile,
    Rank,
    Selection,
    Summary,
    Test,
    Window,
)
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate, swapped, walk

_OPPOSITES = {">": "<=", ">=": "<", "<": ">=", "<=": ">"}
_ANALYSES = ("change", "growth", "percent", "deviation", "variance", "percentile", "correlation", "streak")


def normalise(selection: Selection) -> Selection:
    """The same question, whatever the order of its parts and whichever table it starts from."""
    outputs = _sorted(swapped(selection.outputs, _plain))
    conditions = [swapped(part, _plain) for part in selection.conditions]
    flat = [c for part in conditions for c in (part.conditions if _is_conjunction(part) else (part,))]
    groups, best = swapped(selection.groups, _plain), swapped(selection.best, _plain)
    if best is not None and groups and not any(map(is_aggregate, (*outputs, *flat, best))):
        groups, best = (), Rank(best.value, best.descending, groups)
    return replace(
        selection,
        subject=Field(
            min(
                field.table
                for field in (
                    selection.subject,
                    *(k.source for k in selection.links),
                    *(k.target for k in selection.links),
                )
            )
        ),
        outputs=outputs,
        conditions=_sorted(flat),
        links=_sorted(selection.links),
        groups=_sorted(groups),
        best=best,
        order=swapped(selection.order, _plain),
        source=selection.source and normalise(selection.source),
    )


def _sorted(parts: Any) -> tuple[Any, ...]:
    return tuple(sorted(set(parts), key=repr))


def _is_conjunction(part: Any) -> bool:
    return isinstance(part, Junction) and part.connective == "and" and not part.negated


def _plain(part: Any) -> Any:
    if isinstance(part, Selection):
        return normalise(part)
    if isinstance(part, Bucket) and part.unit == "year":
        return Derived("year", (part.of,))
    if isinstance(part, Junction):
        members = swapped(part.conditions, _plain)
        listed = [m for m in members if isinstance(m, Test) and m.operator == "in" and not m.negated]
        listed = [member for member in listed if type(member.operand) is tuple]
        if part.connective == "or" and len(listed) == len(members) and len({m.value for m in listed}) == 1:
            values = _sorted(value for member in listed for value in member.operand)
            return Test(listed[0].value, "in", values, part.negated)
        return replace(part, conditions=_sorted(members))
    if not isinstance(part, Test):
        return None
    test = replace(part, value=swapped(part.value, _plain), operand=swapped(part.operand, _plain))
    if test.operator in ("=", "!=") and isinstance(test.operand, str | int | float):
        return Test(test.value, "in", (test.operand,), test.negated != (test.operator == "!="))
    if test.negated and test.operator in _OPPOSITES:
        return Test(test.value, _OPPOSITES[test.operator], test.operand)
    return (
        replace(test, operand=_sorted(test.operand))
        if test.operator == "in" and type(test.operand) is tuple
        else test
    )


def picks_alike(one: Selection, other: Selection) -> bool:
    """Whether two selections differ at most in the columns that describe their rows."""
    first, second = normalise(one), normalise(other)
    figures = [{value for value in s.outputs if is_aggregate(value)} - _keys_of(s) for s in (first, second)]
    shown = [{field for value in s.outputs for field in fields_in(value)} for s in (first, second)]
    bare = [
        replace(s, outputs=(), distinct=False, limit=s.limit if s.limit != 1 else None)
        for s in (first, second)
    ]
    return bare[0] == bare[1] and figures[0] == figures[1] and not shown[0].isdisjoint(shown[1])


def _keys_of(selection: Selection) -> set[Any]:
    return {getattr(part, "value", None) for part in (selection.best, *selection.conditions)}


def is_figure(selection: Selection) -> bool:
    """Whether it sums up or ranks rows, and does not only list them."""
    return selection.best is not None or any(map(is_aggregate, selection.outputs)) or is_analysis(selection)


def is_analysis(selection: Selection) -> bool:
    """Whether it needs more than filter, group and sort."""
    if selection.source is not None or selection.across is not None or selection.versus:
        return True
    return any(
        isinstance(part, Window | Profile)
        or (isinstance(part, Bucket) and part in selection.groups)
        or (isinstance(part, Summary | Derived) and part.function in _ANALYSES)
        for part in walk(selection)
    )
