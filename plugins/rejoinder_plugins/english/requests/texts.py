"""The runs of words that may be free text for a role."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from rejoinder.meanings import Thing
from rejoinder_plugins.english.requests.frames import Part
from rejoinder_plugins.english.requests.items import FRAME, Item, lists
from rejoinder_plugins.english.requests.line import Line
from rejoinder_plugins.english.requests.markers import VAGUE, Marking
from rejoinder_plugins.english.requests.values import Value
from rejoinder_plugins.english.requests.wording import is_of_class

EACH_WORD, EACH_WORD_OF_A_VALUE, QUOTED_ELSEWHERE = 0.15, 0.5, 0.5
MOST_VALUES_BEFORE_TEXT = 3
_BEFORE_A_QUESTION = frozenset({"check", "see", "ask", "know", "out", "decide", "test", "them", "him", "her"})
_EMPTY = VAGUE | {"new", "the", "more", "to", "me", "them", "this", "that", "on"}
_SUBJECTS = frozenset({"the", "my", "our", "i", "we", "he", "she", "it", "they", "there"})
_BEFORE_A_NOUN = frozenset({"me", "a", "an", "the", "another", "new", "one", "more"})


def texts(marking: Marking, part: Part, others: Sequence[Item]) -> Iterator[Item]:
    """`others` are the candidates for the verb's other roles."""
    line, starts = marking.line, _starts(marking, part, others)
    quoted = [value for value in line.values if value.kind == "quoted"]
    for value in (*quoted, *lists(line, quoted)):
        first, cost = starts.get(value.start, (value.start, QUOTED_ELSEWHERE))
        if value.start in starts or not part.markers or marking.is_wanted(part):
            yield Item(first, value.end, part.role, value.meaning, value.cost + cost)
    is_changing = marking.earlier is not None and part.role != marking.earlier.asked
    timed = {p.role for p in marking.form.parts if marking.earlier and p.type in ("date", "time", "duration")}
    for at, (first, cost) in starts.items():
        # "Make it tomorrow" is about the day, and so is "tomorrow" in answer to any question.
        typed = {i.end for i in others if (is_changing or i.role in timed) and i.start <= at and i.meaning}
        for text in _runs(marking, at):
            if text.end not in typed:
                yield Item(first, text.end, part.role, text.meaning, text.cost + cost)
        if marking.head and line.key(at) in ("it", "that", "them", "this"):
            yield Item(first, at + 1, part.role, Thing("thing", line.key(at), "pronoun"), cost - 0.1)
        if marking.head and at > first and not part.markers:
            yield Item(first, at, FRAME, cost=cost + 0.2)


def _starts(marking: Marking, part: Part, others: Sequence[Item]) -> dict[int, tuple[int, float]]:
    """Where text may start, each with the start and the cost of the words that introduce it."""
    markers = marking.line.find(part.markers, False)
    starts = {span.end: (span.start, -0.1) for span in markers if span.start not in marking.claimed}
    if marking.head is not None and (marking.is_object(part) or _may_be_the_object(marking, part)):
        places = [span.end for span in marking.head.spans] or [marking.head.end]
        for _ in range(MOST_VALUES_BEFORE_TEXT):
            places += {item.end for item in others if item.start in places and item.meaning is not None}
        starts |= {at: (at, 0.05 * (at != places[0])) for at in places}
        starts |= {end: (at, -0.3) for at in places for end in _introductions(marking, at)}
    if marking.is_wanted(part) and (at_first := _start_of_response(marking, part)) is not None:
        starts[at_first] = (0, 0.0)
    return starts


def _may_be_the_object(marking: Marking, part: Part) -> bool:
    """ "Add a haircut" does for "add an event called a haircut", if the verb has no other object."""
    line, form = marking.line, marking.form
    if line.of_class("naming") or line.covered(form.nouns) or not (marking.head and marking.head.is_own):
        return False
    has_an_object = any(not p.markers and p.type in ("text", "name", "things", "own") for p in form.parts)
    return not has_an_object and any(is_of_class(marker, "naming") for marker in part.markers)


def _introductions(marking: Marking, at: int) -> Iterator[int]:
    """The ends of "a new task", of "a new task called", and of the "that" in "note that it leaks"."""
    line = marking.line
    if line.key(at) == "that" and line.key(at + 1) in _SUBJECTS:
        yield at + 1
    while line.key(at) in _BEFORE_A_NOUN:
        at += 1
    nouns = (*marking.form.nouns, *(noun for sort in line.sorts.values() for noun in sort.nouns))
    for noun in (span for span in line.find(nouns) if span.start == at and not span.cost):
        naming = line.starting(noun.end, "naming")
        yield naming.end if naming else noun.end + (line.key(noun.end) in ("to", ":"))


def _start_of_response(marking: Marking, part: Part) -> int | None:
    """An answer's text is the whole line. Other text follows words such as "and" or "I meant"."""
    line, lead = marking.line, marking.line.past(0, "opener", "apology")
    if amendments := [span.end for span in line.of_class("amendment") if span.start <= lead]:
        return max(amendments)
    if marking.is_correction:
        return None
    if not marking.is_asked(part):
        return line.past(0, "again", "proposal")
    if (clause := line.clauses[0]).mood == "wish" and line.key(clause.head - 1) == "to":
        return clause.head
    at = 0
    while (span := line.starting(at, "opener", "apology")) and line.is_mark(span.end):
        at = span.end + 1
    return at + (line.key(at) in ("and", "also", *part.markers))


def _runs(marking: Marking, at: int) -> Iterator[Value]:
    """Text runs from there to any later word of its clause."""
    line, kinds = marking.line, {other.kind for other in marking.form.parts}
    typed = {index for value in line.values if value.kind in kinds for index in value.indexes}
    start, cost = line.past(at, "please"), 0.0
    end = line.clause_at(start).end
    for last in range(start, end if start not in line.quoted else 0):
        joins_clauses = last > start and all(line.key(i) in ("and", "then", ",") for i in range(last, end))
        if last in marking.claimed or joins_clauses or _is_a_reservation(line, last):
            break
        cost += EACH_WORD_OF_A_VALUE if last in typed else EACH_WORD
        is_in_a_word = last + 1 < line.size and line.is_attached(last + 1) and not line.is_mark(last + 1)
        closes = line.key(last) == ")"
        if (
            (closes or not line.is_mark(last))
            and not is_in_a_word
            and not _says_nothing(line, start, last + 1)
        ):
            yield line.literal(start, last + 1, cost - 0.5 * closes)


def _is_a_reservation(line: Line, index: int) -> bool:
    """Whether a condition or a second thought starts here, which is no part of the text."""
    if index in line.quoted:
        return False
    if line.key(index) in ("if", "unless"):
        return line.key(index - 1) not in _BEFORE_A_QUESTION
    is_aside = line.is_mark(index - 1) or line.key(index - 1) == "but"
    return is_aside and line.starting(index, "no", "withdrawal", "pause", "amendment") is not None


def _says_nothing(line: Line, start: int, end: int) -> bool:
    """As "a new task", "something" and "to my list" do."""
    return all(i in line.nouns or line.tokens[i].text.lower() in _EMPTY for i in range(start, end))
