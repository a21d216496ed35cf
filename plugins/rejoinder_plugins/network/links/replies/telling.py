"""Takes in a statement, unless it contradicts what is known."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Act, Thing, walk
from rejoinder.memory import Mention, Trap
from rejoinder.reply import Reply
from rejoinder_plugins.network.links.logic.claims import Claim, Fact, Statement, Term
from rejoinder_plugins.network.links.logic.conflicts import conflict
from rejoinder_plugins.network.links.logic.formulas import Formula, Unsupported, Whenever, parts_of
from rejoinder_plugins.network.links.logic.notebook import Notebook
from rejoinder_plugins.network.links.logic.prover import MAX_STEPS, TooHard
from rejoinder_plugins.network.links.reading.clauses import Translator
from rejoinder_plugins.network.links.reading.references import can_be
from rejoinder_plugins.network.links.reading.scene import Scene
from rejoinder_plugins.network.links.replies.forgetting import last_sentence, withdraw
from rejoinder_plugins.network.links.replies.plans import Plan, push_mentions
from rejoinder_plugins.network.links.replies.wording import Wording, capitalised, in_quotes, quoted

MAX_RETRACTIONS = 8


def tell(act: Act, scene: Scene) -> Plan:
    retracted = last_sentence(scene.notebook) if {"correction", "completed"} <= act.cues else []
    formula = Translator(scene).sentence(act)
    if "only" in act.cues and not _only_is_idle(act, formula):
        raise Unsupported('I cannot note an "only". Say it with "every" or "no".')
    paraphrase = Wording(scene.notebook).formula(formula)
    scene.recorder.record(formula, scene.time)
    if not scene.recorder.recorded:
        raise Unsupported()
    return Plan(paraphrase, lambda: _store(scene, paraphrase, retracted))


def _only_is_idle(act: Act, formula: Formula) -> bool:
    """It adds nothing to "has only two dogs" or "just left", but turns "only birds fly" round."""
    counts = any(isinstance(part, Thing) and part.count is not None for part in walk(act))
    parts = list(parts_of(formula))
    past = any(isinstance(part, Claim) and part.past for part in parts)
    return counts or (past and not any(isinstance(part, Whenever) for part in parts))


def _store(scene: Scene, paraphrase: str, retracted: list[Statement]) -> Reply:
    notebook, new = scene.notebook, scene.recorder.recorded
    notes = [f"I have dropped: {text}" for text in quoted(notebook, (s.number for s in retracted))]
    withdraw(notebook, retracted)
    try:
        for _ in range(MAX_RETRACTIONS):
            if (numbers := conflict(new, notebook)) is None:
                break
            older = [notebook.statement(n) for n in numbers if all(n != s.number for s in new)]
            if not (outdated := _outdated(scene, older)):
                return _refusal(notebook, older)
            notes += [f"I have dropped: {text}" for text in quoted(notebook, (s.number for s in outdated))]
            withdraw(notebook, outdated)
    except TooHard:
        notes.append(f"I could not check that against everything else within {MAX_STEPS:,} steps.")
    # What is said again takes the place of its earlier telling, so that repeating it slows nothing.
    for statement in (statement for statement in new if not statement.descriptive):
        for copy in notebook.copies(statement):
            if copy.number < new[0].number:
                notebook.remove(copy)
    if scene.resolved:
        _explain_pronouns(scene, paraphrase)
    notebook.commit()
    push_mentions(scene)
    for individual in scene.recorder.supposed:
        scene.turn.suppose(Mention(individual.label, individual.key, individual.noun))
    for individual in scene.nameless:
        scene.turn.set_trap(Trap(f"who {individual.label} is", "pronoun", payload=individual.key))
        notes.append(f'I will take "{individual.label}" to be the next person that you name.')
    return Reply("ack", f"Noted: {paraphrase}.", notes=tuple(notes))


def _outdated(scene: Scene, older: list[Statement]) -> list[Statement]:
    """With "no longer" or "now", the one fact that the news replaces."""
    stated = [statement for statement in older if not statement.descriptive]
    return stated if scene.no_longer and len(stated) == 1 and not stated[0].laws else []


def _refusal(notebook: Notebook, older: list[Statement]) -> Reply:
    sentences = quoted(notebook, (statement.number for statement in older))
    if not sentences:
        return Reply("clarify", "That contradicts itself, so I have not noted it. What did you mean?")
    said = in_quotes(sentences)
    text = f'That contradicts {said} I have not noted it. To change your mind, say "Forget that ..." first.'
    return Reply("clarify", text, steps=tuple(f"You said: {sentence}" for sentence in sentences))


def _explain_pronouns(scene: Scene, paraphrase: str) -> None:
    """Quoted later, "She took it" would not say who took what."""
    if any(not term.startswith("?") and term != "you" for term in scene.resolved.values()):
        for statement in scene.recorder.recorded:
            scene.notebook.reword(statement, f"{statement.text} ({capitalised(paraphrase)}.)")


def name_the_nameless(nameless: Term, mention: Mention, notebook: Notebook) -> bool:
    """Give what was said of a "he" or a "she" to a name that came later, if it can be the one."""
    name, placeholder = mention.referent, notebook.individual(nameless)
    if placeholder is None or not isinstance(name, str) or "#" in name or name[0] == "=" or name == "you":
        return False
    statements = list(notebook.statements(nameless))[::-1]
    if not can_be(placeholder.gender, notebook.kinds(name)):
        return False
    if any(name in claim.terms and claim.relation != "same" for s in statements for claim in s.claims):
        return False
    renamed = [
        _renamed(statement, {nameless: name}, placeholder.label, mention.label) for statement in statements
    ]
    for old, new in zip(statements, renamed, strict=True):
        notebook.remove(old)
        notebook.add(new)
    if conflict(renamed, notebook) is not None:
        return False
    notebook.dismiss(nameless)
    notebook.commit()
    return True


def _renamed(statement: Statement, binding: dict[Term, Term], pronoun: str, name: str) -> Statement:
    def claims(old: tuple[Claim, ...]) -> tuple[Claim, ...]:
        return tuple(claim.bound(binding) for claim in old)

    facts = tuple(
        Fact(f.claim.bound(binding), f.effect, f.moves, claims(f.alternatives)) for f in statement.facts
    )
    laws = tuple(
        replace(w, conditions=claims(w.conditions), conclusions=claims(w.conclusions)) for w in statement.laws
    )
    horns = tuple(replace(h, head=h.head.bound(binding), body=claims(h.body)) for h in statement.horns)
    text = f"{statement.text.partition(' (')[0]} ({capitalised(pronoun)} is {name}.)"
    return replace(statement, text=text, facts=facts, laws=laws, horns=horns)
