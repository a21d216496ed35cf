"""The three memories, as the chemistry domain fills them."""

import pytest


def stack(lab):
    return [[mention.label for mention in clause] for clause in lab.memory.nouns]


def test_the_omitted_theme_heads_each_clause_of_the_noun_stack(lab):
    lab.say("Put 50 g of tin in a dish, heat with a burner and melt.")
    assert stack(lab) == [["tin"], ["tin", "burner"], ["tin", "dish"]]


def test_a_created_thing_is_hypothetical_until_it_is_referred_to(lab):
    lab.say("Dissolve 3 g of sugar in 60 g of water.")
    assert [mention.label for mention in lab.memory.hypothetical] == ["sucrose solution"]
    lab.say("Stir the solution.")
    assert not lab.memory.hypothetical and stack(lab)[0] == ["sucrose solution"]


def test_a_value_without_an_owner_waits_in_a_trap(lab):
    lab.say("Set the temperature to 350 K.")
    assert [trap.purpose for trap in lab.memory.traps] == ["owner"]
    lab.say("There is 2 mol of argon at 1 atm.")
    assert not lab.memory.traps
    assert lab.say("What is the volume?").value == pytest.approx(57.44, rel=0.001)


def test_an_empty_case_is_filled_by_a_later_noun(lab):
    lab.say("Dip red litmus paper.")
    assert [trap.purpose for trap in lab.memory.traps] == ["case"]
    lab.say("There is some limewater.")
    assert "blue" in lab.say("What colour is the paper?").text


def test_a_refused_line_leaves_no_trace_and_a_turn_can_be_undone(lab):
    lab.say("There is 4 g of helium.")
    before = lab.memory
    assert lab.say("Its pressure is 2 atm. Its temperature is -400 °C.").kind == "unknown"
    assert lab.memory == before
    lab.say("Its pressure is 1 atm and its temperature is 300 K.")
    lab.say("/undo")
    assert lab.say("What is its volume?").kind == "clarify"
