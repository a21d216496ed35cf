"""The end of a sentence: its particles, requests to be told something, and fragments."""

from __future__ import annotations

from rejoinder.meanings import Act, Case, Event, Meaning, Thing
from rejoinder_plugins.japanese.grammar.cases import usual_marker
from rejoinder_plugins.japanese.grammar.notation import CASE_PARTICLE, PREDICATE, Nodes, joined, rule
from rejoinder_plugins.japanese.grammar.phrases import noun_phrases
from rejoinder_plugins.japanese.grammar.questions import WHAT
from rejoinder_plugins.japanese.nodes import Node
from rejoinder_plugins.japanese.platon import Branch, End, Next, Pop, Step

FRAGMENT, NO_COPULA, ASKS_AFRESH = -0.8, -0.2, -0.3
ASKS = {"asks": True}

_BE = Node("Copula", meaning=Event("be", "だ"))
COPULA = Node("Copula", meaning=_BE.meaning, category="plain", senses=(_BE,))


@rule("sentence", "_+:words Ending|、:ending")
def _ending(_: Step, words: Nodes, ending: Node) -> End:
    return Next("sentence", words, registers=ASKS if ending.meaning == "question" else {})


@rule("sentence", "_+:words の")
def _explanatory_no(_: Step, words: Nodes) -> End:
    return Next("sentence", words)


@rule("sentence", "_*:words Adjective|Verb|Show:predicate Copula[category=plain]:copula")
def _polite_copula(_: Step, words: Nodes, predicate: Node, copula: Node) -> End | None:
    return None if copula.meaning.negated else Next("sentence", (*words, predicate))


@rule("sentence", "_+:words Ending[meaning=question] を? 、? Show")
def _indirect_question(_: Step, words: Nodes) -> End:
    return Next("sentence", words, registers=ASKS)


@rule("sentence", "Noun|Determiner?:that は? Noun[category=question]:why は|を? Copula|Show?")
def _why(_: Step, that: Node | None, why: Node) -> End | None:
    refers_back = that is None or getattr(that.meaning, "form", "pronoun") == "pronoun"
    return Pop((Act("why"), why)) if why.meaning.concept == "reason" and refers_back else None


@rule("sentence", "_+:words Noun[category=question]:how Copula[category=plain]?")
@rule("sentence", "_+:words Noun[category=question]:how Verb[meaning=_[concept=be]]")
def _how_about(_: Step, words: Nodes, how: Node) -> End | None:
    if how.meaning.concept != "manner" or words[-1].root not in ("は", "Copula"):
        return None
    asks_a_value = len(words) > 1 and words[-2].category == "attribute"
    return (Branch if asks_a_value or len(words) > 4 else Next)("sentence", words, registers=ASKS)


@rule("sentence", "_+:words の? Subordinator[meaning=when] は?")
@rule("sentence", "_+:words Copula[category=conditional]")
@rule("sentence", "_+:words も Copula?")
def _in_that_case(_: Step, words: Nodes) -> End:
    return Next("fragment", words, registers=ASKS)


@rule("sentence", "_*:before _:last は")
def _bare_topic(step: Step, before: Nodes, last: Node) -> list[End]:
    """水の密度は? is a whole question, and 酸素は? is part of one."""
    afresh = (*before, last, Node("は"), Node("Noun", meaning=WHAT, category="question"), COPULA)
    whole = last.category == "attribute" or any(node.root in PREDICATE.split("|") for node in before)
    score = ASKS_AFRESH if whole and before else FRAGMENT + 2 * ASKS_AFRESH
    ends: list[End] = [Next("fragment", (*before, last), registers=ASKS)]
    return [*ends, Next("clauses", afresh, score, ASKS)] if whole else ends


@rule("sentence", "_+:words Copula[category=plain]:copula")
def _copula_alone(_: Step, words: Nodes, copula: Node) -> End | None:
    if copula.meaning.negated or any(node.root in ("は", "が") for node in words):
        return None
    return Branch("fragment", words)


@rule("sentence", f"_*:words {PREDICATE}:predicate")
def _whole(_: Step, words: Nodes, predicate: Node) -> End:
    return Next("clauses", (*words, predicate))


@rule("sentence", "_+:words")
def _no_predicate(_: Step, words: Nodes) -> list[End]:
    ends: list[End] = [Next("fragment", words)]
    if any(node.root in ("は", "が") for node in words):
        ends.append(Next("clauses", (*words, COPULA), NO_COPULA))
    return ends


def _fragment(meaning: Meaning, noun: Node, score: float) -> End:
    return Pop((Act("fragment", meaning), joined("Fragment", (noun,))), score + FRAGMENT)


@rule("fragment", "HowMany:asked")
def _in_another_unit(_: Step, asked: Node) -> End | None:
    if asked.meaning.form != "unit":
        return None
    unit: Thing = asked.meaning
    return _fragment(
        Case("in", Thing(unit.concept, unit.word, "unit", unit.kinds, value=unit.value)), asked, 0.1
    )


@rule("fragment", f"_+:words {CASE_PARTICLE}:particle")
def _marked(step: Step, words: Nodes, particle: Node) -> list[End]:
    ends = []
    for noun, score in noun_phrases(step, words):
        if noun.category != "unit":
            ends.append(_fragment(noun.meaning, noun, score - 0.1))
        if not isinstance(noun.meaning, Case) and particle.root not in ("が", "を"):
            ends.append(_fragment(Case(usual_marker(particle.root, noun), noun.meaning), noun, score))
    return ends


@rule("fragment", "_+:words")
def _noun_phrase(step: Step, words: Nodes) -> list[End]:
    return [
        _fragment(Case("in", noun.meaning) if noun.category == "unit" else noun.meaning, noun, score)
        for noun, score in noun_phrases(step, words)
    ]
