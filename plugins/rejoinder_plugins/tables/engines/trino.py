"""Trino, through its own client."""

from __future__ import annotations

import getpass
import os
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import islice
from typing import Any
from urllib.parse import parse_qsl, unquote, urlsplit

import requests
import trino
from trino import constants, exceptions

from rejoinder.plugin import Address
from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables.engines.dialects import quoted
from rejoinder_plugins.tables.engines.engine import Fetched, Query
from rejoinder_plugins.tables.engines.long_results import Row
from rejoinder_plugins.tables.engines.server import (
    CONNECT_SECONDS,
    Catalogue,
    Server,
    ServerTable,
    first_line,
)
from rejoinder_plugins.tables.engines.spellings import TRINO
from rejoinder_plugins.tables.engines.typed import CANCELLED, Unanswerable, plain_row

MOST_TABLES_SAMPLED = 30
SAMPLES_AT_ONCE = 8
REPLY_SECONDS = 60
FORM = "trino://USER@HOST:PORT/CATALOG/SCHEMA"
_NESTED = ("array", "map", "row", "json", "varbinary", "hyperloglog", "qdigest", "tdigest", "geometry")
# The faults of `requests`, which the client lets through, are kinds of OSError.
_FAULTS = (exceptions.Error, exceptions.HttpError, OSError, ValueError)


class _InTransaction(requests.Session):
    """The client's own transactions cannot be read-only, and it takes no notice of one that SQL starts."""

    _transaction = ""

    def send(self, request: requests.PreparedRequest, **options: Any) -> requests.Response:
        if self._transaction:
            request.headers[constants.HEADER_TRANSACTION] = self._transaction
        response = super().send(request, **options)
        self._transaction = response.headers.get(constants.HEADER_STARTED_TRANSACTION, self._transaction)
        return response


