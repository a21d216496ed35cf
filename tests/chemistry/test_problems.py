"""Word problems, each of a different kind. The expected values were worked out apart from the solver."""

import pytest

SOLVED = [
    ("A bolt weighs 39.3 g and has a volume of 5.00 mL. Find its density.", 7.86, "g/mL"),
    ("Brass is popular for door handles. How many atoms are in 13.08 g of zinc?", 1.2048e23, "atoms"),
    ("The solvent anisole, C7H8O, smells sweet. What is the mass of 0.50 mol of anisole?", 54.07, "g"),
    ("Give the molar mass of each of the following: the dye indigo, C16H10N2O2", 262.27, "g/mol"),
    ("How many moles of oxygen are in the following? 9.8 g of H2SO4", 0.3997, "mol"),
    ("What is the percentage of water in Na2CO3·10H2O?", 62.96, "%"),
    ("What is the molarity of nitrate ions in 0.25 M Al(NO3)3?", 0.75, "M"),
    ("How many grams of KCl are needed to make 400 mL of a 0.25 M solution?", 7.455, "g"),
    ("To what volume must 40 mL of 3.0 M KOH be diluted to give a 0.20 M solution?", 600, "mL"),
    ("How much water must be added to 50 mL of 4.0 M NaCl to make a 1.0 M solution?", 150, "mL"),
    ("How many grams of sugar must be added to 150 g of water to make a 25% solution?", 50, "g"),
    ("What is the concentration when 200 mL of 0.5 M KBr is mixed with 300 mL of 1.5 M KBr?", 1.1, "M"),
    ("What is the molality of a 20.0% by mass solution of KNO3?", 2.473, "mol/kg"),
    ("A syrup is 40% sucrose by mass. Its density is 1.18 g/mL. Find the molarity.", 1.379, "M"),
    ("What is the pH of 0.0020 M Ca(OH)2?", 11.60, ""),
    ("A gas occupies 3.0 L at 20 °C and 2.0 atm. What volume will it occupy at STP?", 5.591, "L"),
    ("If the pressure on 9.0 L of a gas is tripled, what is the new volume?", 3, "L"),
    ("What is the molar mass of a gas whose density is 1.96 g/L at STP?", 43.93, "g/mol"),
    ("A tank holds 2 mol of He and 6 mol of Ne at 12 atm. What is the partial pressure of He?", 3, "atm"),
    ("What mass of oxygen is needed to burn 11 g of propane?", 39.91, "g"),
    ("What mass of NH3 can be made from 14 g of N2 and 1.0 g of H2? N2 + 3H2 -> 2NH3", 5.632, "g"),
    ("Heating 25.0 g of CaCO3 gave 11.2 g of CaO. What was the percent yield?", 79.96, "%"),
    ("It takes 18.0 mL of 0.25 M KOH to neutralise 10.0 mL of sulfuric acid. Find its molarity.", 0.225, "M"),
    ("What volume of O2 is needed to burn 4.0 L of methane at the same temperature and pressure?", 8, "L"),
    ("Convert 98.6 °F to °C.", 37, "°C"),
    ("Give the mass of sulfur in each of the molecules? CS2", 64.12, "g/mol"),
    ("A broth has 5.844 g of NaCl in each litre of solution. What is its molarity?", 0.1, "M"),
    ("A cider is 6% ethanol by volume. How many millilitres of ethanol are in a 2 L bottle?", 120, "mL"),
    ("A pill provides 65.38 mg of zinc as ZnSO4. How many moles of ZnSO4 is that?", 0.001, "mol"),
    ("What mass of precipitate forms when 1.0 g of NaCl is added to excess AgNO3 solution?", 2.452, "g"),
    ("There is 2 mol of neon. Its volume is 10 L. Add 1 mol of neon. What is the volume?", 15, "L"),
    ("A tank has nitrogen at 2 atm and argon at 0.5 atm. What is the total pressure?", 2.5, "atm"),
    ("What is the pH of 1 x 10^-8 M HNO3?", 6.978, ""),
    ("A brick measures 20 cm x 10 cm x 5 cm and weighs 1.9 kg. What is its density?", 1.9, "g/mL"),
    ("A key weighs 17 g. When it is put in, the water level rises by 2 mL. Find its density.", 8.5, "g/mL"),
    ("What is the molar mass of CH2=CH2?", 28.05, "g/mol"),
    ("What is the total mass of oxygen in the following? SO3", 48.0, "g/mol"),
    ("How many moles of xylose, C5H10O5, are in a 30 g sample of xylose?", 0.19983, "mol"),
    ("A 5.0 g sample is found to contain 1.0 g N and 4.0 g S. Find the percent of nitrogen in it.", 20, "%"),
    ("What is the molarity of a solution with 7.455 g of KCl per litre?", 0.1, "M"),
    ("How many grams of glucose are in 200 mL of a 5% (w/v) glucose solution?", 10, "g"),
    ("What is the mole fraction of acetone in a solution that is 58% acetone and 42% water?", 0.29988, ""),
    ("A tablet contains 0.50 g of CaCO3. How many tablets are needed to give 0.020 mol of CaCO3?", 4.003, ""),
    ("Neon is collected over water at 25 °C and 760 torr. What is its partial pressure?", 736.3, "torr"),
    ("At 1000 K and 1 atm, 0.782 g of sulfur vapour fills 1.00 L. What is its molar mass?", 64.17, "g/mol"),
    ("What is the total mass of 2 mol of helium and 1 mol of neon?", 28.185, "g"),
    ("What is the difference between the molar masses of CO2 and CO?", 16.0, "g/mol"),
]

