"""Makes a table of the result of a user's own query, so that it can be asked about like any other."""

from __future__ import annotations

from collections.abc import Sequence
from hashlib import sha256

from rejoinder_plugins.tables.engines.dialects import quoted
from rejoinder_plugins.tables.engines.engine import Engine, Fetched
from rejoinder_plugins.tables.engines.long_results import DeferredRows, Row
from rejoinder_plugins.tables.engines.typed import TypedEngine
from rejoinder_plugins.tables.sources.opening import open_files
from rejoinder_plugins.tables.sources.source import Source, SourceTable, unique_name


def table_name(sql: str) -> str:
    """Each query's differs, so that what was said of one result is never taken to be of another."""
    return f"query_row_{int(sha256(sql.encode(errors='replace')).hexdigest(), 16) % 10**8}"


def result_source(sql: str, fetched: Fetched, engine: Engine) -> Source:
    """The rows are copied if they are all at hand. Otherwise the query stays in its engine, as a view."""
    names: list[str] = []
    for place, heading in enumerate(fetched.headings, 1):
        names.append(unique_name(" ".join(heading.split()) or f"column {place}", names))
    source, name = open_files([]), table_name(sql)
    if isinstance(engine, TypedEngine) and isinstance(fetched.rows, DeferredRows):
        source.engine = engine
        source.tables[name] = SourceTable(name, dict(zip(names, fetched.types, strict=True)), is_view=True)
        engine.define(name, names, sql)
    else:
        types = [engine.dialect.plainly(declared) for declared in fetched.types]
        source.tables[name] = SourceTable(name, dict(zip(names, types, strict=True)))
        _store(source, name, names, fetched.rows)
    return source


def _store(source: Source, name: str, columns: Sequence[str], rows: Sequence[Row]) -> None:
    connection = source.database.conn
    connection.execute("pragma query_only = off")
    # A temporary table moves to disk when it is large.
    connection.execute(f"create temp table {quoted(name)} ({', '.join(map(quoted, columns))})")
    connection.executemany(
        f"insert into {quoted(name)} values ({', '.join('?' * len(columns))})", map(_storable, rows)
    )
    connection.commit()
    connection.execute("pragma query_only = on")


def _storable(row: Row) -> Row:
    return [float(cell) if type(cell) is int and cell.bit_length() > 63 else cell for cell in row]
