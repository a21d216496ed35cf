"""Synonyms, counts, titles and a question verb, in one domain."""

import pytest

from rejoinder_plugins.actions import DATE, PAST_DATE, TEXT, TIME, Actions, Count, Role, Things

LIGHT = Things(
    "light", names={"porch": [], "living room": ["lounge"]}, adjectives={"on": lambda state, name: False}
)
DRINK = Things("drink", names=["latte", "tea"])


@pytest.fixture
def home(talk_to):
    """Says the lines of a text with bars between them, and gives the last reply."""
    actions = Actions("home")
    actions.verb("turn on", light=Role(LIGHT))(lambda state, light: f"on: {light}")
    actions.verb("order", nouns=["drink"], drink=Role(DRINK), cups=Role(Count("cup")))(
        lambda state, drink, cups=1: f"{cups} {drink}"
    )
    actions.verb("stay", nights=Role(Count("night")))(lambda state, nights: f"{nights} nights")
    actions.verb("schedule", nouns=["event"], title=Role(TEXT, "called"), day=Role(DATE), at=Role(TIME))(
        lambda state, title, day, at: f"{title}, {day:%d} {at:%H}"
    )
    actions.verb("note", text=Role(TEXT))(lambda state, text: f"noted: {text}")
    actions.verb("spend", question=True, day=Role(PAST_DATE))(lambda state, day: f"spent on {day:%d}")
    conversation = talk_to(actions)
    return lambda lines: [conversation.say(line) for line in lines.split("|")][-1]


@pytest.mark.parametrize(
    ("lines", "text"),
    [
        ("turn the lounge light on", "on: living room"),
        ("order a couple of lattes", "2 latte"),
        ("order a latte|make that two", "2 latte"),
        ("place an order for two teas", "2 tea"),
        ("stay for a fortnight", "14 nights"),
        ("schedule lunch tomorrow at 1", "lunch, 02 13"),
        ("schedule an event on Thursday|at 4|haircut", "haircut, 07 16"),
        ("note that the tap leaks", "noted: the tap leaks"),
        ("how much did I spend on Monday?|and yesterday?", "spent on 28"),
    ],
)
def test_what_is_done(home, lines, text):
    assert home(lines).text == text


@pytest.mark.parametrize("line", ["order a few lattes", "leave the porch light on"])
def test_what_is_declined(home, line):
    assert home(line).kind == "unknown"
