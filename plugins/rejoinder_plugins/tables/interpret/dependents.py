"""A noun phrase that depends on a head: "of Kim", "with the most goals", "per city", "by price"."""

from __future__ import annotations

from rejoinder.meanings import Comparison, Quantity
from rejoinder.selections import Derived, Field, Rank, Summary, Test
from rejoinder_plugins.tables.catalog.schema import ROWS_SAMPLED
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.general_words import CROWDS, FUNCTIONS
from rejoinder_plugins.tables.interpret import (
    arithmetic,
    comparisons,
    connectives,
    pronouns,
    relations,
    roles,
)
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.forms import HAVING_ROLES, OWNER_ROLES, whole_number
from rejoinder_plugins.tables.interpret.per_group import compare_summary, counting, per_of, set_best
from rejoinder_plugins.tables.interpret.scales import is_descending
from rejoinder_plugins.tables.interpret.scope import NO_HINTS, Hints, Options, Scope
from rejoinder_plugins.tables.interpret.selection_builder import enclose
from rejoinder_plugins.tables.query.parts import is_aggregate

BOUNDING_ROLES = ("over", "under", "above", "below")


def absorb(scope: Scope, head: Draft, part: Draft, role: str, hints: Hints = NO_HINTS) -> None:
    if (
        role == "compound"
        and part.is_bare
        and part.is_thing
        and head.nouns
        and _is_the_whole_subject(scope, part)
    ):
        return
    if role in OWNER_ROLES and roles.show_through(scope, head, part):
        return
    if role == "compound" and part.plural and part.form == "name" and not head.is_thing:
        scope.weigh("compound: a plural before a column", -0.8)
    if role == "per" and arithmetic.as_rate(scope, head, part):
        return
    if role == "under" and part.is_bare and part.value == head.value and not head.is_thing:
        # As in "listed under the heading".
        return
    if role in BOUNDING_ROLES and part.is_bare and part.table == head.table:
        raise Misfit
    if part.quantifier == "no":
        part.quantifier = ""
        connectives.negate(scope, head, lambda blank: absorb(scope, blank, part, "have", hints))
    elif part.form == "inner" and (part.is_bare or part.quantifier == "each"):
        head.is_theirs |= role == "owner"
        head.merge(part)
    elif part.extreme is not None:
        _ranked_by(scope, head, part, hints)
    elif part.count is not None:
        _counted(scope, head, part, role, hints)
    elif part.quantifier == "each" or role == "per" or _differs(scope, head, part, role):
        if role == "of" and not part.is_thing and not is_aggregate(head.value):
            scope.weigh("owner: each of a column", -0.8)
        _for_each(scope, head, part)
    elif is_aggregate(part.value) and not part.per:
        if any(map(is_aggregate, part.conditions)):
            part.per = [per_of(scope, head, part.value)]
            head.merge(part)
        else:
            _bare_column(scope, head, part, role)
    elif not (
        part.is_thing
        or part.inherited
        or part.conditions
        or part.is_closed
        or role in ("of", "owner", "among")
    ):
        _bare_column(scope, head, part, role)
    elif not roles.restrict_through(scope, head, part, role, hints):
        relations.relate(scope, head, part, role)


def _is_the_whole_subject(scope: Scope, part: Draft) -> bool:
    """In a file about trains, "train stations" are all the stations."""
    if scope.catalog.topic_words.isdisjoint(scope.schema.tables[part.table].words):
        return False
    return scope.choose([(True, [("compound: what the file is about", 0.0)]), (False, [])])


def _differs(scope: Scope, head: Draft, part: Draft, role: str) -> bool:
    """ "For different cities" is "for each city"."""
    if (
        not part.distinct
        or part.conditions
        or role in ("counted", "compound")
        or head.subject == part.subject
    ):
        return False
    summarised = is_aggregate(head.value) or any(
        t.concept in FUNCTIONS or t.determiner == "how many" for t in scope.clues.things
    )
    return summarised and scope.choose(
        [(True, [(f"different: each, {role}", 0.0)]), (False, [("different: idle", -0.3)])]
    )


def _ranked_by(scope: Scope, head: Draft, part: Draft, hints: Hints) -> None:
    assert part.extreme is not None
    column, value = scope.column(part.value), part.value
    is_amount = part.extreme.concept == "many" or part.amount
    if is_amount and (held := _room_for_people(scope, head, part, hints)) is not None:
        value = held
    elif part.is_thing or (column is not None and is_amount and (not column.is_measure or part.distinct)):
        value = counting(scope, part)
    elif (
        column is not None
        and column.is_measure
        and not column.is_year
        and (scope.varies(head.subject, part.table) or isinstance(head.value, Derived))
    ):
        summed = [(f"superlative: summed, {is_amount}, {head.is_thing}", -0.1 if is_amount else -1.5)]
        is_a_ledger = is_amount and len(scope.schema.tables) == 1
        if column.is_takings and (is_a_ledger or column.words[-1] not in ("amount", "total")):
            summed = [("amount: adds up, for a superlative", 0.4)]
        value = scope.choose([(value, [("superlative: of one row", -0.2)]), (Summary("sum", value), summed)])
    if part.is_closed:
        enclose(scope, part)
    if head.is_thing and not is_aggregate(value) and part.table != head.table:
        scope.weigh("superlative: of another table", -0.3)
    if isinstance(part.count, Quantity):
        part.limit = whole_number(part.count)
    set_best(scope, head, Rank(value, is_descending(scope, part.extreme, part.value)))
    head.merge(part)


