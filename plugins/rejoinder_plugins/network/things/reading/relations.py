"""What a clause says of its things apart from any event: what is in what, and what is what."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder_plugins.network.things.model import containment, trials
from rejoinder_plugins.network.things.phrases import (
    PEOPLE,
    Measure,
    Noun,
    Phrase,
    Trait,
    is_blank,
    nouns_in,
    traits_in,
)
from rejoinder_plugins.network.things.reading import naming, values
from rejoinder_plugins.network.things.reading.atoms import TIGHT
from rejoinder_plugins.network.things.reading.clauses import Clause
from rejoinder_plugins.network.things.reading.findings import Findings
from rejoinder_plugins.network.things.reading.noun_joining import is_held_as
from rejoinder_plugins.network.things.wording import Objection

_HOLDING = ("of", "with", "named", TIGHT, "colon")
_INSIDE = ("in", "per", "of")
_LINKING = ("be", "turn", "smell", "keep", "remain")


def relate(reader: Findings, clause: Clause, cases: Sequence[Noun]) -> None:
    """`cases` are the nouns that the verb's frame took. "Of" binds most tightly, so it is settled first."""
    subjects = nouns_in(clause.subjects)
    for noun in sorted(nouns_in(clause.phrases), key=lambda noun: noun.link != "of"):
        earlier = [each for each in reader.nouns[: reader.nouns.index(noun)] if not each.recipe]
        if not earlier or noun.recipe or noun.pronoun in PEOPLE or (noun in cases and noun in clause.after):
            continue
        head = _head_of_list(reader, earlier) if noun.link in ("and", "pause") else noun
        if noun.link == "as" and is_held_as(earlier[-1], noun, reader.scene.network):
            containment.contain(reader.scene, *(naming.item_of(reader, each) for each in (earlier[-1], noun)))
        elif head.link in _HOLDING and noun.item is not None:
            _fill(reader, reader.nouns[reader.nouns.index(head) - 1], head, noun)
        elif noun.link in _INSIDE and (noun.item is not None or not is_blank(noun)):
            located = clause.action in ("be", "exist") and noun in clause.after and subjects
            for part in subjects if located else _list_ending(reader, earlier):
                if part.item is not None and (noun.item is not None or _is_worth_a_whole(reader, part, noun)):
                    containment.contain(reader.scene, part.item, naming.item_of(reader, noun))
        elif clause.action == "be" and subjects and _is_complement(noun, head, clause):
            _equate(reader, subjects[0], noun)


def _is_complement(noun: Noun, head: Noun, clause: Clause) -> bool:
    """All the shares in "it is 30% tin and 70% lead" are."""
    listed = head.link == "complement" and noun in clause.after and all((head.measures, noun.measures))
    return noun.link == "complement" or listed


def _head_of_list(reader: Findings, earlier: Sequence[Noun]) -> Noun:
    ratio = any(measure.attribute == "ratio" for measure in reader.measures)
    joints = ("and", "pause", "to") if ratio else ("and", "pause")
    return next((noun for noun in reversed(earlier) if noun.link not in joints), earlier[0])


def _between(reader: Findings, first: Noun, last: Noun) -> Sequence[Phrase]:
    return reader.row[reader.row.index(first) + 1 : reader.row.index(last)]


def _list_ending(reader: Findings, earlier: Sequence[Noun]) -> Sequence[Noun]:
    """What a following "in" is said of: the last noun, all of a list, or the mixture that it lists."""
    start = earlier.index(_head_of_list(reader, earlier))
    if not all(
        isinstance(phrase, Noun | Measure) for phrase in _between(reader, earlier[start], earlier[-1])
    ):
        return earlier[-1:]
    listed = earlier[start].link == "of" and start > 0 and earlier[start - 1].item is not None
    return earlier[start - 1 : start] if listed else earlier[start:]


def _fill(reader: Findings, whole: Noun, first: Noun, content: Noun) -> None:
    """Put one of a list, which starts with `first`, in the container or mixture that stands before it."""
    scene = reader.scene
    if whole.item is None or not all(isinstance(p, Measure | Trait) for p in _between(reader, whole, first)):
        return
    outer, inner = naming.item_of(reader, whole), naming.item_of(reader, content)
    glossed = (first.link == "named" or "compound" in whole.concepts) and not whole.identity
    if scene.told(inner, "container") or not (
        glossed or scene.told(outer, "container") or scene.told(outer, "mixture")
    ):
        return
    # In "a 750 mL bottle of wine", the volume is the wine's.
    for given in scene[outer].givens if scene.told(outer, "container") else ():
        if given.value is None or not scene.given(inner, given.attribute):
            scene.give(inner, given)
            scene.forget(outer, given.attribute)
    containment.contain(scene, inner, outer)


def _is_worth_a_whole(reader: Findings, part: Noun, whole: Noun) -> bool:
    """Whether an unknown word after "in" matters: "percent iron in steel", but not "gold in rivers"."""
    named = (values.attribute_of(reader.scene, measure) for measure in part.measures)
    shared = any(reader.scene.network.attribute(name).share for name in named)
    return shared or (whole.definite and bool(part.measures))


def _equate(reader: Findings, subject: Noun, complement: Noun) -> None:
    scene, words = reader.scene, reader.words
    if complement.item is None or subject.pronoun in PEOPLE:
        return
    if subject.item is None and not (
        scene.parts(complement.item) or complement.identity or complement.options
    ):
        return
    first, second = naming.item_of(reader, subject), naming.item_of(reader, complement)
    only_share = bool(scene.parts(second)) and not scene.is_measured(second)
    names_part = scene[second].identity is not None and scene.told(first, "mixture")
    one, two = scene[first].identity, scene.stuff(second)
    if (one is None and (only_share or names_part)) or (only_share and one and two and one.key == two.key):
        containment.contain(scene, second, first)
    elif scene.compatible(first, second):
        scene.unify(first, second)
        reader.told += complement.concepts
    elif complement.concepts and not reader.in_company:
        fact = words.sentence(
            "is_not", thing=words.thing(scene, first), kind=words.kind(complement.concepts[-1])
        )
        raise Objection(words.say("cannot_be", reason=fact), certain=False)


def predicate(reader: Findings, clause: Clause) -> None:
    """Take in what a thing is said to be, not to be, or to turn."""
    if clause.action not in _LINKING:
        return
    nouns = nouns_in(clause.after)
    qualities = [quality for quality in traits_in(clause.after) if not quality.degree]
    traits = [f"not {q.concept}" if clause.negated or q.negated else q.concept for q in qualities]
    traits += [f"not {concept}" for noun in nouns if noun in reader.predicates for concept in noun.concepts]
    turned = clause.action == "turn" and nouns and nouns[0].link == "object"
    for noun in nouns[:1] if turned else nouns_in(clause.subjects):
        # What an unknown turns in a trial is a result of the trial, and no property of its own.
        tried = clause.action == "turn" and noun.item == trials.latest_subject(reader.scene)
        for trait in traits if noun.item is not None and not tried else ():
            naming.describe(reader, naming.item_of(reader, noun), trait)
