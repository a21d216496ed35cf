"""The phrases that may stand for things: names, parts of names, places in a list, and descriptions."""

from __future__ import annotations

from collections.abc import Iterator

from rejoinder.meanings import Thing
from rejoinder.words import fold
from rejoinder_plugins.english.requests.descriptions import PICKING, PRONOUNS, descriptions
from rejoinder_plugins.english.requests.frames import DESCRIBED, Part, Sort
from rejoinder_plugins.english.requests.markers import DETERMINERS, PREPOSITIONS, Marking
from rejoinder_plugins.english.requests.values import Value

LONGEST_PART_OF_A_NAME = 8
PART_OF_A_NAME, PLACE_IN_A_LIST = 0.6, 0.9
_PERSONAL = frozenset({"him", "her", "them"})


def references(marking: Marking, part: Part) -> Iterator[Value]:
    line, sort = marking.line, marking.line.sorts[part.kind]
    names = [name for name in line.names if name.kind == sort.kind]
    yield from names
    for value in (value for value in line.values if value.kind == "quoted"):
        may_be_text = marking.form.has_text and fold(getattr(value.meaning, "word", "")) not in sort.names
        yield value._replace(cost=PART_OF_A_NAME * may_be_text)
    yield from _parts_of_names(marking, part, sort)
    # "My account" and "it" need not fill an optional role of a verb that has a noun for them to be.
    is_needed = part.required or not marking.form.nouns
    for phrase in descriptions(line, sort) if is_needed or sort.is_asked_about else ():
        assert isinstance(thing := phrase.meaning, Thing)
        if marking.is_correction and line.is_in(phrase.start, "amendment"):
            continue  # "Make that two"
        if line.key(phrase.start) in PRONOUNS and len(phrase.indexes) == 1:
            if is_needed and _takes_a_pronoun(marking, part, phrase.start):
                yield phrase._replace(cost=-0.3)
        elif thing.modifiers or thing.form == DESCRIBED or (is_needed and thing.determiner != "a"):
            yield phrase._replace(cost=phrase.cost - 0.2)
    if is_needed and not names:
        yield from _places(marking, part)


def _takes_a_pronoun(marking: Marking, part: Part, index: int) -> bool:
    line = marking.line
    if marking.head is None and line.size == 1:
        return True
    if marking.is_asked(part) and line.key(index - 1) in ("take", "use", "pick", "choose"):
        return True
    if index == marking.object_start:
        return not part.markers or ("recipient" in part.markers and line.key(index) in _PERSONAL)
    follows_a_recipient = any(name[:2] == (marking.object_start, index) for name in line.names)
    is_marked = marking.marker_before(part, index)[0] in part.markers
    return is_marked or (follows_a_recipient and marking.is_object(part))


def _places(marking: Marking, part: Part) -> Iterator[Value]:
    """A number alone is a place in the last listing: "finish 2", "number 2", or the 3 of "tasks 1 and 3"."""
    line = marking.line
    numbers = [value for value in line.values if value.kind == "number" and line.key(value.start) != "one"]
    for value in numbers:
        start = value.start - (line.key(value.start - 1) in ("#", "number"))
        is_the_object = start == marking.object_start and marking.is_object(part)
        is_an_answer = marking.is_wanted(part) and (start, value.end) == (0, line.size)
        is_listed = (
            marking.is_object(part)
            and line.key(start - 1) in ("and", ",")
            and any(0 < start - other.end <= 2 for other in numbers)
        )
        if is_the_object or is_listed or (is_an_answer and not marking.is_correction):
            yield value._replace(start=start, cost=PLACE_IN_A_LIST)


def _parts_of_names(marking: Marking, part: Part, sort: Sort) -> Iterator[Value]:
    """Some of a name's words. The object may be any words, so that the reply can name them."""
    line, markers = marking.line, {marker for other in marking.form.parts for marker in other.markers}
    plain = set(filter(line.is_plain_word, range(line.size)))
    worded = [words for key in sort.names if not (words := set(key.split())).isdisjoint(line.keys)]
    for start in (index for index in range(line.size) if line.key(index) not in DETERMINERS):
        follows_the_verb = start - (line.key(start - 1) in DETERMINERS) == marking.object_start
        is_the_object = follows_the_verb and part.required and marking.is_object(part)
        is_a_word = line.keys[start] not in PREPOSITIONS | PICKING and start not in line.nouns
        is_expected = is_a_word and (is_the_object or marking.is_asked(part))
        for last in range(start, min(start + LONGEST_PART_OF_A_NAME, line.clause_at(start).end)):
            if line.is_mark(last) or last in line.quoted:
                break
            end, text = last + 1, line.text(start, last + 1)
            fits = sum(set(fold(text).split()) <= words for words in worded)
            is_telling = is_expected or not plain.isdisjoint(range(start, end))
            is_an_attribute = bool(sort.attributes) and (end in line.nouns or line.key(end) == "one")
            if is_telling and (fits == 1 or (fits and part.required)):
                yield Value(start, end, Thing(text, text, "name"), cost=PART_OF_A_NAME)
            elif (
                any(start <= name.start < end for name in line.names)
                or line.key(last) in markers
                or last in line.valued
            ):
                break
            elif is_the_object and {start, last} <= plain and not is_an_attribute:
                yield Value(start, end, Thing(text, text, "name"), cost=0.4 + end - start)
