"""The ways in which a follow-up can change the last selection."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import reduce
from typing import TypeAlias, assert_never

from rejoinder.selections import Condition, Field, Junction, Link, Output, Rank, Selection, Test, Value
from rejoinder_plugins.tables.query.parts import is_aggregate, negation, swapped


@dataclass(frozen=True)
class Narrow:
    condition: Condition


@dataclass(frozen=True)
class Widen:
    old: Condition
    new: Condition


@dataclass(frozen=True)
class Refilter:
    """With no `new`, it drops the filter."""

    old: Condition
    new: Condition | None = None


@dataclass(frozen=True)
class Regroup:
    groups: tuple[Value, ...]
    labels: tuple[Value, ...]
    """What shows the groups: their own values, or the names of things."""


@dataclass(frozen=True)
class AddGroup:
    group: Value
    labels: tuple[Value, ...]


@dataclass(frozen=True)
class Remeasure:
    """Puts one value for another wherever it is shown, tested or ranked."""

    old: Value
    new: Value


@dataclass(frozen=True)
class Show:
    values: tuple[Value, ...]


@dataclass(frozen=True)
class Hide:
    values: tuple[Value, ...]


@dataclass(frozen=True)
class Sort:
    order: tuple[Rank, ...]


@dataclass(frozen=True)
class Rerank:
    best: Rank | None
    limit: int | None = None
    offset: int = 0


@dataclass(frozen=True)
class Transform:
    """Shows a share, a change or the like beside the measure that it is of."""

    value: Value


@dataclass(frozen=True)
class Pivot:
    across: Value | None


@dataclass(frozen=True)
class AskOfResult:
    """A question whose values are `Output`s of the last result."""

    question: Selection


@dataclass(frozen=True)
class Complement:
    """Keeps what the last narrowing, or the last ranking, left out."""


@dataclass(frozen=True)
class Pick:
    """Keeps rows by their place in the last answer."""

    offset: int
    count: int = 1


@dataclass(frozen=True)
class Join:
    links: tuple[Link, ...]


Edit: TypeAlias = (
    Narrow | Widen | Refilter | Regroup | AddGroup | Remeasure | Show | Hide | Sort | Rerank | Transform
    | Pivot | AskOfResult | Complement | Pick | Join
)  # fmt: skip


def apply_all(edits: tuple[Edit, ...], selection: Selection) -> Selection:
    return reduce(lambda edited, edit: apply(edit, edited), edits, selection)


def apply(edit: Edit, selection: Selection) -> Selection:
    conditions, outputs = selection.conditions, selection.outputs
    match edit:
        case Narrow(condition):
            return replace(selection, conditions=tuple(dict.fromkeys((*conditions, condition))))
        case Widen(old, new):
            return apply_all((Refilter(old), Narrow(Junction("or", (old, new)))), selection)
        case Refilter(old, new):
            kept = (new if condition == old else condition for condition in conditions)
            return replace(selection, conditions=tuple(c for c in kept if c is not None))
        case Regroup(groups, labels):
            figures = tuple(value for value in outputs if is_aggregate(value))
            order = tuple(rank for rank in selection.order if is_aggregate(rank))
            return replace(selection, groups=groups, outputs=(*labels, *figures), order=order, across=None)
        case AddGroup(group, labels):
            shown = sorted(dict.fromkeys((*outputs, *labels)), key=is_aggregate)
            return replace(selection, groups=(*selection.groups, group), outputs=tuple(shown))
        case Remeasure(old, new):
            changed: Selection = swapped(selection, lambda part: new if part == old else None)
            is_its_subject = selection.subject == old
            return replace(changed, subject=new) if is_its_subject and isinstance(new, Field) else changed
        case Show(values):
            return replace(selection, outputs=tuple(dict.fromkeys((*outputs, *values))))
        case Hide(values):
            return replace(selection, outputs=tuple(value for value in outputs if value not in values))
        case Sort(order):
            return replace(selection, order=order)
        case Rerank(best, limit, offset):
            return replace(selection, best=best, limit=limit, offset=offset, order=())
        case Transform(value):
            return apply(Show((value,)), selection)
        case Pivot(across):
            return replace(selection, across=across)
        case AskOfResult(question):
            return replace(question, subject=selection.subject, source=selection)
        case Complement():
            return _complement(selection)
        case Pick(offset, count):
            return replace(selection, offset=selection.offset + offset, limit=count)
        case Join(links):
            return replace(selection, links=tuple(dict.fromkeys((*selection.links, *links))))
        case _:
            assert_never(edit)


def _complement(selection: Selection) -> Selection:
    if selection.best is None and selection.limit is None:
        *kept, last = selection.conditions
        return replace(selection, conditions=(*kept, negation([last])))
    key = selection.groups[0] if selection.groups else Field(selection.subject.table)
    others = Test(key, "in", replace(selection, outputs=(key,)), negated=True)
    return replace(selection, conditions=(*selection.conditions, others), best=None, limit=None, offset=0)


def as_outputs(selection: Selection) -> tuple[Output, ...]:
    return tuple(Output(value) for value in selection.outputs)
