"""What follows "by", "per" and "each"."""

from __future__ import annotations

from rejoinder.selections import Bucket, Field, Value
from rejoinder_plugins.tables.catalog.measures import has_clock_times
from rejoinder_plugins.tables.figures import times
from rejoinder_plugins.tables.figures.cascade import Built, Cascade
from rejoinder_plugins.tables.figures.items import AS_VALUES, Item, Scene

join_periods = Cascade()
join_groups = Cascade()
rule = join_groups.rule


@join_periods.rule("period .of column")
def _part_of_a_date(scene: Scene, period: Item, column: Item) -> Built:
    own = scene.column(column.value)
    if own is None or not (own.is_time or period.value == "hour"):
        return None
    scene.score += 0.9 * (column.said.lower() != own.label)
    return period._replace(hints=frozenset({own.field}))


@join_periods.rule("period .by|on column")
def _by_that_date(scene: Scene, period: Item, column: Item) -> Built:
    """As in "per month by end date"."""
    own = scene.column(column.value)
    return _part_of_a_date(scene, period, column) if own is not None and own.kind == "date" else None


@join_periods.rule(".by column")
def _whose_periods(scene: Scene, column: Item) -> Built:
    """In "monthly sales by due date", the months are of that date."""
    own = scene.column(column.value)
    if own is None or own.kind != "date" or not scene.has("every"):
        return None
    scene.clocks = frozenset({own.field})
    return []


@join_periods.rule("column period")
def _date_part(scene: Scene, column: Item, period: Item) -> Built:
    if period.value == "decade" and column.said.lower() == "age":
        return [column, Item("bins", amount=10)]
    return _part_of_a_date(scene, period, column)


@join_periods.rule("period date|bound")
def _named_period(scene: Scene, period: Item, date: Item) -> Built:
    """As in "the year 2020"."""
    is_a_name = date.kind == "date" and not period.plural and not scene.has("by", "per", "each")
    return date if is_a_name else None


@join_periods.rule("period .is date|bound")
def _period_is(_: Scene, __: Item, date: Item) -> Built:
    return date if date.kind == "date" or date.value.is_time else None


def value_of(scene: Scene, noun: Item) -> Value:
    column = scene.column(noun.value)
    if column and column.kind == "date" and noun.said.lower().endswith(("date", "dates")):
        is_grouped = scene.has("most", "by", "per", "each") and not scene.has("ordinal", "sort")
        return Bucket(column.field, "day") if is_grouped and has_clock_times(column) else column.field
    value: Value = times.period_value(scene, noun.value, noun.hints) if noun.kind == "period" else noun.value
    return value


@rule("every")
def _every(_: Scene, every: Item) -> Built:
    return [Item("by"), Item("period", every.value, every.said)]


@rule("trend")
def _trend(scene: Scene, _: Item) -> Built:
    if scene.has("period", "every", "step", "running", "moving"):
        return []
    return [Item("by"), Item("period", times.trend_unit(scene))]


@rule("across column|period|things")
def _among_all(scene: Scene, _: Item, noun: Item) -> Built:
    """ "The best day across stores" takes all the stores together."""
    return [] if noun.plural and scene.has("most") else None


@rule("sort .of measure|column")
def _in_order_of(_: Scene, sort: Item, key: Item) -> Built:
    return [sort, Item("by"), key]


@rule("by|per|across .each", "for|in|of|from|to|on .each")
def _for_each(scene: Scene, marker: Item) -> Built:
    return Item("each", how=marker.kind)


@rule("by|per|each|across .distinct? column|period|things")
def _grouped(scene: Scene, marker: Item, noun: Item) -> Built:
    return Item("group", value_of(scene, noun), noun.said, noun.plural, how=marker.kind)


@rule("by measure")
def _keyed(scene: Scene, _: Item, measure: Item) -> Built:
    tally = scene.column(getattr(measure.value, "of", None)) if measure.how == "count" else None
    if tally is not None and tally.is_measure and not scene.has("most", "sort", "way", "rank"):
        # As in "churn by number of calls", where a column holds that number.
        return Item("group", tally.field, measure.said, how=AS_VALUES)
    return measure._replace(kind="key")


@rule("group .comma? and|comma|or .and? column|period|things")
def _also_grouped(scene: Scene, group: Item, _: Item, noun: Item) -> Built:
    is_an_amount = noun.kind == "column" and scene.is_number(noun.value) and not scene.is_number(group.value)
    if (
        is_an_amount
        and len(scene.schema.column(noun.value).sample if isinstance(noun.value, Field) else ()) > 25
    ):
        return None
    return [group, group._replace(value=value_of(scene, noun), said=noun.said)]


@rule("group period")
def _grouped_again(scene: Scene, group: Item, period: Item) -> Built:
    """As in "by year month"."""
    is_timely = times.is_timely(scene, group.value)
    return [group, group._replace(value=value_of(scene, period))] if is_timely else None


@rule("column|period|things .pivot")
def _as_columns(scene: Scene, noun: Item) -> Built:
    return Item("pivoted", value_of(scene, noun))


@rule("group .pivot")
def _grouped_as_columns(_: Scene, group: Item) -> Built:
    return Item("pivoted", group.value)
