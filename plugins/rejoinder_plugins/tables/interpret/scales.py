"""Finds the column that an adjective measures, and which end of it is meant."""

from __future__ import annotations

from itertools import pairwise
from typing import Any

from rejoinder.meanings import Comparison, Quality
from rejoinder.selections import Field, Summary, Test, Value
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.cells import as_date, as_number
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.durations import span_in
from rejoinder_plugins.tables.interpret.scope import Hints, Options, Scope
from rejoinder_plugins.tables.query.parts import TIME_OPERATORS

GENERAL_SCALES = frozenset(
    {"many", "top", "high", "low", "big", "large", "great", "small", "little", "good", "bad"}
)

ROWS_JUDGED = 200
FLIPPED = {">": "<", "<": ">", ">=": "<=", "<=": ">="}


def is_descending(scope: Scope, quality: Quality, value: Value) -> bool:
    """Whether the end of a column that a comparative or superlative means is its greatest."""
    column, scale = scope.column(value), general.SCALES.get(quality.concept, {})
    rises = scale.get("*", scale.get("#", True))
    if column is not None:
        known = [
            rank.descending
            for rank, _ in scope.catalog.lexicon.scales(quality.concept)
            if rank.value == value
        ]
        if column.is_rank and quality.concept in ("high", "low"):
            rises = scope.choose(
                [(not rises, [("rank: first is highest", 0.0)]), (rises, [("rank: a number", -0.1)])]
            )
        elif column.kind == "date" and "@" in scale:
            rises = scale["@"]
        elif known:
            rises = known[0]
    return rises != (quality.degree in ("less", "least"))


def operator_for(scope: Scope, comparison: Comparison, value: Value) -> str:
    operator = TIME_OPERATORS.get(comparison.operator, comparison.operator)
    if comparison.quality is not None and not is_descending(scope, comparison.quality, value):
        return FLIPPED.get(operator, operator)
    return operator


def measure_options(scope: Scope, draft: Draft, quality: Quality, hints: Hints) -> Options:
    """The values that an adjective may measure of a draft's things."""
    is_general = quality.concept in GENERAL_SCALES or quality.concept == "maximum"
    near = scope.joins.targets.get(draft.subject, draft.subject)
    options: Options = []
    for rank, evidence in scope.catalog.lexicon.scales(quality.concept):
        assert isinstance(rank.value, Field)
        evidence = evidence + scope.placement("scale", rank.value.table, near)
        evidence += [("owner: a reference, measured by its own row", -0.7)] * (
            near.table != draft.table == rank.value.table
        )
        evidence += [("scale: suits the verb", 0.5)] * (rank.value in hints)
        evidence += [("scale: used before", 0.3)] * (rank.value in scope.clues.previous_fields)
        options.append((rank.value, evidence))
    if quality.concept in ("long", "short") and (span := span_in(scope.schema.tables[draft.table])):
        options.append((span, [("scale: from a start to an end", -0.3)]))
    for column in scope.columns_near(draft.subject) if hints else ():
        if column.field in hints and (column.is_measure or column.is_time):
            prior = (
                0.6 if column.field in scope.pointed else 0.1 if is_general and not column.is_time else -0.6
            )
            evidence = [(f"measure: by the verb, {is_general}, {column.is_time}", prior)]
            options.append(
                (column.field, evidence + scope.placement("scale", column.field.table, draft.subject))
            )
    if "#" not in general.SCALES.get(quality.concept, {}):
        is_timely = is_general or "@" in general.SCALES.get(quality.concept, "@")
        previous = (
            v for v in previous_measures(scope) if is_timely or not ((c := scope.column(v)) and c.is_time)
        )
        for place, value in enumerate(list(previous)[:3]):
            prior = (0.1 if is_general else -1.0) - 0.4 * place - 0.5 * (draft.form != "pronoun")
            evidence = [(f"measure: previous {place}, {is_general}, {draft.form}", prior)]
            was_sorted = any(rank.value == value for rank in getattr(scope.context.last, "order", ()))
            evidence += [("measure: the top of the last order", 0.8)] * (
                was_sorted and quality.concept == "top"
            )
            options.append((value, evidence))
    if is_general and not options:
        measures = [
            c for c in scope.schema.tables[draft.table].columns.values() if c.is_measure and not c.is_year
        ]
        if len(takings := [c for c in measures if c.is_takings]) == 1:
            return [(takings[0].field, [("measure: the takings", -0.5)])]
        options += [(c.field, [("measure: guessed", -1.0)] * min(len(measures), 4)) for c in measures[:3]]
    return options


def frequency_options(scope: Scope, draft: Draft) -> Options:
    """What may be counted to find how common something is."""
    column = scope.column(draft.subject)
    options: Options = []
    if column is not None:
        options.append(
            (Summary("count", Field(draft.table)), [("frequency: of a unique column", -1.0)] * column.unique)
        )
    for link in scope.joins.links:
        if link.target.table == draft.table != link.source.table:
            evidence = [
                ("frequency: in another table", -0.6),
                *scope.placement("table", link.source.table, None),
            ]
            evidence += [("result: the most common number, counted in another table", -1.5)] * (
                column is not None and column.is_measure
            )
            evidence += [("frequency: table suits the verb", 0.5)] * (
                Field(link.source.table) in scope.clues.hints
            )
            options.append((Summary("count", Field(link.source.table)), evidence))
    return options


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


def rises_down_the_table(scope: Scope, column: Column) -> bool:
    """Whether the rows are listed in the order of a column of times or numbers."""
    key = ("rises", column.field)
    if key not in scope.clues.worked_out:
        table = scope.schema.tables[column.field.table]
        place, read = (
            list(table.columns).index(column.field.column),
            as_date if column.kind == "date" else as_number,
        )
        values: list[Any] = [
            value for row in table.sample[:ROWS_JUDGED] if (value := read(row[place])) is not None
        ]
        falls = sum(later < earlier for earlier, later in pairwise(values))
        scope.clues.worked_out[key] = falls <= len(values) // 10
    return bool(scope.clues.worked_out[key])
