"""Finds the table in a grid: its header, and the rows that are data."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain

from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables.cells.dates import read_date
from rejoinder_plugins.tables.cells.numbers import read_number
from rejoinder_plugins.tables.sources.columns import NO_VALUE
from rejoinder_plugins.tables.sources.grid import Grid, Row, excerpt, tidy

_SAMPLE_ROWS = 80
_MAX_ROWS_ABOVE = 30
_MAX_ROWS_BELOW = 6
_UNIT = re.compile(r"[(\[].{1,15}[)\]]|[^\d\s]{1,8}[23]?")
_TOTAL = re.compile(r"((grand|overall) )?(totals?|sum|summe|gesamt):?", re.IGNORECASE)
_FOOTNOTE = re.compile(
    r"[*#†©]|(sources?|notes?)\s*:|(generated|exported|printed) |\(?\d+ rows", re.IGNORECASE
)


def find_table(grid: Grid, notices: list[str]) -> None:
    """Set the grid's header and units, and leave only its data rows."""
    sample: list[Row] = []
    filled = 0
    for row in grid.rows:
        row = [tidy(cell) for cell in row]
        if any(row) or (sample and any(sample[-1])):
            sample.append(row)
        if (filled := filled + any(row)) == _SAMPLE_ROWS:
            break
    if not sample:
        grid.header = []
        return
    place = _header_place(sample)
    above, header, below = sample[:place], sample[place], sample[place + 1 :]
    if any(map(any, above)):
        title = next(cell for row in above for cell in row if cell)
        notices.append(f"I passed over the rows above the header of {grid.label}, from {excerpt(title)}.")
    if above and any(above[-1]):
        header = _with_groups(header, above[-1])
    if _is_data(header, below):
        notices.append(f'{grid.label} has no header, so its columns are "column 1" and so on.')
        header, below = [""] * len(header), [header, *below]
    elif below and _is_units(below[0], below[1:]):
        grid.units = {i: cell.strip("()[]") for i, cell in enumerate(below.pop(0)) if cell not in NO_VALUE}
        notices.append(f"I read the row under the header of {grid.label} as units.")
    elif below and sum(cell.endswith("Response") for cell in below[0]) * 2 > len(header):
        notices.append(f"I read the row under the header of {grid.label} as part of the header.")
        del below[0]
    elif below and len(header) > 1 and set(below[0]) <= {"", "-", "--", "---"}:
        del below[0]
    widths = {_extent(row) for row in below if any(row)}
    if widths == {len(header) + 1} and all(row[0] == str(n) for n, row in enumerate(filter(any, below), 1)):
        header = ["row", *header]
    elif widths and (min(widths) > len(header) or not grid.separator):
        header = header + [""] * (max(widths) - len(header))
    grid.header = header
    grid.rows = _data_rows(chain(below, grid.rows), header, grid, notices)


def _extent(row: Row) -> int:
    return max((place + 1 for place, cell in enumerate(row) if cell), default=0)


def _filled(row: Row) -> int:
    return len(row) - row.count("")


def _is_figure(cell: str) -> bool:
    number = read_number(cell)
    return bool(read_date(cell) or (number and not number.suffix))


def _figure_columns(rows: list[Row]) -> set[int]:
    """The columns in which nearly every value is a number or date."""
    balance: Counter[int] = Counter()
    for row in rows[:15]:
        for place, cell in enumerate(row):
            if cell not in NO_VALUE:
                balance[place] += 1 if _is_figure(cell) else -3
    return {place for place, surplus in balance.items() if surplus > 0}


def _heads_figures(row: Row, below: list[Row]) -> bool:
    """Whether the row is all words, and names every column of figures."""
    columns = _figure_columns(below) - {0} or _figure_columns(below)
    named = all(place < len(row) and row[place] not in NO_VALUE for place in columns)
    return bool(columns) and named and not any(map(_is_figure, row))


