"""Clauses that are joined to others: by "and" or "but", by a link such as "because", or as a complement."""

from __future__ import annotations

from rejoinder.meanings import Case, Event, Group, Meaning, Thing
from rejoinder_domains.french.dictionary import dictionary
from rejoinder_domains.french.generation import adjectives, clauses, predicates
from rejoinder_domains.french.generation.markers import Markers, Phrase, lacking
from rejoinder_domains.french.generation.morphology import SUBJUNCTIVE
from rejoinder_domains.french.generation.pronouns import person_of


def joined(meaning: Meaning, setting: clauses.Setting, repeated: str = "") -> list[str]:
    """One clause, or several. What they share is said once, and `repeated` begins each new one."""
    if not isinstance(meaning, Group):
        return clauses.clause(meaning, setting).words
    events = meaning.members
    if meaning.connective == "or" and all(getattr(event, "negated", False) for event in events):
        raise lacking('one "not" over two verbs or adjectives')
    words: list[str] = []
    previous: tuple[Event, clauses.Clause] | None = None
    for index, event in enumerate(events):
        conjunction = adjectives.CONJUNCTIONS[meaning.connective]
        if index:
            words += [","] if index < len(events) - 1 else [","] * (conjunction == "alors") + [conjunction]
        if not isinstance(event, Event):
            words += joined(event, setting, repeated)
            continue
        built = clauses.clause(event, setting)
        if previous is not None and _share_subject(previous[0], event):
            words += _without_what_is_shared(built, previous[1], _share_verb(previous[0], event))
        else:
            words += [*([repeated] if index and repeated else []), *built.words]
        previous = event, built
    return words


def _share_subject(first: Event, second: Event) -> bool:
    one, other = clauses.subject_of(first), clauses.subject_of(second)
    return one is other or (one == other and getattr(one, "form", "") != "pronoun")


def _share_verb(first: Event, second: Event) -> bool:
    return first.modal == second.modal and (bool(first.modal) or first.concept == second.concept == "be")


def _without_what_is_shared(built: clauses.Clause, earlier: clauses.Clause, same_verb: bool) -> list[str]:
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
    setting = clauses.Setting(outer, None, relation, SUBJUNCTIVE if "subjunctive" in kinds else "")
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
    setting = clauses.Setting(outer, None, "earlier", SUBJUNCTIVE if subjunctive else "")
    return [conjunction, *joined(meaning, setting, conjunction)]


def wished(subject: Meaning, verbs: Meaning, outer: Markers) -> list[str]:
    """ "Wants him to go" is "veut qu'il aille"."""
    if not isinstance(verbs, Event) or verbs.passive:
        raise lacking("that kind of infinitive")
    return content("que", verbs.with_cases(Case("subject", subject)), outer, "subjunctive")
