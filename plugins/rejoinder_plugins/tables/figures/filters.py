"""Joins a column with the value or the bound that it must have."""

from __future__ import annotations

from rejoinder.selections import Condition, Field, Junction, Test
from rejoinder_plugins.tables.catalog.measures import MOST_CATEGORIES
from rejoinder_plugins.tables.figures import times
from rejoinder_plugins.tables.figures.bounds import bounded, denied, tested
from rejoinder_plugins.tables.figures.cascade import Built, Cascade
from rejoinder_plugins.tables.figures.items import OF_THE_CLOCK, Bound, Item, Scene
from rejoinder_plugins.tables.query.parts import fields_in

join_filters = Cascade()
rule = join_filters.rule

IN_ITS_COLUMN = 0.5
"""What it adds that a value stands beside the name of its column."""


@rule("bound|number")
def _by_the_clock(scene: Scene, item: Item) -> Built:
    bound = item.value if item.kind == "bound" else Bound("=", (item.value,))
    is_a_clock = getattr(bound.operands[-1], "unit", "") == OF_THE_CLOCK
    return tested(times.clock_test(scene, bound), "time") if is_a_clock else None


@rule("test dash|+?")
def _signed(scene: Scene, test: Item, sign: Item | None) -> Built:
    """A grade of A is not one of A-, though names are matched without their marks."""
    values = getattr(test.value, "operand", None)
    if type(values) is not tuple or not any(str(value).endswith(("-", "+")) for value in values):
        return None
    mark = sign.said if sign else ""
    own = [v for v in values if v.endswith(mark) and (mark or not v.endswith(("-", "+")))]
    return test._replace(value=Test(test.value.value, "=", own[0])) if len(own) == 1 else None


@rule("with|is test .in column")
def _part_of_a_name(scene: Scene, marker: Item, text: Item, column: Item) -> Built:
    is_a_name = column.said.lower().endswith(("name", "title", "description"))
    found = _inside(scene, text, column) if is_a_name else None
    return [marker, found] if isinstance(found, Item) else None


@rule("column .open? .is|of? not? test .close?")
def _value_after(scene: Scene, column: Item, denial: Item | None, test: Item) -> Built:
    """ "Where region is North" and "the region North" say no more than "North"."""
    if column.value not in fields_in(test.value) or test.how == "bound":
        return None
    if test.how == "flag" and getattr(test.value, "operator", "") not in ("=", "in"):
        # "The sales of big orders" asks for the sales, though "big" is defined by them.
        return None
    scene.score += IN_ITS_COLUMN
    return denied(test._replace(value=_only_in(test.value, column.value), said=""), denial)


@rule("column op test")
def _value_equal(scene: Scene, column: Item, operator: Item, test: Item) -> Built:
    denial = operator if operator.value == "!=" else None
    return _value_after(scene, column, denial, test) if operator.value in ("=", "!=") else None


@rule("test .as|in? column")
def _value_before(scene: Scene, test: Item, column: Item) -> Built:
    return _value_after(scene, column, None, test) if test.said else None


@rule("test verb .in column")
def _on_one_side(scene: Scene, test: Item, verb: Item, column: Item) -> Built:
    """As in "Leeds played at home"."""
    is_either = isinstance(test.value, Junction) and column.value in fields_in(test.value)
    scene.score += IN_ITS_COLUMN * is_either
    return [test._replace(value=_only_in(test.value, column.value)), verb] if is_either else None


def _only_in(condition: Condition, field: Field) -> Condition:
    """Of a name that may be in either of two columns, the half for the one that was named."""
    if isinstance(condition, Junction) and condition.connective == "or":
        return next((c for c in condition.conditions if fields_in(c) == [field]), condition)
    return condition


@rule("column .that? .is? not? matches test|text")
def _pattern(scene: Scene, column: Item, denial: Item | None, matches: Item, text: Item) -> Built:
    own = scene.column(column.value)
    if own is None or own.kind != "text" or not text.said:
        return None
    return denied(tested(Test(own.field, matches.value, text.said.strip("\"'“”‘’"))), denial)


@rule(".with|is text|test .in column")
def _inside(scene: Scene, text: Item, column: Item) -> Built:
    return _pattern(scene, column, None, Item("matches", "contains"), text) if text.how != "flag" else None


