from datetime import date

import pytest

from rejoinder import Conversation
from rejoinder._preview import Preview, preview
from rejoinder._ui.completion import completions


@pytest.fixture
def conversation():
    conversation = Conversation(data="april/orders.csv")
    conversation.say("total revenue for each region")
    return conversation


@pytest.mark.parametrize("line", ["average units in the North", "only Online", "revenue vs units by channel"])
def test_it_is_the_reading_that_the_line_will_get(conversation, line):
    memory, shown = conversation.memory, preview(conversation._state, line)
    assert conversation.memory is memory
    assert shown.reading == conversation.say(line).reading != ""


def test_unknown_and_misspelt_words_are_named(conversation):
    shown = preview(conversation._state, "average revenu for each zorble")
    assert (shown.reading, shown.unknown) == ("", ("zorble",))
    assert preview(conversation._state, "average revneue").corrections == (("revneue", "revenue"),)


def test_an_everyday_word_that_the_data_lacks_is_named(conversation):
    assert preview(conversation._state, "average revenue by country").unknown == ("country",)


def test_days_count_from_the_conversations(conversation):
    shown = preview(conversation._state, "total revenue last month", date(2024, 5, 2))
    assert "April 2024" in shown.reading


@pytest.mark.parametrize(
    "line",
    [
        "Which regions have Kettle and Toaster orders?",
        "histogram of units",
        "revenue by zorble",
        "top product yesterday",
    ],
)
def test_no_query_is_run(line):
    conversation, run = Conversation(data="april/orders.csv"), []
    conversation._prepare()
    conversation._domains.reasoner("data").catalog.source.database.conn.set_trace_callback(run.append)
    assert preview(conversation._state, line) != Preview()
    assert not run
    conversation.say("total revenue")
    assert run


@pytest.mark.parametrize(("typed", "first"), [("average deli", "delivery days"), ("units of Toa", "Toaster")])
def test_columns_and_values_are_completed_whole(conversation, typed, first):
    assert completions(conversation, typed)[0].text == first
