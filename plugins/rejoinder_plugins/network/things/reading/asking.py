"""Finds what is asked for in a sentence that does not say "what is the mass" or "how many grams"."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rejoinder.meanings import Act, Event
from rejoinder_plugins.network.things.model.knowledge import Network
from rejoinder_plugins.network.things.phrases import (
    Measure,
    Noun,
    Phrase,
    Request,
    Trait,
    Verb,
    measures_in,
    nouns_in,
    traits_in,
)
from rejoinder_plugins.network.things.reading.atoms import LOOSE, is_inverted

COMBINATIONS = ("sum", "difference")


def mark_what_is_asked(row: list[Phrase], act: Act, network: Network, may_be_fragment: bool) -> bool:
    """Changes the row, and says whether it asks anything."""
    _ask_for_degree(row)
    _ask_for_choice(row)
    _ask_for_point(row, network)
    _ask_by_command(row)
    _ask_past_preamble(row)
    measures = measures_in(row)
    qualities = [*traits_in(row), *(quality for noun in nouns_in(row) for quality in noun.traits)]
    compares = any(quality.degree not in ("", "nth") for quality in qualities) and "question" in act.cues
    if is_inverted(act) or (compares and not is_verbless(row) and not any(m.asked for m in measures)):
        for measure in measures:
            measure.asked = False
        return True
    if not any(measure.asked for measure in measures):
        leads = isinstance(row[0], Measure) and act.mood == "fragment"
        is_phrase = is_verbless(row) or leads and all(p.is_noun for p in row if isinstance(p, Verb))
        _ask_for_bare(row, may_be_fragment and (is_phrase or "question" in act.cues))
    _ask_of_each(row, network)
    _ask_of_each_part(row)
    return any(measure.asked for measure in measures) or any(isinstance(phrase, Request) for phrase in row)


def combination_in(row: list[Phrase]) -> str:
    """Whether the sum or the difference of the answers is wanted. The word for it leaves the row."""
    asked = [measure for measure in measures_in(row) if measure.asked]
    for measure in measures_in(row):
        if measure.attribute in COMBINATIONS and asked:
            for noun in nouns_in(row):
                noun.measures[:] = [other for other in noun.measures if other is not measure]
            row[:] = [phrase for phrase in row if phrase is not measure]
            return measure.attribute
    return "sum" if any("total" in measure.cues for measure in asked) else ""


def _ask_of_each(row: list[Phrase], network: Network) -> None:
    """ "The boiling points of water and ethanol" asks for two values."""
    measures = measures_in(row)
    for measure, named in zip(measures, measures[1:], strict=False):
        named.asked |= measure.asked and measure.attribute in COMBINATIONS and not named.quantity
    for index, noun in enumerate(row):
        if not (isinstance(noun, Noun) and noun.identity):
            continue
        asked = [m for m in noun.measures if m.asked and m.attribute not in COMBINATIONS]
        names = [name for m in asked for name in network.meanings(m.attribute, m.unit or None)[:1]]
        attribute, sized = network.attribute(names[0] if names else ""), _is_sized(noun)
        if not (
            attribute.intrinsic
            or attribute.conserved
            or (attribute.extensive or attribute.approximate)
            and not sized
        ):
            continue
        for other in row[index + 1 :]:
            if not (isinstance(other, Noun) and other.identity and other.link in ("and", "pause")):
                break
            if _is_sized(other) != sized or any(measure.asked for measure in other.measures):
                break
            other.measures.insert(0, replace(asked[0]))


def _ask_of_each_part(row: list[Phrase]) -> None:
    """ "The share of each gas in a mixture of A and B" asks for A's and for B's."""
    each = next((n for n in nouns_in(row) if n.determiner == "each" and n.concepts and not n.identity), None)
    parts = [noun for noun in nouns_in(row) if noun.identity and _is_sized(noun)]
    if each is None or each is not row[0] or len(parts) < 2 or not all(m.asked for m in each.measures):
        return
    asked = [
        Noun(
            "subject", identity=part.identity, determiner="the", measures=[replace(m) for m in each.measures]
        )
        for part in parts
    ]
    row[1].link = "subject"
    row[:] = [*row[1:], *(phrase for noun in asked for phrase in (Verb(LOOSE, Event("ask")), noun))]


def _is_sized(noun: Noun) -> bool:
    return any(measure.quantity for measure in noun.measures)


def is_verbless(row: Sequence[Phrase]) -> bool:
    return not any(isinstance(phrase, Verb | Request) for phrase in row)


def _ask_for_degree(row: list[Phrase]) -> None:
    """ "How hot is it" asks for the temperature."""
    requests = [phrase for phrase in row if isinstance(phrase, Request) and phrase.wanted == "degree"]
    scales = [phrase for phrase in row if isinstance(phrase, Trait) and phrase.quality.concept[:1] in "+-"]
    if requests and scales and (attribute := scales[0].quality.concept[1:]):
        row[row.index(requests[0])] = Measure("subject", attribute, asked=True)
        row.remove(scales[0])


def _ask_for_choice(row: list[Phrase]) -> None:
    """ "Of iron and copper, whose density is high" compares them, with no word for "more"."""
    scales = [
        p for p in row if isinstance(p, Trait) and p.quality.concept[:1] in "+-" and not p.quality.degree
    ]
    among = any(noun.link == "among" for noun in nouns_in(row))
    if among and scales and any(isinstance(phrase, Request) for phrase in row):
        scales[0].quality = replace(scales[0].quality, degree="more")
        for measure in measures_in(row):
            measure.asked = False


def _ask_for_point(row: list[Phrase], network: Network) -> None:
    """ "At what temperature does it boil" is about the boiling point."""
    verbs, measures = [phrase for phrase in row if isinstance(phrase, Verb)], measures_in(row)
    if len(verbs) != 1 or len(measures) != 1 or measures[0].quantity:
        return
    point = network.definition.section("point_of_verb").get(verbs[0].event.concept)
    if point and network.attribute(point).measure == (
        measures[0].attribute or network.measure(measures[0].unit)
    ):
        measures[0].attribute = point
        verbs[0].event = replace(verbs[0].event, concept="be")


def _ask_by_command(row: list[Phrase]) -> None:
    """ "Give its density" and "measure the pH" are questions."""
    if not (
        isinstance(row[0], Verb) and row[0].event.concept in ("produce", "measure", "observe", "test", "take")
    ):
        return
    for measure in measures_in(row[1:3])[:1]:
        if measure.attribute and not measure.quantity and not any(isinstance(p, Verb) for p in row[1:3]):
            measure.asked, row[1].link = True, "subject"
            del row[0]


def _ask_past_preamble(row: list[Phrase]) -> None:
    """In "find the information wanted here: the mass of X ...", the question starts at the mass."""
    if any(measure.asked for measure in measures_in(row)) or not any(map(_is_sized, nouns_in(row))):
        return
    for index, (request, vague) in enumerate(zip(row, row[1:], strict=False)):
        if isinstance(request, Request) and isinstance(vague, Noun) and vague.words and not vague.identity:
            wanted = next((noun for noun in nouns_in(row[index + 2 :]) if noun.identity), None)
            if wanted and wanted.measures and not wanted.measures[0].quantity:
                wanted.measures[0].asked, wanted.link = True, "subject"
                del row[: row.index(wanted)]
            return


def _ask_for_bare(row: list[Phrase], fragment: bool) -> None:
    """ "Molar mass of water" asks for its attribute, and "convert 5 g to kg" for its unit."""
    bare = [
        measure for measure in measures_in(row) if not measure.quantity and "constant" not in measure.cues
    ]
    units = [
        measure for measure in bare if not measure.attribute and measure.link in ("in", "to", "into", "as")
    ]
    cues = [
        p
        for p in row
        if isinstance(p, Request) or (units and isinstance(p, Verb) and p.event.concept == "convert")
    ]
    if units and (cues or fragment):
        bare[0].unit = units[-1].unit
    elif not (bare and fragment):
        return
    bare[0].asked = True
    row[:] = [phrase for phrase in row if phrase not in cues]
