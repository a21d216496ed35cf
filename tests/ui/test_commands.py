import csv
import json
import threading
from pathlib import Path

import pytest

from rejoinder import Conversation, RejoinderError
from rejoinder._commands import COMMANDS, loading
from rejoinder._outline import outline
from rejoinder._prose import passages


def test_help_lists_examples_and_every_command(ledger):
    text = ledger().say("/help").text
    assert "put tea hot" in text
    assert all(name in text for name in COMMANDS)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("/udno", "Did you mean /undo?"),
        ("/", "/help lists them"),
        ("/load", "Say which file"),
        ("/reset everything", "takes nothing"),
        ("/load nowhere.csv", "does not exist"),
        ("/load .", "no data files"),
        ("/load a\0b", "null character"),
        ("/load " + "x" * 5000, "does not exist"),
        ("/export rows.xls", ".csv, .json"),
        ("/export nowhere/rows.csv", "cannot be written"),
        ("/export a\0.csv", "null character"),
        ("/save a\0", "null character"),
        ("/rename x", "not being saved"),
        ("/delete x", "no saved conversation"),
    ],
)
def test_a_bad_command_names_the_cause_and_changes_nothing(ledger, line, message):
    conversation = ledger("put a", "list")
    memory = conversation.memory
    reply = conversation.say(line)
    assert (reply.kind, conversation.memory) == ("unknown", memory)
    assert message in reply.text


def test_why_shows_the_parse_references_and_sql(ledger):
    conversation = ledger("put tea", "ptu tea. put jam. rows 2")
    reply = conversation.say("/why")
    assert reply.sql == "select 1"
    for part in (
        "Verb: rows",
        "tea (object, mentioned before)",
        "jam (object, new)",
        "ptu → put",
        "SQL:",
    ):
        assert part in reply.text
    conversation.say("gibberish")
    assert "Not understood:" in conversation.say("/why").text


@pytest.mark.parametrize(
    ("parse", "lines"),
    [
        (
            "(S (NP (Base (Name Ca(OH)2))) (VP (V dissolves) in (NP cold water)))",
            ["S", "├ NP › Name: Ca(OH)2", "└ VP", "  ├ V: dissolves", "  ├ in", "  └ NP: cold water"],
        ),
        ("(S (Mark )) x)", ["(S (Mark )) x)"]),
        ("subject\n  he", ["subject", "  he"]),
    ],
)
def test_a_parse_is_drawn_as_a_tree_if_it_is_one(parse, lines):
    assert outline(parse) == lines


def test_memory_shows_all_three(ledger):
    lines = ledger("put tea", "brew tea").say("/memory").text.splitlines()
    assert [line.partition(" (")[0] for line in lines] == [
        "Talked about", "  tea", "Probably there now", "  some tea", "Waiting to hear", "  the cup for tea"
    ]  # fmt: skip


@pytest.mark.parametrize("line", ["put b. drop a. fail", "put b. drop a. gibberish"])
def test_a_line_that_fails_changes_nothing(ledger, line):
    conversation = ledger("put a", "put c", line)
    assert conversation.say("list").text == "a=x c=x"


def test_undo_puts_a_removed_key_back_in_its_place(ledger):
    assert ledger("put a", "put b", "drop a. put a 2", "/undo").say("list").text == "a=x b=x"


def test_a_stray_byte_spoils_no_other_word_of_a_text(ledger):
    Path("notes.txt").write_bytes("put zoë\n\n".encode() + b"put caf\xe9\n")
    assert sorted(ledger("/load notes.txt").say("list").text.split()) == ["café=x", "zoë=x"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_load_says_a_text_as_one_turn_and_lists_what_failed(ledger, encoding):
    wrapped = "put".ljust(40) + "é\r\none."
    text = f"# Notes\r\n\r\n{wrapped} frob it.\r\n- put b\r\n- which\r\n- /reset\r\n\r\nput c\r\nput d"
    Path("my notes.txt").write_bytes(text.encode(encoding))
    conversation = ledger("put first")
    lines = conversation.say('/load "my notes.txt"').text.splitlines()
    assert lines[:2] == ["Understood 4 of 7 sentences in my notes.txt.", "Not understood:"]
    assert lines[2::2] == ["  line 4: frob it", "  line 6: which", "  line 7: /reset"]
    assert conversation.say("list").text == "first=x é=one b=x c=x d=x"
    conversation.say("/undo")
    conversation.say("/undo")
    assert conversation.say("list").text == "first=x"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("All dogs are\nmammals. Rex is\na dog.", ["All dogs are mammals. Rex is a dog."]),
        ("Rex is a dog\nTom is a cat.", ["Rex is a dog", "Tom is a cat."]),
        ("list the orders\nhow many?", ["list the orders", "how many?"]),
        ("Show the orders\nonly the late ones", ["Show the orders", "only the late ones"]),
        (f"/load {'long' * 20}.csv\nhow many?", [f"/load {'long' * 20}.csv", "how many?"]),
    ],
)
def test_wrapped_sentences_are_joined_and_lists_are_not(text, said):
    assert [" ".join(line for _, line in lines) for lines in passages(text)] == said


