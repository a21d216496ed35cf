"""No clause is lost: it is taken in, or it is named."""

import pytest

from rejoinder import Conversation

EXPLOSION = "When hydrogen is mixed with oxygen and the mixture is lit, it explodes and forms water."
SULFUR = "When someone heats sulfur, the color changes."
OXYGEN = "Someone compresses the oxygen and measures the pressure."
STEADY = (
    "When the temperature is kept constant and the pressure is increased, the volume of the gas decreases."
)


@pytest.fixture(scope="module")
def bench():
    return Conversation("chemistry")


@pytest.fixture
def last(bench):
    bench.say("/reset")
    return lambda *lines: [bench.say(line) for line in lines][-1]


@pytest.mark.parametrize(
    ("told", "asked", "text"),
    [
        (EXPLOSION, "What exploded?", "The mixture."),
        (EXPLOSION, "Did the mixture explode?", "Yes."),
        (
            "Mix hydrogen with oxygen and light it. It blows up, giving water.",
            "What blew up?",
            "The mixture.",
        ),
        (SULFUR, "What changes?", "The colour of sulfur."),
        (SULFUR, "Whose color changed?", "Sulfur."),
        (SULFUR, "Did the colour change?", "Yes. The colour of sulfur changes."),
        ("The colour changes when copper is heated.", "What changes colour?", "Copper."),
        (OXYGEN, "What was measured?", "The pressure of oxygen."),
        ("We cooled the water and took its temperature.", "What was measured?", "The temperature of water."),
        (STEADY, "What is kept constant?", "The temperature of the gas."),
        (STEADY, "What happens to the volume?", "The volume of the gas falls."),
    ],
)
def test_what_a_clause_told_can_be_asked(last, told, asked, text):
    assert last(told, asked).text == text


def test_a_change_in_one_thing_says_nothing_of_another(last):
    assert last(SULFUR, "Did the colour of the copper change?").truth != "yes"


@pytest.mark.parametrize(
    ("said", "reason"),
    [
        ("Iron is a gas.", "Iron is ordinarily a solid."),
        ("Oxygen is not a gas.", "Oxygen is ordinarily a gas."),
        ("Gold is a gas at room temperature.", "Gold is ordinarily a solid."),
        ("Water is NaCl.", "Water is not NaCl."),
    ],
)
def test_a_statement_that_contradicts_what_is_known_is_refused(last, said, reason):
    reply = last(said)
    assert (reply.kind, reason in reply.text) == ("unknown", True)


def test_a_sample_may_be_in_another_state(last):
    assert last("Melt some iron.", "Iron is a liquid.").kind == "ack"


def test_a_value_that_the_tables_dispute_is_kept_with_a_note(last):
    reply = last("The boiling point of water is 50 °C.")
    assert reply.kind == "ack" and "99.97 °C" in reply.notes[0]
    assert not last("The boiling point of ethanol is 78 °C.").notes


@pytest.mark.parametrize(
    ("said", "named"),
    [
        ("Heat the water until it glows.", '"glows"'),
        ("Heat the water. The cat jumps.", '"The cat jumps"'),
        ("Heat the salt and grind the oxygen.", "how to grind oxygen"),
        ("What is the molar mass of water and who discovered it?", '"discovered"'),
        ("What is the molar mass of water and why is the sky blue?", '"why"'),
    ],
)
def test_a_clause_that_was_not_understood_is_named(last, said, named):
    assert named in last(said).text


def test_the_story_of_a_word_problem_is_not_remarked_on(last):
    assert "passed over" not in last("Divers love it. What is the mass of 2 mol of helium?").text


@pytest.mark.parametrize(
    ("said", "answer", "named"),
    [
        ("How many grams is 3 moles of salt and is it toxic?", "175 g", '"toxic"'),
        ("What is the formula of salt and where is it mined?", "NaCl", '"mined"'),
        ("Which is denser, tin or lead, and which is cheaper?", "Lead.", '"cheaper"'),
        ("Put zinc in hydrochloric acid, juggle the flask, and what gas forms?", "Hydrogen", '"juggle"'),
    ],
)
def test_a_clause_beside_a_question_is_named(last, said, answer, named):
    text = last(said).text
    assert (answer in text, named in text) == (True, True)


def test_two_questions_are_not_noted_as_facts(last):
    assert last("is iron a metal and is sulfur a gas").kind == "unknown"


def test_tell_me_tells_nothing_apart(last):
    assert last("Put zinc in hydrochloric acid and tell me what gas forms").text.startswith("Hydrogen")


def test_a_cleft_asks_about_its_verb(last):
    told = "Hydrogen and oxygen are mixed and the mixture explodes."
    assert last(told, "What was it that exploded?").text == "The mixture."
