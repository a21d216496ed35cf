"""What every reader of an untyped file produces."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Protocol

from rejoinder.phrasing import first_few, listed

Row = list[str]


class Shortcut(Protocol):
    """A way round `rows`, for a reader that has its cells in columns already."""

    def rows_waiting(self) -> int:
        """How many rows have to be taken before there can be another batch."""

    def batch(self, is_plain: Callable[[list[Sequence[str]]], bool] = bool) -> list[Sequence[str]] | None:
        """The next rows as columns, if they pass the test. If not, they come through `rows`."""


@dataclass(eq=False)
class Grid:
    """Rows of text, as a sheet or a file has them."""

    label: str
    """What messages call it."""
    rows: Iterator[Row]
    name: str = ""
    """The table's name, where the file holds several."""
    header: Row | None = None
    """Given if the format names its columns. It may grow as the rows are read."""
    separator: str = ""
    units: dict[int, str] = field(default_factory=dict)
    is_name_idle: bool = False
    """The name is one such as "Sheet2", which says nothing."""
    shortcut: Shortcut | None = None
    title: str = ""
    """What is written above its header."""
    notes: list[str] = field(default_factory=list)
    """What was assumed about its layout."""
    is_records: bool = False
    """Each row counts, even if it is empty."""
    has_lists: bool = False
    parent: Grid | None = None
    """For the items of lists, the records that hold them. The first cell of each row numbers its record."""


def tidy(text: str) -> str:
    """Trim a cell, and give its accents one form."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.encode(errors="replace").decode())
        text = text.replace("\ufeff", "").replace("\u200b", "").replace("\xa0", " ")
    return text.replace("\0", "").strip()


def some(items: Sequence[str], most: int = 3) -> str:
    """The first few of a list, as a message gives them."""
    return listed(first_few(items, most) if len(items) > most + 1 else items)


def excerpt(text: str) -> str:
    """A cell as a message quotes it."""
    text = " ".join(text[:200].split())
    return f'"{text}"' if len(text) <= 40 else f'"{text[:37]}..."'
