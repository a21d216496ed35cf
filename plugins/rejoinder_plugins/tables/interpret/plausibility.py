"""Mends what a finished selection cannot have meant, and doubts what nobody would ask."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from rejoinder.selections import Field, Rank, Selection, Summary, Test
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.interpret.conditions import clash, pins_a_row
from rejoinder_plugins.tables.interpret.scope import Scope
from rejoinder_plugins.tables.query.parts import all_fields, fields_in, is_aggregate, negation, tables_joined
from rejoinder_plugins.tables.words.everyday import is_an_attribute
from rejoinder_plugins.tables.words.sides import said_in

ASKING = ("which", "how many", "how much")


def counting_rows(scope: Scope, selection: Selection) -> Selection:
    """The number of different colours that are red, or for each colour, is 1. So its rows must be meant."""
    pinned = [
        c.value for c in selection.conditions if isinstance(c, Test) and c == Test(c.value, "=", c.operand)
    ]

    def mended(part: Any) -> Any:
        if isinstance(part, Test | Rank):
            return replace(part, value=mended(part.value))
        if not (isinstance(part, Summary) and isinstance(part.of, Field) and part.of.column):
            return part
        if part.function == "count" and (part.of in pinned or part.of in selection.groups):
            scope.weigh("count: of its own value", -0.2)
            return Summary("count", Field(part.of.table))
        if part.of in selection.groups:
            scope.weigh("aggregate: of its own group", -1.5)
        return part

    return replace(
        selection,
        outputs=tuple(dict.fromkeys(map(mended, selection.outputs))),
        conditions=tuple(map(mended, selection.conditions)),
        best=mended(selection.best),
        order=tuple(map(mended, selection.order)),
    )


def as_extreme(selection: Selection) -> Selection:
    """The age of whoever has the highest age is just the highest age."""
    best = selection.best
    plain = not (selection.groups or selection.limit or selection.offset or selection.order)
    if best is None or not plain or selection.outputs != (best.value,) or not isinstance(best.value, Field):
        return selection
    extreme = Summary("maximum" if best.descending else "minimum", best.value)
    return (
        replace(selection, outputs=(extreme,), best=None, distinct=False) if best.value.column else selection
    )


def judge(scope: Scope, selection: Selection) -> None:
    conditions, best = selection.conditions, selection.best
    if any(map(is_aggregate, selection.groups)) or (
        any(map(is_aggregate, selection.order))
        and not (selection.groups or is_aggregate(selection.outputs[0]))
    ):
        raise Misfit
    if not selection.groups and any(map(is_aggregate, (best, *conditions))):
        raise Misfit
    if selection.whether and any(t.form == "question" or t.determiner in ASKING for t in scope.clues.things):
        raise Misfit
    if said_in(scope.act.cues) != selection.sides:
        raise Misfit
    if clash([[c] for c in conditions]) or any(negation([c]) in conditions for c in conditions):
        scope.weigh("result: contradicts itself", -2.0)
    if best is not None and not selection.groups and not selection.limit:
        ranked = {field.table for field in fields_in(best)}
        if any(pins_a_row(scope, c) and {fields_in(c)[0].table} == ranked for c in conditions):
            scope.weigh("result: the best of one", -1.0)
    if scope.takes_a_step and len(conditions) > 1:
        scope.weigh("neighbour: with further conditions", -0.8)
    if any(_is_of_one_row(scope, selection, value) for value in (*selection.outputs, best)):
        scope.weigh("result: a summary of one row", -1.2)
    if "which" in scope.clues.wording and _only_lists_a_flag(scope, selection):
        scope.weigh("result: yeses and noes, for which", -3.0)
    used = set(all_fields(selection))
    for field in dict.fromkeys(scope.columns_said):
        if field not in used and field not in scope.joins.targets and field not in scope.pointed:
            scope.weigh("result: leaves out a column that was said", -1.2)
            scope.drops_a_column |= not (scope.catalog.is_anonymous or scope.catalog.definition.words())
    shows_all = len(selection.outputs) == len(scope.schema.tables[selection.subject.table].columns)
    deciding = set(all_fields(replace(selection, outputs=()))) if shows_all else used
    for column in scope.idle_measures:
        if column.field not in deciding and column.field not in scope.pointed:
            scope.weigh("result: does nothing with a number that was named", -0.5)
            scope.drops_a_column = True
    if selection.whether or (scope.guessed_its_things and len(scope.schema.tables) > 1):
        # In "did Kim resign from it?" and "what was Kim awarded?", the verb is what is being asked.
        scope.unplaced += scope.loose_verbs
    else:
        # In "the total cost per island", what was parsed as a verb is the measure that is asked for.
        scope.unplaced += filter(is_an_attribute, scope.loose_verbs)
    used |= {Field(field.table) for field in used}
    scope.unplaced += [verb for verb, hints in scope.outcomes_said.items() if used.isdisjoint(hints)]
    for hints in scope.verbs_said:
        if used.isdisjoint(hints):
            scope.weigh("result: leaves out the table of a verb", -1.5)
    nested = [c for c in conditions if isinstance(c, Test) and isinstance(c.operand, Selection)]
    for test in nested:
        inner = test.operand
        scope.weigh(f"result: nested, {test.operator == 'in'}, {test.negated}, {inner.best is not None}")
        if test.negated and not inner.conditions and tables_joined(inner) <= tables_joined(selection):
            scope.weigh("result: contradicts its joins", -2.0 * (len(tables_joined(inner)) > 1))
    summarised = any(map(is_aggregate, selection.outputs))
    scope.weigh(f"result: {min(len(selection.groups), 2)} groups, {summarised}, {best is not None}")
    scope.weigh(f"result: {min(len(selection.links), 4)} joins")
    scope.weigh(f"result: {min(len(conditions), 4)} conditions")
    tests = (best, *selection.order, *conditions)
    measures = (*selection.outputs, *selection.overall, *(getattr(part, "value", None) for part in tests))
    if "average" in scope.act.cues and all(getattr(value, "function", "") != "average" for value in measures):
        scope.weigh("result: no average, though one was asked for", -1.8)
    if selection == scope.context.last:
        scope.weigh("result: the same as the last", -1.0)


def _only_lists_a_flag(scope: Scope, selection: Selection) -> bool:
    column = scope.column(selection.outputs[0]) if len(selection.outputs) == 1 else None
    return column is not None and bool(column.truth) and not selection.whether


def _is_of_one_row(scope: Scope, selection: Selection, value: object) -> bool:
    """As in "the number of shops for each shop"."""
    if not isinstance(value, Summary) or not (fields := fields_in(value)):
        return False
    table = scope.schema.tables[fields[0].table]
    own = [group for group in selection.groups if isinstance(group, Field) and group.table == table.name]
    return not table.repeats and any(not g.column or scope.schema.column(g).unique for g in own)
