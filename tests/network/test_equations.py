import random

import pytest

from rejoinder_plugins.network.frames import matching_score
from rejoinder_plugins.network.things.model.equations import Equation, Variable, evaluate, isolated, spelled
from rejoinder_plugins.network.things.model.units import shortest, significant_figures, written

FORMS = [
    "a = b + c - d", "a = b * c / d", "a * b = c * d", "a = (b - c) / (d + 2)", "a = b ** 3 / c + d",
    "a = -log10(b * c) + d", "a = sqrt(b + c) * exp(d)", "a = b ** c - ln(d)",
]  # fmt: skip


def bound(text):
    return Equation(text, {}).bound(lambda path: [0])


@pytest.mark.parametrize("text", FORMS)
def test_rearranging_for_any_term_gives_back_its_value(text):
    chance, sides = random.Random(text), bound(text)
    for _ in range(20):
        values = {Variable(0, name): chance.uniform(1.5, 4) for name in "bcd"}
        values[Variable(0, "a")] = evaluate(isolated(sides, Variable(0, "a")), values.get)
        for variable, value in values.items():
            assert evaluate(isolated(sides, variable), values.get) == pytest.approx(value)


def test_a_sum_covers_every_item_on_its_path_and_a_path_to_nothing_binds_nothing():
    equation = Equation("mass = sum(parts.mass)", {})
    _, total = equation.bound(lambda path: [1, 2, 3] if path else [0])
    assert evaluate(total, lambda variable: variable.item * 10) == 60
    assert equation.bound(lambda path: [] if path else [0]) is None


def test_an_expression_has_only_the_brackets_that_it_needs():
    _, right = bound("a = (b - c) / (d * b) + c * d")
    assert spelled(right, lambda node: node.path[0]) == "(b - c) / (d × b) + c × d"


def test_an_equation_cannot_call_arbitrary_code():
    with pytest.raises(ValueError):
        Equation("a = open(b)", {})


@pytest.mark.parametrize(
    ("number", "figures", "text"),
    [(2.5, 3, "2.50"), (11208.3, 3, "11200"), (0.99996, 3, "1.00"), (4.5861e22, 4, "4.586 × 10^22")],
)
def test_numbers_are_written_to_their_figures(number, figures, text):
    assert written(number, figures) == text


def test_figures_are_counted_as_typed():
    assert [significant_figures(text) for text in ("0.0250 M", "1,000 g", "five g")] == [3, 4, 0]
    assert [shortest(number) for number in (100.0, 0.5, 2e23)] == ["100", "0.5", "2 × 10^23"]


def test_a_stated_case_outscores_one_from_context():
    assert matching_score(2, 2, 0, 0) == 6
    assert matching_score(2, 1, 1, 1) == 4.5
