"""Local joins, made before any sentence structure: amounts, pronouns and question words."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Comparison, Quantity, Thing
from rejoinder_plugins.japanese.content_words import word
from rejoinder_plugins.japanese.grammar.notation import PREDICATE, Nodes, joined, rule
from rejoinder_plugins.japanese.nodes import Node
from rejoinder_plugins.japanese.platon import End, Next, Pattern, Step

_PARALLEL = Pattern(
    f"Noun|の|Determiner+:noun が|を|は:particle Amount:amount "
    f"Noun|Amount|の|に|へ|で|まで*:between {PREDICATE}:predicate _*"
)
_ANOTHER_VALUE = (["Noun", "Amount", "の"], ["Noun", "Amount", "、"])


def _in_place(before: Nodes, node: Node, after: Nodes) -> End:
    return Next("words", (*before, node, *after))


@rule("words", "_*:before Aside:aside 、? _*:after")
def _aside(_: Step, before: Nodes, aside: Node, after: Nodes) -> End | None:
    if aside.meaning in ("about", "correction") and before:
        return None
    return Next("words", (*before, *after))


@rule("words", "_*:before Noun:noun Label:label _*:after")
def _labelled(_: Step, before: Nodes, noun: Node, label: Node, after: Nodes) -> End | None:
    """ビーカーA is one noun, whose value is its letter."""
    plain = [s for s in noun.senses if isinstance(s.meaning, Thing) and s.meaning.value is None]
    senses = tuple(replace(sense, meaning=replace(sense.meaning, value=label.text)) for sense in plain)
    return _in_place(before, word(noun.text + label.text, senses), after) if senses else None


@rule("words", "_*:before Number:year Counter[text=年]:mark _*:after")
def _year(_: Step, before: Nodes, year: Node, mark: Node, after: Nodes) -> End:
    return _in_place(before, joined("Amount", (year, mark), year.meaning, "time"), after)


@rule("words", "_*:before Roughly[meaning=before]?:about Number:number Unit|Counter?:unit _*:after")
def _amount(_: Step, before: Nodes, about: Node | None, number: Node, unit: Node | None, after: Nodes) -> End:
    node = joined("Amount", (about, number, unit), category="amount")
    symbol = unit.meaning.concept if unit and unit.root == "Unit" else ""
    amount = Quantity(number.meaning.number, symbol, node.text, approximate=about is not None)
    return _in_place(before, replace(node, meaning=amount), after)


@rule("words", "_*:before Amount:amount Roughly|Bound:limit _*:after")
def _bounded(_: Step, before: Nodes, amount: Node, limit: Node, after: Nodes) -> End | None:
    if not isinstance(amount.meaning, Quantity) or limit.meaning == "before":
        return None
    rough = replace(amount.meaning, approximate=True)
    meaning = rough if limit.root == "Roughly" else Comparison(limit.meaning, amount.meaning)
    return _in_place(before, joined("Amount", (amount, limit), meaning, amount.category), after)


@rule("words", "_*:before Amount:first 対:to Amount:second _*:after")
def _ratio(_: Step, before: Nodes, first: Node, to: Node, second: Node, after: Nodes) -> End:
    ratio = Comparison("between", first.meaning, upper=second.meaning)
    return _in_place(before, joined("Amount", (first, to, second), ratio, "amount"), after)


@rule("words", "_*:before Question[meaning=thing]:what 対 Question[meaning=thing] _*:after")
def _what_ratio(_: Step, before: Nodes, what: Node, after: Nodes) -> End:
    return _in_place(before, what, after)


@rule("words", "_*:before Question[meaning=thing]:what Unit|Counter:unit _*:after")
def _how_many(_: Step, before: Nodes, what: Node, unit: Node, after: Nodes) -> End:
    counted = unit.meaning if unit.root == "Unit" else Thing(word=unit.text, form="omitted")
    asked = replace(counted, determiner="how many", plural=True)
    return _in_place(before, joined("HowMany", (what, unit), asked, "amount"), after)


@rule("words", "_*:before Question[meaning=amount]:what _*:after")
def _how_much(_: Step, before: Nodes, what: Node, after: Nodes) -> End:
    asked = Thing(word=what.text, form="omitted", determiner="how much")
    return _in_place(before, Node("HowMany", what.text, asked, "amount"), after)


@rule("words", "_*:before Question:what _*:after")
def _question_word(_: Step, before: Nodes, what: Node, after: Nodes) -> End:
    named = after[1:] if after and after[0].root == "という" else after
    if what.meaning == "thing" and named and named[0].root == "Noun":
        return _in_place(before, Node("Determiner", what.text, "which"), named)
    return _in_place(
        before, Node("Noun", what.text, Thing(what.meaning, what.text, "question"), "question"), after
    )


@rule("words", "_*:before Pronoun:pronoun _*:after")
def _pronoun(_: Step, before: Nodes, pronoun: Node, after: Nodes) -> End:
    thing = Thing(
        pronoun.meaning.removesuffix("s"), pronoun.text, "pronoun", plural=pronoun.meaning == "things"
    )
    return _in_place(before, Node("Noun", pronoun.text, thing, "entity"), after)


@rule("words", "_*:before Placeholder:one _*:after")
def _placeholder(_: Step, before: Nodes, one: Node, after: Nodes) -> End:
    return _in_place(before, Node("Noun", one.text, Thing(word=one.text, form="omitted"), "entity"), after)


@rule("words", "_*:before Unit:unit _*:after")
def _unit_alone(_: Step, before: Nodes, unit: Node, after: Nodes) -> End:
    return _in_place(before, Node("Noun", unit.text, unit.meaning, "unit"), after)


@rule("words", "_*:before Doing:action の? Subordinator:when _*:after")
def _action_noun_as_clause(_: Step, before: Nodes, action: Node, when: Node, after: Nodes) -> End:
    """加熱後 says what 加熱した後 says."""
    verb = replace(action, root="Verb", category="plain")
    return Next("words", (*before, verb, when, *after))


@rule("words", "_*:before Degree:degree _*:between Adjective:adjective _*:after")
def _superlative(_: Step, before: Nodes, degree: Node, between: Nodes, adjective: Node, after: Nodes) -> End:
    def graded(sense: Node) -> Node:
        quality = sense.parts[0]
        return replace(
            sense, parts=(replace(quality, meaning=replace(quality.meaning, degree=degree.meaning)),)
        )

    highest = replace(adjective, senses=tuple(map(graded, adjective.senses)))
    return Next("words", (*before, *between, highest, *after))


@rule("words", "_*:before Amount:amount Each:each _*:after")
def _apiece(_: Step, before: Nodes, amount: Node, each: Node, after: Nodes) -> End:
    return _in_place(before, joined("Amount", (amount, each), amount.meaning, "each"), after)


@rule("words", "_*:before Noun[category=attribute]:attribute が Amount:value の|、:link _*:after")
def _attribute_with_value(
    _: Step, before: Nodes, attribute: Node, value: Node, link: Node, after: Nodes
) -> End | None:
    """In 密度が1g/mLの液体, の is the copula."""
    if link.root == "、" and [node.root for node in after[:3]] not in _ANOTHER_VALUE:
        return None
    return Next("words", (*before, attribute, value, link, *after))


@rule("words", "_*:before Noun:noun が|を|は:particle Amount:amount に? 、|と _+:after")
def _gapped(_: Step, before: Nodes, noun: Node, particle: Node, amount: Node, after: Nodes) -> End | None:
    """In 酸素が2L、水素が4Lある and 温度を300K、圧力を2atmにする, one predicate serves twice."""
    parallel = next(_PARALLEL.matches(after), None)
    if parallel is None or parallel["particle"].root != particle.root:
        return None
    if noun.category != "attribute" and parallel["predicate"].root != "Copula":
        second = (*parallel["noun"], parallel["amount"], particle, *after[len(parallel["noun"]) + 2 :])
        return Next("words", (*before, noun, amount, Node("と"), *second))
    copied = (*parallel["between"], replace(parallel["predicate"], category="linking"))
    return Next("words", (*before, noun, particle, amount, *copied, *after))


@rule("words", "_*:words")
def _done(_: Step, words: Nodes) -> End:
    attributes = (sense for each in words for sense in each.senses if sense.category == "attribute")
    return Next("sentence", words, registers={"attributes": frozenset(a.meaning.concept for a in attributes)})