def _header_place(sample: list[Row]) -> int:
    counts = sorted(_filled(row) for row in sample if any(row))
    usual = counts[len(counts) * 3 // 4]
    rows = list(enumerate(sample[:_MAX_ROWS_ABOVE]))
    wide = (place for place, row in rows if _filled(row) * 2 > usual and not _is_comment(row, usual))
    first = next(wide, 0)
    for place, row in rows[first + 1 : first + 9]:
        before = sample[place - 1]
        if not any(before):
            may_be_preamble = _filled(row) >= _filled(sample[first]) and row != sample[first]
        else:
            may_be_preamble = _filled(row) > max(map(_filled, sample[first:place]))
            may_be_preamble = may_be_preamble and (place > first + 1 or _filled(row) > _filled(before) + 1)
        if may_be_preamble and _heads_figures(row, sample[place + 1 :]):
            return place
    return first


def _is_comment(row: Row, usual: int) -> bool:
    return row[0].startswith("# ") and _filled(row) != usual


def _with_groups(header: Row, groups: Row) -> Row:
    """Use a row of group names to tell apart columns of one name, and to name those with none."""
    if _filled(groups) < 2:
        return header
    times, group, names = Counter(header), "", []
    for place, name in enumerate(header):
        own = groups[place] if place < len(groups) else ""
        group = own or group
        names.append(own if not name else f"{group} {name}".strip() if times[name] > 1 else name)
    return names


def _is_data(row: Row, below: list[Row]) -> bool:
    """Whether the first row has figures just where the rest do. Years and runs like 1, 2, 3 are names."""
    cells = [row[place] for place in sorted(_figure_columns(below)) if place < len(row) and row[place]]
    if not cells or not all(map(_is_figure, cells)):
        return False
    if len(cells) > 1 and all(read_date(cell) for cell in cells):
        return False
    is_run = len(cells) > 1 and cells == [str(number) for number in range(1, len(cells) + 1)]
    return not is_run and not all(re.fullmatch(r"(1[89]|20)\d\d(\.\d\d?)?", cell) for cell in cells)


def _is_units(row: Row, below: list[Row]) -> bool:
    figures = _figure_columns(below)
    written = {place: cell for place, cell in enumerate(row) if cell not in NO_VALUE}
    outside = [cell for place, cell in written.items() if place not in figures]
    return (
        bool(written.keys() & figures)
        and all(_UNIT.fullmatch(cell) or "yy" in cell.lower() for cell in written.values())
        and all(cell[0] in "([" or cell.lower() in ("unit", "units") for cell in outside)
        and len(row) > 1
    )


def _data_rows(rows: Iterator[Row], header: Row, grid: Grid, notices: list[str]) -> Iterator[Row]:
    width, short = len(header), 0
    for row in rows:
        if len(row) != width:
            if not "".join(row).strip():
                continue
            if len(row) > width and "".join(row[width:]).strip():
                if grid.separator:
                    raise RejoinderError(
                        f"The row {excerpt(grid.separator.join(row))} of {grid.label} has {_extent(row)} "
                        f"values, but the header has {width}. Put quotation marks round any value that "
                        f"holds the separator {grid.separator!r}."
                    )
                header += [""] * (len(row) - width)
                width = len(row)
            short += bool(grid.separator) and 1 < len(row) < _extent(header)
            row = row[:width] + [""] * (width - len(row))
        if row != header or width == 1:
            yield row
    if short:
        notices.append(
            f"{grid.label} has rows with too few values ({short:,}). I read the last ones as missing."
        )


def trim_footer(rows: list[Row], is_whole: bool, label: str, notices: list[str]) -> None:
    """Drop notes and a row of totals from the last rows. `is_whole` says that no rows came before."""
    for _ in range(_MAX_ROWS_BELOW):
        if len(rows) < 3 or len(rows[-1]) < 2:
            return
        last = [tidy(cell) for cell in rows[-1]]
        first = next((cell for cell in last if cell), "")
        is_note = _filled(last) == 1 and last[0] and _FOOTNOTE.match(first)
        if not is_note and not (_TOTAL.fullmatch(first) and _adds_up(last, rows[:-1], is_whole)):
            return
        rows.pop()
        kind = "a note" if is_note else "the sum of the others"
        notices.append(f"I left out the row {excerpt(first)} at the end of {label}, as {kind}.")


def _adds_up(totals: Row, rows: list[Row], is_whole: bool) -> bool:
    for place, cell in enumerate(totals):
        if (total := read_number(cell)) is None:
            continue
        parts = [read_number(row[place].strip()) for row in rows if place < len(row)]
        for way in ("with_point", "with_comma"):
            wanted, found = getattr(total, way), sum(getattr(part, way) or 0 for part in parts if part)
            if wanted and (math.isclose(wanted, found, rel_tol=0.002) if is_whole else wanted >= found):
                return True
    return False