class Trino(Server):
    dialect = TRINO

    def __init__(self, address: Address) -> None:
        super().__init__(address)
        try:
            url = urlsplit(address)
            port = url.port
        except ValueError:
            raise RejoinderError(f"{address.name} is not of the form {FORM}.") from None
        options = dict(parse_qsl(url.query))
        if not url.hostname or not options.keys() <= {"http_scheme", "verify"}:
            raise RejoinderError(f"Write {FORM}. The options after it are http_scheme and verify.")
        self._catalog, _, self._schema = map(unquote, url.path.strip("/").partition("/"))
        user = unquote(url.username or "") or getpass.getuser()
        password = address.secrets.get("password") or os.environ.get("TRINO_PASSWORD")
        scheme = options.get("http_scheme", "https" if password or port == 443 else "http")
        if password and scheme != "https":
            raise RejoinderError("Trino takes a password only over HTTPS.")
        verify = options.get("verify", "true")
        self._options: dict[str, Any] = {
            "host": f"[{url.hostname}]" if ":" in url.hostname else url.hostname,
            "port": port or (443 if scheme == "https" else 8080),
            "user": user,
            "source": "rejoinder",
            "catalog": self._catalog or None,
            "schema": self._schema or None,
            "http_scheme": scheme,
            "auth": trino.auth.BasicAuthentication(user, password) if password else None,
            "verify": {"true": True, "false": False}.get(verify.lower(), verify),
            "request_timeout": (CONNECT_SECONDS, REPLY_SECONDS),
            # Otherwise a parameter costs two more queries, to prepare a statement and to drop it.
            "legacy_prepared_statements": False,
        }
        self._connection = trino.dbapi.connect(**self._options)
        self._running: set[Any] = set()
        self._users_own: set[str] = set()
        self._is_cancelled = False

    @contextmanager
    def _cursor(self, connection: Any) -> Iterator[Any]:
        cursor, self._is_cancelled = connection.cursor(stats_callback=self._stop_if_cancelled), False
        self._running.add(cursor)
        try:
            yield cursor
            self._stop_if_cancelled()
        except _FAULTS as fault:
            raise self._explained(fault, cursor.query_id is not None) from None
        finally:
            self._running.discard(cursor)
            with suppress(*_FAULTS):
                cursor.cancel()

    def _stop_if_cancelled(self, *_: object) -> None:
        """The client ends a cancelled query as if it had no more rows."""
        if self._is_cancelled:
            raise RejoinderError(CANCELLED)

    def _explained(self, fault: Exception, had_started: bool) -> RejoinderError:
        if self._is_cancelled:
            return RejoinderError(CANCELLED)
        if isinstance(fault, exceptions.TrinoQueryError):
            if fault.error_name == "PERMISSION_DENIED":
                return self._forbidden(fault.message)
            return Unanswerable(f"Trino says: {first_line(fault.message)}.")
        if str(fault).startswith(("error 401", "error 403")):
            return RejoinderError(
                f"{self.address.name} did not accept that user and password. Give the password in the URL or "
                "in TRINO_PASSWORD."
            )
        if had_started:
            return self._lost()
        cause: BaseException = fault
        while (earlier := cause.__cause__ or cause.__context__) is not None:
            cause = earlier
        return RejoinderError(
            f"I cannot connect to {self.address.name}: {first_line(getattr(cause, 'strerror', '') or cause)}."
        )

    def _run(self, query: Query) -> Generator[Sequence[Any]]:
        with self._transaction(query.sql) as connection, self._cursor(connection) as cursor:
            cursor.execute(query.sql, list(query.parameters) or None)
            self._columns = [(column.name, column.type_code) for column in cursor.description or ()]
            yield from iter(cursor.fetchone, None)

    @contextmanager
    def _transaction(self, sql: str) -> Iterator[Any]:
        """A read-only one takes two more queries, so the planner's SELECTs go without."""
        if not any(own in sql for own in self._users_own):
            yield self._connection
            return
        session = _InTransaction()
        session.verify = self._options["verify"]
        connection = trino.dbapi.connect(**self._options, http_session=session)
        with self._cursor(connection) as cursor:
            cursor.execute("START TRANSACTION READ ONLY").fetchall()
        try:
            yield connection
        finally:
            with suppress(*_FAULTS):
                connection.cursor().execute("ROLLBACK").fetchall()
            connection.close()

    def run_checked(self, sql: str) -> Fetched:
        self._users_own.add(sql)
        return super().run_checked(sql)

    def interrupt(self) -> None:
        self._is_cancelled = True
        for cursor in list(self._running):
            with suppress(*_FAULTS):
                cursor.cancel()

    def catalogue(self) -> Catalogue:
        if not self._catalog:
            names = ", ".join(name for (name,) in self.rows(Query("SHOW CATALOGS")))
            raise RejoinderError(f"Name a catalog, as in {FORM}. This server has: {names}.")
        listing = (
            "SELECT table_schema, table_name, column_name, data_type "
            f"FROM {quoted(self._catalog)}.information_schema.columns WHERE table_schema "
            f"{'=' if self._schema else '<>'} ? ORDER BY table_schema, table_name, ordinal_position"
        )
        tables: dict[tuple[str, ...], ServerTable] = {}
        nested = []
        for schema, name, column, declared in self.rows(
            Query(listing, [self._schema.lower() or "information_schema"])
        ):
            place = self._catalog, schema, name
            if declared.lower().startswith(_NESTED):
                nested.append(f"{name}.{column}")
            else:
                tables.setdefault(place, ServerTable(place, {})).columns[column] = declared
        some = ", ".join(nested[:5]) + (f" and {len(nested) - 5:,} more" if nested[5:] else "")
        notices = [f"Only /sql can read the nested or binary columns: {some}."] if nested else []
        return Catalogue(list(tables.values()), [], notices)

    def _sample_all(self, queries: dict[str, str]) -> dict[str, list[Row]]:
        """Even the smallest query takes a cluster a while, so of many tables only some are sampled."""

        def sample(name: str) -> list[Row] | None:
            try:
                with self._cursor(self._connection) as cursor:
                    return list(map(plain_row, cursor.execute(queries[name]).fetchall()))
            except Unanswerable:
                self.unreadable.add(name)
                return None

        names = list(islice(queries, MOST_TABLES_SAMPLED))
        with ThreadPoolExecutor(SAMPLES_AT_ONCE) as pool:
            found = zip(names, pool.map(sample, names), strict=True)
            return {name: rows for name, rows in found if rows is not None}
