"""What a turn gives back."""

from collections.abc import Sequence
from dataclasses import field
from typing import Any, Literal

from rejoinder.records import record

Kind = Literal["answer", "ack", "clarify", "unknown", "error"]
Truth = Literal["yes", "no", "sometimes", "unknown"]

_JSON_FIELDS = (
    "kind", "text", "reading", "columns", "rows", "value", "unit", "truth", "corrections", "sql", "choices",
    "domain",
)  # fmt: skip


class RejoinderError(Exception):
    """Bad input. The message names the cause, and is shown to the user as it stands."""


@record
class Reply:
    kind: Kind
    text: str
    reading: str = ""
    columns: list[str] | None = None
    rows: Sequence[list[Any]] | None = None
    """A list, or for a very long result, a sequence that reads its pages from a temporary file."""
    value: float | None = None
    unit: str | None = None
    truth: Truth | None = None
    corrections: dict[str, str] = field(default_factory=dict)
    sql: str | None = None
    choices: tuple[str, ...] = ()
    domain: str = ""
    steps: tuple[str, ...] = ()
    """The working or proof, a line for each step, which "why?" shows."""
    notes: tuple[str, ...] = ()
    """What was corrected, assumed or passed over. The dialogue manager appends these to `text`."""
    chart: str = ""
    """The kind of chart, bar or line, that was asked for of the rows."""
    headline: str = ""
    """When `text` ends in a page of rows, the part before it, for a front end that draws its own table."""
    references: tuple[tuple[str, str], ...] = ()
    """Each pronoun or the like, with what it was taken to stand for, which `/why` shows."""

    def as_dict(self) -> dict[str, Any]:
        """The fields that `--json` writes."""
        fields = {name: getattr(self, name) for name in _JSON_FIELDS}
        return fields | {"rows": None if self.rows is None else list(self.rows)}
