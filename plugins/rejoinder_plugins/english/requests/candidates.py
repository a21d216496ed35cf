"""For one verb, each phrase of a line with each role that it could fill."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from rejoinder.meanings import Group, Meaning, Quantity, Thing, members
from rejoinder_plugins.calendar.clocks import Clock
from rejoinder_plugins.english.requests.descriptions import references
from rejoinder_plugins.english.requests.frames import Part, holding
from rejoinder_plugins.english.requests.heads import only_looks
from rejoinder_plugins.english.requests.line import Line
from rejoinder_plugins.english.requests.markers import DETERMINERS, PREPOSITIONS, Marking
from rejoinder_plugins.english.requests.names import free_texts, open_names
from rejoinder_plugins.english.requests.values import Value, amount_of
from rejoinder_plugins.english.requests.wording import Corrections, is_of_class
from rejoinder_plugins.english.times import bare_clock

NOUN, FRAME, DENIED = "(noun)", "(frame)", "(denied)"
"""Stand for a role: the verb's noun, words that only frame a value, and a value that is taken back."""
LONGEST_LIST = 12
_BEFORE_AN_HOUR = frozenset({"at", "from", "to", "until", "till", "til", "around", "about"})
_CONTAINING = frozenset({"to", "on", "in", "into", "onto", "from", "of", "off"})


class Item(NamedTuple):
    start: int
    end: int
    role: str
    meaning: Meaning | None = None
    cost: float = 0.0
    corrections: Corrections = ()


def candidates(marking: Marking) -> list[Item]:
    items = list(_frames(marking))
    for part in sorted(marking.form.parts, key=lambda part: part.type == "text"):
        items += _texts(marking, part, items) if part.type == "text" else _fillers(marking, part)
    if marking.is_correction:
        denied = [item for item in items if marking.line.key(item.start - 1) == "not" and item.meaning]
        items += [Item(item.start - 1, item.end, DENIED, cost=0.5) for item in denied]
    return [item for item in items if marking.claimed.isdisjoint(range(item.start, item.end))]


def _frames(marking: Marking) -> Iterator[Item]:
    line = marking.line
    for start, end, cost, corrections in line.find(marking.form.nouns):
        yield Item(start, end, NOUN, None, cost - 0.3 * (end - start), corrections)
    for start, end, cost, corrections in line.find(n for s in line.sorts.values() for n in s.collectives):
        start -= line.key(start - 1) in DETERMINERS
        if line.key(start - 1) in _CONTAINING:
            yield Item(start - 1, end, FRAME, None, cost - 0.3, corrections)
    for start, end, cost, corrections in line.of_class("idle", "light", "plan", "courtesy", "adverb"):
        if cost and not marking.form.has_text:
            yield Item(start, end, FRAME, None, cost + 0.4, corrections)


def _fillers(marking: Marking, part: Part) -> Iterator[Item]:
    line = marking.line
    if part.type == "name":
        for name, cost, start in open_names(marking, part):
            yield Item(start, name.end, part.role, name.meaning, name.cost + cost)
    if part.type == "flag":
        yield from _flags(line, part)
    values = [
        v
        for v in line.values
        if v.kind == part.kind and not (marking.form.has_text and line.key(v.end) == "'s")
    ]
    if part.type == "things":
        values = list(references(marking, part))
    elif part.type == "count":
        values += _counts(marking, part)
    elif part.type == "number":
        values = [_with_its_unit(line, value) for value in values]
    elif part.type == "time":
        values = [_in_its_half(line, value) for value in (*values, *_hours(marking, part))]
    elif part.type == "money":
        sums = (v for v in _lone_numbers(line) if isinstance(v.meaning, Quantity) and v.meaning.number >= 0)
        values += [v._replace(meaning=holding(amount_of(v.meaning)), cost=0.4) for v in sums]  # type: ignore[arg-type]
    if part.type in ("things", "date", "own"):
        values += _lists(line, values)
    for value in values:
        is_counted = value.kind == "counted"
        if fit := (0.0, value.start) if is_counted else marking.fit(part, value.start, value.end):
            yield Item(fit[1], value.end, part.role, value.meaning, value.cost + fit[0], value.corrections)


def _lists(line: Line, values: Sequence[Value]) -> Iterator[Value]:
    """Two or more, with "and" before the last."""
    runs = list(values)
    for _ in range(LONGEST_LIST):
        longer = []
        for run in runs:
            at = run.end + (line.key(run.end) == ",")
            is_last = line.key(at) in ("and", "&")
            at += is_last
            starts = (at, at + (line.key(at) in DETERMINERS)) if at > run.end else ()
            for value in (value for value in values if value.start in starts):
                group = Group("and", (*members(run.meaning), value.meaning))
                cost, corrections = run.cost + value.cost + 0.3, run.corrections + value.corrections
                joined = Value(run.start, value.end, group, "", cost, corrections)
                longer.append(joined)
                if is_last and "between" not in line.keys[: run.start]:
                    yield joined
        runs = sorted(longer, key=lambda run: run.cost)[:LONGEST_LIST]