DECLINED = [
    ("What is the volume of 1 mol of neon at -280 °C and 2 atm?", "absolute zero"),
    ("How many moles are in -4 g of iron?", "cannot be negative"),
    ("The mass of the sample is 3 L.", "3 L is a volume"),
    ("There is a 120% solution of sugar.", "100%"),
    ("There is 8 g of ethanol with a volume of 1 L and a density of 0.8 g/mL.", "conflict"),
    ("What is the molar mass of sodium stearate?", "sodium stearate"),
    ("What is the mass of 2 mol of water in 3 firkins?", "3 firkins"),
    ("How much KCl is made from 2 g of Na? Na + Cl2 -> KCl", "cannot be balanced"),
    ("How much heat is needed to warm 5 g of water from 10 °C to 30 °C?", "energy"),
    ("What is the boiling point of ethanol at 0.2 atm?", "0.2 atm"),
    ("What is the volume of 3 g of argon?", "temperature"),
    ("What is the molarity of a 15% by mass solution of KCl?", "density"),
]


@pytest.mark.parametrize(("problem", "value", "unit"), SOLVED)
def test_a_problem_is_solved(lab, problem, value, unit):
    reply = lab.say(problem)
    assert (reply.kind, reply.unit) == ("answer", unit), reply.text
    assert reply.value == pytest.approx(value, rel=0.002)


@pytest.mark.parametrize(("problem", "cause"), DECLINED)
def test_a_problem_that_cannot_be_solved_gets_its_cause(lab, problem, cause):
    reply = lab.say(problem)
    assert reply.kind in ("unknown", "clarify") and cause in reply.text


def test_an_answer_has_the_figures_of_its_roughest_value_but_at_least_three(lab):
    assert "is 0.50003 mol" in lab.say("How many moles are in 16.000 g of O2?").text
    assert "is 0.500 mol" in lab.say("How many moles are in 16 g of O2?").text
    assert "is 0.50 mol" in lab.say("To two significant figures, how many moles are in 16.000 g of O2?").text


@pytest.mark.parametrize(
    ("problem", "formula"),
    [
        ("What is the empirical formula of a compound that is 69.9% Fe and 30.1% O?", "Fe2O3"),
        ("What is the empirical formula of benzene?", "CH"),
        ("A compound is 85.6% C and 14.4% H. Its molar mass is 56 g/mol. What is its formula?", "C4H8"),
    ],
)
def test_a_formula_follows_from_a_composition(lab, problem, formula):
    assert lab.say(problem).rows == [[formula]]


def test_what_is_asked_of_each_part_is_answered_for_each(lab):
    reply = lab.say(
        "What is the partial pressure of each gas in a mixture of 2 mol Ne and 3 mol Kr at 5 atm?"
    )
    assert "Ne is 2.00 atm" in reply.text and "Kr is 3.00 atm" in reply.text


def test_decimal_places_can_be_asked_for(lab):
    assert "is 0.5 mol" in lab.say("To one decimal place, how many moles are in 16.000 g of O2?").text


def test_near_words_are_offered_only_for_a_word_that_is_blamed(lab):
    reply = lab.say("A crate holds 7 things. What is the mass of 2 mol of water?")
    assert reply.kind == "unknown" and "nearest" not in reply.text


def test_a_value_that_was_not_needed_is_named(lab):
    assert "I did not need 30 °C" in lab.say("How many moles are in 8.0 g of helium at 30 °C?").text


def test_one_problem_does_not_leak_into_the_next(lab):
    lab.say("What mass of CO2 is produced by burning 6 g of carbon?")
    assert lab.say("What mass of CO2 is produced by burning 8 g of methane?").value == pytest.approx(
        21.95, 0.002
    )
