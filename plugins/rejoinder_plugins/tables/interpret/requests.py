"""Whole sentences that ask for something."""

from __future__ import annotations

from rejoinder.meanings import (
    Case,
    Meaning,
    Ordering,
    Thing,
    members,
)
from rejoinder.selections import Selection, Value
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.interpret import connectives, goals, lists, outputs, settings, summaries
from rejoinder_plugins.tables.interpret.conditions import clash
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.forms import COUNTING
from rejoinder_plugins.tables.interpret.scope import Scope
from rejoinder_plugins.tables.query.parts import is_aggregate


def ask(scope: Scope, content: Meaning) -> Selection:
    wanted = goals.what_is_wanted(scope, content)
    first = members(wanted)[0]
    if not isinstance(first, Thing):
        raise Misfit
    asking = goals.manner_of_asking(scope, content, first)
    counts = isinstance(wanted, Thing) and wanted.determiner in COUNTING
    parts = [goals.counted(scope, first)] if counts else lists.wanted_parts(scope, wanted)
    apply_setting(scope, parts[-1])
    if _is_a_tally(scope, parts, first):
        summaries.summarise(scope, parts[0], "count")
    for part in parts:
        summaries.settle(scope, part, alone=len(parts) == 1)
    if not any(part.inherited for part in parts):
        scope.carry_unasked(parts, first, asking)
    said_id = any(
        isinstance(t, Thing) and not {"id", "number", "code"}.isdisjoint(t.concept.split())
        for t in members(wanted)
    )
    shown: list[Value] = []
    for part in parts:
        if part.quantifier == "each" and not is_aggregate(part.value):
            part.groups.append(part.value)
        shown += outputs.of_part(scope, part, asking, len(parts) == 1 and not part.extras, said_id)
    if len(set(shown)) < len(shown) and not any(part.conditions for part in parts[:-1]):
        scope.weigh("result: asks for one thing twice", -1.5)
    draft = _merged(scope, parts)
    if (
        first is content
        and first.determiner == "a"
        and draft.is_thing
        and draft.nouns
        and first.concept not in general.HOLLOW
    ):
        draft.limit = draft.limit or 1
    return settings.complete(scope, draft, shown)


def _is_a_tally(scope: Scope, parts: list[Draft], first: Thing) -> bool:
    """ "Orders per month" wants numbers, where "the orders in each month" wants a list."""
    says_per = any(isinstance(m, Case) and m.role == "per" for m in first.modifiers)
    is_plain = len(parts) == 1 and parts[0].is_thing and not (parts[0].is_closed or parts[0].shows)
    if not (says_per and is_plain and parts[0].groups and first.form == "noun" and not first.determiner):
        return False
    return scope.choose([(True, [("count: things per group", 0.5)]), (False, [])])


def apply_setting(scope: Scope, draft: Draft) -> None:
    scope.apply_all(draft, [part for part in scope.act.setting if not isinstance(part, Ordering)])


def _merged(scope: Scope, parts: list[Draft]) -> Draft:
    """One draft for all that was asked for. It is about the first part that is not a summary."""
    draft = next((part for part in parts if not is_aggregate(part.value)), parts[0])
    if clash([part.conditions for part in parts]) is not None:
        if len({part.value for part in parts}) > 1:
            raise Misfit
        either = draft.blank()
        connectives.combine(scope, either, "or", parts)
        return either
    for part in parts:
        if part is not draft:
            if part.best is not None and draft.best not in (None, part.best):
                raise Misfit
            draft.merge(part)
            draft.distinct |= part.distinct
            draft.count = draft.count or part.count
            draft.owner = draft.owner or (part.owner if part.table == draft.table else None)
    return draft
