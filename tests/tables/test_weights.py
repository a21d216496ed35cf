"""A weight whose feature has been renamed would be lost in silence."""

import ast
import re
from functools import cache
from pathlib import Path

import pytest

from rejoinder_plugins import tables
from rejoinder_plugins.tables.interpret.search import learned

SHORTEST_NAME = 4


def spellings(node):
    """The strings in a piece of code, each as a pattern in which a formatted value is any text."""
    if isinstance(node, ast.JoinedStr):
        texts = [part.value if isinstance(part, ast.Constant) else None for part in node.values]
        if sum(map(str.isalpha, "".join(filter(None, texts)))) >= SHORTEST_NAME:
            yield "".join(".*" if text is None else re.escape(text) for text in texts)
    elif isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield re.escape(node.value)
    else:
        for child in ast.iter_child_nodes(node):
            yield from spellings(child)


@cache
def any_feature():
    sources = (path.read_text(encoding="utf-8") for path in Path(tables.__file__).parent.rglob("*.py"))
    patterns = {pattern for source in sources for pattern in spellings(ast.parse(source))}
    # Only a table's kind, as in "column: 2 from its head", may be formatted into the start of a name.
    return re.compile("|".join(p for p in sorted(patterns) if not p.startswith(".*") or p.startswith(".*:")))


def exists(name):
    choice, _, _trait = name.partition(" & ")
    return any_feature().fullmatch(choice) is not None


@pytest.mark.parametrize("section", ["ranking", "confidence"])
def test_every_weight_names_a_feature_in_the_code(section):
    assert learned(section)
    assert [name for name in learned(section) if not exists(name)] == []


def test_a_renamed_feature_is_noticed():
    assert exists("superlative: of one row")
    assert not exists("superlative: of a single row")
