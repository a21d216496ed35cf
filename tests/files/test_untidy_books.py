"""Questions about untidy workbooks, JSON and databases."""

import datetime
import json
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

import pytest

from rejoinder import Conversation
from rejoinder_plugins.tables.sources import open_files
from rejoinder_plugins.tables.sources.workbooks import sheets, xlsx

HOUR = datetime.timedelta(hours=1)
BOOKS = {
    "two levels of merged labels": (
        [
            ["Land", "Town", "Shop", "Takings"],
            ["Peru", "Lima", "Sol", 5],
            [None, None, "Mar", 7],
            [None, "Ica", "Luz", 11],
            ["Chad", "Mao", "Eau", 13],
            "A2:A4",
            "B2:B3",
        ],
        "What is the total takings for each town?",
        [["Ica", 11], ["Lima", 12], ["Mao", 13]],
    ),
    "a merged amount counts once": (
        [["Guest", "Bill"], ["Ida", 90], ["Kai", None], ["Lou", 20], "B2:B3"],
        "What is the total bill?",
        110,
    ),
    "a merged date": (
        [
            ["Shop", "Day", "Takings"],
            ["Sol", datetime.date(2024, 3, 1), 5],
            ["Mar", None, 7],
            ["Luz", datetime.date(2024, 4, 1), 11],
            "B2:B3",
        ],
        "What is the total takings in March 2024?",
        12,
    ),
    "a merged title": (
        [["Shops of the south"], ["Shop", "Town", "Takings"], ["Sol", "Lima", 5], ["Mar", "Ica", 7], "A1:C1"],
        "What is the total takings?",
        12,
    ),
    "merged headings": (
        [
            ["Shop", "Staff", "Takings"],
            ["Peru"],
            ["Sol", 2, 5],
            ["Mar", 1, 7],
            ["Chad"],
            ["Eau", 3, 13],
            "A2:C2",
            "A5:C5",
        ],
        "What is the total takings for Peru?",
        12,
    ),
    "merged groups of columns": (
        [
            ["Yearly report"],
            [],
            ["Shop", "Plan", None, "Actual", None, "Notes"],
            [None, "Cost", "Days", "Cost", "Days"],
            ["Sol", 5, 1, 6, 2, "late"],
            ["Mar", 7, 2, 9, 2],
            "A3:A4",
            "B3:C3",
            "D3:E3",
            "F3:F4",
        ],
        "What is the total actual cost?",
        15,
    ),
    "years over quarters": (
        [
            ["Shop", 2023, None, 2024, None],
            [None, "Q1", "Q2", "Q1", "Q2"],
            ["Sol", 1, 2, 4, 8],
            ["Mar", 16, 32, 64, 128],
            "B1:C1",
            "D1:E1",
        ],
        "What is the total in 2024?",
        204,
    ),
    "a table away from the corner": (
        [
            [],
            [],
            [None, None, "Shop", "Share"],
            [None, None, "Sol", (0.25, "0%")],
            [None, None, "Mar", (0.5, "0%")],
        ],
        "What is the highest share?",
        50,
    ),
    "durations": (
        [["Job", "Duration"], ["Kiln", (30 * HOUR, "[h]:mm")], ["Saw", (1.5 * HOUR, "[h]:mm")]],
        "What is the total duration?",
        31.5,
    ),
    "durations and their total": (
        [
            ["Job", "Hours"],
            ["Kiln", (20 * HOUR, "[h]:mm")],
            ["Saw", (7.5 * HOUR, "[h]:mm")],
            ["Total", (27.5 * HOUR, "[h]:mm")],
        ],
        "What is the total hours?",
        27.5,
    ),
    "numbers as text": (
        [["Shop", "Takings"], ["Sol", "1,200"], ["Mar", 7.5], ["Luz", "tbc"]],
        "total takings",
        1207.5,
    ),
    "an error": ([["Shop", "Takings"], ["Sol", 4], ["Mar", "#DIV/0!"], ["Luz", 8]], "average takings", 6),
    "a date that lost its format": (
        [
            ["Shop", "Opened"],
            ["Sol", datetime.date(2024, 3, 1)],
            ["Mar", 45400],
            ["Luz", datetime.date(2023, 1, 1)],
        ],
        "How many shops opened in 2024?",
        2,
    ),
    "a narrow table under a wide one": (
        [
            ["Shop", "Town", "Takings"],
            ["Sol", "Lima", 5],
            ["Mar", "Ica", 7],
            ["Total", None, 12],
            [],
            ["Loans"],
            ["Bank", "Debt"],
            ["Uno", 100],
            ["Dos", 200],
            ["Total", 300],
        ],
        "What is the total debt?",
        300,
    ),
}
TEAMS = [
    {
        "team": "Red",
        "city": "Ely",
        "players": [{"name": "Ida", "goals": [1, 2]}, {"name": "Kai", "goals": [4]}],
    },
    {"team": "Tan", "city": "Rye", "players": [{"name": "Lou", "goals": []}], "colours": ["tan", "white"]},
    {"team": "Sky", "city": "Ely", "players": None, "colours": ["white"]},
]
CARTS = [
    {"buyer": "Ida", "fee": 5, "lines": [{"item": "pen", "price": 2}, {"item": "ink", "price": 3}]},
    {"buyer": "Ida", "fee": 7, "lines": [{"item": "pen", "price": 4}]},
    {"buyer": "Kai", "fee": 1, "lines": [{"item": "pad", "price": 10}]},
]
DOCUMENTS = [
    ("teams", TEAMS, "How many players are there?", 3),
    ("teams", TEAMS, "How many players does Red have?", 2),
    ("teams", TEAMS, "What is the total goals?", 7),
    ("teams", TEAMS, "What is the total goals of Ida?", 3),
    ("teams", TEAMS, "Which teams have the colour white?", [["Sky"], ["Tan"]]),
    ("teams", TEAMS, "How many teams are there?", 3),
    ("carts", CARTS, "What is the total price for each buyer?", [["Ida", 9], ["Kai", 10]]),
    ("carts", CARTS, "What is the total fee?", 13),
    ("cart", CARTS[0], "What is the total price?", 5),
    ("shop", {"carts": CARTS}, "How many lines are there?", 4),
]
DATABASES = {
    "a word among numbers": ("real", [5, "ask", 9.5, "n/a"], "What is the highest mark?", 9.5),
    "a late word": ("int", [*[5] * 2500, "tbc", 7], "How many tests have a mark over 6?", 1),
    "a late number as text": ("int", [*[5] * 2500, "1,500"], "What is the total mark?", 14000),
    "a late word among texts": ("text", [*["4"] * 2500, "tbc"], "What is the average mark?", 4),
    "brackets": ("text", ["(30)", "1,200", "5"], "What is the total mark?", 1175),
    "decimal commas": ("text", ["1,5", "2,25"], "What is the total mark?", 3.75),
    "past 64 bits": ("int", [2**62, 2**62, 3], "What is the total mark?", 2**63 + 3),
    "dates as text": (
        "text",
        ["25/12/2023", "01/02/2024", "3 Feb 2024"],
        "How many tests were in February 2024?",
        2,
    ),
    "epochs": ("int", [1701432000000, 1704456000000, 1707566400000], "How many tests were in 2024?", 2),
    "epochs and texts": (
        "",
        [1701432000, "2024-01-05 10:00:00", 1707566400],
        "How many tests were in 2024?",
        2,
    ),
}


