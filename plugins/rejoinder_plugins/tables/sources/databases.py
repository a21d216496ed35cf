"""Attaches SQLite files, and the databases that SQL scripts build."""

from __future__ import annotations

import os
import sqlite3
from contextlib import closing, suppress
from functools import partial
from itertools import count
from pathlib import Path

from rejoinder.reply import RejoinderError
from rejoinder.selections import Field, Link
from rejoinder_plugins.tables.sources.decoding import open_text
from rejoinder_plugins.tables.sources.limits import MAX_SCRIPT_BYTES, MAX_SCRIPT_STEPS, MEGABYTE, check_size
from rejoinder_plugins.tables.sources.rebuilding import foreign_collations, named_in, rebuild, supply
from rejoinder_plugins.tables.sources.source import Source, SourceTable, quoted

_SNAPSHOT_BYTES = 32 * MEGABYTE
_JOURNAL_MODE = slice(18, 20)
_TEXT_ENCODING = slice(59, 60)
_WRITE_AHEAD, _ROLLBACK = b"\2\2", b"\1\1"
_STEPS_PER_CHECK = 100_000
_INTERNAL_SUFFIXES = (
    "_config", "_content", "_data", "_docsize", "_idx", "_node", "_parent", "_rowid", "_segdir", "_segments",
    "_stat",
)  # fmt: skip


def add_database(source: Source, path: Path, head: bytes) -> None:
    path = path.resolve()
    if head[_TEXT_ENCODING] not in (b"", b"\0", b"\1") or _lacks_a_collation(path):
        _add_rebuilt(source, path)
        return
    options = "mode=ro"
    # Even a reader leaves two files beside an idle write-ahead database, and fails if it cannot.
    if head[_JOURNAL_MODE] == _WRITE_AHEAD and not Path(f"{path}-wal").exists():
        if path.stat().st_size <= _SNAPSHOT_BYTES:
            image = bytearray(path.read_bytes())
            image[_JOURNAL_MODE] = _ROLLBACK
            _add_image(source, path, image)
            return
        if not os.access(path.parent, os.W_OK):
            options += "&immutable=1"
    if path.stat().st_size > _SNAPSHOT_BYTES:
        source.watch.live.add(path)
    _describe(source, path, attach(source, f"{path.as_uri()}?{options}"))


def _read_only(path: Path) -> str:
    """With no log beside it, a database can be read without making one."""
    return f"{path.as_uri()}?mode=ro{'&immutable=1' * (not Path(f'{path}-wal').exists())}"


def _lacks_a_collation(path: Path) -> bool:
    with (
        closing(sqlite3.connect(f"{path.as_uri()}?mode=ro&immutable=1", uri=True)) as connection,
        suppress(sqlite3.Error),
    ):
        return bool(foreign_collations(connection))
    return False


def _add_rebuilt(source: Source, path: Path) -> None:
    if path.stat().st_size <= _SNAPSHOT_BYTES:
        with closing(sqlite3.connect(":memory:")) as copy:
            copy.execute("pragma user_version = 1")
            rebuild(_read_only(path), copy)
            _add_image(source, path, copy.serialize())
        return
    from rejoinder_plugins.tables.sources.cache import cached

    entry = cached("a copy", [source.origins.get(path, path)], partial(rebuild, _read_only(path)))
    _describe(source, path, attach(source, f"{entry.as_uri()}?mode=ro"))


def add_script(source: Source, path: Path) -> None:
    """Run a script in a database of its own, from which it can reach no file."""
    check_size(path, MAX_SCRIPT_BYTES, "a SQL script")
    with open_text(path, source.notices, source.encoding) as file:
        script = file.read()
    checks = count()
    with closing(sqlite3.connect(":memory:")) as sandbox:
        sandbox.executescript(
            f"pragma page_size = 4096; pragma max_page_count = {4 * MAX_SCRIPT_BYTES // 4096};"
            "pragma user_version = 1"
        )
        sandbox.setlimit(sqlite3.SQLITE_LIMIT_ATTACHED, 0)
        sandbox.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, MAX_SCRIPT_BYTES)
        supply(sandbox, named_in(script))
        sandbox.set_authorizer(_confine)
        sandbox.set_progress_handler(
            lambda: next(checks) * _STEPS_PER_CHECK > MAX_SCRIPT_STEPS, _STEPS_PER_CHECK
        )
        try:
            sandbox.executescript(script)
            sandbox.commit()
        except (sqlite3.Error, ValueError) as error:
            cause = {
                "SQLITE_AUTH": "a script may not open other files",
                "SQLITE_INTERRUPT": f"it passed the limit of {MAX_SCRIPT_STEPS:,} steps",
                "SQLITE_FULL": f"its data passed the limit of {4 * MAX_SCRIPT_BYTES // MEGABYTE} MB",
            }.get(getattr(error, "sqlite_errorname", ""), error)
            raise RejoinderError(f"{path.name} cannot be run as a SQLite script: {cause}.") from error
        sandbox.set_authorizer(None)
        _add_image(source, path, sandbox.serialize())


