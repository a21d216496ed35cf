"""Finds a table's header, which may have titles above it and take several rows."""

from __future__ import annotations

import re
from collections import Counter

from rejoinder_plugins.tables.cells.dates import read_date
from rejoinder_plugins.tables.cells.periods import read_period
from rejoinder_plugins.tables.sources.columns import NO_VALUE, is_placeholder
from rejoinder_plugins.tables.sources.grid import Grid, Row, excerpt
from rejoinder_plugins.tables.sources.layout.rows import (
    TOTAL_WORD,
    cell_at,
    extent,
    figure_columns,
    filled,
    first_block,
    first_cell,
    heads_figures,
    is_figure,
)

_MAX_ROWS_ABOVE = 30
_MAX_HEADER_ROWS = 3
_UNIT = re.compile(r"[(\[].{1,15}[)\]]|[^\d\s]{1,8}[23]?")
_ABOUT_THE_FILE = re.compile(
    r"(?i).*:$|(report|title|export|generat|print|prepar|creat|author|source|run |account|period|from$|rows$)"
)
_SURVEY_FILLERS = ("Response", "Open-Ended Response")


def take_header(grid: Grid, sample: list[Row]) -> list[Row]:
    """Set the grid's header, title and units, and give the rest of the sample."""
    place = _header_place(sample)
    above, header, below = sample[:place], sample[place], sample[place + 1 :]
    for _ in range(_MAX_HEADER_ROWS - 1):
        if len(below) > 1 and _continues(header, below[0], below[1:]):
            header = _joined(header, below.pop(0))
            grid.notes.append(f"I read the row under the header of {grid.label} as part of the header.")
    for groups in first_block(above[::-1])[: _MAX_HEADER_ROWS - 1]:
        if (joined := _with_groups(header, groups)) == header:
            break
        header, above = joined, above[:-1]
        grid.notes.append(f"I read the row above the header of {grid.label} as part of the header.")
    if titles := list(filter(any, above)):
        title = excerpt(first_cell(titles[0]))
        grid.notes.insert(0, f"I passed over the rows above the header of {grid.label}, from {title}.")
        grid.title = first_cell(titles[-1]) if filled(titles[-1]) == 1 else ""
    if _is_data(header, below):
        grid.notes.append(f'{grid.label} has no header, so its columns are "column 1" and so on.')
        header, below = [""] * len(header), [header, *below]
    elif below and _is_units(below[0], below[1:]):
        grid.units = {i: cell.strip("()[]") for i, cell in enumerate(below.pop(0)) if cell not in NO_VALUE}
        grid.notes.append(f"I read the row under the header of {grid.label} as units.")
    elif below and len(header) > 1 and any(below[0]) and set(below[0]) <= {"", "-", "--", "---"}:
        del below[0]
    own = first_block(below) or below
    widths = {extent(row) for row in own if any(row)}
    if widths == {len(header) + 1} and all(row[0] == str(n) for n, row in enumerate(filter(any, own), 1)):
        header = ["row", *header]
    elif widths and (min(widths) > len(header) or not grid.separator):
        header = header + [""] * (max(widths) - len(header))
    grid.header = header
    return below


