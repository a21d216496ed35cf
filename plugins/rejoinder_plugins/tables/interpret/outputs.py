"""Decides which columns an answer shows."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.selections import Condition, Field, Junction, Link, Test, Value
from rejoinder_plugins.tables.interpret.conditions import pins_a_row
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.forms import OPERATORS
from rejoinder_plugins.tables.interpret.scope import Options, Scope
from rejoinder_plugins.tables.interpret.selection_builder import nested
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate


def shows_as_before(draft: Draft) -> bool:
    earlier = draft.inherited
    return (
        draft.form == "pronoun"
        and earlier is not None
        and bool(earlier.outputs)
        and draft.value == draft.subject
        and not draft.shows
    )


def of_part(scope: Scope, part: Draft, asking: str, alone: bool, said_id: bool) -> list[Value]:
    """The columns for one thing that was asked for. `asking` is which, who, be, show, sort or fragment."""
    if part.inherited is not None and shows_as_before(part):
        return scope.columns_as_before(part, part.inherited, asking)
    if part.shows == "all" and not is_aggregate(part.value):
        scope.weigh("shows: everything, beside other things", -1.5 * (not alone))
        return all_columns(scope, part.table)
    if not part.is_thing:
        return [part.value] if said_id or _is_asked_by_number(scope, part) else _by_name(scope, part)
    if alone and not part.shows and (again := scope.columns_as_last_time(part)):
        return again
    table = scope.schema.tables[part.table]
    naming: list[Value] = list(scope.schema.naming(part.table))
    tested = any(isinstance(c, Test) and c.value in naming and c.operator == "=" for c in part.conditions)
    if table.shown and not part.shows and not (part.form == "name" and tested):
        return [Field(table.name, column) for column in table.shown]
    if part.shows or not alone:
        return naming
    picked = (
        "best"
        if part.is_closed
        else "name"
        if tested
        else "some"
        if part.conditions or part.inherited
        else "all"
    )
    named = scope.schema.column(scope.schema.naming(part.table)[0])
    quality = (
        "anonymous"
        if table.anonymous
        else "code"
        if named.is_code
        else "name"
        if {"name", "title"} & set(named.words)
        else "text"
    )
    wants_all = (asking in ("be", "show", "fragment") and picked != "best") or tested
    everything = [(f"shows: all columns, {asking}, {picked}", -0.15), *scope.worded("all columns")]
    options: Options = [(all_columns(scope, part.table), everything)]
    if named.unique or quality != "text":
        options.append(
            (
                naming,
                [
                    (f"shows: names, {asking}, {picked}", -0.3 * wants_all),
                    (f"shows: names that are {quality}", 0.0),
                    *scope.worded("names"),
                ],
            )
        )
    if (key := _numbering(scope, part.table)) and (quality == "text" or not named.unique or len(naming) == 1):
        numbered = [(f"shows: key and names, {asking}, {picked}", -0.3 * wants_all - 0.2)]
        options.append(([*key, *naming], [*numbered, (f"shows: key and names that are {quality}", 0.0)]))
    chosen: list[Value] = scope.choose(options)
    return chosen


def _is_asked_by_number(scope: Scope, part: Draft) -> bool:
    return any(
        thing.word.lower().rstrip("s").endswith(("id", "number", "code"))
        and any(term.field == part.value for term in scope.clues.terms(thing))
        for thing in scope.clues.things
    )


def _numbering(scope: Scope, name: str) -> list[Value]:
    """The key of a table, where it is not what names its things."""
    table = scope.schema.tables[name]
    return [Field(name, table.key[0])] if len(table.key) == 1 and table.key[0] not in table.naming else []


def all_columns(scope: Scope, table: str) -> list[Value]:
    return [column.field for column in scope.schema.tables[table].columns.values()]


def _by_name(scope: Scope, part: Draft) -> list[Value]:
    """A column that holds another table's numbers is shown as the names that they stand for."""
    column, target = scope.column(part.value), scope.joins.targets.get(part.subject)
    if (
        column is None
        or target is None
        or column.kind != "number"
        or len(scope.schema.tables[target.table].key) > 1
    ):
        return [part.value]
    naming = scope.schema.naming(target.table)
    if scope.schema.column(naming[0]).kind != "text" or not scope.choose(
        [(True, []), (False, [("shows: the number that refers", -0.5)])]
    ):
        return [part.value]
    if target.table == part.table:
        test = nested(scope, part, part.subject)
        part.become(Draft.of(Field(target.table)))
        part.conditions.append(replace(test, value=target))
    else:
        part.links.append(Link(part.subject, target))
        part.per = [Field(target.table) if value == part.subject else value for value in part.per]
        part.owner = Field(target.table)
    return list(naming)


