"""A value that the sample lacks is searched for in its engine, and the words of the grammar are not."""

import pytest

from rejoinder_plugins.tables.catalog import looked_up_values
from rejoinder_plugins.tables.engines.searching import texts_matching

SPELLINGS = ["Ada Lind", "ADA - LIND.", "(ada)  lind", "Àda Lind", "Ada Lindqvist", "Dr Ada Lind", "Ada"]


@pytest.fixture(scope="session")
def typed_engine(engine):
    if engine == "sqlite":
        pytest.skip("SQLite's values are indexed")
    return engine


@pytest.fixture(scope="session")
def search(typed_engine, opened):
    rows = ", ".join(f"('{name}')" for name in SPELLINGS)
    script = f"create table guests (name varchar(30));\ninsert into guests values {rows};\n"
    catalog = opened(typed_engine, script)._domains.reasoner("data").catalog
    columns = catalog.source.tables["guests"].columns
    return lambda pattern: texts_matching(catalog.engine, "guests", columns, pattern, ["lin", "zz"], 100)


@pytest.mark.parametrize(
    ("pattern", "wanted"),
    [
        ("^(ada lind|bo)$", SPELLINGS[:4]),
        ("(^| )(ada lind)( |$)", [*SPELLINGS[:4], "Dr Ada Lind"]),
        ("(^| )(lindq[^ ]?ist)( |$)", ["Ada Lindqvist"]),
    ],
)
def test_case_accents_and_punctuation_hide_no_value(search, pattern, wanted):
    assert sorted(name for (name,) in search(pattern)) == sorted(wanted)


def test_a_question_with_no_value_searches_nothing(typed_engine, opened, monkeypatch):
    rows = ", ".join(f"({n % 9}, 'p{n}')" for n in range(60))
    script = f"create table parcels (weight integer, label varchar(9));\ninsert into parcels values {rows};\n"
    conversation, searched = opened(typed_engine, script), []
    monkeypatch.setattr(looked_up_values.LookedUpValues, "open_tables", ["parcels"])
    monkeypatch.setattr(
        looked_up_values.LookedUpValues, "look_up", lambda _, names, tables: searched.extend(names)
    )
    assert conversation.say("how many parcels have a weight of more than 7").rows == [[6]]
    assert conversation.say("the number of parcels whose weight is 1").rows == [[7]]
    assert searched == []
    conversation.say("parcels with a weight greater than Dev Rao")
    assert [name.words for name in searched] == [("dev", "rao")]