@pytest.mark.parametrize("case", BOOKS)
def test_a_workbook(case, sheet, asked):
    rows, question, answer = BOOKS[case]
    assert asked(sheet("shops.xlsx", Sheet1=rows), question) == answer


@pytest.mark.parametrize(("name", "document", "question", "answer"), DOCUMENTS)
def test_lists_in_json(name, document, question, answer, saved, asked):
    assert asked(saved(json.dumps(document), f"{name}.json"), question) == answer


@pytest.mark.parametrize("case", DATABASES)
def test_a_database(case, tmp_path, asked):
    declared, cells, question, answer = DATABASES[case]
    column = "taken" if "2024" in question else "mark"
    with closing(sqlite3.connect(tmp_path / "school.db")) as database, database:
        database.execute(f"create table tests ({column} {declared})")
        database.executemany("insert into tests values (?)", [[cell] for cell in cells])
    assert asked(tmp_path / "school.db", question) == answer


@pytest.mark.parametrize("encoding", ["UTF-8", "UTF-16le"])
def test_an_index_in_a_collation_that_we_lack_finds_its_rows(encoding, tmp_path, asked):
    with closing(sqlite3.connect(tmp_path / "app.db")) as database, database:
        database.create_collation("BACKWARDS", lambda one, other: (one < other) - (one > other))
        database.execute(f"pragma encoding = '{encoding}'")
        database.execute("create table towns (name text collate BACKWARDS primary key, size int)")
        database.executemany(
            "insert into towns values (?, ?)", [("Ayr", 1), ("Ely", 2), ("Rye", 3), ("Wem", 4)]
        )
    conversation = Conversation(data=tmp_path / "app.db")
    assert "BACKWARDS" in conversation.say("How many towns are there?").text
    assert asked(conversation, "What is the size of Ayr?") == 1


