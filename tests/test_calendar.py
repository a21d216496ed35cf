"""Periods of the calendar, and the day that they count from."""

from datetime import date

import pytest

from rejoinder import Conversation, RejoinderError
from rejoinder._cli import main
from rejoinder_plugins.calendar.periods import resolve
from rejoinder_plugins.english.periods import periods

DAY = date(2024, 3, 31)
SALES = "date,amount\n2024-02-29T23:30:00,5\n2024-03-01T00:10:00,7\n2024-04-02T09:00:00,9\n"


@pytest.mark.parametrize(
    ("said", "first", "last"),
    [
        ("yesterday", "2024-03-30", "2024-03-30"),
        ("last month", "2024-02-01", "2024-02-29"),
        ("last week", "2024-03-18", "2024-03-24"),
        ("last quarter", "2023-10-01", "2023-12-31"),
        ("the past 30 days", "2024-03-02", "2024-03-31"),
        ("the past month", "2024-03-01", "2024-03-31"),
        ("year to date", "2024-01-01", "2024-03-31"),
        ("two years ago", "2022-01-01", "2022-12-31"),
        ("the third quarter of 2023", "2023-07-01", "2023-09-30"),
        ("H2 2023", "2023-07-01", "2023-12-31"),
        ("week 53 of 2020", "2020-12-28", "2021-01-03"),
        ("week 1 of 2025", "2024-12-30", "2025-01-05"),
        ("last March", "2023-03-01", "2023-03-31"),
        ("the 80s", "1980-01-01", "1989-12-31"),
    ],
)
def test_a_period_has_its_first_and_last_day(said, first, last):
    period = next(period for start, end, period in periods(said) if (start, end) == (0, len(said)))
    assert [day.isoformat() for day in resolve(period, DAY)] == [first, last]


def test_a_week_that_the_year_lacks_is_refused():
    (*_, period), *_ = periods("week 53 of 2023")
    with pytest.raises(RejoinderError, match="not in the calendar"):
        resolve(period, DAY)


@pytest.fixture
def sales(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("REJOINDER_TODAY", raising=False)
    (tmp_path / "sales.csv").write_text(SALES)
    return "sales.csv"


def test_an_argument_outranks_the_environment(sales, monkeypatch):
    monkeypatch.setenv("REJOINDER_TODAY", "2024-04-10")
    assert Conversation(data=sales).say("total amount last month").rows == [[7]]
    assert Conversation(data=sales, today=DAY).say("total amount last month").rows == [[5]]


def test_a_day_that_is_no_date_is_named(sales, monkeypatch):
    monkeypatch.setenv("REJOINDER_TODAY", "soon")
    with pytest.raises(RejoinderError, match="REJOINDER_TODAY"):
        Conversation(data=sales)


def test_a_saved_script_replays_on_its_own_day(sales, tmp_path, monkeypatch):
    conversation = Conversation(data=sales, today=DAY)
    conversation.say("total amount last month")
    conversation.say("/save month.dialogue")
    assert "today: 2024-03-31" in (tmp_path / "month.dialogue").read_text()
    monkeypatch.setenv("REJOINDER_TODAY", "2024-04-10")
    assert main(["replay", "month.dialogue"]) == 0


def test_a_range_includes_its_last_day(sales):
    assert Conversation(data=sales).say("total amount from 1 to 29 February 2024").rows == [[5]]


def test_times_with_offsets_compare_as_instants(tmp_path):
    path = tmp_path / "calls.csv"
    path.write_text("caller,time\nAsh,2024-03-01T10:00:00+05:00\nBay,2024-03-01T07:00:00+00:00\n")
    assert Conversation(data=path).say("which caller has the latest time").rows[0][0] == "Bay"
