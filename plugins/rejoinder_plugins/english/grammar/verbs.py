"""Verb phrases. A Verbal is a verb with its cases, in any order and each once; a VP adds the auxiliaries."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from rejoinder.meanings import GAP, Case, Event, Group, Meaning, Quality
from rejoinder.words import Vocabulary
from rejoinder_plugins.english.grammar.modifiers import negated, stranded
from rejoinder_plugins.english.grammar.notation import Traits, Verdict, rule, same, words
from rejoinder_plugins.english.grammar.nouns import coordinated

PARTICIPLES = ("ed", "participle")
FINITE = ("base", "s", "ed", "past", "finite")
WRONG_KIND, NOT_IN_FRAME, ADJUNCT, WRONG_FORM = -2.5, -1.0, -0.3, -1.5
HAS_GAP, PASSIVE = frozenset({"gap"}), frozenset({"passive"})


class SingularTense(str):
    """The tense of an auxiliary that agrees with a singular subject. It compares as the plain tense."""

    number = "singular"


class PluralTense(str):
    number = "plural"


words("Be", "is | am | 's", SingularTense("present"), form="finite")
words("Be", "are", PluralTense("present"), form="finite")
words("Be", "was", SingularTense("past"), form="finite")
words("Be", "were", PluralTense("past"), form="finite")
words("Be", "be", "present", form="base")
words("Be", "been", "present", form="participle")
words("Be", "being", "present", form="ing")
words("Do", "do", PluralTense("present"), form="finite")
words("Do", "does", SingularTense("present"), form="finite")
words("Do", "did", "past", form="finite")
words("Have", "has", SingularTense("present"), form="finite")
words("Have", "have", "present", form="base")
words("Have", "had", "past", form="finite")
words("Have", "having", "present", form="ing")
words("Modal", "will | would | can | could | may | might | must | shall | should", form="finite")
for _word, _form in (("have", "base"), ("has", "s"), ("had", "ed"), ("having", "ing")):
    _tense, _number = (
        "past" if _form == "ed" else "present",
        {"base": "plural", "s": "singular"}.get(_form, ""),
    )
    words("V", _word, Event("have", _word, tense=_tense, number=_number), form=_form)
for _word, _form in (("do", "base"), ("does", "s"), ("did", "past")):
    words("V", _word, Event("do", _word, tense="past" if _form == "past" else "present"), -1.5, form=_form)
for _word in ("up", "down", "out", "off", "back", "away", "together", "apart", "there", "here", "again"):
    words("Particle", _word, Quality(_word, _word))


def each_event(predicate: Any, change: Callable[[Event], Event]) -> Any:
    """Change an event, or each event of a group."""
    if isinstance(predicate, Group):
        return replace(predicate, members=tuple(each_event(member, change) for member in predicate.members))
    return change(predicate)


def with_subject(predicate: Any, subject: Meaning) -> Any:
    def change(event: Event) -> Event:
        if not event.passive:
            return replace(event, cases=(Case("subject", subject), *event.cases))
        role = "object" if event.filler("object") is None else "recipient"
        return replace(event, cases=(Case(role, subject), *event.cases))

    return each_event(predicate, change)


def passive(predicate: Any) -> Any:
    def change(event: Event) -> Event:
        cases = tuple(replace(case, role="subject") if case.role == "by" else case for case in event.cases)
        return replace(event, passive=True, cases=cases)

    return each_event(predicate, change)


def fill(verbal: Traits, marker: str, filler: Traits) -> tuple[float, frozenset[str]]:
    """Score a case against the verb's frames, and return the cases that are then filled."""
    if verbal.verb is None:
        return (0.0 if marker in ("subject", "object") else ADJUNCT), verbal.filled
    marker = "subject" if marker == "by" and verbal.form in PARTICIPLES else marker
    score = NOT_IN_FRAME
    for frame in verbal.verb.frames:
        for slot in frame.slots:
            if marker in slot.markers and slot.role not in verbal.filled:
                if slot.admits(filler.kinds):
                    return 0.0, verbal.filled | {slot.role}
                score = WRONG_KIND
    return score, verbal.filled


