"""Summaries: a function with what it is of, and what a bare column comes to."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.selections import Bucket, Derived, Field, Share, Summary, Test, Value
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.measures import (
    default_summary,
    is_category,
    is_series,
    is_yes_or_no,
    main_measure,
    nature,
)
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures import times
from rejoinder_plugins.tables.figures.bounds import bounded, tested
from rejoinder_plugins.tables.figures.cascade import Built, Cascade
from rejoinder_plugins.tables.figures.comparisons import against_standard
from rejoinder_plugins.tables.figures.items import DEALS, MONEY_NOUNS, Item, Scene
from rejoinder_plugins.tables.figures.scales import is_of_frequency, is_of_time, rises, takings, verb_measure
from rejoinder_plugins.tables.general_words import FUNCTIONS, singular
from rejoinder_plugins.tables.query.parts import fields_in, is_aggregate
from rejoinder_plugins.tables.words.computed import of_totals, summary_of

join_measures = Cascade()
rule = join_measures.rule
TRADING = ("sell", "buy", "purchase")
ROWS = ("row", "record", "line", "time", "entry")


def count_of_rows(scene: Scene) -> Summary:
    return Summary("count", Field(scene.home.name))


def total(value: Value) -> Value:
    """A rate for a group is a ratio of totals, never a sum or an average of ratios."""
    value = of_totals(value)
    return value if is_aggregate(value) else Summary("sum", value)


def summarised(scene: Scene, value: Value) -> Value:
    """The figure that a bare column stands for, among groups."""
    if is_aggregate(value):
        return value
    scene.score -= 0.5 * any(is_yes_or_no(c) for c in map(scene.column, fields_in(value)) if c)
    if isinstance(value, Derived):
        return summary_of(value, scene.schema)
    return Summary(_function_for(scene, fields_in(value)[0]), value)


def own_function(column: Item) -> str:
    """The function that a column's name opens with, as it was said: "max temp" asks for a maximum."""
    first, _, rest = column.said.lower().partition(" ")
    function = {"highest": "maximum", "lowest": "minimum"}.get(first) or FUNCTIONS.get(first, "")
    return function if rest and function in ("maximum", "minimum", "average", "median", "sum") else ""


def _function_for(scene: Scene, field: Field) -> str:
    column = scene.schema.column(field)
    return default_summary(column, scene.schema.tables[field.table]) if column.is_measure else "average"


def nature_of(scene: Scene, value: Value) -> str:
    column = scene.column(value)
    if column is None:
        return "flow" if getattr(value, "function", "") == "*" else "level"
    return nature(column, scene.schema.tables[column.field.table])


def counted(scene: Scene, noun: Item, distinct: bool = False) -> Value:
    """How many there are of a noun: rows, different values, or the total of a column that is a tally."""
    if noun.kind == "things":
        quantities = [c for c in scene.schema.tables[noun.value.table].columns.values() if c.is_quantity]
        is_traded = any(item.kind == "verb" and item.value in TRADING for item in scene.atoms)
        head = singular(noun.said.lower().rpartition(" ")[2])
        are_goods = is_traded and len(quantities) == 1 and head not in (*DEALS, *ROWS)
        return Summary("sum", quantities[0].field) if are_goods else Summary("count", noun.value)
    if noun.kind == "period":
        value = times.each_period(scene, noun.value)
        time = scene.schema.column(fields_in(value)[0])
        table = scene.schema.tables[time.field.table]
        if value == time.field and not distinct and is_series(table, time) and _is_one_series(scene, time):
            return Summary("count", Field(table.name))
        return Summary("count", value, distinct=True)
    column = scene.column(noun.value)
    if column is not None and column is times.month_column(scene, column.field.table):
        return Summary("count", times.each_period(scene, "month"), distinct=True)
    if scene.is_number(noun.value) and not distinct:
        # "The number of sales" is seldom their worth.
        scene.score -= 0.9 * (column is not None and column.is_takings and noun.said.lower() != column.label)
        is_a_flag = column is not None and is_yes_or_no(column)
        scene.score -= 0.9 * (is_a_flag or nature_of(scene, noun.value) == "level")
        return total(noun.value)
    scene.score -= 1.0 * (column is not None and is_yes_or_no(column) and not distinct)
    numbers_lines = column is not None and column.words[-1] == "line" and column.is_code
    is_a_row = column is not None and scene.names_each_row(noun.value) and (column.unique or not distinct)
    if column is not None and (numbers_lines or is_a_row):
        return Summary("count", Field(column.field.table))
    return Summary("count", noun.value, distinct=True)


