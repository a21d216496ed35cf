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
    """`function` is count, sum, average, minimum or maximum."""

    function: str
    of: Value
    distinct: bool = False


@record
class Derived:
    """`function` is one of + - * /; year, month, day, weekday, length or absolute of one argument; days from
    one date to another; or lookup, which follows a reference to the one column that a selection gives.

    An argument is a value, a number, or a selection that gives one number.
    """

    function: str
    arguments: tuple[Any, ...]


@record
class Share:
    """The percentage of the things, or of the sum of `of`, for which `conditions` hold."""

    of: Field
    conditions: tuple[Condition, ...] = ()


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


@record
class Selection:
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


Value: TypeAlias = Field | Summary | Derived | Share
Condition: TypeAlias = Test | Junction
