"""Rewording an English reply cannot lose its Japanese."""

import ast
from importlib.resources import files
from pathlib import Path
from string import Formatter

from rejoinder_plugins.japanese.replies import messages


def fields(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name}


def keys_in_the_source():
    for package in ("rejoinder", "rejoinder_plugins"):
        for path in Path(str(files(package))).rglob("*.py"):
            if "message(" in (text := path.read_text("utf-8")):
                for node in ast.walk(ast.parse(text)):
                    if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "message":
                        key, english = map(ast.literal_eval, node.args)
                        yield key, fields(english)


def test_each_key_has_japanese_with_the_same_fields():
    assert dict(keys_in_the_source()) == {key: fields(text) for key, text in messages().items()}
