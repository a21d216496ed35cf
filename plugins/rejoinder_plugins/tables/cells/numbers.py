"""Numbers as people write them."""

from __future__ import annotations

import math
import re
import unicodedata
from functools import lru_cache
from typing import Any, NamedTuple

_CURRENCY = (
    r"(?:US|R|[ACS]|NZ|HK|AU|CA)?\$|[€£¥₹₩₽₺₪₫฿]|USD|EUR|GBP|CHF|JPY|CAD|AUD|NZD|SEK|NOK|DKK|PLN|INR|CZK|HUF|ZAR"
    r"|CNY|BRL|MXN|SGD|HKD|AED|Rs\.?|kr\.?|zł|Kč"
)
SAME_CURRENCY = {"USD": "$", "US$": "$", "EUR": "€", "GBP": "£", "JPY": "¥", "INR": "₹", "kr.": "kr"}
_PARTS = re.compile(
    rf"(?P<open>\()?(?P<sign>[-+])? ?(?P<before>{_CURRENCY})? *(?P<inner>[-(])?"
    r"(?P<digits>[\d.,](?:[\d.,' ]*[\d.])?(?:[eE][-+]?\d{1,3})?)(?P<early>\))?"
    rf" ?(?P<suffix>(?!{_CURRENCY})[A-Za-z]{{1,12}}\.?)? ?(?P<after>%|{_CURRENCY})?(?P<close>\))?",
    re.ASCII,
)
_DIGITS = {
    mark: re.compile(
        rf"(?:(?:0|[1-9]\d*|[1-9]\d{{0,2}}([{other}' ])\d{{3}}(?:\1\d{{3}})*|[1-9]\d?(?:,\d\d)+,\d{{3}})"
        rf"(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?"
    )
    for mark, other in (".,", ",.")
}
_TRAILING_MINUS = re.compile(r"[\d.,' ]*\d-")
_OPEN_RANGE = re.compile(r"(1[5-9]|20)\d\d-")
_ACCOUNTANTS_ZERO = re.compile(rf"({_CURRENCY}) *-|- *({_CURRENCY})")
_FRACTION = re.compile(r"(?:(\d{1,6})[ -])?([1-9]\d?)/(2|3|4|8|16|32|64)")
_VULGAR = re.compile("[¼-¾⅓⅔⅛-⅞]")
_SIGNS = str.maketrans("−–’⁄", "--'/")
_EXACT_DIGITS = 15
_LEADING = re.compile(
    r"[^\w-]{0,3}(?:[A-Z]{0,2}\$|T(?=\d))?([-−]?)[$€£]?(\d{1,3}(?:,\d{3})+(?!\d)|\d+|(?=\.\d))((?::\d\d)*)(\.\d+)?"
    r"(?:\s*(thousand|million|billion))?"
)
SCALES = {
    word: 10**power
    for power, words in {
        3: "k thousand tsd", 5: "lakh lakhs", 6: "m mm mn mio mil million millions", 7: "crore crores",
        9: "b bn bil billion billions mrd", 12: "t tn trn trillion",
    }.items()
    for word in words.split()
}  # fmt: skip

PLAIN = re.compile(r"-?(?:0|[1-9][0-9]{0,14})(?:\.[0-9]+)?")
"""What `float` reads as it stands."""
_PLAIN_LINES = re.compile(rf"(?:{PLAIN.pattern}\n)*+")


def are_all_plain(texts: list[str]) -> bool:
    """One search of them all is several times as quick as one of each."""
    lines = "\n".join([*texts, ""])
    return bool(_PLAIN_LINES.fullmatch(lines)) and lines.count("\n") == len(texts)


class Number(NamedTuple):
    """A cell's value if its decimal mark is a point, and if it is a comma."""

    with_point: float | None
    with_comma: float | None
    sign: str = ""
    """Of a currency, or of a percentage."""
    suffix: str = ""
    """The word after it, which only its column can explain: "m" is million, metres or minutes."""
    is_marked: bool = False
    """It is "(2)" or "1/2", which may as well be a note or a score."""

    def value(self, mark: int = 0) -> float:
        """With the decimal mark given (0 for a point, 1 for a comma), or else with the only one that fits."""
        wanted, other = (self.with_comma, self.with_point) if mark else (self.with_point, self.with_comma)
        return (other or 0.0) if wanted is None else wanted

    def scaled(self, mark: int = 0) -> float:
        scale = SCALES.get(self.suffix.lower())
        return float(f"{self.value(mark) * scale:.15g}") if scale else self.value(mark)


@lru_cache(maxsize=20_000)
def read_number(text: str) -> Number | None:
    """A cell that is one number and no more."""
    if len(text) > 60:
        return None
    if not text.isascii():
        if any(unicodedata.category(character) == "No" for character in _VULGAR.sub("", text)):
            return None
        text = " ".join(unicodedata.normalize("NFKC", _VULGAR.sub(r" \g<0>", text)).translate(_SIGNS).split())
    if _TRAILING_MINUS.fullmatch(text) and not _OPEN_RANGE.fullmatch(text):
        text = f"-{text[:-1]}"
    if (parts := _PARTS.fullmatch(text)) is None:
        return _without_digits(text)
    digits, sign = parts["digits"], parts["before"] or parts["after"] or ""
    bracketed = bool(parts["open"] or parts["inner"] == "(")
    if bracketed != bool(parts["close"] or parts["early"]):
        return None
    is_telephone = parts["sign"] == "+" and len(digits) > 7 and digits.replace(" ", "").isdigit()
    if is_telephone or (digits.isdigit() and len(digits) > _EXACT_DIGITS):
        return None
    factor = -1 if bracketed or "-" in (parts["sign"], parts["inner"]) else 1
    with_point, with_comma = _value(digits, ".", factor), _value(digits, ",", factor)
    if with_point is None and with_comma is None:
        return None
    is_marked = bracketed and not sign and digits.isdigit()
    return Number(with_point, with_comma, sign, (parts["suffix"] or "").rstrip("."), is_marked)


def _without_digits(text: str) -> Number | None:
    if zero := _ACCOUNTANTS_ZERO.fullmatch(text):
        return Number(0.0, 0.0, zero[1] or zero[2])
    if (fraction := _FRACTION.fullmatch(text)) and int(fraction[2]) < int(fraction[3]):
        value = int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3])
        return Number(value, value, is_marked=True)
    return None


def _value(digits: str, mark: str, factor: int) -> float | None:
    if not _DIGITS[mark].fullmatch(digits) or digits.count(mark) > 1:
        return None
    value = float(re.sub(rf"[^\deE+{mark}-]", "", digits).replace(",", "."))
    return factor * value if math.isfinite(value) else None


def leading_number(text: str) -> float | None:
    """The number that a text starts with: "12 (est.)", "3rd", or "1:02.5" in seconds."""
    if not (match := _LEADING.match(text)):
        return None
    minus, whole, sixtieths, fraction, scale = match.groups()
    if whole.isdigit() and len(whole) < 19 and not (sixtieths or fraction or scale):
        return -int(whole) if minus else int(whole)
    number = float(whole.replace(",", "") or 0)
    for part in sixtieths.split(":")[1:]:
        number = number * 60 + int(part)
    if not math.isfinite(number):
        return None
    size: int = SCALES.get(scale, 1)
    return float(f"{number:.0f}{fraction or ''}") * size * (-1 if minus else 1)


def simplest(number: Any) -> Any:
    """A whole number as an integer."""
    return int(number) if type(number) is float and number.is_integer() and abs(number) < 2**53 else number
