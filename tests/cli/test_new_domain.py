import json
import re
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest


def rows(rejoinder, name, question, folder="."):
    return json.loads(rejoinder("ask", "--json", "--plugins-dir", folder, "--domain", name, question).out)[
        "rows"
    ]


def test_a_domain_with_no_data_works_at_once_and_has_no_python(rejoinder):
    assert rejoinder("new-domain", "My-garden").status == 0
    assert rejoinder("replay", "My-garden") == (0, "1 passed\n", "")
    assert list(Path().rglob("*.py")) == []
    for folder in (".", "My-garden", "My-garden/rejoinder_my_garden"):
        assert rows(rejoinder, "My-garden", "How many plants are there?", folder) == [[6]]


def test_the_folder_can_move_away_from_its_data(rejoinder):
    with closing(sqlite3.connect("zoo.db")) as database:
        database.executescript(
            "pragma journal_mode=wal; create table animal (name text); insert into animal values ('Leo')"
        )
        assert rejoinder("new-domain", "zoo", "--data", "zoo.db").status == 0
    Path("zoo.db").unlink()
    Path("zoo").rename("moved")
    assert rows(rejoinder, "zoo", "Show the animals") == [["Leo"]]
    assert rejoinder("replay", "moved").status == 0


def test_every_drafted_entry_is_valid_once_uncommented(rejoinder):
    name = 'my "café" $ales.csv'
    Path(name).write_text('name,"Unit ""Price""",a.b,city\nTea,2.5,1,"Ås\n# x"\nPie,4,2,"Ås\n# x"\n', "utf-8")
    Path("staff.csv").write_text("name,city\nAnn,Oslo\n")
    assert rejoinder("new-domain", "shop", "--data", name, "--data", "staff.csv").status == 0
    vocabulary = Path("shop/rejoinder_shop/vocabulary.toml")
    text, entries = re.subn(r'(?m)^# (?=")', "", vocabulary.read_text("utf-8"))
    vocabulary.write_text(text, "utf-8")
    assert entries > 12
    assert rows(rejoinder, "shop", "How many staff are there?") == [[1]]


def test_a_mistake_in_the_vocabulary_gives_file_line_and_cure(rejoinder):
    rejoinder("new-domain", "garden")
    Path("garden/rejoinder_garden/vocabulary.toml").write_text('[nouns]\ncost = "plants.prise"\n')
    status, _, err = rejoinder("ask", "--plugins-dir", ".", "--domain", "garden", "Hi")
    assert status == 2
    assert "vocabulary.toml:2: " in err and "plants.price" in err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["../up"], "cannot name a domain"),
        (["my shop"], "cannot name a domain"),
        (["data"], "--data"),
        (["taken"], "already exists"),
        (["shop", "--data", "missing.csv"], "missing.csv"),
    ],
)
def test_a_refusal_writes_nothing(rejoinder, arguments, cause):
    Path("taken").mkdir()
    status, _, err = rejoinder("new-domain", *arguments)
    assert (status, err.count("\n"), list(Path().rglob("*"))) == (2, 1, [Path("taken")])
    assert cause in err


def test_an_acting_domain_passes_its_dialogue_and_its_examples(rejoinder):
    assert rejoinder("new-domain", "My-diary", "--acting").status == 0
    assert rejoinder("replay", "My-diary") == (0, "1 passed\n", "")
    source = Path("My-diary/rejoinder_my_diary/__init__.py").read_text()
    examples = json.loads(re.search(r"examples=(.*\])", source)[1])
    assert rejoinder("ask", "--plugins-dir", ".", "--domain", "My-diary", *examples).status == 0


def test_an_acting_domain_takes_no_data(rejoinder):
    assert "not both" in rejoinder("new-domain", "x", "--acting", "--data", "a.csv").err
    assert not Path("x").exists()
