"""Answers the questions that the types of attributes settle: when, how long, and what is on a day."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from functools import partial
from typing import Any

from rejoinder import today
from rejoinder.meanings import Act, Case, Meaning, Quality, Thing
from rejoinder.reply import Reply
from rejoinder.turn import Turn
from rejoinder.words import fold
from rejoinder_plugins.actions import questions
from rejoinder_plugins.actions.attributes import columns_of, looks_back
from rejoinder_plugins.actions.declarations import Things
from rejoinder_plugins.actions.references import LISTED, Unfit, described, having, narrowed
from rejoinder_plugins.actions.showing import cell_of, shown
from rejoinder_plugins.calendar import clocks, days, periods
from rejoinder_plugins.english.requests.frames import BY_TYPE, HAVING, SAME

_TYPES: dict[str, tuple[type, ...]] = {
    "when": (date, time),
    "day": (date,),
    "time": (time, datetime),
    "how long": (timedelta,),
}
_NAMED = {
    "where": "room place location venue city address site shelf floor town spot",
    "who": "owner person assignee organiser organizer host author borrower teacher instructor customer by",
}
"""The words of attributes that answer a question which no type does."""


def completed(act: Act, turn: Turn) -> Act:
    """ "And tomorrow?" asks the last question of another day or thing."""
    last = turn.memory.last.act if turn.memory.last and turn.memory.last.domain == turn.domain else None
    if SAME not in act.cues:
        return act
    if last is None or last.mood != BY_TYPE:
        raise Unfit
    assert isinstance(act.content, Case) and isinstance(new := act.content.filler, Thing)
    assert isinstance(last.content, Case) and isinstance(old := last.content.filler, Thing)
    if act.content.role != last.content.role:
        raise Unfit
    replaced = {_dimension(part) for part in new.modifiers}
    kept = tuple(part for part in old.modifiers if _dimension(part) not in replaced)
    thing = replace(old if new.form == "noun" else new, modifiers=kept + new.modifiers)
    return replace(last, content=Case(act.content.role, thing))


def _dimension(part: Meaning) -> type:
    value = getattr(getattr(part, "filler", None), "value", None)
    return days.Day if isinstance(value, periods.Period) else type(value)


def answerer(act: Act, things: Things, turn: Turn) -> Callable[[Turn], Reply]:
    assert isinstance(act.content, Case) and isinstance(thing := act.content.filler, Thing)
    (asking,), columns = act.cues, columns_of(things, turn.knowledge)
    attribute = next(
        (c.filler.concept for c in act.setting if isinstance(c, Case) and isinstance(c.filler, Thing)), ""
    )
    subjects = names = described(replace(thing, modifiers=()), things, turn)
    for part in thing.modifiers:
        if isinstance(part, Case) and isinstance(part.filler, Thing):
            # In "what is due in Cedar on Monday", the attribute is only one value's.
            own = having(things.names(turn.knowledge), part.role, part.filler.value, things, turn, attribute)
            is_its_type = any(
                isinstance(cell, str) == isinstance(part.filler.value, str)
                for cell in columns.get(attribute, ())
            )
            names = having(
                names, part.role, part.filler.value, things, turn, attribute * bool(own or is_its_type)
            )
        else:
            names = narrowed(names, part, things, turn)
    backwards = any(map(looks_back, columns.values()))
    said = " ".join(_worded(part, backwards) for part in thing.modifiers)
    whose = (
        f"whose {attribute}"
        if attribute and len(thing.modifiers) == 1 and asking not in (*_TYPES, *_NAMED)
        else "that"
    )
    each = f"each {things.noun} {f'{whose} is {said}' if said else ''}".strip()
    if asking == "which":
        return partial(questions.list_reply, names, things, each)
    if asking == "how many":
        return partial(questions.count_reply, names, things, each)
    if asking == "whether":
        is_about_any = thing.form == "noun"
        reading = f"whether {f'any {things.noun}' if is_about_any else ', '.join(subjects)} is {said}"
        holds = bool(names) if is_about_any else names == subjects
        return partial(questions.whether_reply, holds, names if is_about_any else subjects, things, reading)
    wanted = [word for word, cells in columns.items() if _answers(asking, word, cells)]
    wanted = [attribute] if attribute in wanted else wanted if not attribute else []
    if not wanted:
        raise Unfit
    reading = f"the {' and '.join(wanted)} of {each if thing.form == 'noun' else ', '.join(subjects)}"
    return partial(_values, names, wanted, things, thing.form == "noun", reading)


def _answers(asking: str, attribute: str, cells: Sequence[Any]) -> bool:
    if asking in _NAMED:
        return not set(_NAMED[asking].split()).isdisjoint(fold(attribute).split())
    return any(isinstance(cell, _TYPES[asking]) for cell in cells)


def _worded(part: Meaning, backwards: bool) -> str:
    if isinstance(part, Quality):
        return part.word
    assert isinstance(part, Case) and isinstance(part.filler, Thing)
    value, usual = part.filler.value, "with"
    if isinstance(value, tuple):
        value, usual = " and ".join(map(shown, value)), "between"
    elif isinstance(value, periods.Period):
        value, usual = " to ".join(map(shown, periods.resolve(value, today()))), "within"
    elif isinstance(value, days.Day):
        value, usual = days.resolve(value, today(), backwards), "on"
    elif isinstance(value, clocks.Clock):
        value, usual = (
            " or ".join(map(shown, value.options if part.role == HAVING else [clocks.resolve(value)])),
            "at",
        )
    return f"{usual if part.role == HAVING else part.role} {shown(value)}"


def _values(
    names: tuple[str, ...], wanted: Sequence[str], things: Things, is_a_list: bool, reading: str, turn: Turn
) -> Reply:
    questions.mention(names, things, LISTED if is_a_list else "subject", turn)
    table = [[things.attributes[word](turn.knowledge, name) for word in wanted] for name in names]
    lines = [_said(wanted, cells) for cells in table]
    rows = [[cell_of(cell) for cell in cells] for cells in table]
    if len(names) == 1 and not is_a_list:
        return Reply("answer", f"{lines[0]}.", reading, list(wanted), rows)
    text = "\n".join(
        f"{n}. {name}: {line}" for n, (name, line) in enumerate(zip(names, lines, strict=True), 1)
    )
    rows = [[name, *row] for name, row in zip(names, rows, strict=True)]
    return Reply("answer", text or "There are none.", reading, [things.noun, *wanted], rows)


def _said(attributes: Sequence[str], cells: Sequence[Any]) -> str:
    if len(cells) == 1 or [type(cell) for cell in cells] == [date, time]:
        return " at ".join(map(shown, cells)) or "not set"
    return ", ".join(f"{attribute} {shown(cell)}" for attribute, cell in zip(attributes, cells, strict=True))