def _room_for_people(scope: Scope, head: Draft, part: Draft, hints: Hints) -> Field | None:
    """What "seats the most people" has the greatest capacity, though another column lists people."""
    if not any(t.concept == "person" and t.form == "noun" for t in scope.clues.things) or part.conditions:
        return None
    columns = scope.schema.tables[head.table].columns.values()
    return next((c.field for c in columns if c.field in hints and c.is_measure and not c.is_year), None)


def _room_for(scope: Scope, head: Draft, part: Draft, hints: Hints) -> Field | None:
    """What "seats over 50 pupils" has that capacity, though another table lists pupils."""
    are_people = scope.schema.tables[part.table].is_a("person") and part.table != head.table
    are_people |= any(thing.concept == "person" and thing.count for thing in scope.clues.things)
    columns = scope.schema.tables[head.table].columns.values()
    sizes = [c.field for c in columns if c.field in hints and not CROWDS.isdisjoint(c.words) and c.is_measure]
    return sizes[0] if are_people and sizes and not part.conditions else None


def _counted(scope: Scope, head: Draft, part: Draft, role: str, hints: Hints) -> None:
    count, column = part.count, scope.column(part.value)
    assert count is not None
    part.count = None
    comparison = count if isinstance(count, Comparison) else Comparison("=", count)
    if isinstance(part.value, Summary):
        compare_summary(scope, head, part, part.value, comparison)
        return
    if part.is_thing and (room := _room_for(scope, head, part, hints)) is not None:
        held = Draft.of(room)
        comparisons.compare(scope, held, comparison, "named", NO_HINTS)
        head.merge(held)
        return
    is_one = isinstance(count, Quantity) and count.word.lower() in ("one", "a single") and part.is_thing
    some = [("one: means some", -0.1), *scope.worded("one means some")]
    if is_one and scope.choose([(True, some), (False, [])]):
        relations.relate(scope, head, part, role)
    elif (
        column is not None
        and column.kind == "number"
        and not (column.is_code and (part.plural or getattr(comparison.standard, "word", "") == "one"))
        and not part.distinct
    ):
        comparisons.compare(scope, part, comparison, "named", NO_HINTS)
        head.merge(part)
    elif isinstance(count, Quantity) and role in ("of", "for", "among", "owner"):
        head.count = count
        relations.relate(scope, head, part, role)
    elif (comparison.operator, getattr(comparison.standard, "number", None)) in ((">=", 1), (">", 0)):
        relations.relate(scope, head, part, role)
    else:
        if part.is_closed:
            enclose(scope, part)
        bound = getattr(comparison.standard, "number", 0)
        if part.form == "name" or (
            bound > 100 and bound > 2 * scope.schema.tables[part.table].rows_seen < 2 * ROWS_SAMPLED
        ):
            scope.weigh("count: more than there are rows", -2.0)
        scope.weigh(f"count: compared, {role in HAVING_ROLES}, {isinstance(count, Quantity)}")
        compare_summary(scope, head, part, counting(scope, part), comparison)


def _for_each(scope: Scope, head: Draft, part: Draft) -> None:
    if part.is_closed:
        enclose(scope, part)
    if (column := pronouns.sole_column(scope, part)) is not None:
        is_counted = head.table == part.table and (head.is_thing or is_aggregate(head.value))
        part.value = scope.choose(
            [(column, [(f"each: of the column shown, {is_counted}", 0.3 * is_counted)]), (part.value, [])]
        )
    earlier = part.inherited
    regroups = part.form == "pronoun" and earlier is not None and earlier.groups
    head.groups += [earlier.groups[0] if earlier and regroups else part.value, *part.extras]
    part.extras = []
    if part.is_thing and part.table == head.table and not is_aggregate(head.value):
        head.owner = part.subject
    head.merge(part)


def _bare_column(scope: Scope, head: Draft, part: Draft, role: str) -> None:
    """A column with nothing said of it is wanted too, sorts or groups, or must have a value."""
    if part.value == head.value and role in ("in", "on", "for") and not head.nouns:
        scope.weigh("bare column: the one asked for", -0.2)
        return
    column = scope.column(part.value)
    countable = column is not None and column.is_measure and column.low == 0
    countable &= role in HAVING_ROLES or (role == "object" and (part.plural or part.indefinite))
    options: Options = []
    if column is not None and column.truth:
        options.append(("true", [("bare column: a flag", 0.0)]))
    if role == "by":
        options.append(("by", [("bare column: by", -0.2)]))
    if role in ("with", "and", "complement") or is_aggregate(part.value):
        options.append(("shown", [(f"bare column: shown, {role}", -0.6 if role == "with" else -2.0)]))
    if role in ("for", "in", "across") and is_aggregate(head.value):
        of_all = [("bare column: groups, though all are taken together", -1.2)] * (
            role == "across" and "all" in scope.clues.wording
        )
        options.append(("by", [(f"bare column: groups, {role}", -0.6), *of_all]))
    if column is not None:
        state = "zeros" if countable else "gaps" if column.has_gaps else "full"
        prior = (
            -0.5
            if role == "have" and state != "full"
            else -1.0
            if role in ("compound", "have", "object", "subject")
            else -1.5
        )
        options.append(("given", [(f"bare column: given, {role}, {state}", prior)]))
    chosen = scope.choose(options)
    if chosen == "true" and column is not None:
        part.conditions.append(Test(part.value, "in", column.truth))
    elif chosen == "by":
        head.by.append(part.value)
    elif chosen == "shown":
        head.extras.append(part.value)
    elif countable:
        part.conditions.append(Test(part.value, ">", 0))
    elif role == "have" or (column is not None and column.has_gaps and role != "compound"):
        part.conditions.append(Test(part.value, "missing", negated=True))
    elif column is not None and column.is_measure and not column.is_year:
        scope.idle_measures.append(column)
    head.merge(part)
