"""The first state of a noun phrase: chooses each noun's sense, and joins words with no particle between."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Case, Quality, Thing
from rejoinder_plugins.japanese.grammar.notation import (
    IT,
    UNRELATED_NOUNS,
    Nodes,
    joined,
    premodified,
    rule,
)
from rejoinder_plugins.japanese.grammar.relations import measured
from rejoinder_plugins.japanese.nodes import Node
from rejoinder_plugins.japanese.platon import Branch, End, Fail, Next, Step

COMPOUND = -0.3


@rule("noun phrase", "_*:before Noun[senses=(_+:senses)] _*:after")
def _choose_sense(_: Step, before: Nodes, senses: Nodes, after: Nodes) -> list[End]:
    def choice(sense: Node) -> End:
        return Branch("noun phrase", (*before, sense, *after), sense.score, retry_on={UNRELATED_NOUNS})

    return [*map(choice, senses), Fail(UNRELATED_NOUNS)]


@rule("noun phrase", "_*:before Noun:noun Open Noun|Amount:gloss Close _*:after")
def _bracketed(_: Step, before: Nodes, noun: Node, gloss: Node, after: Nodes) -> End | None:
    if gloss.root == "Amount":
        return Next("noun phrase", (*before, noun, gloss, *after))
    if not isinstance(noun.meaning, Thing):
        return None
    meaning = noun.meaning.modified(Case("in" if gloss.category == "unit" else "named", gloss.meaning))
    return Next("noun phrase", (*before, joined("Noun", (noun, gloss), meaning, noun.category), *after))


@rule("noun phrase", "_*:before Noun:first Noun:head _*:after")
def _compound(step: Step, before: Nodes, first: Node, head: Node, after: Nodes) -> End:
    if not isinstance(head.meaning, Thing) or {first.category, head.category} & {"question", "unit"}:
        return Fail(UNRELATED_NOUNS)
    if head.category == "attribute" and first.category != "value":
        return Next("noun phrase", (*before, first, Node("の"), head, *after), COMPOUND)
    if first.meaning.concept == head.meaning.concept:
        return Next("noun phrase", (*before, first, *after))
    quality = isinstance(first.meaning, Quality)
    verdict = step.context.vocabulary.attach(head.kinds, "quality" if quality else "compound", first.kinds)
    if verdict is None:
        return Fail(UNRELATED_NOUNS)
    meaning = premodified(head.meaning, first.meaning if quality else Case("compound", first.meaning))
    noun = joined("Noun", (first, head), meaning, head.category)
    return Next("noun phrase", (*before, noun, *after), verdict[0] + COMPOUND * (not quality))


@rule("noun phrase", "_*:before Noun:noun Amount|HowMany:amount _*:after")
def _noun_then_amount(_: Step, before: Nodes, noun: Node, amount: Node, after: Nodes) -> End:
    if not isinstance(noun.meaning, Thing):
        return Fail(UNRELATED_NOUNS)
    if noun.category == "attribute":
        whole = joined("Noun", (noun, amount), noun.meaning.modified(Case("of", amount.meaning)), "valued")
    else:
        whole = joined("Noun", (noun, amount), measured(noun.meaning, amount.meaning), noun.category)
    return Next("noun phrase", (*before, whole, *after))


@rule("noun phrase", "_*:before Amount|HowMany:amount Noun:noun _*:after")
def _amount_then_noun(_: Step, before: Nodes, amount: Node, noun: Node, after: Nodes) -> End:
    return Next("noun phrase", (*before, amount, Node("の"), noun, *after), 2 * COMPOUND)


@rule("noun phrase", "_*:before Noun|Amount:noun Relation|Subordinator:relation _*:after")
def _suffix(_: Step, before: Nodes, noun: Node, relation: Node, after: Nodes) -> End:
    return Next("noun phrase", (*before, noun, Node("の"), relation, *after))


@rule("noun phrase", "_*:before Determiner[meaning=this] Relation:relation _*:after")
def _inside_it(_: Step, before: Nodes, relation: Node, after: Nodes) -> End:
    return Next("noun phrase", (*before, Node("Noun", "それ", IT, "entity"), relation, *after))


@rule("noun phrase", "_*:words")
def _classify_relational_nouns(_: Step, words: Nodes) -> End:
    def classified(word: Node) -> Node:
        if word.root == "Subordinator":
            role = {"when": "at", "purpose": "for"}.get(word.meaning, word.meaning)
            return Node("Relation", word.text, role, "conjunction")
        if word.root == "Anaphor":
            return Node("Noun", word.text, category="anaphor")
        return replace(word, category="relation") if word.root == "Relation" else word

    return Next("modifying", map(classified, words))
