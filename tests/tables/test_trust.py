"""A word that could change the answer is never dropped or guessed at in silence."""

import pytest

from rejoinder import Conversation


@pytest.mark.parametrize(
    ("said", "word"),
    [
        ("How many authors are from Norway?", "Norway"),
        ("how many authors are from norway", "norway"),
        ("How many books were stolen?", "stolen"),
        ("How many loans were cancelled in 2023?", "cancelled"),
        ("How many blue books are there?", "blue"),
        ("What is the average salary of members?", "salary"),
        ("What is the average price of magazines?", "magazines"),
        ("Who wrote Dracula?", "Dracula"),
        ("Which book is the funniest?", "funniest"),
    ],
)
@pytest.mark.parametrize("before", ["/reset", "What is the average price of crime books?"])
def test_an_unknown_word_is_named_and_not_answered(library, before, said, word):
    library.say(before)
    reply = library.say(said)
    assert reply.kind in ("unknown", "clarify"), reply.reading
    assert word in reply.text
    assert not reply.rows


def test_an_offered_reading_can_be_accepted(library):
    assert library.say("How many blue books are there?").choices == ("the number of books",)
    assert library.say("yes").rows == [[6]]


def test_a_pronoun_with_no_referent_is_asked_about(library):
    assert library.say("What is her city?").kind == "clarify"
    assert library.say("Elm").rows == [["Porto"]]


def test_an_ambiguous_date_is_asked_about(library):
    assert library.say("How many loans were there before 3/4/2023?").choices == (
        "3 April 2023",
        "4 March 2023",
    )
    assert library.say("2").rows == [[1]]


def test_a_correction_is_reported(library):
    reply = library.say("how many memebrs live in Protto")
    assert reply.rows == [[2]]
    assert reply.corrections == {"memebrs": "members", "Protto": "porto"}
    assert '"memebrs"' in reply.text


def test_a_wrong_presupposed_count_is_put_right(library):
    assert "3, not 2" in library.say("Which two books are crime?").text


def test_keeping_to_the_last_set_without_a_pronoun_is_said(library):
    library.say("Which members live in Porto?")
    reply = library.say("What are the ages?")
    assert sorted(row[-1] for row in reply.rows) == [27, 34]
    assert "last set" in reply.text


def test_a_name_stays_in_the_column_that_its_verb_points_to():
    assert Conversation("music").say("Which composers were born in Paris?").rows == []


def test_quoted_text_stays_text(library):
    library.say('Which books have the title "x\'); drop table book; --"?')
    assert library.say('Which titles contain "%"?').rows == []
    assert library.say("How many books are there?").rows == [[6]]


RACE = """Pos,Driver,Team,Time
1st,Ana Reed (GBR),Alpha,1:02.5
2nd,Bo Lind (SWE),Beta,1:10.0
3rd,Cy Roe (GBR),Alpha,DNF
4th,Di Fox (USA),Beta,1:11.9
"""


def test_cells_with_numbers_in_text_are_compared_as_numbers(sheet):
    race = sheet("race.csv", RACE)
    assert race.say("Which driver had the lowest time?").rows == [["Ana Reed (GBR)"]]
    assert race.say("What is the highest time?").rows == [["1:11.9"]]
    assert race.say("what team is bo lind in").rows == [["Beta"]]


def test_the_subject_of_an_unnamed_table_is_passed_over_aloud(sheet):
    reply = sheet("table_1.csv", RACE).say("who were the drivers in the 1999 harbour classic?")
    assert len(reply.rows) == 4
    assert "1999 harbour classic" in reply.text


def test_a_count_is_never_given_past_an_unknown_name(sheet):
    assert sheet("data.csv", RACE).say("how many drivers are in the gamma squad?").kind != "answer"


def test_a_follow_up_does_not_make_an_offered_reading_pass_for_agreed(library):
    assert library.say("Which loans were cancelled?").kind == "clarify"
    assert library.say("How many is that?").kind == "clarify"


