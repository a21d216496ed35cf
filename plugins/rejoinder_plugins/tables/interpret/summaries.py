"""Sums, averages and extremes."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Quantity
from rejoinder.selections import Condition, Derived, Field, Rank, Summary, Value
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.interpret import counts
from rejoinder_plugins.tables.interpret.conditions import pins_a_row
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.forms import whole_number
from rejoinder_plugins.tables.interpret.per_group import set_best
from rejoinder_plugins.tables.interpret.scales import is_descending, previous_measures
from rejoinder_plugins.tables.interpret.scope import Options, Scope
from rejoinder_plugins.tables.interpret.selection_builder import enclose
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate
from rejoinder_plugins.tables.words.computed import row_by_row


def summarise(scope: Scope, draft: Draft, function: str) -> None:
    """Make a draft stand for a summary of what it stood for."""
    if draft.extreme is not None and not (function == "count" and draft.extreme.concept == "many"):
        rank(scope, draft)
    if draft.is_summed_unasked:
        draft.is_summed_unasked = False
        if isinstance(draft.value, Summary) and isinstance(draft.value.of, Derived):
            draft.value = replace(draft.value, function="sum")
        if function in ("sum", "count"):
            return
        draft.value = row_by_row(draft.value)
    if is_aggregate(draft.value) and not isinstance(draft.value, Summary):
        raise Misfit
    if isinstance(draft.value, Summary):
        if draft.value.function == "count" and function in ("sum", "count"):
            return
        if function == "count" or draft.overall:
            raise Misfit
        draft.overall = function
        return
    if draft.is_closed:
        enclose(scope, draft)
    column = scope.column(draft.value)
    if function == "count":
        counts.count(scope, draft)
        return
    if draft.is_thing or (draft.form == "pronoun" and (column is None or not column.is_ordered)):
        takings = [c for c in scope.schema.tables[draft.table].columns.values() if c.is_takings]
        is_summed = [
            (f"function: total of things, as their takings, {draft.plural}", -0.4 if draft.plural else 0.0)
        ]
        if (
            function == "sum"
            and draft.is_thing
            and len(takings) == 1
            and scope.choose([(True, is_summed), (False, [])])
        ):
            draft.value = Summary("sum", takings[0].field)
            return
        if function == "sum" and draft.form != "pronoun":
            scope.weigh("function: total of things", -0.5)
            draft.value = Summary("count", draft.value)
            return
        draft.value = _implied_measure(scope, draft)
        column = scope.column(draft.value)
    if function == "sum" and column is not None and (column.is_year or counts.only_numbers_the_rows(column)):
        scope.weigh("function: total of labels", -0.3)
        counts.count(scope, draft)
        return
    if column is not None and not column.is_ordered and column.kind != "flag":
        if function == "sum":
            scope.weigh("function: total of text", -1.0)
            counts.count(scope, draft)
            return
        if function in ("average", "median"):
            raise Misfit(
                reason=column.doubt or f"I cannot take the {function} of {column.label}, which holds text."
            )
        scope.weigh("function: extreme of text", -1.0)
    elif column is not None and function in ("sum", "average") and column.kind == "date":
        raise Misfit(reason=f"I cannot take the {function} of {column.label}, which holds dates.")
    elif column is not None and function in ("sum", "average") and column.is_code:
        scope.weigh("function: sum of codes", -1.5)
    draft.extras = [Summary(function, extra) if isinstance(extra, Field) else extra for extra in draft.extras]
    draft.value, draft.amount = Summary(function, draft.value), False


def _implied_measure(scope: Scope, draft: Draft) -> Value:
    options: Options = []
    for place, value in enumerate(previous_measures(scope)):
        if not (isinstance(value, Summary) and value.function == "count"):
            options.append((getattr(value, "of", value), [("measure: previous", -0.2 - 0.4 * place)]))
    measures = [column for column in scope.schema.tables[draft.table].columns.values() if column.is_measure]
    totals = [column for column in measures if column.words[-1] in ("total", "amount")]
    if len(only := totals or measures) == 1:
        options.append((only[0].field, [("measure: the only one", -1.5)]))
    chosen: Value = scope.choose(options)
    return chosen


def rank(scope: Scope, draft: Draft) -> None:
    """Take a pending superlative as picking the rows that have the extreme value."""
    if draft.extreme is None or draft.is_thing:
        raise Misfit
    draft.best = Rank(draft.value, is_descending(scope, draft.extreme, draft.value))
    if isinstance(draft.count, Quantity):
        draft.limit, draft.count = whole_number(draft.count), None
    draft.extreme = None


def settle(scope: Scope, draft: Draft, alone: bool = False) -> None:
    """Decide what is pending, now that the phrase is known to be wanted for itself."""
    if draft.extreme is not None:
        options = [(True, [(f"superlative: a value, {alone}", 0.0)]), (False, [("superlative: a row", -0.8)])]
        if (
            draft.is_thing
            or draft.form == "pronoun"
            or draft.count is not None
            or draft.offset
            or not scope.choose(options[: 1 + (not alone)])
        ):
            rank(scope, draft)
        else:
            function = "maximum" if is_descending(scope, draft.extreme, draft.value) else "minimum"
            draft.extreme = None
            summarise(scope, draft, function)
    column = scope.column(draft.value)
    function = "average" if "average" in scope.act.cues else "sum" if "total" in scope.act.cues else ""
    ranked = scope.column(draft.best.value) if draft.best is not None else None
    if function and column is not None and column.is_measure:
        summarise(scope, draft, function)
    elif function and draft.best is not None and ranked is not None and ranked.is_measure:
        best, draft.best = draft.best, None
        set_best(scope, draft, Rank(Summary(function, best.value), best.descending))
    elif function == "average" and isinstance(draft.value, Summary) and draft.value.function == "count":
        summarise(scope, draft, function)
    elif column is not None and column.is_measure and alone and not draft.is_closed:
        grouped = any(_gathers(scope, group, column) for group in (*draft.groups, *draft.by))
        is_mass = not draft.plural or column.words[-1] == "sale"
        adds_up = (
            (column.is_takings or column.is_quantity)
            and (grouped or is_mass)
            and "sorting" not in scope.clues.wording
        )
        draft.amount |= (column.words == ("total",) or "overall" in scope.act.cues) and not draft.plural
        if (
            adds_up
            and not draft.amount
            and not draft.distinct
            and (grouped or not (draft.groups or draft.by))
        ):
            many = grouped or (
                bool(draft.conditions) and not any(pins_a_row(scope, c) for c in draft.conditions)
            )
            of_rows = bool(draft.nouns) or draft.inherited is not None
            summed = [(f"amount: adds up, {grouped}, {of_rows}", 0.6 if grouped or not of_rows else -0.4)]
            if many and scope.choose([(True, summed), (False, [])]):
                summarise(scope, draft, "sum")
    if draft.amount:
        sets = (draft, draft.inherited) if draft.inherited else (draft,)
        picks_one = any(
            s.best is not None or any(_pins_one_of(scope, c, draft) for c in s.conditions) for s in sets
        )
        each_row = Field(draft.table) in draft.groups
        state = (
            "one"
            if picks_one or each_row
            else "a listed set"
            if draft.inherited
            else "beside others"
            if not alone and not draft.groups
            else "many"
        )
        sums = [(f"amount: summed over {state}", 0.0 if state in ("many", "a listed set") else -0.6)]
        sums += [("amount: how much", 1.0)] * (state == "many" and "how much" in scope.clues.wording)
        sums += [("amount: summed over alternatives", 0.0)] * any(c in scope.either for c in draft.conditions)
        is_a_log = state == "many" and not scope.catalog.is_anonymous and bool(draft.conditions)
        is_a_log &= len(scope.schema.tables) == 1
        sums += [("amount: adds up, in a named table", 0.6)] * (is_a_log or "overall" in scope.act.cues)
        draft.amount = False
        if scope.choose(
            [(True, sums + scope.worded("summed")), (False, [(f"amount: listed for {state}", -0.3)])]
        ):
            summarise(scope, draft, "sum")


def _pins_one_of(scope: Scope, condition: Condition, draft: Draft) -> bool:
    """One customer is not one order."""
    return pins_a_row(scope, condition) and not scope.joins.is_to_many(
        fields_in(condition)[0].table, draft.table
    )


def _gathers(scope: Scope, group: Value, measure: Column) -> bool:
    """Whether a group has several values of a measure."""
    return not isinstance(group, Field) or scope.varies(group, measure.field.table)
