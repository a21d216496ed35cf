"""Rows by their place beside another: "the coach after Kim", "listed above Oslo", "the next race"."""

from __future__ import annotations

from rejoinder.meanings import Case, Comparison, Date, Event, Meaning, Quality, Quantity, Thing, walk
from rejoinder.selections import Field, Rank, Summary, Test, Value
from rejoinder_plugins.tables.evidence import Evidence, Misfit
from rejoinder_plugins.tables.interpret import literals
from rejoinder_plugins.tables.interpret.draft import Draft
from rejoinder_plugins.tables.interpret.forms import COUNTING, is_name
from rejoinder_plugins.tables.interpret.scales import rises_down_the_table
from rejoinder_plugins.tables.interpret.scope import Hints, Scope
from rejoinder_plugins.tables.interpret.selection_builder import enclose, finish
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate

IS_LATER = {"before": False, "after": True, "above": False, "below": True, "behind": True}
STEPS = {"next": "after", "following": "after", "previous": "before"}
VERBS = {"follow": "after", "succeed": "after", "precede": "before"}
PLACING_VERBS = frozenset({"come", "list", "appear", "finish", "place", "rank"})
LISTING_VERBS = frozenset({"be", *PLACING_VERBS, *VERBS})
JUST = "just "


def is_relation(role: str) -> bool:
    return role.removeprefix(JUST) in IS_LATER


def relation_of(scope: Scope, comparison: Comparison) -> str:
    """To be listed over Kim is to be above, though to earn over Kim is not."""
    is_placed = comparison.quality is None and is_name(comparison.standard) and _verbs(scope) & PLACING_VERBS
    sides = {">": "above", "<": "below"} if is_placed else {}
    return sides.get(comparison.operator, comparison.operator)


def says_beside_what(scope: Scope) -> bool:
    """Whether "next" only strengthens another word, as in "the next one after Kim"."""
    relations = (getattr(part, "role", "") or getattr(part, "operator", "") for part in walk(scope.act))
    return any(map(is_relation, relations))


def with_steps_joined(said: list[Meaning]) -> list[Meaning]:
    """ "The previous coach to Kim" is the coach just before Kim."""
    step = next((m for m in said if isinstance(m, Quality) and m.concept in STEPS and not m.cases), None)
    marks = (m for m in said if isinstance(m, Case) and m.role in ("to", "from") and is_name(m.filler))
    if step is None or (mark := next(marks, None)) is None:
        return said
    beside = Case(JUST + STEPS[step.concept], mark.filler)
    return [beside if modifier is mark else modifier for modifier in said if modifier is not step]


def match(scope: Scope, draft: Draft, relation: str, mark: Meaning, hints: Hints) -> bool:
    """Keep the row, or the rows, on one side of `mark`. Say whether the phrase was taken so."""
    side = relation.removeprefix(JUST)
    if len(scope.schema.tables) > 1 or is_aggregate(draft.value):
        return False
    is_said = relation != side or any(getattr(part, "concept", "") in STEPS for part in walk(scope.act))
    if isinstance(mark, Quantity | Date):
        return side in ("before", "after") and _beside_a_value(scope, draft, side, mark, is_said, hints)
    if not isinstance(mark, Thing) or not _picks_rows(scope, mark):
        return False
    if draft.best is not None and not is_aggregate(draft.best) and IS_LATER[side]:
        _next_best(scope, draft, draft.best, mark)
        return True
    axis = _axis(scope, draft, side, hints)
    if axis is None:
        return False
    step = (is_said or draft.is_thing or axis != draft.value) and _takes_one_step(scope, is_said, "a row")
    if not step and axis.column and scope.schema.column(axis).is_time:
        return False
    scope.weigh(f"neighbour: {side in ('before', 'after')}, {bool(axis.column)}", 0.3 if step else -0.3)
    other = _marked(scope, draft, mark)
    _keep_side(scope, draft, other, axis, IS_LATER[side])
    if step:
        draft.best, scope.takes_a_step = Rank(axis, not IS_LATER[side]), True
    return True


def step_from_last(scope: Scope, draft: Draft, quality: Quality) -> bool:
    """After one row, "who is next?" is the row after it. Say whether there was such a row."""
    earlier = scope.context.last
    side = STEPS[quality.concept]
    if earlier is None or earlier.groups or not (earlier.conditions or earlier.best):
        return False
    if len(scope.schema.tables) > 1 or any(mention.plural for mention in scope.context.antecedents[:1]):
        return False
    other = Draft.of(Field(draft.table))
    other.inherited, draft.inherited = earlier, None
    ranked = earlier.best or Rank(Field(draft.table))
    scope.weigh("neighbour: of the last answer", 0.3)
    is_later = IS_LATER[side] != ranked.descending
    _keep_side(scope, draft, other, ranked.value, is_later)
    draft.best, draft.form = Rank(ranked.value, not is_later), "noun"
    return True


