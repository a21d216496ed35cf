"""The runs of words that may be an open name, or free text, for a role."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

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
    for name in (*quoted, *_runs(line, is_a_title), *_titles(marking, part)):
        is_evident = name.kind == "quoted" or any(map(line.is_capitalised, range(name.start, name.end)))
        fit = marking.fit(part, name.start, name.end)
        if fit is not None and (is_evident or _may_be_uncapitalised(marking, part, name)):
            yield name, *fit
        elif (cost := _unmarked(marking, part, name, is_evident)) is not None:
            yield name, cost, name.start


def _may_be_uncapitalised(marking: Marking, part: Part, name: Value) -> bool:
    line, before = marking.line, marking.line.key(name.start - 1)
    if marking.earlier is not None and part.role != marking.earlier.asked and before not in part.markers:
        return marking.is_correction and line.is_in(name.start - 1, "amendment")
    first = line.key(name.start)
    is_a_verb = (before == "to" and first in VERBS) or (
        first.endswith("ing") and count_of(first) > EVERYDAY_COUNT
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
    return 1.0 if (is_evident and not marker) or (is_liked and is_evident) else 1.2 if is_liked else None


def _runs(line: Line, is_a_title: bool) -> Iterator[Value]:
    named = {index for name in line.names if not name.corrections for index in range(name.start, name.end)}
    counts = {i for v in line.values if v.kind == "number" for i in range(v.start, v.end)}
    for start in range(line.size):
        is_address = line.tokens[start].kind == "number" and (
            line.is_capitalised(start + 1)
            or line.is_plain_word(start + 1)
            or line.is_attached(min(start + 1, line.size - 1))
        )
        if not (line.is_capitalised(start) or line.is_plain_word(start) or is_address):
            continue
        if start in line.quoted or (line.is_capitalised(start - 1) and line.is_plain_word(start - 1)):
            continue
        cost, has_capital, is_telling = 0.3 * line.is_capitalised(start - 1), False, False
        for index in range(start, min(start + LONGEST_NAME, line.clause_at(start).end)):
            step = _step(line, start, index, has_capital, is_a_title)
            if step is None:
                break
            cost += step + (index in line.valued) + 0.6 * (index in named) + 0.1 * (index in counts)
            has_capital = has_capital or line.is_capitalised(index)
            is_telling = is_telling or (line.is_plain_word(index) and index not in counts)
            is_whole = line.is_capitalised(index) or line.is_plain_word(index) or line.keys[index] == "'s"
            is_whole = is_whole or (
                index > start
                and (
                    line.tokens[index].kind == "number"
                    or line.is_attached(index)
                    and line.tokens[index].kind == "word"
                )
            )
            is_whole = is_whole and not (
                index + 1 < line.size
                and line.is_attached(index + 1)
                and line.tokens[index + 1].kind == "word"
            )
            if is_whole and (
                is_telling or has_capital and not line.valued.issuperset(range(start, index + 1))
            ):
                yield _literal(line, start, index + 1, cost + 0.8 * (not is_telling))


def _step(line: Line, start: int, index: int, has_capital: bool, is_a_title: bool) -> float | None:
    """The cost of one more token in a name, or None if it ends the name."""
    key, token = line.keys[index], line.tokens[index]
    if index in line.quoted:
        return None
    if line.is_capitalised(index) or key == "'s" or (index == start and token.kind == "number"):
        return 0.0
    if token.kind == "number" or (token.kind == "word" and index > start and line.is_attached(index)):
        return 0.1
    if (key == "i" and has_capital and line.is_capitalised(index + 1)) or (
        index > start and line.is_in(index, "street")
    ):
        return 0.0
    if line.is_plain_word(index) and not (
        key.endswith("ly") and count_of(key) < EVERYDAY_COUNT and len(key) > 8
    ):
        if index in line.sentences and token.text[0].isupper():
            return 0.2
        is_everyday = has_capital and count_of(key) > EVERYDAY_COUNT
        is_too_long = not has_capital and index - start >= LONGEST_UNCAPITALISED
        return None if is_everyday or is_too_long or (key.endswith("ly") and index > start) else 0.45
    if key == ",":
        return (
            0.1
            if line.is_plain_word(index + 1)
            or line.tokens[index + 1 :][:1]
            and line.tokens[index + 1].text.isupper()
            and line.is_capitalised(index + 1)
            else None
        )
    if key in ("&", "-", ".", "#", "+", "/", "'", ":", "!") or line.is_in(index, "joint"):
        return 0.1 if has_capital or key in ("of", "&", "de", ".") else None
    return 0.35 if has_capital and (key == "at" or is_a_title and line.is_in(index, "loose joint")) else None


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


def free_texts(marking: Marking, part: Part, starts: Sequence[int]) -> Iterator[Value]:
    """Text runs from one of `starts` to any later word of its clause."""
    line = marking.line
    kinds = {other.kind for other in marking.form.parts}
    typed = {i for value in line.values if value.kind in kinds for i in range(value.start, value.end)}
    for start in dict.fromkeys(line.past(at, "please") for at in starts):
        if start >= line.size or start in line.quoted:
            continue
        cost = 0.0
        for last in range(start, line.clause_at(start).end):
            joins_clauses = all(
                line.key(i) in ("and", "then", ",") for i in range(last, line.clause_at(start).end)
            )
            if last in marking.claimed or _is_a_reservation(line, last) or (joins_clauses and last > start):
                break
            cost += VALUE_IN_TEXT if last in typed else EACH_WORD_OF_TEXT
            is_inside_a_word = (
                last + 1 < line.size and line.is_attached(last + 1) and not line.is_mark(last + 1)
            )
            if (
                (not line.is_mark(last) or line.key(last) == ")")
                and not is_inside_a_word
                and not _says_nothing(line, start, last + 1)
            ):
                yield _literal(line, start, last + 1, cost - 0.5 * (line.key(last) == ")"))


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
