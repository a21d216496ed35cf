"""Finds the English for days, times of day and lengths of time: "next Tuesday", "half past 3", "90 minutes".

The patterns are matched against the keys of the tokens, with a space after each, so "3pm" is "3 pm ".
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import timedelta
from functools import cache
from itertools import accumulate

from rejoinder_plugins.calendar.clocks import PARTS_OF_THE_DAY, Clock
from rejoinder_plugins.calendar.days import LAST_OF_MONTH, Day
from rejoinder_plugins.english.numerals import MONTH_KEYS, MONTHS, ORDINALS, SMALL

Parts = dict[str, str]
Time = Day | Clock | timedelta

_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_WEEKDAY_KEYS = {key: number for number, name in enumerate(_WEEKDAYS, 1) for key in (name, name[:3])} | {
    "tues": 2,
    "weds": 3,
    "thur": 4,
    "thurs": 4,
}
_TEENS = ("thirteenth", "fourteenth", "fifteenth", "sixteenth", "seventeenth", "eighteenth", "nineteenth")
_NUMBERS = (
    SMALL | ORDINALS | dict(zip(_TEENS, range(13, 20), strict=True)) | {"twentieth": 20, "thirtieth": 30}
)
_NUMBERS |= {"a": 1, "an": 1, "couple": 2, "quarter": 15, "half": 30}
_STEPS = {"this": 0, "the": 0, "next": 1, "following": 1, "last": -1}
_NEAR_DAYS = {"today": 0, "tonight": 0, "tomorrow": 1, "tmrw": 1, "tmr": 1, "yesterday": -1}
_SECONDS = {"s": 1, "m": 60, "h": 3600, "d": 86_400, "n": 86_400, "w": 604_800, "f": 1_209_600}
TIME_WORDS = (
    *_WEEKDAYS, *MONTHS, *PARTS_OF_THE_DAY, "today", "tomorrow", "yesterday", "noon", "midday", "midnight",
    "minute", "minutes", "hour", "hours", "week", "weeks", "month", "quarter", "half", "oclock",
)  # fmt: skip


def _either(words: Iterator[str] | Sequence[str] | dict[str, int]) -> str:
    return f"(?:{'|'.join(words)})"


_ONES = _either([word for word, number in SMALL.items() if 0 < number < 10])
_WHOLE = rf"(?:\d{{1,4}}|{_either([w for w, n in SMALL.items() if n >= 20])} {_ONES}|{_either(SMALL)})"
_NTH = rf"(?:\d\d? (?:st|nd|rd|th)|(?:twenty |thirty )?{_either([*ORDINALS, *_TEENS])}|twentieth|thirtieth)"
_DAY = rf"(?P<day>{_NTH}|\d\d?)"
_MONTH = rf"(?P<month>{_either(MONTH_KEYS)})(?: \.)?"
_YEAR = r"(?: (?:, |of )?(?P<year>(?:19|20)\d\d)| (?:of )?(?P<years>this|next|last) year)?"
_WEEKDAY = rf"(?P<weekday>{_either(_WEEKDAY_KEYS)})"
_ON = rf"(?:(?:this |next )?{_WEEKDAY} (?:, )?)?(?:the )?"
_STEP = r"(?:the )?(?P<step>this|next|following|last)"
_COUNT = rf"(?P<count>{_WHOLE}|a couple(?: of)?|an?)"
_UNIT = r"(?P<unit>day|week|fortnight|month|year)s?"
_HOUR = rf"(?P<hour>\d\d?|{_either([word for word, number in SMALL.items() if 0 < number <= 12])})"
_PART = _either(list(PARTS_OF_THE_DAY))
_HALF = rf"(?P<half>[ap]m|[ap] \. m(?: \.)?|noon|midnight|(?:in the|at) {_PART})(?: (?:in the|at) {_PART})?"
_OCLOCK = r"(?:oclock|o (?:\W )?clock)"
_FACES = (
    rf"{_HOUR} : (?P<minute>\d\d)(?: {_OCLOCK}| hrs| h)?",
    rf"{_HOUR} {_OCLOCK}",
    rf"(?P<minute>half) {_HOUR}",
    rf"{_HOUR} (?P<minute>fifteen|thirty|forty five|oh five|ten|twenty|forty|fifty)",
    rf"(?:a )?(?P<minute>quarter|half|{_WHOLE})(?: minutes?| mins?)? (?:past|after) {_HOUR}(?: {_OCLOCK})?",
    rf"(?:a )?(?P<lack>quarter|five|ten|twenty|twenty five|{_WHOLE} minutes) to {_HOUR}(?: {_OCLOCK})?",
)
_LENGTH_UNIT = r"(?:seconds?|secs?|minutes?|mins?|m|hours?|hrs?|h|days?|nights?|weeks?|fortnight)"
_LENGTH = (
    rf"(?:(?:{_WHOLE}|\d*\.\d+|a couple(?: of)?|an?)(?: and a half)?|(?:a )?half(?: of)?(?: an?)?"
    rf"|(?:a |three )?quarters?(?: of an?)?) (?:- |more )?{_LENGTH_UNIT}(?: and a half(?! {_LENGTH_UNIT} ))?"
)


def _number(said: str) -> int:
    return sum(int(w) if w.isdigit() else _NUMBERS.get(w, 0) for w in said.removeprefix("a ").split())


def _dated(parts: Parts) -> Day | None:
    month = parts.get("month", "0")
    day = Day(
        int(parts.get("year", 0)),
        MONTH_KEYS.get(month) or int(month),
        _number(parts["day"]),
        _WEEKDAY_KEYS.get(parts.get("weekday", ""), 0),
    )
    if step := parts.get("step") or parts.get("years"):
        day = replace(day, unit="month" if "step" in parts else "year", count=_STEPS[step])
    return day if 0 < day.day <= 31 and day.month <= 12 else None


def _in_figures(parts: Parts) -> Day | None:
    first, second, year = int(parts["first"]), int(parts["second"]), int(parts.get("year", 0))
    day, month = (second, first) if second > 12 else (first, second)
    found = Day(year + 2000 * (0 < year < 100), month, day, swappable=day <= 12 and day != month)
    return found if 0 < day <= 31 and 0 < month <= 12 else None


def _weekday(parts: Parts) -> Day:
    weekday = _WEEKDAY_KEYS[parts["weekday"]]
    later = 7 * _number(parts.get("count", "0"))
    if step := parts.get("step") or "next" * (parts.get("leaning") == "next"):
        return Day(weekday=weekday, unit="week", count=_STEPS[step])
    return Day(
        weekday=weekday, leaning=parts.get("leaning", "").replace("coming", "").strip(), days_later=later
    )


def _stepped(parts: Parts, sign: int = 1) -> Day:
    is_fortnight = parts["unit"] == "fortnight"
    return Day(
        unit="week" if is_fortnight else parts["unit"],
        count=sign * _number(parts["count"]) * (1 + is_fortnight),
        days_later=_NEAR_DAYS[parts.get("near", "today")],
    )


def _clock(parts: Parts) -> Clock | None:
    hour, minute, half = _number(parts["hour"]), _number(parts.get("minute", "0")), parts.get("half", "")
    lack = _number(parts.get("lack", "0"))
    is_late = half.startswith("p") or half.endswith(("noon", "evening", "night"))
    if hour > 24 or max(minute, lack) > 59 or (half and hour > 12 and not is_late):
        return None
    is_sure = bool(half) or hour > 12 or parts["hour"].startswith("0")
    if half and hour <= 12:
        is_small_hours = half.endswith("night") and hour % 12 < 5
        hour = hour % 12 + 12 * (is_late and not is_small_hours)
    return Clock(*divmod((hour * 60 + minute - lack) % 1440, 60), is_sure)


def _length(parts: Parts) -> timedelta:
    seconds = 0.0
    for said in re.findall(f"{_LENGTH}(?= )", parts["whole"] + " "):
        words = said.replace(" and a half", "").split()
        amount = float(words[0]) if "." in words[0] else _number(" ".join(words[:-1]))
        if "half" in words or any(word.startswith("quarter") for word in words):
            amount = 0.5 if "half" in words else 0.75 if "three" in words else 0.25
        seconds += (amount + 0.5 * (" and a half" in said)) * _SECONDS[words[-1][0]]
    return timedelta(seconds=seconds, minutes=_number(parts.get("minutes", "0")))


_FORMS: list[tuple[str, Callable[[Parts], Time | None]]] = [
    (
        rf"(?:later |earlier )?(?P<near>{_either(_NEAR_DAYS)})",
        lambda p: Day(unit="day", count=_NEAR_DAYS[p["near"]]),
    ),
    (rf"(?:later )?this (?={_PART} ){_PART}", lambda p: Day(unit="day")),
    (r"last night", lambda p: Day(unit="day", count=-1)),
    (r"(?:the )?day after tomorrow", lambda p: Day(unit="day", count=2)),
    (r"(?:the )?day before yesterday", lambda p: Day(unit="day", count=-2)),
    (rf"in {_COUNT} {_UNIT}(?: (?:'s )?time)?", _stepped),
    (rf"{_COUNT} {_UNIT} (?:from now|(?:from |after )?(?P<near>today|tomorrow))", _stepped),
    (rf"{_COUNT} {_UNIT} ago", lambda p: _stepped(p, -1)),
    (rf"(?:(?:the )?(?P<leaning>this coming|coming|this|next|last) )?{_WEEKDAY}", _weekday),
    (rf"{_WEEKDAY} (?:, |of |in )?{_STEP} week", _weekday),
    (rf"{_STEP} week (?:, |on |'s )?{_WEEKDAY}", _weekday),
    (rf"{_COUNT} weeks? (?:on|from) {_WEEKDAY}", _weekday),
    (rf"{_ON}{_DAY} (?:day )?(?:of )?{_MONTH}{_YEAR}", _dated),
    (rf"{_ON}{_MONTH} (?:the )?{_DAY}(?! : | [ap]m ){_YEAR}", _dated),
    (rf"{_ON}{_DAY} (?:day )?(?:of |, )?(?:the )?(?P<step>this|the|next|last) month", _dated),
    (rf"{_ON}(?P<day>{_NTH})", _dated),
    (r"(?P<year>\d{4}) [-/] (?P<month>\d\d?) [-/] (?P<day>\d\d?)", _dated),
    (r"(?P<first>\d\d?) / (?P<second>\d\d?)(?: / (?P<year>\d{4}|\d\d))?", _in_figures),
    (r"(?P<first>\d\d?) - (?P<second>\d\d?) - (?P<year>\d{4})", _in_figures),
    (
        r"(?:the )?(?:end|last day) of (?:the )?(?P<step>this|the|next|last) month",
        lambda p: Day(day=LAST_OF_MONTH, unit="month", count=_STEPS[p["step"]]),
    ),
    (r"noon|midday", lambda p: Clock(12)),
    (r"midnight", lambda p: Clock(0)),
    *((rf"{face}(?: {_HALF})?", _clock) for face in _FACES),
    *((rf"(?P<half>{_PART}) {face}", _clock) for face in (*_FACES, _HOUR)),
    (rf"{_HOUR}(?:[. ]?(?P<minute>[0-5]\d))? {_HALF}", _clock),
    (rf"(?P<whole>{_LENGTH}(?: (?:and |, )?{_LENGTH}){{0,3}})", _length),
    (rf"(?P<whole>(?:{_WHOLE}|an) (?:hours?|hrs?|h)) (?P<minutes>[1-5]\d)", _length),
    (r"(?P<whole>\d\d? h)(?P<minutes>[0-5]\d)m?", _length),
]


@cache
def _patterns() -> list[tuple[re.Pattern[str], Callable[[Parts], Time | None]]]:
    return [(re.compile(f"(?:{pattern})(?= )"), build) for pattern, build in _FORMS]


def times(keys: Sequence[str]) -> Iterator[tuple[int, int, Time]]:
    """Each with its span of tokens. They may overlap."""
    text = "".join(f"{key} " for key in keys)
    places = {at: index for index, at in enumerate(accumulate((len(key) + 1 for key in keys), initial=0))}
    for at, start in places.items():
        for pattern, build in _patterns():
            if (match := pattern.match(text, at)) and match.end() + 1 in places:
                found = build({name: said for name, said in match.groupdict().items() if said})
                if found is not None:
                    yield start, places[match.end() + 1], found


def bare_clock(text: str) -> Clock | None:
    """The time that a number alone may be, where a time is expected: 4, four, 4.30 or 1630."""
    match = re.fullmatch(rf"{_HOUR}(?:\.?(?P<minute>[0-5]\d))?", text.lower())
    return _clock({name: said for name, said in match.groupdict().items() if said}) if match else None
