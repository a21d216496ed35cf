"""Stores drafts with the same columns as one typed SQLite table."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterator, Sequence
from typing import Any

from rejoinder.selections import Field
from rejoinder_plugins.tables.sources.columns import Column, Typed
from rejoinder_plugins.tables.sources.drafts import Batch, Draft
from rejoinder_plugins.tables.sources.figures import Figures
from rejoinder_plugins.tables.sources.like_tables import column_key
from rejoinder_plugins.tables.sources.progress import Progress
from rejoinder_plugins.tables.sources.source import Source, SourceTable, quoted, unique_name

_VALUES_PER_STATEMENT = 900


def load(source: Source, drafts: Sequence[Draft], name: str, progress: Progress) -> SourceTable | None:
    """Add the table to the source, unless it has no columns."""
    first = drafts[0]
    header = list(first.header)
    for draft in drafts[1:]:
        known = set(map(column_key, header))
        header += [name for name in draft.header if name and column_key(name) not in known]
    columns = _judged(drafts, header)
    if not (names := column_names(header, columns, first)):
        return None
    separator = max((draft.grid.separator for draft in drafts), key=";".__eq__)
    types = {place: columns[place].typed(names[place], columns, separator) for place in names}
    by_draft = _typed_apart(drafts, header, names, types)
    table = _declare(source, name, names, by_draft[0], first)
    done, total = 0, sum(draft.length for draft in drafts)
    for draft, own in zip(drafts, by_draft, strict=True):
        for batch in _aligned(draft, header):
            _insert(
                source.database.conn, name, [_converted(batch[place], typed) for place, typed in own.items()]
            )
            done += len(batch[0])
            progress.report(f"{done / total:.0%} of {total:,} rows stored")
    return table


def _aligned(draft: Draft, header: list[str]) -> Iterator[Batch]:
    if draft.header == header:
        yield from draft.batches()
        return
    places = {column_key(name): place for place, name in enumerate(draft.header) if name}
    is_same = [name == own for name, own in zip(header, draft.header, strict=False)]
    wanted = [
        place if is_same[place:][:1] == [True] else places.get(column_key(name))
        for place, name in enumerate(header)
    ]
    for batch in draft.batches():
        yield [[""] * len(batch[0]) if place is None else batch[place] for place in wanted]


def _judged(drafts: Sequence[Draft], header: list[str]) -> list[Column]:
    columns = [Column() for _ in header]
    for draft in drafts:
        for batch in _aligned(draft, header):
            for column, cells in zip(columns, batch, strict=True):
                column.see(cells)
    return columns


def _typed_apart(
    drafts: Sequence[Draft], header: list[str], names: dict[int, str], together: dict[int, Typed]
) -> list[dict[int, Typed]]:
    """One file may have decimal commas and the next points. Where each is clear alone, each is read so."""
    found = [dict(together) for _ in drafts]
    doubted = [place for place, typed in together.items() if typed.doubt]
    if len(drafts) > 1 and doubted:
        judged = [_judged([draft], header) for draft in drafts]
        for place in doubted:
            apart = [
                columns[place].typed(names[place], columns, draft.grid.separator)
                for draft, columns in zip(drafts, judged, strict=True)
            ]
            if len({(t.kind, t.unit, t.reader, t.measure, t.remark, t.doubt) for t in apart}) == 1:
                for own, typed in zip(found, apart, strict=True):
                    own[place] = typed
    return found


def column_names(header: list[str], columns: list[Column], draft: Draft) -> dict[int, str]:
    """A name for each column, by its place. One with neither a name nor a value is dropped."""
    names: dict[int, str] = {}
    for place, wanted in enumerate(header):
        if not wanted and columns[place].is_empty:
            continue
        name = unique_name(wanted or f"column {place + 1}", names.values())
        if wanted and name != wanted:
            draft.notes.append(f'{draft.label} has another column called "{wanted}", which I call "{name}".')
        names[place] = name
    return names


def _declare(
    source: Source, name: str, names: dict[int, str], types: dict[int, Typed], draft: Draft
) -> SourceTable:
    source.notices += draft.notes
    definitions = []
    for place, typed in types.items():
        definitions.append(f"{quoted(names[place])} {'numeric' if typed.kind == 'numeric' else 'text'}")
        source.record(
            Field(name, names[place]), typed._replace(unit=typed.unit or draft.grid.units.get(place, ""))
        )
    source.database.execute(f"create table {quoted(name)} ({', '.join(definitions)})")
    kinds = {names[place]: typed.kind for place, typed in types.items()}
    source.tables[name] = SourceTable(name, kinds, is_imported=True)
    return source.tables[name]


def _converted(cells: list[str], typed: Typed) -> list[Any]:
    missing, convert = typed.missing, typed.convert
    if (
        isinstance(cells, Figures)
        and typed.kind == "numeric"
        and typed.unit != "%"
        and not typed.notice
        and not typed.in_place
    ):
        return list(cells.values)
    if convert is not None and convert is not float:
        known = {cell: typed.value(cell) for cell in set(cells)}
        return list(map(known.__getitem__, cells))
    if missing.isdisjoint(cells):
        return list(map(convert, cells)) if convert else cells
    return [None if cell in missing else convert(cell) if convert else cell for cell in cells]


def _insert(connection: sqlite3.Connection, table: str, columns: list[list[Any]]) -> None:
    """Many rows to a statement, which takes half the time."""
    width = len(columns)
    values: list[Any] = [None] * (width * len(columns[0]))
    for place, cells in enumerate(columns):
        values[place::width] = cells
    row, step = f"({','.join('?' * width)}),", max(_VALUES_PER_STATEMENT // width, 1) * width
    for start in range(0, len(values), step):
        some = values[start : start + step]
        connection.execute(f"insert into {quoted(table)} values {(row * (len(some) // width))[:-1]}", some)
