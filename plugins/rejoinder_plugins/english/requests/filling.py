"""Chooses, for one verb, the phrases that fill its roles and leave the least unaccounted for."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from rejoinder.meanings import Act, Case, Event, Meaning
from rejoinder.plugin import Skipped
from rejoinder.words import fold
from rejoinder_plugins.english.requests.candidates import candidates
from rejoinder_plugins.english.requests.clauses import Clause
from rejoinder_plugins.english.requests.frames import LOOKING, UNSURE, Form
from rejoinder_plugins.english.requests.items import NOUN, Item
from rejoinder_plugins.english.requests.leftovers import Leftovers
from rejoinder_plugins.english.requests.markers import Marking
from rejoinder_plugins.english.requests.quantities import half_of_the_day
from rejoinder_plugins.english.requests.weights import Scales
from rejoinder_plugins.english.requests.wording import Corrections

BEAM = 12
TIE, EACH_ROLE = 0.001, -0.011
MISSING_ROLE, MISSING_NOUN, EACH_EARLIER_VERB = 0.5, 0.6, 0.004


class Filling(NamedTuple):
    form: Form
    cost: float
    fillers: dict[str, Meaning]
    skipped: tuple[Skipped, ...] = ()
    corrections: Corrections = ()
    cues: frozenset[str] = frozenset()
    drawn: str = ""

    @property
    def is_clean(self) -> bool:
        return not any(word.weighty for word in self.skipped)

    def act(self, *cues: str) -> Act:
        cases = tuple(Case(role, filler) for role, filler in self.fillers.items())
        event = Event(fold(self.form.phrases[0]), self.form.phrases[0], cases, value=self.form.key)
        return Act("command", event, cues=self.cues.union(cues))


class _Path(NamedTuple):
    cost: float
    items: tuple[Item, ...] = ()

    def fillers(self) -> dict[str, Meaning]:
        return {item.role: item.meaning for item in self.items if item.meaning is not None}

    def then(self, item: Item) -> _Path | None:
        """A value may be said twice. The noun counts once."""
        earlier = next((other for other in self.items if other.role == item.role), None)
        if earlier and item.meaning is not None and not _is_same(earlier.meaning, item.meaning):
            return None
        cost = max(item.cost, 0.0) if earlier and (item.role == NOUN or item.meaning) else item.cost
        cost += EACH_ROLE * (earlier is None and item.meaning is not None)
        return _Path(self.cost + cost, (*self.items, item))


def _is_same(one: Meaning | None, other: Meaning | None) -> bool:
    def essence(meaning: Meaning | None) -> object:
        named = getattr(meaning, "form", "") in ("name", "quoted") and fold(getattr(meaning, "concept", ""))
        return named or getattr(meaning, "number", None) or getattr(meaning, "value", None) or meaning

    return essence(one) == essence(other)


def fill(marking: Marking, clauses: Sequence[Clause]) -> list[Filling]:
    """The best way, with any that are just as good."""
    line, form, head, scales = marking.line, marking.form, marking.head, Scales(marking)
    start, end = clauses[0].start, clauses[-1].end
    starting = defaultdict(list)
    for item in candidates(marking):
        is_asked = line.clause_at(item.start).mood == "question" and head is not None
        if item.end <= end and (item.meaning is None or scales.looks or not is_asked):
            starting[item.start].append(item)
    paths: defaultdict[int, list[_Path]] = defaultdict(list, {start: [_Path(0.0)]})
    for at in range(start, end):
        for path in _best(paths.pop(at, [])):
            paths[at + 1].append(path._replace(cost=path.cost + scales.weights[at]))
            for item in starting[at]:
                paths[item.end] += filter(None, [path.then(item)])
    given = marking.earlier.filled if marking.earlier else frozenset()
    required = {part.role for part in form.parts if part.required} - given
    ranked = _best(
        [p._replace(cost=p.cost + MISSING_ROLE * len(required - p.fillers().keys())) for p in paths[end]]
    )
    return [_filling(marking, scales, path, clauses) for path in ranked if path.cost < ranked[0].cost + TIE]


def _best(paths: Sequence[_Path]) -> list[_Path]:
    distinct: dict[object, _Path] = {}
    for path in sorted(paths, key=lambda path: path.cost):
        roles = frozenset((i.role, i.meaning) for i in path.items if i.meaning is not None or i.role == NOUN)
        distinct.setdefault(roles, path)
    return list(distinct.values())[:BEAM]


def _filling(marking: Marking, scales: Scales, path: _Path, clauses: Sequence[Clause]) -> Filling:
    line, form, head = marking.line, marking.form, marking.head
    cost, cues = path.cost + EACH_EARLIER_VERB * line.forms.index(form), set()
    corrections = [pair for item in path.items for pair in item.corrections]
    if head is not None:
        lacks_noun = bool(form.nouns) and not any(item.role == NOUN for item in path.items)
        cost += head.cost + MISSING_NOUN * lacks_noun
        corrections[:0] = head.corrections
        cues |= {UNSURE} if head.is_unsure else set()
    if any(part.type == "time" and part.required and part.role not in path.fillers() for part in form.parts):
        cues |= {half_of_the_day(marking, range(clauses[0].start, clauses[-1].end))} - {""}
    skipped = Leftovers(scales, path.items).among(clauses)
    if scales.looks and (skipped or head is None or not head.is_own or head.clause.mood == "question"):
        cues.add(LOOKING)
    drawn = " ".join(f"({item.role.strip('()')} {line.text(item.start, item.end)})" for item in path.items)
    drawn = f"({form.phrases[0]} {drawn})"
    return Filling(form, cost, path.fillers(), skipped, tuple(corrections), frozenset(cues), drawn)
