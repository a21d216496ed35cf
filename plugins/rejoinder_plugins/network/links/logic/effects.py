"""Matches verbs to their frames, and works out what an event changes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence

from rejoinder.meanings import Kinds
from rejoinder.words import Frame, Slot
from rejoinder_plugins.network.links.logic.claims import (
    HAVE,
    HELD_BY,
    IN,
    IS,
    OWN,
    Claim,
    Fact,
    Individual,
    Term,
    claim,
    link,
)
from rejoinder_plugins.network.links.logic.notebook import Notebook
from rejoinder_plugins.network.links.logic.prover import Prover

HOW = "how"
"""The role that keeps an event's preposition, where that is not plain "in" or "to"."""
IMMOVABLE = frozenset({"place", "bulky", "limb"})


def framed(
    frames: Sequence[Frame], roles: Mapping[str, Term], notebook: Notebook, kinds: Callable[[Term], Kinds]
) -> tuple[Frame, dict[str, Term]] | None:
    """The frame that fits a verb's cases best, and the cases under its roles."""
    fits = [fit for frame in frames if (fit := _fit(frame, roles, notebook, kinds)) is not None]
    return max(fits, key=lambda fit: fit[0])[1:] if fits else None


def _fit(
    frame: Frame, roles: Mapping[str, Term], notebook: Notebook, kinds: Callable[[Term], Kinds]
) -> tuple[float, Frame, dict[str, Term]] | None:
    filled: dict[str, Term] = {}
    score = 0.0
    for marker, term in roles.items():
        slot = next((s for s in frame.slots if marker in s.markers and s.role not in filled), None)
        if slot is not None and not slot.required and slot.kinds and _clashes(slot, kinds(term)):
            slot = None
        if slot is None:
            if marker in ("subject", "object", "recipient"):
                return None
            filled[marker] = term
            continue
        filled[slot.role] = term
        score += 1.0 + 0.5 * bool(slot.kinds & kinds(term)) - 0.9 * _clashes(slot, kinds(term))
        relation = notebook.schema.aliases.get(marker, (marker, False))[0]
        if relation != IN and notebook.schema.link(relation).position:
            filled[HOW] = relation
    return score - 2.0 * sum(slot.required and slot.role not in filled for slot in frame.slots), frame, filled


def _clashes(slot: Slot, kinds: Kinds) -> bool:
    return bool(slot.kinds and kinds & {"animate", "inanimate"}) and slot.kinds.isdisjoint(kinds)


def is_complete(frame: Frame, roles: Mapping[str, Term]) -> bool:
    return all(slot.role in roles for slot in frame.slots if slot.required)


def effects(event: Claim, notebook: Notebook, create: Callable[[Individual], Term]) -> list[Fact]:
    """All that an event brings about, through the events that it amounts to."""
    schema = notebook.schema
    if event.negated:
        return []
    facts: list[Fact] = []
    ways = schema.ways.get(event.relation) or _ways_of_unknown(event, notebook)
    match = framed(ways, dict(event.roles), notebook, notebook.kinds)
    if match is not None and is_complete(*match):
        event = claim(match[0].concept, match[1], past=event.past)
        facts.append(Fact(event, effect=True))
    if event.relation in schema.events:
        facts += _expanded(event, notebook, create, (event.relation,))
    return facts


def _ways_of_unknown(event: Claim, notebook: Notebook) -> Sequence[Frame]:
    """A verb that nobody declared is a way of going, if somebody did it to a known place."""
    if not event.past or [role for role, _ in event.roles[1:]] not in (["to"], ["into"]):
        return ()
    goes = "inanimate" not in notebook.kinds(event.subject) and "place" in notebook.kinds(event.terms[1])
    goes = goes and " " not in event.relation
    return notebook.schema.frames.get("go", ()) if goes else ()


def _expanded(
    event: Claim, notebook: Notebook, create: Callable[[Individual], Term], above: tuple[str, ...]
) -> Iterator[Fact]:
    declared, roles = notebook.schema.events[event.relation], dict(event.roles)
    for role, noun in declared.creates.items():
        if role not in roles:
            roles[role] = create(Individual("", noun, noun, "the"))
            yield Fact(link(IS, roles[role], noun), effect=True)
    for line in declared.effects:
        text, _, condition = line.partition(" if ")
        effect = _instance(text, roles, notebook)
        if effect is None or (condition and not _holds(condition, roles, notebook)):
            continue
        if effect.relation in notebook.schema.events:
            yield Fact(claim(effect.relation, dict(effect.roles), past=event.past), effect=True)
            if effect.relation not in above:
                yield from _expanded(effect, notebook, create, (*above, effect.relation))
        elif not _ignores(effect, event, notebook):
            moves = notebook.schema.link(effect.relation).position and not effect.negated
            yield Fact(effect, effect=True, moves=moves)


def _holds(condition: str, roles: Mapping[str, Term], notebook: Notebook) -> bool:
    goal = _instance(condition, roles, notebook)
    return goal is not None and Prover(notebook).prove(goal) is not None


def _instance(text: str, roles: Mapping[str, Term], notebook: Notebook) -> Claim | None:
    """An effect with its roles filled, or None for a link that lacks an end."""
    schema = notebook.schema
    name, *arguments = text.removeprefix("not ").split()
    name, terms = name.replace("_", " "), [roles.get(role, "") for role in arguments]
    if name in schema.events:
        filled = {role: term for role, term in zip(schema.events[name].roles, terms, strict=False) if term}
        return claim(name, filled)
    relation, converse = (
        (roles.get(HOW, IN), False) if name == "at" else schema.aliases.get(name, (name, False))
    )
    subject, object_ = reversed(terms) if converse else terms
    if relation == HELD_BY and "place" in notebook.kinds(subject):
        relation, subject, object_ = HAVE, object_, subject
    return link(relation, subject, object_, text.startswith("not ")) if all(terms) else None


def _ignores(effect: Claim, event: Claim, notebook: Notebook) -> bool:
    """Parking your car does not part you from it, and eating is a habit unless it is told in the past."""
    if effect.relation != HAVE or not effect.negated:
        return False
    if not event.past and event.subject:
        return True
    stays_yours = notebook.kinds(effect.object) & IMMOVABLE and event.get("place")
    return bool(stays_yours) and Prover(notebook).prove(link(OWN, effect.subject, effect.object)) is not None
