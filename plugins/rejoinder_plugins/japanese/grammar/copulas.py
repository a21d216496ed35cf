"""Clauses that mean "be": those of a copula, an adjective or なる, with comparisons by より."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import GAP, Case, Comparison, Group, Meaning, Quality, Thing
from rejoinder_plugins.japanese.grammar.cases import Clause, usual_marker, with_owners_placed
from rejoinder_plugins.japanese.grammar.notation import IT, Nodes, is_asked
from rejoinder_plugins.japanese.nodes import Node

CIRCUMSTANCE, ODD_PHRASE, NO_SUBJECT = -0.2, -1.2, -0.7


def is_copular(predicate: Node) -> bool:
    return bool(predicate.meaning.concept == "be")


def copular_clauses(predicate: Node, phrases: Nodes, head: Node | None = None) -> list[Clause]:
    if head is not None:
        phrases = (Node("Phrase", meaning=GAP, category="は", parts=(head,)), *phrases)
    phrases = with_owners_placed(phrases)
    clauses = (_clause(sense, phrases) for sense in predicate.senses)
    return [clause for clause in clauses if clause is not None]


def _clause(sense: Node, phrases: Nodes) -> Clause | None:
    complement: Meaning | None = sense.parts[0].meaning if sense.root == "Adjective" else None
    # とする assumes a value, and takes を: 温度を300Kとする.
    subject_particles = ("は", "が", "", "を") if sense.text.startswith("と") else ("は", "が", "")
    subject = standard = None
    others, score = [], sense.score
    for phrase in reversed(phrases):
        noun = phrase.parts[0]
        becomes = sense.root == "Verb" and (phrase.category in ("に", "と") or _is_question(phrase, "manner"))
        if complement is None and (phrase.category == "complement" or becomes):
            complement = phrase.meaning
        elif isinstance(phrase.meaning, Case):
            others.append(phrase.meaning)
        elif phrase.category == "より" and standard is None:
            standard = phrase
        elif _is_question(phrase, "reason"):
            others.append(Case("reason", phrase.meaning))
        elif phrase.category in subject_particles and subject is None and noun.root != "HowMany":
            subject = phrase
        elif phrase.category in ("で", "に", "と", "から", "に対して"):
            among = isinstance(phrase.meaning, Group) and noun.category not in ("amount", "valued")
            others.append(Case("among" if among else usual_marker(phrase.category, noun), phrase.meaning))
            score += ODD_PHRASE if phrase.category != "で" else 0.0 if among else CIRCUMSTANCE
        else:
            return None
    if complement is None:
        return None
    if standard is not None:
        if not isinstance(complement, Quality):
            return None
        complement = Comparison(">", _like(standard, subject), replace(complement, degree="more"))
    said = complement if isinstance(complement, Case) else Case("complement", complement)
    cases = (Case("subject", subject.meaning if subject else IT), said, *reversed(others))
    return Clause(replace(sense.meaning, cases=cases), score + NO_SUBJECT * (subject is None))


def _is_question(phrase: Node, concept: str) -> bool:
    return phrase.parts[0].category == "question" and getattr(phrase.meaning, "concept", "") == concept


def _like(standard: Node, subject: Node | None) -> Meaning:
    """In エタノールの沸点は水より低い, the standard is water's boiling point and not water."""
    meaning: Meaning = standard.meaning
    if subject is None or subject.parts[0].category != "attribute" or not isinstance(subject.meaning, Thing):
        return meaning
    if standard.parts[0].category in ("attribute", "amount", "valued") or is_asked(meaning):
        return meaning
    return replace(subject.meaning, determiner="the", modifiers=(Case("of", meaning),))
