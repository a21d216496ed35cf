"""Labels that are written once for several rows: in a row of their own, or beside the first."""

from __future__ import annotations

from collections.abc import Iterator

from rejoinder_plugins.tables.sources.grid import Grid, Row, excerpt, some
from rejoinder_plugins.tables.sources.layout.rows import (
    SAMPLE_ROWS,
    TOTAL_WORD,
    cell_at,
    figure_columns,
    filled,
    first_cell,
)
from rejoinder_plugins.tables.sources.source import unique_name

SECTION = "Section"
_MOST_LEVELS = 3


def with_groups(grid: Grid, sample: list[Row], rows: Iterator[Row]) -> Iterator[Row]:
    assert grid.header is not None
    sample = [row for row in sample if any(row) and row != grid.header]
    while sample and filled(sample[-1]) == 1:
        sample.pop()
    if not sample or filled(grid.header) < 2:
        return rows
    if places := _written_once(grid.header, sample):
        names = some([f'"{grid.header[place]}"' for place in places])
        grid.notes.append(f"In {grid.label} I read an empty cell of {names} as the one above it.")
        return _filled_down(rows, places)
    if _has_sections(sample):
        grid.header.append(unique_name(SECTION, grid.header))
        return _in_sections(rows, grid, len(grid.header) - 1, sample[0].index(first_cell(sample[0])))
    return rows


def _written_once(header: Row, sample: list[Row]) -> range:
    """The first columns, if each of their labels is written once, at the head of its rows."""
    start = header.index(first_cell(header))
    rows = [row for row in sample if not TOTAL_WORD.search(first_cell(row))]
    figures = figure_columns(rows)
    for place in range(start, start + _MOST_LEVELS + 1):
        cells = [cell_at(row, place) for row in rows if filled(row) > 1 or cell_at(row, place)]
        labels = list(filter(None, cells))
        if len(labels) == len(cells) or (
            place > start and all(map(bool, cells)) != any(map(bool, cells)) and _is_leaf(rows, place)
        ):
            return range(start, place if figures - set(range(place)) else start)
        is_once = len(set(labels)) == len(labels) or place > start
        if not (
            cells[0]
            and len(labels) > 1
            and is_once
            and 3 * len(labels) <= 2 * len(cells)
            and cell_at(header, place)
        ):
            break
    return range(0)


def _is_leaf(rows: list[Row], place: int) -> bool:
    """Whether every row has a cell here, but for those that head a group."""
    return all(cell_at(row, place) or any(row[:place]) for row in rows)


def _filled_down(rows: Iterator[Row], places: range) -> Iterator[Row]:
    above = dict.fromkeys(places, "")
    for row in rows:
        is_total = bool(TOTAL_WORD.search(first_cell(row)))
        for place in () if is_total else places:
            if row[place].strip():
                above |= dict.fromkeys(range(place, places.stop), "") | {place: row[place]}
        if any(row[places.stop :]):
            yield row if is_total else [*row[: places.start], *above.values(), *row[places.stop :]]


def _has_sections(sample: list[Row]) -> bool:
    heads = [place for place, row in enumerate(sample) if filled(row) == 1]
    rows = [row for row in sample if filled(row) > 1]
    if not heads or heads[0] or any(place + 1 in heads for place in heads[1:]) or not figure_columns(rows):
        return False
    column = sample[0].index(first_cell(sample[0]))
    labels = [cell_at(sample[place], column) for place in heads]
    if not all(labels) or any(map(any, (row[:column] for row in rows))):
        return False
    # With two columns, a row that lacks its figure looks just like a heading.
    is_narrow = max(map(filled, rows)) == 2
    if len(heads) == 1:
        return len(sample) > SAMPLE_ROWS * 3 // 4 and not is_narrow and column not in figure_columns(rows)
    return len(rows) >= len(heads) * (2 if is_narrow else 1) and not (
        column in figure_columns(rows) and column in figure_columns([sample[p] for p in heads])
    )


def _in_sections(rows: Iterator[Row], grid: Grid, width: int, column: int) -> Iterator[Row]:
    labels: dict[str, None] = {}
    label, unused = "", None
    for row in rows:
        if filled(row) == 1 and row[column]:
            label, unused = row[column].strip().rstrip(":"), row
        else:
            labels[label], unused = None, None
            yield [*row[:width], label, *row[width:]]
    if unused:
        yield [*unused, ""]
    assert grid.header is not None
    grid.notes.append(
        f"I read {some(list(map(excerpt, labels)))} in {grid.label} as headings, "
        f'and put them in a column "{grid.header[width]}".'
    )
