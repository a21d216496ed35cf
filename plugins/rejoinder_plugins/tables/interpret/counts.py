"""Decides what "how many" counts: rows, different values, or the sum of an amount."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.selections import Field, Summary, Test
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.general_words import FUNCTIONS, singular
from rejoinder_plugins.tables.interpret import pronouns
from rejoinder_plugins.tables.interpret.conditions import pins_a_row
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scope import Scope

MOSTLY = 0.7
FEW = 6


def count(scope: Scope, draft: Draft) -> None:
    if draft.form == "pronoun" and draft.is_thing and (earlier := draft.inherited) and earlier.outputs:
        amount = getattr(earlier.outputs[0], "of", earlier.outputs[0])
        as_amount = replace(draft, value=amount)
        if (
            (shown_before := scope.column(amount))
            and shown_before.is_measure
            and _asks_again(scope, as_amount)
        ):
            draft.value = amount
    kinds = scope.column(pronouns.sole_column(scope, draft) or draft.subject)
    if draft.quantifier == "each" and kinds is not None and not kinds.is_measure:
        draft.groups.append(kinds.field)
        draft.value, draft.quantifier, draft.distinct = Summary("count", Field(kinds.field.table)), "", False
        return
    if (shown := pronouns.sole_column(scope, draft)) is not None:
        said = draft.distinct or (draft.inherited is not None and draft.inherited.distinct)
        if scope.choose(
            [(True, [(f"count: of the column shown, {said}", 1.0 if said else -0.6)]), (False, [])]
        ):
            draft.subject, draft.value, draft.distinct = shown, shown, True
    column = scope.column(draft.value)
    if column is not None and column.truth and not (draft.distinct or draft.conditions or draft.inherited):
        # "How many passed?" counts the yeses.
        draft.conditions.append(Test(column.field, "in", column.truth))
        draft.value = Summary("count", Field(draft.table))
    elif column is None:
        draft.value = Summary("count", draft.value, distinct=not draft.is_thing)
    elif (
        not draft.distinct
        and (draft.form != "pronoun" or _asks_again(scope, draft))
        and _is_an_amount(scope, column)
    ):
        draft.amount = True
    else:
        as_rows = [(f"count: rows of a column, {draft.form}, {bool(draft.conditions)}", -0.5)]
        rows = scope.schema.tables[draft.table].rows_seen
        variety = (
            "nearly unique"
            if len(column.sample) > MOSTLY * rows
            else "varied"
            if len(column.sample) > FEW
            else "few"
        )
        as_rows += [(f"count: rows of values that are {variety}, {bool(draft.conditions)}", 0.0)]
        as_rows += [
            (f"count: rows, with nothing else to call them, {variety}", 0.0)
        ] * scope.catalog.is_anonymous
        as_rows += scope.worded("rows of a column")
        searched = (
            c for c in draft.conditions if isinstance(c, Test) and c.operator in ("contains", "mentions")
        )
        as_rows += [("count: rows of a text that was searched", 1.0)] * any(
            c.value == draft.value for c in searched
        )
        is_each_row = (
            column.unique
            and not (column.has_gaps or draft.distinct)
            and column.field in scope.schema.naming(draft.table)
        )
        if is_each_row or (
            not column.unique and not draft.distinct and scope.choose([(False, []), (True, as_rows)])
        ):
            draft.value = Summary("count", Field(draft.table))
        else:
            draft.value = Summary("count", draft.value, distinct=True)
    draft.distinct = False


def _asks_again(scope: Scope, draft: Draft) -> bool:
    """After "how many goals did Kim score?", "how many did Lee?" is about goals."""
    earlier = draft.inherited
    if earlier is None or not draft.conditions or len(earlier.outputs) != 1:
        return False
    was_one = earlier.outputs == (draft.value,) and any(pins_a_row(scope, c) for c in earlier.conditions)
    was_one |= earlier.outputs == (draft.value,) and earlier.best is not None and not earlier.limit
    names_a_row = any(pins_a_row(scope, c) for c in draft.conditions)
    return (
        was_one
        or earlier.outputs[0] == Summary("sum", draft.value)
        or (names_a_row and earlier.outputs == (draft.value,))
    )


def _is_an_amount(scope: Scope, column: Column) -> bool:
    """ "How many votes" adds up a column of votes, but "how many grades" counts the values of "grade"."""
    if not column.is_measure or column.is_year or only_numbers_the_rows(column):
        return False
    said = column.label.split()
    counts = any(singular(word) != word or word in FUNCTIONS for word in (*said, *column.words))
    if counts or not any(t.plural and singular(t.word.lower()) == said[-1] for t in scope.clues.things):
        return True
    of_one = [("count: a singular amount, of something named", 0.5)] * bool(scope.clues.named)
    return scope.choose(
        [(True, [("count: a singular amount", 0.0), *of_one]), (False, [("count: its values", -0.1)])]
    )


def only_numbers_the_rows(column: Column) -> bool:
    is_singular = all(singular(word) == word for word in column.label.split())
    return (
        is_singular
        and column.unique
        and len(column.sample) > FEW
        and column.sample == set(range(1, len(column.sample) + 1))
    )
