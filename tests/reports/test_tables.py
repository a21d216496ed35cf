from pathlib import Path

import pytest

from rejoinder import Conversation, Reply
from rejoinder._results.styles import style_of
from rejoinder._results.tables import table_of, words_of
from rejoinder.reply import ColumnKind

MEASURE, GROUP = ColumnKind("measure"), ColumnKind(is_group=True)


def texts(reply, row_count=0):
    table = table_of(reply, row_count)
    return [table.headings, *map(table.texts, [*table.rows, *filter(None, [table.totals])])]


@pytest.mark.parametrize(
    ("kind", "cells", "shown"),
    [
        (MEASURE, [1234567, -5], ["1,234,567", "-5"]),
        (MEASURE, [0.004, 1.5], ["0.004", "1.500"]),
        (MEASURE, [41.878113], ["41.878113"]),
        (MEASURE, [2 / 3, 1 / 30], ["0.667", "0.033"]),
        (MEASURE, [5000.123456789, 0.0004], ["5,000.12", "0.0004"]),
        (MEASURE, [2**63 - 1, 1e300, float("inf")], ["9,223,372,036,854,775,807", "1e+300", "inf"]),
        (ColumnKind("measure", "€", True), [1200.5, -3, None], ["€1,200.50", "-€3.00", ""]),
        (ColumnKind("measure", "%"), [100 / 3, 50], ["33.3%", "50.0%"]),
        (ColumnKind("time"), [2024], ["2024"]),
        (ColumnKind(), [10248], ["10248"]),
        (ColumnKind(bin_width=500), [1500.0], ["1,500 to 2,000"]),
    ],
)
def test_a_column_is_written_in_one_way(kind, cells, shown):
    assert list(map(style_of(kind, cells).text, cells)) == shown


def test_two_groups_make_a_grid_with_totals():
    rows = [["North", 2024, 5], ["North", 2023, 1000], ["South", 2023, 2], [None, 2024, 7]]
    kinds = (GROUP, ColumnKind("time", is_group=True), ColumnKind("measure", adds_up=True))
    reply = Reply("answer", "", "", ["region", "year", "n"], rows, column_kinds=kinds)
    assert texts(reply) == [
        ["region", "2023", "2024", "Total"],
        ["North", "1,000", "5", "1,005"],
        ["South", "2", "", "2"],
        ["", "", "7", "7"],
        ["Total", "1,002", "12", "1,014"],
    ]
    assert len(texts(reply, row_count=9)) == 1 + len(rows), "part of a result is neither a grid nor totalled"


@pytest.mark.parametrize(
    ("question", "total"),
    [
        ("total revenue for each region", "$43,648.53"),
        ("how many orders are there for each channel", "120"),
        ("average revenue for each region", None),
        ("how many different products are there for each region", None),
        ("the 2 regions with the highest total revenue, and their total revenue", None),
    ],
)
def test_only_what_adds_up_has_a_total(question, total):
    reply = Conversation(data="april/orders.csv").say(question)
    assert reply.kind == "answer"
    assert (texts(reply)[-1][-1] if table_of(reply).totals else None) == total


def test_populations_of_several_years_have_no_total():
    Path("towns.csv").write_text("town,year,population\nAsk,2000,5\nAsk,2001,6\nElm,2000,7\n")
    assert table_of(Conversation(data="towns.csv").say("total population for each year")).totals is None


def test_one_figure_is_formatted_and_its_plain_text_is_not():
    reply = Conversation(data="april/orders.csv").say("What is the total revenue?")
    assert (words_of(reply), reply.text.splitlines()[0]) == ("$43,648.53", "43648.53 $")


def test_a_pivot_that_was_asked_for_keeps_its_signs_and_totals():
    conversation = Conversation(data="april/orders.csv")
    lines = texts(conversation.say("total revenue by region with channel as columns"))
    grid = texts(conversation.say("total revenue for each region and channel"))
    assert lines == [line[:-1] for line in grid]


def test_shares_add_up_to_the_whole():
    assert texts(Conversation(data="april/orders.csv").say("share of revenue by region"))[-1][-1] == "100.0%"
