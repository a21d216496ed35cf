"""Streams a grid into a typed SQLite table."""

from __future__ import annotations

import marshal
import sqlite3
from collections.abc import Iterator, Sequence
from itertools import chain, islice, zip_longest
from tempfile import SpooledTemporaryFile
from typing import Any

from rejoinder.reply import RejoinderError
from rejoinder.selections import Field
from rejoinder_plugins.tables.sources.columns import Column, Typed
from rejoinder_plugins.tables.sources.grid import Grid, Row, tidy
from rejoinder_plugins.tables.sources.layout import find_table, trim_footer
from rejoinder_plugins.tables.sources.limits import MAX_COLUMNS, MEGABYTE
from rejoinder_plugins.tables.sources.progress import Progress
from rejoinder_plugins.tables.sources.source import Source, SourceTable, quoted, unique_name

_CELLS_PER_BATCH = 20_000
_VALUES_PER_STATEMENT = 900
_MARSHAL_WITHOUT_SHARING = 2
_Batch = list[list[str]]
"""Some rows, as a list of cells for each column."""


def load(source: Source, grid: Grid, name: str, progress: Progress) -> None:
    """Add the grid to the source as a table, unless it is blank.

    A column's type depends on its last cell as much as its first, so the cells wait in a temporary file.
    """
    if grid.header is None:
        find_table(grid, source.notices)
    columns: list[Column] = []
    batches = total = 0
    with SpooledTemporaryFile(8 * MEGABYTE) as spool:
        for batch in _batches(grid, source.notices):
            columns += [Column() for _ in batch[len(columns) :]]
            for column, cells in zip(columns, batch, strict=False):
                column.see(cells)
            packed = marshal.dumps(batch, _MARSHAL_WITHOUT_SHARING)
            spool.write(len(packed).to_bytes(8) + packed)
            batches, total = batches + 1, total + len(batch[0])
            progress.report(f"{total:,} rows read")
        header = grid.header or []
        columns += [Column() for _ in header[len(columns) :]]
        if not (names := _names(header, columns, grid.label, source.notices)):
            return
        types = {place: columns[place].typed(names[place], columns, grid.separator) for place in names}
        _declare(source, name, names, types, grid)
        spool.seek(0)
        for done in range(batches):
            batch = marshal.loads(spool.read(int.from_bytes(spool.read(8))))
            batch += [[""] * len(batch[0])] * (len(columns) - len(batch))
            values = [_converted(batch[place], typed) for place, typed in types.items()]
            _insert(source.database.conn, name, values)
            progress.report(f"{done / batches:.0%} of {total:,} rows stored")
    source.database.conn.commit()


def _batches(grid: Grid, notices: list[str]) -> Iterator[_Batch]:
    def take() -> list[Row]:
        width = len(grid.header or ())
        if width > MAX_COLUMNS:
            raise RejoinderError(f"{grid.label} has more than the limit of {MAX_COLUMNS:,} columns.")
        return list(islice(filled, _CELLS_PER_BATCH // max(width, 10)))

    filled = (row for row in grid.rows if (row and row[0].strip()) or any(map(str.strip, row)))
    rows, is_first = take(), True
    while rows:
        following = take()
        if len(following) < 10:
            rows, following = rows + following, take()
            trim_footer(rows, is_first, grid.label, notices)
        yield [_tidied(cells) for cells in zip_longest(*rows, fillvalue="")]
        rows, is_first = following, False


def _tidied(cells: Sequence[str]) -> list[str]:
    joined = "".join(cells)
    return list(map(str.strip if joined.isascii() and "\0" not in joined else tidy, cells))


def _names(header: Row, columns: list[Column], label: str, notices: list[str]) -> dict[int, str]:
    """A name for each column, by its place. One with neither a name nor a value is dropped."""
    written = [" ".join(tidy(cell).split()) for cell in header]
    names: dict[int, str] = {}
    for place, wanted in enumerate(written):
        if not wanted and columns[place].is_empty:
            continue
        name = unique_name(wanted or f"column {place + 1}", names.values())
        if wanted and name != wanted:
            notices.append(f'{label} has another column called "{wanted}", which I call "{name}".')
        names[place] = name
    return names


def _declare(source: Source, table: str, names: dict[int, str], types: dict[int, Typed], grid: Grid) -> None:
    definitions = []
    for place, typed in types.items():
        column = Field(table, names[place])
        definitions.append(f"{quoted(column.column)} {'numeric' if typed.kind == 'numeric' else 'text'}")
        source.record(column, typed._replace(unit=typed.unit or grid.units.get(place, "")))
    source.database.execute(f"create table {quoted(table)} ({', '.join(definitions)})")
    source.tables[table] = SourceTable(
        table, {names[place]: typed.kind for place, typed in types.items()}, is_imported=True
    )


def _converted(cells: list[str], typed: Typed) -> list[Any]:
    missing, convert = typed.missing, typed.convert
    if missing.isdisjoint(cells):
        return list(map(convert, cells)) if convert else cells
    return [None if cell in missing else convert(cell) if convert else cell for cell in cells]


def _insert(connection: sqlite3.Connection, table: str, columns: list[list[Any]]) -> None:
    """Many rows to a statement, which takes half the time."""
    values, width = list(chain.from_iterable(zip(*columns, strict=True))), len(columns)
    row, step = f"({','.join('?' * width)}),", max(_VALUES_PER_STATEMENT // width, 1) * width
    for start in range(0, len(values), step):
        some = values[start : start + step]
        connection.execute(f"insert into {quoted(table)} values {(row * (len(some) // width))[:-1]}", some)
