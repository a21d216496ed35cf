"""Opens large files and Parquet in DuckDB, with whatever else is opened beside them."""

from __future__ import annotations

from rejoinder_plugins.tables.engines.duckdb import DuckDB, explained
from rejoinder_plugins.tables.sources.large.copying import copy_table
from rejoinder_plugins.tables.sources.progress import Progress
from rejoinder_plugins.tables.sources.source import Source


def move_to_duckdb(source: Source) -> None:
    source.engine = engine = DuckDB()
    with Progress("Loading") as progress:
        for table in source.tables.values():
            with explained(f"{table.name} cannot be read"):
                copy_table(source, table, engine, progress)
    engine.seal([])
