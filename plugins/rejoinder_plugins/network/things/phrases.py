"""Gathers atoms into phrases: things, measures of things, traits and verbs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import TypeAlias

from rejoinder.meanings import Event, Quality, Quantity, Thing
from rejoinder_plugins.network.expert import Identity, Recipe
from rejoinder_plugins.network.things.atoms import LOOSE, MAIN, TIGHT, WH, Atom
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
    glossed: bool = False
    """It was given both a name and a notation."""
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
    row = _without_forward_pointers([phrase for atom in atoms for phrase in _phrases(atom, network)])
    row = _with_results(row)
    row = _join_measures(_take_up_requests(_with_traits(row)), network)
    return _with_question_breaks(_conditions_first(_join_nouns(_own_measures(row, network), network)))


def _without_forward_pointers(row: list[Phrase]) -> list[Phrase]:
    """What follows a colon takes the place of "each of the following salts", or else one empty noun does."""
    for index, phrase in enumerate(row):
        start = end = index
        while start and isinstance(lead := row[start - 1], Noun) and is_blank(lead):
            start -= 1
        following = isinstance(phrase, Trait) and phrase.quality.concept == "following" and start < index
        each = (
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


def _with_results(row: list[Phrase]) -> list[Phrase]:
    """Drop the first verb of "resulting in the formation of", and free the "red" of "turns litmus red"."""
    result: list[Phrase] = []
    turning = False
    for phrase in row:
        if isinstance(phrase, Verb):
            turning = phrase.event.concept == "turn"
            last = result[-1] if result else None
            if (
                phrase.event.value == "noun"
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


def _is_category(phrase: Phrase) -> bool:
    if isinstance(phrase, Noun):
        return not (phrase.identity or phrase.recipe)
    return isinstance(phrase, Trait) or (isinstance(phrase, Measure) and not phrase.quantity)


def _conditions_first(row: list[Phrase]) -> list[Phrase]:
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


def _with_question_breaks(row: list[Phrase]) -> list[Phrase]:
    """A question starts a clause of its own, so that what comes before it is read first."""
    result: list[Phrase] = []
    for phrase in row:
        first = phrase.measures[0] if isinstance(phrase, Noun) and phrase.measures else phrase
        asks = (
            isinstance(first, Measure) and first.asked and phrase.link in ("subject", "pause", "complement")
        )
        if asks and any(isinstance(earlier, Verb) for earlier in result):
            result.append(Verb(LOOSE, Event("ask")))
            phrase.link = "subject"
        result.append(phrase)
    return result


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
    elif meaning.form == "unit" and determiner == "a":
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
        if (
            result
            and isinstance(last := result[-1], Trait)
            and last.quality.concept == "excess"
            and phrase.link == "of"
        ):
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
            copula = isinstance(phrase, Verb) and phrase.event.concept == "be" and index == start + 1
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
    if (
        measure.quantity
        and isinstance(following, Measure)
        and following.link == "="
        and following.quantity
        and measure.link == "named"
    ):
        following.cues.add("definition")
        return True
    if "definition" in measure.cues:
        return True
    if measure.quantity and not measure.unit and _is_label(measure, last, following):
        return True
    if (
        isinstance(last, Measure)
        and last.quantity
        and measure.link == "per"
        and _divide(last, measure, network)
    ):
        return True
    if bare and measure.link == "per" and isinstance(last, Measure) and last.quantity and measure.unit:
        last.cues.add("" if network.attribute(network.measure(measure.unit)).idle else "rate")
        return True
    if bare and measure.link == "named" and measure.attribute and isinstance(last, Measure) and last.asked:
        last.attribute = measure.attribute
        return True
    if bare and measure.link == "by" and measures and measure.attribute != "equation":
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


def _is_label(number: Measure, last: Phrase | None, following: Phrase | None) -> bool:
    """A whole number that measures nothing: a year, or the 12 in "Freon 12"."""
    assert number.quantity is not None
    if not number.quantity.word.isdecimal() or (following is not None and following.link == TIGHT):
        return False
    year = number.link == "in" and 1500 < number.quantity.number < 2100
    return year or (isinstance(last, Noun) and bool(last.words) and number.link in (TIGHT, "named"))


def _divide(top: Measure, bottom: Measure, network: Network) -> bool:
    """Make one value of "80 mg per 100 g"."""
    if not (top.quantity and bottom.quantity and bottom.quantity.number and top.unit and bottom.unit):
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
        named = measure.link == TIGHT and measure.attribute and not last.attribute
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
        elif isinstance(phrase, Measure) and phrase.link in ("subject", "if") and _is_produced(phrase, row):
            phrase = Noun(phrase.link, measures=[phrase])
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


def _is_produced(measure: Measure, row: list[Phrase]) -> bool:
    """In "if 5 g is obtained", the amount stands for a thing."""
    after = next((phrase for phrase in row[row.index(measure) + 1 :] if phrase.link != "named"), None)
    return (
        bool(measure.quantity)
        and isinstance(after, Verb)
        and after.event.concept == "produce"
        and after.event.passive
    )


def _join_nouns(row: list[Phrase], network: Network) -> list[Phrase]:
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
    listed = isinstance(following, Noun) and following.link in ("and", "pause") and bool(following.identity)
    vague = last.identity.label != last.identity.code and not listed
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
    last.counted = noun.counted or last.counted


def _is_glossed(last: Noun, noun: Noun) -> bool:
    """A formula straight after a name says what the name means."""
    return bool(noun.identity and noun.identity.label == noun.identity.code)
