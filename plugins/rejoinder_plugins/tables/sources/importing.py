"""Brings a file that is not a database into the source: in memory if it is small, else through the cache."""

from __future__ import annotations

import json
import re
import sqlite3
from collections.abc import Iterator
from pathlib import Path

from sqlite_utils import Database

from rejoinder.reply import RejoinderError
from rejoinder.selections import Field
from rejoinder_plugins.tables.sources import databases, delimited, json_records
from rejoinder_plugins.tables.sources.decoding import open_text
from rejoinder_plugins.tables.sources.grid import Grid, tidy
from rejoinder_plugins.tables.sources.limits import MAX_TEXT_BYTES, MEGABYTE, check_size
from rejoinder_plugins.tables.sources.loading import load
from rejoinder_plugins.tables.sources.progress import Progress
from rejoinder_plugins.tables.sources.source import Source, SourceTable

CACHED_FROM_BYTES = 2 * MEGABYTE
_ZIP = b"PK\3\4"
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Excel workbook. Save it as xlsx or CSV",
    b"\x1f\x8b": "compressed. Unpack it first",
    b"PAR1": "a Parquet file. Save it as CSV",
    b"%PDF": "a PDF document. Save its table as CSV",
}
_JSON_START = re.compile(r'\s*(\{\s*"|\[\s*[{\["])')
_MARKUP_START = re.compile(r"\s*<(\?xml|!doctype|html|table)", re.IGNORECASE)


def add_file(source: Source, path: Path, head: bytes) -> None:
    for mark, description in _OTHER_FORMATS.items():
        if head.startswith(mark):
            raise RejoinderError(f"{path.name} is {description}.")
    check_size(path, MAX_TEXT_BYTES, "a text file or workbook")
    is_workbook = head.startswith(_ZIP)
    stem = tidy(path.stem) or "data"
    name = source.free_name(stem)
    if name != stem:
        source.notices.append(f'The name "{stem}" is taken, so {path} is the table "{name}".')
    if path.stat().st_size * (10 if is_workbook else 1) < CACHED_FROM_BYTES:
        _load_all(source, path, name, is_workbook)
    else:
        _add_cached(source, path, name, is_workbook)


def _load_all(source: Source, path: Path, name: str, is_workbook: bool) -> None:
    before = len(source.tables)
    with Progress(f"Loading {path.name}") as progress:
        for grid in _grids(path, is_workbook, source.notices):
            load(source, grid, source.free_name(tidy(grid.name) or name, name), progress)
    if len(source.tables) == before:
        raise RejoinderError(f"{path.name} is empty.")


def _grids(path: Path, is_workbook: bool, notices: list[str]) -> Iterator[Grid]:
    if is_workbook:
        from rejoinder_plugins.tables.sources import workbooks

        with path.open("rb") as archive:
            yield from workbooks.read(archive, path, notices)
        return
    with open_text(path, notices) as file:
        start = file.read(1000)
        file.seek(0)
        if path.suffix.lower() in (".json", ".jsonl", ".ndjson") or _JSON_START.match(start):
            yield from json_records.read(file, path, notices)
        elif _MARKUP_START.match(start):
            raise RejoinderError(f"{path.name} is HTML or XML. Save its table as CSV or xlsx.")
        else:
            yield delimited.read(file, path)


def _add_cached(source: Source, path: Path, name: str, is_workbook: bool) -> None:
    from rejoinder_plugins.tables.sources.cache import cached

    def build(connection: sqlite3.Connection) -> None:
        own = Source(Database(connection, execute_plugins=False))
        _load_all(own, path, name, is_workbook)
        description = {
            "tables": {table.name: table.columns for table in own.tables.values()},
            "notices": own.notices,
            **{
                key: [(f.table, f.column, text) for f, text in found.items()]
                for key, found in own.by_column().items()
            },
        }
        connection.execute("create table _rejoinder as select ? as description", [json.dumps(description)])

    schema = databases.attach(source, f"{cached(f'tables of {name}', [path], build).as_uri()}?mode=ro")
    description = json.loads(source.database.execute(f"select * from {schema}._rejoinder").fetchone()[0])
    tables = {
        name: SourceTable(name, columns, is_imported=True) for name, columns in description["tables"].items()
    }
    for table in tables.values():
        databases.expose(source, path, schema, table)
    source.notices += description["notices"]
    for key, found in source.by_column().items():
        found.update({Field(tables[table].name, column): text for table, column, text in description[key]})
