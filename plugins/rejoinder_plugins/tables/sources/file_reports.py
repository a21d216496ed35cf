"""Tells the agent about the files behind a source, for /load and so that no answer is stale."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from rejoinder._open_files import OpenFiles
from rejoinder_plugins.tables.sources.places import files_in
from rejoinder_plugins.tables.sources.source import Source, SourceTable, have_like_columns


class SourceFiles(OpenFiles):
    def __init__(self, source: Source) -> None:
        self._source = source

    def changed(self) -> Sequence[Path]:
        return self._source.watch.changed()

    def gone(self) -> Sequence[Path]:
        return self._source.watch.gone()

    def alike(self, place: Path) -> Sequence[Path]:
        own, tables = _resolved(place), self._tables(place)
        others = (
            other
            for other in self._source.tables.values()
            if any(have_like_columns(table.columns, other.columns) for table in tables)
        )
        files = dict.fromkeys(Path(file).resolve() for other in others for file in other.files)
        return [file for file in files if file not in own]

    def table_of(self, place: Path) -> str:
        own = _resolved(place)
        shared = (t for t in self._tables(place) if any(Path(file).resolve() not in own for file in t.files))
        return next((table.name for table in shared), "")

    def places_without(self, files: Sequence[Path]) -> Sequence[Path]:
        places: list[Path] = []
        for place in self._source.watch.places:
            kept = [file for file in files_in(place) if file.resolve() not in files]
            places += [place] if len(kept) == len(files_in(place)) else kept
        return list(dict.fromkeys(places))

    def _tables(self, place: Path) -> list[SourceTable]:
        own = _resolved(place)
        return [
            t for t in self._source.tables.values() if any(Path(file).resolve() in own for file in t.files)
        ]


def _resolved(place: Path) -> set[Path]:
    return {file.resolve() for file in files_in(place)}
