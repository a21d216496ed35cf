import csv
from datetime import datetime
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest
from markdown_it import MarkdownIt

from rejoinder import Conversation

HOSTILE = ["=1+1", "<script>alert(1)</script>", "<r>&x</r>", "a|b *c* [d](e)", "\x1b[2J", "http://a.example"]


def chat(*lines, data="april/orders.csv"):
    conversation = Conversation(data=data)
    return [conversation.say(line) for line in lines][-1]


def test_a_workbook_has_real_numbers_dates_and_formats():
    assert chat("total revenue for each date", "/export out.xlsx").text == "Wrote 30 rows to out.xlsx."
    book = openpyxl.load_workbook("out.xlsx")
    headings, first, *_, totals = book["Answer"].rows
    assert [cell.value for cell in headings] == ["date", "total revenue"]
    assert (first[0].value, first[1].number_format) == (datetime(2024, 4, 1), '"$"#,##0.00')
    assert [cell.value for cell in totals] == ["Total", pytest.approx(43648.53)]
    assert "for each date" in book["About"]["A2"].value


def test_a_percentage_is_a_fraction_in_a_workbook():
    Path("rates.csv").write_text("bank,rate,zip\nAsk,4.5%,02134\nElm,12%,10001\n")
    chat("show the bank, rate and zip", "/export out.xlsx", data="rates.csv")
    _, rate, code = openpyxl.load_workbook("out.xlsx").active[2]
    assert (rate.value, rate.number_format, code.value) == (0.045, "#,##0.0%", "02134")


def test_a_picture_is_of_the_last_chart_or_else_of_the_last_rows():
    assert "a chart of 4 rows" in chat("total revenue for each region", "/export out.png").text
    assert Path("out.png").read_bytes().startswith(b"\x89PNG")
    chat("total revenue for each region", "plot that", "/export out.svg")
    assert {"North", "$10,000", "Total revenue by region"} <= set(
        ElementTree.parse("out.svg").getroot().itertext()
    )


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (["list the regions", "/export out.png"], "no numbers"),
        (["list the regions", "/export out.pdf"], "must end in .csv, .json, .html, .xlsx, .md, .svg or .png"),
        (["list the regions", "/export nowhere/out.xlsx"], "cannot be written"),
        (["/report out.html"], "nothing to report"),
    ],
)
def test_a_refusal_names_its_cause_and_leaves_no_file(lines, cause):
    assert cause in chat(*lines).text
    assert not [*Path().glob("out.*"), *Path().glob(".rejoinder*")]


def test_text_stays_text_in_every_format():
    with open("items.csv", "w", newline="") as file:
        csv.writer(file).writerows([["label", "<b>cost</b>"], *([text, n] for n, text in enumerate(HOSTILE))])
    exports = [f"/export out.{suffix}" for suffix in ("xlsx", "svg", "html", "md")]
    assert chat("show everything", "plot that", *exports, data="items.csv").kind == "ack"
    cells = [row[0] for row in openpyxl.load_workbook("out.xlsx").active.iter_rows(min_row=2, max_row=5)]
    assert [(cell.value, cell.data_type) for cell in cells] == [(text, "s") for text in HOSTILE[:4]]
    assert HOSTILE[1] in set(ElementTree.parse("out.svg").getroot().itertext())
    for page in (
        Path("out.html").read_text(),
        MarkdownIt().enable("table").render(Path("out.md").read_text()),
    ):
        assert "&lt;script&gt;alert(1)&lt;/script&gt;" in page and "a|b *c* [d](e)" in page
        assert not any(markup in page for markup in ("<script", "<b>", "<a ", "\x1b"))


def test_undo_passes_over_an_export():
    assert "list the regions" in chat("list the regions", "/export out.csv", "/undo").text


def test_a_picture_says_which_rows_it_is_of():
    conversation = Conversation(data="april/orders.csv")
    for line in ("plot revenue by region", "only Online", "/export online.svg"):
        conversation.say(line)
    assert "where channel is Online" in Path("online.svg").read_text("utf-8")
