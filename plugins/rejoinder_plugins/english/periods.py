"""Finds the English for periods of the calendar: "last month", "the past 30 days", "Q3", "year to date"."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from datetime import date

from rejoinder.meanings import Comparison, Date, Quantity
from rejoinder_plugins.calendar.periods import Period, resolve
from rejoinder_plugins.english.numerals import MONTH_KEYS, ORDINALS, SMALL

_UNIT = r"(?P<unit>day|week|month|quarter|year)"
_COUNT = rf"(?P<count>\d{{1,5}}|{'|'.join(SMALL)}|an?|couple of)"
_YEAR = r"(?:(?: of| in|,)?[ -]?(?P<year>\d{4}))?"
_MONTH = rf"(?P<month>{'|'.join(MONTH_KEYS)})"
_PLACE = r"(?P<place>first|second|third|fourth|1st|2nd|3rd|4th)"
_STEPS = {"this": 0, "current": 0, "last": -1, "next": 1}
_DAYS = {"today": 0, "yesterday": -1, "tomorrow": 1}
_INITIALS = {"y": "year", "q": "quarter", "m": "month", "w": "week", "h": "half"}
_DECADES = ["twenties", "thirties", "forties", "fifties", "sixties", "seventies", "eighties", "nineties"]

Parts = dict[str, str]


def _count(parts: Parts) -> int:
    said = parts.get("count", "1")
    return int(said) if said.isdigit() else SMALL.get(said, 2 if said == "couple of" else 1)


def _numbered(unit: str, number: str, parts: Parts) -> Period | None:
    place = ORDINALS.get(number) or int(number.rstrip("stndrh"))
    is_real = 0 < place <= {"quarter": 4, "half": 2, "week": 53}[unit]
    return Period("numbered", unit, place, int(parts.get("year", 0))) if is_real else None


_FORMS: list[tuple[str, Callable[[Parts], Period | None]]] = [
    (r"(?P<day>today|yesterday|tomorrow)", lambda p: Period("whole", "day", _DAYS[p["day"]])),
    (
        rf"(?:(?<!the )(?P<step>this|last|next)|(?:the )?current) {_UNIT}(?! (?:of|in the|listed))",
        lambda p: Period("whole", p["unit"], _STEPS[p.get("step", "current")]),
    ),
    (
        rf"(?:the )?(?:last|past|previous|trailing) {_COUNT} {_UNIT}s?",
        lambda p: Period("past", p["unit"], _count(p)),
    ),
    (
        rf"(?:(?:the )?past|(?<=in )the last|(?<=over )the last) {_UNIT}(?! of)",
        lambda p: Period("past", p["unit"], 1),
    ),
    (rf"(?:the )?(?:next|coming) {_COUNT} {_UNIT}s?", lambda p: Period("coming", p["unit"], _count(p))),
    (rf"{_COUNT} {_UNIT}s? ago", lambda p: Period("whole", p["unit"], -_count(p))),
    (r"(?:the )?(?:same|this) month last year", lambda p: Period("whole", "month", -12)),
    (r"(?:the )?(?:same|this) quarter last year", lambda p: Period("whole", "quarter", -4)),
    (rf"(?:this |the )?{_UNIT}(?:[ -]to[ -]date| so far)", lambda p: Period("to date", p["unit"])),
    (rf"so far this {_UNIT}", lambda p: Period("to date", p["unit"])),
    (r"(?P<initial>[yqmw])td", lambda p: Period("to date", _INITIALS[p["initial"]])),
    (rf"(?<!the )last {_MONTH}", lambda p: Period("latest", "month", MONTH_KEYS[p["month"]])),
    (rf"(?P<initial>[qh])(?P<n>[1-4]){_YEAR}", lambda p: _numbered(_INITIALS[p["initial"]], p["n"], p)),
    (
        r"(?P<year>\d{4})[ -]?(?P<initial>[qh])(?P<n>[1-4])",
        lambda p: _numbered(_INITIALS[p["initial"]], p["n"], p),
    ),
    (rf"(?:the )?{_PLACE} (?P<unit>quarter|half){_YEAR}", lambda p: _numbered(p["unit"], p["place"], p)),
    (rf"(?P<unit>quarter|week) (?P<n>\d\d?){_YEAR}", lambda p: _numbered(p["unit"], p["n"], p)),
    (r"(?P<year>\d{4})-?w(?P<n>\d\d)", lambda p: _numbered("week", p["n"], p)),
    (r"the '?(?P<n>\d0)'?s", lambda p: Period("latest", "decade", int(p["n"]))),
    (
        rf"the (?P<n>{'|'.join(_DECADES)})",
        lambda p: Period("latest", "decade", 20 + 10 * _DECADES.index(p["n"])),
    ),
]
_ANY_SIGN = re.compile(
    r"(?i)day|morrow|week|month|quarter|half|year|last |td\b|\b(\d{4})?[qhw]\d|0'?s\b|ties\b"
)


def periods(sentence: str) -> Iterator[tuple[int, int, Period]]:
    """Each with its span of characters."""
    for pattern, build in _FORMS if _ANY_SIGN.search(sentence) else ():
        for match in re.finditer(rf"(?i)\b{pattern}\b", sentence):
            if period := build({name: text.lower() for name, text in match.groupdict().items() if text}):
                yield *match.span(), period


def as_range(period: Period, today: date, said: str) -> Comparison:
    """What a period comes to today, as if its dates had been typed."""
    first, last = resolve(period, today)
    if period.kind == "whole" and period.unit == "year":
        return Comparison("=", Quantity(first.year, word=str(first.year)))
    in_months = period.kind == "whole" and period.unit not in ("day", "week")
    start, end = (Date(day.year, day.month, 0 if in_months else day.day, said) for day in (first, last))
    return Comparison("=", start) if start == end else Comparison("between", start, upper=end)
