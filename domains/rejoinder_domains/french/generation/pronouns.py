"""Personal pronouns and possessives, and what "it" and "they" stand for."""

from __future__ import annotations

from rejoinder.meanings import Thing
from rejoinder_domains.french.generation.markers import Agreement, Markers, Phrase, lacking
from rejoinder_domains.french.generation.morphology import starts_with_vowel
from rejoinder_domains.french.patterns import admits

# Each has the six persons, then the feminine third persons.
SUBJECT = ("je", "tu", "il", "nous", "vous", "ils", "elle", "elles")
STRESSED = ("moi", "toi", "lui", "nous", "vous", "eux", "elle", "elles")
DIRECT = ("me", "te", "le", "nous", "vous", "les", "la", "les")
INDIRECT = ("me", "te", "lui", "nous", "vous", "leur", "lui", "leur")
REFLEXIVE = ("me", "te", "se", "nous", "vous", "se", "se", "se")
_POSSESSIVES = (
    ("mon", "ma", "mes"), ("ton", "ta", "tes"), ("son", "sa", "ses"),
    ("notre", "notre", "nos"), ("votre", "votre", "vos"), ("leur", "leur", "leurs"),
)  # fmt: skip
_PERSONS = {"speaker": 1, "hearer": 2}
_PERSON = frozenset({"pronoun", "person", "animate"})
INFORMAL_YOU = '"you" as "tu"'


def form_of(series: tuple[str, ...], agreement: Agreement) -> str:
    if agreement.feminine and agreement.person == 3:
        return series[6 + agreement.plural]
    return series[agreement.place]


def person_of(thing: Thing) -> Agreement:
    return Agreement(_PERSONS.get(thing.concept, 3), thing.concept == "female", thing.plural)


def pronoun(thing: Thing, markers: Markers, as_subject: bool) -> Phrase:
    if thing.modifiers or thing.determiner or thing.count:
        raise lacking(f'a phrase that describes "{thing.word}"')
    if thing.concept == "this":
        return Phrase(("ça",), Agreement(plural=thing.plural), frozenset({"this"}))
    if thing.concept == "people":
        return Phrase(("on",), kinds=_PERSON - {"pronoun"})
    if thing.concept == "self":
        stressed = form_of(STRESSED, markers.subject.agreement)
        same = "mêmes" if markers.subject.agreement.plural else "même"
        return Phrase((f"{stressed}-{same}",), markers.subject.agreement, _PERSON | {"self"})
    agreement, kinds = person_of(thing), _PERSON
    if thing.concept == "thing":
        if (earlier := _antecedent(thing, markers, as_subject)) is not None:
            agreement, kinds = earlier.agreement, earlier.kinds | {"pronoun"}
        elif not thing.plural:
            kinds = frozenset({"pronoun", "dummy"})
        kinds |= {"it"} if "animate" not in kinds else set()
    return Phrase((form_of(STRESSED, agreement),), agreement, kinds)


def _antecedent(thing: Thing, markers: Markers, as_subject: bool) -> Phrase | None:
    candidates = [
        noun
        for noun in reversed(markers.passage.nouns)
        if (noun.agreement.plural if thing.plural else not ("person" in noun.kinds or noun.agreement.plural))
        and (as_subject or noun is not markers.subject)
        and not noun.kinds & {"period", "proper"}
    ]
    candidates.sort(
        key=lambda noun: (
            not admits(markers.expected, noun.kinds),
            as_subject and "subject" not in noun.kinds,
        )
    )
    return candidates[0] if candidates else None


def possessive(owner: Thing, owned: Agreement, following: str) -> str:
    masculine, feminine, plural = _POSSESSIVES[person_of(owner).place]
    if owned.plural:
        return plural
    return feminine if owned.feminine and not starts_with_vowel(following) else masculine
