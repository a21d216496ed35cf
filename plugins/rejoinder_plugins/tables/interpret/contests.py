"""Winning and losing, where a table has no column of that name but gives results or places."""

from __future__ import annotations

import re

from rejoinder.selections import Test
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scope import Options, Scope

INITIALS = {"win": "W", "beat": "W", "lose": "L"}
_RESULT = re.compile(r"(W|L|T|D|Win|Won|Loss|Lost|Draw|Tie)\b")


def outcome(scope: Scope, draft: Draft, verb: str, has_object: bool) -> bool:
    """Restrict a draft to the rows that were won or lost, and say whether the table tells which those are."""
    options: Options = []
    for column in scope.schema.tables[draft.table].columns.values() if verb in INITIALS else ():
        results = sum(isinstance(cell, str) and bool(_RESULT.match(cell)) for cell in column.sample)
        if 2 * results > len(column.sample) > 1:
            options.append((Test(column.field, "starts", INITIALS[verb]), [("verb: a result", 0.0)]))
        elif verb == "win" and column.is_rank and column.low == 1 and not has_object:
            options.append((Test(column.field, "=", 1), [("verb: first place", -0.3)]))
    if options:
        draft.conditions.append(scope.choose(options))
    return bool(options)
