"""PostgreSQL, through psycopg. Each query has a read-only transaction of its own, which is rolled back."""

from __future__ import annotations

import re
import weakref
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from itertools import islice
from typing import Any
from urllib.parse import unquote

import psycopg
from psycopg.abc import Buffer
from psycopg.adapt import Loader
from psycopg.conninfo import conninfo_to_dict

from rejoinder.plugin import Address
from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables.engines.engine import Fetched, Query
from rejoinder_plugins.tables.engines.long_results import Row
from rejoinder_plugins.tables.engines.server import (
    CONNECT_SECONDS,
    Catalogue,
    ForeignKey,
    Server,
    ServerTable,
    first_line,
)
from rejoinder_plugins.tables.engines.spellings import POSTGRES, POSTGRES_WITHOUT_UNICODE
from rejoinder_plugins.tables.engines.typed import CANCELLED, Unanswerable, plain_row

ROWS_PER_PAGE = 1000
TABLES_PER_ROUND_TRIP = 50
SAMPLE_MILLISECONDS = 1000
_BEGIN = "BEGIN READ ONLY; SET LOCAL DateStyle = ISO; SET LOCAL standard_conforming_strings = on"
_SCHEMAS = re.compile(r"(?<=[?&])schema=([^&]*)&?")
_DEFAULTS = {
    "connect_timeout": CONNECT_SECONDS,
    "fallback_application_name": "rejoinder",
    # Without these, a server that vanishes is waited on for two hours.
    "keepalives_idle": 15,
    "keepalives_interval": 5,
    "keepalives_count": 3,
}
_COLUMNS = """
    SELECT n.nspname, c.relname, c.relkind = 'v', pg_table_is_visible(c.oid), a.attname,
        format_type(CASE t.typtype WHEN 'd' THEN t.typbasetype ELSE t.oid END, NULL),
        has_schema_privilege(n.oid, 'USAGE') AND has_column_privilege(c.oid, a.attnum, 'SELECT')
    FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
        JOIN pg_attribute a ON a.attrelid = c.oid JOIN pg_type t ON t.oid = a.atttypid
    WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND NOT c.relispartition AND a.attnum > 0
        AND NOT a.attisdropped AND n.nspname !~ '^(pg_|information_schema$)'
        AND c.oid NOT IN (SELECT objid FROM pg_depend WHERE deptype = 'e' AND classid = 'pg_class'::regclass)
    ORDER BY c.oid, a.attnum
"""
_NAMES = """ARRAY(SELECT attname::text FROM unnest(k.{0}) WITH ORDINALITY AS u (number, place)
    JOIN pg_attribute ON attrelid = k.{1} AND attnum = number ORDER BY place)"""
_KEYS = f"""
    SELECT n.nspname, c.relname, {_NAMES.format("conkey", "conrelid")},
        m.nspname, d.relname, {_NAMES.format("confkey", "confrelid")}
    FROM pg_constraint k JOIN pg_class c ON c.oid = k.conrelid JOIN pg_namespace n ON n.oid = c.relnamespace
        LEFT JOIN pg_class d ON d.oid = k.confrelid LEFT JOIN pg_namespace m ON m.oid = d.relnamespace
    WHERE k.contype IN ('p', 'f') ORDER BY k.oid
"""
_VOLATILE = (
    "SELECT DISTINCT proname::text FROM pg_proc WHERE provolatile = 'v' AND proname = ANY ($1::name[])"
)
_HARMLESS = frozenset({"random", "clock_timestamp", "gen_random_uuid", "bernoulli", "system"})


class _AsWritten(Loader):
    """Python's types for times cannot hold all of PostgreSQL's, such as infinity."""

    def load(self, data: Buffer) -> str:
        return bytes(data).decode().removesuffix(" 00:00:00")