def _lone_numbers(line: Line) -> Iterator[Value]:
    """Numbers that count nothing which follows them."""
    for value in line.values:
        end = value.end
        is_counting = end in line.nouns or line.is_in(end, "person") or line.is_plain_word(end)
        is_a_pronoun = line.key(value.start) == "one" and line.size > 2
        is_a_pronoun = is_a_pronoun and line.key(value.start - 1) not in (
            "for",
            "at",
            "of",
            "it",
            "to",
            "just",
        )
        is_a_pronoun = is_a_pronoun or (
            line.key(value.start) == "one" and line.is_in(value.start - 1, "seek")
        )
        if value.kind == "number" and not is_a_pronoun and not (is_counting and not line.is_capitalised(end)):
            yield value


def _with_its_unit(line: Line, value: Value) -> Value:
    return value._replace(end=value.end + (line.key(value.end) in ("%", "percent", "degrees", "degree", "°")))


def units_of(part: Part) -> tuple[str, ...]:
    counts_people = any(is_of_class(word, "person") for word in part.words)
    return (*part.words, *(_PEOPLE if counts_people else ()))


_PEOPLE = ("person", "people", "guest", "adult", "passenger", "traveler", "traveller", "of us", "attendee")


def _counts(marking: Marking, part: Part) -> Iterator[Value]:
    line = marking.line
    units = {span.start: span for span in line.find(units_of(part))}
    others = line.covered(
        u for p in marking.form.parts if p.type == "count" and p is not part for u in p.words
    )
    numbers = [e for e in line.lattice.plain_edges if e.category == "Number" and e.start not in line.quoted]
    starts = {value.start for value in line.values if value.kind in ("number", "duration")}
    named = {index for name in line.names for index in range(name.start, name.end)}
    counts_people = "of us" in units_of(part)
    for edge in (
        edge for edge in numbers if edge.start in starts and float(edge.meaning.number).is_integer()
    ):
        at = edge.end + (line.key(edge.end) == "-")
        while at not in units and at not in others and at < edge.end + 4 and _modifies(line, at, named):
            at += 1
        value = Value(edge.start, edge.end, edge.meaning, "counted", 0.05 * (at - edge.end))
        is_bounded = line.is_in(edge.start - 1, "bound")
        if edge.meaning.number < 0 or is_bounded or (at > edge.end and line.key(edge.end) == "way"):
            continue
        if unit := units.get(at):
            is_next = at <= edge.end + 1 and (at not in line.nouns or unit.cost > 0) and at - 1 not in named
            yield (
                value._replace(end=unit.end, cost=unit.cost, corrections=unit.corrections)
                if is_next
                else value
            )
        elif at > edge.end and not counts_people and at not in others and line.key(edge.start) != "one":
            yield value._replace(cost=0.5)
        elif at > edge.end and edge.end in named and not counts_people:
            yield value._replace(cost=0.3)
    for value in _lone_numbers(line):
        is_whole = isinstance(value.meaning, Quantity) and float(value.meaning.number).is_integer()
        is_led = line.key(value.start - 1) in (*part.markers, "for", "of", "are", "is", "be", "just")
        is_alone = marking.earlier is not None or not counts_people
        if is_whole and value.end not in others and (is_led or is_alone):
            yield value._replace(cost=0.3 if is_led or marking.is_wanted(part) else 0.7)
    for start, unit in units.items():
        if (
            line.key(start - 1) in ("a", "an")
            and (part.required or line.key(start - 2) == "for")
            and (start not in line.nouns or part.required)
        ):
            yield Value(start - 1, start, Quantity(1), "counted", -0.1 + unit.cost)


def _modifies(line: Line, index: int, named: set[int]) -> bool:
    return index in line.nouns or index in named or line.is_in(index, "praise") or line.is_plain_word(index)


def _hours(marking: Marking, part: Part) -> Iterator[Value]:
    """A number alone is a time after a word such as "at", before "to 4pm", or where one is expected."""
    line = marking.line
    for value in _lone_numbers(line):
        text, before = line.text(value.start, value.end), line.key(value.start - 1)
        opens_a_range = line.key(value.end) in ("-", "–", "to", "until", "till", "and") and any(
            other.start == value.end + 1 and other.kind in ("time", "number") for other in line.values
        )
        is_led = before in (*_BEFORE_AN_HOUR, *part.markers) or line.is_in(value.start - 1, "day part")
        is_led = is_led or opens_a_range or (before in ("-", "–", "and") and value.start > 1)
        if (clock := bare_clock(text)) and (
            is_led or marking.is_wanted(part) or marking.earlier and marking.earlier.stage == "asking"
        ):
            yield value._replace(
                meaning=holding(clock, text), cost=0.3 if is_led or marking.is_wanted(part) else 0.7
            )
        elif clock and before == "for" and not any(p.type in ("count", "number") for p in marking.form.parts):
            yield value._replace(meaning=holding(clock, text), cost=0.8)


