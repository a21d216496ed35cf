"""CSV and JSON: the rows as they are, for another program to read."""

from __future__ import annotations

import codecs
import csv
import json
import math
import re
from typing import Any, BinaryIO

from rejoinder.reply import Reply

_FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
_NUMBER = re.compile(r"[-+]?\d+(\.\d+)?")


def write_csv(file: BinaryIO, reply: Reply) -> None:
    # Without the byte order mark, Excel reads a CSV file in the system's old code page.
    writer = csv.writer(codecs.getwriter("utf-8-sig")(file, "replace"))
    writer.writerow(map(inert, reply.columns or []))
    writer.writerows(map(inert, row) for row in reply.rows or [])


def inert(cell: Any) -> Any:
    """Keep a spreadsheet from taking text for a formula."""
    if isinstance(cell, bytes):
        return cell.hex()
    risky = isinstance(cell, str) and _FORMULA.match(cell) and not _NUMBER.fullmatch(cell)
    return f"'{cell}" if risky else cell


def write_json(file: BinaryIO, reply: Reply) -> None:
    keys: list[str] = []
    for column in reply.columns or []:
        while column in keys:
            column += "_"
        keys.append(column)
    text = codecs.getwriter("utf-8")(file, "replace")
    text.write("[")
    for number, row in enumerate(reply.rows or []):
        record = dict(zip(keys, map(_json_value, row), strict=False))
        text.write(f"{',' * bool(number)}\n  {json.dumps(record, ensure_ascii=False, default=str)}")
    text.write("\n]\n")


def _json_value(cell: Any) -> Any:
    if isinstance(cell, float) and not math.isfinite(cell):
        return str(cell)
    return cell.hex() if isinstance(cell, bytes) else cell
