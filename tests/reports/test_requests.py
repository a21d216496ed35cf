import csv
from collections import Counter
from pathlib import Path

import pytest

from rejoinder import Conversation
from rejoinder._drawings import drawing_of
from rejoinder._exports import pictures

EXAMPLE = Path(__file__).parents[2] / "examples" / "sales" / "april" / "orders.csv"
with EXAMPLE.open() as file:
    ORDERS = list(csv.DictReader(file))


@pytest.fixture(scope="module")
def opened():
    return Conversation(data=EXAMPLE)


@pytest.fixture
def say(opened):
    opened.say("/reset")
    return lambda lines: [opened.say(line) for line in lines.split(" | ")][-1]


def outline(spec):
    channels = (f"{name}={channel['field']}" for name, channel in sorted(spec["encoding"].items()))
    return f"{spec['mark']['type']}: {', '.join(channels)}"


BY_REGION = "x=region, y=total revenue"


@pytest.mark.parametrize(
    ("lines", "drawn"),
    [
        ("bar chart of revenue by region", f"bar: {BY_REGION}"),
        ("total revenue for each region as a line chart", f"line: {BY_REGION}"),
        ("plot region", "bar: x=region, y=number of orders"),
        ("plot the top 3 products by total revenue", "bar: x=product, y=total revenue"),
        ("plot revenue over time", "line: x=date, y=total revenue"),
        ("plot revenue by week for each region", "line: color=region, x=week of date, y=total revenue"),
        ("revenue by region, stacked by channel", f"bar: color=channel, {BY_REGION}"),
        (
            "grouped bar chart of revenue by region and channel",
            "bar: color=channel, x=region, xOffset=channel, y=total revenue",
        ),
        (
            "for each region, a bar chart of revenue by channel",
            "bar: column=region, x=channel, y=total revenue",
        ),
        ("revenue vs units by channel", "point: color=channel, x=units, y=revenue"),
        ("scatterplot, x axis revenue, y axis units", "point: x=revenue, y=units"),
        ("units on the y axis and revenue on the x axis", "point: x=revenue, y=units"),
        (
            "how does revenue vary with units, small multiples by region",
            "point: column=region, x=units, y=revenue",
        ),
        ("distribution of units", "bar: x=units, y=number of orders"),
        ("draw a histogram | units", "bar: x=units, y=number of orders"),
        ("total revenue by region | plot that | as a line", f"line: {BY_REGION}"),
        ("plot revenue by region | make it horizontal", "bar: x=total revenue, y=region"),
        ("plot revenue by region | colour by channel", f"bar: color=channel, {BY_REGION}"),
        (
            "plot revenue by region | colour by channel | colour by product",
            f"bar: color=product, {BY_REGION}",
        ),
        (
            "plot revenue by region | colour by channel | side by side | stack it",
            f"bar: color=channel, {BY_REGION}",
        ),
        ("plot revenue by channel. Facet by region.", "bar: column=region, x=channel, y=total revenue"),
        ("plot revenue by region | only Online", f"bar: {BY_REGION}"),
        ("I'd like a graph of orders for each region", "bar: x=region, y=number of orders"),
        ("x = region, y = sum of revenue", f"bar: {BY_REGION}"),
        ("revenue of the regions with the channel in colour", f"bar: color=channel, {BY_REGION}"),
        (
            "plot revenue by week with a line for each region",
            "line: color=region, x=week of date, y=total revenue",
        ),
        ("line chart of revenue", "line: x=date, y=total revenue"),
        ("show me bars | region", "bar: x=region, y=number of orders"),
        ("total revenue by region | Show a line.", f"line: {BY_REGION}"),
        ("plot revenue by region and channel | remove the colour", f"bar: {BY_REGION}"),
        ("revenue vs units, facet by region | drop the facets", "point: x=units, y=revenue"),
        ("plot revenue by channel and region | swap region and channel", f"bar: color=channel, {BY_REGION}"),
        ("revenue vs units | use delivery days instead of units", "point: x=delivery days, y=revenue"),
        ("histogram of revenue | what about units?", "bar: x=units in bins of 2, y=number of orders"),
        ("do higher units mean higher revenue", "point: x=units, y=revenue"),
        ("correlation between revenue and units | plot that", "point: x=units, y=revenue"),
        (
            "small multiples of revenue vs units split by region",
            "point: column=region, x=units, y=revenue",
        ),
        ("plot region wise total revenue", f"bar: {BY_REGION}"),
        ("chart mean units over channel", "bar: x=channel, y=average units"),
        ("time series plot of revenue", "line: x=date, y=total revenue"),
        ("plot revenue by region | stack the channels", f"bar: color=channel, {BY_REGION}"),
        ("plot revenue by region | put average units on the y axis", "bar: x=region, y=average units"),
        ("Bar chart. X axis: region. Y axis: sum of revenue", f"bar: {BY_REGION}"),
        ("which region has the highest total revenue | plot that", f"bar: {BY_REGION}"),
        ("revenue vs units | swap the axes", "point: x=revenue, y=units"),
        ("revenue vs units | color the points by region", "point: color=region, x=units, y=revenue"),
    ],
)
def test_a_request_gives_its_chart(say, valid, lines, drawn):
    reply = say(lines)
    assert reply.vega_lite, reply.text
    assert outline(valid(reply.vega_lite)) == drawn
    assert drawing_of(reply).left_out == 0


