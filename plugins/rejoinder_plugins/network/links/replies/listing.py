"""Answers the questions that ask for things: who, what, which and how many."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from rejoinder.meanings import GAP, Case, Event, Meaning, Thing
from rejoinder.reply import Reply
from rejoinder_plugins.english.inflection import plural
from rejoinder_plugins.network.links.logic.claims import (
    HAVE,
    IS,
    Binding,
    Term,
    is_real,
    is_typical,
    is_variable,
    link,
)
from rejoinder_plugins.network.links.logic.counting import Tally
from rejoinder_plugins.network.links.logic.evaluation import ARBITRARY, count, proof_of, solutions
from rejoinder_plugins.network.links.logic.formulas import (
    TRUE,
    Phrase,
    Some,
    Unsupported,
    claims_in,
    every,
    negate,
)
from rejoinder_plugins.network.links.logic.prover import Proof, Prover, cited
from rejoinder_plugins.network.links.reading.clauses import Translator
from rejoinder_plugins.network.links.reading.heads import as_noun, owner_of
from rejoinder_plugins.network.links.reading.scene import Scene
from rejoinder_plugins.network.links.reading.shapes import choice_of, events_of
from rejoinder_plugins.network.links.replies.describing import terms_of
from rejoinder_plugins.network.links.replies.plans import UNSETTLED, Plan, mention_answers, not_enough, steps
from rejoinder_plugins.network.links.replies.wording import Wording, capitalised, listed

ASKING = ("which", "how many", "how much")
MAX_EXPLAINED = 100
Found = dict[Term, Proof]


def search(wanted: Thing, translator: Translator) -> Plan:
    scene = translator.scene
    if wanted.form in ("omitted", "question") and isinstance(inner := owner_of(wanted, "of"), Thing):
        if inner.form == "pronoun":
            raise Unsupported(f'Please name what "{inner.word}" stands for, as in "which dogs".')
        rest = tuple(m for m in wanted.modifiers if not (isinstance(m, Case) and m.filler is inner))
        wanted = replace(inner, determiner=wanted.determiner or "which").modified(*rest)
    among: list[Term] = []
    if wanted.determiner != "how many" and (offered := choice_of(wanted)) is not None:
        among = terms_of(offered.filler, translator)
        wanted = replace(wanted, modifiers=wanted.modifiers[1:])
    some = _sought(wanted, translator)
    wording = Wording(scene.notebook)
    asked = f"{wanted.determiner} {some.phrase.label}" if wanted.form == "noun" else wanted.word.lower()
    if wanted.determiner not in ASKING and wanted.form == "noun":
        asked = "what"
    wording.bind(some.variable, asked.upper())
    paraphrase = (
        wording.formula(some.restriction if some.body == TRUE and asked == "what" else some.body) or asked
    )
    if wanted.determiner == "how many":
        return Plan(paraphrase, lambda: _how_many(some, scene))
    paraphrase += f", of {listed([wording.name(term) for term in among])}" if among else ""
    return Plan(paraphrase, lambda: _which(some, wanted, scene, among))


def _sought(wanted: Thing, translator: Translator) -> Some:
    scene, describe = translator.scene, translator.describe
    clause = wanted.modifiers[-1] if wanted.modifiers and events_of(wanted.modifiers[-1]) else None
    head = replace(wanted, modifiers=wanted.modifiers[: -1 if clause else None])
    if head.form == "omitted" and head.determiner == "how many":
        head = replace(as_noun(head, scene), plural=True)
    elif head.form == "name":
        raise Unsupported()
    elif head.form == "noun":
        head = as_noun(replace(head, determiner=""), scene)
    if _asks_for_relatives(head, clause, scene):
        assert isinstance(clause, Event)
        head, clause = head.modified(Case("of", clause.cases[0].filler)), None
    kinds = (
        describe.kinds(head) if head.form == "noun" or head.concept in ("person", "place") else frozenset()
    )
    # "What did she leave?" asks for a thing, and not for a place.
    if head.concept == "thing" or (head.form, head.determiner) == ("omitted", "how much"):
        kinds = frozenset({"portable" if head.concept else "money"})
    variable = scene.variable(kinds)
    anybody = head.concept == "person" and head.form == "noun"
    restriction = describe(replace(head, form="omitted") if anybody else head, variable, searching=True)
    phrase = describe.phrase(head) if head.form == "noun" else Phrase(head.word)
    body = translator.asked(clause, variable) if clause else TRUE
    if not any(variable in claim.terms for claim in (*claims_in(restriction), *claims_in(body))):
        raise Unsupported()
    return Some(variable, replace(phrase, count=None), restriction, body)


def _asks_for_relatives(head: Thing, clause: Meaning | None, scene: Scene) -> bool:
    having = (
        isinstance(clause, Event) and clause.concept == HAVE and clause.cases[1:] == (Case("object", GAP),)
    )
    return having and "relation" in scene.notebook.schema.noun_kinds(head.concept)


def _found(variable: Term, answers: Iterable[tuple[Binding, Proof]], scene: Scene) -> Found:
    """Each answer once, under its best name, in the order of telling."""
    notebook = scene.notebook
    found: Found = {}
    for binding, proof in answers:
        term = binding.get(variable, ARBITRARY)
        if not term.startswith(ARBITRARY) and f"individual|{term}" in scene.turn.knowledge:
            best = min(notebook.aliases(term), key=lambda alias: ("#" in alias, alias != term))
            if found.keys().isdisjoint(notebook.aliases(term)):
                found[best] = (proof, notebook.aliases(term)[best])
    return dict(sorted(found.items(), key=lambda pair: _moment(pair[1], scene)))


def _moment(proof: Proof, scene: Scene) -> float:
    statements = map(scene.notebook.statement, cited(proof))
    return max((statement.moment for statement in statements if not statement.descriptive), default=0.0)


def _which(some: Some, wanted: Thing, scene: Scene, among: list[Term]) -> Reply:
    wording, prover = Wording(scene.notebook), Prover(scene.notebook)
    found = _found(some.variable, solutions(some, prover, {}), scene)
    if not found and "place" in scene.notebook.schema.noun_kinds(some.phrase.noun):
        # Nobody troubles to say that the kitchen is a room.
        anywhere = _found(some.variable, solutions(some.body, prover, {}), scene)
        found = {term: proof for term, proof in anywhere.items() if some.phrase.noun in scene.kinds(term)}
    found.pop(f"*{some.phrase.noun}", None)
    found = _without_kinds(found, some)
    if among:
        found = {
            t: proof for t, proof in found.items() if not set(among).isdisjoint(scene.notebook.aliases(t))
        }
    if wanted.concept == "time" and wanted.form == "question":
        found = {term: proof for term, proof in found.items() if "inanimate" not in scene.kinds(term)}
    if not found:
        return _nothing(wanted, scene)
    terms, earlier = list(found), ""
    if len(terms) > 1 and _asks_about_a_move(some, scene):
        terms, earlier = (
            terms[-1:],
            f" Before that: {listed([wording.name(term) for term in terms[-2::-1]])}.",
        )
    mention_answers(scene, terms)
    text = f"{capitalised(listed([wording.name(term) for term in terms]))}.{earlier}"
    proof = tuple(found[term] for term in terms[:MAX_EXPLAINED])
    cell = wording.name if wanted.determiner == "how much" else wording.cell
    return Reply(
        "answer", text, columns=["answer"], rows=[[cell(term)] for term in terms], steps=steps(scene, proof)
    )


def _without_kinds(found: Found, some: Some) -> Found:
    """Kinds are answers only where no individual is, and "a dog" answers only what somebody has or does."""
    as_object = any(
        some.variable in c.terms[1:] or len(c.terms) > 1 for c in claims_in(some.body) if c.relation != IS
    )
    particular = {t: proof for t, proof in found.items() if is_real(t) or (as_object and not is_typical(t))}
    return particular or {term: proof for term, proof in found.items() if is_typical(term)}


def _asks_about_a_move(some: Some, scene: Scene) -> bool:
    """Of one thing that has moved several times, the last move is meant."""
    events = scene.notebook.schema.events
    moved = [c.get(events[c.relation].moves) for c in claims_in(some.body) if c.relation in events]
    return bool(moved) and all(term and not is_variable(term) for term in moved)


def _nothing(wanted: Thing, scene: Scene) -> Reply:
    if scene.unheard or (wanted.form == "question" and wanted.concept not in ("person", "thing")):
        return not_enough(scene, rows=[])
    word = "Nobody" if wanted.concept == "person" else "Nothing" if wanted.form == "question" else "None"
    return Reply("answer", f"{word} that I know of.", columns=["answer"], rows=[], steps=UNSETTLED)


def _how_many(some: Some, scene: Scene) -> Reply:
    prover, noun = Prover(scene.notebook), some.phrase.noun
    total = _per_whole(some, prover) or count(some, prover, {})
    if total is not None and total.number is not None:
        number = int(total.number) if total.number == int(total.number) else total.number
        text = f"{number:,}." if total.stated else f"{number:,} that I know of."
        return Reply(
            "answer", text, columns=["count"], rows=[[number]], value=number, steps=steps(scene, total.proof)
        )
    if total is not None:
        return Reply(
            "clarify",
            f"There are some {plural(noun or 'thing')}, but you have not said how many. Will you tell me?",
        )
    if (proof := proof_of(negate(some), prover)) is not None:
        return Reply("answer", "None.", columns=["count"], rows=[[0]], value=0, steps=steps(scene, (proof,)))
    if noun and some.phrase.label in map(str.lower, scene.unheard):
        return Reply(
            "clarify", f"You have told me nothing about {some.phrase.label}. What has them, and how many?"
        )
    if scene.unheard or (noun and noun != "person" and not _has_members(noun, scene)):
        return not_enough(scene)
    return Reply("answer", "None that I know of.", columns=["count"], rows=[[0]], value=0, steps=UNSETTLED)


def _per_whole(some: Some, prover: Prover) -> Tally | None:
    """ "How many hours are in a week?" and "in two weeks?" are about any week."""
    whole = some.body
    if not isinstance(whole, Some) or (whole.phrase.plural and whole.phrase.count is None):
        return None
    each = count(
        replace(some, body=every(whole.variable, whole.phrase, whole.restriction, whole.body)), prover, {}
    )
    if each is None or each.number is None:
        return None
    return each._replace(number=each.number * (whole.phrase.count or 1))


def _has_members(noun: str, scene: Scene) -> bool:
    return any(is_real(fact.claim.subject) for fact, _ in scene.notebook.facts(link(IS, "?", noun)))
