"""Puts a predicate into a tense, with its negation and its pronouns in order."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from rejoinder_domains.french.dictionary import dictionary
from rejoinder_domains.french.generation.markers import Agreement, Markers
from rejoinder_domains.french.generation.morphology import IMPERATIVE, conjugated, participle
from rejoinder_domains.french.generation.pronouns import REFLEXIVE, form_of

_CLITIC_ORDER = ("me", "te", "se", "nous", "vous", "le", "la", "les", "lui", "leur", "y", "en")
_BEFORE_INFINITIVE = ("rien", "tout", "bien", "mieux", "trop", "toujours")
_BEFORE_PAS = ("peut-être", "probablement", "certainement", "sûrement", "généralement")


@dataclass
class Predicate:
    verb: str
    reflexive: bool = False
    impersonal: bool = False
    clitics: list[str] = field(default_factory=list)
    adverbs: list[str] = field(default_factory=list)
    """The short words that follow the finite verb, even when that is an auxiliary."""
    rest: list[str] = field(default_factory=list)
    has_object: bool = False
    object_before: Agreement | None = None
    reflexive_is_indirect: bool = False
    habitual: bool = False


class Tense(NamedTuple):
    simple: str
    compound: bool = False


class Finite(NamedTuple):
    before: list[str]
    verb: str
    middle: list[str]
    """The negation, adverbs and participle."""
    rest: list[str]

    @property
    def words(self) -> list[str]:
        return [*self.before, self.verb, *self.middle, *self.rest]


def _clitics(predicate: Predicate, subject: Agreement) -> list[str]:
    reflexive = [form_of(REFLEXIVE, subject)] if predicate.reflexive else []
    return sorted([*reflexive, *predicate.clitics], key=_CLITIC_ORDER.index)


def as_infinitive(predicate: Predicate, subject: Agreement) -> list[str]:
    early = [adverb for adverb in predicate.adverbs if adverb in _BEFORE_INFINITIVE]
    late = [adverb for adverb in predicate.adverbs if adverb not in early]
    return [*early, *_clitics(predicate, subject), predicate.verb, *late, *predicate.rest]


def finite(predicate: Predicate, tense: Tense, markers: Markers) -> Finite:
    subject, verb = markers.subject.agreement, predicate.verb
    negator = [markers.negator] if markers.negated and markers.negator else []
    middle = sorted([*negator, *predicate.adverbs], key=lambda word: word not in _BEFORE_PAS)
    if tense.compound:
        moves = verb in dictionary().verb_classes["with_etre"] and not predicate.has_object
        middle.append(participle(verb, _participle_agreement(predicate, subject, moves)))
        verb = "être" if moves or predicate.reflexive else "avoir"
    form, clitics = conjugated(verb, tense.simple, subject), _clitics(predicate, subject)
    if tense.simple == IMPERATIVE and not markers.negated:
        return Finite([], _with_pronouns_after(form, clitics), middle, predicate.rest)
    return Finite([*(["ne"] if markers.negated else []), *clitics], form, middle, predicate.rest)


def _participle_agreement(predicate: Predicate, subject: Agreement, moves: bool) -> Agreement:
    if predicate.object_before is not None:
        return Agreement() if predicate.verb == "faire" and predicate.rest else predicate.object_before
    own_object = not (predicate.has_object or predicate.reflexive_is_indirect)
    never = predicate.verb in dictionary().verb_classes["reflexive_is_indirect"] or predicate.rest[:1] == [
        "compte"
    ]
    return subject if moves or (predicate.reflexive and own_object and not never) else Agreement()


def _with_pronouns_after(verb: str, clitics: list[str]) -> str:
    """ "Donne-le-moi", "vas-y", "va-t'en"."""
    if clitics[:1] in (["y"], ["en"]) and verb[-1] in "ae":
        verb += "s"
    ordered = sorted(clitics, key=lambda clitic: clitic not in ("le", "la", "les"))
    words = "-".join([verb, *({"me": "moi", "te": "toi"}.get(clitic, clitic) for clitic in ordered)])
    return words.replace("-moi-en", "-m'en").replace("-toi-en", "-t'en")
