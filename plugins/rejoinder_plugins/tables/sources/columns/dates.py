"""Columns of dates, however they are spelt or counted."""

from __future__ import annotations

import re
from collections.abc import Sequence

from rejoinder_plugins.tables.cells import as_date, as_period
from rejoinder_plugins.tables.cells.dates import LAST_YEAR_OF_TWO_DIGITS, counting_of, from_count, read_date
from rejoinder_plugins.tables.cells.numbers import PLAIN
from rejoinder_plugins.tables.sources.columns.census import Census, is_placeholder
from rejoinder_plugins.tables.sources.columns.headers import Header
from rejoinder_plugins.tables.sources.columns.strays import remark_on
from rejoinder_plugins.tables.sources.columns.typed import NO_VALUE, Typed
from rejoinder_plugins.tables.sources.grid import excerpt

_COUNTINGS = {
    "serial": "a spreadsheet's serial dates",
    "julian": "Julian days",
    "epoch": "Unix times, in UTC",
    "compact": "dates, with the year first",
}
_DATE_HEADER = re.compile(r"(?i:ed[ _](on|at)$|^(when|created|updated|modified)$)")
_MONTH_AND_FIGURES = re.compile(r"[A-Za-z]{3,9}\.?[-/_ ]?\d\d")
_MOST_PERIODS = 5000
_RECENT = ("2005", "2036")
_MOST_YEARS_UNDER_ANY_NAME = {"serial": 4, "epoch": 12, "compact": 30}


def as_dates(census: Census, header: Header, siblings: Sequence[Census]) -> Typed | None:
    written = census.count("iso", "date")
    counting = _counting(census, header, is_among_dates=bool(written))
    if not census.is_mostly("iso", "date", *["plain"] * bool(counting)):
        return None
    order, notices = census.orders.settled(), []
    orders_in_table = {sibling.date_order for sibling in siblings} - {None}
    if order is None and census.orders.fits and census.orders.differing and len(orders_in_table) == 1:
        order = next(iter(orders_in_table))
        notices.append(
            f"I read {header.quoted} with the {'month' if order else 'day'} first, like the other dates."
        )
    if order is None and (doubt := _doubt(census, header)):
        return Typed("text", doubt=doubt, reader="" if census.orders.fits else "text")
    if counting:
        notices.append(f"I read the numbers in {header.quoted} as {_COUNTINGS[counting]}.")
    if short := census.examples.get("short year"):
        notices.append(
            f"I read two-digit years in {header.quoted}, as in {excerpt(short)}, as "
            f"{LAST_YEAR_OF_TWO_DIGITS - 99} to {LAST_YEAR_OF_TWO_DIGITS}."
        )
    strays = {**census.strays, **dict.fromkeys(() if counting else census.plain, 1)}
    typed = Typed(
        "date",
        missing=NO_VALUE,
        notice=" ".join(notices),
        reader="as_date" if written + census.kinds["plain"] * bool(counting) < census.kinds.total() else "",
        remark=remark_on(strays, header.quoted, "date", as_date),
    )
    if not counting and not census.kinds["date"]:
        return typed
    if (
        not (counting or census.kinds["iso"])
        and len(census.date_spellings) == 1
        and 0 not in census.date_spellings
    ):
        return typed._replace(reader="as_date")

    def convert(text: str) -> str | None:
        if date := read_date(text):
            return date.month_first if order else date.day_first
        return (counting and PLAIN.fullmatch(text) and from_count(float(text))) or text

    return typed._replace(
        convert=convert, in_place="as_counted_date" if counting else "as_date" if order else "day_first"
    )


def as_periods(census: Census, header: Header) -> Typed | None:
    """Months or quarters. They are shown as they are written, and compared by their first days."""
    if not census.texts or census.count("plain", "number", "iso", "date") or header.ends_in("code"):
        return None
    if len(census.texts) > _MOST_PERIODS:
        return None
    cells = [cell for cell in census.texts if not is_placeholder(cell)]
    if not cells or not all(map(as_period, cells)) or all(map(_is_a_season, cells)):
        return None
    if all(map(as_date, cells)):
        return None
    example = min(filter(_MONTH_AND_FIGURES.fullmatch, cells), default="")
    if example and not header.ends_in("period") and not _are_years(cells):
        return None
    notice = (
        example
        and f"I read {excerpt(example)} in {header.quoted} as a month of {(as_period(example) or '')[:4]}."
    )
    strays = {cell: count for cell, count in census.texts.items() if is_placeholder(cell)}
    remark = remark_on(strays, header.quoted, "date", as_period)
    return Typed("text", missing=NO_VALUE, reader="as_period", notice=notice, remark=remark)


def _are_years(cells: Sequence[str]) -> bool:
    """Whether the figures in "Nov-23" and "Dec-23" are years, which many months share, and not days."""
    figures = {cell[-2:] for cell in cells}
    return max(figures) > "31" or len(cells) >= 2 * len(figures)


def _is_a_season(cell: str) -> bool:
    """As "2010-11" is."""
    years = re.fullmatch(r"(\d{4})[-/](\d\d)", cell)
    return years is not None and (int(years[1]) + 1) % 100 == int(years[2])


def _counting(census: Census, header: Header, is_among_dates: bool) -> str:
    """How the column's plain numbers stand for dates, if they do."""
    if not census.plain or census.low <= 1:
        return ""
    numbers = sorted({census.low, census.high, *map(float, census.plain)})
    countings = set(map(counting_of, numbers))
    if len(countings) > 1 or not (counting := countings.pop()):
        return ""
    if is_among_dates or header.has("date") or _DATE_HEADER.search(header.name):
        return counting
    if counting == "julian":
        return ""
    is_dated = header.ends_in("dated") or header.words[-1].endswith("ed")
    is_plural = header.words[-1].endswith("s") and not is_dated
    if header.has("amount") or header.has("label") or header.ends_in("code") or is_plural:
        return ""
    first, last = (str(from_count(number))[:4] for number in (numbers[0], numbers[-1]))
    are_round = counting == "serial" and all(number % 10 == 0 for number in numbers)
    if are_round or first < _RECENT[0] or last > _RECENT[1]:
        return counting if header.ends_in("dated") and counting != "serial" else ""
    if is_dated:
        return counting if len(numbers) > 1 or counting != "serial" else ""
    is_numbering = numbers[-1] - numbers[0] + 1 in (len(numbers), census.kinds["plain"])
    is_close = int(last) - int(first) <= _MOST_YEARS_UNDER_ANY_NAME[counting]
    return counting if len(numbers) > 2 and is_close and not is_numbering else ""


def _doubt(census: Census, header: Header) -> str:
    orders, remedy = census.orders, "Save the dates as year-month-day."
    if not orders.fits:
        examples = " and ".join(map(excerpt, orders.only.values()))
        return (
            f"{header.quoted} mixes dates with the day first and the month first, as in {examples}. {remedy}"
        )
    if orders.differing:
        return (
            f"The dates in {header.quoted} are ambiguous: {excerpt(orders.differing)} may have the day or "
            f"the month first. {remedy}"
        )
    return ""
