"""Answers yes/no questions, and sorts wh-questions by what they ask for."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import (
    GAP,
    Act,
    Case,
    Comparison,
    Event,
    Group,
    Meaning,
    Quality,
    Thing,
    identified,
    rewrite,
)
from rejoinder.reply import Reply
from rejoinder_plugins.network.links.logic.claims import Claim, is_variable
from rejoinder_plugins.network.links.logic.evaluation import judge, proof_of
from rejoinder_plugins.network.links.logic.formulas import Either, Formula, Unsupported
from rejoinder_plugins.network.links.logic.prover import Prover, cited
from rejoinder_plugins.network.links.reading.clauses import Translator
from rejoinder_plugins.network.links.reading.heads import owner_of
from rejoinder_plugins.network.links.reading.scene import Scene
from rejoinder_plugins.network.links.reading.shapes import events_of, normalised
from rejoinder_plugins.network.links.replies import attributes, listing, ranking
from rejoinder_plugins.network.links.replies.describing import describe, identify, names_a_kind, topics
from rejoinder_plugins.network.links.replies.locating import locate
from rejoinder_plugins.network.links.replies.plans import Plan, not_enough, steps
from rejoinder_plugins.network.links.replies.wording import Wording, in_quotes, quoted

_VERDICTS = {"yes": "Yes", "no": "No", "sometimes": "Sometimes"}


def check(act: Act, scene: Scene, explain: bool = False) -> Plan:
    if "leading" in act.cues and isinstance(act.content, Event):
        act = replace(act, content=replace(act.content, negated=False))
    formula = Translator(scene).sentence(act)
    if "only" in act.cues:
        raise Unsupported('I cannot work out an "only". Ask it with "every" or "no".')
    paraphrase = Wording(scene.notebook).formula(formula)
    options = formula.parts if isinstance(formula, Either) and formula.spoken else ()
    if isinstance(formula, Claim) and formula.negated:
        # A bare yes or no to "Is he not tall?" could be taken either way.
        options = (formula, formula.denied())
    return Plan(
        f"{'why' if explain else 'whether'} {paraphrase}", lambda: _verdict(formula, options, scene, explain)
    )


def _verdict(formula: Formula, options: tuple[Formula, ...], scene: Scene, explain: bool) -> Reply:
    prover = Prover(scene.notebook)
    truth, proof = judge(formula, prover)
    if truth == "unknown":
        exception = in_quotes(quoted(scene.notebook, cited(proof)))
        return not_enough(scene, exception and f"Not always, given {exception}")
    text, reasons = _VERDICTS[truth], steps(scene, proof)
    if sure := [Wording(scene.notebook).formula(p) for p in options if proof_of(p, prover) is not None]:
        text += f": {sure[0]}"
    if explain:
        text = "\n".join(
            reasons
            if truth == "yes"
            else ("That is not always so." if truth == "sometimes" else "It is not so.", *reasons)
        )
    return Reply("answer", text if explain else f"{text}.", truth=truth, steps=reasons)


def ask(act: Act, scene: Scene) -> Plan:
    wanted, translator = _asking_for_owner(act.content), Translator(scene)
    if not isinstance(wanted, Thing | Group):
        raise Unsupported()
    clause = wanted.modifiers[-1] if isinstance(wanted, Thing) and wanted.modifiers else None
    event = normalised(clause, scene) if isinstance(clause, Event) else None
    question = wanted.concept if isinstance(wanted, Thing) and wanted.form == "question" else ""
    if question and isinstance(wanted, Thing) and sum(isinstance(m, Event) for m in wanted.modifiers) > 1:
        raise Unsupported()
    if question == "place" and event is not None and event.concept == "be" and _is_only_located(event):
        return locate(event, act.setting, translator)
    if question == "place" and event is not None and _goes_before_or_after(event):
        return locate(event, act.setting, translator)
    if question == "reason" and clause is not None:
        return check(replace(act, content=_without(clause, "reason")), scene, explain=True)
    if act.setting:
        raise Unsupported()
    if event is not None and (topic := _topic_of_knowing(event)) is not None:
        if topic == GAP and isinstance(wanted, Thing) and wanted.form == "noun":
            return listing.search(replace(wanted, modifiers=wanted.modifiers[:-1]), translator)
        scene.heard = scene.heard or (topic == GAP and bool(scene.turn.knowledge))
        return describe([] if topic == GAP else topics(topic, scene), scene)
    if isinstance(wanted, Group) or not (question or wanted.determiner in listing.ASKING):
        return _request(wanted, translator)
    if question in ("", "person", "thing") and (ranked := ranking.compared(wanted, translator)) is not None:
        return ranked
    if event is not None and event.concept == "be":
        if question == "degree":
            return attributes.measure(wanted, event, translator)
        target = identified(wanted)
        plan = (
            _identity(target, question, translator)
            if target is not wanted and isinstance(target, Thing)
            else None
        )
        if plan is not None:
            return plan
        if (
            wanted.determiner == "which"
            and (plan := attributes.attribute(wanted, event, translator)) is not None
        ):
            return plan
    if not events_of(clause) and wanted.form == "question":
        raise Unsupported()
    return listing.search(wanted, translator)


def _request(wanted: Thing | Group, translator: Translator) -> Plan:
    """ "Tell me about Fido", "List all the dogs"."""
    scene = translator.scene
    if isinstance(wanted, Thing) and wanted.form == "omitted" and not wanted.modifiers:
        scene.heard = bool(scene.turn.knowledge)
        return describe([], scene)
    if isinstance(wanted, Thing) and (topic := owner_of(wanted, "about")) is not None:
        return describe(topics(topic, scene), scene)
    several = (
        isinstance(wanted, Thing) and wanted.form == "noun" and (wanted.plural or wanted.determiner == "each")
    )
    if several and isinstance(wanted, Thing) and (wanted.determiner or wanted.modifiers):
        return listing.search(wanted, translator)
    return describe(topics(wanted, scene), scene)


def _identity(target: Thing, question: str, translator: Translator) -> Plan | None:
    """ "What is Fido?", "Who is the tallest?", "Who is Ann's father?". "Who is a dog?" is a plain search."""
    scene = translator.scene
    if any(isinstance(m, Quality) and m.degree in ("most", "least") for m in target.modifiers):
        return ranking.extreme(target, translator)
    if target.concept == "name" and (owner := owner_of(target)) is not None:
        return attributes.names(owner, translator)
    if names_a_kind(target) and question == "thing" and target.determiner in ("", "a"):
        word = topics(target, scene)
        if word and scene.notebook.individual(f"*{word[0]}") is not None:
            return identify(word[0], scene)
    if target.form in ("name", "pronoun") or (target.determiner == "the" and not target.modifiers):
        terms = topics(target, scene)
        if len(terms) == 1 and not is_variable(terms[0]) and (target.form != "noun" or "#" in terms[0]):
            return identify(terms[0], scene)
    if target.form == "noun" and (target.determiner == "the" or owner_of(target, "owner") is not None):
        return listing.search(target, translator)
    return None


def _is_only_located(event: Event) -> bool:
    return not isinstance(event.filler("complement"), Thing | Quality)


def _goes_before_or_after(event: Event) -> bool:
    return event.concept == "go" and any(isinstance(case.filler, Comparison) for case in event.cases)


def _topic_of_knowing(event: Event) -> Meaning | None:
    """For "What do you know about X?" or "What did X do?", X, and GAP if there is no X."""
    subject = event.filler("subject")
    if event.concept == "happen" and subject == GAP:
        return event.filler("to") or GAP
    if event.concept == "do" and event.cases[1:] == (Case("object", GAP),):
        return subject
    told = event.concept == "tell" and getattr(subject, "concept", "") in ("speaker", "hearer")
    knows = event.concept in ("know", "remember") and getattr(subject, "concept", "hearer") == "hearer"
    return (
        (event.filler("about") or event.filler("of") or GAP)
        if (told or knows) and not event.negated
        else None
    )


def _without(clause: Meaning, role: str) -> Meaning:
    def change(part: Meaning) -> Meaning | None:
        if isinstance(part, Event) and Case(role, GAP) in part.cases:
            return replace(part, cases=tuple(case for case in part.cases if case != Case(role, GAP)))
        return None

    stripped: Meaning = rewrite(clause, change)
    return stripped


def _asking_for_owner(wanted: Meaning | None) -> Meaning | None:
    """ "Whose dog is Rex?" asks for the one whose dog Rex is."""
    owner = owner_of(wanted, "owner") if isinstance(wanted, Thing) else None
    if not isinstance(wanted, Thing) or not isinstance(owner, Thing) or owner.form != "question":
        return wanted
    *own, clause = wanted.modifiers
    if not isinstance(clause, Event):
        raise Unsupported()
    owned = replace(wanted, determiner="some", plural=False, modifiers=tuple(own))
    owned = rewrite(owned, lambda part: GAP if part is owner else None)
    if clause.concept == "be" and isinstance(other := clause.filler("complement"), Thing):
        role = Case("complement", replace(owned, determiner="a"))
        return owner.modified(replace(clause, cases=(Case("subject", other), role)))
    cases = tuple(replace(case, filler=owned) if case.filler == GAP else case for case in clause.cases)
    return owner.modified(replace(clause, cases=cases))