@rule("column .that? .is? not? .of|in|on|from? date")
def _dated(scene: Scene, column: Item, denial: Item | None, date: Item) -> Built:
    if not times.is_timely(scene, column.value) or scene.has("vs"):
        return None
    return denied(tested(bounded(scene, column.value, Bound("=", (date.value,))), "time"), denial)


@rule("by|per|each|most column bound")
def _not_of_the_group(scene: Scene, marker: Item, column: Item, bound: Item) -> Built:
    """In "by year from 2010 to 2015", the years are both the groups and what is bounded."""
    test = tested(bounded(scene, column.value, bound.value), "time") if bound.value.is_time else None
    return test and [marker, column, test]


@rule("function bound .in|of? column")
def _averaging(scene: Scene, function: Item, bound: Item, column: Item) -> Built:
    """As in "averaging over 50 points"."""
    return _of_the_summary(scene, function, column, bound) if scene.is_number(column.value) else None


@rule("function .of? column .is? bound")
def _of_the_summary(_: Scene, function: Item, column: Item, bound: Item) -> Built:
    """In "total sales over 500", the bound waits for the total."""
    if function.value == "count" or bound.value.is_time:
        return None
    return [function, column, Item("held", bound.value)]


@rule("column .in bound")
def _at_that_level(scene: Scene, column: Item, bound: Item) -> Built:
    """As in "a score at 50 or more"."""
    return None if bound.value.is_time else _bounded_column(scene, bound, column)


@rule("column .that? .is|of|verb? bound")
def _column_bounded(scene: Scene, column: Item, bound: Item) -> Built:
    item = tested(bounded(scene, column.value, bound.value), "time" if bound.value.is_time else "bound")
    return item and item._replace(plural=column.plural)


@rule("bound .in|of? column")
def _bounded_column(scene: Scene, bound: Item, column: Item) -> Built:
    return (
        None
        if bound.value.is_time or not scene.is_number(column.value)
        else _column_bounded(scene, column, bound)
    )


@rule("more column .than number")
def _more_of(scene: Scene, more: Item, column: Item, number: Item) -> Built:
    return _column_bounded(scene, column, Item("bound", Bound(">", (number.value,), more.value)))


@rule("column is|of? not? number")
def _equal(scene: Scene, column: Item, link: Item | None, denial: Item | None, number: Item) -> Built:
    own = scene.column(column.value)
    scene.score += IN_ITS_COLUMN * (own is not None and not scene.is_number(own.field))
    if own is None or (link is None and not (own.is_code or number.value.number in own.sample)):
        return None
    if own.kind == "text":
        return (
            denied(tested(Test(own.field, "=", number.said)), denial) if number.said in own.sample else None
        )
    return denied(tested(bounded(scene, own.field, Bound("=", (number.value,)))), denial)


@rule("test .or|and|comma number")
def _another_number(scene: Scene, test: Item, number: Item) -> Built:
    own = scene.column(getattr(test.value, "value", None))
    if own is None or number.value.number not in own.sample or test.how != "value":
        return None
    return [test, Item("or"), Item("test", Test(own.field, "=", number.value.number), how="value")]


@rule("test .vs number")
def _against_a_number(scene: Scene, test: Item, number: Item) -> Built:
    both = _another_number(scene, test, number)
    return [test, Item("vs"), both[-1]] if isinstance(both, list) else None


@rule("number .dash? column")
def _that_many(scene: Scene, number: Item, column: Item) -> Built:
    own = scene.column(column.value)
    if own is None or not own.is_measure or (len(own.sample) > MOST_CATEGORIES and number.value.number):
        return None
    return tested(Test(own.field, "=", number.value.number))


@rule("number .dash? period things")
def _of_that_term(scene: Scene, number: Item, period: Item, things: Item) -> Built:
    """As in "the 60 month loans"."""
    suited = map(scene.column, scene.catalog.lexicon.hinted(period.value))
    fitting = [c for c in suited if c and c.is_measure and number.value.number in c.sample]
    test = tested(Test(fitting[0].field, "=", number.value.number)) if len(fitting) == 1 else None
    return test and [test, things]


@rule("things .function? number")
def _numbered(scene: Scene, things: Item, number: Item) -> Built:
    table = scene.schema.tables[things.value.table]
    codes = [c for c in table.columns.values() if c.is_code and c.unique and c.kind == "number"]
    if things.plural or not codes:
        return None
    return tested(
        Test(
            Field(table.name, table.key[0]) if len(table.key) == 1 else codes[0].field,
            "=",
            number.value.number,
        )
    )
