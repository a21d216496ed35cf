"""DuckDB, for large files and Parquet."""

from __future__ import annotations

import glob
import os
import tempfile
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path
from typing import Any

import duckdb

from rejoinder.reply import RejoinderError
from rejoinder.selections import Field
from rejoinder_plugins.tables.engines.conversions import HIDDEN, Cells
from rejoinder_plugins.tables.engines.dialects import literal, quoted
from rejoinder_plugins.tables.engines.engine import Fetched, Query
from rejoinder_plugins.tables.engines.server import first_line
from rejoinder_plugins.tables.engines.spellings import DUCKDB
from rejoinder_plugins.tables.engines.typed import CANCELLED, TypedEngine, Unanswerable

ROWS_PER_PAGE = 2048
NEARLY_ALL_OF_A_SAMPLE = 1930
"""So many different values among 2,000 suggest over 30,000 in all."""
FEW_ROWS = 30_000
SHARE_OF_A_CAP = 0.2
"""Stacks, the allocator's reserves and Python count against a cap, but not against DuckDB's limit."""
ROOM_FOR_A_THREAD = 1_000_000_000
_PROGRESS_IN_SILENCE = "SET enable_progress_bar_print = false; SET progress_bar_time = 0"
_HARMLESS = frozenset({"range", "generate_series", "unnest", "repeat", "json_each", "json_tree", "summary"})


class DuckDB(TypedEngine):
    dialect = DUCKDB
    is_server = False

    def __init__(self) -> None:
        super().__init__()
        self.scratch = tempfile.TemporaryDirectory(prefix="rejoinder-", ignore_cleanup_errors=True)
        settings: dict[str, Any] = {
            "autoinstall_known_extensions": False,
            "autoload_known_extensions": False,
            "python_enable_replacements": False,
            "temp_directory": os.path.join(self.scratch.name, "spill"),
        }
        if cap := _cap_on_memory():
            settings["memory_limit"] = f"{int(cap * SHARE_OF_A_CAP)}B"
            settings["threads"] = max(1, min(os.cpu_count() or 1, cap // ROOM_FOR_A_THREAD))
        self.connection = duckdb.connect(config=settings)
        self.connection.execute("SET GLOBAL TimeZone = 'UTC'")
        self.connection.execute(_PROGRESS_IN_SILENCE)
        self.connection.execute(f"CREATE SCHEMA {HIDDEN}")
        self.row_numbers: dict[str, str] = {}
        self.mixed: set[Field] = set()
        self._readers: dict[str, Callable[[str], Any]] = {}
        self._readings: dict[tuple[Field, str], tuple[str, ...]] = {}

    def publish(self, name: str, cells: str, number: str, rows: str, columns: Sequence[str]) -> None:
        """Make a view for /sql, and one for the planner, which needs the rows' numbers too."""
        hidden = "_" * max(map(len, columns)) if "rowid" in map(str.lower, columns) else ""
        self.places[name], self.row_numbers[name] = (HIDDEN, name), f"rowid{hidden}"
        numbered = f"{cells}, {number} AS {self.row_numbers[name]}"
        self.connection.execute(f"CREATE VIEW {quoted(name)} AS SELECT {cells} FROM {rows}")
        self.connection.execute(f"CREATE VIEW {quoted(HIDDEN, name)} AS SELECT {numbered} FROM {rows}")

    def seal(self, files: Sequence[Path]) -> None:
        """From now on it can reach no file but these."""
        names = [str(file.resolve()) for file in files]
        self.connection.execute("SET allowed_paths = $1", [[*names, *map(glob.escape, names)]])
        self.connection.execute("SET enable_progress_bar = false; SET enable_external_access = false")
        self.connection.execute("SET lock_configuration = true")

    def can_read(self, reader: str, function: Callable[[Any], Any], cells: Sequence[str], kind: str) -> bool:
        self._readers[reader] = function
        return True

    def readings(self, field: Field, reader: str) -> tuple[str, ...]:
        if reader in self.dialect.spellings:
            return ()
        if (field, reader) not in self._readings:
            cell, rows = self.dialect.spelled("text", quoted(field.column)), quoted(*self.place(field.table))
            with self._lock, explained():
                if view := self._views.get(rows):
                    rows = f"(WITH {view} FROM {rows})"
                cells = Cells(self.connection, cell, rows)
                self._readings[field, reader] = cells.converted(self._readers[reader])
                cells.drop()
        return self._readings[field, reader]

    def _run(self, query: Query) -> Generator[Sequence[Any]]:
        connection = self.connection
        with explained():
            connection.execute("BEGIN TRANSACTION READ ONLY")
            try:
                connection.execute(query.sql, list(query.parameters))
                self._columns = [(column[0], str(column[1])) for column in connection.description]
                while page := connection.fetchmany(ROWS_PER_PAGE):
                    yield from page
            finally:
                with suppress(duckdb.Error):
                    connection.execute("ROLLBACK")

    def run_checked(self, sql: str) -> Fetched:
        with explained():
            kinds = [statement.type for statement in self.connection.extract_statements(sql)]
        if kinds != [duckdb.StatementType.SELECT]:
            raise RejoinderError("DuckDB does not take that for a single SELECT.")
        return super().run_checked(sql)

    def with_effects(self, called: Sequence[str], words: Sequence[str]) -> list[str]:
        return sorted(self._acting.intersection(called))

    @cached_property
    def _acting(self) -> set[str]:
        """Some table functions change settings, or run a text as SQL."""
        listing = "SELECT DISTINCT function_name FROM duckdb_functions() WHERE function_type = 'table'"
        return {name for (name,) in self.rows(Query(listing))} - _HARMLESS

    def has_few_values(self, field: Field, sampled: int) -> bool:
        if sampled < NEARLY_ALL_OF_A_SAMPLE:
            return True
        ((length,),) = self.rows(Query(f"SELECT count(*) FROM {quoted(field.table)}"))
        return bool(length <= FEW_ROWS)

    def interrupt(self) -> None:
        self.connection.interrupt()

    def is_mixed(self, field: Field) -> bool:
        return field in self.mixed

    def row_number(self, table: str) -> str:
        return self.row_numbers.get(table, "rowid")


@contextmanager
def explained(subject: str = "DuckDB says") -> Iterator[None]:
    try:
        yield
    except duckdb.InterruptException:
        raise RejoinderError(CANCELLED) from None
    except duckdb.OutOfMemoryException:
        raise RejoinderError("There is not enough memory or temporary disk space for that.") from None
    except duckdb.PermissionException:
        raise RejoinderError("A query can read only the tables that are open, which /schema lists.") from None
    except duckdb.Error as fault:
        raise Unanswerable(f"{subject}: {first_line(fault).split(' Error: ', 1)[-1]}.") from None
    except RuntimeError as fault:
        # DuckDB turns Ctrl-C into this.
        if str(fault) == "Query interrupted":
            raise KeyboardInterrupt from None
        raise


def path_literal(path: Path | str) -> str:
    """DuckDB would take a name with brackets for a pattern."""
    return literal(glob.escape(os.path.realpath(path)))


def _cap_on_memory() -> int:
    """DuckDB minds a container's limit by itself, but not one set with ulimit."""
    with suppress(ImportError):
        import resource

        caps = (resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA))
        return min((cap for cap in caps if cap > 0), default=0)
    return 0
