import pytest

SALES = """date,region,product,units,unit_price,revenue,sales_rep
2024-01-10,North,Pen,10,5,50,Ash
2024-03-02,North,Bag,2,40,80,Ash
2024-03-20,South,Pen,4,5,20,Ash
2024-05-05,South,Bag,3,40,120,Elm
2023-03-15,North,Pen,1,5,5,Oak
"""
STAFF = """Employee Name,Salary (EUR),Start Date,Remote,Office,Age,Manager
Ash Reed,90000,2015-02-01,no,Lyon,55,
Bay Moss,40000,2022-06-01,yes,Porto,28,Ash Reed
Elm Fern,70000,2019-09-01,yes,Lyon,35,Ash Reed
"""


def last_column(conversation, said):
    *_, reply = [conversation.say(sentence) for sentence in said.split(" | ")]
    assert reply.kind == "answer", reply.text
    return sorted(row[-1] for row in reply.rows)


@pytest.mark.parametrize(
    ("said", "wanted"),
    [
        ("What was the revenue in March 2024?", [100]),
        ("What was the revenue in March 2024? | and in the North?", [80]),
        ("revenue by region", [135, 140]),
        ("Compare revenue for North and South", [135, 140]),
        ("Total revenue in Q1 2024", [150]),
        ("How many sales were there in the first half of 2024?", [4]),
        ("How many pens were sold?", [15]),
        ("How much did we make in 2023?", [5]),
        ("Who is the best sales rep?", ["Ash"]),
        ("Which sales rep has the highest sales?", ["Ash"]),
        ("Which product had the highest revenue?", ["Bag"]),
    ],
)
def test_amounts_add_up(sheet, said, wanted):
    assert last_column(sheet("sales.csv", SALES), said) == wanted


@pytest.mark.parametrize(
    ("said", "wanted"),
    [
        ("Who reports to Ash Reed?", ["Bay Moss", "Elm Fern"]),
        ("Who works remotely?", ["Bay Moss", "Elm Fern"]),
        ("Where does Bay work?", ["Porto"]),
        ("Who earns over 50k and is under 40?", ["Elm Fern"]),
        ("What is the salary range?", [90000]),
        ("Who has a name that starts with A?", ["Ash Reed"]),
    ],
)
def test_questions_about_staff(sheet, said, wanted):
    assert last_column(sheet("staff.csv", STAFF), said) == wanted


def test_euros_are_not_called_dollars(sheet):
    assert sheet("staff.csv", STAFF).say("What is the highest salary?").text == "90000"
