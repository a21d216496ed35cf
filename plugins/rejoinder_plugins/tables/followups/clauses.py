"""Decides whether a clause changes the last selection, or is a sentence of its own."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Act, Group, Meaning, identified, members
from rejoinder.memory import Mention
from rejoinder.selections import Selection
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.followups import amendments, repeats, substitutions
from rejoinder_plugins.tables.general_words import FUNCTIONS
from rejoinder_plugins.tables.interpret import margins, sentences
from rejoinder_plugins.tables.interpret.scope import Scope
from rejoinder_plugins.tables.query.edits import Edit, apply_all


def interpret(scope: Scope) -> Selection:
    act = scope.act
    if act.content is None:
        raise Misfit
    scope.weigh(f"mood: {act.mood}")
    if act.mood == "sequence":
        return _sequence(scope, act, act.content)
    last = scope.context.last
    changed = None if last is None else _change_of_last(scope, last, act.content)
    return changed or sentences.interpret(scope, act.content)


def _change_of_last(scope: Scope, last: Selection, content: Meaning) -> Selection | None:
    act = scope.act
    if act.mood == "tell" and not act.cues.isdisjoint(("about", "only")):
        scope.act = replace(act, mood="amend")
        return amendments.amend(scope, content)
    if act.mood == "command":
        return _commanded_change(scope, content)
    if act.mood in ("check", "tell") or margins.is_asked(content):
        return None
    wanted = identified(content)
    if edits := substitutions.edits_of(scope, last, wanted) or amendments.hidden_columns(
        scope, last, content
    ):
        return _edited(scope, last, edits)
    if changed := repeats.same_for(scope, last, wanted) or repeats.other_summary(scope, last, wanted):
        return changed
    amends = act.mood == "amend" or "only" in act.cues
    if "without" in act.cues or (amends and not amendments.says_what_is_wanted(scope, content)):
        return amendments.amend(scope, content)
    return None


def _edited(scope: Scope, last: Selection, edits: tuple[Edit, ...]) -> Selection:
    scope.built_on.append(last)
    return apply_all(edits, last)


def _commanded_change(scope: Scope, content: Meaning) -> Selection | None:
    """Such as "group them by city" and "limit the results to 2020"."""
    verb, things, rest = sentences.commanded(content)
    if verb in FUNCTIONS or not sentences.is_vague(things) or not rest:
        return None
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
