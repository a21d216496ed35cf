import pytest

from rejoinder import Conversation
from rejoinder._preview import preview


@pytest.fixture
def conversation():
    conversation = Conversation(data="april/orders.csv")
    conversation.say("total revenue for each region")
    return conversation


@pytest.mark.parametrize("line", ["average units in the North", "only Online"])
def test_it_is_the_reading_that_the_line_will_get(conversation, line):
    memory, shown = conversation.memory, preview(conversation._state, line)
    assert conversation.memory is memory
    assert shown.reading == conversation.say(line).reading != ""


def test_unknown_and_misspelt_words_are_named(conversation):
    shown = preview(conversation._state, "average revenu for each zorble")
    assert (shown.reading, shown.unknown) == ("", ("zorble",))
    assert preview(conversation._state, "average revneue").corrections == (("revneue", "revenue"),)


def test_no_query_is_run(conversation, monkeypatch):
    from rejoinder_plugins.tables.replies import answers

    monkeypatch.setattr(answers, "fetch", pytest.fail)
    assert preview(conversation._state, "Which regions have Kettle and Toaster orders?").reading
