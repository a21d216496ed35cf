"""Answers the questions that ask for one value: an age, a name, a colour."""

from __future__ import annotations

from rejoinder.meanings import GAP, Event, Meaning, Quality, Thing
from rejoinder.reply import Reply
from rejoinder_plugins.network.links.logic.claims import (
    IS,
    Term,
    is_variable,
    link,
)
from rejoinder_plugins.network.links.logic.formulas import (
    Unsupported,
)
from rejoinder_plugins.network.links.logic.prover import Prover
from rejoinder_plugins.network.links.reading.clauses import Translator
from rejoinder_plugins.network.links.reading.heads import owner_of
from rejoinder_plugins.network.links.reading.scene import Scene
from rejoinder_plugins.network.links.replies.describing import terms_of
from rejoinder_plugins.network.links.replies.listing import Found
from rejoinder_plugins.network.links.replies.plans import Plan, not_enough, steps
from rejoinder_plugins.network.links.replies.wording import Wording, capitalised, listed


def one_term(meaning: Meaning | None, translator: Translator) -> Term:
    terms = terms_of(meaning, translator) if meaning is not None else []
    if len(terms) != 1 or is_variable(terms[0]):
        raise Unsupported()
    return terms[0]


def found_reply(found: Found, scene: Scene) -> Reply:
    if not found:
        return not_enough(scene, rows=[])
    wording = Wording(scene.notebook)
    text, rows = listed([wording.name(term) for term in found]), [[wording.cell(term)] for term in found]
    return Reply(
        "answer",
        f"{capitalised(text)}.",
        columns=["answer"],
        rows=rows,
        steps=steps(scene, tuple(found.values())),
    )


def measure(wanted: Thing, event: Event, translator: Translator) -> Plan:
    """ "How old is Ann?"."""
    scene, scale = translator.scene, wanted.modifiers[0]
    if not isinstance(scale, Quality) or len(event.cases) != 2:
        raise Unsupported()
    thing = one_term(event.filler("subject"), translator)
    pattern = link(f"measure {scene.word(scale, 'adjective')}", thing, "?value")

    def answer() -> Reply:
        return found_reply({b["?value"]: proof for b, proof in Prover(scene.notebook).solve(pattern)}, scene)

    return Plan(f"how {scale.word} {Wording(scene.notebook).name(thing)} is", answer)


def names(owner: Meaning, translator: Translator) -> Plan:
    """ "What is the dog's name?"."""
    scene, thing = translator.scene, one_term(owner, translator)
    aliases = scene.notebook.aliases(thing)
    found: Found = {alias: proof for alias, proof in aliases.items() if "#" not in alias and alias != "you"}
    return Plan(f"the name of {Wording(scene.notebook).name(thing)}", lambda: found_reply(found, scene))


def attribute(wanted: Thing, event: Event, translator: Translator) -> Plan | None:
    """ "What colour is Fido?": those of his properties that are colours."""
    scene, other = translator.scene, event.filler("complement")
    if event.filler("subject") != GAP or len(event.cases) != 2 or not isinstance(other, Thing):
        return None
    if (
        other.form not in ("name", "pronoun")
        and other.determiner != "the"
        and owner_of(other, "owner") is None
    ):
        return None
    schema, sort = scene.notebook.schema, wanted.concept
    if "classifier" in schema.noun_kinds(sort):
        sort = getattr(owner_of(wanted, "of"), "concept", "")
    thing = one_term(other, translator)

    def answer() -> Reply:
        prover, found = Prover(scene.notebook), {}
        for binding, proof in list(prover.solve(link(IS, thing, "?value"))):
            word = binding["?value"]
            taught = next(filter(None, (prover.prove(link(IS, t, sort)) for t in (word, f"*{word}"))), None)
            if word != sort and (taught or sort in schema.noun_kinds(word) or not sort):
                found[word] = (proof, taught or ())
        return found_reply(found, scene)

    return Plan(f"what {wanted.word} {Wording(scene.notebook).name(thing)} is", answer)
