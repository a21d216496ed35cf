"""Sums, averages and extremes, and phrases such as "the number of"."""

from __future__ import annotations

from rejoinder.meanings import Case, Comparison, Group, Meaning, Quality, Quantity, Thing
from rejoinder.selections import Condition, Field, Rank, Summary, Test, Value
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.general_words import DISTINCT_ADJECTIVES, FUNCTIONS
from rejoinder_plugins.tables.interpret import (
    arithmetic,
    combining,
    counts,
    modifiers,
    phrases,
    ratios,
    reference,
    superlatives,
)
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scope import Hints, Options, Scope
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate

TALLIES = ("breakdown", "distribution", "split")


def function_of(
    scope: Scope, thing: Thing, content: Case | None, near: Field | None, hints: Hints
) -> phrases.Head:
    """The draft of "the number of X", and the modifiers that apply to the number and not to X."""
    function, rest = FUNCTIONS[thing.concept], phrases.without(thing, content)
    outer = [modifier for modifier in rest if _is_about_the_number(modifier)]
    inner = [modifier for modifier in rest if not _is_about_the_number(modifier)]
    if function in ("difference", "ratio"):
        if content is None:
            raise Misfit
        return ratios.contrast(scope, function, content, inner), outer
    if content is not None:
        draft = phrases.describe(scope, content.filler, near, "counted", hints)
        if draft.form == "inner" and function == "count":
            draft = Draft.of(Field(draft.table))
    elif near is None:
        draft = reference.omitted(scope, thing, near)
    else:
        counts = [value for value in previous_measures(scope) if isinstance(value, Summary)]
        draft = Draft.of(
            fields_in(counts[0])[0] if counts else Field(near.table) if function == "count" else near
        )
    if function == "share":
        return ratios.share(scope, draft, inner), outer
    modifiers.apply_all(scope, draft, inner)
    if thing.concept in TALLIES:
        _tally(scope, draft)
        return draft, outer
    if isinstance(draft.count, Comparison) and function == "count":
        outer, draft.count = [*outer, draft.count], None
    summarise(scope, draft, function)
    return draft, outer


def _tally(scope: Scope, draft: Draft) -> None:
    """A breakdown of a column counts each of its values, and one of things needs to be by something."""
    column, grouped = scope.column(draft.value), bool(draft.groups or draft.by)
    if column is not None and column.is_measure and grouped:
        summarise(scope, draft, "sum")
    elif column is not None or grouped:
        draft.groups += [column.field] if column else []
        draft.value = Summary("count", Field(draft.table))
    else:
        raise Misfit(reason="Say which column to break that down by.")


def _is_about_the_number(modifier: Meaning) -> bool:
    if isinstance(modifier, Case):
        gives_it = modifier.role in ("of", "named") and isinstance(modifier.filler, Quantity | Comparison)
        divides_a_count = arithmetic.is_operation(modifier) and _has_function(modifier.filler)
        return gives_it or modifier.role == "than" or divides_a_count
    if isinstance(modifier, Quality):
        return modifier.concept not in DISTINCT_ADJECTIVES
    return isinstance(modifier, Comparison) or (
        isinstance(modifier, Group) and _is_about_the_number(modifier.members[0])
    )


def _has_function(meaning: Meaning) -> bool:
    said = (meaning, *getattr(meaning, "modifiers", ()))
    return any(getattr(part, "concept", "") in FUNCTIONS for part in said)


def previous_measures(scope: Scope) -> list[Value]:
    """The numbers that the last question ranked, showed or compared."""
    last = scope.context.last
    if last is None:
        return []
    ranked = [rank.value for rank in (last.best, *last.order) if rank is not None]
    compared = [c.value for c in last.conditions if isinstance(c, Test) and c.operator[0] in "<>b"]
    shown = reversed(last.outputs) if len(last.outputs) < 5 else ()
    return [
        value
        for value in dict.fromkeys((*ranked, *shown, *compared))
        if not isinstance(value, Field)
        or ((c := scope.column(value)) is not None and (c.is_measure or c.is_time))
    ]


def summarise(scope: Scope, draft: Draft, function: str) -> None:
    """Make a draft stand for a summary of what it stood for."""
    if draft.extreme is not None and not (function == "count" and draft.extreme.concept == "many"):
        rank(scope, draft)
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
        combining.enclose(scope, draft)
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
    draft.best = Rank(draft.value, superlatives.is_descending(scope, draft.extreme, draft.value))
    if isinstance(draft.count, Quantity):
        draft.limit, draft.count = phrases.whole_number(draft.count), None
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
            function = (
                "maximum" if superlatives.is_descending(scope, draft.extreme, draft.value) else "minimum"
            )
            draft.extreme = None
            summarise(scope, draft, function)
    column = scope.column(draft.value)
    function = "average" if "average" in scope.act.cues else "sum" if "total" in scope.act.cues else ""
    ranked = scope.column(draft.best.value) if draft.best is not None else None
    if function and column is not None and column.is_measure:
        summarise(scope, draft, function)
    elif function and draft.best is not None and ranked is not None and ranked.is_measure:
        best, draft.best = draft.best, None
        combining.set_best(scope, draft, Rank(Summary(function, best.value), best.descending))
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


def pins_a_row(scope: Scope, condition: Condition) -> bool:
    if not isinstance(condition, Test) or condition.operator != "=" or condition.negated:
        return False
    column = scope.column(condition.value)
    is_a_period = (
        column is not None and column.kind == "date" and len(str(condition.operand)) < len("YYYY-MM-DD")
    )
    return column is not None and column.unique and not is_a_period
