import periodictable
import pytest

from rejoinder_domains.chemistry import formulas, tables
from rejoinder_domains.chemistry.expert import Chemistry, identity

EXPERT = Chemistry()


@pytest.mark.parametrize(
    ("typed", "mass"),
    [
        ("Mg3(PO4)2", 262.86), ("K3[Fe(CN)6]", 329.24), ("Na2CO3·10H2O", 286.14), ("BaCl2.2H2O", 244.26),
        ("C₂H₅OH", 46.07), ("(NH4)2CO3(s)", 96.09), ("PO4^3-", 94.97), ("Co", 58.93), ("CO", 28.01),
    ],
)  # fmt: skip
def test_a_formula_is_found_in_a_sentence_and_weighed(typed, mass):
    ((start, end, stuff),) = EXPERT.notations(sentence := f"weigh some {typed}, please")
    assert sentence[start:end] == typed
    assert EXPERT.look_up(stuff, "molar_mass").value == pytest.approx(mass, abs=0.02)


@pytest.mark.parametrize("sentence", ["In a flask", "I see", "take iron(III) salts", "try Qz2", "an H0"])
def test_words_and_broken_formulas_are_not_substances(sentence):
    assert list(EXPERT.notations(sentence)) == []


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("chromium iii sulfate", "Cr2(SO4)3"), ("ammonium phosphate", "(NH4)3PO4"),
        ("ferric nitrate", "Fe(NO3)3"),
        ("dinitrogen pentoxide", "N2O5"), ("barium chloride dihydrate", "BaCl2·2H2O"), ("decane", "C10H22"),
        ("aluminum sulphide", "Al2S3"), ("magnesium ion", "Mg^2+"), ("sulfate", "SO4^2-"),
    ],
)  # fmt: skip
def test_a_systematic_name_gives_its_formula(name, code):
    assert EXPERT.named(name).code == code


def test_a_name_that_leaves_the_charge_open_is_not_guessed():
    assert EXPERT.named("iron nitrate") is None


def test_every_element_of_the_library_is_named_in_order():
    assert list(tables.symbols()) == [element.symbol for element in periodictable.elements if element.number]


def test_the_substances_are_many_and_sound():
    substances = tables.rows()[len(tables.elements()) :]
    assert len({row.formula for row in substances}) >= 150
    for row in tables.rows():
        assert formulas.parse(row.formula), row
        if row.melting_point and row.boiling_point:
            assert float(row.melting_point) < float(row.boiling_point), row


@pytest.mark.parametrize(
    ("present", "condition", "equation"),
    [
        ("Al H2SO4", "contact", "2Al + 3H2SO4 -> Al2(SO4)3 + 3H2"),
        ("HNO3 K2CO3", "contact", "2HNO3 + K2CO3 -> 2KNO3 + CO2 + H2O"),
        ("Pb(NO3)2 KI", "contact", "Pb(NO3)2 + 2KI -> PbI2 + 2KNO3"),
        ("Fe CuSO4", "contact", "Fe + CuSO4 -> FeSO4 + Cu"),
        ("Cl2 KBr", "contact", "Cl2 + 2KBr -> 2KCl + Br2"),
        ("C2H5OH", "burn", "C2H5OH + 3O2 -> 2CO2 + 3H2O"),
        ("MgCO3", "heat", "MgCO3 -> MgO + CO2"),
        ("Cu HCl", "contact", None),
        ("Ag ZnSO4", "contact", None),
        ("NaCl KNO3", "contact", None),
        ("H2 O2", "contact", None),
    ],
)
def test_school_reactions_are_predicted(present, condition, equation):
    recipe = EXPERT.predict([identity(text) for text in present.split()], condition)
    assert (recipe and recipe.text) == equation


def test_a_stated_equation_is_balanced_or_marked_unsound():
    def recipe(text):
        return next(iter(EXPERT.notations(text)))[2]

    assert recipe("Fe + O2 → Fe2O3").text == "4Fe + 3O2 -> 2Fe2O3" and recipe("Fe + O2 → Fe2O3").mended
    assert not recipe("2Na + Cl2 -> 2NaCl").mended
    assert not recipe("Na + Cl2 -> KCl").sound


def test_a_series_of_equations_adds_up_without_its_intermediate():
    steps = [found for _, _, found in EXPERT.notations("2S + 2O2 -> 2SO2 then 2SO2 + O2 -> 2SO3")]
    assert EXPERT.chain(steps).text == "2S + 3O2 -> 2SO3"
