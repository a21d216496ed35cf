"""The values that things have, and whether they are those that were said."""

from __future__ import annotations

from collections.abc import Callable
from datetime import date, datetime, time
from typing import Any

from rejoinder import today
from rejoinder.words import fold
from rejoinder_plugins.actions.declarations import State, Things
from rejoinder_plugins.calendar import clocks, days, periods
from rejoinder_plugins.english.requests.frames import AFTER, BEFORE


def columns_of(things: Things, state: State) -> dict[str, list[Any]]:
    """Each attribute's values, in the order of the names."""
    names = things.names(state) if things.attributes else ()
    return {word: [value_of(state, name) for name in names] for word, value_of in things.attributes.items()}


def qualities_of(things: Things, state: State) -> dict[str, Callable[[State, str], object]]:
    """The adjectives, and the attributes that are a yes or a no."""
    flags = {
        word: things.attributes[word]
        for word, cells in columns_of(things, state).items()
        if {type(cell) for cell in cells} - {type(None)} == {bool}
    }
    return {**flags, **things.adjectives}


def looks_back(cells: list[Any]) -> bool:
    """Whether "Monday" is the last one, as it is where no day is still to come."""
    known = [day_of(cell) for cell in cells if isinstance(cell, date)]
    return bool(known) and max(known) <= today() and min(known) < today()


def day_of(cell: date) -> date:
    return cell.date() if isinstance(cell, datetime) else cell


def has(cell: Any, relation: str, said: Any, backwards: bool) -> bool:
    """Whether a cell equals what was said, or comes before or after it. One of another type does neither."""
    options: list[tuple[Any, Any]]
    if isinstance(said, days.Day | periods.Period | date):
        if not isinstance(cell, date):
            return False
        cell, options = day_of(cell), [_stretch(said, backwards)]
    elif isinstance(said, clocks.Clock | time):
        if not isinstance(cell := cell.time() if isinstance(cell, datetime) else cell, time):
            return False
        is_open = isinstance(said, clocks.Clock) and relation not in (BEFORE, AFTER)
        moments = said.options if is_open else [said if isinstance(said, time) else clocks.resolve(said)]  # type: ignore[union-attr]
        options = [(moment, moment) for moment in moments]
    elif isinstance(said, str):
        return isinstance(cell, str) and fold(cell) == fold(said)
    elif type(cell) is type(said):
        options = [(said, said)]
    else:
        return False
    return any(
        cell < first if relation == BEFORE else cell > last if relation == AFTER else first <= cell <= last
        for first, last in options
    )


def _stretch(said: days.Day | periods.Period | date, backwards: bool) -> tuple[date, date]:
    if isinstance(said, periods.Period):
        return periods.resolve(said, today())
    day = said if isinstance(said, date) else days.resolve(said, today(), backwards)
    return day, day
