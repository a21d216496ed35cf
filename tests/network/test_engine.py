"""The reasoner on a domain of trees and fields, which shows that it needs no chemistry."""

from pathlib import Path

import pytest

from rejoinder import Conversation, Domain, hookimpl

ORCHARD = Path(__file__).with_name("orchard.toml")


def talk(*lines, definition=ORCHARD):
    class Plugin:
        @hookimpl
        def rejoinder_domains(self):
            return [Domain("orchard", reasoner="network", definition=definition)]

    conversation = Conversation("orchard", plugins=[Plugin()])
    return [conversation.say(line) for line in lines][-1]


@pytest.mark.parametrize(
    ("told", "asked", "value"),
    [
        ("Its width is 20 m and its depth is 30 m.", "area", 600),
        ("Its area is 2 hectares and its depth is 100 m.", "width", 200),
        ("Its area is 600 m^2 and its width is 2000 cm.", "depth", 30),
    ],
)
def test_one_equation_is_solved_for_any_of_its_terms(told, asked, value):
    assert talk("There is a field.", told, f"What is its {asked}?").value == pytest.approx(value)


def test_it_says_what_is_missing_and_finishes_when_that_comes():
    opening = ("There is a field with a width of 20 m.", "What is its area?")
    asked = talk(*opening)
    assert asked.kind == "clarify" and "depth" in asked.text
    assert talk(*opening, "The depth is 5 m.").value == pytest.approx(100)


def test_a_presumption_is_used_last_and_is_told():
    presumed = talk("There is an orchard with a width of 20 m.", "What is its area?")
    assert presumed.value == pytest.approx(400) and "I assumed" in presumed.text
    stated = talk("There is an orchard with a width of 20 m and a depth of 3 m.", "What is its area?")
    assert stated.value == pytest.approx(60) and "I assumed" not in stated.text


@pytest.mark.parametrize(("noun", "height"), [("a tree", 10), ("an oak", 25), ("a bonsai", 0.4)])
def test_the_narrowest_concept_overrides_an_inherited_value(noun, height):
    assert talk(f"There is {noun}.", "What is its height?").value == pytest.approx(height)


def test_a_defining_condition_is_a_test():
    told = "There is an oak with an age of 300 years."
    assert talk(told, "Is it a veteran?").truth == "yes"
    assert talk(told, "Is it a sapling?").truth == "no"


def test_a_defining_condition_is_a_fact_and_inequalities_chain():
    told = "There is a veteran and a sapling."
    assert talk(told, "Is the age of the veteran greater than 100 years?").truth == "yes"
    assert talk(told, "Is the veteran older than the sapling?").truth == "yes"
    assert talk(told, "Is the age of the sapling greater than 2 years?").truth == "unknown"


def test_the_last_member_of_a_disjoint_set_follows_by_elimination():
    told = ("There is a tree.", "It is not a sapling.")
    assert talk(*told, "Is it an adult?").truth == "unknown"
    assert talk(*told, "It is not a veteran.", "Is it an adult?").truth == "yes"


def test_a_frame_picks_its_omitted_object_by_type():
    assert talk("There is an oak.", "There is a field.", "Fell it.", "Is the oak felled?").truth == "yes"


def test_an_unknown_effect_is_named():
    assert 'unknown effect "bury"' in talk("There is a field.", "Dig it.").text


@pytest.mark.parametrize(
    ("sound", "broken", "cause"),
    [
        ("area = width * depth", "area = width @ depth", "cannot be read"),
        ('"age < 5"', '"age about 5"', '"age about 5" cannot be read'),
        ('parents = ["plot"]', 'parents = ["plod"]', 'undeclared concept "plod"'),
        ("presumed =", "assumed =", 'unknown field "assumed"'),
        ("[nouns]", "[nouns", "not valid TOML"),
        ("[nouns]", 'engine = "steam"\n[nouns]', "things or links"),
        ("[nouns]", "format = 9\n[nouns]", "format 1"),
    ],
)
def test_a_faulty_definition_names_its_fault(tmp_path, sound, broken, cause):
    path = tmp_path / "faulty.toml"
    path.write_text(ORCHARD.read_text().replace(sound, broken))
    reply = talk("There is a tree and a field with a width of 2 m.", definition=path)
    assert reply.kind == "unknown" and "faulty.toml" in reply.text and cause in reply.text
