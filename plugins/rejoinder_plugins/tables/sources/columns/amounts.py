"""Columns of numbers, with their signs, scales and units."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

from rejoinder_plugins.tables.cells import as_number
from rejoinder_plugins.tables.cells.numbers import SAME_CURRENCY, SCALES, read_number
from rejoinder_plugins.tables.cells.quantities import UNITS, Unit, in_unit
from rejoinder_plugins.tables.sources.columns.census import Census
from rejoinder_plugins.tables.sources.columns.headers import Header
from rejoinder_plugins.tables.sources.columns.strays import remark_on
from rejoinder_plugins.tables.sources.columns.typed import NO_VALUE, Typed
from rejoinder_plugins.tables.sources.grid import excerpt, some

_SWAPPED_MARKS = str.maketrans(".,", ",.")
_SPELT_SCALES = {"thousand", "million", "billion"}


def as_amounts(census: Census, header: Header, siblings: Sequence[Census], separator: str) -> Typed | None:
    if not census.is_mostly("plain", "number", "terms") or header.has("label") or census.kinds["digits"]:
        return None
    if header.ends_in("code") and not header.has("amount") and _look_like_codes(census):
        return None
    if census.is_a_few_labels and not (header.has("amount") and census.plain) and census.signs <= {""}:
        return Typed("text", reader="text")
    signs = sorted({SAME_CURRENCY.get(sign, sign): sign for sign in sorted(census.signs - {""})}.values())
    if len(signs) > 1:
        return _doubted(f"{header.quoted} mixes {' and '.join(signs)}, which I cannot compare.")
    mark = _decimal_mark(census, header, {sibling.decimal_mark for sibling in siblings} - {None}, separator)
    if not isinstance(mark, int):
        return mark
    notice = ""
    if census.marks.settled() == 1 and separator != ";":
        notice = (
            f"I read the comma in {header.quoted} as a decimal comma, as in {excerpt(census.marks.only[1])}."
        )
    if error := census.examples.get("error"):
        notice = f"{notice} I read {excerpt(error)} in {header.quoted} as a missing value.".strip()
    typed = Typed("numeric", missing=NO_VALUE, unit="".join(signs), notice=notice)
    if census.suffixes and not _are_scales(census, header, bool(signs)):
        return _with_units(typed, census, header, mark)
    return _as_numbers(typed, census, header, mark)


def _look_like_codes(census: Census) -> bool:
    is_marked = not census.examples.keys().isdisjoint({"ratio", "bracketed"})
    return bool(
        census.count("word", "other")
        or is_marked
        or any(len(suffix) == 1 and suffix.isupper() for suffix in census.suffixes)
    )


def _doubted(doubt: str) -> Typed:
    return Typed("text", doubt=doubt, reader="text")


def _decimal_mark(
    census: Census, header: Header, marks_in_table: set[int | None], separator: str
) -> int | Typed | None:
    """0 for a point and 1 for a comma, or else how to keep a column that cannot be read as numbers."""
    marks = census.marks
    if not marks.fits:
        examples = " and ".join(map(excerpt, marks.only.values()))
        return _doubted(f"{header.quoted} mixes decimal points and commas, as in {examples}.")
    if (mark := marks.settled()) is not None:
        is_a_list = mark == 1 and separator == "," and 0 in marks_in_table and not header.has("amount")
        return (
            _doubted(
                f"{header.quoted} has commas, as in {excerpt(marks.only[1])}, but others have decimal points."
            )
            if is_a_list
            else mark
        )
    if not marks.differing:
        return 0
    if len(marks_in_table) == 1 and (separator or census.kinds["number"]):
        return next(iter(marks_in_table))
    if separator == ";" or (1 in marks_in_table and (separator or census.kinds["number"])):
        return _doubted(
            f"In {header.quoted}, {excerpt(marks.differing)} may have decimals or thousands, and nothing "
            "in the file says which. Save it with decimal points and no thousands separators."
        )
    return 0


def _are_scales(census: Census, header: Header, is_money: bool) -> bool:
    """Whether "3m" is three million. It may be metres or minutes, "12B" a seat, and "4K" a screen."""
    suffixes = {suffix.lower() for suffix in census.suffixes}
    if not suffixes <= SCALES.keys() or census.kinds["terms"]:
        return False
    if is_money or not suffixes <= {"k", "m", "mm", "mn", "b", "t"}:
        return True
    if any(suffixes <= units.keys() for units in UNITS.values()) and all(map(str.islower, census.suffixes)):
        return header.has("amount") and not _measured(header)
    is_mixed = len(suffixes) > 1 or ("k" in suffixes and (census.plain or "bare" in census.examples))
    return bool(
        is_mixed or "suffixed_decimal" in census.examples or header.has("amount") or "k" in census.suffixes
    )


def _measured(header: Header) -> str:
    if not {"height", "length", "distance", "elevation", "depth", "width", "altitude"}.isdisjoint(
        header.words
    ):
        return "length"
    if not {"weight", "mass"}.isdisjoint(header.words):
        return "mass"
    return "time" if header.has("duration") or header.has("minutes") else ""


def _as_numbers(typed: Typed, census: Census, header: Header, mark: int) -> Typed:
    traits = census.examples
    remarks = [remark_on(census.strays, header.quoted, "number", as_number)]
    if other := next((traits[kind] for kind in ("date", "clock", "half day") if kind in traits), ""):
        remarks.append(remark_on({other: 1}, header.quoted, "number", as_number))
    has_strays = census.count("plain", "number") < census.kinds.total()
    typed = typed._replace(reader="as_number" * has_strays)
    # A spreadsheet stores 30% as 0.3, and shows it so where the cell has lost its format.
    are_fractions = typed.unit == "%" and bool(census.plain) and census.low >= -1 and 0 < census.high < 1
    if are_fractions:
        remarks.append(
            f"In {header.quoted} I read {census.high:g} as {census.high * 100:g}%, like the others."
        )
    typed = typed._replace(remark=" ".join(filter(None, remarks)))
    is_changed = (
        mark or "bracketed" in traits or "ratio" in traits or not census.suffixes.keys() <= _SPELT_SCALES
    )
    if (census.suffixes or census.kinds["other"]) and not (is_changed or are_fractions):
        # Such cells are remarks as much as figures, and are best shown as they are written.
        return Typed("text", reader="as_number", remark=typed.remark)
    if not (has_strays or mark or census.kinds["number"]):
        return typed._replace(convert=float)

    def convert(text: str) -> Any:
        if (number := read_number(text)) is None:
            return text
        return (
            round(number.value(mark) * 100, 12) if are_fractions and not number.sign else number.scaled(mark)
        )

    return typed._replace(
        convert=convert, in_place=("as_amount_with_comma" if mark else "as_amount") if is_changed else ""
    )


def _units(census: Census, header: Header) -> Counter[Unit]:
    """The units of its cells, if they all measure one thing."""
    for measures in sorted(UNITS, key=lambda measures: measures != _measured(header)):
        if all(suffix.lower() in UNITS[measures] for suffix in census.suffixes):
            found: Counter[Unit] = Counter()
            for suffix, count in census.suffixes.items():
                found[UNITS[measures][suffix.lower()]] += count
            return found
    return Counter()


def _with_units(typed: Typed, census: Census, header: Header, mark: int) -> Typed | None:
    units = _units(census, header)
    if not units:
        words = sorted({suffix.lower().removesuffix("s") or "s" for suffix in census.suffixes})
        if {"cr", "dr"} <= set(words) or (
            words in (["cr"], ["dr"]) and census.kinds.total() > census.suffixes.total()
        ):
            return _doubted(
                f"{header.quoted} marks amounts CR or DR. Write those that count against it with a minus."
            )
        if typed.unit not in ("", "%") and not {"p", "c"}.isdisjoint(words):
            return _doubted(
                f"{header.quoted} mixes {typed.unit} with pence or cents. Write them all in {typed.unit}."
            )
        if len(words) > 1 and all(any(word in known for known in UNITS.values()) for word in words):
            return _doubted(f"{header.quoted} mixes {some(words)}, which I cannot compare.")
        return typed._replace(convert=_unless_none(lambda text: _bare(text, mark))) if mark else None
    spellings = UNITS[next(iter(units)).measures]
    named = next(
        (spellings[word] for word in header.words[:0:-1] if word in spellings and word != "in"), None
    )
    unit = named or max(units, key=lambda unit: (units[unit], unit.size))
    is_mixed = units.keys() != {unit}

    def read(text: str) -> Any:
        return in_unit(unit, text.translate(_SWAPPED_MARKS) if mark else text)

    remark = remark_on(census.strays, header.quoted, "number", read if is_mixed else as_number)
    if is_mixed and not named and (census.plain - {"0"} or "bare" in census.examples):
        bare = min(census.plain - {"0"} or [census.examples["bare"]])
        return _doubted(
            f"{header.quoted} mixes units, and {excerpt(bare)} has none. Give each cell its unit."
        )
    if is_mixed:
        remark = f"{header.quoted} mixes units, so I worked in {unit.name}s. {remark}".strip()
    typed = typed._replace(measure=unit.name, remark=remark)
    if mark:
        return typed._replace(
            convert=_unless_none(read), in_place=f"in_{unit.name}", reader="as_number" * bool(census.strays)
        )
    return typed._replace(kind="text", reader=f"in_{unit.name}" if is_mixed else "as_number")


def _bare(text: str, mark: int) -> float | None:
    return number.value(mark) if (number := read_number(text)) else None


def _unless_none(read: Callable[[str], Any]) -> Callable[[str], Any]:
    return lambda text: text if (value := read(text)) is None else value