def _is_one_series(scene: Scene, time: Column) -> bool:
    """Days are rows only where no two rows share one, or where a test may see to that."""
    return time.unique or scene.has("test", "by", "per", "each", "share", "op")


def worth_or_number(scene: Scene, things: Item) -> Value:
    """ "Sales by month" are money, and "orders by month" are counted."""
    main = main_measure(scene.schema.tables[things.value.table])
    is_money = singular(things.said.lower()).rpartition(" ")[2] in MONEY_NOUNS
    # A list of numbers in JSON is a table "goals" of one column "goal".
    is_money |= main is not None and main.words == scene.schema.tables[things.value.table].words
    worth = (main.field if main else takings(scene, things.value.table)) if is_money else None
    return Summary("count", things.value) if worth is None else total(worth)


def applied(scene: Scene, function: Item, noun: Item) -> Value | None:
    name, value, column = function.value, noun.value, scene.column(noun.value)
    if name == "count":
        return counted(scene, noun)
    if noun.kind == "things":
        main = main_measure(scene.schema.tables[value.table])
        if name == "sum" and (noun.plural or main is None):
            return worth_or_number(scene, noun)
        scene.score -= 0.3
        worth = takings(scene, value.table)
        if worth is not None and fields_in(worth)[0].table != value.table:
            each = Derived("/", (total(worth), Summary("count", value)))
            return each if name == "average" else None
        if worth is not None:
            return applied(scene, function, Item("column", worth))
        return None if main is None else applied(scene, function, Item("column", main.field))
    worth = takings(scene, value.table) if column and column.is_code and column.words[0] in DEALS else None
    if worth is not None and name == "average":
        return Derived("/", (total(worth), counted(scene, noun)))
    if column is not None and is_yes_or_no(column) and column.kind == "flag" and name in ("sum", "average"):
        yes = (Test(column.field, "in", column.truth),)
        rows = Field(column.field.table)
        return Share(rows, yes) if name == "average" else Summary("count", rows, where=yes)
    if noun.kind == "period":
        return Summary(name, times.period_value(scene, value)) if name in ("minimum", "maximum") else None
    if name == "sum" and column is not None and not scene.is_number(value) and noun.plural:
        return counted(scene, noun)
    if not (scene.is_number(value) or (column and column.is_ordered and name in ("minimum", "maximum"))):
        return None
    return total(value) if name == "sum" else Summary(name, value, argument=function.amount or None)


@rule("test rate|share")
def _rate(scene: Scene, test: Item, word: Item) -> Built:
    if test.how == "time" or (word.kind == "share" and test.how != "flag"):
        return None
    scene.score += 0.6
    return Item("measure", Share(Field(fields_in(test.value)[0].table), (test.value,)))


@rule("rate .of test")
def _rate_of(scene: Scene, word: Item, test: Item) -> Built:
    return _rate(scene, test, word)


@rule("function .of? function .of column")
def _of_the_days(_: Scene, outer: Item, count: Item, column: Item) -> Built:
    """In "the average number of days from A to B", the days are a number already."""
    is_a_span = getattr(column.value, "function", "") in ("days", "hours", "minutes", "years")
    return [outer, column] if is_a_span and count.value == "count" else None


@rule("function .of? function")
def _two_functions(_: Scene, outer: Item, inner: Item) -> Built:
    """ "The total number" and "the sum total" are one function."""
    if outer.value in ("sum", "count") and inner.value == "count" and inner.how != "amount":
        return inner
    return outer if outer.value == inner.value == "sum" else None


@rule("function|most .of? test|pair .of?")
def _past_a_value(_: Scene, function: Item, test: Item) -> Built:
    """In "the average cash payment", the function is of the payments."""
    return [test, function] if function.kind == "function" else None


@rule("most .and most column|period")
def _both_ends(scene: Scene, first: Item, second: Item, noun: Item) -> Built:
    """As in "the first and last date"."""
    value = noun.value if noun.kind == "column" else times.period_value(scene, noun.value)
    column, ends = scene.column(value), (first.value, second.value)
    is_timely = column is not None and column.is_time and all(map(is_of_time, ends))
    if (
        not (is_timely or scene.is_number(value) and all(e.concept in ("high", "low") for e in ends))
        or first.amount
        or scene.has("which", "who", "things")
    ):
        return None
    rising = [e.concept != "early" if is_timely else rises(scene, e, value) for e in ends]
    one, other = (Item("measure", Summary("maximum" if rise else "minimum", value)) for rise in rising)
    return [one, Item("and"), other]


@rule("function things column")
def _of_their_column(_: Scene, function: Item, things: Item, column: Item) -> Built:
    """As in "the average patient age"."""
    is_its_own = isinstance(column.value, Field) and column.value.table == things.value.table
    return [function, column] if is_its_own and not things.plural and function.value != "count" else None