def _in_its_half(line: Line, value: Value) -> Value:
    """ "Tomorrow evening at 8" is at 20:00."""
    assert isinstance(value.meaning, Thing)
    clock, words = value.meaning.value, set(line.keys)
    is_late, is_early = (not words.isdisjoint(said) for said in (_LATE, _EARLY))
    if (
        not isinstance(clock, Clock)
        or clock.is_sure
        or is_late == is_early
        or (is_early and clock.hour % 12 < 5 and "morning" not in words)
    ):
        return value
    return value._replace(
        meaning=replace(value.meaning, value=Clock(clock.hour % 12 + 12 * is_late, clock.minute))
    )


_EARLY = ("morning", "breakfast", "wake", "alarm")
_LATE = ("afternoon", "evening", "tonight", "night", "dinner", "supper")


def _flags(line: Line, part: Part) -> Iterator[Item]:
    for words, holds in ((part.words, True), (part.opposites, False)):
        for start, end, cost, corrections in line.find(words):
            at = start
            while line.key(at - 1) in ("a", "an", "any", "be", "to", "need", "want", "for", "have"):
                at -= 1
            if line.key(at - 1) in ("not", "no", "non", "without"):
                yield Item(at - 1, end, part.role, holding(not holds), cost, corrections)
            yield Item(start, end, part.role, holding(holds), cost - 0.01 * (end - start), corrections)


def _texts(marking: Marking, part: Part, others: Sequence[Item]) -> list[Item]:
    line, items = marking.line, []
    starts: dict[int, tuple[int, float]] = {
        span.end: (span.start, -0.1)
        for span in line.find(part.markers, False)
        if span.start not in marking.claimed
    }
    if marking.head is not None and marking.is_object(part):
        places = [span.end for span in marking.head.spans] or [marking.head.end]
        for _ in range(3):
            places += [item.end for item in others if item.start in places and item.meaning is not None]
        starts |= {at: (at, 0.05 * (at != places[0])) for at in places}
        starts |= {end: (at, -0.3) for at in places for end in _introductions(marking, at)}
    if marking.earlier is not None and marking.is_wanted(part):
        starts |= dict.fromkeys(_answer_starts(marking, part), (0, 0.0))
    quoted = [value for value in line.values if value.kind == "quoted"]
    for value in (*quoted, *_lists(line, quoted)):
        first, cost = starts.get(value.start, (value.start, 0.5))
        if value.start in starts or not part.markers or marking.is_wanted(part):
            items.append(Item(first, value.end, part.role, value.meaning, value.cost + cost))
    for at, (first, cost) in starts.items():
        texts = free_texts(marking, at)
        if marking.earlier is not None and part.role != marking.earlier.asked:
            # "Make it tomorrow" is about the day.
            typed = {item.end for item in others if item.start <= at and item.meaning is not None}
            texts = (text for text in texts if text.end not in typed)
        items += [Item(first, text.end, part.role, text.meaning, text.cost + cost) for text in texts]
        if marking.head and line.key(at) in ("it", "that", "them", "this"):
            pronoun = Thing("thing", line.key(at), "pronoun")
            items.append(Item(first, at + 1, part.role, pronoun, cost - 0.1))
        if at > first and not part.markers and marking.head:
            items.append(Item(first, at, FRAME, cost=cost + 0.2))
    return items


def _introductions(marking: Marking, at: int) -> Iterator[int]:
    """The ends of "a new task" and of "a new task called"."""
    line = marking.line
    while line.key(at) in ("me", "a", "an", "the", "another", "new", "one", "more"):
        at += 1
    nouns = (*marking.form.nouns, *(noun for sort in line.sorts.values() for noun in sort.nouns))
    for noun in (span for span in line.find(nouns) if span.start == at and not span.cost):
        naming = line.starting(noun.end, "naming")
        yield naming.end if naming else noun.end + (line.key(noun.end) in ("to", ":"))


def _answer_starts(marking: Marking, part: Part) -> Iterator[int]:
    """An answer's text is the whole line. Other text follows words such as "and" or "I meant"."""
    line, earlier = marking.line, marking.earlier
    assert earlier is not None
    amendments = [
        span.end for span in line.of_class("amendment") if line.past(0, "opener", "apology") >= span.start
    ]
    if amendments:
        yield max(amendments)
    elif marking.is_correction:
        return
    elif earlier.asked:
        clause, at = line.clauses[0], 0
        while (span := line.starting(at, "opener", "apology")) and line.is_mark(span.end):
            at = span.end + 1
        at += line.key(at) in ("and", "also") or line.key(at) in part.markers
        yield clause.head if clause.mood == "wish" and line.key(clause.head - 1) == "to" else at
    elif not only_looks(marking.form) or line.key(0) not in PREPOSITIONS:
        yield line.past(0, "again", "proposal")
