"""What calamine leaves out of an xlsx file: formats, and formulas with no result.

A sheet's XML is searched and not parsed, because parsing it would take longer than all the rest.
"""

from __future__ import annotations

import io
import posixpath
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from xml.etree import ElementTree
from zipfile import ZipFile

from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables.sources.grid import some
from rejoinder_plugins.tables.sources.limits import MAX_COLUMNS, MAX_SHEET_CELLS
from rejoinder_plugins.tables.sources.workbooks.sheets import Format, Looks

_CHUNK = 1 << 19
_MOST_SEARCHES = 10
_MOST_STRAYS = 200
_LONGEST_GAP = 20_000
_BUILT_IN = {**dict.fromkeys(("5", "6", "7", "8", "42", "44"), "$"), "9": "%", "10": "%"}
_REFERENCE = rb'<c r="([A-Z]+)(\d+)"'
_WIDE = re.compile(rb'<c r="([A-Z]{2,3})\d')
_WIDE_CELL = re.compile(rb'<c r="([A-Z]{3})(\d+)"[^>]*?(?:/>|(>).*?</c>)', re.DOTALL)
_ROW = re.compile(rb'<row r="(\d+)"')
_FORMULA_WITH_NO_RESULT = re.compile(rb"</f>\s*(<v\s*/>|<v></v>)?\s*</c>")


def inspect(archive: ZipFile, path: Path, notices: list[str]) -> tuple[dict[str, Looks], io.BytesIO | None]:
    styles = _styles(archive)
    sheets = {name: _Sheet(archive, member, styles) for name, member in _sheets(archive)}
    if any(sheet.has_bare_formula for sheet in sheets.values()):
        notices.append(
            f"{path.name} has formulas that were never calculated, which I read as missing. "
            "Open it in a spreadsheet program and save it."
        )
    for name, sheet in sheets.items():
        label = f'the sheet "{name}" of {path.name}'
        if len(sheet.strays) > _MOST_STRAYS or (sheet.strays and sheet.width >= MAX_COLUMNS):
            raise RejoinderError(f"{label} has more than the limit of {MAX_COLUMNS:,} columns.")
        if sheet.width * sheet.height > MAX_SHEET_CELLS:
            raise RejoinderError(f"{label} spans more than the limit of {MAX_SHEET_CELLS:,} cells.")
        if sheet.strays:
            notices.append(f"I left out {some(sheet.strays)} in {label}, far from the other cells.")
    looks = {name: sheet.looks for name, sheet in sheets.items()}
    cut = {sheet.member: sheet for sheet in sheets.values() if sheet.strays}
    return looks, _without_strays(archive, cut) if cut else None


