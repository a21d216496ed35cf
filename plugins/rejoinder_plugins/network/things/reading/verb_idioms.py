"""Rewrites the clauses whose verb only says what a thing is like, and tells of no event."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Event, Quality
from rejoinder_plugins.network.things.model.knowledge import Network
from rejoinder_plugins.network.things.phrases import (
    PEOPLE,
    Measure,
    Noun,
    Phrase,
    Request,
    Trait,
    Verb,
    is_blank,
    nouns_in,
)
from rejoinder_plugins.network.things.reading.atoms import LOOSE, MAIN, RELATIVE

_MOVING = ("put", "add", "dissolve", "collect")
_STATES = ("be", "have", "contain", "measure")


def plain_verbs(row: list[Phrase], network: Network) -> list[Phrase]:
    row = _with_attributes(_with_results_last(_without_reports(row)), network)
    row = _with_dissolved_as_state(_with_places(_with_products_as_kinds(row)), network)
    return _with_solubility(_with_scales(_with_points(row, network), network), network)


def _with_products_as_kinds(row: list[Phrase]) -> list[Phrase]:
    """In "pass the gas produced into water", the water is where it is passed, and not where it is made."""
    for index, four in enumerate(zip(row, row[1:], row[2:], row[3:], strict=False), 2):
        match four:
            case Verb() as verb, Noun(link="object") as noun, Verb(
                event=Event(concept="produce", passive=True)
            ) as made, Noun():
                if verb.event.concept in _MOVING and made.link == RELATIVE and row[index + 1].link != "from":
                    noun.concepts.append("produced")
                    return [*row[:index], *row[index + 1 :]]
    return row


def _with_places(row: list[Phrase]) -> list[Phrase]:
    """The "over" of "collected over water" says where, though a parser may take it for "more than"."""
    for index, triple in enumerate(zip(row, row[1:], row[2:], strict=False), 1):
        match triple:
            case Verb() as verb, Trait(quality=Quality(concept="+", word="")), Noun(link="than") as place:
                if verb.event.concept not in _STATES and not place.measures:
                    place.link = "over"
                    return [*row[:index], *row[index + 1 :]]
    return row


def _with_dissolved_as_state(row: list[Phrase], network: Network) -> list[Phrase]:
    """ "How much salt is dissolved in 50 g of 5% salt solution" asks how much is in it."""
    for stuff, verb, blend in zip(row, row[1:], row[2:], strict=False):
        if not (isinstance(stuff, Noun) and isinstance(verb, Verb) and isinstance(blend, Noun)):
            continue
        asked = any(measure.asked for measure in stuff.measures) and blend is row[-1]
        holds_it = network.is_a(blend.concepts, network.roles.blend) and blend.identity in (
            stuff.identity,
            None,
        )
        if asked and holds_it and verb.event.concept == "dissolve" and verb.event.passive:
            verb.event = replace(verb.event, concept="be", passive=False)
    return row


def _with_attributes(row: list[Phrase], network: Network) -> list[Phrase]:
    """ "What does it weigh" asks for its mass, and "does it weigh more" compares that."""
    attributes = network.definition.section("attribute_of_verb")
    for index, verb in enumerate(row):
        if not (isinstance(verb, Verb) and (name := attributes.get(verb.event.concept))):
            continue
        verb.event = replace(verb.event, concept="measure")
        match row[:index], row[index + 1 : index + 2]:
            case [Request(wanted="thing"), Noun() as noun], [] if noun.pronoun not in PEOPLE:
                row[0] = Measure("object", name, asked=True)
            case [Noun(measures=[Measure(asked=True, unit=unit)]) as blank, Noun()], [] if is_blank(blank):
                row[0] = Measure("object", name, unit=unit, asked=True)
            case _, [Trait(quality=Quality(concept="many" | "few" | "+" | "-") as much) as trait] if (
                much.degree
            ):
                verb.event = replace(verb.event, concept="be")
                trait.quality = replace(
                    much, concept=f"{'+' if much.concept in ('many', '+') else '-'}{name}"
                )
    return row


def _with_solubility(row: list[Phrase], network: Network) -> list[Phrase]:
    """Both "it is insoluble in water" and "it does not dissolve in water" only say that it is insoluble."""
    for index, (before, medium) in enumerate(zip(row, row[1:], strict=False)):
        if not (isinstance(medium, Noun) and medium.identity and medium.link == "in") or medium.measures:
            continue
        if network.roles.usual_medium not in network.expert.kinds(medium.identity):
            continue
        if isinstance(before, Trait) and before.quality.concept in ("soluble", "insoluble"):
            return [*row[: index + 1], *row[index + 2 :]]
        if isinstance(before, Verb) and before.event.concept == "dissolve" and before.event.negated:
            before.event = replace(before.event, concept="be", negated=False)
            return [*row[: index + 1], Trait("complement", Quality("insoluble")), *row[index + 2 :]]
    return row


def _without_reports(row: list[Phrase]) -> list[Phrase]:
    """ "It is found to contain" and "analysis showed it to contain" say that it contains."""
    for before, verb in zip(list(row), row[1:], strict=False):
        if not (isinstance(verb, Verb) and verb.link == LOOSE and verb.event.concept in _STATES):
            continue
        if verb.is_noun or verb.event.progressive:
            continue
        if isinstance(before, Verb) and before.event.passive and not before.event.known:
            verb.link = before.link
            row.remove(before)
        elif isinstance(before, Noun) and before.pronoun == "thing" and before.link == "object":
            before.link, verb.link = "subject", MAIN
    return row


def _with_results_last(row: list[Phrase]) -> list[Phrase]:
    """In "it burns to give X", a parser may take X for what is burnt."""
    match row[-3:]:
        case [Request(wanted="manner"), Noun(pronoun="thing"), Verb(event=Event(concept="be")) as verb] if (
            row[:-3]
        ):
            # "If I heat it, how will it be" asks what happens.
            return [*row[:-3], Request("subject", "thing"), Verb(MAIN, replace(verb.event, concept="happen"))]
        case [Verb() as verb, Noun(link="object") as noun, Verb(is_noun=False) as result] if (
            result.link == LOOSE and result.event.concept == "produce" and not result.event.passive
        ):
            return [*row[:-3], verb, result, noun]
    return row


def _with_points(row: list[Phrase], network: Network) -> list[Phrase]:
    """ "It boils at 78 °C" gives its boiling point, and "does it boil above 78 °C" compares that."""
    points = network.definition.section("point_of_verb")
    for index, (verb, after) in enumerate(zip(row, row[1:], strict=False)):
        if not isinstance(verb, Verb) or verb.link == LOOSE or not index:
            continue
        if verb.event.passive and any(noun.identity for noun in nouns_in(row)):
            continue
        if not (point := points.get(verb.event.concept)):
            continue
        if isinstance(after, Measure) and after.quantity and after.link == "at":
            if not network.fits(point, after.unit):
                continue
            verb.event = replace(verb.event, concept="have", passive=False)
            after.link, after.attribute = "object", point
        elif isinstance(row[0], Request) and _is_first(after):
            verb.event = replace(verb.event, concept="be")
            return [
                *row[: index + 1],
                Trait("complement", Quality(f"-{point}", degree="more")),
                *row[index + 2 :],
            ]
        elif isinstance(after, Trait) and after.quality.degree and after.quality.concept in ("+", "-"):
            verb.event = replace(verb.event, concept="be")
            measure = network.attribute(point).measure
            rest = [p for p in row[index:] if not (isinstance(p, Measure) and p.attribute == measure)]
            return [*row[:index], Measure("tight", point), *rest]
    return row


def _is_first(phrase: Phrase) -> bool:
    qualities = (
        phrase.traits if isinstance(phrase, Noun) else [phrase.quality] if isinstance(phrase, Trait) else []
    )
    return any(quality.degree == "nth" and quality.value == 1 for quality in qualities)


def _with_scales(row: list[Phrase], network: Network) -> list[Phrase]:
    """ "Does it float on water" asks whether it is less dense than water."""
    scales = network.definition.section("scale_of_verb")
    for index, (verb, other) in enumerate(zip(row, row[1:], strict=False), 1):
        if isinstance(verb, Verb) and isinstance(other, Noun) and (scale := scales.get(verb.event.concept)):
            verb.event, other.link = replace(verb.event, concept="be"), "than"
            return [*row[:index], Trait("complement", Quality(scale, degree="more")), *row[index:]]
    return row
