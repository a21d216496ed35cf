"""Opens the user's files, read-only, as one SQLite database."""

from __future__ import annotations

import csv
import re
import sqlite3
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from sqlite_utils import Database

from rejoinder.reply import RejoinderError
from rejoinder.selections import Field, Link


@dataclass
class SourceTable:
    """A table or view that a query can name as it stands, with no schema prefix."""

    name: str
    columns: dict[str, str]
    """Each column's name and declared type."""
    primary_key: tuple[str, ...] = ()
    is_view: bool = False


@dataclass
class Source:
    database: Database
    tables: dict[str, SourceTable] = field(default_factory=dict)
    links: list[Link] = field(default_factory=list)
    """The declared foreign keys whose ends exist, spelled as in `tables`."""
    notices: list[str] = field(default_factory=list)
    """What was assumed in reading the files."""
    doubts: dict[Field, str] = field(default_factory=dict)
    """For a column whose values can be read in two ways, what is ambiguous about it."""


def quoted(name: str) -> str:
    """Backticks, because SQLite takes an unknown name in double quotes for a string."""
    return "`" + name.replace("`", "``") + "`"


def open_files(paths: Sequence[Path]) -> Source:
    connection = sqlite3.connect(":memory:", uri=True, check_same_thread=False)
    connection.text_factory = lambda raw: raw.decode(errors="replace")
    source = Source(Database(connection, execute_plugins=False))
    for number, path in enumerate(paths):
        if not path.is_file():
            raise RejoinderError(f"There is no file {path}.")
        with path.open("rb") as file:
            is_sqlite = file.read(15) == b"SQLite format 3"
        if is_sqlite:
            _attach(source, path, f"file{number}")
        else:
            _load_text(source, path)
    connection.execute("pragma query_only = on")
    return source


def _attach(source: Source, path: Path, alias: str) -> None:
    query = source.database.execute
    query(f"attach ? as {alias}", [f"{path.resolve().as_uri()}?mode=ro"])
    listing = f"select name, type from {alias}.sqlite_master where type in ('table', 'view')"
    names = {name.lower(): (name, kind) for name, kind in query(listing) if not name.startswith("sqlite_")}
    for name, kind in names.values():
        columns = query("select name, type, pk from pragma_table_info(?, ?)", [name, alias]).fetchall()
        key = tuple(column for column, _, place in columns if place)
        source.tables[name] = SourceTable(
            name, {column[0]: column[1] for column in columns}, key, kind == "view"
        )
    for name, _ in names.values():
        keys = 'select "table", "from", "to" from pragma_foreign_key_list(?, ?)'
        for other, column, other_column in query(keys, [name, alias]).fetchall():
            if other.lower() in names:
                target = source.tables[names[other.lower()][0]]
                wanted = (other_column or "".join(target.primary_key[:1])).lower()
                for found in (c for c in target.columns if c.lower() == wanted):
                    source.links.append(Link(Field(name, column), Field(target.name, found)))


def _load_text(source: Source, path: Path) -> None:
    with path.open(encoding="utf-8-sig", newline="") as file:
        header, *rows = csv.reader(file, delimiter="\t" if path.suffix == ".tsv" else ",")
    header = [
        f"{name} {i}" if name.lower() in map(str.lower, header[:i]) or not name else name
        for i, name in enumerate(header)
    ]
    cells = [[None if cell in ("", "NA") else cell for cell in row] for row in rows]
    number = re.compile(r"[-+]?(0|[1-9]\d*)(\.\d+)?")
    columns = {
        name: "numeric" if all(number.fullmatch(row[i] or "0") for row in cells) else "text"
        for i, name in enumerate(header)
    }
    definitions = ", ".join(f"{quoted(name)} {kind}" for name, kind in columns.items())
    source.database.execute(f"create table {quoted(path.stem)} ({definitions})")
    insert = f"insert into {quoted(path.stem)} values ({', '.join('?' * len(header))})"
    source.database.conn.executemany(insert, cells)
    source.database.conn.commit()
    source.tables[path.stem] = SourceTable(path.stem, columns)
