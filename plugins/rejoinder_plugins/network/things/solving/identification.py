"""Identifies an unknown from its properties, and finds a test that would tell the candidates apart."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from rejoinder_plugins.network.expert import Identity
from rejoinder_plugins.network.things.model import trials
from rejoinder_plugins.network.things.model.classify import Ground, kinds, stated
from rejoinder_plugins.network.things.model.equations import Variable
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.solving.solver import Solver
from rejoinder_plugins.network.things.wording import MARKS, Wording


class Candidate(NamedTuple):
    stuff: Identity
    kinds: dict[str, Ground]


class Evidence:
    """All that is known of an unknown."""

    def __init__(self, scene: Scene, number: int) -> None:
        self._scene, self._number = scene.copy(), scene.find(number)
        self._kinds = {
            name for name, ground in kinds(scene, number).items() if ground.basis != "likely"
        } - MARKS
        known = Solver(scene, [number]).consequences()
        marks = [attribute for attribute in scene.network.attributes() if attribute.within]
        if scene.roles.filling in kinds(scene, number):
            # What varies between samples is not listed for a stuff that fills its container.
            marks = [attribute for attribute in marks if not attribute.approximate]
        found = ((a, known.get(Variable(self._number, a.name))) for a in marks)
        self._numbers = [(attribute, step.value) for attribute, step in found if step]
        self._words = [given for given in scene[number].givens if isinstance(given.value, str)]
        self._trials = [
            (happening.verb.removeprefix(trials.TRIAL), dict(happening.cases).get("agent"), happening.seen)
            for happening in scene.world.happenings
            if happening.verb.startswith(trials.TRIAL) and scene.find(happening.cases[0][1]) == self._number
        ]

    def candidates(self) -> list[Candidate]:
        found = []
        options = self._scene[self._number].options or self._yields()
        for stuff in self._scene.network.expert.catalogue():
            if options and stuff.key not in options:
                continue
            trial = self._scene.copy()
            sample = trial.new(identity=stuff)
            if self._fits(trial, sample) and all(
                trials.agrees(seen, trials.outcome(self._scene, stuff, condition, agent))
                for condition, agent, seen in self._trials
                if seen
            ):
                found.append(Candidate(stuff, kinds(trial, sample)))
        return found

    def _yields(self) -> tuple[str, ...]:
        """For what a test on another unknown gave, all that this test gives with any of its candidates."""
        scene, subject = self._scene, trials.latest_subject(self._scene)
        if subject in (None, self._number) or not scene.told(self._number, "produced"):
            return ()
        assert subject is not None
        source = Evidence(scene, subject)
        tried = [(condition, agent) for condition, agent, seen in source._trials if seen][-1:]
        shown = (trials.outcome(scene, each.stuff, *test) for each in source.candidates() for test in tried)
        return tuple(sign for signs in shown for sign in signs)

    def _fits(self, trial: Scene, sample: int) -> bool:
        roles, network = trial.roles, trial.network
        for attribute, value in self._numbers:
            theirs = stated(trial, sample, attribute.name)
            if not (isinstance(theirs, float) and math.isclose(theirs, value, rel_tol=attribute.within)):
                return False
        for bound in (g for g in self._scene[self._number].givens if g.attribute[-1] in "<>"):
            theirs = stated(trial, sample, bound.attribute[:-1])
            if not (isinstance(theirs, float) and isinstance(bound.value, float)):
                if network.attribute(bound.attribute[:-1]).within:
                    return False
                continue
            if theirs <= bound.value if bound.attribute.endswith(">") else theirs >= bound.value:
                return False
        usual = set(network.expert.kinds(trial[sample].identity))  # type: ignore[arg-type]
        found = {broader for concept in usual for broader in network.concepts.lineage(concept)}
        wanted = {name for name in self._kinds if name in network.concepts} - {
            "thing",
            "sample",
            "part",
            "residue",
        }
        wanted = {name for name in wanted if not network.is_a([name], "produced")}
        dissolved = roles.fluid in wanted and roles.fluid not in found or roles.blend in wanted
        if dissolved:
            if "soluble" not in found or self._numbers:
                return False
            wanted = {name for name in wanted if name != roles.fluid and not network.is_a([name], "mixture")}
        for given in self._words:
            if shown_value(trial, sample, given.attribute, dissolved) != given.value:
                return False
        denied = {name[4:] for name in self._kinds if name.startswith("not ")}
        return wanted <= found and denied.isdisjoint(found)


def shown_value(scene: Scene, number: int, attribute: str, dissolved: bool) -> float | str | None:
    """A stuff's value, or what the definition says that it becomes in a blend."""
    value = stated(scene, number, attribute)
    changes = scene.network.definition.section("in_blend") if dissolved else {}
    return str(changes[value]) if value in changes and isinstance(value, str) else value


