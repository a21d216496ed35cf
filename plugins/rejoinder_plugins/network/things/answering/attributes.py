"""Answers for an attribute word that does not stand for one number: a colour, a ratio, a composition."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder.reply import Reply
from rejoinder_plugins.network.things.answering.answers import in_words
from rejoinder_plugins.network.things.answering.checks import Judge
from rejoinder_plugins.network.things.answering.descriptions import as_seen
from rejoinder_plugins.network.things.answering.unknowns import identity
from rejoinder_plugins.network.things.answering.working import Working
from rejoinder_plugins.network.things.model import containment, processes, trials
from rejoinder_plugins.network.things.model.equations import Node, Variable, leaf
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.model.units import written
from rejoinder_plugins.network.things.phrases import Measure
from rejoinder_plugins.network.things.solving import preparation, recipes
from rejoinder_plugins.network.things.solving.solver import Solver
from rejoinder_plugins.network.things.solving.steps import Law, derivation
from rejoinder_plugins.network.things.wording import Objection, Wording


def attribute_answer(
    judge: Judge, number: int, measure: Measure, others: Sequence[int], named: Sequence[str]
) -> Reply | None:
    """What is asked for by an attribute word that does not stand for one number."""
    scene, words, name = judge.scene, judge.words, measure.attribute
    if name == "ratio":
        compared = scene.network.attribute(measure.by or next(iter(named), "mass"))
        singly = measure.unit and scene.network.counts(measure.unit) and compared.loosely
        return _ratio(judge, others, compared.loosely[0] if singly else compared.name)
    if scene.told(number, "awaited"):
        raise Objection(words.sentence("need_owner", attribute=words.name(name)), "clarify", certain=False)
    if name == "composition":
        return _composition(judge, number)
    if name == "empirical_formula" or (name == "formula" and len(scene.parts(number)) > 1):
        return _formula(judge, number, name)
    if name == "name" and trials.is_unknown(scene, number):
        return identity(judge, number, True)
    number = number if name in ("name", "formula") else as_seen(scene, number)
    value = judge.value(
        main if (main := scene.main_part(number)) and name in ("name", "formula") else number, name
    )
    if value is None:
        raise Objection(
            words.say("not_known", attribute=words.name(name), thing=words.thing(scene, number)),
            certain=False,
        )
    steps = judge.is_a(number, str(value))[1] if name == "state" else ()
    return in_words(judge.stating(number, name, value), [str(value)], steps)


def _ratio(judge: Judge, numbers: Sequence[int], name: str) -> Reply | None:
    scene, words = judge.scene, judge.words
    if len(numbers) < 2:
        return None
    if len(scene.connected(numbers[:1])) == 1:
        scene = recipes.with_process(scene, numbers[0])
        if len(scene.connected(numbers[:1])) == 1 and recipes.is_process_told(scene):
            processes.react(scene, "force", numbers[:2])
        for process in (n for n in scene.connected(numbers[:1]) if scene.told(n, "process")):
            preparation.choose_limiting(scene, process)
    first, second = (Variable(scene.find(number), name) for number in numbers[:2])
    goal = Variable(first.item, "ratio")
    solver = Solver(scene, numbers[:2], [Law((leaf(goal), Node("/", (leaf(first), leaf(second)))))])
    if (known := solver.solve(goal)) is None:
        return None
    value = known[goal].value
    names = {"first": words.thing(scene, first.item), "second": words.thing(scene, second.item)}
    text = words.sentence("ratio", attribute=words.name(name), value=written(value, 4), **names)
    steps = Working(scene, words, known).lines(derivation(goal, known))
    return Reply("answer", text, text.rstrip("."), value=value, unit="", steps=tuple(steps))


def _shares(scene: Scene, words: Wording, number: int) -> dict[int, float | str | None]:
    """Each part or constituent, which this adds to the scene, with its share by mass."""
    parts = scene.parts(number)
    for stuff in scene.network.expert.constituents(whole) if (whole := scene[number].identity) else ():
        containment.contain(scene, part := scene.new(identity=stuff), number)
        parts.append(scene.find(part))
    return {part: Judge(scene, words).value(part, "mass_fraction") for part in parts}


def _formula(judge: Judge, number: int, name: str) -> Reply | None:
    scene, words = judge.scene.copy(), judge.words
    found = [(scene[part].identity, share) for part, share in _shares(scene, words, number).items()]
    shares = [(stuff, share) for stuff, share in found if stuff and isinstance(share, float)]
    stated = (scene.value(each, "molar_mass") for each in (number, *scene.parts(number)) if name == "formula")
    size = next((value for value in stated if isinstance(value, float)), None)
    if not shares or not (text := scene.network.expert.compose(shares, size)):
        return None
    return in_words(
        words.sentence("formula", attribute=words.name(name if size else "empirical_formula"), value=text),
        [text],
    )


def _composition(judge: Judge, number: int) -> Reply | None:
    scene, words = judge.scene.copy(), judge.words
    shares = {words.noun(scene, part): share for part, share in _shares(scene, words, number).items()}
    rows = [[name, 100 * share] for name, share in shares.items() if isinstance(share, float)]
    if not rows or len(rows) < len(shares):
        return None
    listed = words.listed(words.say("share", thing=name, value=f"{percent:.2f}%") for name, percent in rows)
    text = words.sentence("composition", thing=words.thing(scene, number), shares=listed)
    return Reply("answer", text, text.rstrip("."), ["part", "percent"], rows)
