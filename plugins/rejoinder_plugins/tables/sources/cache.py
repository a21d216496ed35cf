"""Keeps what was worked out from large files, as SQLite databases, until the files change."""

from __future__ import annotations

import hashlib
import os
import sqlite3
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from contextlib import closing, suppress
from pathlib import Path

from platformdirs import user_cache_path

from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables.sources.changes import version

FORMAT = 5
"""Raise this when a file would be read differently, so that it is read again."""

_KEPT_SECONDS = 30 * 24 * 3600


def cached(purpose: str, files: Sequence[Path], build: Callable[[sqlite3.Connection], None]) -> Path:
    """The database that `build` fills for these files. It appears whole or not at all."""
    home = os.environ.get("REJOINDER_HOME")
    folder = Path(home) / "cache" if home else user_cache_path("rejoinder")
    subject = _digest(purpose, [str(file.resolve()) for file in files])
    path = folder / f"{subject}-{_digest(FORMAT, [version(file) for file in files])}.sqlite"
    _sweep_drafts(folder)
    if _is_whole(path):
        with suppress(OSError):
            path.touch()
        return path.resolve()
    try:
        folder.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        folder.mkdir(mode=0o700, exist_ok=True)
        _sweep(folder, subject)
        descriptor, draft = tempfile.mkstemp(".draft", dir=folder)
    except OSError as error:
        raise RejoinderError(
            f"Large files are cached in {folder}, which cannot be written: {error.strerror}. "
            "Set REJOINDER_HOME to another folder."
        ) from error
    try:
        _lock(descriptor)
        with closing(sqlite3.connect(f"{Path(draft).resolve().as_uri()}?nolock=1", uri=True)) as connection:
            connection.executescript("pragma journal_mode = off; pragma synchronous = off")
            build(connection)
            connection.commit()
        os.fsync(descriptor)
    except BaseException:
        os.close(descriptor)
        os.unlink(draft)
        raise
    if sys.platform == "win32":
        os.close(descriptor)
    os.replace(draft, path)
    if sys.platform != "win32":
        os.close(descriptor)
    return path.resolve()


def _digest(*parts: object) -> str:
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:20]


def _is_whole(path: Path) -> bool:
    try:
        with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as connection:
            return connection.execute("select 1 from sqlite_master").fetchone() is not None
    except sqlite3.Error:
        return False


def _lock(descriptor: int) -> None:
    """Raises OSError if another has it. Windows needs no lock, as it will not delete a file that is open."""
    if sys.platform != "win32":
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)


def _sweep_drafts(folder: Path) -> None:
    """The lock on a draft ends with its process, however that ends."""
    for draft in folder.glob("*.draft") if folder.is_dir() else ():
        with suppress(OSError):
            with draft.open("rb") as file:
                _lock(file.fileno())
            draft.unlink()


def _sweep(folder: Path, subject: str) -> None:
    """Remove earlier versions of this entry, and any entry that has not been used for a month."""
    for entry in folder.glob("*-*.sqlite"):
        with suppress(OSError):
            if entry.name.startswith(subject) or entry.stat().st_mtime < time.time() - _KEPT_SECONDS:
                entry.unlink()
