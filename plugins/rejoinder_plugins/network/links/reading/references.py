"""Finds the individuals that names, pronouns and definite phrases stand for, in the shared memory."""

from __future__ import annotations

from dataclasses import replace
from itertools import islice
from typing import Any

from rejoinder.meanings import Kinds, Thing
from rejoinder.memory import Mention
from rejoinder.turn import Candidate
from rejoinder.words import fold
from rejoinder_plugins.network.links.logic.claims import (
    IS,
    Claim,
    Individual,
    Term,
    is_real,
    is_variable,
    link,
)
from rejoinder_plugins.network.links.logic.evaluation import solutions
from rejoinder_plugins.network.links.logic.formulas import Formula, Phrase, Unsupported, conjuncts
from rejoinder_plugins.network.links.logic.prover import Prover
from rejoinder_plugins.network.links.reading.scene import Scene, Unresolved

SPEAKER = "you"
CANDIDATES = 200
NAMELESS_PRONOUN, UNHEARD_NAME = -0.5, -1.7


def named(scene: Scene, key: str, label: str) -> Term:
    notebook = scene.notebook
    if notebook.individual(key) is None:
        if scene.letters is not None and len(key) == 1:
            return scene.letters.get(label) or scene.letters.setdefault(label, scene.variable())
        namesakes = [other for other in islice(notebook.called(key), CANDIDATES) if "#" not in other]
        if len(namesakes := [other for other in namesakes if other.startswith(f"{key} ")]) != 1:
            scene.note_unheard(label, 0.0 if notebook.schema.name_kinds(key) else UNHEARD_NAME)
            notebook.lists.append("words", key)
            return notebook.introduce(Individual(key, label))
        key = namesakes[0]
    scene.heard = scene.heard or f"individual|{key}" in scene.turn.knowledge
    return key


def candidates(scene: Scene, phrase: Thing | None = None, gap: str | None = None) -> list[Candidate]:
    """This sentence's mentions and then the noun stack's. What is only supposed has no pronoun yet."""
    own = (m for clause in reversed(scene.clauses) for m in sorted(clause, key=lambda m: m.prominence))
    return [each for each in scene.turn.candidates(phrase, gap=gap, pending=own) if not each.is_supposed]


def recent(scene: Scene) -> list[Mention]:
    return [candidate.mention for candidate in candidates(scene)]


def pronoun(scene: Scene, phrase: Thing, wanted: Kinds, others: tuple[Term, ...]) -> Any:
    """A term, a tuple of terms, or for a kind, the phrase that named it. `others` are in the same clause."""
    if phrase.concept == "hearer" or (phrase.concept == "speaker" and phrase.plural):
        raise Unsupported()
    if phrase.concept == "speaker":
        return named(scene, SPEAKER, SPEAKER)
    if phrase.plural and len(scene.ahead) > 1 and not scene.clauses[1:]:
        return tuple(dict.fromkeys(named(scene, name.concept, name.word) for name in scene.ahead))
    awaited = [name for name in scene.ahead if _fits_name(scene, phrase, name)]
    if awaited and not scene.clauses[1:]:
        return named(scene, awaited[0].concept, awaited[0].word)
    ranked = [
        (rank, order, each.mention.referent)
        for order, each in enumerate(candidates(scene, phrase))
        if each.mention.referent not in others and (rank := _rank(scene, phrase, each, wanted)) is not None
    ]
    if ranked:
        referent = min(ranked, key=lambda entry: entry[:2])[2]
        scene.heard = scene.heard or not (isinstance(referent, str) and is_variable(referent))
        _learn_gender(scene, phrase, referent)
        return referent
    if scene.asking or phrase.concept == "thing":
        raise Unresolved(
            f'{"What" if phrase.concept == "thing" else "Who"} do you mean by "{phrase.word}"?', phrase
        )
    scene.doubt += NAMELESS_PRONOUN
    label = "he" if phrase.concept == "male" else "she"
    nameless = Individual(f"{label}#{scene.notebook.next_number()}", label, gender=phrase.concept)
    scene.nameless.append(nameless)
    return scene.notebook.introduce(nameless)


def can_be(gender: str, kinds: Kinds) -> bool:
    return not kinds & {"inanimate", "female" if gender == "male" else "male"}


def _fits_name(scene: Scene, phrase: Thing, name: Thing) -> bool:
    kinds = scene.kinds(name.concept) or scene.notebook.schema.name_kinds(name.concept)
    return phrase.concept != "thing" and can_be(phrase.concept, kinds)


