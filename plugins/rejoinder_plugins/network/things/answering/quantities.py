"""Answers a question for a number: solves it, judges whether to trust the result, and words it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rejoinder.reply import Reply
from rejoinder.turn import Turn
from rejoinder_plugins.network.things.answering.shortfall import asking_back
from rejoinder_plugins.network.things.answering.trust import check_attempt
from rejoinder_plugins.network.things.answering.working import Working
from rejoinder_plugins.network.things.model.classify import is_a
from rejoinder_plugins.network.things.model.equations import Variable
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.model.units import shortest, written
from rejoinder_plugins.network.things.model.world import Given, Goal
from rejoinder_plugins.network.things.solving import preparation, problems
from rejoinder_plugins.network.things.solving.problems import Attempt
from rejoinder_plugins.network.things.solving.steps import Step
from rejoinder_plugins.network.things.wording import Wording

LEAST_FIGURES, MOST_FIGURES, TABLE_FIGURES = 3, 6, 5


MOST_MEANINGS, MOST_DECIMALS = 3, 15


def clear_questions(scene: Scene) -> None:
    for number, marker in scene.asked():
        scene.forget(number, marker.attribute)


def answer(scene: Scene, words: Wording, turn: Turn) -> Reply:
    """Answer all that is asked. If something cannot be found, ask for what would let it be."""
    solved: list[tuple[Attempt, Given]] = []
    for number, marker in scene.asked():
        attempt = _best_attempt(scene, number, marker)
        if attempt.known is None:
            return asking_back(scene, words, turn, attempt)
        scene.adopt(attempt.scene.copy())
        solved.append((attempt, marker))
    replies, unused = [], [[given for _, given in attempt.unused] for attempt, _ in solved]
    for attempt, marker in solved:
        idle = [entry for entry in attempt.unused if all(entry[1] in givens for givens in unused)]
        check_attempt(attempt := attempt._replace(unused=idle), words)
        replies.append(reply_to(attempt, words, marker, scene.world.figures))
        givens = tuple((v.item, v.attribute) for v, _, basis, *_ in attempt.steps if basis == "given")
        scene.note(goal=Goal(*attempt.goal, replies[-1].unit or "", givens))
    if scene.world.combination and len(solved) > 1:
        replies.append(_combined(scene, words, [attempt for attempt, _ in solved], replies[0].unit or ""))
        scene.note(goal=None)
    clear_questions(scene)
    scene.note(problem=scene.world.problem + 1)
    return joined(replies)


def _combined(scene: Scene, words: Wording, attempts: Sequence[Attempt], unit: str) -> Reply:
    key, units = scene.world.combination, scene.network.units
    first, *others = (
        units.from_base(a.steps[-1].value, unit) if unit else a.steps[-1].value for a in attempts
    )
    value = first + sum(others) if key == "sum" else abs(first - sum(others))
    text = words.say(key, value=words.amount(shortest(value, 4), unit))
    return Reply("answer", text, words.name(key), value=value, unit=unit)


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
    word, options = network.attribute(marker.word), [first]
    if word.any_will_do and first == word.stands_for[0]:
        options = network.meanings(marker.word, marker.unit or None)[:MOST_MEANINGS]
        stated = {
            g.attribute for n in preparation.scope(scene) for g in scene[n].givens if g.value is not None
        }
        if network.attribute(first).share or is_a(scene, number, scene.roles.fluid):
            options.sort(key=lambda name: name not in stated)
    sized = any(scene.is_measured(each) for each in preparation.scope(scene))
    if scene.linked(number, "compound") is not None and not (sized or marker.unit):
        options += word.loosely
    attempts = []
    for name in options:
        attempts.append(problems.solve(scene, number, name))
        if attempts[-1].known:
            return attempts[-1]
    return attempts[0]


def shown_unit(scene: Scene, goal: Variable, value: float, marker: Given, steps: Sequence[Step]) -> str:
    network = scene.network
    attribute = network.attribute(goal.attribute)
    if marker.unit:
        return marker.unit
    if shown := network.attribute(marker.word).shown if marker.word != attribute.name else ():
        return shown[0]
    givens = [given for step in steps if step.basis == "given" and (given := scene.given(*step.variable))]
    typed = [g for g in givens if g.unit and g.word[:1] in "-.0123456789"]
    alike = [g.unit for g in typed if g.attribute == attribute.name]
    if not (attribute.share or attribute.shown):
        alike += [g.unit for g in typed if network.measure(g.unit) == attribute.measure]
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
    decimals = scene.world.decimals or scene.network.attribute(attribute).decimals
    text = (
        f"{number:.{min(max(decimals, 0), MOST_DECIMALS)}f}"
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