@pytest.fixture(scope="module")
def ledger(tmp_path_factory):
    """An order has two rows."""
    path = tmp_path_factory.mktemp("data") / "ledger.csv"
    rows = [
        f"O{n // 2},2024-{n // 10 + 1:02}-01,Buyer {n // 4},{'Home' if n < 40 else 'Trade'},Item {n % 30},"
        f"{('Tools', 'Seeds', 'Pots')[n % 3]},{n % 4 + 1},"
        f"{n * 7 % 90 + 0.5},{n * 5 % 80 + 0.25},{n % 11 + 0.5}"
        for n in range(120)
    ]
    header = "order id,order date,customer name,segment,product name,category,grade,sales,sales target,profit"
    path.write_text("\n".join([header, *rows]))
    return Conversation(data=path)


@pytest.mark.parametrize(
    ("line", "columns"),
    [
        ("total sales by product category", ["category", "total sales"]),
        ("average profit by customer segment", ["segment", "average profit"]),
        ("order count by segment", ["segment", "number of different order ids"]),
        ("average sales per grade", ["grade", "average sales"]),
        ("grade average sales", ["grade", "average sales"]),
        ("profit over months", ["month of order date", "total profit"]),
        ("total sales of the categories across the two segments", ["category", "segment", "total sales"]),
        ("count of segment", ["segment", "number of ledgers"]),
        ("sales vs profit by customer", ["customer name", "total profit", "total sales"]),
        ("sales vs target by segment", ["segment", "total sales", "total sales target"]),
    ],
)
def test_a_loose_request_for_figures(ledger, line, columns):
    ledger.say("/reset")
    assert ledger.say(line).columns == columns


@pytest.mark.parametrize("line", ["bins of 5", "5 units per bin", "to the nearest 5", "in 5-unit increments"])
def test_a_width_can_be_worded_in_many_ways(say, line):
    assert say(f"histogram of units, {line}").vega_lite["encoding"]["x"]["bin"]["step"] == 5


def test_a_histogram_counts_each_row_once(say, valid):
    reply = say("histogram of units in bins of 2 | bins of 5")
    assert valid(reply.vega_lite)["encoding"]["x"]["bin"]["step"] == 5
    assert dict(reply.rows) == Counter(int(order["units"]) // 5 * 5 for order in ORDERS)


def test_a_chart_gathers_single_values_as_its_picture_does(say):
    reply = say("distribution of units")
    bins = Counter(int(order["units"]) // 2 * 2 for order in ORDERS)
    assert dict(drawing_of(reply).panels[""][""]) == bins
    assert pictures.svg(reply).count('fill="#4c78a8"') == len(bins)


@pytest.mark.parametrize(
    ("line", "is_kept"),
    [
        ("revenue vs units for Online orders", lambda order: order["channel"] == "Online"),
        ("revenue vs units in 2023 coloured by channel", lambda order: order["date"] < "2024"),
        (
            "scatter plot of revenue and units where delivery days is over 4",
            lambda order: int(order["delivery days"]) > 4,
        ),
        (
            "revenue vs units excluding the North, coloured by channel",
            lambda order: order["region"] != "North",
        ),
    ],
)
def test_a_filter_is_kept(say, line, is_kept):
    assert len(say(line).rows) == sum(map(is_kept, ORDERS))


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("plot revenue by region, coloured by zorble", "zorble"),
        ("logarithmic scatter plot of revenue vs units", "logarithmic"),
        ("box plot of revenue by region", "box plot"),
        ("scatter plot of region", "two columns of numbers"),
        ("histogram of revenue in bins of 0", "wider"),
        ("stacked bar chart of the top 3 products by total revenue", "stacked"),
        ("histogram of the 3 orders with the highest revenue", "histogram"),
        ("plot that", "no answer to draw"),
        ("points by region", "points"),
        ("how many lines are there on the chart for each colour", "colour"),
    ],
)
def test_no_word_is_dropped(say, line, cause):
    reply = say(line)
    assert reply.kind in ("clarify", "unknown") and cause in reply.text