class Postgres(Server):
    dialect = POSTGRES

    def __init__(self, address: Address) -> None:
        super().__init__(address)
        self._connection: psycopg.Connection[Any] | None = None

    def _connect(self) -> psycopg.Connection[Any]:
        url = _SCHEMAS.sub("", f"postgresql://{self.address.partition('://')[2]}").rstrip("?&")
        try:
            options: Any = {**_DEFAULTS, **conninfo_to_dict(url), **self.address.secrets}
            connection = psycopg.connect(
                autocommit=True,
                prepare_threshold=None,
                cursor_factory=psycopg.RawCursor,
                **options | {"client_encoding": "utf8"},
            )
        except psycopg.Error as fault:
            raise self._refused(fault) from None
        weakref.finalize(self, connection.close)
        for name in ("date", "timestamp", "timestamptz", "time", "timetz", "interval", "json", "jsonb"):
            connection.adapters.register_loader(name, _AsWritten)
        if connection.info.parameter_status("server_encoding") != "UTF8" or (
            connection.info.server_version < 130000
        ):
            self.dialect = POSTGRES_WITHOUT_UNICODE
        return connection

    def _refused(self, fault: psycopg.Error) -> RejoinderError:
        cause = re.split("failed: |FATAL: +", first_line(fault))[-1]
        if "password" in cause:
            problem = (
                "needs a password" if "no password" in cause else "did not accept that user and password"
            )
            return RejoinderError(
                f"{self.address.name} {problem}. Give the password in the URL, in PGPASSWORD or in ~/.pgpass."
            )
        return RejoinderError(f"I cannot connect to {self.address.name}: {cause}.")

    def _begin(self) -> psycopg.Connection[Any]:
        if self._connection is not None:
            # The server may have closed an idle connection, which is no news to the user.
            with suppress(psycopg.Error):
                self._connection.execute(_BEGIN)
                return self._connection
            self._connection.close()
        self._connection = self._connect()
        self._connection.execute(_BEGIN)
        return self._connection

    @contextmanager
    def _reading(self) -> Iterator[psycopg.Cursor[Any]]:
        connection = None
        try:
            connection = self._begin()
            yield connection.cursor()
        except psycopg.Error as fault:
            if connection is None or connection.closed or (fault.sqlstate or "").startswith(("57P", "08")):
                raise self._lost() from None
            raise self._explained(fault) from None
        finally:
            if connection is not None:
                with suppress(psycopg.Error):
                    connection.rollback()

    def _explained(self, fault: psycopg.Error) -> RejoinderError:
        cause = fault.diag.message_primary or str(fault)
        if isinstance(fault, psycopg.errors.QueryCanceled) and "timeout" not in cause:
            return RejoinderError(CANCELLED)
        if isinstance(fault, psycopg.errors.InsufficientPrivilege):
            return self._forbidden(cause)
        return Unanswerable(f"PostgreSQL says: {first_line(cause)}.")

    def _run(self, query: Query) -> Generator[Sequence[Any]]:
        """A stream, because a server-side cursor would never be given a parallel plan."""
        size = ROWS_PER_PAGE if psycopg.capabilities.has_stream_chunked() else 1
        with self._reading() as cursor, closing(_stream(cursor, query, size)) as rows:
            first = list(islice(rows, 1))
            self._columns = _described(cursor) if first else []
            yield from first
            yield from rows

    def run_checked(self, sql: str) -> Fetched:
        if (fetched := super().run_checked(sql)).rows:
            return fetched
        # A stream with no rows has no description.
        with self._lock, self._reading() as cursor:
            columns = _described(cursor.execute(f"SELECT * FROM (\n{sql}\n) AS q LIMIT 0", binary=True))
        return Fetched([name for name, _ in columns], [kind for _, kind in columns], [])

    def with_effects(self, called: Sequence[str], words: Sequence[str]) -> list[str]:
        """A read-only transaction may still read the server's files, or end another's session.

        Any word may be a call, since `(argument).function` is one.
        """
        found = self.rows(Query(_VOLATILE, [list(words)]))
        return sorted({name for (name,) in found} - _HARMLESS)

    def interrupt(self) -> None:
        if (connection := self._connection) is not None:
            with suppress(psycopg.Error):
                connection.cancel_safe(timeout=CONNECT_SECONDS)

    def catalogue(self) -> Catalogue:
        with self._reading() as cursor:
            cursor.execute("SET LOCAL jit = off")
            columns, keys = cursor.execute(_COLUMNS).fetchall(), cursor.execute(_KEYS).fetchall()
        schemas = {name for listed in _SCHEMAS.findall(self.address) for name in unquote(listed).split(",")}
        primary = {(schema, name): tuple(own) for schema, name, own, _, other, _ in keys if other is None}
        readable = {(row[0], row[1]) for row in columns if row[-1]}
        tables: dict[tuple[str, str], ServerTable] = {}
        for schema, name, is_view, is_near, column, declared, may_be_read in columns:
            place = schema, name
            if (not schemas or schema in schemas) and (may_be_read or place not in readable):
                if place not in tables:
                    tables[place] = ServerTable(
                        place, {}, primary.get(place, ()), is_view, may_be_read, is_near
                    )
                tables[place].columns[column] = _short(declared)
        foreign = [ForeignKey(key[:2], key[2], key[3:5], key[5]) for key in keys if key[4] is not None]
        return Catalogue(list(tables.values()), foreign, [])

    def _sample_all(self, queries: dict[str, str]) -> dict[str, list[Row]]:
        names, found = list(queries), {}
        batches = [
            names[at : at + TABLES_PER_ROUND_TRIP] for at in range(0, len(names), TABLES_PER_ROUND_TRIP)
        ]
        while batches:
            batch = batches.pop()
            with self._reading() as cursor:
                try:
                    cursor.execute(f"SET LOCAL statement_timeout = {SAMPLE_MILLISECONDS}")
                    cursor.execute("; ".join(queries[name] for name in batch))
                except psycopg.Error:
                    # A view may be slow or broken, and a table locked. One must not keep out the others.
                    if cursor.connection.closed:
                        raise
                    batches += [[name] for name in batch if len(batch) > 1]
                    continue
                for name in batch:
                    found[name] = list(map(plain_row, cursor.fetchall()))
                    cursor.nextset()
        return found


def _described(cursor: psycopg.Cursor[Any]) -> list[tuple[str, str]]:
    known = ((c.name, cursor.adapters.types.get(c.type_code)) for c in cursor.description or ())
    arrays = {c.name for c in cursor.description or () if c.type_display.endswith("]")}
    return [
        (name, "other" if kind is None or name in arrays else _short(kind.regtype)) for name, kind in known
    ]


def _short(declared: str) -> str:
    return declared.replace("character varying", "varchar")


def _stream(cursor: psycopg.Cursor[Any], query: Query, size: int) -> Generator[Any]:
    yield from cursor.stream(query.sql, query.parameters, size=size)
