"""What opening files gives back."""

from __future__ import annotations

import sqlite3
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from sqlite_utils import Database

from rejoinder.selections import Field, Link
from rejoinder_plugins.tables.sources.changes import Watch

if TYPE_CHECKING:
    from tempfile import TemporaryDirectory

    from rejoinder_plugins.tables.engines.typed import TypedEngine
    from rejoinder_plugins.tables.sources.columns import Typed


@dataclass
class SourceTable:
    """A table or view that a query can name as it stands, with no schema prefix."""

    name: str
    columns: dict[str, str]
    """Each column's name and declared type. In a file with no types, that is numeric, date or text."""
    primary_key: tuple[str, ...] = ()
    is_view: bool = False
    is_imported: bool = False
    """It came from a file with no types, and all of its cells were seen then."""
    files: list[str] = field(default_factory=list)
    account: list[str] = field(default_factory=list)
    """What was decided in reading it."""
    origins: list[str] = field(default_factory=list)
    """The columns that say which file or sheet a row came from."""
    part_of: str = ""
    """The table whose lists, or whose columns of years or months, it was made from."""
    turned: tuple[str, ...] = ()
    """Those columns."""
    is_key_made: bool = False
    """Its key was chosen only so that such a part could refer to it."""


@dataclass
class Source:
    database: Database
    paths: tuple[Path, ...] = ()
    tables: dict[str, SourceTable] = field(default_factory=dict)
    links: list[Link] = field(default_factory=list)
    """The declared foreign keys whose ends exist, spelled as in `tables`."""
    notices: list[str] = field(default_factory=list)
    """What was assumed in reading the files."""
    doubts: dict[Field, str] = field(default_factory=dict)
    """For a column that is left as text because it can be read in two ways, what is ambiguous about it."""
    units: dict[Field, str] = field(default_factory=dict)
    """The currency or percent sign taken off a column's numbers, or the unit written under its header."""
    readers: dict[Field, str] = field(default_factory=dict)
    measures: dict[Field, str] = field(default_factory=dict)
    remarks: dict[Field, str] = field(default_factory=dict)
    joined: dict[Field, str] = field(default_factory=dict)
    """These four are as in `Typed`."""
    engine: TypedEngine | None = None
    """Where the tables are, if they are not in `database`."""
    turned: dict[str, SourceTable] = field(default_factory=dict)
    """For a table with a column for each year or month, the same cells with a row each."""
    encoding: str = ""
    """Of its text files, if the user has named one."""
    optional: set[Path] = field(default_factory=set)
    """The files that were only found in a folder. One that cannot be read is left out, with a notice."""
    origins: dict[Path, Path] = field(default_factory=dict)
    """For each file that was unpacked into `scratch`, its archive."""
    scratch: TemporaryDirectory[str] | None = None
    watch: Watch = field(default_factory=Watch)

    def by_column(self) -> dict[str, dict[Field, str]]:
        """All that is kept about columns, by the names that `Typed` has for it."""
        return {
            "doubt": self.doubts,
            "unit": self.units,
            "reader": self.readers,
            "measure": self.measures,
            "remark": self.remarks,
            "joined": self.joined,
        }

    def record(self, column: Field, typed: Typed) -> None:
        for name, found in self.by_column().items():
            if text := getattr(typed, name):
                found[column] = text
        self.notices += filter(None, (typed.notice, typed.doubt))

    def free_name(self, wanted: str, qualifier: str = "") -> str:
        """`wanted`, or if a table has that name already, a name like it."""
        if wanted.lower().startswith("sqlite_"):
            wanted = f"_{wanted}"
        if qualifier and qualifier != wanted and unique_name(wanted, self.tables) != wanted:
            return self.free_name(f"{qualifier}_{wanted}")
        return unique_name(wanted, self.tables)


def unique_name(wanted: str, taken: Iterable[str]) -> str:
    lowered = {name.lower() for name in taken}
    name, number = wanted, 1
    while name.lower() in lowered:
        number += 1
        name = f"{wanted} {number}"
    return name


def have_like_columns(one: Collection[str], other: Collection[str]) -> bool:
    """Next month's export may have gained a column, or lost one."""
    first, second = ({name.lower() for name in names} for names in (one, other))
    return first == second or (len(first & second) >= max(2, 0.75 * max(len(first), len(second))))


def quoted(name: str) -> str:
    """Backticks, because SQLite takes an unknown name in double quotes for a string."""
    return "`" + name.replace("`", "``") + "`"


def explain(error: sqlite3.Error, file: str = "The data file") -> str:
    """Say in plain words why SQLite could not read a file."""
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    if code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
        return f"{file} is locked by another program. Try again when that has finished writing."
    if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
        return f"{file} is damaged ({error}). Restore a copy, or try the sqlite3 shell's .recover command."
    if code == sqlite3.SQLITE_FULL:
        return f"{file} cannot be read because the disk that holds temporary files is full."
    return f"{file} cannot be read: {error}."
