import sqlite3
import sys
import threading
from contextlib import closing
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

from rejoinder import Conversation, RejoinderError
from rejoinder._history import UNDO_DEPTH
from rejoinder._store import codec, database
from rejoinder.meanings import Quantity, Thing

FORMAT_1 = Path(__file__).with_name("format-1.sql")


def sql(path, statement):
    with closing(sqlite3.connect(path)) as connection, connection:
        return connection.execute(statement).fetchall()


def test_nothing_is_saved_without_a_session(ledger, home):
    conversation = ledger("put a", "/undo", "/reset", "/new")
    assert conversation.say("/sessions").rows == []
    assert not home.exists()


def test_resuming_restores_memory_knowledge_and_domains(ledger):
    first = ledger("put a 1", "put b 2", "drop a", "brew tea", "which", session="work")
    second = ledger(session="work", domains=())
    assert second.memory == first.memory
    assert list(second._domains) == ["ledger"]
    assert second.say("cocoa").text == "Noted cocoa."
    assert second.say("list").text == "b=2 cocoa=x"


def test_undo_and_why_reach_across_resumes(ledger):
    memory = ledger("put a 1", "put b 2", session="work").memory
    ledger("drop a. put b 3. put c", "nonsense", session="work")
    assert ledger(session="work").say("/undo").text == "Took back: drop a. put b 3. put c"
    resumed = ledger(session="work")
    assert resumed.memory == memory
    assert "Verb: put" in resumed.say("/why").text
    assert resumed.say("list").text == "a=1 b=2"


@pytest.mark.parametrize("session", [None, "work"])
def test_undo_has_a_stated_depth(ledger, session):
    conversation = ledger(*(f"put k{n}" for n in range(UNDO_DEPTH + 2)), session=session)
    replies = [conversation.say("/undo").text for _ in range(UNDO_DEPTH + 1)]
    assert replies[-2:] == ["Took back: put k2", f"Only {UNDO_DEPTH} turns can be undone."]


def test_reset_is_saved(ledger):
    ledger("put a", "/reset", session="work")
    assert ledger(session="work").say("list").text == "None."


def test_conversations_are_listed_renamed_resumed_and_deleted(ledger, home):
    conversation = ledger("put secret-word", "/new two", "put b", "list", session="one")
    assert [(row[0], row[2]) for row in conversation.say("/sessions").rows] == [("two", 2), ("one", 1)]
    assert "already" in conversation.say("/rename one").text
    assert "already" in conversation.say("/new one").text
    conversation.say("/rename my notes")
    conversation.say("/resume one")
    assert (conversation.session, conversation.say("list").text) == ("one", "secret-word=x")
    conversation.say("/delete one")
    assert [row[0] for row in conversation.say("/sessions").rows] == ["my notes"]
    assert conversation.say("/resume one").kind == "unknown"
    assert conversation.say("list").text == "None."
    conversation.close()
    assert not any(b"secret-word" in file.read_bytes() for file in home.glob("*.*"))


def test_names_and_keys_stay_text(ledger):
    name = "../x'; drop table turns; --"
    ledger("put \ud800\0'; 1", session=name)
    assert ledger(session=name).say("list").rows == [["\ud800\0';", "1"]]
    for bad in ("", "a\x1b", "x" * 81):
        with pytest.raises(RejoinderError, match="printable"):
            ledger(session=bad)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no mode bits")
def test_the_store_is_private(ledger, home):
    ledger("put a", session="work")
    assert {path.stat().st_mode & 0o077 for path in [home, *home.rglob("*")]} == {0}


def test_writers_of_one_conversation_lose_nothing(ledger):
    def write(conversation, prefix):
        for number in range(20):
            conversation.say(f"put {prefix}{number}")

    writers = [threading.Thread(target=write, args=(ledger(session="work"), prefix)) for prefix in "ab"]
    for writer in writers:
        writer.start()
    for writer in writers:
        writer.join()
    resumed = ledger(session="work")
    assert resumed.memory.sentence == 40
    assert len(resumed.say("list").rows) == 40


def test_a_held_conversation_keeps_only_itself_waiting(ledger, monkeypatch):
    monkeypatch.setattr(database, "WAIT_SECONDS", 0.01)
    holder, same, other = ledger(session="work"), ledger(session="work"), ledger(session="play")
    with holder._history.exclusive(holder._state):
        assert "busy" in same.say("put a").text
        assert other.say("put a").kind == "ack"
    assert same.say("list").text == "None."


def test_deletion_by_another_process_is_reported(ledger):
    conversation = ledger("put a", session="work")
    ledger("/delete work")
    assert "deleted" in conversation.say("list").text
    assert conversation.say("list").text == "None."


def test_a_full_disk_refuses_the_turn_and_loses_nothing(ledger):
    conversation = ledger("put a", session="work")
    memory, db = conversation.memory, conversation._history.store.db
    db.execute("pragma max_page_count = 1")
    reply = conversation.say("put b " + "long" * 2400)
    assert (reply.kind, conversation.memory) == ("unknown", memory)
    assert "disk is full" in reply.text
    db.execute("pragma max_page_count = 100000")
    assert conversation.say("list").text == ledger(session="work").say("list").text == "a=x"


