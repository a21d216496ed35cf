"""The keys that a definition file for this engine may have, and the type of each."""

from __future__ import annotations

from typing import Any

ANY_KEY = "*"
_TEXTS = {ANY_KEY: str}
_FLAGS = ("transitive", "symmetric", "asymmetric", "unique", "general", "position", "locates", "counted")
_LISTS = (
    "implies",
    "implies_converse",
    "through",
    "chain",
    "words",
    "converse",
    "prepositions",
    "converse_prepositions",
)
_FRAME = {"verbs": str, "ways": str, "cases": _TEXTS, "optional": _TEXTS}
_EVENT = {"roles": str, "moves": str, "creates": _TEXTS, "effects": [str], "frames": [_FRAME]}
LAYOUT: dict[str, Any] = {
    "format": int,
    "engine": str,
    "include": [str],
    "examples": [str],
    "weather": str,
    "placing": str,
    "words": dict.fromkeys(("noun", "name", "verb", "adjective", "none"), str),
    "adverbs": dict.fromkeys(("idle", "hedging", "destinations"), str),
    "times": {"past": str, "present": str},
    "adjectives": {"vague": str, "synonyms": _TEXTS, "opposites": _TEXTS},
    "links": {ANY_KEY: {**dict.fromkeys(_FLAGS, bool), **dict.fromkeys(_LISTS, str)}},
    "events": {ANY_KEY: _EVENT},
    "concepts": {ANY_KEY: {"parents": [str]}},
    "nouns": _TEXTS,
    "names": _TEXTS,
    "endings": _TEXTS,
}
_TYPE_NAMES = {dict: "a table", list: "a list", str: "text", bool: "true or false", int: "a number"}


def check(value: Any, layout: Any, path: str = "") -> None:
    """Raise a ValueError that names the first key which does not follow the layout."""
    expected: type[Any] = layout if isinstance(layout, type) else type(layout)
    if not isinstance(value, expected):
        raise ValueError(f'"{path}" must be {_TYPE_NAMES[expected]}')
    if isinstance(layout, list):
        for member in value:
            check(member, layout[0], path)
    elif isinstance(layout, dict):
        for key, member in value.items():
            inner = f"{path}.{key}".lstrip(".")
            if key not in layout and ANY_KEY not in layout:
                raise ValueError(f'"{inner}" is not a known key')
            check(member, layout.get(key, layout.get(ANY_KEY)), inner)
