"""Each engine's particulars: how it spells what standard SQL lacks, or what the engines spell differently.

A spelling's `{0}`, `{1}` stand for its arguments. A "time" is the engine's own type for one, which in SQLite
is ISO text. docs/engines.md says where the engines still differ.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True, eq=False)
class Dialect:
    name: str
    """As sqlglot calls it."""
    parameter: str
    spellings: Mapping[str, str]
    storages: Mapping[str, str] = field(default_factory=dict)
    """For the first word of a declared type: number, single, text, flag, day, time or instant."""
    is_loose: bool = False
    """It compares any two types, and gives rows in the order in which it finds them."""
    offset_comes_first: bool = False

    def storage(self, declared: str) -> str:
        if self.is_loose:
            return "any"
        declared = declared.lower()
        if declared.endswith("]"):
            return "other"
        if declared.startswith("timestamp") and declared.endswith("with time zone"):
            return "instant"
        return self.storages.get(declared.replace("(", " ").partition(" ")[0], "other")

    def is_text(self, declared: str) -> bool:
        return self.storage(declared) in ("text", "other")

    def plainly(self, declared: str) -> str:
        """A declared type, as a SQLite table might have it."""
        return declared if self.is_loose else _PLAIN_TYPES.get(self.storage(declared), "text")

    def spelled(self, function: str, *arguments: str) -> str:
        return self.spellings[function].format(*arguments)

    def cell(self, name: str, declared: str) -> str:
        """A column, as one of the types that the planner works with."""
        storage = self.storage(declared)
        return self.spelled(storage, quoted(name)) if storage in CONVERTED else quoted(name)


def quoted(*parts: str) -> str:
    return ".".join('"' + part.replace('"', '""') + '"' for part in parts)


def literal(text: str) -> str:
    """For where there can be no parameter, as in a view."""
    return "'" + text.replace("'", "''") + "'"


CONVERTED = frozenset({"flag", "single", "other"})
_PLAIN_TYPES = {
    "number": "numeric",
    "single": "numeric",
    "flag": "boolean",
    "day": "date",
    "time": "date",
    "instant": "date",
}

SQLITE = Dialect(
    "sqlite",
    "?{number}",
    {
        "cast": "CAST({0} AS NUMERIC)",
        "operand": "{0}",
        "real": "1.0 * {0}",
        "whole": "CAST({0} AS INTEGER)",
        "floor": "floor({0})",
        "text": "{0}",
        "time": "{0}",
        "instant": "instant({0})",
        "day_text": "substr({0}, 1, 10)",
        "time_text": "datetime(substr({0}, 1, 19))",
        "seconds": "round((julianday({0}) - 2440587.5) * 86400, 3)",
        "weekday": "weekday({0})",
        "iso_week": "iso_week({0})",
        "percentile": "percentile_cont({0}, {1})",
        "correlation": "corr({0}, {1})",
        "extract": "regexp_extract({0}, {1}, 1)",
        "folded": "folded({0})",
        "sortable": "sortable({0})",
        "has_words": "has_words({0}, {1})",
        "in_code_order": "{0}",
    },
    is_loose=True,
)