@rule("most function .of column")
def _commonest_number(scene: Scene, most: Item, function: Item, column: Item) -> Built:
    is_a_mode = is_of_frequency(most.value) and function.value == "count" and scene.is_number(column.value)
    return [most, column] if is_a_mode else None


@rule("most every column")
def _already_periodic(scene: Scene, most: Item, every: Item, column: Item) -> Built:
    """ "The biggest monthly payment" is one payment, and not one for each month."""
    is_daily = every.value == "day" and getattr(times.clock(scene), "unique", False)
    if is_daily and scene.is_number(column.value):
        return [most, column]
    is_a_level = scene.is_number(column.value) and nature_of(scene, column.value) != "flow"
    if is_a_level:
        scene.notes.append(f'I took "{every.said}" to describe the {column.said}.')
    return [most, column] if is_a_level else None


@rule("function .of? every column|things")
def _of_each_period(scene: Scene, function: Item, every: Item, noun: Item) -> Built:
    if function.value in ("sum", "count"):
        return [every, function, noun]
    each = counted(scene, noun) if noun.kind == "things" else summarised(scene, noun.value)
    period = times.each_period(scene, every.value)
    time = scene.column(period)
    dates = scene.column(period.of) if isinstance(period, Bucket) and period.unit == "month" else None
    if dates is not None and all(str(day).endswith("-01") for day in dates.sample):
        time = dates
    is_one_row = time is not None and is_series(scene.schema.tables[time.field.table], time)
    if noun.kind == "column" and is_one_row:
        return [function, noun]
    if getattr(each, "function", "") == "average":
        return [every, function, noun]
    return [Item("outer", function.value), Item("measure", each), Item("inner", period)]


@rule("function .of? distinct column|period|things", "distinct function .of? column|period|things")
def _different(scene: Scene, first: Item, second: Item, noun: Item) -> Built:
    is_a_count = "count" in (first.value, second.value)
    return Item("measure", counted(scene, noun, distinct=True), plural=True) if is_a_count else None


@rule("function .comma? .and|comma function .comma? .and? function? .of? column")
def _several_functions(scene: Scene, *said: Item | None) -> Built:
    *functions, column = (item for item in said if item is not None)
    values = [count_of_rows(scene) if f.value == "count" else applied(scene, f, column) for f in functions]
    joined = [item for value in values for item in (Item("and"), Item("measure", value))]
    return joined[1:] if all(values) else None


@rule("function .of? .open? column|things|period .close?")
def _function_of(scene: Scene, function: Item, noun: Item) -> Built:
    if noun.kind == "period" and not noun.plural and function.value == "count":
        return None
    value = applied(scene, function, noun)
    return Item("measure", value, noun.said, noun.plural, how=function.value) if value else None


@rule("measure .that|who? is|with|verb .is? .some? column")
def _with_any(scene: Scene, count: Item, marker: Item, column: Item) -> Built:
    """ "How many bookings had children" counts those with more than none."""
    own = scene.column(column.value)
    is_a_count = getattr(count.value, "function", "") == "count" and count.value.of != column.value
    if not (is_a_count and own and own.is_measure and own.low == 0) or scene.has("bound", "op", "most"):
        return None
    return [count, marker, Item("test", Test(own.field, ">", 0), how="bound")]


@rule("things verb")
def _number_sold(scene: Scene, things: Item, verb: Item) -> Built:
    """ "Pizzas sold in May" asks how many."""
    is_bare = not scene.has("which", "who", "function", "most", "is", "that", "share", "op", "bound")
    is_sold = is_bare and things.plural and verb.value in TRADING and verb.said.lower() != verb.value
    return [Item("measure", counted(scene, things)), verb] if is_sold else None


@rule("measure and|comma|vs .and? column")
def _shared_function(scene: Scene, measure: Item, joint: Item, column: Item) -> Built:
    first = measure.value
    if not isinstance(first, Summary) or not scene.is_number(column.value):
        return None
    value = summarised(scene, column.value) if first.function == "count" else replace(first, of=column.value)
    return [measure, joint, Item("measure", value)]


@rule("column|things function")
def _function_after(scene: Scene, noun: Item, function: Item) -> Built:
    if (
        noun.said.lower() in FUNCTIONS
        or function.how in ("how many", "how much")
        # In "region by status counts", the status is a group.
        or (function.said.lower() == "counts" and scene.has("by") and not scene.has("most", "sort"))
        or (function.value != "count" and noun.kind == "things")
    ):
        return None
    return _function_of(scene, function, noun)


