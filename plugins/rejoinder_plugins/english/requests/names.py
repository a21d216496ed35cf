"""The runs of words that may be an open name, or free text, for a role."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from rejoinder.meanings import Thing
from rejoinder_plugins.english.inflection import VERBS
from rejoinder_plugins.english.requests.frames import Part
from rejoinder_plugins.english.requests.heads import only_looks
from rejoinder_plugins.english.requests.line import Line
from rejoinder_plugins.english.requests.markers import DETERMINERS, PREPOSITIONS, Marking
from rejoinder_plugins.english.requests.values import Value
from rejoinder_plugins.english.requests.wording import keys_of
from rejoinder_plugins.word_counts import count_of

LONGEST_NAME, LONGEST_UNCAPITALISED = 12, 4
EVERYDAY_COUNT = 3000
"""A word that is commoner than this in the dictionary's corpus is not the uncapitalised end of a name."""
EACH_WORD_OF_TEXT, VALUE_IN_TEXT = 0.15, 0.5
CUT_SHORT = 0.3
_MARKS_IN_A_NAME = frozenset("&-.#+/':!")
_TITLES = frozenset({"name", "title", "album", "subject"})
_VAGUE = frozenset({"a", "an", "some", "any", "my", "our", "something", "anything", "one", "another", "it"})
_BEFORE_A_QUESTION = frozenset({"check", "see", "ask", "know", "out", "decide", "test", "them", "him", "her"})


def _literal(line: Line, start: int, end: int, cost: float) -> Value:
    text = line.text(start, end)
    return Value(start, end, Thing(text, text, "quoted"), cost=cost)


def open_names(marking: Marking, part: Part) -> Iterator[tuple[Value, float, int]]:
    """Each with the cost of its place in the sentence, and where its phrase starts."""
    line = marking.line
    is_a_title = not part.markers or not _TITLES.isdisjoint(keys_of(part.role))
    quoted = [value for value in line.values if value.kind == "quoted"]
    yield from _purposes(marking, part)
    for name in (*quoted, *_runs(line, is_a_title), *_titles(marking, part)):
        is_evident = name.kind == "quoted" or any(map(line.is_capitalised, range(name.start, name.end)))
        fit = marking.fit(part, name.start, name.end)
        if fit is not None and (is_evident or _may_be_uncapitalised(marking, part, name)):
            yield name, *fit
        elif (cost := _unmarked(marking, part, name, is_evident)) is not None:
            yield name, cost, name.start


def _purposes(marking: Marking, part: Part) -> Iterator[tuple[Value, float, int]]:
    """ "For lunch" adds nothing to a booking, but it is what a sum is for."""
    line, is_paid = marking.line, any(other.type == "money" for other in marking.form.parts)
    for span in line.of_class("occasion") if is_paid or marking.is_wanted(part) else ():
        marker, start = marking.marker_before(part, span.start)
        is_the_answer = marking.is_wanted(part) and span.end - start == line.size
        if (marker in part.markers or is_the_answer) and span.start not in line.nouns and not span.cost:
            yield _literal(line, span.start, span.end, 0.0), -0.1, start


def _may_be_uncapitalised(marking: Marking, part: Part, name: Value) -> bool:
    line, before = marking.line, marking.line.key(name.start - 1)
    if marking.earlier is not None and part.role != marking.earlier.asked and before not in part.markers:
        return marking.is_correction and line.is_in(name.start - 1, "amendment")
    first = line.key(name.start)
    is_a_verb = (before == "to" and first in VERBS) or (
        first.endswith("ing") and before in ("in", "to", "with") and count_of(first) > EVERYDAY_COUNT
    )
    if (
        before not in (*part.markers, "the", "my")
        and not marking.is_wanted(part)
        and count_of(first) > EVERYDAY_COUNT
        and name.start != marking.object_start
        and name.start - 1 not in marking.words_for(part)
    ):
        return False
    is_kin = before == "my" and "recipient" in part.markers
    return not is_a_verb and (
        before not in _VAGUE or is_kin or part.role == getattr(marking.earlier, "asked", "")
    )


