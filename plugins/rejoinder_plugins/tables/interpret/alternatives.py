"""A choice between named things: "who is taller, Kim or Lee?", "did we sell more in May or in June?"."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Case, Date, Group, Meaning, Quantity
from rejoinder.selections import Condition, Field, Junction
from rejoinder_plugins.tables.interpret import pronouns
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.forms import is_name
from rejoinder_plugins.tables.interpret.scope import NO_HINTS, Scope
from rejoinder_plugins.tables.query.parts import fields_in


def offered(scope: Scope, choices: Meaning) -> Draft:
    """The draft of what "which" picks from. One of Oslo and Rome is a city, whatever names the rows."""
    if isinstance(choices, Group) and all(isinstance(member, Quantity | Date) for member in choices.members):
        draft = Draft.of(scope.choose(pronouns.row_options(scope, None)))
        scope.attach(draft, Group("or", choices.members), "in", NO_HINTS)
    else:
        draft = scope.describe(choices)
    column = column_chosen_from(draft.conditions)
    names_each_row = (
        column is not None
        and column in scope.schema.naming(draft.table)
        and not scope.varies(column, draft.table)
    )
    if column is not None and draft.is_thing and not names_each_row:
        draft.subject = draft.value = column
        draft.form = "name"
    return draft


def as_choices(modifiers: list[Meaning]) -> list[Meaning]:
    """In "which peak is higher, A or B?", A and B are peaks, and not what the peak is of."""
    return [
        replace(m, role="among") if isinstance(m, Case) and m.role == "of" and _is_a_choice(m.filler) else m
        for m in modifiers
    ]


def _is_a_choice(meaning: Meaning) -> bool:
    return isinstance(meaning, Group) and meaning.connective == "or" and all(map(is_name, meaning.members))


def column_chosen_from(conditions: list[Condition]) -> Field | None:
    for condition in conditions:
        if isinstance(condition, Junction) and condition.connective == "or" and not condition.negated:
            first, *others = (set(fields_in(each)) for each in condition.conditions)
            if len(shared := first.intersection(*others)) == 1:
                return shared.pop()
    return None
