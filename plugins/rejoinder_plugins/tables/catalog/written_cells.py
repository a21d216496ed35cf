"""Gets at values that are stored as text or as counts of time, in a database that cannot be rewritten."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Any

from rejoinder_plugins.tables.cells.dates import counting_of
from rejoinder_plugins.tables.sources.columns import Column, Typed
from rejoinder_plugins.tables.sources.columns.texts import usual_spellings
from rejoinder_plugins.tables.sources.grid import excerpt

CELLS_TRIED = 20


def judged(name: str, cells: Sequence[Any], reads_numbers: bool) -> Typed:
    """What a file with these cells would be taken to hold, with a reader in place of any conversion."""
    given = [cell for cell in cells if isinstance(cell, str | int | float)]
    texts = [cell for cell in given if isinstance(cell, str)]
    has_figures = len(texts) < len(given) or any(map(str.isdigit, "".join(texts[:CELLS_TRIED])))
    if not (has_figures if texts else given and reads_numbers and counting_of(float(given[0]))):
        return _with_spellings(name, texts)
    column = Column()
    column.see(str(cell).strip() for cell in given)
    typed = column.typed(name)
    if typed.kind == "date" and not (typed.in_place or typed.remark):
        return Typed("text")
    if typed.joined:
        return _with_spellings(name, texts)
    reader = typed.in_place or typed.reader
    remark = typed.notice if reader == "as_counted_date" else typed.remark if reader else ""
    doubt = typed.doubt if reader == "text" else ""
    return Typed(typed.kind, reader=reader, measure=typed.measure, remark=remark, doubt=doubt)


def _with_spellings(name: str, texts: Sequence[str]) -> Typed:
    """None is joined, so an answer that groups by the column must say that they are there."""
    if not (spellings := usual_spellings(Counter(texts))):
        return Typed("text")
    other, usual = map(excerpt, min(spellings.items()))
    remark = f'"{name}" has both {usual} and {other}, which the database may keep apart.'
    return Typed("text", remark=remark, joined="{}")
