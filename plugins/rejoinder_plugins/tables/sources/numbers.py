"""Numbers as people write them."""

from __future__ import annotations

import math
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

_CURRENCY = (
    r"(?:US|R|[ACS]|NZ|HK)?\$|[€£¥₹₩₽₺₪₫฿]|USD|EUR|GBP|CHF|JPY|CAD|AUD|SEK|NOK|DKK|PLN|INR|kr\.?|zł|Kč"
)
_PARTS = re.compile(
    rf"(?P<open>\()?(?P<sign>[-+])? ?(?P<before>{_CURRENCY})? ?(?P<inner>[-(])?"
    rf"(?P<digits>[\d.,](?:[\d.,' ]*[\d.])?(?:[eE][-+]?\d{{1,3}})?) ?(?P<after>%|{_CURRENCY})?(?P<close>\))?",
    re.ASCII,
)
_DIGITS = {
    mark: re.compile(
        rf"(?:(?:0|[1-9]\d*|[1-9]\d{{0,2}}([{other}' ])\d{{3}}(?:\1\d{{3}})*|[1-9]\d?(?:,\d\d)+,\d{{3}})"
        rf"(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?"
    )
    for mark, other in (".,", ",.")
}
# Ledgers put the minus last, but a whole number with one may be an open range, as in "2005-".
_TRAILING_MINUS = re.compile(r"[\d.,' ]*\d[.,]\d+-")
_SIGNS = str.maketrans("−–’", "--'")
_EXACT_DIGITS = 15

PLAIN = re.compile(r"-?(?:0|[1-9][0-9]{0,14})(?:\.[0-9]+)?")
"""What `float` reads as it stands."""


class Number(NamedTuple):
    """A cell's value if its decimal mark is a point, and if it is a comma."""

    with_point: float | None
    with_comma: float | None
    unit: str


@lru_cache(maxsize=20_000)
def read_number(text: str) -> Number | None:
    if len(text) > 60:
        return None
    if not text.isascii():
        if any(unicodedata.category(character) == "No" for character in text):
            return None
        text = unicodedata.normalize("NFKC", text).translate(_SIGNS)
    if _TRAILING_MINUS.fullmatch(text):
        text = f"-{text[:-1]}"
    if (parts := _PARTS.fullmatch(text)) is None:
        return None
    digits, unit = parts["digits"], parts["before"] or parts["after"] or ""
    bracketed = bool(parts["open"] or parts["inner"] == "(")
    # Accountants bracket a negative amount, but "(2)" is more likely a note.
    if bracketed != bool(parts["close"]) or (bracketed and not unit and digits.isdigit()):
        return None
    is_telephone = parts["sign"] == "+" and len(digits) > 7 and digits.replace(" ", "").isdigit()
    if is_telephone or (digits.isdigit() and len(digits) > _EXACT_DIGITS):
        return None
    sign = -1 if bracketed or "-" in (parts["sign"], parts["inner"]) else 1
    number = Number(_value(digits, ".", sign), _value(digits, ",", sign), unit)
    return None if number.with_point is None and number.with_comma is None else number


def _value(digits: str, mark: str, sign: int) -> float | None:
    if not _DIGITS[mark].fullmatch(digits) or digits.count(mark) > 1:
        return None
    value = float(re.sub(rf"[^\deE+{mark}-]", "", digits).replace(",", "."))
    return sign * value if math.isfinite(value) else None