@rule("column vs|and measure")
def _function_shared_back(scene: Scene, column: Item, joint: Item, measure: Item) -> Built:
    if not isinstance(measure.value, Summary) or not scene.is_number(column.value):
        return None
    is_a_count = measure.value.function == "count"
    value = summarised(scene, column.value) if is_a_count else replace(measure.value, of=column.value)
    return [Item("measure", value), joint, measure]


@rule("measure .of things")
def _of_its_rows(_: Scene, measure: Item, things: Item) -> Built:
    is_its_table = [field.table for field in fields_in(measure.value)[:1]] == [things.value.table]
    return measure if is_its_table and things.plural else None


@rule("column measure")
def _named_again(_: Scene, column: Item, measure: Item) -> Built:
    return measure if getattr(measure.value, "of", None) == column.value else None


@rule("function .of? measure")
def _function_of_a_figure(_: Scene, function: Item, measure: Item) -> Built:
    if isinstance(measure.value, Summary):
        return measure if function.value == "sum" else [Item("outer", function.value), measure]
    return measure if function.value in ("sum", "average") else None


@rule("column|measure .per column")
def _rate_per_unit(scene: Scene, amount: Item, unit: Item) -> Built:
    column = scene.column(unit.value)
    is_a_tally = (
        column is not None
        and scene.is_number(unit.value)
        and (nature_of(scene, unit.value) != "level" or not is_category(column))
    )
    if (
        not is_a_tally
        or not scene.is_number(amount.value)
        or getattr(amount.value, "function", "") == "count"
    ):
        return None
    top = amount.value.of if isinstance(amount.value, Summary) else amount.value
    return Item("measure", Derived("/", (total(top), total(unit.value))))


@rule("column|measure .as|is? share .of column|measure")
def _as_a_percentage(scene: Scene, part: Item, _: Item, whole: Item) -> Built:
    if not (scene.is_number(part.value) and scene.is_number(whole.value)):
        return None
    top, bottom = total(part.value), total(whole.value)
    return [part, Item("share")] if top == bottom else Item("measure", Derived("percent", (top, bottom)))


join_conditions = Cascade()
"""Conditions on summaries, once arithmetic has joined those."""


@join_conditions.rule("measure .is|of? held|bound|standard")
def _figure_bounded(scene: Scene, measure: Item, bound: Item) -> Built:
    inner = bound.value if bound.kind == "held" else bound if bound.kind == "standard" else None
    is_a_question = measure.how == "count" and any(item.how == "how many" for item in scene.atoms)
    if isinstance(inner, Item):
        test = None if is_a_question else against_standard(scene, measure.value, inner)
        return tested(test, "figure")
    if bound.kind == "bound" and (is_a_question or measure.how == "count" and bound.value.operands[0].unit):
        return None
    return tested(bounded(scene, measure.value, bound.value), "figure")


@join_conditions.rule("bound things|column|period")
def _that_many_of_them(scene: Scene, bound: Item, noun: Item) -> Built:
    if bound.how == "sign" or bound.value.is_time or (noun.kind == "column" and scene.is_number(noun.value)):
        return None
    test = bounded(scene, counted(scene, noun), bound.value)
    return tested(test, "figure")


@join_conditions.rule("is|with|verb cue? number things")
def _just_that_many(scene: Scene, marker: Item, cue: Item | None, number: Item, things: Item) -> Built:
    if number.value.unit or scene.has("most") or not (cue or number.value.number == 1):
        return None
    scene.score += 0.5 * bool(cue)
    return [marker, Item("test", Test(counted(scene, things), "=", number.value.number), how="figure")]


def figure_of(scene: Scene, function: Item) -> Value:
    """What a function with no noun is of: the rows for a count, or else what a verb or the table measures."""
    hinted = verb_measure(scene)
    if scene.has("unread") and function.value != "count":
        # The word that is not known is what the function is of.
        raise Misfit
    if function.value == "count" and function.how not in ("how much", "amount"):
        names_goods = any(item.how == "value" and item.plural for item in scene.atoms[1:3])
        quantities = [column.field for column in scene.home.columns.values() if column.is_quantity]
        if names_goods and len(quantities) == 1:
            return Summary("sum", quantities[0])
        return count_of_rows(scene)
    column = main_measure(scene.home)
    main = takings(scene, scene.home.name) or (column and column.field)
    if hinted is None and main is None:
        raise Misfit(reason=f'I cannot tell which column "{function.said or function.how}" is about.')
    scene.score -= 0.4 * (hinted is None)
    noun = Item("column", hinted or main)
    if (value := applied(scene, function, noun)) is None:
        raise Misfit
    return value
