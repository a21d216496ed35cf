"""The runs of words that may be an open name for a role. Capitals and markers are the evidence."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from rejoinder_plugins.english.inflection import VERBS
from rejoinder_plugins.english.requests.frames import Part
from rejoinder_plugins.english.requests.heads import only_looks
from rejoinder_plugins.english.requests.items import Item
from rejoinder_plugins.english.requests.line import Line
from rejoinder_plugins.english.requests.markers import DETERMINERS, PREPOSITIONS, VAGUE, Marking
from rejoinder_plugins.english.requests.values import Value
from rejoinder_plugins.english.requests.wording import keys_of
from rejoinder_plugins.word_counts import count_of

LONGEST_NAME, LONGEST_UNCAPITALISED = 12, 4
EVERYDAY_COUNT = 3000
"""A word that is commoner than this in the dictionary's corpus is a name only on good evidence."""
CUT_SHORT, MAY_BE_A_MARKER = 0.3, 0.8
_MARKS_IN_A_NAME = frozenset("&-.#+/':!")
_TITLES = frozenset({"name", "title", "album", "subject"})


def open_names(marking: Marking, part: Part) -> Iterator[Item]:
    line = marking.line
    quoted = [value for value in line.values if value.kind == "quoted"]
    yield from _purposes(marking, part)
    for name in (*quoted, *_runs(line, _is_a_title(part) or not part.markers), *_titles(marking, part)):
        is_evident = name.kind == "quoted" or any(map(line.is_capitalised, name.indexes))
        name = name._replace(start=name.start - _introduces(line, name.start - 1))
        fit = marking.fit(part, name.start, name.end)
        if fit is None or not (is_evident or _may_be_uncapitalised(marking, part, name)):
            cost = (_without_its_marker if part.markers else _by_its_place)(marking, part, name, is_evident)
            fit = None if cost is None else (cost, name.start)
        if fit is not None:
            yield Item(fit[1], name.end, part.role, name.meaning, name.cost + fit[0])


def _introduces(line: Line, index: int) -> bool:
    """As the "friend" of "my friend Ben" does."""
    return line.is_in(index, "relation") and line.is_capitalised(index + 1) and not line.is_capitalised(index)


def _is_a_title(part: Part) -> bool:
    """Whether it names one thing, as a film's title does and its genre does not."""
    return not _TITLES.isdisjoint(keys_of(part.role))


def _purposes(marking: Marking, part: Part) -> Iterator[Item]:
    """ "For lunch" adds nothing to a booking, but it is what a sum is for."""
    line, is_paid = marking.line, any(other.type == "money" for other in marking.form.parts)
    for span in line.of_class("occasion") if is_paid or marking.is_wanted(part) else ():
        marker, start = marking.marker_before(part, span.start)
        is_the_answer = marking.is_wanted(part) and span.end - start == line.size
        is_anyone = line.is_in(span.start, "relation") and line.key(span.start - 1) in ("a", "an")
        is_a_name = span.start not in line.nouns and not span.cost and not is_anyone
        if (marker in part.markers or is_the_answer) and is_a_name:
            yield Item(start, span.end, part.role, line.literal(span.start, span.end).meaning, -0.1)


def _may_be_uncapitalised(marking: Marking, part: Part, name: Value) -> bool:
    line = marking.line
    before, first = line.key(name.start - 1), line.key(name.start)
    if marking.earlier is not None and not marking.is_asked(part) and before not in part.markers:
        return marking.is_correction and line.is_in(name.start - 1, "amendment")
    if before == "to" and first in VERBS:
        return False
    if count_of(first) > EVERYDAY_COUNT:
        is_led = before in (*part.markers, "the", "my") or name.start - 1 in marking.words_for(part)
        is_a_gerund = first.endswith("ing") and before in ("in", "to", "with")
        if is_a_gerund or not (is_led or marking.is_wanted(part) or name.start == marking.object_start):
            return False
    return before not in VAGUE or (before == "my" and "recipient" in part.markers) or marking.is_asked(part)


def _stands_before_the_noun(marking: Marking, name: Value) -> bool:
    line, nouns, after = marking.line, marking.line.covered(marking.form.nouns), name.end
    while line.is_in(after, "praise") and after not in nouns:
        after += 1
    return after in nouns


def _without_its_marker(marking: Marking, part: Part, name: Value, is_evident: bool) -> float | None:
    """ "The Paris forecast", where no other role could take the name."""
    form = marking.form
    is_beside = _stands_before_the_noun(marking, name) or name.start - 1 in marking.line.covered(form.nouns)
    is_the_only = sum(other.type == "name" for other in form.parts) == 1 or (_is_a_title(part) and is_beside)
    if not (is_evident and is_the_only) or marking.marker_before(part, name.start)[0]:
        return None
    return 1.3 if is_beside or name.start == marking.object_start else 1.6 if only_looks(form) else None


