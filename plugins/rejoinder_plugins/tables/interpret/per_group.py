"""A summary said of each thing: "with the most orders", "with more than three orders"."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Comparison, Quantity
from rejoinder.selections import Field, Rank, Summary, Test, Value
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.interpret import pronouns
from rejoinder_plugins.tables.interpret.conditions import pins_a_row
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scales import operator_for
from rejoinder_plugins.tables.interpret.scope import Options, Scope
from rejoinder_plugins.tables.interpret.selection_builder import enclose, nested
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate

OPPOSITE = {"<": ">=", "<=": ">"}


def per_of(scope: Scope, head: Draft, summary: Value) -> Value:
    """What a summary is taken for, when it is said of the head."""
    table = fields_in(summary)[0].table
    column = scope.column(head.subject)
    if (shown := pronouns.sole_column(scope, head)) is not None and table == shown.table:
        return shown
    if column is not None:
        names_things = head.table in head.nouns and head.value in scope.schema.naming(head.table)
        if names_things and table != head.table and scope.schema.tables[head.table].key:
            # Two customers with one name are still two.
            return Field(head.table)
        if column.unique and table == head.table:
            scope.weigh("aggregate: for a unique column", -2.0)
        return head.subject if is_aggregate(head.value) else head.value
    if not scope.varies(head.subject, table):
        naming = scope.schema.naming(head.table)[0]
        if scope.schema.column(naming).unique:
            scope.weigh("aggregate: of one row", -2.5)
        return naming
    return head.subject


def set_best(scope: Scope, head: Draft, rank: Rank) -> None:
    if head.best is not None and head.best != rank:
        scope.weigh("superlative: a second one", -2.0)
        enclose(scope, head)
    if any(pins_a_row(scope, c) and fields_in(c)[0].table == head.table for c in head.conditions):
        scope.weigh("superlative: of one named thing", -1.5)
    head.best = rank
    if is_aggregate(rank.value) and not head.per:
        earlier = head.inherited if head.form == "pronoun" else None
        head.per = list(earlier.groups) if earlier and earlier.groups else [per_of(scope, head, rank.value)]


def counting(scope: Scope, part: Draft) -> Summary:
    if part.is_thing:
        return Summary("count", part.value)
    options: Options = [(Summary("count", part.value, distinct=True), [])]
    if not part.distinct:
        options.append(
            (Summary("count", Field(part.table)), [("count: rows for a column, in a condition", -0.3)])
        )
    chosen: Summary = scope.choose(options)
    return chosen


def compare_summary(
    scope: Scope, head: Draft, part: Draft | None, summary: Summary, comparison: Comparison
) -> None:
    """Keep the head's things whose summary passes a test. Those with none are among "fewer than" any."""
    bounds = [
        bound.number for bound in (comparison.standard, comparison.upper) if isinstance(bound, Quantity)
    ]
    if not bounds:
        raise Misfit
    counted = head.blank()
    earlier = head.inherited if head.form == "pronoun" else None
    counted.per = list(earlier.groups) if earlier and earlier.groups else [per_of(scope, head, summary)]
    if part is not None:
        counted.merge(part)
    operator = operator_for(scope, comparison, summary)
    if summary.function == "count" and operator in OPPOSITE and head.subject in scope.joins.targets:
        scope.weigh("count: misses those with none", -1.5)
    has_zeros = summary.function == "count" and head.is_thing and fields_in(summary)[0].table != head.table
    if has_zeros and (operator in OPPOSITE or (operator, bounds[0]) == ("=", 0)):
        counted.conditions.append(Test(summary, OPPOSITE.get(operator, ">"), bounds[0]))
        head.conditions.append(replace(nested(scope, counted, head.subject), negated=True))
    else:
        counted.conditions.append(
            Test(summary, operator, tuple(bounds) if operator == "between" else bounds[0])
        )
        head.merge(counted)
