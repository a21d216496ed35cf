"""Finite clauses. Each gets markers of its own."""

from __future__ import annotations

from typing import NamedTuple

from rejoinder.meanings import GAP, Event, Meaning, Thing, members
from rejoinder_domains.french.dictionary import dictionary
from rejoinder_domains.french.generation import nouns, predicates
from rejoinder_domains.french.generation.kinds import kinds_of
from rejoinder_domains.french.generation.markers import Agreement, Markers, Phrase, lacking
from rejoinder_domains.french.generation.morphology import IMPERATIVE
from rejoinder_domains.french.generation.pronouns import SUBJECT, form_of
from rejoinder_domains.french.generation.recasting import recast
from rejoinder_domains.french.generation.senses import sense_of
from rejoinder_domains.french.generation.tenses import JUST, MODAL_VERBS, is_ongoing, tense_of
from rejoinder_domains.french.generation.verb_forms import Finite, Predicate, Tense, as_infinitive, finite
from rejoinder_domains.french.patterns import admits

_WITH_THE_MODAL = ("toujours", "souvent", "aussi", "déjà", "encore", "vraiment", "peut-être", "probablement")
_FORMS_OF_ETRE = ("est", "sont", "était", "étaient", "sera", "seront", "serait", "seraient", "soit")


class Clause(NamedTuple):
    subject: list[str]
    verb: Finite
    markers: Markers

    @property
    def words(self) -> list[str]:
        return [*self.subject, *self.verb.words]


class Setting(NamedTuple):
    """What a clause takes from the one around it."""

    outer: Markers
    gap: Phrase | None = None
    link: str = ""
    mood: str = ""
    """The subjunctive or the imperative."""


def clause(event: Meaning, setting: Setting) -> Clause:
    if not isinstance(event, Event):
        raise lacking("clauses joined in that way")
    event = recast(event)
    markers = Markers(setting.outer.passage, setting.gap, tense=event.tense)
    markers.conditional = event.modal in ("would", "could", "might")
    if setting.mood == IMPERATIVE:
        markers.tense = "future"
    subject = subject_of(event)
    markers.subject = _subject(subject, markers, setting.mood)
    markers.negated |= event.negated
    if (
        setting.mood == IMPERATIVE
        and subject is None
        and getattr(event.filler("object"), "concept", "") == "hearer"
    ):
        raise lacking(f'"{event.word} you" with no subject')
    markers.ongoing = is_ongoing(event, markers)
    sense = sense_of(event, markers)
    if "S" in sense.pattern.french:
        # In French the thing that is missed or liked is the subject: "tu me manques".
        sense.fillers["S"], subject = subject or GAP, sense.fillers["X"]
        markers.subject = _subject(subject, markers, setting.mood)
    predicate = predicates.predicate(event, sense, markers)
    subject_words = _subject_words(event, predicate, markers)
    tense = tense_of(event, predicate, markers, setting.link, setting.outer)
    if event.modal == JUST:
        predicate = Predicate("venir", rest=["de", *as_infinitive(predicate, markers.subject.agreement)])
    elif event.modal in MODAL_VERBS:
        predicate = _under_modal(MODAL_VERBS[event.modal], predicate, markers)
    if setting.mood:
        tense = Tense(setting.mood, event.perfect or (setting.link == "earlier" and tense.compound))
    verb = finite(predicate, tense, markers)
    if subject_words == ["ce"] and verb.verb not in _FORMS_OF_ETRE:
        subject_words = ["cela"]
    return Clause([] if setting.mood == IMPERATIVE else subject_words, verb, markers)


def subject_of(event: Event) -> Meaning | None:
    return event.filler("object" if event.passive else "subject")


def _subject(subject: Meaning | None, markers: Markers, mood: str) -> Phrase:
    if subject is None:
        if mood != IMPERATIVE:
            raise lacking("a verb with no subject")
        subject = Thing("hearer", "you", "pronoun")
    if subject == GAP and markers.gap is not None:
        markers.gap_marker = "subject"
        return markers.gap._replace(words=("",), kinds=markers.gap.kinds - {"pronoun"} | {"gap"})
    return nouns.noun_phrase(subject, markers, "subject")


def _subject_words(event: Event, predicate: Predicate, markers: Markers) -> list[str]:
    """The subject, which is "ce" where French points at a thing instead of describing it."""
    subject = markers.subject
    if "gap" in subject.kinds:
        return []
    if predicate.impersonal:
        markers.subject = Phrase(("il",))
        return ["il"]
    complement = event.filler("complement")
    is_etre = predicate.verb == "être" and not event.passive
    is_pronoun = "pronoun" in subject.kinds
    can_point = "this" in subject.kinds or (is_pronoun and subject.agreement.person == 3)
    if is_etre and can_point and complement is not None and _identifies(complement, markers):
        plural = subject.agreement.plural or "plural" in kinds_of(complement, markers)
        markers.subject = subject._replace(agreement=Agreement(plural=plural))
        return ["ce"]
    if "this" in subject.kinds:
        if subject.agreement.plural:
            raise lacking('"these" or "those" with no noun')
        return ["ce" if is_etre else "ça"]
    if "dummy" in subject.kinds and is_etre and (complement or event.filler("for")):
        return ["ce"]
    if "dummy" in subject.kinds and predicate.verb in dictionary().verb_classes["of_situations"]:
        return ["ça"]
    if is_pronoun:
        return [form_of(SUBJECT, subject.agreement)]
    resumed = [",", form_of(SUBJECT, subject.agreement)] if subject.agreement.person < 3 else []
    return [*subject.words, *resumed]


def _identifies(complement: Meaning, markers: Markers) -> bool:
    """Whether it is "c'est un bon médecin" and not "il est médecin" or "il est bon"."""
    if complement == GAP or not isinstance(members(complement)[0], Thing):
        return False
    return not admits("profession+plain+a|profession+plain+bare", kinds_of(complement, markers))


def _under_modal(verb: str, main: Predicate, markers: Markers) -> Predicate:
    raised = [adverb for adverb in main.adverbs if adverb in _WITH_THE_MODAL]
    main.adverbs = [adverb for adverb in main.adverbs if adverb not in raised]
    return Predicate(verb, adverbs=raised, rest=as_infinitive(main, markers.subject.agreement))
