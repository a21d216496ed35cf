"""Where a sentence's grammar settles what the types of its phrases leave open."""

import pytest

CARS = """model,fuel,price,monthly rental,bought,city
Ash,Hybrid,21000,300,2023-01-05,Oslo
Bay,Hybrid,18000,250,2023-02-11,Rome
Elm,Diesel,15000,280,2023-02-20,Oslo
Fir,Diesel,30000,420,2023-03-02,Oslo
Oak,Petrol,12000,190,2023-04-09,Rome
"""


@pytest.mark.parametrize(
    ("lines", "rows"),
    [
        (["What is the cheapest hybrid?"], [["Bay"]]),
        (["How many cars are more expensive than average?"], [[2]]),
        (["Find the maximum and minimum monthly rental for all cars."], [[420, 190]]),
        (["How many cars are in Rome?", "What is their average price?"], [[15000]]),
        (["What is the price of the cheapest car?", "What is the fuel of that car?"], [["Petrol"]]),
        (["Which cars are in Rome?", "Which has the highest price?"], [["Bay"]]),
        (["How many times is the city Oslo?"], [[3]]),
        (["What is the city shared by most cars?"], [["Oslo"]]),
    ],
)
def test_the_grammar_decides(sheet, lines, rows):
    conversation = sheet("cars.csv", CARS)
    reply = [conversation.say(line) for line in lines][-1]
    assert (reply.kind, [row[: len(rows[0])] for row in reply.rows or ()]) == ("answer", rows), reply.text


def test_a_topic_with_an_apostrophe_is_noted_and_not_left_over(sheet):
    reply = sheet("data.csv", "Name,Lane\nAsh,1\nBay,2\n").say("who swam in the women's butterfly relay?")
    assert reply.rows == [["Ash"], ["Bay"]]
    assert "women's butterfly relay" in reply.text