def likeliest(candidates: Sequence[Candidate]) -> list[Identity]:
    """The everyday ones, if there are any."""
    return [each.stuff for each in candidates if "everyday" in each.kinds] or [
        each.stuff for each in candidates
    ]


def telling_tests(scene: Scene, words: Wording, stuffs: Sequence[Identity]) -> list[str]:
    """Tests that between them split the stuffs as far as they can be split, the most telling first."""
    trial = scene.copy()
    network = trial.network
    options: list[tuple[str, dict[str, str], Callable[[Identity], str]]] = []

    def trying(agent: int) -> Callable[[Identity], str]:
        return lambda stuff: _described(trial, words, trials.outcome(trial, stuff, "contact", agent))

    def measuring(name: str) -> Callable[[Identity], str]:
        def result(stuff: Identity) -> str:
            value = stated(trial, trial.new(identity=stuff), name)
            unit = network.attribute(name).shown[-1]
            return (
                words.amount(f"{network.units.from_base(value, unit):.3g}", unit)
                if isinstance(value, float)
                else "?"
            )

        return result

    for concept in (c.name for c in network.concepts.all() if "shows" in c.values):
        options.append(("test_probe", {"agent": words.name(concept)}, trying(trial.new(concept))))
    for agent in network.expert.tests():
        options.append(("test", {"agent": words.name(agent.label)}, trying(trial.new(identity=agent))))
    measured = [a.name for a in network.attributes() if a.within and a.shown]
    options += [("test_value", {"attribute": words.name(name)}, measuring(name)) for name in measured]

    lines: list[str] = []
    left = list(stuffs)
    while len(left) > 1 and len(lines) < 3:
        splits = [(key, names, _grouped(left, result)) for key, names, result in options]
        useful = [split for split in splits if len(split[2]) > 1 and "?" not in split[2]]
        if not useful:
            break
        key, names, groups = max(useful, key=lambda split: (split[0] != "test_value", len(split[2])))
        outcomes = (
            words.say("outcome", things=words.listed(words.name(s.label) for s in group), outcome=result)
            for result, group in groups.items()
        )
        lines.append(words.say(key, outcomes=words.say("outcome_joint").join(outcomes), **names))
        left = max(groups.values(), key=len)
    return lines


def test_for(scene: Scene, words: Wording, stuff: Identity) -> str:
    """The test whose result the fewest other everyday stuffs share."""
    trial, expert = scene.copy(), scene.network.expert
    others = [other for other in expert.catalogue() if "everyday" in expert.kinds(other)]
    probes = (concept.name for concept in trial.network.concepts.all() if "shows" in concept.values)
    agents = [("test_probe", words.name(name), trial.new(name)) for name in probes]
    agents += [("test", words.name(agent.label), trial.new(identity=agent)) for agent in expert.tests()]
    found = []
    for key, name, agent in agents:
        if (result := _described(trial, words, trials.outcome(trial, stuff, "contact", agent))) != words.say(
            "no_change"
        ):
            alike = sum(
                _described(trial, words, trials.outcome(trial, o, "contact", agent)) == result for o in others
            )
            outcome = words.say("outcome", things=words.name(stuff.label), outcome=result)
            found.append((alike, words.say(key, agent=name, outcomes=outcome)))
    return min(found, key=lambda pair: pair[0])[1] if found else ""


def _grouped(stuffs: Sequence[Identity], result: Callable[[Identity], str]) -> dict[str, list[Identity]]:
    groups: dict[str, list[Identity]] = {}
    for stuff in stuffs:
        groups.setdefault(result(stuff), []).append(stuff)
    return groups


def _described(scene: Scene, words: Wording, seen: Sequence[str]) -> str:
    values = [
        words.name(each.partition("=")[2]) for each in seen if "=" in each and not each.endswith("=None")
    ]
    visible = [words.name(kind) for kind in (scene.roles.settled, scene.roles.filling) if kind in seen]
    return " ".join([*values[:1], *visible[:1]]) or words.say("no_change")
