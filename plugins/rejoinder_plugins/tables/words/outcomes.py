"""Winning and losing, where a table has no column of that name but gives results such as "W 3-1"."""

from __future__ import annotations

import re

from rejoinder.selections import Test
from rejoinder_plugins.tables.catalog.schema import Table

INITIALS = {"win": "W", "beat": "W", "lose": "L", "tie": "TD", "draw": "DT"}
NOUNS = {"win": "win", "victory": "win", "loss": "lose", "defeat": "lose", "tie": "tie", "draw": "draw"}
ROWS_JUDGED = 200
_RESULT = re.compile(r"(W|L|T|D|Win|Won|Loss|Lost|Draw|Tie)\b")


def result_tests(table: Table, verb: str) -> list[Test]:
    """For each column of results, the test that a row was won, lost or drawn."""
    tests = []
    for place, column in enumerate(table.columns.values()) if verb in INITIALS else ():
        # As they are written: a column of "W 3-1" may have been sampled as numbers.
        cells = {str(row[place]) for row in table.sample[:ROWS_JUDGED] if row[place]}
        results = [cell[0] for cell in cells if _RESULT.match(cell)]
        if 2 * len(results) > len(cells) > 1:
            tests.append(Test(column.field, "starts", max(INITIALS[verb], key=results.count)))
    return tests
