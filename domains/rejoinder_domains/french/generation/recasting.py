"""Gives some English turns of phrase the shape of their French, before a sense is chosen."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

from rejoinder.meanings import GAP, Case, Event, Meaning, Quality, Thing
from rejoinder_domains.french.dictionary import dictionary
from rejoinder_domains.french.generation.kinds import is_best, owner_of, plain_transitive
from rejoinder_domains.french.generation.tenses import JUST

IL, ON = Thing("male", "there", "pronoun"), Thing("people", "on", "pronoun")


def recast(event: Event) -> Event:
    for change in _CHANGES:
        event = change(event)
    return event


def _with_roles(event: Event, subject: Meaning, /, **renamed: str) -> Event:
    rest = (replace(case, role=renamed.get(case.role, case.role)) for case in event.cases)
    cases = (Case("subject", subject), *(case for case in rest if case.role not in ("subject", "")))
    return replace(event, cases=cases, passive=False)


def _phrases_of_adjectives(event: Event) -> Event:
    """In "is afraid of X", patterns and tenses see X as the verb's."""
    cases: list[Case] = []
    for case in event.cases:
        inner = case.filler.cases if isinstance(case.filler, Quality) else ()
        if isinstance(case.filler, Quality):
            case = replace(
                case, filler=replace(case.filler, cases=tuple(c for c in inner if c.role == "degree"))
            )
        cases += [case, *(c for c in inner if c.role != "degree")]
    return replace(event, cases=tuple(cases))


def _aching(event: Event) -> Event:
    """ "My head hurts" is "j'ai mal à la tête"."""
    part = event.filler("subject")
    if event.concept != "hurt" or event.filler("object") is not None or not isinstance(part, Thing):
        return event
    owner = owner_of(part)
    if not (isinstance(owner, Thing) and owner.form == "pronoun"):
        return event
    return _with_roles(replace(event, concept="have pain"), owner, subject="object")


def _existence(event: Event) -> Event:
    """In "il y a X", X is the object."""
    return _with_roles(event, IL, subject="object") if event.concept == "exist" else event


def _naming(event: Event) -> Event:
    """Both "her name is X" and "she is called X" are "elle s'appelle X"."""
    subject, bearer = event.filler("subject"), event.filler("recipient")
    if event.concept == "call" and event.passive and bearer is not None and subject is None:
        return _with_roles(replace(event, concept="be named"), bearer, recipient="")
    if event.concept == "be" and isinstance(subject, Thing) and subject.concept == "name":
        name = event.filler("complement")
        is_given = name == GAP or (isinstance(name, Thing) and name.form == "name")
        if is_given and len(subject.modifiers) == 1 and (owner := owner_of(subject)) is not None:
            return _with_roles(replace(event, concept="be named"), owner)
    return event


def _having_got(event: Event) -> Event:
    roles = {case.role for case in event.cases}
    is_have_got = (event.concept, event.tense, event.perfect, event.modal) == ("get", "present", True, "")
    if is_have_got and roles & {"object", "purpose"} and "manner" not in roles:
        return replace(event, concept="have", perfect=False)
    return event


def _receiving(event: Event) -> Event:
    """French has no passive for the one who receives: "she was given X" is "on lui a donné X"."""
    if event.passive and event.filler("recipient") is not None:
        return _with_roles(event, event.filler("subject") or ON)
    return event


def _recent_past(event: Event) -> Event:
    rest = tuple(case for case in event.cases if getattr(case.filler, "concept", "") != JUST)
    is_past = event.perfect or (event.tense == "past" and event.concept not in ("be", "want"))
    if rest == event.cases or not is_past or event.modal or event.negated:
        return event
    return replace(event, cases=rest, modal=JUST)


def _unmarked_plural(event: Event) -> Event:
    """In "the sheep are white", only the verb shows the number."""
    subject = event.cases[0].filler if event.cases else None
    if event.number != "plural" or not isinstance(subject, Thing) or subject.form != "noun":
        return event
    if not any("same_in_plural" in noun.kinds for noun in dictionary().nouns.get(subject.concept, ())):
        return event
    return replace(
        event, cases=(replace(event.cases[0], filler=replace(subject, plural=True)), *event.cases[1:])
    )


def _phrases_of_the_object(event: Event) -> Event:
    """Give "the biggest house in town" and "something to eat" back the phrase that the verb took."""
    for index, (case, following) in enumerate(pairwise(event.cases)):
        thing, phrase = case.filler, following.filler
        if case.role == "subject" or not isinstance(thing, Thing):
            continue
        lacks_object = isinstance(phrase, Event) and not phrase.cases and plain_transitive(phrase.concept)
        to_do = (
            following.role == "purpose"
            and lacks_object
            and (thing.form, thing.concept) == ("omitted", "thing")
        )
        if to_do or (following.role == "in" and is_best(thing)):
            merged = replace(case, filler=thing.modified(following))
            return replace(event, cases=(*event.cases[:index], merged, *event.cases[index + 2 :]))
    return event


_CHANGES = (
    _phrases_of_adjectives, _existence, _naming, _aching, _having_got, _receiving, _recent_past,
    _unmarked_plural, _phrases_of_the_object,
)  # fmt: skip
