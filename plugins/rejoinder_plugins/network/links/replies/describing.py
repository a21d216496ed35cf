"""Answers "What do you know about Fido?" and "What is a dog?"."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from rejoinder.meanings import Meaning, Thing, members
from rejoinder.reply import Reply
from rejoinder_plugins.network.links.logic.claims import IS, Claim, Term, is_typical, is_variable, link
from rejoinder_plugins.network.links.logic.evaluation import solutions
from rejoinder_plugins.network.links.logic.formulas import TRUE, Formula, both
from rejoinder_plugins.network.links.logic.prover import Proof, Prover, cited
from rejoinder_plugins.network.links.logic.whereabouts import Whereabouts
from rejoinder_plugins.network.links.reading.clauses import Translator
from rejoinder_plugins.network.links.reading.nouns import Position
from rejoinder_plugins.network.links.reading.scene import Scene
from rejoinder_plugins.network.links.reading.shapes import is_bare
from rejoinder_plugins.network.links.replies.plans import Plan, not_enough, steps
from rejoinder_plugins.network.links.replies.wording import Wording, capitalised, listed, quoted

MAX_SENTENCES = 30
MAX_EXAMINED = 500


def terms_of(meaning: Meaning, translator: Translator) -> list[Term]:
    """The terms that a noun phrase stands for."""
    terms: list[Term] = []

    def noting(term: Term) -> Formula:
        terms.append(term)
        return TRUE

    translator.nouns.read(meaning, Position(leads=True), noting)
    return terms


def names_a_kind(thing: Meaning) -> bool:
    if not isinstance(thing, Thing) or thing.form != "noun" or thing.modifiers:
        return False
    return thing.determiner in ("a", "all", "each") or (is_bare(thing) and thing.plural)


def topics(meaning: Meaning, scene: Scene) -> list[Term]:
    """The individuals that a phrase names, and the words for the kinds that it names."""
    translator, found = Translator(scene), []
    for member in members(meaning):
        if isinstance(member, Thing) and names_a_kind(member):
            found.append(translator.describe.noun(member))
        else:
            found += terms_of(member, translator)
    return [term for term in found if term and not is_variable(term)]


def describe(terms: Sequence[Term], scene: Scene) -> Plan:
    names = listed([Wording(scene.notebook).name(term) for term in terms]) or "anything"
    return Plan(f"what is known about {names}", lambda: _description(terms, scene))


def identify(term: Term, scene: Scene) -> Plan:
    """What a thing is, or what the members of a kind are."""
    wording = Wording(scene.notebook)

    def answer() -> Reply:
        typical = term if scene.notebook.individual(term) else f"*{term}"
        kinds = {
            binding["?kind"]: proof
            for binding, proof in Prover(scene.notebook).solve(link(IS, typical, "?kind"))
            if binding["?kind"] != term and scene.notebook.draft.get(f"noun|{binding['?kind']}")
        }
        others = [alias for alias in scene.notebook.aliases(term) if alias != term]
        if not kinds and not others:
            return _description([term], scene)
        name = wording.name(typical)
        parts = [wording.claim(link(IS, typical, kind)).removeprefix(f"{name} ") for kind in kinds]
        verb = "are" if is_typical(typical) or term == "you" else "is"
        complements = [*map(wording.name, others), *(part.partition(" ")[2] for part in parts)]
        rows = [[wording.cell(other)] for other in others] or [[kind] for kind in kinds]
        proof = (*kinds.values(), *scene.notebook.aliases(term).values())
        text = f"{capitalised(name)} {verb} {listed(complements)}."
        return Reply("answer", text, columns=["answer"], rows=rows, steps=steps(scene, proof))

    return Plan(f"what {wording.name(term)} is", answer)


def _description(terms: Sequence[Term], scene: Scene) -> Reply:
    notebook = scene.notebook
    keys = [alias for term in terms for alias in notebook.aliases(term)] or [""]
    numbers = sorted({s.number for key in keys for s in islice(notebook.statements(key), MAX_EXAMINED)})
    told = quoted(notebook, (n for n in numbers if f"statement|{n}" in scene.turn.knowledge))
    if not told:
        return not_enough(scene, "" if scene.unheard else "You have told me nothing yet.", rows=[])
    derived = {
        f"{capitalised(Wording(notebook).claim(claim))}.": proof
        for term in terms
        for claim, proof in islice(_consequences(term, scene), MAX_SENTENCES)
    }
    lines = [
        "You told me:" if len(told) <= MAX_SENTENCES else f"The last {MAX_SENTENCES} things you told me:"
    ]
    lines += [f"  {sentence}" for sentence in told[-MAX_SENTENCES:]]
    lines += ["It follows that:"] * bool(derived) + [f"  {sentence}" for sentence in derived]
    rows = [[sentence] for sentence in (*told, *derived)]
    proof = (*numbers, *derived.values())
    return Reply("answer", "\n".join(lines), columns=["known"], rows=rows, steps=steps(scene, proof))


def _consequences(term: Term, scene: Scene) -> Iterator[tuple[Claim, Proof]]:
    """Where a thing is, and what the laws about its kinds say of it."""
    notebook, prover = scene.notebook, Prover(scene.notebook)
    subject = term if notebook.individual(term) else f"*{term}"
    sources: tuple[int, ...] = ()
    for depth, spot in enumerate(Whereabouts(notebook).chain(subject)):
        sources += spot.sources
        told_so = depth == 0 and notebook.statement(spot.sources[0]).facts[0].claim == spot.claim
        if not spot.alternatives and not told_so:
            yield link(spot.claim.relation, subject, spot.claim.object), sources
    for binding, proof in list(prover.solve(link(IS, subject, "?kind"))):
        kind = binding["?kind"]
        if len(cited(proof)) > 1 + is_typical(subject):
            yield link(IS, subject, kind), proof
        for statement in islice(notebook.statements(kind), MAX_EXAMINED) if kind != term else ():
            for law in statement.laws:
                variable = next(
                    (c.subject for c in law.conditions if (c.relation, c.object) == (IS, kind)), ""
                )
                conclusion = law.conclusions[0]
                listed_above = conclusion.relation == IS and not conclusion.negated
                if not is_variable(variable or "-") or len(law.conclusions) > 1 or law.given or listed_above:
                    continue
                for bound, reason in islice(solutions(both(*law.conditions), prover, {variable: subject}), 1):
                    if subject in conclusion.bound(bound).terms:
                        yield conclusion.bound(bound), (reason, statement.number)
