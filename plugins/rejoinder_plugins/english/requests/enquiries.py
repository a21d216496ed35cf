"""Reads a question about things, as far as the types of its values go."""

from __future__ import annotations

from collections.abc import Iterator

from rejoinder.meanings import Act, Case, Quality, Thing
from rejoinder.plugin import Reading
from rejoinder_plugins.english.requests.descriptions import PRONOUNS, need_within, qualifiers, times_within
from rejoinder_plugins.english.requests.frames import BY_TYPE, DESCRIBED, ENQUIRY, SAME, Sort
from rejoinder_plugins.english.requests.line import Line
from rejoinder_plugins.english.requests.values import Value

LAST_RESORT = -2.5
_ASKING = {
    "when": "when", "what time": "time", "what day": "day", "which day": "day", "what date": "day",
    "how long": "how long", "how many": "how many", "where": "where", "who": "who",
    "what": "which", "which": "which",
}  # fmt: skip
_EMPTY = frozenset(
    {
        "was",
        "were",
        "did",
        "scheduled",
        "planned",
        "happening",
        "start",
        "starts",
        "begin",
        "begins",
        "last",
        "lasts",
        "all",
        "anything",
    }
)


def enquiries(line: Line) -> Iterator[Reading]:
    first = line.clauses[0]
    start = min(first.head, line.size - 1)
    for sort in line.sorts.values():
        if sort.attributes and (reading := _by_type(line, sort, start)):
            yield reading
    words = line.lattice.sentence[line.tokens[start].start :]
    thing = Thing(
        word=words,
        form=DESCRIBED,
        modifiers=times_within(line, start, line.size),
        value=need_within(line, 0, line.size),
    )
    is_a_question = first.mood == "question" or line.is_in(start, "show", "seek")
    is_a_question = is_a_question or (
        first.mood != "statement" and not line.nouns.isdisjoint(range(line.size)) and first.mood != "order"
    )
    yield Reading(Act(ENQUIRY, thing, cues=frozenset({"question"} if is_a_question else ())), LAST_RESORT)


def _by_type(line: Line, sort: Sort, start: int) -> Reading | None:
    """ "When is the standup?", "what is on tomorrow?", "is it at 2pm?": a thing, and values that it has."""
    asking = next(
        ((s, cue) for said, cue in _ASKING.items() for s in line.find([said]) if s.start == start), None
    )
    is_a_check = line.clauses[0].mood == "question"
    going_on = line.starting(0, "proposal", "again") or line.starting(start, "proposal")
    if going_on:
        asking = (going_on, SAME) if asking is None or asking[0].start == going_on.start else asking
    is_a_listing = (
        line.is_in(start, "show", "seek") or line.key(start) in ("any", "anything") or start in line.nouns
    )
    if asking is None and not is_a_check and not is_a_listing:
        return None
    cue = asking[1] if asking else "whether" if is_a_check else "which"
    used = set(asking[0].indexes if asking else [start] * (start not in line.nouns))
    names = sorted((n for n in line.names if n.kind == sort.kind), key=lambda n: (n.cost, n.start - n.end))[
        :1
    ]
    names = names or list(_part_of_a_name(line, sort, max(used, default=start - 1) + 1))
    used |= {index for name in names for index in range(name.start, name.end)}
    cases = []
    for value in sorted(qualifiers(line, sort), key=lambda value: value.start - value.end):
        if used.isdisjoint(range(value.start, value.end)):
            used.update(range(value.start, value.end))
            cases.append(value)
    said = [
        word
        for word in (*sort.adjectives, "next")
        if line.covered([word]) - used - line.valued - {i for v in line.values for i in range(v.start, v.end)}
    ]
    nouns = line.covered((*sort.nouns, *sort.collectives))
    attributes = [w for w in sort.attributes if w not in said and line.covered([w]) - used - nouns]
    used |= nouns | line.covered([*said, *attributes])
    rest = [index for index in range(start, line.size) if index not in used and not line.is_mark(index)]
    if not all(line.is_in(i, "idle", "courtesy", "adverb", "show") or line.keys[i] in _EMPTY for i in rest):
        return None
    is_timed = any(value.kind != "text" for value in cases)
    if len(attributes) > 1 or (
        cue in ("which", "how many", "whether") and not is_timed and "next" not in said
    ):
        return None
    if names:
        thing = names[0].meaning
    elif not nouns and any(line.keys[index] in PRONOUNS - {"that", "this"} for index in rest):
        thing = Thing("thing", "it", "pronoun", plural="them" in line.keys)
    elif cases or nouns:
        thing = Thing(sort.kind, sort.nouns[0], plural=True)
    else:
        return None
    assert isinstance(thing, Thing)
    thing = thing.modified(*(value.meaning for value in cases), *(Quality(word, word) for word in said))
    about = tuple(Case("attribute", Thing(word)) for word in attributes)
    corrections = tuple(pair for value in (*names, *cases) for pair in value.corrections)
    content = Case(sort.kind, thing)
    return Reading(Act(BY_TYPE, content, about, frozenset({cue})), -0.1, corrections)


def _part_of_a_name(line: Line, sort: Sort, start: int) -> Iterator[Value]:
    """Where the words that are otherwise unknown are all in one name: "when is the review?"."""
    known = line.covered((*sort.attributes, *sort.adjectives, *sort.attribute_texts, *_EMPTY))
    known |= line.nouns | line.valued
    others = (i for i in range(start, line.size) if i not in known and not line.is_in(i, "idle", "courtesy"))
    plain = [index for index in others if line.tokens[index].kind == "word"]
    words = {line.keys[index] for index in plain}
    fitting = {name for key, name in sort.names.items() if words and words <= set(key.split())}
    if len(fitting) == 1:
        (name,) = fitting
        yield Value(plain[0], plain[-1] + 1, Thing(name, name, "name", frozenset({sort.kind})))
