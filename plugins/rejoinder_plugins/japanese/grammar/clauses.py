"""Takes the leftmost predicate, and decides from what follows it whether its clause is relative,
subordinate, one of a chain, or the main one. Finished clauses go into the register `clauses`.
"""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Thing
from rejoinder_plugins.japanese.grammar.acts import act_of
from rejoinder_plugins.japanese.grammar.cases import Clause, clauses
from rejoinder_plugins.japanese.grammar.copulas import copular_clauses, is_copular
from rejoinder_plugins.japanese.grammar.notation import (
    CASES_CLASH,
    NO_MAIN_CLAUSE,
    PHRASE_LEFT_OVER,
    PREDICATE,
    Nodes,
    joined,
    rule,
)
from rejoinder_plugins.japanese.nodes import Node
from rejoinder_plugins.japanese.platon import Branch, End, Fail, Next, Pop, Step

TOPIC_KEPT_IN = -0.3
LEAVES_A_PHRASE = -0.1


@rule("clauses", f"_*:before {PREDICATE}:predicate _*:after")
def _leftmost_predicate(_: Step, before: Nodes, predicate: Node, after: Nodes) -> End:
    return Next("predicate", (before, predicate, *after))


@rule("clauses", "_*")
def _no_predicate(_: Step) -> End:
    return Fail(NO_MAIN_CLAUSE)


def _readings(predicate: Node, phrases: Nodes) -> list[Clause]:
    return copular_clauses(predicate, phrases) if is_copular(predicate) else clauses(predicate, phrases)


def _finished(
    step: Step, before: Nodes, predicate: Node, link: str, stop: str = ""
) -> list[tuple[Nodes, Nodes, float]]:
    """Each way to finish a clause: the words left before it, the clauses so far, and the score."""
    earlier = step.registers.get("clauses", ())
    return [
        (left, (*earlier, joined("Clause", (*phrases, predicate), event, link)), gathering + fit)
        for (left, phrases), gathering in step.push("phrases", before, stop=stop, predicate=predicate)
        for event, fit in _readings(predicate, phrases)
    ]


def _go_on(
    step: Step, before: Nodes, predicate: Node, link: str, after: Nodes, stop: str = "topic"
) -> list[End]:
    ways = sorted(_finished(step, before, predicate, link, stop), key=lambda way: -way[2])
    # A topic usually belongs to the main clause of a complex sentence, and to the first one of a chain.
    ends: list[End] = [
        Next(
            "clauses", (*left, *after), score + TOPIC_KEPT_IN * _misplaces(left, done[-1]), {"clauses": done}
        )
        for left, done, score in ways[:3]
    ]
    return ends or [Fail(CASES_CLASH)]


def _misplaces(left: Nodes, clause: Node) -> bool:
    has_topic = any(phrase.category == "は" for phrase in clause.parts)
    return bool(left) if clause.category == "and" else has_topic


@rule("predicate", "_:before _[category=plain|request]:predicate")
def _main(step: Step, before: Nodes, predicate: Node) -> list[End]:
    ends: list[End] = [
        Pop((act, joined("Sentence", done)), score)
        for _, done, score in _finished(step, before, predicate, "main")
        if (act := act_of(done, step.registers))
    ]
    return ends or [Fail(CASES_CLASH)]


@rule("predicate", "_:before Verb|Show[category=linking]:predicate")
def _te_as_request(_: Step, before: Nodes, predicate: Node) -> End:
    return Next("predicate", (before, replace(predicate, category="request")))


@rule("predicate", "_:before Adjective[category=linking]:adjective Verb:verb _*:after")
def _becoming(_: Step, before: Nodes, adjective: Node, verb: Node, after: Nodes) -> End:
    """青くなる says what 青色になる says."""
    qualities = tuple(sense.parts[0] for sense in adjective.senses)
    return Next("predicate", ((*before, replace(qualities[0], senses=qualities), Node("に")), verb, *after))


@rule("predicate", "_:before _[category=linking]:predicate 、? _+:after")
def _chained(step: Step, before: Nodes, predicate: Node, after: Nodes) -> list[End]:
    """A denied step may stand inside the next clause: 気体を、温度を変えずに圧縮する."""
    return _go_on(step, before, predicate, "and", after, "anywhere" if predicate.meaning.negated else "topic")


@rule("predicate", "_:before _[category=conditional]:predicate 、? _+:after")
@rule("predicate", "_:before _[category=plain]:predicate と 、? _+:after")
def _conditional(step: Step, before: Nodes, predicate: Node, after: Nodes) -> list[End]:
    return _go_on(step, before, predicate, "when", after)


@rule("predicate", "_:before _[category=plain]:predicate Subordinator:word に|で|の? は? 、? _+:after")
def _subordinate(step: Step, before: Nodes, predicate: Node, word: Node, after: Nodes) -> list[End]:
    return _go_on(step, before, predicate, word.meaning, after)


@rule("predicate", "_:before _[category=plain]:predicate に は 、? _+:after")
def _purpose(step: Step, before: Nodes, predicate: Node, after: Nodes) -> list[End]:
    return _go_on(step, before, predicate, "purpose", after)


@rule("predicate", "_:before _[category=plain]:predicate が|から 、? _+:after")
def _coordinate(step: Step, before: Nodes, predicate: Node, after: Nodes) -> list[End]:
    return _go_on(step, before, predicate, "and", after, stop="")


@rule("predicate", "_:before _[category=plain]:predicate の は|が _+:focus Copula:copula")
def _cleft(_: Step, before: Nodes, predicate: Node, focus: Nodes, copula: Node) -> End:
    """書いたのは誰か says what 誰は書いたか would say, with the focus in any case."""
    floats = focus[-1].root in ("Amount", "HowMany") and not is_copular(predicate)
    return Next("clauses", (*before, *focus, *([] if floats else [Node("は")]), predicate))


@rule("predicate", "_:before _[category=plain]:predicate 、? _+:after")
def _relative(step: Step, before: Nodes, predicate: Node, after: Nodes) -> list[End]:
    """Where a relative clause begins is a decision point, which a later failure comes back to."""
    if after[0].root == "の":
        after = (Node("Noun", "の", Thing(word="の", form="omitted"), "entity"), *after[1:])
    return [
        *(
            Branch(
                "clauses",
                (*left, joined("Relative", (*phrases, predicate)), *after),
                score + LEAVES_A_PHRASE * bool(left),
                retry_on={PHRASE_LEFT_OVER, CASES_CLASH},
            )
            for (left, phrases), score in step.push("phrases", before, stop="anywhere", predicate=predicate)
        ),
        Fail(CASES_CLASH),
    ]


@rule("predicate", "_*")
def _breaks_off(_: Step) -> End:
    return Fail(NO_MAIN_CLAUSE)
