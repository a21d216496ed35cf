"""A question about something else is not answered about what is on the bench."""

import pytest

from rejoinder import Conversation

EXPERIMENTS = [
    "Dissolve 5 g of salt in 100 g of water. | What is the mass of the solution?",
    "What is the molar mass of water?",
    "Add zinc to hydrochloric acid. | What gas is produced?",
]
ELSEWHERE = [
    "Who wrote Hamlet?",
    "What is the capital of Peru?",
    "When is Easter?",
    "Tell me a joke",
    "What colour is a banana?",
    "How heavy is an elephant?",
    "What time is it?",
    "How much does it cost?",
    "Who discovered it?",
    "Is it raining?",
]


@pytest.fixture(scope="module", params=["chemistry", None])
def chat(request):
    return Conversation(request.param) if request.param else Conversation()


@pytest.mark.parametrize("before", EXPERIMENTS)
@pytest.mark.parametrize("said", ELSEWHERE)
def test_a_question_about_something_else_is_not_answered(chat, before, said):
    for line in ["/reset", *before.split(" | ")]:
        chat.say(line)
    reply = chat.say(said)
    assert reply.kind != "answer" or reply.domain != "chemistry", reply.text


@pytest.mark.parametrize("said", ["What else was formed?", "What components are in the solution?"])
def test_a_loose_question_about_the_bench_is_answered(lab, said):
    lab.say("Add 2 g of zinc to hydrochloric acid.")
    lab.say("How many grams of hydrogen were produced?")
    assert "zinc chloride" in lab.say(said).text.lower()


@pytest.mark.parametrize(
    ("said", "wanted"),
    [
        ("Write the equation.", "ZnCl2"),
        ("Write an equation for the reaction of zinc with sulfuric acid.", "ZnSO4"),
        ("Write down the formula of water.", "H2O"),
        ("State the molar mass of water.", "18.015"),
    ],
)
def test_a_textbook_order_asks_for_what_it_names(lab, said, wanted):
    lab.say("Add 2 g of zinc to hydrochloric acid.")
    assert wanted in lab.say(said).text


def test_an_equation_is_never_that_of_another_reaction(lab):
    lab.say("Put 5 g of marble in hydrochloric acid.")
    assert lab.say("What is the equation for oxygen?").kind != "answer"
    assert lab.say("What is the equation for the combustion of methane?").text.startswith("CH4 + 2O2")
    assert lab.say("Give the equation for the reaction between gold and water.").kind != "answer"
