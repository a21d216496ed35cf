"""Brings files that are not databases into the source: in memory if small, else through the cache."""

from __future__ import annotations

import json
import sqlite3
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

from sqlite_utils import Database

from rejoinder.selections import Field, Link
from rejoinder_plugins.tables.sources import databases, formats
from rejoinder_plugins.tables.sources.assembly import assemble
from rejoinder_plugins.tables.sources.limits import MAX_TEXT_BYTES, MEGABYTE, check_size
from rejoinder_plugins.tables.sources.source import Source, SourceTable

CACHED_FROM_BYTES = 2 * MEGABYTE
_WORKBOOK_PACKING = 10


def add_files(source: Source, paths: Sequence[Path], combine: bool = True) -> None:
    """With `combine`, files and sheets that have the same columns become one table."""
    for path in paths:
        check_size(path, MAX_TEXT_BYTES, "a text file or workbook")
    size = sum(p.stat().st_size * (_WORKBOOK_PACKING if formats.is_workbook(p) else 1) for p in paths)
    if size < CACHED_FROM_BYTES:
        assemble(source, paths, combine)
    else:
        _add_cached(source, paths, combine)


def _add_cached(source: Source, paths: Sequence[Path], combine: bool) -> None:
    from rejoinder_plugins.tables.sources.cache import cached

    taken = {name: SourceTable(name, {}) for name in source.tables}

    def build(connection: sqlite3.Connection) -> None:
        own = Source(
            Database(connection, execute_plugins=False), tables=dict(taken), encoding=source.encoding
        )
        own.origins, own.optional = source.origins, source.optional
        assemble(own, paths, combine)
        description = {
            "tables": [asdict(table) for name, table in own.tables.items() if name not in taken],
            "links": [[k.source.table, k.source.column, k.target.table, k.target.column] for k in own.links],
            "notices": own.notices,
            **{
                key: [(f.table, f.column, t) for f, t in found.items()]
                for key, found in own.by_column().items()
            },
        }
        connection.execute("create table _rejoinder as select ? as description", [json.dumps(description)])

    purpose = f"tables of {[path.name for path in paths]} beside {list(taken)}, {source.encoding}, {combine}"
    entry = cached(purpose, [source.origins.get(path, path) for path in paths], build)
    schema = databases.attach(source, f"{entry.as_uri()}?mode=ro")
    description = json.loads(source.database.execute(f"select * from {schema}._rejoinder").fetchone()[0])
    for table in description["tables"]:
        source.tables[table["name"]] = SourceTable(
            **table | {k: tuple(table[k]) for k in ("primary_key", "turned")}
        )
    source.links += [Link(Field(*ends[:2]), Field(*ends[2:])) for ends in description["links"]]
    source.notices += description["notices"]
    for key, found in source.by_column().items():
        found.update({Field(table, column): text for table, column, text in description[key]})
