"""Makes sure that staged rows are those that the ordinary reader would give, or says that they may not be."""

from __future__ import annotations

import mmap
from collections.abc import Sequence
from contextlib import suppress
from io import StringIO
from typing import Any

from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables.sources import delimited
from rejoinder_plugins.tables.sources.columns.typed import NO_VALUE
from rejoinder_plugins.tables.sources.grid import Row, tidy
from rejoinder_plugins.tables.sources.large.heads import NotPlain, drafts_of
from rejoinder_plugins.tables.sources.large.staging import TABLE, Member, Stage

ROWS_COMPARED = 200
BYTES_OF_A_FOOT = 20_000


def drop_foot(stage: Stage, member: Member) -> None:
    """The notes at the end are found by the ordinary rules, in a table of the first rows and the last."""
    head, draft = member.head, member.head.draft
    if head.encoding.startswith(("utf-16", "utf-32")) or head.path.stat().st_size < 2 * BYTES_OF_A_FOOT:
        return
    with head.path.open("rb") as file:
        file.seek(-BYTES_OF_A_FOOT, 2)
        foot = file.read().decode(head.encoding, "replace").partition("\n")[2]
    first = head.written[: (head.above or 0) + ROWS_COMPARED]
    with suppress(RejoinderError):
        last = list(
            delimited.read(StringIO(f"sep={draft.grid.separator}\n{foot}", newline=""), head.path).rows
        )
        whole, *others = drafts_of(draft.grid, first + last, head.path)
        rows = [row for row in (*first[head.above :], *last) if any(map(tidy, row))]
        if others:
            raise NotPlain
        notes = [note for note in whole.notes if note not in draft.notes]
        if len(rows) - whole.length == len(notes) > 0:
            given = " OR ".join(f"trim({cell}) != ''" for cell in _cells(member))
            found = f"SELECT rowid FROM {member.rows} AND ({given}) ORDER BY rowid DESC LIMIT {len(notes)}"
            stage.delete(f"{TABLE} WHERE rowid IN ({found})")
            draft.notes += notes


def refuse_short_rows(stage: Stage, member: Member) -> None:
    *cells, last = _cells(member)
    given = " OR ".join(f"trim({cell}) != ''" for cell in cells) or "false"
    if stage.run(f"SELECT 1 FROM {member.rows} AND {last} IS NULL AND ({given}) LIMIT 1"):
        raise NotPlain


def drop_idle_rows(stage: Stage, member: Member) -> None:
    """Those that are empty, and those that repeat the header. It is for rows that are all texts."""
    cells, head = _cells(member), member.head
    blank = " AND ".join(f"{cell} IS NULL" for cell in cells)
    blanks = stage.delete(f"{member.rows} AND {blank}")
    repeats = 0
    if head.above and len(cells) > 1:
        header = [tidy(cell) or None for cell in head.written[head.above - 1]]
        same = " AND ".join(f"{cell} IS NOT DISTINCT FROM ?" for cell in cells[: len(header)])
        if [cell or "" for cell in header] == head.draft.header:
            repeats = stage.delete(f"{member.rows} AND {same}", *header)
    lone = " + ".join(f"CAST({cell} IS NOT NULL AS INTEGER)" for cell in cells) + " = 1"
    names = " AND ".join(f"coalesce(NOT regexp_matches({cell}, '^\\W?[0-9]'), true)" for cell in cells)
    has_figures = any(cell[:1].isdigit() for column in head.cells for cell in column[:ROWS_COMPARED])
    # After a gap, a row of names may head another table. Above a header, a lone cell is its title.
    if repeats and stage.run(f"SELECT 1 FROM {member.rows} AND {lone} LIMIT 1"):
        raise NotPlain
    if (blanks or _has_a_blank_line(member)) and (
        not has_figures or stage.run(f"SELECT 1 FROM {member.rows} AND {names} LIMIT 1")
    ):
        raise NotPlain


def ends_in_a_lone_cell(stage: Stage, member: Member) -> bool:
    last = stage.run(f"SELECT {', '.join(_cells(member))} FROM {TABLE} WHERE rowid = {member.end - 1}")
    return any(sum(cell is not None for cell in row) < 2 for row in last)


def compare_with_head(stage: Stage, member: Member) -> None:
    """DuckDB and Python must at least agree on the first rows."""
    wanted = list(zip(*(cells[:ROWS_COMPARED] for cells in member.head.cells), strict=True))
    cells = ", ".join(_cells(member)[: len(member.head.cells)])
    end = member.start + 3 * ROWS_COMPARED
    found = stage.run(f"SELECT {cells} FROM {member.rows} AND rowid < {end} ORDER BY rowid")[: len(wanted)]
    if len(found) < len(wanted) or not all(map(_are_alike, wanted, found)):
        raise NotPlain


def _are_alike(texts: Row | Sequence[str], cells: Sequence[Any]) -> bool:
    def is_alike(text: str, cell: Any) -> bool:
        if cell is None or text == str(cell):
            return cell is not None or text in NO_VALUE
        try:
            return float(text) == float(cell)
        except (TypeError, ValueError):
            return False

    return all(map(is_alike, texts, cells))


def _cells(member: Member) -> list[str]:
    return [f"c{place}" for place in member.places if place is not None]


def _has_a_blank_line(member: Member) -> bool:
    """Among its rows, that is. DuckDB passes over them."""
    head = member.head
    if head.encoding.startswith(("utf-16", "utf-32")):
        return True
    above = sum(len("".join(row)) + len(row) + 1 for row in head.written[: head.above])
    with head.path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as text:
        end = len(text) - len(text[-100:]) + len(text[-100:].rstrip())
        return any(text.find(gap, above, end) >= 0 for gap in (b"\n\n", b"\n\r\n"))
