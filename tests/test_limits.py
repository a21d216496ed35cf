import random
import sqlite3
from contextlib import closing

import pytest

from rejoinder import Conversation
from rejoinder_domains.chemistry import formulas

ORDERS = "How many orders are there?"
PIECES = (
    "who what is the of and not than more most in that composed Aida orders each water moles mass every a "
    "cat Translate: 水 の 1 0 -2.5 1e999 3/4/2021 H2O ( ) [/ , . ? ' \" \x00 \x1b[2J \udcff \u202e ² ½"
)
PAST_A_LIMIT = [
    ("how many " * 120_000, "limit is 10,000 characters"),
    ("What is the name " + "of the name " * 300, "limit is 120 words"),
    ("Show the name " + "and city " * 400, "limit is 120 words"),
    ("9" * 5000, "limit is 300 characters"),
    ("Stop. " * 101, "limit is 100"),
    ("What is the name " + "of the name " * 18, "limit is 16 levels"),
    ("order " * 119, "limit is 40,000 chart edges"),
]


@pytest.fixture(autouse=True)
def faults_raise(monkeypatch, tmp_path):
    monkeypatch.setenv("REJOINDER_DEBUG", "1")
    monkeypatch.setenv("REJOINDER_HOME", str(tmp_path / "home"))


@pytest.mark.parametrize(("line", "limit"), PAST_A_LIMIT, ids=lambda text: text[:30])
def test_the_limit_is_named_and_the_conversation_goes_on(line, limit):
    conversation = Conversation("factory")
    rows = conversation.say(ORDERS).rows
    memory = conversation.memory
    reply = conversation.say(line)
    assert reply.kind == "unknown"
    assert limit in reply.text
    assert conversation.memory == memory
    assert conversation.say(ORDERS).rows == rows


def test_a_line_of_many_long_sentences_is_refused_before_any_is_read():
    assert (
        "900 words, and the limit is 600" in Conversation("factory").say(f"{'order ' * 29}order. " * 30).text
    )


def test_the_sentences_of_a_line_share_one_limit(monkeypatch):
    monkeypatch.setattr("rejoinder._limits.MAX_LINE_EDGES", 1000)
    conversation = Conversation("factory")
    assert conversation.say(ORDERS).kind == "answer"
    assert "limit is 1,000 chart edges" in conversation.say(f"{ORDERS} " * 50).text


def test_other_domains_do_not_use_up_the_limit_of_a_long_problem():
    background = (
        "A student in the second year of a course at a college near the coast wants to make a solution for a "
        "lesson on the taste of water from wells in the hills above the old town by the river. "
    )
    question = "She dissolves 5.85 g of NaCl in water to make 0.5 L of solution. What is the molarity?"
    reply = Conversation().say(background * 3 + question)
    assert (reply.domain, reply.value) == ("chemistry", pytest.approx(0.2, rel=0.01))


def test_a_recovery_that_runs_out_of_edges_still_names_the_unknown_word(monkeypatch):
    monkeypatch.setattr("rejoinder_plugins.english.parser.MAX_RECOVERY_EDGES", 1)
    assert '"zeppelins"' in Conversation("factory").say("How many zeppelins are there?").text


def test_no_text_raises():
    pieces = PIECES.split()
    dice, conversation = random.Random(0), Conversation()
    for _ in range(80):
        line = " ".join(dice.choices(pieces, k=dice.randrange(1, 8)))
        assert conversation.say(line).kind != "error", line


def test_no_utterance_writes_to_a_database(tmp_path):
    path = tmp_path / "shop.db"
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript("create table orders (city); insert into orders values ('Lima')")
    before, conversation = path.read_bytes(), Conversation(data=path)
    for line in (
        "Delete the orders from Lima.",
        "drop table orders",
        'Which orders have the city "x\'); delete from orders; --"?',
        'Which orders have a city that contains "%\'; drop table orders; --"?',
    ):
        conversation.say(line)
    assert conversation.say(ORDERS).rows == [[1]]
    assert path.read_bytes() == before


@pytest.mark.parametrize("text", ["SO4^2- + Ba^2+", "Na^x+", "Na^ⁱ+"])
def test_a_malformed_charge_is_no_formula(text):
    assert formulas.parse(text) is None
