"""Decides which columns an answer shows."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from rejoinder.selections import Condition, Field, Junction, Link, Selection, Summary, Test, Value
from rejoinder_plugins.tables.catalog.joins import UNREACHABLE
from rejoinder_plugins.tables.interpret import arithmetic, carrying, finishing, summaries
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scope import Options, Scope
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate

MOST_COLUMNS_ADDED_TO = 6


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
        return _as_before(scope, part, part.inherited, asking)
    if part.shows == "all" and not is_aggregate(part.value):
        scope.weigh("shows: everything, beside other things", -1.5 * (not alone))
        return _all_columns(scope, part.table)
    if not part.is_thing:
        return [part.value] if said_id or _is_asked_by_number(scope, part) else _by_name(scope, part)
    if alone and not part.shows and (again := _as_last_time(scope, part)):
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
    options: Options = [(_all_columns(scope, part.table), everything)]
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


def _as_last_time(scope: Scope, part: Draft) -> list[Value]:
    """After "the salary of Kim", "what about the oldest employee?" may ask for a salary too."""
    last, how = scope.context.last, carrying.manner(scope)
    if last is None or not last.outputs or last.whether or scope.context.same_line:
        return []
    tables = {field.table for value in last.outputs for field in fields_in(value)}
    steps = max((scope.joins.distance(part.table, table) for table in tables), default=UNREACHABLE)
    summarised, restricted = any(map(is_aggregate, last.outputs)), bool(part.conditions or part.is_closed)
    if steps > 1 or (how == "sentence" and (summarised or steps or not restricted)):
        return []
    # What was asked of one thing is not asked of a whole new set.
    pins = partial(summaries.pins_a_row, scope)
    is_a_set = part.plural or not (part.is_closed or any(map(pins, part.conditions)))
    if how == "sentence" and is_a_set and any(map(pins, last.conditions)):
        return []
    if not restricted and (summarised or not steps):
        return []
    whole = len(last.outputs) == len(scope.schema.tables[last.subject.table].columns)
    names = last.outputs == tuple(scope.schema.naming(last.subject.table))
    if steps and (whole or names):
        return []
    width = "summary" if summarised else "all" if whole else "names" if names else "some"
    prior = {"sentence": -0.7, "also": 0.0}.get(how, 0.4) - 0.5 * steps - 0.3 * (not restricted)
    evidence = [(f"shows: as last time, {how}, {width}", prior), (f"shows: as last time, {steps} away", 0.0)]
    chosen: list[Value] = scope.choose(
        [(list(last.outputs), evidence + scope.worded("as last time")), ([], [])]
    )
    return chosen


def _numbering(scope: Scope, name: str) -> list[Value]:
    """The key of a table, where it is not what names its things."""
    table = scope.schema.tables[name]
    return [Field(name, table.key[0])] if len(table.key) == 1 and table.key[0] not in table.naming else []


def _all_columns(scope: Scope, table: str) -> list[Value]:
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
        test = finishing.nested(scope, part, part.subject)
        part.become(Draft.of(Field(target.table)))
        part.conditions.append(replace(test, value=target))
    else:
        part.links.append(Link(part.subject, target))
        part.per = [Field(target.table) if value == part.subject else value for value in part.per]
        part.owner = Field(target.table)
    return list(naming)


def _as_before(scope: Scope, part: Draft, earlier: Selection, asking: str) -> list[Value]:
    plain = [value for value in earlier.outputs if not is_aggregate(value)]
    summarised = len(plain) < len(earlier.outputs)
    counts_values = Summary("count", earlier.subject, distinct=True) in earlier.outputs or (
        earlier.outputs == (Summary("count", Field(part.table)),)
        and earlier.subject in scope.schema.naming(part.table)
    )
    counted = [v.of for v in earlier.outputs if isinstance(v, Summary) and v.distinct and not plain]
    counts_values |= bool(counted)
    naming: list[Value] = counted or (
        [earlier.subject]
        if earlier.subject.column and (counts_values or not summarised) and plain != [earlier.subject]
        else list(scope.schema.naming(part.table))
    )
    width = (
        "one"
        if len(earlier.outputs) == 1
        else "all"
        if len(plain) == len(scope.schema.tables[part.table].columns)
        else "some"
    )
    state = f"{asking}, {'summary' if summarised else width}"
    wants_things = not plain and not {"sorting", "which"}.isdisjoint(scope.clues.wording)
    state += ", not things" * wants_things
    keeps = (asking in ("fragment", "sort") and not wants_things) or not summarised
    options: Options = [
        (
            list(earlier.outputs),
            [(f"shows: as before, {state}", 0.0 if keeps else -1.5 if not plain else -0.3)],
        )
    ]
    is_measured = (
        width == "one" and (column := scope.column(earlier.outputs[0])) is not None and column.is_ordered
    )
    if (is_measured or not plain) and asking == "who":
        options[0][1].append(("shows: a number, for who", -2.0))
    if width == "one" and plain and asking != "sort" and set(naming).isdisjoint(plain) and len(naming) == 1:
        both = [(f"shows: names and as before, {asking}, {is_measured}", 0.1 if is_measured else -0.5)]
        options.append(([*naming, *plain], both + scope.worded("names and as before")))
    if plain and summarised:
        dropped = [(f"shows: as before without the summary, {state}", -0.4 if keeps else 0.0)]
        options.append((plain, dropped + scope.worded("without the summary")))
    if naming != plain and (asking != "sort" or wants_things):
        tested = [getattr(part_of, "value", None) for part_of in (part.best, *part.conditions)]
        tests_it = len(plain) == 1 and plain[0] in tested
        prior = -0.1 if asking in ("which", "who") and width != "one" else -0.6
        options.append(
            (naming, [(f"shows: names now, {state}, {tests_it}", prior), *scope.worded("names now")])
        )
    if not plain and asking in ("show", "be") and not counts_values:
        options.append((_all_columns(scope, part.table), [(f"shows: all columns now, {state}", -0.5)]))
    chosen: list[Value] = scope.choose(options)
    return chosen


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
    if getattr(draft.value, "function", "") in (*arithmetic.OPERATORS, "days") and fields_in(draft.value):
        is_one = any(summaries.pins_a_row(scope, condition) for condition in draft.conditions)
        return [] if is_one else list(scope.schema.naming(draft.table))
    naming = scope.schema.naming(draft.table)
    for condition in draft.conditions:
        if _is_part_of_a_name(condition) and fields_in(condition) == naming != [draft.value]:
            return list(naming)
        if isinstance(condition, Junction) and condition.connective == "or" and not condition.negated:
            pins = all(summaries.pins_a_row(scope, c) for c in condition.conditions)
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


def with_earlier(scope: Scope, draft: Draft, outputs: list[Value], earlier: Selection) -> list[Value]:
    """A follow-up may add to the earlier columns, or ask for the same summary of another."""
    how, before = carrying.manner(scope), list(earlier.outputs)
    if set(before) <= set(outputs):
        return outputs
    plain = [value for value in before if not is_aggregate(value)]
    summarised, was_summarised = any(map(is_aggregate, outputs)), len(plain) < len(before)
    options: Options = [(outputs, [])]
    many = any(mention.plural for mention in scope.context.antecedents if mention.referent == earlier)
    counts = any(thing.determiner == "how many" for thing in scope.clues.things[:1]) and not draft.groups
    adds = not (counts and not was_summarised) and not set(outputs) <= set(before)
    if (
        adds
        and max(len(before), len(outputs)) < MOST_COLUMNS_ADDED_TO
        and (summarised == was_summarised or plain or scope.context.same_line)
    ):
        unchanged = not (
            summarised or draft.distinct or draft.is_closed or draft.conditions or draft.is_thing
        )
        tells_apart = many and len(before) == 1 and unchanged
        prior = 1.0 if how == "also" else 0.1 if tells_apart else -1.2
        added = [(f"columns: added, {how}, {tells_apart}, {summarised}", prior)]
        added += [("columns: added, to a summary in the same line", 1.5)] * (
            scope.context.same_line and was_summarised and not summarised and bool(earlier.groups)
        )
        added.append((f"columns: {min(len(outputs), 2)} added to {min(len(before), 3)}, {many}", 0.0))
        options.append(([*before, *outputs], added + scope.worded(f"added {summarised}")))
    if how == "only" and set(outputs) < set(before) and draft.conditions:
        options.append((before, [("columns: as before, only fewer rows", 0.4)]))
    if was_summarised and how != "sentence":
        functions = list(dict.fromkeys(value.function for value in before if isinstance(value, Summary)))
        if summarised and plain and not draft.groups and not draft.by:
            options.append(([*plain, *outputs], [(f"columns: same groups, {how}", 0.4)]))
        elif not summarised and draft.is_thing and not draft.shows and functions == ["count"]:
            options.append(
                ([*plain, Summary("count", draft.subject)], [(f"columns: counted again, {how}", 0.4)])
            )
        elif (
            not summarised
            and "count" not in functions
            and all((c := scope.column(v)) and c.is_ordered and not c.is_code for v in outputs)
        ):
            again = [Summary(function, value) for value in outputs for function in functions]
            options.append(([*plain, *again], [(f"columns: summarised again, {how}", 0.4)]))
    chosen: list[Value] = scope.choose(options)
    return chosen


def with_sort_keys(scope: Scope, draft: Draft, outputs: list[Value]) -> list[Value]:
    """An order by a count or a total says little unless that is shown."""
    hidden = [rank.value for rank in draft.order if is_aggregate(rank.value) and rank.value not in outputs]
    if len(hidden) != 1:
        return outputs
    before = scope.context.last is not None and hidden[0] in scope.context.last.outputs
    shown = [(f"shows: the summary sorted by, {before}", 0.2 if before else -0.1)]
    chosen: list[Value] = scope.choose([([*outputs, *hidden], shown), (outputs, [])])
    return chosen
