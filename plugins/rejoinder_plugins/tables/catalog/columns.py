"""What a column holds, judged from its name and a sample of its cells."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from rejoinder.selections import Field
from rejoinder_plugins.tables.cells import DATE_READERS, READERS, as_date, as_number
from rejoinder_plugins.tables.general_words import CLASSES, QUANTITIES, RANK_WORDS, SLIGHT, TAKINGS

BLANKS = frozenset(
    {"", "-", "--", "—", "–", "?", "n/a", "na", "null", "none", "nan", "inf", "unknown", "tba"}
)
_TRUE, _FALSE = {"1", "y", "yes", "t", "true"}, {"0", "n", "no", "f", "false"}
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_CLEAN_NUMBER = re.compile(r"-?\d+(\.\d+)?")
_SLASHED = re.compile(r"\d\d?[-/.]\d\d?[-/.]\d{4}")
_CODE_WORDS = frozenset({"id", "code", "zip", "phone", "postcode", "ssn", "isbn", "fax", "sku"})
_AFTER_A_QUANTITY = frozenset({"sold", "order", "ordered", "in", "stock", "on", "hand", "available"})
CELLS_JUDGED = 120
MOST = 0.7


@dataclass(eq=False)
class Column:
    field: Field
    words: tuple[str, ...]
    optional_words: frozenset[str]
    label: str
    unit: str = ""
    short_name: str = ""
    """What replies call it, if its label is a question."""
    kind: str = "text"
    """number, date, flag or text."""
    reader: str = ""
    """How SQL gets at the number or date: as it stands, or by one of `cells.READERS`."""
    sample: frozenset[Any] = frozenset()
    low: Any = None
    high: Any = None
    unique: bool = False
    is_code: bool = False
    """It identifies something, so its sum or size means nothing."""
    is_year: bool = False
    has_gaps: bool = False
    blanks: tuple[str, ...] = ()
    """The texts that it has in place of a value, such as "n/a"."""
    truth: tuple[Any, ...] = ()
    """How a flag writes yes."""
    doubt: str = ""
    remark: str = ""
    """What an answer that is worked out from it must say, such as which cells were left out."""
    is_unit_shown: bool = True
    """Whether a figure is given with the unit. It is not where all the cells have that unit already."""
    is_one_of_several_links: bool = False
    """It joins two tables that another column joins too, so a reading must say which was used."""

    @property
    def called(self) -> str:
        return self.short_name or self.label

    @property
    def is_measure(self) -> bool:
        return self.kind == "number" and not self.is_code

    @property
    def is_takings(self) -> bool:
        own = [word for word in self.words if word not in self.optional_words] or self.words
        return self.is_measure and own[-1] in TAKINGS

    @property
    def is_quantity(self) -> bool:
        return (
            self.is_measure
            and not QUANTITIES.isdisjoint(self.words)
            and set(self.words) <= QUANTITIES | _AFTER_A_QUANTITY
        )

    @property
    def is_ordered(self) -> bool:
        return self.kind in ("number", "date")

    @property
    def is_time(self) -> bool:
        return self.kind == "date" or self.is_year

    @property
    def is_rank(self) -> bool:
        return self.kind == "number" and not RANK_WORDS.isdisjoint(self.words)

    def is_like(self, other: Column) -> bool:
        """Whether two columns hold the same sort of thing, as a home team and an away team do."""
        same_noun = self.words[-1] == other.words[-1] and self.words[-1] not in SLIGHT
        return same_noun or len(self.sample & other.sample) > min(len(self.sample), len(other.sample)) // 4

    def is_a(self, word_class: str) -> bool:
        """Whether it holds a person, a place or a time."""
        if word_class == "time":
            return self.is_time or any(word in CLASSES["time"] for word in self.words[-1:])
        named = word_class in self.words or any(word in CLASSES[word_class] for word in self.words)
        return (named or (word_class == "person" and self.words[-1:] == ("by",))) and not self.is_measure


def profile(column: Column, cells: Sequence[Any], declared: str, reader: str = "") -> None:
    """Fill in what the cells show. A `reader` was chosen by seeing more of them, and "text" forbids any."""
    given = [cell for cell in cells if cell is not None and not _is_blank(cell)]
    distinct = list(dict.fromkeys(given))
    column.unique = len(distinct) == len(given) > 0
    column.has_gaps = len(given) < len(cells)
    column.blanks = tuple(sorted({cell for cell in cells if cell and _is_blank(cell)}))
    numbering = column.words[-1] in ("number", "line") and (column.unique or len(column.words) > 1)
    column.is_code = column.words[-1] in _CODE_WORDS or (numbering and "total" not in column.words)
    texts = [cell for cell in distinct[:CELLS_JUDGED] if isinstance(cell, str)]
    if reader == "text":
        column.kind = "text"
    elif reader and not (reader == "as_number" and column.is_code and declared == "text"):
        column.kind, column.reader = "date" if reader in DATE_READERS else "number", reader
    elif _is_flag(column, distinct, declared.lower()):
        column.kind = "flag"
        column.truth = tuple(cell for cell in distinct if str(cell).lower() in _TRUE) or (1,)
    elif not distinct:
        numeric = re.search("int|real|num|dec|float|double", declared.lower())
        column.kind = "number" if numeric else "date" if "date" in declared.lower() else "text"
    elif not texts:
        column.kind = "text" if isinstance(distinct[0], bytes) else "number"
        column.reader = "as_number" if any(isinstance(cell, str) for cell in cells) else ""
    else:
        _profile_text(
            column, texts, len(distinct[:CELLS_JUDGED]), any(c is not None for c in set(cells) - set(given))
        )
    if column.kind == "number":
        distinct = [
            number for number in map(READERS.get(column.reader, as_number), distinct) if number is not None
        ]
        column.low, column.high = min(distinct, default=None), max(distinct, default=None)
        plausible = bool(distinct) and all(n == 0 or (1000 <= n <= 2100 and n == int(n)) for n in distinct)
        timely = any(word in CLASSES["time"] for word in column.words)
        column.is_code &= not (plausible and column.words[0] in ("year", "season"))
        column.is_year = (
            plausible and not column.is_code and (timely or 1700 <= column.low <= column.high <= 2040)
        ) or (not distinct and "year" in column.words)
    column.sample = frozenset(distinct)


def _is_blank(cell: Any) -> bool:
    return isinstance(cell, str) and cell.strip().lower() in BLANKS


def _is_flag(column: Column, distinct: Sequence[Any], declared: str) -> bool:
    if len(distinct) > 12 or not {str(cell).lower() for cell in distinct} <= _TRUE | _FALSE:
        return False
    if column.is_code or not {"sex", "gender"}.isdisjoint(column.words):
        return False
    said = "bool" in declared or not {"is", "has", "yn", "flag", "if"}.isdisjoint(column.words)
    if any(isinstance(cell, str) and cell.isalpha() for cell in distinct):
        return True
    return said or (len(distinct) == 2 and column.words[-1].endswith(("ed", "ive", "able")))


def _profile_text(column: Column, texts: Sequence[str], judged: int, has_blanks: bool) -> None:
    # A column of places in a race also lists those who did not finish.
    share = MOST / 2 if column.words[-1] in RANK_WORDS and column.words[-1] != "place" else MOST

    def mostly(test: Callable[[str], object]) -> bool:
        return sum(1 for text in texts if test(text)) + judged - len(texts) >= share * judged

    if all(_ISO_DATE.match(text) for text in texts):
        column.kind, column.reader = "date", "as_date" if has_blanks else ""
    elif all(_CLEAN_NUMBER.fullmatch(text) for text in texts):
        column.kind, column.reader = "number", "as_number" if has_blanks else "cast"
    elif mostly(lambda text: len(text) < 45 and (as_date(text) or as_date(text, True))) and not mostly(
        str.isdigit
    ):
        slashed = [text for text in texts if _SLASHED.match(text)]
        day_first = any(as_date(text) is None for text in slashed)
        column.kind, column.reader = "date", "day_first" if day_first else "as_date"
        if slashed and not day_first and all(as_date(text, True) for text in slashed):
            column.doubt = (
                f"The dates in {column.label} could be day first or month first. I read the month first."
            )
    elif mostly(lambda text: as_number(text) is not None and len(text) < 40) and not (
        column.is_code or column.is_a("place") and not RANK_WORDS.intersection(column.words)
    ):
        column.kind, column.reader = "number", "as_number"
