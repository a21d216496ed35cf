import pytest

from rejoinder._ui.cells import one_line
from rejoinder._ui.plots import bar_chart, line_chart, series_of


def drawn(chart, columns, rows, width=30):
    return [line.plain for line in chart(series_of(columns, rows, len(rows)), width)]


def test_bars_share_a_zero_and_line_up_after_wide_characters():
    assert drawn(bar_chart, ["town", "change"], [["東京", 20], ["Oslo", -10], ["Rome", None]], 26) == [
        "東京      │██████████ 20",
        "Oslo █████│ -10",
        "1 more row not drawn",
    ]


def test_a_line_is_spaced_by_its_numbers_whatever_their_order():
    lines = drawn(line_chart, ["year", "sales"], [[2010, 9], [2000, 0], [2001, 9]])
    assert lines[0].startswith("9 ┤  ")
    assert lines[0].endswith("⠉" * 22)
    assert lines[-1].split() == ["2000", "2010"]


@pytest.mark.parametrize("chart", [bar_chart, line_chart])
@pytest.mark.parametrize(
    "values",
    [[0, 0], [5, 5], [-1, -2], [1e-300, 1e300], [float("nan"), 1, 2], [1.7e308, -1.7e308, 1], range(500)],
)
def test_any_numbers_fit_the_width(chart, values):
    lines = chart(series_of(["name", "n"], [["長い名前" * 9, value] for value in values], len(values)), 40)
    assert 0 < max(line.cell_length for line in lines) <= 40


def test_a_year_labels_the_rows_wherever_it_stands():
    columns, rows = ["town", "rain", "year"], [["Oslo", 7, 2000], ["Oslo", 9, 2001]]
    assert series_of(columns, rows, 2) == ("rain by year", [2000, 2001], [7, 9], 0, True)
    assert not series_of(columns, [*rows, ["Rome", 3, 2000]], 3).is_sequence


def test_text_alone_cannot_be_plotted():
    assert series_of(["name"], [["a"], [None]], 2) is None


@pytest.mark.parametrize(
    ("value", "shown"),
    [(0.004, "0.004"), (41.878113, "41.878113"), (2 / 3, "0.666667"), (1e12, "1000000000000")],
)
def test_only_endless_digits_are_rounded(value, shown):
    assert one_line(value) == shown
