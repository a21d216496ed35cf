"""Reads xlsx workbooks, a table for each sheet."""

from __future__ import annotations

import datetime
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Any, BinaryIO

from openpyxl import load_workbook

from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables.sources.grid import Grid, Row
from rejoinder_plugins.tables.sources.limits import MAX_WORKBOOK_BYTES, check_size

_DEFAULT_TITLE = re.compile(
    r"(sheet|tabelle|feuille?|hoja|foglio|blad|planilha|лист|シート) ?\d*", re.IGNORECASE
)
_COVER_TITLE = re.compile(r"read ?me|about|cover|info|instructions|notes", re.IGNORECASE)
_FORMULA_WITH_NO_RESULT = re.compile(rb"</f>\s*(<v\s*/>|<v></v>)?\s*</c>")


def read(file: BinaryIO, path: Path, notices: list[str]) -> Iterator[Grid]:
    with _faults_named(path):
        _inspect(file, path, notices)
        workbook = load_workbook(file, read_only=True, data_only=True)
    with closing(workbook):
        visible = [sheet for sheet in workbook.worksheets if sheet.sheet_state == "visible"]
        shown = [sheet for sheet in visible if not _is_cover(sheet, path)] or visible
        for sheet in workbook.worksheets:
            if sheet not in shown:
                reason = "holds only remarks" if sheet in visible else "is hidden"
                notices.append(f'I left out the sheet "{sheet.title}" of {path.name}, which {reason}.')
            elif len(shown) == 1:
                yield Grid(path.name, _rows(sheet, path))
            else:
                name = "" if _DEFAULT_TITLE.fullmatch(sheet.title) else sheet.title
                yield Grid(f'the sheet "{sheet.title}" of {path.name}', _rows(sheet, path), name)


def _is_cover(sheet: Any, path: Path) -> bool:
    if not _COVER_TITLE.fullmatch(sheet.title):
        return False
    return all(sum(map(bool, row)) <= 1 for row in islice(_rows(sheet, path), 50))


@contextmanager
def _faults_named(path: Path) -> Iterator[None]:
    """openpyxl warns about features that it drops, and lets any kind of error out of a damaged file."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except RejoinderError:
        raise
    except Exception as error:
        raise RejoinderError(f"{path.name} is damaged, or is not an xlsx workbook ({error}).") from error


def _inspect(file: BinaryIO, path: Path, notices: list[str]) -> None:
    with zipfile.ZipFile(file) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
        check_size(path, MAX_WORKBOOK_BYTES, "an unpacked workbook", unpacked)
        for name in archive.namelist():
            if name.startswith("xl/worksheets/"):
                with archive.open(name) as sheet:
                    if _FORMULA_WITH_NO_RESULT.search(sheet.read(1 << 22)):
                        notices.append(
                            f"{path.name} has formulas that were never calculated, which I read as missing. "
                            "Open it in a spreadsheet program and save it."
                        )
                        return


def _rows(sheet: Any, path: Path) -> Iterator[Row]:
    with _faults_named(path):
        # Some programs record a wrong size for the sheet, which would cut it short.
        sheet.reset_dimensions()
        for cells in sheet.iter_rows():
            yield [_text(cell) for cell in cells]


def _text(cell: Any) -> str:
    """The value in full, with the signs and leading zeros that its format shows."""
    value = cell.value
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ", "seconds").removesuffix(" 00:00:00")
    if not isinstance(value, int | float):
        return str(value)
    sign, digits = _format(cell.number_format)
    if sign == "%":
        return f"{value * 100:.15g}%"
    return (str(value) if isinstance(value, int) else f"{value:.15g}").zfill(digits) + sign


@cache
def _format(code: str) -> tuple[str, int]:
    if re.fullmatch("0{2,30}", code):
        return "", len(code)
    if "%" in re.sub(r'"[^"]*"|\\.', "", code):
        return "%", 0
    currency = re.search(r"[$€£¥₹]", code.replace("[$", "["))
    return currency[0] if currency else "", 0
