"""Winning and losing, where a table has no column of that name but gives results or places."""

from __future__ import annotations

import re

from rejoinder.selections import Field, Test
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.general_words import singular
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scales import ROWS_JUDGED
from rejoinder_plugins.tables.interpret.scope import Options, Scope

INITIALS = {"win": "W", "beat": "W", "lose": "L", "tie": "TD", "draw": "DT"}
NOUNS = {"win": "win", "victory": "win", "loss": "lose", "defeat": "lose", "tie": "tie", "draw": "draw"}
_RESULT = re.compile(r"(W|L|T|D|Win|Won|Loss|Lost|Draw|Tie)\b")


def outcome(scope: Scope, draft: Draft, verb: str, has_object: bool) -> bool:
    """Restrict a draft to the rows that were won or lost, and say whether the table tells which those are."""
    options: Options = []
    for column in scope.schema.tables[draft.table].columns.values() if verb in INITIALS else ():
        results = [cell[0] for cell in _cells(scope, column) if _RESULT.match(cell)]
        if 2 * len(results) > len(_cells(scope, column)) > 1:
            initial = max(INITIALS[verb], key=results.count)
            options.append((Test(column.field, "starts", initial), [("verb: a result", 0.0)]))
        elif verb == "win" and column.is_rank and column.low == 1 and not has_object:
            options.append((Test(column.field, "=", 1), [("verb: first place", -0.3)]))
    if options:
        draft.conditions.append(scope.choose(options))
    return bool(options)


def _cells(scope: Scope, column: Column) -> list[str]:
    """As they are written: a column of "W 3-1" may have been sampled as numbers."""
    table = scope.schema.tables[column.field.table]
    place = list(table.columns).index(column.field.column)
    return list({str(row[place]) for row in table.sample[:ROWS_JUDGED] if row[place]})


def outcome_noun(scope: Scope, noun: str) -> Draft | None:
    """The rows that are "wins", "losses" or "draws"."""
    verb = NOUNS.get(singular(noun))
    draft = Draft.of(Field(next(iter(scope.schema.tables))))
    is_told = (
        verb is not None and len(scope.schema.tables) == 1 and outcome(scope, draft, verb, has_object=True)
    )
    return draft if is_told else None
