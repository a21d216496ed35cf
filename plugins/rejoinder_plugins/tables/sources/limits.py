"""How much a file may hold."""

from pathlib import Path

from rejoinder.reply import RejoinderError

MEGABYTE = 1_000_000
MAX_TEXT_BYTES = 2000 * MEGABYTE
MAX_UNPACKED_BYTES = 1000 * MEGABYTE
MAX_SHEET_CELLS = 100_000_000
MAX_TURNED_CELLS = 5_000_000
MAX_FILES = 5000
MAX_SCRIPT_BYTES = 50 * MEGABYTE
MAX_SCRIPT_STEPS = 20_000_000
MAX_JSON_VALUE_CHARACTERS = 50 * MEGABYTE
MAX_JSON_DEPTH = 20
MAX_LINE_CHARACTERS = 10 * MEGABYTE
MAX_COLUMNS = 1000


def check_size(path: Path, limit: int, kind: str, size: int | None = None) -> None:
    size = path.stat().st_size if size is None else size
    if size > limit:
        raise RejoinderError(
            f"{path.name} holds {size / MEGABYTE:,.0f} MB, and the limit for {kind} is "
            f"{limit // MEGABYTE:,} MB. A SQLite file can be of any size."
        )
