"""Applies one of our functions of a cell to a column in DuckDB, calling it once for each different cell.

A column of amounts or times may have millions of different cells. Their commonest forms are worked out in
SQL, but only where that is seen to give what the function does.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, Sequence
from itertools import count
from typing import Any, NamedTuple

from duckdb import DuckDBPyConnection

from rejoinder_plugins.tables.engines.dialects import quoted

HIDDEN = "hidden"
"""The schema of what is ours, and not the user's."""
MANY_CELLS = 50_000
CELLS_AT_ONCE = 50_000
PLAIN = r"-?(0|[1-9][0-9]{{0,14}})(\.[0-9]+)?"
_AMOUNT = r"-?[$€£]?(0|[1-9][0-9]{{0,11}}|[1-9][0-9]{{0,2}}(,[0-9]{{3}}){{1,3}})(\.[0-9]+)?( ?[a-z%]{{1,3}})?"
_TIME = r"[12][0-9]{{3}}-[0-9]{{2}}-[0-9]{{2}}([T ]([01][0-9]|2[0-3]):[0-9]{{2}}(:[0-9]{{2}}(\.[0-9]+)?)?Z?)?"
_names = count(1)


class Form(NamedTuple):
    """A way to write cells whose meaning does not depend on their digits. `{0}` stands for the cell."""

    test: str
    value: str


FORMS = (
    Form(f"regexp_full_match({{0}}, '{PLAIN}')", "{0}"),
    Form(f"regexp_full_match({{0}}, '{_AMOUNT}')", "regexp_replace({0}, '[^-0-9.]', '', 'g')"),
    Form(
        f"regexp_full_match({{0}}, '{_TIME}') AND TRY_CAST({{0}} AS TIMESTAMP) IS NOT NULL",
        "replace(strftime(CAST({0} AS TIMESTAMP), '%Y-%m-%d %H:%M:%S'), ' 00:00:00', '')",
    ),
)


class Cells:
    """The different cells of a column, each with how often it comes, in a table of their own."""

    def __init__(self, connection: DuckDBPyConnection, cell: str, rows: str, number: str = "0") -> None:
        self._connection, self.table = connection, quoted(HIDDEN, f"cells {next(_names)}")
        connection.execute(
            f"CREATE TABLE {self.table} AS SELECT {cell} AS cell, count(*) AS times, min({number}) AS first "
            f"FROM {rows} WHERE {cell} IS NOT NULL GROUP BY 1"
        )
        ((length,),) = connection.execute(f"SELECT count(*) FROM {self.table}").fetchall()
        self.is_many: bool = length > MANY_CELLS
        self._forms = FORMS if self.is_many else ()
        self.shapes: list[tuple[int, str, str, int]] = []
        """For the cells of a form that differ only in their digits: the form, two of them, and how many."""
        if self._forms:
            self.shapes = connection.execute(
                f"SELECT {self._form()} AS form, min(cell), max(cell), sum(times) FROM {self.table} "
                "WHERE form IS NOT NULL GROUP BY form, translate(cell, '123456789', '000000000') ORDER BY ALL"
            ).fetchall()

    def _form(self) -> str:
        tests = (f"WHEN {form.test.format('cell')} THEN {n}" for n, form in enumerate(self._forms))
        return f"CASE {' '.join(tests)} END" if self._forms else "NULL"

    def others(self, forms: Sequence[int] = range(len(FORMS))) -> Iterator[list[tuple[str, int]]]:
        """The cells that have none of those forms, in the order of the rows, with their counts."""
        listing = f"SELECT cell, times FROM {self.table} WHERE coalesce({self._form()}, -1) NOT IN "
        with self._connection.cursor() as cursor:
            cursor.execute(f"{listing} (SELECT unnest({[-2, *forms]})) ORDER BY first")
            while batch := cursor.fetchmany(CELLS_AT_ONCE):
                yield batch

    def converted(
        self, function: Callable[[str], Any], report: Callable[[], None] = lambda: None
    ) -> tuple[str, ...]:
        """The place of a new table of each `cell` and its `value`, which is a text for a number too."""
        place = HIDDEN, f"values {next(_names)}"
        table, run = quoted(*place), self._connection.execute
        run(f"CREATE TABLE {table} (cell VARCHAR, value VARCHAR)")
        sure = [n for n in range(len(self._forms)) if self._agrees(n, function)]
        for n in sure:
            value = self._forms[n].value.format("cell")
            run(f"INSERT INTO {table} SELECT cell, {value} FROM {self.table} WHERE {self._form()} = {n}")
        for batch in self.others(sure):
            cells = [cell for cell, _ in batch]
            run(
                f"INSERT INTO {table} SELECT unnest({listed(1)}), unnest({listed(2)})",
                [json.dumps(cells), json.dumps([as_text(function(cell)) for cell in cells])],
            )
            report()
        return place

    def _agrees(self, form: int, function: Callable[[str], Any]) -> bool:
        cells = [cell for own, *ends, _ in self.shapes if own == form for cell in ends]
        value = self._forms[form].value.format("cell")
        found = self._connection.execute(
            f"SELECT {value} FROM unnest({listed(1)}) t (cell)", [json.dumps(cells)]
        )
        return all(
            wanted == text
            or (isinstance(wanted, int | float) and "-" not in text[1:] and wanted == float(text))
            for wanted, (text,) in zip(map(function, cells), found.fetchall(), strict=True)
        )

    def drop(self) -> None:
        self._connection.execute(f"DROP TABLE {self.table}")


def listed(number: int) -> str:
    """A parameter that holds texts as JSON, which DuckDB takes many times as fast as a Python list."""
    return f"""from_json(${number}, '["VARCHAR"]')"""


def as_text(value: Any) -> str | None:
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**63:
        return str(int(value))
    return None if value is None else str(value)
