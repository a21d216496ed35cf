"""Meanings whose words have been tied to a schema. They describe a set, and hold no rows and no SQL."""

from __future__ import annotations

from typing import Any, TypeAlias

from rejoinder.records import record


@record
class Field:
    """An attribute of the things in `table`, or with no `column`, the things themselves."""

    table: str
    column: str = ""


@record
class Summary:
    """A measure, whose grain is the table of `of`. It takes in only the rows for which `where` holds.

    `function` is count, sum, average, median, minimum, maximum, or:
      deviation, variance  of a sample
      percentile           interpolated, with `argument` from 0 to 100
      correlation          Pearson's, with the value in `argument`
      streak               the longest run, in the order of `of`, of rows for which `where` holds
    """

    function: str
    of: Value
    distinct: bool = False
    where: tuple[Condition, ...] = ()
    argument: Any = None


@record
class Derived:
    """`function` is one of + - * /; year, half, quarter, month, week, day, weekday, hour, length or absolute
    of one argument; days, hours, minutes or whole years from one time to another; or lookup, which follows a
    reference to the one column that a selection gives.

    An argument is a value, a number, an ISO date, or a selection that gives one number.
    """

    function: str
    arguments: tuple[Any, ...]


@record
class Share:
    """The percentage of the things, or of the sum of `of`, for which `conditions` hold."""

    of: Field
    conditions: tuple[Condition, ...] = ()
    distinct: bool = False
    """It is of the different values of `of`, as of the orders in a table of their lines."""


@record
class Bucket:
    """The stretch of the calendar, or with `width` the band of numbers, that a value falls in.

    `unit` is decade (1990), year (1994), half (1994-H1), quarter (1994-Q2), month (1994-05), week (1994-W21,
    by ISO 8601) or day (1994-05-23). A band is given by its lower end.
    """

    of: Value
    unit: str = ""
    width: float = 0


@record
class Window:
    """A value worked out from those of other rows, or groups, that agree on `within`.

    `function` is one of:
      running, moving                  the total so far; the average over the last `span` steps
      previous, next, change, growth   against `span` steps away; growth is a percentage
      share                            its percentage of their sum
      rank, rank from lowest           1 for the first, with equal ranks for ties
      any function of a summary        that summary of them all

    Steps go `along` the calendar for a bucket, and from row to row for any other value.
    """

    function: str
    of: Value
    within: tuple[Value, ...] = ()
    along: tuple[Value, ...] = ()
    span: int = 1


@record
class Output:
    """The column of a selection's `source` that holds `value`."""

    value: Value


@record
class Profile:
    """A report with a row for each column of `of`. `aspect` is missing or summary."""

    aspect: str
    of: Field


@record
class Test:
    """`operator` is one of = != < <= > >= between, in, contains, starts, ends, missing.

    `operand` is a constant, a tuple of constants, a value of the same thing, or a selection.
    """

    value: Value
    operator: str
    operand: Any = None
    negated: bool = False


@record
class Junction:
    """`connective` is and or or."""

    connective: str
    conditions: tuple[Condition, ...]
    negated: bool = False


@record
class Link:
    """`source` refers to `target`, so that many of the first may share one of the second."""

    source: Field
    target: Field


@record
class Rank:
    value: Value
    descending: bool = False
    within: tuple[Value, ...] = ()
    """As a selection's `best`, it ranks each such group apart, and the limit is for each."""


@record
class Selection:
    """Its parts apply in this order: conditions on rows, summaries, conditions on those, windows, conditions
    on those, `best`, and the limit. A step along an axis may reach rows that a condition on it leaves out.
    """

    subject: Field
    outputs: tuple[Value, ...] = ()
    conditions: tuple[Condition, ...] = ()
    links: tuple[Link, ...] = ()
    groups: tuple[Value, ...] = ()
    best: Rank | None = None
    """Keeps those that rank first, with all that tie; or with `limit`, that many."""
    order: tuple[Rank, ...] = ()
    limit: int | None = None
    offset: int = 0
    distinct: bool = False
    overall: tuple[Summary, ...] = ()
    """Summaries of the result itself: how many rows it has, or the average of a count."""
    whether: bool = False
    """Asks only whether the set has a member."""
    source: Selection | None = None
    """It is about that result, and not the table: its values are of `Output`s, and it counts its rows."""
    across: Value | None = None
    """The group whose values are shown as columns."""
    versus: str = ""
    """It compares two figures: vs, or > or < where it asks whether the first is so to the second."""
    sides: tuple[str, ...] = ()
    """With `whether`, the words for its last comparison and for the opposite one: "more" or "less"."""


Value: TypeAlias = Field | Summary | Derived | Share | Bucket | Window | Output | Profile
Condition: TypeAlias = Test | Junction
