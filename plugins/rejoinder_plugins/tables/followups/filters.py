"""What a follow-up's conditions do to the earlier ones: narrow, widen or replace them."""

from __future__ import annotations

from rejoinder.meanings import Case, Event, walk
from rejoinder.selections import Condition, Junction, Selection, Test, Value
from rejoinder_plugins.tables.followups.cues import manner
from rejoinder_plugins.tables.interpret.conditions import clash
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scope import Options, Scope
from rejoinder_plugins.tables.interpret.selection_builder import nested
from rejoinder_plugins.tables.query.edits import Edit, Narrow, Refilter, Widen
from rejoinder_plugins.tables.query.parts import conjunction, fields_in, is_aggregate


def edits_of(scope: Scope, draft: Draft, earlier: list[Condition]) -> tuple[Edit, ...]:
    own = [condition for condition in draft.conditions if condition not in earlier]
    unmet = list(earlier)
    edits: list[Edit] = []
    for new in own:
        old = next((c for c in unmet if _about(c) == _about(new) and _about(new)), None)
        meeting = (Narrow(new),) if old is None else _meet(scope, draft, old, new)
        if old is not None and meeting != (Narrow(new),):
            unmet.remove(old)
        edits += meeting
    if own and earlier and unmet == earlier:
        return _across_columns(scope, earlier, own) or tuple(edits)
    return tuple(edits)


def _meet(scope: Scope, draft: Draft, old: Condition, new: Condition) -> tuple[Edit, ...]:
    takes_it_in = isinstance(new, Junction) and new.connective == "or" and old in new.conditions
    way = "replace" if takes_it_in else scope.choose(_ways_to_meet(scope, draft, old, new, manner(scope)))
    if way == "both":
        first = Draft.of(draft.subject)
        first.conditions = [old]
        return Refilter(old, nested(scope, first, draft.subject)), Narrow(new)
    if way == "widen":
        return (Widen(old, new),)
    return (Refilter(old), Narrow(new)) if way == "replace" else (Narrow(new),)


def _across_columns(scope: Scope, earlier: list[Condition], own: list[Condition]) -> tuple[Edit, ...]:
    """After "in Paris", "what about over 40?" may drop Paris, and "also over 40" may add to its rows."""
    how = manner(scope)
    goes_on = how == "about" and isinstance(scope.act.content, Event)
    is_unrelated = not any(_about(a) == _about(b) for a in own for b in earlier)
    if how in ("about", "instead", "correction") and is_unrelated and not goes_on:
        swaps = [(f"follow-up: replaces another column, {how}", -0.6), *scope.worded("replaces another")]
        was_a_time = any(f.column and scope.schema.column(f).is_time for f in fields_in(earlier[-1]))
        swaps += [("follow-up: drops a time", -0.8)] * was_a_time
        if scope.choose([(False, []), (True, swaps)]):
            return Refilter(earlier[-1]), *map(Narrow, own)
    if how == "also" and not any(map(is_aggregate, earlier + own)):
        wider = [("follow-up: widens by another column", -0.3), *scope.worded("widens")]
        if scope.choose([(False, []), (True, wider)]):
            return *map(Refilter, earlier), Widen(conjunction(earlier), conjunction(own))
    return ()


def _ways_to_meet(scope: Scope, draft: Draft, old: Condition, new: Condition, how: str) -> Options:
    """What a new condition may do to an old one about the same column."""
    explicit = how == "only" or (how == "sentence" and draft.form == "pronoun")
    is_list = isinstance(old, Junction) or isinstance(getattr(old, "operand", None), Selection)
    clashes = clash([[old], [new]]) is not None or (is_list and not new.negated and not explicit)
    # Nothing is left to narrow once a number has been pinned.
    clashes |= old == Test(
        getattr(old, "value", draft.value), "=", getattr(old, "operand", None)
    ) and _is_a_bound(new)
    same_way = (
        getattr(old, "operator", "")[:1] == getattr(new, "operator", "")[:1]
        and old.negated == new.negated
        and not new.negated
    )
    state = "clash" if clashes else "same way" if same_way else "compatible"
    replaces = 0.0 if state != "compatible" or not (explicit or new.negated) else -1.5
    options: Options = [
        (
            "replace",
            [
                (
                    f"follow-up: replaces, {how}, {state}",
                    replaces - 2.0 * (clashes and explicit and how != "only"),
                )
            ],
        ),
        (
            "narrow",
            [(f"follow-up: narrows, {how}, {state}", -2.1 if clashes else -0.3), *scope.worded("narrows")],
        ),
    ]
    if clashes:
        widens = [(f"follow-up: widens, {how}", 0.2 if how == "also" else -2.5)]
        widens += [("follow-up: widens, though it picks from them", -1.0)] * _picks_from_them(scope)
        options.append(("widen", widens))
        field = fields_in(new)[0]
        if scope.varies(draft.subject, field.table) and field != draft.subject:
            options.append(
                (
                    "both",
                    [(f"follow-up: both, {how}, {explicit}", 0.3 if how == "also" or explicit else -1.0)],
                )
            )
    return options


def _picks_from_them(scope: Scope) -> bool:
    """Whether it says "of these" or "among them", so that the answer can only be fewer."""
    cases = (part for part in walk(scope.act) if isinstance(part, Case) and part.role in ("of", "among"))
    return any(getattr(case.filler, "form", "") == "pronoun" for case in cases)


def _is_a_bound(condition: Condition) -> bool:
    return (
        isinstance(condition, Test) and condition.operator[0] in "<>" and type(condition.operand) is not str
    )


def _about(condition: Condition) -> frozenset[Value]:
    if isinstance(condition, Junction):
        return frozenset().union(*map(_about, condition.conditions))
    if isinstance(condition.operand, Selection) and condition.operator == "in":
        is_a_role = condition.operand.outputs != (condition.value,)
        return frozenset([condition.value] * is_a_role).union(*map(_about, condition.operand.conditions))
    return frozenset({condition.value})
