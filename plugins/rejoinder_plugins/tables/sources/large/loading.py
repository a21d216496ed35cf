"""Loads like text files as one table, first in the hope that all their rows are like the first ones."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

import duckdb

from rejoinder.selections import Field
from rejoinder_plugins.tables.cells.periods import read_period
from rejoinder_plugins.tables.engines.conversions import HIDDEN
from rejoinder_plugins.tables.engines.dialects import quoted
from rejoinder_plugins.tables.engines.duckdb import DuckDB
from rejoinder_plugins.tables.sources.columns import Column
from rejoinder_plugins.tables.sources.large import checking
from rejoinder_plugins.tables.sources.large.columns import Judged, likely_type
from rejoinder_plugins.tables.sources.large.heads import Head, NotPlain
from rejoinder_plugins.tables.sources.large.scanning import Scan, scan_of
from rejoinder_plugins.tables.sources.large.staging import TABLE, TEXT, Stage, placed
from rejoinder_plugins.tables.sources.large.totals import drop_totals
from rejoinder_plugins.tables.sources.like_tables import Whole
from rejoinder_plugins.tables.sources.limits import MAX_TURNED_CELLS
from rejoinder_plugins.tables.sources.progress import Progress
from rejoinder_plugins.tables.sources.source import Source, SourceTable

_HOPEFUL, _CAREFUL, _PADDED = "as the first rows' types", "as texts", "as texts, in rows of any length"
_MOST_NOTES = 6


class Loader:
    def __init__(self, heads: Sequence[Head], whole: Whole, engine: DuckDB, progress: Progress) -> None:
        self._heads, self._whole, self._engine, self._progress = heads, whole, engine, progress
        self._separator = max((head.draft.grid.separator for head in heads), key=";".__eq__)

    def add(self, source: Source, name: str) -> bool:
        """If it cannot be sure of giving what the ordinary reader would, it adds nothing."""
        notes = [list(head.draft.notes) for head in self._heads]
        ways, scans = [_HOPEFUL, _CAREFUL, _PADDED], list[Scan]()
        while ways:
            for head, own in zip(self._heads, notes, strict=True):
                head.draft.notes[:] = own
            way = ways.pop(0)
            try:
                scans = scans or [scan_of(head, self._engine) for head in self._heads]
                stage, judged = self._load(scans, way)
            except (duckdb.OutOfMemoryException, duckdb.InterruptException):
                raise
            except (NotPlain, duckdb.Error) as fault:
                is_ragged = "Expected Number of Columns" in str(fault)
                ways = ways[-1:] if is_ragged else ways[:1] if way == _HOPEFUL and scans else []
            else:
                self._declare(source, name, stage, judged)
                return True
        self._engine.connection.execute(f"DROP TABLE IF EXISTS {TABLE}")
        return False

    def _load(self, scans: list[Scan], way: str) -> tuple[Stage, Judged]:
        is_hopeful = way == _HOPEFUL
        header = list(scans[0].header)
        for scan in scans[1:]:
            header += [
                n for n, at in zip(scan.header, placed(scan.header, header), strict=True) if at is None
            ]
        header += self._whole.origins
        firsts, cells = [Column() for _ in header], [list[str]() for _ in header]
        for head in self._heads:
            for place, own in zip(placed(head.draft.header, header), head.cells, strict=False):
                cells[place or 0] += own
        for census, own in zip(firsts, cells, strict=True):
            census.see(own)
        types = [
            likely_type(census, census.typed(name, firsts, self._separator), own) if is_hopeful else TEXT
            for census, name, own in zip(firsts, header, cells, strict=True)
        ]
        stage = Stage(self._engine, header, types, self._progress)
        try:
            self._fill(stage, scans, way)
            return stage, self._converted(stage, firsts)
        finally:
            stage.forget()

    def _converted(self, stage: Stage, firsts: list[Column]) -> Judged:
        judged = Judged(stage, firsts, self._heads[0].draft, self._separator)
        times = sum(read_period(name) is not None for name in stage.header)
        is_for_turning = times > 1 and times * stage.members[-1].end <= MAX_TURNED_CELLS
        if is_for_turning or (len(self._heads) > 1 and any(typed.doubt for typed in judged.types)):
            raise NotPlain
        judged.convert()
        return judged

    def _fill(self, stage: Stage, scans: list[Scan], way: str) -> None:
        is_padded = way == _PADDED
        ends = list(accumulate((head.path.stat().st_size for head in self._heads), initial=0))
        for number, (head, scan) in enumerate(zip(self._heads, scans, strict=True)):
            labels = [texts[number] for texts in self._whole.origins.values()]
            stage.add(head, scan, labels, is_padded, range(*(900 * n // ends[-1] for n in ends[number:][:2])))
        delimited = [member for member in stage.members if not member.head.is_json]
        for member in delimited:
            if way != _HOPEFUL:
                checking.drop_foot(stage, member)
            elif checking.ends_in_a_lone_cell(stage, member):
                raise NotPlain
            if is_padded:
                checking.refuse_short_rows(stage, member)
        stage.tidy()
        # A number or a date that was loaded as one shows that its row is no header, and is not blank.
        for member in delimited if set(stage.types) == {TEXT} else ():
            checking.drop_idle_rows(stage, member)
        for member in stage.members:
            checking.compare_with_head(stage, member)
            drop_totals(stage, member)

    def _declare(self, source: Source, name: str, stage: Stage, judged: Judged) -> None:
        first, told = self._heads[0].draft, len(source.notices)
        names = judged.names
        source.notices += [notice for head in self._heads for notice in head.notices] + first.notes
        for place, column in names.items():
            typed, field = judged.types[place], Field(name, column)
            source.record(field, typed._replace(unit=typed.unit or first.grid.units.get(place, "")))
            if typed.kind == "numeric" and stage.types[place] == TEXT:
                self._engine.mixed.add(field)
            elif place in judged.texts:
                self._engine.texts[field] = judged.texts[place]
        notes = [note for head in self._heads[1:] for note in head.draft.notes]
        source.notices += filter(None, [*notes[:_MOST_NOTES], self._whole.notice])
        source.tables[name] = SourceTable(
            name,
            {column: stage.types[place] for place, column in names.items()},
            is_imported=True,
            files=list(dict.fromkeys(str(source.origins.get(h.path, h.path)) for h in self._heads)),
            account=list(dict.fromkeys([*source.notices[told:], *notes])),
            origins=list(self._whole.origins),
        )
        own = f"rows of {name}"
        stage.run(f"ALTER TABLE {TABLE} RENAME TO {quoted(own)}")
        cells = ", ".join(f"c{place} AS {quoted(column)}" for place, column in names.items())
        self._engine.publish(name, cells, "rowid", quoted(HIDDEN, own), list(names.values()))
