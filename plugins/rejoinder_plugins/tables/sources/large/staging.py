"""Loads the rows of like files into one table, as texts, or where that is safe, as what they are."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from importlib import import_module
from typing import Any, NamedTuple

from rejoinder_plugins.tables.engines.conversions import HIDDEN, PLAIN
from rejoinder_plugins.tables.engines.dialects import literal, quoted
from rejoinder_plugins.tables.engines.duckdb import DuckDB
from rejoinder_plugins.tables.sources.columns.typed import ERRORS, NO_VALUE
from rejoinder_plugins.tables.sources.large.heads import Head, NotPlain
from rejoinder_plugins.tables.sources.large.scanning import Scan
from rejoinder_plugins.tables.sources.like_tables import column_key
from rejoinder_plugins.tables.sources.progress import Progress

TABLE = quoted(HIDDEN, "staged")
TEXT = "VARCHAR"
_SECONDS_BETWEEN_REPORTS = 0.1
# DuckDB's casts take much that is not plain: 007, 1e3, 1.5 for a whole number, and 2024-1-2.
_EXACTLY = {
    "BIGINT": "strlen({0}) < 16 AND CAST(TRY_CAST({0} AS BIGINT) AS VARCHAR) = {0}",
    "DOUBLE": f"regexp_full_match({{0}}, '{PLAIN}')",
    "DATE": "{0} LIKE '____-__-__' AND {0} > '1' AND CAST(TRY_CAST({0} AS DATE) AS VARCHAR) = {0}",
    "TIMESTAMP": "strlen({0}) = 19 AND {0} > '1' AND CAST(TRY_CAST({0} AS TIMESTAMP) AS VARCHAR) = {0}",
}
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
        self.run(f"CREATE OR REPLACE TABLE {TABLE} ({', '.join(f'c{n} {t}' for n, t in enumerate(types))})")

    def run(self, sql: str, *parameters: Any) -> list[tuple[Any, ...]]:
        return self.engine.connection.execute(sql, parameters).fetchall()

    @property
    def texts(self) -> list[str]:
        return [f"c{place}" for place, kind in enumerate(self.types) if kind == TEXT]

    def add(self, head: Head, scan: Scan, labels: Sequence[str], is_padded: bool, part: range) -> None:
        """`labels` fill the last columns. `part` is its share of the work, in thousandths."""
        places = placed(scan.header, self.header)
        cells = ["NULL"] * (len(self.header) - len(labels)) + list(map(literal, labels))
        for own, place in enumerate(places):
            if place is not None:
                cells[place] = _typed(f"c{own}", self.types[place])
        given = " OR ".join(f"c{own} IS NOT NULL" for own in range(len(places)))
        rows = scan.padded if is_padded else scan.strict
        if not head.is_json and set(self.types) != {TEXT}:
            rows += f" WHERE {given}"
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

    def tidy(self, is_tabbed: bool) -> None:
        """Do to each text what `grid.tidy` does, and make an empty one null."""
        tests = [f"bool_or({_may_be_untidy(cell, is_tabbed)})" for cell in self.texts]
        found = self.run(f"SELECT {', '.join(tests)} FROM {TABLE}")[0] if tests else ()
        for cell in [cell for cell, is_untidy in zip(self.texts, found, strict=True) if is_untidy]:
            # DuckDB has other rules for a quotation mark after spaces, and for one that is never closed.
            misread = f"""regexp_matches({cell}, '^ +"') OR {cell} LIKE '%\t%\n%\t%'"""
            if self.run(f"SELECT 1 FROM {TABLE} WHERE {misread} LIMIT 1"):
                raise NotPlain
            self.rewrite(cell, f"nullif({_tidied(cell)}, '')")


def placed(names: Sequence[str], header: list[str]) -> list[int | None]:
    places = {column_key(name): place for place, name in enumerate(header) if name}
    return [
        place if header[place:][:1] == [name] else places.get(column_key(name))
        for place, name in enumerate(names)
    ]


def _typed(cell: str, kind: str) -> str:
    if kind == TEXT:
        return cell
    blanks = ", ".join(map(literal, sorted(NO_VALUE - ERRORS)))
    return (
        f"CASE WHEN {_EXACTLY[kind].format(cell)} THEN TRY_CAST({cell} AS {kind}) "
        f"WHEN {cell} NOT IN ({blanks}) THEN error('not plain') END"
    )


def _tidied(cell: str) -> str:
    cleaned = f"translate(nfc_normalize({cell}), '\xa0\ufeff\u200b' || chr(0), ' ')"
    return f"trim({cleaned}, '{_SPACES}')"


def _may_be_untidy(cell: str, is_tabbed: bool) -> str:
    ends = [f"suffix({cell}, '{space}')" for space in " \t\n\r"]
    inside = [f"contains({cell}, chr({code}))" for code in (0, 10)[: 1 + is_tabbed]]
    foreign = f"CASE WHEN strlen({cell}) > length({cell}) THEN {_tidied(cell)} != {cell} ELSE false END"
    return " OR ".join([f"{cell} < '!'", *ends, *inside, foreign])
