"""Answers about events: what was made, what would react, what ran out and what was done."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder.reply import Reply
from rejoinder_plugins.network.expert import Identity, Recipe
from rejoinder_plugins.network.things.answering.answers import full_label, in_words, naming_items
from rejoinder_plugins.network.things.answering.checks import Judge
from rejoinder_plugins.network.things.model import structure, trials
from rejoinder_plugins.network.things.model.classify import is_a
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.solving import preparation, recipes
from rejoinder_plugins.network.things.wording import Objection, Wording


def _latest_outputs(scene: Scene) -> list[int]:
    """What the last event that made anything made, or what the user last said was made."""
    for happening in reversed(scene.world.happenings):
        told = [number for role, number in happening.cases if role == "product"]
        if numbers := scene.distinct(happening.made or told):
            return list(numbers)
        if happening.verb.startswith(trials.TRIAL):
            break
    return []


def _latest_process(scene: Scene) -> int | None:
    return next(iter(scene.distinct(scene.linked(n, "made_by") for n in _latest_outputs(scene))), None)


def _made(scene: Scene) -> tuple[list[int], str]:
    process = _latest_process(scene)
    if process is not None and (recipe := scene[process].recipe):
        return scene.inverse(process, "made_by"), recipe.text
    return _latest_outputs(scene), ""


def outputs(judge: Judge, wanted: Sequence[str], all_changes: bool) -> Reply:
    scene, words = judge.scene, judge.words
    numbers, recipe = _made(scene)
    probes = [
        dict(h.cases)["agent"] for h in scene.world.happenings[-2:] if h.verb == f"{trials.TRIAL}contact"
    ]
    if all_changes and (shown := [text for probe in probes if (text := probe_result(scene, words, probe))]):
        return in_words(" ".join(shown))
    made, numbers = numbers, [*numbers, *(_surplus(judge, numbers) if "left_behind" in wanted else ())]
    numbers = [n for n in numbers if all(is_a(scene, n, kind) for kind in wanted if kind != "material")]
    if recipe and not numbers:
        things = words.listed(_appearance(judge, number) for number in made)
        return in_words(words.say("none_such", things=things))
    if not numbers and not scene.world.happenings:
        raise Objection(words.say("nothing_done"), "clarify", certain=False)
    if not numbers:
        return in_words(words.say("nothing_produced"))
    things = words.listed(_appearance(judge, number) for number in numbers)
    text = words.sentence("produced" if recipe else "produced_told", things=things, recipe=recipe)
    return naming_items(scene, words, text, numbers)


def _surplus(judge: Judge, made: Sequence[int]) -> list[int]:
    """What is left of the inputs, where it is known that some is."""
    scene, found = judge.scene, []
    for process in scene.distinct(scene.linked(number, "made_by") for number in made):
        preparation.choose_limiting(scene, process)
        for used in (n for n in scene.inverse(process, "used_by") if not scene.told(n, "limiting")):
            scene.link(
                rest := scene.new("material", "left_behind", identity=scene[used].identity), "rest_of", used
            )
            left, total = judge.value(rest, "amount"), judge.value(used, "amount")
            if isinstance(left, float) and isinstance(total, float) and left > 1e-6 * total:
                found.append(rest)
            else:
                scene.unlink(rest, "rest_of")
    return found


def _appearance(judge: Judge, number: int) -> str:
    scene, words = judge.scene, judge.words
    label = full_label(scene, words, number)
    if not scene.told(number, scene.roles.settled):
        return label
    colour = judge.value(number, "colour")
    noun = " ".join(words.name(str(word)) for word in (colour, scene.roles.settled) if word)
    return words.say("form_of", form=noun, thing=label)


def probe_result(scene: Scene, words: Wording, probe: int) -> str:
    if not scene.told(probe, "probe"):
        return ""
    shown = scene.network.concepts.inherited(scene[probe].concepts, "shows")
    value = scene.value(probe, shown[1]) if shown else None
    if shown is None or value is None or not scene.told(probe, "affected"):
        return ""
    same = value == scene.value(probe, trials.ORIGINAL)
    key = "shows_effect" if shown[1] == "effect" else "stays" if same else "shows"
    return words.sentence(key, thing=words.thing(scene, probe), value=words.name(str(value)))


def was_made(judge: Judge, stuff: Identity | None, concepts: Sequence[str]) -> Reply:
    scene = judge.scene
    numbers, _ = _made(scene)
    if not numbers and (
        not scene.world.happenings
        or any(trials.is_unknown(scene, n) for _, n in scene.world.happenings[-1].cases)
    ):
        return judge.verdict(None)
    found = any(
        (stuff is None or ((theirs := scene.stuff(n)) and theirs.key == stuff.key))
        and all(is_a(scene, n, c) for c in concepts)
        for n in numbers
    )
    return judge.verdict(found, outputs(judge, (), False).text)


def was_there_a_process(judge: Judge) -> Reply:
    scene, words = judge.scene, judge.words
    if recipe := _made(scene)[1]:
        return judge.verdict(True, words.say("equation", recipe=recipe))
    met = [number for happening in scene.world.happenings[-1:] for _, number in happening.cases]
    known = met and not any(trials.is_unknown(scene, number) for number in met)
    return judge.verdict(False if known else None, words.say("nothing_produced"))


def would_react(judge: Judge, action: str, numbers: Sequence[int]) -> Reply:
    scene, words = judge.scene, judge.words
    if len(numbers) == 1 and scene.told(numbers[0], "closed"):
        numbers = sorted(scene.parts(numbers[0]), key=lambda part: is_a(scene, part, scene.roles.fluid))
    elif len(numbers) == 1 and scene.inverse(numbers[0], "became") and _made(scene)[1]:
        return judge.verdict(True, words.say("equation", recipe=_made(scene)[1]))
    elif len(numbers) == 1 and scene.told(top := scene.top(numbers[0]), "closed"):
        numbers = [numbers[0], *(part for part in scene.parts(top) if part != numbers[0])]
    stuffs = [stuff for number in numbers if (stuff := scene.stuff(number))]
    if len(stuffs) < len(numbers):
        return judge.verdict(None)
    together = action == "dissolve" or len({scene.top(number) for number in numbers}) == 1
    condition = action if action in ("burn", "decompose") else "contact" if together else "force"
    recipe = scene.network.expert.predict(stuffs, condition)
    for process in (
        scene.distinct(scene.linked(part, "used_by") for part in scene.leaves(numbers[0]))
        if len(numbers) == 1
        else ()
    ):
        recipe = scene[process].recipe
    things = words.listed(words.name(stuff.label) for stuff in stuffs)
    if recipe:
        return judge.verdict(True, words.say("equation", recipe=recipe.text))
    if action == "dissolve" and all(structure.is_usual_medium(scene, number) for number in numbers[1:]):
        return judge.membership(numbers[0], ["soluble"])
    sure = (
        len(numbers) == 1
        and action == "burn"
        or any(is_a(scene, number, "metal") for number in numbers)
        and len(numbers) > 1
    )
    reason = words.say("no_reaction", things=things)
    return judge.verdict(False, reason) if sure else Reply("answer", reason, truth="unknown")


def recollection(scene: Scene, words: Wording, verb: str, known: Sequence[int], marker: str) -> Reply | None:
    """What filled the case that is asked about, in the last such event or one with its effects."""
    verbs = scene.network.verbs
    slots = (slot for frame in verbs.get(verb, ()) for slot in frame.frame.slots)
    roles = [slot.role for slot in slots if marker in slot.markers and marker != "subject"]
    effects = [frame.effects for frame in verbs.get(verb, ()) if frame.effects]
    alike = [
        h
        for h in reversed(scene.world.happenings)
        if h.verb == verb or (h.verb in verbs and verbs[h.verb][h.frame].effects in effects)
    ]
    for happening in sorted(alike, key=lambda happening: happening.verb != verb):
        others = [
            (r, n) for r, n in happening.cases if scene.find(n) not in known and not scene.told(n, "awaited")
        ]
        if others:
            role = next((r for r in (*roles, "object") if r in dict(others)), others[0][0])
            numbers = [number for each, number in others if each == role]
            things = words.listed(words.thing(scene, number) for number in numbers)
            return naming_items(scene, words, words.sentence("did", things=things), numbers)
    return None


def equation(scene: Scene, words: Wording, about: Sequence[Identity] = ()) -> Reply:
    """The latest equation, unless it leaves out a stuff that it should be about."""
    stated = scene.world.recipes[-1] if scene.world.recipes else None
    process = _latest_process(scene)
    made = None if process is None else scene[process].recipe
    recipe = stated if scene.world.recipe_line == scene.line else made or stated
    if about[1:] and not all(_takes_part(stuff, recipe) for stuff in about):
        recipe = scene.network.expert.predict(about, "force") or recipe
    if recipe is None or (about and not _takes_part(about[0], recipe)):
        raise Objection(words.say("nothing_produced"), certain=bool(about))
    return in_words(recipe.text, [recipe.text])


def _takes_part(stuff: Identity, recipe: Recipe | None) -> bool:
    return recipe is not None and any(term.key == stuff.key for _, term in (*recipe.inputs, *recipe.outputs))


def limiting(scene: Scene, words: Wording, scarce: bool) -> Reply | None:
    for number in [n for n in preparation.scope(scene) if scene.is_measured(n) and scene.stuff(n)][:1]:
        trial = recipes.with_process(scene, number)
        for process in [n for n in trial.items if trial.told(n, "process") and trial.inverse(n, "used_by")][
            -1:
        ]:
            preparation.complete(trial, [process])
            if preparation.choose_limiting(trial, process):
                scene.adopt(trial)
                inputs = [n for n in trial.inverse(process, "used_by") if trial.told(n, "scarcest") == scarce]
                names = [words.noun(trial, n) for n in inputs]
                return in_words(words.sentence("did", things=words.listed(names)), names)
    return None
