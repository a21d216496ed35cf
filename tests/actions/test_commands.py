import pytest

from rejoinder import Conversation, hookimpl
from rejoinder_plugins.actions import NUMBER, TEXT, Actions, Role, Things

LAMP = Things("lamp", names=["desk lamp", "porch light", "kitchen"])
PERSON = Things("person", names=["Ann", "Bob Lee"])


@pytest.fixture
def tasks(root):
    """A to-do list with three tasks on it."""
    conversation = Conversation("todo", plugins_dirs=root / "examples" / "todo")
    for task in ("buy milk", "call the bank", "buy stamps"):
        conversation.say(f"Add {task}")
    return conversation


def listed(conversation):
    return [name for (name,) in conversation.say("Show my tasks").rows]


@pytest.fixture
def home():
    """A conversation about a house, and the calls that its functions got."""
    actions, calls = Actions("home"), []
    actions.verb("turn on", lamp=Role(LAMP))(lambda state, lamp: calls.append(("on", lamp)))
    actions.verb("turn off", lamp=Role(LAMP))(lambda state, lamp: calls.append(("off", lamp)))
    actions.verb("dim", lamp=Role(LAMP), level=Role(NUMBER, "to"))(
        lambda state, lamp, level: calls.append((lamp, level))
    )
    actions.verb("send", text=Role(TEXT), to=Role(PERSON, "to", "recipient"), days=Role(NUMBER, "in"))(
        lambda state, text, to, days=0: calls.append((text, to, days))
    )

    class Plugin:
        @hookimpl
        def rejoinder_domains(self):
            return [actions.domain()]

    return Conversation("home", plugins=[Plugin()]), calls


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["Turn on the kitchen", "turn it off"], [("on", "kitchen"), ("off", "kitchen")]),
        (["Could you turn the porch light on?"], [("on", "porch light")]),
        (["turn on the kitchn"], [("on", "kitchen")]),
        (["Turn on the kitchen and the desk lamp"], [("on", "kitchen"), ("on", "desk lamp")]),
        (["Turn on the first two"], [("on", "desk lamp"), ("on", "porch light")]),
        (["Turn on the last two lamps"], [("on", "porch light"), ("on", "kitchen")]),
        (["Turn on two lamps"], []),
        (["Dim the kitchen to 40", "and the desk lamp"], [("kitchen", 40), ("desk lamp", 40)]),
        (["Dim the kitchen to 40", "and to 2.5"], [("kitchen", 40), ("kitchen", 2.5)]),
        (["dim", "kitchen", "to 30"], [("kitchen", 30)]),
        (["dim the porch", "ten"], [("porch light", 10)]),
        (["dim the kitchen", "never mind", "10"], []),
        (["dim the kitchen to blue"], []),
        (["turn the kitchen"], []),
        (["send hello there to Ann in 3"], [("hello there", "Ann", 3)]),
        (['send Ann "hi"', "send it to Bob"], [("hi", "Ann", 0), ("hi", "Bob Lee", 0)]),
    ],
)
def test_functions_get_their_cases(home, lines, expected):
    conversation, calls = home
    assert "error" not in [conversation.say(line).kind for line in lines]
    assert calls == expected


@pytest.mark.parametrize(
    ("line", "task"),
    [
        ('Please add "pay the rent" to my list.', "pay the rent"),
        ("add water the plants to the list please", "water the plants"),
        ("remind me to talk to Bob about the party", "talk to Bob about the party"),
        ("Add a new task called book flights", "book flights"),
        ("I'd like to add milk and eggs", "milk and eggs"),
        ("can you add clear the table?", "clear the table"),
        ("add Mum's 2 presents", "Mum's 2 presents"),
        ("add buy mlik", "buy mlik"),
        ("and fix the gate", "fix the gate"),
    ],
)
def test_free_text_is_kept_as_typed(tasks, line, task):
    assert tasks.say(line).kind == "ack"
    assert listed(tasks)[3:] == [task]


@pytest.mark.parametrize(
    ("answer", "left"), [("yes", 2), ("go ahead", 2), ("1", 2), ("no", 3), ("cancel", 3), ("what?", 3)]
)
def test_a_destructive_verb_waits_for_a_yes(tasks, answer, left):
    assert tasks.say("Delete it").text.startswith('Delete "buy stamps"?')
    tasks.say(answer)
    assert len(listed(tasks)) == left


def test_a_confirmation_lapses_when_the_talk_moves_on(tasks):
    for line in ("Clear my list", "How many tasks are there?", "yes"):
        tasks.say(line)
    assert len(listed(tasks)) == 3


@pytest.mark.parametrize(
    "line",
    [
        "Should I finish it?",
        "Don't finish it",
        "I finished it",
        "finish all tasks except buy milk",
        "finish it if it rains",
        "finish the urgent tasks",
        "finish task 9",
        "buy milk",
    ],
)
def test_what_is_not_a_plain_command_changes_nothing(tasks, line):
    assert tasks.say(line).kind == "unknown"
    assert tasks.say("How many tasks are open?").rows == [[3]]


def test_a_name_that_fits_several_brings_a_choice(tasks):
    assert tasks.say("finish buy").choices == ("buy milk", "buy stamps")
    assert tasks.say("the second one").text == 'Finished "buy stamps".'


def test_a_pronoun_does_not_reach_past_a_deleted_thing(tasks):
    tasks.say("Delete it")
    tasks.say("Yes")
    assert '"buy stamps" any more' in tasks.say("Finish it").text


def test_a_number_means_what_it_meant_in_the_last_listing(tasks):
    for line in ("Show my tasks", "Delete task 1", "yes"):
        tasks.say(line)
    assert tasks.say("Finish task 2").text == 'Finished "call the bank".'


def test_a_pronoun_follows_a_renamed_thing(tasks):
    tasks.say("Rename buy milk to buy cream")
    assert tasks.say("Mark it as done").text == 'Finished "buy cream".'
    assert tasks.say("Which tasks are done?").rows == [["buy cream"]]
    assert tasks.say("Is call the bank done?").truth == "no"


def test_a_refusal_and_undo_leave_the_state_as_it_was(tasks):
    assert "already on the list" in tasks.say("Add buy milk").text
    tasks.say("/undo")
    assert listed(tasks) == ["buy milk", "call the bank"]


def test_a_function_that_does_not_match_its_roles_is_named_with_its_line():
    with pytest.raises(TypeError, match=r"test_commands.py:\d+: <lambda> must take the state"):
        Actions("x").verb("add", task=Role(TEXT))(lambda state, item: None)


def test_the_example_is_short(root):
    assert len((root / "examples" / "todo" / "todo.py").read_text().splitlines()) < 80
