"""A table that plays two parts in one question: staff and their managers, or the two ends of a journey.

A selection joins each table once, so the second part is a nested selection.
"""

from __future__ import annotations

from dataclasses import replace

from rejoinder.selections import Derived, Field, Link, Selection, Value
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.scope import Hints, Scope
from rejoinder_plugins.tables.interpret.selection_builder import nested


def looked_up(reference: Field, attribute: Field) -> Value:
    return Derived("lookup", (reference, Selection(Field(attribute.table), (attribute,))))


def show_through(scope: Scope, head: Draft, part: Draft) -> bool:
    """Make "their manager's name" a column beside the employee's own, and say whether it was one."""
    reference, target = part.subject, scope.joins.targets.get(part.subject)
    if target is None or target.table != head.table or part.value != reference or part.form == "pronoun":
        return False
    if target.table == reference.table:
        is_second = any(Field(target.table) in scope.clues.fields_of(t) for t in scope.clues.things)
        is_second &= part.is_bare and head.subject != reference
    else:
        said = {field for thing in scope.clues.things for field in scope.clues.fields_of(thing)[:1]}
        is_second = any(
            k.source in said for k in _links(scope, part.table, head.table) if k.source != reference
        )
    if not is_second or not head.is_bare or head.value != head.subject or (head.is_thing and not head.shows):
        return False
    first, *more = scope.schema.naming(head.table) if head.is_thing else [head.subject]
    scope.weigh("role: looked up", 0.5)
    part.value = looked_up(reference, first)
    part.extras += [looked_up(reference, column) for column in more]
    head.become(part)
    return True


def restrict_through(scope: Scope, head: Draft, part: Draft, role: str, hints: Hints) -> bool:
    """Tie "to Rome" to the link that its words name. Say whether that took a nested selection."""
    links = _links(scope, head.table, part.table)
    if len(links) < 2 or not part.conditions or part.inherited:
        return False
    meant = [k for k in links if k.source in scope.catalog.lexicon.hinted(role)]
    meant = meant or [k for k in links if k.source in hints]
    if len(meant) != 1:
        return False
    last = scope.context.last if scope.act.mood == "amend" else None
    in_play = [k for k in links if last and k in last.links] + [
        k for k in links if k.source in scope.clues.hints
    ]
    if set(in_play) <= set(meant):
        return False
    if in_play[0] in meant:
        head.links += meant
        return False
    scope.weigh("role: the other end", 0.5)
    head.conditions.append(replace(nested(scope, part, meant[0].target), value=meant[0].source))
    return True


def _links(scope: Scope, start: str, end: str) -> list[Link]:
    return [k for k in scope.joins.links if (k.source.table, k.target.table) == (start, end)]
