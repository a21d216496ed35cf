"""Conditions, and clauses that are denied, doubted or to be forgotten as wholes."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from rejoinder.meanings import Act, Case, Event, Group, Thing
from rejoinder.words import Vocabulary
from rejoinder_plugins.english.grammar.modifiers import negated
from rejoinder_plugins.english.grammar.notation import Traits, Verdict, rule, words
from rejoinder_plugins.english.grammar.nouns import coordinated
from rejoinder_plugins.english.grammar.sentences import WHOLE
from rejoinder_plugins.english.grammar.verbs import FINITE, with_subject

words("Subordinator", "whenever | provided that | as long as | so long as", "if")
words("Subordinator", "unless")
words("Subordinator", "although | though | even though", "although")
words("Subordinator", "as soon as", "when")
words("Opener", "remember that | note that | it is true that | therefore", "")

rule("Front -> 'if'|'when'|'whenever' Clauses ','? 'then'", 0, 0.1)(lambda clause: Case("if", clause))
rule("Front -> 'once' Clauses ','", 0)(lambda clause: Case("when", clause))
rule("Clauses -> Clause ',' Clause Conj Clauses", 0, -0.6)(
    lambda first, second, connective, rest: coordinated(first, None, coordinated(second, connective, rest))
)
rule("Clauses -> 'either' Clause Or Clauses", 0)(coordinated)


def _whole(_: Vocabulary, *parts: Traits) -> Verdict:
    return (0.0, WHOLE) if parts[-1].form == "whole" else None


def _that(verb: str, statement: Act, denied: bool = False) -> Event:
    return Event(verb, verb, (Case("object", statement),), negated=denied)


rule("S -> 'it_is_not_true_that'|'it_is_false_that'|'it_is_not_the_case_that' Clauses", WHOLE)(
    lambda clause: Act("tell", _denied(clause))
)
rule("S -> 'is_it_false_that'|'is_it_untrue_that' Clauses", WHOLE)(lambda c: Act("check", _denied(c)))
rule("S -> 'does_it_follow_that'|'can_we_conclude_that' Clauses", WHOLE)(lambda c: Act("check", c))
rule("S -> 'is_it_true_that' Front Clauses", WHOLE)(lambda setting, c: Act("check", c, (setting,)))
rule("Sentence -> 'forget' 'that'|'the_fact_that'? Sentence", _whole)(
    lambda act: Act("command", _that("forget", act))
)
rule("S -> 'forget' 'what_i_said_about'|'what_i_told_you_about' NP", WHOLE)(
    lambda topic: Act("command", Event("forget", "forget", (Case("about", topic),)))
)


def _denied(clause: Any) -> Any:
    """Deny a whole clause: "all ... are" becomes "some ... are not", and the other way round."""
    if isinstance(clause, Group):
        return Group("and" if clause.connective == "or" else "or", tuple(map(_denied, clause.members)))
    first, *rest = clause.cases
    subject = first.filler
    if isinstance(subject, Group):
        if subject.connective == "nor":
            return replace(clause, cases=(replace(first, filler=replace(subject, connective="or")), *rest))
        subject = replace(subject, connective="and" if subject.connective == "or" else "or")
    elif isinstance(subject, Thing):
        if subject.determiner == "no":
            return replace(clause, cases=(replace(first, filler=replace(subject, determiner="some")), *rest))
        general = subject.plural and subject.form == "noun" and not subject.determiner
        dual = "some" if general else _DUALS.get(subject.determiner, subject.determiner)
        subject = replace(subject, determiner=dual)
    return negated(replace(clause, cases=(replace(first, filler=subject), *rest)))


_DUALS = {"all": "some", "each": "some", "some": "all"}


def _finite(_: Vocabulary, __: Traits, predicate: Traits) -> Verdict:
    return (0.0, Traits("finite", filled=predicate.filled)) if predicate.form in FINITE else None


@rule("Clause -> 'not_all'|'not_every' Single VP", _finite, 0.1)
def _not_all(subject: Any, predicate: Any) -> Any:
    some = replace(subject, determiner="some", plural=True) if isinstance(subject, Thing) else subject
    return with_subject(negated(predicate), some)
