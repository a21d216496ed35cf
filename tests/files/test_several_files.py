"""Folders, patterns, archives and like files, and files that change."""

import gzip
import sqlite3
import zipfile
from contextlib import closing

import pytest

from rejoinder import Conversation, RejoinderError
from rejoinder_plugins.tables.sources import archives, limits

TOTAL = "What is the total cost?"
MAY = "Date,Town,Cost\n2024-05-02,Ely,1\n2024-05-20,Rye,2\n"
JUNE = "Date,Town,Cost\n2024-06-03,ELY,4\n2024-06-21,Rye,8\n"


@pytest.fixture
def months(saved):
    return saved(MAY, "in/trips-may.csv"), saved(JUNE, "in/trips-june.csv")


@pytest.mark.parametrize("place", ["in", "in/trips-*.csv", "**/*.csv", "."])
def test_a_folder_or_a_pattern_is_one_table(place, months, saved, tmp_path, asked):
    saved("junk", "in/~$trips.csv")
    saved("Read me.", "in/notes.md")
    conversation = Conversation(data=tmp_path / place)
    assert asked(conversation, "How many trips are there?") == 4
    assert asked(conversation, "What is the total cost for each town?") == [["Ely", 5], ["Rye", 10]]
    assert asked(conversation, "What is the total cost for each file?") == [
        ["trips-june", 12],
        ["trips-may", 3],
    ]
    assert asked(conversation, "What is the total cost in trips-june?") == 12


@pytest.mark.parametrize(
    "june",
    [
        "cost,TOWN,date\n4,Ely,2024-06-03\n8,Rye,2024-06-21\n",
        "Date;Town;Cost\n03.06.2024;Ely;3,5\n21.06.2024;Rye;8,5\n",
        "June's trips\n\nDate,Town,Cost\n2024-06-03,Ely,4\n2024-06-21,Rye,8\nTotal,,12\n",
        "Date,Town,Cost,Note\n2024-06-03,Ely,4,wet\n2024-06-21,Rye,8,\n",
        '[{"Date": "2024-06-03", "Town": "Ely", "Cost": 12}]',
    ],
)
def test_each_file_may_be_saved_in_its_own_way(june, saved, asked):
    files = [saved(MAY.replace(",1\n", ",1.0\n"), "trips-05.csv"), saved(june, "trips-06.txt")]
    assert (asked(files, TOTAL), asked(files, "What is the total cost in June 2024?")) == (15, 12)


def test_each_can_be_named(saved, sheet, asked):
    files = [saved("Item,Cost\nPen,1\nInk,2\n", "north.csv"), saved("Item,Cost\nPen,4\n", "south.csv")]
    assert (asked(files, TOTAL), asked(files, "What is the total cost in south?")) == (7, 4)
    pages = {str(2021 + n): [["Item", "Cost"], ["Pen", 2**n]] for n in range(3)}
    assert asked(sheet(**pages), "What is the total cost in 2022?") == 2


@pytest.mark.parametrize("summary", ["Summary", "Overview", "Q2", "2024", "Full year"])
def test_a_summary_sheet_is_not_added_to_its_parts(summary, sheet, asked):
    pages = {
        name: [["Item", "Cost"], ["Pen", cost]] for name, cost in (("May", 1), ("June", 2), (summary, 3))
    }
    assert asked(sheet("trips.xlsx", **pages), "What is the total cost of trips?") == 3


def test_a_sheet_that_repeats_all_the_others_is_not_added_to_them(sheet, asked):
    east, west = [["Pen", 1], ["Ink", 2]], [["Pad", 4], ["Clip", 8]]
    pages = {"East": east, "West": west, "Firm": west + east}
    book = sheet("trips.xlsx", **{name: [["Item", "Cost"], *rows] for name, rows in pages.items()})
    assert asked(book, "What is the total cost of trips?") == 15


def test_files_can_be_picked_by_the_month_in_their_names(saved, asked):
    files = [saved(f"Item,Cost\nPen,{month}\n", f"till-2024-0{month}.csv") for month in (1, 2, 4)]
    assert (asked(files, "total cost in February"), asked(files, "total cost in Q1 2024")) == (2, 3)


def test_different_things_stay_apart_and_are_asked_about(saved, asked):
    files = [saved(MAY, "income.csv"), saved(JUNE, "expenses.csv")]
    assert (asked(files, TOTAL), asked(files, "What is the total cost of expenses?")) == ("clarify", 12)


def test_hundreds_of_files_are_one_table(saved, tmp_path, asked):
    for number in range(300):
        saved(f"Item,Cost\nPen,{number}\n", f"in/till-{number}.csv")
    conversation = Conversation(data=tmp_path / "in")
    assert (asked(conversation, TOTAL), asked(conversation, "total cost in till-217")) == (44850, 217)


