"""Loads the rows of like files into one table, as texts, or where that is safe, as what they are."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from importlib import import_module
from typing import Any, NamedTuple

from rejoinder_plugins.tables.engines.conversions import HIDDEN, PLAIN, Cells
from rejoinder_plugins.tables.engines.dialects import literal, quoted
from rejoinder_plugins.tables.engines.duckdb import DuckDB
from rejoinder_plugins.tables.sources.columns.census import MOST_SPELLINGS
from rejoinder_plugins.tables.sources.columns.typed import ERRORS, NO_VALUE
from rejoinder_plugins.tables.sources.large.heads import Head, NotPlain
from rejoinder_plugins.tables.sources.large.scanning import Scan
from rejoinder_plugins.tables.sources.like_tables import column_key
from rejoinder_plugins.tables.sources.progress import Progress
from rejoinder_plugins.tables.sources.totals.lines import CLUES

TABLE = quoted(HIDDEN, "staged")
TEXT = "VARCHAR"
_SECONDS_BETWEEN_REPORTS = 0.1
# DuckDB's casts take much that is not plain: 007, 1e3, 1_000, 1.5 for a whole number, and 2024/1/2.
# Each test is of a text and of what it was cast to, and tries what is cheap before a regular expression.
_EXACTLY = {
    "BIGINT": "strlen({0}) < 16 AND CAST({1} AS VARCHAR) = {0}",
    "DOUBLE": (
        "CASE WHEN {0} >= '1' AND {1} < 1e15 AND NOT (contains({0}, 'e') OR contains({0}, 'E') "
        f"OR contains({{0}}, '_')) THEN true ELSE regexp_full_match({{0}}, '{PLAIN}') END"
    ),
    "DATE": "strlen({0}) = 10 AND {0} > '1' AND CAST({1} AS VARCHAR) = {0}",
    "TIMESTAMP": "strlen({0}) = 19 AND {0} > '1' AND CAST({1} AS VARCHAR) = {0}",
}
_UNUSUAL = rf"(?i)^ | $|[^ -~]|^.{{0,4}}$|{'|'.join(CLUES)}"
"""A cell that may be untidy, stand for no value, or name a total."""
_SPACES = "".join(filter(str.isspace, map(chr, range(0x3001))))


class Member(NamedTuple):
    head: Head
    places: list[int | None]
    """The table's column for each of its own."""
    start: int
    end: int

    @property
    def rows(self) -> str:
        return f"{TABLE} WHERE rowid >= {self.start} AND rowid < {self.end}"


