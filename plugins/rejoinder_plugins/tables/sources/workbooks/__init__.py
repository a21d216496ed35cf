"""Reads xlsx, xlsb, xls and ods workbooks through calamine, a grid for each sheet."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables.sources.grid import Grid
from rejoinder_plugins.tables.sources.limits import MAX_UNPACKED_BYTES, check_size
from rejoinder_plugins.tables.sources.workbooks import ods, xlsx
from rejoinder_plugins.tables.sources.workbooks.sheets import Looks, Sheet

_DEFAULT_TITLE = re.compile(
    r"(sheet|tabelle|feuille?|hoja|foglio|blad|planilha|лист|シート) ?\d*", re.IGNORECASE
)
_COVER_TITLE = re.compile(r"read ?me|about|cover|info|instructions|notes", re.IGNORECASE)


def read(path: Path, notices: list[str]) -> Iterator[Grid]:
    with _faults_named(path):
        looks, trimmed = _inspect(path, notices)
        with path.open("rb") as file:
            workbook = CalamineWorkbook.from_filelike(trimmed or file)
        listed = [sheet for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        visible = [sheet.name for sheet in listed if sheet.visible == SheetVisibleEnum.Visible]
        covers = [n for n in visible if _COVER_TITLE.fullmatch(n) and _is_remarks(workbook, n)]
    shown = [name for name in visible if name not in covers] or visible
    for name in (sheet.name for sheet in listed):
        if name not in shown:
            reason = "holds only remarks" if name in visible else "is hidden"
            notices.append(f'I left out the sheet "{name}" of {path.name}, which {reason}.')
            continue
        with _faults_named(path):
            cells = Sheet(workbook, name, looks.get(name) or Looks())
        if len(shown) == 1:
            yield Grid(path.name, cells.rows(), shortcut=cells)
        else:
            is_idle = bool(_DEFAULT_TITLE.fullmatch(name))
            yield Grid(
                f'the sheet "{name}" of {path.name}', cells.rows(), name, is_name_idle=is_idle, shortcut=cells
            )


def _is_remarks(workbook: CalamineWorkbook, name: str) -> bool:
    rows = Sheet(workbook, name, Looks(merges=[])).rows()
    return all(sum(map(bool, row)) <= 1 for row in islice(rows, 50))


@contextmanager
def _faults_named(path: Path) -> Iterator[None]:
    """A damaged file can give any kind of error, and a panic in calamine is not even an Exception."""
    try:
        yield
    except (RejoinderError, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except PasswordError:
        raise RejoinderError(f"{path.name} is protected by a password. Save a copy without one.") from None
    except BaseException as error:
        raise RejoinderError(f"{path.name} is damaged, or is not a workbook ({error}).") from error


def _inspect(path: Path, notices: list[str]) -> tuple[dict[str, Looks], io.BytesIO | None]:
    """What calamine does not tell about each sheet, and a copy of the file if cells had to be cut from it."""
    if not zipfile.is_zipfile(path):
        return {}, None
    with zipfile.ZipFile(path) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
        check_size(path, MAX_UNPACKED_BYTES, "an unpacked workbook", unpacked)
        if "xl/workbook.xml" in archive.namelist():
            return xlsx.inspect(archive, path, notices)
        return (ods.inspect(archive) if "content.xml" in archive.namelist() else {}), None
