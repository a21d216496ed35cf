"""What is decided about a column."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

MISSING = frozenset(["", "NA", "N/A", "n/a", "#N/A", "<NA>", "NULL", "null", "NaN", "nan", "NaT", "\\N"])
ERRORS = frozenset([
    "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#NV", "#WERT!", "inf", "-inf", "Inf", "-Inf",
    "Infinity", "-Infinity",
])  # fmt: skip
NO_VALUE = MISSING | ERRORS | {
    "-", "--", "---", "–", "—", "?", ".", "..", "...", "na", "n.a.", "N.A.", "N/a", "n.d.", "None", "none",
    "Null", "nil",
}  # fmt: skip
"""Among numbers or dates these mean that there is none. Among words they may be meant."""


class Typed(NamedTuple):
    kind: str
    """numeric, date or text."""
    convert: Callable[[str], Any] | None = None
    """Without one, cells are stored as they are written."""
    missing: frozenset[str] = MISSING
    unit: str = ""
    """The sign that was taken off its numbers."""
    notice: str = ""
    """To be said once."""
    doubt: str = ""
    """Why it can be read in two ways."""
    reader: str = ""
    """Which of `cells.READERS` gets the value out of a stored cell, or "text" if none may try."""
    measure: str = ""
    """The unit of what the reader gives."""
    remark: str = ""
    """To be said with each answer that is worked out from the column."""
    joined: str = ""
    """As JSON, the other spellings that each usual one stands for."""
    in_place: str = ""
    """The reader that does the work of `convert` on cells that have to stay as they are."""

    def value(self, cell: str) -> Any:
        return None if cell in self.missing else self.convert(cell) if self.convert else cell
