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


STAFF = """name,team,started,left,salary,born
Ash,Red,2024-04-03,2024-05-01,100,1990-01-01
Bay,,2023-02-01,2024-02-01,200,1980-06-01
Elm,,2024-05-10,,300,1985-01-01
Fir,Blue,2022-01-01,,400,2000-01-01
Oak,Red,2023-07-01,,500,1970-01-01
Yew,,2023-07-01,,50,1971-01-01
"""


@pytest.fixture
def staff(sheet, monkeypatch):
    monkeypatch.setenv("REJOINDER_TODAY", "2024-05-15")
    return sheet("staff.csv", STAFF)


@pytest.mark.parametrize(
    ("said", "text"),
    [
        ("Who started last year?", "Bay, Oak and Yew"),
        ("Which of the staff who started before last month earns more than Bay?", "Fir and Oak"),
        ("Which of the staff who started in the past 30 days earns more than Bay?", "Elm"),
        ("How old is Ash?", "34"),
        ("How long did Ash stay?", "28"),
        ("Which team has the most staff?", "Red"),
        ("Who earns more than anyone else?", "Oak"),
        ("Who has a lower salary than any other person?", "Yew"),
        ("Are there at least 5 staff?", "Yes."),
        ("Are there more than 3 staff in team Red?", "No."),
        ("Did Ash or Bay start in 2023?", "Bay"),
        ("What is the difference between the salary of Ash and Bay?", "100"),
        ("Ash and which other person are in team Red?", "Oak"),
        ("Who was born before the 1980s?", "Oak and Yew"),
        ("Who was born after the 1980s?", "Ash and Fir"),
        ("Does Ash earn more or less than Bay?", "Less."),
        ("Is Oak's salary above or below 300?", "Above."),
        ("Is Elm's salary above or below 300?", "Neither."),
        ("Did Ash start before or after Bay?", "After."),
        ("Does Oak have a higher or lower salary than Fir?", "Higher."),
        ("Are there more or fewer than 4 staff?", "More."),
    ],
)
def test_a_construction_is_read(staff, said, text):
    assert staff.say(said).text.split("\n(")[0] == text


@pytest.mark.parametrize(
    ("lines", "text"),
    [
        (["Who earns the most?", "Which team has the least?"], "Blue"),
        (["Who has a salary of 200?", "Show those with a salary of at least 400."], "Fir and Oak"),
        (["What is the salary of Ash?", "Who has a salary of only 50?"], "Yew"),
    ],
)
def test_a_follow_up_keeps_what_it_needs_and_no_more(staff, lines, text):
    assert [staff.say(line) for line in lines][-1].text.split("\n(")[0] == text


RULERS = """Year,Keeper,Monarch,Notes
1990,Ash,Anne,Built the lighthouse
1993,Bay,Anne,
1998,Fir,Bruce,A small lighthouse
2004,Oak,Bruce,
"""


@pytest.mark.parametrize(
    ("said", "rows"),
    [
        ("how many keepers were under monarch anne?", [[2]]),
        ("what is the total of years on this chart?", [[4]]),
        ("what is the total number of times the monarch was bruce?", [[2]]),
        ("which keeper served under the same monarch as fir?", [["Oak"]]),
    ],
)
def test_a_table_with_no_name(sheet, said, rows):
    reply = sheet("data.csv", RULERS).say(said)
    assert (reply.kind, reply.rows) == ("answer", rows), reply.text


@pytest.mark.parametrize(
    ("said", "rows"),
    [
        ("what are the years of the keepers?", [[1990], [1993], [1998], [2004]]),
        ("who is the previous keeper to fir?", [["Bay"]]),
        ("how many keepers served in the 20th century?", [[3]]),
    ],
)
def test_rows_are_named_and_placed(sheet, said, rows):
    reply = sheet("data.csv", RULERS).say(said)
    assert (reply.kind, reply.rows) == ("answer", rows), reply.text


def test_a_count_for_a_name_that_the_table_lacks_is_not_turned_into_a_list(sheet):
    prizes = sheet("data.csv", "Year,Award,Result\n2001,Gull,Won\n2002,Seal,Nominated\n2003,Tern,Won\n")
    assert prizes.say("how many awards has zoltan quist won?").kind != "answer"


def test_the_longest_is_from_a_start_to_an_end(staff):
    assert staff.say("Who stayed the longest?").rows == [["Bay"]]


def test_the_most_common_after_a_list_is_one_of_its_values(sheet):
    cars = sheet("cars.csv", CARS)
    cars.say("What cities are there?")
    assert cars.say("Which is the most common?").rows[0][0] == "Oslo"


@pytest.mark.parametrize(
    ("said", "rows"),
    [
        ("What are the the models of all cars?", [["Ash"], ["Bay"], ["Elm"], ["Fir"], ["Oak"]]),
        ("How expensive is the average hybrid?", [[19500]]),
        ("Find the number and average price of the cars in Rome.", [[2, 15000]]),
    ],
)
def test_a_loosely_worded_sentence(sheet, said, rows):
    reply = sheet("cars.csv", CARS).say(said)
    assert (reply.kind, reply.rows) == ("answer", rows), reply.text


def test_a_column_called_last_year_is_no_period(sheet):
    reigns = sheet("reigns.csv", "name,first year,last year\nAsh,1990,1993\nBay,1993,1998\n")
    assert reigns.say("Show the first year and last year of Bay.").rows == [[1993, 1998]]


def test_a_period_after_the_data_is_pointed_out(sheet, monkeypatch):
    monkeypatch.setenv("REJOINDER_TODAY", "2030-05-15")
    reply = sheet("staff.csv", STAFF).say("Which of the staff who started last month earns more than Bay?")
    assert reply.kind == "clarify" and "The data ends" in reply.text


def test_a_question_with_no_mark_teaches_no_word(sheet):
    assert sheet("cars.csv", CARS).say("in which city is Bay").rows == [["Rome"]]
