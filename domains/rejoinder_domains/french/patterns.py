"""Patterns, which choose the sense of a verb or a preposition by the phrases around it and their kinds.

docs/french.md has the notation: "take X:clothing off" = "enlever X".
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from rejoinder.meanings import Case, Comparison, Event, Kinds, Meaning, Quality, members

_SLOT = re.compile(r"([SXYAVC])(?::(\S+))?")
_UNMARKED_ROLES = {"S": "subject", "X": "object", "Y": "object", "A": "complement", "V": "action"}
_OTHER_ROLES = ("that", "if", "how to", "owner", "place", "manner")
_VERB_ROLES = {"to": "purpose", "ing": "activity"}
_CONDITIONS = ("not", "would", "ing", "located")
TIMES = frozenset(
    {
        "duration",
        "weekday",
        "season",
        "daytime",
        "clock_time",
        "calendar_month",
        "calendar_date",
        "year_number",
    }
)


def admits(test: str, kinds: Kinds) -> bool:
    """Whether kinds pass a test such as "food|drink+mass", where + binds more tightly than |."""
    return not test or any(kinds.issuperset(option.split("+")) for option in test.split("|"))


class Slot(NamedTuple):
    name: str
    role: str
    test: str

    @property
    def is_prepositional(self) -> bool:
        return self.role not in (*_UNMARKED_ROLES.values(), *_VERB_ROLES.values(), *_OTHER_ROLES)


class Pattern(NamedTuple):
    source: str
    head: str
    slots: tuple[Slot, ...]
    fixed: tuple[str, ...]
    condition: str
    french: tuple[str, ...]

    @property
    def specificity(self) -> int:
        tests = sum(bool(slot.test) for slot in self.slots)
        return 3 * len(self.fixed) + 2 * (len(self.slots) + bool(self.condition)) + tests


class Fit(NamedTuple):
    pattern: Pattern
    fillers: dict[str, Meaning]
    rest: tuple[Case, ...]
    degrees: tuple[Case, ...]
    """What intensified a fixed word: the "very" of "very hungry"."""


def slot_in(token: str) -> tuple[str, str] | None:
    """The name of the slot that a token stands for, and what follows its colon."""
    match = _SLOT.fullmatch(token)
    return (match[1], match[2] or "") if match else None


def parse(english: str, french: str) -> Pattern:
    tokens = english.split()
    condition = tokens.pop(0) if tokens[0] in _CONDITIONS else ""
    head, slots, words = "", [], []
    marker_at_hand = False
    for token in tokens:
        if (found := slot_in(token)) is None:
            marker_at_hand = bool(head)
            if head:
                words.append(token.replace("_", " "))
            head = head or token.replace("_", " ")
            continue
        name, test = found
        role = words.pop() if marker_at_hand and name != "A" else _UNMARKED_ROLES[name]
        slots.append(Slot(name, _VERB_ROLES.get(role, role) if name == "V" else role, test))
        marker_at_hand = False
    return Pattern(english, head, tuple(slots), tuple(words), condition, tuple(french.split()))


def fit(pattern: Pattern, cases: Iterable[Case], kinds_of: Callable[[Meaning], Kinds]) -> Fit | None:
    rest, fillers = list(cases), {}
    degrees: tuple[Case, ...] = ()
    for word in pattern.fixed:
        case = next((case for case in rest if _is_word(case, word)), None)
        if case is None:
            return None
        assert isinstance(case.filler, Quality)
        degrees += case.filler.cases
        rest.remove(case)
    for slot in pattern.slots:
        case = next((c for c in rest if _fills(c, slot) and _passes(slot, kinds_of(c.filler))), None)
        if case is None:
            return None
        fillers[slot.name] = case.filler
        rest.remove(case)
    unspoken = fillers.keys() - {found[0] for found in map(slot_in, pattern.french) if found} - {"S"}
    # A phrase that the French has built in, as in "se promener", must have nothing to add to it.
    if any("modified" in kinds_of(fillers[name]) for name in unspoken):
        return None
    return Fit(pattern, fillers, tuple(rest), degrees)


def _passes(slot: Slot, kinds: Kinds) -> bool:
    """A time is not what one works on or waits for, unless a pattern says so."""
    if slot.role in ("on", "in", "at", "for") and not slot.test:
        return kinds.isdisjoint(TIMES)
    return admits(slot.test, kinds)


def _is_word(case: Case, word: str) -> bool:
    quality = case.filler
    return isinstance(quality, Quality) and quality.concept == word and not quality.degree


def _fills(case: Case, slot: Slot) -> bool:
    first = members(case.filler)[0]
    is_quality = isinstance(first, Quality) or (isinstance(first, Comparison) and first.quality is not None)
    if case.negated or is_quality != (slot.name == "A") or isinstance(first, Event) != (slot.name in "VC"):
        return False
    if slot.name == "A":
        return case.role in ("complement", "manner") and getattr(first, "value", "") != "adverb"
    return (case.role, slot.role) in (
        (slot.role, case.role),
        ("complement", "object"),
        ("recipient", "to"),
        ("recipient", "for"),
    )
