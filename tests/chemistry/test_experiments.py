"""Short experiments, each of a different kind. The last line is the question."""

import pytest

MEASURED = [
    ("Raise the pressure to 4 atm. / The gas had a volume of 8 L at 1 atm. / What is the volume now?", 2),
    ("Dissolve 5 g of salt in 80 g of water. / Sorry, I meant 20 g of salt. / What is the mass percent?", 20),
    ("Dissolve 5 g of salt in 80 g of water. / Add 15 g more salt. / What is the mass percent?", 20),
    ("Dissolve 9 g of urea in 91 g of water. / What is the mass percent? / Add 50 g of water. / And now?", 6),
    ("There is 50 g of a 10% sugar solution. / Evaporate all the water. / What remains? / How much?", 5),
    ("There is 12 g of tin. / Put half of it in a dish. / What is the mass of the tin in the dish?", 6),
    ("There are 6 g of iron and 2 g of sulfur. / What is the ratio of their masses?", 3),
    ("Mix 3 L of helium with 2 L of neon. / What is the volume of the mixture?", 5),
    ("Heat 10 g of CaCO3. / What is the mass of the residue?", 5.603),
    ("Heat 8.4 g of NaHCO3. / What solid is left? / How much does it weigh?", 5.299),
    ("There is 4 L of neon at 300 K and 1 atm. / What is its pressure if it is compressed to 2 L?", 2),
    ("How many moles of hydrogen does 12 g of zinc give with excess HCl? / What about magnesium?", 0.4937),
    ("What is the molality of 6 g of urea in 100 g of water? / And in 200 g of water?", 0.4995),
    ("What is the mass percent of 5 g of urea in 80 g of water? / What if I use 20 g of urea?", 20),
    (
        "Mix 6 g of hydrogen and 32 g of oxygen and ignite. / Which gas is left? / How many grams of it?",
        1.968,
    ),
    ("Mix 50 mL of 1 M KOH with 50 mL of 1 M HNO3. / What is the pH?", 7),
    ("There is 6 L of neon at 300 K. / Heat it to 400 K. / Double the pressure. / What is the volume?", 4),
]

CHECKED = [
    ("There is a substance. / It is neither a solid nor a gas. / Is it a liquid?", "yes"),
    ("Put ice in a beaker and heat until it melts. / Is it a solid?", "no"),
    ("A certain liquid turns blue litmus paper red. / Is its pH below 7?", "yes"),
    ("Is the melting point of sulfur higher than the boiling point of water?", "yes"),
    ("Does ice sink in water?", "no"),
    ("Mix 50 mL of 1 M KOH with 60 mL of 1 M HNO3. / Is the solution acidic?", "yes"),
    ("Put some potassium in water. / Is the water alkaline?", "yes"),
    ("There is 2 L of argon at 300 K. / Cool it to 200 K. / Did the volume increase?", "no"),
    ("Mix sand and water. / Did a reaction take place?", "no"),
    ("There is some steam. / Is it at 40 °C?", "no"),
    ("There is a liquid. Its pH is less than 5. / Is it an acid?", "yes"),
    ("There is some water at -8 °C. / Is it ice?", "yes"),
    ("A certain gas puts out a burning splint. / Is it oxygen?", "no"),
    ("Put salt in a dish. / Is the dish empty?", "no"),
    ("Add phenolphthalein to 5 mL of 1 M HCl. / Add 6 mL of 1 M KOH. / Is the solution pink?", "yes"),
    ("Heat some chalk. / Pass the gas produced into limewater. / Does the limewater turn milky?", "yes"),
    ("Is brine a pure substance?", "no"),
]

NAMED = [
    ("A liquid boils at 56 °C. Its density is 0.79 g/mL. / What is it?", ["acetone"]),
    ("There is a metal. It is denser than lead. / It melts below 0 °C. / What is it?", ["mercury"]),
    (
        "An unknown metal dissolved in hydrochloric acid. / Its density is 7.1 g/mL. / What is it?",
        ["chromium", "zinc"],
    ),
    ("There is an acid. / I added BaCl2 and got a white precipitate. / What is it?", ["sulfuric acid"]),
    ("Put zinc in dish A. / Put tin in dish B. / What is in dish A?", ["zinc"]),
    ("Mix sand and sugar. / Add water and filter. / What is the residue?", ["silicon dioxide"]),
    ("A gas is either oxygen or ammonia. / It is pungent. / What is it?", ["ammonia"]),
    ("A liquid turns blue litmus red. / I added zinc and bubbles formed. / What is the gas?", ["hydrogen"]),
    ("Mix hydrogen and chlorine, and ignite. / What gas was made?", ["hydrogen chloride"]),
]


def last_reply(lab, lines):
    *told, question = lines.split(" / ")
    for line in told:
        assert lab.say(line).kind in ("ack", "answer"), line
    return lab.say(question)


@pytest.mark.parametrize(("lines", "value"), MEASURED)
def test_a_value_follows_from_what_was_done(lab, lines, value):
    reply = last_reply(lab, lines)
    assert reply.value == pytest.approx(value, rel=0.002), reply.text


@pytest.mark.parametrize(("lines", "truth"), CHECKED)
def test_a_question_is_answered_yes_or_no(lab, lines, truth):
    reply = last_reply(lab, lines)
    assert reply.truth == truth, reply.text


@pytest.mark.parametrize(("lines", "names"), NAMED)
def test_a_thing_is_named(lab, lines, names):
    reply = last_reply(lab, lines)
    assert reply.rows == [[name] for name in names], reply.text


def test_no_more_can_be_taken_than_there_is(lab):
    reply = last_reply(lab, "There is 4 g of zinc. / Take 9 g of it.")
    assert reply.kind == "unknown" and "more than 4 g" in reply.text