@pytest.mark.parametrize(
    ("line", "figure"),
    [
        ("plot the share of revenue by region", "share of"),
        ("plot cumulative revenue by week", "running total"),
    ],
)
def test_an_analysis_is_not_drawn_as_a_plain_total(say, line, figure):
    reply = say(line)
    assert figure in reply.reading and figure in reply.vega_lite["title"].lower()


def test_the_bins_fit_the_rows_that_are_kept(say):
    assert say("histogram of revenue under 100").vega_lite["encoding"]["x"]["bin"]["step"] <= 10


def test_a_histogram_is_kept_when_it_gains_a_group(say):
    assert outline(say("distribution of units | by channel").vega_lite).startswith(
        "bar: color=channel, x=units"
    )


def test_a_pie_is_said_to_be_bars(say):
    assert "these are bars" in say("pie chart of revenue by region").text


def test_a_new_question_is_not_drawn(say):
    assert say("plot revenue by region | average units by channel").vega_lite is None


def test_a_column_keeps_a_name_that_is_also_a_chart_word():
    Path("gems.csv").write_text("color,line,points\nred,A,1\nred,B,2\nblue,A,4\n")
    conversation = Conversation(data="gems.csv")
    assert conversation.say("total points by line").vega_lite is None
    reply = conversation.say("plot total points by color")
    assert (outline(reply.vega_lite), reply.rows) == (
        "bar: x=color, y=total points",
        [["blue", 4], ["red", 3]],
    )


def test_a_resumed_conversation_can_change_its_chart():
    with Conversation(data=EXAMPLE, session="work") as conversation:
        conversation.say("revenue vs units")
    with Conversation(session="work") as resumed:
        assert outline(resumed.say("colour by region").vega_lite) == "point: color=region, x=units, y=revenue"


def test_a_chart_turns_back_into_its_rows(say):
    reply = say("plot revenue by region | make it a table")
    assert reply.vega_lite is None
    assert reply.rows == say("total revenue for each region").rows


def test_a_colour_that_the_figures_depend_on_is_not_removed(say):
    reply = say("plot the top 5 regions and channels by total revenue | remove the colour")
    assert (reply.kind, reply.text[:34]) == ("unknown", "Those figures depend on that group")


def test_a_trend_line_does_not_join_up_the_points(say):
    reply = say("revenue vs units | add a trend line")
    assert outline(reply.vega_lite) == "point: x=units, y=revenue"
    assert "fitted lines" in reply.notes[0]


def test_a_number_of_bins_is_not_their_width(say):
    assert len(say("histogram of units with 4 bins").rows) == 4
    assert "in bins of 50" in say("histogram of revenue in $50 bins").reading


def test_on_average_says_how_much(say):
    reply = say("On average, how much revenue was made by orders of each region?")
    assert reply.rows == say("average revenue for each region").rows


@pytest.mark.parametrize("since", ["from 2022 to present", "2022 to now"])
def test_a_span_may_run_to_the_present_and_a_segment_is_a_column(since):
    rows = (f"{2020 + n % 4}-03-0{1 + n % 9},{'AB'[n % 3 > 0]},{n}.5" for n in range(48))
    Path("deals.csv").write_text("\n".join(["closed,segment,amount", *rows]))
    reply = Conversation(data="deals.csv").say(f"average amount per year per segment {since}")
    assert [(str(year), segment) for year, segment, _ in reply.rows] == [
        (year, segment) for year in ("2022", "2023") for segment in "AB"
    ]


def test_a_few_years_are_each_labelled_once():
    Path("years.csv").write_text("year,amount\n2021,5\n2022,7\n2023,6\n")
    drawn = pictures.svg(Conversation(data="years.csv").say("line chart of total amount by year"))
    assert [drawn.count(f">{year}<") for year in (2021, 2022, 2023)] == [1, 1, 1]
