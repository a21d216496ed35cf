"""Nouns that name a function: "the number of", "the share of", "a breakdown of"."""

from __future__ import annotations

from rejoinder.meanings import Case, Comparison, Group, Meaning, Quality, Quantity, Thing
from rejoinder.selections import Field, Summary
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.general_words import DISTINCT_ADJECTIVES, FUNCTIONS
from rejoinder_plugins.tables.interpret import pronouns, ratios, summaries
from rejoinder_plugins.tables.interpret.draft import Draft, Head
from rejoinder_plugins.tables.interpret.forms import is_operation, without
from rejoinder_plugins.tables.interpret.scales import previous_measures
from rejoinder_plugins.tables.interpret.scope import Hints, Scope
from rejoinder_plugins.tables.query.parts import fields_in

TALLIES = ("breakdown", "distribution", "split")


def function_of(scope: Scope, thing: Thing, content: Case | None, near: Field | None, hints: Hints) -> Head:
    """The draft of "the number of X", and the modifiers that apply to the number and not to X."""
    function, rest = FUNCTIONS[thing.concept], without(thing, content)
    outer = [modifier for modifier in rest if _is_about_the_number(modifier)]
    inner = [modifier for modifier in rest if not _is_about_the_number(modifier)]
    if function in ("difference", "ratio"):
        if content is None:
            raise Misfit
        return ratios.contrast(scope, function, content, inner), outer
    if content is not None:
        draft = scope.describe(content.filler, near, "counted", hints)
        if draft.form == "inner" and function == "count":
            draft = Draft.of(Field(draft.table))
    elif near is None:
        draft = pronouns.omitted(scope, thing, near)
    else:
        counts = [value for value in previous_measures(scope) if isinstance(value, Summary)]
        draft = Draft.of(
            fields_in(counts[0])[0] if counts else Field(near.table) if function == "count" else near
        )
    if function == "share":
        return ratios.share(scope, draft, inner), outer
    scope.apply_all(draft, inner)
    if thing.concept in TALLIES:
        _tally(scope, draft)
        return draft, outer
    if isinstance(draft.count, Comparison) and function == "count":
        outer, draft.count = [*outer, draft.count], None
    summaries.summarise(scope, draft, function)
    return draft, outer


def _tally(scope: Scope, draft: Draft) -> None:
    """A breakdown of a column counts each of its values, and one of things needs to be by something."""
    column, grouped = scope.column(draft.value), bool(draft.groups or draft.by)
    if column is not None and column.is_measure and grouped:
        summaries.summarise(scope, draft, "sum")
    elif column is not None or grouped:
        draft.groups += [column.field] if column else []
        draft.value = Summary("count", Field(draft.table))
    else:
        raise Misfit(reason="Say which column to break that down by.")


def _is_about_the_number(modifier: Meaning) -> bool:
    if isinstance(modifier, Case):
        gives_it = modifier.role in ("of", "named") and isinstance(modifier.filler, Quantity | Comparison)
        divides_a_count = is_operation(modifier) and _has_function(modifier.filler)
        return gives_it or modifier.role == "than" or divides_a_count
    if isinstance(modifier, Quality):
        return modifier.concept not in DISTINCT_ADJECTIVES
    return isinstance(modifier, Comparison) or (
        isinstance(modifier, Group) and _is_about_the_number(modifier.members[0])
    )


def _has_function(meaning: Meaning) -> bool:
    said = (meaning, *getattr(meaning, "modifiers", ()))
    return any(getattr(part, "concept", "") in FUNCTIONS for part in said)
