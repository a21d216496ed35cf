"""A document as an Excel workbook, with real numbers, dates and formats, and no formula."""

from __future__ import annotations

import re
from collections.abc import Sequence
from datetime import datetime, time
from io import BytesIO
from typing import Any, BinaryIO

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError

from rejoinder._exports import pictures
from rejoinder._exports.document import Document, Remark, Section
from rejoinder._results.kinds import as_moment, has_table, is_drawable
from rejoinder._results.styles import Style, clipped, one_line
from rejoinder._results.tables import Table, table_of
from rejoinder.reply import RejoinderError

MOST_ROWS, MOST_COLUMNS = 1_048_000, 16_000
_LONGEST_CELL = 32_700
_MOST_DIGITS = 1e15
_FIRST_SAFE_DAY = datetime(1900, 3, 1)
_NOT_IN_A_NAME = re.compile(r"[\[\]:*?/\\']")
_TITLE = {"bold": True, "font_size": 14}
_HEADING = {"bold": True, "bg_color": "#E8ECF1", "bottom": 1}
_TOTALS = {"bold": True, "top": 1}
_MUTED = {"font_color": "#57606A", "italic": True}
_WARNING = {"font_color": "#B3202C", "bold": True}


def write_workbook(file: BinaryIO, document: Document) -> None:
    """A sheet of contents, and a sheet for each answer."""
    book = _Book(file, document)
    contents = book.sheet("Report")
    contents.set_column(0, 0, 56)
    contents.set_column(1, 1, 36)
    row = book.lines(contents, 0, _front_matter(document)) + 1
    for part in document.parts:
        if isinstance(part, Remark):
            row = book.lines(
                contents, row + 1, [(part.heading, {"bold": True, "font_size": 12}), (part.text, {})]
            )
            continue
        sheet = book.sheet(f"{len(book.workbook.worksheets())} {part.title}")
        top = book.lines(sheet, 0, _about(part))
        book.answer(sheet, top + 1, part)
        contents.write_url(row, 0, f"internal:'{sheet.name}'!A1", string=part.title[:250])
        if part.failed:
            book.cell(contents, row, 1, "This could not be answered.", Style(), _WARNING)
        elif has_table(part.reply) and part.reply.value is not None and not part.table:
            book.cell(contents, row, 1, part.reply.value, table_of(part.reply).styles[0], {"align": "left"})
        elif not part.table:
            book.cell(contents, row, 1, part.words, Style(), {})
        row += 1
    book.close()


def write_sheet(file: BinaryIO, document: Document) -> None:
    """One answer, with its headings in the first row, where programs look for them."""
    book, (section,) = _Book(file, document), document.sections
    sheet = book.sheet("Answer")
    book.answer(sheet, 0, section)
    if not section.reply.rows:
        for place, heading in enumerate(section.reply.columns or []):
            book.cell(sheet, 0, place, heading, Style(), _HEADING)
    book.lines(book.sheet("About"), 0, [*_about(section), (document.byline, _MUTED)])
    book.close()


def _front_matter(document: Document) -> list[tuple[str, dict[str, Any]]]:
    lines = [document.title, document.byline, document.introduction, document.warning]
    return list(zip(lines, [_TITLE, _MUTED, {}, _WARNING], strict=True))


def _about(section: Section) -> list[tuple[str, dict[str, Any]]]:
    table = section.table
    words = "" if section.reply.value is not None and has_table(section.reply) else section.words
    return [
        (section.title, _TITLE),
        ("This could not be answered." * section.failed, _WARNING),
        *((line, {}) for line in words.splitlines()),
        (section.reading and f"Read as: {section.reading}", _MUTED),
        *((note, {"font_color": "#7D5400"}) for note in section.notes),
        (f"Not shown: {table.left_out:,} more rows." if table and table.left_out else "", _WARNING),
    ]


