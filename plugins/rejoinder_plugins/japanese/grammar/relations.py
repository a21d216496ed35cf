"""The sixteen relations that の can stand for (Tsujii III-3-1), numbered as there and tried tightest first.

Each takes the two nouns and returns their phrase, or None if they are not so related.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from rejoinder.meanings import Case, Group, Meaning, Quality, Thing, members
from rejoinder.words import Vocabulary
from rejoinder_plugins.japanese.grammar.notation import definite, is_describable, postmodified, premodified
from rejoinder_plugins.japanese.nodes import Node

ENTITIES = ("entity", "place", "constituent", "part", "name")
ANY_NOUN = (*ENTITIES, "attribute", "action", "question")


class Related(NamedTuple):
    meaning: Meaning
    category: str
    score: float = 0.0
    role: str = ""
    """The case by which the first noun hangs on the second, for the vocabulary to judge."""


class Relation(NamedTuple):
    name: str
    first: tuple[str, ...]
    second: tuple[str, ...]
    relate: Callable[[Node, Node], Related | None]


def measured(thing: Meaning, amount: Meaning, floats: bool = False) -> Meaning:
    """A thing with an amount, or with a question about its amount."""
    if isinstance(amount, Thing):
        if amount.form == "omitted" and isinstance(thing, Thing):
            return replace(thing, determiner=amount.determiner, plural=amount.plural)
        return amount.modified(Case("of", thing))
    if isinstance(thing, Group):
        return replace(thing, members=tuple(measured(member, amount, floats) for member in thing.members))
    for member in members(amount):
        assert isinstance(thing, Thing)
        # Of two amounts, the count is the one that floats, and never a concentration.
        count, other = (member, thing.count) if floats or not thing.count else (thing.count, member)
        if other is not None and _is_rate(count):
            count, other = other, count
        thing = replace(premodified(thing, Case("compound", other)) if other else thing, count=count)
    return thing


def _is_rate(amount: Meaning | None) -> bool:
    unit = getattr(amount, "unit", "")
    return unit == "%" or "/" in unit


def _by_case(role: str, score: float = 0.0) -> Callable[[Node, Node], Related | None]:
    def relate(first: Node, second: Node) -> Related | None:
        taken = any(
            isinstance(modifier, Case) and modifier.role == role
            for thing in members(second.meaning)
            for modifier in getattr(thing, "modifiers", ())
        )
        meaning = postmodified(second.meaning, Case(role, first.meaning))
        return Related(meaning, second.category, score - 1.5 * taken, role)

    return relate


def _value_of_attribute(value: Node, attribute: Node) -> Related | None:
    if isinstance(value.meaning, Thing):
        return None
    if isinstance(value.meaning, Quality):
        return Related(premodified(attribute.meaning, value.meaning), "valued", -0.1)
    is_ratio = getattr(value.meaning, "operator", "") == "between"
    score = -0.2 - 0.5 * (is_ratio and getattr(attribute.meaning, "concept", "") != "ratio")
    return Related(postmodified(attribute.meaning, Case("of", value.meaning)), "valued", score)


def _value_of_entity(value: Node, entity: Node) -> Related | None:
    if isinstance(value.meaning, Quality):
        return Related(premodified(entity.meaning, value.meaning), entity.category, role="quality")
    if value.category == "time":
        return _by_case("in")(value, entity)
    shared = isinstance(entity.meaning, Group)
    return Related(measured(entity.meaning, value.meaning), entity.category, -1.0 * shared)


def _position(noun: Node, relation: Node) -> Related | None:
    return Related(Case(relation.meaning, definite(noun.meaning)), "position")


def _anaphoric(_: Node, noun: Node) -> Related | None:
    if not isinstance(noun.meaning, Thing):
        return None
    return Related(replace(noun.meaning, determiner="the"), noun.category)


def _attribute_of_entity(valued: Node, entity: Node) -> Related | None:
    meaning = entity.meaning
    for attribute in members(valued.meaning):
        meaning = postmodified(meaning, Case("with", attribute))
    return Related(meaning, entity.category)


def _marked(phrase: Node, noun: Node) -> Related | None:
    head = definite(noun.meaning) if noun.category == "entity" else noun.meaning
    return Related(postmodified(head, phrase.meaning), noun.category, role=phrase.meaning.role)


def _placed(place: Node, noun: Node) -> Related | None:
    return _marked(replace(place, meaning=Case("in", definite(place.meaning))), noun)


def _constituent_of(whole: Node, constituent: Node) -> Related | None:
    return _by_case("in")(whole, constituent) if whole.category != "constituent" else None


RELATIONS = (
    Relation("4 noun + prepositional noun", (*ANY_NOUN, "amount", "unit"), ("relation",), _position),
    Relation("3 entity + attribute", (*ANY_NOUN, "valued"), ("attribute", "valued"), _by_case("of")),
    Relation("1 value + attribute", ("value", "amount"), ("attribute",), _value_of_attribute),
    Relation("2 value + entity", ("value", "amount", "time"), (*ENTITIES, "question"), _value_of_entity),
    Relation("5 anaphoric noun + noun", ("anaphor",), ANY_NOUN, _anaphoric),
    Relation("6 attribute + entity", ("valued",), ENTITIES, _attribute_of_entity),
    Relation("7 noun + action", ANY_NOUN, ("action",), _by_case("of")),
    Relation("8 time + noun", ("when",), (*ANY_NOUN, "valued"), _marked),
    Relation("9 place + noun", ("position",), (*ANY_NOUN, "valued"), _marked),
    Relation("9 place + noun", ("place",), ("entity", "constituent"), _placed),
    Relation("10 noun + conjunction noun", (*ANY_NOUN, "amount"), ("conjunction",), _position),
    Relation("12 whole + constituent", ("entity",), ("constituent",), _constituent_of),
    Relation("13 whole + part", ENTITIES, ("part",), _by_case("of")),
    Relation("11 constituent + whole", ("constituent", "entity"), ("entity",), _by_case("of", -0.2)),
    Relation("14 examples + kind", ("examples",), ENTITIES, _by_case("like")),
    Relation("15 name + noun", ("name", "question"), ENTITIES, _by_case("of")),
    Relation("15 name + noun", ("label",), ENTITIES, _by_case("named")),
    Relation("16 others", ("marked",), (*ANY_NOUN, "valued"), _marked),
    Relation("16 others", (*ENTITIES, "action"), (*ENTITIES, "question"), _by_case("of", -0.8)),
)


def relations(first: Node, second: Node, vocabulary: Vocabulary) -> Iterator[Related]:
    if second.category not in ("relation", "conjunction") and not is_describable(second.meaning):
        return
    for relation in RELATIONS:
        applies = first.category in relation.first and second.category in relation.second
        if not applies or (related := relation.relate(first, second)) is None:
            continue
        if not related.role:
            yield related
        elif verdict := vocabulary.attach(second.kinds, related.role, first.kinds):
            yield related._replace(score=related.score + verdict[0])
