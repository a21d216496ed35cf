"""A measure as a vocabulary file has it: arithmetic and summaries, written as in SQL."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from rejoinder.selections import Derived, Field, Summary

_SIGNS = {"add": "+", "sub": "-", "mul": "*", "div": "/"}
_SUMMARIES = {
    "sum": "sum", "avg": "average", "median": "median", "min": "minimum", "max": "maximum", "count": "count",
}  # fmt: skip
_SPANS = ("days", "hours", "minutes", "years")


class Unwritable(Exception):
    """The format has no way to say this."""


def read_formula(text: str, field_called: Callable[[str], Field]) -> Any:
    """Raises ValueError for anything but columns, numbers, + - * /, summaries and spans of time."""
    import sqlglot
    from sqlglot import exp

    def value(node: Any) -> Any:
        if isinstance(node, exp.Paren):
            return value(node.this)
        if isinstance(node, exp.Column):
            return field_called(f"{node.table}.{node.name}" if node.table else node.name)
        if isinstance(node, exp.Star):
            return field_called("*")
        if node.is_number:
            return int(node.to_py()) if node.is_int else float(node.to_py())
        if node.key in _SIGNS:
            return Derived(_SIGNS[node.key], (value(node.left), value(node.right)))
        if node.key in _SUMMARIES and node.this is not None and not node.expressions:
            is_distinct = isinstance(node.this, exp.Distinct)
            of = value(node.this.expressions[0] if is_distinct else node.this)
            return Summary(_SUMMARIES[node.key], of, is_distinct)
        if isinstance(node, exp.Anonymous) and node.name.lower() in _SPANS and len(node.expressions) == 2:
            return Derived(node.name.lower(), tuple(map(value, node.expressions)))
        raise ValueError(node.sql())

    try:
        return value(sqlglot.parse_one(text))
    except (sqlglot.errors.SqlglotError, RecursionError) as fault:
        raise ValueError(text) from fault


def write_formula(value: Any, qualified: bool) -> str:
    def written(part: Any, is_inside: bool = False) -> str:
        if isinstance(part, int | float):
            return repr(part)
        if isinstance(part, Field) and not (part.column or qualified):
            return "*"
        if isinstance(part, Field):
            names = [part.table] * qualified + [part.column] * bool(part.column)
            return ".".join('"' + name.replace('"', '""') + '"' for name in names)
        if isinstance(part, Summary) and part.function in _SUMMARIES.values() and not part.where:
            name = next(name for name, function in _SUMMARIES.items() if function == part.function)
            return f"{name}({'distinct ' * part.distinct}{written(part.of)})"
        if isinstance(part, Derived) and part.function in _SPANS:
            return f"{part.function}({', '.join(map(written, part.arguments))})"
        if isinstance(part, Derived) and part.function in _SIGNS.values():
            joined = f" {part.function} ".join(written(side, True) for side in part.arguments)
            return f"({joined})" if is_inside else joined
        raise Unwritable

    return written(value)
