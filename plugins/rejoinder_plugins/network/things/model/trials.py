"""Tests on an unknown: what was tried, what was seen, and what each candidate would have shown."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rejoinder_plugins.network.expert import Identity
from rejoinder_plugins.network.things.model import processes, structure
from rejoinder_plugins.network.things.model.classify import kinds, stated
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.model.world import Given, Happening

TRIAL = "trial:"
ORIGINAL = "original"
CHANGE = "change"
"""Seen whenever anything at all happens."""


def is_unknown(scene: Scene, number: int) -> bool:
    if not scene.told(number, "material") or scene.told(number, "awaited"):
        return False
    named = any(scene[leaf].identity for leaf in scene.leaves(number) if leaf != scene.medium(number))
    shared = any(
        scene.network.attribute(g.attribute).share for p in scene.parts(number) for g in scene[p].givens
    )
    return not (named or shared or scene.network.concepts.inherited(scene[number].concepts, "supplies"))


def try_probe(scene: Scene, probe: int, subject: int) -> None:
    if (colour := scene.value(probe, "colour")) is not None:
        scene.give(probe, Given(ORIGINAL, colour))
    scene.record(Happening(f"{TRIAL}contact", (("subject", subject), ("agent", probe))))
    if shown := probe_shows(scene, probe, subject):
        scene.give(probe, Given(*shown))
        scene.tell(probe, "affected")


def follow_mixtures(scene: Scene, made: Sequence[int]) -> None:
    """An indicator stays in what its host has become, and shows what that is like."""
    for probe in [item.number for item in scene.items.values() if scene.told(item.number, "indicator")]:
        if (host := scene.linked(probe, "place")) is None:
            continue
        present = scene.top(processes.present_form(scene, host))
        if present != host and present in made and not is_unknown(scene, present):
            scene.link(probe, "place", present)
            if shown := probe_shows(scene, probe, present):
                scene.give(probe, Given(*shown))
                scene.tell(probe, "affected")
            elif not scene.told(probe, "paper"):
                scene.forget(probe, "colour")


def probe_shows(scene: Scene, probe: int, subject: int) -> tuple[str, str] | None:
    """The attribute of a probe that a subject affects, and its new value."""
    concepts = scene.network.concepts
    found = {kind for each in (subject, *_undissolved(scene, subject)) for kind in kinds(scene, each)}
    unknown = is_unknown(scene, subject)
    for concept in kinds(scene, probe):
        values = dict(concepts[concept].values)
        if attribute := values.pop("shows", ""):
            # An unknown may yet be of a kind that is listed earlier, unless that is ruled out.
            open_to = (k for k in values if k in found or unknown and concepts.rivals(k).isdisjoint(found))
            kind = next(open_to, None)
            return (attribute, values[kind]) if kind in found else None
    return None


def _undissolved(scene: Scene, number: int) -> Sequence[int]:
    return () if scene.told(number, scene.roles.blend) else scene.parts(number)


def try_on_unknown(scene: Scene, added: int, host: int) -> bool:
    """Record a trial, if one of two things that meet is unknown and the other is not merely a medium."""
    for subject, agent in ((host, added), (added, host)):
        reagent = scene.stuff(agent) and not structure.is_usual_medium(scene, agent)
        measuring = scene.parts(agent) and scene.is_measured(agent) and scene.is_measured(subject)
        if reagent and not measuring and is_unknown(scene, subject):
            scene.record(Happening(f"{TRIAL}contact", (("subject", subject), ("agent", agent))))
            return True
    return False


def try_condition(scene: Scene, condition: str, numbers: Sequence[int]) -> bool:
    if len(numbers) == 2:
        return try_on_unknown(scene, *numbers)
    if unknown := is_unknown(scene, numbers[0]):
        scene.record(Happening(f"{TRIAL}{condition}", (("subject", numbers[0]),)))
    return unknown


def observe(scene: Scene, seen: Sequence[str]) -> bool:
    """Add to what was seen of the latest trial, if there was one."""
    happenings = list(scene.world.happenings)
    for index in reversed(range(len(happenings))):
        if happenings[index].verb.startswith(TRIAL):
            happenings[index] = replace(happenings[index], seen=(*happenings[index].seen, *seen))
            scene.note(happenings=tuple(happenings))
            _conclude(scene, happenings[index])
            return True
        if happenings[index].made:
            break
    return False


def _conclude(scene: Scene, trial: Happening) -> None:
    """If only one kind of thing makes a probe show what it did, the subject is of that kind."""
    cases = dict(trial.cases)
    if "agent" not in cases or not is_unknown(scene, cases["subject"]):
        return
    if shown := scene.network.concepts.inherited(scene[cases["agent"]].concepts, "shows"):
        values = scene.network.concepts[shown[0]].values
        causes = [kind for kind, value in values.items() if f"{shown[1]}={value}" in trial.seen]
        if len(causes) == 1:
            scene.tell(cases["subject"], causes[0])


def report(scene: Scene, probe: str, value: str) -> None:
    """Take in that a probe showed a value for the latest unknown, though no trial may have been told of."""
    unknowns = (n for n in reversed(scene.items) if is_unknown(scene, n) and not scene.told(n, "past"))
    subject = next(unknowns, None)
    if subject is not None and (shown := scene.network.concepts.inherited([probe], "shows")):
        cases = (("subject", subject), ("agent", scene.new(probe)))
        scene.record(Happening(f"{TRIAL}contact", cases, seen=(f"{shown[1]}={value}",)))


def latest_subject(scene: Scene) -> int | None:
    tried = (happening for happening in reversed(scene.world.happenings) if happening.verb.startswith(TRIAL))
    return next((scene.find(h.cases[0][1]) for h in tried if is_unknown(scene, h.cases[0][1])), None)


def outcome(scene: Scene, candidate: Identity, condition: str, agent: int | None) -> list[str]:
    """What a trial would show, if the unknown were this candidate."""
    trial = scene.copy()
    subject = trial.new(identity=candidate)
    if agent is not None and not scene.told(agent, "material"):
        shown = probe_shows(trial, agent, subject)
        return ["=".join(shown), CHANGE] if shown and shown[1] != scene.value(agent, ORIGINAL) else []
    other = None if agent is None else scene.stuff(agent)
    recipe = scene.network.expert.predict([candidate, *([other] if other else [])], condition)
    seen = [CHANGE] if recipe else []
    for _, stuff in recipe.outputs if recipe else ():
        output = trial.new(identity=stuff)
        found = kinds(trial, output)
        seen.append(stuff.key)
        if scene.roles.filling in found:
            seen.append(scene.roles.filling)
        elif "insoluble" in found and condition == "contact":
            seen += [scene.roles.settled, f"colour={stated(trial, output, 'colour')}"]
    return seen


def agrees(seen: Sequence[str], expected: Sequence[str]) -> bool:
    return all(each[3:] not in expected if each.startswith("no ") else each in expected for each in seen)
