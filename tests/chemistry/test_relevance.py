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
