import pytest

from rejoinder_plugins.tables.catalog.identifiers import Splitter, unit_in
from rejoinder_plugins.tables.cells import as_date, as_number


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("unit_price", "unit price"),
        ("UnitPrice", "unit price"),
        ("OrderID", "order id"),
        ("LName", "last name"),
        ("cust_dob", "customer birth date"),
        ("shoesize", "shoe size"),
        ("# of Wins", "number of win"),
    ],
)
def test_names_are_read_as_words(name, words):
    assert " ".join(Splitter(()).words(name)) == words


def test_units_in_headers():
    assert [unit_in(name) for name in ("Mass [kg]", "depth_mm", "year", "name")] == [
        "kilogram",
        "millimeter",
        "",
        "",
    ]


@pytest.mark.parametrize(
    ("cell", "number"),
    [
        ("1,200 kg", 1200),
        ("$5.50", 5.5),
        ("3rd", 3),
        ("1:02.5", 62.5),
        ("-7", -7),
        ("2 million", 2e6),
        ("DNF", None),
    ],
)
def test_numbers_in_text(cell, number):
    assert as_number(cell) == number


@pytest.mark.parametrize(
    ("cell", "date"),
    [
        ("2 March 2021", "2021-03-02"),
        ("Mar. 2, 2021", "2021-03-02"),
        ("July 1984", "1984-07-00"),
        ("14-Feb-97", "1997-02-14"),
        ("12/31/2020", "2020-12-31"),
        ("Marching band", None),
    ],
)
def test_dates_in_text(cell, date):
    assert as_date(cell) == date
