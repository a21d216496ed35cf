"""Tables that would answer a question just as well as the one that was picked."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.selections import Field, Selection, Test
from rejoinder.words import fold
from rejoinder_plugins.tables.catalog.catalog import Catalog
from rejoinder_plugins.tables.catalog.schema import Table
from rejoinder_plugins.tables.general_words import singular
from rejoinder_plugins.tables.query.parts import all_fields, swapped, walk
from rejoinder_plugins.tables.sources.source import have_like_columns


def of_twins(selection: Selection, said: str, catalog: Catalog) -> list[Selection]:
    """The same question of each table with the same columns, unless something in it picks its own table."""
    fields = list(all_fields(selection))
    if len(catalog.schema.tables) < 2 or {field.table for field in fields} != {selection.subject.table}:
        return []
    own, words = catalog.schema.tables[selection.subject.table], _words(said)
    twins = (
        table
        for table in catalog.schema.tables.values()
        if table is not own
        and table.is_view == own.is_view
        and all(field.column in table.columns for field in fields if field.column)
        and have_like_columns(own.columns, table.columns)
        and not _is_named_over(own, table, words, catalog)
        and not _lacks_a_value(table, own, selection)
    )
    return [_moved(selection, table.name) for table in twins]


def _words(text: str) -> set[str]:
    return {singular(word).lstrip("0") for word in fold(text.replace("_", " ")).split()}


def _is_named_over(own: Table, other: Table, said: set[str], catalog: Catalog) -> bool:
    mine, its = (_words(f"{table.name} {' '.join(table.words)}") for table in (own, other))
    is_a_synonym = any(own.name == f.table for word in said for f in catalog.definition.nouns.get(word, ()))
    is_the_plain_one = mine < its and not (its - mine) & said and not any(map(str.isdigit, its - mine))
    return bool((mine - its) & said) or is_a_synonym or is_the_plain_one


def _lacks_a_value(table: Table, own: Table, selection: Selection) -> bool:
    for test in walk(selection):
        if isinstance(test, Test) and isinstance(test.value, Field) and test.operator in ("=", "in"):
            values = set(test.operand) if type(test.operand) is tuple else {test.operand}
            name = test.value.column
            if name and values & own.columns[name].sample and not values & table.columns[name].sample:
                return True
    return False


def _moved(selection: Selection, table: str) -> Selection:
    moved: Selection = swapped(selection, lambda p: replace(p, table=table) if isinstance(p, Field) else None)
    return moved