def _rank(scene: Scene, phrase: Thing, candidate: Candidate, wanted: Kinds) -> int | None:
    """How well a mention suits a pronoun, the lower the better, or None if it cannot be meant."""
    mention, referent = candidate.mention, candidate.mention.referent
    if not isinstance(referent, str):
        # "A dog is a mammal. It barks."
        singular = phrase.concept == "thing" and getattr(referent, "determiner", "") == "a"
        return 1 if phrase.plural or singular else None
    variable, kinds = is_variable(referent), scene.kinds(referent)
    if not variable and scene.notebook.individual(referent) is None:
        return None
    quantified = variable and mention.role == "quantified"
    if phrase.plural:
        return 0 if quantified and "inanimate" not in kinds else 1 if candidate.agrees_in_number else None
    if not candidate.agrees_in_number:
        return None
    name = not variable and "#" not in referent
    if phrase.concept != "thing":
        if not can_be(phrase.concept, kinds) or referent == SPEAKER:
            return None
        hinted = scene.notebook.schema.hinted_gender(referent) if name and phrase.concept not in kinds else ""
        if hinted not in ("", phrase.concept):
            return 2
        return (
            0
            if quantified and "animal" not in kinds
            else 1
            if name or "person" in kinds
            else 2
            if kinds
            else 3
        )
    if "person" in kinds or referent == SPEAKER:
        return None
    if wanted and not wanted & kinds and kinds & {"animate", "inanimate"}:
        return 4
    if wanted and not wanted & {*kinds, "portable", "animate"}:
        return 2
    return 0 if quantified else 2 if name and not kinds and mention.role == "agent" else 1


def _learn_gender(scene: Scene, phrase: Thing, referent: Any) -> None:
    individual = scene.notebook.individual(referent) if isinstance(referent, str) else None
    if individual is not None and phrase.concept != "thing" and phrase.concept not in scene.kinds(referent):
        scene.notebook.introduce(replace(individual, gender=phrase.concept))


def definite(scene: Scene, thing: Thing, phrase: Phrase, variable: Term, description: Formula) -> list[Term]:
    """The individuals that "the ..." stands for. There are none if it brings in a new one."""
    notebook = scene.notebook
    for mention in (mention for clause in reversed(scene.clauses) for mention in clause):
        own = isinstance(mention.referent, str) and is_variable(mention.referent)
        if own and f" {fold(mention.label)}".endswith(f" {fold(phrase.label)}"):
            return [mention.referent]
    prover = Prover(notebook)
    plain = all(isinstance(part, Claim) and part.relation == IS for part in conjuncts(description))
    if plain:
        terms = _individuals(scene, phrase)
        same_words = [term for term in terms if _label(scene, term) == fold(phrase.label)]
        found = same_words[:1] or [
            term for term in terms if next(solutions(description, prover, {variable: term}), None)
        ]
        if not found and scene.asking and fold(phrase.label) == phrase.noun:
            found = list(filter(is_real, islice(notebook.called(phrase.noun), CANDIDATES)))[:1]
    else:
        answers = (bound[variable] for bound, _ in solutions(description, prover, {}) if variable in bound)
        found = list(dict.fromkeys(islice(filter(is_real, answers), CANDIDATES)))
        order = [mention.referent for mention in recent(scene)]
        found.sort(key=lambda term: order.index(term) if term in order else len(order))
    scene.heard = scene.heard or any(f"individual|{term}" in scene.turn.knowledge for term in found)
    groups = [term for term in found if (it := notebook.individual(term)) and it.plural]
    if phrase.plural:
        return groups[:1] or (found if len(found) > 1 or scene.asking else [])
    found = [term for term in found if term not in groups]
    _check_unique(scene, thing, found)
    return found[:1]


def _individuals(scene: Scene, phrase: Phrase) -> list[Term]:
    notebook = scene.notebook
    hypothetical = [each.mention for each in scene.turn.candidates() if each.is_supposed]
    mentioned = (*recent(scene), *hypothetical)
    supposed = (mention.referent for mention in hypothetical if mention.concept == phrase.noun)
    members = (fact.claim for fact, _ in islice(notebook.facts(link(IS, "?", phrase.noun)), CANDIDATES))
    terms = (
        *supposed,
        *(mention.referent for mention in mentioned if isinstance(mention.referent, str)),
        *(term for term in islice(notebook.called(phrase.noun), CANDIDATES) if "#" in term),
        *(claim.subject for claim in members),
        phrase.noun,
    )
    return [t for t in dict.fromkeys(terms) if t and is_real(t) and notebook.individual(t) is not None]


def _label(scene: Scene, term: Term) -> str:
    individual = scene.notebook.individual(term)
    return fold(individual.label) if individual else ""


def _check_unique(scene: Scene, thing: Thing, found: list[Term]) -> None:
    """Ask which is meant, unless one was mentioned in a later sentence than the others."""
    found = [
        term for n, term in enumerate(found) if scene.notebook.aliases(term).keys().isdisjoint(found[:n])
    ]
    if len(found) < 2:
        return
    last_seen: dict[Any, int] = {}
    for mention in recent(scene):
        last_seen.setdefault(mention.referent, mention.sentence)
    tied = [term for term in found if last_seen.get(term) == last_seen.get(found[0])]
    labels = list(dict.fromkeys(it.label for term in tied if (it := scene.notebook.individual(term))))
    if len(labels) > 1:
        raise Unresolved(f"Which {thing.word} do you mean: {' or '.join(labels[:5])}?", thing)
