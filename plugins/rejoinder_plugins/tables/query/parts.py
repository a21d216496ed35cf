"""Looks inside the values and conditions of a selection."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from rejoinder.selections import (
    Bucket,
    Condition,
    Derived,
    Field,
    Junction,
    Output,
    Profile,
    Rank,
    Selection,
    Share,
    Summary,
    Test,
    Window,
)

TIME_OPERATORS = {"before": "<", "after": ">", "since": ">=", "until": "<="}
TODAY = "@today"
"""Stands for the conversation's day, in a value that is worked out before any day is known."""
_HOLDERS: dict[type, tuple[str, ...]] = {
    Test: ("value", "operand"),
    Summary: ("of", "where", "argument"),
    Rank: ("value", "within"),
    Share: ("of", "conditions"),
    Junction: ("conditions",),
    Derived: ("arguments",),
    Bucket: ("of",),
    Window: ("of", "within", "along"),
    Output: ("value",),
    Profile: ("of",),
}
_CLAUSES = ("outputs", "conditions", "groups", "best", "order", "overall", "across", "source")


def inside(part: Any) -> list[Any]:
    """What a value, condition or rank is made of, constants and nested selections included."""
    found: list[Any] = []
    for name in _HOLDERS.get(type(part), ()):
        if type(child := getattr(part, name)) is tuple:
            found += child
        elif child is not None:
            found.append(child)
    return found


def clauses(selection: Selection) -> list[Any]:
    """A selection's own values, conditions and ranks."""
    own = (*selection.outputs, *selection.conditions, *selection.groups, selection.best, *selection.order)
    return [part for part in (*own, *selection.overall) if part is not None]


def walk(part: Any) -> Iterator[Any]:
    """Yield a part and all that is inside it, at any depth, outermost first."""
    yield part
    if type(part) is Selection:
        children = clauses(part) if part.source is None else [*clauses(part), part.source]
    else:
        children = inside(part)
    for child in children:
        yield from walk(child)


def swapped(part: Any, change: Callable[[Any], Any]) -> Any:
    """Copy a selection or a part, putting `change(x)` in place of each x for which that is not None."""
    if type(part) is tuple:
        return tuple(swapped(child, change) for child in part)
    if part is None:
        return None
    if (changed := change(part)) is not None:
        return changed
    names = _CLAUSES if type(part) is Selection else _HOLDERS.get(type(part), ())
    return replace(part, **{name: swapped(getattr(part, name), change) for name in names}) if names else part


def fields_in(part: Any) -> list[Field]:
    """The fields that a value, condition or rank uses, leaving out those of nested selections."""
    if type(part) is Field:
        return [part]
    return [field for child in inside(part) for field in fields_in(child)]


def is_aggregate(part: Any) -> bool:
    kind = type(part)
    if part is None or kind is Field or kind is Output:
        return False
    return kind is Summary or kind is Share or any(map(is_aggregate, inside(part)))


def has_window(part: Any) -> bool:
    return type(part) is Window or (type(part) is not Output and any(map(has_window, inside(part))))


def all_fields(selection: Selection) -> list[Field]:
    """The fields that a selection uses, at any depth."""
    found: list[Field] = []
    for part in walk(selection):
        if type(part) is Selection:
            found += [part.subject, *(end for link in part.links for end in (link.source, link.target))]
        elif type(part) is Field:
            found.append(part)
    return found


def conjunction(conditions: list[Condition]) -> Condition:
    return conditions[0] if len(conditions) == 1 else Junction("and", tuple(conditions))


def negation(conditions: list[Condition]) -> Condition:
    only = conjunction(conditions)
    return replace(only, negated=not only.negated)


def tables_joined(selection: Selection) -> set[str]:
    return {selection.subject.table, *(end.table for k in selection.links for end in (k.source, k.target))}
