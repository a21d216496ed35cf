"""Carries an earlier set into a follow-up: its conditions are kept, replaced, widened or nested."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rejoinder.selections import Condition, Field, Rank, Selection, Summary, Test, Value
from rejoinder_plugins.tables.followups import filters
from rejoinder_plugins.tables.followups.cues import SWAPPING, manner
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scope import Scope
from rejoinder_plugins.tables.interpret.selection_builder import membership
from rejoinder_plugins.tables.query.edits import Edit, Narrow, Refilter, Rerank, Sort, apply_all
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate, negation, tables_joined


def carry(scope: Scope, draft: Draft, outputs: Sequence[Value]) -> None:
    earlier, draft.inherited = draft.inherited, None
    assert earlier is not None
    scope.built_on.append(earlier)
    earlier = _without_what_is_denied(scope, draft, earlier)
    repeats = (
        bool(earlier.outputs)
        and set(earlier.outputs) <= set(outputs)
        or any(is_aggregate(v) and v in earlier.outputs for v in outputs)
    )
    if not repeats and not any(map(is_aggregate, outputs)) and draft.best is None:
        earlier = holder_of_extreme(earlier)
    summarised = any(map(is_aggregate, (*outputs, draft.best, *draft.conditions)))
    is_closed = (
        earlier.best is not None or earlier.limit is not None or any(map(is_aggregate, earlier.conditions))
    )
    way = _way_to_carry(scope, draft, earlier, repeats, summarised) if is_closed else "kept"
    sorting, reranking = _sorting(draft, earlier, way, repeats, summarised), _reranking(draft, earlier, way)
    edits: list[Edit] = []
    if way == "nested":
        edits += [*map(Refilter, earlier.conditions), *map(Narrow, (membership(earlier), *draft.conditions))]
        if repeats and summarised:
            draft.groups = draft.groups or list(earlier.groups)
    elif manner(scope) in SWAPPING and any(_names_the_subject(scope, draft, c) for c in draft.conditions):
        reranking = Rerank(draft.best, draft.limit, draft.offset)
        edits += [*map(Refilter, earlier.conditions), *map(Narrow, draft.conditions)]
    else:
        dropped = [c for c in earlier.conditions if way != "kept" and is_aggregate(c)]
        kept = [c for c in earlier.conditions if c not in dropped]
        edits += [*map(Refilter, dropped), *filters.edits_of(scope, draft, kept)]
        _join_earlier_tables(scope, draft, earlier)
    keeps_groups = way != "nested" and (repeats or (is_closed and way == "kept"))
    if keeps_groups and not (draft.groups or draft.by or draft.per):
        draft.per = list(earlier.groups)
    edited = apply_all((*edits, reranking, sorting), earlier)
    draft.conditions, draft.order = list(edited.conditions), list(edited.order)
    draft.best, draft.limit, draft.offset = edited.best, edited.limit, edited.offset
    draft.distinct |= repeats and earlier.distinct


def _reranking(draft: Draft, earlier: Selection, way: str) -> Rerank:
    if way != "kept":
        return Rerank(draft.best, draft.limit, draft.offset)
    limit = earlier.limit if draft.limit is None else draft.limit
    return Rerank(draft.best or earlier.best, limit, draft.offset or earlier.offset)


def _sorting(draft: Draft, earlier: Selection, way: str, repeats: bool, summarised: bool) -> Sort:
    is_of_rows = not (summarised or any(map(is_aggregate, earlier.order)))
    still_applies = repeats or (way != "nested" and (bool(earlier.limit) or is_of_rows))
    return Sort(tuple(draft.order) or (earlier.order if still_applies and not draft.by else ()))


def _without_what_is_denied(scope: Scope, draft: Draft, earlier: Selection) -> Selection:
    """After "who has a loan?", "who has none?" cannot be about those people."""
    for denial in (c for c in draft.conditions if c.negated):
        inner = getattr(denial, "operand", None)
        denied = inner.conditions if isinstance(inner, Selection) else (negation([denial]),)
        kept = tuple(c for c in earlier.conditions if c not in denied and c != negation([denial]))
        tables = tables_joined(inner) - {draft.table} if isinstance(inner, Selection) else set()
        joined = bool(tables) and tables <= tables_joined(earlier)
        if len(kept) < len(earlier.conditions) or (joined and not denied):
            kept = tuple(c for c in kept if all(field.table not in tables for field in fields_in(c)))
            earlier = replace(earlier, conditions=kept, links=() if joined else earlier.links)
        elif joined and not earlier.conditions and not earlier.best:
            unjoined = [("follow-up: drops the join that it denies", 0.1), *scope.worded("drops the join")]
            earlier = scope.choose([(replace(earlier, links=()), unjoined), (earlier, [])])
    return earlier


def holder_of_extreme(earlier: Selection) -> Selection:
    """After "the highest price", "its name" is that of the row that has it."""
    only = earlier.outputs[0] if len(earlier.outputs) == 1 and not earlier.groups else None
    if isinstance(only, Summary) and only.function in ("maximum", "minimum") and earlier.best is None:
        return replace(earlier, best=Rank(only.of, only.function == "maximum"))
    return earlier


def _way_to_carry(scope: Scope, draft: Draft, earlier: Selection, repeats: bool, summarised: bool) -> str:
    """Whether an earlier superlative or limit is kept beside what is new, replaced, or applied first."""
    how = manner(scope)
    single = earlier.best is not None and earlier.limit in (None, 1)
    same_table = draft.table == earlier.subject.table
    if draft.best is not None or (draft.limit is not None and earlier.limit is not None):
        if draft.best is None and not draft.order:
            return "kept"
        prior = 0.0 if same_table and (single or how == "about") else -0.7
        replaced = [(f"superlative: replaced, {how}, {single}, {same_table}", prior)]
        replaced += scope.worded("a new superlative")
        way = scope.choose(
            [("replaced", replaced), ("nested", [(f"superlative: within, {how}, {single}", -0.3)])]
        )
        if way == "replaced" and draft.limit is None and how != "sentence":
            draft.limit = earlier.limit
        return way
    tested = [getattr(condition, "value", None) for condition in draft.conditions]
    if single and earlier.best is not None and earlier.best.value in tested and how in SWAPPING:
        # After "which has the most loans?", "and those with over two?" is no longer about the most.
        return "replaced"
    if any(map(is_aggregate, draft.conditions)) and not earlier.best and earlier.limit is None:
        return "kept"
    if draft.order and earlier.best and not earlier.limit and draft.form != "pronoun":
        return "replaced"
    if draft.conditions and repeats:
        again = [(f"superlative: again, {how}", -0.6 if how in ("sentence", "only") and not single else 0.0)]
        return scope.choose([("kept", again), ("nested", [("superlative: narrowed", -0.3)])])
    by_column = bool(earlier.groups) and earlier.groups != (Field(draft.table),)
    resorts = bool(draft.order) and earlier.limit is not None
    only_columns = (
        same_table and not summarised and not draft.conditions and not by_column and len(draft.tables) == 1
    )
    return (
        "kept"
        if not resorts and (only_columns or (repeats and (len(draft.tables) == 1 or earlier.groups)))
        else "nested"
    )


def _join_earlier_tables(scope: Scope, draft: Draft, earlier: Selection) -> None:
    """Keep the earlier joins, since they may be what picked the set."""
    tables = [table for link in earlier.links for table in (link.source.table, link.target.table)]
    if (
        tables
        or earlier.conditions
        or earlier.best
        or scope.joins.distance(draft.table, earlier.subject.table) <= 3
    ):
        draft.join(earlier.subject.table, *tables)
        draft.links += earlier.links


def _names_the_subject(scope: Scope, draft: Draft, condition: Condition) -> bool:
    """Whether a condition names one of the things asked about, which makes the earlier ones idle."""
    if not isinstance(condition, Test) or condition.negated or condition.operator not in ("=", "in"):
        return False
    column = scope.column(condition.value)
    return (
        column is not None
        and column.unique
        and column.field in scope.schema.naming(draft.table)
        and not draft.is_closed
    )
