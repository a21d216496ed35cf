"""Reads JSON and JSON Lines."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from itertools import chain, islice, zip_longest
from pathlib import Path
from typing import Any, TextIO

from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables.sources.grid import Grid
from rejoinder_plugins.tables.sources.json_lists import cell_of, grids_of, too_deep
from rejoinder_plugins.tables.sources.limits import MAX_JSON_VALUE_CHARACTERS

# Numbers stay text, so that they are typed by the same rules as those of any other file.
_DECODER = json.JSONDecoder(parse_float=str, parse_int=str, parse_constant=str, strict=False)
_CHUNK = 1 << 20
_GAP = re.compile(r"(?:[\s,\x1e\ufeff]|```\w*|(?://|#).*\n)*+")
_LINES_SUFFIXES = (".jsonl", ".ndjson")


def read(file: TextIO, path: Path) -> Iterator[Grid]:
    stream = _Stream(file, path)
    is_lines = path.suffix.lower() in _LINES_SUFFIXES
    is_array = stream.peek() == "[" and (not is_lines or stream.holds_records())
    values = stream.elements() if is_array else stream.values()
    first = list(islice(values, 2))
    if len(first) == 1 and isinstance(first[0], dict) and not (is_array or is_lines):
        yield from _tables_of(first[0], path)
    else:
        yield from grids_of(chain(first, values), path.name)


class _Stream:
    """Decodes one value at a time, so that a long array is never in memory whole."""

    def __init__(self, file: TextIO, path: Path) -> None:
        self._file, self._name = file, path.name
        self._text, self._at, self._lines_before = "", 0, 0

    def peek(self) -> str:
        while True:
            gap = _GAP.match(self._text, self._at)
            self._at = gap.end() if gap else self._at
            if self._at < len(self._text) or not self._read_more():
                return self._text[self._at : self._at + 1]

    def holds_records(self) -> bool:
        return bool(re.match(r"\[\s*\{", self._text[self._at : self._at + 100]))

    def values(self) -> Iterator[Any]:
        while self.peek():
            yield self._value()

    def elements(self) -> Iterator[Any]:
        self._at += 1
        while self.peek() != "]":
            yield self._value()
        self._at += 1
        if self.peek():
            raise self._invalid("More follows the array", self._at)

    def _value(self) -> Any:
        while True:
            try:
                value, end = _DECODER.raw_decode(self._text, self._at)
            except RecursionError:
                raise too_deep(self._name) from None
            except json.JSONDecodeError as error:
                cut_short = error.pos > len(self._text) - 20 or error.msg.startswith("Unterminated")
                if not (cut_short and self._read_more()):
                    raise self._invalid(error.msg.removesuffix(" starting at"), error.pos) from None
            else:
                # A number that ends near the end of the buffer may go on in the next chunk.
                if end < len(self._text) - 2 or not self._read_more():
                    self._at = end
                    return value

    def _read_more(self) -> bool:
        held = len(self._text) - self._at
        if held >= MAX_JSON_VALUE_CHARACTERS:
            raise RejoinderError(
                f"{self._name} has one object past the limit of {MAX_JSON_VALUE_CHARACTERS:,} characters. "
                "Save its records as an array or as JSON Lines."
            )
        more = self._file.read(min(max(_CHUNK, 3 * held), MAX_JSON_VALUE_CHARACTERS - held))
        if more:
            self._lines_before += self._text.count("\n", 0, self._at)
            self._text, self._at = self._text[self._at :] + more, 0
        return bool(more)

    def _invalid(self, cause: str, position: int) -> RejoinderError:
        line = self._lines_before + self._text.count("\n", 0, position) + 1
        return RejoinderError(f"Line {line:,} of {self._name} is not valid JSON: {cause.lower()}.")


def _tables_of(document: dict[str, Any], path: Path) -> Iterator[Grid]:
    """An object may hold tables, columns, records by key, or one record."""
    values = list(document.values())
    if isinstance(document.get("columns"), list) and isinstance(document.get("data"), list):
        rows = (
            dict(zip(map(cell_of, document["columns"]), row, strict=False)) if isinstance(row, list) else row
            for row in document["data"]
        )
        yield from grids_of(rows, path.name)
    elif len(values) > 2 and all(isinstance(v, dict) and v.keys() == values[0].keys() for v in values):
        yield from grids_of(_keyed_records(document), path.name)
    elif tables := _arrays_of_records(document):
        for name, records in tables:
            generic = name.lower() in ("data", "rows", "records", "results", "items", "value", "values")
            yield from grids_of(
                records, f'"{name}" in {path.name}', "" if generic and len(tables) == 1 else name
            )
    elif values and all(isinstance(value, list) for value in values):
        yield from grids_of((dict(zip(document, r, strict=True)) for r in zip_longest(*values)), path.name)
    elif values and all(isinstance(value, dict) for value in values):
        yield from grids_of(_keyed_records(document), path.name)
    else:
        yield from grids_of([document], path.name)


def _keyed_records(document: dict[str, dict[str, Any]]) -> Iterator[dict[str, Any]]:
    inner = list(next(iter(document.values())))
    if inner and inner == [str(number) for number in range(len(inner))]:
        return ({name: column.get(row) for name, column in document.items()} for row in inner)
    return ({"key": key, **record} for key, record in document.items())


def _arrays_of_records(document: dict[str, Any], depth: int = 0) -> list[tuple[str, list[Any]]]:
    found = []
    for name, value in document.items():
        if isinstance(value, list) and value and isinstance(value[0], dict | list):
            found.append((name, value))
        elif isinstance(value, dict) and depth < 2:
            found += _arrays_of_records(value, depth + 1)
    return found
