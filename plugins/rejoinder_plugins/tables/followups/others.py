""" " "The others", and "the rest"."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Comparison, walk
from rejoinder.selections import Field, Selection, Summary, Test
from rejoinder_plugins.tables.followups import earlier_sets
from rejoinder_plugins.tables.interpret.conditions import naming_tests
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scope import Scope
from rejoinder_plugins.tables.interpret.selection_builder import membership
from rejoinder_plugins.tables.query.parts import is_aggregate


def leave_out_the_last_set(scope: Scope, draft: Draft) -> None:
    """The others are those that the last narrowing left out."""
    if any(isinstance(part, Comparison) and part.operator == "!=" for part in walk(scope.act)):
        return
    earlier = draft.inherited or scope.context.last
    earlier = earlier and earlier_sets.holder_of_extreme(earlier)
    if earlier is not None and (draft.nouns or draft.form == "name") and earlier.subject.table != draft.table:
        # After "who owns Rex?", their other pets are those that are not Rex.
        for naming in naming_tests(scope, earlier, draft.table)[:1]:
            draft.conditions.append(replace(naming, negated=True))
            return
    only = earlier.outputs[0] if earlier and len(earlier.outputs) == 1 else None
    target = scope.joins.targets.get(only) if isinstance(only, Field) else None
    if (
        earlier is not None
        and target is not None
        and (draft.form == "pronoun" or draft.table == target.table)
    ):
        if draft.form == "pronoun":
            draft.become(Draft.of(target))
        draft.inherited = None
        draft.conditions.append(Test(target, "in", replace(earlier, order=()), negated=True))
        return
    if earlier is None or not (earlier.conditions or earlier.best or earlier.limit or earlier.links):
        scope.weigh("other: than nothing", -1.0)
        return
    if draft.form != "pronoun" and not scope.choose(
        [(True, [("other: than before", -0.3)]), (False, [("other: idle", -0.5)])]
    ):
        return
    ranked = earlier.best is not None or earlier.limit is not None
    kept = tuple(
        c for c in (earlier.conditions if ranked else earlier.conditions[:-1]) if not is_aggregate(c)
    )
    draft.conditions.append(replace(membership(earlier), negated=True))
    shown = tuple(
        v.of if isinstance(v, Summary) and earlier.best and not earlier.groups else v for v in earlier.outputs
    )
    draft.inherited = Selection(
        earlier.subject, shown, kept, earlier.links if kept else (), earlier.groups, order=earlier.order
    )
