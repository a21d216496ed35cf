"""Copies SQLite's tables into DuckDB, so that small or untidy files can be asked about with large ones."""

from __future__ import annotations

import csv
import os
from collections.abc import Sequence

from rejoinder.selections import Field
from rejoinder_plugins.tables.engines.dialects import quoted
from rejoinder_plugins.tables.engines.duckdb import DuckDB
from rejoinder_plugins.tables.sources.progress import Progress
from rejoinder_plugins.tables.sources.source import Source, SourceTable

ROWS_AT_ONCE = 50_000
LONGEST_LINE = 32_000_000
_NULL = "\x1e"


def copy_table(source: Source, table: SourceTable, engine: DuckDB, progress: Progress) -> None:
    types = _types(source, table, engine)
    cells = ", ".join(
        f"CASE typeof({cell}) WHEN 'null' THEN char({ord(_NULL)}) "
        f"WHEN 'blob' THEN '<' || length({cell}) || ' bytes>' ELSE {cell} END"
        for cell in map(quoted, table.columns)
    )
    rows = source.database.execute(f"SELECT {cells} FROM {quoted(table.name)}")
    path, done = os.path.join(engine.scratch.name, "copy.csv"), 0
    with open(path, "w", encoding="utf-8", errors="replace", newline="") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
        while batch := rows.fetchmany(ROWS_AT_ONCE):
            writer.writerows(batch)
            done += len(batch)
            progress.report(f"{done:,} rows of {table.name} copied")
    listed = ", ".join(f"{quoted(name)} {kind}" for name, kind in zip(table.columns, types, strict=True))
    engine.connection.execute(f"CREATE TABLE {quoted(table.name)} ({listed})")
    if done:
        engine.connection.execute(
            f"INSERT INTO {quoted(table.name)} FROM read_csv($1, columns = $2, nullstr = $3, header = false, "
            f"""auto_detect = false, quote = '"', escape = '"', max_line_size = {LONGEST_LINE}, """
            f"buffer_size = {LONGEST_LINE})",
            [path, {f"c{place}": kind for place, kind in enumerate(types)}, _NULL],
        )
    os.unlink(path)
    table.columns = dict(zip(table.columns, types, strict=True))


def _types(source: Source, table: SourceTable, engine: DuckDB) -> Sequence[str]:
    """The narrowest that give back every cell as it is."""
    types = []
    for name, declared in table.columns.items():
        cell = quoted(name)
        is_a_time = f"{cell} > '1' AND {cell} = datetime({cell}, '+0 days') AND {cell} NOT LIKE '% 00:00:00'"
        kinds = source.database.execute(
            f"SELECT DISTINCT CASE WHEN typeof({cell}) != 'text' THEN typeof({cell}) "
            f"WHEN substr({cell}, 5, 1) != '-' THEN 'text' "
            f"WHEN {cell} > '1' AND {cell} = date({cell}, '+0 days') THEN 'day' WHEN {is_a_time} THEN 'time' "
            f"ELSE 'text' END FROM {quoted(table.name)} WHERE {cell} IS NOT NULL"
        )
        found = {kind for (kind,) in kinds}
        types.append(_type(found, declared.lower(), cell, source, table))
        if types[-1] == "VARCHAR" and not found.isdisjoint({"integer", "real"}):
            engine.mixed.add(Field(table.name, name))
    return types


def _type(kinds: set[str], declared: str, cell: str, source: Source, table: SourceTable) -> str:
    if not kinds:
        is_number = any(word in declared for word in ("int", "real", "num", "dec", "float", "double"))
        return "DOUBLE" if is_number else "DATE" if "date" in declared else "VARCHAR"
    if kinds == {"integer"} and "bool" in declared:
        others = f"SELECT 1 FROM {quoted(table.name)} WHERE {cell} NOT IN (0, 1)"
        return "BIGINT" if source.database.execute(others).fetchone() else "BOOLEAN"
    if kinds <= {"integer", "real"}:
        return "DOUBLE" if "real" in kinds else "BIGINT"
    return "VARCHAR" if not kinds <= {"day", "time"} else "TIMESTAMP" if "time" in kinds else "DATE"
