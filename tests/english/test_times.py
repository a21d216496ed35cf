from datetime import date, time, timedelta

import pytest

from rejoinder import RejoinderError
from rejoinder._store.codec import Encoder, decode
from rejoinder_plugins.calendar import clocks, days
from rejoinder_plugins.english.times import times
from rejoinder_plugins.english.tokens import tokenize

FRIDAY = date(2019, 3, 1)


def read(text):
    keys = [token.key for token in tokenize(text)]
    return next((found for start, end, found in times(keys) if (start, end) == (0, len(keys))), None)


@pytest.mark.parametrize(
    ("text", "day"),
    [
        ("today", "2019-03-01"),
        ("the day after tomorrow", "2019-03-03"),
        ("Tuesday", "2019-03-05"),
        ("Friday", "2019-03-08"),
        ("this Friday", "2019-03-01"),
        ("next Monday", "2019-03-04"),
        ("Thursday next week", "2019-03-07"),
        ("last Tuesday", "2019-02-26"),
        ("a week on Monday", "2019-03-11"),
        ("the 7th", "2019-03-07"),
        ("the twenty-first of next month", "2019-04-21"),
        ("Feb 2", "2020-02-02"),
        ("29 February", "2020-02-29"),
        ("Tue, March 5th, 2019", "2019-03-05"),
        ("2019-12-31", "2019-12-31"),
        ("25/3", "2019-03-25"),
        ("in two weeks", "2019-03-15"),
        ("3 days ago", "2019-02-26"),
        ("the end of the month", "2019-03-31"),
    ],
)
def test_days(text, day):
    assert days.resolve(read(text), FRIDAY).isoformat() == day


@pytest.mark.parametrize(("text", "day"), [("Tuesday", "2019-02-26"), ("the 7th", "2019-02-07")])
def test_a_day_may_look_back(text, day):
    assert days.resolve(read(text), FRIDAY, backwards=True).isoformat() == day


@pytest.mark.parametrize(
    ("text", "cause"), [("30 February", "not in the"), ("Monday 5 March", "is a Tuesday")]
)
def test_a_day_that_cannot_be_is_refused(text, cause):
    with pytest.raises(RejoinderError, match=cause):
        days.resolve(read(text), FRIDAY)


@pytest.mark.parametrize(
    ("text", "clock"),
    [
        ("noon", "12:00"),
        ("12am", "00:00"),
        ("3 p.m.", "15:00"),
        ("10.30am", "10:30"),
        ("09:45", "09:45"),
        ("4:30", "16:30"),
        ("half past 3 in the afternoon", "15:30"),
        ("a quarter to 1 in the afternoon", "12:45"),
        ("evening 7:15", "19:15"),
        ("9 o'clock at night", "21:00"),
    ],
)
def test_times_of_day(text, clock):
    assert f"{clocks.resolve(read(text)):%H:%M}" == clock


def test_an_open_time_follows_its_neighbour():
    nine = read("9:00")
    assert [clocks.resolve(nine), clocks.resolve(nine, after=time(19))] == [time(9), time(21)]


@pytest.mark.parametrize(
    ("text", "minutes"),
    [("an hour and 20 minutes", 80), ("half an hour", 30), ("1.5 hrs", 90), ("two and a half days", 3600)],
)
def test_lengths(text, minutes):
    assert read(text) == timedelta(minutes=minutes)


@pytest.mark.parametrize("text", ["25:00", "13 am", "32 March", "may", "a"])
def test_what_is_no_time(text):
    assert read(text) is None


def test_times_can_be_saved():
    values = (time(15, 30), timedelta(days=-2, microseconds=5), read("Tuesday"), read("3:00"))
    assert decode(Encoder().text(values)) == values
