import pytest

STOCK = """product,shelf,cost,price,qty_in_stock,reorder_level,ordered,arrived
Rake,North,4,10,5,10,2024-01-01,2024-01-11
Hose,North,10,12,0,5,2024-02-01,2024-02-03
Saw,South,6,9,20,5,2024-03-01,2024-03-07
"""


@pytest.mark.parametrize(
    ("said", "wanted"),
    [
        ("What is the total of cost times qty in stock?", [[140]]),
        ("total cost * qty in stock by shelf", [["North", 20], ["South", 120]]),
        ("price minus cost", [["Rake", 6], ["Hose", 2], ["Saw", 3]]),
        ("price - cost for the saw", [[3]]),
        ("price / cost for the rake", [[2.5]]),
        ("price plus cost times 2 for the rake", [[18]]),
        ("price times 50% for the hose", [[6]]),
        ("total price divided by total cost", [[1.55]]),
        ("Which product has the highest price minus cost?", [["Rake"]]),
        ("Which products have price minus cost over 2?", [["Rake"], ["Saw"]]),
        ("the average difference between ordered and arrived", [[6]]),
        ("arrived minus ordered for the hose", [[2]]),
        ("Which product has the price closest to 13?", [["Hose"]]),
        ("What is out of stock?", [["Hose"]]),
        ("Which products are in stock?", [["Rake"], ["Saw"]]),
        ("Which products are below their reorder level?", [["Rake"], ["Hose"]]),
        ("How many saws do we have?", [[20]]),
    ],
)
def test_values_are_worked_out(sheet, said, wanted):
    reply = sheet("stock.csv", STOCK).say(said)
    assert (reply.kind, reply.rows) == ("answer", wanted)


def test_the_reading_shows_what_binds_first(sheet):
    reply = sheet("stock.csv", STOCK).say("price plus cost times 2")
    assert "price plus (cost times 2)" in reply.reading


def test_a_division_by_zero_is_missing(sheet):
    reply = sheet("stock.csv", STOCK).say("price divided by qty in stock for the hose")
    assert reply.rows == [[None]]


@pytest.mark.parametrize("said", ["price times shelf", "price plus 20%"])
def test_what_cannot_be_worked_out_is_not_answered(sheet, said):
    assert sheet("stock.csv", STOCK).say(said).kind != "answer"


def test_per_divides_by_a_column_of_numbers(sheet):
    scorers = sheet("scorers.csv", "name,goals,games\nAsh,10,20\nBay,6,4\n")
    assert scorers.say("Show the name and goals per game").rows == [["Ash", 0.5], ["Bay", 1.5]]
