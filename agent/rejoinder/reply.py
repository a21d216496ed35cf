"""What a turn gives back."""

from collections.abc import Sequence
from dataclasses import field
from typing import Any, Literal

from rejoinder.records import record

Kind = Literal["answer", "ack", "clarify", "unknown", "error"]
Truth = Literal["yes", "no", "sometimes", "unknown"]

_JSON_FIELDS = (
    "kind", "text", "reading", "columns", "rows", "value", "unit", "truth", "corrections", "sql", "choices",
    "domain", "vega_lite",
)  # fmt: skip


class RejoinderError(Exception):
    """Bad input. The message names the cause, and is shown to the user as it stands."""


@record
class ColumnKind:
    """What a column of an answer holds, so that a front end can format it, total it and draw it."""

    role: Literal["label", "time", "measure"] = "label"
    """A label names something, even if it is a number. A time is a label that has a place in an order."""
    unit: str = ""
    """A currency's sign, % for a number out of a hundred, or a unit such as kg."""
    is_money: bool = False
    adds_up: bool = False
    """The sum of its cells means something."""
    is_group: bool = False
    """The answer has a row for each of its values."""
    bin_width: float = 0
    """With this, each cell is the lower end of a band of numbers."""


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
    """Bar or line: a short way to ask for a chart of the rows, with no `vega_lite`."""
    headline: str = ""
    """When `text` ends in a page of rows, the part before it, for a front end that draws its own table."""
    references: tuple[tuple[str, str], ...] = ()
    """Each pronoun or the like, with what it was taken to stand for, which `/why` shows."""
    vega_lite: dict[str, Any] | None = None
    """A chart of the rows: a Vega-Lite spec with no data, whose fields are names in `columns`."""
    column_kinds: tuple[ColumnKind, ...] = ()
    """One for each column. With none, a front end goes by the headings and the cells."""

    def as_dict(self) -> dict[str, Any]:
        """The fields that `--json` writes."""
        fields = {name: getattr(self, name) for name in _JSON_FIELDS}
        return fields | {"rows": None if self.rows is None else list(self.rows)}
