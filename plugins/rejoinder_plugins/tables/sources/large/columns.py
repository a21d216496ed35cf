"""Judges staged columns by the ordinary rules, from their different cells, and gives them their types."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from rejoinder_plugins.tables.engines.dialects import literal, quoted
from rejoinder_plugins.tables.sources.columns import Column, Typed
from rejoinder_plugins.tables.sources.drafts import Draft
from rejoinder_plugins.tables.sources.large.heads import NotPlain
from rejoinder_plugins.tables.sources.large.staging import TABLE, TEXT, Stage
from rejoinder_plugins.tables.sources.loading import column_names

MOST_CASES = 100
_DAY = "[1-9][0-9]{3}-[0-9]{2}-[0-9]{2}"
_AS_LOADED = {"BIGINT": float, "DOUBLE": float, "DATE": None, "TIMESTAMP": None}
_NARROWEST = {
    "numeric": {"BIGINT": "-?[0-9]{1,18}", "DOUBLE": "-?[0-9]+([.][0-9]+)?(e[-+]?[0-9]+)?"},
    "date": {"DATE": _DAY, "TIMESTAMP": f"{_DAY}( [0-9]{{2}}:[0-9]{{2}}:[0-9]{{2}})?"},
}


def likely_type(census: Column, typed: Typed, cells: Sequence[str]) -> str:
    """The type that a column can be loaded as, if its other cells are like these first ones."""
    given = [cell for cell in cells if cell not in typed.missing]
    if typed.reader or typed.notice or not given:
        return TEXT
    if typed.convert is float:
        has_decimals = any("." in cell for cell in given)
        return "BIGINT" if not has_decimals else "DOUBLE" if census.decimal_mark == 0 else TEXT
    lengths = set(map(len, given)) if typed.kind == "date" and typed.convert is None else set()
    return "DATE" if lengths == {10} else "TIMESTAMP" if lengths == {19} else TEXT


class Judged:
    """`firsts` has the census of each column's first cells."""

    def __init__(self, stage: Stage, firsts: list[Column], draft: Draft, separator: str) -> None:
        self._stage = stage
        self.texts: dict[int, list[str]] = {}
        """All the values of each column of text that has few."""
        self._prose: set[int] = set()
        self.censuses = [self._census(place, first) for place, first in enumerate(firsts)]
        self.names = column_names(stage.header, self.censuses, draft)
        self.types = [
            census.typed(self.names.get(place, ""), self.censuses, separator)
            for place, census in enumerate(self.censuses)
        ]
        for place, (typed, kind) in enumerate(zip(self.types, stage.types, strict=True)):
            if place in self._prose:
                self.types[place] = typed._replace(convert=None, remark="")
            elif kind != TEXT and (typed.reader or typed.convert is not _AS_LOADED[kind]):
                raise NotPlain

    def _census(self, place: int, first: Column) -> Column:
        stage, cell = self._stage, f"c{place}"
        if stage.types[place] != TEXT:
            if stage.types[place] in _NARROWEST["numeric"]:
                ends = stage.run(f"SELECT min({cell}), max({cell}) FROM {TABLE}")[0]
                first.see(f"{end:.15f}".rstrip("0").rstrip(".") for end in ends if end is not None)
            return first
        if first.is_prose and stage.has_many(cell):
            self._prose.add(place)
            return first
        census, cells = Column(), stage.cells(cell)
        for batch in cells.others():
            census.see(*zip(*batch, strict=True))
            stage.progress.report(f"judging {stage.header[place]}")
        for _, least, most, times in cells.shapes:
            census.see([least], [(times + 1) // 2])
            census.see([most], [max(times // 2, 1)])
        return census

    def convert(self) -> None:
        """A column with few cells to change is rewritten alone. The others are joined to their values."""
        stage, joined = self._stage, {}
        for place, typed in enumerate(self.types):
            cell = f"c{place}"
            if stage.types[place] != TEXT:
                continue
            missing = ", ".join(map(literal, sorted(typed.missing)))
            value = f"CASE WHEN {cell} NOT IN ({missing}) THEN {cell} END"
            is_prose = place in self._prose
            rows = (
                stage.unusual(cell) if is_prose else f"(SELECT cell AS {cell} FROM {stage.cells(cell).table})"
            )
            known = {} if is_prose or typed.kind != "text" else self._values(place, typed)
            if typed.convert not in (None, float):
                changes = {text: new for text, new in known.items() if new not in (None, text)}
                if not known or len(changes) > MOST_CASES:
                    joined[place] = quoted(*stage.cells(cell).converted(typed.value, self._report))
                    continue
                cases = " ".join(f"WHEN {literal(old)} THEN {literal(new)}" for old, new in changes.items())
                value = f"CASE {cell} {cases} ELSE {value} END" if cases else value
            kind = self._type(typed, value, rows)
            changed = f"SELECT 1 FROM {rows} WHERE {value} IS DISTINCT FROM {cell} LIMIT 1"
            if kind != TEXT or stage.run(changed):
                # DuckDB also casts the cells of rows that were deleted.
                stage.rewrite(cell, f"TRY_CAST({value} AS {kind})", kind)
        if joined:
            self._join(joined)
        for table in joined.values():
            stage.run(f"DROP TABLE {table}")

    def _report(self) -> None:
        self._stage.progress.report("converting cells")

    def _values(self, place: int, typed: Typed) -> dict[str, Any]:
        """For each cell, unless there are too many."""
        if (cells := self._stage.cells(f"c{place}")).is_many:
            return {}
        values = {cell: typed.value(cell) for batch in cells.others() for cell, _ in batch}
        self.texts[place] = sorted(set(values.values()) - {None})
        return values

    def _type(self, typed: Typed, value: str, rows: str) -> str:
        for kind, pattern in {} if typed.reader else _NARROWEST.get(typed.kind, {}).items():
            fits = f"regexp_full_match({value}, '{pattern}') AND TRY_CAST({value} AS {kind}) IS NOT NULL"
            if not self._stage.run(
                f"SELECT 1 FROM {rows} WHERE {value} IS NOT NULL AND NOT ({fits}) LIMIT 1"
            ):
                return kind
        return TEXT

    def _join(self, values: dict[int, str]) -> None:
        stage = self._stage
        cells = [f"c{place}" for place in range(len(stage.types))]
        for place, table in values.items():
            stage.types[place] = self._type(self.types[place], "value", table)
            cells[place] = f"CAST(v{place}.value AS {stage.types[place]}) AS c{place}"
        joins = " ".join(f"LEFT JOIN {table} v{n} ON v{n}.cell = c{n}" for n, table in values.items())
        rows = f"SELECT {', '.join(cells)} FROM {TABLE} t {joins} ORDER BY t.rowid"
        stage.run_slowly(f"CREATE OR REPLACE TABLE {TABLE} AS {rows}", range(900, 1000))
