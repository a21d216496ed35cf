"""Clauses: statements, their inverted forms, and relative clauses."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from rejoinder.meanings import GAP, Case, Event, Meaning, Thing, rewrite, walk
from rejoinder.words import Vocabulary
from rejoinder_plugins.english.grammar.modifiers import negated
from rejoinder_plugins.english.grammar.notation import Traits, Verdict, rule, same, words
from rejoinder_plugins.english.grammar.nouns import coordinated
from rejoinder_plugins.english.grammar.verbs import (
    FINITE,
    PARTICIPLES,
    as_case,
    auxiliary_critic,
    each_event,
    modal,
    perfect,
    subject_score,
    tensed,
    with_subject,
)

NO_ROOM_FOR_GAP = -1.5
EXISTS = Traits("finite", filled=frozenset({"has object"}))

words("Relative", "that | which | who | whom | , which | , who", "that")
words("Subordinator", "if | when | after | before | because | while | until | since | assuming | given that")


def _clause(vocabulary: Vocabulary, subject: Traits, predicate: Traits) -> Verdict:
    if predicate.form not in FINITE:
        return None
    score = subject_score(predicate, subject)
    return score, Traits("finite", subject.kinds, "", predicate.verb, predicate.filled)


rule("Clause -> NP VP", _clause)(lambda subject, predicate: with_subject(predicate, subject))


@rule("Clause -> 'there' Be Not? NP", EXISTS)
@rule("Inverted -> Be Not? 'there' NP", EXISTS)
def _existence(tense: str, negation: str | None, subject: Meaning) -> Any:
    return negated(Event("exist", "there", (Case("subject", subject),), tense=tense), negation)


rule("Exists -> Be 'there'", EXISTS)(lambda tense: Event("exist", "there", tense=tense))
rule("Exists -> 'there' Be", EXISTS, -0.3)(lambda tense: Event("exist", "there", tense=tense))
rule("Exists -> Be", EXISTS, -2.0)(lambda tense: Event("exist", "there", tense=tense))
rule("Exists -> Exists Post", 0, -0.1)(lambda event, after: event.with_cases(as_case(after)))
same("Clauses -> Clause")
rule("Clauses -> Clause Conj|But Clauses", 0, -0.3)(coordinated)


def _inversion(*forms: str) -> Callable[..., Verdict]:
    governs = auxiliary_critic(*forms)

    def judge(
        vocabulary: Vocabulary, auxiliary: Traits, _: Any, subject: Traits, __: Any, rest: Traits
    ) -> Verdict:
        if (governed := governs(vocabulary, auxiliary, rest)) is None:
            return None
        clause = _clause(vocabulary, subject, governed[1])
        return clause and (governed[0] + clause[0], clause[1])

    return judge


def _inverted(combine: Callable[[str, str | None, Any], Any]) -> Callable[..., Any]:
    def build(auxiliary: str, early: str | None, subject: Meaning, late: str | None, predicate: Any) -> Any:
        return with_subject(combine(auxiliary, early or late, predicate), subject)

    return build


rule("Inverted -> Be Not? NP Not? Complement", _inversion())(_inverted(tensed))
rule("Inverted -> Do Not? NP Not? VP", _inversion("base"))(_inverted(tensed))
rule("Inverted -> Have Not? NP Not? VP", _inversion(*PARTICIPLES))(_inverted(perfect))
rule("Inverted -> Modal Not? NP Not? VP", _inversion("base"))(_inverted(modal))


def gap_score(clause: Traits) -> float:
    """How well a clause lends itself to having its object, or a stranded preposition's, taken out."""
    return NO_ROOM_FOR_GAP if "has object" in clause.filled and "gap" not in clause.filled else 0.0


def with_gap(clause: Any, role: str = "object") -> Any:
    """Leave a gap in a clause, unless a stranded preposition already has one."""

    def change(event: Event) -> Event:
        if any(case.filler == GAP or GAP in _own_fillers(case.filler) for case in event.cases):
            return event
        purpose = event.filler("purpose")
        if role == "object" and isinstance(purpose, Event) and purpose.filler("object") is None:
            cases = rewrite(event.cases, lambda part: with_gap(part) if part is purpose else None)
            return replace(event, cases=cases)
        taken = role == "object" and event.filler("object") is not None
        return event.with_cases(Case("recipient" if taken else role, GAP))

    return each_event(clause, change)


def _own_fillers(meaning: Meaning) -> list[Meaning]:
    """The fillers of an adjective's or a purpose clause's cases."""
    return [case.filler for case in getattr(meaning, "cases", ())]


def _subject_relative(_: Vocabulary, __: Traits, predicate: Traits) -> Verdict:
    if predicate.form not in FINITE or "gap" in predicate.filled:
        return None
    return 0.0, Traits(kinds=predicate.kinds, marker="clause")


def _object_relative(_: Vocabulary, pronoun: Traits | None, clause: Traits) -> Verdict:
    return gap_score(clause) - (0.0 if pronoun else 1.0), Traits(kinds=clause.kinds, marker="clause")


def _whole_relative(_: Vocabulary, *parts: Traits) -> Verdict:
    return None if "gap" in parts[-1].filled else (0.0, Traits(kinds=parts[-1].kinds, marker="clause"))


rule("RelativeClause -> Relative VP", _subject_relative)(lambda _, predicate: with_subject(predicate, GAP))
rule("RelativeClause -> Relative? Clause", _object_relative, -0.2)(lambda _, clause: with_gap(clause))
rule("RelativeClause -> P 'which'|'whom' Clauses", _whole_relative)(
    lambda role, clause: with_gap(clause, role)
)
rule("RelativeClause -> 'where' Clauses", _whole_relative)(lambda clause: with_gap(clause, "place"))
rule("RelativeClause -> 'when' Clauses", _whole_relative, -0.3)(lambda clause: with_gap(clause, "time"))


@rule("RelativeClause -> 'whose' Clauses", _whole_relative)
def owned_by_gap(clause: Any) -> Any:
    def change(event: Event) -> Event:
        first, *rest = event.cases
        owned = next((part for part in walk(first.filler) if isinstance(part, Thing)), None)
        filler = rewrite(
            first.filler, lambda part: part.modified(Case("owner", GAP)) if owned and part is owned else None
        )
        return replace(event, cases=(replace(first, filler=filler), *rest))

    return each_event(clause, change)


def _reduced_relative(_: Vocabulary, __: Traits | None, phrase: Traits) -> Verdict:
    bare = not phrase.marker and "has object" not in phrase.filled
    stranding = "gap" in phrase.filled
    return -0.7 * bare - 1.0 * stranding, Traits(kinds=phrase.kinds, marker="clause")


same("Post -> RelativeClause")
rule("Post -> RelativeClause Or RelativeClause", 0, -0.1)(coordinated)
rule("Post -> Not? Participial", _reduced_relative, -0.2)(
    lambda no, phrase: with_subject(negated(phrase, no), GAP)
)


@rule("Post -> 'to' VP", lambda _, vp: (0.0, Traits(marker="clause")) if vp.form == "base" else None, -1.2)
def _infinitive_relative(predicate: Any) -> Any:
    return with_subject(predicate, GAP)
