import re
from datetime import date, time
from decimal import Decimal
from inspect import Parameter, Signature

import pytest

from rejoinder import Conversation, today
from rejoinder_plugins.actions import (
    DATE,
    MONEY,
    NAME,
    PAST_DATE,
    TEXT,
    TIME,
    Actions,
    Count,
    Filler,
    Flag,
    Role,
    Things,
)

POT = Things("pot", names={"current": ["everyday"], "savings": ["rainy day fund"]})


@pytest.fixture
def travel(talk_to):
    """Gives the calls that some lines make."""
    actions, calls = Actions("travel"), []

    def verb(*phrases, **options):
        def function(state, **given):
            calls.append((phrases[0], given))

        roles = [
            Parameter(n, Parameter.KEYWORD_ONLY, default=None)
            for n in options
            if isinstance(options[n], Role)
        ]
        function.__signature__ = Signature([Parameter("state", Parameter.POSITIONAL_ONLY), *roles])
        actions.verb(*phrases, **options)(function)

    trip = {
        "origin": Role(NAME, "from"),
        "to": Role(NAME, "to"),
        "out": Role(DATE),
        "back": Role(DATE, "returning"),
        "at": Role(TIME),
        "people": Role(Count("person", "ticket"), "for"),
        "direct": Role(Flag("direct", "nonstop", opposites=["stopping"])),
    }
    verb("find", nouns=["coach"], **trip)
    verb("book", nouns=["coach", "ticket"], **trip)
    verb("send", amount=Role(MONEY), payee=Role(NAME, "to", "recipient"), pot=Role(POT, "from"))
    verb("log", amount=Role(MONEY), day=Role(PAST_DATE), title=Role(NAME, "called"))
    verb("check", nouns=["balance"], question=True, pot=Role(POT, "in"))
    conversation = talk_to(actions)

    def calls_of(*lines):
        assert "error" not in [conversation.say(line).kind for line in lines]
        return calls

    return calls_of


@pytest.mark.parametrize(
    ("line", "verb", "given"),
    [
        ("I need a direct coach to Long Beach, CA", "find", {"to": "Long Beach, CA", "direct": True}),
        ("a stopping coach from leeds to york", "find", {"origin": "leeds", "to": "york", "direct": False}),
        ("book a coach, not direct", "book", {"direct": False}),
        ("get me three tickets to 12 Elm Street", "book", {"people": 3, "to": "12 Elm Street"}),
        ("Are there any coaches at noon?", "find", {"at": time(12)}),
        ("I'm going to Bath. Can you find a coach? There are 4 of us.", "find", {"to": "Bath", "people": 4}),
        ("find a coach, I return on the 9th", "find", {"back": date(2019, 3, 9)}),
        ("book it from Thursday to Monday", "book", {"out": date(2019, 3, 7), "back": date(2019, 3, 11)}),
        ("send Mum 50 bucks", "send", {"amount": Decimal(50), "payee": "Mum"}),
        ("send $0.10 from my rainy day fund", "send", {"amount": Decimal("0.10"), "pot": "savings"}),
        ("log 3 euros on Monday", "log", {"amount": Decimal(3), "day": date(2019, 2, 25)}),
        ("log 20 called team lunch", "log", {"amount": Decimal(20), "title": "team lunch"}),
        ("log 20 called School run", "log", {"amount": Decimal(20), "title": "School run"}),
        ("log 20 with the name Rent", "log", {"amount": Decimal(20), "title": "Rent"}),
        ("send my friend Ben $5", "send", {"amount": Decimal(5), "payee": "Ben"}),
        ("book a coach to York, and keep it direct", "book", {"to": "York", "direct": True}),
        ("I'm going to need a coach to York", "find", {"to": "York"}),
        ("I am wondering which coaches go to York", "find", {"to": "York"}),
        ("help me choose a coach, nonstop not needed", "find", {"direct": False}),
        ("send $5 over to Ben", "send", {"amount": Decimal(5), "payee": "Ben"}),
        ("what's my balance?", "check", {}),
        ("what is the savings balance", "check", {"pot": "savings"}),
    ],
)
def test_roles_are_filled_by_type(travel, line, verb, given):
    assert travel(line) == [(verb, given)]


