"""Rewrites the roundabout ways to state a value as plain measures."""

from __future__ import annotations

import math

from rejoinder.meanings import Event, Quantity
from rejoinder_plugins.network.things.model.knowledge import Network
from rejoinder_plugins.network.things.phrases import Measure, Noun, Phrase, Verb, is_blank
from rejoinder_plugins.network.things.reading.atoms import MAIN, TIGHT

_TIMES = (["x"], ["×"], ["*"])


def plain_measures(row: list[Phrase], network: Network) -> list[Phrase]:
    """For a row whose nouns do not yet own their measures."""
    row = _with_boxes(_without_ranges(_without_tildes(row)), network)
    return _with_rates(_with_displacement(row, network), network)


def _valued(phrase: Phrase | None) -> Quantity | None:
    return phrase.quantity if isinstance(phrase, Measure) else None


def _without_tildes(row: list[Phrase]) -> list[Phrase]:
    for mark, number in zip(list(row), row[1:], strict=False):
        if isinstance(mark, Noun) and mark.words in (["~"], ["≈"]) and isinstance(number, Measure):
            number.link = mark.link
            row.remove(mark)
    return row


def _without_ranges(row: list[Phrase]) -> list[Phrase]:
    """ "A 3 M to 6 M solution" has no one value."""
    for index, (low, high, noun) in enumerate(zip(row, row[1:], row[2:], strict=False)):
        if not (isinstance(low, Measure) and isinstance(high, Measure) and low.quantity and high.quantity):
            continue
        if low.determiner == "a" and high.link == "to" and low.unit == high.unit and noun.link == TIGHT:
            noun.link = low.link
            return [*row[:index], *row[index + 2 :]]
    return row


def _with_boxes(row: list[Phrase], network: Network) -> list[Phrase]:
    """Three lengths in a row, with "x" or "by" between them, are a volume."""
    sides = [p for p in row if isinstance(p, Measure) and p.quantity and network.measure(p.unit) == "length"]
    if len(sides) != 3:
        return row
    first, last = row.index(sides[0]), row.index(sides[-1])
    between = [phrase for phrase in row[first:last] if phrase not in sides]
    signs = [phrase for phrase in between if isinstance(phrase, Noun) and phrase.words in _TIMES]
    unit = f"{network.units.base('length')}^3"
    if between != signs or not (signs or sides[1].link == "by") or not network.measure(unit):
        return row
    lengths = [(side.quantity, side.unit) for side in sides if side.quantity]
    size = math.prod(network.units.to_base(length.number, its_unit) for length, its_unit in lengths)
    volume = Quantity(size, unit, " × ".join(length.word for length, _ in lengths))
    start = first - (isinstance(lead := row[first - 1], Measure) and not lead.quantity and not lead.asked)
    return [*row[:start], Measure(row[start].link, "volume", volume, unit), *row[last + 1 :]]


def _with_displacement(row: list[Phrase], network: Network) -> list[Phrase]:
    """If a level rises by some volume when a thing is put in, that is the volume of the thing."""
    level = next((p for p in row if isinstance(p, Measure) and p.attribute == "level"), None)
    readings = [p for p in row if isinstance(p, Measure) and p.quantity and network.fits("volume", p.unit)]
    rises = any(isinstance(phrase, Verb) and phrase.event.concept == "raise" for phrase in row)
    things = [p for p in row if isinstance(p, Noun) and (p.pronoun or p.concepts or p.words or p.identity)]
    if (
        level is None
        or not rises
        or not things
        or not readings
        or any(p for p in row if getattr(p, "asked", 0))
    ):
        return row
    low, high = _valued(readings[0]), _valued(readings[-1])
    assert low and high
    if len(readings) == 2 and readings[1].link == "to" and readings[0].unit == readings[1].unit:
        high = Quantity(high.number - low.number, high.unit, f"{high.word} - {low.word}")
    elif len(readings) != 1 or readings[0].link != "by":
        return row
    verb = next(phrase for phrase in row if isinstance(phrase, Verb))
    subject = row[: row.index(verb)]
    if level in subject or not subject:
        return row
    volume = Measure("object", "volume", high, readings[-1].unit)
    return [*subject, Verb(MAIN, Event("have", "have")), volume]


def _with_rates(row: list[Phrase], network: Network) -> list[Phrase]:
    """Read "5 g of salt per litre" as "5 g of salt in 1 L"."""
    for index, (noun, unit) in enumerate(zip(row, row[1:], strict=False)):
        if not (isinstance(unit, Measure) and isinstance(noun, Noun)):
            continue
        bare = unit.link == "per" and not (unit.quantity or unit.attribute)
        if bare and any(map(_valued, row[:index])) and noun.identity and network.is_extensive("", unit.unit):
            unit.link, unit.quantity = "in", Quantity(1, unit.unit, f"1 {unit.unit}")
            unit.cues.add("exact")
    return row


def with_owned_measures(row: list[Phrase], network: Network) -> list[Phrase]:
    """Give a noun the share or the fraction that follows it. A lone "half" is half of something."""
    result: list[Phrase] = []
    for phrase in row:
        last = result[-1] if result else None
        if not (isinstance(phrase, Measure) and phrase.quantity):
            result.append(phrase)
            continue
        names = network.meanings(phrase.attribute, phrase.unit)[:1]
        share = phrase.link == "with" and any(network.attribute(name).share for name in names)
        fraction = names == ["portion"]
        if isinstance(last, Noun) and ((share and last.identity) or (fraction and phrase.link == TIGHT)):
            last.measures.append(phrase)
        elif fraction and phrase.link == "object":
            result.append(Noun("object", pronoun="thing", measures=[phrase]))
        else:
            result.append(phrase)
    return result


def without_rough_restatements(row: list[Phrase]) -> list[Phrase]:
    """Drop the bracket in "2 kg of water (about 2 L of water)"."""
    for index, (noun, aside) in enumerate(zip(row, row[1:], strict=False), 1):
        if not (isinstance(noun, Noun) and isinstance(aside, Noun) and aside.link == "named"):
            continue
        rough = any(measure.quantity and measure.quantity.approximate for measure in aside.measures)
        if rough and any(measure.quantity for measure in noun.measures):
            end = index + 1
            while end < len(row) and isinstance(row[end], Noun) and row[end].link == "and":
                end += 1
            return [*row[:index], *row[end:]]
    return row


def with_counted_portions(row: list[Phrase]) -> list[Phrase]:
    """Read "how many tanks, each holding 5 L of X" as asking for the count of X, at 5 L each."""
    for index, portions in enumerate(row):
        if not (isinstance(portions, Noun) and asks_for_count(portions)):
            continue
        later = row[index + 1 : index + 5]
        each = next(
            (p for p in later if isinstance(p, Noun) and is_blank(p) and p.determiner == "each"), None
        )
        stuff = next((p for p in later if isinstance(p, Noun) and p.identity and p.measures), None)
        if each is None or stuff is None or row.index(each) > row.index(stuff):
            continue
        stuff.measures[0].cues.add("each")
        stuff.measures.insert(0, Measure(portions.link, "count", asked=True))
        stuff.link = portions.link
        return [*row[:index], *row[row.index(stuff) :]]
    return row


def asks_for_count(noun: Noun) -> bool:
    """Whether a noun asks how many there are of a thing that is no stuff: "how many tablets"."""
    counts = any(m.asked and m.attribute == "number" and not m.unit for m in noun.measures)
    return counts and noun.plural and not noun.identity
