"""What a reading comes to, before anything is done about it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from rejoinder.memory import IMPLICIT, Mention
from rejoinder.reply import Reply
from rejoinder_plugins.network.links.logic.claims import Term, is_real
from rejoinder_plugins.network.links.logic.prover import Proof, cited
from rejoinder_plugins.network.links.reading.scene import Scene
from rejoinder_plugins.network.links.replies.wording import Wording, listed, quoted

NOT_ENOUGH = "Not enough information."
UNSETTLED = ("Nothing that you have told me settles it.",)

_GENDERS = {"inanimate": "neuter", "male": "male", "female": "female"}


class Plan(NamedTuple):
    paraphrase: str
    carry_out: Callable[[], Reply]
    """For a question this changes nothing, and leaves what it found in the scene's mentions."""


def steps(scene: Scene, proof: Proof) -> tuple[str, ...]:
    sentences = quoted(scene.notebook, cited(proof))
    return tuple(f"You said: {sentence}" for sentence in sentences) or (
        "That is so by the meaning of the words.",
    )


def not_enough(scene: Scene, detail: str = "", rows: list[list[Any]] | None = None) -> Reply:
    if scene.unheard and not detail:
        words = [f'"{word}"' for word in scene.unheard]
        detail = f"You have told me nothing about {listed(words, 'or')}."
    return Reply("answer", f"{NOT_ENOUGH} {detail}".strip(), truth="unknown", rows=rows, steps=UNSETTLED)


def mention_answers(scene: Scene, terms: Sequence[Term]) -> None:
    # An amount or a date is not what a later "it" means.
    wording, real = Wording(scene.notebook), tuple(t for t in terms if is_real(t) and t[0] != "=")
    if len(real) == 1:
        individual = scene.notebook.individual(real[0])
        scene.mention(
            wording.cell(real[0]), real[0], "", IMPLICIT + 1, bool(individual and individual.plural)
        )
    elif 1 < len(real) <= 20:
        scene.mention(listed([wording.cell(term) for term in real]), real, "", IMPLICIT + 1, plural=True)


def push_mentions(scene: Scene) -> None:
    """Put the sentence's nouns on the shared noun stack, clause by clause."""
    for clause in scene.clauses:
        scene.turn.mention(*_settled(scene, clause))


def _settled(scene: Scene, mentions: Iterable[Mention]) -> Iterable[Mention]:
    """Replace variables by the individuals that they became, and leave out those that became none."""
    binding, stored = scene.recorder.binding, scene.turn.knowledge
    for mention in mentions:
        referent = mention.referent
        if not isinstance(referent, str | tuple):
            yield mention
            continue
        terms = tuple(binding.get(t) or t for t in ((referent,) if isinstance(referent, str) else referent))
        if all(is_real(term) and f"individual|{term}" in stored for term in terms):
            if isinstance(referent, tuple):
                yield replace(mention, referent=terms)
            else:
                role = "" if mention.role == "quantified" else mention.role
                kinds = scene.kinds(terms[0])
                gender = next((gender for kind, gender in _GENDERS.items() if kind in kinds), "")
                yield replace(mention, referent=terms[0], role=role, kinds=kinds, gender=gender)
