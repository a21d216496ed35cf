"""Puts each file in DuckDB by the quickest way that gives the same table as a small file would."""

from __future__ import annotations

import sqlite3
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables.engines.duckdb import DuckDB, explained
from rejoinder_plugins.tables.sources import large
from rejoinder_plugins.tables.sources.grid import some, tidy
from rejoinder_plugins.tables.sources.large.heads import Head, heads_of
from rejoinder_plugins.tables.sources.large.loading import Loader
from rejoinder_plugins.tables.sources.like_tables import Part, grouped
from rejoinder_plugins.tables.sources.progress import Progress
from rejoinder_plugins.tables.sources.source import Source, explain
from rejoinder_plugins.tables.sources.totals.lines import LONG

FEWEST_FIRST_ROWS = 200
WORTH_A_TRY = 0.1
"""A table's files must have this share of a large file's size."""


def open_large(
    source: Source, paths: Sequence[Path], add_small: Callable[[Source, Sequence[Path]], None]
) -> None:
    source.engine = engine = DuckDB()
    parquet = [path for path in paths if large.is_parquet(path)]
    others = [path for path in paths if path not in parquet]
    task = f"Loading {some([path.name for path in paths], 1)}"
    with Progress(task) as progress, explained(f"{task} failed"):
        loaded = _load_plain(source, others, engine, progress) if any(map(large.is_text, others)) else set()
    in_duckdb = set(source.tables)
    if others := [path for path in others if path not in loaded]:
        from rejoinder_plugins.tables.sources.large.copying import copy_table

        add_small(source, others)
        with Progress(task) as progress:
            for table in [table for name, table in source.tables.items() if name not in in_duckdb]:
                try:
                    with explained(f"{table.name} cannot be read"):
                        copy_table(source, table, engine, progress)
                except sqlite3.Error as fault:
                    raise RejoinderError(explain(fault, table.name)) from fault
        # A copy of a database does not follow its changes.
        source.watch.live.clear()
    if parquet:
        from rejoinder_plugins.tables.sources.large.parquet import add_parquet

        add_parquet(source, parquet, engine)
    engine.seal(parquet)
    order = {str(source.origins.get(path, path)): place for place, path in enumerate(paths)}
    tables = sorted(source.tables.values(), key=lambda t: order.get(next(iter(t.files), ""), len(paths)))
    source.tables = {table.name: table for table in tables}


def _load_plain(source: Source, paths: Sequence[Path], engine: DuckDB, progress: Progress) -> set[Path]:
    """Gives the files that DuckDB has read by itself. Like files are all read in one way."""
    rows = max(FEWEST_FIRST_ROWS, min(LONG + 100, 10 * LONG // len(paths)))
    heads: list[Head] = []
    for path in paths:
        # The ordinary reader will say what is wrong with a file.
        with suppress(RejoinderError, OSError):
            heads += [] if large.is_database(path) else heads_of(path, source.encoding, rows)
    loaded: set[Path] = set()
    for whole in grouped([Part(head.path, head.draft.header, head.draft.grid.name) for head in heads]):
        members = [heads[place] for place in whole.members]
        size = sum(head.path.stat().st_size for head in members)
        if size < WORTH_A_TRY * large.LARGE_FROM_BYTES or any(head.above is None for head in members):
            continue
        stem = tidy(members[0].path.stem) or "data"
        name = source.free_name(whole.name or stem)
        if Loader(members, whole, engine, progress).add(source, name):
            loaded.update(head.path for head in members)
            if not whole.name and name != stem:
                source.notices.append(
                    f'The name "{stem}" is taken, so {members[0].path} is the table "{name}".'
                )
    return loaded
