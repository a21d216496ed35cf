"""Questions that go by a row's place, choose between named rows, or measure the gap between two."""

import pytest

SHEETS = {
    "data.csv": """Year,Keeper,Island,Gulls,Seals
1990,Ash,Rona,40,3
1993,Bay,Hirta,25,9
1993,Elm,Rona,31,4
1998,Fir,Soay,12,8
2004,Oak,Hirta,57,1
""",
    "staff.csv": """name,hired,height
Ash,2021-03-01,170
Bay,2019-06-01,188
Elm,2023-01-15,160
Fir,2022-02-01,181
""",
    "sheet.csv": """Date,Opponent,Result,Viewers (millions)
2024-01-06,Alder,W 3-1,1.5
2024-01-13,Birch,L 0-2,2.5
2024-01-20,Cedar,W 2-0,4
2024-01-27,Alder,W 1-0,3.5
2024-02-03,Birch,D 1-1,2
""",
}


def first_column(reply):
    assert reply.kind == "answer", reply.text
    return [row[0] for row in reply.rows]


@pytest.mark.parametrize(
    ("name", "said", "wanted"),
    [
        ("data.csv", "Which keeper came after Bay?", ["Elm"]),
        ("data.csv", "Who is listed above Fir?", ["Elm"]),
        ("data.csv", "Who preceded Bay?", ["Ash"]),
        ("data.csv", "What is the next island after Soay?", ["Hirta"]),
        ("data.csv", "How many keepers are listed before Fir?", [3]),
        ("data.csv", "Which year came right after 1993?", [1998]),
        ("staff.csv", "Who was hired after Ash?", ["Elm", "Fir"]),
        ("staff.csv", "Who was hired immediately after Ash?", ["Fir"]),
        ("staff.csv", "Who is the tallest after Bay?", ["Fir"]),
    ],
)
def test_the_row_beside_another(sheet, name, said, wanted):
    assert first_column(sheet(name, SHEETS[name]).say(said)) == wanted


def test_next_goes_on_from_the_last_answer(sheet):
    staff = sheet("staff.csv", SHEETS["staff.csv"])
    assert first_column(staff.say("Who is the tallest?")) == ["Bay"]
    assert first_column(staff.say("Who is next?")) == ["Fir"]


@pytest.mark.parametrize(
    ("said", "wanted"),
    [
        ("Which had more gulls, Soay or Hirta?", ["Hirta"]),
        ("Which had more seals, 1990 or 1998?", [1998]),
        ("who had fewer gulls Ash or Elm", ["Elm"]),
        ("Which keeper came first, Oak or Fir?", ["Fir"]),
    ],
)
def test_a_choice_is_answered_with_one_of_its_names(sheet, said, wanted):
    assert first_column(sheet("data.csv", SHEETS["data.csv"]).say(said)) == wanted


@pytest.mark.parametrize(
    ("name", "said", "wanted"),
    [
        ("data.csv", "How many years are there between Ash and Fir?", 8),
        ("data.csv", "How many more gulls were there in 2004 than 1990?", 17),
        ("data.csv", "What is the difference in gulls between the first and last keeper?", 17),
        ("staff.csv", "How many days after Ash was Fir hired?", 337),
    ],
)
def test_the_gap_between_two_rows(sheet, name, said, wanted):
    assert first_column(sheet(name, SHEETS[name]).say(said)) == [wanted]


@pytest.mark.parametrize(
    ("name", "said", "wanted"),
    [
        ("sheet.csv", "How many wins are there?", 3),
        ("sheet.csv", "How many draws are there?", 1),
        ("sheet.csv", "How many games had more than 3 million viewers?", 2),
        ("staff.csv", "How many were hired no later than 2021?", 2),
        ("staff.csv", "How many had been hired by 2022?", 3),
    ],
)
def test_what_is_counted(sheet, name, said, wanted):
    assert first_column(sheet(name, SHEETS[name]).say(said)) == [wanted]


def test_a_group_is_not_taken_to_point_at_a_year(sheet):
    reply = sheet("data.csv", SHEETS["data.csv"]).say("What is the average gulls by island in 1993?")
    assert sorted(map(tuple, reply.rows)) == [("Hirta", 25), ("Rona", 31)]
