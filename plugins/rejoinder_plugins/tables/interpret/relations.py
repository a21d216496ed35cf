"""Joins a phrase about some things to the head that it restricts."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.selections import Field, Link
from rejoinder_plugins.tables.interpret import connectives, sameness
from rejoinder_plugins.tables.interpret.conditions import clash, pins_a_row
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.forms import HAVING_ROLES, OWNER_ROLES
from rejoinder_plugins.tables.interpret.scope import Scope
from rejoinder_plugins.tables.interpret.selection_builder import enclose, nested
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate, negation


def relate(scope: Scope, head: Draft, part: Draft, role: str) -> None:
    is_owner = role in OWNER_ROLES
    if connectives.needs_both(scope, head, part) or _through_reference(scope, head, part):
        return
    if (
        part.subject in scope.joins.targets
        and not part.is_thing
        and role in ("of", "owner")
        and head.table == part.table
    ):
        scope.weigh(
            "owner: a reference, taken for its own row",
            -2.0 * (head.subject != part.subject and not head.is_thing),
        )
    if head.conditions and clash([head.conditions, part.conditions]):
        scope.weigh("value: clashes with its head's", -1.5)
    if role == "by" and part.is_thing and part.is_bare and (not part.plural or scope.act.mood == "amend"):
        head.by.append(part.value)
    earlier = part.inherited
    if (
        earlier is not None
        and part.subject in earlier.outputs
        and not is_owner
        and (earlier.conditions or earlier.best)
    ):
        options = [
            (True, [("antecedent: the same value", 0.0), *scope.worded("the same value")]),
            (
                False,
                [
                    (
                        f"antecedent: the same rows, {part.form}, {part.plural}",
                        -0.3 if part.form == "noun" else 0.1,
                    )
                ],
            ),
        ]
        if scope.choose(options):
            head.conditions.append(nested(scope, part, part.subject))
            sameness.leave_out(scope, head, earlier, part.subject)
            return
    if (
        earlier is not None
        and part.form == "noun"
        and part.is_thing
        and head.is_thing
        and part.table != head.table
    ):
        # The staff of "those shops" are all their staff, though the shops were picked by some of them.
        picked_by_head = any(f.table == head.table for c in earlier.conditions for f in fields_in(c))
        if picked_by_head and scope.choose([(True, [("antecedent: as a whole", 0.3)]), (False, [])]):
            enclose(scope, part)
    elif (
        earlier
        and part.table != head.table
        and any(negation([c]) in head.conditions for c in earlier.conditions)
    ):
        enclose(scope, part)
    if role == "with" and part.is_theirs and part.is_thing and part.is_bare and part.table != head.table:
        shown = [("related: their things, shown", 0.3)]
        head.extras += scope.choose([(scope.schema.naming(part.table), shown), ([], [])])
    if not (part.is_thing or part.conditions or part.inherited or part.is_closed):
        if part.plural and scope.schema.naming(part.table) == [part.value] and head.value != part.value:
            scope.weigh("owner: the column that names the rows", -0.2)
        else:
            scope.weigh(f"owner: a bare column, {head.shows or head.is_thing}", -0.8)
        # "The total enrolment of all schools" is one figure.
        is_all_rows = part.plural and scope.schema.naming(part.table) == [part.value]
        if is_aggregate(head.value) and not (is_all_rows and not scope.varies(part.subject, head.table)):
            head.by.append(part.value)
    elif (
        role == "of" and part.plural and not part.is_thing and head.subject in scope.schema.naming(head.table)
    ):
        scope.weigh("owner: a restricted column, of a name", -0.8)
    elif part.is_thing and part.is_bare and not is_owner:
        scope.weigh(f"related: bare things, {role in HAVING_ROLES}, {part.table == head.table}", -0.1)
    if part.is_closed:
        ranks_head = part.best is not None and not part.per and fields_in(part.best)[0].table == head.table
        by_column = bool(part.per) and part.per != [head.subject] and scope.column(part.per[0]) is not None
        if (
            not (part.table == head.table or ranks_head)
            or is_aggregate(head.value)
            or head.is_closed
            or head.extreme
            or by_column
        ):
            enclose(scope, part)
    elif head.is_thing and not head.shows and head.table in part.nouns and part.table != head.table:
        enclose(scope, part)
    is_one = part.form == "pronoun" or (
        role in ("subject", "object") and any(pins_a_row(scope, c) for c in part.conditions)
    )
    if (is_owner or is_one) and part.is_thing and part.table == head.table and not is_aggregate(head.value):
        head.owner = part.subject
    head.distinct |= part.distinct and is_owner and not part.is_thing
    head.merge(part)


def _through_reference(scope: Scope, head: Draft, part: Draft) -> bool:
    """In "the age of the manager of X", the column "manager" stands for the things that it refers to."""
    target = scope.joins.targets.get(part.subject)
    if target is None or target.table != head.table or part.value != part.subject or part.form == "pronoun":
        return False
    if not any(part.subject in fields_in(c) for c in part.conditions) and (
        target.table in part.tables or part.is_closed
    ):
        head.conditions.append(replace(nested(scope, part, part.subject), value=target))
        head.owner = Field(target.table)
        return True
    if target.table != part.table:
        head.links.append(Link(part.subject, target))
        head.merge(part)
        return True
    return False
