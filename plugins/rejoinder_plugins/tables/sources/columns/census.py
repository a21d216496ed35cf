"""Counts the kinds of cell in a column."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import filterfalse, islice

from rejoinder_plugins.tables.cells.dates import are_all_iso, read_date
from rejoinder_plugins.tables.cells.numbers import PLAIN, Number, are_all_plain, read_number
from rejoinder_plugins.tables.cells.quantities import half_day_hours, sixtieths, terms
from rejoinder_plugins.tables.sources.columns.headers import WORDS
from rejoinder_plugins.tables.sources.columns.typed import ERRORS, NO_VALUE
from rejoinder_plugins.tables.sources.figures import Figures

MOST_SPELLINGS = 50_000
"""A column with more different texts than this holds names or remarks, and nobody groups by it."""
MOST_STRAYS = 200
STRAY_SHARE = 0.3
EXAMPLES = 200
_FEW, _LEAST_REPEATS = 5, 3
_THREE_DECIMALS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")
_NOT_LETTERS = re.compile(r"[\W_]+")


def is_placeholder(cell: str) -> bool:
    return len(cell) < 20 and _NOT_LETTERS.sub("", cell.lower()) in WORDS["placeholder"]


@dataclass
class TwoWays:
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


class Census:
    def __init__(self) -> None:
        self.is_empty = True
        self.kinds: Counter[str] = Counter()
        """How many cells are a plain number, another number, an ISO or other date, a clock, or a stray."""
        self.marks, self.orders = TwoWays(), TwoWays()
        self.examples: dict[str, str] = {}
        """A cell for each trait that was seen."""
        self.signs: set[str] = set()
        self.suffixes: Counter[str] = Counter()
        self.date_spellings: set[int] = set()
        self.strays: Counter[str] = Counter()
        self.texts: Counter[str] = Counter()
        """Every cell that is not a number or a date, while they are few enough."""
        self.plain: set[str] = set()
        """Some of the plain numbers."""
        self.low, self.high = float("inf"), float("-inf")
        """Of the plain numbers."""
        self.is_prose = False
        self._days: set[str] = set()
        self._spelt: set[str] = set()
        """Some of the numbers that are not plain."""

    def see(self, cells: Iterable[str], counts: Iterable[int] | None = None) -> None:
        """`counts` goes with cells that are all different, and says how often each occurs."""
        if self.is_prose and len(self.texts) > MOST_SPELLINGS:
            return
        if isinstance(cells, Figures):
            some = cells.some(EXAMPLES * (self.kinds.total() < EXAMPLES))
            cells, counts = some, [len(cells) - len(some) + 1, *[1] * (len(some) - 1)]
        elif self.is_prose and counts is None:
            self.texts.update(cells)
            for blank in filter(self.texts.__contains__, NO_VALUE):
                del self.texts[blank]
            return
        tally = Counter(cells) if counts is None else Counter(dict(zip(cells, counts, strict=True)))
        self.is_empty = self.is_empty and not any(tally)
        for blank in [blank for blank in NO_VALUE if blank in tally]:
            del tally[blank]
            if blank in ERRORS:
                self.examples["error"] = min(blank, self.examples.get("error", blank))
        if self.is_prose:
            self.texts.update(tally)
        elif are_all_plain(values := list(tally)):
            self._see_plain(values, tally.total())
        elif are_all_iso(new := list(filterfalse(self._days.__contains__, values))):
            self._days.update(new[: MOST_SPELLINGS - len(self._days)])
            self.kinds["iso"] += tally.total()
        else:
            plain = list(filter(PLAIN.fullmatch, values))
            self._see_plain(plain, sum(map(tally.__getitem__, plain)))
            self._see_others(list(filterfalse(PLAIN.fullmatch, values)), tally)

    def count(self, *kinds: str) -> int:
        return sum(self.kinds[kind] for kind in kinds)

    def is_mostly(self, *kinds: str) -> bool:
        """Words such as "tbc" stand for a figure, and so do not count against these kinds."""
        wanted = self.count(*kinds)
        others = self.kinds.total() - wanted - self.kinds["placeholder"]
        is_one_word = others == self.kinds["word"] < wanted and len(self.strays) == 1
        return (
            bool(wanted) and not self.is_prose and (others <= STRAY_SHARE * (wanted + others) or is_one_word)
        )

    @property
    def is_a_few_labels(self) -> bool:
        """As "5k", "10k" and "relay" are: a word that keeps coming, among numbers that do the same."""
        numbers = len(self.plain) + len(self._spelt)
        words = [count for text, count in self.strays.items() if not is_placeholder(text)]
        is_frequent = max(words, default=0) >= max(_LEAST_REPEATS, self.kinds.total() / 10)
        return is_frequent and numbers <= _FEW and 2 * numbers <= self.count("plain", "number")

    @property
    def decimal_mark(self) -> int | None:
        """0 if its numbers can only have decimal points, 1 if only decimal commas."""
        return self.marks.settled() if self.is_mostly("plain", "number") else None

    @property
    def date_order(self) -> int | None:
        """0 if its dates can only have the day first, 1 if only the month."""
        return self.orders.settled() if self.is_mostly("iso", "date") else None

    def _see_plain(self, values: list[str], count: int) -> None:
        if not values:
            return
        self.kinds["plain"] += count
        self.plain.update(islice(values, max(EXAMPLES - len(self.plain), 0)))
        # The range matters only while the numbers could be dates, or fractions.
        if self.low > 1 or self.high <= 1:
            numbers = list(map(float, values))
            self.low, self.high = min(self.low, min(numbers)), max(self.high, max(numbers))
        for value in values if 1 in self.marks.fits and "." in "".join(values) else ():
            if "." in value:
                self.marks.see(value, (0, 1 if _THREE_DECIMALS.fullmatch(value) else None))
                if 1 not in self.marks.fits:
                    break

    def _see_others(self, values: list[str], tally: Counter[str]) -> None:
        for place, value in enumerate(values):
            kind = self._kind_of(value, tally[value])
            self.kinds[kind] += tally[value]
            self.examples.setdefault(kind, value)
            if kind in ("word", "placeholder", "other", "digits"):
                self.strays[value] += tally[value]
                self.texts[value] += tally[value]
                if len(self.strays) > MOST_STRAYS and not self._are_strays_few():
                    self.is_prose = True
                    self.texts.update({rest: tally[rest] for rest in values[place + 1 :]})
                    return

    def _are_strays_few(self) -> bool:
        figures = self.count("plain", "number", "iso", "date", "clock", "half day", "terms")
        return figures >= (1 - STRAY_SHARE) * self.kinds.total() and len(self.strays) < MOST_SPELLINGS

    def _kind_of(self, value: str, count: int) -> str:
        if not any(map(str.isdigit, value)) and not (len(value) < 9 and read_number(value)):
            return "placeholder" if is_placeholder(value) or not any(map(str.isalpha, value)) else "word"
        if date := read_date(value):
            self.orders.see(value, date)
            self.date_spellings.add(date.spelling)
            if date.short_year:
                self.examples["short year"] = value
            return "date"
        if half_day_hours(value) is not None:
            return "half day"
        if number := read_number(value):
            self._see_number(value, number, count)
            return "number"
        if clock := sixtieths(value):
            self._see_traits(
                value,
                days=clock.has_days,
                seconds=clock.has_seconds,
                no_seconds=not clock.has_seconds,
                long=not 0 <= clock.hours <= 24,
                fraction="." in value,
                uneven=not clock.has_seconds and value[-1] not in "05",
            )
            return "clock"
        if parts := terms(value):
            self.suffixes.update(unit for _, unit in parts)
            return "terms"
        return "digits" if value.isdigit() else "other"

    def _see_number(self, value: str, number: Number, count: int) -> None:
        self.marks.see(value, number)
        self.signs.add(number.sign)
        if len(self._spelt) <= _FEW:
            self._spelt.add(value)
        if number.suffix:
            self.suffixes[number.suffix] += count
            self._see_traits(value, suffixed=True, suffixed_decimal=not number.value().is_integer())
        elif not number.sign:
            self.examples.setdefault("bare", value)
        if number.is_marked:
            self._see_traits(value, bracketed="(" in value, ratio="(" not in value)

    def _see_traits(self, value: str, **traits: bool) -> None:
        for trait, is_there in traits.items():
            if is_there:
                self.examples.setdefault(trait, value)
