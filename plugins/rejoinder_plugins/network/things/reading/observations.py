"""What a statement reports having seen, in the terms that `trials` predicts."""

from __future__ import annotations

from collections.abc import Iterator

from rejoinder_plugins.network.things.model import trials
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.phrases import Noun, nouns_in, traits_in
from rejoinder_plugins.network.things.reading.atoms import LOOSE, RELATIVE
from rejoinder_plugins.network.things.reading.clauses import Clause

_APPEARING = ("produce", "exist", "observe", "precipitate", "be", "take")
_CHANGING = ("react", "dissolve", "happen", "set", "burn")


def seen_in(scene: Scene, clause: Clause) -> list[str]:
    subjects = nouns_in(clause.subjects)
    if clause.verb is None or (clause.verb.link == LOOSE and not (clause.verb.is_noun or subjects)):
        return []
    nouns = [*subjects, *nouns_in(clause.after)]
    denied = clause.negated or any(noun.determiner == "no" for noun in nouns)
    looks = [quality.concept for quality in traits_in(clause.after) if "=" in quality.concept]
    seen: list[str] = []
    if clause.action in _APPEARING and clause.verb.link != RELATIVE:
        fresh = (noun for noun in nouns if not (noun.definite or noun.pronoun))
        seen = [sign for noun in fresh for sign in _signs(scene, noun, clause.action == "produce")]
    elif clause.action == "turn":
        seen = looks or [trials.CHANGE]
    elif (
        clause.action == "remain" and looks and any(scene.network.is_a(n.concepts, "probe") for n in subjects)
    ):
        seen, denied = [trials.CHANGE], True
    elif clause.action == "fizz":
        seen = [scene.roles.filling]
    elif clause.action in _CHANGING and (subjects or denied):
        seen = [trials.CHANGE]
    return [f"no {each}" if denied else each for each in seen]


def _signs(scene: Scene, noun: Noun, produced: bool) -> Iterator[str]:
    network, roles = scene.network, scene.roles
    if produced and noun.identity:
        yield noun.identity.key
    if produced or network.is_a(noun.concepts, "produced"):
        yield from (kind for kind in (roles.filling, roles.settled) if network.is_a(noun.concepts, kind))
    if network.is_a(noun.concepts, roles.settled):
        yield from (quality.concept for quality in noun.traits if "=" in quality.concept)
    if noun.words[-1:] in (["change"], ["reaction"]):
        yield trials.CHANGE
