import pytest

from rejoinder import Conversation
from rejoinder.selections import Field
from rejoinder_plugins.tables.catalog import stored_values, value_index
from rejoinder_plugins.tables.catalog.schema import Schema
from rejoinder_plugins.tables.catalog.value_index import Cells, ValueIndex

TEXT = (
    "name,town,age\nZoë O'Hara,Port Louis,31\nZOE OHARA,Port Said,32\nInes Valdivieso,C++ Town,33\n"
    + "".join(f"Port {number},Lima,40\n" for number in range(70))
)
NAME, TOWN = Field("stock", "name"), Field("stock", "town")


@pytest.fixture(autouse=True, params=["in memory", "in the cache"])
def place(request, monkeypatch):
    if request.param == "in the cache":
        monkeypatch.setattr(value_index, "STORED_FROM_BYTES", 0)
        monkeypatch.setattr(stored_values, "ALPHABETICAL_NEIGHBOURS", 1)


@pytest.fixture
def index(opened):
    return ValueIndex(Schema(opened(TEXT), ()))


def test_a_phrase_finds_every_spelling(index):
    assert index.exact("zoe ohara") == [Cells(NAME, ("Zoë O'Hara", "ZOE OHARA"))]
    assert index.exact("zoe") == []


def test_part_of_a_cell_is_whole_words_in_order(index):
    assert index.partial("c++") == [Cells(TOWN, ("C++ Town",))]
    assert index.partial("ohara zoe") == index.partial("valdiv") == index.partial("lima") == []
    assert index.partial('" OR *') == []


def test_many_matches_in_one_column_do_not_hide_those_in_another(index):
    found = dict(index.partial("port"))
    assert len(found[NAME]) == value_index.MOST_PARTIAL_MATCHES
    assert found[TOWN] == ("Port Louis", "Port Said")


def test_completions_are_cells_and_then_words(index):
    assert index.completions("l") == ["Lima", "lima", "louis"]
    assert len(index.completions("port ")) == value_index.MOST_COMPLETIONS


@pytest.mark.parametrize("typed", ["Baldivieso", "Avldivieso", "aldivieso", "Xvaldivieso", "Valdivyezo"])
def test_a_misspelt_name_is_found(typed, saved):
    reply = Conversation(data=saved(TEXT)).say(f"What is the age of Ines {typed}?")
    assert (reply.rows, reply.corrections) == ([[33]], {typed: "valdivieso"})


def test_a_changed_file_is_indexed_again(index, opened):
    assert ValueIndex(Schema(opened(TEXT + "Bo,Oslo,5\n"), ())).exact("oslo") == [Cells(TOWN, ("Oslo",))]
