"""Yes/no questions."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import GAP, Case, Comparison, Event, Group, Meaning, Quantity, Thing, members
from rejoinder.selections import Field, Output, Selection, Test
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.general_words import LIGHT_VERBS
from rejoinder_plugins.tables.interpret import connectives, pronouns, requests, summaries
from rejoinder_plugins.tables.interpret.alternatives import column_chosen_from
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scales import operator_for
from rejoinder_plugins.tables.interpret.scope import Scope
from rejoinder_plugins.tables.interpret.selection_builder import enclose, finish, membership, nested
from rejoinder_plugins.tables.query.parts import is_aggregate
from rejoinder_plugins.tables.words.sides import said_in


def check(scope: Scope, content: Meaning) -> Selection:
    if scope.act.mood == "tell":
        if "question" not in scope.act.cues:
            raise Misfit
        scope.weigh("check: as a statement", -2.5)
    events = [event for event in members(content) if isinstance(event, Event) and event.cases]
    subject = events[0].cases[0].filler if events else None
    if isinstance(subject, Group) and subject.connective == "or" and len(events) == 1:
        # "Is A or B taller?" and "did A or B win?" want a name, and not a yes.
        graded = replace(events[0], cases=(replace(events[0].cases[0], filler=GAP), *events[0].cases[1:]))
        scope.act = replace(scope.act, mood="ask")
        return requests.ask(
            scope, Thing("thing", "which", "question", modifiers=(Case("of", subject), graded))
        )
    if not isinstance(subject, Thing) or any(event.cases[0].filler != subject for event in events):
        raise Misfit
    if subject.concept in ("speaker", "hearer") and isinstance(things := events[0].filler("object"), Thing):
        scope.weigh("check: a request", -0.3)
        rest = [c for c in events[0].cases if c.role not in ("subject", "object", "recipient")]
        selection = requests.ask(scope, things.modified(*rest))
        asks_for_them = events[0].concept in LIGHT_VERBS and events[0].tense == "present"
        if len(events) > 1 or events[0].negated:
            raise Misfit
        if asks_for_them or events[0].modal or any(map(is_aggregate, selection.outputs)):
            return selection
        return replace(selection, whether=True)
    said = tuple(replace(e, cases=(replace(e.cases[0], filler=GAP), *e.cases[1:])) for e in events)
    predicate = said[0] if len(said) == 1 else Group(getattr(content, "connective", "and"), said)
    if subject.concept == "speaker":
        draft = Draft.of(scope.choose(pronouns.row_options(scope, None)))
    else:
        draft = scope.describe(subject, role="subject")
    if draft.is_closed:
        enclose(scope, draft)
    if draft.inherited is not None:
        draft.conditions.append(membership(draft.inherited))
        draft.inherited = None
    of_all = subject.determiner in ("all", "each") or any(
        getattr(m, "concept", "") == "all" for m in subject.modifiers
    )
    claim = draft.blank()
    if of_all:
        connectives.negate(scope, claim, lambda part: scope.restrict(part, predicate))
    else:
        scope.restrict(claim, predicate)
    if draft.count is not None and events[0].concept == "exist" and not (claim.is_closed or of_all):
        draft.merge(claim)
        return _are_so_many(scope, draft)
    if claim.extreme or draft.extreme or claim.count or draft.count or is_aggregate(draft.value):
        raise Misfit
    chosen = column_chosen_from(claim.conditions)
    if claim.best is not None and chosen is not None and not of_all:
        # "Did we sell more in May or in June?" wants a month.
        claim.merge(draft)
        claim.subject = claim.value = chosen
        scope.act = replace(scope.act, mood="ask")
        requests.apply_setting(scope, claim)
        return finish(scope, claim, [chosen])
    if claim.best is not None:
        draft.conditions.append(nested(scope, claim, claim.per[0] if claim.per else Field(claim.table)))
    else:
        draft.merge(claim)
    scope.universal = of_all or draft.quantifier == "no"
    requests.apply_setting(scope, draft)
    scope.unplaced += scope.topics
    scope.weigh("check", -0.8 * bool(scope.act.setting))
    shown = scope.schema.naming(draft.table) if draft.is_thing else [draft.value]
    return replace(finish(scope, draft, shown), whether=True)


def with_sides(scope: Scope, selection: Selection) -> Selection:
    """ "Is it more or less than ten?" wants one of its own words."""
    if not (sides := said_in(scope.act.cues)):
        return selection
    bounds = [c for c in selection.conditions if isinstance(c, Test) and c.operator in ("<", ">")]
    if len(bounds) != 1 or not selection.whether or scope.universal:
        raise Misfit
    others = tuple(condition for condition in selection.conditions if condition not in bounds)
    return replace(selection, conditions=(*others, *bounds), sides=sides)


def _are_so_many(scope: Scope, things: Draft) -> Selection:
    """ "Are there at least ten of them?" tests their number."""
    said, things.count = things.count, None
    bound = said if isinstance(said, Comparison) else Comparison("=", said or GAP)
    if not isinstance(bound.standard, Quantity) or bound.upper is not None:
        raise Misfit
    summaries.summarise(scope, things, "count")
    requests.apply_setting(scope, things)
    summaries.settle(scope, things, alone=True)
    number = Output(things.value)
    test = Test(number, operator_for(scope, bound, things.value), bound.standard.number)
    scope.unplaced += scope.topics
    scope.weigh("check: of a number")
    counted = finish(scope, things, [things.value])
    return Selection(counted.subject, (number,), (test,), source=counted, whether=True)