def attach(source: Source, uri: str) -> str:
    """Attach a database, and return its schema name."""
    connection = source.database.conn
    attached = [row for row in connection.execute("pragma database_list") if row[1] not in ("main", "temp")]
    if len(attached) >= (limit := connection.getlimit(sqlite3.SQLITE_LIMIT_ATTACHED)):
        raise RejoinderError(f"Too many files: the limit is {limit} databases and large files at once.")
    schema = f"file{len(attached)}"
    connection.execute(f"attach ? as {schema}", [uri])
    return schema


def expose(source: Source, path: Path, schema: str, table: SourceTable) -> None:
    """List an attached table, under another name if an earlier file has taken its own."""
    name = source.free_name(table.name, path.stem)
    if name != table.name:
        source.database.execute(
            f"create temp view {quoted(name)} as select * from {schema}.{quoted(table.name)}"
        )
        source.notices.append(f'Two tables are called "{table.name}", so the one in {path.name} is "{name}".')
        table.name, table.is_view = name, True
    source.tables[name] = table


def _confine(action: int, subject: str | None, *_: str | None) -> int:
    # The sqlite3 shell's .dump declares a virtual table by writing to the schema.
    if action == sqlite3.SQLITE_PRAGMA and str(subject).lower() != "writable_schema":
        return sqlite3.SQLITE_IGNORE
    return sqlite3.SQLITE_DENY if action == sqlite3.SQLITE_ATTACH else sqlite3.SQLITE_OK


def _add_image(source: Source, path: Path, image: bytes | bytearray) -> None:
    schema = attach(source, ":memory:")
    source.database.conn.deserialize(image, name=schema)
    _describe(source, path, schema)


def _describe(source: Source, path: Path, schema: str) -> None:
    query = source.database.execute
    if collations := foreign_collations(source.database.conn, schema):
        supply(source.database.conn, collations)
        source.notices.append(
            f"{path.name} sorts by a rule that I lack ({min(collations)}), so I sort alphabetically."
        )
    listing = query(
        f"select name, type, rootpage from {schema}.sqlite_master where type in ('table', 'view')"
    )
    entries = [entry for entry in listing if not entry[0].startswith("sqlite_")]
    # A virtual table keeps its index in ordinary tables named after it.
    internal = tuple(f"{name}_" for name, kind, page in entries if kind == "table" and not page)
    tables: dict[str, SourceTable] = {}
    for name, kind, _ in entries:
        if name.startswith(internal) and name.endswith(_INTERNAL_SUFFIXES):
            continue
        try:
            columns = query(
                "select name, type, pk from pragma_table_xinfo(?, ?) where hidden != 1", [name, schema]
            ).fetchall()
        except sqlite3.DatabaseError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_ERROR and f"{name}_" not in internal:
                raise
            source.notices.append(f'The {kind} "{name}" in {path.name} is left out: {error}.')
            continue
        key = tuple(column for column, _, place in columns if place)
        tables[name.lower()] = SourceTable(
            name,
            {c[0]: c[1] for c in columns},
            key,
            kind == "view",
            files=[str(source.origins.get(path, path))],
        )
    if not tables:
        raise RejoinderError(f"{path.name} has no tables.")
    listing_keys = 'select "from", "table", "to", seq from pragma_foreign_key_list(?, ?)'
    keys = [(t, key) for t in tables.values() for key in query(listing_keys, [t.name, schema]).fetchall()]
    for table in tables.values():
        expose(source, path, schema, table)
    for table, (column, other, other_column, place) in keys:
        if target := tables.get(other.lower()):
            wanted = (other_column or "".join(target.primary_key[place : place + 1])).lower()
            for found in (name for name in target.columns if name.lower() == wanted):
                source.links.append(Link(Field(table.name, column), Field(target.name, found)))
