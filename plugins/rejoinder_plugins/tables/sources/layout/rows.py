"""What can be told about a row, or a few rows, at a glance."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import takewhile

from rejoinder_plugins.tables.cells.dates import read_date
from rejoinder_plugins.tables.cells.numbers import SCALES, read_number
from rejoinder_plugins.tables.cells.periods import read_period
from rejoinder_plugins.tables.cells.quantities import UNITS, sixtieths, terms
from rejoinder_plugins.tables.sources.columns import NO_VALUE, is_placeholder
from rejoinder_plugins.tables.sources.grid import Row, tidy

SAMPLE_ROWS = 80
_TOTALS = (
    "(?:sub|grand|tota)?[- ]?total[se]?|totaal|totalt|totali|totaux|sums?|summe|summa|suma|somme|soma|"
    "gesamt\\w*|insgesamt|zwischensumme|sous-total|yhteensä|razem|celkem|összesen|toplam|i alt|"
    "ttl|σ|"
    "итого|всего|合計|合计|小計|总计"
)
FORWARD = "(?:carried|brought) (?:forward|over|down)|[bc]/f(?:wd)?|übertrag"
TOTAL_WORD = re.compile(
    rf"(?i)\b(?:{_TOTALS}|overall|combined|ytd|altogether|{FORWARD})\b"
    # "All regions" is a total, and "All Purpose Flour" is not.
    r"|^\W*(?:all(?:\b.*(?:s|staff|people|men|time|year))?|every(?:thing|one)|(?:whole|entire) \w+)\W*$"
)
ONLY_TOTAL = re.compile(rf"(?i)\W*(?:(?:grand|overall) )?(?:{_TOTALS})\W*")


def sample_of(rows: Iterator[Row]) -> list[Row]:
    """Takes the first rows, tidied, with one empty row for each run of them."""
    sample: list[Row] = []
    count = 0
    for row in rows:
        if any(row):
            row = [tidy(cell) for cell in row]
        if any(row) or (sample and any(sample[-1])):
            sample.append(row)
        if (count := count + any(row)) == SAMPLE_ROWS:
            break
    return sample


def extent(row: Row) -> int:
    return max((place + 1 for place, cell in enumerate(row) if cell), default=0)


def filled(row: Row) -> int:
    return len(row) - row.count("")


def cell_at(row: Row, place: int) -> str:
    return row[place] if place < len(row) else ""


def first_cell(row: Row) -> str:
    return next(filter(None, row), "")


def first_block(rows: Sequence[Row]) -> list[Row]:
    return list(takewhile(any, rows))


def is_figure(cell: str) -> bool:
    number = read_number(cell)
    return bool((number and not number.suffix) or read_date(cell) or sixtieths(cell))


def _is_a_quantity(cell: str) -> bool:
    suffixes = [suffix for _, suffix in terms(cell)] or [n.suffix.lower() for n in (read_number(cell),) if n]
    return bool(suffixes) and all(any(s in known for known in (SCALES, *UNITS.values())) for s in suffixes)


def figure_columns(rows: Sequence[Row]) -> set[int]:
    """The columns in which nearly every value is a number or date."""
    balance: Counter[int] = Counter()
    for row in rows[:15]:
        for place, cell in enumerate(row):
            if cell not in NO_VALUE and not is_placeholder(cell) and not ONLY_TOTAL.fullmatch(cell):
                balance[place] += 1 if is_figure(cell) or _is_a_quantity(cell) else -3
    return {place for place, surplus in balance.items() if surplus > 0}


def is_names(row: Row) -> bool:
    """Whether it has no figures, unless they are a run of years or dates."""
    figures = list(filter(is_figure, row))
    return not figures or (
        len(figures) > 1 and all(map(read_period, figures)) and not is_figure(first_cell(row[:1]))
    )


def heads_figures(row: Row, below: Sequence[Row]) -> bool:
    """Whether the row is all names, and names every column of figures."""
    columns = figure_columns(below) - {0} or figure_columns(below)
    names = [cell_at(row, place) for place in columns]
    are_named = all(name not in NO_VALUE and (len(name) < 3 or not is_placeholder(name)) for name in names)
    are_dates = any(map(is_figure, names)) and any(
        read_period(cell_at(r, p)) for r in below[:1] for p in columns
    )
    return bool(columns) and are_named and is_names(row) and not are_dates
