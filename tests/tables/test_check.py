"""The check, given a sentence and a selection that no reader made."""

import pytest

from rejoinder.selections import Bucket, Field, Rank, Selection, Summary, Window
from rejoinder.selections import Test as Is
from rejoinder_plugins.english.parser import EnglishParser
from rejoinder_plugins.tables.check.leftovers import check
from rejoinder_plugins.tables.words.senses import Senses
from rejoinder_plugins.tables.words.vocabulary import TableVocabulary
from rejoinder_plugins.tables.words.worded import WordedCatalog

ROWS = Field("deliveries")
DATE, REGION, CARRIER, REVENUE, WEIGHT = (
    Field("deliveries", name) for name in ("date", "region", "carrier", "revenue", "weight")
)
TOTAL, MONTH, NORTH = Summary("sum", REVENUE), Bucket(DATE, "month"), Is(REGION, "=", "North")


def asks(*outputs, where=(), by=(), **parts):
    return Selection(ROWS, (*by, *outputs), tuple(where), groups=tuple(by), **parts)


@pytest.fixture(scope="module")
def leftovers(log_file):
    catalog = WordedCatalog([log_file], None)
    vocabulary = TableVocabulary(catalog)

    def of(said, selection, carried=()):
        readings = EnglishParser().read(said, vocabulary, None, False).readings
        return check(next(r.phrases for r in readings if r.phrases), selection, Senses(catalog), carried)

    return of


CASES = [
    # What is said, a selection that says it all, one that does not, and the words that this one leaves over.
    ("total revenue by carrier", asks(TOTAL, by=[CARRIER]), asks(TOTAL), "carrier"),
    ("total revenue in North", asks(TOTAL, where=[NORTH]), asks(TOTAL), "North"),
    ("total revenue in 2022", asks(TOTAL, where=[Is(DATE, "=", "2022")]), asks(TOTAL), "2022"),
    ("median revenue", asks(Summary("median", REVENUE)), asks(TOTAL), "median"),
    ("total weight", asks(Summary("sum", WEIGHT)), asks(TOTAL), "weight"),
    (
        "total revenue not in North",
        asks(TOTAL, where=[Is(REGION, "=", "North", negated=True)]),
        asks(TOTAL, where=[NORTH]),
        "not",
    ),
    (
        "cumulative revenue by month",
        asks(TOTAL, Window("running", TOTAL, along=(MONTH,)), by=[MONTH]),
        asks(TOTAL, by=[MONTH]),
        "cumulative",
    ),
    (
        "the carrier with the highest total revenue",
        asks(TOTAL, by=[CARRIER], best=Rank(TOTAL, True)),
        asks(TOTAL, by=[CARRIER]),
        "highest",
    ),
]


@pytest.mark.parametrize(("said", "whole", "lacking", "word"), CASES)
def test_each_word_needs_a_part(leftovers, said, whole, lacking, word):
    assert not leftovers(said, whole)
    assert word in " ".join(leftovers(said, lacking).words)


def test_a_column_that_is_shown_is_not_yet_grouped_by(leftovers):
    found = leftovers("total revenue for each carrier", asks(CARRIER, TOTAL))
    assert found.words == ("each carrier",)


def test_an_unknown_word_is_always_left_over(leftovers):
    assert leftovers("total revenue of refurbished deliveries", asks(TOTAL)).words == ("refurbished",)


def test_each_condition_and_limit_needs_a_word(leftovers):
    assert leftovers("total revenue", asks(TOTAL, where=[NORTH])).parts == (NORTH,)
    assert leftovers("revenue", asks(REVENUE, limit=5)).parts == (5,)


def test_a_follow_up_may_carry_a_condition_over(leftovers):
    before = asks(TOTAL, where=[NORTH])
    assert not leftovers("by carrier", asks(TOTAL, where=[NORTH], by=[CARRIER]), [before])
