"""Things that share a value: "the same city as Kim", "who else has that score?"."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Case, Quality, Quantity, Thing
from rejoinder.selections import Field, Selection
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.interpret.conditions import naming_tests
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scope import NO_HINTS, Scope
from rejoinder_plugins.tables.interpret.selection_builder import membership, nested


def match(scope: Scope, draft: Draft, thing: Thing) -> bool:
    """Apply "the same X as Y", and say whether the phrase was one."""
    same = Quality("same", "same")
    model = next((m for m in thing.modifiers if isinstance(m, Case) and m.role == "as"), None)
    if model is None or not (thing.determiner == "this" or same in thing.modifiers):
        return False
    rest = tuple(m for m in thing.modifiers if m is not model and m != same)
    shared = scope.describe(replace(thing, determiner="", modifiers=rest), draft.subject, "with")
    if isinstance(model.filler, Quantity):
        other = Draft.of(Field(draft.table))
        scope.attach(other, model.filler, "named", NO_HINTS)
    else:
        other = scope.describe(model.filler, Field(draft.table), "named")
    if not shared.is_bare or other.is_bare or shared.amount and shared.value != shared.subject:
        raise Misfit
    scope.weigh("the same as", 0.5)
    itself = other.blank()
    itself.merge(other)
    draft.conditions.append(nested(scope, other, shared.subject))
    if other.table == draft.table:
        draft.conditions.append(replace(nested(scope, itself, Field(draft.table)), negated=True))
    return True


def leave_out(scope: Scope, head: Draft, earlier: Selection, shared: Field) -> None:
    """Whoever asks who has Kim's score does not want to hear "Kim"."""
    is_named = bool(naming_tests(scope, earlier, earlier.subject.table))
    asks_which = not {"who", "which", "what"}.isdisjoint(scope.clues.wording)
    names = scope.schema.naming(head.table)
    if is_named and asks_which and head.table == earlier.subject.table and shared not in names:
        without = replace(membership(earlier), negated=True)
        if without not in head.conditions and (head.is_thing or head.subject in names):
            head.conditions.append(without)


def leave_out_the_last(scope: Scope, draft: Draft) -> None:
    """For "who else" and "what else", leave out whichever such thing was last named."""
    if any(condition.negated for condition in draft.conditions):
        return
    for mention in scope.context.antecedents[:2]:
        for naming in naming_tests(scope, mention.referent, draft.table):
            if naming not in draft.conditions and mention.referent != draft.inherited:
                draft.conditions.append(replace(naming, negated=True))
                return
