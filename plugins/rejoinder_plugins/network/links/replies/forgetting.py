"""Forgets a statement, all that was said of a thing, or everything."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import takewhile

from rejoinder.meanings import Act, Case, Event, Meaning, Thing
from rejoinder.reply import Reply
from rejoinder_plugins.network.links.logic.claims import Claim, Statement, is_typical
from rejoinder_plugins.network.links.logic.evaluation import proof_of
from rejoinder_plugins.network.links.logic.formulas import Formula, Unsupported, conjuncts
from rejoinder_plugins.network.links.logic.notebook import Notebook
from rejoinder_plugins.network.links.logic.prover import Prover, cited
from rejoinder_plugins.network.links.reading.clauses import Translator
from rejoinder_plugins.network.links.reading.scene import Scene
from rejoinder_plugins.network.links.replies.describing import topics
from rejoinder_plugins.network.links.replies.plans import Plan
from rejoinder_plugins.network.links.replies.wording import Wording, capitalised, in_quotes, listed, quoted


def forget(command: Event, scene: Scene) -> Plan:
    notebook, target = scene.notebook, command.filler("object")
    topic = command.filler("about") or next(
        (m.filler for m in getattr(target, "modifiers", ()) if isinstance(m, Case) and m.role == "about"),
        None,
    )
    if command.negated or {case.role for case in command.cases} - {"object", "about"}:
        raise Unsupported()
    if isinstance(target, Act):
        if target.mood != "tell":
            raise Unsupported()
        formula = Translator(scene).sentence(target)
        paraphrase = Wording(notebook).formula(formula)
        return Plan(f"forget that {paraphrase}", lambda: _forget_formula(formula, paraphrase, scene))
    if topic is None and isinstance(target, Thing) and target.concept == "thing" and not target.modifiers:
        scene.heard = bool(scene.turn.knowledge)
        if target.determiner == "all":
            return Plan("forget everything", lambda: _forget_everything(scene))
        return Plan("forget the last statement", lambda: _forget_statements(scene, last_sentence(notebook)))
    return _forget_topic(topic or target, scene)


def _forget_topic(topic: Meaning | None, scene: Scene) -> Plan:
    if topic is None:
        raise Unsupported()
    terms, notebook = topics(topic, scene), scene.notebook
    told = {s.number: s for term in terms for s in notebook.statements(term) if _is_stored(s, scene)}
    names = listed([Wording(notebook).name(term) for term in terms])
    return Plan(f"forget all about {names}", lambda: _forget_statements(scene, list(told.values())[::-1]))


def _is_stored(statement: Statement, scene: Scene) -> bool:
    return f"statement|{statement.number}" in scene.turn.knowledge


def _forget_everything(scene: Scene) -> Reply:
    scene.notebook.draft.clear()
    scene.notebook.draft.commit()
    return Reply("ack", "I have forgotten everything. /undo brings it back.")


def _forget_statements(scene: Scene, statements: list[Statement]) -> Reply:
    if not statements:
        return Reply("unknown", "You have not told me that, so there is nothing to forget.")
    notebook = Notebook(scene.turn.knowledge, scene.notebook.schema)
    sentences = quoted(notebook, (statement.number for statement in statements))
    withdraw(notebook, statements)
    notebook.commit()
    return Reply("ack", f"Forgotten: {in_quotes(sentences)}")


def _forget_formula(formula: Formula, paraphrase: str, scene: Scene) -> Reply:
    """Remove each statement that says it alone. What only follows from several cannot be forgotten."""
    trial, doomed = scene.notebook, []
    still: list[int] = []
    for part in conjuncts(formula):
        while (source := _source(part, scene)) and len({s.sentence for s in source}) == 1:
            doomed += source
            for statement in source:
                trial.remove(statement)
        still += [statement.number for statement in source]
    reasons = in_quotes(quoted(trial, (n for n in still if trial.statement(n))))
    if not doomed:
        if still:
            return Reply("clarify", f"You did not say that: it follows from {reasons} Which shall I forget?")
        return Reply("unknown", f"You have not told me that {paraphrase}, so there is nothing to forget.")
    notebook = Notebook(scene.turn.knowledge, trial.schema)
    withdraw(notebook, doomed)
    notebook.commit()
    return Reply(
        "ack", f"Forgotten: {paraphrase}.", notes=(f"It still follows from {reasons}",) * bool(reasons)
    )


def _source(formula: Formula, scene: Scene) -> list[Statement]:
    notebook = scene.notebook
    if isinstance(formula, Claim):
        told = [s for fact, s in notebook.facts(formula) if fact.claim == formula and _is_stored(s, scene)]
        if told:
            return told[:1]
    proof = proof_of(formula, Prover(notebook))
    used = [s for s in map(notebook.statement, cited(proof or ())) if _is_stored(s, scene)]
    return [statement for statement in used if not statement.descriptive] or used


def last_sentence(notebook: Notebook) -> list[Statement]:
    newest = next(notebook.statements(), None)
    return list(takewhile(lambda s: newest and s.sentence == newest.sentence, notebook.statements()))[::-1]


def withdraw(notebook: Notebook, statements: Sequence[Statement]) -> None:
    """Remove statements, and the things that only they spoke of."""
    for statement in statements:
        notebook.remove(statement)
    terms = dict.fromkeys(term for s in statements for claim in s.claims for term in claim.terms)
    for term in (*terms, *(f"*{term}" for term in terms)):
        if notebook.individual(term) is not None and _is_unused(notebook, term):
            for statement in list(notebook.statements(term)):
                notebook.remove(statement)
            notebook.dismiss(term)
    for statement in statements:
        _reword_remainder(notebook, statement)


def _is_unused(notebook: Notebook, term: str) -> bool:
    if is_typical(term):
        return not any(statement.laws for statement in notebook.statements(term[1:]))
    return all(statement.descriptive for statement in notebook.statements(term))


def _reword_remainder(notebook: Notebook, gone: Statement) -> None:
    """Once "Tom is a cat" is forgotten, "Tom is a black cat" must not be quoted for his colour."""
    for term in dict.fromkeys(term for claim in gone.claims for term in claim.terms[:1] if term[0] != "?"):
        nearby = takewhile(lambda s: s.sentence >= gone.sentence, notebook.statements(term))
        for other in [s for s in nearby if s.sentence == gone.sentence and s.facts and not s.descriptive]:
            notebook.reword(other, f"{capitalised(Wording(notebook).claim(other.facts[0].claim))}.")
