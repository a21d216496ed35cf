"""The values that things have, and whether they are those that were said."""

from __future__ import annotations

from collections.abc import Callable
from datetime import date, datetime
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
    if isinstance(said, str):
        return isinstance(cell, str) and fold(cell) == fold(said)
    stretches = _stretches(said, relation, backwards)
    kind = type(stretches[0][0])
    if isinstance(cell, datetime):
        cell = cell.date() if kind is date else cell.time()
    return type(cell) is kind and any(
        cell < first if relation == BEFORE else cell > last if relation == AFTER else first <= cell <= last
        for first, last in stretches
    )


def _stretches(said: Any, relation: str, backwards: bool) -> list[tuple[Any, Any]]:
    """The first and last values of each thing that it may be. A pair is a part of the day."""
    match said:
        case periods.Period():
            return [periods.resolve(said, today())]
        case days.Day():
            said = days.resolve(said, today(), backwards)
        case clocks.Clock():
            moments = [clocks.resolve(said)] if relation in (BEFORE, AFTER) else said.options
            return [(moment, moment) for moment in moments]
    return [said if isinstance(said, tuple) else (said, said)]
