"""Prepositional phrases, adjective phrases, and the other things that can follow a noun."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from rejoinder.meanings import GAP, Case, Group, Meaning, Quality
from rejoinder.words import Vocabulary
from rejoinder_plugins.english.grammar.notation import Traits, Verdict, rule, same, words
from rejoinder_plugins.english.grammar.nouns import coordinated

words("P", "of | in | on | at | to | from | for | with | without | by | about | as | into | through | during")
words("P", "among | across | against | near | per | via | along | around | behind | beside | outside")
words("P", "between | under | over | above | below | like", score=-0.8)
words("P", "inside | within | inside of", "in")
words("P", "onto | upon", "on")
words("P", "amongst | out of | from among", "among")
words("P", "regarding | concerning | with regard to", "about")
words("P", "in terms of | according to | based on", "by")
words("P", "grouped by | group by | broken down by | split by | group them by | categorized by", "per")
words("P", "next to")
words("P", "outside of", "outside")
words("Not", "not | never", "not")


def negated(meaning: Any, negation: str | None = "not") -> Any:
    if not negation:
        return meaning
    if isinstance(meaning, Group):
        flipped = "and" if meaning.connective == "or" else "or"
        return Group(flipped, tuple(map(negated, meaning.members)))
    return replace(meaning, negated=not meaning.negated)


def _prepositional(_: Vocabulary, preposition: Traits, dependent: Traits) -> Verdict:
    return 0.0, Traits("number" if dependent.form == "number" else "", dependent.kinds, preposition.marker)


rule("PP -> P NP", _prepositional)(Case)
rule("PP -> P Comparison", _prepositional, -0.6)(Case)
same("Modifier -> PP|Comparison")
rule("Modifier -> Not PP|Comparison", 1)(lambda negation, modifier: negated(modifier))
rule("Modifier -> 'either'? PP|Comparison Or Modifier", 0, -0.2)(coordinated)
rule("Modifier -> 'both' PP|Comparison 'and' Modifier", 0)(lambda left, right: Group("both", (left, right)))

same("AdjP -> Adj|AdjMore|AdjMost")
same("AdjP -> 'very'|'quite'|'so'|'really' Adj")
rule("AdjPlus -> Adj PP", 0, -0.3)(lambda quality, case: replace(quality, cases=(case,)))
same("AdjP -> AdjPlus")

same("Post -> Modifier")
same("Post -> AdjPlus", lambda _, adjective: (0.0, Traits(kinds=adjective.kinds, marker="clause")), -0.5)
same("Post -> Adj", lambda _, adjective: (0.0, Traits(kinds=adjective.kinds, marker="quality")), -1.5)


def _naming(_: Vocabulary, *parts: Traits) -> Verdict:
    return 0.0, Traits(kinds=parts[-1].kinds, marker="named")


@rule("Post -> Not? Naming Label", _naming)
def _named(negation: str | None, _: str, label: Meaning) -> Case:
    return Case("named", label, negated=negation is not None)


@rule("Post -> '(' NP ')'", _naming, -0.3)
@rule("Post -> ',' Label ','?", _naming, -1.0)
@rule("Post -> 'being'|'set_to'|':' Label", _naming, -0.3)
def _apposition(label: Meaning) -> Case:
    return Case("named", label)


def stranded(quality: Quality, preposition: str) -> Quality:
    return replace(quality, cases=(Case(preposition, GAP),))
