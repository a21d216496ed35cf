"""Turns a draft into a selection: carries over the earlier set, joins the tables, and groups."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rejoinder.selections import Field, Link, Rank, Selection, Summary, Test, Value
from rejoinder_plugins.tables.catalog.joins import Path
from rejoinder_plugins.tables.evidence import Evidence, Misfit
from rejoinder_plugins.tables.interpret import carrying, plausibility
from rejoinder_plugins.tables.interpret.draft import Draft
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
        carrying.carry(scope, draft, outputs)
    outputs = list(dict.fromkeys(outputs))
    groups = _groups(scope, draft, outputs)
    parts = (*outputs, *draft.conditions, *groups, draft.best, *draft.order)
    subject = draft.owner or draft.subject
    draft.join(subject.table, *(field.table for part in parts for field in fields_in(part)))
    # "In reverse, alphabetically" names one key twice.
    order = [r for r in dict.fromkeys(draft.order) if r.descending or Rank(r.value, True) not in draft.order]
    selection = Selection(
        subject, tuple(outputs), tuple(draft.conditions), _connect(scope, draft), tuple(groups), draft.best,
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


def _connect(scope: Scope, draft: Draft) -> tuple[Link, ...]:
    joined = [draft.table]
    links: list[Link] = []
    left = [table for table in draft.tables if table != draft.table]
    distance = scope.joins.distance
    while left:
        link = next(
            (k for k in draft.links if (k.source.table in joined) != (k.target.table in joined)), None
        )
        if link is not None:
            step: Sequence[Link] = (link,)
        else:
            table = min(left, key=lambda other: min(distance(own, other) for own in joined))
            paths = [
                p
                for own in joined
                for p in scope.joins.paths(own, table)
                if set(p.tables[1:]).isdisjoint(joined)
            ]
            if not paths:
                nouns = [scope.schema.tables[name].nouns for name in (draft.table, table)]
                raise Misfit(reason=f"I know of no link between {nouns[0]} and {nouns[1]}.")
            shortest = min(len(path.links) for path in paths)
            step = scope.choose(
                [(p.links, _path_evidence(scope, p, left)) for p in paths if len(p.links) <= shortest + 1]
            )
        links += step
        joined += [table for k in step for table in (k.source.table, k.target.table) if table not in joined]
        left = [table for table in left if table not in joined]
    return tuple(links)


def _path_evidence(scope: Scope, path: Path, wanted: Sequence[str]) -> Evidence:
    hints, last = scope.clues.hints, scope.context.last
    evidence: Evidence = [("join: through a shared parent", -0.5)] * path.shared_parents
    for table in path.tables[1:-1]:
        if table not in wanted:
            evidence.append(
                ("join: a table hinted at", -0.1)
                if Field(table) in hints
                else ("join: a table not mentioned", -0.3)
            )
    for link in path.links:
        evidence.append(("join", -0.15))
        if link in scope.favoured:
            evidence.append(("join: by a column named", 0.3))
        elif link.source in hints and Field(link.target.table) not in hints:
            evidence.append(("join: by a column hinted at", 0.15))
        if last is not None and link in last.links:
            evidence.append(("join: as before", 0.1))
        if link in scope.joins.inferred:
            evidence.append(("join: inferred", -0.05))
        if set(scope.schema.tables[link.target.table].words).isdisjoint(
            scope.schema.column(link.source).words
        ):
            unasked = (
                link not in scope.favoured
                and link.source not in hints
                and scope.schema.column(link.source).is_one_of_several_links
            )
            evidence.append(
                ("join: by a role not mentioned", -0.7)
                if unasked
                else ("join: by a column of another name", -0.1)
            )
    return evidence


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
