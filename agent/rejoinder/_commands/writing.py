"""The commands that write a file, whole or not at all."""

from __future__ import annotations

import csv
import json
import math
import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

from rejoinder._commands.loading import LOAD
from rejoinder._domains import USER_DATA
from rejoinder._history import ROWS_KEPT
from rejoinder.reply import RejoinderError, Reply

if TYPE_CHECKING:
    from rejoinder._conversation import Conversation

_FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
_NUMBER = re.compile(r"[-+]?\d+(\.\d+)?")


def export(conversation: Conversation, argument: str) -> Reply:
    suffix = Path(argument).suffix.lower()
    if suffix not in (".csv", ".json"):
        raise RejoinderError("The file's name must end in .csv or .json.")
    reply = _last_table(conversation)
    rows = reply.rows or []
    columns = reply.columns or [f"column {n}" for n in range(1, len(rows[0]) + 1 if rows else 1)]
    # Without the byte order mark, Excel reads a CSV file in the system's old code page.
    with _new_file(conversation, argument, "utf-8-sig" if suffix == ".csv" else "utf-8") as file:
        (_write_csv if suffix == ".csv" else _write_json)(file, columns, rows)
    return Reply("ack", f"Wrote {len(rows):,} row{'s' * (len(rows) != 1)} to {argument}.")


def save(conversation: Conversation, argument: str) -> Reply:
    from rejoinder._replay.writing import save_script

    entries = list(conversation._history.newest_first())[::-1]
    if not entries:
        raise RejoinderError("There is nothing to save yet.")
    path, setup = Path(os.path.expanduser(argument)), conversation._state.setup
    path = path if path.suffix or not path.name else path.with_suffix(".dialogue")
    loaded = {entry.said.removeprefix(LOAD) for entry in entries if entry.said.startswith(LOAD)}
    data = [Path(file) for file in setup.data if file not in loaded]
    save_script(
        path,
        [(_from_folder(entry.said, path.parent), entry.reply.text) for entry in entries],
        domains=[n for n in conversation._domains if n != USER_DATA]
        if setup.every_domain and data
        else setup.domains,
        data=data,
        vocabulary=Path(setup.vocabulary) if setup.vocabulary else None,
        plugins_dirs=conversation._plugins_dirs,
    )
    return Reply(
        "ack", f"Saved {len(entries):,} turn{'s' * (len(entries) > 1)}. Play with: rejoinder replay {path}"
    )


def _from_folder(said: str, folder: Path) -> str:
    """A script names its files relative to itself."""
    if not said.startswith(LOAD):
        return said
    with suppress(ValueError):  # On another Windows drive.
        return LOAD + Path(os.path.relpath(said.removeprefix(LOAD), folder.resolve())).as_posix()
    return said


def _last_table(conversation: Conversation) -> Reply:
    entry = next((e for e in conversation._history.newest_first() if e.reply.rows is not None), None)
    if entry is None:
        raise RejoinderError("There are no rows to export yet. Ask for some first.")
    if entry.has_all_rows:
        return entry.reply
    if conversation._last_table is not None and conversation._last_table[0] == entry:
        return conversation._last_table[1]
    raise RejoinderError(
        f"Only {ROWS_KEPT} of those {entry.row_count:,} rows were kept. Ask again, then export."
    )


def _write_csv(file: TextIO, columns: list[str], rows: Sequence[list[Any]]) -> None:
    writer = csv.writer(file)
    writer.writerow(map(inert, columns))
    writer.writerows(map(inert, row) for row in rows)


def inert(cell: Any) -> Any:
    """Keep a spreadsheet from taking text for a formula."""
    if isinstance(cell, bytes):
        return cell.hex()
    risky = isinstance(cell, str) and _FORMULA.match(cell) and not _NUMBER.fullmatch(cell)
    return f"'{cell}" if risky else cell


def _write_json(file: TextIO, columns: list[str], rows: Sequence[list[Any]]) -> None:
    keys: list[str] = []
    for column in columns:
        while column in keys:
            column += "_"
        keys.append(column)
    file.write("[")
    for number, row in enumerate(rows):
        record = dict(zip(keys, map(_json_value, row), strict=False))
        file.write(f"{',' * bool(number)}\n  {json.dumps(record, ensure_ascii=False, default=str)}")
    file.write("\n]\n")


def _json_value(cell: Any) -> Any:
    if isinstance(cell, float) and not math.isfinite(cell):
        return str(cell)
    return cell.hex() if isinstance(cell, bytes) else cell


@contextmanager
def _new_file(conversation: Conversation, name: str, encoding: str = "utf-8") -> Iterator[TextIO]:
    """A file that appears only once it is complete, and replaces nothing but this conversation's own."""
    path = Path(os.path.realpath(os.path.expanduser(name)))
    if os.path.exists(path):
        if any(os.path.exists(used) and path.samefile(used) for used in _files_in_use(conversation)):
            raise RejoinderError(f"{name} is a data file of this conversation. Choose another name.")
        if path not in conversation._written:
            raise RejoinderError(f"{name} already exists. Choose another name, or remove it first.")
    draft = path.with_name(f".rejoinder-{os.urandom(4).hex()}.tmp")
    try:
        with draft.open("x", encoding=encoding, errors="replace", newline="") as file:
            yield file
        draft.replace(path)
    except OSError as fault:
        raise RejoinderError(f"{name} cannot be written: {fault.strerror}.") from fault
    finally:
        with suppress(OSError):
            draft.unlink()
    conversation._written.add(path)


def _files_in_use(conversation: Conversation) -> Iterator[Path]:
    for domain in conversation._domains.active.values():
        yield from filter(None, (*domain.data, domain.definition))