def test_a_cell_far_away_is_named_and_left_out(sheet):
    rows = [["Shop", "Takings"], ["Sol", 5, *[None] * 16381, "x"], ["Mar", 7], *[[]] * 30_000, ["y"]]
    reply = Conversation(data=sheet("shops.xlsx", Sheet1=rows)).say("How many shops are there?")
    assert reply.rows == [[2]]
    assert "XFD2 and row 30,004" in reply.text


@pytest.mark.parametrize(
    ("cells", "question", "note"),
    [
        (["4", "tbc", "ask", "8"], "What is the average cost?", '2 cells of "Cost" are not numbers'),
        (["1 kg", "500 g"], "What is the total cost?", "mixes units"),
        (["Low", "LOW", "High"], "How many rows are there for each cost?", 'I read "LOW" as "Low"'),
    ],
)
def test_each_figure_says_what_was_done_to_its_cells(cells, question, note, saved):
    conversation = Conversation(
        data=saved("Item,Cost\n" + "".join(f"i{n},{c}\n" for n, c in enumerate(cells)))
    )
    assert not conversation.say("How many rows are there?").notes
    assert all(note in conversation.say(question).text for _ in range(2))
    assert note in conversation.say("/schema").text


def test_a_long_sheet_reads_like_the_same_text(sheet, saved, contents, monkeypatch):
    monkeypatch.setattr(sheets, "_ROWS_AT_ONCE", 100)
    monkeypatch.setattr(xlsx, "_CHUNK", 2000)
    header = ["ID", "Shop", "Day", "Takings", "Share", "Mass"]
    rows = [
        [n, f"Shop {n % 7}", datetime.date(2024, 1, 1 + n % 28), n * 1.25, n % 9, n / 10]
        for n in range(1, 900)
    ]
    rows[250][5], rows[450][5], rows[650][1] = "tbc", 0.1 + 0.2, "SHOP 1"
    rows[500:500] = [header, []]
    rows += [["Total", None, None, 505687.5], [], ["Fund", "Grant"], ["A", 1], ["B", 2]]

    def formatted(row):
        is_data = len(row) == 6 and row != header
        return [*row[:3], (row[3], "$0.00"), (row[4] / 100, "0%"), row[5]] if is_data else row

    def typed(row):
        cells = ["" if c is None else f"{c:.15g}" if isinstance(c, float) else str(c) for c in row]
        return [*cells[:3], f"${cells[3]}", f"{cells[4]}%", cells[5]] if formatted(row) is not row else cells

    book = open_files([sheet("stock.xlsx", Sheet1=[header, *map(formatted, rows)])])
    text = open_files([saved("\n".join(",".join(typed(row)) for row in [header, *rows]))])
    assert (len(contents(book)), contents(book), book.units) == (900, contents(text), text.units)
    assert contents(book, "funds") == [("Fund", "Grant"), ("A", 1), ("B", 2)]


def test_xls_and_ods(saved, asked):
    assert asked(Path(__file__).with_name("sales.xls"), "What is the total amount?") == 1100
    names = " ".join(
        f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text")
    )

    def word(text, more=""):
        return (
            f'<table:table-cell office:value-type="string" {more}><text:p>{text}</text:p></table:table-cell>'
        )

    def share(value):
        return f'<table:table-cell office:value-type="percentage" office:value="{value}"/>'

    rows = [
        word("Town") + word("Share"),
        word("Ely", 'table:number-rows-spanned="2"') + share(0.25),
        "<table:covered-table-cell/>" + share(0.5),
    ]
    table = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    with zipfile.ZipFile(path := saved(b"", "shops.ods"), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content {names}><office:body><office:spreadsheet><table:table table:name="A">'
            f"{table}</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    assert asked(path, "What is the total share for Ely?") == 75
