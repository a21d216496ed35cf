"""Verbs whose cases a vocabulary ties to columns."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import GAP, Case, Event, Group, Meaning, Quality, Thing
from rejoinder.selections import Field, Link
from rejoinder_plugins.tables.catalog.definition import Roles
from rejoinder_plugins.tables.evidence import Evidence
from rejoinder_plugins.tables.interpret import connectives, dependents, heads
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.forms import is_name
from rejoinder_plugins.tables.interpret.scope import NO_HINTS, Scope
from rejoinder_plugins.tables.interpret.selection_builder import nested

CIRCUMSTANCES = ("place", "time")


def slots(event: Event, roles: Roles) -> list[tuple[Case, Field | None]]:
    """Each case with its column. A preposition that the frame lacks may stand for a missing object."""
    has_spare = event.filler("object") is None and not any(role in roles for role in CIRCUMSTANCES)
    spare = roles.get("object") if has_spare else None
    placed: list[tuple[Case, Field | None]] = []
    for case in event.cases:
        field = roles.get(case.role)
        if field is None and isinstance(case.filler, Thing | Group) and case.role != "subject":
            field, spare = spare, None
        placed.append((case, field))
    return placed


def kind_of(scope: Scope, field: Field) -> Field:
    """What fills a case: the things that its column refers to or names, or else the column itself."""
    if field in scope.joins.targets:
        return Field(scope.joins.targets[field].table)
    return Field(field.table) if scope.schema.tables[field.table].naming == (field.column,) else field


def frame_evidence(scope: Scope, event: Event, roles: Roles, gap_table: str | None) -> Evidence:
    evidence: Evidence = [("defined", 0.2)]
    placed = slots(event, roles)
    filled = [field for _, field in placed if field is not None]
    evidence += [("frame: a case twice", -2.0)] * (len(set(filled)) < len(filled))
    for case, field in placed:
        tables = {gap_table} if case.filler == GAP and gap_table else scope.clues.tables_of(case.filler)
        if (
            field is not None
            and tables
            and kind_of(scope, field).table not in tables
            and getattr(case.filler, "form", "") != "pronoun"
        ):
            evidence.append(("frame: wrong kind", -2.0))
    return evidence


def apply(scope: Scope, draft: Draft, event: Event) -> None:
    senses = scope.catalog.frames(event.concept)
    head = kind_of(scope, draft.subject)
    roles = scope.choose([(roles, frame_evidence(scope, event, roles, head.table)) for roles in senses])
    placed, hints = slots(event, roles), frozenset(roles.values())
    for case, field in placed:
        if field is not None and isinstance(case.filler, Group):
            each = (
                tuple(replace(c, filler=m) if c is case else c for c in event.cases)
                for m in case.filler.members
            )
            scope.restrict(draft, Group(case.filler.connective, tuple(replace(event, cases=c) for c in each)))
            return
    gap = next((field for case, field in placed if case.filler == GAP and field), None)
    if gap is None and draft.subject not in hints:
        scope.weigh("frame: no place for its head", -1.5)
    own = Draft.of(gap or Field(next(iter(hints)).table))
    denied = [
        _tie(scope, own, field, case.filler)
        for case, field in placed
        if field is not None and case.filler != GAP
    ]
    rest = [case for case, field in placed if field is None]
    if own.subject.column and own.table != draft.table:
        scope.apply_all(own, rest, hints)
        rest = []
    if any(denied):
        connectives.negate(scope, draft, lambda part: _anchor(scope, part, own))
    else:
        _anchor(scope, draft, own)
    scope.apply_all(draft, rest, hints)


def _tie(scope: Scope, own: Draft, field: Field, filler: Meaning) -> bool:
    """Restrict a case's column to its filler, and say whether the filler was "no" such thing."""
    if not isinstance(filler, Thing):
        column = Draft.of(field)
        scope.attach(column, filler, "named", NO_HINTS)
        own.merge(column)
        return False
    direct = [naming for naming in scope.clues.namings(filler) if naming.field == field]
    if direct and not filler.modifiers:
        naming = scope.choose([(naming, naming.evidence) for naming in direct])
        own.conditions.append(naming.test)
        heads.remember(scope, filler, naming)
        return False
    kind = kind_of(scope, field)
    part = scope.describe(filler, kind if is_name(filler) or filler.form == "pronoun" else None, "named")
    if kind_of(scope, part.subject).table != kind.table:
        scope.weigh("frame: wrong kind", -2.0)
    denied = part.quantifier == "no"
    part.quantifier = "" if denied else part.quantifier
    if not field.column or (kind.table == field.table and field not in scope.joins.targets):
        dependents.absorb(scope, own, part, "subject")
        return denied
    counter = Draft.of(field)
    counter.extreme, counter.count, counter.quantifier = part.extreme, part.count, part.quantifier
    counter.distinct = counter.plural = True
    part.extreme, part.count, part.quantifier = None, None, ""
    if not part.is_bare or len(part.tables) > 1:
        on = (
            scope.joins.targets.get(field, field)
            if part.is_thing or part.form == "pronoun" and part.table == kind.table
            else part.subject
        )
        own.conditions.append(replace(nested(scope, part, on), value=field))
    if not counter.is_bare:
        dependents.absorb(scope, own, counter, "object")
    return denied


def _anchor(scope: Scope, draft: Draft, own: Draft) -> None:
    gap, target = own.subject, scope.joins.targets.get(own.subject)
    if draft.subject == gap or target is None:
        own.per = [draft.subject] if own.per else []
        draft.merge(own)
    elif gap.table not in draft.tables and (own.per or not own.is_closed) and draft.is_thing:
        own.per = [draft.subject] if own.per else []
        own.links.append(Link(gap, target))
        draft.merge(own)
    else:
        test = nested(scope, own, gap)
        draft.conditions.append(
            replace(test, value=draft.subject if draft.subject in scope.joins.targets else target)
        )


def with_framed_adjectives(scope: Scope, parts: list[Meaning]) -> list[Meaning]:
    """Take "the neighbouring states of X" as "the states that neighbour X"."""
    verbs = scope.catalog.definition.verbs
    bare = [
        p
        for p in parts
        if isinstance(p, Event | Quality) and p.concept in verbs and all(c.filler == GAP for c in p.cases)
    ]
    cases = [p for p in parts if isinstance(p, Case) and p.role in ("of", "for", "to", "owner")]
    if not bare or not cases:
        return parts
    event = Event(bare[0].concept, bare[0].word, (Case("subject", GAP), Case("object", cases[0].filler)))
    return [event, *(part for part in parts if part is not bare[0] and part is not cases[0])]
