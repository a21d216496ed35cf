"""The time from one row to another: "how many years after A was B built?", "how long between A and B?"."""

from __future__ import annotations

from rejoinder.meanings import GAP, Case, Comparison, Event, Group, Meaning, Quality, Thing, walk
from rejoinder.selections import Derived, Field, Selection, Summary
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.interpret.forms import is_name
from rejoinder_plugins.tables.interpret.scope import Options, Scope
from rejoinder_plugins.tables.interpret.selection_builder import enclose, finish

UNITS = ("year", "day")


def ask(scope: Scope, content: Meaning) -> Selection | None:
    unit = _unit_asked(content)
    ends = _ends(content) if unit is not None and len(scope.schema.tables) == 1 else []
    if len(ends) != 2 or not (options := _time_options(scope, unit or "")):
        return None
    inside = {id(part) for end in ends for part in walk(end)}
    others = [t for t in scope.clues.things[1:] if id(t) not in inside and t.form not in ("gap", "pronoun")]
    column: Column = scope.choose(options)
    if any(is_name(thing) or column.field not in scope.clues.fields_of(thing) for thing in others):
        return None
    scope.weigh("interval: between two rows", 1.5)
    start, end = (_time_of(scope, thing, column, unit == "year") for thing in ends)
    in_days = column.kind == "date" and unit != "year"
    span = Derived("days", (start, end)) if in_days else Derived("-", (end, start))
    return Selection(Field(column.field.table), (Derived("absolute", (span,)),), distinct=True)


def _unit_asked(content: Meaning) -> str | None:
    """Year or day, or empty for "how long"."""
    if not isinstance(content, Thing):
        return None
    if content.concept == "degree":
        grade = content.modifiers[0]
        return "" if isinstance(grade, Quality) and grade.concept == "long" else None
    unit = content.word.lower().removesuffix("s")
    return unit if content.determiner == "how many" and unit in UNITS else None


def _ends(content: Meaning) -> list[Thing]:
    for part in walk(content):
        if isinstance(part, Case) and part.role == "between" and isinstance(part.filler, Group):
            return [member for member in part.filler.members if isinstance(member, Thing)]
    modifiers = getattr(content, "modifiers", ())
    # Only right after the unit does "after" measure: "how many years did Kim serve after Lee?" counts.
    marks = [m.standard for m in modifiers if isinstance(m, Comparison) and m.operator in ("before", "after")]
    firsts = [c.filler for m in modifiers if isinstance(m, Event) for c in m.cases if c.filler != GAP]
    return [end for end in (*marks, *firsts) if isinstance(end, Thing)] if len(marks) == 1 else []


def _time_options(scope: Scope, unit: str) -> Options:
    return [
        (column, [("interval: in a column that suits the verb", 0.5)] * (column.field in scope.clues.hints))
        for column in scope.schema.columns()
        if column.kind == "date" or (column.is_year and unit != "day")
    ]


def _time_of(scope: Scope, thing: Thing, column: Column, in_years: bool) -> Selection:
    rows = scope.describe(thing, Field(column.field.table), "named")
    if rows.is_bare or rows.extreme or rows.count:
        raise Misfit
    if rows.is_closed:
        enclose(scope, rows)
    time = Derived("year", (column.field,)) if in_years and column.kind == "date" else column.field
    return finish(scope, rows, [Summary("minimum", time)])