class _Book:
    def __init__(self, file: BinaryIO, document: Document) -> None:
        self.workbook = Workbook(file, {"constant_memory": True})
        self.workbook.set_properties(
            {"title": document.title, "created": datetime.combine(document.made, time())}
        )
        self._formats: dict[tuple[Any, ...], Any] = {}

    def close(self) -> None:
        try:
            self.workbook.close()
        except FileCreateError as fault:
            raise fault.args[0] from None

    def sheet(self, name: str) -> Any:
        return self.workbook.add_worksheet(" ".join(_NOT_IN_A_NAME.sub(" ", name).split())[:31].strip())

    def lines(self, sheet: Any, row: int, lines: Sequence[tuple[str, dict[str, Any]]]) -> int:
        """Write those that are not empty, and give the next row."""
        for text, look in lines:
            if text:
                self._text(sheet, row, 0, text, look)
                row += 1
        return row

    def answer(self, sheet: Any, top: int, section: Section) -> None:
        if (
            section.failed
            or not has_table(section.reply)
            or (section.reply.truth and top and not section.table)
        ):
            return
        table = section.table or table_of(section.reply, section.row_count)
        self._table(sheet, top, table)
        if section.has_chart:
            picture = BytesIO(pictures.png(section.reply, section.row_count))
            size = 1 / pictures.PNG_SCALE
            options = {"image_data": picture, "x_scale": size, "y_scale": size, "description": section.title}
            sheet.insert_image(top + 1, len(table.headings) + 1, "chart.png", options)

    def cell(self, sheet: Any, row: int, column: int, cell: Any, style: Style, look: dict[str, Any]) -> None:
        moment = as_moment(cell)
        if isinstance(cell, bool):
            sheet.write_boolean(row, column, cell, self._format(look))
        elif is_drawable(cell) and (style.is_figure or isinstance(cell, float) or abs(cell) < _MOST_DIGITS):
            number = cell / 100 if style.after == "%" else cell
            sheet.write_number(
                row, column, number, self._format(look | {"num_format": _pattern(style, cell)})
            )
        elif moment and moment >= _FIRST_SAFE_DAY:
            pattern = "yyyy-mm-dd" if len(cell) == len("2000-01-01") else "yyyy-mm-dd hh:mm:ss"
            sheet.write_datetime(
                row, column, moment, self._format(look | {"num_format": pattern, "align": "left"})
            )
        elif cell is None:
            sheet.write_blank(row, column, None, self._format(look))
        else:
            self._text(sheet, row, column, cell.hex() if isinstance(cell, bytes) else str(cell), look)

    def _table(self, sheet: Any, top: int, table: Table) -> None:
        if len(table.rows) > MOST_ROWS or len(table.headings) > MOST_COLUMNS:
            raise RejoinderError(f"A sheet cannot hold {len(table.rows):,} rows. Export them as .csv.")
        totals = [table.totals] if table.totals else []
        texts = [table.headings, *map(table.texts, [*table.rows[:200], *totals])]
        for place, (heading, style) in enumerate(zip(table.headings, table.styles, strict=True)):
            sheet.set_column(place, place, min(60, max(len(one_line(line[place])) for line in texts) + 3))
            self._text(
                sheet, top, place, heading, _HEADING | {"align": "right" if style.is_figure else "left"}
            )
        for number, row in enumerate(table.rows, top + 1):
            for place, (cell, style) in enumerate(zip(row, table.styles, strict=True)):
                self.cell(sheet, number, place, cell, style, {} if style.is_figure else {"align": "left"})
        for place, cell in enumerate(table.totals or ()):
            self.cell(sheet, top + 1 + len(table.rows), place, cell, table.styles[place], _TOTALS)
        if len(table.rows) > 20:
            sheet.freeze_panes(top + 1, 0)
            sheet.autofilter(top, 0, top + len(table.rows), len(table.headings) - 1)

    def _text(self, sheet: Any, row: int, column: int, text: str, look: dict[str, Any]) -> None:
        text = clipped(text, _LONGEST_CELL).encode(errors="replace").decode()
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter takes such a string for its own markup, and would write it as it stands.
            sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:], self._format(look))
        else:
            sheet.write_string(row, column, text, self._format(look))

    def _format(self, look: dict[str, Any]) -> Any:
        if (key := tuple(look.items())) not in self._formats:
            self._formats[key] = self.workbook.add_format(look)
        return self._formats[key]


def _pattern(style: Style, number: float) -> str:
    decimals = style.decimals_for(number)
    if not style.is_figure or decimals is None:
        return "0" if isinstance(number, int) else "General"
    sign = style.before.replace('"', "")
    return f'"{sign}"' * bool(sign) + "#,##0" + f".{'0' * decimals}" * bool(decimals) + style.after
