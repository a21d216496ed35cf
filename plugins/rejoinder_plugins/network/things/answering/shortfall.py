"""Says what is missing when a goal cannot be found, and waits for it."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder.reply import Reply
from rejoinder.turn import Turn
from rejoinder_plugins.network.things.answering.working import Working
from rejoinder_plugins.network.things.model import structure
from rejoinder_plugins.network.things.model.classify import is_a
from rejoinder_plugins.network.things.model.equations import Variable
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.model.world import Goal
from rejoinder_plugins.network.things.solving.problems import Attempt
from rejoinder_plugins.network.things.wording import Objection, Wording

MOST_OFFERED = 4


def asking_back(scene: Scene, words: Wording, turn: Turn, attempt: Attempt) -> Reply:
    goal, trial = attempt.goal, attempt.scene
    for number in trial.connected([goal.item]):
        if trial.told(number, "unnamed") and trial[number].identity is None:
            raise Objection(words.say("unknown_stuff", words=trial[number].alias), certain=False)
    top = trial.top(goal.item)
    if not any(given.value is not None for number in attempt.solver.items for given in trial[number].givens):
        if trial[top].alias and structure.is_anonymous(trial, top):
            raise Objection(words.say("unknown_stuff", words=trial[top].alias), certain=False)
        if all(
            trial[number].identity is None or trial.told(number, trial.roles.medium)
            for number in attempt.solver.items
        ):
            return turn.ask(
                words.sentence("need_owner", attribute=words.name(goal.attribute)), payload=Goal(*goal)
            )
    if trial.network.attribute(goal.attribute).intrinsic and trial[goal.item].identity:
        names = {"attribute": words.name(goal.attribute), "thing": words.thing(trial, goal.item)}
        raise Objection(words.say("not_known", **names))
    scene.adopt(trial)
    working = Working(trial, words, {})
    wanted, key, connective = _worth_asking(trial, goal, attempt.solver.missing(goal)), "need_one", "or"
    if all(
        is_a(trial, v.item, trial.roles.filling) and trial.network.attribute(v.attribute).approximate
        for v in wanted
    ):
        wanted, key, connective = attempt.solver.missing_together(goal), "need_all", "and"
    values = words.listed(map(working.goal, wanted), connective) if wanted else ""
    question = words.say(key if wanted else "need_more", goal=working.goal(goal), values=values)
    return turn.ask(question, payload=Goal(*goal, used=tuple((v.item, v.attribute) for v in wanted)))


def _worth_asking(scene: Scene, goal: Variable, helpful: Sequence[Variable]) -> list[Variable]:
    """The values that a person would have to hand: those of wholes first, and one of each attribute."""

    def remoteness(variable: Variable) -> tuple[bool, bool, bool]:
        attribute = scene.network.attribute(variable.attribute)
        part = scene.linked(variable.item, "whole") is not None and not attribute.share
        return (
            part or attribute.of_main,
            variable.item not in (goal.item, scene.top(goal.item)),
            attribute.extensive,
        )

    chosen: dict[str, Variable] = {}
    for variable in sorted((v for v in helpful if not scene.told(v.item, "process")), key=remoteness):
        chosen.setdefault(variable.attribute, variable)
    near = [variable for variable in chosen.values() if not remoteness(variable)[0]]
    return (near or list(chosen.values()))[:MOST_OFFERED]
