"""Reads a question about things, as far as the types of its values go."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from rejoinder.meanings import Act, Case, Quality, Thing
from rejoinder.plugin import Reading
from rejoinder_plugins.calendar.clocks import PARTS_OF_THE_DAY
from rejoinder_plugins.english.inflection import ADJECTIVES, degrees
from rejoinder_plugins.english.requests.descriptions import PRONOUNS
from rejoinder_plugins.english.requests.frames import BY_TYPE, ENQUIRY, HAVING, SAME, Sort, holding
from rejoinder_plugins.english.requests.line import Line
from rejoinder_plugins.english.requests.qualifiers import for_a_table, qualifiers
from rejoinder_plugins.english.requests.values import Value
from rejoinder_plugins.english.requests.wording import is_of_class, keys_of

TYPED, LAST_RESORT = -0.1, -2.5
_ASKING = {
    "when": "when", "what time": "time", "what day": "day", "which day": "day", "what date": "day",
    "how long": "how long", "how many": "how many", "where": "where", "who": "who",
    "what": "which", "which": "which",
}  # fmt: skip
_SAYING_NOTHING = ("idle", "courtesy", "adverb", "occurring")


def enquiries(line: Line) -> Iterator[Reading]:
    first = line.clauses[0]
    start = min(first.head, line.size - 1)
    is_talk = line.is_in(start, "chat", "pause")
    for sort in () if is_talk else line.sorts.values():
        if (
            sort.attributes
            and (asking := _asking(line, start))
            and (reading := _by_type(line, sort, *asking))
        ):
            yield reading
    words = for_a_table(line, 0, line.size, _as_a_superlative(line, start))
    if line.starting(0, "again", "proposal") or line.starting(start, "proposal"):
        words = replace(words, concept=SAME)
    names_things = first.mood == "phrase" and bool(line.nouns)
    is_a_question = first.mood == "question" or line.is_in(start, "show", "seek") or names_things
    is_a_question = is_a_question and not is_talk and not _is_about_acting(line, start)
    yield Reading(Act(ENQUIRY, words, cues=frozenset(["question"] * is_a_question)), LAST_RESORT)


def _is_about_acting(line: Line, start: int) -> bool:
    """No table can answer "when can I book it?" or "do we need a room?"."""
    verbs = {span.start for form in line.forms for span in line.find(form.phrases, False)} - line.nouns
    verbs |= line.covered(["need", "want", "should"])
    known = line.covered(
        word for sort in line.sorts.values() for word in (*sort.attributes, *sort.adjectives)
    )
    return any(index > start and line.key(index - 1) in ("i", "we", "you", "to") for index in verbs - known)


def _asking(line: Line, start: int) -> tuple[str, int] | None:
    """What the first words ask, and where they end."""
    going_on = line.starting(0, "proposal", "again") or line.starting(start, "proposal")
    for words, cue in _ASKING.items():
        for span in line.find([words]):
            if span.start == start and not (going_on and going_on.start == start):
                return cue, span.end
    if going_on:
        return SAME, going_on.end
    if line.clauses[0].mood == "question":
        return "whether", start + 1
    if line.is_in(start, "show", "seek") or line.key(start) in ("any", "anything"):
        return "which", start + 1
    return ("which", start) if start in line.nouns else None


def _by_type(line: Line, sort: Sort, cue: str, start: int) -> Reading | None:
    """ "When is the standup?", "what is on tomorrow?", "is it at 2pm?": a thing, and values that it has."""
    left = {index for index in range(start, line.size) if not line.is_mark(index)}
    name = _name_in(line, sort, start)
    left -= set(name.indexes if name else ())
    cases = []
    for value in sorted(qualifiers(line, sort), key=lambda value: -len(value.indexes)):
        if left.issuperset(index for index in value.indexes if not line.is_mark(index)):
            left -= set(value.indexes)
            cases.append(value)
    timed = any(value.kind == "time" for value in line.values)
    for index in range(start, line.size) if "time" in sort.attribute_types and not timed else ():
        if hours := PARTS_OF_THE_DAY.get(line.keys[index]):
            left.discard(index)
            cases.append(Value(index, index + 1, Case(HAVING, holding(hours, line.keys[index]))))
    nouns = line.covered((*sort.nouns, *sort.collectives))
    qualities = [word for word in (*sort.adjectives, "next") if line.covered([word]) & left]
    attributes = [
        word for word in sort.attributes if word not in qualities and _saying(line, word) & left - nouns
    ]
    left = left.difference(nouns, line.covered(qualities), *(_saying(line, word) for word in attributes))
    # A reader of tables does better with any other question.
    is_timed = any(value.kind != "text" for value in cases) or "next" in qualities
    is_ours = is_timed or cue not in ("which", "how many", "whether")
    if not is_ours or len(attributes) > 1 or not all(line.is_in(i, "show", *_SAYING_NOTHING) for i in left):
        return None
    if name and isinstance(name.meaning, Thing):
        thing = name.meaning
    elif not nouns and any(line.keys[index] in PRONOUNS - {"that", "this"} for index in left):
        thing = Thing("thing", "it", "pronoun", plural="them" in line.keys)
    elif cases or nouns:
        thing = Thing(sort.kind, sort.nouns[0], plural=True)
    else:
        return None
    thing = thing.modified(*(value.meaning for value in cases), *(Quality(word, word) for word in qualities))
    about = tuple(Case("attribute", Thing(word)) for word in attributes)
    corrections = tuple(pair for value in (name, *cases) if value for pair in value.corrections)
    return Reading(Act(BY_TYPE, Case(sort.kind, thing), about, frozenset({cue})), TYPED, corrections)


def _saying(line: Line, attribute: str) -> set[int]:
    """ "Due" does for "due date", and "borrowed" for "borrower"."""
    words = [word for word in keys_of(attribute) if not is_of_class(word, "idle")]
    verbs = [stem for word in words if word.endswith(("er", "or")) for stem in (word[:-2], word[:-1])]
    return line.covered([attribute, *words, *(verb for verb in verbs if len(verb) > 2)])


def _as_a_superlative(line: Line, start: int) -> str:
    """With nothing to compare with, "which is older?" asks for the oldest."""
    text, last = line.text(start, line.size), line.keys[-1]
    is_a_comparative = last.endswith("er") and any(word in ADJECTIVES for word, _ in degrees(last))
    if is_a_comparative and line.key(line.size - 2) in ("is", "'s") and line.key(start) in ("which", "what"):
        return f"{text[:-2]}est?"
    return line.lattice.sentence[line.tokens[start].start :]


def _name_in(line: Line, sort: Sort, start: int) -> Value | None:
    """A whole name, or the one that has all the words that are otherwise unknown: "when is the review?"."""
    if names := [name for name in line.names if name.kind == sort.kind]:
        return min(names, key=lambda name: (name.cost, -len(name.indexes)))
    known = line.covered((*sort.adjectives, *sort.attribute_texts)).union(
        line.nouns, line.valued, *(_saying(line, word) for word in sort.attributes)
    )
    others = (i for i in range(start, line.size) if i not in known and not line.is_in(i, *_SAYING_NOTHING))
    unknown = [index for index in others if line.tokens[index].kind == "word"]
    words = {line.keys[index] for index in unknown}
    fitting = {name for key, name in sort.names.items() if words and words <= set(key.split())}
    if len(fitting) != 1:
        return None
    (name,) = fitting
    return Value(unknown[0], unknown[-1] + 1, Thing(name, name, "name", frozenset({sort.kind})))
