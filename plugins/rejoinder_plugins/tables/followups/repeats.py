"""Follow-ups that leave out what they ask again: "the same for France", "and the average?"."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, product

from rejoinder.meanings import (
    Case,
    Group,
    Meaning,
    Quality,
    Thing,
    members,
)
from rejoinder.selections import Selection, Summary
from rejoinder_plugins.tables.followups import amendments
from rejoinder_plugins.tables.general_words import FUNCTIONS
from rejoinder_plugins.tables.interpret import settings, summaries
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.forms import is_function
from rejoinder_plugins.tables.interpret.scales import previous_measures
from rejoinder_plugins.tables.interpret.scope import Scope
from rejoinder_plugins.tables.query.parts import is_aggregate

MEASURING = ("sum", "average", "median", "maximum", "minimum")
VAGUE_NOUNS = ("", "value", "number", "amount", "count", "figure")
RESULTS = ("result", "data", "answer")


def same_for(scope: Scope, last: Selection, content: Meaning) -> Selection | None:
    """Such as "show the results for France", or after a count, "give the number for each city"."""
    if not isinstance(content, Thing) or content.count:
        return None
    points_back = content.form == "pronoun" and content.concept == "thing"
    if not points_back and content.determiner not in ("the", "this"):
        return None
    if "sorting" in scope.clues.wording:
        return None
    is_same = content.form == "omitted" and any(
        getattr(m, "concept", "") == "same" for m in content.modifiers
    )
    cases = [m for m in content.modifiers if getattr(m, "concept", "") != "same"]
    if not cases or not all(
        isinstance(case, Case) and case.role in ("for", "by", "per", "in") for case in cases
    ):
        return None
    summarised = any(map(is_aggregate, last.outputs))
    if not (
        is_same
        or content.concept in RESULTS
        or (summarised and (points_back or content.concept in VAGUE_NOUNS[1:]))
    ):
        return None
    if not scope.choose([(True, [(f"follow-up: the same for, {summarised}", 0.4)]), (False, [])]):
        return None
    scope.act = replace(scope.act, mood="amend", cues=scope.act.cues | {"about"})
    return amendments.amend(scope, cases[0] if len(cases) == 1 else Group("and", tuple(cases)))


def other_summary(scope: Scope, last: Selection, content: Meaning) -> Selection | None:
    """After the highest price, "and the lowest?" is a price too."""
    functions = [_bare_functions(member) for member in members(content)]
    if last.best or scope.act.setting or not all(functions) or "who" in scope.clues.wording:
        return None
    summaries_before = [v.of for v in last.outputs if isinstance(v, Summary) and v.function != "count"]
    is_a_value = sum(map(len, functions)) > 1 or any(
        t.concept for t in scope.clues.things if t.form == "noun"
    )
    if not summaries_before and is_a_value and not any(map(is_aggregate, last.outputs)):
        measures = [v for v in previous_measures(scope) if v in last.outputs]
        summaries_before = [v for v in measures if (c := scope.column(v)) and c.is_measure and not c.is_year]
    if not summaries_before:
        return None
    again = [(f"fragment: another summary, {bool(last.groups)}", -0.5 * bool(last.groups))]
    if not scope.choose([(True, again), (False, [("fragment: the best group", -0.3)])]):
        return None
    drafts = []
    for function, measure in product(chain(*functions), dict.fromkeys(summaries_before)):
        drafts.append(draft := Draft.of(last.subject))
        draft.value, draft.inherited = measure, last
        scope.restrict(draft, function)
        summaries.settle(scope, draft, alone=True)
    return settings.complete(scope, drafts[0], [draft.value for draft in drafts])


def _bare_functions(meaning: Meaning) -> Sequence[Meaning]:
    """The functions in "the lowest", "the average" or "the minimum and maximum value"."""
    said: Sequence[Meaning] = (meaning,)
    if isinstance(meaning, Thing):
        own = [
            m
            for m in meaning.modifiers
            if not (isinstance(m, Case) and getattr(m.filler, "form", "") == "pronoun")
        ]
        said = [member for modifier in own for member in members(modifier)]
        if FUNCTIONS.get(meaning.concept) in MEASURING:
            said = [*said, Quality(meaning.concept, meaning.word)]
        elif meaning.concept not in VAGUE_NOUNS or meaning.word == "one" or meaning.count or meaning.plural:
            return ()
        if meaning.determiner not in ("", "the"):
            return ()
    return said if all(map(is_function, said)) else ()
