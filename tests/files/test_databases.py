import sqlite3
from contextlib import closing

import pytest

from rejoinder import Conversation, RejoinderError
from rejoinder.selections import Field, Link
from rejoinder_plugins.tables.sources import databases, open_files

SCRIPT = """
create table maker (id integer primary key, name text);
create table stock (item text, maker references MAKER, lost references nowhere);
create view makers_named as select name from maker;
insert into maker values (1, 'Acme');
insert into stock values ('Rivet', 1, null);
"""
LINK = Link(Field("stock", "maker"), Field("maker", "id"))


@pytest.fixture
def database(tmp_path):
    def make(name="shop #1?.db", extra=""):
        with closing(sqlite3.connect(tmp_path / name)) as connection:
            connection.executescript(SCRIPT + extra)
        return tmp_path / name

    return make


def test_tables_views_and_keys(database, contents):
    source = open_files([database()])
    assert contents(source, "makers_named") == [("name",), ("Acme",)]
    assert [table.is_view for table in source.tables.values()] == [False, False, True]
    assert source.links == [LINK]


def test_a_broken_view_is_left_out_and_named(database):
    source = open_files([database(extra="create view broken as select * from gone")])
    assert "broken" not in source.tables
    assert '"broken"' in source.notices[0]


@pytest.mark.parametrize(
    "statement", ["delete from stock", "drop table maker", "attach '{}' as x", "vacuum into '{}'"]
)
def test_nothing_can_be_written(statement, database, tmp_path):
    path = database()
    before = path.read_bytes()
    with pytest.raises(sqlite3.OperationalError):
        open_files([path]).database.execute(statement.format(tmp_path / "new.db"))
    assert path.read_bytes() == before
    assert list(tmp_path.iterdir()) == [path]


def test_an_idle_write_ahead_database_gets_no_files_beside_it(database, tmp_path, contents):
    path = database(extra="pragma journal_mode = wal")
    assert contents(open_files([path]), "maker")[1:] == [(1, "Acme")]
    assert list(tmp_path.iterdir()) == [path]


def test_rows_still_in_the_write_ahead_log_are_seen(database, contents):
    path = database(extra="pragma journal_mode = wal")
    with closing(sqlite3.connect(path)) as writer:
        writer.executescript("insert into maker values (2, 'Bolt Co')")
        assert contents(open_files([path]), "maker")[-1] == (2, "Bolt Co")


def test_a_locked_database_is_explained(database, monkeypatch):
    monkeypatch.setattr("rejoinder_plugins.tables.sources.opening.LOCK_WAIT_SECONDS", 0)
    path = database("shop.db")
    with closing(sqlite3.connect(path)) as writer:
        writer.execute("begin exclusive")
        with pytest.raises(RejoinderError, match="shop.db is locked"):
            open_files([path])


def test_a_damaged_database_is_explained(database, opened):
    with pytest.raises(RejoinderError, match="cut.db is damaged"):
        opened(database().read_bytes()[:5000], "cut.db")
    with pytest.raises(RejoinderError, match="not a SQLite database"):
        opened("words", "other.db")


def test_a_missing_file_and_a_folder_are_explained(tmp_path):
    with pytest.raises(RejoinderError, match="There is no file"):
        open_files([tmp_path / "none.csv"])
    with pytest.raises(RejoinderError, match="is a folder"):
        open_files([tmp_path])


def test_clashing_names_are_told_apart(database, saved, contents):
    first, second = database("a.db"), database("b.db", "update maker set name = 'Other'")
    source = open_files(
        [saved("n\n1\n", "Stock.csv"), first, second, first, saved("n\n2\n", "old/stock.csv")]
    )
    assert contents(source, "Stock")[1:] == [(1,)]
    assert contents(source, "stock 2")[1:] == [(2,)]
    assert contents(source, "a_stock")[1][0] == "Rivet"
    assert contents(source, "b_makers_named")[1:] == [("Other",)]
    assert Link(Field("b_stock", "maker"), Field("b_maker", "id")) in source.links
    assert len(source.tables) == 8


def test_a_script_builds_its_database(opened, contents):
    source = opened(f"pragma foreign_keys = off; begin; {SCRIPT} commit;", "shop.sql")
    assert contents(source, "maker")[1:] == [(1, "Acme")]
    assert source.links == [LINK]


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("attach '{}' as x; create table x.t (a)", "may not open other files"),
        ("create table t (a); vacuum into '{}'", "may not open other files"),
        ("with recursive n(i) as (select 1 union all select i from n) select count(*) from n", "limit of"),
        ("create tabel t (a)", "syntax error"),
        ("-- nothing", "has no tables"),
    ],
)
def test_a_script_is_confined(script, message, opened, tmp_path, monkeypatch):
    monkeypatch.setattr(databases, "MAX_SCRIPT_STEPS", 200_000)
    with pytest.raises(RejoinderError, match=message):
        opened(script.format(tmp_path / "new.db"), "shop.sql")
    assert not (tmp_path / "new.db").exists()


def test_spellings_that_stay_apart_are_named_only_with_groups(tmp_path):
    with closing(sqlite3.connect(path := tmp_path / "shops.db")) as database:
        database.executescript(
            "create table shops (town text, rent);"
            "insert into shops values ('Bath', 1), ('BATH', 2), ('Hull', 4)"
        )
    assert 'both "Bath" and "BATH"' in Conversation(data=path).say("total rent by town").text
    assert Conversation(data=path).say("total rent in Hull").text == "4"
