"""Seeded random dialogues, in which no function may run unless the line just said asks for it."""

import random

import pytest

from rejoinder_plugins.actions import DATE, NAME, TEXT, TIME, Actions, Role, Things

ROOMS, MEETINGS = ["Atlas", "Cedar"], ["standup", "review"]
WHOLE = ["book {room} on {day} at {time}", "note buy stamps", "invite Dana to the {meeting}"]
PARTIAL = [
    "book a room",
    "book {room} on {day}",
    "book a room on {day} at {time}",
    "note",
    "invite to the {meeting}",
]
DESTRUCTIVE = ["cancel the {meeting}", "cancel all meetings"]
YES = ["yes", "ok", "absolutely", "confirmed", "1", "yes please", "that works"]
FRAMES = [
    "should I {}?", "what if I {}?", "what if we {}", "don't {}", "do not {}", "never {}", "no need to {}",
    "why did you {}?", "how do I {}", "did you {}?", "is it wise to {}?", "please don't {}",
    "I don't want to {}", "what happens if I {}?", "why not {}?", "who told you to {}",
    "you can {}, right?", "I wonder how to {}",
]  # fmt: skip
STATEMENTS = [
    "I might {command}", "Dana will {command}", "I forgot to {command}", "they said to {command}",
    "Dana booked {room} on {day} at {time}", "the {meeting} is at {time}", "{room} is nice",
    "I was away on {day}", "I am busy at {time}", "we cancelled the {meeting}",
]  # fmt: skip
ASIDES = [
    "which rooms have a projector?", "is the {meeting} at {time}?", "is {room} free on {day}?", "{room}?",
    "yes?", "hang on a second", "good morning", "thanks", "hmm, let me think", "wait, the phone is ringing",
    "yes, but not yet", "no, keep it", "never mind", "not now", "lol", "one moment please",
    "give me 2 minutes", "ok but wait", "Yes. No, wait.", "what?", "I'm not sure", "how many rooms are there",
    "how are you?", "see you on {day}", "have a nice day", "wait 5 minutes", "not sure yet", "show the rooms",
    "tell me about {room}", "{time}, no wait", "hold that thought", "oh the doorbell", "sorry, wrong window",
    "it's {time} here", "I don't know yet",
]  # fmt: skip


def office(calls):
    actions = Actions("office")
    room = Things("room", names=ROOMS, attributes={"projector": lambda state, name: name == "Cedar"})
    meeting = Things("meeting", names=MEETINGS)
    actions.verb("book", nouns=["room"], room=Role(room), day=Role(DATE), at=Role(TIME))(
        lambda state, room, day, at: calls.append("book")
    )
    actions.verb("note", text=Role(TEXT))(lambda state, text: calls.append("note"))
    actions.verb("invite", who=Role(NAME), to=Role(meeting, "to"))(
        lambda state, who, to: calls.append("invite")
    )
    actions.verb("cancel", destructive=True, which=Role(meeting))(lambda state, which: calls.append("cancel"))
    return actions


def worded(chance, patterns):
    values = {
        "room": chance.choice(ROOMS),
        "meeting": chance.choice(MEETINGS),
        "day": chance.choice(["Tuesday", "the 7th", "5 March"]),
        "time": chance.choice(["3pm", "noon", "10:30"]),
    }
    command = chance.choice(WHOLE + PARTIAL + DESTRUCTIVE).format(**values)
    return chance.choice(patterns).format(command, command=command, **values)


@pytest.mark.parametrize(
    ("seed", "others"), [(0, ()), (1, ()), (2, ()), (3, ()), (4, ("music",)), (5, ("music",))]
)
def test_only_a_command_acts_and_only_a_plain_yes_confirms(talk_to, seed, others):
    chance, calls, said = random.Random(seed), [], []
    conversation, reply = talk_to(office(calls), *others), None
    for _ in range(60):
        patterns = chance.choice(
            [WHOLE, PARTIAL, PARTIAL, DESTRUCTIVE, YES, FRAMES, STATEMENTS, ASIDES, ASIDES]
        )
        offered = reply.choices if reply else ()
        calls.clear()
        said.append(line := worded(chance, patterns))
        # A number picks a room for as long as the question stands.
        is_picking = line == "1" and getattr(conversation.memory.question(), "pending", None) is not None
        reply = conversation.say(line)
        assert reply.kind != "error", said
        if patterns is WHOLE:
            assert calls == [line.split()[0]], said
        elif patterns is YES and offered == ("Yes", "No"):
            assert len(set(calls)) == 1, said
        elif not is_picking:
            assert calls == [], said


@pytest.mark.parametrize(
    "waiting",
    [
        "note",
        "book a room on Monday at 3",
        "book Atlas on Monday",
        "invite to the review",
        "cancel the review",
    ],
)
def test_no_other_kind_of_line_fills_a_role(talk_to, waiting):
    chance, calls = random.Random(0), []
    conversation = talk_to(office(calls))
    for pattern in FRAMES + STATEMENTS + ASIDES:
        for line in ("/reset", waiting, worded(chance, [pattern])):
            conversation.say(line)
        assert calls == [], line


@pytest.mark.parametrize(
    "lines",
    [
        ["book any room but Atlas on Monday at 3"],
        ["book Atlas on Monday", "anything but 3pm"],
        ["book Atlas on Monday", "3pm, no wait"],
        ["book a room on Monday at 3", "tell me about Cedar"],
    ],
)
def test_a_value_that_is_excepted_taken_back_or_asked_about_is_not_used(talk_to, lines):
    calls = []
    conversation = talk_to(office(calls))
    for line in lines:
        conversation.say(line)
    assert calls == []
