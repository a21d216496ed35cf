import pytest

from rejoinder_plugins.tables.words import thesaurus

STAFF = """employee,dept,job title,hire date,hourly rate,terminated
Ada,Sales,Clerk,2020-03-01,21,No
Ben,Sales,Lead,2021-06-15,30,Yes
Cleo,Repairs,Fitter,2021-09-01,24,No
"""
TILL = "TxnID,ItemName,UnitsSold,UnitPrice,UnitCost,PayMethod\n1,Loaf,2,6,2,CC\n2,Bun,4,3,1,Cash\n"
RESULTS = "team,played,won,drawn,lost\nRovers,10,6,3,1\nUnited,10,4,1,5\nCity,10,2,4,4\n"


@pytest.mark.parametrize(
    ("question", "rows", "shown"),
    [
        ("How many different shoppers are there?", [[4]], "customer"),
        ("What is the total outlay?", [[1500]], "cost"),
        ("What is the total turnover?", [[3000]], "amount"),
        ("How many orders were dispatched?", [[4]], "Shipped"),
        ("How many orders are from women?", [[3]], "gender is F"),
    ],
)
def test_an_everyday_word_reaches_its_column_and_the_reading_names_it(orders, question, rows, shown):
    reply = orders.say(question)
    assert (reply.kind, reply.rows) == ("answer", rows)
    assert shown in reply.reading


@pytest.mark.parametrize(
    ("question", "rows"),
    [
        ("What is the average hourly wage?", [[25]]),
        ("What is the designation of Cleo?", [["Fitter"]]),
        ("How many employees were recruited in 2021?", [[2]]),
        ("How many employees quit?", [[1]]),
        ("How many employees are in each business unit?", [["Repairs", 1], ["Sales", 2]]),
    ],
)
def test_phrases_and_verbs_of_working_life(chat, question, rows):
    assert sorted(chat("employees.csv", STAFF).say(question).rows) == rows


@pytest.mark.parametrize(
    ("question", "rows", "shown"),
    [
        ("total revenue", [[24]], "unit price times units sold"),
        ("total cost", [[8]], "unit cost times units sold"),
        ("total profit", [[16]], "minus"),
        ("profit by item", [["Bun", 8], ["Loaf", 8]], "the total ("),
        ("how many were by credit card", [[1]], "of transactions where pay method is CC"),
    ],
)
def test_a_tills_measures_are_worked_out_and_the_reading_says_how(chat, question, rows, shown):
    reply = chat("bakery.csv", TILL).say(question)
    assert (reply.kind, reply.rows) == ("answer", rows)
    assert shown in reply.reading.replace("number of", "of")


def test_a_verb_of_sport_reaches_its_column(chat):
    assert chat("teams.csv", RESULTS).say("Which team drew the most?").rows[0][0] == "City"


def test_wordnet_links_only_a_word_that_has_one_usual_sense():
    assert "lobby" in thesaurus.synonyms("foyer")
    assert thesaurus.synonyms("charge") == []


def test_wordnet_comes_with_its_licence():
    assert "Copyright 2006 by Princeton University" in (thesaurus.FOLDER / "LICENSE").read_text()


def test_stock_is_told_by_the_column_that_is_named_for_it(chat):
    shelves = chat("products.csv", "product,quantity per box,units in stock\nTea,12,0\nJam,6,4\n")
    assert shelves.say("Which products are out of stock?").rows == [["Tea"]]


def test_an_order_was_placed_whatever_its_status(chat):
    text = "order id,customer,status\n1,Ada,placed\n2,Ben,shipped\n3,Ben,placed\n4,Ben,shipped\n"
    assert chat("orders.csv", text).say("How many orders did Ben place?").rows == [[3]]


def test_a_nationality_reaches_its_country(chat):
    customers = chat("customers.csv", "name,country\nAda,France\nBen,Spain\nCleo,France\n")
    assert customers.say("How many French clients are there?").rows == [[2]]


LEAVERS = """name,dept,ann_sal,hrs_wk,hire_dt,term_dt
Ada,Sales,520,40,2015-03-01,
Ben,Sales,410,30,2019-06-15,2022-01-31
Cleo,Repairs,780,20,2010-09-01,
"""


@pytest.mark.parametrize(
    ("question", "rows"),
    [
        ("How many people left?", [[1]]),
        ("Who quit in 2022?", [["Ben"]]),
        ("How many current employees are there?", [[2]]),
        ("List the former employees.", [["Ben"]]),
        ("average weekly hours", [[30]]),
        ("highest annual salary", [[780]]),
    ],
)
def test_a_staff_list_with_clipped_headers(chat, question, rows):
    assert chat("staff.csv", LEAVERS).say(question).rows == rows


def test_a_status_knows_better_than_a_date_who_is_active(chat):
    text = "name,status,exit date\nAda,Active,\nBen,Gone,2022-01-31\nCleo,Away,\nDev,Active,\n"
    assert chat("staff.csv", text).say("How many active staff are there?").rows == [[2]]