def test_of_hundreds_of_like_tables_none_is_picked(tmp_path, asked):
    with closing(sqlite3.connect(tmp_path / "tills.db")) as database, database:
        for number in range(200):
            database.execute(f"create table till_{number} as select 'Pen' item, {number} cost")
    for question in (TOTAL, "How many tills are there?", "What is the cost of Pen?"):
        assert asked(tmp_path / "tills.db", question) == "clarify"
    assert asked(tmp_path / "tills.db", "What is the total cost in till_117?") == 117


def test_a_file_in_a_folder_that_cannot_be_read_is_named(months, saved, tmp_path):
    saved('{"a": ', "in/broken.json")
    reply = Conversation(data=tmp_path / "in").say(TOTAL)
    assert (reply.rows, "I left out broken.json" in reply.text) == ([[15]], True)


def test_archives(tmp_path, saved, asked):
    with zipfile.ZipFile(tmp_path / "trips.zip", "w") as archive:
        for name, text in (("2024/may.csv", MAY), ("../june.csv", JUNE), ("__MACOSX/may.csv", "junk")):
            archive.writestr(name, text)
    assert asked(tmp_path / "trips.zip", TOTAL) == 15
    assert asked(saved(gzip.compress(MAY.encode()), "trips.csv.gz"), "How many trips are there?") == 2
    with pytest.raises(RejoinderError, match="damaged"):
        Conversation(data=saved(gzip.compress(MAY.encode())[:30], "cut.csv.gz"))


def test_the_unpacked_size_has_a_limit(saved, tmp_path, monkeypatch):
    monkeypatch.setattr(archives, "MAX_UNPACKED_BYTES", limits.MEGABYTE)
    text = b"n\n" + b"1\n" * limits.MEGABYTE
    with zipfile.ZipFile(tmp_path / "big.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("big.csv", text)
    understated = gzip.compress(text) + gzip.compress(b"1\n")
    for path in (tmp_path / "big.zip", saved(gzip.compress(text), "a.gz"), saved(understated, "b.gz")):
        with pytest.raises(RejoinderError, match="limit.* 1 MB"):
            Conversation(data=path)


def test_a_changed_file_is_read_again(saved):
    conversation = Conversation(data=saved(MAY, "trips.csv"))
    assert conversation.say("What is the total cost for Ely?").text == "1"
    saved(MAY.replace(",2\n", ",7\n"), "trips.csv")
    assert conversation.say("and Rye?").text == "7\n(trips.csv changed, so I read the data again.)"
    assert conversation.say(TOTAL).notes == ()


def test_a_file_that_broke_gives_no_old_answer(saved, asked):
    conversation = Conversation(data=saved(MAY, "trips.csv"))
    saved(MAY + '"open', "trips.csv")
    assert "quotation mark" in conversation.say(TOTAL).text
    saved(JUNE, "trips.csv")
    assert asked(conversation, TOTAL) == 12


def test_a_file_that_has_gone_is_said_to_have(saved):
    conversation = Conversation(data=(path := saved(MAY, "trips.csv")))
    path.unlink()
    assert "no longer find trips.csv" in conversation.say(TOTAL).text


def test_a_folder_is_watched(months, saved, tmp_path, asked):
    conversation = Conversation(data=tmp_path / "in")
    saved(MAY.replace("-05-", "-07-"), "in/trips-july.csv")
    assert asked(conversation, TOTAL) == 18
    months[1].unlink()
    assert asked(conversation, TOTAL) == 6


def test_a_database_gains_names(tmp_path, asked):
    with closing(sqlite3.connect(tmp_path / "a.db", isolation_level=None)) as database:
        database.execute("create table trips as select 'Ely' town, 1 cost")
        conversation = Conversation(data=tmp_path / "a.db")
        database.execute("insert into trips values ('Wem', 5)")
    assert asked(conversation, "What is the cost for Wem?") == 5


def test_load_adds_and_replace_replaces(months, saved, tmp_path, asked):
    conversation = Conversation(
        data=[months[0], saved("Town,Size\nEly,9\nRye,3\n", "towns.csv")], session="s"
    )
    added = conversation.say(f"/load {months[1]}").text
    assert "Added trips-june.csv to trips-may.csv" in added and "/replace" in added
    assert asked(conversation, TOTAL) == 15
    assert "replaced trips-may.csv" in conversation.say(f"/replace {months[1]}").text
    assert (asked(conversation, TOTAL), asked(conversation, "What is the total size?")) == (12, 12)
    conversation.close()
    with Conversation(session="s") as resumed:
        for _ in range(3):
            resumed.say("/undo")
        assert asked(resumed, TOTAL) == 15