@pytest.mark.parametrize(
    "line",
    [
        "find a coach with wifi",
        "find a cheap coach",
        "find a plumber",
        "find a coach before 5pm",
        "I don't need a coach",
        "I want to cancel my ticket",
        "I had a ticket to York",
        "where is my ticket?",
        "start the coach",
        "send $5 to a friend",
        "send 20 km to Bob",
        "send 50 to Bob unless he has paid",
    ],
)
def test_nothing_runs(travel, line):
    assert travel(line) == []


def test_a_question_verb_answers_and_changes_nothing(talk_to):
    actions = Actions("count")

    @actions.verb("check", nouns=["tally"], question=True)
    def tally(state):
        state["asked"] = state.get("asked", 0) + 1
        return f"{state['asked']} on {today()}"

    conversation = talk_to(actions)
    replies = [conversation.say("what is the tally?") for _ in range(2)]
    assert {(reply.kind, reply.text) for reply in replies} == {("answer", "1 on 2019-03-01")}


def test_a_verb_that_seemed_only_to_look_asks_before_it_changes_anything(talk_to):
    actions = Actions("doors")
    actions.verb("check", nouns=["door"])(lambda state: state.update(checked=True))
    assert talk_to(actions).say("is there a door?").kind == "clarify"


def test_a_role_may_be_called_question_or_nouns(talk_to):
    actions = Actions("quiz")
    actions.verb("pose", question=Role(TEXT))(lambda state, question: question)
    assert talk_to(actions).say("pose the last riddle").text == "the last riddle"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"day": DATE}, r'role "day" as day=Role'),
        ({"day": Role(date)}, r'role "day" is filled by .*date'),
        ({"day": Role(Count())}, r'role "day" must say what it counts'),
        ({"day": Role(DATE, ["on"])}, r'markers of the role "day"'),
        ({"when": Role(DATE)}, r"must take the state"),
        ({"day": Role(DATE), "nouns": "room"}, r"nouns must be a list"),
        ({"day": Role(Filler("slot"))}, r'no rule reads the Filler of the role "day"'),
    ],
)
def test_a_mistake_names_the_verb_and_the_role(options, message):
    actions = Actions("x")
    with pytest.raises(TypeError, match=f'{message}.*in the verb "book"'):
        actions.verb("book", **options)(lambda state, day: None)
        actions.domain()


def test_a_mistake_in_a_rule_names_it():
    with pytest.raises(TypeError, match=r'each take 1 argument.*in the rule "no \{number\}"'):
        Actions("x").rule("no {number}", TIME)(lambda: None)


@pytest.mark.parametrize(
    ("domain", "line", "text"),
    [
        ("office", "Book the Attic tomorrow at 3", "Booked Attic on 2019-03-02 at 15:00."),
        ("desk", "Close ticket ops-142 at end of play", "Closing OPS-142 at 17:30."),
        ("desk", "close WEB-7 and OPS-8", "Closing WEB-7 now.\nClosing OPS-8 now."),
        ("desk", "close HR-1", 'I don\'t know what to do with "HR-1"'),
    ],
)
def test_the_documented_plugins(root, tmp_path, domain, line, text):
    blocks = re.findall(r"```python\n(.*?)```", (root / "docs" / "actions.md").read_text(), re.DOTALL)
    (tmp_path / f"{domain}.py").write_text(next(block for block in blocks if f'"{domain}"' in block))
    assert Conversation(domain, plugins_dirs=tmp_path, today="2019-03-01").say(line).text.startswith(text)


@pytest.mark.parametrize(
    ("answer", "text"), [("yep", "True"), ("nope", "False"), ("not gift wrapped", "False")]
)
def test_a_flag_that_is_asked_for_takes_a_yes_or_a_no(talk_to, answer, text):
    actions = Actions("shop")
    actions.verb("pack", gift_wrapped=Role(Flag))(lambda state, gift_wrapped: str(gift_wrapped))
    conversation = talk_to(actions)
    assert (conversation.say("pack").choices, conversation.say(answer).text) == (("Yes", "No"), text)


def test_no_function_runs_if_a_later_command_names_nothing(talk_to):
    actions, calls = Actions("pots"), []
    actions.verb("open", pot=Role(POT))(lambda state, pot: calls.append(pot))
    assert (talk_to(actions).say("open savings and open Narnia").kind, calls) == ("unknown", [])
