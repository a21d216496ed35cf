import pytest


def test_an_unknown_word_brings_choices_and_a_pick_answers_the_question(orders):
    asked = orders.say("What are the total takings by region?")
    assert asked.kind == "clarify"
    assert asked.text.startswith('I don\'t know "takings". Do you mean:\n  1. amount')
    assert len(asked.choices) <= 3
    reply = orders.say("1")
    assert sorted(reply.rows) == [["East", 950], ["North", 950], ["South", 1100]]
    assert '"takings" means the amount' in reply.text


def test_the_choices_are_of_a_type_that_fits(orders):
    choices = orders.say("What are the average takings?").choices
    assert "amount" in choices
    assert not {"customer", "region", "status", "date"} & set(choices)


def test_a_choice_is_picked_by_its_name(orders):
    orders.say("What are the total takings?")
    assert orders.say("amount").rows == [[3000]]


def test_a_column_that_was_not_offered_can_be_named(orders):
    assert "qty" not in orders.say("What are the total takings?").choices
    assert orders.say("qty").rows == [[16]]
    assert orders.say("What are the highest takings?").rows == [[5]]


def test_the_rest_of_a_line_waits_for_the_pick(orders):
    assert orders.say("Which order has the highest takings? Show its customer.").kind == "clarify"
    assert orders.say("amount").rows == [["Cleo Marsh"]]


def test_a_picked_word_is_known_inside_other_names(orders):
    orders.say("call orders tickets")
    assert orders.say("How many different ticket ids are there?").rows == [[6]]


def test_a_pick_holds_until_it_is_undone_or_the_conversation_is_reset(orders):
    for taking_back in ("/undo", "/reset"):
        orders.say("/reset")
        orders.say("What are the total takings?")
        orders.say("1")
        assert orders.say("What are the average takings?").rows == [[500]]
        orders.say("/undo")
        orders.say(taking_back)
        assert orders.say("What are the average takings?").kind == "clarify"


def test_a_value_is_offered_for_a_word(orders):
    assert orders.say("How many orders are from gents?").choices[0] == "gender is M"
    assert orders.say("1").rows == [[3]]
    assert orders.say("What is the total amount for gents?").rows == [[1870]]


def test_a_value_is_offered_for_its_start(chat):
    towns = chat("towns.csv", "town,state,people\nAyr,Queensland,9\nBega,Victoria,5\nCobar,Queensland,4\n")
    assert towns.say("How many towns are in QLD?").choices[0] == "state is Queensland"
    assert towns.say("1").rows == [[2]]


def test_a_column_is_offered_for_what_its_values_are(chat):
    visits = chat("visits.csv", "visit id,seen by,col b\n1,Dr Wu,tea\n2,Dr Ng,coffee\n3,Dr Wu,tea\n")
    assert visits.say("number of visits by physician").choices[0] == "seen by"
    assert visits.say("number of visits by beverage").choices[0] == "col b"


def test_two_unknown_words_take_one_question(orders):
    assert "amount" in orders.say("total takings by patch").choices[0]
    assert len(orders.say("1").rows) == 3
    assert orders.say("/words").rows == [
        ["patch", "the region of orders"],
        ["takings", "the amount of orders"],
    ]


def test_a_pick_goes_on_from_the_question_before(orders):
    orders.say("total cost by region")
    orders.say("what about takings?")
    assert sorted(orders.say("amount").rows) == [["East", 950], ["North", 950], ["South", 1100]]


def test_a_pick_draws_the_chart_that_was_asked_for(orders):
    orders.say("plot takings by region")
    assert orders.say("1").vega_lite is not None


def test_a_question_that_was_left_open_teaches_nothing_and_is_not_built_on(orders):
    orders.say("total cost by region")
    orders.say("total takings by status")
    assert orders.say("only North").kind == "clarify"
    assert orders.say("/words").rows == []


def test_nothing_is_offered_where_nothing_is_near(orders):
    reply = orders.say("What is the average humidity?")
    assert (reply.kind, reply.choices) == ("unknown", ())
    assert '"humidity"' in reply.text


def test_one_name_is_not_offered_for_another(orders):
    assert not any("region is" in choice for choice in orders.say("total amount in Germany").choices)


@pytest.mark.parametrize("name", ["orders.csv", "data.csv"])
@pytest.mark.parametrize(
    "question",
    [
        "What is the average salary?",
        "total salary by region",
        "List the salaries.",
        "Who has the highest salary?",
        "What is the salary of Ada Byrne?",
        "How many orders have a salary over 500?",
        "Which customer is the tallest?",
        "customer salaries",
        "List the region managers.",
        "Show the phone numbers.",
        "average weight by status",
    ],
)
def test_what_the_data_lacks_is_never_answered(chat, name, question):
    assert chat(name).say(question).kind in ("unknown", "clarify")


SHOP = """branch,customer type,payment,total,gross income
A,Member,Cash,90,9
B,Normal,Card,40,4
A,Normal,Cash,20,2
"""


def test_a_firms_income_is_nobodys_salary(chat):
    assert chat("sales.csv", SHOP).say("What is the average salary?").kind != "answer"
    people = chat("list.csv", "name,job,monthly income\nAda,Clerk,300\nBen,Cook,500\n")
    assert people.say("What is the average salary?").rows == [[400]]


def test_only_numbers_are_offered_for_an_amount(chat):
    assert chat("sales.csv", SHOP).say("total takings by branch").choices[:2] == ("total", "gross income")


def test_a_sort_of_person_is_not_offered_for_people(chat):
    assert "customer type" not in chat("sales.csv", SHOP).say("How many staff are there?").choices


def test_a_missing_measure_is_not_passed_over_as_a_verb(chat):
    birds = chat("birds.csv", "species,island,mass\nTern,Skye,100\nGull,Skye,900\nTern,Mull,110\n")
    assert birds.say("total cost per island").kind != "answer"


def test_a_well_spelt_word_gets_no_hint_by_its_letters(chat):
    reply = chat("list.csv", "name,own,down\nAda,1,2\nBen,3,4\n").say("names in each town")
    assert '"town"' in reply.text and "nearest" not in reply.text


@pytest.mark.parametrize(
    "question", ["total revenue", "revenue by customer", "Which customer spent the most?"]
)
def test_money_is_never_a_count_of_sales(chat, question):
    sales = chat("sales.csv", "id,customer,product\n1,Acme,Bolt\n2,Birch,Saw\n3,Acme,Saw\n")
    assert sales.say(question).kind != "answer"
