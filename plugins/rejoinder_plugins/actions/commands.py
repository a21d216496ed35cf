"""A command with its cases resolved, and the words for it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import time
from typing import Any

from rejoinder.meanings import ANY, Act, Case, Event, Group, Kinds, Meaning, Quality, Quantity, Thing
from rejoinder.turn import Turn
from rejoinder.words import fold, match_frame
from rejoinder_plugins.actions.declarations import (
    DATE,
    DURATION,
    MONEY,
    NAME,
    NUMBER,
    OBJECT,
    TEXT,
    TIME,
    Count,
    Flag,
    Role,
    Verb,
)
from rejoinder_plugins.actions.fillers import Values, settled, values_of
from rejoinder_plugins.actions.references import HOLE, Unfit, Unsettled, is_container
from rejoinder_plugins.actions.sheets import Sheets
from rejoinder_plugins.actions.showing import counted, shown
from rejoinder_plugins.actions.vocabulary import form_of, frame_of
from rejoinder_plugins.calendar import clocks
from rejoinder_plugins.english.requests.frames import holding

CONFIRMED, RESOLVED, REPLACING = "confirmed", "resolved", "replacing"
"""Cues: it has had its yes; it was made here and not read; it takes the place of the last command."""
_PREPOSITIONS = {DATE: "on", TIME: "at", DURATION: "for"}


@dataclass(frozen=True)
class Command:
    verb: Verb
    values: dict[str, Values] = field(default_factory=dict)
    open_roles: dict[str, Values] = field(default_factory=dict)
    """The roles that must be asked for, each with the values that it may have."""
    cues: frozenset[str] = frozenset()
    rest: tuple[Act, ...] = ()
    """The commands of the same line that wait for this one."""

    def act(self, *cues: str) -> Act:
        """The command in a form that resolves to itself."""
        fillers = {name: self._phrase(name, values, "and") for name, values in self.values.items()}
        fillers |= {name: self._phrase(name, values, "or") for name, values in self.open_roles.items()}
        cases = tuple(Case(name, fillers[name]) for name in self.verb.roles if name in fillers)
        event = Event(fold(self.verb.phrases[0]), self.verb.phrases[0], cases, value=self.verb.key)
        return Act("command", event, self.rest, self.cues.union(cues, [RESOLVED]))

    def _phrase(self, name: str, values: Values, connective: str) -> Meaning:
        role = self.verb.roles[name]
        if connective == "or" and name == next(iter(self.open_roles)) and not values:
            return HOLE
        parts: list[Meaning] = [
            Thing(v, v, "quoted", frozenset({role.kind}))
            if role.things or role.filler in (TEXT, NAME)
            else Quantity(v)
            if role.filler == NUMBER
            else holding(v)
            for v in values
        ]
        return parts[0] if len(parts) == 1 and connective == "and" else Group(connective, tuple(parts))

    def settled(self) -> Command:
        return replace(self, values=settled(self.values, form_of(self.verb), self.verb.roles))

    def paraphrase(self) -> str:
        verb, values = self.verb, self.settled().values
        has_object = any(
            role.markers[0] == OBJECT and role.things and not set(role.things.nouns).isdisjoint(verb.nouns)
            for name, role in verb.roles.items()
            if name in values or name in self.open_roles
        )
        words = [verb.phrases[0], *verb.nouns[: not has_object]]
        for name, role in sorted(verb.roles.items(), key=lambda pair: pair[1].kind != MONEY):
            if name in values or name in self.open_roles:
                words.append(_marker(role))
                said = " and ".join(self.worded(name, value) for value in values.get(name, ()))
                asking = "whether" if isinstance(role.filler, Flag) else "which"
                words.append(said or f"{asking} {name.replace('_', ' ').strip()}")
        return " ".join(filter(None, words))

    def worded(self, name: str, value: Any) -> str:
        filler = self.verb.roles[name].filler
        if isinstance(filler, Flag):
            return f"({'' if value else 'not '}{next(iter(filler.words), name.replace('_', ' '))})"
        if isinstance(filler, Count):
            return counted(value, filler.words[0])
        return f'"{value}"' if isinstance(value, str) else shown(value)


def _marker(role: Role) -> str:
    usual = "for" if isinstance(role.filler, Count) else _PREPOSITIONS.get(role.kind, "")
    return "" if isinstance(role.filler, Flag) else usual if role.markers[0] == OBJECT else role.markers[0]


def usage(verb: Verb) -> str:
    """As in: book <room> on <day> [for <length>]."""
    phrases = {
        name: f"{_marker(role)} <{name.replace('_', ' ')}>".strip() for name, role in verb.roles.items()
    }
    nouns = [noun for noun in verb.nouns[:1] if noun not in verb.roles]
    return " ".join(
        [verb.phrases[0], *nouns, *(f"[{p}]" if n in verb.optional else p for n, p in phrases.items())]
    )


def meanings_of(event: Event, verbs: Sequence[Verb]) -> list[tuple[Verb, dict[str, Meaning]]]:
    """The verbs that an event may be, each with its fillers. Another parser's cases go by their markers."""
    for verb in verbs:
        if verb.key == event.value:
            return [(verb, {case.role: case.filler for case in event.cases})]
    splits = [(event.concept, list(event.cases))] + [
        (f"{event.concept} {case.filler.concept}", [other for other in event.cases if other is not case])
        for case in event.cases
        if case.role == "manner" and isinstance(case.filler, Quality)
    ]
    matches = (
        (verb, match_frame(frame_of(verb), cases, _kinds_of))
        for phrase, cases in splits
        for verb in verbs
        if phrase in map(fold, verb.phrases) and not any(case.negated for case in cases)
    )
    return [(verb, match.fillers) for verb, match in matches if all(map(is_container, match.unplaced))]


def _kinds_of(filler: Meaning) -> Kinds:
    """A common noun may introduce text, as in "a task called ...", so only names are held to their kinds."""
    return filler.kinds if isinstance(filler, Thing) and filler.form == "name" else ANY


def bind(verb: Verb, fillers: dict[str, Meaning], turn: Turn, sheets: Sheets) -> Command:
    """Raises Unfit if a filler stands for nothing."""
    command = Command(verb)
    for name, role in verb.roles.items():
        if name in fillers or name not in verb.optional:
            try:
                command.values[name] = values_of(fillers.get(name, HOLE), role, turn, sheets)
            except Unsettled as unsettled:
                if role.things and not unsettled.candidates:
                    raise Unfit(f"There is no {role.things.noun} yet.") from None
                command.open_roles[name] = tuple(unsettled.candidates)
    return command


def changed(earlier: dict[str, Meaning], given: dict[str, Meaning]) -> dict[str, Meaning]:
    """An earlier command's fillers with new ones. "Make it 8" stays near the time that it replaces."""
    fillers = earlier | given
    for name, filler in given.items():
        new, old = getattr(filler, "value", None), getattr(earlier.get(name), "value", None)
        if (
            isinstance(new, clocks.Clock)
            and isinstance(old, time)
            and (near := clocks.resolve(new, near=old)) != clocks.resolve(new)
        ):
            fillers[name] = holding(near)
    return fillers
