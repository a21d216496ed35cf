"""And, or and not."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from rejoinder.meanings import Event, Group, Meaning, walk
from rejoinder.selections import Condition, Field, Junction
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.interpret.conditions import clash
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scope import NO_HINTS, Options, Scope
from rejoinder_plugins.tables.interpret.selection_builder import nested
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate, negation


def conjoin(scope: Scope, draft: Draft, group: Group, apply: Callable[[Draft, Meaning], None]) -> None:
    parts = []
    for member in group.members:
        parts.append(draft.blank())
        apply(parts[-1], member)
        scope.beside = frozenset(field for c in parts[-1].conditions for field in fields_in(c))
    scope.beside = NO_HINTS
    if any(part.value != draft.value or part.extreme or part.count for part in parts):
        raise Misfit
    combine(scope, draft, group.connective, parts)


def combine(scope: Scope, draft: Draft, connective: str, parts: Sequence[Draft]) -> None:
    was_and = connective in ("and", "both")
    if was_and:
        connective = _sense_of_and(scope, draft, connective, parts)
    if connective == "and":
        for part in parts:
            draft.merge(part)
        return
    if any(part.is_bare and part.tables == [draft.table] for part in parts):
        raise Misfit
    if sum(part.best is not None for part in parts) == 1 and all(part.conditions for part in parts):
        scope.weigh("superlative: of one alternative", -1.5)
    named = [
        fields_in(p.conditions[0]) for p in parts if len(p.conditions) == 1 and _is_of_a_name(p.conditions[0])
    ]
    if len(named) == len(parts) and any(fields != named[0] for fields in named):
        scope.weigh("or: between names in different columns", -0.4)
    shared = set.intersection(*(set(part.tables) for part in parts))
    all_having = all(p.conditions and not p.best and all(map(is_aggregate, p.conditions)) for p in parts)
    alternatives: list[Condition] = []
    for part in parts:
        joins_more = any(t not in shared and scope.joins.is_to_many(draft.table, t) for t in part.tables)
        if (
            connective == "intersect"
            or joins_more
            or not part.conditions
            or part.inherited
            or (part.is_closed and not all_having)
        ):
            draft.extras += part.extras
            alternatives.append(nested(scope, part, draft.subject))
        else:
            own, part.conditions = tuple(part.conditions), []
            alternatives.append(own[0] if len(own) == 1 else Junction("and", own))
            draft.merge(part)
    if connective == "intersect":
        draft.conditions += alternatives
    else:
        draft.conditions.append(Junction("or", tuple(alternatives), negated=connective == "nor"))
        if was_and:
            scope.either.add(draft.conditions[-1])


def _is_of_a_name(condition: Condition) -> bool:
    return isinstance(getattr(condition, "operand", None), str | tuple)


def needs_both(scope: Scope, head: Draft, part: Draft) -> bool:
    """Take "cities with members over 60 and under 20" as having some of each, if that reads better."""
    either = next((c for c in part.conditions if c in scope.either), None)
    if not isinstance(either, Junction) or part.is_closed or part.count or part.extreme or part.inherited:
        return False
    field = fields_in(either)[0]
    if is_aggregate(head.value) or not _can_have_both(scope, head, field):
        return False
    said = _says_both(scope)
    both = [(f"and: both, from inside, {said}, {head.is_thing}", 1.5 if said else -0.2)]
    if not scope.choose([(True, both), (False, [(f"and: either, True, {said}, inside", 0.0)])]):
        return False
    for alternative in either.conditions:
        one = head.blank()
        one.merge(part)
        one.conditions[one.conditions.index(either)] = alternative
        head.conditions.append(nested(scope, one, head.subject))
    return True


def _can_have_both(scope: Scope, draft: Draft, field: Field) -> bool:
    own = scope.column(draft.subject)
    is_an_amount = own is not None and own.is_measure and not own.is_year and not _says_both(scope)
    return field != draft.subject and not is_an_amount and scope.varies(draft.subject, field.table)


def _says_both(scope: Scope) -> bool:
    shares = any(isinstance(part, Event) and part.concept == "share" for part in walk(scope.act))
    return shares or "both" in scope.clues.wording


def _sense_of_and(scope: Scope, draft: Draft, connective: str, parts: Sequence[Draft]) -> str:
    """No row is in both 2020 and 2021, so "and" there means either, or both by different rows."""
    if len({part.best for part in parts if part.best}) > 1:
        return "or"
    field = clash([part.conditions for part in parts])
    if field is None:
        return "and"
    varies = _can_have_both(scope, draft, field)
    said_both = _says_both(scope)
    options: Options = [("or", [(f"and: either, {varies}, {said_both}", -0.1 - 0.4 * varies - said_both)])]
    if varies:
        options.append(
            (
                "intersect",
                [
                    (
                        f"and: both, {draft.is_thing}, {is_aggregate(draft.value)}",
                        -0.1 - is_aggregate(draft.value),
                    )
                ],
            )
        )
    chosen: str = scope.choose(options)
    return chosen


def negate(scope: Scope, draft: Draft, apply: Callable[[Draft], None]) -> None:
    part = draft.blank()
    apply(part)
    if part.value != draft.value or part.extreme or part.count or (part.is_bare and len(part.tables) == 1):
        raise Misfit
    part.join(*(field.table for condition in part.conditions for field in fields_in(condition)))
    draft.extras += part.extras
    draft.order += part.order
    part.order = []
    simple = bool(part.conditions) and not (part.is_closed or part.inherited)
    own_values = all(field == draft.subject for c in part.conditions for field in fields_in(c))
    of_a_flag = all((c := scope.column(f)) and c.truth for k in part.conditions for f in fields_in(k))
    own_values |= bool(of_a_flag) and part.tables == [draft.table]
    if simple and not own_values and any(scope.varies(draft.subject, table) for table in part.tables):
        to_many = draft.is_thing or any(scope.joins.is_to_many(draft.table, table) for table in part.tables)
        simple = scope.choose(
            [(False, []), (True, [(f"not: in some row, {to_many}", -1.0 if to_many else -0.2)])]
        )
    if simple and clash([draft.conditions, part.conditions]):
        scope.weigh("not: already ruled out", -2.0)
    if simple:
        part.conditions = [negation(part.conditions)]
        draft.merge(part)
    elif (target := scope.joins.targets.get(draft.subject)) and draft.is_bare and _is_only_a_column(draft):
        # Ids "with no order" cannot be found among the orders.
        excluded = replace(nested(scope, part, draft.subject), value=target, negated=True)
        draft.become(Draft.of(target))
        draft.conditions.append(excluded)
    else:
        of_things = draft.owner is not None or draft.subject in scope.schema.naming(draft.table)[1:]
        on = (
            Field(draft.table)
            if of_things and not scope.schema.tables[draft.table].repeats
            else draft.subject
        )
        draft.conditions.append(replace(nested(scope, part, on), negated=True))


def _is_only_a_column(draft: Draft) -> bool:
    return draft.value == draft.subject and draft.owner is None and len(draft.tables) == 1
