"""A standup is in Atlas on Monday 4 March at 9, and a budget review in Cedar on the Wednesday at 2."""

from pathlib import Path

import pytest

from rejoinder import Conversation

BOOKED = "book Atlas on Tuesday at 3pm"


def bookings(rooms):
    """Those other than the two that were there, without their year and month."""
    listed = rooms("never mind|print the agenda").text.partition(": ")[2].replace("2019-03-", "").split("; ")
    return [entry for entry in listed if entry not in ("Atlas 04 09:00-09:30", "Cedar 06 14:00-15:00")]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("At 10:30 am on Thursday, reserve Borealis for 45 minutes", "Borealis 07 10:30-11:15"),
        ("book atlas 2-4pm tuesday", "Atlas 05 14:00-16:00"),
        ("book Atlas on Tuesday between 11 and 1", "Atlas 05 11:00-13:00"),
        ("tomorrow evening at 8, book the board room", "Boardroom 02 20:00-21:00"),
        ("bok atlas tomorow at 11:30am for 30 minuts", "Atlas 02 11:30-12:00"),
        ("We need a room for six. It's for Thursday at 2. Borealis if possible.", "Borealis 07 14:00-15:00"),
        ("Book Atlas on Tuesday at 3. No wait, 4.", "Atlas 05 16:00-17:00"),
        ("book the biggest room on Tuesday at 3", "Boardroom 05 15:00-16:00"),
        ("book the smallest room that holds 10 people on Tuesday at 3", "Cedar 05 15:00-16:00"),
        ("which rooms have a projector?|book the smallest one on Tuesday at 3", "Borealis 05 15:00-16:00"),
        ("I need a room|4pm|Cedar|Thursday", "Cedar 07 16:00-17:00"),
        ("book Cedar on Tuesday until 5|3pm", "Cedar 05 15:00-17:00"),
        ("book Cedar on 4/3 at 3pm|1", "Cedar 04 15:00-16:00"),
        ("book a room on Tuesday at 3|which rooms have a projector?|Cedar", "Cedar 05 15:00-16:00"),
        (
            "book a room on Tuesday at 3|which rooms have a projector?|the first one",
            "Borealis 05 15:00-16:00",
        ),
        ("book a room with a projector|Tuesday at 3|1", "Borealis 05 15:00-16:00"),
        ("book Atlas on Tuesday|give me 5 minutes|3", "Atlas 05 15:00-16:00"),
        (f"{BOOKED}|actually make it 4", "Atlas 05 16:00-17:00"),
        (f"{BOOKED}|not Tuesday, Thursday|sorry, I meant Cedar", "Cedar 07 15:00-16:00"),
        (f"{BOOKED}|thanks|change the room to Cedar", "Cedar 05 15:00-16:00"),
        (f"{BOOKED}|make it 9 people", "Atlas 05 15:00-16:00"),
        (f"{BOOKED}|what is on Monday?|no, Thursday", "Atlas 05 15:00-16:00"),
        (f"{BOOKED}|book Cedar on Wednesday at 2pm|make it 4", "Atlas 05 15:00-16:00; Cedar 06 16:00-17:00"),
        (f"{BOOKED}|book Cedar on Friday at 2 with snacks|no, Thursday", "Atlas 05 15:00-16:00"),
        (f"{BOOKED}|and Thursday", "Atlas 05 15:00-16:00; Atlas 07 15:00-16:00"),
        (f"{BOOKED}|push it back half an hour", "Atlas 05 15:30-16:30"),
        (f"{BOOKED} and Cedar on Thursday at 4", "Atlas 05 15:00-16:00; Cedar 07 16:00-17:00"),
        ("Good morning, book Atlas on Tuesday at 3", "Atlas 05 15:00-16:00"),
        ("book Atlas on Tuesday evening|8", "Atlas 05 20:00-21:00"),
        ("book Atlas at half three|7", "Atlas 07 15:30-16:30"),
        ("book Cedar on Wednesday at 2pm|how about 4pm?", "Cedar 06 16:00-17:00"),
        ("book a room on Tuesday at 3|how big is Cedar?|and Atlas", ""),
        ("move the standup to Tuesday afternoon", ""),
        ("What if? Move the standup to 10", ""),
        (f"{BOOKED}|wait 5 minutes", "Atlas 05 15:00-16:00"),
        ("move Monday's meeting to Thursday", "Atlas 07 09:00-09:30"),
        ("move Wednesday's meeting to Borealis", "Borealis 06 14:00-15:00"),
        ("move the Cedar meeting to 4pm", "Cedar 06 16:00-17:00"),
        (f"{BOOKED}|and for 2 hours", "Atlas 05 15:00-16:00"),
        (f"{BOOKED}|for 2 hours|yes", "Atlas 05 15:00-17:00"),
        ("book a room on Tuesday at 3|one with a projector|the smallest", "Borealis 05 15:00-16:00"),
        ("book a room on Tuesday at 3|the rooms with a projector", ""),
        ("book a room on Tuesday at 3|how big is Cedar?|I'll take it", "Cedar 05 15:00-16:00"),
        ("move the standup from 9 to 10", "Atlas 04 10:00-10:30"),
        ("cancel the standup and move the review to Thursday|yes", "Cedar 07 14:00-15:00"),
        ("cancel the standup and move the review to Thursday|no", ""),
    ],
)
def test_what_is_booked(rooms, lines, expected):
    assert rooms(lines).kind != "error"
    assert "; ".join(bookings(rooms)) == expected


