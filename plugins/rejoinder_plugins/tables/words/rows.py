"""Nouns that name a table's rows, though the table is not called that."""

from __future__ import annotations

from rejoinder_plugins.tables.catalog.measures import own_tally
from rejoinder_plugins.tables.catalog.schema import Schema, Table
from rejoinder_plugins.tables.words.operations import ANY_ROWS, ROW_SIGNS
from rejoinder_plugins.tables.words.thesaurus import is_a_kind_of

SHORTEST_ENDING = 4
KINDS = frozenset(
    {
        "animal",
        "bird",
        "fish",
        "insect",
        "mammal",
        "plant",
        "tree",
        "vehicle",
        "boat",
        "building",
        "machine",
        "device",
        "drink",
        "food",
    }
)


def tables_of_rows(noun: str, schema: Schema) -> list[Table]:
    """`noun` is in the singular."""
    return [
        table for table in schema.tables.values() if _names_its_rows(noun, table, len(schema.tables) == 1)
    ]


def tables_of_a_kind(noun: str, schema: Schema) -> list[Table]:
    """The rows of a table of owls are birds. An abstract noun is too loose: a payment is a kind of cost."""
    tables = list(schema.tables.values()) if noun in KINDS and len(schema.tables) == 1 else []
    return [table for table in tables if any(is_a_kind_of(word, noun) for word in table.words)]


def names_people(noun: str, schema: Schema) -> bool:
    return "age" in ROW_SIGNS.get(noun, ()) and bool(tables_of_rows(noun, schema))


def _names_its_rows(noun: str, table: Table, is_alone: bool) -> bool:
    if noun in ANY_ROWS:
        return True
    if len(noun) >= SHORTEST_ENDING and table.words[-1].endswith(noun) and own_tally(table) is None:
        return True
    signs = ROW_SIGNS.get(noun, set())
    names = (table.words, *(column.words for column in table.columns.values()))
    return is_alone and not all(map(signs.isdisjoint, names))
