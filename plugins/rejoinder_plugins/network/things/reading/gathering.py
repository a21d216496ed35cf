"""Gathers atoms into a row of phrases."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from rejoinder.meanings import Event, Quality, Quantity, Thing
from rejoinder_plugins.network.expert import Identity, Recipe
from rejoinder_plugins.network.things.model.knowledge import Network
from rejoinder_plugins.network.things.phrases import Measure, Noun, Phrase, Request, Trait, Verb
from rejoinder_plugins.network.things.reading.atoms import LOOSE, TIGHT, WH, Atom
from rejoinder_plugins.network.things.reading.measure_idioms import (
    plain_measures,
    with_counted_portions,
    with_owned_measures,
    without_rough_restatements,
)
from rejoinder_plugins.network.things.reading.measure_joining import join_measures, own_measures
from rejoinder_plugins.network.things.reading.noun_joining import join_nouns, with_glosses
from rejoinder_plugins.network.things.reading.rewrites import (
    conditions_first,
    take_up_requests,
    with_owned_shares,
    with_question_breaks,
    with_results,
    with_shares_of_parts,
    with_traits,
    with_verbs_as_nouns,
    without_forward_pointers,
)
from rejoinder_plugins.network.things.reading.verb_idioms import plain_verbs
from rejoinder_plugins.network.things.vocabulary import ATTRIBUTE, CONDITIONS, EVENT, NAME_LIKE


def phrases_of(atoms: Sequence[Atom], network: Network) -> list[Phrase]:
    row = with_results(
        without_forward_pointers([phrase for atom in atoms for phrase in _phrases(atom, network)])
    )
    row = plain_measures(
        join_measures(take_up_requests(with_traits(with_verbs_as_nouns(row, network))), network), network
    )
    row = with_owned_measures(with_glosses(join_nouns(own_measures(row, network), network)), network)
    row = plain_verbs(with_counted_portions(without_rough_restatements(row)), network)
    return with_question_breaks(conditions_first(with_shares_of_parts(with_owned_shares(row, network))))


def _phrases(atom: Atom, network: Network) -> Iterator[Phrase]:
    link, meaning, determiner = atom
    wh = determiner in WH
    if isinstance(meaning, Event):
        yield Verb(link, meaning)
    elif isinstance(meaning, Quantity):
        yield Measure(link, quantity=meaning, unit=meaning.unit, determiner=determiner)
    elif isinstance(meaning, Quality):
        if determiner:
            yield from _phrases(Atom(link, Thing(form="omitted"), determiner), network)
        yield Trait(TIGHT if determiner else link, meaning)
    elif meaning.form == "question":
        yield Request(link, meaning.concept)
    elif meaning.form == "unit" and (
        determiner == "a" or (determiner == "each" and not network.counts(meaning.concept))
    ):
        one = Quantity(1, meaning.concept, f"a {meaning.word}")
        yield Measure(link, quantity=one, unit=one.unit)
    elif meaning.form == "unit":
        yield Measure(link, unit=meaning.concept, asked=wh, determiner=determiner)
    elif meaning.kinds == ATTRIBUTE:
        yield Measure(link, meaning.concept, asked=wh, determiner=determiner)
    elif meaning.kinds == CONDITIONS:
        for number, unit in map(str.split, meaning.concept.split(",")):
            yield Measure(
                link, quantity=Quantity(float(number), unit, meaning.word), unit=unit, cues={"exact"}
            )
            link = "and"
    elif meaning.kinds == EVENT:
        yield Verb(LOOSE, Event(meaning.concept, meaning.word), is_noun=True)
    elif determiner in WH[1:]:
        yield Measure(
            link, "number" if determiner == "how many" else "quantity", asked=True, determiner=determiner
        )
        yield _noun(TIGHT, meaning, "")
    else:
        yield _noun(link, meaning, determiner)


def _noun(link: str, thing: Thing, determiner: str) -> Noun:
    noun = Noun(link, determiner=determiner, plural=thing.plural, unnamed=thing.kinds == NAME_LIKE)
    if thing.form == "pronoun":
        noun.pronoun = thing.concept
    elif isinstance(thing.value, Identity):
        noun.identity = thing.value
    elif isinstance(thing.value, Recipe):
        noun.recipe = thing.value
    elif isinstance(thing.value, str):
        noun.concepts, noun.label = [thing.concept], thing.value
    elif not thing.known or thing.form == "quoted":
        noun.words = [thing.word.lower()]
    elif thing.form != "omitted":
        noun.concepts = [thing.concept]
    return noun