@pytest.mark.parametrize(
    ("rest", "named"),
    [
        ("every Monday at 3", "every"),
        ("next week", "next week"),
        ("any day but Tuesday at 3", "but"),
        ("on Tuesday at 3 for $50", "$50"),
        ("on Tuesday at 3 for Dana", "Dana"),
        ("on Tuesday at 3 if it rains", "if"),
        ("on Tuesday at 3 for 2 deaf guests", "deaf"),
        ("on Tuesday at 25:00", "25:00"),
        ("on Tuesday at 3. It needs a whiteboard.", "whiteboard"),
    ],
)
def test_what_fits_no_role_is_named(rooms, rest, named):
    reply = rooms(f"book Cedar {rest}")
    assert (reply.kind, f'"{named}"' in reply.text, bookings(rooms)) == ("unknown", True, [])


def test_a_number_that_may_correct_two_roles_brings_a_choice(rooms):
    assert len(rooms(f"{BOOKED} for 2 people|make it 4").choices) == 2


def test_a_correction_to_a_destructive_command_asks_and_then_brings_the_first_back(rooms):
    assert rooms("cancel the standup|yes|no, I meant the budget review").kind == "clarify"
    assert rooms("yes|show my bookings").rows == [["standup"]]


def test_an_open_time_is_said(rooms):
    assert rooms("book Cedar on Monday at 8").notes == ("I took 8:00 as am.",)


@pytest.mark.parametrize(
    ("lines", "rows"),
    [
        ("which rooms hold 10 people?", [["Cedar"], ["Boardroom"]]),
        ("which rooms don't have a projector", [["Atlas"]]),
        ("what's the biggest?", [["Boardroom"]]),
        ("what's the biggest room?|what is its capacity?", [[20]]),
        ("how many people does Cedar hold?|and Atlas?", [[4]]),
        ("when is the review?", [["2019-03-06", "14:00"]]),
        ("where is the standup?|how big is it?", [[4]]),
        ("what's on Monday?|and Wednesday?", [["budget review"]]),
        ("which meetings are after noon?", [["budget review"]]),
        ("which meetings are longer than 45 minutes?", [["budget review"]]),
        ("which rooms are for 10 people?", [["Cedar"], ["Boardroom"]]),
        ("which rooms are big enough for 10?", [["Cedar"], ["Boardroom"]]),
        ("how many people fit in Cedar?", [[12]]),
        ("what's in Cedar?", [["budget review"]]),
        ("which meetings take 30 minutes?", [["standup"]]),
        ("what is on Wednesday afternoon?", [["budget review"]]),
        ("list the rooms by capacity", [["Atlas", 4], ["Borealis", 8], ["Cedar", 12], ["Boardroom", 20]]),
        ("what's my next meeting?", [["standup"]]),
        (f"what is the shortest meeting?|{BOOKED} for 5 minutes|what is the shortest meeting?", [["alpha"]]),
    ],
)
def test_attributes_answer_questions(rooms, lines, rows):
    assert sorted(rooms(lines).rows) == sorted(rows)


def test_a_name_alone_asks_the_last_question_again(rooms):
    lines = ["can Atlas fit 10?", "and Cedar?", "what about Borealis"]
    assert [rooms(line).truth for line in lines] == ["no", "yes", "no"]


@pytest.mark.parametrize(
    "question",
    [
        "is Atlas out?",
        "when can I book Atlas?",
        "I want the room cleaned",
        "when does the standup end?",
        "who booked the standup?",
    ],
)
def test_what_no_attribute_says_is_not_answered(rooms, question):
    assert rooms(question).kind == "unknown"


def test_a_saved_conversation_can_go_on_and_correct():
    def resumed(line):
        plugins = Path(__file__).with_name("plugins")
        with Conversation("rooms", plugins_dirs=plugins, session="s", today="2019-03-01") as conversation:
            return conversation.say(line).text

    lines = ["book Atlas until 5 for 2 people", "Tuesday at 3", "no, Thursday", "what is on Tuesday?"]
    *_, corrected, tuesday = map(resumed, lines)
    assert ("2019-03-07 15:00-17:00" in corrected, tuesday) == (True, "There are none.")
