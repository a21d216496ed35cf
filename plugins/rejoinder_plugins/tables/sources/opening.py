"""Tells what kind each file is, and hands it to its reader."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from sqlite_utils import Database

from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables.sources import databases, large
from rejoinder_plugins.tables.sources.changes import Watch
from rejoinder_plugins.tables.sources.places import files_in
from rejoinder_plugins.tables.sources.source import Source, explain

LOCK_WAIT_SECONDS = 0.5
_DATABASE_SUFFIXES = (".sqlite", ".sqlite3", ".db", ".db3")
_PACKED = (b"\x1f\x8b", b"PK")


def open_files(places: Sequence[Path], encoding: str = "") -> Source:
    """A place is a file, a folder or a pattern. Raises RejoinderError, naming the file and the cause."""
    connection = sqlite3.connect(":memory:", timeout=LOCK_WAIT_SECONDS, uri=True, check_same_thread=False)
    connection.text_factory = lambda raw: raw.decode(errors="replace")
    source = Source(Database(connection, execute_plugins=False), encoding=encoding)
    try:
        source.watch = Watch(places)
        paths = _files(source, places)
        if large.is_for_duckdb(paths):
            from rejoinder_plugins.tables.sources.large.opening import open_large

            open_large(source, paths, _add)
        else:
            _add(source, paths)
        if not source.tables and source.notices:
            raise RejoinderError(f"There is no table that I can read. {source.notices[0]}")
    except BaseException:
        connection.close()
        raise
    for table in [table for table in source.tables.values() if table.turned]:
        source.turned[table.part_of] = source.tables.pop(table.name)
    connection.execute("pragma query_only = on")
    connection.setlimit(sqlite3.SQLITE_LIMIT_ATTACHED, 0)
    return source


def _files(source: Source, places: Sequence[Path]) -> list[Path]:
    distinct: dict[Path, Path] = {}
    for place in places:
        with _faults_named(place):
            found = files_in(place)
            distinct |= {path.resolve(): path for path in found if path.resolve() not in distinct}
            source.optional.update(found if place.is_dir() else ())
    source.paths = tuple(distinct)
    paths = []
    for path in distinct.values():
        with _unless_optional(source, path):
            if (head := _head(path)).startswith(_PACKED):
                from rejoinder_plugins.tables.sources.archives import unpacked

                paths += unpacked(source, path, head)
            else:
                paths.append(path)
    return paths


def _add(source: Source, paths: Sequence[Path]) -> None:
    """Files with no types are read together, when the first one's turn comes, as they may be one table."""
    untyped = [path for path in paths if not _is_database(path)]
    for path in paths:
        if untyped and path is untyped[0]:
            from rejoinder_plugins.tables.sources.importing import add_files

            with _faults_named(path):
                add_files(source, untyped)
        elif _is_database(path):
            with _unless_optional(source, path):
                _add_database(source, path)


def _is_database(path: Path) -> bool:
    return path.suffix.lower() in (*_DATABASE_SUFFIXES, ".sql") or _head(path).startswith(
        b"SQLite format 3\0"
    )


def _add_database(source: Source, path: Path) -> None:
    if (head := _head(path)).startswith(b"SQLite format 3\0"):
        databases.add_database(source, path, head)
    elif path.suffix.lower() == ".sql":
        databases.add_script(source, path)
    else:
        raise RejoinderError(f"{path.name} is not a SQLite database, or is damaged or encrypted.")


def _head(path: Path) -> bytes:
    if not path.is_file():
        raise RejoinderError(
            f"{path} is not a regular file." if path.exists() else f"There is no file {path}."
        )
    with _faults_named(path), path.open("rb") as file:
        if not (head := file.read(100)):
            raise RejoinderError(f"{path.name} is empty.")
        return head


@contextmanager
def _unless_optional(source: Source, path: Path) -> Iterator[None]:
    try:
        with _faults_named(path):
            yield
    except RejoinderError as fault:
        if path not in source.optional:
            raise
        source.notices.append(f"I left out {path.name}: {fault}")


@contextmanager
def _faults_named(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise RejoinderError(
            f"{error.filename or path} cannot be read: {error.strerror or error}."
        ) from error
    except sqlite3.Error as error:
        raise RejoinderError(explain(error, path.name)) from error