class Stage:
    """Its columns are c0, c1 and so on, and its rows are numbered in the order of the files."""

    def __init__(self, engine: DuckDB, header: list[str], types: list[str], progress: Progress) -> None:
        self.engine, self.header, self.types, self.progress = engine, header, types, progress
        self.members: list[Member] = []
        self._cells: dict[str, Cells] = {}
        self._unusual: dict[str, str] = {}
        self._is_many: dict[str, bool] = {}
        self.run(f"CREATE OR REPLACE TABLE {TABLE} ({', '.join(f'c{n} {t}' for n, t in enumerate(types))})")

    def run(self, sql: str, *parameters: Any) -> list[tuple[Any, ...]]:
        return self.engine.connection.execute(sql, parameters).fetchall()

    @property
    def texts(self) -> list[str]:
        return [f"c{place}" for place, kind in enumerate(self.types) if kind == TEXT]

    def has_many(self, cell: str) -> bool:
        """Whether a column has so many different cells that nobody would join their spellings."""
        if cell not in self._is_many:
            ((first,),) = self.run(f"SELECT count(DISTINCT {cell}) FROM (FROM {TABLE} LIMIT 1000)")
            count = first > 500 and self.run(f"SELECT approx_count_distinct({cell}) FROM {TABLE}")[0][0]
            self._is_many[cell] = count > 2 * MOST_SPELLINGS
        return self._is_many[cell]

    def cells(self, cell: str) -> Cells:
        if cell not in self._cells:
            self._cells[cell] = Cells(self.engine.connection, cell, TABLE, "rowid")
        return self._cells[cell]

    def unusual(self, cell: str) -> str:
        """Rows of one column, with each cell that is worth a second look. Several tests share one pass."""
        if not self.has_many(cell):
            return f"(SELECT cell AS {cell} FROM {self.cells(cell).table})"
        if cell not in self._unusual:
            table = self._unusual[cell] = quoted(HIDDEN, f"unusual {cell}")
            rows = f"SELECT {cell} FROM {TABLE} WHERE regexp_matches({cell}, '{_UNUSUAL}')"
            self.run(f"CREATE OR REPLACE TABLE {table} AS {rows}")
        return self._unusual[cell]

    def delete(self, rows: str, *parameters: Any) -> int:
        ((count,),) = self.run(f"DELETE FROM {rows}", *parameters)
        if count:
            self.forget()
        return int(count)

    def forget(self, *cells: str) -> None:
        """Drop what was worked out from some columns, or from all."""
        for cell in cells or [*self._cells, *self._unusual]:
            if cell in self._cells:
                self._cells.pop(cell).drop()
            if cell in self._unusual:
                self.run(f"DROP TABLE {self._unusual.pop(cell)}")

    def add(self, head: Head, scan: Scan, labels: Sequence[str], is_padded: bool, part: range) -> None:
        """`labels` fill the last columns. `part` is its share of the work, in thousandths."""
        places = placed(scan.header, self.header)
        cells = ["NULL"] * (len(self.header) - len(labels)) + list(map(literal, labels))
        casts = ""
        for own, place in enumerate(places):
            if place is not None:
                cells[place] = _typed(f"c{own}", f"v{own}", kind := self.types[place])
                casts += f", TRY_CAST(c{own} AS {kind}) AS v{own}" * (kind != TEXT)
        given = " OR ".join(f"c{own} IS NOT NULL" for own in range(len(places)))
        rows = scan.padded if is_padded else scan.strict
        if not head.is_json and set(self.types) != {TEXT}:
            rows += f" WHERE {given}"
        rows = f"(SELECT *{casts} FROM {rows})"
        ((added,),) = self.run_slowly(f"INSERT INTO {TABLE} SELECT {', '.join(cells)} FROM {rows}", part)
        start = self.members[-1].end if self.members else 0
        self.members.append(Member(head, places, start, start + added))

    def run_slowly(self, sql: str, part: range) -> list[tuple[Any, ...]]:
        connection = self.engine.connection
        with ThreadPoolExecutor(1) as pool:
            running = pool.submit(self.run, sql)
            try:
                if "sqlglot" not in sys.modules:
                    # The first question will need it, and Python has nothing else to do meanwhile.
                    import_module("sqlglot")
                while not wait([running], _SECONDS_BETWEEN_REPORTS).done:
                    self.progress.advance((part.start + len(part) * connection.query_progress() / 100) / 1000)
            except BaseException:
                connection.interrupt()
                raise
            return running.result()

    def rewrite(self, cell: str, value: str, kind: str = TEXT) -> None:
        self.run(f"ALTER TABLE {TABLE} ALTER {cell} TYPE {kind} USING {value}")
        self.types[int(cell[1:])] = kind
        self.forget(cell)

    def tidy(self) -> None:
        """Do to each text what `grid.tidy` does, and make an empty one null."""
        for cell in self.texts:
            # DuckDB has other rules for a quotation mark after spaces, and for one that is never closed.
            misread = f"""regexp_matches({cell}, '^ +"') OR {cell} LIKE '%\t%\n%\t%'"""
            tidied = f"nullif({_tidied(cell)}, '')"
            tests = f"bool_or({misread}), bool_or({tidied} IS DISTINCT FROM {cell})"
            ((is_misread, is_untidy),) = self.run(f"SELECT {tests} FROM {self.unusual(cell)}")
            if is_misread:
                raise NotPlain
            if is_untidy:
                self.rewrite(cell, tidied)


def placed(names: Sequence[str], header: list[str]) -> list[int | None]:
    places = {column_key(name): place for place, name in enumerate(header) if name}
    return [
        place if header[place:][:1] == [name] else places.get(column_key(name))
        for place, name in enumerate(names)
    ]


def _typed(cell: str, value: str, kind: str) -> str:
    if kind == TEXT:
        return cell
    blanks = ", ".join(map(literal, sorted(NO_VALUE - ERRORS)))
    return (
        f"CASE WHEN {_EXACTLY[kind].format(cell, value)} THEN {value} "
        f"WHEN {cell} NOT IN ({blanks}) THEN error('not plain') END"
    )


def _tidied(cell: str) -> str:
    cleaned = f"translate(nfc_normalize({cell}), '\xa0\ufeff\u200b' || chr(0), ' ')"
    return f"trim({cleaned}, '{_SPACES}')"
