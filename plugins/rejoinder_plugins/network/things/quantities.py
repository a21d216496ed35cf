"""Answers a question for a number: solves it, judges whether to trust the result, and words it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rejoinder.reply import Reply
from rejoinder.turn import Turn
from rejoinder_plugins.network.things import problems, structure
from rejoinder_plugins.network.things.classify import is_a
from rejoinder_plugins.network.things.equations import Variable, evaluate
from rejoinder_plugins.network.things.problems import Attempt
from rejoinder_plugins.network.things.scene import Scene
from rejoinder_plugins.network.things.solver import Known, Solver, Step
from rejoinder_plugins.network.things.units import shortest, written
from rejoinder_plugins.network.things.wording import Objection, Wording
from rejoinder_plugins.network.things.working import Working
from rejoinder_plugins.network.things.world import Given, Goal

LEAST_FIGURES, MOST_FIGURES, TABLE_FIGURES, MOST_OFFERED = 3, 6, 5, 4


def clear_questions(scene: Scene) -> None:
    for number, marker in scene.asked():
        scene.forget(number, marker.attribute)


def answer(scene: Scene, words: Wording, turn: Turn, figures: int = 0) -> Reply:
    """Answer all that is asked. If something cannot be found, ask for what would let it be."""
    replies = []
    for number, marker in scene.asked():
        attempt = _best_attempt(scene, number, marker)
        if attempt.known is None:
            return _asking_back(scene, words, turn, attempt)
        _check_trust(attempt, words)
        scene.adopt(attempt.scene)
        replies.append(reply_to(attempt, words, marker, figures))
        givens = tuple(tuple(step.variable) for step in attempt.steps if step.basis == "given")
        scene.note(goal=Goal(*attempt.goal, replies[-1].unit or "", givens))  # type: ignore[arg-type]
    clear_questions(scene)
    scene.note(problem=scene.world.problem + 1)
    return joined(replies)


def joined(replies: Sequence[Reply]) -> Reply:
    return replace(
        replies[-1],
        text="\n".join(reply.text for reply in replies),
        reading="; ".join(reply.reading for reply in replies),
        steps=tuple(dict.fromkeys(step for reply in replies for step in reply.steps)),
        notes=tuple(note for note in replies[-1].notes if all(note in reply.notes for reply in replies)),
    )


def _best_attempt(scene: Scene, number: int, marker: Given) -> Attempt:
    """A word such as "concentration" may stand for several attributes. One that was stated is tried first."""
    network, first = scene.network, marker.attribute.rstrip("?")
    options = [first]
    if network.attribute(marker.word).stands_for and first in network.attribute(marker.word).stands_for[:1]:
        options = network.meanings(marker.word, marker.unit or None)[:3]
        stated = {g.attribute for n in problems.scope(scene) for g in scene[n].givens if g.value is not None}
        if network.attribute(first).share and marker.word != "percentage":
            options.sort(key=lambda name: name not in stated)
        elif marker.word == "quantity" and is_a(scene, number, scene.roles.fluid):
            options.sort(key=lambda name: name not in stated)
        elif marker.word in ("number", "percentage"):
            options = options[:1]
    attempts = []
    for name in options:
        attempts.append(problems.solve(scene, number, name))
        if attempts[-1].known:
            return attempts[-1]
    return attempts[0]


def _check_trust(attempt: Attempt, words: Wording) -> None:
    """Raise an objection if the values cannot all be right, or one seems to have been misread."""
    scene = attempt.scene
    assert attempt.known is not None
    check_values(
        scene, words, attempt.solver, {step.variable: step for step in attempt.steps} | attempt.solver.facts
    )
    if scene.world.loose_ends and any(step.basis == "given" for step in attempt.steps):
        raise Objection(words.say("not_sure", values=words.listed(scene.world.loose_ends)), certain=False)
    if any(scene.told(step.variable.item, "presumed") and step.basis == "listed" for step in attempt.steps):
        for item in scene.items.values():
            apart = item.line == scene.line and item.number not in attempt.solver.items
            if (
                apart
                and item.identity
                and is_a(scene, item.number, scene.roles.fluid)
                and not structure.is_usual_medium(scene, item.number)
            ):
                raise Objection(words.say("not_sure", values=words.thing(scene, item.number)), certain=False)
    measure = scene.network.attribute
    guessed = {
        measure(term.attribute).measure
        for step in attempt.steps
        for term in (step.law.terms if step.law and step.law.presumed else ())
    } | {
        measure(s.variable.attribute).measure for s in attempt.steps if s.variable in attempt.solver.estimates
    }
    intrinsic = measure(attempt.goal.attribute).intrinsic and attempt.steps[-1].basis == "listed"
    for number, given in attempt.unused if not intrinsic else ():
        stranded = number not in attempt.solver.items and (
            measure(given.attribute).extensive or measure(given.attribute).share
        )
        replaced = measure(given.attribute).extensive and any(
            step.basis == "given"
            and step.variable.attribute == given.attribute
            and scene.linked(step.variable.item, "before") == number
            for step in attempt.steps
        )
        incidental = bool(scene[number].alias) and structure.is_anonymous(scene, number)
        stranded = (
            replaced or (stranded and not incidental) or (bool(guessed) and measure(given.attribute).share)
        )
        echoed = len(attempt.steps) == 1 or not any(step.basis == "given" for step in attempt.steps)
        if measure(given.attribute).measure in guessed or stranded or echoed or given.attribute[-1] in "*+":
            raise Objection(words.say("not_sure", values=given.word or words.value(given)), certain=False)


def check_values(scene: Scene, words: Wording, solver: Solver, known: Known) -> None:
    working = Working(scene, words, known)
    for variable, step in known.items():
        limits = scene.network.attribute(variable.attribute)
        slack = 1e-9 * max((abs(known[need].value) for need in step.needs), default=0.0)
        spare = scene.linked(variable.item, "rest_of") is not None and step.value > -slack
        bounded = scene.network.has_attribute(limits.name) and step.basis == "derived" and not spare
        if bounded and not limits.least - slack <= step.value <= limits.most * 1.001:
            value = words.in_base_units(step.value, variable.attribute)
            raise Objection(words.say("impossible", goal=working.goal(variable), value=value), certain=False)
    if law := solver.contradiction(known):
        left, right = (shortest(evaluate(side, lambda v: known[v].value), 4) for side in law.sides)
        raise Objection(
            words.say("contradiction", equation=working.equation(law), left=left, right=right), certain=False
        )


def shown_unit(scene: Scene, goal: Variable, value: float, marker: Given, steps: Sequence[Step]) -> str:
    network = scene.network
    attribute = network.attribute(goal.attribute)
    if marker.unit:
        return marker.unit
    if shown := network.attribute(marker.word).shown if marker.word != attribute.name else ():
        return shown[0]
    givens = [given for step in steps if step.basis == "given" and (given := scene.given(*step.variable))]
    alike = [
        g.unit for g in givens if g.unit and g.attribute == attribute.name and g.word[:1] in "-.0123456789"
    ]
    if len(steps) == 1 and givens and givens[0].unit:
        return givens[0].unit
    if (
        alike
        and 0.01 <= abs(network.units.from_base(value, alike[0])) < 10_000
        and alike[0] in network.usual_units
    ):
        return alike[0]
    if attribute.name == "density" and is_a(scene, goal.item, scene.roles.filling):
        return attribute.shown[0]
    fitting = [
        unit
        for unit in attribute.shown
        if abs(network.units.from_base(value, unit)) < (100 if attribute.approximate else 1000)
    ]
    return next(iter((*fitting, *attribute.shown[-1:])), network.units.base(attribute.measure))


def number_text(
    scene: Scene, words: Wording, value: float, attribute: str, unit: str, figures: int
) -> tuple[float, str]:
    number = scene.network.units.from_base(value, unit) if unit else value
    decimals = scene.network.attribute(attribute).decimals
    text = (
        f"{number:.{decimals}f}"
        if decimals
        else written(number, figures)
        if figures
        else shortest(number, TABLE_FIGURES)
    )
    return number, words.amount(text, unit)


def reply_to(attempt: Attempt, words: Wording, marker: Given, figures: int = 0) -> Reply:
    scene, goal, steps = attempt.scene, attempt.goal, attempt.steps
    assert attempt.known is not None
    working, value = Working(scene, words, attempt.known), steps[-1].value
    stated = [given for step in steps if step.basis == "given" and (given := scene.given(*step.variable))]
    limits = [
        g.figures for g in stated if g.figures and not (g.unit and scene.network.units.to_base(0, g.unit))
    ]
    if len(steps) > 1 and not figures:
        figures = max(LEAST_FIGURES, min([MOST_FIGURES if limits else 4, *limits]))
    unit = shown_unit(scene, goal, value, marker, steps)
    number, text = number_text(scene, words, value, goal.attribute, unit, min(max(figures, 0), 15))
    if len(steps) > 1 and not marker.unit and (other := scene.network.attribute(goal.attribute).also_in):
        text = words.say(
            "with_value",
            thing=text,
            value=words.amount(f"{scene.network.units.from_base(value, other):.1f}", other),
        )
    name = (
        marker.word
        if scene.network.attribute(marker.word).shown and scene.network.attribute(marker.word).stands_for
        else goal.attribute
    )
    thing = words.owner(scene, *goal)
    lines = [words.sentence("value", attribute=words.name(name), thing=thing, value=text)]
    lines += [f"  {line}" for line in working.lines(steps, derived_only=True)]
    return Reply(
        "answer",
        "\n".join(lines),
        working.goal(goal),
        value=number,
        unit=unit,
        steps=tuple(working.lines(steps)),
        notes=tuple(_notes(attempt, words, working)),
    )


def _notes(attempt: Attempt, words: Wording, working: Working) -> list[str]:
    scene, notes = attempt.scene, []
    for step in attempt.steps:
        if step.law and step.law.presumed and len(step.law.terms) > 1 and not _is_formality(scene, step):
            notes.append(words.say("assumed", equation=working.equation(step.law)))
        if step.basis == "listed" and step.variable in attempt.solver.estimates and len(attempt.steps) > 1:
            unit = scene.network.attribute(step.variable.attribute).shown[-1]
            value = number_text(scene, words, step.value, step.variable.attribute, unit, 0)[1]
            names = {
                "attribute": words.name(step.variable.attribute),
                "thing": words.thing(scene, step.variable.item),
            }
            notes.append(words.say("from_table", value=value, source=words.name(step.source), **names))
    notes += [
        words.say("mended", recipe=recipe.text)
        for recipe in scene.world.recipes
        if recipe.mended and scene.world.recipe_line == scene.line
    ]
    if attempt.unused:
        notes.append(
            words.say("unused", values=words.listed(words.value(given) for _, given in attempt.unused))
        )
    if scene.world.loose_ends:
        notes.append(words.say("unplaced", values=words.listed(scene.world.loose_ends)))
    return notes


def _is_formality(scene: Scene, step: Step) -> bool:
    """A presumption not worth telling: a sum of parts, or conditions shared by a process."""
    assert step.law is not None
    conserved = scene.network.attribute(step.variable.attribute).conserved
    return conserved or any(scene.told(term.item, "process") for term in step.law.terms)


def _asking_back(scene: Scene, words: Wording, turn: Turn, attempt: Attempt) -> Reply:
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