def subject_score(predicate: Traits, subject: Traits) -> float:
    return fill(predicate, "object" if "passive" in predicate.filled else "subject", subject)[0]


def as_case(modifier: Meaning) -> Case:
    return modifier if isinstance(modifier, Case) else Case("complement", modifier)


def _taking_object(_: Vocabulary, verbal: Traits, thing: Traits) -> Verdict:
    if "second object" in verbal.filled:
        return None
    if "has object" in verbal.filled:
        # The first object may have taken the recipient's role already, as in "pay Ann".
        ditransitive = fill(Traits(verb=verbal.verb), "recipient", Traits())[0] == 0.0
        return (-0.3 if ditransitive else -2.5), verbal._replace(filled=verbal.filled | {"second object"})
    score, filled = fill(verbal, "object", thing)
    late = -1.5 if verbal.marker or "gap" in verbal.filled else 0.0
    return score + late, Traits(verbal.form, thing.kinds, "", verbal.verb, filled | {"has object"})


def _taking_modifier(_: Vocabulary, verbal: Traits, modifier: Traits) -> Verdict:
    score, filled = fill(verbal, modifier.marker, modifier)
    if "has object" not in filled and verbal.verb is None and not verbal.marker:
        score = 0.0
    if modifier.marker == "of" and "has object" in filled:
        score -= 1.0
    return score, Traits(verbal.form, verbal.kinds or modifier.kinds, "modified", verbal.verb, filled)


def _taking_another(vocabulary: Vocabulary, verbal: Traits, modifier: Traits) -> Verdict:
    return _taking_modifier(vocabulary, verbal, modifier) if verbal.marker else None


def _stranding(_: Vocabulary, verbal: Traits, __: Traits) -> Verdict:
    return None if "gap" in verbal.filled else (0.0, verbal._replace(filled=verbal.filled | HAS_GAP))


same("Verbal -> V")


@rule("Verbal -> Verbal NP", _taking_object)
def _with_object(event: Event, thing: Meaning) -> Event:
    cases = tuple(replace(case, role="recipient") if case.role == "object" else case for case in event.cases)
    return replace(event, cases=(*cases, Case("object", thing)))


@rule("Verbal -> Verbal Modifier", _taking_modifier)
@rule("Verbal -> Verbal 'and'|'but' Modifier", _taking_another, -0.4)
def _with_modifier(event: Event, modifier: Meaning) -> Event:
    return event.with_cases(as_case(modifier))


rule("Verbal -> Verbal P", _stranding, -0.3)(lambda event, role: event.with_cases(Case(role, GAP)))
rule("Verbal -> Verbal Adv|Particle", 0, -0.2)(lambda event, how: event.with_cases(Case("manner", how)))
rule("Verbal -> Verbal Adj|AdjMore|AdjMost|Ordinal", 0, -0.9)(
    lambda e, how: e.with_cases(Case("manner", how))
)
rule("Verbal -> Adv V", 1, -0.2)(lambda how, event: event.with_cases(Case("manner", how)))
rule("Verbal -> AdjMost|Ordinal V", 1, -0.8)(lambda how, event: event.with_cases(Case("manner", how)))


@rule(
    "Verbal -> Verbal 'to' VP", lambda _, verbal, goal: (0.0, verbal) if goal.form == "base" else None, -0.5
)
def _with_purpose(event: Event, purpose: Meaning) -> Event:
    return event.with_cases(Case("purpose", purpose))


def _predicating(_: Vocabulary, predicate: Traits) -> Verdict:
    return 0.0, Traits("predicate", predicate.kinds, filled=frozenset({"has object"}))


def _be(*cases: Case) -> Event:
    return Event("be", "be", cases)


STRANDED = Traits("predicate", filled=HAS_GAP)
rule("Predicate -> NP", _predicating, -0.1)(lambda thing: _be(Case("complement", thing)))
rule("Predicate -> AdjP|Modifier|Ordinal", _predicating)(lambda phrase: _be(as_case(phrase)))
rule("Predicate -> Naming Label", 1)(lambda _, label: _be(Case("named", label)))
rule("Predicate -> P", STRANDED, -0.5)(lambda role: _be(Case(role, GAP)))
rule("Predicate -> Adj P", STRANDED, -0.3)(
    lambda quality, role: _be(Case("complement", stranded(quality, role)))
)
rule("Predicate -> NP P", STRANDED, -0.8)(lambda thing, role: _be(Case("complement", thing), Case(role, GAP)))
rule("Predicate -> Predicate Modifier", 0, -0.6)(_with_modifier)


