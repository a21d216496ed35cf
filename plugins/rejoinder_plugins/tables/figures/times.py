"""Ties periods and dates to the columns that hold times."""

from __future__ import annotations

from datetime import date
from typing import Any

from rejoinder.meanings import Quantity
from rejoinder.selections import Bucket, Condition, Derived, Field, Junction, Test, Value
from rejoinder_plugins.calendar.periods import Period, resolve, shifted
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.measures import has_clock_times, is_calendar_part, main_time
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures.items import Bound, Scene, Span
from rejoinder_plugins.tables.query.parts import TIME_OPERATORS, fields_in

PARTS = {
    "year": "year", "weekday": "weekday", "hour": "hour", "month of year": "month",
    "quarter of year": "quarter", "day of month": "day",
}  # fmt: skip
MONTHS_SHOWN = 36
DAYS_SHOWN = 62


def span_of(period: Period, today: date) -> Span:
    """Its ends, as years or months where it is made of whole ones."""
    first, last = (day.isoformat() for day in resolve(period, today))
    if period.recurs:
        return Span(f"--{first[5:7]}", f"--{last[5:7]}")
    is_whole = period.kind in ("whole", "numbered", "latest")
    size = (
        10
        if not is_whole or period.unit in ("day", "week")
        else 4
        if period.unit in ("year", "decade")
        else 7
    )
    return Span(first[:size], last[:size])


def stepped_back(operand: Any, unit: str) -> Any:
    """The same stretch of time, one year, month or day earlier. It is None if that would not be as long."""
    if type(operand) is tuple:
        ends = tuple(stepped_back(end, unit) for end in operand)
        return ends if all(ends) else None
    if type(operand) is int:
        return operand - 1 if unit == "year" else None
    shortest = {"year": 4, "quarter": 7, "month": 7}.get(unit, 10)
    if not (isinstance(operand, str) and operand[:4].isdigit() and len(operand) >= shortest):
        return None
    return shifted(date.fromisoformat(f"{operand}-01-01"[:10]), unit, -1).isoformat()[: len(operand)]


def clock(scene: Scene, hints: frozenset[Field] = frozenset()) -> Column | None:
    """The column that a time is about: one that the words point to, or else the nearest table's own."""
    for wanted in (hints, scene.clocks, scene.hints):
        timely = [c for c in map(scene.column, sorted(wanted, key=str)) if c is not None and c.is_time]
        if timely:
            return min(timely, key=lambda c: scene.catalog.joins.distance(scene.home.name, c.field.table))
    if scene.last is not None and not scene.has("function", "things"):
        before = (
            scene.column(f) for part in (*scene.last.conditions, *scene.last.groups) for f in fields_in(part)
        )
        if (used := next((c for c in before if c is not None and c.is_time), None)) is not None:
            return used
    joins, home = scene.catalog.joins, scene.home.name
    near = [name for name in scene.schema.tables if joins.distance(home, name) <= 2]
    for name in sorted(near, key=lambda name: (joins.is_to_many(home, name), joins.distance(home, name))):
        if (column := main_time(scene.schema.tables[name])) is not None:
            return column
    return None


def period_value(scene: Scene, unit: str, hints: frozenset[Field] = frozenset()) -> Value:
    """What "by month" groups by."""
    column = clock(scene, hints)
    if unit == "hour":
        column = next((c for c in (column, *scene.home.columns.values()) if c and has_clock_times(c)), None)
    month = month_column(scene, column.field.table) if column and column.is_year else None
    if month is not None and unit in ("month", "month of year"):
        return month.field
    if column is None or (column.is_year and unit not in ("year", "decade")):
        raise Misfit(reason=f"I can find no column with the {unit} in it.")
    if unit == "week" and _is_weekly(column):
        return column.field
    if column.is_year and unit == "year" or (unit == "day" and not has_clock_times(column)):
        return column.field
    return Derived(PARTS[unit], (column.field,)) if unit in PARTS else Bucket(column.field, unit)


def _is_weekly(column: Column) -> bool:
    """Whether its dates are all the same day of the week, and so are the names of weeks already."""
    try:
        weekdays = {date.fromisoformat(cell).weekday() for cell in column.sample}
    except (TypeError, ValueError):
        return False
    return len(weekdays) == 1 and len(column.sample) > 5


def month_column(scene: Scene, table: str) -> Column | None:
    columns = scene.schema.tables[table].columns.values()
    return next((c for c in columns if "month" in c.words and is_calendar_part(c)), None)


def each_period(scene: Scene, unit: str) -> Value:
    """What tells one month from all others, where the year and the month have a column each."""
    value, year = period_value(scene, unit), clock(scene)
    if year is None or not year.is_year or unit != "month":
        return value
    return Derived("year and month", (year.field, value))