def _picks_rows(scope: Scope, mark: Thing) -> bool:
    """Whether it is "Kim" or "the one in Oslo", and not an amount such as "the average"."""
    if mark.count is not None:
        return False
    if is_name(mark):
        return any(not scope.schema.column(f).is_measure for f in scope.clues.fields_of(mark))
    is_an_amount = any((c := scope.column(f)) and c.is_measure for f in scope.clues.fields_of(mark))
    is_graded = any(isinstance(m, Quality) and m.concept == "average" for m in mark.modifiers)
    return bool(mark.modifiers) and not (is_an_amount and mark.concept in ("average", "mean") or is_graded)


def _axis(scope: Scope, draft: Draft, side: str, hints: Hints) -> Field | None:
    """A time or a rank that orders the rows, or else their place in the table. None for an amount."""
    columns = scope.schema.tables[draft.table].columns.values()
    meant = [c for c in columns if c.field in hints and c.is_ordered]
    own = scope.column(draft.value)
    is_timely = side in ("before", "after")
    if not is_timely and any(c.is_measure and not c.is_rank for c in (*meant, *filter(None, [own]))):
        return None
    if (
        own is not None
        and own.is_time
        and is_timely
        and draft.subject not in scope.clues.fields_of(scope.clues.things[0])
    ):
        # In "who was hired after Kim?", "hired" may be parsed as the column itself.
        return own.field
    if "list" in _verbs(scope):
        return Field(draft.table)
    ranks = [c for c in meant if c.is_rank]
    times = [c for c in (*meant, *columns) if c.is_time and is_timely]
    column = next(iter(ranks + times), None)
    # Where the rows are already in that order, their places also settle its ties.
    if column is None or (not column.unique or column.reader) and rises_down_the_table(scope, column):
        return Field(draft.table)
    if column.field in hints or rises_down_the_table(scope, column):
        return column.field
    lists = _verbs(scope) <= LISTING_VERBS
    as_listed = [(f"neighbour: as listed, though not by time, {lists}", -0.1 if lists else -0.8)]
    return scope.choose([(column.field, []), (Field(draft.table), as_listed)])


def _verbs(scope: Scope) -> set[str]:
    return {part.concept for part in walk(scope.act) if isinstance(part, Event)}


def _takes_one_step(scope: Scope, is_said: bool, mark: str) -> bool:
    """ "Who came after Kim?" wants one row, and "which people were hired after Kim?" wants them all."""
    things = scope.clues.things
    first = things[0] if things else None
    if first is not None and first.form == "question":
        first = (
            things[1] if _verbs(scope) == {"be"} and things[1:] and things[1].determiner == "the" else None
        )
    asked = first
    if any(thing.determiner in COUNTING for thing in things) or "count" in scope.clues.wording:
        return False
    if is_said:
        return True
    if asked is not None and (asked.plural or asked.determiner in ("a", "all", "each")):
        return False
    lists = _verbs(scope) <= LISTING_VERBS
    if mark != "a row" and (not lists or _verbs(scope) <= {"be"}):
        return False
    prior = (0.5 if lists else -0.5) + 0.6 * (asked is not None)
    evidence: Evidence = [(f"neighbour: one step from {mark}, {lists}, {asked is not None}", prior)]
    return scope.choose([(True, evidence), (False, [])])


def _marked(scope: Scope, draft: Draft, mark: Thing) -> Draft:
    is_of_its_kind = draft.subject in scope.clues.fields_of(mark)
    other = scope.describe(mark, draft.subject if is_of_its_kind else Field(draft.table), "named")
    if other.is_bare or is_aggregate(other.value) or other.extreme or other.count:
        raise Misfit
    tested = [field for condition in other.conditions for field in fields_in(condition)]
    if is_name(mark) and draft.is_thing and not draft.nouns and tested:
        # What comes after Oslo is a city.
        draft.subject = draft.value = tested[0]
        draft.shows = ""
    return other


def _keep_side(scope: Scope, draft: Draft, other: Draft, axis: Value, is_later: bool) -> None:
    if other.is_closed:
        enclose(scope, other)
    edge = finish(scope, other, [Summary("maximum" if is_later else "minimum", axis)])
    draft.conditions.append(Test(axis, ">" if is_later else "<", edge))


def _next_best(scope: Scope, draft: Draft, best: Rank, mark: Thing) -> None:
    """ "The tallest after Kim" is the tallest of those who are shorter."""
    scope.weigh("neighbour: the next best", 0.3)
    _keep_side(scope, draft, _marked(scope, draft, mark), best.value, not best.descending)


def _beside_a_value(
    scope: Scope, draft: Draft, side: str, mark: Quantity | Date, is_said: bool, hints: Hints
) -> bool:
    if draft.is_closed or draft.extreme or not _takes_one_step(scope, is_said, "a value"):
        return False
    literals.compare(scope, draft, Comparison(side, mark), "", hints)
    test = draft.conditions[-1] if draft.conditions else None
    if not isinstance(test, Test):
        raise Misfit
    draft.best = Rank(test.value, side == "before")
    return True
