"""Contradiction, forgetting, new words, cycles and saving."""

import pytest

from rejoinder import Conversation


@pytest.mark.parametrize(
    ("facts", "statement"),
    [
        (["Pugs are dogs", "No dog is a fern", "Rex is a fern"], "Rex is a pug."),
        (["Rex is a pug", "Rex is a fern"], "No pug is a fern."),
        (["Birds can fly", "Emus are birds"], "Emus cannot fly."),
        (["Hal is taller than Ivy", "Jo is shorter than Ivy"], "Jo is taller than Hal."),
        (["The bag is in the box"], "The box is in the bag."),
        (["Every cart has four wheels"], "Every cart has three wheels."),
        (["Hal is Ivy's father"], "Tom is Ivy's father."),
        (["Hal is either a monk or a spy", "Hal is not a monk"], "Hal is not a spy."),
        (["There are no dogs in the garden", "Rex is a dog"], "Rex went to the garden."),
    ],
)
def test_a_contradiction_is_named_and_not_stored(told, facts, statement):
    conversation = told(*facts)
    before = conversation.say("What do you know?").text
    reply = conversation.say(statement)
    assert reply.kind == "clarify"
    assert [fact for fact in facts if fact not in reply.text] == []
    assert conversation.say("What do you know?").text == before


@pytest.mark.parametrize(
    "statement",
    [
        "Only birds have beaks.",
        "Birds usually sing.",
        "Hal thinks that Mary is tall.",
        "Hal might be a spy.",
        "Pugs are",
    ],
)
def test_what_cannot_be_represented_is_refused(told, statement):
    assert told("Rex is a dog.").say(statement).kind == "unknown"


def test_why_quotes_the_sentences_that_were_used_and_no_others(told):
    conversation = told("Rex is a pug.", "Rex is small.", "All pugs are dogs.", "Every cat is a beast.")
    conversation.say("Is Rex a dog?")
    assert conversation.say("Why?").text == "You said: Rex is a pug.\nYou said: All pugs are dogs."


def test_forgetting_an_event_undoes_its_effects(told):
    conversation = told(
        "Hal went to the mill.", "Hal took the lamp.", "Hal went to the barn.", "Hal dropped it."
    )
    assert conversation.say("Forget that Hal went to the barn.").kind == "ack"
    assert conversation.say("Where is the lamp?").rows == [["mill"]]


def test_forgetting_part_of_a_sentence_keeps_the_rest(told):
    conversation = told("Rex is a brown pug.", "Forget that Rex is a pug.")
    assert conversation.say("What do you know about Rex?").rows == [["Rex is brown."]]


def test_what_only_follows_cannot_be_forgotten(told):
    conversation = told("Rex is a pug.", "Pugs are dogs.")
    assert conversation.say("Forget that Rex is a dog.").kind == "clarify"
    assert conversation.say("Is Rex a dog?").truth == "yes"


def test_a_question_teaches_nothing(told):
    conversation = told("Rex is a pug.")
    conversation.say("Is the llama in the barn?")
    assert conversation.say("Is there a llama?").truth == "unknown"


def test_spelling_leaves_new_words_alone_and_mends_the_rest(told):
    conversation = told("Florbs are red.", "Sandra is a florb.")
    assert conversation.say("Flurbs are blue.").corrections == {}
    assert conversation.say("Is Sandra blue?").truth == "unknown"
    assert conversation.say("Sandra wnet to teh mill.").corrections == {"wnet": "went", "teh": "the"}
    assert conversation.say("Where is Sandar?").rows == [["mill"]]


def test_cycles_end(told):
    conversation = told(
        "Every foo is a quux. Every quux is a foo. Zed is a foo.",
        "If something is red then it is hot. If something is hot then it is red.",
        "Every foo has two sacks. Every sack has three foos.",
        "Hal is Ivy. Ivy is Jo. Jo is Hal.",
    )
    assert conversation.say("Is Zed hot?").truth == "unknown"
    assert conversation.say("Is Hal a foo?").truth == "unknown"
    assert conversation.say("How many sacks does Zed have?").rows == [[2]]


def test_a_long_chain_is_followed_and_explained(told):
    names = [f"Qu{first}{second}x" for first in "bcdfghjklm" for second in "aeiouy"]
    conversation = told(*(f"{a} is older than {b}." for a, b in zip(names, names[1:], strict=False)))
    reply = conversation.say(f"Is {names[-1]} younger than {names[0]}?")
    assert (reply.truth, len(reply.steps)) == ("yes", len(names) - 1)


def test_undo_takes_back_a_statement(told):
    conversation = told("Rex is a pug.", "Pugs are dogs.")
    conversation.say("/undo")
    assert conversation.say("Is Rex a dog?").truth == "unknown"


def test_facts_last_with_the_session(tmp_path, monkeypatch):
    monkeypatch.setenv("REJOINDER_HOME", str(tmp_path))
    first = Conversation("facts", session="notes")
    first.say("Pugs are dogs. Rex is a pug. Mary took the lamp and went to the mill.")
    first.close()
    resumed = Conversation("facts", session="notes")
    assert resumed.say("Where is she?").rows == [["mill"]]
    assert resumed.say("Is Rex a dog?").truth == "yes"
    resumed.close()


def test_load_tells_each_sentence_and_lists_the_failures(told, tmp_path):
    (tmp_path / "notes.txt").write_text("Rex is a pug. Of of the of.\nPugs are dogs.\n")
    conversation = told()
    assert "Of of the of." in conversation.say(f"/load {tmp_path / 'notes.txt'}").text
    assert conversation.say("Is Rex a dog?").truth == "yes"


def test_why_says_what_each_pronoun_stood_for(told):
    notebook = told("Ivy met Hal.", "She thanked him.")
    assert "References:\n  she → Ivy\n  him → Hal" in notebook.say("/why").text


def test_what_is_said_again_is_held_once(told):
    notebook = told("Rex is a pug.", "Every pug is a dog.", "Rex is a pug!", "Every pug is a dog!")
    assert notebook.say("What do you know?").rows == [["Rex is a pug!"], ["Every pug is a dog!"]]
    assert notebook.say("Is Rex a dog?").truth == "yes"