def _participial(_: Vocabulary, verbal: Traits) -> Verdict:
    if verbal.form in PARTICIPLES:
        has_object = "has object" in verbal.filled
        return (-0.7 if has_object else 0.0), verbal._replace(filled=verbal.filled | PASSIVE)
    return (0.0, verbal) if verbal.form == "ing" else None


@rule("Participial -> Verbal", _participial)
def _participle(event: Event) -> Event:
    progressive = event.word.lower().split()[0].endswith("ing")
    return replace(event, progressive=True) if progressive else passive(event)


same("Complement -> Predicate|Participial")


@rule("Complement -> Predicate|Participial Conj Not? Complement", 0, -0.5)
@rule("Complement -> Predicate|Participial But Not? Complement", 0, -0.3)
def _complements(left: Meaning, connective: str, negation: str | None, right: Meaning) -> Group:
    return coordinated(left, connective, negated(right, negation))


words("But", "but | , but | yet", "and")
same("VP -> Verbal")


def auxiliary_critic(*forms: str) -> Callable[..., Verdict]:
    """A critic for an auxiliary, first, that governs a phrase, last, in one of these forms."""

    def judge(_: Vocabulary, auxiliary: Traits, *rest: Traits) -> Verdict:
        phrase = rest[-1]
        if forms and phrase.form not in forms and phrase.form not in ("base", "s", "ed", "past"):
            return None
        score = WRONG_FORM if forms and phrase.form not in forms else 0.0
        return score, Traits(auxiliary.form, phrase.kinds, "", phrase.verb, phrase.filled)

    return judge


@rule("VP -> Be Not? Complement", auxiliary_critic())
@rule("VP -> Do Not? VP", auxiliary_critic("base"))
def tensed(tense: str, negation: str | None, predicate: Any) -> Any:
    plain, number = str(tense), getattr(tense, "number", "")
    predicate = each_event(predicate, lambda event: replace(event, tense=plain, number=number))
    if negation and isinstance(predicate, Group) and predicate.connective == "and":
        # "Is not red and costs 5" denies only the first, though "is not red or blue" denies both.
        return replace(predicate, members=(negated(predicate.members[0]), *predicate.members[1:]))
    return negated(predicate, negation)


@rule("VP -> Have Not? VP", auxiliary_critic(*PARTICIPLES))
def perfect(tense: str, negation: str | None, predicate: Any) -> Any:
    return tensed(tense, negation, each_event(predicate, lambda event: replace(event, perfect=True)))


@rule("VP -> Modal Not? VP", auxiliary_critic("base"))
def modal(word: str, negation: str | None, predicate: Any) -> Any:
    if word in ("will", "shall"):
        return tensed("future", negation, predicate)
    return negated(each_event(predicate, lambda event: replace(event, modal=word, number="")), negation)


def _parallel(_: Vocabulary, left: Traits, *rest: Traits) -> Verdict:
    right = rest[-1]
    if (left.form in FINITE) != (right.form in FINITE) and not {left.form, right.form} <= set(PARTICIPLES):
        return None
    return 0.0, Traits(left.form, left.kinds, "group", left.verb, left.filled)


def _ungrouped(vocabulary: Vocabulary, left: Traits, *rest: Traits) -> Verdict:
    return None if left.marker == "group" else _parallel(vocabulary, left, *rest)


rule("VP -> 'never' VP", 0)(negated)
rule("VP -> VP Conj|But VP", _ungrouped, -0.3)(coordinated)
rule("VP -> VP ',' VP", _ungrouped, -0.6)(lambda left, right: coordinated(left, None, right))
rule("VP -> 'either' VP 'or' VP", _ungrouped)(lambda left, right: coordinated(left, "or", right))
rule("VP -> 'both' VP 'and' VP", _ungrouped)(lambda left, right: Group("both", (left, right)))
