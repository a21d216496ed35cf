import sqlite3
from contextlib import closing

import pytest

from rejoinder import Conversation

FERRIES = """
create table ports (code text primary key, town text, island text);
create table crossings (
    id integer primary key, origin text references ports(code), destination text references ports(code),
    fare int
);
create table workers (id integer primary key, name text, salary int, manager_id int references workers(id));
insert into ports values ('AL', 'Alder', 'Skerry'), ('BI', 'Birch', 'Skerry'), ('CE', 'Cedar', 'Holm');
insert into crossings values (1, 'AL', 'BI', 5), (2, 'BI', 'AL', 6), (3, 'AL', 'CE', 9), (4, 'CE', 'BI', 8);
insert into workers values (1, 'Ash', 50, null), (2, 'Bay', 60, 1), (3, 'Elm', 40, 2);
"""


@pytest.fixture
def ferries(tmp_path):
    with closing(sqlite3.connect(tmp_path / "ferries.db")) as database:
        database.executescript(FERRIES)
    return Conversation(data=tmp_path / "ferries.db")


@pytest.mark.parametrize(
    ("said", "wanted"),
    [
        ("What is the fare of crossings from Alder to Birch?", [[5]]),
        ("What is the fare of crossings from Birch to Alder?", [[6]]),
        ("What is the fare of crossings from Alder to Birch? | and to Cedar?", [[9]]),
        ("What is the fare of crossings from Alder to Birch? | and from Cedar?", [[8]]),
        ("How many crossings leave from Skerry and arrive in Holm?", [[1]]),
        ("Show the origin town and destination town of crossing 4", [["Cedar", "Birch"]]),
        ("Who earns more than their manager?", [["Bay"]]),
        ("List each worker with their manager's name", [["Ash", None], ["Bay", "Ash"], ["Elm", "Bay"]]),
    ],
)
def test_one_table_plays_two_parts(ferries, said, wanted):
    *_, reply = [ferries.say(sentence) for sentence in said.split(" | ")]
    assert (reply.kind, reply.rows) == ("answer", wanted)