def _unmarked(marking: Marking, part: Part, name: Value, is_evident: bool) -> float | None:
    """As the verb's object, or beside its noun: "play Hackers", "the movie Hackers", "a Thai restaurant"."""
    line, form = marking.line, marking.form
    nouns = line.covered(form.nouns)
    after = name.end
    while line.is_in(after, "praise") and after not in nouns:
        after += 1
    is_a_title = not _TITLES.isdisjoint(keys_of(part.role))
    marker, _ = marking.marker_before(part, name.start)
    if part.markers:
        is_only_name = sum(other.type == "name" for other in form.parts) == 1
        is_beside = after in nouns or name.start - 1 in nouns
        is_loose = is_evident and not marker and (is_only_name or (is_a_title and is_beside))
        is_beside = is_beside or name.start == marking.object_start
        return 1.6 - 0.3 * is_beside if is_loose and (only_looks(form) or is_beside) else None
    if after in nouns and (is_evident or not is_a_title):
        return 1.2 if is_a_title else 0.1
    if name.start - 1 in nouns and is_evident or line.is_in(name.start - 1, "naming"):
        return 0.2
    start = name.start
    while line.key(start - 1) in DETERMINERS or (line.is_in(start - 1, "praise") and not is_a_title):
        start -= 1
    if start == marking.object_start and (is_evident or not is_a_title or line.key(start) not in _VAGUE):
        return 0.4 if is_evident or not nouns or not only_looks(form) else None
    is_liked = line.is_in(start - 1, "liking") and not is_a_title
    return 1.0 if (is_evident and not marker) or (is_liked and is_evident) else 0.9 if is_liked else None


def _runs(line: Line, is_a_title: bool) -> Iterator[Value]:
    named = {index for name in line.names if not name.corrections for index in range(name.start, name.end)}
    for start in filter(partial(_may_start, line), range(line.size)):
        cost, has_capital, is_telling = CUT_SHORT * line.is_capitalised(start - 1), False, False
        for index in range(start, min(start + LONGEST_NAME, line.clause_at(start).end)):
            if (step := _step(line, start, index, has_capital, is_a_title)) is None:
                break
            cost += step + (index in line.valued) + 0.6 * (index in named) + 0.1 * (index in line.numbers)
            has_capital = has_capital or line.is_capitalised(index)
            is_telling = is_telling or (line.is_plain_word(index) and index not in line.numbers)
            is_a_value = line.valued.issuperset(range(start, index + 1))
            if _may_end(line, start, index) and (is_telling or (has_capital and not is_a_value)):
                doubt = 0.8 * (not is_telling) + CUT_SHORT * line.is_capitalised(index + 1)
                yield _literal(line, start, index + 1, cost + doubt)


def _may_start(line: Line, index: int) -> bool:
    if index in line.quoted or (line.is_capitalised(index - 1) and line.is_plain_word(index - 1)):
        return False
    if line.tokens[index].kind == "number":
        return line.is_capitalised(index + 1) or line.is_plain_word(index + 1) or line.is_mid_word(index + 1)
    return line.is_capitalised(index) or line.is_plain_word(index)


def _may_end(line: Line, start: int, index: int) -> bool:
    if line.is_mid_word(index + 1) and line.key(index + 1) != "'s":
        return False
    is_a_tail = line.tokens[index].kind == "number" or line.is_mid_word(index) or line.is_in(index, "street")
    return line.is_capitalised(index) or line.is_plain_word(index) or (index > start and is_a_tail)


