"""What a phrase may stand for, with the evidence for it."""

from __future__ import annotations

from typing import NamedTuple

from rejoinder.selections import Field, Value
from rejoinder_plugins.tables.evidence import Evidence

SAME_ROOT, SYNONYM, BROADER, SHORT_FORM = (
    ("word: same root", -0.9), ("word: synonym", -1.3), ("word: broader", -1.2), ("word: short form", -0.6),
)  # fmt: skip


class Term(NamedTuple):
    """`part` is empty, label for the columns that name a table's things, or a part of a date."""

    field: Field
    evidence: Evidence
    part: str = ""
    value: Value | None = None
    """Where no column holds it, how it is worked out. `field` is then the table that is its grain."""

    @property
    def score(self) -> float:
        return sum(prior for _, prior in self.evidence)
