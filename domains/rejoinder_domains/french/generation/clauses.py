"""Finite clauses. Each gets markers of its own."""

from __future__ import annotations

from typing import NamedTuple

from rejoinder.meanings import GAP, Case, Event, Group, Meaning, Thing, members
from rejoinder_domains.french.dictionary import dictionary
from rejoinder_domains.french.generation import adjectives, nouns, predicates
from rejoinder_domains.french.generation.kinds import kinds_of
from rejoinder_domains.french.generation.markers import Agreement, Markers, Phrase, lacking
from rejoinder_domains.french.generation.morphology import IMPERATIVE, SUBJUNCTIVE
from rejoinder_domains.french.generation.pronouns import SUBJECT, form_of, person_of
from rejoinder_domains.french.generation.recasting import recast
from rejoinder_domains.french.generation.senses import sense_of
from rejoinder_domains.french.generation.tenses import JUST, MODAL_VERBS, is_ongoing, tense_of
from rejoinder_domains.french.generation.verb_forms import Finite, Predicate, Tense, as_infinitive, finite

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
    subject = _subject_of(event)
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


def _subject_of(event: Event) -> Meaning | None:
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
    names = is_etre and isinstance(members(complement or GAP)[0], Thing) and complement not in (None, GAP)
    is_pronoun = "pronoun" in subject.kinds
    if names and complement and (is_pronoun and subject.agreement.person == 3 or "this" in subject.kinds):
        kinds = kinds_of(complement, markers)
        if not ("profession" in kinds and "plain" in kinds and kinds & {"a", "bare"}):
            plural = (
                subject.agreement.plural
                or "plural" in kinds
                or predicate.rest[:1] in (["des"], ["mes"], ["les"])
            )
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


def _under_modal(verb: str, main: Predicate, markers: Markers) -> Predicate:
    raised = [adverb for adverb in main.adverbs if adverb in _WITH_THE_MODAL]
    main.adverbs = [adverb for adverb in main.adverbs if adverb not in raised]
    return Predicate(verb, adverbs=raised, rest=as_infinitive(main, markers.subject.agreement))


def joined(meaning: Meaning, setting: Setting, repeated: str = "") -> list[str]:
    """One clause, or several. What they share is said once, and `repeated` begins each new one."""
    if not isinstance(meaning, Group):
        return clause(meaning, setting).words
    events = meaning.members
    if meaning.connective == "or" and all(getattr(event, "negated", False) for event in events):
        raise lacking('one "not" over two verbs or adjectives')
    words: list[str] = []
    previous: tuple[Event, Clause] | None = None
    for index, event in enumerate(events):
        conjunction = adjectives.CONJUNCTIONS[meaning.connective]
        if index:
            words += [","] if index < len(events) - 1 else [","] * (conjunction == "alors") + [conjunction]
        if not isinstance(event, Event):
            words += joined(event, setting, repeated)
            continue
        built = clause(event, setting)
        if previous is not None and _share_subject(previous[0], event):
            same_verb = (
                event.concept == previous[0].concept == "be"
                or bool(event.modal)
                and event.modal == previous[0].modal
            )
            words += _without_what_is_shared(built, previous[1], same_verb)
        else:
            words += [*([repeated] if index and repeated else []), *built.words]
        previous = event, built
    return words


def _share_subject(first: Event, second: Event) -> bool:
    one, other = _subject_of(first), _subject_of(second)
    return one is other or (one == other and getattr(one, "form", "") != "pronoun")


def _without_what_is_shared(built: Clause, earlier: Clause, same_verb: bool) -> list[str]:
    verb = built.verb
    is_plain = not verb.before and not earlier.verb.before and verb.verb == earlier.verb.verb
    if is_plain and (same_verb or (verb.middle and earlier.verb.middle)):
        return [*verb.middle, *verb.rest]
    # "Je" is said again before a second verb: "j'ai faim et je suis fatigué".
    return built.words if built.markers.subject.agreement.person < 3 else verb.words


def subordinate(link: str, meaning: Meaning, outer: Markers) -> list[str]:
    french, kinds = dictionary().links[link]
    french, _, before_infinitive = french.partition("/")
    if before_infinitive and _can_be_infinitive(meaning, outer.subject):
        return [
            before_infinitive,
            *predicates.infinitive(meaning, Markers(outer.passage, subject=outer.subject)),
        ]
    relation = next((kind for kind in ("time", "condition", "background", "earlier") if kind in kinds), "")
    setting = Setting(outer, None, relation, SUBJUNCTIVE if "subjunctive" in kinds else "")
    return [french, *joined(meaning, setting, "si" if french == "si" else "que")]


def _can_be_infinitive(event: Meaning, outer_subject: Phrase) -> bool:
    if not isinstance(event, Event) or event.negated or event.modal or event.perfect or event.passive:
        return False
    subject = event.filler("subject")
    if not (isinstance(subject, Thing) and subject.form == "pronoun" and "pronoun" in outer_subject.kinds):
        return False
    return person_of(subject) == outer_subject.agreement


def content(conjunction: str, meaning: Meaning, outer: Markers, style: str) -> list[str]:
    """What is said or thought. With the style doubt, it is in the subjunctive only under a negation."""
    subjunctive = style == "subjunctive" or (style == "doubt" and outer.negated)
    setting = Setting(outer, None, "earlier", SUBJUNCTIVE if subjunctive else "")
    return [conjunction, *joined(meaning, setting, conjunction)]


def wished(subject: Meaning, verbs: Meaning, outer: Markers) -> list[str]:
    """ "Wants him to go" is "veut qu'il aille"."""
    if not isinstance(verbs, Event) or verbs.passive:
        raise lacking("that kind of infinitive")
    return content("que", verbs.with_cases(Case("subject", subject)), outer, "subjunctive")
