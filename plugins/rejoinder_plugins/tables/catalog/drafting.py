"""Drafts a vocabulary file from the data. Every entry is commented out, and valid once its # is removed."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Sequence

from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.definition import VERSION
from rejoinder_plugins.tables.catalog.schema import Schema, Table

SAMPLES_SHOWN, LONGEST_SAMPLE = 3, 24
_PREFACE = f"""\
# Your own words for the data. The names of the tables and columns, and the values in them, already work.
# To use an entry, take away its # and put your words on the left. Commas separate synonyms.
version = {VERSION}
"""


def draft(schema: Schema) -> str:
    tables = list(schema.tables.values())
    columns = list(schema.columns())
    measures = [column for column in columns if column.is_measure]
    labels = sorted((c for c in columns if c.kind == "text" and c.sample), key=lambda c: len(c.sample))
    sections = (
        ("nouns", "Other words for a table or a column.", _nouns(tables)),
        (
            "adjectives",
            "What a word ranks by, as in big, bigger and biggest. - means less.",
            _scales(measures),
        ),
        (
            "filters",
            "Words for the rows that pass a test: = != < <= > >= contains.",
            _filters(measures, labels),
        ),
        ("names", "Other names for a value in the data.", _names(labels)),
        ("verbs", "What each case of a verb stands for: subject, object, or a preposition.", _verbs(labels)),
        ("tables", "The column that names each row in a reply.", _namings(tables)),
    )
    blocks = ("\n".join([f"[{name}]", f"# {about}", *entries]) for name, about, entries in sections)
    return "\n".join([_PREFACE, *(f"{block}\n" for block in blocks)])


def _quoted(text: object) -> str:
    """A JSON string is a TOML string too, but for the delete character."""
    return json.dumps(str(text), ensure_ascii=False).replace("\x7f", r"\u007f")


def _path(column: Column) -> str:
    return f"{column.field.table}.{column.field.column}"


def _entry(words: str, target: str, remark: str = "") -> str:
    return f"# {_quoted(words)} = {_quoted(target)}" + (f"  # {remark}" if remark else "")


def _samples(column: Column) -> list[str]:
    return sorted(map(str, column.sample))[:SAMPLES_SHOWN]


def _holds(column: Column) -> str:
    if column.is_ordered and column.low is not None:
        return f"{column.kind}, such as {_quoted(column.low)[1:-1]} or {_quoted(column.high)[1:-1]}"
    return ", ".join(_quoted(sample[:LONGEST_SAMPLE]) for sample in _samples(column)) or "empty"


def _nouns(tables: Iterable[Table]) -> Iterator[str]:
    """TOML allows a key once, so a word that recurs is told apart by its table."""
    used: set[str] = set()
    for table in tables:
        entries = [(table.noun, table.name, "the table")]
        entries += [(column.label, _path(column), _holds(column)) for column in table.columns.values()]
        for word, target, remark in entries:
            longer = f"{word} name" if word == table.noun else f"{table.noun} {word}"
            word = next((w for w in (word, longer) if w and w not in used), target)
            used.add(word)
            yield _entry(word, target, remark)


def _scales(measures: Sequence[Column]) -> Iterator[str]:
    for column in measures[:1]:
        yield _entry("big, large", _path(column))
        yield _entry("small", f"-{_path(column)}")


def _filters(measures: Sequence[Column], labels: Sequence[Column]) -> Iterator[str]:
    for column in measures[:1]:
        yield _entry("huge", f"{_path(column)} >= {column.high}")
    for column in labels[:1]:
        yield _entry("special", f"{_path(column)} = {_samples(column)[0]}")


def _names(labels: Sequence[Column]) -> Iterator[str]:
    for column in labels[:1]:
        yield _entry("nickname", _samples(column)[0])


def _verbs(labels: Sequence[Column]) -> Iterator[str]:
    for column in labels[:1]:
        yield f'# "belong" = {{ subject = {_quoted(column.field.table)}, to = {_quoted(_path(column))} }}'


def _namings(tables: Iterable[Table]) -> Iterator[str]:
    for table in tables:
        yield f"# {_quoted(table.name)} = {{ name = [{', '.join(map(_quoted, table.naming))}] }}"
