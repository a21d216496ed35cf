"""Gathers atoms into phrases: things, measures of things, traits and verbs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from rejoinder.meanings import Event, Quality, Quantity, Thing
from rejoinder_plugins.network.expert import Identity, Recipe
from rejoinder_plugins.network.things.atoms import LOOSE, TIGHT, WH, Atom
from rejoinder_plugins.network.things.knowledge import Network
from rejoinder_plugins.network.things.vocabulary import ATTRIBUTE, CONDITIONS, EVENT, NAME_LIKE

CUES = ("theoretical", "earlier", "later", "constant")
APPOSITIVE = ("named", "pause", "colon", "as")


@dataclass(eq=False)
class Measure:
    """An attribute, a value, or both: "the density", "5 g", "a mass of 5 g", "how many moles"."""

    link: str
    attribute: str = ""
    quantity: Quantity | None = None
    unit: str = ""
    asked: bool = False
    determiner: str = ""
    by: str = ""
    cues: set[str] = field(default_factory=set)
    terms: list[float] = field(default_factory=list)
    """The numbers of a ratio."""


@dataclass(eq=False)
class Noun:
    link: str
    concepts: list[str] = field(default_factory=list)
    identity: Identity | None = None
    words: list[str] = field(default_factory=list)
    """The words of it that are not known."""
    determiner: str = ""
    pronoun: str = ""
    plural: bool = False
    traits: list[Quality] = field(default_factory=list)
    measures: list[Measure] = field(default_factory=list)
    recipe: Recipe | None = None
    counted: str = ""
    """The unit in "oxygen atoms"."""
    unnamed: bool = False
    """Its words look like the name of a stuff that is not known."""
    item: int | None = None

    @property
    def definite(self) -> bool:
        return self.determiner in ("the", "this", "both")

    def has(self, trait: str) -> bool:
        return any(quality.concept == trait for quality in self.traits)


@dataclass(eq=False)
class Trait:
    link: str
    quality: Quality


@dataclass(eq=False)
class Verb:
    link: str
    event: Event


@dataclass(eq=False)
class Request:
    """A question word that nothing more specific has taken up."""

    link: str
    wanted: str


Phrase: TypeAlias = Measure | Noun | Trait | Verb | Request


def phrases_of(atoms: Sequence[Atom], network: Network) -> list[Phrase]:
    row = _with_traits([phrase for atom in atoms for phrase in _phrases(atom, network)])
    row = _join_measures(_take_up_requests(row), network)
    return _join_nouns(_own_measures(row, network), network)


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
        yield Verb(LOOSE, Event(meaning.concept, meaning.word, value="noun"))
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
    elif not thing.known or thing.form == "quoted":
        noun.words = [thing.word.lower()]
    elif thing.form != "omitted":
        noun.concepts = [thing.concept]
    return noun


def is_blank(noun: Noun) -> bool:
    return not (noun.concepts or noun.identity or noun.words or noun.pronoun or noun.recipe)


def _with_traits(row: list[Phrase]) -> list[Phrase]:
    """Give an adjective, and a determiner that stands before it, to the head that follows."""
    result: list[Phrase] = []
    for phrase in row:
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


def _take_up_requests(row: list[Phrase]) -> list[Phrase]:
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
            copula = (
                isinstance(phrase, Verb) and phrase.event.concept in ("be", "have") and index == start + 1
            )
            leading = (
                isinstance(phrase, Noun) and index + 1 < len(row) and row[index + 1].link in (TIGHT, "of")
            )
            if not (copula or isinstance(phrase, Trait) or leading):
                break
    return row


def _join_measures(row: list[Phrase], network: Network) -> list[Phrase]:
    result: list[Phrase] = []
    for index, phrase in enumerate(row):
        following = row[index + 1] if index + 1 < len(row) else None
        if not (isinstance(phrase, Measure) and _absorbed(phrase, result, following, network)):
            result.append(phrase)
    return result


def _absorbed(measure: Measure, earlier: list[Phrase], following: Phrase | None, network: Network) -> bool:
    """Merge a measure into an earlier phrase that it only adds to."""
    last = earlier[-1] if earlier else None
    measures = [phrase for phrase in earlier if isinstance(phrase, Measure)]
    bare = measure.quantity is None and not measure.asked
    if bare and measure.link == "by" and measures:
        shares = [m for m in measures if network.measure(m.unit) == "fraction" and m.unit] or measures
        asked = [m for m in measures if m.attribute in ("percentage", "concentration") and m is last]
        (asked or shares)[-1].by = measure.attribute or network.measure(measure.unit)
        return True
    if isinstance(last, Measure) and measure.link in (TIGHT, "of", "named", "=", "pause", "colon", "to"):
        if _completes(last, measure, following, network):
            return True
    if bare and not measure.attribute:
        if isinstance(last, Noun) and measure.link == TIGHT and network.counts(measure.unit):
            asked_number = [m for m in measures[-1:] if m.attribute == "number" and not m.unit]
            last.counted = measure.unit
            for number in asked_number:
                number.unit = measure.unit
            for given in measures[-1:]:
                if given.quantity and not given.unit:
                    given.unit = measure.unit
            return True
        wanted = [m for m in measures if m.asked and not m.unit]
        if wanted and measure.link in ("in", "named", "as", "of", "to", "pause"):
            if isinstance(last, Noun) and last.words in (["unit"], ["units"]):
                earlier.pop()
            wanted[-1].unit = measure.unit
            return True
    if bare and measure.link == "and" and isinstance(last, Measure) and last.asked:
        measure.asked = True
    return False


def _completes(last: Measure, measure: Measure, following: Phrase | None, network: Network) -> bool:
    if last.attribute == "ratio" and measure.quantity and not measure.unit:
        last.terms.append(measure.quantity.number)
        return True
    if measure.link == "to":
        return False
    if last.quantity and measure.quantity:
        restated = measure.link in ("named", "=") and network.measure(last.unit) == network.measure(
            measure.unit
        )
        if restated and measure.link == "named":
            last.quantity, last.unit = measure.quantity, measure.unit
        elif restated:
            last.cues.add("definition")
        return restated
    if last.quantity:
        named = measure.link == TIGHT and measure.attribute and not last.attribute
        if named and network.fits(measure.attribute, last.unit):
            last.attribute = measure.attribute
            return True
        return False
    if measure.quantity:
        describes_next = isinstance(following, Noun) and following.link == TIGHT and measure.determiner
        fits = last.attribute and network.fits(last.attribute, measure.unit)
        if fits and not last.asked and not describes_next and measure.link != "pause":
            last.quantity, last.unit = measure.quantity, measure.unit
            last.cues |= measure.cues
            return True
        return False
    if last.attribute and not measure.attribute and not last.unit and not measure.asked:
        if network.fits(last.attribute, measure.unit) and last.attribute != "ratio":
            last.unit = measure.unit
            return True
    return False


def _own_measures(row: list[Phrase], network: Network) -> list[Phrase]:
    """Give the measures that stand before a noun to that noun: "the mass of 25 mL of 2 M acid"."""
    result: list[Phrase] = []
    for phrase in row:
        if isinstance(phrase, Measure) and phrase.link == "in" and phrase.quantity and phrase.unit:
            after = row[row.index(phrase) + 1 :][:1]
            alone = not (after and after[0].link in (TIGHT, "of"))
            if alone and network.is_extensive(phrase.attribute, phrase.unit):
                phrase = Noun("in", measures=[phrase])
        while isinstance(phrase, Noun) and result and isinstance(last := result[-1], Measure):
            owns = phrase.link in (TIGHT, "of") or (phrase.link == "for" and last.quantity is None)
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


def _join_nouns(row: list[Phrase], network: Network) -> list[Phrase]:
    result: list[Phrase] = []
    for phrase in row:
        result.append(phrase)
        while len(result) > 1:
            last, noun = result[-2:]
            if not (isinstance(last, Noun) and isinstance(noun, Noun) and _is_one_thing(last, noun, network)):
                break
            _merge(last, noun, network)
            result.pop()
    return result


def _is_one_thing(last: Noun, noun: Noun, network: Network) -> bool:
    if last.recipe or noun.recipe:
        return False
    apparatus = [network.is_apparatus(each.concepts) for each in (last, noun)]
    if last.has("following") or last.determiner == "each" and is_blank(last):
        return noun.link in ("colon", "of", TIGHT)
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
        return not listing and (same or not last.identity) and not (noun.words and last.concepts[1:])
    if noun.measures or noun.determiner or noun.link not in (*APPOSITIVE, "and"):
        return False
    if noun.identity is None:
        return noun.link == "named" and not noun.concepts
    coded = noun.identity.label == noun.identity.code
    if last.identity is None:
        return noun.link in ("named", "colon") or (coded and (noun.link == "pause" or bool(last.words)))
    vague = bool(last.words or last.traits) and last.identity.label != last.identity.code
    return same or (coded and (noun.link in ("named", "as") or (vague and noun.link == "pause")))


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
            identity = noun.identity
            last.identity = Identity(named or identity.label, identity.key, identity.code, identity.kinds)
        last.words += noun.words
        last.unnamed = (last.unnamed or noun.unnamed) and not last.identity
    if noun.link == "of" and not any(measure.quantity for measure in last.measures) or noun.definite:
        last.determiner = noun.determiner or last.determiner
    last.concepts += noun.concepts
    last.traits += noun.traits
    last.measures += noun.measures
    last.pronoun, last.plural = noun.pronoun, noun.plural
    last.counted = noun.counted or last.counted


def _is_glossed(last: Noun, noun: Noun) -> bool:
    """A formula straight after a name says what the name means."""
    return bool(noun.identity and noun.identity.label == noun.identity.code)
