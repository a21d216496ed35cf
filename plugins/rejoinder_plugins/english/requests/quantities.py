"""The numbers of a line that may be a count, a sum, a level or a time of day."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta

from rejoinder.meanings import Quantity, Thing
from rejoinder_plugins.calendar.clocks import Clock
from rejoinder_plugins.calendar.days import Day
from rejoinder_plugins.english.requests.frames import EARLY, LATE, Part, holding
from rejoinder_plugins.english.requests.line import Line
from rejoinder_plugins.english.requests.markers import Marking
from rejoinder_plugins.english.requests.values import Value, amount_of
from rejoinder_plugins.english.requests.wording import is_of_class
from rejoinder_plugins.english.times import bare_clock

COUNTED = "counted"
"""The kind of a number that its unit ties to a role, so that it needs no marker."""
LIKELY, POSSIBLE = 0.3, 0.7
MOST_WORDS_BEFORE_A_UNIT = 4
_PEOPLE = ("person", "people", "guest", "adult", "passenger", "traveler", "traveller", "attendee", "of us")
_BEFORE_THE_NUMBER_ONE = frozenset({"for", "at", "of", "it", "to", "just"})
_BEFORE_A_COUNT = frozenset({"for", "of", "are", "is", "be", "just"})
_BEFORE_AN_HOUR = frozenset({"at", "from", "to", "until", "till", "til", "around", "about"})
_IN_A_RANGE = frozenset({"-", "–", "to", "until", "till", "and"})
_LEVELS = frozenset({"%", "percent", "degrees", "degree", "°"})
_EARLY = frozenset({"morning", "breakfast", "wake", "alarm"})
_LATE = frozenset({"afternoon", "evening", "tonight", "night", "dinner", "supper"})
_FIRST_WAKING_HOUR = 5


def _lone_numbers(line: Line) -> Iterator[tuple[Value, Quantity]]:
    """Those that count nothing which follows them, and are not the pronoun "one"."""
    for value in line.values:
        start, end = value[:2]
        is_counting = end in line.nouns or line.is_in(end, "person") or line.is_plain_word(end)
        is_led = line.key(start - 1) in _BEFORE_THE_NUMBER_ONE and not line.is_in(start - 1, "seek")
        is_a_pronoun = line.key(start) == "one" and line.size > 2 and not is_led
        if (
            isinstance(value.meaning, Quantity)
            and not is_a_pronoun
            and (not is_counting or line.is_capitalised(end))
        ):
            yield value, value.meaning


def levels(line: Line) -> Iterator[Value]:
    for value in line.values:
        if value.kind == "number":
            yield value._replace(end=value.end + (line.key(value.end) in _LEVELS))


def bare_sums(line: Line) -> Iterator[Value]:
    for value, quantity in _lone_numbers(line):
        if quantity.number >= 0:
            yield value._replace(meaning=holding(amount_of(quantity)), cost=LIKELY + 0.1)


def bare_days(marking: Marking, part: Part) -> Iterator[Value]:
    """ "7" is a day only in answer to "Which day?"."""
    for value, quantity in _lone_numbers(marking.line):
        if marking.is_asked(part) and marking.line.size == 1 and quantity.number in range(1, 32):
            yield value._replace(meaning=holding(Day(day=int(quantity.number)), quantity.word))


def _counts_people(part: Part) -> bool:
    return any(is_of_class(word, "person") for word in part.words)


def units_of(part: Part) -> tuple[str, ...]:
    return (*part.words, *_PEOPLE * _counts_people(part)) if part.type == "count" else ()


def _is_a_count(quantity: Quantity) -> bool:
    return float(quantity.number).is_integer() and quantity.number >= 0


def counts(marking: Marking, part: Part) -> Iterator[Value]:
    line = marking.line
    others = line.covered(
        u for p in marking.form.parts if p.type == "count" and p is not part for u in p.words
    )
    yield from _before_units(line, part, others)
    for value, quantity in _lone_numbers(line):
        is_led = line.key(value.start - 1) in _BEFORE_A_COUNT.union(part.markers)
        may_stand_alone = marking.earlier is not None or not _counts_people(part)
        if _is_a_count(quantity) and value.end not in others and (is_led or may_stand_alone):
            yield value._replace(cost=LIKELY if is_led or marking.is_wanted(part) else POSSIBLE)
    yield from _weeks_in_days(line, part)
    for couple in line.find(["a couple", "a pair"], False):
        after = couple.end + (line.key(couple.end) == "of")
        if after in line.covered(units_of(part)) or (after in line.named and not _counts_people(part)):
            yield Value(couple.start, couple.end, Quantity(2), COUNTED)
    # "A ticket" need not say how many there are, but "for a night" does.
    for unit in line.find(units_of(part)):
        says_how_many = part.required or (line.key(unit.start - 2) == "for" and unit.start not in line.nouns)
        if line.key(unit.start - 1) in ("a", "an") and says_how_many:
            yield Value(unit.start - 1, unit.start, Quantity(1), COUNTED, unit.cost - 0.1)


def _weeks_in_days(line: Line, part: Part) -> Iterator[Value]:
    for value in line.values if {"day", "night"}.intersection(part.words) else ():
        length = getattr(value.meaning, "value", None)
        if isinstance(length, timedelta) and length and not length % timedelta(weeks=1):
            yield value._replace(meaning=Quantity(length.days), cost=LIKELY)


def _before_units(line: Line, part: Part, other_units: set[int]) -> Iterator[Value]:
    """ "3 nights", "2 Economy bus tickets", or where no people are counted, "2 lattes"."""
    units = {span.start: span for span in line.find(units_of(part))}
    starts = {value.start for value in line.values if value.kind in ("number", "duration")}
    for edge in line.lattice.plain_edges:
        if edge.category != "Number" or edge.start not in starts or not _is_a_count(edge.meaning):
            continue
        if line.is_in(edge.start - 1, "bound") or line.key(edge.end) == "way":
            continue
        at = edge.end + (line.key(edge.end) == "-")
        while at not in units and at not in other_units and at < edge.end + MOST_WORDS_BEFORE_A_UNIT:
            if not (at in line.nouns | line.named or line.is_in(at, "praise") or line.is_plain_word(at)):
                break
            at += 1
        value = Value(edge.start, edge.end, edge.meaning, COUNTED, 0.05 * (at - edge.end))
        if (unit := units.get(at)) is None:
            is_of_a_name = edge.end in line.named
            is_of_a_noun = at > edge.end and at not in other_units and line.key(edge.start) != "one"
            if not _counts_people(part) and (is_of_a_name or is_of_a_noun):
                yield value._replace(cost=0.5)
        elif at == edge.end + (line.key(edge.end) == "-") and (at not in line.nouns or unit.cost):
            yield value._replace(end=unit.end, cost=unit.cost, corrections=unit.corrections)
        else:
            yield value


def bare_hours(marking: Marking, part: Part) -> Iterator[Value]:
    """A number alone is a time after a word such as "at", in a range, or where one is expected."""
    line, earlier = marking.line, marking.earlier
    starts, ends = ({v[side] for v in line.values if v.kind in ("time", "number")} for side in (0, 1))
    has_other_numbers = any(other.type in ("count", "number") for other in marking.form.parts)
    for value, _ in _lone_numbers(line):
        start, end = value[:2]
        before, text = line.key(start - 1), line.text(start, end)
        is_led = before in _BEFORE_AN_HOUR.union(part.markers) or line.is_in(start - 1, "day part")
        opens_a_range = line.key(end) in _IN_A_RANGE and end + 1 in starts
        is_likely = is_led or opens_a_range or (before in _IN_A_RANGE and start - 1 in ends)
        is_possible = (earlier and earlier.stage == "asking") or (before == "for" and not has_other_numbers)
        if (clock := bare_clock(text)) and (is_likely or marking.is_wanted(part) or is_possible):
            cost = LIKELY if is_likely or marking.is_wanted(part) else POSSIBLE
            yield value._replace(meaning=holding(clock, text), cost=cost)


def half_of_the_day(marking: Marking, near: range) -> str:
    """EARLY, LATE or neither. "Good morning" says nothing of the time, nor does free text."""
    line = marking.line
    lengths = {index for value in line.values if value.kind == "duration" for index in value.indexes}
    words = {
        line.keys[index]
        for index in near
        if not (line.is_in(index, "opener") or index in lengths or line.is_capitalised(index))
        and (not marking.form.has_text or line.is_in(index, "day part") or index in line.valued)
    }
    halves = [half for half, signs in ((EARLY, _EARLY), (LATE, _LATE)) if words & signs]
    return halves[0] if len(halves) == 1 else marking.earlier.half if marking.earlier else ""


def in_its_half(marking: Marking, value: Value) -> Value:
    """ "Tomorrow evening at 8" is at 20:00."""
    line, clause = marking.line, marking.line.clause_at(value.start)
    assert isinstance(value.meaning, Thing)
    if not isinstance(clock := value.meaning.value, Clock) or clock.is_sure:
        return value
    has_several_days = sum(other.kind == "date" for other in line.values) > 1
    half = half_of_the_day(marking, range(clause.start, clause.end) if has_several_days else range(line.size))
    hour = clock.hour % 12
    if not half or (hour < _FIRST_WAKING_HOUR and (half == EARLY or "night" in line.keys)):
        return value
    return value._replace(
        meaning=replace(value.meaning, value=Clock(hour + 12 * (half == LATE), clock.minute))
    )
