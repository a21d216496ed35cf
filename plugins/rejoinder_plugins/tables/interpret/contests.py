"""Winning and losing, where a table has no column of that name but gives results or places."""

from __future__ import annotations

from rejoinder.selections import Field, Test
from rejoinder_plugins.tables.general_words import singular
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scope import Options, Scope
from rejoinder_plugins.tables.words.outcomes import NOUNS, result_tests


def outcome(scope: Scope, draft: Draft, verb: str, has_object: bool) -> bool:
    """Restrict a draft to the rows that were won or lost, and say whether the table tells which those are."""
    table = scope.schema.tables[draft.table]
    options: Options = [(test, [("verb: a result", 0.0)]) for test in result_tests(table, verb)]
    for column in table.columns.values() if verb == "win" and not has_object else ():
        if column.is_rank and column.low == 1:
            options.append((Test(column.field, "=", 1), [("verb: first place", -0.3)]))
    if options:
        draft.conditions.append(scope.choose(options))
    return bool(options)


def outcome_noun(scope: Scope, noun: str) -> Draft | None:
    """The rows that are "wins", "losses" or "draws"."""
    verb = NOUNS.get(singular(noun))
    draft = Draft.of(Field(next(iter(scope.schema.tables))))
    is_told = (
        verb is not None and len(scope.schema.tables) == 1 and outcome(scope, draft, verb, has_object=True)
    )
    return draft if is_told else None
