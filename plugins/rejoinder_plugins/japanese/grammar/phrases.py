"""Gathers the phrases before a predicate, from right to left (Tsujii III-4).

The register `stop` says where gathering may end: `anywhere` for a relative clause, at a `topic` for a
subordinate one, and otherwise only at the start. A result is the words that are left, and the phrases.
"""

from __future__ import annotations

from rejoinder_plugins.japanese.grammar.notation import (
    CASE_PARTICLE,
    NOMINAL,
    PHRASE_LEFT_OVER,
    Nodes,
    joined,
    rule,
)
from rejoinder_plugins.japanese.nodes import Node
from rejoinder_plugins.japanese.platon import Branch, End, Fail, Failure, Next, Pop, Step

NO_PARTICLE, TO_AS_A_CASE, NO_AS_SUBJECT, LEAVES_A_MODIFIER, TOPIC_IN_RELATIVE = -1.5, -0.4, -0.8, -0.6, -3.0
READINGS_OF_A_PHRASE = 3
_CLOSERS = frozenset(CASE_PARTICLE.split("|")) | {"は", "も"}
_MAY_CLOSE = frozenset({"と", "、", "Amount", "HowMany", "Noun"})


def noun_phrases(step: Step, words: Nodes) -> list[Pop]:
    known = step.context.noun_phrases
    if words not in known:
        try:
            results = step.push("noun phrase", words)
        except Failure:
            results = []
        best = {result.value.meaning: result for result in reversed(results)}
        known[words] = [result for result in results if best[result.value.meaning] is result]
    found: list[Pop] = known[words][:READINGS_OF_A_PHRASE]
    return found


def _starts(words: Nodes, anywhere: bool) -> list[tuple[int, float]]:
    """Where the phrase that ends these words may begin, and the cost of cutting there."""
    starts: list[tuple[int, float]] = []
    for start in range(len(words) - 1, 0, -1):
        previous = words[start - 1]
        if previous.root in _CLOSERS and previous.root != "と" and words[start].root != "の":
            return [*starts, (start, 0.0)]
        if previous.root in _MAY_CLOSE:
            starts.append((start, 0.0))
        elif anywhere and previous.root in ("の", "Determiner", "Relative"):
            starts.append((start, LEAVES_A_MODIFIER))
    return [*starts, (0, 0.0)]


def _phrase(step: Step, words: Nodes, marks: Nodes, particle: str, taken: Nodes, score: float) -> list[End]:
    return [
        Branch(
            "phrases",
            (*words[:start], joined("Phrase", (noun, *marks), noun.meaning, particle), *taken),
            total,
        )
        for start, cut in _starts(words, step.registers["stop"] == "anywhere")
        for noun, own in noun_phrases(step, words[start:])
        for total in [score + cut + own]
    ]


@rule("phrases", "Phrase*:taken")
def _all_gathered(step: Step, taken: Nodes) -> End:
    return Pop(((), taken))


@rule("phrases", "_+:left Phrase*:taken")
def _stop_here(step: Step, left: Nodes, taken: Nodes) -> list[End]:
    stop, last = step.registers["stop"], left[-2 if left[-1].root == "、" and len(left) > 1 else -1]
    options: list[End] = [Next("next phrase", (*left, *taken))]
    if stop == "anywhere" or (stop == "topic" and last.root == "は"):
        options.insert(0, Pop((left, taken)))
    return options


@rule("next phrase", "_+:words 、 Phrase*:taken")
def _comma(step: Step, words: Nodes, taken: Nodes) -> End:
    # A relative clause seldom reaches back over a comma.
    return Next("next phrase", (*words, *taken), -0.5 * (step.registers["stop"] == "anywhere"))


@rule("next phrase", f"_+:words {CASE_PARTICLE}:particle は|も?:topic Phrase*:taken")
def _marked(step: Step, words: Nodes, particle: Node, topic: Node | None, taken: Nodes) -> list[End]:
    score = TO_AS_A_CASE * (particle.root == "と" and bool(taken))
    if topic and topic.root == "は" and step.registers["stop"] == "anywhere":
        score += TOPIC_IN_RELATIVE
    marks = (particle, topic) if topic else (particle,)
    return [*_phrase(step, words, marks, particle.root, taken, score), Fail(PHRASE_LEFT_OVER)]


@rule("next phrase", "_+:words は|も:topic Phrase*:taken")
def _topic(step: Step, words: Nodes, topic: Node, taken: Nodes) -> list[End]:
    score = TOPIC_IN_RELATIVE * (step.registers["stop"] == "anywhere")
    return _phrase(step, words, (topic,), "は", taken, score)


@rule("next phrase", "_+:words の:particle Phrase*:taken")
def _no_for_ga(step: Step, words: Nodes, particle: Node, taken: Nodes) -> list[End] | None:
    if step.registers["stop"] != "anywhere" or words[-1].root != "Noun":
        return None
    return _phrase(step, words, (particle,), "が", taken, NO_AS_SUBJECT)


@rule("next phrase", f"_*:words {NOMINAL}|Subordinator:last Phrase*:taken")
def _unmarked(step: Step, words: Nodes, last: Node, taken: Nodes) -> list[End]:
    """A copula's complement, a floating amount, いつ, 〜のとき, or a noun whose particle was dropped."""
    complement = step.registers["predicate"].root == "Copula" and not taken
    adverbial = last.root != "Noun" or (last.category == "question" and last.meaning.concept != "thing")
    score = 0.0 if complement or adverbial else NO_PARTICLE
    return _phrase(step, (*words, last), (), "complement" if complement else "", taken, score)


@rule("next phrase", "_*")
def _no_phrase(_: Step) -> End:
    return Fail(PHRASE_LEFT_OVER)
