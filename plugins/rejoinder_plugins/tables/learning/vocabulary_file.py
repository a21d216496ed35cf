"""Writes taught words in the format that catalog/definition.py reads."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any

from rejoinder.selections import Field, Junction, Rank, Test
from rejoinder_plugins.tables.catalog.definition import VERSION
from rejoinder_plugins.tables.catalog.formulas import Unwritable, write_formula
from rejoinder_plugins.tables.catalog.schema import Schema

_PLAIN_OPERATORS = ("=", "!=", "<", "<=", ">", ">=", "contains")


def vocabulary_file(words: Mapping[str, Any], schema: Schema) -> tuple[str, list[str]]:
    """The text, and the words that it has no way to say."""
    sections: dict[str, list[str]] = {}
    left_out = []
    for word, meaning in sorted(words.items()):
        try:
            section, value = _entry(meaning, schema)
            sections.setdefault(section, []).append(f"{_text(word)} = {value}")
        except Unwritable:
            left_out.append(word)
    blocks = ["\n".join([f"[{name}]", *lines]) for name, lines in sorted(sections.items())]
    return "\n\n".join([f"version = {VERSION}", *blocks]) + "\n", left_out


def _entry(meaning: Any, schema: Schema) -> tuple[str, str]:
    if isinstance(meaning, Field):
        return "nouns", _text(_name(meaning, schema))
    if isinstance(meaning, Rank):
        return "adjectives", _text("-" * (not meaning.descending) + _name(meaning.value, schema))
    if isinstance(meaning, Test) and meaning.operator == "=" and isinstance(meaning.operand, str):
        return "names", _text(meaning.operand)
    if isinstance(meaning, tuple | Test):
        tests = [_condition(test, schema) for test in (meaning if isinstance(meaning, tuple) else (meaning,))]
        return "filters", tests[0] if len(tests) == 1 else f"[{', '.join(tests)}]"
    return "measures", _text(write_formula(meaning, qualified=len(schema.tables) > 1))


def _condition(test: Test | Junction, schema: Schema) -> str:
    if isinstance(test, Junction):
        key = "all" if test.connective == "and" else "any"
        said = f"{{ {key} = [{', '.join(_condition(each, schema) for each in test.conditions)}] }}"
    elif test.operator == "missing":
        given = _text(_name(test.value, schema))
        return given if test.negated else f"{{ not = {given} }}"
    elif test.operator in ("in", "between") and type(test.operand) is tuple:
        operators = (">=", "<=") if test.operator == "between" else ("=",) * len(test.operand)
        each = tuple(Test(test.value, *pair) for pair in zip(operators, test.operand, strict=True))
        said = _condition(Junction("or" if test.operator == "in" else "and", each), schema)
    elif test.operator in _PLAIN_OPERATORS and isinstance(test.operand, str | int | float):
        operand = (
            f"'{test.operand}'"
            if isinstance(test.operand, str)
            else f"{test.operand:f}".rstrip("0").rstrip(".")
        )
        said = _text(f"{_name(test.value, schema)} {test.operator} {operand}")
    else:
        raise Unwritable
    return f"{{ not = {said} }}" if test.negated else said


def _name(field: Any, schema: Schema) -> str:
    """A lone table goes unnamed, so that the file suits next month's data too."""
    if not isinstance(field, Field):
        raise Unwritable
    is_bare = len(schema.tables) == 1 and field.column.lower() != field.table.lower()
    return field.column or "*" if is_bare else ".".join(filter(None, (field.table, field.column)))


def _text(text: str) -> str:
    """JSON's escapes are TOML's too."""
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")
