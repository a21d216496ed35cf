"""Copies a SQLite database that cannot be attached: one in UTF-16, or with a collation that we lack."""

from __future__ import annotations

import re
import sqlite3
from contextlib import closing, suppress

from rejoinder_plugins.tables.engines.sqlite_functions import folded
from rejoinder_plugins.tables.sources.source import quoted

_COLLATION = re.compile(r"""(?i)\bcollate\s+["'`\[]?([\w.@=-]+)""")
_BUILT_IN = {"binary", "nocase", "rtrim"}


def foreign_collations(connection: sqlite3.Connection, schema: str = "main") -> set[str]:
    statements = connection.execute(f"select sql from {schema}.sqlite_master where sql like '%collate%'")
    return {name for (sql,) in statements for name in named_in(sql)}


def named_in(sql: str) -> set[str]:
    return {name for name in _COLLATION.findall(sql) if name.lower() not in _BUILT_IN}


def supply(connection: sqlite3.Connection, collations: set[str]) -> None:
    for name in collations:
        connection.create_collation(name, _as_people_sort)


def _as_people_sort(one: str, other: str) -> int:
    """Only the same text is equal, so that what was unique stays so."""
    first, second = (folded(one), one), (folded(other), other)
    return (first > second) - (first < second)


def rebuild(uri: str, copy: sqlite3.Connection) -> None:
    """Its indexes are made again too: one sorted by another rule would miss rows."""
    with closing(sqlite3.connect(uri, uri=True)) as original:
        original.text_factory = lambda raw: raw.decode(errors="replace")
        for connection in (original, copy):
            supply(connection, foreign_collations(original))
        copy.execute("pragma ignore_check_constraints = on")
        listing = (
            "select name, type, sql from sqlite_master where sql is not null and type != 'trigger' "
            "and name not like 'sqlite^_%' escape '^' order by type != 'table', rootpage > 0"
        )
        for name, kind, sql in original.execute(listing).fetchall():
            if copy.execute("select 1 from sqlite_master where name = ?", [name]).fetchone():
                continue
            if kind != "table":
                with suppress(sqlite3.OperationalError):
                    copy.execute(sql)
                continue
            copy.execute(sql)
            columns = [
                quoted(c) for (c,) in original.execute("select name from pragma_table_info(?)", [name])
            ]
            listed, marks = ", ".join(columns), ", ".join("?" * len(columns))
            rows = original.execute(f"select {listed} from {quoted(name)}")
            copy.executemany(f"insert into {quoted(name)} ({listed}) values ({marks})", rows)
    copy.commit()