def with_groups(scope: Scope, draft: Draft, outputs: list[Value]) -> list[Value]:
    """Put what "each" named in front, so that the rows can be told apart."""
    summarised = any(map(is_aggregate, outputs))
    shown = {field for value in outputs if not is_aggregate(value) for field in fields_in(value)}
    front: list[Value] = []
    for group in (*draft.groups, *(draft.by if summarised else ())):
        if not isinstance(group, Field) or group.column:
            front.append(group)
            continue
        table = scope.schema.tables[group.table]
        own = [field for field in shown if field.table == group.table]
        told_apart = bool(own) and (
            summarised or len(shown) > 1 or own[0].column in (*table.naming, *table.key)
        )
        if not told_apart and not any(
            scope.joins.targets.get(f, f).table == group.table for f in shown if f not in own
        ):
            naming, key = scope.schema.naming(table.name), _numbering(scope, table.name)
            options: Options = [(naming, [(f"each: by name, {summarised}, {len(naming)}", 0.0)])]
            if key:
                kind = scope.schema.column(Field(table.name, table.key[0])).kind
                options.append((key, [(f"each: by key, {summarised}, {kind}", -0.3)]))
                options.append(([*key, *naming], [(f"each: by both, {summarised}", -0.2)]))
            front += scope.choose(options)
    if not (front or summarised or draft.is_closed) and len(outputs) == 1:
        front += _told_apart_by(scope, draft)
    if len(front) == 1 and summarised and is_aggregate(outputs[0]):
        # In "the count per city and year", the year is another group.
        outputs = sorted(outputs, key=is_aggregate)
    return [*(value for value in front if value not in outputs), *outputs]


def _told_apart_by(scope: Scope, draft: Draft) -> list[Value]:
    """For "the salary of Kim and Lee", the names, without which one could not tell whose is whose."""
    if getattr(draft.value, "function", "") in (*OPERATORS, "days") and fields_in(draft.value):
        is_one = any(pins_a_row(scope, condition) for condition in draft.conditions)
        return [] if is_one else list(scope.schema.naming(draft.table))
    naming = scope.schema.naming(draft.table)
    for condition in draft.conditions:
        if _is_part_of_a_name(condition) and fields_in(condition) == naming != [draft.value]:
            return list(naming)
        if isinstance(condition, Junction) and condition.connective == "or" and not condition.negated:
            pins = all(pins_a_row(scope, c) for c in condition.conditions)
            field, *others = set(fields_in(condition))
            names_rows = not others and field in scope.schema.naming(field.table)
            if pins and names_rows and not scope.joins.is_to_many(field.table, draft.table):
                return [field]
    return []


def _is_part_of_a_name(condition: Condition) -> bool:
    if not isinstance(condition, Test) or condition.negated:
        return False
    return condition.operator == "mentions" or (
        condition.operator == "in" and type(condition.operand) is tuple
    )


def with_sort_keys(scope: Scope, draft: Draft, outputs: list[Value]) -> list[Value]:
    """An order by a count or a total says little unless that is shown."""
    hidden = [rank.value for rank in draft.order if is_aggregate(rank.value) and rank.value not in outputs]
    if len(hidden) != 1:
        return outputs
    before = scope.context.last is not None and hidden[0] in scope.context.last.outputs
    shown = [(f"shows: the summary sorted by, {before}", 0.2 if before else -0.1)]
    chosen: list[Value] = scope.choose([([*outputs, *hidden], shown), (outputs, [])])
    return chosen
