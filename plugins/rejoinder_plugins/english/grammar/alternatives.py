"""Predicates with "either", "neither", "both" and "no longer", and comparatives of unlisted adjectives."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from rejoinder.meanings import Case, Comparison, Group, Meaning, Quality, members
from rejoinder_plugins.english.grammar.modifiers import negated
from rejoinder_plugins.english.grammar.notation import Traits, rule, same, words
from rejoinder_plugins.english.grammar.nouns import coordinated
from rejoinder_plugins.english.grammar.verbs import auxiliary_critic, each_event, tensed
from rejoinder_plugins.english.inflection import degrees

NO_LONGER = Case("manner", Quality("no longer", "no longer"))

words("Aside", "anymore | any more | any longer", "no longer", -0.1)

same("Modifier -> 'either' PP", 0, 0.15)
rule("Complement -> 'either' Predicate|Participial Or Complement", 0)(coordinated)
rule("Complement -> 'both' Predicate|Participial 'and' Complement", 0)(lambda a, b: coordinated(a, "and", b))
rule("Complement -> Predicate ',' Predicate Conj Complement", 0, -0.5)(
    lambda first, second, connective, rest: coordinated(first, None, coordinated(second, connective, rest))
)


@rule("Complement -> 'neither' Predicate|Participial 'nor' Complement", 0)
@rule("VP -> 'neither' VP 'nor' VP", 0)
def _neither(left: Meaning, right: Meaning) -> Group:
    return Group("and", tuple(negated(member) for member in (left, *members(right))))


@rule("VP -> 'no_longer' VP", 0)
def _no_longer(predicate: Any) -> Any:
    return negated(each_event(predicate, lambda event: event.with_cases(NO_LONGER)))


rule("VP -> Be 'no_longer' Complement", auxiliary_critic())(
    lambda tense, predicate: tensed(tense, None, _no_longer(predicate))
)


@rule(
    "Comparison -> Adj 'than' NP", lambda _, __, np: (0.0, Traits(kinds=np.kinds, marker="comparison")), -0.4
)
def _unlisted_comparative(quality: Quality, standard: Meaning) -> Comparison:
    """Only the "than" shows that "wiser" is a comparative and "clever" is not."""
    lemmas = tuple(lemma for lemma, degree in degrees(quality.word.lower()) if degree == "more")
    if lemmas and not quality.known:
        quality = replace(quality, concept=lemmas[0], value=quality.value and lemmas)
    return Comparison(">", standard, replace(quality, degree="more"))
