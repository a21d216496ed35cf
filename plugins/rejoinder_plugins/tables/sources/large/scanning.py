"""The SQL that reads a text file's cells, as texts called c0, c1 and so on."""

from __future__ import annotations

import codecs
import json
import os
import shutil
from collections.abc import Iterator
from typing import Any, NamedTuple

from rejoinder_plugins.tables.engines.dialects import literal
from rejoinder_plugins.tables.engines.duckdb import DuckDB, path_literal
from rejoinder_plugins.tables.sources.decoding import open_text
from rejoinder_plugins.tables.sources.large.heads import Head, NotPlain
from rejoinder_plugins.tables.sources.limits import MAX_COLUMNS, MAX_JSON_DEPTH

_MOST_SHAPES = 5000


class Scan(NamedTuple):
    header: list[str]
    strict: str
    """It fails on a row that is too short."""
    padded: str
    """The cells that such a row lacks are null, and empty ones are not."""


def scan_of(head: Head, engine: DuckDB) -> Scan:
    file = path_literal(_in_utf8(head, engine))
    return _json(head, file, engine) if head.is_json else _delimited(head, file)


def _in_utf8(head: Head, engine: DuckDB) -> str:
    if codecs.lookup(head.encoding).name in ("utf-8", "utf-8-sig", "ascii"):
        return str(head.path)
    copy = os.path.join(engine.scratch.name, f"text {id(head)}")
    with (
        open_text(head.path, [], head.encoding) as text,
        open(copy, "w", encoding="utf-8", newline="") as file,
    ):
        shutil.copyfileobj(text, file)
    return copy


def _delimited(head: Head, file: str) -> Scan:
    header = head.draft.header
    columns = ", ".join(f"c{place}: 'VARCHAR'" for place in range(len(header)))
    read = (
        f"read_csv({file}, auto_detect = false, header = false, skip = {head.above}, "
        f"columns = {{{columns}}}, "
        f"""delim = {literal(head.draft.grid.separator)}, quote = '"', escape = '"', compression = 'none', """
        "hive_partitioning = false"
    )
    return Scan(header, f"{read})", f"{read}, null_padding = true, nullstr = chr(30))")


def _json(head: Head, file: str, engine: DuckDB) -> Scan:
    """A key may first come in the last record, so the shapes of them all are listed beforehand."""
    with open_text(head.path, [], head.encoding) as text:
        form = "array" if text.read(1000).lstrip().startswith("[") else "unstructured"
    if form != "array" and head.path.suffix.lower() in (".jsonl", ".ndjson"):
        form = "newline_delimited"
    records = f"read_json_objects({file}, format = '{form}', compression = 'none', hive_partitioning = false)"
    shapes = engine.connection.execute(
        f"SELECT DISTINCT json_structure(json) FROM {records} ORDER BY 1 LIMIT {_MOST_SHAPES}"
    ).fetchall()
    paths = {"_".join(keys): keys for (shape,) in shapes for keys in _leaves(json.loads(shape), ())}
    distinct = {keys for (shape,) in shapes for keys in _leaves(json.loads(shape), ())}
    is_ever_an_object = any(keys[:end] in distinct for keys in distinct for end in range(1, len(keys)))
    header = list(dict.fromkeys([*head.draft.header, *paths]))
    if len(shapes) == _MOST_SHAPES or is_ever_an_object or not len(distinct) == len(header) <= MAX_COLUMNS:
        raise NotPlain
    pointers = ("".join("/" + key.replace("~", "~0").replace("/", "~1") for key in paths[n]) for n in header)
    extracted = f"json_extract_string(json, [{', '.join(map(literal, pointers))}])"
    cells = ", ".join(f"nullif(cells[{place + 1}], '') AS c{place}" for place in range(len(header)))
    read = f"(SELECT {cells} FROM (SELECT {extracted} AS cells FROM {records}))"
    return Scan(header, read, read)


def _leaves(shape: Any, within: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    if isinstance(shape, list) or len(within) >= MAX_JSON_DEPTH or not (within or isinstance(shape, dict)):
        raise NotPlain
    if not isinstance(shape, dict):
        yield within
    else:
        for key, inner in shape.items():
            yield from _leaves(inner, (*within, key))
