"""Works out the values that a phrase gives a role."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from datetime import date, time
from typing import Any

from rejoinder import today
from rejoinder.meanings import Case, Group, Meaning, Quality, Quantity, Thing
from rejoinder.turn import Turn
from rejoinder_plugins.actions.declarations import NAME, NUMBER, PAST_DATE, TEXT, Count, Flag, Role
from rejoinder_plugins.actions.references import HOLE, Unfit, Unsettled, chosen, is_pronoun, restrictions
from rejoinder_plugins.actions.sheets import Sheets
from rejoinder_plugins.actions.vocabulary import NEW
from rejoinder_plugins.calendar import clocks, days
from rejoinder_plugins.english.requests.frames import DESCRIBED, VALUE, Form
from rejoinder_plugins.english.requests.markers import is_ending

Values = tuple[Any, ...]


def values_of(phrase: Meaning, role: Role, turn: Turn, sheets: Sheets) -> Values:
    """A day or a time that depends on another role's is left open, for `settled`."""
    if isinstance(phrase, Case) and phrase.role in role.markers and not phrase.negated:
        return values_of(phrase.filler, role, turn, sheets)
    if isinstance(phrase, Group) and phrase.connective in ("and", "both", "or"):
        found = tuple(dict.fromkeys(v for m in phrase.members for v in values_of(m, role, turn, sheets)))
        if phrase.connective == "or":
            raise Unsettled(found or _all_of(role, turn))
        return found
    if phrase == HOLE:
        raise Unsettled(_all_of(role, turn))
    if role.things and isinstance(phrase, Thing) and phrase.form == DESCRIBED:
        found = sheets.names(phrase, role.things, turn)
        if len(found) > 1 and not phrase.plural:
            raise Unsettled(found)
        return found
    if role.things:
        return chosen(phrase, role.things, turn)
    if isinstance(phrase, Thing) and phrase.form == VALUE:
        return (_unambiguous(phrase.value, role),)
    if (
        isinstance(phrase, Quantity)
        and not phrase.unit
        and (role.filler == NUMBER or isinstance(role.filler, Count))
    ):
        return (int(phrase.number) if float(phrase.number).is_integer() else phrase.number,)
    if role.filler in (TEXT, NAME) and isinstance(phrase, Thing):
        return _text(phrase, turn)
    raise Unfit


def _all_of(role: Role, turn: Turn) -> Values:
    return role.things.names(turn.knowledge) if role.things else (True, False) * isinstance(role.filler, Flag)


def _unambiguous(value: Any, role: Role) -> Any:
    if isinstance(value, days.Day) and value.swappable:
        either = (value, replace(value, day=value.month, month=value.day))
        raise Unsettled([days.resolve(day, today(), role.filler == PAST_DATE) for day in either])
    return value


def _text(thing: Thing, turn: Turn) -> Values:
    parts = [part for part in restrictions(thing) if not (isinstance(part, Quality) and part.concept == NEW)]
    if thing.form == "quoted" and not (parts or thing.determiner or thing.count) and thing.word.strip():
        return (thing.word,)
    if is_pronoun(thing, "thing") and not parts:
        recent = [candidate.mention for candidate in turn.candidates()]
        latest = [mention for mention in recent if mention.sentence == recent[0].sentence]
        if not latest:
            raise Unsettled
        return tuple(max(latest, key=lambda mention: mention.kinds == {TEXT}).referent)
    if thing.form in ("noun", "omitted") and thing.determiner in ("", "a", "some", "the"):
        match parts:
            case []:
                raise Unsettled
            case [Case("named" | "to", Thing() as name, False)]:
                return _text(name, turn)
    raise Unfit


def settled(values: Mapping[str, Values], form: Form, roles: Mapping[str, Role]) -> dict[str, Values]:
    """With real days and times. An end comes after its start, so "2 to 4pm" starts at 14:00."""
    ends = {part.role for part in form.parts if is_ending(part, form)}

    def partner(name: str, among: Mapping[str, Values]) -> Any:
        others = (n for n in among if roles[n].kind == roles[name].kind and (n in ends) != (name in ends))
        return next((among[other][0] for other in others), None)

    found: dict[str, Values] = {}
    for name in sorted(values, key=lambda name: name in ends):
        other = partner(name, found if name in ends else values)
        found[name] = tuple(_real(value, other, name in ends, roles[name]) for value in values[name])
    return {name: found[name] for name in values}


def _real(value: Any, other: Any, is_an_end: bool, role: Role) -> Any:
    if isinstance(value, days.Day):
        if is_an_end and isinstance(other, date) and value.floats and not value.leaning:
            return days.resolve(value, other)
        return days.resolve(value, today(), role.filler == PAST_DATE)
    if isinstance(value, clocks.Clock):
        other = other.options[0] if isinstance(other, clocks.Clock) and other.is_sure else other
        other = other if isinstance(other, time) else None
        return clocks.resolve(value, after=other) if is_an_end else clocks.resolve(value, before=other)
    return value
