"""Parquet is read where it lies. Files with the same columns are one table."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables.engines.dialects import literal, quoted
from rejoinder_plugins.tables.engines.duckdb import DuckDB, explained, path_literal
from rejoinder_plugins.tables.sources.grid import tidy
from rejoinder_plugins.tables.sources.like_tables import Part, Whole, grouped
from rejoinder_plugins.tables.sources.source import Source, SourceTable

_MOST_ROWS_IN_A_FILE = 2**40


def add_parquet(source: Source, paths: Sequence[Path], engine: DuckDB) -> None:
    parts = []
    for path in paths:
        try:
            with explained(f"{path.name} cannot be read"):
                parts.append(Part(path, list(_columns(engine, _rows([path], is_partitioned=False)))))
        except RejoinderError as fault:
            if path not in source.optional:
                raise
            source.notices.append(f"I left out {path.name}: {fault}")
    for whole in grouped(parts):
        members = [parts[place] for place in whole.members]
        if len({frozenset(map(str.lower, part.columns)) for part in members}) == 1:
            _add(source, [part.path for part in members], whole, engine)
        else:
            for part in members:
                _add(source, [part.path], Whole([]), engine)


def _add(source: Source, paths: list[Path], whole: Whole, engine: DuckDB) -> None:
    """Folders named like year=2024 give a column, as they do in the programs that write them."""
    is_partitioned = len(paths) > 1 and all("=" in path.parent.name for path in paths)
    root = next((folder for folder in paths[0].parents if "=" not in folder.name), paths[0])
    name = source.free_name(tidy(root.name if is_partitioned else whole.name or paths[0].stem) or "data")
    origins = {} if is_partitioned else whole.origins
    with explained(f"{paths[0].name} cannot be read"):
        rows = _rows(paths, is_partitioned)
        columns = _columns(engine, rows) | dict.fromkeys(origins, "VARCHAR")
        labels = (
            f", [{', '.join(map(literal, texts))}][CAST(file_index AS BIGINT) + 1] AS {quoted(column)}"
            for column, texts in origins.items()
        )
        number = f"CAST(file_index AS BIGINT) * {_MOST_ROWS_IN_A_FILE} + " * (len(paths) > 1)
        engine.publish(name, "*" + "".join(labels), f"{number}file_row_number", rows, list(columns))
    notices = [whole.notice] if origins else []
    source.notices += notices
    files = [str(source.origins.get(path, path)) for path in paths]
    source.tables[name] = SourceTable(name, columns, files=files, account=notices, origins=list(origins))


def _rows(paths: Sequence[Path], is_partitioned: bool) -> str:
    files = ", ".join(map(path_literal, paths))
    return f"read_parquet([{files}], union_by_name = {len(paths) > 1}, hive_partitioning = {is_partitioned})"


def _columns(engine: DuckDB, rows: str) -> dict[str, str]:
    return {name: kind for name, kind, *_ in engine.connection.execute(f"DESCRIBE FROM {rows}").fetchall()}
