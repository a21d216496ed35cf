import datetime
import json

import pytest
from openpyxl import Workbook

from rejoinder import RejoinderError
from rejoinder.selections import Field
from rejoinder_plugins.tables.sources import json_records, open_files

RECORDS = [{"item": "Rivet", "bin": "007", "mass": 0.004}, {"item": "Hinge", "bin": "140", "mass": None}]
EXPECTED = [("item", "bin", "mass"), ("Rivet", "007", 0.004), ("Hinge", "140", None)]
COLUMNS = {name: [record[name] for record in RECORDS] for name in RECORDS[0]}


@pytest.mark.parametrize(
    "document",
    [
        RECORDS,
        {"count": 2, "data": RECORDS},
        {"reply": {"stock": RECORDS}},
        COLUMNS,
        {name: dict(enumerate(values)) for name, values in COLUMNS.items()},
        {"columns": EXPECTED[0], "data": EXPECTED[1:]},
        EXPECTED,
    ],
)
def test_the_shapes_of_json(document, opened, contents):
    assert contents(opened(json.dumps(document, indent=1), "stock.json")) == EXPECTED


@pytest.mark.parametrize("name", ["stock.jsonl", "stock.json", "stock.txt"])
def test_json_lines(name, opened, contents):
    assert contents(opened("\n\n// a remark\n".join(map(json.dumps, RECORDS)), name)) == EXPECTED
    assert contents(opened(json.dumps(RECORDS), name)) == EXPECTED


@pytest.mark.parametrize("chunk", [1, 2, 7])
def test_values_may_straddle_chunks(chunk, opened, contents, monkeypatch):
    monkeypatch.setattr(json_records, "_CHUNK", chunk)
    assert contents(opened(json.dumps(RECORDS), "stock.json")) == EXPECTED
    assert contents(opened("[12345.5, 1e3]", "stock.json"))[1:] == [(12345.5,), (1000,)]


def test_nested_and_late_keys_become_columns(opened, contents):
    source = opened('[{"a": {"b": 1}}, {"ok": true, "tags": ["x", "y"]}]', "stock.json")
    assert contents(source) == [("a_b", "ok", "row number"), (1, None, 1), (None, "true", 2)]
    assert contents(source, "tags") == [("tag", "stock row number"), ("x", 2), ("y", 2)]


def test_an_object_may_hold_several_tables(opened):
    assert list(opened(json.dumps({"parts": RECORDS, "bins": RECORDS}), "a.json").tables) == ["parts", "bins"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[{"a": 1},\n{"a": }]', "Line 2 of a.json is not valid JSON"),
        ('[{"a": 1}', "not valid JSON"),
        ("[]", "is empty"),
        ("[" * 5000, "limit of 20 levels"),
        ("[" + '{"a":' * 30 + "1" + "}" * 30 + "]", "limit of 20 levels"),
    ],
)
def test_bad_json_is_explained(text, message, opened):
    with pytest.raises(RejoinderError, match=message):
        opened(text, "a.json")


def workbook(folder, **sheets):
    book = Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for number, row in enumerate(rows, 1):
            for place, cell in enumerate(row, 1):
                value, code = cell if isinstance(cell, tuple) else (cell, None)
                written = sheet.cell(number, place, value)
                written.number_format = code or written.number_format
        sheet.sheet_state = "hidden" if title == "Secret" else "visible"
    book.save(folder / "stock.xlsx")
    return open_files([folder / "stock.xlsx"])


def test_a_sheet_reads_as_it_is_shown(tmp_path, contents):
    rows = [
        ["Stock list"],
        [],
        [None, "Bin", "Share", "Price", "Checked"],
        [None, (7, "000"), (0.07, "0%"), (0.1 + 0.2, "[$€-407]0.00"), datetime.date(2023, 1, 31)],
    ]
    source = workbook(tmp_path, Sheet1=rows)
    assert contents(source) == [("Bin", "Share", "Price", "Checked"), ("007", 7, 0.3, "2023-01-31")]
    assert source.units == {Field("stock", "Share"): "%", Field("stock", "Price"): "€"}


def test_each_visible_sheet_is_a_table(tmp_path):
    source = workbook(tmp_path, Parts=EXPECTED, Bins=[["a"], ["=1+1"]], Secret=EXPECTED)
    assert list(source.tables) == ["Parts", "Bins"]
    assert "never calculated" in source.notices[0]
    assert '"Secret"' in source.notices[1]


def test_a_cover_sheet_is_not_a_table(tmp_path):
    assert list(workbook(tmp_path, About=[["Our stock"], ["as of May"]], Notes=EXPECTED).tables) == ["Notes"]


def test_a_damaged_workbook_is_explained(opened):
    with pytest.raises(RejoinderError, match="stock.xlsx is damaged"):
        opened(b"PK\3\4 cut short", "stock.xlsx")
