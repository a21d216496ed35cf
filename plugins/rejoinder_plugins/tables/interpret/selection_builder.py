"""Turns a draft into a selection, or into a condition that nests one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rejoinder.selections import Field, Rank, Selection, Summary, Test, Value
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.interpret import plausibility
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.join_paths import connect
from rejoinder_plugins.tables.interpret.scope import Scope
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate


def nested(scope: Scope, draft: Draft, on: Value) -> Test:
    """The condition that `on` is among those that a draft describes."""
    if draft.limit is None:
        draft.order = []
    draft.by, draft.distinct = [], False
    if draft.best is None:
        draft.groups = []
    return Test(on, "in", finish(scope, draft, [on]))


def membership(earlier: Selection) -> Test:
    """The condition of being in an earlier answer."""
    by_group = earlier.groups and any(map(is_aggregate, (earlier.best, *earlier.conditions, *earlier.order)))
    on = earlier.groups[0] if by_group else Field(earlier.subject.table)
    order = earlier.order if earlier.limit is not None else ()
    groups = earlier.groups if by_group or earlier.best else ()
    return Test(
        on,
        "in",
        replace(
            earlier, outputs=(on,), order=order, groups=groups, overall=(), whether=False, distinct=False
        ),
    )


def finish(scope: Scope, draft: Draft, outputs: Sequence[Value]) -> Selection:
    if draft.inherited is not None:
        scope.carry(draft, outputs)
    outputs = list(dict.fromkeys(outputs))
    groups = _groups(scope, draft, outputs)
    parts = (*outputs, *draft.conditions, *groups, draft.best, *draft.order)
    subject = draft.owner or draft.subject
    draft.join(subject.table, *(field.table for part in parts for field in fields_in(part)))
    # "In reverse, alphabetically" names one key twice.
    order = [r for r in dict.fromkeys(draft.order) if r.descending or Rank(r.value, True) not in draft.order]
    selection = Selection(
        subject, tuple(outputs), tuple(draft.conditions), connect(scope, draft), tuple(groups), draft.best,
        tuple(order), draft.limit, draft.offset, draft.distinct and not groups,
    )  # fmt: skip
    return _without_double_counting(scope, plausibility.counting_rows(scope, selection))


def _groups(scope: Scope, draft: Draft, outputs: list[Value]) -> list[Value]:
    plain = [value for value in outputs if not is_aggregate(value) and fields_in(value)]
    summarised = any(map(is_aggregate, outputs))
    if not summarised and not any(map(is_aggregate, (*draft.conditions, draft.best, *draft.order))):
        draft.order += [
            Rank(value) for value in draft.by if scope.column(value) or not isinstance(value, Field)
        ]
        return draft.groups if draft.best is not None else []
    groups = list(dict.fromkeys((*draft.groups, *draft.by, *draft.per)))
    if summarised and draft.best is not None and not is_aggregate(draft.best) and not groups:
        scope.weigh("aggregate: beside a superlative", -1.0)
    if not groups and plain:
        scope.weigh("aggregate: grouped by what is shown", -0.2)
    counted = {field.table for value in outputs if is_aggregate(value) for field in fields_in(value)}
    for value in plain:
        table, column = scope.schema.tables[fields_in(value)[0].table], scope.column(value)
        if value in groups or any(isinstance(g, Field) and _decides(scope, g, table.name) for g in groups):
            continue
        if groups and not summarised:
            scope.weigh("aggregate: a column that its groups do not decide", -0.7)
        identifies = column is not None and table.key == (column.field.column,)
        names = (
            column is not None
            and column.field.column in table.naming
            and table.name not in counted
            and len(draft.tables) > 1
        )
        groups.append(Field(table.name) if (identifies or names) and table.key else value)
    if not groups and not summarised:
        raise Misfit
    return groups


def _decides(scope: Scope, group: Field, table: str) -> bool:
    """Whether each group has just one row of a table."""
    target = scope.joins.targets.get(group)
    if target is not None and table != group.table:
        group = Field(target.table)
    column = scope.column(group)
    return (column is None or column.unique) and not scope.joins.is_to_many(group.table, table)


def _without_double_counting(scope: Scope, selection: Selection) -> Selection:
    """A sum must take each row once, though a join that only filters may repeat it."""
    sums = [
        v for v in selection.outputs if isinstance(v, Summary) and v.function in ("sum", "average", "median")
    ]
    if not sums or selection.best or any(map(is_aggregate, selection.conditions)):
        return selection
    table, *others = {
        f.table for part in (*selection.outputs, *selection.groups, *selection.order) for f in fields_in(part)
    }
    if others or not scope.joins.multiplies(table, selection.links):
        return selection
    rows = Selection(Field(table), (Field(table),), selection.conditions, selection.links)
    subject = selection.subject if selection.subject.table == table else Field(table)
    return replace(selection, subject=subject, conditions=(Test(Field(table), "in", rows),), links=())


def enclose(scope: Scope, draft: Draft) -> None:
    """Turn what a draft says into one condition, so that more can be said without changing its members."""
    kept = replace(draft, tables=[draft.table], conditions=[], links=[], per=[], order=[], nouns=set())
    kept.best, kept.limit, kept.offset, kept.inherited = None, None, 0, None
    draft.groups = list(draft.groups) if draft.best is not None and not draft.per else []
    kept.conditions.append(nested(scope, draft, draft.per[0] if draft.per else Field(draft.table)))
    draft.become(kept)
