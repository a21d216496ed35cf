"""Comparisons with counts, other columns and other rows."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from rejoinder.meanings import Case, Comparison, Date, Group, Meaning, Quality, Quantity, Thing, walk
from rejoinder.selections import Derived, Field, Summary, Test, Value
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.general_words import BOUNDS, FUNCTIONS
from rejoinder_plugins.tables.interpret import connectives, literals, roles, summaries, texts
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.forms import content_case, is_name
from rejoinder_plugins.tables.interpret.scales import is_descending, measure_options, operator_for
from rejoinder_plugins.tables.interpret.scope import NO_HINTS, Hints, Options, Scope
from rejoinder_plugins.tables.interpret.selection_builder import enclose, finish
from rejoinder_plugins.tables.query.parts import TIME_OPERATORS, fields_in, is_aggregate

EXTREMES = {"more": "most", "less": "least"}


def compare(scope: Scope, draft: Draft, comparison: Comparison, role: str, hints: Hints) -> None:
    standard = comparison.standard
    if isinstance(standard, Group) and comparison.operator != "!=":
        each = tuple(replace(comparison, standard=member) for member in standard.members)
        scope.restrict(draft, Group(standard.connective, each), hints)
    elif comparison.operator in ("contains", "starts", "ends"):
        texts.compare(scope, draft, comparison, hints)
    elif isinstance(standard, Quantity | Date):
        literals.compare(scope, draft, comparison, role, hints)
    elif comparison.operator == "!=":
        either = replace(standard, connective="or") if isinstance(standard, Group) else standard
        connectives.negate(scope, draft, lambda part: scope.attach(part, either, "complement", hints))
    elif not isinstance(standard, Thing) or standard == Thing(form="omitted"):
        raise Misfit
    elif comparison.operator in "<>" and _is_all_the_rest(scope, standard):
        grade = comparison.quality or Quality(
            "many", "more", "more" if comparison.operator == ">" else "less"
        )
        scope.attach(draft, replace(grade, degree=EXTREMES.get(grade.degree, "most")), "manner", hints)
    elif isinstance(standard.count, Quantity) and standard.form == "omitted":
        scope.apply_all(draft, [replace(comparison, standard=standard.count), *standard.modifiers], hints)
    elif isinstance(standard.count, Quantity):
        counted = replace(standard, count=replace(comparison, standard=standard.count))
        scope.attach(draft, counted, "with", hints)
    elif comparison.operator == ">=" and not comparison.quality and _is_one_thing(scope, standard):
        scope.attach(draft, standard, "have", hints)
    elif (amount := _stated_amount(scope, standard)) is not None and comparison.quality is None:
        rest = tuple(m for m in standard.modifiers if m is not amount)
        measured = replace(standard, modifiers=(*rest, replace(comparison, standard=amount.filler)))
        scope.attach(draft, measured, "with", hints)
    elif (
        comparison.operator == "="
        and not comparison.quality
        and is_name(standard)
        and any(f == draft.subject for f in scope.clues.fields_of(standard))
    ):
        scope.attach(draft, standard, "named", hints)
    else:
        _compare_phrase(scope, draft, comparison, standard, hints)


def _is_all_the_rest(scope: Scope, standard: Meaning) -> bool:
    """To beat "any other team", or "everyone else", is to come first."""
    if not isinstance(standard, Thing) or standard.determiner not in ("some", "all", "each"):
        return False
    others = [getattr(modifier, "concept", "") for modifier in standard.modifiers]
    if others != ["other"] and (others or "else" not in scope.act.cues):
        return False
    if standard.form != "omitted" and not scope.clues.fields_of(standard):
        scope.describe(replace(standard, form="noun", determiner="the", modifiers=(), value=None))
    return True


def _is_one_thing(scope: Scope, thing: Thing) -> bool:
    """As in "at least a member"."""
    return thing.determiner == "a" and any(not field.column for field in scope.clues.fields_of(thing))


def _stated_amount(scope: Scope, thing: Thing) -> Case | None:
    """The number in "at least a salary of 1000" or "before the year 2010"."""
    columns = [scope.column(field) for field in scope.clues.fields_of(thing)]
    if thing.form != "noun" or not any(c is not None and (c.is_measure or c.is_time) for c in columns):
        return None
    cases = (m for m in thing.modifiers if isinstance(m, Case) and m.role in ("of", "named"))
    return next((case for case in cases if isinstance(case.filler, Quantity | Date)), None)


def than(scope: Scope, draft: Draft, standard: Meaning) -> None:
    """Finish "more X than Y", whose comparative was taken for a superlative until now."""
    if (draft.extreme or draft.best) and _is_all_the_rest(scope, standard):
        return
    if draft.extreme is not None:
        value = Summary("count", draft.value) if draft.is_thing else draft.value
        descending = is_descending(scope, draft.extreme, value)
        draft.extreme, draft.value = None, value
    elif draft.best is not None:
        value, descending, draft.best = draft.best.value, draft.best.descending, None
    else:
        raise Misfit
    measured = draft.blank()
    measured.value = value
    compare(scope, measured, Comparison(">" if descending else "<", standard), "", NO_HINTS)
    draft.merge(measured)


def _compare_phrase(
    scope: Scope, draft: Draft, comparison: Comparison, standard: Thing, hints: Hints
) -> None:
    own = scope.column(draft.value)
    hints |= _bounded_by(scope, standard)
    kinds = [] if is_name(standard) else [scope.column(field) for field in scope.clues.fields_of(standard)]
    is_unmeasured = (
        comparison.quality is None and not (own and own.is_ordered) and not is_aggregate(draft.value)
    )
    is_unmeasured &= not any((c := scope.column(field)) and c.is_measure and not c.is_time for field in hints)
    if is_unmeasured and comparison.operator == "<" and {c.kind for c in kinds if c} == {"text"}:
        # "Under the label Decca" and "under the same monarch" compare nothing.
        raise Misfit
    options: Options = []
    if not draft.is_thing:
        ordered = own is None or own.is_measure or own.is_time or comparison.operator == "="
        options.append((draft.value, [("compared: text with a phrase", -2.0)] * (not ordered)))
    if comparison.operator in TIME_OPERATORS:
        times = [c for c in scope.schema.tables[draft.table].columns.values() if c.is_time or c.is_rank]
        options += [(c.field, [(f"compared: in time, {c.is_time}", -0.3 - (not c.is_time))]) for c in times]
    elif draft.is_thing or (own is not None and not own.is_measure):
        options += measure_options(scope, draft, comparison.quality or Quality("many"), hints)
    for naming in scope.clues.namings(standard):
        if scope.schema.column(naming.field).is_ordered and naming.field != draft.value:
            placed = scope.placement("compared", naming.field.table, draft.subject)
            options.append((naming.field, [("compared: the column that holds it", -0.2), *placed]))
    if draft.is_thing:
        inner = [standard, *(m.filler for m in standard.modifiers if isinstance(m, Case))]
        named = [
            scope.column(f) for thing in inner if not is_name(thing) for f in scope.clues.fields_of(thing)
        ]
        options += [
            (c.field, [("compared: the standard's column", -0.5)])
            for c in named
            if c and c.is_measure and c.field.table == draft.table
        ]
    value: Value = scope.choose(options)
    operator = operator_for(scope, comparison, value)
    if (
        comparison.quality is None
        and operator == comparison.operator != "="
        and value not in (draft.value, *hints)
    ):
        # "Under the Decca label" compares nothing.
        scope.weigh(
            f"compared: an unnamed column, {any(map(is_name, walk(standard)))}",
            -1.0 * any(map(is_name, walk(standard))),
        )
    draft.conditions.append(Test(value, operator, _standard(scope, standard, value, operator)))


def _bounded_by(scope: Scope, limit: Thing) -> Hints:
    """What is over "budget" is the amount spent."""
    own = scope.clues.fields_of(limit)
    words = [word for word in limit.concept.split() if word in BOUNDS] if own else []
    return frozenset(
        column.field
        for word in words
        for column in scope.schema.columns()
        if column.field not in own and not set(BOUNDS[word]).isdisjoint(column.words)
    )


def _standard(scope: Scope, thing: Thing, value: Value, operator: str) -> Any:
    """A constant, another column of the same row, or a selection that gives one number."""
    home = fields_in(value)[0]
    words = [
        thing.concept,
        *(m.concept for m in thing.modifiers if isinstance(m, Quality) and thing.form == "omitted"),
    ]
    function = next((FUNCTIONS[word] for word in words if word in FUNCTIONS), "")
    content = content_case(thing)
    of_a_column = (
        content is not None
        and not is_name(content.filler)
        and all(f.column for f in scope.clues.fields_of(content.filler) or [Field("")])
    )
    if (
        function in ("average", "median", "maximum", "minimum")
        and not of_a_column
        and not is_aggregate(value)
    ):
        other = Draft.of(home)
        scope.apply_all(other, [m for m in thing.modifiers if not isinstance(m, Quality)])
        return finish(scope, other, [Summary(function, value)])
    case = thing.modifiers[0] if thing.modifiers else None
    if thing.form == "pronoun" and isinstance(case, Case) and isinstance(case.filler, Thing):
        thing = case.filler.modified(*thing.modifiers[1:])
    other = scope.describe(thing, Field(home.table), "of")
    earlier = other.inherited
    if (
        earlier is not None
        and not other.conditions
        and len(earlier.outputs) == 1
        and is_aggregate(earlier.outputs[0])
        and not earlier.groups
    ):
        return earlier
    only = other.conditions[0] if len(other.conditions) == 1 else None
    is_ordered = (own := scope.column(value)) is not None and own.is_ordered
    if is_ordered and isinstance(only, Test) and only == Test(value, "=", only.operand):
        scope.weigh("compared: with a value as a name", -0.5)
        return only.operand
    target = scope.joins.targets.get(other.subject)
    is_peer = target is not None and target.table == home.table == other.table
    if is_peer and other.is_bare and other.value == other.subject and value == home:
        return roles.looked_up(other.subject, home)
    if isinstance(other.value, Derived) and other.is_bare:
        return other.value
    summaries.settle(scope, other, alone=True)
    column = scope.column(other.value)
    measured = (
        other.value
        if not other.is_thing and (column is None or column.is_ordered or operator == "=")
        else value
    )
    if other.is_bare and column is not None and other.value != value:
        own = scope.column(value)
        is_unordered = column.kind == "text" and operator != "="
        if own is not None and (own.kind != column.kind or own.is_time != column.is_time or is_unordered):
            raise Misfit
        return other.value
    if other.is_bare and not is_aggregate(other.value):
        scope.weigh("compared: with all the rows", -1.5)
    if other.is_closed:
        enclose(scope, other)
    if not is_aggregate(measured):
        any_one = any(isinstance(part, Thing) and part.determiner == "some" for part in walk(thing))
        measured = Summary("minimum" if (operator[0] == "<") != any_one else "maximum", measured)
    if other.groups or other.by:
        raise Misfit
    return finish(scope, other, [measured])
