"""What "overdue", "late" and "on time" come to, in a table with a date by which things are due."""

from __future__ import annotations

from rejoinder.selections import Condition, Test
from rejoinder.words import fold
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.catalog.schema import Table
from rejoinder_plugins.tables.general_words import root
from rejoinder_plugins.tables.query.parts import TODAY, conjunction

WORDS = ("overdue", "past due", "late", "on time")
_DUE = frozenset({"due", "required", "deadline", "promised", "expected", "estimated", "target"})
_ENDINGS = "paid payment shipped delivered delivery completed done finished closed resolved returned actual"
_ENDED = frozenset(map(root, _ENDINGS.split()))
_SETTLED = _ENDED | {root("cancelled"), root("settled"), root("void")}


def deadline_test(table: Table, word: str) -> Condition | None:
    dates = [column for column in table.columns.values() if column.kind == "date"]
    due = [column for column in dates if not _DUE.isdisjoint(column.words)]
    if word not in WORDS or len(due) != 1:
        return None
    ends = [column for column in dates if column is not due[0] and _is_an_ending(column)]
    if word in ("late", "on time") and ends:
        return Test(ends[-1].field, ">" if word == "late" else "<=", due[0].field)
    if word == "on time":
        return None
    unsettled = [Test(ends[-1].field, "missing")] if ends else _unsettled(table)
    return conjunction([Test(due[0].field, "<", TODAY), *unsettled])


def _is_an_ending(column: Column) -> bool:
    return not _ENDED.isdisjoint(map(root, column.words))


def _unsettled(table: Table) -> list[Test]:
    for column in table.columns.values():
        if column.truth and _is_an_ending(column):
            return [Test(column.field, "in", column.truth, negated=True)]
        if column.words[-1] in ("status", "state", "stage"):
            settled = sorted(cell for cell in map(str, column.sample) if root(fold(cell)) in _SETTLED)
            return [Test(column.field, "in", tuple(settled), negated=True)] * bool(settled)
    return []
