"""Opens large files and Parquet in DuckDB, with whatever else is opened beside them.

Nothing here imports DuckDB until it is wanted.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

LARGE_FROM_BYTES = 10_000_000
_SQLITE = b"SQLite format 3\0"
_NOT_TEXT = (_SQLITE, b"PK\3\4", b"\xd0\xcf\x11\xe0")
PARQUET = b"PAR1"


def is_for_duckdb(paths: Sequence[Path]) -> bool:
    sizes = [path.stat().st_size for path in paths if is_text(path)]
    return bool(sizes) and sum(sizes) >= LARGE_FROM_BYTES or any(map(is_parquet, paths))


def is_text(path: Path) -> bool:
    head = _head(path)
    return bool(head) and not (head.startswith(_NOT_TEXT) or is_database(path) or is_parquet(path))


def is_database(path: Path) -> bool:
    return _head(path).startswith(_SQLITE) or path.suffix.lower() == ".sql"


def is_parquet(path: Path) -> bool:
    """A CSV may begin with the same four letters, but does not end with them too."""
    if not _head(path).startswith(PARQUET):
        return False
    with path.open("rb") as file:
        file.seek(-len(PARQUET), 2)
        return file.read() == PARQUET or path.suffix.lower() == ".parquet"


def _head(path: Path) -> bytes:
    """A file that cannot be read is left for the ordinary reader to explain."""
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                return file.read(16)
    return b""
