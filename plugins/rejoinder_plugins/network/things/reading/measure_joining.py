"""Joins the pieces of a measure, and gives a noun the measures that stand before it."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Quantity
from rejoinder_plugins.network.things.model.knowledge import Network
from rejoinder_plugins.network.things.phrases import Measure, Noun, Phrase, Verb
from rejoinder_plugins.network.things.reading.atoms import TIGHT

_JOINING = (TIGHT, "of", "named", "=", "pause", "colon", "to")
_EXPRESSING = ("in", "named", "as", "of", "to", "pause")


def join_measures(row: list[Phrase], network: Network) -> list[Phrase]:
    result: list[Phrase] = []
    for index, phrase in enumerate(row):
        following = row[index + 1] if index + 1 < len(row) else None
        if not (isinstance(phrase, Measure) and _absorbed(phrase, result, following, network)):
            result.append(phrase)
        elif isinstance(following, Noun) and following.link == "pause" and _is_bare_share(result, network):
            # The bracket in "a 5% (by mass) solution" does not end the phrase.
            following.link = following.link if following.determiner else TIGHT
    return result


def _is_bare_share(row: list[Phrase], network: Network) -> bool:
    last = row[-1] if row else None
    return (
        isinstance(last, Measure)
        and bool(last.quantity and last.unit)
        and network.measure(last.unit) == "fraction"
    )


def _absorbed(measure: Measure, earlier: list[Phrase], following: Phrase | None, network: Network) -> bool:
    """Merge a measure into an earlier phrase that it only adds to, or drop one that adds nothing."""
    last = earlier[-1] if earlier else None
    span = isinstance(following, Measure) and following.quantity and measure.quantity and not measure.unit
    if span and network.attribute(network.measure(getattr(following, "unit", ""))).idle:
        return True
    if _is_definition(measure, following) or _is_label(measure, last, following):
        return True
    if isinstance(last, Measure) and last.quantity and measure.link == "per" and measure.unit:
        return _divide(last, measure, network)
    if (
        isinstance(last, Measure)
        and measure.link in _JOINING
        and _completes(last, measure, following, network)
    ):
        return True
    return measure.quantity is None and not measure.asked and _qualifies(measure, earlier, network)


def _is_definition(measure: Measure, following: Phrase | None) -> bool:
    """Either side of "(1 carat = 200 mg)"."""
    defined = isinstance(following, Measure) and following.link == "=" and following.quantity
    if isinstance(following, Measure) and defined and measure.quantity and measure.link == "named":
        following.cues.add("definition")
        return True
    return "definition" in measure.cues


def _qualifies(bare: Measure, earlier: list[Phrase], network: Network) -> bool:
    """Give a bare attribute or unit to what it qualifies: "by mass", "in grams", "oxygen atoms"."""
    last = earlier[-1] if earlier else None
    measures = [phrase for phrase in earlier if isinstance(phrase, Measure)]
    wanted = [measure for measure in measures if measure.asked and not measure.unit]
    if bare.link == "by" and measures and bare.attribute != "equation":
        shares = [
            m
            for m in measures
            if (m.unit and network.measure(m.unit) == "fraction") or (m is last and m.asked)
        ]
        (shares or measures)[-1].by = bare.attribute or network.measure(bare.unit)
    elif bare.attribute and bare.link == "named" and isinstance(last, Measure) and last.asked:
        last.attribute = bare.attribute
    elif isinstance(last, Noun) and bare.link == TIGHT and not bare.attribute and network.counts(bare.unit):
        last.counted = bare.unit
        for count in (m for m in measures[-1:] if not m.unit and (m.quantity or m.attribute == "number")):
            count.unit = bare.unit
    elif wanted and not bare.attribute and bare.link in _EXPRESSING and bare.determiner != "the":
        if isinstance(last, Noun) and last.words in (["unit"], ["units"]):
            earlier.pop()
        wanted[-1].unit = bare.unit
    else:
        bare.asked = bare.link == "and" and isinstance(last, Measure) and last.asked
        return False
    return True


def _is_label(number: Measure, last: Phrase | None, following: Phrase | None) -> bool:
    """A whole number that measures nothing: a year, or the 12 in "Freon 12"."""
    if number.quantity is None or number.unit or not number.quantity.word.isdecimal():
        return False
    if following is not None and following.link == TIGHT:
        return False
    year = number.link == "in" and 1500 < number.quantity.number < 2100
    return year or (isinstance(last, Noun) and bool(last.words) and number.link in (TIGHT, "named"))


def _divide(top: Measure, bottom: Measure, network: Network) -> bool:
    """Make one value of "80 mg per 100 g"."""
    if bottom.quantity is None:
        # "Per hour" changes nothing that is worked out here, but any other rate is not a plain value.
        top.cues.update(() if network.attribute(network.measure(bottom.unit)).idle else ["rate"])
        return True
    if not (top.quantity and bottom.quantity.number and top.unit):
        return False
    number, unit = top.quantity.number / bottom.quantity.number, f"{top.unit}/{bottom.unit}"
    if network.measure(top.unit) == network.measure(bottom.unit):
        number, unit = (
            100 * number * network.units.to_base(1, top.unit) / network.units.to_base(1, bottom.unit),
            "%",
        )
        top.by = network.measure(top.unit)
    elif not network.measure(unit):
        return False
    top.quantity, top.unit = Quantity(number, unit, f"{top.quantity.word} per {bottom.quantity.word}"), unit
    return True


def _completes(last: Measure, measure: Measure, following: Phrase | None, network: Network) -> bool:
    if measure.attribute == "ratio" and measure.link == TIGHT and not last.quantity:
        last.attribute, last.by, last.unit = "ratio", last.attribute or network.measure(last.unit), ""
        return True
    if last.attribute == "ratio" and measure.quantity and not measure.unit:
        last.terms.append(measure.quantity.number)
        return True
    if measure.link == "to":
        return False
    if last.quantity and measure.quantity and last.unit == "whole" and measure.link in (TIGHT, "of"):
        number, word = last.quantity.number * measure.quantity.number, last.quantity.word
        last.quantity = Quantity(number, measure.unit, f"{word} {measure.quantity.word}")
        last.unit = measure.unit
        return True
    if last.quantity and measure.quantity:
        restated = measure.link in ("named", "=") and network.measure(last.unit) == network.measure(
            measure.unit
        )
        if restated:
            last.quantity, last.unit = measure.quantity, measure.unit
        return restated
    if last.quantity and not last.unit and measure.link == TIGHT and measure.unit and not measure.asked:
        last.quantity = replace(last.quantity, word=f"{last.quantity.word} {measure.unit}")
        last.unit, last.by = measure.unit, measure.by
        return True
    if last.quantity:
        named = measure.link in (TIGHT, "named") and measure.attribute and not last.attribute
        if named and network.fits(measure.attribute, last.unit):
            last.attribute = measure.attribute
            return True
        return False
    if measure.quantity:
        describes_next = isinstance(following, Noun) and following.link == TIGHT and measure.determiner
        fits = (
            last.attribute
            and network.fits(last.attribute, measure.unit)
            and getattr(following, "link", "") != "per"
        )
        if fits and not last.asked and not describes_next and measure.link != "pause":
            last.quantity, last.unit = measure.quantity, measure.unit
            last.cues |= measure.cues
            return True
        return False
    if measure.attribute or measure.asked or last.unit or not network.fits(last.attribute, measure.unit):
        return False
    last.unit = measure.unit
    return True


def own_measures(row: list[Phrase], network: Network) -> list[Phrase]:
    """Give the measures that stand before a noun to that noun: "the mass of 25 mL of 2 M acid"."""
    result: list[Phrase] = []
    for phrase in row:
        if isinstance(phrase, Measure) and phrase.link == "in" and phrase.quantity and phrase.unit:
            after = row[row.index(phrase) + 1 :][:1]
            alone = not (after and after[0].link in (TIGHT, "of"))
            if alone and network.is_extensive(phrase.attribute, phrase.unit):
                phrase = Noun("in", measures=[phrase])
        elif isinstance(phrase, Measure) and phrase.link in ("subject", "if") and _is_produced(phrase, row):
            phrase = Noun(phrase.link, measures=[phrase])
        while isinstance(phrase, Noun) and result and isinstance(last := result[-1], Measure):
            owns = phrase.link in (TIGHT, "of") or (phrase.link == "for" and last.quantity is None)
            owns = owns or (
                phrase.link == "for" and bool(phrase.identity) and network.measure(last.unit) == "pressure"
            )
            owns = owns or (phrase.link == "in" and _is_strength_of(last, phrase, network))
            coordinated = (
                phrase.link == "and"
                and phrase.measures
                and not (last.quantity or phrase.measures[0].quantity)
            )
            if not (owns or coordinated) or phrase.recipe or last.attribute == "ratio":
                break
            if last.link == TIGHT and last.quantity is None and len(result) > 1 and phrase.link == "of":
                break
            phrase.measures.insert(0, last)
            if last.quantity and not last.attribute:
                phrase.determiner = phrase.determiner or last.determiner
            phrase.link = result.pop().link
        result.append(phrase)
    return result


def _is_strength_of(measure: Measure, noun: Noun, network: Network) -> bool:
    """ "It is 2 M in salt" gives the salt's share, though "it is 2 M in water" does not."""
    if not (measure.quantity and measure.link == "complement" and noun.identity) or noun.measures:
        return False
    implied = any(network.attribute(name).implies for name in network.meanings("", measure.unit))
    return implied and network.roles.usual_medium not in network.expert.kinds(noun.identity)


def _is_produced(measure: Measure, row: list[Phrase]) -> bool:
    """In "if 5 g is obtained", the amount stands for a thing."""
    after = next((phrase for phrase in row[row.index(measure) + 1 :] if phrase.link != "named"), None)
    return (
        bool(measure.quantity)
        and isinstance(after, Verb)
        and after.event.concept == "produce"
        and after.event.passive
    )
