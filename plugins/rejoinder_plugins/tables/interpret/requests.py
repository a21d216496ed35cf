"""Whole sentences that ask for something."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import (
    Act,
    Case,
    Event,
    Group,
    Meaning,
    Ordering,
    Thing,
    identified,
    members,
)
from rejoinder.memory import Mention
from rejoinder.selections import Selection, Value
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.interpret import (
    amendments,
    checks,
    completing,
    connectives,
    continuing,
    goals,
    lists,
    margins,
    modifiers,
    outputs,
    substitutions,
    summaries,
)
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scope import Scope
from rejoinder_plugins.tables.query.parts import is_aggregate

GROUPING_VERBS = ("group", "break", "split")
AMENDING_VERBS = ("limit", "restrict", "narrow", "filter", "update", "change", "compare")


def interpret(scope: Scope) -> Selection:
    act = scope.act
    if act.content is None:
        raise Misfit
    scope.weigh(f"mood: {act.mood}")
    if act.mood == "sequence":
        return _sequence(scope, act, act.content)
    if act.mood == "tell" and scope.context.last is not None and not act.cues.isdisjoint(("about", "only")):
        scope.act = replace(act, mood="amend")
        return amendments.amend(scope, act.content)
    if act.mood in ("check", "tell"):
        return checks.check(scope, act.content)
    if act.mood == "command":
        return _command(scope, act.content)
    if margins.is_asked(act.content):
        return margins.ask(scope, act.content)
    if (changed := substitutions.in_last(scope, identified(act.content))) is not None:
        return changed
    amends = scope.context.last is not None and (
        act.mood == "amend" or not act.cues.isdisjoint(("only", "without"))
    )
    if amends and ("without" in act.cues or not amendments.says_what_is_wanted(scope, act.content)):
        return amendments.amend(scope, act.content)
    if "without" in act.cues:
        raise Misfit
    return ask(scope, act.content)


def ask(scope: Scope, content: Meaning) -> Selection:
    wanted = goals.what_is_wanted(scope, content)
    first = members(wanted)[0]
    if not isinstance(first, Thing):
        raise Misfit
    asking = goals.manner_of_asking(scope, content, first)
    counts = isinstance(wanted, Thing) and wanted.determiner in goals.COUNTING
    parts = [goals.counted(scope, first)] if counts else lists.wanted_parts(scope, wanted)
    apply_setting(scope, parts[-1])
    if _is_a_tally(scope, parts, first):
        summaries.summarise(scope, parts[0], "count")
    for part in parts:
        summaries.settle(scope, part, alone=len(parts) == 1)
    if not any(part.inherited for part in parts):
        continuing.carry_unasked(scope, parts, first, asking)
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
        scope.weigh("result: asks for one thing twice", -0.8)
    draft = _merged(scope, parts)
    if (
        first is content
        and first.determiner == "a"
        and draft.is_thing
        and draft.nouns
        and first.concept not in general.HOLLOW
    ):
        draft.limit = draft.limit or 1
    return completing.complete(scope, draft, shown)


def _is_a_tally(scope: Scope, parts: list[Draft], first: Thing) -> bool:
    """ "Orders per month" wants numbers, where "the orders in each month" wants a list."""
    says_per = any(isinstance(m, Case) and m.role == "per" for m in first.modifiers)
    is_plain = len(parts) == 1 and parts[0].is_thing and not (parts[0].is_closed or parts[0].shows)
    if not (says_per and is_plain and parts[0].groups and first.form == "noun" and not first.determiner):
        return False
    return scope.choose([(True, [("count: things per group", 0.5)]), (False, [])])


def apply_setting(scope: Scope, draft: Draft) -> None:
    modifiers.apply_all(scope, draft, [part for part in scope.act.setting if not isinstance(part, Ordering)])


def _merged(scope: Scope, parts: list[Draft]) -> Draft:
    """One draft for all that was asked for. It is about the first part that is not a summary."""
    draft = next((part for part in parts if not is_aggregate(part.value)), parts[0])
    if connectives.clash([part.conditions for part in parts]) is not None:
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


def _command(scope: Scope, content: Meaning) -> Selection:
    """Such as "sum the totals" and "group them by city"."""
    if not isinstance(content, Event) or not isinstance(things := content.filler("object"), Thing):
        raise Misfit
    groups = content.concept in GROUPING_VERBS
    rest = [
        replace(c, role="per") if c.role == "by" and groups else c
        for c in content.cases
        if c.role != "object"
    ]
    if content.concept in general.FUNCTIONS:
        return ask(scope, Thing(content.concept, content.word, modifiers=(Case("of", things), *rest)))
    if not groups and content.concept not in AMENDING_VERBS:
        raise Misfit
    if things.form != "pronoun" and things.concept not in general.HOLLOW:
        return ask(scope, things.modified(*rest))
    if scope.context.last is None or not rest:
        raise Misfit
    scope.act = replace(scope.act, mood="amend")
    return amendments.amend(scope, rest[0] if len(rest) == 1 else Group("and", tuple(rest)))


def _sequence(scope: Scope, act: Act, steps: Meaning) -> Selection:
    """Each later clause adds to the one before it."""
    first, *later = (step for step in members(steps) if isinstance(step, Act))
    scope.act = replace(first, cues=first.cues | act.cues, setting=(*act.setting, *first.setting))
    selection = interpret(scope)
    for step in later:
        scope.act = replace(step, cues=step.cues | {"also"})
        mention = Mention("", selection, plural=True)
        scope.context = scope.context._replace(antecedents=(mention,), last=selection, same_line=True)
        selection = interpret(scope)
    return selection