def _by_its_place(marking: Marking, part: Part, name: Value, is_evident: bool) -> float | None:
    """As the verb's object, or beside its noun: "play Hackers", "the movie Hackers", "a Thai restaurant"."""
    line, is_a_title, start = marking.line, _is_a_title(part), name.start
    nouns = line.covered(marking.form.nouns)
    if _stands_before_the_noun(marking, name) and (is_evident or not is_a_title):
        return 1.2 if is_a_title else 0.1
    if (start - 1 in nouns and is_evident) or line.is_in(start - 1, "naming"):
        return 0.2
    while line.key(start - 1) in DETERMINERS or (line.is_in(start - 1, "praise") and not is_a_title):
        start -= 1
    if start == marking.object_start and (is_evident or not is_a_title or line.key(start) not in VAGUE):
        return 0.4 if is_evident or not nouns or not only_looks(marking.form) else None
    if line.is_in(start - 1, "liking") and not is_a_title:
        return 0.9
    return 1.0 if is_evident and not marking.marker_before(part, name.start)[0] else None


def _runs(line: Line, is_a_title: bool) -> Iterator[Value]:
    markers = {marker for form in line.forms for part in form.parts for marker in part.markers}
    for start in filter(partial(_may_start, line), range(line.size)):
        cost, has_capital, is_telling = CUT_SHORT * line.is_capitalised(start - 1), False, False
        cost += MAY_BE_A_MARKER * (line.key(start) in markers)
        for index in range(start, min(start + LONGEST_NAME, line.clause_at(start).end)):
            if (step := _step(line, start, index, has_capital, is_a_title)) is None:
                break
            cost += (
                step + (index in line.valued) + 0.6 * (index in line.named) + 0.1 * (index in line.numbers)
            )
            has_capital = has_capital or line.is_capitalised(index)
            is_telling = is_telling or (line.is_plain_word(index) and index not in line.numbers)
            is_a_value = line.valued.issuperset(range(start, index + 1))
            if _may_end(line, start, index) and (is_telling or (has_capital and not is_a_value)):
                doubt = 0.8 * (not is_telling) + CUT_SHORT * line.is_capitalised(index + 1)
                yield line.literal(start, index + 1, cost + doubt)


def _may_start(line: Line, index: int) -> bool:
    if index in line.quoted or (line.is_capitalised(index - 1) and line.is_plain_word(index - 1)):
        return False
    if _introduces(line, index):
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
    """Any words at all may be a title, after "called", or right after a verb that takes one."""
    line, head = marking.line, marking.head
    starts = [span.end for span in line.of_class("naming")]
    takes_one = head is not None and head.is_own and marking.is_object(part) and not only_looks(marking.form)
    if head and takes_one and line.key(head.end) not in VAGUE | {"me", "that", "this"}:
        starts.append(head.end)
    for start in (at for at in starts if line.key(at) not in PREPOSITIONS - {"in", "on"}):
        limit = line.clause_at(start).end
        for last in range(start, min(start + LONGEST_NAME, limit)):
            if (
                line.is_mark(last)
                or last in line.nouns | line.valued
                or line.is_in(last, "condition", "courtesy")
            ):
                break
            end = last + 1
            may_end = (
                line.past(end, "courtesy") >= limit or line.key(end) in PREPOSITIONS or end in line.valued
            )
            if may_end and line.key(last) not in PREPOSITIONS:
                is_whole = _is_idle(line, start, end) or _ends_in_an_everyday_word(line, start, end)
                yield line.literal(start, end, -0.5 if is_whole else 0.2 + 0.3 * (end - start))


def _ends_in_an_everyday_word(line: Line, start: int, end: int) -> bool:
    """Whether the end of a given name would otherwise be dropped, as in "called School run"."""
    is_given = line.is_in(start - 1, "naming") and PREPOSITIONS.isdisjoint(line.keys[start:end])
    return is_given and line.is_in(end - 1, "plan", "occasion", "light", "obtain")


def _is_idle(line: Line, start: int, end: int) -> bool:
    """Whether each word would otherwise be dropped as saying nothing, as in "where have you been"."""
    is_a_phrase = end - start > 1 and line.key(start) not in PREPOSITIONS
    return is_a_phrase and all(
        line.is_in(i, "idle") and not line.is_in(i, "adverb") for i in range(start, end)
    )
