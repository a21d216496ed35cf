"""Finds the files that a folder, a pattern or an archive stands for."""

from __future__ import annotations

import glob
import os
import re
from collections.abc import Sequence
from pathlib import Path

from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables.sources.limits import MAX_FILES

DATA_SUFFIXES = frozenset(
    [
        ".csv",
        ".tsv",
        ".tab",
        ".psv",
        ".json",
        ".jsonl",
        ".ndjson",
        ".xlsx",
        ".xlsm",
        ".xlsb",
        ".xls",
        ".ods",
        ".parquet",
        ".sqlite",
        ".sqlite3",
        ".db",
        ".db3",
        ".gz",
        ".zip",
    ]
)
_MOST_ENTRIES = 100_000


def files_in(place: Path) -> list[Path]:
    """Any other path stands for itself, whether or not it is there."""
    if place.is_dir():
        found = data_among(_below(place))
        if not found:
            raise RejoinderError(f"{place} is a folder with no data files in it.")
    elif place.exists() or not glob.has_magic(str(place)):
        return [place]
    else:
        matches = map(Path, glob.glob(str(place), recursive=True))
        found = [path for path in matches if path.is_file() and not _is_litter(path.name)]
        if not found:
            raise RejoinderError(f"There is no file {place}.")
    if len(found) > MAX_FILES:
        raise RejoinderError(f"{place} has more than the limit of {MAX_FILES:,} files.")
    return sorted(found, key=_in_counting_order)


def data_among(paths: Sequence[Path]) -> list[Path]:
    """A .txt file is data only where nothing else is."""
    paths = [path for path in paths if not _is_litter(path.name) and "__MACOSX" not in path.parts]
    known = [path for path in paths if path.suffix.lower() in DATA_SUFFIXES]
    return known or [path for path in paths if path.suffix.lower() in (".txt", ".sql")]


def _below(folder: Path) -> list[Path]:
    """Its own files, or if it has no data of its own, those of the folders in it."""
    found: list[Path] = []
    for number, (root, folders, names) in enumerate(os.walk(folder)):
        folders[:] = [name for name in folders if not _is_litter(name)]
        found += [Path(root, name) for name in names]
        if not number and any(path.suffix.lower() in DATA_SUFFIXES for path in data_among(found)):
            break
        if len(found) + number > _MOST_ENTRIES:
            raise RejoinderError(f"{folder} has too many files to search. Name the folder that has the data.")
    return found


def _is_litter(name: str) -> bool:
    """Hidden files, and the locks that spreadsheet programs leave beside open ones."""
    return name.startswith((".", "~$"))


def _in_counting_order(path: Path) -> list[str]:
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", str(path).lower())]
