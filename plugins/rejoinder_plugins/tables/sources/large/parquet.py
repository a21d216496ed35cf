"""Parquet is read where it lies."""

from __future__ import annotations

from pathlib import Path

from rejoinder_plugins.tables.engines.conversions import HIDDEN
from rejoinder_plugins.tables.engines.dialects import quoted
from rejoinder_plugins.tables.engines.duckdb import DuckDB, path_literal
from rejoinder_plugins.tables.sources.source import Source, SourceTable, unique_name


def add_parquet(source: Source, path: Path, engine: DuckDB) -> None:
    name, run = source.free_name(path.stem or "data"), engine.connection.execute
    rows = f"read_parquet({path_literal(path)}, hive_partitioning = false)"
    run(f"CREATE VIEW {quoted(name)} AS FROM {rows}")
    columns = {column[0]: column[1] for column in run(f"DESCRIBE {quoted(name)}").fetchall()}
    number = unique_name("rowid", columns)
    # The planner needs the rows' numbers, which /sql must not show.
    run(f"CREATE VIEW {quoted(HIDDEN, name)} AS SELECT *, file_row_number AS {quoted(number)} FROM {rows}")
    source.tables[name] = SourceTable(name, columns)
    engine.places[name], engine.row_numbers[name] = (HIDDEN, name), number
