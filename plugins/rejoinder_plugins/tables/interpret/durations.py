"""How long something lasted, from the columns that say when it began and ended."""

from __future__ import annotations

from collections.abc import Collection

from rejoinder.meanings import Thing
from rejoinder.selections import Derived
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.schema import Table
from rejoinder_plugins.tables.general_words import root
from rejoinder_plugins.tables.interpret.scope import Options, Scope

BEGINNINGS = frozenset(
    map(
        root,
        ["start", "begin", "from", "took", "opened", "joined", "hired", "entered", "arrival", "appointed"],
    )
)
ENDINGS = frozenset(
    map(root, ["end", "finish", "to", "until", "left", "closed", "departure", "withdrawn", "terminated"])
)


def options(scope: Scope, question: Thing, owners: Collection[str]) -> Options:
    if getattr(question.modifiers[0], "concept", "") != "long":
        return []
    return [
        (span, [("scale: from a start to an end", -0.3), *scope.placement("asked", name, None, owners)])
        for name, table in scope.schema.tables.items()
        if (span := span_in(table)) is not None
    ]


def span_in(table: Table) -> Derived | None:
    start, end = _only_time(table, BEGINNINGS), _only_time(table, ENDINGS)
    if start is None or end is None or start is end or start.kind != end.kind:
        return None
    if start.kind == "date":
        return Derived("days", (start.field, end.field))
    return Derived("-", (end.field, start.field))


def _only_time(table: Table, words: frozenset[str]) -> Column | None:
    times = [
        c for c in table.columns.values() if c.is_time and not words.isdisjoint(map(root, c.label.split()))
    ]
    return times[0] if len(times) == 1 else None
