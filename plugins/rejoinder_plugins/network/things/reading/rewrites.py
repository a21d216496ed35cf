"""Rearranges a row of phrases where English says things out of their logical order."""

from __future__ import annotations

from itertools import zip_longest

from rejoinder.meanings import Event, Quality
from rejoinder_plugins.network.things.model.knowledge import Network
from rejoinder_plugins.network.things.phrases import (
    CUES,
    Measure,
    Noun,
    Phrase,
    Request,
    Trait,
    Verb,
    is_blank,
)
from rejoinder_plugins.network.things.reading.atoms import LOOSE, TIGHT, WH


def without_forward_pointers(row: list[Phrase]) -> list[Phrase]:
    """What follows a colon takes the place of "each of the following salts", or else one empty noun does."""
    for index, phrase in enumerate(row):
        start = end = index
        while start and isinstance(lead := row[start - 1], Noun) and is_blank(lead):
            start -= 1
        following = isinstance(phrase, Trait) and phrase.quality.concept == "following" and start < index
        each = not getattr(phrase, "quantity", None) and (
            getattr(phrase, "determiner", "") == "each"
            and _is_category(phrase)
            and phrase.link in ("in", "of")
        )
        if not (following or (each and getattr(phrase, "plural", True))):
            continue
        while (end := end + 1) < len(row) and row[end].link == TIGHT and _is_category(row[end]):
            pass
        if any(isinstance(p, Verb) or getattr(p, "recipe", None) for p in row[index : end + 1]):
            return row
        colon = next(
            (
                i
                for i in range(end, len(row))
                if row[i].link == "colon" or i == end and row[i].link in (TIGHT, "named")
            ),
            None,
        )
        if colon is None or any(isinstance(between, Verb | Noun) for between in row[end:colon]):
            return [*row[:start], Noun(row[start].link, traits=[Quality("following")]), *row[end:]]
        row[colon].link = "of" if row[start].link == "for" else row[start].link
        return [*row[:start], *row[colon:], *row[end:colon]]
    return row


def with_results(row: list[Phrase]) -> list[Phrase]:
    """Drop the first verb of "resulting in the formation of", and free the "red" of "turns litmus red"."""
    result: list[Phrase] = []
    turning = False
    for phrase in row:
        if isinstance(phrase, Verb):
            turning = phrase.event.concept == "turn"
            last = result[-1] if result else None
            if (
                phrase.is_noun
                and isinstance(last, Verb)
                and last.event.concept == "produce"
                and last.event.progressive
            ):
                result.pop()
        result.append(phrase)
        values = [p for p in result[-3:-1] if isinstance(p, Trait) and "=" in p.quality.concept]
        if turning and isinstance(phrase, Noun) and values and phrase.link == TIGHT and phrase is row[-1]:
            result.remove(values[-1])
            result.append(values[-1])
            result[-2].link, values[-1].link = (values[-1].link if len(values) == 1 else TIGHT), "complement"
    return result


def with_verbs_as_nouns(row: list[Phrase], network: Network) -> list[Phrase]:
    """In "what mass of precipitate forms", a word that could be a verb is the noun."""
    for index, triple in enumerate(zip(row, row[1:], row[2:], strict=False), 1):
        match triple:
            case Measure(), Verb(
                is_noun=False, event=Event(progressive=False, passive=False)
            ) as verb, Verb():
                if verb.link == LOOSE and verb.event.concept in network.concepts:
                    row[index] = Noun("of", [verb.event.concept])
    return row


def _is_category(phrase: Phrase) -> bool:
    if isinstance(phrase, Noun):
        return not (phrase.identity or phrase.recipe)
    return isinstance(phrase, Trait) or (isinstance(phrase, Measure) and not phrase.quantity)


def conditions_first(row: list[Phrase]) -> list[Phrase]:
    """A question with no values of its own is about how things stand after its "if" or "when"."""
    split = next((index for index, phrase in enumerate(row) if phrase.link == "if" and index), 0)
    question = [
        m for p in row[:split] for m in (p.measures if isinstance(p, Noun) else [p]) if isinstance(m, Measure)
    ]
    points_back = (
        getattr(row[split], "pronoun", "") and any(getattr(p, "identity", None) for p in row[:split])
        if row
        else False
    )
    for phrase in row:
        if phrase.link == "if" and not isinstance(phrase, Verb):
            phrase.link = "subject"
    if not any(measure.asked for measure in question) or any(m.quantity for m in question) or points_back:
        return row
    return [*row[split:], *row[:split]]