def test_load_names_its_limit(ledger, monkeypatch):
    monkeypatch.setattr(loading, "MAX_TEXT_BYTES", 5)
    Path("long.txt").write_text("put a. put b.")
    assert "limit for a text is 5 bytes" in ledger().say("/load long.txt").text


def test_an_interrupted_load_changes_nothing(ledger):
    Path("notes.txt").write_text("put a. slow. put b.")
    conversation = ledger()
    interruption = threading.Timer(0.05, conversation.interrupt)
    interruption.start()
    assert conversation.say("/load notes.txt").text == "Cancelled. Nothing has changed."
    assert conversation.say("list").text == "None."


def test_csv_export_is_safe_in_a_spreadsheet(ledger):
    assert ledger("hostile", "put a").say("/export out.csv").text == "Wrote 4 rows to out.csv."
    with open("out.csv", encoding="utf-8-sig", newline="") as file:
        assert list(csv.reader(file)) == [
            ["'=[red]", "'=[red]"],
            ["'=1+1", "-3"],
            ["[/][b]x\x1b[2J", ""],
            ["東京\n@home", "inf"],
            ["-5", "00"],
        ]


def test_json_export_keeps_columns_of_the_same_name(ledger):
    ledger("hostile", "/export out.json")
    records = json.loads(Path("out.json").read_text("utf-8"), parse_constant=pytest.fail)
    assert records[0] == {"=[red]": "=1+1", "=[red]_": -3}


def test_export_writes_all_the_rows_or_none(ledger):
    assert "Wrote 500 rows" in ledger("rows 500", session="work").say("/export all.csv").text
    assert "Ask again" in ledger(session="work").say("/export some.csv").text
    assert not Path("some.csv").exists()


def test_export_replaces_only_its_own_files(ledger):
    Path("mine.csv").write_text("precious")
    conversation = ledger("rows 1", "/export out.csv", "rows 2")
    assert "already exists" in conversation.say("/export mine.csv").text
    assert Path("mine.csv").read_text() == "precious"
    assert "Wrote 2 rows" in conversation.say("/export out.csv").text
    assert sorted(path.name for path in Path().iterdir()) == ["mine.csv", "out.csv"]


def test_save_writes_a_script_that_replays(ledger, monkeypatch):
    from rejoinder._cli import main

    Path("scripts").mkdir()
    Path("notes.txt").write_text("put a. frob.")
    conversation = ledger("/load notes.txt", "put b", "/undo", "gibberish", "/why", "list")
    assert "Saved 3 turns" in conversation.say("/save scripts/chat").text
    assert "> /load ../notes.txt" in Path("scripts/chat.dialogue").read_text()
    monkeypatch.setattr("sys.argv", ["rejoinder", "replay", "scripts"])
    assert main() == 0


def test_a_loaded_data_file_is_saved_with_the_conversation_and_closed_by_undo():
    Path("pets.csv").write_text("name,weight\nRex,30\nTom,4\n")
    with Conversation("music", session="pets") as conversation:
        assert conversation.say("/load pets.csv").kind == "ack"
        assert conversation.say("/export pets.csv").kind == "unknown"
    with Conversation(session="pets") as resumed:
        assert resumed.say("How many pets are there?").rows == [[2]]
        Path("link.csv").symlink_to("pets.csv")
        assert "is a data file" in resumed.say("/export link.csv").text
        resumed.say("/undo")
        assert "pets.csv" in resumed.say("/undo").text
        assert list(resumed._domains) == ["music"]
    with Conversation(session="pets") as resumed:
        assert list(resumed._domains) == ["music"]


def test_a_conversation_follows_a_file_that_has_moved():
    Path("pets.csv").write_text("name,weight\nRex,30\nTom,4\n")
    with Conversation(data="pets.csv", session="pets") as conversation:
        conversation.say("Show the pets with a weight above 10.")
    Path("moved").mkdir()
    Path("pets.csv").rename("moved/pets.csv")
    with pytest.raises(RejoinderError, match="no longer there"):
        Conversation(session="pets")
    with Conversation(data="moved/pets.csv", session="pets") as resumed:
        assert resumed.say("How many of them are there?").rows == [[1]]
