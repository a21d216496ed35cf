import pytest

from rejoinder_plugins.tables.catalog.questions import short_name

SURVEY = """Respondent,Do you ever drink tea?,How do you like your eggs cooked?,What is your age?
1,Yes,Fried,30
2,No,Boiled,41
3,Yes,Fried,52
"""


@pytest.mark.parametrize(
    ("question", "name"),
    [
        ("do you ever drink tea?", "drink tea"),
        ("have you ever been skiing?", "skiing"),
        ("are you a student?", "student"),
        ("what is your age?", "age"),
        ("how do you like your eggs cooked?", "eggs cooked"),
        ("how many pets do you have?", "number of pets"),
        ("how often do you exercise?", "how often exercise"),
        ("how satisfied are you with your job?", "how satisfied with job"),
        ("how old are you?", "how old"),
        ("which country do you live in?", "country"),
        ("which of the following best describes your role?", "role"),
    ],
)
def test_a_question_has_a_short_name(question, name):
    assert short_name(question) == name


@pytest.mark.parametrize(
    ("question", "reading"),
    [
        ("how many people drink tea", "the number of respondents where drink tea is Yes"),
        ("average age", "the average age of respondents"),
        ("number of different eggs", 'the number of different answers to "eggs cooked" of respondents'),
    ],
)
def test_a_reading_calls_a_question_by_its_short_name(chat, question, reading):
    assert chat("survey.csv", SURVEY).say(question).reading == reading


def test_two_questions_do_not_share_a_short_name(chat):
    survey = chat("survey.csv", "Respondent,Do you play golf?,Did you play golf?\n1,Yes,No\n2,No,No\n")
    assert "did you play golf" in survey.say('count by "Did you play golf?"').reading


def test_a_total_of_totals_is_a_sum(chat):
    bills = chat("bills.csv", "town,total,paid on\nAyr,2,2024-01-01\nAyr,3,2024-01-02\nEly,4,2024-01-02\n")
    reply = bills.say("sum of total by town")
    assert (reply.columns, reply.reading) == (
        ["town", "sum of total"],
        "the sum of total of bills, for each town",
    )
    assert bills.say(reply.reading).rows == reply.rows
    assert "values of paid on" in bills.say("number of different paid on").reading


@pytest.mark.parametrize(
    ("name", "nouns"),
    [("sales-2020-12.csv", "sales"), ("Bob's data.csv", "orders"), ("Q3 report FINAL (2).csv", "rows")],
)
def test_a_files_name_is_not_made_a_noun(chat, name, nouns):
    assert chat(name).say("how many rows").reading == f"the number of {nouns}"


@pytest.mark.parametrize(
    ("question", "typed", "meant"),
    [("avrage amount by region", "avrage", "average"), ("total amout by region", "amout", "amount")],
)
def test_a_typo_is_corrected_to_the_word_that_fits(orders, question, typed, meant):
    reply = orders.say(question)
    assert (reply.kind, reply.corrections) == ("answer", {typed: meant})
