"""Columns of words, and the several spellings of one word."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Mapping, Sequence

from rejoinder_plugins.tables.sources.columns.census import MOST_SPELLINGS, Census
from rejoinder_plugins.tables.sources.columns.headers import WORDS, Header
from rejoinder_plugins.tables.sources.columns.typed import MISSING, Typed
from rejoinder_plugins.tables.sources.grid import excerpt, some

_PAIRS = (("yes", "no"), ("true", "false"))
_AMOUNT = r"[$€£]?[\d,.]+k?"
_BANDS = (
    re.compile(rf"{_AMOUNT} ?(-|–|to) ?{_AMOUNT}"),
    re.compile(rf"(?i)([<>]=?|under|over) ?{_AMOUNT}|{_AMOUNT} ?(\+|(and|or) \w+)"),
)
_CAPITAL_WITHIN = re.compile("[a-z0-9][A-Z]")


def as_flags(census: Census, header: Header) -> Typed | None:
    """Yes, Y and TRUE in one column are one answer."""
    if not 0 < len(census.texts) < 30 or census.count("number", "date", "iso"):
        return None
    cells = census.texts + Counter(census.plain)
    sides = [[cell for cell in cells if cell.lower() in WORDS[side]] for side in ("yes", "no")]
    said = {cell.lower() for side in sides for cell in side}
    is_plain = not said.isdisjoint({"yes", "no", "true", "false"})
    is_most = 2 * sum(cells[cell] for side in sides for cell in side) > cells.total()
    if not is_plain or not is_most or census.plain - {"0", "1"} or max(map(len, sides)) < 2:
        return None
    pair = max(_PAIRS, key=lambda pair: sum(n for cell, n in cells.items() if cell.lower() in pair))
    commonest = max((cell for cell in sorted(cells) if cell.lower() in pair), key=cells.__getitem__)
    cased = str.upper if commonest.isupper() else str.lower if commonest.islower() else str.title
    spellings = {cell: cased(word) for word, side in zip(pair, sides, strict=True) for cell in side}
    return _respelt({cell: usual for cell, usual in spellings.items() if cell != usual}, header, MISSING)


def as_texts(census: Census, header: Header) -> Typed:
    # Among two-letter codes, NA is Namibia or North America.
    is_codes = bool(census.texts) and all(len(t) == 2 and t.isalpha() and t.isupper() for t in census.texts)
    spellings = {} if header.ends_in("cased") else usual_spellings(census.texts)
    typed = _respelt(spellings, header, MISSING - {"NA"} if is_codes else MISSING)
    return typed._replace(reader="text") if _are_bands(census) else typed


def _are_bands(census: Census) -> bool:
    """Ages of "18-29", "30-44" and "45+" are groups, and have no sum or average."""
    closed, open_ended = (sum(bool(band.fullmatch(text)) for text in census.strays) for band in _BANDS)
    return closed > 1 and open_ended > 0 and closed + open_ended >= len(census.strays) - 1


def usual_spellings(texts: Counter[str]) -> dict[str, str]:
    """For each text that differs from another only in capitals and spaces, the one to show."""
    if len(texts) > MOST_SPELLINGS:
        return {}
    if (
        (lines := "\0".join(texts)).isascii()
        and not re.search(r"  |[\t-\r]", lines)
        and len(set(lines.lower().split("\0"))) == len(texts)
    ):
        return {}
    alike: dict[str, list[str]] = {}
    for text in texts:
        alike.setdefault(" ".join(text.casefold().split()), []).append(text)
    spellings: dict[str, str] = {}
    for group in alike.values():
        if len(group) > 1 and not _case_may_matter(group):
            usual = max(sorted(group), key=lambda t: ("  " not in t, _is_mixed(t), texts[t]))
            spellings |= {text: usual for text in group if text != usual}
    return spellings


def _is_mixed(text: str) -> bool:
    return not (text.islower() or text.isupper())


def _case_may_matter(group: list[str]) -> bool:
    """As it does in the codes "aB3x" and "Ab3X"."""
    return " " not in group[0] and sum(_is_mixed(t) and bool(_CAPITAL_WITHIN.search(t)) for t in group) > 1


def _respelt(spellings: dict[str, str], header: Header, missing: frozenset[str]) -> Typed:
    if not spellings:
        return Typed("text", missing=missing)
    typed = Typed("text", lambda text: spellings.get(text, text), missing)
    # Nobody can see a doubled space, so nobody needs to be told of one.
    joined: dict[str, list[str]] = {}
    for text, usual in sorted(spellings.items()):
        if text.split() != usual.split():
            joined.setdefault(usual, []).append(text)
    if not joined:
        return typed
    remark = remark_on_spellings(header.name, joined)
    return typed._replace(remark=remark, joined=json.dumps(joined))


def remark_on_spellings(column: str, joined: Mapping[str, Sequence[str]]) -> str:
    first, more = min(joined), len(joined) - 1
    remark = f'In "{column}" I read {some(list(map(excerpt, joined[first])))} as {excerpt(first)}'
    return remark + (f", and likewise joined the spellings of {more:,} more." if more else ".")
