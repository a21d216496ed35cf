"""Finds a text file's encoding."""

from __future__ import annotations

import codecs
import io
import re
from pathlib import Path

from rejoinder.reply import RejoinderError

_CHUNK = 1 << 16
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ALPHABETS = ["cp1251", "cp1253", "cp1255"]
_OTHER_SCRIPTS = [*_ALPHABETS, "cp1256", "cp874", "cp932", "gb18030", "cp949", "cp950"]
_STRAY_BYTES = "rejoinder-stray-bytes"


def _read_as_western(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_STRAY_BYTES, _read_as_western)


def open_text(path: Path, notices: list[str]) -> io.TextIOWrapper:
    """Open a file for reading, and add a notice if its encoding had to be guessed."""
    encoding, errors = _wide_encoding(path), "replace"
    if encoding is None:
        encoding = "utf-8-sig"
        if sample := _lines_that_are_not_utf8(path):
            if re.search("[^\0-\x7f\udc80-\udcff]", sample.decode(errors="surrogateescape")) and _is_latin(
                sample
            ):
                errors, name = _STRAY_BYTES, "UTF-8 with stray bytes of cp1252"
            else:
                encoding = _code_page(sample)
                name = f"the code page {encoding}"
            example = re.search(r"\w{0,20}[^\0-\x7f]\w{0,20}", sample.decode(encoding, errors))
            notices.append(
                f"{path.name} is not valid UTF-8, so I read it as {name}. If "
                f'"{example[0] if example else ""}" looks wrong, save it with the UTF-8 encoding.'
            )
    return path.open(encoding=encoding, errors=errors, newline="")


def _wide_encoding(path: Path) -> str | None:
    with path.open("rb") as file:
        head = file.read(4096)
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < len(head) / 40:
        return "utf-16-be" if even > odd else "utf-16-le"
    if len(re.findall(rb"[\x01-\x08\x0e-\x19]", head)) > 2 + len(head) / 100:
        raise RejoinderError(f"{path.name} is not text. I read SQLite, CSV, TSV, JSON, JSON Lines and xlsx.")
    return None


def _lines_that_are_not_utf8(path: Path) -> bytes:
    decoder = codecs.getincrementaldecoder("utf-8")()
    with path.open("rb") as file:
        try:
            while chunk := file.read(_CHUNK) + file.readline(_CHUNK):
                decoder.decode(chunk)
            decoder.decode(b"", final=True)
        except UnicodeDecodeError as error:
            return b"\n".join(line for line in error.object.splitlines() if not line.isascii())
    return b""


def _is_latin(sample: bytes) -> bool:
    """In the Latin script, accented letters and signs seldom come three in a row."""
    high = "\udc80-\udcff"
    text = sample.decode("ascii", "surrogateescape")
    strays = len(re.findall(f"[{high}]", sample.decode(errors="surrogateescape")))
    in_runs = sum(map(len, re.findall(f"[{high}]{{3,}}", text)))
    total = len(re.findall(f"[{high}]", text))
    return in_runs < total / 3 or strays < total / 5


def _code_page(sample: bytes) -> str:
    if _is_latin(sample):
        # Inside a word, these are Polish and Czech letters; in cp1252 they would be signs or nothing.
        central = re.search(rb"[a-z][\xb3\xb9\xbf][a-z]|\xa3[\xf3a-z]|[\x8d\x8f\x9d]", sample)
        return "cp1250" if central else "cp1252"
    from charset_normalizer import from_bytes

    # An alphabet's code page keeps its small letters at the top, which tells even a short sample apart.
    is_alphabet = sum(byte >= 0xE0 for byte in sample) > 0.7 * sum(byte >= 0x80 for byte in sample)
    match = from_bytes(sample, cp_isolation=_ALPHABETS if is_alphabet else _OTHER_SCRIPTS).best()
    return match.encoding if match else "cp1252"
