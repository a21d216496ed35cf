"""Joins nouns that describe one thing: compounds, appositions and "a solution of salt"."""

from __future__ import annotations

from itertools import zip_longest

from rejoinder_plugins.network.expert import Identity
from rejoinder_plugins.network.things.model.knowledge import Network
from rejoinder_plugins.network.things.phrases import Noun, Phrase, nouns_in
from rejoinder_plugins.network.things.reading.atoms import MAIN, TIGHT

APPOSITIVE = ("named", "pause", "colon", "as")


def join_nouns(row: list[Phrase], network: Network) -> list[Phrase]:
    result: list[Phrase] = []
    for phrase, following in zip_longest(row, row[1:]):
        result.append(phrase)
        while len(result) > 1:
            last, noun = result[-2:]
            if not (
                isinstance(last, Noun)
                and isinstance(noun, Noun)
                and _is_one_thing(last, noun, following, network)
            ):
                break
            _merge(last, noun, network)
            result.pop()
    return result


def with_glosses(row: list[Phrase]) -> list[Phrase]:
    """A strange name that came with its notation means that throughout the sentence."""
    nouns = [phrase for phrase in row if isinstance(phrase, Noun) and phrase.words]
    glosses = {n.words[-1]: n.identity for n in nouns if n.identity and n.identity.label == n.identity.code}
    for noun in nouns:
        if noun.identity is None and noun.words[-1] in glosses:
            noun.identity, noun.unnamed = glosses[noun.words[-1]], False
    return row


def as_one_unknown(row: list[Phrase]) -> None:
    """ "Either salt or sugar" is one thing, which is not known."""
    for end, last in enumerate(row):
        if not (isinstance(last, Noun) and last.determiner == "either" and last.link == "and"):
            continue
        start = end
        while start and row[start].link in ("and", "pause") and isinstance(row[start - 1], Noun):
            start -= 1
        keys = [
            noun.identity.key
            for noun in nouns_in(row[start : end + 1])
            if noun.identity and not noun.measures
        ]
        if len(keys) == end + 1 - start > 1:
            row[start : end + 1] = [Noun(row[start].link, ["material"], determiner="a", options=tuple(keys))]
            return


def _is_one_thing(last: Noun, noun: Noun, following: Phrase | None, network: Network) -> bool:
    if last.recipe or noun.recipe:
        return False
    apparatus = [network.is_apparatus(each.concepts) for each in (last, noun)]
    if last.has("following"):
        return noun.link == "colon"
    if noun.link == TIGHT:
        counted = any(measure.quantity for measure in noun.measures) and bool(last.identity or last.words)
        return not (last.pronoun or counted or (apparatus[1] and last.identity))
    if last.pronoun or any(apparatus) or (noun.pronoun and noun.link != "of"):
        return False
    same = bool(last.identity and noun.identity and last.identity.key == noun.identity.key)
    if noun.link == "of":
        extensive = any(m.quantity and network.is_extensive(m.attribute, m.unit) for m in noun.measures)
        listing = network.is_a(last.concepts, "mixture") and (
            extensive or not network.is_a(last.concepts, network.roles.blend)
        )
        of_several = isinstance(following, Noun) and following.link in ("and", "pause") and following.identity
        if (
            "compound" in last.concepts
            and of_several
            and noun.identity
            and "element" in network.expert.kinds(noun.identity)
        ):
            return False
        return not listing and (same or not last.identity) and not (noun.words and last.concepts[1:])
    if same and noun.link == "named" and all(network.measure(m.unit) == "fraction" for m in noun.measures):
        return True
    if noun.measures or noun.determiner or noun.link not in (*APPOSITIVE, "and"):
        return False
    if noun.identity is None:
        return noun.link == "named" and not noun.concepts
    coded = noun.identity.label == noun.identity.code
    if last.identity is None:
        return noun.link in ("named", "colon") or (coded and (noun.link == "pause" or bool(last.words)))
    if not same and noun.link == "named" and following is not None and following.link == MAIN:
        noun.link = "subject"
        return False
    if noun.link == "as" and is_held_as(last, noun, network):
        return False
    listed = isinstance(following, Noun) and following.link in ("and", "pause") and bool(following.identity)
    vague = last.identity.label != last.identity.code and not listed
    return same or (coded and (noun.link in ("named", "as") or (vague and noun.link == "pause")))


def is_held_as(part: Noun, whole: Noun, network: Network) -> bool:
    """In "5 g of iron as FeSO4", what is weighed is only the iron in the compound."""
    inner, outer, expert = part.identity, whole.identity, network.expert
    if not (inner and outer and any(measure.quantity for measure in part.measures)) or whole.measures:
        return False
    return not expert.is_form_of(inner, outer) and expert.within(inner, outer) is not None


def _merge(last: Noun, noun: Noun, network: Network) -> None:
    if last.has("following") and noun.link == "colon":
        last.traits, last.concepts, last.words, last.determiner, last.counted = [], [], [], "", ""
    tight = noun.link == TIGHT
    clashing = last.identity and noun.identity and last.identity.key != noun.identity.key
    if tight and (clashing or last.unnamed or noun.unnamed) and not _is_glossed(last, noun):
        labels = [each.identity.label if each.identity else " ".join(each.words) for each in (last, noun)]
        last.words, last.identity, last.unnamed = " ".join(labels).split(), None, True
    else:
        if noun.identity and not (last.identity and last.identity.code == noun.identity.code):
            named = last.identity.label if last.identity and not clashing else ""
            identity, last.glossed = noun.identity, bool(named)
            last.identity = Identity(named or identity.label, identity.key, identity.code, identity.kinds)
        last.words += noun.words
        last.unnamed = (last.unnamed or noun.unnamed) and not last.identity
    if noun.link == "of" and not any(measure.quantity for measure in last.measures) or noun.definite:
        last.determiner = noun.determiner or last.determiner
    # In "gas analyser" and "gas jar", the first word is no kind of the thing.
    other_head = tight and (noun.words and not noun.concepts or network.is_apparatus(noun.concepts))
    last.concepts = [*([] if other_head and not noun.identity else last.concepts), *noun.concepts]
    last.traits += noun.traits
    last.measures += noun.measures
    last.pronoun, last.plural = noun.pronoun, noun.plural if tight else last.plural
    last.counted, last.label = noun.counted or last.counted, noun.label or last.label


def _is_glossed(last: Noun, noun: Noun) -> bool:
    """A formula straight after a name says what the name means."""
    return bool(noun.identity and noun.identity.label == noun.identity.code)
