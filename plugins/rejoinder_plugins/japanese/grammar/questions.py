"""A question word stays in place in Japanese. Here it is lifted out, to describe what is wanted."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import GAP, Case, Event, Meaning, Thing
from rejoinder_plugins.japanese.grammar.notation import definite, is_asked

_CIRCUMSTANCES = ("place", "time", "reason", "manner")
WHAT = Thing("thing", "何", "question")


def wanted(event: Event, attributes: frozenset[str]) -> Meaning | None:
    """What the event asks for, if it has a question word. `attributes` are the sentence's attribute nouns."""
    asked = next((case for case in event.cases if is_asked(case.filler)), None)
    if asked is None or not isinstance(asked.filler, Thing):
        return None
    if event.concept == "be" and asked.role == "complement":
        return _asked_of_subject(event, asked.filler, attributes)
    cases = tuple(replace(case, filler=GAP) if case is asked else case for case in event.cases)
    return asked.filler.modified(replace(event, cases=cases))


def _asked_of_subject(event: Event, question: Thing, attributes: frozenset[str]) -> Meaning:
    subject = event.cases[0].filler
    rest = tuple(case for case in event.cases[1:] if case.role != "complement")

    def clause(*cases: Case, concept: str = "be") -> Event:
        return replace(event, concept=concept, cases=(*cases, *rest))

    def what_is(thing: Meaning, *more: Case) -> Meaning:
        return WHAT.modified(clause(Case("subject", GAP), Case("complement", thing), *more))

    is_attribute = all(
        getattr(m, "concept", "") in attributes for m in getattr(subject, "members", (subject,))
    )
    if question.form == "question" and question.concept in _CIRCUMSTANCES:
        if is_attribute and question.concept != "reason":
            return what_is(subject)
        return question.modified(clause(Case("subject", subject), Case(question.concept, GAP)))
    if question.determiner == "which" and question.concept in attributes:
        owned = replace(question, determiner="the").modified(Case("of", subject))
        return what_is(subject if is_attribute else owned)
    if question.form == "question" and isinstance(subject, Thing) and not (is_attribute or rest):
        described = any(isinstance(modifier, Event) for modifier in subject.modifiers)
        if described and subject.form == "noun":
            return replace(subject, determiner="which")
        if described and subject.form == "omitted":
            return question.modified(*subject.modifiers)
    if question.determiner not in ("how many", "how much"):
        return question.modified(clause(Case("subject", GAP), Case("complement", definite(subject))))
    if is_attribute:
        unit = replace(question, determiner="")
        return what_is(subject, *([Case("in", unit)] if question.form == "unit" else []))
    return _amount_of(subject, question, clause(Case("subject", GAP), concept="exist"))


def _amount_of(subject: Meaning, question: Thing, exists: Event) -> Meaning:
    """水18gは何モルか asks how many moles are in it; 発生した水素は何モルか, how many moles were produced."""
    if not isinstance(subject, Thing):
        return question.modified(replace(exists, concept="be").with_cases(Case("in", subject)))
    events = tuple(modifier for modifier in subject.modifiers if isinstance(modifier, Event))
    if not events and (subject.count is not None or subject.form == "pronoun"):
        return question.modified(replace(exists, concept="be").with_cases(Case("in", subject)))
    bare = replace(subject, modifiers=tuple(m for m in subject.modifiers if m not in events))
    if question.form == "unit":
        return question.modified(Case("of", bare), *(events or (exists,)))
    return replace(bare, determiner=question.determiner, plural=question.plural).modified(
        *(events or (exists,))
    )
