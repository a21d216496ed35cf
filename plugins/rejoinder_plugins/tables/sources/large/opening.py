"""Puts each file in DuckDB by the quickest way that gives the same table as a small file would."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path

from rejoinder_plugins.tables.engines.duckdb import DuckDB, explained
from rejoinder_plugins.tables.sources.large import is_parquet
from rejoinder_plugins.tables.sources.large.copying import copy_table
from rejoinder_plugins.tables.sources.large.parquet import add_parquet
from rejoinder_plugins.tables.sources.progress import Progress
from rejoinder_plugins.tables.sources.source import Source


def open_large(
    source: Source, paths: Sequence[Path], add_small: Callable[[Source, Sequence[Path]], None]
) -> None:
    parquet = [path for path in paths if is_parquet(path)]
    add_small(source, [path for path in paths if path not in parquet])
    source.engine = engine = DuckDB()
    with Progress("Loading") as progress:
        for table in source.tables.values():
            with explained(f"{table.name} cannot be read"):
                copy_table(source, table, engine, progress)
    for path in parquet:
        with explained(f"{path.name} cannot be read"):
            add_parquet(source, path, engine)
    engine.seal(parquet)