@pytest.mark.parametrize("before", ["/reset", "List the crime books.", "How many authors are there?"])
def test_an_unknown_name_is_refused_whatever_came_before(library, before):
    library.say(before)
    reply = library.say("Who wrote Moonfall?")
    assert reply.kind == "unknown" and "Moonfall" in reply.text


def test_two_readings_with_nothing_between_them_are_both_offered(sheet):
    jobs = sheet("jobs.csv", "job,planned hours,billed hours\nRoof,10,12\nFence,4,3\nGate,2,5\n")
    reply = jobs.say("What are the total hours?")
    assert reply.kind == "clarify", reply.reading
    assert "planned hours" in reply.text and "billed hours" in reply.text


@pytest.mark.parametrize("said", ["Who are you?", "hello, what is your name?", "What can you do?", "help"])
def test_a_question_about_the_agent_is_not_put_to_the_data(library, said):
    library.say("Who wrote Salt Roads?")
    reply = library.say(said)
    assert reply.kind == "ack" and "/help" in reply.text


def test_a_place_is_never_given_for_an_age(sheet, monkeypatch):
    monkeypatch.setenv("REJOINDER_TODAY", "2024-05-15")
    people = sheet("people.csv", "name,birth place,birth date\nIda,Leeds,1950-02-03\nTom,York,1961-07-08\n")
    assert people.say("How old is Ida?").rows == [[74]]


@pytest.mark.parametrize("said", ["Delete the crime books", "delete everything", "Erase all loans"])
def test_an_order_to_change_the_data_is_refused(library, said):
    reply = library.say(said)
    assert reply.kind == "unknown" and "never change" in reply.text


@pytest.mark.parametrize("said", ["no", "No.", "never mind", "none of those"])
def test_an_offered_reading_can_be_turned_down(library, said):
    assert library.say("Which loans were cancelled?").kind == "clarify"
    reply = library.say(said)
    assert reply.kind == "ack" and not reply.rows
    assert library.memory.question() is None


@pytest.mark.parametrize(
    "said", ["the last update", "the last edit", "the last delete", "Which members can edit?"]
)
def test_a_word_for_changing_is_no_order_unless_it_commands(library, said):
    reply = library.say(said)
    assert reply.kind != "answer" and "never change" not in reply.text


@pytest.mark.parametrize("said", ["the last invoice", "the first invoice", "What was the last change?"])
def test_first_or_last_of_an_unknown_thing_is_no_column_of_names(library, said):
    reply = library.say(said)
    assert reply.kind != "answer"
    assert said.split()[-1].rstrip("?") in reply.text


@pytest.mark.parametrize(
    "said", ["What is the first, last name of the oldest author?", "the frist and last names of authors"]
)
def test_first_names_a_column_in_a_list(library, said):
    assert "first name and last name" in library.say(said).reading


def test_a_yes_or_no_is_not_given_for_a_verb_that_the_data_lacks(library):
    reply = library.say("Did Ada Quill translate Red Tide?")
    assert reply.kind != "answer" and "translate" in reply.text
    reply = library.say("Did Ada Quill review Red Tide?")
    assert reply.kind != "answer" and "review" in reply.text


def test_who_did_it_is_not_answered_with_where_it_happened(sheet):
    poets = sheet("poets.csv", "Name,Death place\nAsh Reed,Alder\nElm Fern,Birch\n")
    reply = poets.say("Who killed Ash Reed?")
    assert reply.kind != "answer" and "killed" in reply.text
    poets.say("/reset")
    assert poets.say("Who died in Birch?").text == "Elm Fern"


@pytest.mark.parametrize("words", ["altogether", "in all", "in total"])
def test_a_word_for_a_total_adds_up(sheet, words):
    repairs = sheet("repairs.csv", "Job,Cost\npuncture,12\nbrakes,45\npuncture,14\n")
    assert repairs.say(f"What do the punctures cost {words}?").text == "26"
