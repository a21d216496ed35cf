"""Text that is not simply a value of the data: a part of one, or one that is not there."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Case, Comparison, Quality, Quantity, Thing
from rejoinder.selections import Field, Test
from rejoinder.words import fold
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.forms import is_name
from rejoinder_plugins.tables.interpret.scope import Hints, Options, Scope
from rejoinder_plugins.tables.interpret.selection_builder import nested


def match(scope: Scope, draft: Draft, thing: Thing, role: str, hints: Hints) -> bool:
    """Apply a name that needs more than looking up, and say whether it was one."""
    if thing.form not in ("quoted", "name"):
        return False
    if any(isinstance(m, Quality) and m.concept == "part" for m in thing.modifiers) or _is_inside_a_column(
        scope, thing, hints
    ):
        compare(scope, draft, Comparison("contains", thing), hints)
        return True
    if scope.clues.namings(thing):
        return _match_referred(scope, draft, thing, role)
    if thing.value is not None:
        return False
    if thing.form == "quoted" and scope.catalog.names.inside_words(fold(thing.word)):
        compare(scope, draft, Comparison("contains", thing), hints)
        return True
    column = scope.column(draft.value)
    if thing.modifiers or not (
        role == "named" or (column is not None and (role == "complement" or thing.form == "quoted"))
    ):
        return False
    if (
        column is not None
        and (column.kind == "number" or column.is_time)
        or not (thing.form == "quoted" or thing.word[:1].isupper())
    ):
        return False
    field = column.field if column is not None else scope.schema.naming(draft.table)[-1]
    scope.weigh(f"value: not in the data, {thing.form}", -1.5)
    scope.notes.append(f'"{thing.word}" is not among the values of {scope.schema.column(field).label}.')
    draft.conditions.append(Test(field, "=", thing.word))
    return True


def _is_inside_a_column(scope: Scope, thing: Thing, hints: Hints) -> bool:
    """As in: has "Smith" in its name."""
    if thing.form != "quoted" and any(naming.score > -0.5 for naming in scope.clues.namings(thing)):
        return False
    inside = [
        m.filler for m in thing.modifiers if isinstance(m, Case) and m.role == "in" and not is_name(m.filler)
    ]
    columns = [scope.column(field) for filler in inside for field in scope.clues.fields_of(filler)[:1]]
    could_be_text = (
        not thing.word.islower() or thing.form == "quoted" or scope.catalog.names.inside_words(thing.word)
    )
    return bool(hints & scope.pointed and could_be_text) or any(
        column is not None and column.kind == "text" for column in columns
    )


def _match_referred(scope: Scope, draft: Draft, thing: Thing, role: str) -> bool:
    """In "whose manager is Kim", the name is in the table that the column refers to."""
    target = scope.joins.targets.get(draft.subject)
    namings = scope.clues.namings(thing)
    if (
        target is None
        or role not in ("named", "complement")
        or any(n.field == draft.subject for n in namings)
    ):
        return False
    if not any(naming.field.table == target.table for naming in namings):
        return False
    other = scope.describe(thing, Field(target.table), "named")
    draft.conditions.append(replace(nested(scope, other, target), value=draft.subject))
    return True


def compare(scope: Scope, draft: Draft, comparison: Comparison, hints: Hints) -> None:
    """Contains, starts with or ends with."""
    text = comparison.standard
    if not isinstance(text, Thing | Quantity):
        raise Misfit
    if isinstance(text, Thing) and text.form != "quoted" and not scope.clues.namings(text):
        if text.determiner:
            # "Ended in a draw" is not about spelling.
            raise Misfit
        scope.weigh("text: not quoted", -0.5)
    rest = [m for m in text.modifiers if not isinstance(m, Quality)] if isinstance(text, Thing) else []
    said: Hints = frozenset()
    for case in [m for m in rest if isinstance(m, Case) and m.role in ("in", "as")][:1]:
        said = frozenset(field for field in scope.clues.fields_of(case.filler) if field.column)
        hints = hints | frozenset(scope.clues.fields_of(case.filler))
        rest.remove(case)
    holders = {naming.field for naming in scope.catalog.names.find(fold(text.word))}
    holders = holders or scope.catalog.names.inside_words(fold(text.word))
    options: Options = []
    for column in scope.columns_near(draft.subject, 2 if said else 1):
        field = column.field
        if (said and field not in said) or (column.kind == "number" and text.word.replace(" ", "").isalpha()):
            continue
        named = field == draft.value or field in hints
        names_rows = field.table == draft.table and field.column in scope.schema.tables[field.table].naming
        if named or names_rows or field in holders:
            prior = (
                (0.0 if named else -0.6 if names_rows else -1.0)
                + 0.3 * (field in holders)
                + 0.3 * (field in hints)
            )
            evidence = [(f"text: {named}, {names_rows}, {field in holders}", prior)]
            evidence += [("text: in the column shown before", 0.4)] * (field in scope.clues.previous_fields)
            options.append((field, evidence + scope.placement("column", field.table, draft.subject)))
    draft.conditions.append(
        Test(scope.choose(options), comparison.operator, text.word.strip("%") or text.word)
    )
    scope.apply_all(draft, rest)
