"""How a table's numbers behave, and which of its columns is its clock."""

from __future__ import annotations

import re
import tomllib
from operator import itemgetter
from pathlib import Path
from typing import Any, Literal

from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.schema import Table
from rejoinder_plugins.tables.cells import WEEKDAYS
from rejoinder_plugins.tables.general_words import root, singular

Nature = Literal["flow", "level", "stock", "unknown"]

_WORDS = {
    name: frozenset(text.split())
    for name, text in tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")).items()
}
_TAKINGS = ("revenue", "sale", "total", "amount", "turnover", "spend", "value")
_OF_PEOPLE = frozenset({"age", "gender", "sex", "employee"})
_SIDE_DATES = _WORDS["side_dates"]
_CLOCK = re.compile(r"(^|[ T])\d\d?:\d\d")
_MIDNIGHT = re.compile(r"[ T]00:00(:00(\.0+)?)?(Z| ?UTC|\+00(:?00)?)?$")
_DONE = ("sold", "built", "paid", "born", "sent", "made")
_PARTS = {"month": 12, "day": 31, "hour": 24, "minute": 59, "quarter": 4, "week": 53, "weekday": 7}
_WEEKDAYS = frozenset(day[:3].lower() for day in WEEKDAYS)
FEWEST_OF_PROSE, WORDS_OF_PROSE = 20, 6
MOST_CATEGORIES = 25
ROWS_OF_A_LOG = 100
"""A table as long as this is asked for totals, where a shorter one is asked about its rows."""


def nature(column: Column, table: Table) -> Nature:
    words = column.words
    if words[0] in ("total", "extended", "line") and words[-1] in ("price", "charge", "fare", "wage"):
        return "flow"
    if column.unit == "percent" and "percent" not in words[1:-1] and words[0] not in _WORDS["flow"]:
        return "level"
    if not _WORDS["personal"].isdisjoint(words):
        of_people = any(not _OF_PEOPLE.isdisjoint(other.words[-1:]) for other in table.columns.values())
        return "level" if of_people and "gross" not in words else "flow"
    if not _WORDS["level"].isdisjoint(words) and (words[-1] not in _WORDS["flow"] or "per" in words):
        return "level"
    if not _WORDS["stock"].isdisjoint(words):
        return "stock"
    return "flow" if not _WORDS["flow"].isdisjoint(words) or _is_a_tally(column) else "unknown"


def _is_a_tally(column: Column) -> bool:
    """Whole numbers of something, such as "people affected". Few values, as of bedrooms, describe a row."""
    said = re.findall("[a-z]+", column.label.lower())
    is_plural = any(word == "people" or singular(word) != word for word in said)
    are_whole = all(type(cell) is int and cell >= 0 for cell in column.sample)
    return is_plural and are_whole and len(column.sample) > MOST_CATEGORIES and not column.unit


def adds_up(word: str) -> bool:
    """Whether a word means a total, whatever column it stands for: a payroll is the sum of salaries."""
    return word in _WORDS["totals"]


def default_summary(column: Column, table: Table) -> str:
    """What "X by region" means. Where the name does not tell, whole numbers from nought are tallies."""
    if (kind := nature(column, table)) != "unknown":
        return "average" if kind == "level" else "sum"
    is_a_tally = column.low == 0 and all(number == int(number) for number in column.sample)
    return "sum" if is_a_tally or column.label.endswith("s") or not column.words[-1].isalpha() else "average"


def main_measure(table: Table) -> Column | None:
    """What "the biggest" of a table's rows is measured by, if one column stands out."""
    measures = [column for column in table.columns.values() if is_an_amount(column)]
    if (tally := own_tally(table)) is not None:
        return tally
    for column in measures:
        if column.words[:-1] == table.words[-1:] and column.words[-1] in _TAKINGS:
            return column
    for word in _TAKINGS:
        found = [c for c in measures if _is_about(c, word) and nature(c, table) != "level"]
        found = [c for c in found if c.words == (word,)] or found
        if len(found) == 1:
            return found[0]
    return measures[0] if len(measures) == 1 and measures[0].words != ("age",) else None


def own_tally(table: Table) -> Column | None:
    """A table of births with a column of births has a row for each day, and not for each birth."""
    named = (c for c in table.columns.values() if c.words == table.words[-1:] and c.is_measure)
    return next((column for column in named if _is_a_tally(column)), None)


def _is_about(column: Column, word: str) -> bool:
    """A "total price" is a total of money, and a "total of requests" is not."""
    own = [w for w in column.words if w != "total" and w.isalpha()]
    if word == "value" and len(own) > 2 and _WORDS["money"].isdisjoint(set(own) - {word}):
        # A "daily index value" is no worth.
        return False
    return word in column.words and (word != "total" or not own or not _WORDS["money"].isdisjoint(own))


