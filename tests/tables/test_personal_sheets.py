import pytest

SHEETS = {
    "pupils.csv": """Name,Maths,Art,Bursary
Ash Reed,90,85,yes
Ash Moss,85,40,no
Elm Fern,50,95,no
""",
    "transactions.csv": """Date,Payee,Category,Amount
2025-03-09,Mill,Food,30
2025-01-05,Mill,Food,25
2025-01-20,Lodge,Rent,50
2025-02-02,Pump,Fuel,10
""",
    "weather.csv": """date,town,temp,rainfall_mm,wind_kmh,sky
2024-02-09,Alder,2,4,30,snow
2024-01-03,Alder,-1,6,10,snow
2024-01-04,Birch,9,0,25,clear
2024-03-01,Birch,5,1,35,rain
""",
    "tickets.csv": """Subject,Status,Assignee,Satisfaction
Lamp,Closed,Ash,5
Door,Open,Bay,2
Tap,Open,Bay,3
""",
    "listings.csv": """address,kind,bedrooms,price,year_built
1 Oak Row,House,3,300,1995
2 Oak Row,House,2,200,2005
3 Oak Row,Flat,3,100,1999
""",
}


def last_reply(sheet, name, said):
    conversation = sheet(name, SHEETS[name])
    return [conversation.say(sentence) for sentence in said.split(" | ")][-1]


@pytest.mark.parametrize(
    ("name", "said", "wanted"),
    [
        ("pupils.csv", "Who scored over 80 in both maths and art?", ["Ash Reed"]),
        ("pupils.csv", "Who is better at art than at maths?", ["Elm Fern"]),
        ("pupils.csv", "What did Elm Fern get in art?", [95]),
        ("pupils.csv", "Who has the highest maths? | and in art?", ["Elm Fern"]),
        ("pupils.csv", "What is Ash's art?", ["Ash Moss", "Ash Reed"]),
        ("pupils.csv", "Which pupils are not bursary and have maths over 60?", ["Ash Moss"]),
        ("transactions.csv", "Show my 2 most recent transactions", ["2025-02-02", "2025-03-09"]),
        ("transactions.csv", "When did I last pay Mill?", ["2025-03-09"]),
        ("transactions.csv", "What did I spend the most on?", ["Food"]),
        ("transactions.csv", "monthly totals", ["2025-01", "2025-02", "2025-03"]),
        ("transactions.csv", "spending by category", ["Food", "Fuel", "Rent"]),
        ("weather.csv", "What was the hottest day?", ["2024-01-04"]),
        ("weather.csv", "When did it last snow?", ["2024-02-09"]),
        ("weather.csv", "Which town is the windiest on average?", ["Birch"]),
        ("tickets.csv", "Which assignee closed the most tickets?", ["Ash"]),
        ("tickets.csv", "Who is the lamp assigned to?", ["Ash"]),
        ("tickets.csv", "breakdown of status", ["Closed", "Open"]),
        ("listings.csv", "Show the price of 3 bedroom houses", [300]),
        ("listings.csv", "houses built in the 1990s", ["1 Oak Row"]),
    ],
)
def test_everyday_questions(sheet, name, said, wanted):
    reply = last_reply(sheet, name, said)
    assert reply.kind == "answer", reply.text
    assert sorted(row[0] for row in reply.rows) == wanted


@pytest.mark.parametrize(("month", "truth"), [("March", "yes"), ("February", "no")])
def test_a_question_about_the_speaker_keeps_its_date(sheet, month, truth):
    assert last_reply(sheet, "transactions.csv", f"Did I pay Mill in {month}?").truth == truth


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("pupils.csv", "Who failed maths?"),
        ("weather.csv", "total sunshine by town"),
        ("tickets.csv", "Why did the lamp close?"),
    ],
)
def test_a_word_that_had_no_effect_stops_the_answer(sheet, name, said):
    assert last_reply(sheet, name, said).kind != "answer"


def test_months_of_different_years_are_not_pooled_in_silence(sheet):
    sales = sheet("sales.csv", "date,amount\n2023-01-02,1\n2024-01-05,2\n")
    assert sales.say("total amount per month").rows == [["2023-01", 1], ["2024-01", 2]]
    assert "all years together" in sales.say("total amount by month of the year").text
    assert sales.say("total amount by year and month").rows == [[2023, 1, 1], [2024, 1, 2]]


PLANTS = """Plant,Room,Price,Bought,Needs Sun
Monstera,Lounge,45,2024-03-02,no
Basil,Kitchen,3.5,2025-05-11,yes
Fern,Bathroom,12,2023-11-20,no
Cactus,Lounge,8,2025-01-15,yes
"""


@pytest.mark.parametrize(
    ("said", "wanted"),
    [
        ("which of my plants need sun?", ["Basil", "Cactus"]),
        ("Which plants need sun?", ["Basil", "Cactus"]),
        ("what did I buy before 2025", ["Monstera", "Fern"]),
        ("What was bought in 2024?", ["Monstera"]),
        ("When did I buy Fern?", ["2023-11-20"]),
    ],
)
def test_a_column_named_by_a_verb_picks_the_things(sheet, said, wanted):
    reply = sheet("plants.csv", PLANTS).say(said)
    assert [row[0] for row in reply.rows or []] == wanted, reply.text