def with_question_breaks(row: list[Phrase]) -> list[Phrase]:
    """A question starts a clause of its own, so that what comes before it is read first."""
    result: list[Phrase] = []
    for phrase, following in zip_longest(row, row[1:]):
        first = phrase.measures[0] if isinstance(phrase, Noun) and phrase.measures else phrase
        if isinstance(phrase, Noun) and phrase.pronoun and following and following.link == TIGHT:
            first = following
        asks = (
            isinstance(first, Measure) and first.asked and phrase.link in ("subject", "pause", "complement")
        )
        if asks and any(isinstance(earlier, Verb) for earlier in result):
            result.append(Verb(LOOSE, Event("ask")))
            phrase.link = "subject"
        result.append(phrase)
    return result


def with_traits(row: list[Phrase]) -> list[Phrase]:
    """Give an adjective, and a determiner that stands before it, to the head that follows."""
    result: list[Phrase] = []
    for phrase in row:
        if (
            result
            and isinstance(last := result[-1], Trait)
            and last.quality.concept == "excess"
            and phrase.link == "of"
        ):
            phrase.link = TIGHT
        if isinstance(phrase, Noun) and phrase.link in (TIGHT, "of") and _says_more(result[-2:]):
            result[-1] = Trait(result[-1].link, Quality("other"))
            phrase.link = TIGHT
        while result and phrase.link == TIGHT and isinstance(phrase, Noun | Measure):
            last = result[-1]
            if isinstance(last, Trait) and last.quality.degree in ("", "nth"):
                concept = {"place": "later"}.get(last.quality.concept, last.quality.concept)
                if isinstance(phrase, Noun):
                    phrase.traits.insert(0, last.quality)
                elif concept in CUES:
                    phrase.cues.add(concept)
                elif concept != "plain" and last.quality.known:
                    break
            elif isinstance(last, Noun) and is_blank(last) and last.determiner and not last.traits:
                phrase.determiner = phrase.determiner or last.determiner
                if isinstance(phrase, Measure) and last.determiner in WH:
                    phrase.asked = True
            else:
                break
            phrase.link = result.pop().link
        result.append(phrase)
    return result


def _says_more(phrases: list[Phrase]) -> bool:
    """ "Add 5 g more salt" and "add more salt" bring in other salt."""
    match phrases:
        case [Measure() | Verb() as lead, Trait(quality=Quality(concept="many", degree="more"))]:
            return isinstance(lead, Measure) or lead.event.concept in ("add", "put", "dissolve")
    return False


def take_up_requests(row: list[Phrase]) -> list[Phrase]:
    """In "what is the mass" and "find the mass", the attribute is what is asked for."""
    for request in [phrase for phrase in row if isinstance(phrase, Request) and phrase.wanted == "thing"]:
        start = row.index(request)
        for index, phrase in enumerate(row[start + 1 :], start + 1):
            if isinstance(phrase, Measure) and phrase.quantity is None:
                phrase.asked = True
                row[start].link, row[start + 1].link = "", "subject"
                row = [
                    p for i, p in enumerate(row) if not (start <= i < index and isinstance(p, Request | Verb))
                ]
                row[start].link = "subject"
                break
            copula = isinstance(phrase, Verb) and phrase.event.concept == "be" and index == start + 1
            leading = (
                isinstance(phrase, Noun) and index + 1 < len(row) and row[index + 1].link in (TIGHT, "of")
            )
            if not (copula or isinstance(phrase, Trait) or leading):
                break
    return row


def with_owned_shares(row: list[Phrase], network: Network) -> list[Phrase]:
    """Turn "its percent oxygen" into "the percent of oxygen in it"."""
    for index, (owner, part) in enumerate(zip(row, row[1:], strict=False)):
        if isinstance(owner, Noun) and owner.pronoun and isinstance(part, Noun) and part.link == TIGHT:
            names = (
                name
                for m in part.measures
                if m.asked
                for name in network.meanings(m.attribute, m.unit or None)
            )
            if part.identity and any(network.attribute(name).share for name in names):
                part.link, owner.link = owner.link, "in"
                return [*row[:index], part, owner, *row[index + 2 :]]
    return row


def with_shares_of_parts(row: list[Phrase]) -> list[Phrase]:
    """Turn "what percentage of X is Y" into "what is the percentage of Y in X"."""
    for index, (whole, verb, part) in enumerate(zip(row, row[1:], row[2:], strict=False)):
        if not (
            isinstance(whole, Noun) and isinstance(verb, Verb) and isinstance(part, Noun) and whole.measures
        ):
            continue
        share = whole.measures[0]
        if (
            share.asked
            and share.attribute == "percentage"
            and verb.event.concept == "be"
            and part.link == "complement"
        ):
            share.by = next(
                (measure.attribute for measure in whole.measures[1:] if not measure.quantity), share.by
            )
            part.measures, whole.measures = (
                [share],
                [measure for measure in whole.measures if measure.quantity],
            )
            part.link, whole.link = whole.link, "in"
            return [*row[:index], part, whole, *row[index + 3 :]]
    return row