def main_time(table: Table) -> Column | None:
    """The column that "in March" and "by month" go by, where the question names none."""
    times = [column for column in table.columns.values() if column.is_time]
    return min(
        times,
        key=lambda c: (not _SIDE_DATES.isdisjoint(c.words), c.kind != "date", c.has_gaps),
        default=None,
    )


def has_clock_times(column: Column) -> bool:
    if column.reader == "as_time_of_day":
        return True
    cells = [cell for cell in column.sample if isinstance(cell, str) and _CLOCK.search(cell)]
    return 2 * len(cells) > len(column.sample) and not all(map(_MIDNIGHT.search, cells))


def is_yes_or_no(column: Column) -> bool:
    return bool(answers(column, True))


def answers(column: Column, yes: bool) -> tuple[Any, ...]:
    """How a column writes yes, or no. It may have a third answer too, such as "not applicable"."""
    if column.truth:
        return column.truth if yes else tuple(sorted(column.sample - set(column.truth), key=str))
    if column.is_measure:
        return (int(yes),) * (column.sample == {0, 1})
    written = {str(cell).lower(): cell for cell in column.sample} if len(column.sample) <= 4 else {}
    return (written["yes" if yes else "no"],) if {"yes", "no"} <= written.keys() else ()


def is_calendar_part(column: Column) -> bool:
    """Whether its numbers name months, days or hours, and measure nothing."""
    said = column.label.lower().removesuffix(" of day").split()
    named = said[:1] if len(said) == 2 and (said[1].endswith("ed") or said[1] in _DONE) else said[-1:]
    highest = _PARTS.get("".join(named), 0)
    return column.kind == "number" and bool(highest and column.high) and column.high <= highest


def is_prose(column: Column) -> bool:
    """Whether its cells are sentences or links, in which any everyday word may turn up."""
    lengths = sorted(cell.count(" ") + cell.count("/") for cell in column.sample if isinstance(cell, str))
    return len(lengths) >= FEWEST_OF_PROSE and lengths[len(lengths) // 2] >= WORDS_OF_PROSE


def names_weekdays(column: Column, table: Table) -> bool:
    """Whether it is called "day" and holds weekdays, beside a column of the days themselves."""
    time = main_time(table) if column.words == ("day",) and column.kind == "text" else None
    return time is not None and {str(cell)[:3].lower() for cell in column.sample} <= _WEEKDAYS


def is_an_amount(column: Column) -> bool:
    is_a_time = column.is_year or column.reader == "as_time_of_day" or is_calendar_part(column)
    return column.is_measure and not is_a_time and not is_a_label(column)


def is_a_label(column: Column) -> bool:
    words = column.words
    is_singular = len(words) < 3 and (column.label[-1] != "s" or words[-1][-1] == "s")
    is_counted = len(words) > 1 and any(words[0] in _WORDS[kind] for kind in ("flow", "level", "stock"))
    is_named_so = is_singular and words[-1] in _WORDS["labels"] and not (column.unit or is_counted)
    return is_named_so and all(type(cell) is int for cell in column.sample)


def is_an_ill(named: Column | Table) -> bool:
    """Whether more of it is worse."""
    return not _WORDS["ills"].isdisjoint((*named.words, *map(root, named.words)))


def names_each_row(column: Column, table: Table) -> bool:
    """Whether it is a name for each row, though two rows may happen to share one."""
    is_a_name = column.kind == "text" and not column.is_code
    is_nearly_so = is_a_name and len(column.sample) > 0.93 * table.rows_seen
    return (column.unique and not column.has_gaps) or is_nearly_so


def is_category(column: Column) -> bool:
    """Whether its values are few enough, or are not numbers, so that one can group by it."""
    return not is_an_amount(column) or len(column.sample) <= MOST_CATEGORIES


def entity_of(table: Table) -> Column | None:
    """What a table is named for, where it has a row for each of them at each time."""
    time, name = main_time(table), table.columns[table.naming[0]]
    is_a_name = name.words in (("symbol",), ("ticker",), ("name",), ("code",), table.words[-1:])
    if not is_a_name or time is None or name.kind != "text" or 5 * len(name.sample) > len(table.sample):
        return None
    pair = itemgetter(*(list(table.columns).index(column.field.column) for column in (time, name)))
    return name if len(set(map(pair, table.sample))) == len(table.sample) else None


def is_series(table: Table, time: Column) -> bool:
    """Whether a row is one time, or one time for one thing, as in a log of the weather or of prices."""
    columns = list(table.columns.values())
    place = columns.index(time)
    few = [n for n, c in enumerate(columns) if c.kind == "text" and 2 * len(c.sample) <= len(table.sample)]
    return time.unique or any(
        len({(row[place], row[other]) for row in table.sample}) == len(table.sample)
        and 2 * len(table.sample) > len(time.sample) * len(columns[other].sample)
        for other in few
    )
