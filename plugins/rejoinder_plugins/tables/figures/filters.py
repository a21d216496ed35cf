"""Conditions on rows: a column with a value, a bound, or another column."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from rejoinder.meanings import Quality, Quantity
from rejoinder.selections import Condition, Derived, Field, Junction, Selection, Summary, Test, Value, Window
from rejoinder.words import fold
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.identifiers import is_question
from rejoinder_plugins.tables.catalog.measures import MOST_CATEGORIES, is_an_amount, is_yes_or_no
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures import bands, times
from rejoinder_plugins.tables.figures.cascade import Built, Cascade
from rejoinder_plugins.tables.figures.items import OF_THE_CLOCK, Bound, Item, Scene
from rejoinder_plugins.tables.figures.numbers import with_year_of
from rejoinder_plugins.tables.figures.scales import rises, scale_of
from rejoinder_plugins.tables.query.parts import TIME_OPERATORS, fields_in, negation
from rejoinder_plugins.tables.words import clock_times
from rejoinder_plugins.tables.words.computed import age_in
from rejoinder_plugins.tables.words.units import converted, counted_in

join_filters = Cascade()
rule = join_filters.rule

FLIPPED = {">": "<", "<": ">", ">=": "<=", "<=": ">="}
IN_ITS_COLUMN = 0.5
"""What it adds that a value stands beside the name of its column."""
TELLING = (
    "answer",
    "give",
    "say",
    "report",
    "record",
    "enter",
    "provide",
    "state",
    "fill",
    "specify",
    "list",
)
OUT_OF_REACH = 0.8
STANDARDS = ("average", "median")


def tested(condition: Condition | None, how: str = "value") -> Item | None:
    return None if condition is None else Item("test", condition, how=how)


def bounded(scene: Scene, value: Value, bound: Bound) -> Condition | None:
    """The condition that a value is within a bound, if it is of a kind that can be."""
    column = scene.column(getattr(value, "of", value) if getattr(value, "function", "") != "count" else None)
    if bound.is_time:
        return (
            times.time_test(scene, column, bound)
            if column and column.is_time and column.field == value
            else None
        )
    age = age_in(scene.schema.tables[column.field.table]) if column and column.is_time else None
    if age is not None and age.arguments[0] == value:
        return bounded(scene, age, bound)
    if column is not None and column.kind == "text" and bound.operator not in TIME_OPERATORS:
        said = [operand.number for operand in bound.operands if isinstance(operand, Quantity)]
        test = bands.within(column, bound.operator, said) if column.field == value else None
        return test and replace(test, negated=bound.negated)
    are_clocked = [isinstance(q, Quantity) and clock_times.is_a_clock_time(q) for q in bound.operands]
    if any(are_clocked):
        return _clock_test(column, value, bound) if all(are_clocked) else None
    if column is not None and column.kind == "number" and not scene.is_number(value):
        bound = bound._replace(operator=TIME_OPERATORS.get(bound.operator, bound.operator))
    if bound.operator in TIME_OPERATORS or (column is not None and column.kind != "number"):
        return None
    if isinstance(value, Field) and not value.column or (column and column.is_code and bound.operator != "="):
        return None
    numbers = [_in_its_unit(scene, value, q) for q in bound.operands if isinstance(q, Quantity)]
    operator = bound.operator
    if column is not None and column.field == value and _is_out_of_reach(column, operator, numbers):
        scene.score -= OUT_OF_REACH
    if bound.quality is not None and not rises(scene, bound.quality, value):
        operator = FLIPPED[operator]
    return Test(value, operator, tuple(numbers) if operator == "between" else numbers[0], bound.negated)


def _clock_test(column: Column | None, value: Value, bound: Bound) -> Test | None:
    try:
        said = [clock_times.operand_for(column, q) for q in bound.operands if isinstance(q, Quantity)]
    except Misfit:
        return None
    operator = TIME_OPERATORS.get(bound.operator, bound.operator)
    return Test(value, operator, tuple(said) if operator == "between" else said[0], bound.negated)


def _is_out_of_reach(column: Column, operator: str, numbers: list[float]) -> bool:
    """A number far from any in a column is more likely about another."""
    if column.high is None or operator == "!=":
        return False
    if operator == "=":
        return is_an_amount(column) and 0 < 3 * numbers[0] < column.low
    return bool(numbers[0] > 3 * abs(column.high) + 10 or 0 < 20 * numbers[-1] < column.low)


def _in_its_unit(scene: Scene, value: Value, quantity: Quantity) -> float:
    column = scene.column(getattr(value, "of", value))
    if quantity.unit == "percent":
        is_a_fraction = getattr(value, "function", "") == "/" or (
            column is not None
            and column.unit != "percent"
            and scene.catalog.source.units.get(column.field) != "%"
            and column.high is not None
            and column.high <= 1
        )
        return quantity.number / 100 if is_a_fraction else quantity.number
    if column is not None and (size := counted_in(column)) and quantity.number >= size / 10:
        return quantity.number / size
    if column is not None and column.unit and quantity.unit not in ("", column.unit):
        return converted(quantity.number, quantity.unit, column.unit)
    return quantity.number


def _denied(item: Item | None, denial: Item | None) -> Item | None:
    return item._replace(value=negation([item.value])) if item and denial else item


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
    return _denied(test._replace(value=_only_in(test.value, column.value), said=""), denial)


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
    return _denied(tested(Test(own.field, matches.value, text.said.strip("\"'“”‘’"))), denial)


@rule(".with|is text|test .in column")
def _inside(scene: Scene, text: Item, column: Item) -> Built:
    return _pattern(scene, column, None, Item("matches", "contains"), text) if text.how != "flag" else None


@rule("column .that? .is? not? .of|in|on|from? date")
def _dated(scene: Scene, column: Item, denial: Item | None, date: Item) -> Built:
    if not times.is_timely(scene, column.value) or scene.has("vs"):
        return None
    return _denied(tested(bounded(scene, column.value, Bound("=", (date.value,))), "time"), denial)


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
            _denied(tested(Test(own.field, "=", number.said)), denial) if number.said in own.sample else None
        )
    return _denied(tested(bounded(scene, own.field, Bound("=", (number.value,)))), denial)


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


@rule("more column .than their|function")
def _more_of_than(scene: Scene, more: Item, column: Item, following: Item) -> Built:
    return [column, Item("op", more.value, more.said), following] if scene.is_number(column.value) else None


@rule("more .than")
def _graded(_: Scene, more: Item) -> Built:
    return Item("op", more.value, more.said)


def operator_of(scene: Scene, operator: Item, value: Value) -> str:
    if isinstance(operator.value, Quality):
        return ">" if rises(scene, operator.value, value) else "<"
    return str(TIME_OPERATORS.get(operator.value, operator.value))


@rule("op .their|them? column .of? function column?", "op function column? .of|for|in .their|them column")
def _above_their_own(scene: Scene, operator: Item, *said: Item | None) -> Built:
    """ "Above their department's average" compares each row with the rows like it."""
    function = next(item for item in said if item and item.kind == "function")
    columns = [item.value for item in said if item and item.kind == "column"]
    within = [value for value in columns if not scene.is_number(value)]
    if function.value not in STANDARDS or len(within) != 1:
        return None
    measure = next((value for value in columns if value not in within), None)
    return Item("standard", (operator, function.value, measure, tuple(within)))


@rule("op them end")
def _above_that(scene: Scene, operator: Item, that: Item, end: Item) -> Built:
    """After an average, "how many are above that?"."""
    last = scene.last
    figure = last.outputs[0] if last and len(last.outputs) == 1 and not that.plural else None
    if last is None or not isinstance(figure, Summary) or last.groups or figure.function in ("count", "sum"):
        return None
    test = Test(figure.of, operator_of(scene, operator, figure.of), last)
    return [Item("test", test, how="bound"), that, end]


@rule("op .unread? function .of? column?")
def _above_average(scene: Scene, operator: Item, function: Item, column: Item | None) -> Built:
    if function.value not in STANDARDS or (column is not None and not scene.is_number(column.value)):
        return None
    return Item("standard", (operator, function.value, column and column.value, ()))


def against_standard(scene: Scene, value: Value, standard: Item) -> Condition:
    operator, function, measure, within = standard.value
    of = measure or (value.of if isinstance(value, Summary) and value.function == function else value)
    if within or isinstance(of, Summary):
        operand: Any = Window(function, of, within)
    else:
        operand = Selection(fields_in(of)[0], (Summary(function, of),))
    return Test(value, operator_of(scene, operator, value), operand)


@rule("function .of? column .is? standard")
def _summary_above(_: Scene, function: Item, column: Item, standard: Item) -> Built:
    return None if function.value == "count" else [function, column, Item("held", standard)]


@rule("column .is? standard")
def _column_above(scene: Scene, column: Item, standard: Item) -> Built:
    return (
        tested(against_standard(scene, column.value, standard), "bound")
        if scene.is_number(column.value)
        else None
    )


@rule("column .is? op .them? column")
def _two_columns(scene: Scene, left: Item, operator: Item, right: Item) -> Built:
    columns = [scene.column(item.value) for item in (left, right)]
    are_dates = all(column is not None and column.kind == "date" for column in columns)
    if left.value == right.value or not (are_dates or all(scene.is_number(i.value) for i in (left, right))):
        return None
    scene.score += 0.9 * are_dates
    return tested(Test(left.value, operator_of(scene, operator, left.value), right.value), "bound")


@rule("more .in|on? column .than .in|on? column")
def _more_than_another(scene: Scene, more: Item, left: Item, right: Item) -> Built:
    return _two_columns(scene, left, Item("op", more.value), right)


@rule("bound scale")
def _that_old(scene: Scene, bound: Item, scale: Item) -> Built:
    value = scale_of(scene, scale.value)
    return None if value is None else tested(bounded(scene, value, bound.value), "bound")


@rule("no|without|missing .function? .in|for|of? column")
def _lacking(scene: Scene, denial: Item, column: Item) -> Item | None:
    own = scene.column(column.value)
    if own is None:
        return None
    noes = tuple(cell for cell in own.sample if str(cell).lower() in ("no", "none", f"no {own.label}"))
    if denial.kind != "missing" and own.kind == "text" and noes:
        return tested(Test(own.field, "in", tuple(sorted(noes))))
    if denial.kind != "missing" and own.is_measure and own.low == 0:
        return tested(Test(own.field, "=", 0))
    return tested(Test(own.field, "missing"))


@rule("not .is|verb .some? .in|for|on|to? column")
def _not_having(scene: Scene, _: Item, column: Item) -> Built:
    is_unsaid = any(item.kind == "verb" and item.value in TELLING for item in scene.atoms)
    return _lacking(scene, Item("missing" if is_unsaid else "no"), column)


@rule("column .is? not? missing")
def _is_missing(scene: Scene, column: Item, denial: Item | None, _: Item) -> Built:
    return _denied(_lacking(scene, Item("missing"), column), denial)


@rule("column .is not? verb")
def _is_given(scene: Scene, column: Item, denial: Item | None, verb: Item) -> Built:
    if verb.said.lower() != "given" or scene.column(column.value) is None:
        return None
    scene.score += IN_ITS_COLUMN
    return tested(Test(column.value, "missing", negated=denial is None))


@rule("with|is .some column")
def _having_some(scene: Scene, marker: Item, column: Item) -> Built:
    own = scene.column(column.value)
    if own is None or not (own.has_gaps or own.low == 0) or is_yes_or_no(own):
        return None
    test = Test(own.field, ">", 0) if own.low == 0 else Test(own.field, "missing", negated=True)
    return [marker, Item("test", test, how="value")]


@rule("not .is? verb")
def _never_done(scene: Scene, _: Item, verb: Item) -> Built:
    """What has not shipped has no date of shipping."""
    dates = [
        c for c in map(scene.column, sorted(verb.hints, key=str)) if c and c.kind == "date" and c.has_gaps
    ]
    dates = [column for column in dates if not scene.schema.tables[column.field.table].is_view]
    return tested(Test(dates[0].field, "missing")) if len(dates) == 1 and not scene.has("date") else None


def _is_long_before(year: str, column: Column) -> bool:
    years = [int(start) for cell in column.sample if (start := str(cell)[:4]).isdigit()]
    return bool(years) and int(year) < min(years) - 50


def date_tests(scene: Scene, items: list[Item]) -> None:
    """Make a test of each time that no column was named for. A range keeps its ends, for a change."""
    spans = [item.value for item in items if item.kind == "date"]
    for index, item in enumerate(items):
        if item.kind == "date":
            bound = Bound("=", (with_year_of(item.value, spans[-1]),))
        elif item.kind == "bound" and item.value.is_time:
            bound = item.value
        else:
            continue
        column = times.clock(scene)
        if column is not None and item.said.isdigit() and _is_long_before(item.said, column):
            scene.score -= OUT_OF_REACH
        is_an_amount = bound.operator in (">", "<", ">=", "<=") and bound.quality is None
        if column is not None and not is_an_amount and (test := times.time_test(scene, column, bound)):
            ends = (times.time_test(scene, column, Bound("=", (end,))) for end in bound.operands)
            both = tuple(end for end in ends if end is not None) if bound.operator == "between" else ()
            items[index] = Item("test", test, how="time", ends=both)


join_tests = Cascade()


@join_tests.rule("not|no|without|outside .is? .verb? .in|from|on|for|of|with|to|by? test")
def _not(scene: Scene, denial: Item, test: Item) -> Built:
    column = scene.column(getattr(test.value, "value", None)) if test.how == "flag" else None
    noes = tuple(sorted(column.sample - set(column.truth), key=str)) if column and column.truth else ()
    if column is not None and noes and is_question(column.field.column) and not test.value.negated:
        # Whoever did not answer a question did not say no to it.
        return test._replace(value=Test(column.field, "in", noes), said="")
    return test._replace(value=negation([test.value]), said="")


@join_tests.rule("test .vs .in|for|on|that|with? .is? test")
def _versus(_: Scene, first: Item, second: Item) -> Built:
    return Item("pair", (first.value, second.value), plural=first.plural and second.plural, how="vs")


@join_tests.rule("test .to test")
def _in_proportion(scene: Scene, first: Item, second: Item) -> Built:
    are_ends = scene.has("change") and fields_in(first.value) == fields_in(second.value)
    return _versus(scene, first, second) if scene.has("ratio") or are_ends else None


@join_tests.rule("test .vs not .verb?")
def _versus_the_rest(_: Scene, test: Item, __: Item) -> Built:
    return Item("pair", (test.value, negation([test.value])), how="vs")


@join_tests.rule("pair .vs test")
def _versus_more(_: Scene, pair: Item, test: Item) -> Built:
    return pair._replace(value=(*pair.value, test.value))


@join_tests.rule("test|pair comma? or|and? .in|for|on|from? test")
def _either(scene: Scene, first: Item, comma: Item | None, connective: Item | None, second: Item) -> Built:
    """Two values of one column cannot both hold, so they are alternatives."""
    earlier = first.value if first.kind == "pair" else (first.value,)
    if not (comma or connective) or first.how == "vs":
        return None
    alike = fields_in(earlier[0]) == fields_in(second.value) and all(map(_picks, (*earlier, second.value)))
    if alike and all(c.negated for c in earlier) and first.kind == "test" and not second.value.negated:
        return [first, second._replace(value=negation([second.value]))]
    if alike and not any(c.negated for c in (*earlier, second.value)):
        return Item("pair", (*earlier, second.value), how=connective.kind if connective else "and")
    if connective is not None and connective.kind == "or":
        return Item("test", Junction("or", (*earlier, second.value)), how="value")
    return None


def _picks(condition: Condition) -> bool:
    return isinstance(condition, Junction) or condition.operator in ("=", "in", "between", "mentions")


def any_of(conditions: tuple[Condition, ...]) -> Condition:
    tests = [c for c in conditions if isinstance(c, Test) and c.operator in ("=", "in") and not c.negated]
    if len(tests) < len(conditions) or len({test.value for test in tests}) > 1:
        return Junction("or", conditions)
    values = tuple(v for t in tests for v in (t.operand if t.operator == "in" else (t.operand,)))
    is_a_date = (
        isinstance(values[0], str)
        and not isinstance(tests[0].value, Derived)
        and fold(values[0])[:1].isdigit()
    )
    return Junction("or", conditions) if is_a_date else replace(tests[0], operator="in", operand=values)
