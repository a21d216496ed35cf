"""Turns of everyday speech: "Rex, a pug, barks", "Isn't Rex a pug?", "something red", "whoever"."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from rejoinder.meanings import GAP, Act, Case, Event, Meaning, Quality, Thing
from rejoinder.words import Vocabulary
from rejoinder_plugins.english.grammar.notation import Traits, Verdict, rule, words
from rejoinder_plugins.english.grammar.sentences import WHOLE
from rejoinder_plugins.english.grammar.verbs import FINITE, subject_score, tensed, with_subject

SOMEONE = Traits("omitted", marker="modified")


def _apposed(_: Vocabulary, first: Traits, second: Traits, predicate: Traits) -> Verdict:
    if {first.form, second.form} != {"name", "noun"} or predicate.form not in FINITE:
        return None
    return subject_score(predicate, first), Traits("finite", first.kinds, "", *predicate[3:])


@rule("Clause -> Name ',' Single ',' VP", _apposed)
def _name_then_description(name: Thing, description: Meaning, predicate: Any) -> Any:
    being = Event("be", "be", (Case("subject", GAP), Case("complement", description)))
    return with_subject(predicate, name.modified(being))


rule("Clause -> Single ',' Name ',' VP", _apposed)(
    lambda description, name, predicate: _name_then_description(name, description, predicate)
)


def _leading(*forms: str) -> Callable[..., Verdict]:
    def judge(_: Vocabulary, __: Traits, ___: Traits, subject: Traits, rest: Traits) -> Verdict:
        fits = "gap" not in rest.filled and (not forms or rest.form in forms)
        return (subject_score(rest, subject), WHOLE) if fits else None

    return judge


@rule("S -> Be Not NP Complement", _leading(), 0.05)
@rule("S -> Do Not NP VP", _leading("base"), 0.05)
def _leading_question(tense: str, negation: str, subject: Meaning, predicate: Any) -> Act:
    """It is answered as if it had no "not"."""
    return Act(
        "check", with_subject(tensed(tense, negation, predicate), subject), cues=frozenset({"leading"})
    )


words("Show", "do you know anything about", "", -0.1)
rule("S -> 'do_you_know' 'whether'|'if' Clauses", WHOLE)(lambda clause: Act("check", clause))


@rule(
    "Base -> Pronoun Adj", lambda _, pronoun, __: (0.0, pronoun) if pronoun.form == "omitted" else None, -0.1
)
def _indefinite_with_adjective(pronoun: Thing, quality: Quality) -> Thing:
    return pronoun.modified(quality)


@rule("Single -> 'whoever' VP", lambda _, vp: (0.0, SOMEONE) if vp.form in FINITE else None)
def _whoever(predicate: Any) -> Thing:
    return Thing("person", "anyone", "omitted", determiner="some").modified(with_subject(predicate, GAP))


@rule("Predicate -> Name ''s'", Traits("predicate", filled=frozenset({"has object"})), -0.8)
def _belonging(owner: Thing) -> Event:
    owned = Thing("thing", "thing", "omitted", modifiers=(Case("owner", owner),))
    return Event("be", "be", (Case("complement", owned),))


def _gerund_first(_: Vocabulary, gerund: Traits, __: Traits, main: Traits) -> Verdict:
    return (0.0, WHOLE) if gerund.form == "ing" and main.form in FINITE else None


def _ordered(role: str, gerund: Event, subject: Meaning, predicate: Any) -> Act:
    main = with_subject(predicate, subject)
    other = with_subject(replace(gerund, tense=getattr(main, "tense", "past")), subject)
    return Act("tell", main, (Case(role, other),))


for _role in ("after", "before"):
    rule(f"S -> '{_role}' Verbal ','? Name|Pronoun VP", _gerund_first, -0.2)(partial(_ordered, _role))
