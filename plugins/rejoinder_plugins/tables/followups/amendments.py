"""Fragments that change the last selection: "and Italy?", "over 70?", "by month", "the lowest"."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import GAP, Case, Comparison, Event, Meaning, Quality, Thing, members, walk
from rejoinder.selections import Field, Selection, Summary, Value
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.followups.cues import manner
from rejoinder_plugins.tables.interpret import connectives, pronouns, requests, settings, summaries
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.forms import COUNTING, is_literal, is_name
from rejoinder_plugins.tables.interpret.scope import NO_HINTS, Scope
from rejoinder_plugins.tables.query.edits import Edit, Hide
from rejoinder_plugins.tables.query.parts import is_aggregate


def says_what_is_wanted(scope: Scope, meaning: Meaning) -> bool:
    """Whether a fragment names things or columns to show, and is not only a condition."""
    thing = members(meaning)[0]
    if not isinstance(thing, Thing):
        return False
    if thing.determiner == "no":
        return False
    if is_name(thing):
        described = thing.plural and any(not isinstance(m, Quality) for m in thing.modifiers)
        return described and scope.choose(
            [
                (True, [("fragment: wanted, by a value", 0.0)]),
                (False, [("fragment: a described value", -1.2)]),
            ]
        )
    if thing.form != "noun":
        return bool(thing.form != "omitted" or thing.word or thing.determiner in COUNTING)
    if any(isinstance(part, Comparison) and is_literal(part.standard) for part in scope.act.setting):
        # In "more than 2 rooms", the number is not about the whole sentence.
        raise Misfit
    labelled = thing.count is not None or any(_gives_a_value(scope, thing, m) for m in thing.modifiers)
    last = scope.context.last
    ranks = (
        last is not None
        and last.best is not None
        and any(isinstance(m, Quality) and m.degree for m in thing.modifiers)
    )
    if labelled or ranks:
        # With no "and" or "only" before it, a whole noun phrase is a request of its own.
        is_whole = manner(scope) == "fragment" and any(not f.column for f in scope.clues.fields_of(thing))
        is_whole |= (
            ranks
            and last is not None
            and last.groups == (last.subject,)
            and not labelled
            and all(f.column and not scope.schema.column(f).is_ordered for f in scope.clues.fields_of(thing))
        )
        if isinstance(thing.count, Comparison):
            return False
        wanted = [("fragment: a whole phrase", 0.6) if is_whole else ("fragment: wanted", -0.6)]
        return scope.choose([(False, [(f"fragment: a condition, {labelled}", 0.0)]), (True, wanted)])
    return True


def _gives_a_value(scope: Scope, thing: Thing, modifier: Meaning) -> bool:
    if isinstance(modifier, Case) and modifier.role in ("named", "compound", "of"):
        own, name = scope.clues.fields_of(thing), members(modifier.filler)[0]
        holds = modifier.role == "named" or any(not f.column or f in scope.clues.fields_of(name) for f in own)
        return is_literal(modifier.filler) or (is_name(name) and holds)
    return is_literal(modifier)


def amend(scope: Scope, content: Meaning) -> Selection:
    last = scope.context.last
    assert last is not None
    if isinstance(content, Case) and content.role == "about":
        raise Misfit
    scope.weigh(
        f"fragment: {type(members(content)[0]).__name__.lower()}",
        -1.2 * isinstance(members(content)[0], Event),
    )
    draft = pronouns.draft_for(last)
    if "without" in scope.act.cues:
        connectives.negate(scope, draft, lambda part: _apply(scope, part, content))
    else:
        _apply(scope, draft, content)
    requests.apply_setting(scope, draft)
    if draft.extreme is not None:
        summaries.rank(scope, draft)
    if draft.value != draft.subject:
        return settings.complete(scope, draft, [draft.value])
    shown: list[Value] = list(last.outputs)
    totals = [value for value in shown if is_aggregate(value)]
    if (draft.groups or (draft.by and totals)) and not (draft.best or last.best):
        shown = totals or [Summary("count", Field(draft.table))]
        draft.groups = [*last.groups, *draft.groups] if "also" in scope.act.cues else draft.groups
    return replace(settings.complete(scope, draft, shown), whether=last.whether, overall=last.overall)


def _apply(scope: Scope, draft: Draft, content: Meaning) -> None:
    first = members(content)[0]
    if isinstance(first, Thing) or is_literal(content):
        scope.attach(
            draft,
            content,
            "complement" if getattr(first, "form", "") == "omitted" else "with",
            NO_HINTS,
        )
    elif isinstance(content, Event) and content.filler("subject") not in (None, GAP) and not content.passive:
        scope.restrict(draft, content.with_cases(Case("place", GAP)))
    elif isinstance(content, Event) and not any(part == GAP for part in walk(content)):
        gap = Case("object" if content.passive else "subject", GAP)
        scope.restrict(draft, replace(content, cases=(gap, *content.cases)))
    else:
        scope.restrict(draft, content)


def hidden_columns(scope: Scope, last: Selection, content: Meaning) -> tuple[Edit, ...]:
    """Such as "leave out the price"."""
    bare = [m for m in members(content) if isinstance(m, Thing) and m.form == "noun" and not m.modifiers]
    said = {field for thing in bare for field in scope.clues.fields_of(thing)}
    hidden = tuple(value for value in last.outputs if value in said)
    if "without" not in scope.act.cues or not 0 < len(hidden) < len(last.outputs):
        return ()
    return (Hide(hidden),)
