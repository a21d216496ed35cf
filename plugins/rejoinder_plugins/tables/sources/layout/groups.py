"""Labels that are written once for several rows: in a row of their own, or beside the first."""

from __future__ import annotations

from collections.abc import Iterator

from rejoinder_plugins.tables.cells.dates import read_date
from rejoinder_plugins.tables.sources.grid import Grid, Row, excerpt, some
from rejoinder_plugins.tables.sources.layout.rows import (
    SAMPLE_ROWS,
    TOTAL_WORD,
    cell_at,
    figure_columns,
    filled,
    first_cell,
    is_figure,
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
    numbers = figure_columns(sample) - {
        p for row in sample[:15] for p, cell in enumerate(row) if read_date(cell)
    }
    for leaf in range(start + 1, min(start + _MOST_LEVELS + 1, len(header))):
        later = [place for place in range(leaf + 1, len(header)) if place not in numbers]
        if leaf in numbers or not cell_at(header, leaf - 1):
            break
        if any(cell_at(row, leaf) == "" and any(cell_at(row, place) for place in later) for row in sample):
            continue
        return range(start, leaf if numbers and _are_once(sample, start, leaf) else start)
    return range(0)


def _are_once(sample: list[Row], start: int, leaf: int) -> bool:
    labels = []
    for before, row in zip([[], *sample], sample, strict=False):
        if cell_at(row, leaf):
            heading = (
                ""
                if cell_at(before, leaf) or TOTAL_WORD.search(cell_at(before, start))
                else cell_at(before, start)
            )
            labels.append(row[start] or heading)
    given = list(filter(None, labels))
    return (
        len(set(given)) == len(given) > 1
        and bool(labels[0])
        and len(labels) - len(given) >= max(2, len(labels) / 3)
    )


def _filled_down(rows: Iterator[Row], places: range) -> Iterator[Row]:
    above = dict.fromkeys(places, "")
    for row in rows:
        if not row[places.stop] and any(TOTAL_WORD.search(row[place]) for place in places):
            yield row
            continue
        for place in places:
            if row[place].strip():
                above |= dict.fromkeys(range(place, places.stop), "") | {place: row[place]}
        if not any(row[places.start : places.stop + 1]):
            yield row
        elif any(row[places.stop :]):
            yield [*row[: places.start], *above.values(), *row[places.stop :]]


def _has_sections(sample: list[Row]) -> bool:
    column = sample[0].index(first_cell(sample[0]))
    # A figure alone in its row is a subtotal with no name.
    sample = [
        row for row in sample if filled(row) > 1 or cell_at(row, column) or not is_figure(first_cell(row))
    ]
    heads = [place for place, row in enumerate(sample) if filled(row) == 1]
    rows = [row for row in sample if filled(row) > 1]
    if not heads or heads[0] or any(place + 1 in heads for place in heads[1:]) or not figure_columns(rows):
        return False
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
