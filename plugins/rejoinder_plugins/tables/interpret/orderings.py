"""Requests to sort."""

from __future__ import annotations

from rejoinder.meanings import Ordering, members, walk
from rejoinder.selections import Field, Rank, Summary, Value
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.per_group import per_of
from rejoinder_plugins.tables.interpret.scales import (
    GENERAL_SCALES,
    is_descending,
    measure_options,
    previous_measures,
)
from rejoinder_plugins.tables.interpret.scope import NO_HINTS, Options, Scope
from rejoinder_plugins.tables.query.parts import is_aggregate


def apply(scope: Scope, draft: Draft, ordering: Ordering) -> None:
    start = ordering.start
    if ordering.key is None:
        if any(isinstance(part, Ordering) and part.key is not None for part in walk(scope.act)):
            scope.weigh("result: a direction apart from its key", -2.5)
        values = [_implied_key(scope, draft, ordering)]
    else:
        keys = [scope.describe(key, draft.subject, "key") for key in members(ordering.key)]
        values = [value for key in keys for value in _key(scope, draft, key)]
        start = start or keys[0].extreme
        if keys[0].quantifier == "each":
            scope.weigh("sort: by each", -1.5)
    for value in values:
        descending = ordering.direction == "descending"
        if start is not None and not ordering.direction:
            descending = is_descending(scope, start, value)
        grouped = (
            draft.groups
            or draft.per
            or is_aggregate(draft.value)
            or (draft.inherited and draft.inherited.groups)
        )
        if is_aggregate(value) and not grouped:
            draft.per = [per_of(scope, draft, value)]
        draft.order.append(Rank(value, descending))


def _key(scope: Scope, draft: Draft, key: Draft) -> list[Value]:
    best, key.best, key.inherited, key.groups = key.best, None, None, []
    draft.merge(key)
    if best is not None:
        return [best.value]
    if key.is_thing and key.extreme is not None:
        return [Summary("count", key.value)]
    return list(scope.schema.naming(key.table)) if key.is_thing else [key.value]


def _implied_key(scope: Scope, draft: Draft, ordering: Ordering) -> Value:
    last = draft.inherited
    shown = (
        list(last.outputs) if last is not None and draft.form == "pronoun" else [draft.value, *draft.extras]
    )
    shown = [scope.schema.naming(v.table)[0] if isinstance(v, Field) and not v.column else v for v in shown]
    alphabetical = ordering.direction == "alphabetical"
    options: Options = []
    for place, value in enumerate(shown[:4]):
        column = scope.column(value)
        is_text = column is not None and column.kind == "text"
        apt = is_text if alphabetical else not is_text and not (column and column.is_code)
        options.append((value, [(f"sort: by output {min(place, 1)}, {apt}", -0.1 * place - 0.6 * (not apt))]))
    if last is not None and last.order and not alphabetical:
        options.append((last.order[0].value, [("sort: as before", 0.3)]))
    if alphabetical and len(shown) > 3:
        options.append((scope.schema.naming(draft.table)[0], [("sort: by name", 0.1)]))
    if ordering.start is not None:
        measures = measure_options(scope, draft, ordering.start, NO_HINTS)
        general = ordering.start.concept in GENERAL_SCALES
        options += [
            (v, [*e, (f"sort: by the adjective, {general}", -0.4 if general else 0.5)]) for v, e in measures
        ]
    elif not alphabetical and draft.form == "pronoun":
        options += [(v, [("sort: by the previous measure", -0.3)]) for v in previous_measures(scope)[:1]]
    chosen: Value = scope.choose(options)
    return chosen


def joined(orderings: list[Ordering]) -> list[Ordering]:
    """In "by year, from the newest to the oldest", the second only gives the first its direction."""
    if len(orderings) == 2 and (orderings[0].key is None) != (orderings[1].key is None):
        first, second = orderings
        return [
            Ordering(
                first.key or second.key, second.direction or first.direction, second.start or first.start
            )
        ]
    return orderings
