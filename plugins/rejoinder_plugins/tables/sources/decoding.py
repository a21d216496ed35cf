"""Opens a text file in the encoding that the user gives, or else the one that chardet finds."""

from __future__ import annotations

import codecs
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rejoinder.reply import RejoinderError

_CHUNK = 1 << 20
_SAMPLE_BYTES = 200_000


@contextmanager
def open_text(path: Path, notices: list[str], encoding: str = "") -> Iterator[io.TextIOWrapper]:
    """Adds a notice if the encoding had to be guessed."""
    encoding = encoding or encoding_of(path, notices)
    try:
        name = codecs.lookup(encoding).name
        file = path.open(encoding="utf-8-sig" if name == "utf-8" else name, newline="")
    except LookupError:
        raise RejoinderError(f'There is no encoding "{encoding}". Try utf-8, cp1252 or utf-16.') from None
    try:
        with file:
            yield file
    except UnicodeError:
        raise RejoinderError(
            f"{path.name} is not text in the encoding {name}. Name the right one with --encoding, "
            "or save the file as UTF-8."
        ) from None


def encoding_of(path: Path, notices: list[str]) -> str:
    import chardet

    sample = _telling_lines(path)
    found = chardet.detect(sample, encoding_era=chardet.EncodingEra.MODERN_WEB, prefer_superset=True)
    encoding = codecs.lookup(found["encoding"] or "utf-8").name
    if not encoding.startswith("utf"):
        example = re.search(r"\w{0,20}[^\0-\x7f]\w{0,20}", sample.decode(encoding, "replace"))
        notices.append(
            f"{path.name} is not valid UTF-8, so I read it as the code page {encoding}. If "
            f'"{example[0] if example else ""}" looks wrong, name its encoding with --encoding.'
        )
    return encoding


def _telling_lines(path: Path) -> bytes:
    """The detector reads only so much, and lines of plain ASCII tell it nothing unless they are UTF-16."""
    lines = b""
    with path.open("rb") as file:
        while len(lines) < _SAMPLE_BYTES and (chunk := file.read(_CHUNK) + file.readline(_CHUNK)):
            if b"\0" in chunk:
                lines += chunk
            elif not chunk.isascii():
                lines += b"".join(line for line in chunk.splitlines(keepends=True) if not line.isascii())
    return lines