@pytest.mark.parametrize("line", ["put b", "/undo", "/reset"])
def test_a_store_that_turns_read_only_changes_nothing(ledger, line):
    conversation = ledger("put a", session="work")
    db = conversation._history.store.db
    db.execute("pragma query_only = on")
    assert "read-only" in conversation.say(line).text
    db.execute("pragma query_only = off")
    assert conversation.say("list").text == "a=x"


def test_a_folder_that_cannot_be_written_is_named(ledger, home, monkeypatch):
    home.write_text("mine")
    with pytest.raises(RejoinderError, match="a file has the name of its folder"):
        ledger(session="work")

    def refuse(*_, **__):  # Mode bits do not stop root.
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(Path, "mkdir", refuse)
    with pytest.raises(RejoinderError, match="read-only"):
        ledger(session="work")


def overwrite(path):
    path.write_bytes(b"not a database" * 100)


def truncate(path):
    path.write_bytes(path.read_bytes()[:6000])


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (overwrite, "damaged"),
        (truncate, "damaged"),
        (lambda path: sql(path, "drop table knowledge"), "damaged"),
        (lambda path: sql(path, "update conversations set memory = x'0102'"), "damaged"),
        (lambda path: sql(path, "update knowledge set value = '{'"), "damaged"),
        (lambda path: sql(path, "pragma application_id = 7"), "damaged"),
        (lambda path: sql(path, "pragma user_version = 2"), "newer Rejoinder"),
        (lambda path: sql(path, """update knowledge set value = '{"@":"this.Note"}'"""), "needs the plugin"),
    ],
)
def test_a_store_that_cannot_be_read_is_left_alone(ledger, store_file, spoil, cause):
    ledger("put a", session="work").close()
    spoil(store_file)
    content = store_file.read_bytes()
    with pytest.raises(RejoinderError, match=cause):
        ledger(session="work")
    assert store_file.read_bytes() == content
    assert "this" not in sys.modules


def test_plugins_are_never_loaded_from_the_store(ledger):
    ledger("rows 1", session="work")
    with pytest.raises(RejoinderError, match='no domain "ledger"'):
        Conversation(session="work")


def test_what_is_not_plain_data_fails_the_whole_turn(ledger):
    conversation = ledger("put a", session="work")
    reply = conversation.say("put b. hoard")
    assert reply.kind == "error"
    assert "not plain data" in reply.text
    assert conversation.say("list").text == "a=x"


@pytest.mark.parametrize(
    "value",
    [
        (None, True, 1, 1.0, float("inf"), "é\ud800", b"\0", (), ((),)),
        frozenset({(1, "a")}),
        {"@": [1], (1, 2): {"list": ()}},
        (date(2020, 1, 2), datetime(2020, 1, 2, 3), Fraction(1, 3), Decimal("0.10")),
        Thing("cup", count=Quantity(2, "g"), plural=0, value=False),
    ],
)
def test_plain_data_comes_back_with_its_types(value):
    assert repr(codec.unpack(codec.Encoder().pack(value))) == repr(value)


def test_a_record_may_move_within_its_package():
    assert codec.decode('{"@":"rejoinder.elsewhere.Quantity","number":2}') == Quantity(2)


def test_format_1_is_still_read_and_still_written(ledger, home, store_file):
    """format-1.sql is never made again: a change that fails here needs a new version and an upgrade."""
    lines = ["put a 1", "put b 2", "drop a", "brew tea", "rows 2", "which"]
    schema = "select name, sql from sqlite_master order by name"
    live = ledger(*lines, session="old")
    memory, written_schema = live.memory, sql(store_file, schema)
    live.close()
    store_file.unlink()
    with closing(sqlite3.connect(store_file)) as connection:
        connection.executescript(FORMAT_1.read_text())
    assert sql(store_file, schema) == written_schema

    resumed = ledger(session="old", domains=())
    assert resumed.memory == memory
    assert [entry.said for entry in resumed._history.newest_first()] == lines[::-1]
    for _ in range(4):
        resumed.say("/undo")
    assert resumed.say("list").text == "a=1 b=2"


def test_selections_that_were_stored_in_format_1_are_followed_up(home, store_file):
    """This file is never made again either. Its selections lack every field that was added since."""
    home.mkdir()
    with closing(sqlite3.connect(store_file)) as connection:
        connection.executescript(FORMAT_1.with_name("format-1-selections.sql").read_text())
    with Conversation(session="old") as resumed:
        italians = resumed.say("How many is that?").rows
        for _ in range(3):
            resumed.say("/undo")
        shares = resumed.say("as percentages").rows
    with Conversation("music") as fresh:
        assert italians == fresh.say("How many composers from Italy were born after 1800?").rows
        assert shares == fresh.say("share of works by form").rows
