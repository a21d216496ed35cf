import pytest

from rejoinder_plugins.spelling import FuzzySpeller


@pytest.mark.parametrize(
    ("sentence", "corrections"),
    [
        ("List the gaots", {"gaots": "goats"}),
        ("Who owns teh goat?", {"teh": "the"}),
        ("Does Brnuo own Nan?", {"Brnuo": "bruno"}),
        ("Nan sleeps in Long Acer", {"Acer": "acre"}),
        ("Whcih farmr owns Nan?", {"Whcih": "which", "farmr": "farmer"}),
    ],
)
def test_a_misspelling_is_corrected_and_reported(read, sentence, corrections):
    assert dict(read(sentence).readings[0].corrections) == corrections


@pytest.mark.parametrize(
    ("sentence", "meant"), [("Nan sleeps xn the barn", "in"), ("Ada owns xn old goat", "an")]
)
def test_the_parse_chooses_among_the_candidates(read, sentence, meant):
    assert read(sentence).readings[0].corrections == (("xn", meant),)


@pytest.mark.parametrize("sentence", ["List the boats", 'List the "gaots"', "List the 1O goats", "List Nan"])
def test_real_words_quotations_numbers_and_names_are_left_alone(read, sentence):
    readings = read(sentence, recover=True).readings
    assert readings and not any(reading.corrections for reading in readings)


def test_fewer_edits_rank_first():
    found = FuzzySpeller().corrections("whistel", [("thistle", "whistle")])
    assert [word for word, _ in found][:2] == ["whistle", "thistle"]


def test_a_short_word_may_be_only_one_edit_away():
    assert "goat" not in dict(FuzzySpeller().corrections("gxxt", [("goat",)]))


def test_the_nearest_known_words_are_suggested():
    assert FuzzySpeller().nearest("boats", ["goats", "barn", "whistle"]) == ["goats"]
