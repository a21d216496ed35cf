"""What holds for a request as a whole: its order, its limit and its groups."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import (
    Comparison,
    Ordering,
    Quantity,
)
from rejoinder.selections import Field, Rank, Selection, Summary, Test, Value
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.interpret import orderings, outputs, plausibility, sameness
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.forms import whole_number
from rejoinder_plugins.tables.interpret.per_group import set_best
from rejoinder_plugins.tables.interpret.scope import Scope
from rejoinder_plugins.tables.interpret.selection_builder import finish
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate


def complete(scope: Scope, draft: Draft, shown: list[Value]) -> Selection:
    for ordering in orderings.joined([part for part in scope.act.setting if isinstance(part, Ordering)]):
        orderings.apply(scope, draft, ordering)
    if draft.best is not None and draft.best.value == Field(draft.table) and (draft.by or draft.order):
        # "The top three by sales" are not the first three rows.
        key = draft.by.pop() if draft.by else draft.order.pop().value
        rank, draft.best = Rank(key, not draft.best.descending), None
        scope.weigh("superlative: top, by a key", 1.0)
        set_best(scope, draft, rank)
    if isinstance(draft.count, Comparison) and draft.count.operator == ">=" and not draft.best:
        # "Name at least one."
        scope.weigh("limit: at least so many", -1.0)
        draft.count = draft.count.standard
    if isinstance(draft.count, Quantity):
        _place_count(scope, draft, draft.count)
    elif draft.count is not None or draft.extreme is not None:
        raise Misfit
    shown = list(dict.fromkeys((*shown, *draft.extras)))
    if draft.inherited is not None and not outputs.shows_as_before(draft):
        shown = scope.with_earlier_columns(draft, shown, draft.inherited)
    if any(isinstance(v, Summary) and v.function in ("count", "sum", "average") for v in shown):
        scope.unplaced += scope.topics
    pinned = [
        c.value for c in draft.conditions if isinstance(c, Test) and c.operator == "=" and not c.negated
    ]
    if all(value in pinned for value in shown):
        scope.weigh("answer: only repeats the question", -1.0)
    if "else" in scope.act.cues:
        sameness.leave_out_the_last(scope, draft)
    _group_by_alternatives(scope, draft, shown)
    if draft.overall:
        return _overall(scope, draft)
    shown = outputs.with_sort_keys(scope, draft, outputs.with_groups(scope, draft, shown))
    return plausibility.as_extreme(finish(scope, draft, shown))


def _group_by_alternatives(scope: Scope, draft: Draft, shown: list[Value]) -> None:
    """ "The average age of men and women" may be two averages."""
    either = next((c for c in draft.conditions if c in scope.either), None)
    fields = set(fields_in(either))
    if len(fields) == 1 and not (draft.groups or draft.by) and all(map(is_aggregate, shown)):
        counts = all(getattr(value, "function", "") == "count" for value in shown)
        if scope.choose([(True, [(f"and: a group each, {counts}", -0.3 if counts else 0.2)]), (False, [])]):
            draft.groups += fields


def _place_count(scope: Scope, draft: Draft, count: Quantity) -> None:
    """A number of things limits a ranking. Without one, "the two X" only says how many there should be."""
    if draft.best is not None or draft.order:
        draft.limit = whole_number(count)
    elif any(
        t.count is count and any((c := scope.column(f)) and c.is_measure for f in scope.clues.fields_of(t))
        for t in scope.clues.things
    ):
        raise Misfit
    elif any(thing.count is count and thing.determiner for thing in scope.clues.things):
        scope.stated_count = whole_number(count)
    else:
        scope.weigh("limit: with no order", -0.5)
        draft.limit = whole_number(count)


def _overall(scope: Scope, draft: Draft) -> Selection:
    """The average number of orders per customer."""
    summary, earlier = draft.value, draft.inherited
    parents: list[Value] = [Field(table) for table in draft.tables if table != draft.table]
    draft.groups = draft.groups or draft.by or list(earlier.groups if earlier else ()) or parents[:1]
    if not draft.groups or not isinstance(summary, Summary):
        raise Misfit
    return replace(finish(scope, draft, [summary]), overall=(Summary(draft.overall, summary),))