def _header_place(sample: list[Row]) -> int:
    for place, row in enumerate(sample[:_MAX_ROWS_ABOVE]):
        if filled(row) > 1:
            block = first_block(sample[place:])
            if len(block) < len(sample) - place and _is_a_table(block):
                return place
            break
    counts = sorted(filled(row) for row in sample if any(row))
    usual = counts[len(counts) * 3 // 4]
    rows = list(enumerate(sample[:_MAX_ROWS_ABOVE]))
    wide = (place for place, row in rows if filled(row) * 2 > usual and not _is_comment(row, usual))
    first = next(wide, 0)
    for place, row in rows[first + 1 : first + 9]:
        before = sample[place - 1]
        if not any(before):
            may_be_preamble = filled(row) >= filled(sample[first]) and row != sample[first]
            may_be_preamble = may_be_preamble and not _is_a_table(first_block(sample[first:]))
        else:
            may_be_preamble = filled(row) > max(map(filled, sample[first:place]))
            may_be_preamble = may_be_preamble and (place > first + 1 or filled(row) > filled(before) + 1)
        if may_be_preamble and heads_figures(row, first_block(sample[place + 1 :]) or sample[place + 1 :]):
            return place
    return first


def _is_a_table(block: list[Row]) -> bool:
    """As against the details of an export, which are often a few names with a value each."""
    header, *rows = block
    if len(rows) < 2 or any(filled(row) > filled(header) for row in rows):
        return False
    if filled(header) == 2 and sum(bool(_ABOUT_THE_FILE.match(first_cell(row))) for row in block) * 2 >= len(
        rows
    ):
        return False
    return heads_figures(header, rows) or (
        filled(header) > 2 and all(filled(r) == filled(header) for r in rows)
    )


def _is_comment(row: Row, usual: int) -> bool:
    return cell_at(row, 0).startswith("# ") and filled(row) != usual


def _continues(header: Row, row: Row, below: list[Row]) -> bool:
    """Whether the row names the columns that the header only groups."""
    fillers = sum(cell in _SURVEY_FILLERS for cell in row)
    if fillers > 1 or (fillers and not row[0]):
        return not any(cell in _SURVEY_FILLERS for cell in below[0])
    places = range(1, extent(row))
    grouped = {
        p for p in places if row[p] and cell_at(header, p) in ("", cell_at(header, p - 1)) and any(header[:p])
    }
    if not grouped:
        return False
    if heads_figures(row, below):
        return not grouped.isdisjoint(figure_columns(below))
    # Cells that were merged down repeat the name above them.
    is_merged = any(cell and cell == cell_at(header, place) for place, cell in enumerate(row))
    return is_merged and not any(is_figure(cell) and not read_period(cell) for cell in row)


def _spread(groups: Row, width: int) -> Row:
    """A group's name stands for the columns after it, unless the names have been repeated already."""
    padded = [cell_at(groups, place) for place in range(width)]
    if any(cell and cell == before for before, cell in zip(padded, padded[1:], strict=False)):
        return padded
    for place in range(1, width):
        padded[place] = padded[place] or padded[place - 1]
    return padded


def _joined(groups: Row, names: Row) -> Row:
    width = max(extent(groups), extent(names))
    joined = []
    for place, group in enumerate(_spread(groups, width)):
        own, name = cell_at(groups, place), cell_at(names, place)
        is_alone = name in ("", group, *_SURVEY_FILLERS)
        joined.append(own if is_alone else f"{group} {name}".strip())
    return joined + [""] * (len(groups) - width)


def _with_groups(header: Row, groups: Row) -> Row:
    """Use a row of group names to tell apart columns of one name, and to name those with none."""
    times = Counter(filter(None, header))
    if len({*groups} - {""}) < 2:
        return header
    if max(times.values(), default=0) > 1 or all(map(read_period, filter(None, groups[1:]))):
        joined = _joined(groups, header)
        return [
            name if place == 0 and name else joined[place] for place, name in enumerate(header[: len(joined)])
        ]
    return [name or cell_at(groups, place) for place, name in enumerate(header)]


def _is_data(row: Row, below: list[Row]) -> bool:
    """Whether the first row has figures just where the rest do. Years and runs like 1, 2, 3 are names."""
    cells = [row[place] for place in sorted(figure_columns(below)) if cell_at(row, place)]
    if not cells or not all(map(is_figure, cells)):
        return False
    if len(cells) > 1 and all(read_date(cell) for cell in cells):
        return False
    is_run = len(cells) > 1 and cells == [str(number) for number in range(1, len(cells) + 1)]
    return not is_run and not all(re.fullmatch(r"(1[89]|20)\d\d(\.\d\d?)?", cell) for cell in cells)


def _is_units(row: Row, below: list[Row]) -> bool:
    figures = figure_columns(below)
    written = {place: cell for place, cell in enumerate(row) if cell not in NO_VALUE}
    outside = [cell for place, cell in written.items() if place not in figures]
    return (
        any(place in figures and not is_placeholder(cell) for place, cell in written.items())
        and all(_UNIT.fullmatch(cell) or "yy" in cell.lower() for cell in written.values())
        and all(cell[0] in "([" or cell.lower() in ("unit", "units") for cell in outside)
        and not any(map(TOTAL_WORD.search, written.values()))
        and len(row) > 1
    )