def _step(line: Line, start: int, index: int, has_capital: bool, is_a_title: bool) -> float | None:
    """The cost of one more token in a name, or None if it ends the name."""
    key, token = line.keys[index], line.tokens[index]
    if index in line.quoted:
        return None
    if line.is_capitalised(index) or key == "'s" or (index == start and token.kind == "number"):
        return 0.0
    if index > start and (line.is_in(index, "street") or (key == "i" and line.is_capitalised(index + 1))):
        return 0.0
    if token.kind == "number" or (index > start and line.is_mid_word(index)):
        return 0.1
    if key in _MARKS_IN_A_NAME or (index > start and line.is_in(index, "joint")):
        return 0.1 if has_capital or key in ("of", "&", "de", ".") else None
    if key == ",":
        is_a_state = line.is_capitalised(index + 1) and line.tokens[index + 1].text.isupper()
        return 0.1 if line.is_plain_word(index + 1) or is_a_state else None
    if not line.is_plain_word(index):
        is_a_joint = key == "at" or (is_a_title and line.is_in(index, "loose joint"))
        return 0.35 if has_capital and is_a_joint else None
    if index in line.sentences and token.text[0].isupper():
        return 0.2
    is_everyday = has_capital and count_of(key) > EVERYDAY_COUNT
    is_too_long = not has_capital and index - start >= LONGEST_UNCAPITALISED
    is_an_adverb = key.endswith("ly") and (index > start or len(key) > 8)
    return None if is_everyday or is_too_long or is_an_adverb else 0.45


def _titles(marking: Marking, part: Part) -> Iterator[Value]:
    """Any words at all may be a title, right after a verb that takes one, or in answer to a question."""
    line, head = marking.line, marking.head
    if head is not None and head.is_own and marking.is_object(part) and not only_looks(marking.form):
        starts = [head.end] * (line.key(head.end) not in _VAGUE | {"me", "that", "this"})
    else:
        starts = []
    starts += [span.end for span in line.of_class("naming") if span.end < line.size]
    for start in starts:
        for end in range(start + 1, min(start + LONGEST_NAME, line.clause_at(start).end) + 1):
            last = end - 1
            if (
                line.is_mark(last)
                or last in line.nouns | line.valued
                or line.is_in(last, "condition", "courtesy")
            ):
                break
            if line.key(start) not in PREPOSITIONS - {"in", "on"} and line.key(last) not in PREPOSITIONS:
                is_at_the_end = (
                    end == line.past(end, "courtesy") == line.size or line.key(end) in PREPOSITIONS
                )
                if (
                    is_at_the_end
                    or end in line.valued
                    or line.past(end, "courtesy") >= line.clause_at(start).end
                ):
                    # Every word of "where have you been" is otherwise idle.
                    is_idle = end - start > 1 and all(
                        line.is_in(i, "idle") and not line.is_in(i, "adverb", "courtesy")
                        for i in range(start, end)
                    )
                    yield _literal(
                        line,
                        start,
                        end,
                        -0.5
                        if is_idle and line.key(start) not in PREPOSITIONS
                        else 0.2 + 0.3 * (end - start),
                    )


def free_texts(marking: Marking, at: int) -> Iterator[Value]:
    """Text runs from there to any later word of its clause."""
    line, kinds = marking.line, {other.kind for other in marking.form.parts}
    typed = {i for value in line.values if value.kind in kinds for i in range(value.start, value.end)}
    start, cost = line.past(at, "please"), 0.0
    end = line.clause_at(start).end
    for last in range(start, end if start not in line.quoted else 0):
        joins_clauses = last > start and all(line.key(i) in ("and", "then", ",") for i in range(last, end))
        if last in marking.claimed or joins_clauses or _is_a_reservation(line, last):
            break
        cost += VALUE_IN_TEXT if last in typed else EACH_WORD_OF_TEXT
        is_in_a_word = last + 1 < line.size and line.is_attached(last + 1) and not line.is_mark(last + 1)
        closes = line.key(last) == ")"
        if (
            (closes or not line.is_mark(last))
            and not is_in_a_word
            and not _says_nothing(line, start, last + 1)
        ):
            yield _literal(line, start, last + 1, cost - 0.5 * closes)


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
    empty = _VAGUE | {"new", "the", "more", "to", "me", "them", "this", "that", "on"}
    return all(index in line.nouns or line.tokens[index].text.lower() in empty for index in range(start, end))
