import pytest

from rejoinder import RejoinderError, Reply
from rejoinder._exports import pictures
from rejoinder.plots import Plot, plotted
from rejoinder.reply import ColumnKind

LABEL, TIME = ColumnKind(is_group=True), ColumnKind("time", is_group=True)
SUM, MEAN = ColumnKind("measure", "$", True, adds_up=True), ColumnKind("measure")
MONTHS = [[f"2024-0{month}", team, month * 1e5] for month in (1, 2, 3) for team in "ab"]
PAIRS = [[city, team, 3] for city in "vwxyz" for team in "ab"]


def reply(columns, kinds, rows):
    return Reply("answer", "", "", columns.split(), rows, column_kinds=kinds)


def fields(spec):
    return {name: channel["field"] for name, channel in spec["encoding"].items()}


@pytest.mark.parametrize(
    ("given", "plot", "mark", "channels"),
    [
        (reply("month team n", (TIME, LABEL, SUM), MONTHS), Plot(), "line", "x=month y=n color=team"),
        (reply("city team n", (LABEL, LABEL, SUM), PAIRS), Plot(), "bar", "x=city y=n color=team"),
        (
            reply("city team n", (LABEL, LABEL, MEAN), PAIRS),
            Plot(),
            "bar",
            "x=city y=n color=team xOffset=team",
        ),
        (reply("city team n", (LABEL, LABEL, SUM), PAIRS), Plot(panels=1), "bar", "x=city y=n column=team"),
        (
            reply("city team n", (LABEL, LABEL, SUM), PAIRS),
            Plot(panels=0),
            "bar",
            "x=team y=n facet=city color=city",
        ),
        (reply("city n", (LABEL, SUM), [["a" * 40, 1], ["b", 2]]), Plot(), "bar", "y=city x=n"),
        (reply("a b", (MEAN, MEAN), [[1, 2], [3, 5]]), Plot(), "point", "x=a y=b"),
        (reply("age n", (ColumnKind(bin_width=5), SUM), [[0, 2], [5, 1]]), Plot(), "bar", "x=age y=n"),
        (
            reply("town year rain", (), [["Oslo", 2000 + n, n] for n in range(3)]),
            Plot(),
            "line",
            "x=year y=rain",
        ),
    ],
)
def test_the_kind_and_the_channels_follow_from_the_columns(valid, given, plot, mark, channels):
    spec = valid(plotted(given, plot).vega_lite)
    assert spec["mark"]["type"] == mark
    assert fields(spec) == dict(pair.split("=") for pair in channels.split())


def test_measures_in_one_unit_are_layers_and_another_is_named_as_left_out(valid):
    given = reply(
        "city share cost sales",
        (LABEL, ColumnKind("measure", "%"), SUM, SUM),
        [["a", 1, 2, 3], ["b", 4, 5, 6]],
    )
    drawn = plotted(given)
    assert [layer["encoding"]["y"]["field"] for layer in valid(drawn.vega_lite)["layer"]] == ["cost", "sales"]
    assert drawn.notes == ("The chart leaves out share.",)
    assert pictures.svg(drawn).count(">cost<") == 1


def test_each_bin_is_a_bar_of_its_own():
    svg = pictures.svg(plotted(reply("age n", (ColumnKind(bin_width=5), SUM), [[0, 2], [5, 1], [10, 4]])))
    assert svg.count('fill="#4c78a8"') == 3


def test_a_dot_or_a_bracket_in_a_name_is_not_a_path(valid):
    drawn = plotted(reply("a.b n['0']", (LABEL, SUM), [["x", 70], ["y", 20]]))
    assert fields(valid(drawn.vega_lite)) == {"x": r"a\.b", "y": r"n\[\'0\'\]"}
    assert ">$70<" in pictures.svg(drawn)


@pytest.mark.parametrize(
    ("rows", "cause"), [([["a"], [None]], "no numbers"), ([[4]], "against"), ([], "no rows")]
)
def test_what_cannot_be_drawn_is_refused(rows, cause):
    with pytest.raises(RejoinderError, match=cause):
        plotted(reply("name", (), rows))
