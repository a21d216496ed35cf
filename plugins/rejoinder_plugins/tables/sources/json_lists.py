"""Flattens JSON records into rows. Each list in them becomes a table of its own."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import chain, islice
from tempfile import SpooledTemporaryFile
from typing import IO, Any

from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables.general_words import singular
from rejoinder_plugins.tables.sources.grid import Grid, Row
from rejoinder_plugins.tables.sources.limits import MAX_COLUMNS, MAX_JSON_DEPTH, MEGABYTE

Keys = tuple[str, ...]
_HOLDER = "(holder)"
_RECORDS_AHEAD = 200


def too_deep(name: str) -> RejoinderError:
    return RejoinderError(f"{name} is nested past the limit of {MAX_JSON_DEPTH} levels.")


def cell_of(value: Any) -> str:
    if isinstance(value, str):
        return value
    return "" if value is None else json.dumps(value, ensure_ascii=False)


def grids_of(records: Iterable[Any], label: str, name: str = "") -> Iterator[Grid]:
    records = iter(records)
    first = list(islice(records, 1))
    if first and isinstance(first[0], list):
        yield Grid(
            label, ([*map(cell_of, r if isinstance(r, list) else [r])] for r in chain(first, records)), name
        )
    else:
        yield from _with_lists(chain(first, records), Grid(label, iter(()), name), 0)


def _with_lists(records: Iterable[Any], grid: Grid, depth: int) -> Iterator[Grid]:
    with ExitStack() as files:
        flattener = _Flattener(grid, depth, files)
        grid.header, grid.rows, grid.is_records = flattener.header, flattener.rows(records), True
        yield grid
        for keys, file in flattener.lists.items():
            file.seek(0)
            items = (item for line in file for item in json.loads(line))
            child = Grid(f'"{"_".join(keys)}" in {grid.label}', iter(()), "_".join(keys), parent=grid)
            yield from _with_lists(items, child, depth + len(keys))


def _keys_of_lists(value: Any, within: Keys) -> Iterator[Keys]:
    if isinstance(value, list) and value and within:
        yield within
    elif isinstance(value, dict) and len(within) < MAX_JSON_DEPTH:
        for key, inner in value.items():
            yield from _keys_of_lists(inner, (*within, key))


class _Flattener:
    def __init__(self, grid: Grid, depth: int, files: ExitStack) -> None:
        self._grid, self._depth, self._files = grid, depth, files
        self._places: dict[Keys, int] = {}
        self._valued: set[Keys] = set()
        self._listed: set[Keys] = set()
        self.header: Row = []
        self.lists: dict[Keys, IO[str]] = {}
        """The items of each list wait in a file until the records have all been read."""

    def rows(self, records: Iterable[Any]) -> Iterator[Row]:
        # XML turned into JSON has a lone item in place of a list of one, and that may come first.
        first = list(islice(records := iter(records), _RECORDS_AHEAD))
        for record in first:
            self._listed.update(_keys_of_lists(record, ()))
        for number, record in enumerate(chain(first, records), 1):
            row = [""] * len(self.header)
            self._fill(row, record if isinstance(record, dict) else {"value": record}, (), number)
            yield row
        # A record with null in place of its list has left an empty column, and one with a lone value has not.
        for keys in self.lists:
            if any(valued[: len(keys)] == keys for valued in self._valued):
                self._grid.notes.append(
                    f'"{"_".join(keys)}" in {self._grid.label} is sometimes a list and sometimes not. '
                    "The lists are a table, and the lone values before the first list are a column."
                )
            elif keys in self._places:
                self.header[self._places[keys]] = ""

    def _fill(self, row: Row, record: dict[str, Any], within: Keys, number: int) -> None:
        if self._depth + len(within) >= MAX_JSON_DEPTH:
            raise too_deep(self._grid.label)
        for key, value in record.items():
            keys = (*within, key)
            if isinstance(value, list):
                self._set_aside(keys, value, number)
            elif value is not None and keys in self._listed:
                self._set_aside(keys, [] if value in ("", {}) else [value], number)
            elif isinstance(value, dict):
                self._fill(row, value, keys, number)
            else:
                if (place := self._places.setdefault(keys, len(self._places))) == len(self.header):
                    self.header.append("_".join(keys))
                    row.append("")
                if value is not None:
                    row[place] = value if type(value) is str else cell_of(value)
                    self._valued.add(keys)

    def _set_aside(self, keys: Keys, items: list[Any], number: int) -> None:
        if not items:
            return
        if keys not in self.lists:
            if len(self.lists) == MAX_COLUMNS:
                raise RejoinderError(f"{self._grid.label} has more than the limit of {MAX_COLUMNS:,} lists.")
            self.lists[keys] = self._files.enter_context(SpooledTemporaryFile(MEGABYTE, "w+"))  # noqa: SIM115
            self._listed.add(keys)
            self._grid.has_lists = True
        name = singular(keys[-1]) if keys[-1].islower() else keys[-1].removesuffix("s")
        held = [
            {_HOLDER: str(number), **(item if isinstance(item, dict) else {name: cell_of(item)})}
            for item in items
        ]
        self.lists[keys].write(json.dumps(held) + "\n")
