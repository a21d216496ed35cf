"""Finds numbers, ordinals and dates, in digits or in words."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence

from rejoinder.meanings import Comparison, Date, Meaning, Quality, Quantity
from rejoinder_plugins.english.tokens import Token


def _numbered(words: str, start: int, step: int = 1) -> dict[str, int]:
    return {word: start + step * index for index, word in enumerate(words.split())}


SMALL = _numbered(
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen "
    "seventeen eighteen nineteen",
    0,
) | _numbered("twenty thirty forty fifty sixty seventy eighty ninety", 20, 10)
_SCALES = {"dozen": 12, "hundred": 100, "thousand": 10**3, "million": 10**6, "billion": 10**9}
_SUFFIX_SCALES = {"k": 10**3, "bn": 10**9}
MAGNITUDES = _SCALES | _SUFFIX_SCALES
ORDINALS = _numbered("first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth", 1)
MONTHS = _numbered("january february march april may june july august september october november december", 1)
MONTH_KEYS = MONTHS | {name[:3]: number for name, number in MONTHS.items()} | {"sept": 9}
NUMBER_WORDS = frozenset({*SMALL, *_SCALES, *ORDINALS, *MONTHS})

_MONTH = rf"(?P<month>{'|'.join(sorted(MONTH_KEYS, key=len, reverse=True))})\b\.?"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?\b"
_YEAR = r"(?P<year>\d{4})\b"
_DATES = [
    re.compile(rf"(?i)\b{pattern}")
    for pattern in (
        rf"{_YEAR}[-/.](?P<month>\d\d?)(?:[-/.](?P<day>\d\d?)(?:[ T]\d\d?:\d\d(?::\d\d)?)?)?\b",
        rf"(?P<either>\d\d?)[-/.](?P<other>\d\d?)[-/.]{_YEAR}",
        rf"{_DAY}(?: of)?[ -]{_MONTH}(?:,?[ -]{_YEAR})?",
        rf"{_MONTH} {_DAY}(?: ?,? ?{_YEAR})?",
        rf"{_MONTH}(?:,? (?:of )?{_YEAR})?",
    )
]
_SCIENTIFIC = re.compile(r"(?<![\w.])(-?\d*\.?\d+)(?:[eE]|\s*[x×*]\s*10\s*(?:\^|\*\*)\s*)([-+−]?\d{1,3})\b")
_PLACES = {"first": 1, "1st": 1, "second": 2, "2nd": 2, "third": 3, "3rd": 3, "fourth": 4, "4th": 4}
_PART_OF_A_YEAR = re.compile(
    r"(?i)\b(?:(?P<letter>[QH])(?P<digit>[1-4])|"
    rf"(?:the )?(?P<place>{'|'.join(_PLACES)}) (?P<noun>quarter|half))(?: of|,)? {_YEAR}"
)
_CENTURY = re.compile(r"(?i)\b(?:the )?(1[1-9]|2[01])(?:th|st) century\b")
_DECADE = re.compile(r"(?i)\b(?:the )?(\d{3}0)'?s\b")

Found = tuple[int, int, str, Meaning]
"""A span of characters, a category and a meaning."""


def _years(start: int, length: int) -> Comparison:
    first, last = (Quantity(year, word=str(year)) for year in (start, start + length - 1))
    return Comparison("between", first, upper=last)


def numerals(sentence: str, tokens: Sequence[Token]) -> Iterator[Found]:
    yield from _numbers(sentence, tokens)
    for match in _SCIENTIFIC.finditer(sentence):
        number = float(f"{match[1]}e{match[2].replace('−', '-')}")
        if math.isfinite(number):
            yield *match.span(), "Number", Quantity(number, word=match.group())
    for match in _DECADE.finditer(sentence):
        start = int(match[1])
        yield *match.span(), "Range", _years(start, 100 if start % 100 == 0 and start < 1900 else 10)
    for match in _CENTURY.finditer(sentence):
        yield *match.span(), "Range", _years(100 * (int(match[1]) - 1), 100)
    for match in _PART_OF_A_YEAR.finditer(sentence):
        length = 6 if (match["letter"] or match["noun"])[0] in "Hh" else 3
        end = length * int(match["digit"] or _PLACES[match["place"].lower()])
        if end <= 12:
            months = (
                Date(int(match["year"]), month, word=match.group()) for month in (end - length + 1, end)
            )
            yield *match.span(), "Range", Comparison("between", next(months), upper=next(months))
    for pattern in _DATES:
        for match in pattern.finditer(sentence):
            if date := _date(match):
                yield match.start(), match.start() + len(date.word), "Date", date


def _date(match: re.Match[str]) -> Date | None:
    parts = {name: text.lower() for name, text in match.groupdict().items() if text}
    year, word = int(parts.get("year", 0)), match.group().rstrip(".")
    if "either" in parts:
        first, second = int(parts["either"]), int(parts["other"])
        day, month = (second, first) if second > 12 else (first, second)
        date = Date(year, month, day, word, swappable=day <= 12 and day != month)
    else:
        month = MONTH_KEYS.get(parts["month"]) or int(parts["month"])
        date = Date(year, month, int(parts.get("day", 0)), word)
    return date if 1 <= date.month <= 12 and date.day <= 31 else None


def _numbers(sentence: str, tokens: Sequence[Token]) -> Iterator[Found]:
    for index, token in enumerate(tokens):
        following = tokens[index + 1] if index + 1 < len(tokens) else None
        suffix = following.text if following and following.start == token.end else ""
        if token.key in ORDINALS:
            yield token.start, token.end, "Ordinal", _ordinal(ORDINALS[token.key], token.text)
        if following and token.text.isdecimal() and suffix.lower() in ("st", "nd", "rd", "th"):
            yield token.start, following.end, "Ordinal", _ordinal(int(token.text), token.text + suffix)
        elif following and token.kind == "number" and suffix in _SUFFIX_SCALES:
            number = _digits(token) * _SUFFIX_SCALES[suffix]
            yield token.start, following.end, "Number", Quantity(number, word=token.text + suffix)
        elif longest := _longest_number(tokens[index:]):
            last, number = longest
            yield token.start, last.end, "Number", Quantity(number, word=sentence[token.start : last.end])


def _ordinal(place: int, word: str) -> Quality:
    return Quality("place", word, degree="nth", value=place)


def _digits(token: Token) -> float:
    text = token.text.replace(",", "").replace("−", "-")
    return float(text) if "." in text or len(text) > 18 else int(text)


def _longest_number(tokens: Sequence[Token]) -> tuple[Token, float] | None:
    """Read "sixteen", "two hundred and five", "1.5 million" or "a thousand" from the start of the tokens."""
    total: float = 0
    group: float = 0
    longest = None
    for index, token in enumerate(tokens):
        if index == 0 and token.kind == "number":
            group = _digits(token)
        elif index == 0 and token.key == "a":
            continue
        elif token.key in SMALL and (index == 0 or longest and _has_room(total + group, SMALL[token.key])):
            if tokens[0].kind == "number":
                break
            group += SMALL[token.key]
        elif token.key in _SCALES and index > 0:
            group = (group or 1) * _SCALES[token.key]
            if _SCALES[token.key] >= 1000:
                total, group = total + group, 0
        elif token.key == "and" and index > 0 and tokens[index - 1].key in _SCALES:
            continue
        else:
            break
        longest = (token, total + group)
    return longest if longest and math.isfinite(longest[1]) else None


def _has_room(number: float, addition: int) -> bool:
    return number >= 20 and number % (10 if addition < 10 else 100) == 0
