"""The values of a line that have a type whatever the verb: times, numbers, money and quotations."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from rejoinder.meanings import Meaning, Quantity, Thing
from rejoinder_plugins.calendar.clocks import Clock
from rejoinder_plugins.calendar.days import Day
from rejoinder_plugins.english.numerals import MONTH_KEYS
from rejoinder_plugins.english.periods import periods
from rejoinder_plugins.english.requests.frames import OWN_KIND, holding
from rejoinder_plugins.english.requests.wording import Corrections, Wording
from rejoinder_plugins.english.times import TIME_WORDS, Time, times

CURRENCY_SIGNS = frozenset("$€£¥₹")


class Value(NamedTuple):
    start: int
    end: int
    meaning: Meaning
    kind: str = ""
    cost: float = 0.0
    corrections: Corrections = ()

    @property
    def indexes(self) -> range:
        return range(self.start, self.end)


def values_in(wording: Wording) -> list[Value]:
    own = [
        Value(e.start, e.end, holding(e.meaning.value, e.text), kind.removeprefix(OWN_KIND), -0.2)
        for e in wording.lattice.plain_edges
        if e.category == "Name"
        for kind in e.meaning.kinds
        if kind.startswith(OWN_KIND)
    ]
    numbers = _longest(list(_numbers(wording)))
    found = _longest([*own, *_times(wording), *_money(wording, numbers), *numbers], wording)
    return [*_with_shared_month(found), *_quotations(wording), *_periods(wording, found)]


def _longest(values: Sequence[Value], wording: Wording | None = None) -> list[Value]:
    """A value hides those inside it, but for a length after "in", and the number of a length."""

    def hides(outer: Value, inner: Value) -> bool:
        if not (outer.start <= inner.start and inner.end <= outer.end) or outer[:2] == inner[:2]:
            return False
        return not (wording and inner.kind == "duration" and wording.key(outer.start) == "in")

    return [value for value in values if not any(hides(other, value) for other in values)]


def _numbers(wording: Wording) -> Iterator[Value]:
    for edge in wording.lattice.plain_edges:
        if edge.category == "Number" and edge.start not in wording.quoted:
            cost = 0.6 * len(edge.note.corrections)
            if not (cost and wording.is_capitalised(edge.start)):
                yield Value(edge.start, edge.end, edge.meaning, "number", cost, edge.note.corrections)


def amount_of(quantity: Quantity) -> Decimal:
    """From the digits where there are some, because a float cannot hold every sum."""
    digits = quantity.word.replace(",", "")
    return Decimal(digits if re.fullmatch(r"-?\d*\.?\d+", digits) else f"{quantity.number:.15g}")


def _money(wording: Wording, numbers: Sequence[Value]) -> Iterator[Value]:
    starts = {number.start: number for number in numbers}
    for start, end, quantity, *_ in numbers:
        assert isinstance(quantity, Quantity)
        amount, first, last = amount_of(quantity), start - (wording.key(start - 1) in CURRENCY_SIGNS), end
        if wording.is_in(end, "cents"):
            amount, last = amount / 100, end + 1
        elif wording.is_in(end, "currency") or wording.key(end) in CURRENCY_SIGNS:
            last = end + 1
            small = starts.get(last + (wording.key(last) == "and"))
            if small and isinstance(small.meaning, Quantity) and small.meaning.number in range(100):
                has_unit = wording.is_in(small.end, "cents")
                is_last = small.end == wording.size or wording.key(small.end) in (
                    "to",
                    "for",
                    "from",
                    "on",
                    ",",
                )
                if has_unit or (is_last and small.start == last):  # "two pounds fifty"
                    amount, last = amount + amount_of(small.meaning) / 100, small.end + has_unit
        if (
            (first, last) != (start, end)
            and amount >= 0
            and not (wording.key(first - 1) == "-" and wording.is_attached(first))
        ):
            yield Value(first, last, holding(amount, wording.text(first, last)), "money")


def _times(wording: Wording) -> Iterator[Value]:
    keys = ["\0" if i in wording.quoted else _time_word(wording, i) for i in range(wording.size)]
    for start, end, found in times(keys):
        if _is_meant(wording, start, end, found):
            respelt = [i for i in range(start, end) if keys[i] != wording.keys[i]]
            corrections = tuple((wording.tokens[i].text, keys[i]) for i in respelt)
            kind = "date" if isinstance(found, Day) else "time" if isinstance(found, Clock) else "duration"
            meaning = holding(found, wording.text(start, end))
            yield Value(start, end, meaning, kind, 0.4 * len(respelt), corrections)


def _time_word(wording: Wording, index: int) -> str:
    (key, _), *others = wording.lattice.spellings(index)
    is_long = len(key) > 4 and key not in MONTH_KEYS
    return next((word for word, _ in others[:2] if word in TIME_WORDS and is_long), key)


def _is_meant(wording: Wording, start: int, end: int, found: Time) -> bool:
    """Not "the second one", "the 2nd floor", or the middle of "from ten to 4"."""
    if isinstance(found, Clock):
        return wording.key(start - 1) != "from" or "to" not in wording.keys[start:end]
    if not isinstance(found, Day) or found != Day(day=found.day):
        return True
    if wording.key(start) != "the" and wording.tokens[start].kind != "number":
        return False
    if end == wording.size or wording.is_mark(end) or wording.tokens[end].kind == "number":
        return True
    is_a_noun = any(edge.category == "N" and edge.meaning.known for edge in wording.edges[end])
    return wording.is_listed(end) and not is_a_noun and not wording.is_in(end, "occasion")


def _with_shared_month(values: Sequence[Value]) -> Iterator[Value]:
    """In "the 5th to the 8th of April", both days are in April."""
    for value in values:
        day = getattr(value.meaning, "value", None)
        later = (getattr(v.meaning, "value", None) for v in values if 0 < v.start - value.end <= 1)
        last = next((other for other in later if isinstance(other, Day)), None)
        if isinstance(day, Day) and last and day == Day(day=day.day) and 0 < day.day <= last.day:
            value = value._replace(meaning=holding(replace(last, day=day.day, weekday=0)))
        yield value


def _quotations(wording: Wording) -> Iterator[Value]:
    for edge in wording.lattice.plain_edges:
        if edge.category == "Name" and edge.meaning.form == "quoted" and edge.meaning.word:
            yield Value(edge.start, edge.end, Thing(edge.meaning.word, edge.meaning.word, "quoted"), "quoted")


def _periods(wording: Wording, others: Sequence[Value]) -> Iterator[Value]:
    starts = {token.start: index for index, token in enumerate(wording.tokens)}
    ends = {token.end: index + 1 for index, token in enumerate(wording.tokens)}
    for left, right, period in periods(wording.lattice.sentence):
        start, end = starts.get(left), ends.get(right)
        if start is None or end is None or start in wording.quoted:
            continue
        if not any(other.kind == "date" and other.start < end and start < other.end for other in others):
            yield Value(start, end, holding(period, wording.text(start, end)), "period")
