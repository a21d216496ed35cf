import sqlite3
from contextlib import closing

import pytest

from rejoinder import Conversation

SURGERY = """
create table owners (id integer primary key, name text, city text);
create table pets (
    id integer primary key, name text, breed text, birth_date date, owner_id int references owners(id)
);
create table visits (id integer primary key, pet_id int references pets(id), reason text, cost real);
insert into owners values (1, 'Ash', 'Alder'), (2, 'Bay', 'Birch');
insert into pets values
    (1, 'Rex', 'Collie', '2019-04-01', 1), (2, 'Tib', 'Collie', '2020-05-02', 1),
    (3, 'Pip', 'Pug', '2021-06-03', 2);
insert into visits values
    (1, 1, 'Vaccination', 10), (2, 1, 'Injury', 20), (3, 3, 'Injury', 90), (4, 2, 'Vaccination', 30);
"""


@pytest.fixture
def surgery(tmp_path):
    with closing(sqlite3.connect(tmp_path / "surgery.db")) as database:
        database.executescript(SURGERY)
    return Conversation(data=tmp_path / "surgery.db")


@pytest.mark.parametrize(
    ("said", "wanted"),
    [
        ("Who owns Rex? | What other pets do they have?", ["Tib"]),
        ("Which pets haven't been vaccinated?", ["Pip"]),
        ("How much did Rex cost?", [30]),
        ("List the pugs with their owners", ["Bay"]),
        ("Which breed costs the most on average?", ["Pug"]),
        ("How many visits were for an injury? | What percentage is that?", [50]),
    ],
)
def test_answers(surgery, said, wanted):
    *_, reply = [surgery.say(sentence) for sentence in said.split(" | ")]
    assert reply.kind == "answer", reply.text
    assert any(list(column) == wanted for column in zip(*reply.rows, strict=True)), reply.reading


def test_an_age_is_worked_out_from_a_date(surgery, monkeypatch):
    monkeypatch.setenv("REJOINDER_TODAY", "2024-06-02")
    assert surgery.say("How old is Pip?").rows == [[2]]


def test_an_unknown_verb_cannot_say_what_is_wanted(surgery):
    assert surgery.say("What was Pip awarded?").kind != "answer"


def test_columns_from_several_tables_are_not_called_a_whole_row(surgery):
    reading = surgery.say("Show the city of owners, and the breed and birth date of their pets").reading
    assert "city" in reading and "breed" in reading
