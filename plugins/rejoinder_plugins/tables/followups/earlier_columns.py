"""Which of the last answer's columns a follow-up shows again."""

from __future__ import annotations

from functools import partial

from rejoinder.selections import Field, Selection, Summary, Value
from rejoinder_plugins.tables.catalog.joins import UNREACHABLE
from rejoinder_plugins.tables.followups.cues import manner
from rejoinder_plugins.tables.interpret import outputs
from rejoinder_plugins.tables.interpret.conditions import pins_a_row
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scope import Options, Scope
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate

MOST_COLUMNS_ADDED_TO = 6


def as_last_time(scope: Scope, part: Draft) -> list[Value]:
    """After "the salary of Kim", "what about the oldest employee?" may ask for a salary too."""
    last, how = scope.context.last, manner(scope)
    if last is None or not last.outputs or last.whether or scope.context.same_line:
        return []
    tables = {field.table for value in last.outputs for field in fields_in(value)}
    steps = max((scope.joins.distance(part.table, table) for table in tables), default=UNREACHABLE)
    summarised, restricted = any(map(is_aggregate, last.outputs)), bool(part.conditions or part.is_closed)
    if steps > 1 or (how == "sentence" and (summarised or steps or not restricted)):
        return []
    # What was asked of one thing is not asked of a whole new set.
    pins = partial(pins_a_row, scope)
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


def as_before(scope: Scope, part: Draft, earlier: Selection, asking: str) -> list[Value]:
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
        options.append((outputs.all_columns(scope, part.table), [(f"shows: all columns now, {state}", -0.5)]))
    chosen: list[Value] = scope.choose(options)
    return chosen


def with_earlier(scope: Scope, draft: Draft, outputs: list[Value], earlier: Selection) -> list[Value]:
    """A follow-up may add to the earlier columns, or ask for the same summary of another."""
    how, before = manner(scope), list(earlier.outputs)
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
    if was_summarised and summarised and plain and how == "sentence" and not (draft.groups or draft.by):
        same = [(f"columns: same groups, in a sentence, {draft.form}", -0.3)]
        options.append(([*plain, *outputs], same + scope.worded("same groups")))
    if was_summarised and how != "sentence":
        functions = list(dict.fromkeys(value.function for value in before if isinstance(value, Summary)))
        if summarised and plain and not draft.groups and not draft.by:
            options.append(([*plain, *outputs], [(f"columns: same groups, {how}", 0.4)]))
        elif not summarised and draft.is_thing and not draft.shows and functions == ["count"]:
            options.append(
                ([*plain, Summary("count", draft.subject)], [(f"columns: counted again, {how}", 0.6)])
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
