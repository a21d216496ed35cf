"""Times such as "12:00", "9am" and "1:02.5" in a question, for columns whose cells are written so."""

from __future__ import annotations

import re
from collections.abc import Iterator

from rejoinder.meanings import Quantity
from rejoinder.words import Sense
from rejoinder_plugins.tables.catalog.columns import Column
from rejoinder_plugins.tables.cells import READERS
from rejoinder_plugins.tables.cells.quantities import half_day_hours
from rejoinder_plugins.tables.evidence import Misfit

_TIME = re.compile(
    r"(?i)(?<![\w:.-])(?:\d\d?(?:[:.]\d\d){0,2} ?[ap]\.?m\b"
    r"|\d+(?::[0-5]\d){1,2}(?:\.\d+)?|noon|midday)(?![\w:])"
)
_IN_HOURS = READERS["as_time_of_day"]


def is_clocked(column: Column) -> bool:
    return column.reader == "as_time_of_day" or (
        column.unit in ("hour", "minute", "second") and bool(column.reader)
    )


def times_in(sentence: str) -> Iterator[tuple[int, int, Sense]]:
    for match in _TIME.finditer(sentence):
        if (hours := _IN_HOURS(_in_figures(match[0]))) is not None:
            yield *match.span(), Sense("number", match[0], value=Quantity(hours, word=match[0]))


def is_a_clock_time(said: Quantity) -> bool:
    return bool(_TIME.fullmatch(said.word))


def operand_for(column: Column | None, said: Quantity) -> str:
    """Text, which the column's own reader will size, so that "3:45" is whatever it is in the cells."""
    text = _in_figures(said.word)
    is_of_the_day = half_day_hours(text) is not None
    if column is None or not is_clocked(column) or (is_of_the_day and column.reader != "as_time_of_day"):
        raise Misfit
    if is_of_the_day:
        return "{:02}:{:02}".format(*divmod(round(said.number * 60), 60))
    return text.zfill(len("09:00")) if column.reader == "as_time_of_day" else text


def _in_figures(word: str) -> str:
    return "12:00" if word.isalpha() else word
