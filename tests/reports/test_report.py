import csv
from collections import Counter
from pathlib import Path
from zipfile import ZipFile

import openpyxl
import pytest

from rejoinder import Conversation
from rejoinder._cli import main


def revenue_by_region(month):
    totals = Counter()
    with open(f"{month}/orders.csv") as file:
        for order in csv.DictReader(file):
            totals[order["region"]] += float(order["revenue"].strip("$").replace(",", ""))
    return totals


def saved(*lines, data="april/orders.csv"):
    conversation = Conversation(data=data)
    for line in lines:
        conversation.say(line)
    assert conversation.say("/save report.dialogue").kind == "ack"
    return conversation


def report(output, *options):
    return main(["report", "report.dialogue", "--output", output, *options])


def test_a_report_made_from_one_month_runs_on_the_next():
    saved("total revenue for each region", "plot that", "flibber the wug", "What is the total revenue?")
    may = revenue_by_region("may")
    for output in ("may.html", "may.md", "may.xlsx"):
        assert report(output, "--data", "may/orders.csv") == 0
    for text in (Path("may.html").read_text(), Path("may.md").read_text()):
        assert all(f"${total:,.2f}" in text for total in (*may.values(), may.total()))
        assert f"{revenue_by_region('april')['North']:,.2f}" not in text and "flibber" not in text
        assert "Data: orders.csv" in text and text.count("Read as: the total revenue") == 2
    assert Path("may.html").read_text().count("<svg") == 1
    contents, by_region, _ = openpyxl.load_workbook("may.xlsx")
    rows = {row[0]: row[1] for row in by_region.values if row[0] in (*may, "Total")}
    assert rows == pytest.approx({**may, "Total": may.total()})
    assert "xl/media/image1.png" in ZipFile("may.xlsx").namelist()
    assert list(contents.values)[-1] == ("What is the total revenue?", pytest.approx(may.total()))


def test_comments_are_the_title_and_the_headings():
    Path("report.dialogue").write_text(
        "# Sales <i>\n# For the board.\ndata: april/orders.csv\n\n# Volume\n> how many orders are there\n7\n"
    )
    assert report("out.md") == 0
    blocks = Path("out.md").read_text().split("\n\n")
    assert blocks[0] == r"# Sales \<i\>"
    assert blocks[2:6] == ["For the board.", "## Volume", "### How many orders are there", "120"]


def test_a_question_that_can_no_longer_be_answered_is_shown_as_such(capsys):
    saved("how many orders are there", "total revenue for each channel", "/export channels.csv")
    before = Path("channels.csv").read_text()
    Path("orders.csv").write_text("order id,revenue\n1,5\n2,6\n")
    assert report("out.html", "--data", "orders.csv") == 1
    assert "This could not be answered." in Path("out.html").read_text()
    assert '"total revenue for each channel" could not be answered' in capsys.readouterr().err
    assert Path("channels.csv").read_text() == before


def test_taught_words_and_exports_are_kept():
    saved(
        "big means units over 15",
        "total revenue of big orders for each region",
        "/export big.csv",
    )
    april = Path("big.csv").read_text()
    assert "> /export big.csv" in Path("report.dialogue").read_text()
    Path("big.csv").write_text("edited")
    assert main(["replay", "report.dialogue"]) == 0
    assert Path("big.csv").read_text() == "edited"
    assert report("out.md", "--data", "may/orders.csv") == 0
    assert "units is over 15" in Path("out.md").read_text()
    assert Path("big.csv").read_text() not in (april, "edited")


def test_a_pick_is_made_by_its_words():
    ledger = Path(__file__).parents[1] / "ui" / "plugins"
    script = f"plugins-dir: {ledger}\ndomain: ledger\n> which\nWhich drink?\n  1. %s\n  2. tea\n> 1\n> list\n"
    Path("report.dialogue").write_text(script % "cocoa")
    assert report("out.md") == 0
    assert "cocoa=x" in Path("out.md").read_text()
    Path("report.dialogue").write_text(script % "milk")
    assert report("out.md") == 1


def test_new_data_takes_the_place_of_a_loaded_file():
    saved("/load april/orders.csv", "how many orders are there", data=())
    assert report("out.md", "--data", "may/orders.csv") == 0
    assert "\n136\n" in Path("out.md").read_text()


def test_the_conversation_so_far_is_reported_with_all_its_rows():
    conversation = saved("show the order id and units of every order", "how many orders are there", "blah")
    assert conversation.say("/report so-far.md").text == "Wrote 2 answers to so-far.md."
    text = Path("so-far.md").read_text()
    assert text.startswith("# So far") and "| 4120 |" in text


@pytest.mark.parametrize("output", ["out.pdf", "nowhere/out.html", "book.xlsx"])
def test_a_bad_output_is_refused_and_the_data_is_never_replaced(output):
    saved("show everything", "/export book.xlsx")
    before = Path("book.xlsx").read_bytes()
    assert report(output, "--data", "book.xlsx") == 2
    assert Path("book.xlsx").read_bytes() == before


def test_a_renamed_measure_is_not_reported_as_a_count():
    Path("sales.csv").write_text(Path("may/orders.csv").read_text().replace("revenue", "net", 1))
    Path("own.dialogue").write_text("> total revenue by region\n> plot revenue by region\n")
    assert main(["report", "own.dialogue", "--data", "sales.csv", "--output", "own.md"]) == 1
    assert "2 questions could not be answered" in Path("own.md").read_text("utf-8")
