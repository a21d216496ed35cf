from pathlib import Path

import pytest

from rejoinder import Conversation
from rejoinder._ui.completion import completions


def completed(conversation, typed):
    return [typed[:start] + text for start, text in completions(conversation, typed)]


@pytest.mark.parametrize(
    ("typed", "wanted"),
    [
        ("the rainf", "the rainfall"),
        ("towns like sao p", "towns like São Paulo"),
        ("Is it Paul", "Is it Paulo"),
    ],
)
def test_columns_and_names_come_from_the_data(typed, wanted):
    Path("towns.csv").write_text("name,rainfall\nSão Paulo,1400\nOslo,760\n", encoding="utf-8")
    assert completed(Conversation(data="towns.csv"), typed)[0] == wanted


def test_conversations_are_completed_by_name(ledger):
    assert completed(ledger("put a", session="my notes"), "/resume my") == ["/resume my notes"]


def test_what_the_user_has_taught_is_completed():
    conversation = Conversation("facts")
    conversation.say("Zebediah is a cat.")
    assert completed(conversation, "Is Zeb") == ["Is Zebediah"]
