"""Answers "Who is the tallest?" and "Who is taller, Ann or Bob?"."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rejoinder.meanings import GAP, Comparison, Meaning, Quality, Thing, members
from rejoinder.reply import Reply
from rejoinder_plugins.network.links.logic.claims import IS, Term, link
from rejoinder_plugins.network.links.logic.evaluation import solutions
from rejoinder_plugins.network.links.logic.prover import Prover
from rejoinder_plugins.network.links.reading.clauses import Translator
from rejoinder_plugins.network.links.reading.shapes import choice_of, comparative, events_of
from rejoinder_plugins.network.links.replies.attributes import found_reply, one_term
from rejoinder_plugins.network.links.replies.plans import Plan, mention_answers, not_enough
from rejoinder_plugins.network.links.replies.wording import Wording, listed


def compared(wanted: Thing, translator: Translator) -> Plan | None:
    """ "Who is older?", with or without the ones to choose from."""
    events = events_of(wanted.modifiers[-1]) if wanted.modifiers else []
    if len(events) != 1 or events[0].concept != "be" or events[0].negated or len(events[0].cases) != 2:
        return None
    rank, offered = events[0].cases[1].filler, choice_of(wanted)
    rivals = members(offered.filler) if offered else ()
    if not isinstance(rank, Quality) or not rank.degree or rank.cases or events[0].cases[0].filler != GAP:
        return None
    head = replace(wanted, determiner="", modifiers=wanted.modifiers[bool(offered) : -1])
    return extreme(head.modified(rank), translator, rivals)


def extreme(target: Thing, translator: Translator, rivals: Sequence[Meaning] = ()) -> Plan:
    """The one that is known to exceed its rivals, which by default are all that have been compared."""
    scene, notebook = translator.scene, translator.scene.notebook
    rank = next(m for m in reversed(target.modifiers) if isinstance(m, Quality) and m.degree)
    adjective = scene.word(rank, "adjective")
    relation, converse = comparative(Comparison(">", GAP, rank), adjective, notebook.schema)
    measure = f"measure {relation.removeprefix('more ')}"
    variable, named = scene.variable(), [one_term(rival, translator) for rival in rivals]
    rest = replace(target, modifiers=tuple(m for m in target.modifiers if m is not rank))
    restriction = translator.describe(
        replace(rest, form="omitted") if rest.concept == "person" else rest, variable
    )
    scene.heard = scene.heard or any(notebook.lists.size(f"facts|{name}") for name in (relation, measure))

    def field(prover: Prover) -> list[Term]:
        terms = [term for fact, _ in notebook.facts(link(relation, "?", "?")) for term in fact.claim.terms]
        terms += [fact.claim.subject for fact, _ in notebook.facts(link(measure, "?", "?"))]
        return [t for t in dict.fromkeys(terms) if next(solutions(restriction, prover, {variable: t}), None)]

    def answer() -> Reply:
        prover = Prover(notebook)
        called = () if named else prover.solve(link(IS, variable, rank.word.lower()))
        if found := {binding[variable]: proof for binding, proof in called}:
            return found_reply(found, scene)
        contenders = named or field(prover)
        for best in contenders if len(contenders) > 1 else ():
            goal = link(relation, "?other", best) if converse else link(relation, best, "?other")
            beaten = {binding["?other"]: proof for binding, proof in prover.solve(goal)}
            others = [other for other in contenders if other != best]
            if all(other in beaten for other in others):
                mention_answers(scene, [best])
                return found_reply({best: tuple(beaten[other] for other in others)}, scene)
        return not_enough(scene, rows=[])

    among = f" of {listed([Wording(notebook).name(term) for term in named])}" if named else ""
    return Plan(f"which is the {rank.word}{among}", answer)