def trend_unit(scene: Scene) -> str:
    """The steps in which "over time" goes, so that there are some tens of them at most."""
    column = clock(scene)
    if column is None or column.is_year:
        return "year"
    days = sorted(str(cell)[:10] for cell in column.sample if str(cell)[:4].isdigit())
    if len({day[:4] for day in days}) > MONTHS_SHOWN // 12 + 1 or all(day.endswith("01-01") for day in days):
        return "year" if days else "month"
    return "day" if len(set(days)) <= DAYS_SHOWN and len({day[:7] for day in days}) <= 2 else "month"


def is_timely(scene: Scene, value: Value) -> bool:
    if isinstance(value, Bucket):
        return bool(value.unit)
    if isinstance(value, Derived):
        return value.function in (*PARTS.values(), "year and month")
    column = scene.column(value)
    return column is not None and (column.is_time or column is month_column(scene, column.field.table))


def as_axis(scene: Scene, group: Value) -> Value:
    """A group of times in the form whose steps are the calendar's, unless the data takes longer ones."""
    if isinstance(group, Derived) and group.function == "year":
        return Bucket(group.arguments[0], "year")
    column, year = scene.column(group), clock(scene)
    if column is not None and not column.is_time and year is not None and year.is_year:
        return Derived("year and month", (year.field, group))
    if column is not None and column.is_year and any(year + 1 in column.sample for year in column.sample):
        return Bucket(column.field, "year")
    return group


def clock_test(scene: Scene, bound: Bound) -> Condition | None:
    """ "After 9pm" takes in 21:00, and "from 2pm to 4pm" leaves out 16:00."""
    hours = [said.number for said in bound.operands if isinstance(said, Quantity)]
    columns = [c for c in scene.home.columns.values() if has_clock_times(c) or _holds_hours(c)]
    if not columns:
        return None
    column = min(columns, key=lambda c: (not _holds_hours(c), c is not clock(scene)))
    if column.reader != "as_time_of_day" and any(hour != int(hour) for hour in hours):
        return None
    value: Value = Derived("hour", (column.field,)) if column.kind == "date" else column.field
    first, last = (int(hour) if hour == int(hour) else hour for hour in (hours[0], hours[-1]))
    if bound.operator in ("between", "="):
        ends = Test(value, ">=", first), Test(value, "<", last + (first == last))
        return Junction("and", ends, bound.negated)
    return Test(value, ">=" if bound.operator in ("after", "since", ">", ">=") else "<", first, bound.negated)


def _holds_hours(column: Column) -> bool:
    return column.words[-1] == "hour" and is_calendar_part(column)


def time_test(scene: Scene, column: Column, bound: Bound) -> Condition | None:
    spans = [span for span in bound.operands if isinstance(span, Span)]
    operator = TIME_OPERATORS.get(bound.operator, bound.operator)
    if bound.quality is not None and bound.quality.concept in ("early", "old"):
        operator = operator.replace(">", "<")
    first, last = spans[0].first, spans[-1].last
    if column.is_year:
        return _year_test(scene, column, operator, first, last, bound.negated)
    if first.startswith("--") and (test := _year_test(scene, column, operator, first, last, bound.negated)):
        return test
    if column.kind != "date" or first.startswith("--") != last.startswith("--"):
        return None
    if operator in ("=", "!=", "between"):
        negated = bound.negated != (operator == "!=")
        if first == last:
            return Test(column.field, "=", first, negated)
        return Test(column.field, "between", (first, last), negated) if first < last else None
    return Test(column.field, operator, last if operator in (">", "<=") else first, bound.negated)


def _year_test(
    scene: Scene, column: Column, operator: str, first: str, last: str, negated: bool
) -> Condition | None:
    if first.isdigit() and last.isdigit():
        if operator in ("=", "between") and first != last:
            return Test(column.field, "between", (int(first), int(last)), negated) if first < last else None
        return Test(
            column.field,
            operator.replace("between", "="),
            int(last if operator in (">", "<=") else first),
            negated,
        )
    # The month may have a column of its own.
    month = month_column(scene, column.field.table)
    if (
        month is None
        or operator not in ("=", "between")
        or first[:-3] != last[:-3]
        or len(first) > len("YYYY-MM")
    ):
        return None
    ends = int(first[-2:]), int(last[-2:])
    months = Test(month.field, "=", ends[0]) if first == last else Test(month.field, "between", ends)
    if first.startswith("--"):
        return Test(months.value, months.operator, months.operand, negated)
    return Junction("and", (Test(column.field, "=", int(first[:4])), months), negated)
