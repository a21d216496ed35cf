"""What calamine leaves out of an ods file: which cells are percentages or money, and which are merged."""

from __future__ import annotations

from xml.etree import ElementTree
from zipfile import ZipFile

from rejoinder_plugins.tables.cells.numbers import SAME_CURRENCY
from rejoinder_plugins.tables.sources.workbooks.sheets import Format, Looks, Merge

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_MOST_REPEATS = 1000


def inspect(archive: ZipFile) -> dict[str, Looks]:
    sheets, looks, row = {}, Looks(), 0
    merges: list[Merge] = []
    with archive.open("content.xml") as file:
        for _, element in ElementTree.iterparse(file):
            if element.tag == f"{_TABLE}table-row":
                repeats = int(element.get(f"{_TABLE}number-rows-repeated", 1))
                _note_row(looks, merges, element, range(row, row + min(repeats, _MOST_REPEATS)))
                row += repeats
                element.clear()
            elif element.tag == f"{_TABLE}table":
                sheets[element.get(f"{_TABLE}name", "")] = Looks(looks.formats, merges)
                looks, merges, row = Looks(), [], 0
    return sheets


def _note_row(looks: Looks, merges: list[Merge], element: ElementTree.Element, rows: range) -> None:
    column = 0
    for cell in element:
        repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        currency = cell.get(f"{_OFFICE}currency", "")
        sign = "%" if cell.get(f"{_OFFICE}value-type") == "percentage" else SAME_CURRENCY.get(currency, "")
        for place in range(column, column + min(repeats, _MOST_REPEATS)) if sign else ():
            looks.formats.setdefault(place, {}).update({row + 1: Format(sign) for row in rows})
        down, across = (int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) for way in ("rows", "columns"))
        if down > 1 or across > 1:
            merges.append(((rows.start, column), (rows.start + down - 1, column + across - 1)))
        column += repeats