class _Sheet:
    """calamine holds a sheet as one rectangle, so a single cell far away can take all the memory there is."""

    def __init__(self, archive: ZipFile, member: str, styles: dict[bytes, Format]) -> None:
        self.member, self.looks = member, Looks()
        self.strays: list[str] = []
        self.width, self.height, self.has_bare_formula = 26, 0, False
        self._cut_from = b""
        self._styles, self._formatted = styles, set[tuple[bytes, bytes]]()
        for chunk in _chunks(archive, member):
            self.has_bare_formula |= b"</f>" in chunk and bool(_FORMULA_WITH_NO_RESULT.search(chunk))
            if styles and not self._has_formats_as_before(chunk):
                self._find_formats(chunk)
            self._measure(chunk)

    def _find_formats(self, chunk: bytes) -> None:
        styled = _REFERENCE + rb' (?:t="n" )?s="(%b)"' % b"|".join(self._styles)
        for letters, row, style in re.findall(styled, chunk):
            self.looks.formats.setdefault(_column(letters), {})[int(row)] = self._styles[style]
            self._formatted.add((letters, style))

    def _has_formats_as_before(self, chunk: bytes) -> bool:
        """Formats mostly run down whole columns, and it is quicker to search for just those."""
        if not 0 < len(self._formatted) + len(self._styles) <= _MOST_SEARCHES:
            return False
        left = sum(chunk.count(b' s="%b"' % style) for style in self._styles)
        for letters, style in self._formatted:
            rows = re.findall(rb'<c r="%b(\d+)" s="%b"' % (letters, style), chunk)
            self.looks.formats[_column(letters)].update(dict.fromkeys(map(int, rows), self._styles[style]))
            left -= len(rows)
        return not left

    def _measure(self, chunk: bytes) -> None:
        columns = set(map(_column, _WIDE.findall(chunk)))
        if max(columns, default=0) >= MAX_COLUMNS:
            far = (cell for cell in _WIDE_CELL.finditer(chunk) if _column(cell[1]) >= MAX_COLUMNS and cell[3])
            self.strays += [(cell[1] + cell[2]).decode() for cell in far][: _MOST_STRAYS + 1]
        self.width = max([self.width, *(column + 1 for column in columns if column < MAX_COLUMNS)])
        end = max(chunk.rfind(b"</v>"), chunk.rfind(b"</is>"))
        start = chunk.rfind(b"<row ", 0, max(end, 0))
        if last := _ROW.match(chunk, max(start, 0)):
            before = _ROW.match(chunk, max(chunk.rfind(b"<row ", 0, start), 0)) if start else None
            if before and int(last[1]) - int(before[1]) > _LONGEST_GAP and chunk.count(b"<c ", start) < 3:
                self._cut_from, last = last[0], before
                self.strays.append(f"row {int(self._cut_from[8:-1]):,}")
            self.height = int(last[1])

    def trimmed(self, chunk: bytes) -> bytes:
        if self._cut_from and (start := chunk.find(self._cut_from)) >= 0:
            chunk = chunk[:start] + chunk[chunk.index(b"</row>", start) + len(b"</row>") :]
        return _WIDE_CELL.sub(lambda cell: b"" if _column(cell[1]) >= MAX_COLUMNS else cell[0], chunk)


def _chunks(archive: ZipFile, member: str) -> Iterator[bytes]:
    """Each ends with a whole row."""
    with archive.open(member) as file:
        held = file.read(_CHUNK)
        while more := file.read(_CHUNK):
            rows, end, rest = held.rpartition(b"</row>")
            yield rows + end
            held = rest + more
        yield held


def _without_strays(archive: ZipFile, sheets: dict[str, _Sheet]) -> io.BytesIO:
    copy = io.BytesIO()
    with ZipFile(copy, "w") as written:
        for member in archive.namelist():
            sheet = sheets.get(member)
            content = (
                b"".join(map(sheet.trimmed, _chunks(archive, member))) if sheet else archive.read(member)
            )
            written.writestr(member, content)
    copy.seek(0)
    return copy


@cache
def _column(letters: bytes) -> int:
    return sum((letter - ord("@")) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def _sheets(archive: ZipFile) -> Iterator[tuple[str, str]]:
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {relation.get("Id"): relation.get("Target", "") for relation in relations}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        target = targets.get(next((text for key, text in sheet.items() if key.endswith("}id")), ""), "")
        member = posixpath.normpath(posixpath.join("/xl", target))[1:]
        if member in archive.NameToInfo:
            yield sheet.get("name", ""), member


def _styles(archive: ZipFile) -> dict[bytes, Format]:
    """Those that show a sign or leading zeros, by their numbers."""
    if "xl/styles.xml" not in archive.NameToInfo:
        return {}
    root = ElementTree.fromstring(archive.read("xl/styles.xml"))
    codes = _BUILT_IN | {
        f.get("numFmtId", ""): f.get("formatCode", "") for f in root.iterfind("{*}numFmts/*")
    }
    formats = (_format(codes.get(style.get("numFmtId", ""), "")) for style in root.iterfind("{*}cellXfs/*"))
    return {b"%d" % number: shown for number, shown in enumerate(formats) if shown != Format()}


def _format(code: str) -> Format:
    if re.fullmatch("0{2,30}", code):
        return Format(digits=len(code))
    if "%" in re.sub(r'"[^"]*"|\\.', "", code):
        return Format("%")
    currency = re.search(r"[$€£¥₹]", code.replace("[$", "["))
    return Format(currency[0] if currency else "")
