"""By how much one thing beats another: "how much older is A than B?", "how many more goals?"."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Case, Date, Event, Meaning, Quality, Quantity, Thing, rewrite, walk
from rejoinder.selections import Derived, Selection, Summary
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.interpret import requests
from rejoinder_plugins.tables.interpret.conditions import pins_a_row
from rejoinder_plugins.tables.interpret.forms import is_name
from rejoinder_plugins.tables.interpret.scales import is_descending
from rejoinder_plugins.tables.interpret.scope import Scope
from rejoinder_plugins.tables.query.parts import is_aggregate


def is_asked(content: Meaning) -> bool:
    if not isinstance(content, Thing) or content.determiner not in ("how many", "how much"):
        return False
    return bool(content.modifiers) and getattr(content.modifiers[0], "degree", "") in ("more", "less")


def ask(scope: Scope, wanted: Meaning) -> Selection:
    """Ask the plain question of each of the two, and subtract."""
    assert isinstance(wanted, Thing) and isinstance(grade := wanted.modifiers[0], Quality)
    than = next((part for part in walk(wanted) if isinstance(part, Case) and part.role == "than"), None)
    plain = _without(replace(wanted, modifiers=wanted.modifiers[1:]), than)
    event = next((m for m in plain.modifiers if isinstance(m, Event)), None)
    if than is None or event is None or (subject := event.filler("subject")) is None:
        raise Misfit
    if grade.concept != "many":
        plain = Thing("degree", f"how {grade.concept}", "question", modifiers=(Quality(grade.concept), event))
    other = than.filler.filler if isinstance(than.filler, Case) else than.filler
    own = _counterpart(scope, plain, other) or subject
    rival = rewrite(plain, lambda part: other if part == own else None)
    sides = [_as_one_number(scope, requests.ask(scope, question)) for question in (plain, rival)]
    measure = sides[0].outputs[0]
    if measure != sides[1].outputs[0] or sides[0] == sides[1]:
        raise Misfit
    if not is_descending(scope, grade, measure):
        sides.reverse()
    scope.weigh("arithmetic: a margin", 1.5)
    return Selection(sides[0].subject, (Derived("-", tuple(sides)),), distinct=True)


def _counterpart(scope: Scope, question: Meaning, other: Meaning) -> Meaning | None:
    """In "more goals in 2009 than 2005", 2005 stands against 2009, and not against the subject."""
    if isinstance(other, Quantity | Date):
        return next((part for part in walk(question) if type(part) is type(other)), None)
    columns = set(scope.clues.fields_of(other))
    names = (part for part in walk(question) if is_name(part) and columns & set(scope.clues.fields_of(part)))
    return next(names, None) if is_name(other) else None


def _without(meaning: Thing, case: Case | None) -> Thing:
    def pruned(part: Meaning) -> Meaning | None:
        if isinstance(part, Thing) and case in part.modifiers:
            return replace(part, modifiers=tuple(m for m in part.modifiers if m != case))
        if isinstance(part, Event) and case in part.cases:
            return replace(part, cases=tuple(c for c in part.cases if c != case))
        return None

    result: Thing = rewrite(meaning, pruned)
    return result


def _as_one_number(scope: Scope, selection: Selection) -> Selection:
    value = selection.outputs[-1]
    column = scope.column(value)
    is_one = is_aggregate(value) or any(pins_a_row(scope, c) for c in selection.conditions)
    if selection.groups or not (isinstance(value, Summary) or (column and column.is_measure and is_one)):
        raise Misfit
    return replace(selection, outputs=(value,))
