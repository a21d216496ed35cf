"""What "the name of", "each" and a title stand for, and figures that a column holds already."""

import sqlite3
from contextlib import closing

from rejoinder import Conversation

DAMS = "Name,River,Height\nAsh,Tarn,10\nBay,Wend,30\nElm,Tarn,20\n"
RACE = "Runner,Club,Place,Points\nAsh,Red,1,30\nBay,Blue,2,20\nElm,Red,3,10\n"


def test_the_name_of_a_column_is_that_column(sheet):
    dams = sheet("data.csv", DAMS)
    assert dams.say("What is the name of the river with the greatest height?").rows[0][0] == "Wend"


def test_each_is_each_of_the_values_just_listed(sheet):
    dams = sheet("dams.csv", DAMS)
    dams.say("What are the different rivers?")
    assert sorted(dams.say("How many dams are there for each?").rows) == [["Tarn", 2], ["Wend", 1]]


def test_a_season_with_a_year_and_a_name_is_a_title(sheet):
    reply = sheet("data.csv", RACE).say("which runners were in the 1965-66 alder united f.c. season?")
    assert reply.rows == [["Ash"], ["Bay"], ["Elm"]] and "alder united" in reply.text


def test_a_rank_that_is_a_column_is_not_worked_out_again(sheet):
    assert sheet("data.csv", RACE).say("which runner ranked 3rd?").rows == [["Elm"]]


def test_no_share_is_taken_of_percentages(sheet):
    reply = sheet("data.csv", "Town,Turnout\nAsh,60%\nBay,20%\n").say("which town had the largest percentage")
    assert reply.kind != "answer" or reply.rows == [["Ash"]], reply.text


def test_close_to_a_number_is_not_that_number(sheet):
    dams = sheet("dams.csv", DAMS)
    dams.say("What are the heights?")
    assert dams.say("Which of these is close to 19?").rows != []


def test_sorting_using_a_column(sheet):
    reply = sheet("dams.csv", DAMS).say("List the names of the dams in descending order using height.")
    assert [row[0] for row in reply.rows] == ["Bay", "Elm", "Ash"]


def test_namesakes_are_counted_apart(tmp_path):
    with closing(sqlite3.connect(path := tmp_path / "shop.sqlite")) as database:
        database.executescript("""
            CREATE TABLE customers (id INTEGER PRIMARY KEY, name TEXT);
            CREATE TABLE orders (id INTEGER PRIMARY KEY, customer_id INTEGER REFERENCES customers (id));
            INSERT INTO customers VALUES (1, 'Ash'), (2, 'Ash'), (3, 'Bay');
            INSERT INTO orders (customer_id) VALUES (1), (1), (2), (2), (3), (3), (3);
        """)
    with Conversation(data=path) as shop:
        assert shop.say("Show the name of the customer who has the most orders.").rows == [["Bay"]]
