"""Hands a file that is not a database to the reader for its format."""

from __future__ import annotations

import re
from collections.abc import Generator
from pathlib import Path

from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables.sources import delimited, json_records
from rejoinder_plugins.tables.sources.decoding import open_text
from rejoinder_plugins.tables.sources.grid import Grid

_WORKBOOKS = (b"PK\3\4", b"\xd0\xcf\x11\xe0")
_JSON_START = re.compile(r'\s*(\{\s*"|\[\s*[{\["])')
_MARKUP_START = re.compile(r"\s*<(\?xml|!doctype|html|table)", re.IGNORECASE)


def head_of(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(100)


def is_workbook(path: Path) -> bool:
    return head_of(path).startswith(_WORKBOOKS)


def grids_in(path: Path, notices: list[str], encoding: str = "") -> Generator[Grid]:
    if head_of(path).startswith(b"%PDF"):
        raise RejoinderError(f"{path.name} is a PDF document. Save its table as CSV.")
    if is_workbook(path):
        from rejoinder_plugins.tables.sources import workbooks

        yield from workbooks.read(path, notices)
        return
    with open_text(path, notices, encoding) as file:
        start = file.read(1000)
        file.seek(0)
        if path.suffix.lower() in (".json", ".jsonl", ".ndjson") or _JSON_START.match(start):
            yield from json_records.read(file, path)
        elif _MARKUP_START.match(start):
            raise RejoinderError(f"{path.name} is HTML or XML. Save its table as CSV or xlsx.")
        else:
            yield delimited.read(file, path)
