import pytest

from rejoinder import Reply
from rejoinder._drawings import drawing_of
from rejoinder._ui.plots import drawn
from rejoinder._ui.plots.inks import Inks
from rejoinder.plots import Plot, plotted
from rejoinder.reply import ColumnKind

SALES = [["North", "web", 30], ["North", "shop", 10], ["South", "web", 20]]


def lines(columns, rows, plot, width=30, colour=False, kinds=()):
    drawing = drawing_of(plotted(Reply("answer", "", "", columns, rows, column_kinds=kinds), plot))
    return [line.plain.rstrip() for line in drawn(drawing, width, Inks(drawing, colour=colour))]


def test_bars_share_a_zero_and_line_up_after_wide_characters():
    shown = lines(["town", "change"], [["東京", 20], ["Oslo", -10], ["Rome", None]], Plot("bar"), 26)
    assert shown[:3] == ["Change by town", "東京      │▇▇▇▇▇▇▇▇▇▇ 20", "Oslo ▇▇▇▇▇│ -10"]
    assert shown[-1] == "1 more row not drawn"


def test_stacked_bars_have_a_legend_an_axis_and_their_totals():
    assert lines(["region", "channel", "n"], SALES, Plot(stacked=True), 31) == [
        "N by region and channel",
        "▇ shop  ░ web",
        "North │▇▇▇▇▇░░░░░░░░░░░░░░░ 40",
        "South │░░░░░░░░░░ 20",
        "      └─────────┬─────────┬",
        "      0        20        40",
    ]


def test_grouped_bars_stand_apart():
    assert lines(["region", "channel", "n"], SALES, Plot(stacked=False), 26)[2:6] == [
        "North │▇▇▇▇▇ 10",
        "      │░░░░░░░░░░░░░░░ 30",
        "      │",
        "South │░░░░░░░░░░ 20",
    ]


def test_a_line_is_spaced_by_its_numbers_whatever_their_order():
    shown = lines(["year", "sales"], [[2010, 10], [2000, 0], [2001, 10]], Plot())
    assert shown[2].startswith("10 ┤") and shown[2].endswith("⠒" * 22)
    assert shown[-2].split() == ["2000", "2005", "2010"]


def test_a_histogram_leaves_a_gap_for_an_empty_bin():
    kinds = (ColumnKind(bin_width=10), ColumnKind("measure"))
    shown = lines(["age", "n"], [[0, 4], [20, 2]], Plot(), 18, kinds=kinds)
    assert shown[-4] == "0 ┤████      ████"
    assert shown[4].split("│")[-1] == "████"


def test_small_multiples_share_their_scales():
    rows = [[1, 1, "a"], [2, 2, "a"], [9, 100, "b"]]
    shown = lines(["x", "y", "team"], rows, Plot("point", 0, 1, panels=2), 70)
    assert shown[1].split() == ["a", "b"]
    assert shown[3].count("100 ┤") == 2
    assert "".join(shown).count("•") == 3


@pytest.mark.parametrize("plot", [Plot("bar"), Plot("line"), Plot("point")])
@pytest.mark.parametrize(
    "values",
    [
        [0, 0],
        [5, 5],
        [-1, -2],
        [1e-300, 1e300],
        [float("nan"), 1, 2],
        [1.7e308, -1.7e308, 1],
        range(500),
        [1e-320, 0],
    ],
)
def test_any_numbers_fit_the_width(plot, values):
    rows = [[f"{place}{'長い名前' * 9}", value] for place, value in enumerate(values)]
    drawing = drawing_of(plotted(Reply("answer", "", "", ["name", "n"], rows), plot))
    assert 0 < max(line.cell_length for line in drawn(drawing, 40, Inks(drawing))) <= 40
