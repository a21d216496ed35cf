"""Works out what a column holds from all of its cells."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from rejoinder_plugins.tables.sources.dates import (
    LAST_YEAR_OF_TWO_DIGITS,
    SERIAL_DAYS,
    are_all_iso,
    from_serial,
    read_date,
)
from rejoinder_plugins.tables.sources.grid import excerpt
from rejoinder_plugins.tables.sources.numbers import PLAIN, read_number

MISSING = frozenset(["", "NA", "N/A", "n/a", "#N/A", "<NA>", "NULL", "null", "NaN", "nan", "NaT", "\\N"])
_ERRORS = frozenset([
    "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#NV", "#WERT!", "inf", "-inf", "Inf", "-Inf",
    "Infinity", "-Infinity",
])  # fmt: skip
NO_VALUE = MISSING | _ERRORS | {
    "-", "--", "---", "–", "—", "?", ".", "..", "...", "na", "n.a.", "N.A.", "N/a", "n.d.", "None", "none",
    "Null", "nil",
}  # fmt: skip
"""Among numbers or dates these mean that there is none. Among words they may be meant."""

_LABEL_HEADER = re.compile(r"phone|\b(tel|fax|mobile|version)\b", re.IGNORECASE)
_DATE_WORDS = "date|datum|fecha|dob|born|birthday|birthdate|deadline|expiry|timestamp"
_DATE_HEADER = re.compile(
    rf"(?i:(\b|_)({_DATE_WORDS})(\b|_)|ed[ _](on|at)$|^(when|created|updated|modified)$)|[a-z]Date\b"
)
_THREE_DECIMALS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")
_FEW = 3


class Typed(NamedTuple):
    """How to store a column."""

    kind: str
    convert: Callable[[str], Any] | None = None
    missing: frozenset[str] = MISSING
    unit: str = ""
    notice: str = ""
    doubt: str = ""


@dataclass
class _TwoWays:
    """Tracks which of two conventions fit every cell so far."""

    fits: set[int] = field(default_factory=lambda: {0, 1})
    differing: str = ""
    """A cell that the two read differently."""
    only: dict[int, str] = field(default_factory=dict)
    """A cell that only this one reads."""

    def see(self, text: str, readings: Sequence[object]) -> None:
        if readings[0] is None or readings[1] is None:
            way = int(readings[0] is None)
            self.fits &= {way}
            self.only.setdefault(way, text)
        elif readings[0] != readings[1]:
            self.differing = self.differing or text

    def settled(self) -> int | None:
        return next(iter(self.fits)) if len(self.fits) == 1 else None


class Column:
    def __init__(self) -> None:
        self._marks, self._orders = _TwoWays(), _TwoWays()
        self._numbers = self._dates = 0
        self._words: list[str] = []
        self._errors: set[str] = set()
        self._units: set[str] = set()
        self._all_plain = self._all_serial = self._all_iso = self._all_codes = True
        self._short_year = ""
        self.is_empty = True

    def see(self, cells: Sequence[str]) -> None:
        if len(self._words) > _FEW and not self._all_codes:
            return
        distinct = dict.fromkeys(cells)
        self.is_empty = self.is_empty and not any(distinct)
        for blank in [blank for blank in NO_VALUE if blank in distinct]:
            del distinct[blank]
            self._errors |= _ERRORS & {blank}
        values = list(distinct)
        self._all_codes = self._all_codes and all(len(v) == 2 and v.isalpha() and v.isupper() for v in values)
        if len(self._words) > _FEW:
            return
        if all(map(PLAIN.fullmatch, values)):
            self._numbers += len(values)
            if self._all_serial:
                self._all_serial = all(int(float(value)) in SERIAL_DAYS for value in values)
            for value in values if 1 in self._marks.fits else ():
                if "." in value:
                    self._marks.see(value, (0, 1 if _THREE_DECIMALS.fullmatch(value) else None))
            return
        self._all_plain = self._all_serial = False
        if are_all_iso(values):
            self._dates += len(values)
            return
        self._all_iso = False
        for value in values:
            if date := read_date(value):
                self._dates += 1
                self._orders.see(value, date)
                self._short_year = value if date.short_year else self._short_year
            elif number := read_number(value):
                self._numbers += 1
                self._marks.see(value, number)
                self._units.add(number.unit)
            else:
                self._words.append(value)
                if len(self._words) > _FEW:
                    return

    @property
    def decimal_mark(self) -> int | None:
        """0 if its numbers can only have decimal points, 1 if only decimal commas."""
        return None if self._words or self._dates else self._marks.settled()

    @property
    def date_order(self) -> int | None:
        """0 if its dates can only have the day first, 1 if only the month."""
        return None if self._words or self._numbers else self._orders.settled()

    def typed(self, name: str, siblings: Sequence[Column], separator: str) -> Typed:
        """Where its own cells leave a choice, the other columns of the table may settle it."""
        if self._numbers and not (self._dates or self._words or _LABEL_HEADER.search(name)):
            return self._as_numbers(name, {c.decimal_mark for c in siblings} - {None}, separator)
        if self._dates and not (self._numbers or self._words):
            return self._as_dates(name, {c.date_order for c in siblings} - {None})
        odd = [word for word in self._words if not word.isdigit()]
        if odd and len(self._words) <= _FEW and max(self._numbers, self._dates) >= 3 * len(odd):
            kind = "a number" if self._numbers > self._dates else "a date"
            notice = f'{excerpt(odd[0])} in "{name}" is not {kind}, so that column is kept as written.'
            return Typed("text", notice=notice, doubt=self._date_doubt(name))
        # Among two-letter codes, NA is Namibia or North America.
        is_codes = self._all_codes and bool(self._words)
        return Typed("text", missing=MISSING - {"NA"} if is_codes else MISSING)

    def _as_numbers(self, name: str, marks_in_table: set[int | None], separator: str) -> Typed:
        marks, units = self._marks, sorted(self._units - {""})
        if len(units) > 1:
            return Typed("text", doubt=f'"{name}" mixes {" and ".join(units)}, which I cannot compare.')
        if not marks.fits:
            examples = " and ".join(map(excerpt, marks.only.values()))
            return Typed("text", doubt=f'"{name}" mixes decimal points and commas, as in {examples}.')
        if self._all_serial and _DATE_HEADER.search(name):
            notice = f'I read the numbers in "{name}" as a spreadsheet\'s serial dates.'
            return Typed("date", lambda text: from_serial(float(text)), NO_VALUE, notice=notice)
        mark, notice = marks.settled(), ""
        if mark == 1 and separator != ";":
            if 0 in marks_in_table:
                return Typed("text")
            notice = f'I read the comma in "{name}" as a decimal comma, as in {excerpt(marks.only[1])}.'
        if mark is None and marks.differing:
            if len(marks_in_table) == 1 and (separator or not self._all_plain):
                mark = next(iter(marks_in_table))
            elif separator == ";" or 1 in marks_in_table:
                doubt = (
                    f'In "{name}", {excerpt(marks.differing)} may have decimals or thousands, and nothing '
                    "in the file says which. Save it with decimal points and no thousands separators."
                )
                return Typed("text", doubt=doubt)
        if self._errors:
            notice = f'I read {excerpt(min(self._errors))} in "{name}" as a missing value.'
        way = mark or 0

        def convert(text: str) -> Any:
            number = read_number(text)
            return number[way] if number else None

        return Typed(
            "numeric", float if self._all_plain and not way else convert, NO_VALUE, "".join(units), notice
        )

    def _as_dates(self, name: str, orders_in_table: set[int | None]) -> Typed:
        order, notice = self._orders.settled(), ""
        if order is None and self._orders.fits and self._orders.differing and len(orders_in_table) == 1:
            order = next(iter(orders_in_table))
            notice = f'I read "{name}" with the {"month" if order else "day"} first, like the other dates.'
        if order is None and (doubt := self._date_doubt(name)):
            return Typed("text", doubt=doubt)
        if self._short_year:
            notice += (
                f' I read two-digit years in "{name}", as in {excerpt(self._short_year)}, as '
                f"{LAST_YEAR_OF_TWO_DIGITS - 99} to {LAST_YEAR_OF_TWO_DIGITS}."
            )
        way = order or 0

        def convert(text: str) -> Any:
            date = read_date(text)
            return date[way] if date else None

        return Typed("date", None if self._all_iso else convert, NO_VALUE, notice=notice.strip())

    def _date_doubt(self, name: str) -> str:
        orders, remedy = self._orders, "Save the dates as year-month-day."
        if not orders.fits:
            examples = " and ".join(map(excerpt, orders.only.values()))
            return f'"{name}" mixes dates with the day first and the month first, as in {examples}. {remedy}'
        if orders.differing and orders.settled() is None:
            return (
                f'The dates in "{name}" are ambiguous: {excerpt(orders.differing)} may have the day or the '
                f"month first. {remedy}"
            )
        return ""
